//! `sin`, `cos` and `atan` by the table of arctangents.

use super::fixed::{Fixed, Width};
use super::polynomial::Polynomial;
use super::{shift, take_entry};
use crate::ball::{Ball, Mag};
use crate::kernels::constants::Geometry;
use crate::kernels::elementary::sin_cos::Wanted;
use crate::kernels::tables::{ARCTANGENTS, ATAN_LEVELS, HALF_PI, LEVEL_BITS, LEVEL_LEN};
use crate::limbs::DIV_APPROX_ERROR;

/// The leading zeros that the levels leave.
const ZEROS: u32 = LEVEL_BITS * ATAN_LEVELS as u32;

/// Multiplies `re + i im` by `2^k + ij`.
#[inline]
fn times_gaussian((re, im): (u64, u64), level: usize, j: u64) -> (u64, u64) {
    ((re << shift(level)) - im * j, (im << shift(level)) + re * j)
}

pub fn sin_cos<const LEN: usize>(x: &Ball, wanted: Wanted, width: Width<LEN>) -> (Ball, Ball) {
    let mut rest = Fixed::zero();
    let quarter_turns = rest.set_to_remainder(x, &HALF_PI, width);
    // Each entry is taken twice: the square of a Gaussian integer has a whole length.
    let (mut left, mut factor) = (rest.integer() << 63 | rest.leading() >> 1, (1, 0));
    for (level, entries) in ARCTANGENTS.iter().enumerate() {
        let j = take_entry(entries, level, &mut left);
        rest.sub_entry(&entries[j], width);
        rest.sub_entry(&entries[j], width);
        factor = times_gaussian(factor, level, j as u64);
    }
    let (mut square, mut sine, mut cosine) = (rest, Fixed::zero(), Fixed::zero());
    let square_error = square.multiply(&rest, width);
    let sine_error = Polynomial::SINE.times(&mut sine, &square, &rest, 2 * ZEROS - 2, width);
    sine.negate(width);
    sine.add(&rest, width);
    let cosine_error = if width.is_long() {
        cosine = sine;
        sine_error + cosine.complement(Geometry::Circular, width)
    } else {
        let error = Polynomial::VERSINE.at(&mut cosine, &square, 2 * ZEROS - 2, width);
        cosine.negate(width);
        cosine.set_integer(cosine.integer().wrapping_add(1));
        error
    };
    let (a, b) = factor;
    let length = a * a + b * b;
    cosine.rotate(&mut sine, a * a - b * b, 2 * a * b, width);
    // The rest is off by 2 from the remainder and 2 from each entry, and no slope exceeds 1. The
    // two series' slopes in the square sum to less than 1. Both parts of the factor are at most its
    // length, and the division adds 1.
    let error = 2 + 2 * ATAN_LEVELS as u64 + square_error + sine_error + cosine_error + 1;
    let finish = |value: &mut Fixed<LEN>, is_wanted: bool, negative: bool| {
        if !is_wanted {
            // The length has 61 bits, so its top 31 convert exactly.
            let size = value.upper_abs(width).div_up(Mag::from_u64(length >> 30)).mul_2exp(-30);
            return Ball::around_zero(size + width.units(error));
        }
        value.divide(length, width);
        if negative {
            value.negate(width);
        }
        value.finish(width, 0, width.units(error))
    };
    let (sine, cosine) =
        if quarter_turns % 2 == 0 { (&mut sine, &mut cosine) } else { (&mut cosine, &mut sine) };
    (
        finish(
            sine,
            wanted != Wanted::Cosine,
            (quarter_turns & 2 != 0) != x.has_negative_midpoint(),
        ),
        finish(cosine, wanted != Wanted::Sine, (quarter_turns + 1) & 2 != 0),
    )
}

pub fn atan<const LEN: usize>(x: &Ball, width: Width<LEN>) -> Ball {
    let exponent = x.midpoint_exponent().max(0);
    let (mut size, mut one) = (Fixed::zero(), Fixed::zero());
    size.set_to_midpoint(x, -exponent, width);
    one.set_bit(exponent as u64, width);
    // Either way 0 <= im <= re, and 1/2 <= re <= 1.
    let (re, im) = if exponent == 0 { (&mut one, &mut size) } else { (&mut size, &mut one) };
    let rough = |value: &Fixed<LEN>| value.integer() << 61 | value.leading() >> 3;
    let (mut rough_re, mut rough_im) = (rough(re), rough(im));
    let (mut factor, mut angle) = ((1, 0), Fixed::zero());
    for (level, entries) in ARCTANGENTS.iter().enumerate() {
        let (re_step, im_step) = (rough_re >> shift(level), rough_im >> shift(level));
        let j = (rough_im / re_step).min(LEVEL_LEN as u64 - 1);
        (rough_re, rough_im) = (rough_re + j * im_step, rough_im - j * re_step);
        factor = times_gaussian(factor, level, j);
        angle.add_entry(&entries[j as usize], width);
    }
    // Turning im + i re forward is turning re + i im back.
    im.rotate(re, factor.0, factor.1, width);
    let overshot = im.make_positive(width);
    im.divide_by_larger(re, width);
    let (ratio, mut square, mut excess) = (&*im, *im, Fixed::zero());
    let square_error = square.multiply(ratio, width);
    let series_error = Polynomial::ATAN.times(&mut excess, &square, ratio, 2 * ZEROS, width);
    let (gain, loss) = if overshot { (&excess, ratio) } else { (ratio, &excess) };
    angle.add(gain, width);
    angle.sub(loss, width);
    if exponent > 0 {
        angle.negate(width);
        angle.add_constant(&HALF_PI, 1, width);
    }
    // Cutting each part of a point at least 1/2 from zero turns it by at most 2. Each entry is off
    // by 1 and π/2 by 2, and the slopes in the ratio and in its square are below 1.
    let error = 4 + ATAN_LEVELS as u64 + 2 + DIV_APPROX_ERROR + square_error + series_error;
    angle.finish(width, 0, width.units(error))
}
