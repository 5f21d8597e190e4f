//! The macros as their users see them. One binary, because linking costs more than these tests.

mod algorithms;
mod constants;
mod formulas;
mod hygiene;
mod literals;
mod minimax;
mod tables;

use real_dsl::{BigRational, Error, ErrorKind};

fn kind<T>(answer: Result<T, Error>) -> Option<ErrorKind> {
    answer.err().map(|error| error.kind())
}

fn fraction(x: impl Into<f64>) -> BigRational {
    BigRational::from_float(x.into()).unwrap()
}

fn allocations(work: impl FnOnce()) -> u64 {
    allocation_counter::measure(work).count_total
}

/// How many operations on balls the work runs.
fn steps<T>(work: impl FnOnce() -> T) -> u64 {
    let before = real_core::eval::steps_evaluated();
    work();
    real_core::eval::steps_evaluated() - before
}
