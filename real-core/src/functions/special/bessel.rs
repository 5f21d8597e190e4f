//! Bessel functions of whole order.

use super::shared::{ball, declines, positive, within_range};
use crate::asymptotic::Expander;
use crate::ball::Mag;
use crate::error::Error;
use crate::exact::Rational;
use crate::functions::descriptor::{USUAL, count, real};
use crate::functions::primitive::{StepId, Steps};
use crate::functions::{
    Arguments, Definition, Descriptor, ExpansionRule, Function, Outcome, PairKernel, Symmetry,
};
use crate::kernels::special::{self, BesselKind, MAX_ORDER};

pub const BESSELJ: Descriptor = Descriptor {
    name: "besselj",
    summary: "the Bessel function of the first kind and of order n",
    parameters: &[count("n"), real("x", "(besselj(n - 1, x) - besselj(n + 1, x))/2")],
    definition: Definition::PairKernel(&PairKernel {
        domain: within_orders,
        ball: ball!(pair special::bessel_j),
        slopes: |[n, x], value| [f64::NEG_INFINITY, if x < n { value + n - x } else { 0.0 }],
        exact: |algebra, n, x| algebra.bessel(BesselKind::J, n, x),
        fold: Some(at_zero),
    }),
    declines: declines!(pair special::bessel_j),
    range: Some("abs(value) <= 1"),
    expansion: ExpansionRule::Binary(Expander::bessel_j),
    references: &[
        ("0, 0.7", "0.8812008886074052808388017"),
        ("-3, 2.4", "-0.1981147987975668248498435"),
        ("7, -240", "0.02715067090196127566604093"),
    ],
    ..USUAL
};

pub const BESSELY: Descriptor = Descriptor {
    name: "bessely",
    summary: "the Bessel function of the second kind and of order n, for x > 0",
    parameters: &[count("n"), real("x", "(bessely(n - 1, x) - bessely(n + 1, x))/2")],
    definition: Definition::PairKernel(&PairKernel {
        domain: |arguments| second_kind(arguments, "bessely"),
        ball: ball!(pair special::bessel_y),
        slopes: |[n, x], value| [f64::NEG_INFINITY, (value + n - x).max(0.0)],
        exact: |algebra, n, x| algebra.bessel(BesselKind::Y, n, x),
        fold: None,
    }),
    declines: declines!(pair special::bessel_y),
    references: &[
        ("0, 0.7", "-0.1906649293373950674337452"),
        ("-3, 2.4", "0.8116122162030401089393749"),
        ("7, 240", "0.04377838108288255078232612"),
    ],
    ..USUAL
};

pub const BESSELI: Descriptor = Descriptor {
    name: "besseli",
    summary: "the modified Bessel function of the first kind and of order n",
    parameters: &[count("n"), real("x", "(besseli(n - 1, x) + besseli(n + 1, x))/2")],
    definition: Definition::PairKernel(&PairKernel {
        domain: within_orders,
        ball: ball!(pair special::bessel_i),
        slopes: modified_slopes,
        exact: |algebra, n, x| algebra.bessel(BesselKind::I, n, x),
        fold: Some(at_zero),
    }),
    declines: declines!(pair special::bessel_i),
    overflows: Some(|x| x[1].lower_abs() >= Mag::pow2(60)),
    symmetry: Symmetry::Even,
    expansion: ExpansionRule::Binary(Expander::bessel_i),
    references: &[
        ("0, 0.7", "1.1263030183068091980508"),
        ("-3, -2.4", "-0.4078680110931191461463007"),
        ("7, 240", "3.956242835181374853769229e+102"),
    ],
    ..USUAL
};

pub const BESSELK: Descriptor = Descriptor {
    name: "besselk",
    summary: "the modified Bessel function of the second kind and of order n, for x > 0",
    parameters: &[count("n"), real("x", "-(besselk(n - 1, x) + besselk(n + 1, x))/2")],
    definition: Definition::PairKernel(&PairKernel {
        domain: |arguments| second_kind(arguments, "besselk"),
        ball: ball!(pair special::bessel_k),
        slopes: modified_slopes,
        exact: |algebra, n, x| algebra.bessel(BesselKind::K, n, x),
        fold: None,
    }),
    declines: declines!(pair special::bessel_k),
    symmetry: Symmetry::Even,
    range: Some("value > 0"),
    expansion: ExpansionRule::Binary(Expander::bessel_k),
    references: &[
        ("0, 0.7", "0.6605198599151015487401816"),
        ("-3, 2.4", "0.3170382395977922617444972"),
        ("7, 70", "8.412784575747562063919583e-32"),
    ],
    ..USUAL
};

pub const J0: Descriptor = Descriptor {
    name: "j0",
    summary: "besselj(0, x)",
    parameters: &[real("x", "-j1(x)")],
    definition: Definition::Formula(|t, [x, ..]| of_order(t, Function::BesselJ, 0, x)),
    symmetry: Symmetry::Even,
    range: Some("abs(value) <= 1"),
    references: &[("2.7", "-0.1424493700460118218203552")],
    ..USUAL
};

pub const J1: Descriptor = Descriptor {
    name: "j1",
    summary: "besselj(1, x)",
    parameters: &[real("x", "(j0(x) - besselj(2, x))/2")],
    definition: Definition::Formula(|t, [x, ..]| of_order(t, Function::BesselJ, 1, x)),
    symmetry: Symmetry::Odd,
    range: Some("abs(value) < 1"),
    references: &[("2.7", "0.4416013791182531064223072")],
    ..USUAL
};

pub const Y0: Descriptor = Descriptor {
    name: "y0",
    summary: "bessely(0, x)",
    parameters: &[real("x", "-y1(x)")],
    definition: Definition::Formula(|t, [x, ..]| of_order(t, Function::BesselY, 0, x)),
    references: &[("2.7", "0.4605035490753948882441935")],
    ..USUAL
};

pub const Y1: Descriptor = Descriptor {
    name: "y1",
    summary: "bessely(1, x)",
    parameters: &[real("x", "y0(x) - y1(x)/x")],
    definition: Definition::Formula(|t, [x, ..]| of_order(t, Function::BesselY, 1, x)),
    references: &[("2.7", "0.2276324458708638905322883")],
    ..USUAL
};

pub const I0: Descriptor = Descriptor {
    name: "i0",
    summary: "besseli(0, x)",
    parameters: &[real("x", "i1(x)")],
    definition: Definition::Formula(|t, [x, ..]| of_order(t, Function::BesselI, 0, x)),
    symmetry: Symmetry::Even,
    range: Some("value >= 1"),
    references: &[("2.7", "3.841650976595934202977017")],
    ..USUAL
};

pub const I1: Descriptor = Descriptor {
    name: "i1",
    summary: "besseli(1, x)",
    parameters: &[real("x", "(i0(x) + besseli(2, x))/2")],
    definition: Definition::Formula(|t, [x, ..]| of_order(t, Function::BesselI, 1, x)),
    symmetry: Symmetry::Odd,
    references: &[("2.7", "3.016107693161405855985131")],
    ..USUAL
};

fn of_order(t: &mut dyn Steps, function: Function, order: i64, x: StepId) -> StepId {
    let order = t.integer(order);
    t.call(function, &[order, x])
}

fn within_orders(arguments: &mut dyn Arguments) -> Outcome<()> {
    if arguments.whole(0)?.abs() > Rational::from(MAX_ORDER as i64) {
        let message = format!("a Bessel function's order is past the limit of {MAX_ORDER}");
        return Err(Error::limit(message).into());
    }
    Ok(())
}

/// Near 0 the value is about (2/x)ⁿ.
fn second_kind(arguments: &mut dyn Arguments, name: &str) -> Outcome<()> {
    positive(arguments, 1, "its argument is not positive")?;
    within_orders(arguments)?;
    let zeros = Mag::from_u64((-arguments.ball(1)?.upper_abs().exponent()).max(0) as u64);
    within_range(name, zeros.mul_down(arguments.ball(0)?.lower_abs()) > Mag::pow2(60))
}

fn modified_slopes([n, x]: [f64; 2], value: f64) -> [f64; 2] {
    [f64::NEG_INFINITY, value + (n - x).max(0.0)]
}

fn at_zero(n: &Rational, x: &Rational) -> Option<Rational> {
    x.is_zero().then(|| i64::from(n.is_zero()).into())
}
