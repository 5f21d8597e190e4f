use real_dsl::real;

fn main() {
    let _ = real!(0.625_pow_half);
    let _ = real!(1.0_pow_half);
    let _ = real!(0.12500000000000000001_pow_half);
}
