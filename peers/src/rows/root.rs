//! A root, beside one value of its formula to as many places.

use std::hint::black_box;

use anyhow::Result;
use real_dsl::real;

use crate::report::Outcome;
use crate::timing;
use crate::workload::Row;

pub fn measure(row: Row, rounds: u32) -> Result<Outcome> {
    let numbers = |k: u64| {
        [
            real!(solve(x in 0..=2, cos(x) - k * x / 16)),
            real!(let x = sqrt(k) / 4; cos(x) - k * x / 16),
        ]
    };
    numbers(2)[0].to_decimal(row.size)?;
    let timings = timing::warm(2, rounds, |which, k| {
        _ = black_box(numbers(k)[which].to_decimal(row.size));
    });
    Ok(Outcome::warm_only(row, "value", &timings))
}
