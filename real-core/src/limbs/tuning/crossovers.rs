//! The two methods on either side of each threshold, so that a benchmark can race them at any size.

use std::hint::black_box;

use super::Thresholds;
use crate::limbs::decimal::{fraction, powers};
use crate::limbs::{div, mul, ntt, sqrt};

/// One run of a method on two operands of the same length, at least 12 limbs, with top bits set.
pub type Method = fn(&[u64], &[u64]);

/// A threshold and the two methods that it chooses between.
pub struct Crossover {
    /// The field of `Thresholds`.
    pub name: &'static str,
    /// Its value on the current path.
    pub current: usize,
    /// The method for sizes below it.
    pub below: Method,
    /// The method from it on.
    pub above: Method,
}

fn product(len: usize, method: impl FnOnce(&mut [u64])) {
    let mut out = vec![0; len];
    method(&mut out);
    black_box(out);
}

fn print(a: &[u64], method: impl FnOnce(&mut [u64], &mut [u8]) -> u64) {
    let places = (a.len() - 1) * powers::LIMB_DIGITS;
    black_box(method(&mut a[..=powers::limbs_for(places)].to_vec(), &mut vec![0; places]));
}

/// Every crossover of the current CPU path.
pub fn crossovers() -> Vec<Crossover> {
    macro_rules! crossovers {
        ($($name:ident: $below:expr, $above:expr;)*) => {
            vec![$(Crossover {
                name: stringify!($name),
                current: Thresholds::current().$name,
                below: $below,
                above: $above,
            }),*]
        };
    }
    crossovers! {
        karatsuba_mul:
            |a, b| product(2 * a.len(), |out| mul::schoolbook(out, a, b, 0)),
            |a, b| product(2 * a.len(), |out| mul::karatsuba(out, a, b));
        karatsuba_sqr:
            |a, _| product(2 * a.len(), |out| mul::schoolbook(out, a, a, 0)),
            |a, _| product(2 * a.len(), |out| mul::karatsuba(out, a, a));
        transform:
            |a, b| product(2 * a.len(), |out| mul::karatsuba(out, a, b)),
            |a, b| product(2 * a.len(), |out| ntt::mul(out, a, b));
        full_product:
            |a, b| product(a.len(), |out| mul::schoolbook(out, a, b, a.len())),
            |a, b| product(a.len(), |out| mul::part_of_full(out, a, b, a.len()));
        newton_div:
            |a, b| drop(div::div_by_limbs(&[b, a].concat(), b)),
            |a, b| drop(div::div_by_newton(&[b, a].concat(), b));
        block_div:
            |a, b| drop(div::div_rem_with(div::long_division, &[b, a].concat(), b)),
            |a, b| drop(div::div_rem_with(div::block_division, &[b, a].concat(), b));
        newton_sqrt:
            |a, b| drop(sqrt::sqrt_by_limbs(&[a, b].concat())),
            |a, b| drop(sqrt::sqrt_by_newton(&[a, b].concat()));
        karatsuba_sqrt:
            |a, b| drop(sqrt::sqrt_rem_by_limbs(&[a, b].concat())),
            |a, b| drop(sqrt::karatsuba_sqrt(&[a, b].concat()));
        split_fraction:
            |a, _| print(a, fraction::digits_by_limbs),
            |a, _| print(a, |fraction, out| {
                fraction::digits_by_splitting(fraction, out, &powers::Splits::up_to(out.len()))
            });
    }
}
