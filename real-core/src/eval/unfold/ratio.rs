//! Recognises a sum whose terms have a ratio that is a rational function of the index.
//!
//! Such a term is a product of whole powers of four kinds of factor: constants, rational functions
//! of the index, powers of a fraction, and factorials or their kin. The last two must have
//! arguments that move by a whole number from one term to the next.

use rustc_hash::FxHashMap;

use super::sums::FirstTerm;
use crate::eval::attempts::Attempt;
use crate::exact::Rational;
use crate::functions::Function;
use crate::graph::Value;
use crate::ir::{Operation, Register};

/// The most factors of a term, the highest power of one, and the longest stride of an argument.
const MOST_FACTORS: usize = 64;
const HIGHEST_POWER: i64 = 64;
const LONGEST_STRIDE: i64 = 64;
/// The longest value of a rational function, or of the ratio of a power.
const MOST_BITS: u64 = 1 << 12;

/// The j-th term after the first is `scale` × weight(j) × ratio(0) × … × ratio(j − 1).
pub(super) struct Terms {
    pub scale: Value,
    /// The rational functions of the index, each after its operands.
    code: Vec<IndexFunction>,
    weights: Vec<Weight>,
    /// The constant factor of each ratio.
    geometric: Rational,
    gammas: Vec<Gamma>,
}

/// A rational function of the index.
struct IndexFunction {
    recipe: Recipe,
    /// How far it moves with each term, if that is constant.
    stride: Option<Rational>,
    /// About the length of its values.
    bits: u64,
}

/// Operands are places in the code.
enum Recipe {
    Index(Rational),
    Constant(Rational),
    Apply(fn(&Rational, &Rational) -> Option<Rational>, usize, usize),
    Power(usize, i32),
}

struct Weight {
    place: usize,
    power: i32,
    role: Role,
}

/// Whether a factor lies inside a divisor, however deep, so that its zero leaves no value.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Factor,
    Divisor,
}

/// Γ(`start` + j × `stride`) to a power, where that argument is positive for every term.
struct Gamma {
    start: Rational,
    stride: i64,
    power: i32,
}

impl<'a, V: Fn(Register) -> Option<&'a Value>> FirstTerm<'a, V> {
    /// `fraction` gives a value as a fraction, if a brief look finds one.
    pub fn as_ratios(
        &self,
        mut fraction: impl FnMut(&Value) -> Attempt<Option<Rational>>,
    ) -> Attempt<Option<Terms>> {
        let (mut code, mut places) = (Vec::new(), FxHashMap::default());
        for &local in self.block.locals.iter() {
            let instruction = self.program.at(local);
            if (self.value)(local).is_none() {
                continue;
            }
            for &operand in instruction.operands.iter() {
                let is_new = !self.is_local(operand) && !places.contains_key(&operand);
                let Some(value) = (self.value)(operand).filter(|_| is_new) else { continue };
                if let Some(x) = fraction(value)? {
                    places.insert(operand, code.len());
                    let (stride, bits) = (Some(Rational::ZERO), x.bits());
                    code.push(IndexFunction { recipe: Recipe::Constant(x), stride, bits });
                }
            }
            if let Some(part) = self.part(local, &code, &places).filter(|own| own.bits <= MOST_BITS)
            {
                places.insert(local, code.len());
                code.push(part);
            }
        }
        Ok(self.factors(code, &places))
    }

    fn part(
        &self,
        register: Register,
        code: &[IndexFunction],
        places: &FxHashMap<Register, usize>,
    ) -> Option<IndexFunction> {
        let instruction = self.program.at(register);
        let function = match instruction.operation {
            Operation::Parameter(..) => {
                let first = (self.value)(register)?.as_rational()?.clone();
                let bits = first.bits().max(self.count.ilog2().into()) + 2;
                return Some(IndexFunction {
                    recipe: Recipe::Index(first),
                    stride: Some(1.into()),
                    bits,
                });
            }
            Operation::Apply(function) => function,
            _ => return None,
        };
        let i = *places.get(instruction.operands.first()?)?;
        let j = *places.get(instruction.operands.last()?)?;
        let (x, y) = (&code[i], &code[j]);
        let strides = || x.stride.as_ref().zip(y.stride.as_ref());
        let scaled =
            |part: &IndexFunction, factor: &Rational| Some(part.stride.as_ref()?.mul(factor));
        let (operation, stride): (fn(&Rational, &Rational) -> _, _) = match function {
            Function::Neg => (|x, _| Some(x.neg()), x.stride.as_ref().map(Rational::neg)),
            Function::Add => (|x, y| Some(x.add(y)), strides().map(|(x, y)| x.add(y))),
            Function::Sub => (|x, y| Some(x.sub(y)), strides().map(|(x, y)| x.sub(y))),
            Function::Mul => {
                let (constant, other) = if x.constant().is_some() { (x, y) } else { (y, x) };
                (|x, y| Some(x.mul(y)), constant.constant().and_then(|own| scaled(other, own)))
            }
            Function::Div => {
                let divisor = y.constant().filter(|divisor| !divisor.is_zero());
                let stride = divisor.and_then(|divisor| scaled(x, &divisor.recip()));
                (|x, y| (!y.is_zero()).then(|| x.mul(&y.recip())), stride)
            }
            Function::Pow => {
                let power = y.as_power()?;
                let bits = x.bits * u64::from(power.unsigned_abs());
                return Some(IndexFunction { recipe: Recipe::Power(i, power), stride: None, bits });
            }
            _ => return None,
        };
        Some(IndexFunction {
            recipe: Recipe::Apply(operation, i, j),
            stride,
            bits: x.bits + y.bits + 1,
        })
    }

    /// Takes the term apart into its factors.
    fn factors(
        &self,
        code: Vec<IndexFunction>,
        places: &FxHashMap<Register, usize>,
    ) -> Option<Terms> {
        let (mut scale, mut geometric) = (Value::from(1), Rational::ONE);
        let (mut weights, mut gammas) = (Vec::new(), Vec::new());
        let part = |register: Register| Some(&code[*places.get(&register)?]);
        // An argument's first value and its stride.
        let progression = |register: Register| {
            let stride = part(register)?.stride.as_ref()?.to_i64();
            let first = match part(register)?.constant() {
                Some(constant) => constant,
                None => (self.value)(register)?.as_rational()?,
            };
            Some((first.clone(), stride.filter(|stride| stride.abs() <= LONGEST_STRIDE)?))
        };
        let mut pending = vec![(self.block.result, 1_i32, Role::Factor)];
        for _ in 0..4 * MOST_FACTORS {
            let Some((register, power, role)) = pending.pop() else { break };
            (i64::from(power).abs() <= HIGHEST_POWER).then_some(())?;
            let instruction = self.program.at(register);
            let mut gamma = |(start, stride): (Rational, i64), shift: i64, power: i32| {
                let start = start.add(&shift.into());
                let last = start.add(&(stride * (self.count as i64 - 1)).into());
                let is_positive = start.sign().is_gt() && last.sign().is_gt();
                is_positive.then(|| gammas.push(Gamma { start, stride, power }))
            };
            let mut factor = (self.value)(register)?.clone();
            match (&instruction.operation, &*instruction.operands) {
                _ if !self.is_local(register) => {}
                _ if places.contains_key(&register) => {
                    weights.push(Weight { place: places[&register], power, role });
                    continue;
                }
                (Operation::Apply(Function::Mul), &[x, y]) => {
                    pending.extend([(x, power, role), (y, power, role)]);
                    continue;
                }
                (Operation::Apply(Function::Div), &[x, y]) => {
                    pending.extend([(x, power, role), (y, -power, Role::Divisor)]);
                    continue;
                }
                (Operation::Apply(Function::Neg), &[x]) => {
                    pending.push((x, power, role));
                    factor = Value::from(-1);
                }
                (Operation::Apply(Function::Pow), &[x, y]) if !self.is_local(y) => {
                    let own = part(y)?.as_power()?;
                    pending.push((x, power * own, if own < 0 { Role::Divisor } else { role }));
                    continue;
                }
                (Operation::Apply(Function::Pow), &[x, y]) => {
                    let (base, (first, stride)) = (part(x)?.constant()?, progression(y)?);
                    let power = power * stride as i32;
                    let is_regular = base.sign().is_gt() || !base.is_zero() && first.is_integer();
                    let is_short = base.bits() * u64::from(power.unsigned_abs()) <= MOST_BITS;
                    geometric =
                        (is_regular && is_short).then(|| geometric.mul(&base.pow(power)))?;
                }
                (Operation::Apply(Function::Factorial), &[n]) => gamma(progression(n)?, 1, power)?,
                (Operation::Apply(Function::Gamma), &[x]) => gamma(progression(x)?, 0, power)?,
                (Operation::Apply(Function::Binomial), &[n, k]) => {
                    let (n, k) = (progression(n)?, progression(k)?);
                    gamma((n.0.sub(&k.0), n.1 - k.1), 1, -power)?;
                    gamma(k, 1, -power)?;
                    gamma(n, 1, power)?;
                }
                _ => return None,
            }
            let raised = Value::apply(Function::Pow, [factor, i64::from(power).into()]);
            scale = Value::apply(Function::Mul, [scale, raised]);
        }
        // About the bits that a gamma adds to each term's ratio.
        let length = |own: &Gamma| {
            (own.start.bits() + 40)
                * own.stride.unsigned_abs()
                * u64::from(own.power.unsigned_abs())
        };
        let is_short = gammas.iter().map(length).sum::<u64>() <= 4 * MOST_BITS;
        (pending.is_empty() && is_short).then_some(Terms {
            scale,
            code,
            weights,
            geometric,
            gammas,
        })
    }
}

impl IndexFunction {
    fn constant(&self) -> Option<&Rational> {
        match &self.recipe {
            Recipe::Constant(x) => Some(x),
            _ => None,
        }
    }

    /// As an exponent. 0 is left out, since it would hide a base that has no value.
    fn as_power(&self) -> Option<i32> {
        let power = self.constant()?.to_i64()?;
        (1..=HIGHEST_POWER).contains(&power.abs()).then_some(power as i32)
    }
}

impl Terms {
    /// Gives each factor of weight(j) with its power. Fails if that term may have no value.
    pub fn weight(&self, j: u64, mut give: impl FnMut(&Rational, i32)) -> Option<()> {
        let mut values: Vec<Option<Rational>> = Vec::with_capacity(self.code.len());
        for part in &self.code {
            let at = |place: usize| values[place].as_ref();
            values.push(match part.recipe {
                Recipe::Index(ref first) => Some(first.add(&(j as i64).into())),
                Recipe::Constant(ref x) => Some(x.clone()),
                Recipe::Apply(operation, x, y) => {
                    at(x).zip(at(y)).and_then(|(x, y)| operation(x, y))
                }
                Recipe::Power(x, n) => at(x).filter(|x| n > 0 || !x.is_zero()).map(|x| x.pow(n)),
            });
        }
        self.weights.iter().try_for_each(|weight| {
            let value = values[weight.place].as_ref()?;
            (weight.role == Role::Factor || !value.is_zero()).then(|| give(value, weight.power))
        })
    }

    /// Gives each factor of ratio(j) with its power. None of them is zero.
    pub fn ratio(&self, j: u64, mut give: impl FnMut(&Rational, i32)) {
        give(&self.geometric, 1);
        for &Gamma { ref start, stride, power } in &self.gammas {
            // Γ(z + s)/Γ(z) is z(z + 1)…(z + s − 1), or for s < 0 it is 1/((z + s)…(z − 1)).
            for offset in stride.min(0)..stride.max(0) {
                let factor = start.add(&(stride * j as i64 + offset).into());
                give(&factor, if stride < 0 { -power } else { power });
            }
        }
    }
}
