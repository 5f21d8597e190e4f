use real_dsl::real_algorithm;

fn digit(n: u64) -> u64 {
    n % 10
}

fn main() {
    let _ = real_algorithm!(digit);
}
