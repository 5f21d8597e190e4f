use real_dsl::real_minimax;

fn main() {
    let _ = real_minimax!(<i16, scale = 2^15, degree = 3> x in 0..=1 => 1 + exp(x));
    let _ = real_minimax!(<u8, scale = 16, powers = [1, 3]> x in 0..=1 => sin(x));
    let _ = real_minimax!(<f32, degree = 1> x in 0..=1 => 1e40 * exp(x));
}
