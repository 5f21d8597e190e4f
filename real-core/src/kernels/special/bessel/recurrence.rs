//! Bessel functions of high order from those of the orders 0 and 1, by the recurrences DLMF 10.6.1
//! and 10.29.1.
//!
//! Each is run in a form whose radii do not grow faster than its values.

use std::f64::consts::LN_2;

use super::{BesselKind, at};
use crate::ball::{Ball, Mag, Precision};
use crate::interrupt;
use crate::kernels::hypergeometric::Point;
use crate::kernels::special::integers::bit_length;
use crate::kernels::{Outcome, ROUGH, cost};

/// The work of this many steps.
pub fn work(steps: u64, precision: Precision) -> f64 {
    steps as f64 * 6.0 * cost::product(precision + 64)
}

/// The function of order `n >= 2`. For `J`, `x` is at least 3.
pub fn climb(kind: BesselKind, n: u64, x: &Point, precision: Precision) -> Outcome {
    cost::afford(work(n, precision))?;
    let precision = precision + 3 * bit_length(n) + x.whole_bits().min(64);
    let recurrence = Recurrence { x, twice_inverse: x.inverse(precision).mul_2exp(1), precision };
    let start = |kind| Ok((at(kind, 0, x, precision)?, at(kind, 1, x, precision)?));
    let value = match kind {
        BesselKind::K => recurrence.modified(start(BesselKind::K)?, n).map(|(_, value)| value),
        BesselKind::I => {
            let depth = recurrence.depth(kind, n)?;
            recurrence.by_wronskian(start(BesselKind::K)?, n, depth)
        }
        BesselKind::Y => recurrence.second_kind(start(kind)?, n),
        BesselKind::J if n <= recurrence.turn() => {
            recurrence.oscillating(start(kind)?, n).map(|(_, value)| value)
        }
        BesselKind::J => {
            let depth = recurrence.depth(kind, n)?;
            recurrence.first_kind(start(kind)?, n, depth)
        }
    };
    Ok(value.unwrap_or_else(Ball::unbounded))
}

/// The values at two orders in a row.
type Pair = (Ball, Ball);

/// Each method gives `None` after an interrupt.
struct Recurrence<'a> {
    x: &'a Point,
    twice_inverse: Ball,
    precision: Precision,
}

impl Recurrence<'_> {
    /// `2k/x`.
    fn coefficient(&self, k: u64) -> Option<Ball> {
        if k % 64 == 0 {
            interrupt::check().ok()?;
        }
        Some(self.twice_inverse.mul_u64(k, self.precision))
    }

    /// An order that is at most `x - 1`, or else 1.
    fn turn(&self) -> u64 {
        let least = Ball::from(self.x.ball(ROUGH).lower_abs()).estimate();
        (least.min(1e18) as u64).max(2) - 1
    }

    /// From `K_0` and `K_1` to the orders `n - 1` and `n`. Every term is positive.
    fn modified(&self, (mut last, mut current): Pair, n: u64) -> Option<Pair> {
        for k in 1..n {
            let next =
                current.mul(&self.coefficient(k)?, self.precision).add(&last, self.precision);
            (last, current) = (current, next);
        }
        Some((last, current))
    }

    /// From the orders 0 and 1 of `J` or `Y` to `n - 1` and `n`, for `n` up to the turn.
    ///
    /// The steps run on midpoints. By the Wronskian (DLMF 10.5.2), an error `e` at one order alone
    /// becomes `±e (πx/2) (J_j Y_k - Y_j J_k)` at order `k`, where `j` is an order beside it. That is
    /// at most `|e| (πx/2) M(n, x)^2 < |e| x / sqrt(x^2 - n^2) <= |e| sqrt(x)`, as `n <= x - 1`.
    fn oscillating(&self, (last, current): Pair, n: u64) -> Option<Pair> {
        if n == 1 {
            return Some((last, current));
        }
        let mut errors = last.radius() + current.radius();
        let (mut last, mut current) = (last.midpoint(), current.midpoint());
        for k in 1..n {
            let next =
                current.mul(&self.coefficient(k)?, self.precision).sub(&last, self.precision);
            errors += next.radius();
            (last, current) = (current, next.midpoint());
        }
        let error = errors * self.x.ball(ROUGH).sqrt(ROUGH).upper_abs();
        Some((last.widened(error), current.widened(error)))
    }

    /// `Y_n`. Past the turn it has no zeros and grows, so the ratios of neighbours are stable.
    fn second_kind(&self, start: Pair, n: u64) -> Option<Ball> {
        let (turn, precision) = (self.turn().min(n), self.precision);
        let (mut last, mut current) = self.oscillating(start, turn)?;
        let clear = n.min(turn + 3);
        for k in turn..clear {
            let next = current.mul(&self.coefficient(k)?, precision).sub(&last, precision);
            (last, current) = (current, next);
        }
        let mut fall = last.div(&current, precision);
        for k in clear..n {
            let rise = self.coefficient(k)?.sub(&fall, precision);
            (current, fall) = (current.mul(&rise, precision), Ball::one().div(&rise, precision));
        }
        Some(current)
    }

    /// `J_n` past the turn, from the ratios `J_k / J_(k-1)` downwards (DLMF 10.10.1).
    fn first_kind(&self, start: Pair, n: u64, depth: u64) -> Option<Ball> {
        let (turn, precision) = (self.turn(), self.precision);
        let (_, mut value) = self.oscillating(start, turn)?;
        // From `k >= x` on, each partial denominator `2k/x` is at least 2, so the continued
        // fraction lies between 0 and 1.
        let mut ratio = Ball::one().widened(Mag::ONE).mul_2exp(-1);
        if Ball::from(depth).lower_abs() < self.x.ball(ROUGH).upper_abs() {
            return Some(Ball::unbounded());
        }
        for k in (turn + 1..depth).rev() {
            ratio = Ball::one().div(&self.coefficient(k)?.sub(&ratio, precision), precision);
            if k <= n {
                value = value.mul(&ratio, precision);
            }
        }
        Some(value)
    }

    /// `I_n = 1 / (x (K_(n+1) + K_n I_(n+1) / I_n))` (DLMF 10.28.2), with the ratio from 10.33.1.
    fn by_wronskian(&self, start: Pair, n: u64, depth: u64) -> Option<Ball> {
        let precision = self.precision;
        let (current, next) = self.modified(start, n + 1)?;
        // Each ratio `I_k / I_(k-1)` is below 1 (DLMF 10.37), and so above `1 / (2k/x + 1)`.
        let least = Ball::one().div(&self.coefficient(depth)?.add(&Ball::one(), ROUGH), ROUGH);
        let mut ratio = least.hull(&Ball::one(), ROUGH);
        for k in (n + 1..depth).rev() {
            ratio = Ball::one().div(&self.coefficient(k)?.add(&ratio, precision), precision);
        }
        let sum = current.mul(&ratio, precision).add(&next, precision);
        Some(self.twice_inverse.div(&sum, precision).mul_2exp(-1))
    }

    /// An order from which the ratios of `J` or `I` settle to the precision on their way down to `n`.
    fn depth(&self, kind: BesselKind, n: u64) -> Outcome<u64> {
        let x = self.x.estimate();
        let mut steps = 16;
        loop {
            cost::afford(work(n + steps, self.precision))?;
            // The gain of a step rises with the order, and the later half of them is counted.
            let middle = (n + steps / 2) as f64 / x;
            let gain = if kind == BesselKind::J { middle.max(1.0).acosh() } else { middle.asinh() };
            if gain * steps as f64 >= LN_2 * self.precision.0 as f64 {
                return Ok(n + steps + 2);
            }
            steps += steps / 2;
        }
    }
}
