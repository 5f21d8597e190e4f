use real_dsl::real_minimax;

fn main() {
    let _ = real_minimax!(<f32, degree = 3> x in 1..=0 => exp(x));
    let _ = real_minimax!(<f32, degree = 3> x in 2..=sqrt(4) => exp(x));
}
