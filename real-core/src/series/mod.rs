//! Truncated Taylor series, one coefficient at a time.
//!
//! Coefficient k of f is f⁽ᵏ⁾(x)/k!. Each recurrence is an identity at every x, so on balls that
//! hold the operands' coefficients all over an interval, it gives one that holds the result's.

use std::ops::RangeInclusive;

use crate::ball::{Ball, Mag, Precision};

/// The arithmetic of coefficients.
pub(crate) trait Coefficients {
    type Number: Clone;

    fn integer(&mut self, n: i64) -> Self::Number;
    /// Whether it is plainly zero, so that products with it can be left out.
    fn is_zero(x: &Self::Number) -> bool;
    fn add(&mut self, x: &Self::Number, y: &Self::Number) -> Self::Number;
    fn sub(&mut self, x: &Self::Number, y: &Self::Number) -> Self::Number;
    fn mul(&mut self, x: &Self::Number, y: &Self::Number) -> Self::Number;
    fn div(&mut self, x: &Self::Number, y: &Self::Number) -> Self::Number;

    /// The sum of `weight(j)·u[j]·v[k − j]` over these j.
    fn convolution(
        &mut self,
        (u, v): (&[Self::Number], &[Self::Number]),
        k: usize,
        places: RangeInclusive<usize>,
        weight: fn(usize) -> i64,
    ) -> Self::Number {
        let mut sum = None;
        for j in places.filter(|&j| !Self::is_zero(&u[j]) && !Self::is_zero(&v[k - j])) {
            let mut term = self.mul(&u[j], &v[k - j]);
            if weight(j) != 1 {
                let weight = self.integer(weight(j));
                term = self.mul(&term, &weight);
            }
            sum = Some(match sum {
                Some(sum) => self.add(&sum, &term),
                None => term,
            });
        }
        sum.unwrap_or_else(|| self.integer(0))
    }

    /// Coefficient k of u·v.
    fn product(&mut self, u: &[Self::Number], v: &[Self::Number], k: usize) -> Self::Number {
        self.convolution((u, v), k, 0..=k, |_| 1)
    }

    /// The next coefficient of q = u/v, from u = q·v.
    fn quotient(
        &mut self,
        u: &[Self::Number],
        v: &[Self::Number],
        q: &[Self::Number],
    ) -> Self::Number {
        let k = q.len();
        let known = self.convolution((v, q), k, 1..=k, |_| 1);
        let rest = self.sub(&u[k], &known);
        if Self::is_zero(&rest) { rest } else { self.div(&rest, &v[0]) }
    }

    /// Coefficient k ≥ 1 of a function whose derivative is g·u′.
    fn chain(&mut self, u: &[Self::Number], g: &[Self::Number], k: usize) -> Self::Number {
        let sum = self.convolution((u, g), k, 1..=k, |j| j as i64);
        if k == 1 || Self::is_zero(&sum) {
            return sum;
        }
        let k = self.integer(k as i64);
        self.div(&sum, &k)
    }
}

/// Balls as coefficients, with a count of the operations on them.
pub(crate) struct Balls {
    pub precision: Precision,
    pub operations: u64,
}

impl Balls {
    fn counted(&mut self) -> Precision {
        self.operations += 1;
        self.precision
    }
}

impl Coefficients for Balls {
    type Number = Ball;

    fn integer(&mut self, n: i64) -> Ball {
        n.into()
    }

    fn is_zero(x: &Ball) -> bool {
        x.is_zero()
    }

    fn add(&mut self, x: &Ball, y: &Ball) -> Ball {
        x.add(y, self.precision)
    }

    fn sub(&mut self, x: &Ball, y: &Ball) -> Ball {
        x.sub(y, self.precision)
    }

    fn mul(&mut self, x: &Ball, y: &Ball) -> Ball {
        x.mul(y, self.counted())
    }

    fn div(&mut self, x: &Ball, y: &Ball) -> Ball {
        x.div(y, self.counted())
    }
}

/// Coefficient `order` all over an interval of this radius, from the series at its `centre` and the
/// series `across` it. There is none if the second is too short.
///
/// By Taylor's theorem for f⁽ᵈ⁾/d!, its value at a distance t from the centre is the sum of
/// C(k, d)·cₖ·tᵏ⁻ᵈ for k from d to n, where cₙ is taken somewhere in the interval and the others at
/// the centre. Every n > d gives a bound, and the least is kept.
pub(crate) fn range(
    centre: &[Ball],
    across: &[Ball],
    radius: Mag,
    order: usize,
    precision: Precision,
) -> Option<Ball> {
    let plain = across.get(order)?;
    let (mut least, mut earlier, mut factor) = (Mag::INFINITE, Mag::ZERO, Mag::ONE);
    for (n, remainder) in across.iter().enumerate().take(centre.len() + 1).skip(order + 1) {
        // C(n, d) = C(n − 1, d)·n/(n − d). The count n − d is short, so its `Mag` is exact.
        factor =
            (factor * radius * Mag::from_u64(n as u64)).div_up(Mag::from_u64((n - order) as u64));
        least = least.min(earlier + factor * remainder.upper_abs());
        earlier += factor * centre.get(n).map_or(Mag::INFINITE, Ball::upper_abs);
    }
    Some(match least.is_finite() {
        true => plain.common_part(&centre[order].clone().widened(least), precision),
        false => plain.clone(),
    })
}
