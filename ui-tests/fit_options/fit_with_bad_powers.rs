use real_dsl::real_minimax;

fn main() {
    let _ = real_minimax!(<f32, powers = [1, 3, 3]> x in 0..=1 => sin(x));
    let _ = real_minimax!(<f32, powers = []> x in 0..=1 => sin(x));
    let _ = real_minimax!(<f32, powers = [-1, 1/2]> x in 1..=2 => sin(x));
    let _ = real_minimax!(<f32, powers = 3> x in 0..=1 => sin(x));
    let _ = real_minimax!(<f32, degree = 1000> x in 0..=1 => sin(x));
    let _ = real_minimax!(<f32, degree = 2, powers = [1]> x in 0..=1 => sin(x));
    let _ = real_minimax!(<f32> x in 0..=1 => sin(x));
}
