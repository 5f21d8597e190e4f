//! Roots of a low degree `k`, by Newton's iteration in fixed point.
//!
//! The radicand `m` is scaled so that its root is from 1/4 to 1/2, and then every power is a fraction.

use crate::ball::round::Unrounded;
use crate::ball::{Ball, Mag, Precision, bits};
use crate::interrupt;
use crate::limbs::{self, DIV_APPROX_ERROR, MUL_HIGH_ERROR, with_scratch};

/// A power of the root has up to twice the degree in leading zeros, which must be worked with.
pub(super) const MAX_LOW_DEGREE: u64 = 16;

/// The places to which one machine float is expected to give the root.
const START_PLACES: u64 = 52;

/// Shorter steps than this are too quick to be worth asking whether to stop.
const MIN_POLLED_LIMBS: usize = 64;

const _: () = assert!(MUL_HIGH_ERROR <= 2 && DIV_APPROX_ERROR <= 2);

/// Encloses the root of the positive midpoint of `x`, for a degree from 3 to [`MAX_LOW_DEGREE`].
pub(super) fn low_degree_root(x: &Ball, degree: u64, precision: Precision) -> Ball {
    let k = degree as i64;
    let scale = (x.exponent + k - 1).div_euclid(k) + 1;
    let (mantissa, exponent) = x.approximate();
    let start = (mantissa / (1_u64 << (k * scale - exponent)) as f64).powf(1.0 / k as f64);
    let iteration = Iteration { degree, start: ((start * (1_u64 << 62) as f64) as u64) << 2 };
    let places = precision.0 + 2;
    let len = iteration.limbs_for(places);
    with_scratch(2 * len, |scratch| {
        let (radicand, root) = scratch.split_at_mut(len);
        x.write_fixed(radicand, bits(len) - k * scale);
        let Some(error) = iteration.refine(root, radicand, places) else {
            return Ball::unbounded();
        };
        let (exponent, radius) = (scale - bits(len), error.mul_2exp(scale));
        Unrounded { negative: false, magnitude: root, exponent, radius }.round(precision)
    })
}

struct Iteration {
    degree: u64,
    /// The first guess, as a fraction of one limb.
    start: u64,
}

impl Iteration {
    fn limbs_for(&self, places: u64) -> usize {
        Precision(places + 2 * self.degree + 1).limbs()
    }

    /// Sets `root`, which is zero and has the limbs for `places`, and returns a bound on its error.
    /// `radicand` is as long, and rounded down. Gives up after an interrupt or a wild guess.
    fn refine(&self, root: &mut [u64], radicand: &[u64], places: u64) -> Option<Mag> {
        let (k, len) = (self.degree, root.len());
        let guess_places = (places + u64::from(k.ilog2()) + 6) / 2;
        let low = len - self.limbs_for(guess_places).min(len);
        if guess_places <= START_PLACES {
            root[len - 1] = self.start;
        } else {
            self.refine(&mut root[low..], &radicand[low..], guess_places)?;
        }
        // The guess g is from 0.248 to 0.502.
        let is_tame = (127..257).contains(&(root[len - 1] >> 55));
        if !is_tame || len >= MIN_POLLED_LIMBS && interrupt::check().is_err() {
            return None;
        }
        let (step, is_too_large) = with_scratch(3 * len, |scratch| {
            let (slope, dividend) = scratch.split_at_mut(len);
            let (spare, residual) = dividend.split_at_mut(len);
            power(slope, spare, &root[low..], k - 1);
            spare.fill(0);
            limbs::mul_high(residual, slope, &root[low..]);
            let is_too_large = limbs::sub_assign(residual, radicand) == 0;
            if !is_too_large {
                limbs::negate(residual);
            }
            limbs::mul_limb_assign(slope, k);
            (limbs::div_approx(dividend, slope), is_too_large)
        });
        // Each product passes on at most 0.51 of an error and adds 2 units, so both powers are
        // within 5 units and the residual within 6. The slope k g^(k-1) is above 2.6 * 4^(1-k), and
        // within 5k units. So a step below 2^-10 is within 2.4 * 4^(k-1) + 2 < 4^k units of the true
        // step s = (m - g^k) / (k g^(k-1)).
        let rounding = Mag::pow2(2 * k as i64 - bits(len));
        let size = Mag::pow2(limbs::bit_len(&step) as i64 - bits(len)) + rounding;
        if size > Mag::pow2(-10) {
            return None;
        }
        if is_too_large {
            limbs::sub_assign(root, &step);
        } else {
            limbs::add_assign(root, &step);
        }
        // With d = k s/g, which is below 1/4 in size, the root is g (1 + d)^(1/k). The second
        // derivative of (1 + d)^(1/k) is below 2/k in size, so g + s is within g d^2/k < 5k s^2.
        Some(rounding + size * size * Mag::from_u64(5 * k))
    }
}

/// Sets `out` to the leading limbs of a power from the second on, of a fraction at least half as long.
fn power(out: &mut [u64], spare: &mut [u64], base: &[u64], exponent: u64) {
    let mut bit = exponent.ilog2() - 1;
    limbs::sqr_high(out, base);
    loop {
        if exponent >> bit & 1 == 1 {
            spare.copy_from_slice(out);
            limbs::mul_high(out, spare, base);
        }
        let Some(next) = bit.checked_sub(1) else { return };
        bit = next;
        spare.copy_from_slice(out);
        limbs::sqr_high(out, spare);
    }
}
