use real_dsl::real_algorithm;

fn main() {
    let _ = real_algorithm!(<base = 10>);
    let _ = real_algorithm!(|n| n % 10);
    let _ = real_algorithm!(<f64> digit);
}
