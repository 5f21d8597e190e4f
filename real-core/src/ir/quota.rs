//! The limits on terms and on operations, which are charged before the work is done.

use crate::error::{Error, Obstacle, Result};
use crate::limits::Limits;

/// The loops and calls of one question may run this many instructions for each term allowed.
const OPERATIONS_PER_TERM: u64 = 32;
const LEAST_OPERATIONS: u64 = 1 << 20;
/// More would not fit the tape's 32-bit indices.
const MOST_OPERATIONS: u64 = 1 << 29;

pub(crate) struct Quota {
    terms: u64,
    most_terms: u64,
    operations: u64,
    most_operations: u64,
}

impl Quota {
    pub fn new(limits: &Limits) -> Quota {
        let most_operations =
            (limits.terms * OPERATIONS_PER_TERM).clamp(LEAST_OPERATIONS, MOST_OPERATIONS);
        Quota { terms: 0, most_terms: limits.terms, operations: 0, most_operations }
    }

    /// Each use of a formula has its own terms, while operations add up over a question.
    pub fn start_formula(&mut self) {
        self.terms = 0;
    }

    /// `what` is the loop or the call, for the error.
    pub(super) fn charge(&mut self, what: &str, terms: u64, operations: u64) -> Result<()> {
        let terms = self.terms.saturating_add(terms);
        let operations = self.operations.saturating_add(operations);
        let Quota { most_terms, most_operations, .. } = *self;
        if terms > most_terms {
            let message = format!("{what} is past the limit of {most_terms} terms");
            return Err(Obstacle::Terms.error(message));
        } else if operations > most_operations {
            return Err(Error::limit(format!(
                "{what} is past the limit of {most_operations} operations in loops and calls"
            )));
        }
        (self.terms, self.operations) = (terms, operations);
        Ok(())
    }
}
