use real_dsl::real_digits;

fn main() {
    let _ = real_digits!(pi);
    let _ = real_digits!(<[u8; 4], base = 1000> pi);
    let _ = real_digits!(<[u8; 4], base = 1> pi);
    let _ = real_digits!(<[u8; 4]> ln(0));
}
