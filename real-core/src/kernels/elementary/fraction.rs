//! `exp`, `sin`, `cos` and `ln` of a ball that stands for a short fraction, which makes them cheaper.

use super::sin_cos::Wanted;
use crate::ball::{Ball, Mag, Precision};
use crate::interrupt;
use crate::kernels::constants::{Smooth, e};
use crate::kernels::convergent::short_convergent;
use crate::kernels::splitting::{ShrinkingSeries, log2_factorial};
use crate::kernels::{GUARD_BITS, ROUGH, splitting};
use crate::limbs::Int;

/// A fraction's parts are below 2 to this power.
const PART_BITS: i64 = 16;
/// Longer parts make longer products, so a part may be at most the precision over this.
const BITS_PER_UNIT: u64 = 16;
/// Each halving of an argument costs a product or two, so it is at most 2 to this power.
const MAX_HALVINGS: u32 = 6;
/// Below this precision, doubling a sine and a cosine back costs more than the fraction saves.
const MIN_DOUBLED: Precision = Precision(16_000);

/// A fraction that stands in for the size of a ball's midpoint.
#[derive(Clone, Copy, Debug)]
pub struct Fraction {
    numerator: u64,
    denominator: u64,
    /// How far it may be from that size. This is below 2^-20 of both 1 and the fraction.
    gap: Mag,
}

impl Fraction {
    /// A fraction within two radii of that size and short for this precision, if one shows.
    pub fn near(x: &Ball, precision: Precision) -> Option<Fraction> {
        let most = (precision.0 / BITS_PER_UNIT).min((1 << PART_BITS) - 1);
        let (numerator, denominator) = short_convergent(x, most)?;
        // That was a guess, and this is the proof.
        let multiple = x.midpoint().abs().mul_u64(denominator, Precision::EXACT);
        let excess = multiple.sub(&numerator.into(), ROUGH).upper_abs();
        let gap = excess.div_up(Ball::from(denominator).lower_abs());
        let allowed = x.radius().mul_2exp(1).min(Mag::pow2(-20 - PART_BITS));
        (gap <= allowed).then_some(Fraction { numerator, denominator, gap })
    }

    /// The least `h` that takes the fraction to at most `2^h / 2`, unless that is too many.
    fn halvings(self) -> Option<u32> {
        (0..=MAX_HALVINGS).find(|&h| 2 * self.numerator <= self.denominator << h)
    }

    /// The exponential of the midpoint of `x`, whose size this stands in for.
    pub fn exp(self, x: &Ball, precision: Precision) -> Option<Ball> {
        let Fraction { numerator, denominator, gap } = self;
        let (base, exponent) = if denominator == 1 {
            (e(precision + PART_BITS as u64), numerator)
        } else {
            let halvings = self.halvings()?;
            let terms =
                GroupedTerms::new(Parity::All, numerator, denominator << halvings, precision);
            (terms.sum(precision), 1 << halvings)
        };
        let exponent = Int::from(exponent);
        let value =
            base.pow(&if x.has_negative_midpoint() { -exponent } else { exponent }, precision);
        // The gap is below 1, so e^gap - 1 is below twice the gap.
        let error = value.upper_abs() * gap.mul_2exp(1);
        Some(value.widened(error))
    }

    /// The sine and cosine of the size. One that is not wanted may have few bits.
    pub fn sin_cos(self, wanted: Wanted, precision: Precision) -> Option<(Ball, Ball)> {
        let halvings = self.halvings().filter(|&h| h == 0 || precision >= MIN_DOUBLED)?;
        // A fraction this short cancels fewer bits than these against any multiple of π/2.
        let working = if halvings == 0 { precision } else { precision + 3 * PART_BITS as u64 };
        let (numerator, denominator) = (self.numerator, self.denominator << halvings);
        let ratio = GroupedTerms::new(Parity::Odd, numerator, denominator, working).sum(working);
        let mut sine = ratio.mul_u64(numerator, working).div_u64(denominator, working);
        let for_cosine = if halvings == 0 && wanted == Wanted::Sine { ROUGH } else { working };
        let mut cosine = Ball::one().sub(&sine.sqr(for_cosine), for_cosine).sqrt(for_cosine);
        for _ in 0..halvings {
            if interrupt::check().is_err() {
                return Some((Ball::unbounded(), Ball::unbounded()));
            }
            (sine, cosine) = (
                sine.mul(&cosine, working).mul_2exp(1),
                Ball::one().sub(&sine.sqr(working).mul_2exp(1), working),
            );
        }
        // Neither slope is steeper than 1.
        Some((sine.widened(self.gap), cosine.widened(self.gap)))
    }

    /// The logarithm of the size, to about this many bits after the point.
    pub fn ln(self, precision: Precision) -> Option<Ball> {
        let Fraction { numerator, denominator, gap } = self;
        // The slope is greatest at the lower of the two, which is above half of the fraction.
        let slope = Mag::from_u64(2 * denominator).div_up(Ball::from(numerator).lower_abs());
        Some(Smooth::new(0, numerator, denominator)?.ln(precision).widened(gap * slope))
    }
}

/// Which terms of the exponential's series are taken.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Parity {
    /// The sum is `exp(x)`.
    All,
    /// They alternate, and the sum is `sin(x) / x`.
    Odd,
}

/// A series after its leading 1, for `0 < x <= 1/2`, whose terms are taken `group` at a time.
///
/// Each term is `above / below(i)` times the last, which is at most a half. A group's ratio has its
/// own denominators and the numerators of the group before it, and its weight has the rest. So each
/// group is at most half of the last, and a tail is at most twice its first group, which is the
/// bound that `ShrinkingSeries` asks for times `above^group` over that group's denominators.
struct GroupedTerms {
    parity: Parity,
    above: u64,
    scale: u64,
    group: u64,
}

impl GroupedTerms {
    fn new(parity: Parity, numerator: u64, denominator: u64, precision: Precision) -> GroupedTerms {
        let power = if parity == Parity::Odd { 2 } else { 1 };
        let (above, scale) = (numerator.pow(power), denominator.pow(power));
        // n! passes 2^(4n) from n = 41 on, so even a search by doubling meets no larger factor.
        let largest_factor = denominator * (precision.0 / 2 + 256);
        let group = 63 / (power * (largest_factor.ilog2() + 1));
        GroupedTerms { parity, above, scale, group: group.max(1).into() }
    }

    fn sum(&self, precision: Precision) -> Ball {
        let (sum, denominator) = splitting::sum(self, precision.0);
        let working = precision + GUARD_BITS;
        // Groups of an even number of alternating terms are all negative.
        let sum = if self.parity == Parity::Odd && !self.alternates() { sum.neg() } else { sum };
        sum.div(&denominator, working).add(&Ball::one(), working)
    }

    /// What the factorial gains at each term of a group.
    fn factors(&self, k: u64) -> impl Iterator<Item = u64> {
        let parity = self.parity;
        ((k - 1) * self.group + 1..k * self.group + 1)
            .map(move |i| if parity == Parity::Odd { 2 * i * (2 * i + 1) } else { i })
    }
}

impl ShrinkingSeries for GroupedTerms {
    fn alternates(&self) -> bool {
        self.parity == Parity::Odd && self.group % 2 == 1
    }

    fn scale_by_numerator(&self, k: u64, value: &mut Int) {
        if k > 1 && self.above > 1 {
            *value *= self.above.pow(self.group as u32);
        }
    }

    fn scale_by_denominator(&self, k: u64, value: &mut Int) {
        if self.group > 1 {
            *value *= self.factors(k).map(|factor| factor * self.scale).product::<u64>();
        } else {
            // Alone, a term's denominator may be longer than a limb.
            self.factors(k).chain([self.scale]).for_each(|factor| *value *= factor);
        }
    }

    fn weight(&self, k: u64) -> u64 {
        let (mut sum, mut power) = (self.above, self.above);
        for (i, factor) in self.factors(k).enumerate().skip(1) {
            (sum, power) = (sum * factor * self.scale, power * self.above);
            sum = if self.parity == Parity::Odd && i % 2 == 1 { sum - power } else { sum + power };
        }
        sum
    }

    fn decay(&self, k: u64) -> f64 {
        let terms = k * self.group;
        let factors = if self.parity == Parity::Odd { 2 * terms + 1 } else { terms };
        log2_factorial(factors) + terms as f64 * (self.scale as f64).log2()
            - terms.saturating_sub(self.group) as f64 * (self.above as f64).log2()
    }
}
