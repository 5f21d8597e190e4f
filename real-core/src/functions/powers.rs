//! Roots, powers and logarithms.

use super::descriptor::{USUAL, real};
use super::primitive::{Binary, Unary};
use super::slope;
use super::{Definition, Descriptor, Domain, ExpansionRule, Kernel, Symmetry};
use crate::asymptotic::Expander;
use crate::exact::Algebra;
use crate::kernels::elementary;

pub const SQRT: Descriptor = Descriptor {
    name: "sqrt",
    summary: "the square root of x",
    parameters: &[real("x", "1/(2*sqrt(x))")],
    definition: Definition::Unary(Unary::Root(2)),
    range: Some("value >= 0"),
    references: &[("0.7", "0.836660026534075547978172"), ("240", "15.49193338482966754071706")],
    ..USUAL
};

pub const CBRT: Descriptor = Descriptor {
    name: "cbrt",
    summary: "the cube root of x",
    parameters: &[real("x", "1/(3*cbrt(x)^2)")],
    definition: Definition::Unary(Unary::Root(3)),
    symmetry: Symmetry::Odd,
    references: &[("0.7", "0.887904001742600708429269"), ("240", "6.214465011907717733755325")],
    ..USUAL
};

pub const ROOT: Descriptor = Descriptor {
    name: "root",
    summary: "x to the power 1/k",
    parameters: &[real("x", "root(x, k)/(k*x)"), real("k", "-root(x, k)*ln(x)/k^2")],
    definition: Definition::Formula(|t, [x, k, _]| {
        let exponent = t.unary(Unary::Reciprocal, k);
        t.power(x, exponent)
    }),
    pole: "its degree is zero, or it is a negative root of zero",
    references: &[
        ("0.7, 5", "0.9311499150948376883947744"),
        ("240, -2.5", "0.1116645971103809882645715"),
    ],
    ..USUAL
};

pub const HYPOT: Descriptor = Descriptor {
    name: "hypot",
    summary: "the distance of the point (x, y) from the origin",
    parameters: &[real("x", "x/hypot(x, y)"), real("y", "y/hypot(x, y)")],
    definition: Definition::Formula(|t, [x, y, _]| {
        let (xx, yy) = (t.binary(Binary::Mul, x, x), t.binary(Binary::Mul, y, y));
        let sum = t.binary(Binary::Add, xx, yy);
        t.unary(Unary::RootOfSize, sum)
    }),
    symmetry: Symmetry::Even,
    range: Some("value >= 0"),
    references: &[("0.7, -2.3", "2.404163056034261582962871")],
    ..USUAL
};

pub const POW: Descriptor = Descriptor {
    name: "pow",
    aliases: &["power", "powf", "powi"],
    title: Some("a power"),
    summary: "x to the power y",
    parameters: &[real("x", "y*x^(y - 1)"), real("y", "x^y*ln(x)")],
    definition: Definition::Formula(|t, [x, y, _]| t.power(x, y)),
    pole: "zero is raised to a negative power",
    references: &[
        ("0.7, -2.4", "2.353773689350720699581644"),
        ("240, 0.123457", "1.967223660914099792665662"),
    ],
    ..USUAL
};

pub const EXP: Descriptor = Descriptor {
    name: "exp",
    summary: "e to the power x",
    parameters: &[real("x", "exp(x)")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::All,
        ball: elementary::exp,
        slope: slope::value,
        exact: Algebra::exp,
        fold: None,
    }),
    expansion: ExpansionRule::Unary(Expander::exp),
    range: Some("value > 0"),
    references: &[("0.7", "2.013752707470476521624549"), ("-24", "3.77513454427909775164497e-11")],
    ..USUAL
};

pub const EXP2: Descriptor = Descriptor {
    name: "exp2",
    summary: "2 to the power x",
    parameters: &[real("x", "exp2(x)*ln(2)")],
    definition: Definition::Formula(|t, [x, ..]| t.power_of(2, x)),
    range: Some("value > 0"),
    references: &[
        ("0.7", "1.624504792712471045219419"),
        ("-24.3", "4.841401555277320877371486e-8"),
    ],
    ..USUAL
};

pub const EXP10: Descriptor = Descriptor {
    name: "exp10",
    summary: "10 to the power x",
    parameters: &[real("x", "exp10(x)*ln(10)")],
    definition: Definition::Formula(|t, [x, ..]| t.power_of(10, x)),
    range: Some("value > 0"),
    references: &[
        ("0.7", "5.011872336272722850015542"),
        ("-2.43", "0.003715352290971725386165584"),
    ],
    ..USUAL
};

pub const EXPM1: Descriptor = Descriptor {
    name: "expm1",
    aliases: &["exp_m1"],
    summary: "e to the power x, less 1",
    parameters: &[real("x", "exp(x)")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::All,
        ball: elementary::expm1,
        slope: slope::value_or_one,
        exact: Algebra::expm1,
        fold: None,
    }),
    expansion: ExpansionRule::Unary(Expander::expm1),
    range: Some("value > -1"),
    references: &[
        ("0.0007", "0.0007002450571766722340800844"),
        ("-2.4", "-0.9092820467105874966248278"),
    ],
    ..USUAL
};

pub const LN: Descriptor = Descriptor {
    name: "ln",
    summary: "the natural logarithm of x",
    parameters: &[real("x", "1/x")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::Above(0),
        ball: elementary::ln,
        slope: slope::inverse,
        exact: Algebra::ln,
        fold: None,
    }),
    expansion: ExpansionRule::Unary(Expander::ln),
    references: &[("0.7", "-0.3566749439387323789126387"), ("240", "5.480638923341991303664933")],
    ..USUAL
};

pub const LN1P: Descriptor = Descriptor {
    name: "ln1p",
    aliases: &["log1p", "ln_1p"],
    summary: "the natural logarithm of 1 + x",
    parameters: &[real("x", "1/(1 + x)")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::Above(-1),
        ball: elementary::ln1p,
        slope: slope::ratio,
        exact: Algebra::ln1p,
        fold: None,
    }),
    expansion: ExpansionRule::Unary(Expander::ln1p),
    references: &[
        ("-0.0007", "-0.0007002451143933919669532721"),
        ("240", "5.484796933490654995466411"),
    ],
    ..USUAL
};

pub const LOG2: Descriptor = Descriptor {
    name: "log2",
    summary: "the logarithm of x in base 2",
    parameters: &[real("x", "1/(x*ln(2))")],
    definition: Definition::Formula(|t, [x, ..]| {
        let base = t.integer(2);
        t.logarithm(x, base)
    }),
    references: &[("0.7", "-0.5145731728297582404283501"), ("240", "7.906890595608518529324058")],
    ..USUAL
};

pub const LOG10: Descriptor = Descriptor {
    name: "log10",
    summary: "the logarithm of x in base 10",
    parameters: &[real("x", "1/(x*ln(10))")],
    definition: Definition::Formula(|t, [x, ..]| {
        let base = t.integer(10);
        t.logarithm(x, base)
    }),
    references: &[("0.7", "-0.1549019599857431692877837"), ("240", "2.380211241711606022936245")],
    ..USUAL
};

pub const LOG: Descriptor = Descriptor {
    name: "log",
    summary: "the logarithm of x in a base",
    parameters: &[real("x", "1/(x*ln(base))"), real("base", "-log(x, base)/(base*ln(base))")],
    definition: Definition::Formula(|t, [x, base, _]| t.logarithm(x, base)),
    pole: "its base is 1",
    references: &[
        ("0.7, 3", "-0.3246595251279623442286392"),
        ("240, 0.3", "-4.552128506266731902383226"),
    ],
    ..USUAL
};
