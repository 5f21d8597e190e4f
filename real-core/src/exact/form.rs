//! Sums of rational multiples of products of atoms.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::Rational;
use crate::lean::Gather;

/// An atom's place in its algebra. An atom is built only from earlier ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct AtomId(pub usize);

/// Atoms in order, each with an exponent that is not zero. An exponent is negative only for an atom
/// that is known not to be zero, and fractional only for one known to be positive.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Monomial(pub Vec<(AtomId, Rational)>);

/// By the latest atom first. Expanding a power of a group then gives lower monomials only, so when
/// the highest goes first, like terms merge before they are expanded further.
impl Ord for Monomial {
    fn cmp(&self, other: &Monomial) -> Ordering {
        self.0.iter().rev().cmp(other.0.iter().rev())
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Monomial) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// No coefficient is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Form(pub(super) BTreeMap<Monomial, Rational>);

impl Monomial {
    pub fn power(atom: AtomId, exponent: Rational) -> Monomial {
        Monomial(if exponent.is_zero() { Vec::new() } else { vec![(atom, exponent)] })
    }

    /// The product of powers in any order.
    pub fn collect(factors: impl IntoIterator<Item = (AtomId, Rational)>) -> Monomial {
        let mut factors: Vec<_> = factors.into_iter().collect();
        factors.sort_unstable_by_key(|factor| factor.0);
        factors.dedup_by(|later, earlier| {
            let is_same = later.0 == earlier.0;
            if is_same {
                earlier.1 = earlier.1.add(&later.1);
            }
            is_same
        });
        factors.retain(|factor| !factor.1.is_zero());
        Monomial(factors)
    }

    pub fn mul(&self, other: &Monomial) -> Monomial {
        Monomial::collect(self.0.iter().chain(&other.0).cloned())
    }

    pub fn pow(&self, exponent: &Rational) -> Monomial {
        Monomial::collect(self.0.iter().map(|(atom, own)| (*atom, own.mul(exponent))))
    }

    pub fn exponent_of(&self, atom: AtomId) -> Rational {
        self.0
            .iter()
            .find(|factor| factor.0 == atom)
            .map_or(Rational::ZERO, |factor| factor.1.clone())
    }

    /// The atom, if the monomial is nothing more.
    pub fn as_atom(&self) -> Option<AtomId> {
        match self.0[..] {
            [(atom, Rational::Small(1, 1))] => Some(atom),
            _ => None,
        }
    }
}

impl Form {
    pub(super) fn one() -> Form {
        Rational::ONE.into()
    }

    pub(super) fn term(monomial: Monomial, coefficient: Rational) -> Form {
        Form((!coefficient.is_zero()).then_some((monomial, coefficient)).into_iter().gather())
    }

    pub(super) fn atom(atom: AtomId) -> Form {
        Form::term(Monomial::power(atom, Rational::ONE), Rational::ONE)
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn as_term(&self) -> Option<(&Monomial, &Rational)> {
        self.0.first_key_value().filter(|_| self.len() == 1)
    }

    pub fn as_rational(&self) -> Option<Rational> {
        match self.as_term() {
            Some((monomial, coefficient)) if monomial.0.is_empty() => Some(coefficient.clone()),
            _ => self.is_zero().then_some(Rational::ZERO),
        }
    }

    pub(super) fn to_i64(&self) -> Option<i64> {
        self.as_rational()?.to_i64()
    }

    pub(super) fn factors(&self) -> impl Iterator<Item = &(AtomId, Rational)> {
        self.0.keys().flat_map(|monomial| &monomial.0)
    }

    pub(super) fn atoms(&self) -> impl Iterator<Item = AtomId> {
        self.factors().map(|factor| factor.0)
    }

    /// The sum that multiplies an atom's first power.
    pub(super) fn cofactor(&self, atom: AtomId) -> Form {
        let inverse = Monomial::power(atom, Rational::from(-1));
        let linear = self.0.iter().filter(|term| term.0.exponent_of(atom) == Rational::ONE);
        Form(linear.map(|(monomial, value)| (monomial.mul(&inverse), value.clone())).gather())
    }

    pub(super) fn lengths(&self) -> impl Iterator<Item = u64> {
        self.0.values().map(Rational::bits)
    }

    pub(super) fn coefficient_bits(&self) -> u64 {
        self.lengths().max().unwrap_or(0)
    }

    pub fn neg(mut self) -> Form {
        self.0.values_mut().for_each(|coefficient| *coefficient = coefficient.neg());
        self
    }

    pub(super) fn neg_if(self, is_negative: bool) -> Form {
        if is_negative { self.neg() } else { self }
    }

    /// The terms that pass the test, and the others.
    pub(super) fn partition(self, test: impl Fn(&Monomial, &Rational) -> bool) -> (Form, Form) {
        let (passing, others) =
            self.0.into_iter().partition(|(monomial, coefficient)| test(monomial, coefficient));
        (Form(passing), Form(others))
    }
}

impl From<Rational> for Form {
    fn from(value: Rational) -> Form {
        Form::term(Monomial::default(), value)
    }
}
