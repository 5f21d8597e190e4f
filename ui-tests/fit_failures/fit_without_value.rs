use real_dsl::real_minimax;

fn main() {
    let _ = real_minimax!(<f32, degree = 3> x in -1..=1 => sqrt(x));
    let _ = real_minimax!(<f32, degree = 3> x in 0..=1 => ln(x));
    let _ = real_minimax!(<f32, degree = 3> x in 0..=1 => 1 / (x - 1/3));
    let _ = real_minimax!(<f32, degree = 3> x in 0..=ln(0) => x);
}
