//! Newton's method for reciprocals, quotients and square roots.
//!
//! Numbers here are in fixed point. A *value* of precision `n` has `n` limbs of fraction and one of
//! integer; an *operand* has only a fraction, and stands for anything that begins with it.
//! A *unit* is `B^-n`. Every value is within [`ERROR`] units of the truth.
//!
//! All three use one step, from precision `h` to `n < 2h`: `y' = y + x (a - y d)`. Its
//! second-order error, a few `ERROR^2 B^-2h`, is then below `2^-40` units.

use super::div::long_division;
use super::mul::mul_window;
use super::scratch::Scratch;
use super::sqrt::long_sqrt;
use super::tuning::Thresholds;
use super::{add_assign, negate, shr_into, sub_assign, top_limbs};

/// The bound, in units, on the error of every result in this file.
pub(super) const ERROR: u64 = 64;

type Room = Scratch<128>;

/// The precision from which one step reaches `n`.
fn half(n: usize) -> usize {
    n / 2 + 1
}

/// Raises `value` from precision `h` to `n`, where its top limbs hold `y` and the rest are zero.
///
/// `residual` holds the low `n - h + 1` limbs of `y d - a` in units, and is used up. The true
/// residual is within `ERROR * B^(n-h)` units of zero, so these limbs give it in two's complement.
/// `x <= 2 + 2^-40` has precision `h`. An error of `r` units in the residual leaves one of
/// `x r + 2` units in the value, the 2 being that of the product here.
fn correct(value: &mut [u64], residual: &mut [u64], x: &[u64]) {
    let is_short = residual[residual.len() - 1] >> 63 == 1;
    if is_short {
        negate(residual);
    }
    let mut room = Room::new();
    let correction = room.limbs(residual.len());
    mul_window(correction, residual, x, x.len() - 1);
    if is_short {
        add_assign(value, correction);
    } else {
        sub_assign(value, correction);
    }
}

/// Raises a reciprocal of `d` from precision `h` to `n`, where `d` has `n` limbs of fraction.
///
/// Cutting `d` there moves `x d` by 2 units at most and the product loses 2 more, so the error is
/// below `2 * 4 + 2 + 1 = 11` units. The 1 in `x d - 1` lies above the residual's limbs.
fn refine_reciprocal(value: &mut [u64], x: &[u64], d: &[u64]) {
    let (n, h) = (value.len() - 1, x.len() - 1);
    value[n - h..].copy_from_slice(x);
    let mut room = Room::new();
    let residual = room.limbs(n - h + 1);
    mul_window(residual, x, d, h);
    correct(value, residual, x);
}

/// Sets the zeroed `value`, of precision `n >= 2`, to `1 / d` within 11 units, for an operand
/// `d >= 1/2` of `n` limbs or more.
pub(super) fn reciprocal(value: &mut [u64], d: &[u64]) {
    let n = value.len() - 1;
    let mut room = Room::new();
    if n < Thresholds::current().newton_div / 2 {
        // Cutting `d` adds less than 4 units, and rounding down takes less than 1.
        let one = room.limbs(2 * n + 1);
        one[2 * n] = 1;
        return long_division(value, one, top_limbs(d, n));
    }
    let x = room.limbs(half(n) + 1);
    reciprocal(x, d);
    refine_reciprocal(value, x, top_limbs(d, n));
}

/// Sets the zeroed `value`, of precision `n >= 3`, to `a / d`, for operands of `n` limbs with
/// `d >= 1/2` (Karp and Markstein).
pub(super) fn quotient(value: &mut [u64], a: &[u64], d: &[u64]) {
    let (n, h) = (a.len(), half(a.len()));
    let mut room = Room::new();
    let (x, residual) = room.limbs(n + 2).split_at_mut(h + 1);
    reciprocal(x, d);
    // y = a x is within 11 + 2 + 2 units of precision h.
    let y = &mut value[n - h..];
    mul_window(y, x, top_limbs(a, h), h);
    // Cutting `d` and the product each take under 2 units from the residual, and cutting `a` adds
    // under 1. So the error is below 11 units, as for a reciprocal.
    mul_window(residual, y, d, h);
    sub_assign(residual, &a[..residual.len()]);
    correct(value, residual, x);
}

/// Sets the zeroed `value`, of precision `n >= 3`, to the root of an operand `a >= 1/4` of at least
/// `n + 2` limbs. With `inverse`, zeroed and of the same precision, sets that to one over the root.
pub(super) fn root(value: &mut [u64], inverse: Option<&mut [u64]>, a: &[u64]) {
    let (n, h) = (value.len() - 1, half(value.len() - 1));
    let mut room = Room::new();
    let (x, rest) = room.limbs(n + h + 3).split_at_mut(h + 1);
    let (half_x, residual) = rest.split_at_mut(h + 1);
    let y = &mut value[n - h..];
    if h < Thresholds::current().newton_sqrt / 2 {
        // The root is short by under 2 units, which moves its reciprocal by under 9: 20 in all.
        let mut room = Room::new();
        let square = room.limbs(2 * h);
        square.copy_from_slice(top_limbs(a, 2 * h));
        long_sqrt(&mut y[..h], square);
        reciprocal(x, &y[..h]);
    } else {
        root(y, Some(x), a);
    }
    // The product takes under 2 units from the residual y^2 - a, and cutting `a` adds under 1.
    // The multiplier x / 2 is at most about 1, so the root's error is below 2 + 2 + 1 = 5 units.
    mul_window(residual, y, y, 2 * h - n);
    sub_assign(residual, &top_limbs(a, n)[..residual.len()]);
    shr_into(half_x, x, 1);
    correct(value, residual, half_x);
    if let Some(inverse) = inverse {
        // Those 5 units move the reciprocal by under 21, so its error is below 32.
        refine_reciprocal(inverse, x, value);
    }
}
