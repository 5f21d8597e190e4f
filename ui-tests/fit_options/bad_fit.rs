use real_dsl::real_minimax;

fn main() {
    let _ = real_minimax!(<degree = 3> x in 0..=1 => exp(x));
    let _ = real_minimax!(<f46, degree = 3> x in 0..=1 => exp(x));
    let _ = real_minimax!(<[f32; 4], degree = 3> x in 0..=1 => exp(x));
    let _ = real_minimax!(<f32, degree = 3, scale = 2> x in 0..=1 => exp(x));
    let _ = real_minimax!(<i32, degree = 3, scale = 0> x in 0..=1 => exp(x));
    let _ = real_minimax!(<f32, degree = 3, error = relativ> x in 0..=1 => exp(x));
    let _ = real_minimax!(<f32, degree = 3, plus = sin(x)> x in 0..=1 => exp(x));
    let _ = real_minimax!(<f32, degree = 3> exp(x));
    let _ = real_minimax!(<f32, degree = 3> x in 0..1 => exp(x));
    let _ = real_minimax!(<f32, degree = 3> x in 0..=1 => exp(y));
    let _ = real_minimax!(<f32, degree = 3> x in 0..=1 => x > 0);
}
