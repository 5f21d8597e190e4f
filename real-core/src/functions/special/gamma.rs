//! The gamma, digamma, beta and incomplete gamma functions.

use std::cmp::Ordering::{Greater, Less};

use super::shared::{ball, declines, is_beyond, positive, within_range};
use crate::asymptotic::Expander;
use crate::ball::{Mag, Precision};
use crate::exact::{Algebra, Rational};
use crate::functions::descriptor::{USUAL, real};
use crate::functions::{
    Arguments, Definition, Descriptor, Domain, ExpansionRule, Function, Kernel, Outcome,
    PairKernel, Parameter, Sizes, Variation,
};
use crate::kernels::special;

pub const GAMMA: Descriptor = Descriptor {
    name: "gamma",
    summary: "the gamma function of x, which is (x − 1)! at a whole x",
    parameters: &[real("x", "gamma(x)*digamma(x)")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::Checked(|arguments| no_pole(arguments, 0)),
        ball: ball!(special::gamma),
        slope: |at| at.value + logarithmic_slope(at.argument),
        exact: Algebra::gamma,
        fold: Some(|x| Function::Factorial.kernel()?.fold?(&x.sub(&Rational::ONE))),
    }),
    declines: declines!(special::gamma),
    overflows: Some(|x| is_beyond(x[0], Greater, 55)),
    expansion: ExpansionRule::Unary(Expander::gamma),
    references: &[
        ("0.7", "1.298055332647557785681171"),
        ("-2.4", "-1.108029947033346058329117"),
        ("6", "120.0"),
        ("171.5", "9.483367566824799336253405e+307"),
    ],
    ..USUAL
};

pub const TGAMMA: Descriptor = Descriptor {
    name: "tgamma",
    summary: "C's name for gamma(x)",
    parameters: GAMMA.parameters,
    definition: Definition::Formula(|t, [x, ..]| t.call(Function::Gamma, &[x])),
    references: &[("0.7", "1.298055332647557785681171")],
    ..USUAL
};

pub const LGAMMA: Descriptor = Descriptor {
    name: "lgamma",
    summary: "the natural logarithm of the size of gamma(x)",
    parameters: &[real("x", "digamma(x)")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::Checked(|arguments| no_pole(arguments, 0)),
        ball: ball!(special::ln_gamma),
        slope: |at| logarithmic_slope(at.argument),
        exact: Algebra::ln_gamma,
        fold: Some(|x| matches!(x.to_i64(), Some(1 | 2)).then_some(Rational::ZERO)),
    }),
    declines: declines!(special::ln_gamma),
    expansion: ExpansionRule::Unary(Expander::ln_gamma),
    references: &[
        ("0.7", "0.2608672465316665143857324"),
        ("-2.4", "0.1025836159682770986668379"),
        ("2400", "16276.7650004537474459704"),
    ],
    ..USUAL
};

pub const DIGAMMA: Descriptor = Descriptor {
    name: "digamma",
    summary: "the derivative of lgamma(x)",
    parameters: &[real("x", "polygamma(1, x)")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::Checked(|arguments| no_pole(arguments, 0)),
        ball: ball!(special::digamma),
        // Beside a pole the slope is the value squared.
        slope: |Sizes { value, .. }| 2.0 * value.max(1.0),
        exact: Algebra::digamma,
        fold: None,
    }),
    declines: declines!(special::digamma),
    expansion: ExpansionRule::Unary(Expander::digamma),
    references: &[
        ("0.7", "-1.220023553697934614748607"),
        ("-2.4", "2.090333167059190537620288"),
        ("2400", "7.78301566853511131293046"),
    ],
    ..USUAL
};

pub const BETA: Descriptor = Descriptor {
    name: "beta",
    summary: "gamma(a)·gamma(b)/gamma(a + b), which is 0 where only the last has a pole",
    parameters: &[
        real("a", "beta(a, b)*(digamma(a) - digamma(a + b))"),
        real("b", "beta(a, b)*(digamma(b) - digamma(a + b))"),
    ],
    definition: Definition::PairKernel(&PairKernel {
        domain: |arguments| {
            no_pole(arguments, 0)?;
            no_pole(arguments, 1)?;
            let (a, b) = (arguments.ball(0)?, arguments.ball(1)?);
            // Then it is about a binomial coefficient of huge numbers, or the inverse of one.
            let are_huge =
                [a, b, &a.add(b, Precision(64))].iter().all(|x| x.lower_abs() >= Mag::pow2(60));
            within_range("beta", are_huge && (is_beyond(a, Less, 0) || is_beyond(b, Less, 0)))
        },
        ball: ball!(pair special::beta),
        slopes: |sizes, value| sizes.map(|size| value + logarithmic_slope(size)),
        exact: Algebra::beta,
        fold: None,
    }),
    declines: declines!(pair special::beta),
    references: &[
        ("0.7, 2.4", "0.7337047976571194800138512"),
        ("-2.4, 70", "-27997.34634527085897767038"),
    ],
    ..USUAL
};

pub const GAMMA_P: Descriptor = Descriptor {
    name: "gamma_p",
    summary: "the regularised lower incomplete gamma function, for a > 0 and x ≥ 0",
    parameters: &[SHAPE, real("x", "exp((a - 1)*ln(x) - x - lgamma(a))")],
    definition: Definition::PairKernel(&PairKernel {
        domain: shape_and_end,
        ball: ball!(pair special::gamma_p),
        slopes: incomplete_slopes,
        exact: Algebra::gamma_p,
        fold: None,
    }),
    declines: declines!(pair special::gamma_p),
    range: Some("0 <= value && value < 1"),
    references: &[
        ("0.7, 2.4", "0.9509432782152567553303361"),
        ("70, 24", "1.954144234487008882145068e-14"),
    ],
    ..USUAL
};

pub const GAMMA_Q: Descriptor = Descriptor {
    name: "gamma_q",
    summary: "1 − gamma_p(a, x), the regularised upper incomplete gamma function",
    parameters: &[SHAPE, real("x", "-exp((a - 1)*ln(x) - x - lgamma(a))")],
    definition: Definition::PairKernel(&PairKernel {
        domain: shape_and_end,
        ball: ball!(pair special::gamma_q),
        slopes: incomplete_slopes,
        exact: Algebra::gamma_q,
        fold: None,
    }),
    declines: declines!(pair special::gamma_q),
    range: Some("0 < value && value <= 1"),
    references: &[
        ("0.7, 2.4", "0.04905672178474324466966391"),
        ("24, 70", "6.207316020523959677841313e-11"),
    ],
    ..USUAL
};

const SHAPE: Parameter = Parameter { name: "a", variation: Variation::Unknown };

pub(super) fn no_pole(arguments: &mut dyn Arguments, argument: usize) -> Outcome<()> {
    if arguments.order(argument, 0)?.is_le() && arguments.is_whole(argument)? {
        return arguments.no_value("it has a pole at 0 and at each negative whole number");
    }
    Ok(())
}

fn shape_and_end(arguments: &mut dyn Arguments) -> Outcome<()> {
    positive(arguments, 0, "its first argument is not positive")?;
    if arguments.order(1, 0)?.is_lt() {
        return arguments.no_value("its second argument is negative");
    }
    Ok(())
}

/// log₂ of about |ln x| + 1/x, from log₂ |x|.
fn logarithmic_slope(size: f64) -> f64 {
    (size.abs() + 2.0).log2().max(-size)
}

fn incomplete_slopes([a, x]: [f64; 2], value: f64) -> [f64; 2] {
    [value + logarithmic_slope(a) + (x.abs() + 1.0).log2(), value + (a.max(0.0) - x).max(0.0)]
}
