//! Every estimate must enclose the value that exact fractions give.

use num_rational::BigRational;
use num_traits::Signed;

use super::{Estimate, Rough, Twofold};
use crate::ball::{Ball, Mag, Precision};
use crate::{Ieee, Rounding};

fn fraction(x: f64) -> Option<BigRational> {
    BigRational::from_float(x)
}

trait Enclosure: Estimate + std::fmt::Debug {
    /// The midpoint and the radius, unless nothing is known.
    fn ball(self) -> Option<(BigRational, BigRational)>;
}

impl Enclosure for Rough {
    fn ball(self) -> Option<(BigRational, BigRational)> {
        let radius = fraction(self.share)? * fraction(self.size)?;
        assert!(self.value.abs() <= self.size, "{self:?}");
        Some((fraction(self.value)?, radius))
    }
}

impl Enclosure for Twofold {
    fn ball(self) -> Option<(BigRational, BigRational)> {
        let ball = (fraction(self.high)? + fraction(self.low)?, fraction(self.error)?);
        assert_eq!(self.high + self.low, self.high);
        Some(ball)
    }
}

/// An estimate of a random size, and a number at one end of its enclosure.
fn operand<T: Enclosure>(random: &mut fastrand::Rng, exponent: i32) -> (T, BigRational) {
    let mut float = |exponent: i32| {
        let scale = 2_f64.powi(exponent / 2) * 2_f64.powi(exponent - exponent / 2);
        (f64::from(random.i32(..)) + random.f64()) / 2_f64.powi(31) * scale
    };
    let (high, low, small, large) =
        (float(exponent), float(exponent - 54), float(exponent - 104), float(exponent - 1));
    let estimate = match random.u8(0..6) {
        0 => T::exact(high),
        1 => T::near(high, low, 0.0),
        2 => T::exact(high).add(T::exact(low)),
        3 => T::near(high, low, small.abs()),
        4 => T::near(high, 0.0, f64::MIN_POSITIVE),
        _ => T::near(high, low, large.abs()),
    };
    let (middle, radius) = estimate.ball().unwrap();
    (estimate, if random.bool() { middle + radius } else { middle - radius })
}

fn encloses_every_operation<T: Enclosure>() {
    const EXPONENTS: [i32; 12] = [0, 0, 0, 0, 1, -30, 440, -440, -520, 520, -1040, 1020];
    let (mut random, mut known) = (fastrand::Rng::with_seed(7), 0);
    for _ in 0..2000 {
        let [(x, a), (y, b)] = [(); 2].map(|()| {
            let exponent = EXPONENTS[random.usize(..EXPONENTS.len())];
            operand::<T>(&mut random, exponent)
        });
        let results =
            [(x.add(y), &a + &b), (x.mul(y), &a * &b), (x.div(y), &a / &b), (x.abs(), a.abs())];
        for (at, (estimate, value)) in results.into_iter().enumerate() {
            if let Some((middle, radius)) = estimate.ball() {
                assert!((middle - value).abs() <= radius, "operation {at} on {x:?} and {y:?}");
                known += 1;
            }
        }
        if let Some((middle, radius)) = x.sqrt().ball() {
            let (least, most) = (&middle - &radius, middle + radius);
            assert!(!a.is_negative() && a <= &most * &most, "{x:?}");
            assert!(least.is_negative() || &least * &least <= a, "{x:?}");
        }
    }
    assert!(known > 5500, "only {known} estimates said anything");
}

#[test]
fn rough_estimates_enclose() {
    encloses_every_operation::<Rough>();
}

#[test]
fn twofold_estimates_enclose() {
    encloses_every_operation::<Twofold>();
}

#[test]
fn a_rough_product_counts_the_product_of_its_errors() {
    let about_one = Rough { value: 1.0, size: 1.0, share: 0.25 };
    let (middle, radius) = about_one.mul(about_one).ball().unwrap();
    assert!(middle + radius >= fraction(1.25 * 1.25).unwrap());
}

fn knows_nothing_of_what_has_no_value<T: Estimate>() {
    let [zero, one] = [0.0, 1.0].map(T::exact);
    let lost = [f64::NAN, f64::INFINITY].map(T::exact);
    for bad in lost.into_iter().chain([one.div(zero), zero.div(zero), one.neg().sqrt()]) {
        let uses = [bad, bad.mul(zero), zero.mul(bad), one.div(bad), zero.div(bad), bad.sqrt()];
        for result in uses.into_iter().chain([bad.min(one), bad.max(one), bad.sub(bad)]) {
            assert_eq!((result.sign(), result.add(one).sign()), (None, None));
        }
    }
}

#[test]
fn nothing_is_known_of_what_has_no_value() {
    knows_nothing_of_what_has_no_value::<Rough>();
    knows_nothing_of_what_has_no_value::<Twofold>();
}

#[test]
fn exact_operands_give_exact_results_where_they_fit() {
    let [three, seven, tenth] = [3.0, 7.0, 0.1].map(Twofold::exact);
    let long = tenth.mul(seven);
    assert!(long.low != 0.0 && long.div(seven).is(0.1) && long.div(long).is(1.0));
    assert!(tenth.mul(tenth).sqrt().is(0.1) && three.mul(seven).div(three).is(7.0));
    assert!(long.div(Twofold::exact(-4.0)).mul(Twofold::exact(4.0)).add(long).is(0.0));
    assert!(seven.div(three).error > 0.0 && seven.sqrt().error > 0.0);
}

const ROUNDINGS: [Rounding; 5] =
    [Rounding::Nearest, Rounding::Away, Rounding::Floor, Rounding::Ceil, Rounding::Trunc];

/// Checks the five roundings of points between each of many floats and the next one outward.
fn rounds_between_neighbours(
    format: Ieee,
    value: fn(u64) -> f64,
    of_estimate: fn(Twofold, Rounding) -> Option<u64>,
) {
    let mut random = fastrand::Rng::with_seed(3);
    let (binade, sign_bit) = (1 << (format.digits - 1), 1 << (format.width - 1));
    let (infinity, mut estimated) = (sign_bit - binade, 0);
    for _ in 0..3000 {
        let inner = match random.u8(0..8) {
            0 => random.u64(0..3),
            1 => infinity - 1,
            2 => random.u64(1..infinity / binade) * binade - random.u64(0..2),
            _ => random.u64(..infinity),
        };
        let (outer, sign) = (inner + 1, if random.bool() { sign_bit } else { 0 });
        let from = if outer == infinity { inner - 1 } else { inner };
        let gap = Ball::from_f64(value(from + 1) - value(from));
        // The point is `halves` half gaps out, and then `nudge` tiny steps.
        let (halves, nudge) =
            [(0, 0), (0, 1), (1, -1), (1, 0), (1, 1), (2, -1_i64)][random.usize(..6)];
        let step = gap.clone().mul_2exp(-random.i64(2..40));
        let size = [
            gap.mul_u64(halves, Precision::EXACT).mul_2exp(-1),
            step.mul(&nudge.into(), Precision::EXACT),
        ]
        .iter()
        .fold(Ball::from_f64(value(inner)), |sum, term| sum.add(term, Precision::EXACT));
        if size.is_zero() {
            continue;
        }
        let point = if sign == 0 { size } else { size.neg() };
        let blurred = point.clone().widened(step.upper_abs().mul_2exp(-2));
        let [nearest, away] = match (halves, nudge) {
            (1, 0) => [outer & !1, outer],
            (0, _) | (1, -1) => [inner; 2],
            _ => [outer; 2],
        };
        let up = if (halves, nudge) == (0, 0) { inner } else { outer };
        let [floor, ceil] = if sign == 0 { [inner, up] } else { [up, inner] };
        for (rounding, bits) in ROUNDINGS.into_iter().zip([nearest, away, floor, ceil, inner]) {
            let expected = Some(bits | sign);
            let is_open = nudge == 0 && (halves == 1) == rounding.is_to_nearest();
            for (ball, expected) in [(&point, expected), (&blurred, expected.filter(|_| !is_open))]
            {
                assert_eq!(format.round(ball, rounding), expected, "{ball:?} {rounding:?}");
                let estimate = Twofold::from(ball);
                assert!(Ball::from(estimate).contains(ball));
                let answer = of_estimate(estimate, rounding);
                assert!(answer.is_none() || answer == expected, "{estimate:?} {rounding:?}");
                estimated += u32::from(answer.is_some());
            }
        }
    }
    assert!(estimated > 12_000, "only {estimated} estimates were rounded");
}

#[test]
fn balls_and_estimates_round_to_the_right_neighbour() {
    rounds_between_neighbours(Ieee::F64, f64::from_bits, |x, rounding| {
        x.to_f64(rounding).map(f64::to_bits)
    });
    rounds_between_neighbours(
        Ieee::F32,
        |bits| f32::from_bits(bits as u32).into(),
        |x, rounding| Some(x.to_f32(rounding)?.to_bits().into()),
    );
}

#[test]
fn balls_far_outside_the_range_of_floats_round_to_its_ends() {
    let round = |ball: Ball| ROUNDINGS.map(|mode| Ieee::F64.round(&ball, mode).map(f64::from_bits));
    let (infinity, most) = (f64::INFINITY, f64::MAX);
    assert_eq!(
        round(Ball::one().mul_2exp(1 << 60)),
        [infinity, infinity, most, infinity, most].map(Some)
    );
    assert_eq!(round(Ball::one().mul_2exp(-1 << 60)), [0.0, 0.0, 0.0, 5e-324, 0.0].map(Some));
    assert_eq!(round(Ball::zero()), [Some(0.0); 5]);
    for unknown in
        [Ball::unbounded(), Ball::around_zero(Mag::pow2(-5000)), Ball::one().widened(Mag::ONE)]
    {
        assert_eq!(round(unknown), [None; 5]);
    }
}
