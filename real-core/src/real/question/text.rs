//! Questions whose answers are digits.

use super::Question;
use crate::Rounding;
use crate::error::Result;
use crate::kernels::constants::Base;
use crate::round::{Notation, Rounder, Short};

impl Question<'_> {
    /// Correctly rounded decimal text with this many places after the point. Zero has no sign.
    ///
    /// A tie that can be neither proved nor refuted gives either neighbour.
    ///
    /// ```
    /// # use real_core::{Real, Rounding};
    /// let price: Real = "0.125".parse()?;
    /// assert_eq!(price.ask().to_decimal(2)?, "0.12");
    /// assert_eq!(price.ask().rounding(Rounding::Away).to_decimal(2)?, "0.13");
    /// # Ok::<(), real_core::Error>(())
    /// ```
    pub fn to_decimal(&self, places: usize) -> Result<String> {
        self.answer(|rounder| rounder.decimal(places))
    }

    /// Correctly rounded scientific notation with this many significant digits, as `{:e}` writes
    /// floats: `-1.25e-3`. Zero is `0.00e0`. Asking for no digits gives one.
    ///
    /// A tie that can be neither proved nor refuted gives either neighbour.
    ///
    /// ```
    /// # use real_core::{Real, Rounding};
    /// // An error bound is rounded up, so that it stays a bound.
    /// let bound = Real::from(2).pow(-53);
    /// assert_eq!(bound.ask().rounding(Rounding::Ceil).to_scientific(2)?, "1.2e-16");
    /// # Ok::<(), real_core::Error>(())
    /// ```
    pub fn to_scientific(&self, digits: usize) -> Result<String> {
        self.answer(|rounder| Ok(rounder.scientific(digits.max(1))?.with_exponent()))
    }

    /// The value in full if it is exact and short, otherwise to 20 digits. Very large and very
    /// small values get an exponent.
    ///
    /// ```
    /// # use real_core::{Real, Rounding, Short};
    /// let short = (Real::from(2) / 3).ask().rounding(Rounding::Floor).to_short()?;
    /// assert_eq!(short, Short::Rounded("0.66666666666666666666".into()));
    /// # Ok::<(), real_core::Error>(())
    /// ```
    pub fn to_short(&self) -> Result<Short> {
        self.answer(|rounder| rounder.short(Notation::Fitting))
    }

    /// The first `count` digits after the point of the number's size, in a base from 2 to 2⁶⁴.
    /// Unless a rounding is set, they are those of its expansion, which never ends in repeating nines.
    ///
    /// ```
    /// # use real_core::{Real, Rounding};
    /// // The sign and the whole part are left out.
    /// let x = Real::from(-5) / 3;
    /// assert_eq!(x.ask().digits(10, 3)?, [6, 6, 6]);
    /// assert_eq!(x.ask().rounding(Rounding::Nearest).digits(10, 3)?, [6, 6, 7]);
    /// # Ok::<(), real_core::Error>(())
    /// ```
    pub fn digits(&self, base: u128, count: usize) -> Result<Vec<u64>> {
        let base = Base::new(base)?;
        self.truncating(|rounder| rounder.digits(base, count))
    }

    /// Digit `n` after the point, counted from 0: the last of the first `n + 1` [digits](Question::digits).
    ///
    /// It takes O(log n) steps for a fraction, and for Champernowne's number in its own base.
    ///
    /// ```
    /// # use real_core::{Real, Rounding};
    /// // π is 3.14159…
    /// assert_eq!(Real::PI.ask().digit(10, 3)?, 5);
    /// assert_eq!(Real::PI.ask().rounding(Rounding::Nearest).digit(10, 3)?, 6);
    /// # Ok::<(), real_core::Error>(())
    /// ```
    pub fn digit(&self, base: u128, n: u64) -> Result<u64> {
        let base = Base::new(base)?;
        self.truncating(|rounder| rounder.digit(base, n))
    }

    /// Correctly rounded text in a radix from 2 to 36, with this many places after the point.
    ///
    /// ```
    /// # use real_core::{Real, Rounding};
    /// // Tables of π's digits are cut off, not rounded.
    /// assert_eq!(Real::PI.ask().to_radix(16, 8)?, "3.243f6a89");
    /// assert_eq!(Real::PI.ask().rounding(Rounding::Trunc).to_radix(16, 8)?, "3.243f6a88");
    /// # Ok::<(), real_core::Error>(())
    /// ```
    pub fn to_radix(&self, radix: u32, places: usize) -> Result<String> {
        self.answer(|rounder| rounder.radix(radix, places))
    }

    fn truncating<T>(&self, work: impl FnOnce(&Rounder) -> Result<T>) -> Result<T> {
        self.answer(|rounder| {
            work(&Rounder { rounding: self.rounding.unwrap_or(Rounding::Trunc), ..*rounder })
        })
    }
}
