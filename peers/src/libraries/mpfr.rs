//! The workloads on MPFR. It bounds no error, so it is told a precision that is known to be enough.

use rug::float::{Constant, FreeCache, free_cache};
use rug::{Complete, Float, Integer};

use crate::libraries::Contender;
use crate::workload::{Row, Workload};

/// The logistic map at 3.75 amplifies an error by about 0.53 bits a step.
const LOGISTIC_BITS_PER_STEP: f64 = 0.6;

/// Covers the rounding errors of a long sum or chain, and the whole part.
const CHAIN_BITS: u32 = 48;

pub struct Mpfr;

impl Contender for Mpfr {
    fn name(&self) -> &'static str {
        "MPFR"
    }

    fn clear_caches(&self) {
        free_cache(FreeCache::All);
    }

    fn run(&self, row: Row, k: u64, sink: &mut dyn FnMut(&[u8])) {
        let scaled = value(row, k) * Integer::u_pow_u(10, row.places() as u32).complete();
        sink(scaled.to_integer().expect("every workload is finite").to_string_radix(10).as_bytes());
    }
}

fn value(row: Row, k: u64) -> Float {
    let p = row.first_bits();
    let root = |k: u64, p| Float::with_val(p, Float::sqrt_u(k as u32));
    match row.workload {
        Workload::Sqrt => root(k, p),
        Workload::Div => {
            let x = root(k, p);
            let below = Float::with_val(p, &x + 1u32);
            x / below
        }
        Workload::Root5 => (root(k, p) + 1u32).root(5),
        Workload::Exp => root(k, p).exp(),
        Workload::Ln => (root(k, p) + 1u32).ln(),
        Workload::Sin => root(k, p).sin(),
        Workload::Atan => root(k, p).atan(),
        Workload::Pi => Float::with_val(p, Constant::Pi),
        Workload::E => Float::with_val(p, 1).exp(),
        Workload::Logistic => {
            let p = p + CHAIN_BITS + (row.size as f64 * LOGISTIC_BITS_PER_STEP) as u32;
            (0..row.size).fold(Float::with_val(p, 0.5), |x, _| {
                ((Float::with_val(p, 1u32 - &x) * 15u32) >> 2u32) * x
            })
        }
        Workload::Rootsum => (1..=row.size as u64)
            .fold(Float::new(p + CHAIN_BITS), |total, k| total + root(k, p + CHAIN_BITS)),
        _ => unreachable!("{row} is not compared with this library"),
    }
}
