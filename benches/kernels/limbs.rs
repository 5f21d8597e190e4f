//! Times the limb kernels from 30 digits to a million.

use std::hint::black_box;
use std::time::Duration;

use criterion::{BenchmarkId, Criterion};
use real_core::limbs;

const SIZES: [usize; 7] = [2, 6, 52, 256, 520, 5_200, 52_000];

/// Times `kernel` at each size `n`, on `2n` random limbs and a buffer as long.
fn bench<T>(criterion: &mut Criterion, name: &str, kernel: fn(&mut [u64], &[u64], usize) -> T) {
    let mut group = criterion.benchmark_group(name);
    for n in SIZES {
        let mut rng = fastrand::Rng::with_seed(n as u64);
        let input: Vec<u64> = (0..2 * n).map(|_| rng.u64(..)).collect();
        let mut out = input.clone();
        group.bench_function(BenchmarkId::from_parameter(n), |bencher| {
            bencher.iter(|| kernel(black_box(&mut out), black_box(&input), n));
        });
    }
}

fn main() {
    let c = &mut Criterion::default()
        .sample_size(20)
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(500))
        .configure_from_args();
    bench(c, "add", |out, a, n| limbs::add_assign(&mut out[..n], &a[..n]));
    bench(c, "add_mul_limb", |out, a, n| limbs::add_mul_limb(&mut out[..n], &a[..n], a[n]));
    bench(c, "div_limb", |out, a, n| {
        out[..n].copy_from_slice(&a[..n]);
        limbs::div_limb_assign(&mut out[..n], a[n])
    });
    bench(c, "mul", |out, a, n| limbs::mul(out, &a[..n], &a[n..]));
    bench(c, "sqr", |out, a, n| limbs::sqr(out, &a[..n]));
    bench(c, "mul_high", |out, a, n| limbs::mul_high(&mut out[..n], &a[..n], &a[n..]));
    bench(c, "div_rem", |_, a, n| limbs::div_rem(a, &a[..n]));
    bench(c, "div_approx", |_, a, n| limbs::div_approx(a, &a[..n]));
    bench(c, "sqrt_rem", |_, a, _| limbs::sqrt_rem(a));
    bench(c, "sqrt_approx", |_, a, _| limbs::sqrt_approx(a));
    bench(c, "to_decimal", |_, a, n| limbs::to_decimal(&a[..n]));
    bench(c, "fraction_to_decimal", |_, a, n| {
        limbs::fraction_to_decimal(&a[..n], 19 * n, &mut Vec::new())
    });
    c.final_summary();
}
