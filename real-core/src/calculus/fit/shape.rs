//! Finds the function's zeros and symmetry, which rule out some powers before the search starts.

use super::algebra::log2;
use super::samples::{NUDGE_BITS, Sample, Sampler, unshared_zero};
use super::{FIRST_PRECISION, Measure};
use crate::ball::{Ball, Mag};
use crate::error::Result;
use crate::exact::short_convergents;

/// For each extremum that the error is expected to have.
const GAPS_PER_EXTREMUM: usize = 8;
const LEAST_EXTREMA: usize = 8;
/// A zero is looked for among the fractions with a denominator up to this.
const LARGEST_DENOMINATOR: u64 = 1 << 16;
const BISECTIONS: usize = 64;

pub(super) struct Shape {
    /// Those whose coefficients need not be zero.
    pub powers: Vec<u32>,
    /// In order. They cover only half of the interval if the error is symmetric.
    pub samples: Vec<Sample>,
    /// Fractions other than 0 where the polynomial has to vanish with the function.
    pub zeros: Vec<(i64, u64)>,
}

impl Shape {
    /// The powers are in order.
    pub fn of(sampler: &mut Sampler, powers: &[u32]) -> Result<Shape> {
        let signs = sampler.ends.each_ref().map(|end| end.approximate().0);
        let extrema = match signs[0] < 0.0 && signs[1] > 0.0 {
            true => powers.last().map_or(0, |&last| last as usize + 1).min(2 * powers.len()),
            false => powers.len(),
        };
        let points = sampler.points(GAPS_PER_EXTREMUM * LEAST_EXTREMA.max(extrema + 1));
        let samples = points.iter().map(|x| sampler.sample(x, FIRST_PRECISION));
        let samples = samples.collect::<Result<_>>()?;
        let mut shape = Shape { powers: powers.into(), samples, zeros: Vec::new() };
        if sampler.measure == Measure::Relative {
            let has_origin = signs[0] <= 0.0 && signs[1] >= 0.0;
            let vanishes = has_origin && shape.share_zero_at_origin(sampler)?;
            shape.find_zeros(sampler, &points, vanishes)?;
        }
        shape.halve_if_symmetric();
        Ok(shape)
    }

    /// Drops the powers that vanish more slowly than the function at 0, and tells whether it does.
    fn share_zero_at_origin(&mut self, sampler: &mut Sampler) -> Result<bool> {
        let near = sampler.beside(&Ball::zero(), NUDGE_BITS);
        let [near, nearer] = [near.clone(), near.mul_2exp(-1)];
        let (Some(near), Some(nearer)) =
            (sampler.values(&near, FIRST_PRECISION)?, sampler.values(&nearer, FIRST_PRECISION)?)
        else {
            return Ok(false);
        };
        // Halving x divides x^k by 2^k. A fixed part of zero has no order, and passes the test.
        let [order, fixed_order] = [0, 1].map(|at| log2(&near[at]) - log2(&nearer[at]));
        let least = order - 1e-3;
        self.powers.retain(|&power| f64::from(power) >= least);
        match least > 0.0 && (fixed_order < least || self.powers.is_empty()) {
            true => Err(unshared_zero(&Ball::zero())),
            false => Ok(least > 0.0),
        }
    }

    /// Finds the zeros at the ends, at the points, and where the sign changes between two.
    fn find_zeros(
        &mut self,
        sampler: &mut Sampler,
        points: &[Ball],
        at_origin: bool,
    ) -> Result<()> {
        let mut places = Vec::new();
        for (at, x) in points.iter().enumerate() {
            let end = [0, points.len() - 1].iter().position(|&end| end == at);
            let was_nudged = !self.samples[at].x.contains(x);
            let x = end.map_or(x, |end| &sampler.ends[end]);
            if (was_nudged || end.is_some()) && vanishes(sampler, x)? {
                places.push(x.clone());
            }
        }
        for pair in self.samples.windows(2) {
            let sides = [&pair[0].x, &pair[1].x].map(|x| x.approximate().0);
            let is_origin = at_origin && sides[0] <= 0.0 && sides[1] >= 0.0;
            if pair[0].function.sign() != pair[1].function.sign() && !is_origin {
                places.push(bisect(sampler, &pair[0], &pair[1])?);
            }
        }
        for place in places.iter().filter(|place| !place.is_zero()) {
            let short = short_convergents(place).take_while(|own| own.1 <= LARGEST_DENOMINATOR);
            let (above, below) = short.last().ok_or_else(|| unshared_zero(place))?;
            if !vanishes(sampler, &Ball::from_ratio(above, below, sampler.point_precision))? {
                return Err(unshared_zero(place));
            } else if above != 0 && !self.zeros.contains(&(above, below)) {
                self.zeros.push((above, below));
            }
        }
        Ok(())
    }

    /// An odd or even target has a best polynomial of its own kind, since the mean of a polynomial
    /// and its mirror image is no worse than either.
    fn halve_if_symmetric(&mut self) {
        let half = self.samples.len() / 2;
        let pairs = || self.samples[..half].iter().zip(self.samples.iter().rev());
        let agree = |a: &Ball, b: Ball, size: &Ball| {
            let slack = Mag::pow2(32 - FIRST_PRECISION.0 as i64) * size.upper_abs();
            a.overlaps(&b.widened(slack))
        };
        let is_mirrored = pairs().all(|(a, b)| {
            agree(&a.x, b.x.clone().neg(), &a.x) && agree(&a.weight, b.weight.clone(), &a.weight)
        });
        let has_parity = |parity: &u32| {
            let mirrored = |own: &Ball| if *parity == 0 { own.clone() } else { own.clone().neg() };
            is_mirrored && pairs().all(|(a, b)| agree(&a.wanted, mirrored(&b.wanted), &a.function))
        };
        if let Some(parity) = [0, 1].into_iter().find(has_parity) {
            self.powers.retain(|power| power % 2 == parity);
            self.samples.drain(..half);
            self.zeros.retain(|zero| zero.0 > 0);
        }
    }
}

fn vanishes(sampler: &mut Sampler, x: &Ball) -> Result<bool> {
    let values = sampler.values(x, sampler.point_precision)?;
    Ok(values.is_some_and(|[function, _]| function.sign().is_none_or(|sign| sign.is_eq())))
}

/// Where the sign changes between two samples.
fn bisect(sampler: &mut Sampler, low: &Sample, high: &Sample) -> Result<Ball> {
    let mut ends = [low.x.clone(), high.x.clone()];
    for _ in 0..BISECTIONS {
        let middle = ends[0].add(&ends[1], sampler.point_precision).mul_2exp(-1).midpoint();
        let sign = sampler.values(&middle, FIRST_PRECISION)?.and_then(|own| own[0].sign());
        ends[usize::from(sign != low.function.sign())] = middle;
    }
    Ok(ends[1].clone())
}
