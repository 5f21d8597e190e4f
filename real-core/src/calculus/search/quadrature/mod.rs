//! Integrals: each piece takes a Gauss-Legendre rule whose error is proved small, or is halved.
//!
//! A piece around a kink, a step or a root-like end is halved until its width times the range of
//! the curve on it is good enough.

mod disc;
mod legendre;

use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

pub(crate) use legendre::clear_rules;

use self::disc::{DiscFailure, variation};
use super::piece::Piece;
use super::ranked::Ranked;
use super::{Searched, Subject};
use crate::ball::{Ball, Mag};
use crate::calculus::taylor::Expansion;
use crate::error::Result;

/// A series with this many coefficients has passed no kink.
const SMOOTH: usize = 3;
/// The most nodes whose error is bounded by a series, which takes quadratic time.
const MOST_NODES_BY_SERIES: u64 = 128;

/// After so many blurred pieces in a row, halving will show no more at this precision.
const MOST_BLURRED: u32 = 2;

struct Pending {
    piece: Piece,
    half_width: Ball,
    /// The width times the range of the curve.
    rough: Ball,
    across: Expansion<Ball>,
    /// For how many pieces, down to this one, rounding errors at the middle were as wide as the range.
    blurred: u32,
}

struct Quadrature<'s, 'a> {
    subject: &'s mut Subject<'a>,
    /// The widest enclosure comes first, and of unbounded ones the narrowest piece.
    pending: BinaryHeap<Ranked<(Mag, u64), Pending>>,
    /// About the size of the largest part of the integral. It only sets the tolerance.
    scale: Mag,
    /// The rules whose cost has been counted.
    paid: FxHashSet<u64>,
}

pub(super) fn integral(subject: &mut Subject) -> Searched<Ball> {
    let (pending, paid) = Default::default();
    let mut quadrature = Quadrature { subject, pending, scale: Mag::ZERO, paid };
    quadrature.add(Piece::ENTIRE, 0)?;
    let mut total = Ball::zero();
    while let Some(Ranked(_, part)) = quadrature.pending.pop() {
        if quadrature.scale.is_zero() && part.rough.is_finite() {
            quadrature.scale = part.rough.upper_abs().min(Mag::ONE).mul_2exp(-16);
        }
        let value = if part.rough.radius() <= quadrature.tolerance() || part.blurred > MOST_BLURRED
        {
            part.rough
        } else if let Some(value) = quadrature.by_rule(&part)? {
            value
        } else if let Some(halves) = quadrature.subject.halves(&part.piece) {
            halves.into_iter().try_for_each(|half| quadrature.add(half, part.blurred))?;
            continue;
        } else if part.rough.is_finite() {
            part.rough
        } else {
            return quadrature.subject.stuck(&part.piece);
        };
        quadrature.scale = quadrature.scale.max(value.lower_abs());
        total = total.add(&value, quadrature.subject.precision + 64);
    }
    Ok(total)
}

impl Quadrature<'_, '_> {
    /// For each piece.
    fn tolerance(&self) -> Mag {
        self.scale.mul_2exp(2 - self.subject.precision.0 as i64)
    }

    fn add(&mut self, piece: Piece, blurred_before: u32) -> Result<()> {
        let subject = &mut *self.subject;
        let (result, precision) = (subject.curve.result, subject.precision);
        let mut across = subject.expand(&subject.span(&piece), SMOOTH)?;
        let mut range = across.of(result).first().cloned();
        let mut blurred = 0;
        if across.of(result).len() < SMOOTH {
            let survey = subject.survey(&piece)?;
            let noise = survey.centre.first().map_or(Mag::ZERO, Ball::radius);
            (range, across) = (survey.range(0), survey.across);
            if range.as_ref().is_some_and(|range| range.radius() <= noise.mul_2exp(2)) {
                blurred = blurred_before + 1;
            }
        }
        let width = subject.ball(&piece.ends[1]).sub(subject.ball(&piece.ends[0]), precision);
        let rough = range.map_or_else(Ball::unbounded, |range| range.mul(&width, precision));
        self.scale = self.scale.max(rough.lower_abs());
        let rank = (rough.radius(), piece.depth);
        self.pending.push(Ranked(
            rank,
            Pending { piece, half_width: width.mul_2exp(-1), rough, across, blurred },
        ));
        Ok(())
    }

    fn by_rule(&mut self, part: &Pending) -> Result<Option<Ball>> {
        if part.across.of(self.subject.curve.result).len() < SMOOTH || self.scale.is_zero() {
            return Ok(None);
        }
        let (precision, long) = (self.subject.precision, self.subject.place_precision());
        let [low, high] = part.piece.ends.each_ref().map(|end| self.subject.ball(end));
        let middle = low.add(high, long).mul_2exp(-1);
        let plan = match self.plan_by_discs(part, &middle)? {
            Err(DiscFailure::NoBound) => self.plan_by_series(part)?,
            plan => plan.ok(),
        };
        let Some((count, error)) = plan else { return Ok(None) };
        if self.paid.insert(count) {
            crate::work::spend(legendre::cost(count, precision));
        }
        let mut sum = Ball::zero();
        for (node, weight) in legendre::rule(count, precision)?.iter() {
            let offset = part.half_width.mul(node, precision);
            let [left, right] = [middle.sub(&offset, precision), middle.add(&offset, precision)]
                .map(|x| self.subject.coefficient(&x, 0, precision));
            sum = sum.add(&left?.add(&right?, precision).mul(weight, precision), precision + 64);
        }
        Ok(Some(sum.mul(&part.half_width, precision).widened(error)))
    }

    /// Halving a piece is cheaper than finding a longer rule.
    fn most_nodes(&self) -> u64 {
        let bits = self.subject.precision.0;
        (bits / 2).min(64 + bits / 10).min(legendre::MOST_NODES)
    }

    /// A count of nodes and its error.
    ///
    /// Let f be analytic, and within M of some constant, in the ellipse with foci at the piece's
    /// ends whose half-axes add up to r half-widths h. Then n nodes err by at most
    /// 64·M·h/(15·(r² − 1)·r²ⁿ⁻²) (Trefethen, Approximation Theory and Approximation Practice,
    /// theorem 19.3). For r ≥ 2 that is below 8·M·h/r²ⁿ. The ellipse lies in the disc of radius
    /// h·(r + 1/r)/2.
    fn plan_by_discs(
        &mut self,
        part: &Pending,
        middle: &Ball,
    ) -> Result<std::result::Result<(u64, Mag), DiscFailure>> {
        let (h, mut best) = (part.half_width.upper_abs(), Err(DiscFailure::Singular));
        // r is 2 to this power.
        let mut power = 2;
        loop {
            let disc = middle.clone().widened(h * (Mag::pow2(power - 1) + Mag::pow2(-power - 1)));
            let bound = match variation(self.subject, &part.across, &disc)? {
                Ok(variation) => (variation * h).mul_2exp(3),
                Err(failure) => return Ok(best.or(Err(failure))),
            };
            let bits = bound.exponent().saturating_sub(self.tolerance().exponent()).max(0) + 1;
            let needed = (bits as u64).div_ceil(2 * power as u64).min(2 * legendre::MOST_NODES);
            let count = legendre::count_from(needed);
            match best {
                Ok((fewest, _)) if count > fewest => return Ok(best),
                _ if count <= self.most_nodes() => {
                    best = Ok((count, bound.mul_2exp(-2 * power * count as i64)));
                }
                // Past this, only a disc that the curve barely grows in can still do.
                _ if bits > 4 * self.subject.precision.0 as i64 => return Ok(best),
                _ => {}
            }
            if count <= 2 || power > self.subject.precision.0 as i64 {
                return Ok(best);
            }
            power += (power / 2).max(part.piece.depth as i64 / 2 - power).min(3 * power);
        }
    }

    /// The same, where discs give no bound.
    ///
    /// With n nodes the error is c·(2h)²ⁿ⁺¹/((2n + 1)·C(2n, n)²), where c is coefficient 2n
    /// somewhere in the piece. Since C(2n, n)² ≥ 16ⁿ/(4n), that is at most 4·h·|c|·(h/2)²ⁿ.
    fn plan_by_series(&mut self, part: &Pending) -> Result<Option<(u64, Mag)>> {
        let (span, h) = (self.subject.span(&part.piece), part.half_width.upper_abs());
        let (most, mut tried) = (self.most_nodes().min(MOST_NODES_BY_SERIES), 4);
        loop {
            let across = self.subject.expand(&span, 2 * tried as usize + 1)?;
            let (mut factor, mut error) = (h.mul_2exp(2), Mag::INFINITE);
            let series = across.of(self.subject.curve.result);
            for (count, coefficient) in (1..).zip(series.iter().step_by(2).skip(1)) {
                factor = (factor * h * h).mul_2exp(-2);
                error = factor * coefficient.upper_abs();
                if error <= self.tolerance() && legendre::count_from(count) == count {
                    return Ok(Some((count, error)));
                }
            }
            // A guess at the count, from how fast the errors have fallen.
            let start = part.rough.radius().log2();
            let rate = (start - error.log2()) / tried as f64;
            let guess = (start - self.tolerance().log2()) / rate;
            let is_short = series.len() <= 2 * tried as usize;
            if is_short || tried >= most || !(rate > 0.0 && guess < 1.5 * most as f64) {
                return Ok(None);
            }
            tried = legendre::count_from((guess as u64).clamp(tried + 2, 4 * tried).min(most));
        }
    }
}
