//! Each question as a method of `Real`, with the default rounding and limits.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::{Intervals, Question};
use crate::error::Result;
use crate::interrupt::Watch;
use crate::{Real, Short};

/// # Questions
///
/// Each is short for the method of the same name on [`Real::ask`], where its details are.
///
/// # Errors
///
/// Any question can find that the number has no value, meet a decision that it cannot make, or pass
/// a limit. See [`ErrorKind`](crate::ErrorKind).
impl Real {
    /// Starts a question whose rounding, limits, deadline or cancel flag can be set.
    ///
    /// ```
    /// # use real_core::{Real, Rounding};
    /// // One question can be answered in several forms.
    /// let x = Real::from(10).sqrt();
    /// let upwards = x.ask().rounding(Rounding::Ceil);
    /// assert_eq!(upwards.to_decimal(2)?, "3.17");
    /// assert_eq!(upwards.to_integer::<u8>()?, 4);
    /// # Ok::<(), real_core::Error>(())
    /// ```
    #[inline]
    pub fn ask(&self) -> Question<'_> {
        Question { number: self, rounding: None, limits: None, watch: Watch::default() }
    }

    /// Decimal text with this many places after the point.
    ///
    /// ```
    /// # use real_core::Real;
    /// assert_eq!(Real::PI.to_decimal(30)?, "3.141592653589793238462643383280");
    /// // `format!` gives the same digits, but cannot return an error.
    /// assert_eq!(format!("{:.30}", Real::PI), Real::PI.to_decimal(30)?);
    /// # Ok::<(), real_core::Error>(())
    /// ```
    pub fn to_decimal(&self, places: usize) -> Result<String> {
        self.ask().to_decimal(places)
    }

    /// Scientific notation with this many significant digits.
    ///
    /// ```
    /// # use real_core::Real;
    /// assert_eq!(Real::from(-1_000_000).exp().to_scientific(5)?, "3.2968e-434295");
    /// # Ok::<(), real_core::Error>(())
    /// ```
    pub fn to_scientific(&self, digits: usize) -> Result<String> {
        self.ask().to_scientific(digits)
    }

    /// Text in a radix from 2 to 36, with this many places after the point.
    ///
    /// ```
    /// # use real_core::Real;
    /// // A tenth has no end in binary.
    /// assert_eq!((Real::ONE / 10).to_radix(2, 13)?, "0.0001100110011");
    /// # Ok::<(), real_core::Error>(())
    /// ```
    pub fn to_radix(&self, radix: u32, places: usize) -> Result<String> {
        self.ask().to_radix(radix, places)
    }

    /// The value in full if it is exact and short, otherwise to 20 digits.
    ///
    /// ```
    /// # use real_core::{Real, Short};
    /// // Both would print as 2 with a few places, but only one is 2.
    /// assert_eq!(Real::from(2).sqrt().pow(2).to_short()?, Short::Exact("2".into()));
    /// assert!(matches!((Real::from(-99).exp() + 2).to_short()?, Short::Rounded(_)));
    /// # Ok::<(), real_core::Error>(())
    /// ```
    pub fn to_short(&self) -> Result<Short> {
        self.ask().to_short()
    }

    /// The nearest `f64`, which is infinite on overflow.
    ///
    /// ```
    /// # use real_core::Real;
    /// // Floats round three times here, and miss.
    /// assert_ne!(0.1 + 0.2, 0.3);
    /// assert_eq!("0.1 + 0.2".parse::<Real>()?.to_f64()?, 0.3);
    /// # Ok::<(), real_core::Error>(())
    /// ```
    pub fn to_f64(&self) -> Result<f64> {
        self.ask().to_f64()
    }

    /// The nearest `f32`, which is infinite on overflow.
    ///
    /// ```
    /// # use real_core::Real;
    /// // Just above the middle of two floats. By way of an `f64` it is rounded twice.
    /// let x: Real = "1 + 2^-24 + 2^-60".parse()?;
    /// assert_eq!(x.to_f32()?, 1.0 + f32::EPSILON);
    /// assert_eq!(x.to_f64()? as f32, 1.0);
    /// # Ok::<(), real_core::Error>(())
    /// ```
    pub fn to_f32(&self) -> Result<f32> {
        self.ask().to_f32()
    }

    /// The nearest whole number, as a primitive integer.
    ///
    /// ```
    /// # use real_core::Real;
    /// // Unlike `as`, it rounds, and refuses what does not fit.
    /// assert_eq!(Real::E.to_integer::<u8>()?, 3);
    /// assert!((Real::E * 100).to_integer::<u8>().is_err());
    /// # Ok::<(), real_core::Error>(())
    /// ```
    pub fn to_integer<T: TryFrom<i128> + TryFrom<u128>>(&self) -> Result<T> {
        self.ask().to_integer()
    }

    /// The nearest whole number.
    ///
    /// ```
    /// # use real_core::Real;
    /// // The 200th Fibonacci number.
    /// let x = Real::PHI.pow(200) / Real::from(5).sqrt();
    /// assert_eq!(x.to_bigint()?.to_string(), "280571172992510140037611932413038677189525");
    /// # Ok::<(), real_core::Error>(())
    /// ```
    pub fn to_bigint(&self) -> Result<BigInt> {
        self.ask().to_bigint()
    }

    /// The exact fraction, or `None` if the number is proved irrational.
    ///
    /// ```
    /// # use real_core::Real;
    /// let tenth = Real::try_from(0.1_f32)?;
    /// assert_eq!(tenth.to_fraction()?.unwrap().to_string(), "13421773/134217728");
    /// assert_eq!(Real::from(2).sqrt().to_fraction()?, None);
    /// # Ok::<(), real_core::Error>(())
    /// ```
    pub fn to_fraction(&self) -> Result<Option<BigRational>> {
        self.ask().to_fraction()
    }

    /// The first `count` digits after the point, in a base from 2 to 2⁶⁴.
    ///
    /// ```
    /// # use real_core::Real;
    /// // The words of π with which Blowfish starts.
    /// assert_eq!(Real::PI.digits(1 << 32, 2)?, [0x243f_6a88, 0x85a3_08d3]);
    /// # Ok::<(), real_core::Error>(())
    /// ```
    pub fn digits(&self, base: u128, count: usize) -> Result<Vec<u64>> {
        self.ask().digits(base, count)
    }

    /// Digit `n` after the point, counted from 0, in a base from 2 to 2⁶⁴.
    ///
    /// ```
    /// # use real_core::Real;
    /// // 1/7 repeats 142857, and no earlier digit is computed.
    /// assert_eq!((Real::ONE / 7).digit(10, 6_000_000_000_002)?, 2);
    /// # Ok::<(), real_core::Error>(())
    /// ```
    pub fn digit(&self, base: u128, n: u64) -> Result<u64> {
        self.ask().digit(base, n)
    }

    /// How this number compares with another.
    ///
    /// ```
    /// # use real_core::{ErrorKind, Real};
    /// assert!(Real::PI.try_cmp(&Real::E)?.is_gt());
    /// // The operators would only say `false` here.
    /// let error = (Real::ONE / 0).try_cmp(&Real::E).unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::Undefined);
    /// # Ok::<(), real_core::Error>(())
    /// ```
    pub fn try_cmp(&self, other: &Real) -> Result<Ordering> {
        self.ask().try_cmp(other)
    }

    /// Nested, shrinking enclosures with exact bounds.
    ///
    /// ```
    /// # use real_core::Real;
    /// let first = Real::E.intervals().next().unwrap()?;
    /// assert_eq!(format!("{first:.3}"), "[2.718, 2.719]");
    /// # Ok::<(), real_core::Error>(())
    /// ```
    pub fn intervals(&self) -> Intervals {
        self.ask().intervals()
    }
}
