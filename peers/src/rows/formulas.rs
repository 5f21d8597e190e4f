//! Rows that go from a formula to decimal text.

use std::hint::black_box;

use anyhow::{Result, ensure};

use crate::libraries::Contender;
use crate::report::{Entry, Outcome};
use crate::timing;
use crate::workload::{FIRST_K, Row, WARM_KS};

/// Up to this many places the digits are compared for every `k`, and above it for the first.
const MAX_FULLY_CHECKED_PLACES: usize = 10_000;

/// The digits that a library prints, without the point and leading zeros.
pub fn digits(contender: &dyn Contender, row: Row, k: u64) -> Vec<u8> {
    let mut digits = Vec::new();
    contender.run(row, k, &mut |text| digits = significant(text));
    digits
}

pub fn significant(text: &[u8]) -> Vec<u8> {
    let (sign, size) = text.split_at(usize::from(text.starts_with(b"-")));
    let size = size.iter().filter(|&&byte| byte != b'.').skip_while(|&&byte| byte == b'0');
    sign.iter().chain(size).copied().collect()
}

/// Checks that all print the same digits, then times them cold and warm.
pub fn measure(row: Row, contenders: &[&dyn Contender], rounds: u32) -> Result<Outcome> {
    check_digits(row, contenders)?;
    let run = |library: usize, k| {
        contenders[library].run(row, black_box(k), &mut |text| _ = black_box(text))
    };
    let cold = timing::alternate(contenders.len(), rounds, |library, _| {
        contenders[library].clear_caches();
        timing::seconds(|| run(library, FIRST_K))
    });
    let warm = timing::warm(contenders.len(), rounds, |library, k| {
        if row.workload.is_constant() {
            contenders[library].clear_caches();
        }
        run(library, k);
    });
    let entry =
        |i: usize| Entry { library: contenders[i].name(), warm: Ok(warm[i]), cold: Some(cold[i]) };
    Ok(Outcome { row, entries: (0..contenders.len()).map(entry).collect() })
}

fn check_digits(row: Row, contenders: &[&dyn Contender]) -> Result<()> {
    let uses_k = !row.workload.is_constant() && !row.workload.is_chain();
    let more = if uses_k && row.places() <= MAX_FULLY_CHECKED_PLACES { &WARM_KS[..] } else { &[] };
    for &k in [FIRST_K].iter().chain(more) {
        let expected = digits(contenders[0], row, k);
        for &other in &contenders[1..] {
            let [first, name] = [contenders[0].name(), other.name()];
            ensure!(
                digits(other, row, k) == expected,
                "{first} and {name} print different digits for k = {k}"
            );
        }
    }
    Ok(())
}
