//! Functions of whole numbers.

use super::descriptor::{USUAL, count, real, whole};
use super::primitive::{Binary, Fault, StepId, Steps, Unary};
use super::slope;
use super::{
    Arguments, Definition, Descriptor, Domain, Kernel, Outcome, PairKernel, Spelling, Symmetry,
};
use crate::ball::{Ball, Precision};
use crate::error::Error;
use crate::exact::{
    Algebra, Attempt, Fold, Form, Opaque, Rational, Running, Unknown, enclose_factorial,
};
use crate::kernels::elementary::{self, BinomialFactors, MAX_FACTORIAL};
use crate::{Comparison, Rounding};

/// Products of up to this many short factors are found at once.
const FOLDED_FACTORS: u64 = 34;
/// A proof writes a binomial coefficient out as a product if it has at most this many factors.
const EXPANDED_FACTORS: u64 = 1 << 12;
/// Euclid's algorithm takes quadratic time, and cannot be cancelled.
const MAX_DIVISOR_BITS: u64 = 1 << 20;

pub const FACTORIAL: Descriptor = Descriptor {
    name: "!",
    spelling: Spelling::Operator,
    title: Some("a factorial"),
    summary: "the product of the whole numbers from 1 to n",
    parameters: &[count("n")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::Checked(within_factorials),
        ball: enclose_factorial,
        slope: slope::none,
        exact: Algebra::factorial,
        fold: Some(short_factorial),
    }),
    range: Some("value >= 1"),
    references: &[("5", "120"), ("70", "1.197857166996989179607278e+100")],
    ..USUAL
};

pub const BINOMIAL: Descriptor = Descriptor {
    name: "binomial",
    summary: "x(x − 1)…(x − k + 1)/k!, and 0 for a negative k",
    parameters: &[
        real("x", "sum(i in 0..k, prod(j in 0..k, if i == j { 1 } else { x - j }))/k!"),
        count("k"),
    ],
    definition: Definition::PairKernel(&PairKernel {
        domain: few_enough_factors,
        ball: elementary::binomial,
        slopes: |[x, k], value| [value + k - x.max(0.0), f64::NEG_INFINITY],
        exact: binomial,
        fold: Some(short_binomial),
    }),
    references: &[("0.7, 5", "0.01726725"), ("100, 60", "1.374623414580281150126737e+28")],
    ..USUAL
};

pub const GCD: Descriptor = Descriptor {
    name: "gcd",
    summary: "the greatest common divisor of m and n",
    parameters: &[whole("m"), whole("n")],
    definition: Definition::PairKernel(&PairKernel {
        ball: |m, n, _| on_balls(gcd, m, n),
        exact: |_, m, n| on_forms(gcd, &m, &n),
        fold: Some(|m, n| Some(gcd(m, n))),
        ..DIVISIBILITY
    }),
    symmetry: Symmetry::Even,
    range: Some("value >= 0"),
    references: &[("-84, 90", "6"), ("0, 7", "7")],
    ..USUAL
};

pub const LCM: Descriptor = Descriptor {
    name: "lcm",
    summary: "the least common multiple of m and n",
    parameters: &[whole("m"), whole("n")],
    definition: Definition::PairKernel(&PairKernel {
        ball: |m, n, _| on_balls(lcm, m, n),
        exact: |_, m, n| on_forms(lcm, &m, &n),
        fold: Some(|m, n| Some(lcm(m, n))),
        ..DIVISIBILITY
    }),
    symmetry: Symmetry::Even,
    range: Some("value >= 0"),
    references: &[("-84, 90", "1260"), ("0, 7", "0")],
    ..USUAL
};

pub const SHL: Descriptor = Descriptor {
    name: "<<",
    spelling: Spelling::Operator,
    title: Some("a shift"),
    summary: "m times 2 to the power n",
    parameters: &[whole("m"), count("n")],
    definition: Definition::Formula(|t, [m, n, _]| {
        let shifted = t.binary(Binary::Scale, m, n);
        unless_negative(t, n, shifted)
    }),
    symmetry: Symmetry::Odd,
    references: &[("-7, 3", "-56")],
    ..USUAL
};

pub const SHR: Descriptor = Descriptor {
    name: ">>",
    spelling: Spelling::Operator,
    title: Some("a shift"),
    summary: "m divided by 2 to the power n, rounded down",
    parameters: &[whole("m"), count("n")],
    definition: Definition::Formula(|t, [m, n, _]| {
        let down = t.unary(Unary::Neg, n);
        let shifted = t.binary(Binary::Scale, m, down);
        let rounded = t.unary(Unary::Round(Rounding::Floor), shifted);
        unless_negative(t, n, rounded)
    }),
    references: &[("-7, 1", "-4"), ("100, 3", "12")],
    ..USUAL
};

fn unless_negative(t: &mut dyn Steps, bits: StepId, shifted: StepId) -> StepId {
    let is_allowed = t.unary(Unary::Test(Comparison::GreaterOrEqual), bits);
    t.provided(is_allowed, shifted, Fault::NegativeShift)
}

fn within_factorials(arguments: &mut dyn Arguments) -> Outcome<()> {
    let n = arguments.whole(0)?;
    if n.sign().is_lt() {
        return arguments.no_value("its argument is negative");
    } else if *n > Rational::from(MAX_FACTORIAL as i64) {
        let message = format!("a factorial's argument is past the limit of {MAX_FACTORIAL}");
        return Err(Error::limit(message).into());
    }
    Ok(())
}

fn short_factorial(n: &Rational) -> Option<Rational> {
    let n = n.to_i64().filter(|n| (0..=FOLDED_FACTORS as i64).contains(n))?;
    Some(num_bigint::BigInt::from((1..=n as u128).product::<u128>()).into())
}

fn few_enough_factors(arguments: &mut dyn Arguments) -> Outcome<()> {
    match elementary::binomial_factors(arguments.ball(0)?, arguments.ball(1)?) {
        BinomialFactors::TooMany => {
            let message = format!("binomial is past the limit of {MAX_FACTORIAL} factors");
            Err(Error::limit(message).into())
        }
        _ => Ok(()),
    }
}

/// A fraction that is not whole has an inexact ball or an exact one that is not whole either.
fn factors_of(x: Option<&Rational>, k: &Rational) -> BinomialFactors {
    let ball = |x: &Rational| x.ball(Precision(x.bits() + 64));
    elementary::binomial_factors(&x.map_or_else(Ball::unbounded, ball), &ball(k))
}

fn short_binomial(x: &Rational, k: &Rational) -> Option<Rational> {
    let times_factor = |product: Rational, j: u64| {
        product.mul(&x.sub(&(j as i64).into())).mul(&Rational::small(1, j as u32 + 1))
    };
    match factors_of(Some(x), k) {
        BinomialFactors::Zero => Some(Rational::ZERO),
        BinomialFactors::Count(count @ ..=FOLDED_FACTORS) if x.bits() * count <= 256 => {
            Some((0..count).fold(Rational::ONE, times_factor))
        }
        _ => None,
    }
}

fn binomial(algebra: &mut Algebra, mut x: Form, k: Form) -> Attempt<Form> {
    static BINOMIAL: Opaque = Opaque {
        name: "binomial",
        enclose: |x, precision| elementary::binomial(&x[0], &x[1], precision),
    };
    let top = x.as_rational();
    let count = match factors_of(top.as_ref(), &k.as_rational().ok_or(Unknown)?) {
        BinomialFactors::Zero => return Ok(Rational::ZERO.into()),
        BinomialFactors::Count(count) => count as i64,
        BinomialFactors::TooMany => return Err(Unknown),
    };
    let factorial = |algebra: &mut Algebra, n: i64| algebra.factorial(Rational::from(n).into());
    let falling = match top.and_then(|n| n.to_i64()) {
        _ if count as u64 <= EXPANDED_FACTORS => {
            let mut product = Running::from(Form::from(Rational::ONE));
            for j in 0..count {
                let copy = algebra.share(&mut x);
                let factor = algebra.sub(copy, Rational::from(j).into());
                product = algebra.combine(Fold::Product, product, factor.into());
            }
            algebra.total(product)
        }
        Some(n) if (0..=MAX_FACTORIAL as i64).contains(&n) => {
            let (all, left_out) = (factorial(algebra, n)?, factorial(algebra, n - count)?);
            algebra.div(all, left_out)?
        }
        _ => return Ok(algebra.opaque(&BINOMIAL, vec![x, Rational::from(count).into()])),
    };
    let orders = factorial(algebra, count)?;
    algebra.div(falling, orders)
}

/// What `gcd` and `lcm` share.
const DIVISIBILITY: PairKernel = PairKernel {
    domain: |arguments| match arguments.whole(0)?.bits().max(arguments.whole(1)?.bits()) {
        ..=MAX_DIVISOR_BITS => Ok(()),
        _ => Err(Error::limit(format!(
            "an argument of gcd or lcm is past the limit of {MAX_DIVISOR_BITS} bits"
        ))
        .into()),
    },
    ball: |_, _, _| Ball::unbounded(),
    slopes: |_, _| [f64::NEG_INFINITY; 2],
    exact: |_, _, _| Err(Unknown),
    fold: None,
};

type OfWholes = fn(&Rational, &Rational) -> Rational;

fn gcd(m: &Rational, n: &Rational) -> Rational {
    if m.is_zero() { n.abs() } else { m.common_measure(n) }
}

fn lcm(m: &Rational, n: &Rational) -> Rational {
    if m.is_zero() { Rational::ZERO } else { m.mul(&gcd(m, n).recip()).mul(n).abs() }
}

fn on_balls(function: OfWholes, m: &Ball, n: &Ball) -> Ball {
    let wholes = Rational::floor_of_exact(m).zip(Rational::floor_of_exact(n));
    wholes.map_or_else(Ball::unbounded, |(m, n)| function(&m, &n).ball(Precision::EXACT))
}

fn on_forms(function: OfWholes, m: &Form, n: &Form) -> Attempt<Form> {
    let (m, n) = m.as_rational().zip(n.as_rational()).ok_or(Unknown)?;
    Ok(function(&m, &n).into())
}
