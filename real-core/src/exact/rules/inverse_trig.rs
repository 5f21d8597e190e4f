//! The inverse trigonometric functions, all through the arctangent.

use std::cmp::Ordering;

use crate::ball::Mag;
use crate::exact::algebra::Atom;
use crate::exact::convergents::convergent;
use crate::exact::form::Monomial;
use crate::exact::proof::numeric::FIRST_PRECISION;
use crate::exact::{Algebra, Attempt, Form, Rational, Unknown};
use crate::kernels::elementary;

/// Angles pπ/q are recognised for q up to 2 to this power.
const ANGLE_DENOMINATOR_BITS: u64 = 16;

impl Algebra {
    /// rπ.
    pub(super) fn half_turns(&mut self, r: Rational) -> Form {
        let pi = self.pi();
        self.scale(pi, r)
    }

    pub fn atan(&mut self, x: Form) -> Attempt<Form> {
        let x = self.tidy(x);
        if let Some((angle, _)) = self.angle_of_tangent(&x).and_then(|angle| self.principal(angle))
        {
            return Ok(angle);
        }
        let is_negative = match self.sign(&x)? {
            Ordering::Equal => return Ok(Form::default()),
            sign => sign.is_lt(),
        };
        let slope = x.neg_if(is_negative);
        let angle = match self.angle_of_slope(&slope) {
            Some(r) => self.half_turns(r),
            // atan x = π/2 − atan(1/x), so both get one atom.
            None if self.enclose(&slope, FIRST_PRECISION).lower_abs() > Mag::ONE => {
                let reciprocal = self.quotient(Form::one(), slope)?;
                let (right_angle, complement) =
                    (self.half_turns(Rational::HALF), self.atan_atom(reciprocal));
                self.sub(right_angle, complement)
            }
            None => self.atan_atom(slope),
        };
        Ok(angle.neg_if(is_negative))
    }

    fn atan_atom(&mut self, positive: Form) -> Form {
        let slope = self.representative(positive);
        self.form_of(Atom::Atan(slope))
    }

    /// The r between 0 and 1/2 with tan(rπ) = slope. Digits suggest it, and a proof confirms it.
    fn angle_of_slope(&mut self, slope: &Form) -> Option<Rational> {
        if !self.is_algebraic(slope) {
            return None;
        }
        let angle = elementary::atan(&self.enclose(slope, FIRST_PRECISION), FIRST_PRECISION);
        let share = angle.div(&crate::kernels::constants::pi(FIRST_PRECISION), FIRST_PRECISION);
        let r = convergent(&share, ANGLE_DENOMINATOR_BITS)
            .filter(|r| r.sign().is_gt() && *r < Rational::HALF)?;
        let direction = self.direction_of_half_turns(&r);
        let rise = self.product(direction.cos, slope.clone());
        self.equals(direction.sin, rise).then_some(r)
    }

    /// A θ for which a form is written as tan θ, or as cot(π/2 − θ).
    fn angle_of_tangent(&mut self, form: &Form) -> Option<Form> {
        let (Monomial(factors), is_negative) = unit_term(form)?;
        let [(first, ref of_cos), (second, ref of_sin)] = factors[..] else { return None };
        let angle = match (self.atom(first), self.atom(second)) {
            (Atom::Cos(angle), Atom::Sin(same)) if angle == same => angle.clone(),
            _ => return None,
        };
        let angle = match (of_cos.to_i64()?, of_sin.to_i64()?) {
            (-1, 1) => angle,
            (1, -1) => {
                let right_angle = self.half_turns(Rational::HALF);
                self.sub(right_angle, angle)
            }
            _ => return None,
        };
        Some(angle.neg_if(is_negative))
    }

    /// A θ for which a form is written as sin θ, or as cos(θ − π/2).
    fn angle_of_sine(&mut self, form: &Form) -> Option<Form> {
        let (monomial, is_negative) = unit_term(form)?;
        let (angle, shift) = match self.atom(monomial.as_atom()?) {
            Atom::Sin(angle) => (angle.clone(), Rational::ZERO),
            Atom::Cos(angle) => (angle.clone(), Rational::HALF),
            _ => return None,
        };
        let shift = self.half_turns(shift);
        Some(self.add(angle, shift).neg_if(is_negative))
    }

    /// θ − kπ and the whole k, if a ball shows that this is strictly between -π/2 and π/2.
    fn principal(&mut self, angle: Form) -> Option<(Form, Rational)> {
        let pi = crate::kernels::constants::pi(FIRST_PRECISION);
        let share = self.enclose(&angle, FIRST_PRECISION).div(&pi, FIRST_PRECISION);
        if share.upper_abs() > Mag::pow2(FIRST_PRECISION.0 as i64) {
            return None;
        }
        let half = Rational::HALF.ball(FIRST_PRECISION);
        let k = Rational::from(&share.add(&half, FIRST_PRECISION).floor_midpoint());
        let rest = share.sub(&k.ball(FIRST_PRECISION), FIRST_PRECISION);
        (rest.upper_abs() < Mag::pow2(-1)).then(|| {
            let shift = self.half_turns(k.clone());
            (self.sub(angle, shift), k)
        })
    }

    pub fn asin(&mut self, x: Form) -> Attempt<Form> {
        // sin θ = (-1)^k sin(θ − kπ).
        if let Some((angle, k)) = self.angle_of_sine(&x).and_then(|angle| self.principal(angle)) {
            return Ok(angle.neg_if(k.has_odd_numerator()));
        }
        let radicand = self.square_plus(&x, -1).neg();
        let cos = self.sqrt(radicand)?;
        self.atan2(x, cos)
    }

    pub fn acos(&mut self, x: Form) -> Attempt<Form> {
        let (right_angle, complement) = (self.half_turns(Rational::HALF), self.asin(x)?);
        Ok(self.sub(right_angle, complement))
    }

    pub fn atan2(&mut self, y: Form, x: Form) -> Attempt<Form> {
        let half_turns = match (self.sign(&x)?, self.sign(&y)?) {
            (Ordering::Equal, Ordering::Equal) => return Err(Unknown),
            (Ordering::Equal, sign) => return Ok(self.half_turns(Rational::small(sign as i64, 2))),
            (Ordering::Greater, _) => 0,
            (Ordering::Less, Ordering::Less) => -1,
            (Ordering::Less, _) => 1,
        };
        let slope = self.quotient(y, x)?;
        let (angle, shift) = (self.atan(slope)?, self.half_turns(half_turns.into()));
        Ok(self.add(angle, shift))
    }
}

/// The monomial of a form that is ±1 times one, and whether the sign is negative.
fn unit_term(form: &Form) -> Option<(&Monomial, bool)> {
    let (monomial, coefficient) = form.as_term()?;
    (coefficient.abs() == Rational::ONE).then(|| (monomial, coefficient.sign().is_lt()))
}
