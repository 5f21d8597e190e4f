//! What a pass has learned about the size of a step. It guides precisions and rewrites.

use crate::ball::{Ball, Mag};

/// A ball with fewer accurate bits than this says little about its value's size.
pub const INFORMATIVE_BITS: i64 = 8;

/// About `mantissa` × 2^`exponent`, with the mantissa 0 or from 1/2 to 1 in size.
#[derive(Clone, Copy, Debug)]
pub(super) struct Estimate {
    pub mantissa: f64,
    pub exponent: i64,
}

#[derive(Clone, Copy, Debug)]
pub enum Finding {
    /// The step is not known to have a value.
    Nothing,
    /// It has a value, which is below 2 to this power in size.
    Below(i64),
    /// It has a value of about this mantissa times 2 to this exponent, and of the mantissa's sign.
    About(f32, i64),
}

impl Finding {
    #[inline]
    pub fn of(ball: &Ball, accuracy: i64) -> Finding {
        if accuracy >= INFORMATIVE_BITS || ball.is_exact() {
            let Estimate { mantissa, exponent } = Estimate::of(ball);
            Finding::About(mantissa as f32, exponent)
        } else {
            Finding::Below(ball.upper_abs().exponent())
        }
    }
}

impl Estimate {
    #[inline]
    pub fn of(ball: &Ball) -> Estimate {
        let (mantissa, exponent) = ball.approximate();
        Estimate { mantissa, exponent: if mantissa == 0.0 { 0 } else { exponent } }
    }

    /// A value a little below 2^`exponent` that is no special point of any function.
    pub fn below(exponent: i64) -> Estimate {
        Estimate { mantissa: 0.7, exponent }
    }

    /// log₂ of the size. Zero counts as 1, so that its precision is an absolute one.
    pub fn size(self) -> f64 {
        if self.mantissa == 0.0 { 0.0 } else { self.exponent as f64 + self.mantissa.abs().log2() }
    }

    /// A ball as wide as a float's rounding, so that cancellation shows in its results.
    pub fn ball(self) -> Ball {
        let radius = if self.mantissa == 0.0 { Mag::ZERO } else { Mag::pow2(-52) };
        Ball::from_f64(self.mantissa).widened(radius).mul_2exp(self.exponent)
    }
}
