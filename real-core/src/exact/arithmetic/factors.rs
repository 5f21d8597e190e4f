//! Remembers which factors a sum was multiplied out from. Roots, quotients and logarithms of the
//! sum then go factor by factor, so that √(a·b) and √a·√b get one form.

use std::collections::VecDeque;

use crate::exact::tactic::Tactic;
use crate::exact::{Algebra, Attempt, Form, Rational};

const REMEMBERED_PRODUCTS: usize = 32;
/// A product with more terms or factors than this is not remembered.
const MAX_TERMS: usize = 256;
const MAX_FACTORS: usize = 16;

/// Forms with whole exponents, which are negative only for those that are not zero.
type Factors = Vec<(Form, i32)>;

#[derive(Default)]
pub(in crate::exact) struct Products {
    /// The latest first.
    recent: VecDeque<(Form, Factors)>,
}

impl Products {
    fn find(&self, form: &Form) -> Option<&Factors> {
        self.recent.iter().find(|known| known.0 == *form).map(|known| &known.1)
    }

    /// The factors of a product of powers, unless they are too long. One that cancels stays, with
    /// the exponent 0.
    fn factors_of(&self, powers: &[(&Form, i32)]) -> Option<Factors> {
        if powers.iter().any(|power| power.0.len() > MAX_TERMS) {
            return None;
        }
        let mut factors = Factors::new();
        for &(form, outer) in powers {
            let own = self.find(form).cloned().unwrap_or_else(|| vec![(form.clone(), 1)]);
            for (factor, inner) in own {
                let exponent = inner.checked_mul(outer)?;
                match factors.iter_mut().find(|known| known.0 == factor) {
                    Some(known) => known.1 = known.1.checked_add(exponent)?,
                    None => factors.push((factor, exponent)),
                }
            }
        }
        Some(factors)
    }

    fn remember(&mut self, product: Form, factors: Option<Factors>) -> Form {
        let mut factors = factors.unwrap_or_default();
        factors.retain(|factor| factor.1 != 0);
        // A rational multiple of one sum is better left unsplit.
        let irrational = factors.iter().filter(|factor| factor.0.as_rational().is_none());
        if irrational.map(|factor| u64::from(factor.1.unsigned_abs())).sum::<u64>() > 1
            && factors.len() <= MAX_FACTORS
            && (2..=MAX_TERMS).contains(&product.len())
            && self.find(&product).is_none()
        {
            self.recent.truncate(REMEMBERED_PRODUCTS - 1);
            self.recent.push_front((product.clone(), factors));
        }
        product
    }
}

impl Algebra {
    /// The factors of a form, to be used in its place.
    fn split(&mut self, form: &Form) -> Option<Factors> {
        let factors = self.products.find(form)?.clone();
        self.tactics.note_use(Tactic::SplitProducts);
        Some(factors)
    }

    fn factors_of(&self, powers: &[(&Form, i32)]) -> Option<Factors> {
        self.tactics.allows(Tactic::SplitProducts).then(|| self.products.factors_of(powers))?
    }

    pub fn mul(&mut self, x: Form, y: Form) -> Form {
        let factors = self.factors_of_pair(&x, &y, 1);
        let product = self.after_cancelling(&factors).unwrap_or_else(|| self.product(x, y));
        self.products.remember(product, factors)
    }

    /// A quotient whose divisor is known not to be zero.
    pub fn div(&mut self, x: Form, y: Form) -> Attempt<Form> {
        let factors = self.factors_of_pair(&x, &y, -1);
        let quotient = self.after_cancelling(&factors).map_or_else(|| self.quotient(x, y), Ok)?;
        Ok(self.products.remember(quotient, factors))
    }

    /// The factors of x·y^`exponent`. Single terms show theirs already.
    fn factors_of_pair(&self, x: &Form, y: &Form, exponent: i32) -> Option<Factors> {
        let has_sum = x.len().max(y.len()) > 1;
        has_sum.then(|| self.factors_of(&[(x, 1), (y, exponent)]))?
    }

    /// The product of the other factors, if a sum has cancelled and they are cheap to multiply.
    fn after_cancelling(&mut self, factors: &Option<Factors>) -> Option<Form> {
        let factors = factors.as_ref().filter(|factors| {
            factors.iter().any(|(factor, count)| *count == 0 && factor.len() > 1)
                && factors.iter().all(|factor| factor.1.unsigned_abs() <= 1)
        })?;
        factors.iter().try_fold(Form::one(), |product, (factor, count)| {
            let power = self.power_unsplit(factor.clone(), &i64::from(*count).into()).ok()?;
            Some(self.product(product, power))
        })
    }

    /// A power that is known to have a value.
    pub fn power(&mut self, base: Form, exponent: &Rational) -> Attempt<Form> {
        if exponent.is_integer() {
            let whole = exponent.to_i64().and_then(|whole| i32::try_from(whole).ok());
            let factors = whole.and_then(|whole| self.factors_of(&[(&base, whole)]));
            let power = self.power_unsplit(base, exponent)?;
            return Ok(self.products.remember(power, factors));
        }
        let Some(factors) = self.split(&base) else {
            return self.power_unsplit(base, exponent);
        };
        // The power has a value, so a negative base has an exponent with an odd denominator.
        let (mut size, mut is_negative) = (Form::one(), false);
        for (factor, count) in factors {
            let is_below_zero = self.sign(&factor)?.is_lt();
            is_negative ^= is_below_zero && count % 2 != 0;
            let own = exponent.mul(&i64::from(count).into());
            let power = self.power_unsplit(factor.neg_if(is_below_zero), &own)?;
            size = self.product(size, power);
        }
        Ok(size.neg_if(is_negative && exponent.has_odd_numerator()))
    }

    /// The logarithm of the size of a value that is known not to be zero.
    pub fn ln(&mut self, x: Form) -> Attempt<Form> {
        let Some(factors) = self.split(&x) else { return self.ln_unsplit(x) };
        let mut sum = Form::default();
        for (factor, count) in factors {
            let logarithm = self.ln_unsplit(factor)?;
            let multiple = self.scale(logarithm, i64::from(count).into());
            sum = self.add(sum, multiple);
        }
        Ok(sum)
    }
}
