//! Sums of cosines of rational multiples of π that vanish as sums of roots of unity do.

use std::collections::BTreeMap;

use num_integer::Integer;

use crate::exact::algebra::Atom;
use crate::exact::form::{AtomId, Monomial};
use crate::exact::{Algebra, Form, Rational};
use crate::lean::sorted_by;

/// Each cosine in a term doubles its roots of unity.
const MAX_COSINES: usize = 3;
/// Trial division factors the order.
const MAX_ORDER: u64 = 1 << 32;

/// The coefficient of each power of a primitive root of unity. None is zero.
type RootSum = BTreeMap<u64, Rational>;

/// `coefficient` × Π 2cos(pπ/q) over the pairs (p, q), with 0 < p < q.
struct CosineProduct {
    coefficient: Rational,
    angles: Vec<(u64, u64)>,
}

impl Algebra {
    /// Whether the cosines cancel in the coefficient of each product of other atoms.
    pub(super) fn vanishes_by_roots_of_unity(&mut self, form: &Form) -> bool {
        let (terms, bits) = (form.len() as u64, form.coefficient_bits());
        if !form.atoms().any(|atom| matches!(self.atom(atom), Atom::CosPi(..)))
            || !self.budget.take_arithmetic(terms, bits, bits * terms)
        {
            return false;
        }
        let mut groups: BTreeMap<Monomial, Vec<CosineProduct>> = BTreeMap::new();
        for (monomial, coefficient) in &form.0 {
            let mut term = CosineProduct { coefficient: coefficient.clone(), angles: Vec::new() };
            let mut others = Vec::new();
            for factor in &monomial.0 {
                match self.as_cosine(factor).filter(|_| term.angles.len() < MAX_COSINES) {
                    Some((angle, share)) => {
                        term.angles.push(angle);
                        term.coefficient = term.coefficient.mul(&share);
                    }
                    None => others.push(factor.clone()),
                }
            }
            groups.entry(Monomial(others)).or_default().push(term);
        }
        groups.values().all(|terms| powers_of(terms).is_some_and(sums_to_zero))
    }

    /// The (p, q) and the multiple of 2cos(pπ/q) that a factor is.
    fn as_cosine(&self, (atom, exponent): &(AtomId, Rational)) -> Option<((u64, u64), Rational)> {
        match (self.atom(*atom), exponent) {
            (&Atom::CosPi(Rational::Small(p, q), _), &Rational::ONE) => {
                Some(((p.unsigned_abs(), q.into()), Rational::HALF))
            }
            // √2 = 2cos(π/4) and √3 = 2cos(π/6).
            (Atom::Base(base), &Rational::HALF) => match u64::try_from(base) {
                Ok(base @ (2 | 3)) => Some(((1, 2 * base), Rational::ONE)),
                _ => None,
            },
            _ => None,
        }
    }
}

/// The sum in powers of ζ = e^(2πi/n), and n: 2cos(pπ/q) is ζ^a + ζ^-a for a = pn/2q.
fn powers_of(terms: &[CosineProduct]) -> Option<(RootSum, u64)> {
    let mut angles = terms.iter().flat_map(|term| &term.angles);
    let half_order = angles.try_fold(1_u64, |multiple, angle| {
        Some(multiple.lcm(&angle.1)).filter(|&multiple| multiple <= MAX_ORDER / 2)
    })?;
    let (order, mut powers) = (2 * half_order, RootSum::new());
    for term in terms {
        let exponents = term.angles.iter().fold(vec![0], |exponents, (p, q)| {
            let a = half_order / q * p;
            exponents.into_iter().flat_map(|b| [(b + a) % order, (b + order - a) % order]).collect()
        });
        for exponent in exponents {
            add_power(&mut powers, exponent, &term.coefficient);
        }
    }
    Some((powers, order))
}

fn add_power(powers: &mut RootSum, exponent: u64, coefficient: &Rational) {
    let sum = powers.remove(&exponent).unwrap_or(Rational::ZERO).add(coefficient);
    if !sum.is_zero() {
        powers.insert(exponent, sum);
    }
}

/// Takes one prime p at a time out of the order n = pm, which leaves sums of m-th roots of unity.
fn sums_to_zero(sum: (RootSum, u64)) -> bool {
    let (mut sums, mut order) = (vec![sum.0], sum.1);
    for prime in prime_factors(order).into_iter().rev() {
        order /= prime;
        sums = sums.into_iter().flat_map(|sum| without_prime(sum, prime, order)).collect();
    }
    sums.iter().all(RootSum::is_empty)
}

/// Sums of m-th roots of unity that are all zero exactly if this sum of pm-th roots is.
fn without_prime(sum: RootSum, p: u64, m: u64) -> Vec<RootSum> {
    let is_repeated = Integer::is_multiple_of(&m, &p);
    // If p divides m, the sum is Σ ζ^r·S_r(ζ^p) over r < p, and these ζ^r are independent over the
    // m-th roots. Otherwise ζ is conjugate to a product ω·η of a p-th and an m-th root, and the sum
    // to Σ ω^r·S_r(η). There the only relation is Σ ω^r = 0, so all S_r must be equal.
    let mut classes: BTreeMap<u64, RootSum> = BTreeMap::new();
    for (exponent, coefficient) in sum {
        let lower = if is_repeated { exponent / p } else { exponent % m };
        classes.entry(exponent % p).or_default().insert(lower, coefficient);
    }
    let mut classes: Vec<RootSum> = classes.into_values().collect();
    if !is_repeated && classes.len() as u64 == p {
        // Subtracting the shortest at most doubles the number of terms.
        classes = sorted_by(classes, |a, b| a.len().cmp(&b.len()));
        for (exponent, coefficient) in classes.swap_remove(0) {
            classes.iter_mut().for_each(|class| add_power(class, exponent, &coefficient.neg()));
        }
    }
    classes
}

/// In rising order, each as often as it divides `n`.
pub(super) fn prime_factors(mut n: u64) -> Vec<u64> {
    let (mut primes, mut trial) = (Vec::new(), 2);
    while trial * trial <= n {
        if Integer::is_multiple_of(&n, &trial) {
            primes.push(trial);
            n /= trial;
        } else {
            trial += 1 + trial % 2;
        }
    }
    primes.extend((n > 1).then_some(n));
    primes
}

#[cfg(test)]
mod tests {
    use std::f64::consts::TAU;

    use super::*;

    #[test]
    fn agrees_with_floats_on_polygons_with_and_without_a_stray_term() {
        let mut rng = fastrand::Rng::with_seed(3);
        let mut zeros = 0;
        for _ in 0..2000 {
            let (order, mut powers) = (rng.u64(1..220), RootSum::new());
            for _ in 0..rng.usize(1..5) {
                let sides = rng.choice(prime_factors(order)).filter(|_| rng.u8(..8) > 0);
                let (sides, start, weight) = (sides.unwrap_or(1), rng.u64(..order), rng.i64(-2..3));
                for corner in 0..sides {
                    let exponent = (start + corner * order / sides) % order;
                    add_power(&mut powers, exponent, &weight.into());
                }
            }
            let part = |wave: fn(f64) -> f64| -> f64 {
                let term = |(&a, weight): (&u64, &Rational)| {
                    weight.to_i64().unwrap() as f64 * wave(TAU * a as f64 / order as f64)
                };
                powers.iter().map(term).sum()
            };
            let is_zero = part(f64::cos).hypot(part(f64::sin)) < 1e-9;
            zeros += u32::from(is_zero);
            assert_eq!(sums_to_zero((powers.clone(), order)), is_zero, "{order} {powers:?}");
        }
        assert!((500..1900).contains(&zeros));
    }
}
