//! The limits that a caller can set.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{PoisonError, RwLock};
use std::time::Duration;

use crate::error::{Error, Obstacle, Result};

/// Values stay between 2 to the power of minus and plus this.
pub(crate) const MAX_EXPONENT: i64 = 1 << 60;

/// The error for a value that is too large or too small for that.
#[cold]
pub(crate) fn past_exponent_limit(what: &str) -> Error {
    Error::limit(format!(
        "{what} is past the exponent limit, which keeps sizes from 2^-(2^60) to 2^(2^60)"
    ))
}

/// No setting takes a count past this, so that sums of them cannot overflow.
const CEILING: u64 = 1 << 31;

/// Bounds on the work that a question may do.
///
/// They apply to one question through [`Question::limits`](crate::Question::limits), to one number
/// through [`Real::with_limits`](crate::Real::with_limits), or to the entire process through
/// [`Limits::set_for_process`]. The narrowest scope that has limits wins. A count above 2³¹ is taken
/// as 2³¹.
///
/// ```
/// # use real_core::{ErrorKind, Limits, Real};
/// let brief = Limits::default().output_digits(100);
/// let error = Real::PI.ask().limits(brief).to_decimal(101).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Limit);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Limits {
    pub(crate) output_digits: u64,
    pub(crate) working_bits: u64,
    pub(crate) undecided_bits: u64,
    pub(crate) proof_bits: u64,
    pub(crate) terms: u64,
    pub(crate) time: Option<Duration>,
}

const DEFAULTS: Limits = Limits {
    output_digits: 10_000_000,
    working_bits: 1 << 26,
    undecided_bits: 1 << 16,
    proof_bits: 1 << 23,
    terms: 1_000_000,
    time: None,
};

static PROCESS: RwLock<Limits> = RwLock::new(DEFAULTS);
/// Spares the lock in processes that keep the defaults.
static PROCESS_IS_SET: AtomicBool = AtomicBool::new(false);

impl Default for Limits {
    fn default() -> Limits {
        DEFAULTS
    }
}

impl Limits {
    /// The most decimal digits on either side of an answer's point. The default is 10 million.
    ///
    /// ```
    /// # use real_core::{ErrorKind, Limits, Real};
    /// // It also stops a short formula whose whole part is very long.
    /// let x: Real = "9^9^9".parse()?;
    /// let question = x.ask().limits(Limits::default().output_digits(1000));
    /// assert_eq!(question.to_decimal(0).unwrap_err().kind(), ErrorKind::Limit);
    /// assert_eq!(question.to_scientific(3)?, "4.28e369693099");
    /// # Ok::<(), real_core::Error>(())
    /// ```
    pub fn output_digits(self, digits: u64) -> Limits {
        Limits { output_digits: digits.min(CEILING), ..self }
    }

    /// The most bits that any intermediate result carries. The default is 2²⁶.
    ///
    /// ```
    /// # use real_core::{ErrorKind, Limits, Real};
    /// // Even three places of this sine need π to over 3,000 bits.
    /// let x: Real = "sin(10^1000)".parse()?;
    /// let within = |bits| x.ask().limits(Limits::default().working_bits(bits)).to_decimal(3);
    /// assert_eq!(within(1000).unwrap_err().kind(), ErrorKind::Limit);
    /// assert!(within(10_000).is_ok());
    /// # Ok::<(), real_core::Error>(())
    /// ```
    pub fn working_bits(self, bits: u64) -> Limits {
        Limits { working_bits: bits.min(CEILING), ..self }
    }

    /// How many bits past those asked for two values may agree before their order is
    /// [`Undecided`](crate::ErrorKind::Undecided). The default is 65,536. Roots, integrals and
    /// extrema cost more, so they get at most 1,024 bits, or a 64th of this limit if that is more.
    ///
    /// ```
    /// # use real_core::{ErrorKind, Limits, Real};
    /// // These agree to over 3,000 bits.
    /// let (a, b) = (Real::PI, Real::PI.round_places(1000));
    /// let hasty = a.ask().limits(Limits::default().undecided_bits(64));
    /// assert_eq!(hasty.try_cmp(&b).unwrap_err().kind(), ErrorKind::Undecided);
    /// assert!(a.try_cmp(&b)?.is_ne());
    /// # Ok::<(), real_core::Error>(())
    /// ```
    pub fn undecided_bits(self, bits: u64) -> Limits {
        Limits { undecided_bits: bits.min(CEILING), ..self }
    }

    /// The most bits spent on proving that an algebraic value is zero. The default is 2²³.
    ///
    /// ```
    /// # use real_core::{ErrorKind, Limits, Real};
    /// let one: Real = "cbrt(2 + sqrt(5)) + cbrt(2 - sqrt(5))".parse()?;
    /// let hasty = one.ask().limits(Limits::default().proof_bits(1));
    /// assert_eq!(hasty.try_cmp(&Real::ONE).unwrap_err().kind(), ErrorKind::Undecided);
    /// assert!(one.try_cmp(&Real::ONE)?.is_eq());
    /// # Ok::<(), real_core::Error>(())
    /// ```
    pub fn proof_bits(self, bits: u64) -> Limits {
        Limits { proof_bits: bits.min(CEILING), ..self }
    }

    /// The most terms in all of a formula's loops, nested ones multiplied, and calls of its own
    /// functions. The default is one million.
    ///
    /// ```
    /// # use real_core::{ErrorKind, Limits, Real};
    /// let x: Real = "sum(i in 0..50, sum(j in 0..50, sqrt(i + j)))".parse()?;
    /// let error = x.ask().limits(Limits::default().terms(1000)).to_f64().unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::Limit);
    /// # Ok::<(), real_core::Error>(())
    /// ```
    pub fn terms(self, terms: u64) -> Limits {
        Limits { terms: terms.min(CEILING), ..self }
    }

    /// The longest that one question may take. By default there is no such limit.
    ///
    /// `wasm32-unknown-unknown` has no clock, so there a question with this limit fails at once.
    ///
    /// ```
    /// # use real_core::{ErrorKind, Limits, Real};
    /// use std::time::Duration;
    ///
    /// // A stranger's formula can be short and yet take long.
    /// let x: Real = "sin(exp(10^7))".parse()?;
    /// let limits = Limits::default().time(Duration::from_millis(10));
    /// assert_eq!(x.ask().limits(limits).to_f64().unwrap_err().kind(), ErrorKind::Limit);
    /// # Ok::<(), real_core::Error>(())
    /// ```
    pub fn time(self, time: Duration) -> Limits {
        Limits { time: Some(time), ..self }
    }

    /// The value of [`Limits::output_digits`].
    ///
    /// ```
    /// # use real_core::{Limits, Real};
    /// // Give as many of the places asked for as the limits allow.
    /// let limits = Limits::default().output_digits(5);
    /// let places = limits.get_output_digits().min(1000) as usize;
    /// assert_eq!(Real::PI.ask().limits(limits).to_decimal(places)?, "3.14159");
    /// # Ok::<(), real_core::Error>(())
    /// ```
    pub fn get_output_digits(&self) -> u64 {
        self.output_digits
    }

    /// The value of [`Limits::working_bits`].
    ///
    /// ```
    /// # use real_core::Limits;
    /// // No setting goes past 2³¹.
    /// assert_eq!(Limits::default().working_bits(u64::MAX).get_working_bits(), 1 << 31);
    /// ```
    pub fn get_working_bits(&self) -> u64 {
        self.working_bits
    }

    /// The value of [`Limits::undecided_bits`].
    ///
    /// ```
    /// # use real_core::Limits;
    /// // Limits for a second try that looks four times as far.
    /// let first = Limits::default();
    /// let second = first.undecided_bits(4 * first.get_undecided_bits());
    /// assert_eq!(second.get_undecided_bits(), 262_144);
    /// ```
    pub fn get_undecided_bits(&self) -> u64 {
        self.undecided_bits
    }

    /// The value of [`Limits::proof_bits`].
    ///
    /// ```
    /// # use real_core::Limits;
    /// // Setting one limit leaves the others as they were.
    /// assert_eq!(Limits::default().working_bits(1000).get_proof_bits(), 1 << 23);
    /// ```
    pub fn get_proof_bits(&self) -> u64 {
        self.proof_bits
    }

    /// The value of [`Limits::terms`].
    ///
    /// ```
    /// # use real_core::Limits;
    /// // Tighten a limit, but never loosen it.
    /// let tighten = |limits: Limits| limits.terms(limits.get_terms().min(1000));
    /// assert_eq!(tighten(Limits::default()).get_terms(), 1000);
    /// assert_eq!(tighten(Limits::default().terms(10)).get_terms(), 10);
    /// ```
    pub fn get_terms(&self) -> u64 {
        self.terms
    }

    /// The value of [`Limits::time`].
    ///
    /// ```
    /// # use real_core::Limits;
    /// use std::time::Duration;
    ///
    /// // Allow a second, unless a time has been set. By default none has.
    /// let (second, minute) = (Duration::from_secs(1), Duration::from_secs(60));
    /// let timed = |limits: Limits| limits.time(limits.get_time().unwrap_or(second));
    /// assert_eq!(timed(Limits::default()).get_time(), Some(second));
    /// assert_eq!(timed(Limits::default().time(minute)).get_time(), Some(minute));
    /// ```
    pub fn get_time(&self) -> Option<Duration> {
        self.time
    }

    /// These limits, tightened for a question about roots, integrals or extrema, whose bits cost far more.
    pub(crate) fn for_searches(self) -> Limits {
        const SHARE: u64 = 64;
        const LEAST_BITS: u64 = 1024;
        self.undecided_bits((self.undecided_bits / SHARE).max(self.undecided_bits.min(LEAST_BITS)))
    }

    /// The limits of every question that has none of its own.
    ///
    /// ```
    /// # use real_core::Limits;
    /// // Starting from these keeps what the application has set. `default` does not.
    /// Limits::default().terms(100).set_for_process();
    /// assert_eq!(Limits::for_process().output_digits(50).get_terms(), 100);
    /// assert_eq!(Limits::default().output_digits(50).get_terms(), 1_000_000);
    /// ```
    pub fn for_process() -> Limits {
        if PROCESS_IS_SET.load(Ordering::Acquire) {
            *PROCESS.read().unwrap_or_else(PoisonError::into_inner)
        } else {
            DEFAULTS
        }
    }

    /// Makes these the limits of every later question that has none of its own.
    ///
    /// ```
    /// # use real_core::{Limits, Real};
    /// // These also reach `format!` and the operators, which take no limits.
    /// Limits::default().output_digits(10).set_for_process();
    /// assert_eq!(format!("{:.11}", Real::PI), "limit");
    /// ```
    pub fn set_for_process(self) {
        *PROCESS.write().unwrap_or_else(PoisonError::into_inner) = self;
        PROCESS_IS_SET.store(true, Ordering::Release);
    }

    pub(crate) fn check_output(&self, digits: f64) -> Result<()> {
        if digits > self.output_digits as f64 { Err(self.too_long()) } else { Ok(()) }
    }

    /// A whole part with more bits than this has too many digits.
    pub(crate) fn output_bits(&self) -> i64 {
        (self.output_digits as f64 * std::f64::consts::LOG2_10) as i64 + 1
    }

    pub(crate) fn too_long(&self) -> Error {
        let digits = self.output_digits;
        Obstacle::OutputDigits
            .error(format!("the answer is past the output limit of {digits} digits"))
    }

    pub(crate) fn too_precise(&self) -> Error {
        let bits = self.working_bits;
        Obstacle::WorkingBits
            .error(format!("the answer needs more than the working precision limit of {bits} bits"))
    }
}
