//! The error function, its complement and their inverses.

use std::f64::consts::LOG2_E;

use super::shared::{ball, declines};
use crate::asymptotic::Expander;
use crate::exact::{Algebra, Rational};
use crate::functions::descriptor::{USUAL, real};
use crate::functions::{Definition, Descriptor, Domain, ExpansionRule, Kernel, Symmetry};
use crate::kernels::special;

pub const ERF: Descriptor = Descriptor {
    name: "erf",
    summary: "the error function of x",
    parameters: &[real("x", "2*exp(-x^2)/sqrt(pi)")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::All,
        ball: ball!(special::erf),
        slope: |_| 0.0,
        exact: Algebra::erf,
        fold: Some(|x| x.is_zero().then_some(Rational::ZERO)),
    }),
    declines: declines!(special::erf),
    symmetry: Symmetry::Odd,
    range: Some("abs(value) < 1"),
    expansion: ExpansionRule::Unary(Expander::erf),
    references: &[("0.7", "0.6778011938374184729756288"), ("-2.4", "-0.9993114861033549214302551")],
    ..USUAL
};

pub const ERFC: Descriptor = Descriptor {
    name: "erfc",
    summary: "1 − erf(x)",
    parameters: &[real("x", "-2*exp(-x^2)/sqrt(pi)")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::All,
        ball: ball!(special::erfc),
        slope: |at| at.value + at.argument.max(0.0) + 1.0,
        exact: Algebra::erfc,
        fold: Some(|x| x.is_zero().then_some(Rational::ONE)),
    }),
    declines: declines!(special::erfc),
    range: Some("0 < value && value < 2"),
    expansion: ExpansionRule::Unary(Expander::erfc),
    references: &[
        ("-0.7", "1.677801193837418472975629"),
        ("2.4", "0.0006885138966450785697449322"),
        ("24", "1.648982583151933514218512e-252"),
    ],
    ..USUAL
};

pub const ERFINV: Descriptor = Descriptor {
    name: "erfinv",
    summary: "the number whose erf is x",
    parameters: &[real("x", "sqrt(pi)*exp(erfinv(x)^2)/2")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::OpenUnit,
        ball: ball!(special::erf_inverse),
        slope: |at| LOG2_E * (2.0 * at.value).exp2(),
        exact: Algebra::erf_inverse,
        fold: Some(|x| x.is_zero().then_some(Rational::ZERO)),
    }),
    declines: declines!(special::erf_inverse),
    symmetry: Symmetry::Odd,
    references: &[
        ("0.7", "0.7328690779592168522188175"),
        ("-0.024", "-0.02127265458387137078487529"),
    ],
    ..USUAL
};

pub const ERFCINV: Descriptor = Descriptor {
    name: "erfcinv",
    summary: "the number whose erfc is x",
    parameters: &[real("x", "-sqrt(pi)*exp(erfcinv(x)^2)/2")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::Checked(|arguments| {
            if arguments.order(0, 0)?.is_le() || arguments.order(0, 2)?.is_ge() {
                return arguments.no_value("its argument is not between 0 and 2");
            }
            Ok(())
        }),
        ball: ball!(special::erfc_inverse),
        // The square of a large value is not known to a bit, so the argument tells the slope there.
        slope: |at| {
            if at.argument < -1.0 { -at.argument } else { LOG2_E * (2.0 * at.value).exp2() }
        },
        exact: Algebra::erfc_inverse,
        fold: Some(|x| (*x == Rational::ONE).then_some(Rational::ZERO)),
    }),
    declines: declines!(special::erfc_inverse),
    references: &[
        ("1.7", "-0.7328690779592168522188175"),
        ("0.00024", "2.596991963854562994959739"),
    ],
    ..USUAL
};
