//! Looks for the best coefficients of a type. Nothing here vouches for their error.

use super::algebra::log2;
use super::descent::{Family, Unknowns, descend};
use super::exchange::Exchange;
use super::format::nearest_multiple;
use super::grid::Grid;
use super::samples::{Sampler, Target, unshared_zero};
use super::shape::Shape;
use super::{FitTask, Format, lattice};
use crate::ball::Ball;
use crate::calculus::messages::shown;
use crate::error::{Error, Result};
use crate::lean::{order, sorted_by};
use crate::work;

/// An error within this factor of a lower bound is not worth improving.
const CLOSE: f64 = 1.000_05;
/// A finer grid that shows an error this much larger has the rounding start again.
const MISSED: f64 = 1.002;
/// An error so many bits above that of real coefficients is due to their rounding.
const SPOILT_BITS: f64 = 3.0;
/// After this much work, a search settles for what it has.
const EFFORT: u64 = 1 << 24;
const MOST_REFINEMENTS: usize = 16;
const MOST_PASSES: usize = 3;
/// How many lattices a pass tries, each with the exponents that the last one led to.
const MOST_LATTICES: usize = 5;
/// No step of a lattice is more than so many bits below the error.
const FINEST_STEP: i64 = 24;
/// A coefficient whose term is so many bits below the error is zero.
const UNSEEN: f64 = 32.0;

/// An exact coefficient for each of the task's powers, in their order.
pub(super) fn search<'a>(
    task: &FitTask,
    ends: &'a [Ball; 2],
    target: Target<'a>,
) -> Result<Vec<Ball>> {
    let mut sampler = Sampler::new(target, ends, task.measure);
    let powers = sorted_by(task.powers.to_vec(), Ord::cmp);
    let shape = Shape::of(&mut sampler, &powers)?;
    let found = match shape.powers.is_empty() {
        true => Vec::new(),
        false => best_of_any_length(&mut sampler, &shape, task.format)?,
    };
    for &(above, below) in &shape.zeros {
        check_zero(&mut sampler, &shape.powers, &found, (above, below))?;
    }
    let coefficient = |power| found.get(shape.powers.binary_search(power).ok()?).cloned();
    Ok(task.powers.iter().map(|own| coefficient(own).unwrap_or(Ball::zero())).collect())
}

/// Coefficients for the first so many powers. With more powers than the type has digits for, the
/// real coefficients are a poor start, and a shorter polynomial may do better.
fn best_of_any_length(sampler: &mut Sampler, shape: &Shape, format: Format) -> Result<Vec<Ball>> {
    let mut best = CoefficientSearch::new(sampler, shape, &shape.powers, format)?;
    if let Some(at) = best.misfit() {
        let (power, value) = (shape.powers[at], shown(&best.best.0[at]));
        return Err(Error::limit(format!(
            "the coefficient of power {power} is about {value}, which does not fit the type"
        ))
        .with_help(match format {
            Format::Whole(0, _) if best.best.0[at].is_negative() => "take a signed type",
            Format::Whole(..) => {
                "take a wider type or a smaller scale, or move a term to the `plus` option"
            }
            _ => "scale the function or its variable",
        }));
    }
    best.run(sampler)?;
    let mut lengths = 1..if best.is_spoilt() { shape.powers.len() } else { 0 };
    while !lengths.is_empty() {
        let length = (lengths.start + lengths.end) / 2;
        let mut shorter = CoefficientSearch::new(sampler, shape, &shape.powers[..length], format)?;
        let is_promising = shorter.bits(shorter.ideal.1) < best.bits(best.best.1);
        let fits = shorter.misfit().is_none();
        if is_promising && fits {
            shorter.run(sampler)?;
        }
        match is_promising && (!fits || shorter.is_spoilt()) {
            true => lengths.end = length,
            false => lengths.start = length + 1,
        }
        if is_promising && fits && shorter.bits(shorter.best.1 * MISSED) < best.bits(best.best.1) {
            best = shorter;
        }
    }
    Ok(best.best.0)
}

/// Fails if the polynomial is not zero at the fraction.
fn check_zero(
    sampler: &mut Sampler,
    powers: &[u32],
    coefficients: &[Ball],
    (above, below): (i64, u64),
) -> Result<()> {
    let precision = sampler.point_precision + 256;
    let x = Ball::from_ratio(above, below, precision);
    let Some([_, mut total]) = sampler.values(&x, precision)? else { return Ok(()) };
    for (&power, coefficient) in powers.iter().zip(coefficients) {
        let term = x.pow(&i64::from(power).into(), precision).mul(coefficient, precision);
        total = total.add(&term, precision);
    }
    if total.sign().is_some_and(|sign| sign.is_ne()) { Err(unshared_zero(&x)) } else { Ok(()) }
}

struct CoefficientSearch {
    grid: Grid,
    format: Format,
    /// The best real coefficients, and their error.
    ideal: (Vec<Ball>, f64),
    /// The best coefficients of the format so far, and their error.
    best: (Vec<Ball>, f64),
    /// The count of work at which its effort is spent.
    until: u64,
}

impl CoefficientSearch {
    /// Finds the best real coefficients, and rounds each by itself.
    fn new(
        sampler: &mut Sampler,
        shape: &Shape,
        powers: &[u32],
        format: Format,
    ) -> Result<CoefficientSearch> {
        let mut grid = Grid::new(sampler, shape, powers, format)?;
        let mut exchange = Exchange::new(powers.len());
        let (mut moved, mut error) = (vec![0.0; powers.len()], 0.0);
        for _ in 0..MOST_REFINEMENTS {
            match exchange.solve(&grid.rows, &grid.residual, f64::INFINITY)? {
                Some(own) if own.error > grid.noise => (moved, error) = (own.unknowns, own.error),
                _ => break,
            }
            if !grid.refine(sampler, &moved)? {
                break;
            }
        }
        let mut ideal = grid.coefficients_after(&moved);
        let unseen = if error == 0.0 { grid.noise.log2() } else { error.log2() - UNSEEN };
        for (coefficient, &scale) in ideal.iter_mut().zip(&grid.scales) {
            if log2(coefficient) - (scale as f64) < unseen {
                *coefficient = Ball::zero();
            }
        }
        let rounded = Vec::from_iter(ideal.iter().map(|own| format.nearest(own)));
        let rounded_error = grid.error(&grid.move_to(&rounded))?;
        let until = work::spent().saturating_add(EFFORT);
        Ok(CoefficientSearch {
            grid,
            format,
            ideal: (ideal, error),
            best: (rounded, rounded_error),
            until,
        })
    }

    /// The place of a coefficient that is outside the type's range.
    fn misfit(&self) -> Option<usize> {
        self.best.0.iter().position(|own| !self.format.is_in_range(own))
    }

    /// The logarithm of an error, which can be compared with that on another grid.
    fn bits(&self, error: f64) -> f64 {
        error.max(self.grid.noise).log2() + self.grid.unit as f64
    }

    fn is_spoilt(&self) -> bool {
        self.bits(self.best.1) > self.bits(self.ideal.1) + SPOILT_BITS
    }

    fn run(&mut self, sampler: &mut Sampler) -> Result<()> {
        for _ in 0..MOST_PASSES {
            self.round_in_turn()?;
            self.round_on_lattices()?;
            let (moved, claimed) = (self.grid.move_to(&self.best.0), self.best.1);
            for _ in 0..MOST_REFINEMENTS {
                if !self.grid.refine(sampler, &moved)? {
                    break;
                }
            }
            self.best.1 = self.grid.error(&moved)?;
            if self.best.1 <= claimed * MISSED {
                break;
            }
        }
        Ok(())
    }

    fn is_done(&self) -> bool {
        self.best.1 <= (self.ideal.1 * CLOSE).max(self.grid.noise) || work::spent() > self.until
    }

    /// Keeps the family's best member if that is an improvement, and returns its best in any case.
    fn try_family(&mut self, family: &Family) -> Result<Option<Vec<Ball>>> {
        let found = descend(&self.grid, family, self.best.1 / CLOSE)?;
        for coefficients in &found {
            let rounded = Vec::from_iter(coefficients.iter().map(|own| self.format.nearest(own)));
            let error = self.grid.error(&self.grid.move_to(&rounded))?;
            if error < self.best.1 && rounded.iter().all(|own| self.format.has(own)) {
                self.best = (rounded, error);
            }
        }
        Ok(found.into_iter().next())
    }

    /// Rounds the coefficients themselves, the coarsest first. Each gets the exponent that it
    /// needs by then, however far the earlier roundings have moved it.
    fn round_in_turn(&mut self) -> Result<()> {
        if self.is_done() {
            return Ok(());
        }
        let size = self.ideal.0.len();
        let coarseness = |at: usize| self.format.gap(&self.ideal.0[at]) - self.grid.scales[at];
        let order = order(size, &|a, b| coarseness(a).cmp(&coarseness(b)));
        let steps = order.into_iter().map(|at| step(size, at, 0)).collect();
        let (origin, unknowns) = (vec![Ball::zero(); size], Unknowns::Of(self.format));
        self.try_family(&Family { origin, steps, unknowns }).map(drop)
    }

    /// With each coefficient's exponent fixed, the polynomials form a lattice. A solution may call
    /// for other exponents, and then those are tried.
    fn round_on_lattices(&mut self) -> Result<()> {
        let mut tried = Vec::new();
        // Just above a power of two, the finer steps below it are worth a try.
        let shrunk = |own: &Ball| own.mul(&Ball::from_f64(0.99), self.grid.metric.precision);
        let mut gaps = self.gaps(&Vec::from_iter(self.best.0.iter().map(shrunk)));
        while !self.is_done() && tried.len() < MOST_LATTICES && !tried.contains(&gaps) {
            let size = gaps.len();
            let coarseness = |at: usize| gaps[at] - self.grid.scales[at];
            let order = order(size, &|a, b| coarseness(a).cmp(&coarseness(b)));
            let steps = order.into_iter().map(|at| step(size, at, gaps[at])).collect();
            let steps = lattice::reduce(steps, &self.grid.metric, self.until)?;
            let origin =
                self.best.0.iter().zip(&gaps).map(|(own, &gap)| nearest_multiple(own, gap));
            let family = Family { origin: origin.collect(), steps, unknowns: Unknowns::Whole };
            let Some(found) = self.try_family(&family)? else { break };
            let mut next = self.gaps(&found);
            if !found.iter().all(|own| self.format.has(own)) {
                next.iter_mut().zip(&gaps).for_each(|(next, &last)| *next = last.max(*next));
            }
            tried.push(std::mem::replace(&mut gaps, next));
        }
        Ok(())
    }

    /// The exponent of each coefficient's step, for coefficients of these sizes.
    fn gaps(&self, coefficients: &[Ball]) -> Vec<i64> {
        let error = self.ideal.1.max(self.best.1 * 1e-60).max(f64::MIN_POSITIVE);
        let finest = error.min(f64::MAX).log2() as i64 - FINEST_STEP;
        let gap = |(own, scale): (&Ball, &i64)| self.format.gap(own).max(scale + finest);
        coefficients.iter().zip(&self.grid.scales).map(gap).collect()
    }
}

/// A change of one coefficient by `2^exponent`.
fn step(size: usize, at: usize, exponent: i64) -> Vec<Ball> {
    let mut step = vec![Ball::zero(); size];
    step[at] = Ball::one().mul_2exp(exponent);
    step
}
