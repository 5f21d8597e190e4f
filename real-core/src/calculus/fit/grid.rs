//! States the fit on a finite set of points, in a form that floats can solve accurately.
//!
//! Powers of x are nearly parallel, and the error is tiny beside the function. So the least-squares
//! fit is taken away precisely, and the powers give way to orthonormal combinations of them.

use super::algebra::{
    self, Triangle, charge_floats, dot, dot_floats, float, largest, length, log2,
};
use super::samples::{NUDGE_BITS, Sample, Sampler};
use super::shape::Shape;
use super::{FIRST_PRECISION, Format};
use crate::ball::{Ball, Precision};
use crate::error::{Error, Result};
use crate::lean::sorted_by;
use crate::limbs::Int;

/// One in so many of the first points takes part in the least-squares fit.
const NODE_SPACING: usize = 4;
/// An error this many bits below the function is as good as none.
const DEEPEST_ERROR: f64 = 320.0;
const MOST_BITS: u64 = 8192;
/// A peak is located once its neighbours are within this share of the largest error.
const FLATNESS: f64 = 1.0 / 16_384.0;
/// Lower peaks, as a share of the largest, are left as they are.
const HIGH_PEAK: f64 = 0.8;

pub(super) struct Grid {
    powers: Vec<u32>,
    /// Turns a change in the coefficients into one along the orthonormal combinations.
    pub metric: Triangle,
    /// The coefficients of the least-squares fit.
    pub centre: Vec<Ball>,
    /// For each power, the exponent of a coefficient whose term is about one unit.
    pub scales: Vec<i64>,
    /// Errors are in units of 2^this.
    pub unit: i64,
    /// An error below this is rounding noise.
    pub noise: f64,
    /// At each point, the combinations' values.
    pub rows: Vec<Vec<f64>>,
    /// At each point, the error of the least-squares fit.
    pub residual: Vec<f64>,
    /// The points from left to right, each with its place in `rows`.
    points: Vec<(Ball, usize)>,
}

impl Grid {
    pub fn new(
        sampler: &mut Sampler,
        shape: &Shape,
        powers: &[u32],
        format: Format,
    ) -> Result<Grid> {
        let mut precision = FIRST_PRECISION.max(sampler.point_precision);
        let mut resampled;
        let mut samples = &shape.samples;
        loop {
            let mut zeros = Vec::new();
            for &(above, below) in &shape.zeros {
                // The weight here is so large that only a polynomial with the zero does well.
                let zero = Ball::from_ratio(above, below, sampler.point_precision);
                zeros.push(sampler.sample(&sampler.beside(&zero, NUDGE_BITS), precision)?);
            }
            let (mut grid, needed) = Grid::fit(powers, samples, &zeros, format, precision)?;
            if needed <= precision {
                for sample in samples.iter().chain(&zeros) {
                    grid.add_row(sample)?;
                }
                grid.points = samples.iter().map(|own| own.x.clone()).zip(0..).collect();
                return Ok(grid);
            } else if needed.0 > MOST_BITS {
                return Err(Error::limit(format!(
                    "the powers are too alike on this interval for the limit of {MOST_BITS} bits"
                ))
                .with_help("shift the variable so that the interval is near 0"));
            }
            precision = Precision((needed.0 + 32).max(precision.0 * 3 / 2).next_multiple_of(64));
            let again = samples.iter().map(|own| sampler.sample(&own.x, precision));
            resampled = again.collect::<Result<Vec<_>>>()?;
            samples = &resampled;
        }
    }

    /// The grid without its points, and the precision that it should have had.
    fn fit(
        powers: &[u32],
        samples: &[Sample],
        zeros: &[Sample],
        format: Format,
        precision: Precision,
    ) -> Result<(Grid, Precision)> {
        let nodes = Vec::from_iter(samples.iter().step_by(NODE_SPACING).chain(zeros));
        let rows = Vec::from_iter(nodes.iter().map(|node| terms(powers, node, precision)));
        let column = |at: usize| Vec::from_iter(rows.iter().map(|row| row[at].clone()));
        let columns = Vec::from_iter((0..powers.len()).map(column));
        // A median is blind to the few points that lie beside a zero.
        let weights = Vec::from_iter(nodes.iter().map(|node| log2(&node.weight)));
        let weights = sorted_by(weights, f64::total_cmp);
        let reach = nodes.iter().map(|node| log2(&node.x)).fold(f64::MIN, f64::max);
        let sizes = powers.iter().map(|&power| weights[nodes.len() / 2] + f64::from(power) * reach);
        let weighted = |node: &&Sample, value: &Ball| value.mul(&node.weight, precision).midpoint();
        let mut rest = Vec::from_iter(nodes.iter().map(|node| weighted(node, &node.wanted)));
        let functions = Vec::from_iter(nodes.iter().map(|node| weighted(node, &node.function)));
        let size = log2(&length(&rest, precision)).max(log2(&length(&functions, precision)));
        let size = if size.is_finite() { size } else { 0.0 };

        let (orthonormal, metric) = Triangle::factor(columns, precision)?;
        let centre = metric.solve(algebra::take_away(&mut rest, &orthonormal, precision));
        let error = log2(&length(&rest, precision)).max(size - DEEPEST_ERROR);
        let lost = metric.bits_lost();
        let needed = Precision((lost + lost.max(size - error)) as u64 + 64);

        // The unit keeps the error of plain rounding within the range of floats too.
        let rounded = Vec::from_iter(centre.iter().map(|own| format.nearest(own)));
        let rounding = metric.times(&algebra::difference(&rounded, &centre, precision));
        let unit = error.max(log2(&length(&rounding, precision)) - 400.0) as i64;
        let grid = Grid {
            powers: powers.into(),
            scales: sizes.map(|size| unit.saturating_sub(size as i64)).collect(),
            noise: (size - DEEPEST_ERROR - unit as f64).exp2(),
            metric,
            centre,
            unit,
            rows: Vec::new(),
            residual: Vec::new(),
            points: Vec::new(),
        };
        Ok((grid, needed))
    }

    fn add_row(&mut self, sample: &Sample) -> Result<()> {
        let precision = self.metric.precision;
        let terms = terms(&self.powers, sample, precision);
        let wanted = sample.wanted.mul(&sample.weight, precision);
        let error = dot(&terms, &self.centre, precision).sub(&wanted.midpoint(), precision);
        self.residual.push(float(&error, self.unit));
        let row = self.metric.solve_transposed(&terms);
        self.rows.push(row.iter().map(|entry| float(entry, 0)).collect());
        charge_floats(terms.len())
    }

    /// The move from the least-squares fit to these coefficients.
    pub fn move_to(&self, coefficients: &[Ball]) -> Vec<f64> {
        let change = algebra::difference(coefficients, &self.centre, self.metric.precision);
        self.metric.times(&change).iter().map(|entry| float(entry, self.unit)).collect()
    }

    /// The coefficients after a move from the least-squares fit.
    pub fn coefficients_after(&self, moved: &[f64]) -> Vec<Ball> {
        let back = moved.iter().map(|&own| Ball::from_f64(-own).mul_2exp(self.unit)).collect();
        algebra::difference(&self.centre, &self.metric.solve(back), self.metric.precision)
    }

    fn errors(&self, moved: &[f64]) -> Result<Vec<f64>> {
        charge_floats(self.rows.len() * moved.len())?;
        Ok(self
            .rows
            .iter()
            .zip(&self.residual)
            .map(|(row, own)| own + dot_floats(row, moved))
            .collect())
    }

    /// The largest error at a point after a move from the least-squares fit.
    pub fn error(&self, moved: &[f64]) -> Result<f64> {
        Ok(largest(&self.errors(moved)?).1)
    }

    /// Adds points beside the high peaks of the error after this move, and tells whether any peak
    /// needed them.
    pub fn refine(&mut self, sampler: &mut Sampler, moved: &[f64]) -> Result<bool> {
        let errors = self.errors(moved)?;
        let (top, count) = (largest(&errors).1, self.points.len());
        let heights = Vec::from_iter(self.points.iter().map(|point| errors[point.1].abs()));
        let flat = (FLATNESS * top).max(self.noise);
        let is_open_peak = |at: usize| {
            let sides = [heights[at.saturating_sub(1)], heights[(at + 1).min(count - 1)]];
            heights[at] >= sides[0].max(sides[1]).max(HIGH_PEAK * top)
                && heights[at] - sides[0].min(sides[1]) > flat
        };
        for at in (1..count).rev().filter(|&at| is_open_peak(at - 1) || is_open_peak(at)) {
            let sum = self.points[at - 1].0.add(&self.points[at].0, sampler.point_precision);
            let sample = sampler.sample(&sum.mul_2exp(-1).midpoint(), self.metric.precision)?;
            self.points.insert(at, (sample.x.clone(), self.rows.len()));
            self.add_row(&sample)?;
        }
        Ok(self.points.len() > count)
    }
}

/// Each power at the sample's point, times its weight.
fn terms(powers: &[u32], sample: &Sample, precision: Precision) -> Vec<Ball> {
    let (mut term, mut reached) = (sample.weight.clone(), 0);
    let next = |&power: &u32| {
        let factor = match power - reached {
            1 => sample.x.clone(),
            gap => sample.x.pow(&Int::from(i64::from(gap)), precision),
        };
        (term, reached) = (term.mul(&factor, precision).midpoint(), power);
        term.clone()
    };
    powers.iter().map(next).collect()
}
