//! The operations on balls, for operands that are known to be in the domain.

use std::cmp::Ordering;

use super::{Binary, Unary};
use crate::ball::{Ball, Mag, Precision};
use crate::exact::Rational;
use crate::kernels::elementary;
use crate::limbs::Int;

impl Unary {
    /// An operation that needs a decision gives only a loose enclosure here.
    pub fn enclose(self, x: &Ball, precision: Precision) -> Ball {
        match self {
            Unary::Neg => x.clone().neg(),
            Unary::Shift(bits) => x.clone().mul_2exp(bits.into()),
            Unary::Reciprocal => Ball::one().div(x, precision),
            Unary::Power(2) => x.sqr(precision),
            Unary::Power(n) => x.pow(&Int::from(i64::from(n)), precision),
            Unary::Root(2) | Unary::RootOfSize => x.sqrt(precision),
            Unary::Root(k) if k % 2 == 0 => x.root(k.into(), precision),
            Unary::Root(k) => odd_root(x, k.into(), precision),
            Unary::Kernel(function) => {
                function.kernel().map_or_else(Ball::unbounded, |kernel| (kernel.ball)(x, precision))
            }
            // Rounding moves a value by at most 1.
            Unary::Round(_) => x.clone().widened(Mag::ONE),
            Unary::Whole(_) => x.clone(),
            Unary::Sign | Unary::Test(_) => Ball::unbounded(),
        }
    }
}

fn odd_root(x: &Ball, k: u64, precision: Precision) -> Ball {
    match x.sign() {
        Some(Ordering::Less) => x.clone().neg().root(k, precision).neg(),
        Some(_) => x.root(k, precision),
        None if !x.is_finite() => Ball::unbounded(),
        // The root is odd and increasing, so it is no larger in size than the root of the largest size.
        None => Ball::around_zero(Ball::from(x.upper_abs()).root(k, Precision(32)).upper_abs()),
    }
}

fn short_whole(x: &Ball) -> Option<i64> {
    (x.upper_abs().exponent() <= 62).then(|| Rational::floor_of_exact(x)?.to_i64()).flatten()
}

impl Binary {
    /// For `Pow`, this is the power of the base's size.
    #[inline]
    pub fn enclose(self, x: &Ball, y: &Ball, precision: Precision) -> Ball {
        match self {
            Binary::Add => x.add(y, precision),
            Binary::Sub => x.sub(y, precision),
            Binary::Mul if std::ptr::eq(x, y) => x.sqr(precision),
            Binary::Mul => x.mul(y, precision),
            Binary::Div => x.div(y, precision),
            Binary::Pow => {
                // An exponent within the range has at most 61 bits before the point.
                let longer = precision + (y.upper_abs().exponent().clamp(0, 61) as u64 + 16);
                elementary::exp(&elementary::ln(&x.clone().abs(), longer).mul(y, longer), precision)
            }
            Binary::Kernel(function) => function
                .pair_kernel()
                .map_or_else(Ball::unbounded, |kernel| (kernel.ball)(x, y, precision)),
            Binary::Scale if x.is_zero() => Ball::zero(),
            Binary::Scale => short_whole(y).map_or_else(Ball::unbounded, |n| x.clone().mul_2exp(n)),
            Binary::Exponent => Ball::unbounded(),
            Binary::Min => x.min(y, precision),
            Binary::Max => x.max(y, precision),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Rounding;

    const PRECISION: Precision = Precision(64);

    #[test]
    fn an_undecided_rounding_contains_both_neighbours() {
        let half = Ball::from_f64(0.5).widened(Mag::pow2(-2));
        let rounded = Unary::Round(Rounding::Away).enclose(&half, PRECISION);
        assert!(rounded.contains(&Ball::zero()) && rounded.contains(&Ball::one()));
    }

    #[test]
    fn an_odd_root_across_zero_contains_both_ends() {
        let root =
            Unary::Root(3).enclose(&Ball::from(-13_i64).widened(Mag::from_u64(14)), PRECISION);
        assert!(root.contains(&Ball::from(-3_i64)) && root.contains(&Ball::one()));
    }
}
