//! Correctly rounded doubles, beside Arb and, for scale, the functions of `f64` itself.

use std::f64::consts::TAU;
use std::hint::black_box;

use anyhow::{Result, ensure};
use real_dsl::{Error, real};

use crate::libraries::arb::Arb;
use crate::libraries::ours;
use crate::report::{Entry, Outcome};
use crate::timing;
use crate::workload::{Row, Workload};

/// The values of x and y.
pub type Arguments = [f64; 2];

type Exact = fn(Arguments) -> Result<f64, Error>;
type Plain = fn(Arguments) -> f64;

/// The formula rounded once, and as plain floats compute it.
fn formulas(workload: Workload) -> (Exact, Plain) {
    match workload {
        Workload::F64Exp => (|[x, _]| real!(<f64> exp(x)), |[x, _]| x.exp()),
        Workload::F64Ln => (|[x, _]| real!(<f64> ln(x)), |[x, _]| x.ln()),
        Workload::F64Sin => (|[x, _]| real!(<f64> sin(x)), |[x, _]| x.sin()),
        Workload::F64Atan => (|[x, _]| real!(<f64> atan(x)), |[x, _]| x.atan()),
        Workload::F64Pow => (|[x, y]| real!(<f64> x ^ y), |[x, y]| x.powf(y)),
        Workload::F64Exprel => {
            (|[x, _]| real!(<f64> (exp(x) - 1) / x), |[x, _]| (x.exp() - 1.0) / x)
        }
        Workload::F64Gauss => (
            |[x, _]| real!(<f64> exp(-x * x / 2) / sqrt(2 * pi)),
            |[x, _]| (-x * x / 2.0).exp() / TAU.sqrt(),
        ),
        _ => unreachable!("{workload} gives no double"),
    }
}

/// Times `row.size` random arguments from 0 to 10, and gives the time for one.
pub fn measure(row: Row, arb: &Arb, rounds: u32) -> Result<Outcome> {
    let mut rng = fastrand::Rng::with_seed(1);
    let arguments: Vec<Arguments> =
        (0..row.size).map(|_| [(); 2].map(|()| 10.0 * rng.f64())).collect();
    let (exact, plain) = formulas(row.workload);
    let mut expected = Vec::new();
    arb.doubles(row.workload, &arguments, |value| expected.push(value));
    for (&arguments, expected) in arguments.iter().zip(expected) {
        ensure!(exact(arguments)? == expected, "Arb disagrees on {arguments:?}");
    }
    let libraries = [ours::NAME, "Arb", "f64"];
    let timings = timing::warm(libraries.len(), rounds, |library, _| match library {
        0 => arguments.iter().for_each(|&arguments| _ = black_box(exact(arguments).ok())),
        1 => arb.doubles(row.workload, &arguments, |value| _ = black_box(value)),
        _ => arguments.iter().for_each(|&arguments| _ = black_box(plain(arguments))),
    });
    let entries = libraries.into_iter().zip(timings).map(|(library, mut timing)| {
        timing.seconds /= row.size as f64;
        Entry { library, warm: Ok(timing), cold: None }
    });
    Ok(Outcome { row, entries: entries.collect() })
}
