use real_dsl::real_minimax;

fn main() {
    let _ = real_minimax!(<f32, degree = 3, within = 1e-4> x in 0..=1 => exp(x));
}
