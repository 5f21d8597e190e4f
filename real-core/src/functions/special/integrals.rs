//! The exponential, sine, cosine and complete elliptic integrals.

use std::cmp::Ordering::Greater;

use super::shared::{ball, declines, is_beyond};
use crate::asymptotic::Expander;
use crate::exact::{Algebra, Rational};
use crate::functions::descriptor::{USUAL, real};
use crate::functions::slope;
use crate::functions::{Definition, Descriptor, Domain, ExpansionRule, Kernel, Symmetry};
use crate::kernels::special;

pub const EI: Descriptor = Descriptor {
    name: "ei",
    summary: "the exponential integral Ei of x",
    parameters: &[real("x", "exp(x)/x")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::Checked(|arguments| {
            if arguments.order(0, 0)?.is_eq() {
                return arguments.no_value("its argument is zero");
            }
            Ok(())
        }),
        ball: ball!(special::ei),
        slope: |at| if at.argument < 0.0 { 2.0 - at.argument } else { at.value },
        exact: Algebra::ei,
        fold: None,
    }),
    declines: declines!(special::ei),
    overflows: Some(|x| is_beyond(x[0], Greater, 60)),
    expansion: ExpansionRule::Unary(Expander::ei),
    references: &[
        ("0.7", "1.064907194624290540571624"),
        ("-2.4", "-0.02844026093579567172653371"),
        ("240", "7.116810855491793601508657e+101"),
    ],
    ..USUAL
};

pub const SI: Descriptor = Descriptor {
    name: "si",
    summary: "the sine integral Si of x",
    parameters: &[real("x", "sincpi(x/pi)")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::All,
        ball: ball!(special::si),
        slope: |at| -at.argument.max(0.0),
        exact: Algebra::si,
        fold: Some(|x| x.is_zero().then_some(Rational::ZERO)),
    }),
    declines: declines!(special::si),
    symmetry: Symmetry::Odd,
    range: Some("abs(value) < 2"),
    expansion: ExpansionRule::Unary(Expander::si),
    references: &[("0.7", "0.6812222391166113108895068"), ("-240", "-1.569422539542210114098467")],
    ..USUAL
};

pub const CI: Descriptor = Descriptor {
    name: "ci",
    summary: "the cosine integral Ci of a positive x",
    parameters: &[real("x", "cos(x)/x")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::Above(0),
        ball: ball!(special::ci),
        slope: slope::inverse,
        exact: Algebra::ci,
        fold: None,
    }),
    declines: declines!(special::ci),
    range: Some("value < 1/2"),
    references: &[("0.7", "0.1005147070088978326891359"), ("240", "0.003933562721010943941093069")],
    ..USUAL
};

pub const ELLIPK: Descriptor = Descriptor {
    name: "ellipk",
    summary: "the complete elliptic integral of the first kind, with the parameter m = k² below 1",
    parameters: &[real("m", "if m == 0 { pi/8 } else { (ellipe(m)/(1 - m) - ellipk(m))/(2*m) }")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::Checked(|arguments| match arguments.order(0, 1)?.is_lt() {
            true => Ok(()),
            false => arguments.no_value("its argument is not below 1"),
        }),
        ball: ball!(special::elliptic_k),
        // Beside 1 the slope is about e^(2K).
        slope: |at| {
            if at.value > 1.0 { 2.9 * at.value.exp2() } else { at.value - at.argument.max(0.0) }
        },
        exact: Algebra::elliptic_k,
        fold: None,
    }),
    range: Some("value > 0"),
    references: &[("0.7", "2.075363135292469143853441"), ("-24", "0.6032224984955294982124941")],
    ..USUAL
};

pub const ELLIPE: Descriptor = Descriptor {
    name: "ellipe",
    summary: "the complete elliptic integral of the second kind, with the parameter m = k² up to 1",
    parameters: &[real("m", "if m == 0 { -pi/8 } else { (ellipe(m) - ellipk(m))/(2*m) }")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::Checked(|arguments| match arguments.order(0, 1)?.is_le() {
            true => Ok(()),
            false => arguments.no_value("its argument is above 1"),
        }),
        ball: ball!(special::elliptic_e),
        slope: |at| at.value - at.argument.max(0.0) + 4.0,
        exact: Algebra::elliptic_e,
        fold: Some(|m| (*m == Rational::ONE).then_some(Rational::ONE)),
    }),
    range: Some("value >= 1"),
    references: &[("0.7", "1.241670567945822750871511"), ("-24", "5.252511134922250236174791")],
    ..USUAL
};
