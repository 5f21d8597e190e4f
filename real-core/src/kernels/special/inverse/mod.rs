//! Inverse functions, by Newton's method with a last step that proves an enclosure.

mod erf;
mod lambert;

pub use erf::{erf_inverse, erfc_inverse};
pub use lambert::{lambert_w, lambert_w_lower};

use crate::ball::{Ball, Mag, Precision};
use crate::interrupt;
use crate::kernels::Outcome;

/// With this many accurate bits, a ball's radius is small enough for one Newton step to carry.
const NARROW_BITS: i64 = 16;
/// Newton's method needs a few steps to settle, and then one for each doubling of the precision.
const MAX_STEPS: usize = 64;
/// The precision of the first steps.
const FIRST_BITS: u64 = 56;

/// An equation `f(w) = 0`.
trait Equation {
    /// `f(w) / f'(w)` at an exact `w`, with an error near `|w| / 2^precision`.
    fn correction(&self, w: &Ball, precision: Precision) -> Outcome;
    /// A bound on `|f'' / f'|` over the ball; infinite if `f'` may be zero there.
    fn bend(&self, w: &Ball) -> Mag;
}

/// Encloses a root near `guess`, with no zero of `f'` between it and the last iterate; unbounded if
/// the steps do not settle.
fn solve(equation: &impl Equation, guess: Ball, precision: Precision) -> Outcome {
    let (mut w, mut bits) = (guess.midpoint(), FIRST_BITS.min(precision.0));
    for _ in 0..MAX_STEPS {
        // The bend may count as much as `1/|w|` or far more, and then so many more bits are needed.
        let sharpness = (equation.bend(&w) * w.upper_abs()).exponent().clamp(0, 1 << 32) as u64;
        let working = Precision(bits + sharpness + 8);
        let correction = equation.correction(&w, working)?;
        if !correction.is_finite() || interrupt::check().is_err() {
            break;
        }
        let step = correction.upper_abs();
        let bend = equation.bend(&w.clone().widened(step.mul_2exp(1)));
        let next = w.sub(&correction, working);
        // Let `d` be the correction and `B` the bend within `2|d|` of `w`, with `B |d| <= 1/8`. There
        // `f'(w + h) / f'(w)` is within `exp(B |h|) - 1 <= 1.14 B |h|` of 1. So `f(w + h) / f'(w)` is
        // within `0.57 B h^2 <= 2.3 B d^2 < |d|` of `d + h`. It changes sign between `h = ±2d`, at
        // an `h` that is as close as that to `-d`.
        let error = (bend * step * step).mul_2exp(2);
        let is_proved = bend * step <= Mag::pow2(-3);
        let floor = w.upper_abs().mul_2exp(-(precision.0 as i64)).max(correction.radius());
        if is_proved && bits >= precision.0 && error <= floor {
            return Ok(next.widened(error).rounded(precision));
        }
        // The next precision is the largest of `precision / 2^i` that one step can reach. Where the
        // equation's own radius is what is left, no more steps can help but the last.
        let right = (w.upper_abs().exponent() - error.exponent()).clamp(0, bits as i64) as u64;
        let is_blurred = correction.radius() > w.upper_abs().mul_2exp(-(bits as i64));
        bits = precision.0;
        while bits > FIRST_BITS && bits > 2 * right && !(is_blurred && error <= floor) {
            bits = bits / 2 + 4;
        }
        w = next.midpoint();
    }
    Ok(Ball::unbounded())
}
