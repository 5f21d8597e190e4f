//! Finds the part of a formula that is at fault.

use real_core::drivers::{Obstacle, Runner};
use real_core::ir::{BlockId, Register};
use real_core::{Error, ErrorKind};

use super::budget::Budget;
use crate::diagnostic::Diagnostic;
use crate::parse::formula::Source;

/// The compile error for a question about `root` that failed. `scopes` are a table's indices, with
/// their values.
pub fn blame(
    source: &Source,
    root: Register,
    scopes: &[(BlockId, i64)],
    error: &Error,
    budget: &Budget,
) -> Diagnostic {
    if let Err(spent) = budget.check(source.place_of(root)) {
        return spent;
    }
    // Nothing is merged here, so that each part keeps its own tokens.
    let program = source.draft().clone().hoisted(root);
    let mut runner = Runner::new(program, Vec::new(), Budget::limits());
    scopes.iter().for_each(|&(scope, index)| runner.enter(scope, index));
    let report = source.place_of(runner.culprit(root, error).unwrap_or(root)).report(error);
    match error.kind() {
        _ if error.help().is_some() => report,
        // The other limits are the same at run time.
        ErrorKind::Limit if Obstacle::of(error).is_some() => report.help(
            "this limit is higher at run time; to move this part there, make one of its numbers a \
             Rust value, as in `{ 1000 }`",
        ),
        ErrorKind::Undecided => report.help("if you know the answer, write that instead"),
        _ => report,
    }
}
