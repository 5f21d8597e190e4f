//! How much the compiler may spend on one macro call.
//!
//! Cargo builds macros without optimisation, so these limits are well below those at run time. They
//! count work and never time, so a build has the same result on every host, however busy.

use real_core::work::{self, Allowance};
use real_core::{Limits, Question, Real};

use crate::diagnostic::{Place, Result};

/// The most decimal digits in one result.
pub const MAX_DIGITS: u64 = 100_000;
const WORKING_BITS: u64 = 1 << 19;
const PROOF_BITS: u64 = 1 << 19;
const TERMS: u64 = 100_000;
/// Over all the entries of a table or the parts of a formula.
const WORK: u64 = 1 << 28;

pub struct Budget {
    _allowance: Allowance,
}

impl Budget {
    pub fn new() -> Budget {
        Budget { _allowance: Allowance::new(WORK) }
    }

    pub fn limits() -> Limits {
        Limits::default()
            .output_digits(MAX_DIGITS)
            .working_bits(WORKING_BITS)
            .proof_bits(PROOF_BITS)
            .terms(TERMS)
    }

    pub fn ask<'a>(&self, number: &'a Real) -> Question<'a> {
        number.ask().limits(Budget::limits())
    }

    /// Fails once the budget is spent.
    pub fn check(&self, place: Place) -> Result<()> {
        if !work::is_exhausted() {
            return Ok(());
        }
        Err(place
            .error(format!("this is past the limit of {WORK} units of work at compile time"))
            .help("ask for less, or compute it at run time"))
    }
}
