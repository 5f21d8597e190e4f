//! Times the functions and constants, and each field of `Tuning` on both sides of its value.
//!
//! Filter by group: `warm`, `cold`, `thresholds` or `agm`.

use std::hint::black_box;
use std::time::Duration;

use criterion::{BenchmarkId, Criterion};
use real_core::ball::{Ball, Precision};
use real_core::kernels::clear_caches;
use real_core::kernels::constants::{e, ln2, pi};
use real_core::kernels::elementary::{Tuning, agm};

type Function = (&'static str, fn(&Tuning, &Ball, Precision) -> Ball);
type Constant = (&'static str, fn(Precision) -> Ball);

const EXP: Function = ("exp", Tuning::exp);
const LN: Function = ("ln", Tuning::ln);
const SIN: Function = ("sin", Tuning::sin);
const ATAN: Function = ("atan", Tuning::atan);
const CONSTANTS: [Constant; 3] = [("pi", pi), ("e", e), ("ln2", ln2)];

/// The bits of a thousand decimal digits.
const THOUSAND: u64 = 3_322;

const WARM: Tuning = Tuning { patience_scale: 0.0, ..Tuning::MEASURED };
const NO_LADDER: Tuning = Tuning { patience_scale: f64::INFINITY, ..Tuning::MEASURED };

#[derive(Clone, Copy, PartialEq)]
enum Caches {
    Kept,
    Cleared,
}

/// Times a function on a cycle of square roots.
fn time(
    c: &mut Criterion,
    name: &str,
    function: Function,
    tuning: Tuning,
    bits: u64,
    caches: Caches,
) {
    let p = Precision(bits);
    let id = format!("{name}/{}/{bits}", function.0);
    let mut arguments = Vec::new();
    c.bench_function(&id, |bencher| {
        if arguments.is_empty() {
            clear_caches();
            arguments = [3u64, 5, 6, 7, 8, 10, 11, 12].map(|k| Ball::from(k).sqrt(p)).into();
        }
        let mut arguments = arguments.iter().cycle();
        bencher.iter(|| {
            if caches == Caches::Cleared {
                clear_caches();
            }
            arguments.next().map(|x| function.1(&tuning, black_box(x), p))
        });
    });
}

/// A field of `Tuning`, and the calls whose speed depends on it.
struct Threshold {
    name: &'static str,
    base: Tuning,
    scale: fn(&mut Tuning, f64),
    functions: &'static [Function],
    sizes: &'static [u64],
}

fn scale(value: &mut u64, factor: f64) {
    *value = (*value as f64 * factor) as u64;
}

const THRESHOLDS: [Threshold; 9] = [
    Threshold {
        name: "short_bits",
        base: WARM,
        scale: |t, factor| scale(&mut t.short_bits, factor),
        functions: &[EXP, LN, SIN, ATAN],
        sizes: &[700, 1_100],
    },
    Threshold {
        name: "max_exp_terms",
        base: WARM,
        scale: |t, factor| scale(&mut t.max_exp_terms, factor),
        functions: &[EXP],
        sizes: &[THOUSAND, 3 * THOUSAND],
    },
    Threshold {
        name: "max_series_terms",
        base: WARM,
        scale: |t, factor| scale(&mut t.max_series_terms, factor),
        functions: &[EXP, SIN],
        sizes: &[30 * THOUSAND, 100 * THOUSAND],
    },
    Threshold {
        name: "max_arc_terms",
        base: WARM,
        scale: |t, factor| scale(&mut t.max_arc_terms, factor),
        functions: &[LN, ATAN],
        sizes: &[100 * THOUSAND, 200 * THOUSAND],
    },
    Threshold {
        name: "halving_scale",
        base: NO_LADDER,
        scale: |t, factor| t.halving_scale *= factor,
        functions: &[EXP, SIN],
        sizes: &[THOUSAND, 3 * THOUSAND],
    },
    Threshold {
        name: "max_halving_depth",
        base: NO_LADDER,
        scale: |t, factor| scale(&mut t.max_halving_depth, factor),
        functions: &[EXP, SIN],
        sizes: &[100 * THOUSAND],
    },
    Threshold {
        name: "newton_order",
        base: NO_LADDER,
        scale: |t, factor| scale(&mut t.newton_order, factor),
        functions: &[LN, ATAN],
        sizes: &[10 * THOUSAND, 100 * THOUSAND],
    },
    Threshold {
        name: "ladder_scale",
        base: WARM,
        scale: |t, factor| t.ladder_scale *= factor,
        functions: &[EXP, SIN],
        sizes: &LADDER_SIZES,
    },
    Threshold {
        name: "block_scale",
        base: WARM,
        scale: |t, factor| t.block_scale *= factor,
        functions: &[EXP, LN],
        sizes: &[THOUSAND, 10 * THOUSAND],
    },
];

/// One size for each form of ladder.
const LADDER_SIZES: [u64; 5] = [2_000, THOUSAND, 3 * THOUSAND, 10 * THOUSAND, 100 * THOUSAND];

fn thresholds(c: &mut Criterion) {
    for threshold in THRESHOLDS {
        for (&function, &bits) in
            threshold.functions.iter().flat_map(|f| threshold.sizes.iter().map(move |s| (f, s)))
        {
            for factor in [0.5, 1.0, 2.0] {
                let mut tuning = threshold.base;
                (threshold.scale)(&mut tuning, factor);
                let name = format!("thresholds/{} x{factor}", threshold.name);
                time(c, &name, function, tuning, bits, Caches::Kept);
            }
        }
    }
    // A ladder pays for itself after (building - without) / (without - with) calls.
    for bits in LADDER_SIZES {
        for function in [EXP, SIN] {
            time(c, "thresholds/patience building", function, WARM, bits, Caches::Cleared);
            time(c, "thresholds/patience with", function, WARM, bits, Caches::Kept);
            time(c, "thresholds/patience without", function, NO_LADDER, bits, Caches::Kept);
        }
    }
}

/// The long operations of a logarithm by the AGM, to set beside `warm/ln` and `cold/ln`.
fn logarithm_by_mean(_: &Tuning, x: &Ball, p: Precision) -> Ball {
    let mean = agm(&Ball::one(), &x.clone().mul_2exp(-(p.0 as i64) / 2), p);
    pi(p).div(&mean, p).sub(&ln2(p), p)
}

fn main() {
    let c = &mut Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_millis(500))
        .configure_from_args();
    let long_sizes = [THOUSAND, 10 * THOUSAND, 100 * THOUSAND, 1_000 * THOUSAND];
    for function in [EXP, LN, SIN, ATAN] {
        for bits in [128, 370].into_iter().chain(long_sizes) {
            time(c, "warm", function, Tuning::MEASURED, bits, Caches::Kept);
        }
        for bits in long_sizes {
            time(c, "cold", function, Tuning::MEASURED, bits, Caches::Cleared);
        }
    }
    for bits in long_sizes {
        time(c, "agm/warm", ("ln", logarithm_by_mean), WARM, bits, Caches::Kept);
        time(c, "agm/cold", ("ln", logarithm_by_mean), WARM, bits, Caches::Cleared);
        for (name, constant) in CONSTANTS {
            c.benchmark_group("cold").bench_function(BenchmarkId::new(name, bits), |bencher| {
                bencher.iter(|| {
                    clear_caches();
                    constant(Precision(bits))
                });
            });
        }
    }
    thresholds(c);
    c.final_summary();
}
