//! The sine, cosine, tangent and cotangent. With x = kπ/512 + r, and S and C the sine and cosine of
//! kπ/512, sin x = S + C·r + S·(cos r − 1) + C·(sin r − r). The cosine is the sine 256 steps on.

use super::tables::{SINES, STEPS, TURNS_PER_RADIAN, WHOLE_LIMBS};
use super::{FIRST_ORDER, PI, SECOND_ORDER};
use crate::floats::words::{nearest_whole, ordered_sum, power_of_two, two_product};
use crate::floats::{Estimate, SLACK, TINY, Twofold};

/// π/512 to within 2⁻¹¹⁷: a multiple of 2⁻³⁴ that has 27 bits, a multiple of 2⁻⁶¹ below 2⁻³⁷, and a
/// rest below 2⁻⁶².
pub(super) const STEP: [f64; 3] =
    [0.006135923147667199, 3.875365740119152e-12, -1.9449204103573435e-19];
const STEPS_PER_RADIAN: f64 = 2.0 * STEPS as f64 / std::f64::consts::PI;
/// Below this, |k| < 2²⁶.
const MOST_BY_STEPS: f64 = power_of_two(18);
/// The error of taking steps, as a share of the argument.
const STEPS_ERROR: f64 = power_of_two(-104);
/// An r that is a smaller share of the argument than this has too few bits left after that error.
const LEAST_SHARE: f64 = power_of_two(-36);
/// A step is 2 to this power in the units of [`turns`].
const STEP_BITS: u32 = 128 - (4 * STEPS).ilog2();

/// An angle of `steps`·π/512 + `rest`, up to whole turns, where the rest is below 0.00308 in size.
#[derive(Clone, Copy)]
struct Angle {
    steps: usize,
    rest: Twofold,
}

/// The fraction of a turn that `x` radians make, in units of 2⁻¹²⁸, off by less than 1.001 of them.
fn turns(x: f64) -> u128 {
    let (mantissa, exponent, sign) = num_traits::Float::integer_decode(x);
    // With x = mantissa·2^exponent, the bits of 1/2π down to 2^−exponent make whole turns, and those
    // past the next 192 make less than 2^(53 − 192). An x below 2⁻¹⁴⁰ is less than a unit.
    let Ok(start) = usize::try_from(exponent + 64 * WHOLE_LIMBS as i16) else { return 0 };
    let product = |at: usize| {
        let [high, low] = [at, at + 1].map(|at| u128::from(TURNS_PER_RADIAN[start / 64 + at]));
        ((high << 64 | low) << (start % 64) >> 64) * u128::from(mantissa)
    };
    let size = (product(0) << 64).wrapping_add(product(1)).wrapping_add(product(2) >> 64);
    if sign < 0 { size.wrapping_neg() } else { size }
}

impl Angle {
    #[inline(always)]
    fn of(x: Twofold) -> Angle {
        let size = x.high.abs();
        if size < MOST_BY_STEPS {
            // The first two products have at most 26 + 27 bits. Unless k is 0, `high` is above 2⁻⁹,
            // so both differences are multiples of 2⁻⁶¹ below 2⁻⁸, and exact too. |k| ≤ 326·size, so
            // in units of 2⁻¹⁰⁶·size the last product costs 0.64, its difference 1.64, and the
            // step's own error 0.16.
            let (k, steps) = nearest_whole(x.high * STEPS_PER_RADIAN);
            let error = STEPS_ERROR * size + x.error;
            let rest =
                Twofold::near(x.high - k * STEP[0] - k * STEP[1], x.low - k * STEP[2], error);
            if rest.high.abs() >= LEAST_SHARE * size || x.error != 0.0 {
                return Angle { steps: steps as usize, rest };
            }
        }
        Angle::by_turns(x)
    }

    /// Payne and Hanek's reduction, whose error does not grow with the argument.
    #[inline(never)]
    fn by_turns(x: Twofold) -> Angle {
        if !x.is_known() {
            return Angle { steps: 0, rest: Twofold::unknown() };
        }
        let total = turns(x.high).wrapping_add(turns(x.low));
        let steps = total.wrapping_add(1 << (STEP_BITS - 1)) >> STEP_BITS;
        let left = total.wrapping_sub(steps << STEP_BITS) as i128;
        // Its 118 bits are three floats of 53, 53 and 12, and each word brought 1.001 units of error.
        let top = (left >> 65) as i64 as f64 * power_of_two(65);
        let middle = ((left >> 12) as i64 & ((1 << 53) - 1)) as f64 * power_of_two(12);
        let bottom = Twofold::near((left as i64 & 0xfff) as f64, 0.0, 2.002);
        let units = Twofold::near(top, middle, 0.0).add(bottom);
        let rest = units.inexact_mul(PI).scaled(power_of_two(-127));
        Angle { steps: steps as usize, rest: Twofold { error: rest.error + x.error, ..rest } }
    }

    /// The sine of this angle and of `more` steps.
    #[inline(always)]
    fn sine(self, more: usize) -> Twofold {
        let steps = self.steps % (4 * STEPS) + more;
        let ((s, s_low), (c, c_low)) = (sine_of_steps(steps), sine_of_steps(steps + STEPS));
        let (h, l) = (self.rest.high, self.rest.low);
        let z = h * h;
        // Both series stop before a term below 0.01 of the units that follow.
        let cos_tail = z * (-0.5 + z * (1.0 / 24.0 - z * (1.0 / 720.0)));
        let sin_tail = (h * z) * (-1.0 / 6.0 + z * (1.0 / 120.0 - z * (1.0 / 5040.0)));
        // S is 0 or above 0.006 in size.
        let (linear, linear_low) = two_product(c, h);
        let (high, carry) = ordered_sum(s, linear);
        let lows = carry + (linear_low + (s_low + c_low * h));
        let low = (lows + c * (l + sin_tail)) + s * cos_tail;
        // In units of u·h²·|S|: the square, the outer sum and the product in `cos_tail`, its product
        // with S, the last sum and leaving out S's low word cost 0.51 each, and leaving out l·h
        // costs 1.01. That is below 4.1.
        // In units of u·|h|³: five roundings in `sin_tail`, four after it and leaving out C's low
        // word cost 0.17 each, and leaving out l·h²/2 costs 0.51. That is below 2.3.
        let own = (FIRST_ORDER * z + SECOND_ORDER) * (s.abs() + h.abs());
        // The slope is at most 1.
        Twofold::ordered(high, low, (own + self.rest.error + TINY) * SLACK)
    }
}

/// Both words of sin(`steps`·π/512).
#[inline(always)]
fn sine_of_steps(steps: usize) -> (f64, f64) {
    let within_half = steps % (2 * STEPS);
    let at = if within_half > STEPS { 2 * STEPS - within_half } else { within_half };
    let sign = [1.0, -1.0][steps / (2 * STEPS) % 2];
    (sign * SINES[at][0], sign * SINES[at][1])
}

/// The sine.
pub fn sin(x: Twofold) -> Twofold {
    if x.is(0.0) { x } else { Angle::of(x).sine(0) }
}

/// The cosine.
pub fn cos(x: Twofold) -> Twofold {
    if x.is(0.0) { Twofold::exact(1.0) } else { Angle::of(x).sine(STEPS) }
}

/// The tangent.
pub fn tan(x: Twofold) -> Twofold {
    let angle = Angle::of(x);
    if x.is(0.0) { x } else { angle.sine(0).inexact_div(angle.sine(STEPS)) }
}

/// The cotangent.
pub fn cot(x: Twofold) -> Twofold {
    let angle = Angle::of(x);
    angle.sine(STEPS).inexact_div(angle.sine(0))
}
