//! Rounds a value to a multiple of a power of a base. All conversions come down to this.

use std::cmp::Ordering;

use super::Rounder;
use crate::Rounding;
use crate::ball::{Ball, Precision};
use crate::error::{Error, ErrorKind, Obstacle, Result};
use crate::eval::{Goal, filter};
use crate::exact::{Nearby, Rational};
use crate::functions::Function;
use crate::graph::Value;
use crate::kernels::constants::Base;
use crate::limbs::{self, Int};
use crate::limits::past_exponent_limit;

/// An enclosure is at least this many bits narrower than a grid's unit, so that it can be placed.
pub(super) const GUARD_BITS: u64 = 7;
/// log₁₀ 2 times 2⁶⁴.
const LOG10_2: i128 = 0x4d10_4d42_7de7_fbcc;

/// The multiples of `base`^`exponent`.
#[derive(Clone, Copy)]
pub(super) struct Grid {
    pub base: Base,
    pub exponent: i64,
}

/// What to do with a tie that can be neither proved nor refuted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum OpenTie {
    EitherNeighbour,
    Undecided,
}

impl OpenTie {
    fn is_allowed(self, rounding: Rounding) -> bool {
        self == OpenTie::EitherNeighbour && rounding.is_to_nearest()
    }
}

fn open_rounding() -> Error {
    let cause = "the value seems to lie exactly where its rounding changes, but that is not proved";
    Obstacle::CloseValues.error(format!("cannot decide the rounding: {cause}"))
}

/// A floating-point format: `digits` digits in base 2 or 10, in units of at least `base`^`lowest`.
#[derive(Clone, Copy)]
pub(super) struct Format {
    pub base: Base,
    pub digits: u64,
    pub lowest: Option<i64>,
}

/// At least as many bits as `count` digits carry.
pub(super) fn bits_of_digits(base: Base, count: u64) -> u64 {
    // The factor covers the rounding of the logarithm and of the product.
    (count as f64 * base.log2() * (1.0 + 1e-12)) as u64 + 1
}

impl Grid {
    /// Places a ball among the grid's points and their midpoints, unless it is too wide.
    pub fn place(self, ball: &Ball) -> Option<Nearby> {
        if self.base == Base::TWO || self.exponent == 0 {
            return Nearby::new(ball.clone().mul_2exp(-self.exponent));
        }
        // The scaling's own error only widens the ball; these bits keep that negligible.
        let size = ball.upper_abs().exponent() as f64 - self.exponent as f64 * self.base.log2();
        let slack = 64 + (self.exponent.unsigned_abs() >> 46);
        let precision = Precision(size.max(0.0) as u64 + slack);
        let power = Ball::from_int(&Int::from(self.base.get()))
            .pow(&Int::from(self.exponent.unsigned_abs()), precision);
        Nearby::new(if self.exponent < 0 {
            ball.mul(&power, precision)
        } else {
            ball.div(&power, precision)
        })
    }

    /// A number of units, exactly.
    fn value_of(self, units: Rational) -> Value {
        if self.exponent == 0 {
            return Value::Rational(units);
        }
        let base = Rational::from(num_bigint::BigInt::from(self.base.get()));
        let unit = Value::apply(Function::Pow, [base, self.exponent.into()].map(Value::Rational));
        Value::apply(Function::Mul, [Value::Rational(units), unit])
    }
}

impl Format {
    pub fn goal(self) -> Goal {
        let bits = bits_of_digits(self.base, self.digits) + GUARD_BITS;
        Goal {
            absolute: self.lowest.map(|lowest| GUARD_BITS as i64 - lowest),
            ..Goal::relative(bits)
        }
    }

    /// About the exponent of the leading digit.
    fn leading_exponent(self, ball: &Ball) -> i64 {
        let (mantissa, exponent) = ball.approximate();
        if mantissa == 0.0 {
            i64::MIN / 2
        } else if self.base == Base::TWO {
            exponent - 1
        } else {
            let fraction = (mantissa.abs().log10() * 2_f64.powi(64)) as i128;
            ((i128::from(exponent) * LOG10_2 + fraction) >> 64) as i64
        }
    }

    /// The grid on which a value has this format's digits, or has just reached one digit more, and
    /// its place there. The ball meets the format's goal, and is not zero unless there is a lowest unit.
    pub fn place(self, ball: &Ball) -> Result<(Grid, Nearby)> {
        let lowest = self.lowest.unwrap_or(i64::MIN);
        let exponent = (self.leading_exponent(ball) - (self.digits as i64 - 1)).max(lowest);
        let mut grid = Grid { base: self.base, exponent };
        let twice_smallest = self.base.pow(self.digits - 1) << 1;
        let twice_past = &twice_smallest * &Int::from(self.base.get());
        let exceeds = |nearby: &Nearby, halves: &Int| {
            limbs::cmp(nearby.halves.magnitude(), halves.magnitude()).is_gt()
        };
        // A value is less than one half away from its halves, so more halves than a bound prove
        // that it is larger. The estimate is off by at most 1, and only these tests are trusted.
        let mut nearby = grid.place(ball);
        while grid.exponent > lowest
            && nearby.as_ref().is_some_and(|nearby| !exceeds(nearby, &twice_smallest))
        {
            grid.exponent -= 1;
            nearby = grid.place(ball);
        }
        while nearby.as_ref().is_some_and(|nearby| exceeds(nearby, &twice_past)) {
            grid.exponent += 1;
            nearby = grid.place(ball);
        }
        Ok((grid, nearby.ok_or_else(unplaced)?))
    }
}

/// The goals leave room for every scaling, so only an interrupted one gives a ball too wide to place.
fn unplaced() -> Error {
    crate::error::check_interrupt()
        .err()
        .unwrap_or_else(|| past_exponent_limit("the answer's scale"))
}

impl Rounder<'_> {
    /// How the value compares with the point that it was placed against.
    pub(super) fn side(&self, grid: Grid, nearby: &Nearby) -> Result<Ordering> {
        let limits =
            self.limits.undecided_bits(self.limits.undecided_bits + nearby.halves.bit_len());
        nearby.side.map_or_else(
            || Rounder { limits, ..*self }.compare(&grid.value_of(nearby.boundary())),
            Ok,
        )
    }

    /// The rounded number of the grid's units.
    pub(super) fn round(&self, grid: Grid, mut nearby: Nearby, open_tie: OpenTie) -> Result<Int> {
        loop {
            if let Some(units) = nearby.round(self.rounding) {
                return Ok(units);
            }
            nearby.side = Some(match self.side(grid, &nearby) {
                // The open question may be the side, or any decision inside the value.
                Err(error) if error.kind() == ErrorKind::Undecided => {
                    match self.distance(grid, &nearby)?.sign() {
                        Some(side) => side,
                        None if open_tie.is_allowed(self.rounding) => Ordering::Equal,
                        None => return Err(open_rounding()),
                    }
                }
                side => side?,
            });
        }
    }

    /// The value less the point that it was placed against, in the grid's units, to the undecided
    /// limit. Only this enclosure can show that a tie is open.
    fn distance(&self, grid: Grid, nearby: &Nearby) -> Result<Ball> {
        let units = Value::apply(Function::Div, [self.value.clone(), grid.value_of(Rational::ONE)]);
        let distance = Value::apply(Function::Sub, [units, Value::Rational(nearby.boundary())]);
        let absolute = Some(self.limits.undecided_bits as i64);
        Rounder { value: &distance, ..*self }.enclose(Goal {
            relative: None,
            absolute,
            ceiling: None,
        })
    }

    /// The value times `base`^`places`, rounded.
    pub(super) fn round_to_places(
        &self,
        base: Base,
        places: u64,
        open_tie: OpenTie,
    ) -> Result<Int> {
        self.limits.check_output(places as f64 * (base.get() as f64).log10())?;
        let ball = self.enclose_absolutely(bits_of_digits(base, places) + GUARD_BITS)?;
        let grid = Grid { base, exponent: -(places as i64) };
        self.round(grid, grid.place(&ball).ok_or_else(unplaced)?, open_tie)
    }

    /// The value rounded to a whole number.
    pub fn whole(&self) -> Result<Int> {
        // A small limit on the output's digits is for the evaluator to apply.
        let filtered = self
            .filtered_whole()
            .filter(|whole| (whole.bit_len() as i64) < self.limits.output_bits());
        filtered.map_or_else(|| self.round_to_places(Base::TWO, 0, OpenTie::Undecided), Ok)
    }

    #[inline]
    fn filtered_whole(&self) -> Option<Int> {
        filter(self.value, |estimate| estimate.to_whole(self.rounding)).map(Int::from)
    }

    /// The value rounded to a whole number, or none if it is found to be above 2^`bits` in size.
    pub fn whole_below(&self, bits: i64) -> Result<Option<Int>> {
        if let Some(whole) = self.filtered_whole() {
            return Ok(Some(whole));
        }
        let goal = Goal::absolute(GUARD_BITS as i64, bits);
        let (ball, grid) = (self.enclose(goal)?, Grid { base: Base::TWO, exponent: 0 });
        if goal.is_exceeded_by(&ball) {
            return Ok(None);
        }
        self.round(grid, grid.place(&ball).ok_or_else(unplaced)?, OpenTie::Undecided).map(Some)
    }

    /// The rounded digits, and the exponent of their last place.
    pub(super) fn round_to_format(
        &self,
        format: Format,
        ball: &Ball,
        open_tie: OpenTie,
    ) -> Result<(Int, i64)> {
        let (grid, nearby) = format.place(ball)?;
        let units = self.round(grid, nearby, open_tie)?;
        // Rounding can reach the next power of the base, or when directed pass it by one unit. On
        // the next grid, that is the smallest number of units, or one more.
        let size = Int::from_magnitude(limbs::Limbs::from_slice(units.magnitude()));
        let excess = &size - &format.base.pow(format.digits);
        if excess.is_negative() {
            return Ok((units, grid.exponent));
        }
        let size = &format.base.pow(format.digits - 1) + &excess;
        Ok((if units.is_negative() { -size } else { size }, grid.exponent + 1))
    }
}
