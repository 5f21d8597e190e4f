//! Looks for machine coefficients by rounding one unknown at a time, and fitting the others again
//! after each.

use super::Format;
use super::algebra::{self, Triangle, add_floats, charge_floats, dot, dot_floats, float};
use super::exchange::{Exchange, Solution};
use super::format::{multiples_around, nearest_multiple};
use super::grid::Grid;
use crate::ball::{Ball, Precision};
use crate::error::Result;

/// How many partial solutions go on after each rounding.
const WIDTH: usize = 8;
/// A move by this share of the error is not worth a new fit.
const NEGLIGIBLE: f64 = 2e-5;
/// Where one point pins the error, many choices tie. The one nearest to the least-squares fit
/// leaves most room for later roundings, so that distance counts this much.
const CENTRING: f64 = 1e-3;

/// The polynomials `origin + Σ unknown * step`.
pub(super) struct Family {
    pub origin: Vec<Ball>,
    /// The last one's unknown is rounded first.
    pub steps: Vec<Vec<Ball>>,
    /// What each unknown is rounded to.
    pub unknowns: Unknowns,
}

#[derive(Clone, Copy)]
pub(super) enum Unknowns {
    Whole,
    Of(Format),
}

impl Unknowns {
    fn gap(self, value: &Ball) -> i64 {
        match self {
            Unknowns::Whole => 0,
            Unknowns::Of(format) => format.gap(value),
        }
    }

    fn allows(self, value: &Ball) -> bool {
        match self {
            Unknowns::Whole => true,
            Unknowns::Of(format) => format.is_in_range(value),
        }
    }
}

/// Some unknowns rounded, and the best real values of the others.
struct Partial {
    /// In the order of rounding.
    rounded: Vec<Ball>,
    /// What the rounded ones add along each direction that is still free.
    shifts: Vec<Ball>,
    /// The error at each point, with nothing along those directions.
    residual: Vec<f64>,
    /// How far from the least-squares fit the rounded ones have led.
    distance: f64,
    free: Solution,
}

/// A family in orthonormal directions, of which the first k span its first k steps.
struct Descent {
    unknowns: Unknowns,
    steps: Triangle,
    /// The unknowns of the least-squares fit.
    centre: Vec<Ball>,
    /// The directions' values at each point of the grid.
    rows: Vec<Vec<f64>>,
    unit: i64,
    ceiling: f64,
}

/// Polynomials of the family whose error on the grid is below the ceiling, the best first.
pub(super) fn descend(grid: &Grid, family: &Family, ceiling: f64) -> Result<Vec<Vec<Ball>>> {
    let (size, precision) = (family.steps.len(), grid.metric.precision);
    let images = family.steps.iter().map(|step| grid.metric.times(step)).collect();
    let (directions, steps) = Triangle::factor(images, precision)?;
    let mut offset =
        grid.metric.times(&algebra::difference(&grid.centre, &family.origin, precision));
    let centre = steps.solve(algebra::take_away(&mut offset, &directions, precision));
    let floats = |own: &Vec<Ball>| Vec::from_iter(own.iter().map(|entry| float(entry, 0)));
    let directions = Vec::from_iter(directions.iter().map(floats));
    let rotated = |row: &Vec<f64>| directions.iter().map(|own| dot_floats(own, row)).collect();
    charge_floats(grid.rows.len() * size * size)?;
    let rows = Vec::from_iter(grid.rows.iter().map(rotated));
    let Some(free) = Exchange::new(size).solve(&rows, &grid.residual, ceiling)? else {
        return Ok(Vec::new());
    };
    let descent =
        Descent { unknowns: family.unknowns, steps, centre, rows, unit: grid.unit, ceiling };
    let (shifts, residual) = (vec![Ball::zero(); size], grid.residual.clone());
    let mut beam = vec![Partial { rounded: Vec::new(), shifts, residual, distance: 0.0, free }];
    for level in (0..size).rev() {
        beam = descent.round(level, &beam)?;
    }
    let exact = Precision(2 * precision.0);
    let coefficient = |partial: &Partial, at: usize| {
        let steps = Vec::from_iter(family.steps.iter().rev().map(|step| step[at].clone()));
        family.origin[at].add(&dot(&partial.rounded, &steps, exact), exact).midpoint()
    };
    Ok(beam.iter().map(|own| (0..size).map(|at| coefficient(own, at)).collect()).collect())
}

impl Descent {
    /// The best ways to round one more unknown.
    fn round(&self, level: usize, beam: &[Partial]) -> Result<Vec<Partial>> {
        let score = |own: &Partial| own.free.error + CENTRING * own.distance;
        let along = Vec::from_iter(self.rows.iter().map(|row| row[level]));
        let (mut exchange, mut next) = (Exchange::new(level), Vec::<Partial>::new());
        for parent in beam {
            for value in self.choices(level, parent) {
                let ceiling = next.get(WIDTH - 1).map_or(self.ceiling, score).min(self.ceiling);
                if parent.free.error >= ceiling {
                    break;
                }
                let offset = value.sub(&self.centre[level], self.steps.precision).midpoint();
                let mut shifts = parent.shifts.clone();
                algebra::add(
                    &mut shifts,
                    &offset,
                    &self.steps.columns[level],
                    self.steps.precision,
                );
                let moved = float(&shifts[level], self.unit);
                shifts.truncate(level);
                let mut residual = parent.residual.clone();
                add_floats(&mut residual, moved, &along);
                charge_floats(2 * along.len())?;
                let Solution { unknowns, error } = &parent.free;
                let free = match (moved - unknowns[level]).abs() < NEGLIGIBLE * error {
                    true => Some(Solution { unknowns: unknowns[..level].into(), error: *error }),
                    false => exchange.solve(&self.rows, &residual, ceiling)?,
                };
                let Some(free) = free else { continue };
                let rounded = parent.rounded.iter().cloned().chain([value]).collect();
                let distance = parent.distance.hypot(moved);
                let child = Partial { rounded, shifts, residual, distance, free };
                next.insert(next.partition_point(|own| score(own) <= score(&child)), child);
                next.truncate(WIDTH);
            }
        }
        Ok(next)
    }

    /// The values to try: those around the best real one, and the nearest to least squares.
    fn choices(&self, level: usize, parent: &Partial) -> Vec<Ball> {
        let (precision, step) = (self.steps.precision, &self.steps.columns[level][level]);
        let value_at = |moved: f64| {
            let own =
                Ball::from_f64(moved).mul_2exp(self.unit).sub(&parent.shifts[level], precision);
            self.centre[level].add(&own.midpoint().div(step, precision), precision).midpoint()
        };
        let (best, central) = (value_at(parent.free.unknowns[level]), value_at(0.0));
        let gap = self.unknowns.gap(&best);
        let mut values = vec![nearest_multiple(&best, gap)];
        if float(step, self.unit - gap) > NEGLIGIBLE * parent.free.error {
            let [below, above] = multiples_around(&best, gap);
            let beyond = |from: &Ball, to: &Ball| {
                let value = to.clone().mul_2exp(1).sub(from, Precision::EXACT);
                nearest_multiple(&value, self.unknowns.gap(&value))
            };
            let central = nearest_multiple(&central, self.unknowns.gap(&central));
            let outer = [beyond(&above, &below), beyond(&below, &above)];
            for value in [below, above, central].into_iter().chain(outer) {
                if !values.iter().any(|own| own.contains(&value)) {
                    values.push(value);
                }
            }
        }
        values.retain(|value| self.unknowns.allows(value));
        values
    }
}
