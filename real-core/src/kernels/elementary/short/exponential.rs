//! `exp` and `ln` by the table of logarithms.

use super::fixed::{Fixed, Width};
use super::polynomial::Polynomial;
use super::{shift, take_entry};
use crate::ball::Ball;
use crate::kernels::constants::Geometry;
use crate::kernels::tables::{LEVEL_BITS, LEVEL_LEN, LN2, LOG_LEVELS, LOGARITHMS};
use crate::limbs::DIV_APPROX_ERROR;

/// The product of one factor `1 + j/2^k` from each level has this many places.
const FACTOR_PLACES: i64 = (LEVEL_BITS as usize * LOG_LEVELS * (LOG_LEVELS + 1) / 2) as i64;
/// The leading zeros that the levels leave.
const ZEROS: u32 = LEVEL_BITS * LOG_LEVELS as u32;

pub fn exp<const LEN: usize>(x: &Ball, width: Width<LEN>) -> Ball {
    let mut rest = Fixed::zero();
    let mut doublings = rest.set_to_remainder(x, &LN2, width);
    if x.has_negative_midpoint() {
        rest.negate_guarded(width);
        rest.add_constant(&LN2, 1, width);
        doublings = -doublings - 1;
    }
    let (mut left, mut factor) = (rest.leading(), 1);
    for (level, entries) in LOGARITHMS.iter().enumerate() {
        let j = take_entry(entries, level, &mut left);
        rest.sub_entry(&entries[j], width);
        factor *= (1 << shift(level)) + j as u64;
    }
    let mut value = Fixed::zero();
    let series_error = if width.is_long() {
        // exp = sinh + sqrt(1 + sinh^2), whose slope in sinh is below 2.
        let sinh_error = odd_series(&Polynomial::SINH, &mut value, &rest, width);
        let mut cosh = value;
        let cosh_error = cosh.complement(Geometry::Hyperbolic, width);
        value.add(&cosh, width);
        2 * sinh_error + cosh_error
    } else {
        let error = Polynomial::EXP.times(&mut value, &rest, &rest, ZEROS, width);
        value.add(&rest, width);
        value.set_integer(1);
        error
    };
    value.scale(factor, width);
    // The rest is off by 2 from the remainder and 1 from each entry, and the slope there is below
    // 2. The factor is below 2 as well.
    let error = 2 * (2 * (2 + LOG_LEVELS as u64) + series_error);
    value.finish(width, doublings - FACTOR_PLACES, width.units(error).mul_2exp(doublings))
}

pub fn ln<const LEN: usize>(x: &Ball, width: Width<LEN>) -> Ball {
    let exponent = x.midpoint_exponent();
    let mut top = x.parts().1.last().copied().expect("the midpoint is positive");
    let (mut factor, mut sum) = (1, Fixed::zero());
    if x.parts().1.len() == 1 && top << (LEVEL_BITS + 1) == 0 {
        // The midpoint is 2^(exponent - 1) (1 + j/32). The entry is off by 1, and ln 2's multiple by 2.
        sum.add_entry(&LOGARITHMS[0][(top << 1 >> (64 - LEVEL_BITS)) as usize], width);
        sum.add_constant(&LN2, exponent - 1, width);
        return sum.finish(width, 0, width.units(3));
    }
    for (level, entries) in LOGARITHMS.iter().enumerate() {
        // The fraction of x times the factors so far stays below (top + 1) / 2^64, and so below 1.
        let step = (top >> shift(level)) + 1;
        let j = (!top / step).min(LEVEL_LEN as u64 - 1);
        top += j * step;
        factor *= (1 << shift(level)) + j;
        sum.add_entry(&entries[j as usize], width);
    }
    let mut shortfall = Fixed::zero();
    shortfall.set_to_product(x, -exponent - FACTOR_PLACES, factor, width);
    shortfall.negate_guarded(width);
    shortfall.set_integer(0);
    let mut series = Fixed::zero();
    let series_error = if width.is_long() {
        // -ln(1 - s) = 2 atanh(s / (2 - s)), and the slope of atanh is below 2.
        let (mut ratio, mut divisor) = (shortfall, Fixed::zero());
        divisor.set_integer(2);
        divisor.sub(&shortfall, width);
        ratio.divide_by_larger(&divisor, width);
        let error = odd_series(&Polynomial::ATANH, &mut series, &ratio, width);
        sum.add(&series, width);
        2 * (error + 2 * DIV_APPROX_ERROR)
    } else {
        sum.add(&shortfall, width);
        Polynomial::LOG.times(&mut series, &shortfall, &shortfall, ZEROS, width)
    };
    sum.add(&series, width);
    sum.negate(width);
    sum.add_constant(&LN2, exponent, width);
    // The shortfall is off by 2, where the slope is below 2; each entry by 1; the multiple of ln 2
    // by 2.
    sum.finish(width, 0, width.units(4 + LOG_LEVELS as u64 + 2 + series_error))
}

/// Sets `out`, which is zero, to `sinh` or `atanh` of a reduced `x`, and returns the error in units.
fn odd_series<const LEN: usize>(
    series: &Polynomial,
    out: &mut Fixed<LEN>,
    x: &Fixed<LEN>,
    width: Width<LEN>,
) -> u64 {
    let mut square = *x;
    // The slope in the square is below 1.
    let error = square.multiply(x, width) + series.times(out, &square, x, 2 * ZEROS, width);
    out.add(x, width);
    error
}
