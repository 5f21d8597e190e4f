use real_dsl::real_minimax;

fn main() {
    let _ = real_minimax!(<f32, degree = 3, error = relative> x in 0..=2 => cos(x));
    let _ = real_minimax!(<f32, powers = [1, 3], plus = 1, error = relative> x in -1..=1 => sin(x));
    let _ = real_minimax!(<f32, powers = [1], error = relative> x in 1..=2 => ln(x));
}
