//! The state of one calculation, and the ways in which a value becomes one of its atoms.

use std::cell::OnceCell;
use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::Scaled;
use super::series::ORDER;
use super::sum::{AtomId, Product, Sum};
use crate::ball::{Ball, Mag, Precision};
use crate::exact::Rational;

/// A longer fraction becomes an atom.
pub(super) const SHORT_BITS: u64 = 1 << 11;
/// For logarithms of up to about this many bits before the point.
const GUARD_BITS: u64 = 128;
/// Sizes are compared at this precision.
pub(super) const ROUGH: Precision = Precision(192);

/// What is known of an atom, beyond its enclosure.
#[derive(Clone)]
pub(super) enum AtomKind {
    Other,
    /// A short whole number above 1.
    Base(Rational),
    /// e to this power.
    Exp(Product),
    /// This multiple, 1 or −1, of the logarithm of a positive atom.
    Ln(AtomId, Rational),
}

pub(super) struct Atom {
    pub kind: AtomKind,
    /// It is positive, or its sign is not known.
    pub value: Scaled,
    pub log: OnceCell<Scaled>,
}

/// Every operation gives a sum that equals its result, or none. It gives none unless its operands
/// are shown to be in its domain.
pub(crate) struct Expander {
    pub(super) atoms: Vec<Atom>,
    /// Values that have been made atoms, by a function's name and its argument.
    named: FxHashMap<(&'static str, Sum), Sum>,
    pub(super) precision: Precision,
    /// What is below this is small: `ORDER` terms of a series in it fill the precision.
    pub(super) small: Mag,
    /// How many products of two terms have been formed.
    pub(super) products: u64,
}

impl Expander {
    pub fn new(precision: Precision) -> Expander {
        let precision = precision + GUARD_BITS;
        let small = Mag::pow2(-(precision.0 as i64) / ORDER);
        Expander { atoms: Vec::new(), named: FxHashMap::default(), precision, small, products: 0 }
    }

    pub fn precision(&self) -> Precision {
        self.precision
    }

    pub(super) fn push(&mut self, kind: AtomKind, value: Scaled) -> AtomId {
        self.atoms.push(Atom { kind, value, log: OnceCell::new() });
        self.atoms.len() - 1
    }

    /// A value of which only an enclosure is known.
    pub fn unknown(&mut self, value: Scaled) -> Option<Sum> {
        let (value, sign) = match value.sign() {
            _ if !value.is_finite() => return None,
            Some(Ordering::Equal) => return Some(Sum::default()),
            Some(Ordering::Less) => (value.neg(), -1),
            _ => (value, 1),
        };
        Some(Sum::term(Product::of(self.push(AtomKind::Other, value)), sign.into()))
    }

    pub fn within(&mut self, ball: Ball) -> Option<Sum> {
        self.unknown(Scaled::of(ball, self.precision))
    }

    /// A value from `low` to `high`, such as the factor in a remainder.
    pub fn between(&mut self, low: f64, high: f64) -> Option<Sum> {
        self.within(Ball::from_f64(low).hull(&Ball::from_f64(high), ROUGH))
    }

    /// What `make` gave when this name and argument were first met.
    pub(super) fn once(
        &mut self,
        name: &'static str,
        argument: &Sum,
        make: impl FnOnce(&mut Expander) -> Option<Sum>,
    ) -> Option<Sum> {
        let key = (name, argument.clone());
        if let Some(known) = self.named.get(&key) {
            return Some(known.clone());
        }
        let value = make(self)?;
        self.named.insert(key, value.clone());
        Some(value)
    }

    /// A function's value as one atom, at an argument that the caller knows to be in its domain.
    pub fn opaque(
        &mut self,
        name: &'static str,
        x: &Sum,
        kernel: impl FnOnce(&Ball, Precision) -> Ball,
    ) -> Option<Sum> {
        self.once(name, x, |this| {
            let argument = this.enclose(x).ball(this.precision);
            this.within(kernel(&argument, this.precision))
        })
    }

    pub fn number(&mut self, value: &Rational) -> Option<Sum> {
        if value.bits() <= SHORT_BITS {
            return Some(value.clone().into());
        }
        let size = value.abs();
        let atom =
            self.once("", &size.clone().into(), |this| this.within(size.ball(this.precision)))?;
        Some(atom.times(&(value.sign() as i64).into()))
    }

    pub fn less(&mut self, x: &Sum, number: &Rational) -> Option<Sum> {
        Some(x.minus(&self.number(number)?))
    }
}
