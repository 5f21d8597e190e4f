//! Sines and cosines. Products of them become sums, so that equal trigonometric polynomials get
//! equal forms.

use crate::exact::algebra::Atom;
use crate::exact::form::{AtomId, Monomial};
use crate::exact::tactic::Tactic;
use crate::exact::{Algebra, Attempt, Form, Rational, Unknown};

/// Larger multiples of an arctangent stay inside the sine or cosine.
const MAX_ARCTANGENT_MULTIPLE: u64 = 256;
/// Each halving of an arctangent nests one more root.
const MAX_HALVINGS: u32 = 3;
/// An arctangent is divided into at most this many parts.
const MAX_ARCTANGENT_PARTS: u32 = 64;
/// Turning one product into a sum costs about as much as forming this many terms.
const PRODUCT_TO_SUM_TERMS: u64 = 6;
/// A product of more sines and cosines is not turned into a sum.
const MAX_WAVES: usize = 256;

/// The cosine and the sine of one angle.
pub(in crate::exact) struct Direction {
    pub cos: Form,
    pub sin: Form,
}

impl Algebra {
    pub fn sin(&mut self, x: Form) -> Attempt<Form> {
        Ok(self.direction(x)?.sin)
    }

    pub fn cos(&mut self, x: Form) -> Attempt<Form> {
        Ok(self.direction(x)?.cos)
    }

    pub fn tan(&mut self, x: Form) -> Attempt<Form> {
        let Direction { cos, sin } = self.direction(x)?;
        self.quotient(sin, cos)
    }

    pub fn cot(&mut self, x: Form) -> Attempt<Form> {
        let Direction { cos, sin } = self.direction(x)?;
        self.quotient(cos, sin)
    }

    /// Splits an angle into a multiple of π, multiples of arctangents, and the rest.
    fn direction(&mut self, angle: Form) -> Attempt<Direction> {
        let mut rest = self.tidy(angle);
        let pi = Monomial::power(self.intern(Atom::Pi), Rational::ONE);
        let half_turns = rest.0.remove(&pi).unwrap_or(Rational::ZERO);
        let arctangents = self.take_arctangents(&mut rest);
        let mut direction = self.direction_of_half_turns(&half_turns);
        if !rest.is_zero() {
            let rest = self.representative(rest);
            let other = self.direction_of_atoms(rest);
            direction = self.rotate(&direction, &other);
        }
        self.rotate_by_arctangents(direction, arctangents)
    }

    /// Takes from an angle the multiples of arctangents whose directions can be written with square
    /// roots, as slopes and multiples.
    fn take_arctangents(&mut self, angle: &mut Form) -> Vec<(Form, Rational)> {
        let mut taken = Vec::new();
        angle.0.retain(|monomial, multiple| {
            let Some(Atom::Atan(slope)) = monomial.as_atom().map(|atom| self.atom(atom)) else {
                return true;
            };
            if !multiple.is_integer() && self.tactics.allows(Tactic::KeepAngles) {
                self.tactics.note_use(Tactic::KeepAngles);
                return true;
            }
            let Some(part) = constructible_part(multiple) else { return true };
            taken.push((slope.clone(), part.clone()));
            *multiple = multiple.sub(&part);
            !multiple.is_zero()
        });
        taken
    }

    fn rotate_by_arctangents(
        &mut self,
        direction: Direction,
        arctangents: Vec<(Form, Rational)>,
    ) -> Attempt<Direction> {
        arctangents.into_iter().try_fold(direction, |direction, (slope, multiple)| {
            let other = self.direction_of_slope(slope, &multiple)?;
            Ok(self.rotate(&direction, &other))
        })
    }

    /// The direction of the sum of two angles.
    fn rotate(&mut self, a: &Direction, b: &Direction) -> Direction {
        let [cos_cos, sin_sin, sin_cos, cos_sin] =
            [(&a.cos, &b.cos), (&a.sin, &b.sin), (&a.sin, &b.cos), (&a.cos, &b.sin)]
                .map(|(x, y)| self.product(x.clone(), y.clone()));
        Direction { cos: self.sub(cos_cos, sin_sin), sin: self.add(sin_cos, cos_sin) }
    }

    /// The direction of n/2ᵏ times atan(slope), for an n that is not zero. Adding |z| to a z in the
    /// right half-plane halves its angle, and zⁿ/|z|ⁿ has n times that angle.
    fn direction_of_slope(&mut self, slope: Form, multiple: &Rational) -> Attempt<Direction> {
        let &Rational::Small(multiple, parts) = multiple else { return Err(Unknown) };
        let (mut run, mut length_squared) = (Form::one(), self.square_plus(&slope, 1));
        for _ in 0..parts.ilog2() {
            // |z + |z||² = 2|z|·(Re z + |z|).
            let length = self.sqrt(length_squared)?;
            run = self.add(run, length.clone());
            let half = self.product(length, run.clone());
            length_squared = self.scale(half, 2.into());
        }
        let scale = self.power_unsplit(length_squared, &Rational::small(-multiple.abs(), 2))?;
        let step = Direction { cos: run, sin: slope.neg_if(multiple < 0) };
        let mut power = Direction { cos: Form::one(), sin: Form::default() };
        for bit in (0..=multiple.unsigned_abs().ilog2()).rev() {
            power = self.rotate(&power, &power);
            if multiple.unsigned_abs() >> bit & 1 == 1 {
                power = self.rotate(&power, &step);
            }
        }
        Ok(Direction {
            cos: self.product(power.cos, scale.clone()),
            sin: self.product(power.sin, scale),
        })
    }

    /// The direction of a sum of angles that are inside sines and cosines, in which fractions of
    /// an arctangent may have added up.
    fn direction_of_sum(&mut self, mut angle: Form) -> Option<Direction> {
        let arctangents = self.take_arctangents(&mut angle);
        let direction = self.direction_of_atoms(angle);
        if arctangents.is_empty() {
            return Some(direction);
        }
        self.nested(|algebra| algebra.rotate_by_arctangents(direction, arctangents)).ok()
    }

    /// The direction of an angle as it stands, with the sign chosen the same way for it and its negative.
    fn direction_of_atoms(&mut self, angle: Form) -> Direction {
        let Some((_, leading)) = angle.0.last_key_value() else {
            return Direction { cos: Form::one(), sin: Form::default() };
        };
        let is_negative = leading.sign().is_lt();
        let angle = angle.neg_if(is_negative);
        Direction {
            cos: self.form_of(Atom::Cos(angle.clone())),
            sin: self.form_of(Atom::Sin(angle)).neg_if(is_negative),
        }
    }

    pub(in crate::exact) fn direction_of_half_turns(&mut self, r: &Rational) -> Direction {
        Direction { cos: self.cos_pi(r), sin: self.cos_pi(&Rational::HALF.sub(r)) }
    }

    /// cos(rπ).
    fn cos_pi(&mut self, r: &Rational) -> Form {
        // cos((n + f)π) = (-1)^n cos(fπ) for the nearest whole n, and the cosine is even.
        let whole = r.add(&Rational::HALF).floor();
        let value = match r.sub(&whole).abs() {
            Rational::Small(0, _) => Form::one(),
            Rational::Small(1, 2) => Form::default(),
            Rational::Small(1, 3) => Rational::HALF.into(),
            Rational::Small(1, denominator @ (4 | 6)) => {
                let root = self
                    .rational_power(&Rational::from(i64::from(denominator / 2)), &Rational::HALF);
                self.scale(root, Rational::HALF)
            }
            fraction => {
                let unit = match fraction {
                    Rational::Small(2.., denominator) => {
                        Some(self.intern(Atom::CosPi(Rational::Small(1, denominator), None)))
                    }
                    _ => None,
                };
                self.form_of(Atom::CosPi(fraction, unit))
            }
        };
        value.neg_if(whole.has_odd_numerator())
    }

    /// A product of sines and cosines in the monomial, and the sum that it equals.
    pub(in crate::exact) fn product_of_waves(
        &mut self,
        monomial: &Monomial,
    ) -> Option<(Monomial, Form)> {
        let waves = self
            .waves(monomial, |atom| matches!(atom, Atom::CosPi(..)))
            .or_else(|| self.waves(monomial, |atom| matches!(atom, Atom::Cos(_) | Atom::Sin(_))))?;
        let sum = if let [a, b] = waves[..] {
            let doubled = self.doubled_product(a, b)?.0.into_iter();
            Form(
                doubled
                    .map(|(monomial, coefficient)| (monomial, coefficient.mul(&Rational::HALF)))
                    .collect(),
            )
        } else {
            // One factor at a time, so that like terms merge as they arise.
            self.budget.take_terms(PRODUCT_TO_SUM_TERMS * waves.len() as u64).then_some(())?;
            self.nested(|algebra| {
                Ok(waves
                    .iter()
                    .fold(Form::one(), |product, &wave| algebra.product(product, Form::atom(wave))))
            })
            .ok()?
        };
        Some((Monomial::collect(waves.into_iter().map(|wave| (wave, Rational::ONE))), sum))
    }

    /// The monomial's factors of one kind, repeated by their exponents, if they are several. A
    /// quotient is left as it is, since its factors may still cancel.
    fn waves(&self, monomial: &Monomial, is_kind: fn(&Atom) -> bool) -> Option<Vec<AtomId>> {
        let mut waves = Vec::new();
        for (atom, exponent) in monomial.0.iter().filter(|factor| is_kind(self.atom(factor.0))) {
            let count = usize::try_from(exponent.floor().to_i64()?)
                .ok()
                .filter(|count| waves.len() + count <= MAX_WAVES)?;
            waves.extend(std::iter::repeat_n(*atom, count));
        }
        (waves.len() > 1).then_some(waves)
    }

    fn doubled_product(&mut self, a: AtomId, b: AtomId) -> Option<Form> {
        let (a, b) = (self.entries[a.0].atom.clone(), self.entries[b.0].atom.clone());
        let (first, second) = match (&*a, &*b) {
            (Atom::CosPi(r, _), Atom::CosPi(s, _)) => {
                (self.budget.take_terms(PRODUCT_TO_SUM_TERMS)
                    && self.budget.take_arithmetic(2, r.bits(), s.bits()))
                .then_some(())?;
                (self.cos_pi(&r.add(s)), self.cos_pi(&r.sub(s)))
            }
            (Atom::Cos(x) | Atom::Sin(x), Atom::Cos(y) | Atom::Sin(y)) => {
                self.budget
                    .take_terms(PRODUCT_TO_SUM_TERMS + (x.len() + y.len()) as u64)
                    .then_some(())?;
                let (sum, difference) =
                    (self.add(x.clone(), y.clone()), self.sub(x.clone(), y.clone()));
                let (sum, difference) =
                    (self.direction_of_sum(sum)?, self.direction_of_sum(difference)?);
                match (&*a, &*b) {
                    (Atom::Cos(_), Atom::Cos(_)) => (sum.cos, difference.cos),
                    (Atom::Sin(_), Atom::Sin(_)) => (sum.cos.neg(), difference.cos),
                    (Atom::Sin(_), _) => (sum.sin, difference.sin),
                    _ => (sum.sin, difference.sin.neg()),
                }
            }
            _ => return None,
        };
        Some(self.add(first, second))
    }
}

/// The n/2ᵏ that leaves of a multiple a fraction below 1/2 in size with an odd denominator, unless
/// it is zero or too large.
fn constructible_part(multiple: &Rational) -> Option<Rational> {
    let &Rational::Small(_, parts @ ..=MAX_ARCTANGENT_PARTS) = multiple else { return None };
    let (halvings, odd) = (parts.trailing_zeros(), parts >> parts.trailing_zeros());
    let most = i64::from(odd / 2);
    (-most..=most).map(|left| multiple.sub(&Rational::small(left, odd))).find(|part| {
        matches!(*part, Rational::Small(n, parts) if parts.is_power_of_two()
            && halvings <= MAX_HALVINGS
            && (1..=MAX_ARCTANGENT_MULTIPLE).contains(&n.unsigned_abs()))
    })
}
