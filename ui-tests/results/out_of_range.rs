use real_dsl::real;

fn main() {
    let _ = real!(<u8> 255.5);
    let _ = real!(<i16> -exp(11));
    let _ = real!(<u128> 10^10^10);
    let _ = real!(<f32> 1e39);
    let _ = real!(<f64, round = trunc> 2^1024);
}
