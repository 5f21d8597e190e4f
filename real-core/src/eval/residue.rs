//! Finds the remainder of a huge value without its digits. Every step is known to have a value.

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::expansion;
use super::tape::{Step, StepId, Tape};
use crate::Rounding;
use crate::ball::Precision;
use crate::exact::{Modular, Nearby, Rational};
use crate::functions::Function;
use crate::functions::primitive::{Binary, Unary};

/// The longest value that is written out, and the longest modulus.
const MAX_BITS: u64 = 1 << 14;
/// A step can be asked for with several moduli, but not with more than this many on average.
const MODULI_PER_STEP: usize = 16;
/// Enough to tell that a huge value is huge.
const ROUGH: Precision = Precision(128);

/// A step, and a positive modulus.
type Request = (StepId, Rational);

enum Missing {
    /// This is needed first.
    Residue(Request),
    Rule,
}

pub(super) struct Residues<'g> {
    tape: Tape<'g>,
    /// The value of each step that is a short fraction.
    exact: Vec<Option<Rational>>,
    /// What is left of a step, from 0 up to the modulus, by a whole multiple of the modulus.
    known: FxHashMap<Request, Rational>,
    modular: Modular,
}

impl<'g> Residues<'g> {
    /// For a step that depends on at most `most` others.
    pub fn new(tape: &Tape<'g>, last: StepId, most: usize) -> Option<Residues<'g>> {
        let tape = Tape { steps: tape.extract(last, most)?, ..Tape::default() };
        let mut exact = Vec::with_capacity(tape.steps.len());
        for step in &tape.steps {
            crate::error::check_interrupt().ok()?;
            let value = exactly(step, &exact).filter(|value| value.bits() <= MAX_BITS);
            crate::work::spend(1 + value.as_ref().map_or(0, |value| value.bits() / 64));
            exact.push(value);
        }
        Some(Residues { tape, exact, known: FxHashMap::default(), modular: Modular::default() })
    }

    /// The divisor of the last step, if that is a quotient by a short fraction.
    pub fn last_divisor(&self) -> Option<Rational> {
        let Step::Binary(Binary::Div, _, y, _) = *self.tape.steps.last()? else { return None };
        self.exact[y.index()].clone()
    }

    pub fn of_last(&mut self, modulus: Rational) -> Option<Rational> {
        let wanted = (StepId(self.exact.len() as u32 - 1), modulus);
        let mut stack = vec![wanted.clone()];
        while let Some((id, modulus)) = stack.last().cloned() {
            crate::error::check_interrupt().ok()?;
            if modulus.bits() > MAX_BITS || self.known.len() > MODULI_PER_STEP * self.exact.len() {
                return None;
            }
            match self.congruent(id, &modulus) {
                Ok(value) => {
                    let multiple = value.mul(&modulus.recip()).floor().mul(&modulus);
                    self.known.insert(stack.pop()?, value.sub(&multiple));
                }
                Err(Missing::Residue(request)) => stack.push(request),
                Err(Missing::Rule) => return None,
            }
        }
        self.known.remove(&wanted)
    }

    fn residue(&self, id: StepId, modulus: &Rational) -> Result<Rational, Missing> {
        let request = (id, modulus.clone());
        self.known.get(&request).cloned().ok_or(Missing::Residue(request))
    }

    /// A step is whole if and only if what a whole modulus leaves of it is.
    fn whole(&self, id: StepId, modulus: &BigInt) -> Result<BigInt, Missing> {
        let residue = self.residue(id, &modulus.clone().into())?;
        residue.is_integer().then(|| residue.parts().0.clone()).ok_or(Missing::Rule)
    }

    /// If x ≡ r modulo m/|c|, then cx ≡ cr modulo m.
    fn multiple(&self, x: StepId, c: &Rational, modulus: &Rational) -> Result<Rational, Missing> {
        if c.is_zero() {
            return Ok(Rational::ZERO);
        }
        Ok(self.residue(x, &modulus.mul(&c.abs().recip()))?.mul(c))
    }

    /// Whether a step is shown to be above a number.
    fn is_above(&self, x: StepId, bound: i64) -> bool {
        let distance =
            expansion::signed(&self.tape, x, &|_, x| Some(x.minus(&bound.into())), ROUGH);
        distance.is_some_and(|(order, _)| order.is_gt())
    }

    /// A fraction that differs from a step by a whole multiple of the modulus.
    fn congruent(&mut self, id: StepId, modulus: &Rational) -> Result<Rational, Missing> {
        let exact = |id: StepId| self.exact[id.index()].clone();
        if let Some(value) = exact(id) {
            return Ok(value);
        }
        // It is a whole multiple of the modulus, so whole numbers can be reduced by it instead.
        let m = modulus.parts().0.clone();
        Ok(match *self.tape.step(id) {
            Step::Rational(ref long) => long.clone(),
            Step::Same(x) => self.residue(x, modulus)?,
            Step::Unary(Unary::Neg, x, _) => self.residue(x, modulus)?.neg(),
            Step::Unary(Unary::Shift(bits), x, _) => {
                self.multiple(x, &Rational::from(2).pow(bits.into()), modulus)?
            }
            Step::Unary(Unary::Round(mode), x, _) => {
                // Modulo an even number, these modes depend neither on the sign nor on the multiple.
                let residue = self.residue(x, &(m * 2_u8).into())?;
                let is_periodic = !matches!(mode, Rounding::Trunc | Rounding::Away);
                if !(is_periodic || residue.is_integer() || self.is_above(x, 0)) {
                    return Err(Missing::Rule);
                }
                Rational::from(&Nearby::of_rational(&residue).round(mode).ok_or(Missing::Rule)?)
            }
            Step::Unary(Unary::Power(n @ 0..), x, _) => {
                let base = self.whole(x, &m)?;
                self.modular.power(&base, &n.into(), &m).ok_or(Missing::Rule)?.into()
            }
            Step::Unary(Unary::Kernel(Function::Factorial), n, _) => {
                let n = exact(n).and_then(|n| n.to_i64()).ok_or(Missing::Rule)?;
                self.modular.factorial(n, &m).ok_or(Missing::Rule)?.into()
            }
            Step::Binary(Binary::Add, x, y, _) => {
                self.residue(x, modulus)?.add(&self.residue(y, modulus)?)
            }
            Step::Binary(Binary::Sub, x, y, _) => {
                self.residue(x, modulus)?.sub(&self.residue(y, modulus)?)
            }
            Step::Binary(Binary::Mul, x, y, _) => match (exact(x), exact(y)) {
                (Some(c), _) => self.multiple(y, &c, modulus)?,
                (_, Some(c)) => self.multiple(x, &c, modulus)?,
                _ => (self.whole(x, &m)? * self.whole(y, &m)?).into(),
            },
            Step::Binary(Binary::Div, x, y, _) => {
                let divisor = exact(y).filter(|y| !y.is_zero()).ok_or(Missing::Rule)?;
                self.multiple(x, &divisor.recip(), modulus)?
            }
            Step::Binary(Binary::Pow, x, y, _) => {
                let base = self.whole(x, &m)?;
                self.power(&base, y, &m)?.into()
            }
            Step::Binary(Binary::Scale, x, n, _) => {
                (self.whole(x, &m)? * self.power(&2.into(), n, &m)?).into()
            }
            _ => return Err(Missing::Rule),
        })
    }

    fn power(&mut self, base: &BigInt, y: StepId, modulus: &BigInt) -> Result<BigInt, Missing> {
        let exponent = match &self.exact[y.index()] {
            Some(n) if n.is_integer() && n.sign().is_ge() => n.parts().0.clone(),
            Some(_) => return Err(Missing::Rule),
            None => {
                // From `start` on the powers repeat, so any two congruent exponents there agree.
                let (start, period) = self.modular.cycle(base, modulus).ok_or(Missing::Rule)?;
                let residue = self.whole(y, &period)?;
                if !self.is_above(y, start) {
                    return Err(Missing::Rule);
                }
                residue + (start / &period + 1) * period
            }
        };
        self.modular.power(base, &exponent, modulus).ok_or(Missing::Rule)
    }
}

/// A step's value from those of its operands, if it is a fraction and not much too long.
fn exactly(step: &Step, values: &[Option<Rational>]) -> Option<Rational> {
    let value = |id: StepId| values[id.index()].as_ref();
    let power = |base: &Rational, n: i64| {
        let is_short = n.unsigned_abs() <= MAX_BITS / (base.bits() - 1).max(1);
        (is_short && (n >= 0 || !base.is_zero())).then(|| base.pow(n as i32))
    };
    match *step {
        Step::Rational(ref x) => Some(x.clone()),
        Step::Float(x) => Some(Rational::from_float(x)),
        Step::Same(x) => value(x).cloned(),
        Step::Unary(Unary::Power(n), x, _) => power(value(x)?, n.into()),
        Step::Unary(op, x, _) => op.fold(value(x)?),
        Step::Binary(op, x, y, _) => {
            let (x, y) = (value(x)?, value(y)?);
            match op {
                Binary::Add => Some(x.add(y)),
                Binary::Sub => Some(x.sub(y)),
                Binary::Mul => Some(x.mul(y)),
                Binary::Div => Some(x.mul(&power(y, -1)?)),
                Binary::Pow => power(x, y.to_i64()?),
                Binary::Scale => Some(x.mul(&power(&2.into(), y.to_i64()?)?)),
                _ => op.fold(x, y),
            }
        }
        _ => None,
    }
}
