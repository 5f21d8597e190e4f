use real_dsl::real;

const N: usize = 4;
const STEP: f64 = real!(<f64> pi / N);

fn main() {}
