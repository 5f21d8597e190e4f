//! The logarithms of small primes, and of the fractions that are made of a few of them.

use super::arcs::arc;
use super::{Geometry, ln2};
use crate::ball::{Ball, Precision};
use crate::kernels::GUARD_BITS;
use crate::kernels::cache::ValueCache;

const PRIMES: [u64; 18] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61];
/// From empty caches, more primes than this would cost more than the general method.
const MAX_PRIMES: usize = 4;

/// For the primes after 2, which has its own.
static CACHES: [ValueCache; PRIMES.len() - 1] = [const { ValueCache::new() }; PRIMES.len() - 1];

pub(super) fn clear() {
    CACHES.iter().for_each(ValueCache::clear);
}

/// A product of powers of [`PRIMES`], by their exponents.
pub struct Smooth([i64; PRIMES.len()]);

impl Smooth {
    /// `2^doublings * numerator / denominator`, if it has few primes and all are small.
    pub fn new(doublings: i64, mut numerator: u64, mut denominator: u64) -> Option<Smooth> {
        let mut exponents = [0; PRIMES.len()];
        exponents[0] = doublings;
        for (exponent, prime) in exponents.iter_mut().zip(PRIMES) {
            for (part, step) in [(&mut numerator, 1), (&mut denominator, -1)] {
                while *part > 1 && *part % prime == 0 {
                    *part /= prime;
                    *exponent += step;
                }
            }
        }
        let primes = exponents.iter().filter(|&&exponent| exponent != 0).count();
        (numerator == 1 && denominator == 1 && primes <= MAX_PRIMES).then_some(Smooth(exponents))
    }

    /// The logarithm, whose terms each have this precision.
    pub fn ln(&self, precision: Precision) -> Ball {
        let terms = self.0.iter().enumerate().filter(|(_, exponent)| **exponent != 0);
        terms.fold(Ball::zero(), |sum, (index, &exponent)| {
            sum.add(&ln_of_prime(index, precision).mul(&exponent.into(), precision), precision)
        })
    }
}

/// `2 ln p = ln(p^2 - 1) + 2 atanh(1 / (2 p^2 - 1))`, and `p^2 - 1` has only smaller primes.
fn ln_of_prime(index: usize, precision: Precision) -> Ball {
    let Some(slot) = index.checked_sub(1) else { return ln2(precision) };
    CACHES[slot].get(precision, |precision| {
        let (square, working) = (PRIMES[index].pow(2), precision + GUARD_BITS);
        let neighbours = Smooth::new(0, square - 1, 1).expect("each has at most four primes");
        let rest = arc(Geometry::Hyperbolic, 1, u128::from(2 * square - 1), working);
        neighbours.ln(working).mul_2exp(-1).add(&rest, working)
    })
}
