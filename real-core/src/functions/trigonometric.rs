//! Angles, the trigonometric functions and their inverses.

use std::cmp::Ordering;

use super::descriptor::{USUAL, real};
use super::primitive::Binary;
use super::slope;
use super::{
    Arguments, Definition, Descriptor, Domain, ExpansionRule, Function, Kernel, Outcome,
    PairKernel, Symmetry,
};
use crate::asymptotic::Expander;
use crate::exact::{Algebra, Attempt, Form, Opaque, Rational, Unknown};
use crate::kernels::elementary;

pub const RADIANS: Descriptor = Descriptor {
    name: "radians",
    aliases: &["to_radians"],
    summary: "x degrees, in radians",
    parameters: &[real("x", "pi/180")],
    definition: Definition::Formula(|t, [x, ..]| {
        let (pi, half_turn) = (t.constant(Function::Pi), t.integer(180));
        let share = t.binary(Binary::Div, x, half_turn);
        t.binary(Binary::Mul, share, pi)
    }),
    symmetry: Symmetry::Odd,
    references: &[("70", "1.221730476396030703846584")],
    ..USUAL
};

pub const DEG: Descriptor = Descriptor { name: "deg", aliases: &[], ..RADIANS };

pub const DEGREES: Descriptor = Descriptor {
    name: "degrees",
    aliases: &["to_degrees"],
    summary: "x radians, in degrees",
    parameters: &[real("x", "180/pi")],
    definition: Definition::Formula(|t, [x, ..]| {
        let (pi, half_turn) = (t.constant(Function::Pi), t.integer(180));
        let scaled = t.binary(Binary::Mul, x, half_turn);
        t.binary(Binary::Div, scaled, pi)
    }),
    symmetry: Symmetry::Odd,
    references: &[("0.7", "40.10704565915762461375871")],
    ..USUAL
};

pub const SIN: Descriptor = Descriptor {
    name: "sin",
    summary: "the sine of x",
    parameters: &[real("x", "cos(x)")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::All,
        ball: elementary::sin,
        slope: slope::wave,
        exact: Algebra::sin,
        fold: None,
    }),
    expansion: ExpansionRule::Unary(Expander::sin),
    symmetry: Symmetry::Odd,
    range: Some("abs(value) <= 1"),
    references: &[("0.7", "0.6442176872376910536726144"), ("-24", "0.9055783620066238451357934")],
    ..USUAL
};

pub const COS: Descriptor = Descriptor {
    name: "cos",
    summary: "the cosine of x",
    parameters: &[real("x", "-sin(x)")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::All,
        ball: elementary::cos,
        slope: slope::wave,
        exact: Algebra::cos,
        fold: None,
    }),
    expansion: ExpansionRule::Unary(Expander::cos),
    symmetry: Symmetry::Even,
    range: Some("abs(value) <= 1"),
    references: &[("0.7", "0.76484218728448842625586"), ("-24", "0.4241790073369969759370509")],
    ..USUAL
};

pub const TAN: Descriptor = Descriptor {
    name: "tan",
    summary: "the tangent of x",
    parameters: &[real("x", "1 + tan(x)^2")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::NonZero(Function::Cos),
        ball: elementary::tan,
        slope: slope::tangent,
        exact: Algebra::tan,
        fold: None,
    }),
    expansion: ExpansionRule::Unary(Expander::tan),
    symmetry: Symmetry::Odd,
    references: &[("0.7", "0.842288380463079448128135"), ("-24", "2.134896697721700579268846")],
    ..USUAL
};

pub const COT: Descriptor = Descriptor {
    name: "cot",
    aliases: &["cotan"],
    summary: "the cotangent of x",
    parameters: &[real("x", "-1 - cot(x)^2")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::NonZero(Function::Sin),
        ball: elementary::cot,
        slope: slope::tangent,
        exact: Algebra::cot,
        fold: None,
    }),
    expansion: ExpansionRule::Unary(Expander::cot),
    symmetry: Symmetry::Odd,
    references: &[("0.7", "1.187241832126679353672363"), ("-24", "0.4684067388680542725227206")],
    ..USUAL
};

pub const SEC: Descriptor = Descriptor {
    name: "sec",
    summary: "the secant of x, 1/cos(x)",
    parameters: &[real("x", "sec(x)*tan(x)")],
    definition: Definition::Formula(|t, [x, ..]| t.reciprocal_of(Function::Cos, x)),
    pole: "its argument is at a pole",
    symmetry: Symmetry::Even,
    range: Some("abs(value) >= 1"),
    references: &[("0.7", "1.307459259733593869874673"), ("-24", "2.357495261913164943472409")],
    ..USUAL
};

pub const CSC: Descriptor = Descriptor {
    name: "csc",
    aliases: &["cosec"],
    summary: "the cosecant of x, 1/sin(x)",
    parameters: &[real("x", "-csc(x)*cot(x)")],
    definition: Definition::Formula(|t, [x, ..]| t.reciprocal_of(Function::Sin, x)),
    pole: "its argument is at a pole",
    symmetry: Symmetry::Odd,
    range: Some("abs(value) >= 1"),
    references: &[("0.7", "1.552270326957103911989974"), ("-24", "1.104266667529635064983659")],
    ..USUAL
};

pub const SINCPI: Descriptor = Descriptor {
    name: "sincpi",
    summary: "sin(πx)/(πx), and 1 at 0",
    parameters: &[real("x", "if x == 0 { 0 } else { (pi*x*cos(pi*x) - sin(pi*x))/(pi*x^2) }")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::All,
        ball: elementary::sincpi,
        slope: slope::one,
        exact: sincpi,
        fold: Some(|x| x.is_integer().then(|| i64::from(x.is_zero()).into())),
    }),
    expansion: ExpansionRule::Unary(Expander::sincpi),
    symmetry: Symmetry::Even,
    range: Some("abs(value) <= 1"),
    references: &[
        ("0.7", "0.3678830105717741892909036"),
        ("-24.3", "0.01059745297943382438286554"),
        ("0", "1"),
    ],
    ..USUAL
};

pub const ASIN: Descriptor = Descriptor {
    name: "asin",
    summary: "the angle from -π/2 to π/2 whose sine is x",
    parameters: &[real("x", "1/sqrt(1 - x^2)")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::ClosedUnit,
        ball: elementary::asin,
        slope: slope::arc,
        exact: Algebra::asin,
        fold: None,
    }),
    expansion: ExpansionRule::Unary(Expander::asin),
    symmetry: Symmetry::Odd,
    range: Some("abs(value) <= pi/2"),
    references: &[
        ("0.7", "0.7753974966107530637403534"),
        ("-0.024", "-0.02400230459740163348587986"),
    ],
    ..USUAL
};

pub const ACOS: Descriptor = Descriptor {
    name: "acos",
    summary: "the angle from 0 to π whose cosine is x",
    parameters: &[real("x", "-1/sqrt(1 - x^2)")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::ClosedUnit,
        ball: elementary::acos,
        slope: slope::arc,
        exact: Algebra::acos,
        fold: None,
    }),
    expansion: ExpansionRule::Unary(Expander::acos),
    range: Some("0 <= value && value <= pi"),
    references: &[("0.7", "0.7953988301841435554909683"), ("-0.024", "1.594798631392298252717202")],
    ..USUAL
};

pub const ATAN: Descriptor = Descriptor {
    name: "atan",
    summary: "the angle between -π/2 and π/2 whose tangent is x",
    parameters: &[real("x", "1/(1 + x^2)")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::All,
        ball: elementary::atan,
        slope: slope::flattening,
        exact: Algebra::atan,
        fold: None,
    }),
    expansion: ExpansionRule::Unary(Expander::atan),
    symmetry: Symmetry::Odd,
    range: Some("abs(value) < pi/2"),
    references: &[("0.7", "0.6107259643892086165437589"), ("-24", "-1.529153747696308195371144")],
    ..USUAL
};

pub const ACOT: Descriptor = Descriptor {
    name: "acot",
    aliases: &["acotan"],
    summary: "the angle between 0 and π whose cotangent is x",
    parameters: &[real("x", "-1/(1 + x^2)")],
    definition: Definition::Formula(|t, [x, ..]| {
        let one = t.integer(1);
        t.call(Function::Atan2, &[one, x])
    }),
    range: Some("0 < value && value < pi"),
    references: &[("0.7", "0.9600703624056880026875628"), ("-24", "3.099950074491204814602465")],
    ..USUAL
};

pub const ASEC: Descriptor = Descriptor {
    name: "asec",
    summary: "the angle from 0 to π whose secant is x",
    parameters: &[real("x", "1/(abs(x)*sqrt(x^2 - 1))")],
    definition: Definition::Formula(|t, [x, ..]| t.of_reciprocal(Function::Acos, x)),
    range: Some("0 <= value && value <= pi"),
    references: &[("1.7", "0.94192140129984484489083"), ("-24", "1.612475059217474484418656")],
    ..USUAL
};

pub const ACSC: Descriptor = Descriptor {
    name: "acsc",
    aliases: &["acosec"],
    summary: "the angle from -π/2 to π/2 whose cosecant is x",
    parameters: &[real("x", "-1/(abs(x)*sqrt(x^2 - 1))")],
    definition: Definition::Formula(|t, [x, ..]| t.of_reciprocal(Function::Asin, x)),
    symmetry: Symmetry::Odd,
    range: Some("abs(value) <= pi/2"),
    references: &[("1.7", "0.6288749254950517743404917"), ("-24", "-0.04167873242257786518733402")],
    ..USUAL
};

pub const ATAN2: Descriptor = Descriptor {
    name: "atan2",
    summary: "the angle of the point (x, y), above -π and at most π",
    parameters: &[real("y", "x/(x^2 + y^2)"), real("x", "-y/(x^2 + y^2)")],
    definition: Definition::PairKernel(&PairKernel {
        domain: off_the_origin,
        ball: elementary::atan2,
        slopes: |[y, x], _| [x - 2.0 * x.max(y), y - 2.0 * x.max(y)],
        exact: Algebra::atan2,
        fold: None,
    }),
    expansion: ExpansionRule::Binary(Expander::atan2),
    range: Some("-pi < value && value <= pi"),
    references: &[
        ("0.7, -2.4", "2.85779854438146539283694"),
        ("-3, 5", "-0.5404195002705841554435784"),
    ],
    ..USUAL
};

/// The angle jumps where y changes sign, unless x is positive.
fn off_the_origin(point: &mut dyn Arguments) -> Outcome<()> {
    let is_smooth = point.ball(1).is_ok_and(|x| x.sign() == Some(Ordering::Greater));
    if !is_smooth && point.order(0, 0)?.is_eq() && point.order(1, 0)?.is_eq() {
        return point.no_value("both arguments are zero");
    }
    Ok(())
}

fn sincpi(algebra: &mut Algebra, x: Form) -> Attempt<Form> {
    static SINCPI: Opaque =
        Opaque { name: "sincpi", enclose: |x, precision| elementary::sincpi(&x[0], precision) };
    match algebra.sign(&x) {
        Ok(Ordering::Equal) => Ok(Rational::ONE.into()),
        Ok(_) => {
            let pi = algebra.pi();
            let mut angle = algebra.mul(pi, x);
            let copy = algebra.share(&mut angle);
            let sine = algebra.sin(copy)?;
            algebra.div(sine, angle)
        }
        Err(Unknown) => Ok(algebra.opaque(&SINCPI, vec![x])),
    }
}
