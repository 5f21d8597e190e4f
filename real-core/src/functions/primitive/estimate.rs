//! Evaluates functions on the quick enclosures that the filter uses: pairs of floats, and short balls.
//!
//! An enclosure that is known proves that the value exists. Whatever would take a proof, a long
//! computation or an error message is unknown here, and left to the evaluator.

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::{Binary, Fault, StepId, Steps, Unary};
use crate::ball::{Ball, Precision};
use crate::exact::Rational;
use crate::floats::{Estimate, Twofold, elementary};
use crate::functions::{Definition, Domain, Function, MAX_ARITY};

/// More than a pair of floats holds.
const PAIR_PRECISION: Precision = Precision(120);
/// Sizes past 2 to this power, and fractions this long, could make a step slow.
const MAX_BITS: i64 = 2200;

impl Function {
    /// Its kernel on pairs of floats, if it has one argument and a kernel of its own.
    #[inline]
    fn float_kernel(self) -> Option<fn(Twofold) -> Twofold> {
        Some(match self {
            Function::Abs => Twofold::abs,
            Function::Cbrt => elementary::cbrt,
            Function::Exp => elementary::exp,
            Function::Exp2 => elementary::exp2,
            Function::Expm1 => elementary::expm1,
            Function::Ln => elementary::ln,
            Function::Ln1p => elementary::ln1p,
            Function::Log2 => elementary::log2,
            Function::Log10 => elementary::log10,
            Function::Sin => elementary::sin,
            Function::Cos => elementary::cos,
            Function::Tan => elementary::tan,
            Function::Cot => elementary::cot,
            Function::Asin => elementary::asin,
            Function::Acos => elementary::acos,
            Function::Atan => elementary::atan,
            Function::Sinh => elementary::sinh,
            Function::Cosh => elementary::cosh,
            Function::Tanh => elementary::tanh,
            Function::Asinh => elementary::asinh,
            Function::Acosh => elementary::acosh,
            Function::Atanh => elementary::atanh,
            _ => return None,
        })
    }

    /// Its value on pairs of floats: by its float kernel, or else by its definition.
    #[inline]
    pub fn estimate(self, arguments: &[Twofold]) -> Twofold {
        match arguments {
            [] => Pairs.apply(self, &[]),
            [x] => Pairs.apply(self, &[x]),
            [x, y] => Pairs.apply(self, &[x, y]),
            [x, y, z, ..] => Pairs.apply(self, &[x, y, z]),
        }
    }
}

/// An arithmetic on enclosures of a fixed size, which may also be unknown.
pub(crate) trait Stage: Copy {
    type Enclosure: Clone;

    fn unknown(self) -> Self::Enclosure;
    fn float(self, x: f64) -> Self::Enclosure;
    fn rational(self, x: &Rational) -> Self::Enclosure;
    /// From a way to enclose the number at any precision.
    fn ball(self, enclose: impl FnOnce(Precision) -> Ball) -> Self::Enclosure;
    fn sign(x: &Self::Enclosure) -> Option<Ordering>;
    fn twofold(x: &Self::Enclosure) -> Twofold;
    fn apply(self, function: Function, arguments: &[&Self::Enclosure]) -> Self::Enclosure;
    /// Any operation but a sign, a test or one that gives a whole number.
    fn unary(self, op: Unary, x: &Self::Enclosure) -> Self::Enclosure;
    fn binary(self, op: Binary, x: &Self::Enclosure, y: &Self::Enclosure) -> Self::Enclosure;
}

/// The stage of pairs of floats.
#[derive(Clone, Copy)]
pub(crate) struct Pairs;

impl Stage for Pairs {
    type Enclosure = Twofold;

    fn unknown(self) -> Twofold {
        Twofold::unknown()
    }

    fn float(self, x: f64) -> Twofold {
        Twofold::exact(x)
    }

    #[inline]
    fn rational(self, x: &Rational) -> Twofold {
        let &Rational::Small(above, below) = x else {
            return self.ball(|precision| ShortBalls(precision).rational(x));
        };
        // Both parts have at most 53 bits.
        let whole = Twofold::near((above & !0x7ff) as f64, (above & 0x7ff) as f64, 0.0);
        if below == 1 { whole } else { whole.div(Twofold::exact(below as f64)) }
    }

    fn ball(self, enclose: impl FnOnce(Precision) -> Ball) -> Twofold {
        Twofold::from(&enclose(PAIR_PRECISION))
    }

    fn sign(x: &Twofold) -> Option<Ordering> {
        x.sign()
    }

    fn twofold(x: &Twofold) -> Twofold {
        *x
    }

    #[inline]
    fn apply(self, function: Function, arguments: &[&Twofold]) -> Twofold {
        match (function.float_kernel(), arguments) {
            (Some(kernel), &[x]) => kernel(*x),
            (_, &[x, y]) if matches!(function, Function::Pow) => elementary::pow(*x, *y),
            _ => by_definition(self, function, arguments),
        }
    }

    fn unary(self, op: Unary, &x: &Twofold) -> Twofold {
        match op {
            Unary::Neg => x.neg(),
            Unary::Shift(bits) => x.times_power_of_two(bits.into()),
            Unary::Reciprocal => Twofold::exact(1.0).div(x),
            Unary::Power(n) => elementary::pow(x, Twofold::exact(n.into())),
            Unary::Root(2) | Unary::RootOfSize => x.sqrt(),
            Unary::Root(3) => elementary::cbrt(x),
            Unary::Kernel(function) => function.float_kernel().map_or(self.unknown(), |f| f(x)),
            _ => self.unknown(),
        }
    }

    fn binary(self, op: Binary, &x: &Twofold, &y: &Twofold) -> Twofold {
        match op {
            Binary::Add => x.add(y),
            Binary::Sub => x.sub(y),
            Binary::Mul => x.mul(y),
            Binary::Div => x.div(y),
            Binary::Pow => elementary::pow(x, y),
            Binary::Min => x.min(y),
            Binary::Max => x.max(y),
            Binary::Kernel(Function::Atan2) => elementary::atan2(x, y),
            Binary::Scale => y.as_whole().map_or(self.unknown(), |n| x.times_power_of_two(n)),
            _ => self.unknown(),
        }
    }
}

/// The stage of balls that are short enough to need no allocation. It has the same functions.
#[derive(Clone, Copy)]
pub(crate) struct ShortBalls(pub Precision);

impl ShortBalls {
    /// Whether a ball says anything, and is of a size that keeps every operation quick.
    #[inline]
    pub fn admits(x: &Ball) -> bool {
        let radius = x.radius().exponent();
        match x.approximate() {
            (0.0, _) => x.is_exact() || radius.abs() <= MAX_BITS,
            (_, exponent) => exponent.abs() <= MAX_BITS && radius <= MAX_BITS,
        }
    }

    fn is_in_domain(self, function: Function, x: &Ball) -> bool {
        let is_above = |x: &Ball, edge: i64| match edge {
            0 => x.sign() == Some(Ordering::Greater),
            _ => x.sub(&edge.into(), self.0).sign() == Some(Ordering::Greater),
        };
        match function.float_kernel().and(function.kernel()).map(|kernel| kernel.domain) {
            // A kernel gives (−∞, ∞) where there may be a pole.
            Some(Domain::All | Domain::NonZero(_)) => true,
            Some(Domain::AtLeast(edge) | Domain::Above(edge)) => is_above(x, edge),
            Some(Domain::ClosedUnit | Domain::OpenUnit) => is_above(&x.clone().abs().neg(), -1),
            _ => false,
        }
    }
}

fn as_whole(x: &Ball) -> Option<i64> {
    x.is_exact().then(|| Twofold::from(x).as_whole())?
}

impl Stage for ShortBalls {
    type Enclosure = Ball;

    fn unknown(self) -> Ball {
        Ball::unbounded()
    }

    fn float(self, x: f64) -> Ball {
        Ball::from_f64(x)
    }

    #[inline]
    fn rational(self, x: &Rational) -> Ball {
        if matches!(x, Rational::Small(..)) || x.bits() <= MAX_BITS as u64 {
            x.ball(self.0)
        } else {
            Ball::unbounded()
        }
    }

    fn ball(self, enclose: impl FnOnce(Precision) -> Ball) -> Ball {
        enclose(self.0)
    }

    fn sign(x: &Ball) -> Option<Ordering> {
        x.sign()
    }

    fn twofold(x: &Ball) -> Twofold {
        Twofold::from(x)
    }

    #[inline]
    fn apply(self, function: Function, arguments: &[&Ball]) -> Ball {
        if let (Function::Root, &[x, degree]) = (function, arguments) {
            if let Some(degree @ 2..) = as_whole(degree).and_then(|k| u16::try_from(k).ok()) {
                return self.unary(Unary::Root(degree), x);
            }
        }
        by_definition(self, function, arguments)
    }

    /// A quotient or a negative power is (−∞, ∞) where there may be a pole.
    fn unary(self, op: Unary, x: &Ball) -> Ball {
        let has_value = match op {
            _ if !ShortBalls::admits(x) => false,
            Unary::Root(k) => k % 2 == 1 || x.sign().is_some_and(Ordering::is_ge),
            Unary::Kernel(function) => self.is_in_domain(function, x),
            _ => true,
        };
        if has_value { op.enclose(x, self.0) } else { Ball::unbounded() }
    }

    fn binary(self, op: Binary, x: &Ball, y: &Ball) -> Ball {
        let is_apart = |x: &Ball| x.sign().is_some_and(Ordering::is_ne);
        let has_value = match op {
            _ if !ShortBalls::admits(x) || !ShortBalls::admits(y) => false,
            Binary::Pow => match as_whole(y) {
                Some(n) => return x.pow(&n.into(), self.0),
                None => x.sign() == Some(Ordering::Greater),
            },
            Binary::Kernel(function) => function == Function::Atan2 && (is_apart(x) || is_apart(y)),
            _ => true,
        };
        if has_value { op.enclose(x, y, self.0) } else { Ball::unbounded() }
    }
}

fn by_definition<S: Stage>(
    stage: S,
    function: Function,
    arguments: &[&S::Enclosure],
) -> S::Enclosure {
    match (&function.descriptor().definition, arguments) {
        (&Definition::Binary(op), [x, y]) => stage.binary(op, x, y),
        (&Definition::Unary(op), [x]) => unary(stage, op, x),
        (Definition::Kernel(_), [x]) => stage.unary(Unary::Kernel(function), x),
        _ => by_steps(stage, function, arguments),
    }
}

#[inline(never)]
fn by_steps<S: Stage>(stage: S, function: Function, arguments: &[&S::Enclosure]) -> S::Enclosure {
    let mut estimator = Estimator { stage, values: SmallVec::new() };
    estimator.values.extend(arguments.iter().copied().cloned());
    let places: [StepId; MAX_ARITY] = std::array::from_fn(|at| StepId(at as u32));
    let value = (&mut estimator as &mut dyn Steps).call(function, &places);
    estimator.values.swap_remove(value.index())
}

#[inline]
fn unary<S: Stage>(stage: S, op: Unary, x: &S::Enclosure) -> S::Enclosure {
    let whole = match op {
        Unary::Sign => S::sign(x).map(|sign| sign as i64),
        Unary::Test(relation) => S::sign(x).map(|sign| relation.holds(sign).into()),
        Unary::Round(mode) => S::twofold(x).to_whole(mode),
        Unary::Whole(_) => S::twofold(x).as_whole(),
        _ => return stage.unary(op, x),
    };
    // Each is below 2⁵³ in size.
    whole.map_or_else(|| stage.unknown(), |whole| stage.float(whole as f64))
}

/// The enclosure of each step of a function's definition.
struct Estimator<S: Stage> {
    stage: S,
    values: SmallVec<[S::Enclosure; 12]>,
}

impl<S: Stage> Estimator<S> {
    fn push(&mut self, value: S::Enclosure) -> StepId {
        self.values.push(value);
        StepId(self.values.len() as u32 - 1)
    }
}

impl<S: Stage> Steps for Estimator<S> {
    fn integer(&mut self, n: i64) -> StepId {
        self.push(self.stage.rational(&n.into()))
    }

    fn constant(&mut self, function: Function) -> StepId {
        // Only these two have static digits.
        let kernel =
            function.constant_kernel().filter(|_| matches!(function, Function::Pi | Function::E));
        self.push(kernel.map_or(self.stage.unknown(), |kernel| self.stage.ball(kernel.ball)))
    }

    fn fault(&mut self, _: Fault) -> StepId {
        self.push(self.stage.unknown())
    }

    fn unary(&mut self, op: Unary, x: StepId) -> StepId {
        self.push(unary(self.stage, op, &self.values[x.index()]))
    }

    fn binary(&mut self, op: Binary, x: StepId, y: StepId) -> StepId {
        self.push(self.stage.binary(op, &self.values[x.index()], &self.values[y.index()]))
    }

    fn select(&mut self, condition: StepId, then: StepId, otherwise: StepId) -> StepId {
        match S::sign(&self.values[condition.index()]) {
            Some(Ordering::Equal) => otherwise,
            Some(_) => then,
            None => self.push(self.stage.unknown()),
        }
    }

    fn as_rational(&self, _: StepId) -> Option<&Rational> {
        None
    }

    fn as_constant(&self, _: StepId) -> Option<Function> {
        None
    }
}
