use real_dsl::real_algorithm;

const fn square(n: u64) -> u64 {
    n * n
}

fn main() {
    let _ = real_algorithm!(<base = 10, digits = 64> square);
}
