//! The zeta function, Bernoulli numbers, and the constants of Euler and Catalan.

use std::cmp::Ordering::{Greater, Less};

use super::shared::{ball, declines, is_beyond, within_range};
use crate::ball::{Ball, Precision};
use crate::exact::{Algebra, Rational};
use crate::functions::descriptor::{USUAL, count, real};
use crate::functions::slope;
use crate::functions::{
    Arguments, ConstantKernel, Definition, Descriptor, Domain, Kernel, Outcome,
};
use crate::kernels::{self, constants, special};

/// From 2 to this power on, an argument takes Γ past the exponent range.
const MAX_MIRRORED_BITS: i64 = 55;

pub const ZETA: Descriptor = Descriptor {
    name: "zeta",
    summary: "Riemann's zeta function of s",
    parameters: &[real("s", "zeta_derivative(1, s)")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::Checked(zeta_domain),
        ball: ball!(special::zeta),
        // Beside the pole the slope is the value squared.
        slope: |at| if at.argument < 1.0 { 2.0 * at.value.max(0.0) } else { at.value + 4.0 },
        exact: Algebra::zeta,
        fold: None,
    }),
    declines: declines!(special::zeta),
    references: &[
        ("0.7", "-2.778388445553696052753971"),
        ("3", "1.202056903159594285399738"),
        ("-24.7", "-32146.43929528095227217823"),
    ],
    ..USUAL
};

pub const BERNOULLI: Descriptor = Descriptor {
    name: "bernoulli",
    summary: "the n-th Bernoulli number, where the first is −1/2",
    parameters: &[count("n")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::Checked(|arguments| {
            let n = arguments.whole(0)?;
            if n.sign().is_lt() {
                return arguments.no_value("its argument is negative");
            }
            let is_huge = is_beyond(arguments.ball(0)?, Greater, MAX_MIRRORED_BITS);
            within_range("bernoulli", is_huge && !n.has_odd_numerator())
        }),
        ball: ball!(bernoulli),
        slope: slope::none,
        exact: Algebra::bernoulli,
        fold: None,
    }),
    declines: declines!(bernoulli),
    references: &[
        ("0", "1.0"),
        ("1", "-0.5"),
        ("7", "0.0"),
        ("12", "-0.2531135531135531135531136"),
        ("240", "-2.224489168217983466766023e+277"),
    ],
    ..USUAL
};

pub const EULER_GAMMA: Descriptor = Descriptor {
    name: "euler_gamma",
    summary: "Euler's constant γ",
    definition: Definition::Constant(&ConstantKernel {
        ball: |precision| constants::euler_gamma(precision).unwrap_or_else(|_| Ball::unbounded()),
        exact: Algebra::euler_gamma,
    }),
    declines: Some(|_, precision| constants::euler_gamma(precision).is_err()),
    references: &[("", "0.5772156649015328606065121")],
    ..USUAL
};

pub const CATALAN: Descriptor = Descriptor {
    name: "catalan",
    summary: "Catalan's constant",
    definition: Definition::Constant(&ConstantKernel {
        ball: |precision| constants::catalan(precision).unwrap_or_else(|_| Ball::unbounded()),
        exact: Algebra::catalan,
    }),
    declines: Some(|_, precision| constants::catalan(precision).is_err()),
    references: &[("", "0.9159655941772190150546035")],
    ..USUAL
};

fn zeta_domain(arguments: &mut dyn Arguments) -> Outcome<()> {
    if arguments.order(0, 1)?.is_eq() {
        return arguments.no_value("it has a pole at 1");
    }
    // Far below 0, only the zeros at the even numbers are within range.
    let is_far = is_beyond(arguments.ball(0)?, Less, MAX_MIRRORED_BITS);
    within_range(
        "zeta",
        is_far && (!arguments.is_whole(0)? || arguments.whole(0)?.has_odd_numerator()),
    )
}

/// B(n) = −n ζ(1 − n) from 2 on (DLMF 25.6.3).
fn bernoulli(n: &Ball, precision: Precision) -> kernels::Outcome {
    Ok(match Rational::floor_of_exact(n).and_then(|n| n.to_i64()) {
        Some(0) => Ball::one(),
        Some(1) => Ball::from(-1_i64).mul_2exp(-1),
        _ => {
            special::zeta(&Ball::one().sub(n, Precision::EXACT), precision)?.mul(n, precision).neg()
        }
    })
}
