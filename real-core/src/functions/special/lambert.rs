//! Lambert's function, the inverse of w·eʷ.

use super::shared::ball;
use crate::asymptotic::Expander;
use crate::ball::{Ball, Precision};
use crate::exact::{Algebra, Rational};
use crate::functions::descriptor::{USUAL, count, real};
use crate::functions::slope;
use crate::functions::{
    Arguments, Definition, Descriptor, Domain, ExpansionRule, FormRule, Kernel, Outcome,
    PairKernel, Stall, SumRule,
};
use crate::kernels::{self, constants, special};

pub const LAMBERTW: Descriptor = Descriptor {
    name: "lambertw",
    summary: "the w ≥ −1 for which w·eʷ is x",
    parameters: &[real("x", "exp(-lambertw(x))/(1 + lambertw(x))")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::Checked(from_branch_point),
        ball: ball!(special::lambert_w),
        slope: slope::ratio,
        exact: Algebra::lambert_w,
        fold: Some(|x| x.is_zero().then_some(Rational::ZERO)),
    }),
    range: Some("value >= -1"),
    expansion: ExpansionRule::Unary(Expander::lambert_w),
    references: &[
        ("0.7", "0.4474702592696550061739137"),
        ("-0.24", "-0.3357611647889027517286808"),
        ("2400", "5.992684535135001324408106"),
    ],
    ..USUAL
};

pub const LAMBERTW_BRANCH: Descriptor = Descriptor {
    name: "lambertw",
    summary: "lambertw(x) for the branch 0, and for the branch −1 the w ≤ −1 for which w·eʷ is x",
    parameters: &[
        real("x", "exp(-lambertw(x, branch))/(1 + lambertw(x, branch))"),
        count("branch"),
    ],
    definition: Definition::PairKernel(&PairKernel {
        domain: |arguments| {
            match arguments.whole(1)?.to_i64() {
                Some(0) => {}
                Some(-1) if arguments.order(0, 0)?.is_lt() => {}
                Some(-1) => return arguments.no_value("the branch -1 needs a negative argument"),
                _ => return arguments.no_value("its real branches are 0 and -1"),
            }
            from_branch_point(arguments)
        },
        ball: ball!(pair on_branch),
        slopes: |[x, _], value| [value - x, f64::NEG_INFINITY],
        exact: |algebra, x, branch| match branch.is_zero() {
            true => algebra.lambert_w(x),
            false => algebra.lambert_w_lower(x),
        },
        fold: None,
    }),
    references: &[
        ("-0.24, -1", "-2.22840035338871429303826"),
        ("-0.0007, -1", "-9.51756976203861493510763"),
        ("0.7, 0", "0.4474702592696550061739137"),
    ],
    ..USUAL
};

fn on_branch(x: &Ball, branch: &Ball, precision: Precision) -> kernels::Outcome {
    match branch.sign() {
        Some(std::cmp::Ordering::Equal) => special::lambert_w(x, precision),
        Some(std::cmp::Ordering::Less) => special::lambert_w_lower(x, precision),
        _ => Ok(Ball::unbounded()),
    }
}

/// The domain starts where e·x + 1 is zero.
fn from_branch_point(arguments: &mut dyn Arguments) -> Outcome<()> {
    let is_far = matches!(arguments.ball(0), Err(Stall::PastRange(_)));
    if is_far && arguments.order(0, 0)?.is_gt() {
        return Ok(());
    }
    let x = arguments.ball(0)?;
    if x.sign().is_some_and(|sign| sign.is_ge()) {
        return Ok(());
    }
    let precision = arguments.precision() + 64;
    let height = constants::e(precision).mul(x, precision).add(&Ball::one(), precision);
    let exact: FormRule = |algebra, x| {
        let e = algebra.exp(Rational::ONE.into())?;
        let product = algebra.mul(x, e);
        Ok(algebra.add(product, Rational::ONE.into()))
    };
    let series: SumRule = |expander, x| {
        let e = expander.exp(&1.into())?;
        Some(expander.mul(x, &e)?.plus(&1.into()))
    };
    let side = arguments.sign_of(0, &height, (exact, series))?;
    if side.is_lt() { arguments.no_value("its argument is below -1/e") } else { Ok(()) }
}
