//! Multiplication and squaring.

use crate::ball::round::Unrounded;
use crate::ball::window::{Loss, Window, by_window};
use crate::ball::{Ball, MAX_EXPONENT, Mag, Precision, bits};
use crate::limbs::{self, MUL_HIGH_ERROR, top_limbs, with_scratch};

impl Ball {
    /// `self * other`.
    pub fn mul(&self, other: &Ball, precision: Precision) -> Ball {
        let (a, b): (&[u64], &[u64]) = (&self.fraction, &other.fraction);
        let (&[.., a_top], &[.., b_top]) = (a, b) else {
            return Ball::around_zero(self.upper_abs() * other.upper_abs());
        };
        let radius = spread(self, a_top, other, b_top);
        let (negative, exponent) =
            (self.negative != other.negative, self.exponent + other.exponent);
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let product = Multiplication { short, long, negative, exponent, radius };
        let (kept, exact) = (precision.useful_between(exponent, radius).limbs(), a.len() + b.len());
        let len = if kept < exact { kept } else { exact };
        by_window!(len, W => product.short::<W>(), product.long(len))
    }

    /// `self * self`.
    #[inline]
    pub fn sqr(&self, precision: Precision) -> Ball {
        self.mul(self, precision)
    }

    /// `self * factor`.
    pub fn mul_u64(&self, factor: u64, precision: Precision) -> Ball {
        self.mul(&Ball::from(factor), precision)
    }
}

/// The most by which a product can differ from that of the midpoints, given their top limbs.
///
/// This is `|a| s + |b| r + r s` for radii `r` and `s`, which a corner attains. It is one sum in
/// fixed point because five operations on `Mag` would take longer than a short product.
#[inline]
fn spread(a: &Ball, a_top: u64, b: &Ball, b_top: u64) -> Mag {
    /// Far below the exponent of any term that is not zero.
    const ABSENT: i64 = -3 * MAX_EXPONENT;
    // A midpoint other than zero has a finite radius. Each term is below 2^62 of its unit.
    let ((r, r_unit), (s, s_unit)) = (a.radius.parts(), b.radius.parts());
    let (first, first_unit) =
        (((a_top >> 34) + 1) * s, if s == 0 { ABSENT } else { a.exponent - 30 + s_unit });
    let (second, second_unit) =
        (((b_top >> 34) + 1) * r, if r == 0 { ABSENT } else { b.exponent - 30 + r_unit });
    let (third, third_unit) = ((r * s) >> 2, if r * s == 0 { ABSENT } else { r_unit + s_unit + 2 });
    let unit = if first_unit > second_unit { first_unit } else { second_unit };
    let unit = if third_unit > unit { third_unit } else { unit };
    if unit == ABSENT {
        return Mag::ZERO;
    }
    let aligned =
        |term: u64, own_unit: i64| if own_unit > unit - 64 { term >> (unit - own_unit) } else { 0 };
    // Each term is short by less than one unit.
    Mag::scaled_up(
        aligned(first, first_unit) + aligned(second, second_unit) + aligned(third, third_unit) + 3,
        unit,
    )
}

/// `±0.short * 0.long * 2^exponent ± radius`, for fractions that are not zero.
struct Multiplication<'a> {
    short: &'a [u64],
    long: &'a [u64],
    negative: bool,
    exponent: i64,
    radius: Mag,
}

impl Multiplication<'_> {
    fn short<const W: usize>(&self) -> Ball {
        let product = Window::<W>::load(self.short, 0).mul(Window::load(self.long, 0));
        // Cutting the fractions costs two units of the guard limb. Their top limbs' product is
        // kept in full and is at least 1/4.
        let loss = Loss::unless(self.short.len() + self.long.len() <= W);
        let zeros = (!product.0[W - 1] >> 63) as u32;
        product.shl(zeros, 0).finish(self.negative, self.exponent - zeros as i64, self.radius, loss)
    }

    fn long(&self, len: usize) -> Ball {
        let &Multiplication { short, long, negative, exponent, mut radius } = self;
        // Both fractions are below 1, so cutting either costs less than one unit of `len` limbs.
        let mut units = u64::from(short.len() > len) + u64::from(long.len() > len);
        let (a, b) = (top_limbs(long, len), top_limbs(short, len));
        let is_full = a.len() + b.len() <= len + 1;
        let product_len = if is_full { a.len() + b.len() } else { len };
        with_scratch(product_len, |product| {
            match (is_full, std::ptr::eq(a, b)) {
                (true, false) => limbs::mul(product, a, b),
                (true, true) => limbs::sqr(product, a),
                (false, false) => limbs::mul_high(product, a, b),
                (false, true) => limbs::sqr_high(product, a),
            }
            if !is_full {
                units += MUL_HIGH_ERROR;
            }
            radius += Mag::scaled_up(units, exponent - bits(len));
            let exponent = exponent - bits(product_len);
            Unrounded { negative, magnitude: product, exponent, radius }
                .round(Precision(bits(len) as u64))
        })
    }
}
