//! The constants and the four operations.

use super::descriptor::{USUAL, real};
use super::primitive::{Binary, Unary};
use super::{ConstantKernel, Definition, Descriptor, ExpansionRule, Function, Spelling, Symmetry};
use crate::asymptotic::Expander;
use crate::exact::Rational;
use crate::kernels::constants;

const CONSTANT: Descriptor = Descriptor { spelling: Spelling::Constant, ..USUAL };
const OPERATOR: Descriptor = Descriptor { spelling: Spelling::Operator, ..USUAL };

pub const PI: Descriptor = Descriptor {
    name: "pi",
    summary: "π, the ratio of a circle's circumference to its diameter",
    definition: Definition::Constant(&ConstantKernel {
        ball: constants::pi,
        exact: |algebra| Ok(algebra.pi()),
    }),
    expansion: ExpansionRule::Constant(Expander::pi),
    references: &[("", "3.141592653589793238462643")],
    ..CONSTANT
};

pub const E: Descriptor = Descriptor {
    name: "e",
    summary: "the base of natural logarithms",
    definition: Definition::Constant(&ConstantKernel {
        ball: constants::e,
        exact: |algebra| algebra.exp(Rational::ONE.into()),
    }),
    expansion: ExpansionRule::Constant(|expander| expander.exp(&1.into())),
    references: &[("", "2.718281828459045235360287")],
    ..CONSTANT
};

pub const TAU: Descriptor = Descriptor {
    name: "TAU",
    summary: "a full turn, 2π",
    definition: Definition::Formula(|t, _| {
        let pi = t.constant(Function::Pi);
        t.unary(Unary::Shift(1), pi)
    }),
    references: &[("", "6.283185307179586476925287")],
    ..CONSTANT
};

pub const PHI: Descriptor = Descriptor {
    name: "PHI",
    summary: "the golden ratio, (1 + √5)/2",
    definition: Definition::Formula(|t, _| {
        let (one, five) = (t.integer(1), t.integer(5));
        let root = t.unary(Unary::Root(2), five);
        let sum = t.binary(Binary::Add, one, root);
        t.unary(Unary::Shift(-1), sum)
    }),
    references: &[("", "1.618033988749894848204587")],
    ..CONSTANT
};

pub const NEG: Descriptor = Descriptor {
    name: "-",
    title: Some("a difference"),
    summary: "x with the other sign",
    parameters: &[real("x", "-1")],
    definition: Definition::Unary(Unary::Neg),
    symmetry: Symmetry::Odd,
    references: &[("0.7", "-0.7")],
    ..OPERATOR
};

pub const ADD: Descriptor = Descriptor {
    name: "+",
    title: Some("a sum"),
    summary: "the sum of x and y",
    parameters: &[real("x", "1"), real("y", "1")],
    definition: Definition::Binary(Binary::Add),
    references: &[("0.7, -2.4", "-1.7")],
    ..OPERATOR
};

pub const SUB: Descriptor = Descriptor {
    name: "-",
    title: Some("a difference"),
    summary: "x less y",
    parameters: &[real("x", "1"), real("y", "-1")],
    definition: Definition::Binary(Binary::Sub),
    references: &[("0.7, -2.4", "3.1")],
    ..OPERATOR
};

pub const MUL: Descriptor = Descriptor {
    name: "*",
    title: Some("a product"),
    summary: "the product of x and y",
    parameters: &[real("x", "y"), real("y", "x")],
    definition: Definition::Binary(Binary::Mul),
    symmetry: Symmetry::Odd,
    references: &[("0.7, -2.4", "-1.68")],
    ..OPERATOR
};

pub const DIV: Descriptor = Descriptor {
    name: "/",
    title: Some("division"),
    summary: "x divided by y",
    parameters: &[real("x", "1/y"), real("y", "-x/y^2")],
    definition: Definition::Binary(Binary::Div),
    pole: "the divisor is zero",
    symmetry: Symmetry::Odd,
    references: &[("0.7, -2.4", "-0.2916666666666666666666667")],
    ..OPERATOR
};

pub const FMA: Descriptor = Descriptor {
    name: "fma",
    aliases: &["mul_add"],
    summary: "x·y + z",
    parameters: &[real("x", "y"), real("y", "x"), real("z", "1")],
    definition: Definition::Formula(|t, [x, y, z]| {
        let product = t.binary(Binary::Mul, x, y);
        t.binary(Binary::Add, product, z)
    }),
    references: &[("0.7, -2.4, 5", "3.32")],
    ..USUAL
};
