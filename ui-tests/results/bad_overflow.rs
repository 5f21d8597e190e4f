use real_dsl::real;

fn main() {
    let _ = real!(<i16, overflow = saturating> 32768);
    let _ = real!(<f32, overflow = wrap> 1);
}
