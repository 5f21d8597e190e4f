//! The hyperbolic functions and their inverses.

use super::descriptor::{USUAL, real};
use super::slope;
use super::{Definition, Descriptor, Domain, ExpansionRule, Function, Kernel, Symmetry};
use crate::asymptotic::Expander;
use crate::exact::Algebra;
use crate::kernels::elementary;

pub const SINH: Descriptor = Descriptor {
    name: "sinh",
    summary: "the hyperbolic sine of x",
    parameters: &[real("x", "cosh(x)")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::All,
        ball: elementary::sinh,
        slope: slope::value_or_one,
        exact: Algebra::sinh,
        fold: None,
    }),
    expansion: ExpansionRule::Unary(Expander::sinh),
    symmetry: Symmetry::Odd,
    references: &[("0.7", "0.7585837018395335034598746"), ("-24", "-13244561064.92173614705071")],
    ..USUAL
};

pub const COSH: Descriptor = Descriptor {
    name: "cosh",
    summary: "the hyperbolic cosine of x",
    parameters: &[real("x", "sinh(x)")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::All,
        ball: elementary::cosh,
        slope: slope::value,
        exact: Algebra::cosh,
        fold: None,
    }),
    expansion: ExpansionRule::Unary(Expander::cosh),
    symmetry: Symmetry::Even,
    range: Some("value >= 1"),
    references: &[("0.7", "1.255169005630943018164675"), ("-24", "13244561064.92173614708846")],
    ..USUAL
};

pub const TANH: Descriptor = Descriptor {
    name: "tanh",
    summary: "the hyperbolic tangent of x",
    parameters: &[real("x", "sech(x)^2")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::All,
        ball: elementary::tanh,
        slope: slope::flattening,
        exact: Algebra::tanh,
        fold: None,
    }),
    expansion: ExpansionRule::Unary(Expander::tanh),
    symmetry: Symmetry::Odd,
    range: Some("abs(value) < 1"),
    references: &[("0.7", "0.6043677771171634963086872"), ("-2.4", "-0.9836748576936802096397291")],
    ..USUAL
};

pub const COTH: Descriptor = Descriptor {
    name: "coth",
    aliases: &["cotanh"],
    summary: "the hyperbolic cotangent of x",
    parameters: &[real("x", "-csch(x)^2")],
    definition: Definition::Formula(|t, [x, ..]| t.reciprocal_of(Function::Tanh, x)),
    symmetry: Symmetry::Odd,
    range: Some("abs(value) > 1"),
    references: &[("0.7", "1.654621635802629404713224"), ("-2.4", "-1.016596075602253012712008")],
    ..USUAL
};

pub const SECH: Descriptor = Descriptor {
    name: "sech",
    summary: "the hyperbolic secant of x",
    parameters: &[real("x", "-sech(x)*tanh(x)")],
    definition: Definition::Formula(|t, [x, ..]| t.reciprocal_of(Function::Cosh, x)),
    symmetry: Symmetry::Even,
    range: Some("0 < value && value <= 1"),
    references: &[("0.7", "0.796705459992875025211302"), ("-24", "7.550269088558195503279179e-11")],
    ..USUAL
};

pub const CSCH: Descriptor = Descriptor {
    name: "csch",
    aliases: &["cosech"],
    summary: "the hyperbolic cosecant of x",
    parameters: &[real("x", "-csch(x)*coth(x)")],
    definition: Definition::Formula(|t, [x, ..]| t.reciprocal_of(Function::Sinh, x)),
    symmetry: Symmetry::Odd,
    references: &[
        ("0.7", "1.318246091466297191651648"),
        ("-24", "-7.550269088558195503300699e-11"),
    ],
    ..USUAL
};

pub const ASINH: Descriptor = Descriptor {
    name: "asinh",
    summary: "the inverse hyperbolic sine of x",
    parameters: &[real("x", "1/sqrt(x^2 + 1)")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::All,
        ball: elementary::asinh,
        slope: slope::ratio,
        exact: Algebra::asinh,
        fold: None,
    }),
    expansion: ExpansionRule::Unary(Expander::asinh),
    symmetry: Symmetry::Odd,
    references: &[("0.7", "0.6526665660823557868086863"), ("-24", "-3.871634756387731429687905")],
    ..USUAL
};

pub const ACOSH: Descriptor = Descriptor {
    name: "acosh",
    summary: "the inverse hyperbolic cosine of x",
    parameters: &[real("x", "1/sqrt(x^2 - 1)")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::AtLeast(1),
        ball: elementary::acosh,
        slope: slope::arc,
        exact: Algebra::acosh,
        fold: None,
    }),
    expansion: ExpansionRule::Unary(Expander::acosh),
    range: Some("value >= 0"),
    references: &[("1.07", "0.3720167821332904154531165"), ("24", "3.870766700287093755598117")],
    ..USUAL
};

pub const ATANH: Descriptor = Descriptor {
    name: "atanh",
    summary: "the inverse hyperbolic tangent of x",
    parameters: &[real("x", "1/(1 - x^2)")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::OpenUnit,
        ball: elementary::atanh,
        slope: slope::arc_squared,
        exact: Algebra::atanh,
        fold: None,
    }),
    expansion: ExpansionRule::Unary(Expander::atanh),
    symmetry: Symmetry::Odd,
    references: &[
        ("0.7", "0.8673005276940531944271447"),
        ("-0.024", "-0.02400460959318030387600181"),
    ],
    ..USUAL
};
