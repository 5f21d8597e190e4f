//! How small an algebraic value can be without being zero, after Burnikel, Funke, Mehlhorn, Schirra
//! and Schmitt.
//!
//! Write the value as U/L with algebraic integers in a field of degree at most D, whose conjugates
//! are at most u and l in size. The norm of a U that is not zero is at least 1, so the value is
//! then at least 1/(l·u^(D−1)).

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};
use rustc_hash::{FxHashMap, FxHashSet};

use super::cyclotomic::prime_factors;
use crate::exact::algebra::Atom;
use crate::exact::form::AtomId;
use crate::exact::gcd::gcd;
use crate::exact::{Algebra, Form, Rational};

/// Logarithms are whole multiples of 1/`UNIT` bits, always rounded up.
const UNIT: i128 = 1 << 16;
/// Anything larger is past every budget. Below it, the products here cannot overflow.
const LARGEST: i128 = 1 << 56;
/// A common denominator grows by plain products once its next factor is longer than this.
const LONGEST_LCM_BITS: u64 = 1 << 12;
/// A cosine takes about as long as this many products.
const COSINE_COST: u64 = 64;

/// log₂ u and log₂ l.
#[derive(Clone, Copy)]
struct Height {
    u: i128,
    l: i128,
}

pub(super) struct ZeroBound {
    /// A value that is not zero is larger in size than 2^-this.
    pub bits: u64,
    /// A value that is rational has a denominator of at most 2^this. For U/L = p/q, L/q is an
    /// algebraic integer, so some conjugate of L is at least q.
    pub denominator_bits: u64,
    /// The precision at which the largest term is known to within the bound.
    pub precision: u64,
    /// The length of the longer of U and L.
    pub length: u64,
    /// About how many long products one enclosure takes.
    pub cost: u64,
}

/// For each atom a, the root g = a^(1/k) of which all its powers here are whole powers.
#[derive(Default)]
struct Generators {
    degrees: FxHashMap<AtomId, u64>,
    heights: FxHashMap<AtomId, Height>,
    /// The generators that are cosines, whose L_g is 2.
    cosines: FxHashSet<AtomId>,
}

impl Algebra {
    /// The bound for an algebraic form, unless it is astronomical.
    pub(super) fn zero_bound(&self, form: &Form) -> Option<ZeroBound> {
        let atoms = self.reachable(form, |_| false);
        let inner = atoms.iter().filter_map(|&id| match self.atom(id) {
            Atom::Group(form) | Atom::Sealed(form) => Some(form),
            _ => None,
        });
        let (mut generators, mut cost) = (Generators::default(), 1);
        for (atom, exponent) in inner.chain([form]).flat_map(Form::factors) {
            let degree = generators.degrees.entry(*atom).or_insert(1);
            *degree = lcm(*degree, exponent)?;
            cost += exponent.bits();
        }
        let (mut degree, mut half_turn_parts) = (1_u64, 1);
        for id in atoms {
            let height = match self.atom(id) {
                Atom::Base(base) => Height { u: log_up(base), l: 0 },
                // 2cos(rπ) is a sum of two roots of unity, and so are its conjugates.
                Atom::CosPi(r, unit) => {
                    half_turn_parts = lcm(half_turn_parts, r)?;
                    cost += if unit.is_none() { COSINE_COST } else { 2 * r.bits() };
                    Height { u: UNIT, l: UNIT }
                }
                Atom::Group(form) | Atom::Sealed(form) => generators.height(form)?,
                _ => return None,
            };
            let k = generators.degrees.get(&id).copied().unwrap_or(1);
            degree = degree.checked_mul(k)?;
            if k == 1 && matches!(self.atom(id), Atom::CosPi(..)) {
                generators.cosines.insert(id);
            }
            generators.heights.insert(id, height.root(k.into()));
        }
        // All cos(pπ/q) lie in the real part of the 2q-th cyclotomic field, of degree φ(2q)/2.
        let degree = degree.checked_mul((totient(2 * half_turn_parts) / 2).max(1))?;
        let Height { u, l } = generators.height(form)?;
        let bits = (l + u * i128::from(degree - 1)) / UNIT + 2;
        Some(ZeroBound {
            bits: u64::try_from(bits).ok()?,
            precision: u64::try_from(bits + (u - l).max(0) / UNIT).ok()?,
            length: (u.max(l) / UNIT) as u64,
            denominator_bits: (l / UNIT + 1) as u64,
            cost,
        })
    }
}

impl Height {
    /// (U/L)^(1/k) is (U·L^(k−1))^(1/k) / L, and also U / (U^(k−1)·L)^(1/k). Either is in the field
    /// that the root generates, and the choice only keeps the numbers small.
    fn root(self, k: i128) -> Height {
        let mean = |many: i128, one: i128| Integer::div_ceil(&(many * (k - 1) + one), &k);
        if self.u >= self.l {
            Height { u: mean(self.l, self.u), ..self }
        } else {
            Height { l: mean(self.u, self.l), ..self }
        }
    }
}

impl Generators {
    fn whole_exponent(&self, atom: AtomId, exponent: &Rational) -> Option<i128> {
        let whole = exponent.mul(&Rational::from(*self.degrees.get(&atom)? as i64)).to_i64()?;
        Some(i128::from(whole)).filter(|whole| whole.abs() <= LARGEST)
    }

    /// L is a common denominator of the coefficients times, for each generator U_g/L_g whose
    /// exponents run from -b to a, L_g^a·U_g^b. That makes each term times L an algebraic integer:
    /// a generator's exponent n leaves U_g^(b+n)·L_g^(a−n). Cosines share their L_g, so one power
    /// of 2 serves them all: the largest sum of their exponents in a term.
    fn height(&self, form: &Form) -> Option<Height> {
        let mut ranges: FxHashMap<AtomId, (i128, i128)> = FxHashMap::default();
        let (mut largest_term, mut most_cosines) = (-LARGEST, 0);
        for (monomial, coefficient) in &form.0 {
            let (numerator, denominator) = &*coefficient.parts();
            let mut size = log_up(numerator) - UNIT * i128::from(denominator.bits() - 1);
            let mut cosines = 0;
            for (atom, exponent) in &monomial.0 {
                let (n, height) = (self.whole_exponent(*atom, exponent)?, self.heights.get(atom)?);
                let range = ranges.entry(*atom).or_default();
                range.0 = range.0.min(n);
                if self.cosines.contains(atom) {
                    cosines += n;
                } else {
                    range.1 = range.1.max(n);
                }
                size = moderate(size + n * (height.u - height.l))?;
            }
            largest_term = largest_term.max(size);
            most_cosines = most_cosines.max(cosines);
        }
        let mut l = moderate(common_denominator_log(form) + most_cosines * UNIT)?;
        for (atom, (lowest, highest)) in ranges {
            let height = self.heights.get(&atom)?;
            l = moderate(l + highest * height.l - lowest * height.u)?;
        }
        // A sum is at most its number of terms times the largest. A bound may be raised to 1.
        let u = moderate(l + largest_term + log_up(&form.len().max(1).into()))?.max(0);
        Some(Height { u, l })
    }
}

fn moderate(log: i128) -> Option<i128> {
    (log.abs() <= LARGEST).then_some(log)
}

/// At least log₂ |n|, for an n that is not zero.
fn log_up(n: &BigInt) -> i128 {
    UNIT * i128::from((n.abs() - 1_u8).bits())
}

/// At least log₂ of some common multiple of the coefficients' denominators.
fn common_denominator_log(form: &Form) -> i128 {
    let (mut multiple, mut log_of_others) = (BigInt::one(), 0);
    for coefficient in form.0.values() {
        let denominator = &coefficient.parts().1;
        if multiple.bits().min(denominator.bits()) <= LONGEST_LCM_BITS
            && multiple.bits() <= 64 * LONGEST_LCM_BITS
        {
            multiple = denominator / gcd(&multiple, denominator) * multiple;
        } else if multiple != *denominator {
            log_of_others += log_up(denominator);
        }
    }
    log_up(&multiple) + log_of_others
}

/// The least common multiple with a rational's denominator, if it fits 32 bits.
fn lcm(multiple: u64, r: &Rational) -> Option<u64> {
    let denominator = u32::try_from(r.denominator().to_i64()?).ok()?;
    Some(multiple.lcm(&denominator.into())).filter(|&multiple| multiple <= u32::MAX.into())
}

fn totient(n: u64) -> u64 {
    let mut primes = prime_factors(n);
    primes.dedup();
    primes.into_iter().fold(n, |count, prime| count - count / prime)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ball::Precision;
    use crate::exact::Budget;

    /// By how many bits a high power of a value, multiplied out, lies above its zero bound.
    fn slack(value: impl Fn(&mut Algebra) -> Form) -> i64 {
        let mut algebra = Algebra::new(Budget::full(1 << 20));
        let value = value(&mut algebra);
        let power = (0..200).fold(Form::one(), |power, _| algebra.mul(power, value.clone()));
        let bound = algebra.zero_bound(&power).unwrap();
        algebra.enclose(&power, Precision(4096)).lower_abs().exponent() + bound.bits as i64
    }

    #[test]
    fn powers_of_units_lie_above_their_bounds_by_the_expected_margin() {
        let doubled_cosine = |p: i64, q: u32| {
            move |algebra: &mut Algebra| {
                let cos = algebra.direction_of_half_turns(&Rational::small(p, q)).cos;
                algebra.scale(cos, 2.into())
            }
        };
        // A quadratic unit times its conjugate is ±1, so the bound is sharp but for small factors.
        assert!((1..12).contains(&slack(|algebra| {
            let root = algebra.sqrt(Rational::from(2).into()).unwrap();
            algebra.sub(root, Form::one())
        })));
        // Multiplied out, a doubled cosine's power has coefficients that add up to 2^200, so the
        // slack is 200·(D − 1 + log₂ 2cos θ) and small factors.
        assert!((61..72).contains(&slack(doubled_cosine(2, 5))));
        assert!((166..180).contains(&slack(doubled_cosine(3, 7))));
    }
}
