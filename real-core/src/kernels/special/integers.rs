//! Helpers on machine integers: lengths, primes, and the orders of derivatives.

use crate::ball::Ball;
use crate::kernels::{Outcome, TooLong};

/// The number of bits in `n`.
pub fn bit_length(n: u64) -> u64 {
    (u64::BITS - n.leading_zeros()).into()
}

/// By trial division, for `n >= 2`.
pub fn is_prime(n: u64) -> bool {
    (2..=n.isqrt()).all(|divisor| n % divisor != 0)
}

/// For each number up to `n`: 0 if it is prime, and otherwise a prime factor, or 1 for 0 and 1.
pub fn prime_factors(n: usize) -> Vec<u32> {
    let mut factors = vec![0; n + 1];
    factors[..2].fill(1);
    for prime in 2..=n.isqrt() {
        if factors[prime] == 0 {
            (prime * prime..=n).step_by(prime).for_each(|k| factors[k] = prime as u32);
        }
    }
    factors
}

/// The order of a derivative. Anything but an exact whole number from 0 to below 2^24 is declined.
pub fn short_order(order: &Ball) -> Outcome<u64> {
    order.small_integer().filter(|n| (0..1 << 24).contains(n)).map(|n| n as u64).ok_or(TooLong)
}
