//! The state of one proof: its atoms, its budget and what it remembers.

use std::collections::BTreeMap;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use num_bigint::BigInt;
use rustc_hash::{FxHashMap, FxHashSet};

use super::arithmetic::coprime::CoprimeBase;
use super::arithmetic::factors::Products;
use super::form::{AtomId, Monomial};
use super::tactic::Tactics;
use super::{Budget, Form, Rational};
use crate::ball::{Ball, Precision};

/// How deep rules may call on one another. Each level uses the stack.
const MAX_DEPTH: u32 = 6;

/// No rule within the budget gives the answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Unknown;

pub(crate) type Attempt<T> = Result<T, Unknown>;

/// A function with no symbolic rules. Its name identifies it.
#[derive(Debug)]
pub(crate) struct Opaque {
    pub name: &'static str,
    pub enclose: fn(&[Ball], Precision) -> Ball,
}

impl PartialEq for Opaque {
    fn eq(&self, other: &Opaque) -> bool {
        self.name == other.name
    }
}

impl Eq for Opaque {}

impl Hash for Opaque {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name.hash(state);
    }
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub(super) enum Atom {
    Pi,
    /// An integer above 1, for roots, logarithms and powers too long to write out.
    Base(BigInt),
    /// e to this power.
    Exp(Monomial),
    /// The logarithm of a positive atom.
    Ln(AtomId),
    /// A positive form under a root, a logarithm or a division. Whole powers of it are expanded.
    Group(Form),
    /// A form that is never expanded, because that would cost too much.
    Sealed(Form),
    /// cos(rπ) for 0 < r < 1/2. For r = p/q with p > 1, its digits come from those of cos(π/q).
    CosPi(Rational, Option<AtomId>),
    Cos(Form),
    Sin(Form),
    /// Of a positive form.
    Atan(Form),
    Opaque(&'static Opaque, Vec<Form>),
    /// The same, where the value is known to be positive.
    Positive(&'static Opaque, Vec<Form>),
    /// A user's number, which has only the enclosure that it came with.
    Unknown(usize),
}

pub(super) struct AtomEntry {
    pub atom: Rc<Atom>,
    pub is_algebraic: bool,
    /// The best enclosure so far and its precision. For `Exp` it is that of the exponent.
    pub ball: (Precision, Ball),
}

pub(crate) struct Algebra {
    pub(super) entries: Vec<AtomEntry>,
    places: FxHashMap<Rc<Atom>, AtomId>,
    pub(super) bases: CoprimeBase,
    pub(super) products: Products,
    pub(super) tactics: Tactics,
    /// Recent arguments of functions, for finding one that is equal but written otherwise.
    pub(super) arguments: Vec<Form>,
    /// The atom that stands for n!, by n, where that is too long for a coefficient.
    pub(super) factorials: BTreeMap<u64, AtomId>,
    pub(super) budget: Budget,
    first_budget: Budget,
    depth: u32,
}

impl Atom {
    /// Whether every atom of its kind is positive.
    pub fn is_positive(&self) -> bool {
        matches!(
            self,
            Atom::Pi
                | Atom::Base(_)
                | Atom::Exp(_)
                | Atom::Group(_)
                | Atom::CosPi(..)
                | Atom::Atan(_)
                | Atom::Positive(..)
        )
    }

    fn parts(&self) -> Vec<AtomId> {
        match self {
            Atom::Pi | Atom::Base(_) | Atom::Unknown(_) => Vec::new(),
            Atom::CosPi(_, unit) => unit.iter().copied().collect(),
            Atom::Exp(monomial) => monomial.0.iter().map(|factor| factor.0).collect(),
            Atom::Ln(atom) => vec![*atom],
            Atom::Group(form)
            | Atom::Sealed(form)
            | Atom::Cos(form)
            | Atom::Sin(form)
            | Atom::Atan(form) => form.atoms().collect(),
            Atom::Opaque(_, forms) | Atom::Positive(_, forms) => {
                forms.iter().flat_map(Form::atoms).collect()
            }
        }
    }
}

impl Algebra {
    pub fn new(budget: Budget) -> Algebra {
        let (entries, places, bases, products, tactics, arguments, factorials) = Default::default();
        Algebra {
            entries,
            places,
            bases,
            products,
            tactics,
            arguments,
            factorials,
            budget,
            first_budget: budget,
            depth: 0,
        }
    }

    /// Whether an integer was split after forms had used it as one base, or a tactic has not
    /// helped. The forms are still right, but a fresh start may find more of them equal.
    pub fn is_stale(&self) -> bool {
        self.bases.has_split || self.tactics.is_in_doubt()
    }

    /// A fresh start that keeps what is known of the integers' factors.
    pub fn restarted(mut self) -> Algebra {
        self.bases.has_split = false;
        let tactics = self.tactics.restarted();
        Algebra { bases: self.bases, tactics, ..Algebra::new(self.first_budget) }
    }

    pub(super) fn atom(&self, id: AtomId) -> &Atom {
        &self.entries[id.0].atom
    }

    pub(super) fn intern(&mut self, atom: Atom) -> AtomId {
        if let Some(&id) = self.places.get(&atom) {
            return id;
        }
        let is_algebraic = match &atom {
            Atom::Base(_) | Atom::CosPi(..) => true,
            Atom::Group(form) | Atom::Sealed(form) => self.is_algebraic(form),
            _ => false,
        };
        if let Atom::Group(form) | Atom::Sealed(form) = &atom {
            self.hold(form);
        }
        let (id, atom) = (AtomId(self.entries.len()), Rc::new(atom));
        self.places.insert(atom.clone(), id);
        self.entries.push(AtomEntry {
            atom,
            is_algebraic,
            ball: (Precision(0), Ball::unbounded()),
        });
        id
    }

    /// Counts a form against the budget's memory, until what this returns is released.
    pub fn hold(&mut self, form: &Form) -> u64 {
        self.budget.hold(form.lengths())
    }

    pub fn release(&mut self, held: u64) {
        self.budget.release(held);
    }

    pub(super) fn form_of(&mut self, atom: Atom) -> Form {
        Form::atom(self.intern(atom))
    }

    pub fn pi(&mut self) -> Form {
        self.form_of(Atom::Pi)
    }

    pub fn opaque(&mut self, function: &'static Opaque, arguments: Vec<Form>) -> Form {
        let arguments =
            arguments.into_iter().map(|argument| self.representative(argument)).collect();
        self.form_of(Atom::Opaque(function, arguments))
    }

    /// A new number of which only this enclosure is known.
    pub fn unknown(&mut self, ball: Ball) -> Form {
        let id = self.intern(Atom::Unknown(self.entries.len()));
        self.entries[id.0].ball = (Precision(u64::MAX), ball);
        Form::atom(id)
    }

    pub(super) fn is_algebraic(&self, form: &Form) -> bool {
        form.atoms().all(|atom| self.entries[atom.0].is_algebraic)
    }

    /// The algebraic coefficient of each product of atoms that are not algebraic.
    pub(super) fn by_transcendental_part(&self, form: &Form) -> BTreeMap<Monomial, Form> {
        let mut groups: BTreeMap<Monomial, Form> = BTreeMap::new();
        for (monomial, coefficient) in &form.0 {
            let (algebraic, other) = monomial
                .0
                .iter()
                .cloned()
                .partition(|factor| self.entries[factor.0.0].is_algebraic);
            groups
                .entry(Monomial(other))
                .or_default()
                .0
                .insert(Monomial(algebraic), coefficient.clone());
        }
        groups
    }

    /// The atoms that a form is built from, in order, without those for which `is_done` holds.
    pub(super) fn reachable(
        &self,
        form: &Form,
        is_done: impl Fn(&AtomEntry) -> bool,
    ) -> Vec<AtomId> {
        let mut seen = FxHashSet::default();
        let mut pending: Vec<AtomId> = form.atoms().collect();
        let mut found = Vec::new();
        while let Some(id) = pending.pop() {
            if !is_done(&self.entries[id.0]) && seen.insert(id) {
                found.push(id);
                pending.extend(self.atom(id).parts());
            }
        }
        found.sort_unstable();
        found
    }

    /// Runs a rule that may call others, unless too many are under way.
    pub(super) fn nested<T>(
        &mut self,
        rule: impl FnOnce(&mut Algebra) -> Attempt<T>,
    ) -> Attempt<T> {
        if self.depth >= MAX_DEPTH {
            return Err(Unknown);
        }
        self.depth += 1;
        let result = rule(self);
        self.depth -= 1;
        result
    }
}
