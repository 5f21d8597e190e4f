use real_dsl::real;

fn main() {
    let _ = real!(<f64> solve(x in 0..=1, x^2 + 1));
    let _ = real!(<f64> solve(x in 0..1, x));
    let _ = real!(<f64> solve(x in 0..=1, x < 1));
    let _ = real!(<f64> integral(x in 0..=2, sqrt(1 - x)));
    let _ = real!(<f64> derivative(x in 0..=1, x));
    let _ = real!(<f64> 1 + derivative(x = 0, abs(x)));
}
