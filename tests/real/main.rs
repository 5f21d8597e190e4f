//! `Real` as its users see it. One binary, because linking costs more than these tests.

mod cases;
mod closures;
mod conversions;
mod decisions;
mod evaluation;
mod language;
mod traits;

use real_dsl::{Error, ErrorKind, Real, Rounding};

const MODES: [Rounding; 5] =
    [Rounding::Nearest, Rounding::Away, Rounding::Floor, Rounding::Ceil, Rounding::Trunc];

/// Zero, by Gauss's identity for the mean, which no rule of the exact layer knows.
const UNPROVABLE_ZERO: &str = "(agm(1, 2) - agm(3/2, sqrt(2)))";

#[track_caller]
fn number(formula: &str) -> Real {
    formula.parse().unwrap_or_else(|error| panic!("{formula}: {error}"))
}

fn kind<T>(answer: Result<T, Error>) -> Option<ErrorKind> {
    answer.err().map(|error| error.kind())
}

fn pick<T: Copy>(rng: &mut fastrand::Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

fn on_a_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}
