//! The zeta function, the polygamma functions, Bernoulli numbers, and the constants of Euler and
//! Catalan.

use super::{MAX_STEPS, opaque, whole};
use crate::ball::Ball;
use crate::exact::{Algebra, Attempt, Form, Rational, Unknown};
use crate::kernels::{constants, special};

opaque!(EULER_GAMMA = |_, precision| constants::euler_gamma(precision));
opaque!(CATALAN = |_, precision| constants::catalan(precision));
opaque!(ZETA = |s, precision| special::zeta(&s[0], precision));
opaque!(
    ZETA_LESS_ONE = |s, precision| {
        special::zeta(&s[0], precision).map(|zeta| zeta.sub(&Ball::one(), precision))
    }
);

opaque!(POLYGAMMA = |x, precision| special::polygamma(&x[0], &x[1], precision));
opaque!(ZETA_DERIVATIVE = |x, precision| special::zeta_derivative(&x[0], &x[1], precision));

impl Algebra {
    pub fn euler_gamma(&mut self) -> Attempt<Form> {
        Ok(self.positive(&EULER_GAMMA, Vec::new()))
    }

    pub fn catalan(&mut self) -> Attempt<Form> {
        Ok(self.positive(&CATALAN, Vec::new()))
    }

    /// At a whole x, DLMF 5.15.2 and 5.15.5 give it through ζ(n + 1).
    pub fn polygamma(&mut self, n: Form, x: Form) -> Attempt<Form> {
        let small = |form: &Form| form.to_i64().filter(|own| (0..=MAX_STEPS).contains(own));
        let x = self.tidy(x);
        let (order, steps) = match (small(&n), small(&x)) {
            (Some(0), _) => return self.digamma(x),
            (Some(order), Some(steps)) => (order, steps),
            _ => return Ok(self.opaque(&POLYGAMMA, vec![n, x])),
        };
        let power = |k: i64| Rational::from(k).pow(-1 - order as i32);
        let passed = (1..steps).fold(Rational::ZERO, |sum, k| sum.add(&power(k)));
        let zeta = self.zeta(whole(order + 1))?;
        let rest = self.sub(zeta, passed.into());
        Ok(self.scale(rest, (1..=order).fold(Rational::from(-1), |own, k| own.mul(&(-k).into()))))
    }

    pub fn zeta_derivative(&mut self, n: Form, s: Form) -> Attempt<Form> {
        if n.is_zero() { self.zeta(s) } else { Ok(self.opaque(&ZETA_DERIVATIVE, vec![n, s])) }
    }

    /// For a whole `n` that is not negative.
    pub fn bernoulli(&mut self, n: Form) -> Attempt<Form> {
        let n = n.as_rational().ok_or(Unknown)?;
        match self.bernoulli_fraction(&n) {
            Some(fraction) => Ok(fraction.into()),
            None => {
                // DLMF 25.6.3.
                let zeta = self.zeta(Rational::ONE.sub(&n).into())?;
                Ok(self.scale(zeta, n.neg()))
            }
        }
    }

    fn bernoulli_fraction(&mut self, n: &Rational) -> Option<Rational> {
        if n.has_odd_numerator() && *n > Rational::ONE {
            return Some(Rational::ZERO);
        }
        let n = u64::from(u32::try_from(n.to_i64()?).ok()?);
        let bits = n * u64::from(n.max(1).ilog2());
        // It takes about n/4 products of this length, which are far quicker than limb by limb.
        if !self.budget.take_arithmetic(n / 4, bits, bits.min(1 << 12)) {
            return None;
        }
        let (above, below) = special::bernoulli(n).ok()??;
        Some(Rational::new(&above.to_bigint(), &below.to_bigint()))
    }

    /// DLMF 25.6.1 to 25.6.4, and 25.4.2 below 1/2.
    pub fn zeta(&mut self, s: Form) -> Attempt<Form> {
        let s = self.tidy(s);
        if let Some(n) = s.as_rational().filter(Rational::is_integer) {
            if let Some(value) = self.zeta_of_whole(&n)? {
                return Ok(value);
            }
        }
        if self.order(&s, Rational::ONE)?.is_gt() {
            let excess = self.positive(&ZETA_LESS_ONE, vec![s]);
            return Ok(self.add(excess, Form::one()));
        }
        match self.split_whole(&s) {
            Ok((0, rest)) if rest.is_zero() => return Ok(Rational::HALF.neg().into()),
            Ok(_) if self.order(&s, Rational::HALF)?.is_lt() => {}
            _ => return Ok(self.opaque(&ZETA, vec![s])),
        }
        let (mirror, turn) = (self.sub(Form::one(), s.clone()), self.times_pi(whole(2)));
        let half = self.scale(s, Rational::HALF);
        let angle = self.times_pi(half);
        let factors = [
            self.real_power(turn, mirror.clone().neg())?,
            self.sin(angle)?,
            self.gamma(mirror.clone())?,
            self.zeta(mirror)?,
        ];
        Ok(factors.into_iter().fold(whole(2), |product, factor| self.mul(product, factor)))
    }

    /// The classical value, if there is one within the budget.
    fn zeta_of_whole(&mut self, n: &Rational) -> Attempt<Option<Form>> {
        if n.sign().is_lt() {
            let index = Rational::ONE.sub(n);
            return Ok(self.bernoulli_fraction(&index).map(|b| b.mul(&index.recip()).neg().into()));
        }
        if n.is_zero() || n.has_odd_numerator() {
            return Ok(None);
        }
        let Some(bernoulli) = self.bernoulli_fraction(n) else { return Ok(None) };
        let turn = self.times_pi(whole(2));
        let (power, factorial) = (self.power(turn, n)?, self.factorial(n.clone().into())?);
        let above = self.scale(power, bernoulli.abs().mul(&Rational::HALF));
        self.div(above, factorial).map(Some)
    }
}
