//! Times each ball operation from one limb to 100,000 digits.

use std::hint::black_box;

use criterion::{BenchmarkId, Criterion};
use real_core::ball::{Ball, Precision};
use real_core::kernels::elementary::agm;

const LIMBS: [u64; 8] = [1, 2, 3, 4, 7, 52, 520, 5200];

type Operation = fn(&Ball, &Ball, Precision) -> Ball;

const OPERATIONS: [(&str, Operation); 11] = [
    ("add", Ball::add),
    ("sub", Ball::sub),
    ("mul", Ball::mul),
    ("sqr", |x, _, p| x.sqr(p)),
    ("div", Ball::div),
    ("mul_u64", |x, _, p| x.mul_u64(15, p)),
    ("div_u64", |x, _, p| x.div_u64(7, p)),
    ("sqrt", |x, _, p| x.sqrt(p)),
    ("sqrt_u64", |_, _, p| Ball::from(black_box(7u64)).sqrt(p)),
    ("root5", |x, _, p| x.root(5, p)),
    ("agm", agm),
];

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    for (name, operation) in OPERATIONS {
        let mut group = criterion.benchmark_group(format!("ball/{name}"));
        for limbs in LIMBS {
            let p = Precision(64 * limbs);
            let [x, y] = [19u64, 3].map(|k| Ball::from(k).sqrt(p));
            group.bench_function(BenchmarkId::from_parameter(limbs), |bencher| {
                bencher.iter(|| operation(black_box(&x), black_box(&y), black_box(p)));
            });
        }
    }
    criterion.final_summary();
}
