//! Comparisons, and the functions that follow from the order of their arguments.

use super::descriptor::{USUAL, real};
use super::primitive::{Binary, Fault, Unary};
use super::slope;
use super::{Definition, Descriptor, Domain, ExpansionRule, Function, Kernel, Spelling, Symmetry};
use crate::Comparison;
use crate::asymptotic::Expander;
use crate::exact::Algebra;

const RELATION: Descriptor = Descriptor {
    spelling: Spelling::Operator,
    title: Some("a comparison"),
    summary: "1 if the relation holds, otherwise 0",
    parameters: &[real("x", "0"), real("y", "0")],
    range: Some("value == 0 || value == 1"),
    ..USUAL
};

pub const LESS: Descriptor = Descriptor {
    name: "<",
    definition: Definition::Relation(Comparison::Less),
    references: &[("1, 2", "1"), ("2, 2", "0"), ("3, 2", "0")],
    ..RELATION
};

pub const LESS_OR_EQUAL: Descriptor = Descriptor {
    name: "<=",
    definition: Definition::Relation(Comparison::LessOrEqual),
    references: &[("1, 2", "1"), ("2, 2", "1"), ("3, 2", "0")],
    ..RELATION
};

pub const GREATER: Descriptor = Descriptor {
    name: ">",
    definition: Definition::Relation(Comparison::Greater),
    references: &[("1, 2", "0"), ("2, 2", "0"), ("3, 2", "1")],
    ..RELATION
};

pub const GREATER_OR_EQUAL: Descriptor = Descriptor {
    name: ">=",
    definition: Definition::Relation(Comparison::GreaterOrEqual),
    references: &[("1, 2", "0"), ("2, 2", "1"), ("3, 2", "1")],
    ..RELATION
};

pub const EQUAL: Descriptor = Descriptor {
    name: "==",
    definition: Definition::Relation(Comparison::Equal),
    references: &[("1, 2", "0"), ("2, 2", "1"), ("3, 2", "0")],
    ..RELATION
};

pub const NOT_EQUAL: Descriptor = Descriptor {
    name: "!=",
    definition: Definition::Relation(Comparison::NotEqual),
    references: &[("1, 2", "1"), ("2, 2", "0"), ("3, 2", "1")],
    ..RELATION
};

pub const ABS: Descriptor = Descriptor {
    name: "abs",
    summary: "the size of x",
    parameters: &[real("x", "sign(x)")],
    definition: Definition::Kernel(&Kernel {
        domain: Domain::All,
        ball: |x, _| x.clone().abs(),
        slope: slope::one,
        exact: Algebra::abs,
        fold: Some(|x| Some(x.abs())),
    }),
    expansion: ExpansionRule::Unary(Expander::abs),
    symmetry: Symmetry::Even,
    range: Some("value >= 0"),
    references: &[("-0.7", "0.7"), ("2.4", "2.4")],
    ..USUAL
};

pub const SIGN: Descriptor = Descriptor {
    name: "sign",
    aliases: &["sgn", "signum"],
    summary: "-1, 0 or 1, by the sign of x",
    parameters: &[real("x", "0")],
    definition: Definition::Unary(Unary::Sign),
    symmetry: Symmetry::Odd,
    range: Some("abs(value) <= 1"),
    references: &[("-0.7", "-1"), ("2.4", "1")],
    ..USUAL
};

pub const MIN: Descriptor = Descriptor {
    name: "min",
    summary: "the smaller of x and y",
    parameters: &[real("x", "if x < y { 1 } else { 0 }"), real("y", "if y < x { 1 } else { 0 }")],
    definition: Definition::Binary(Binary::Min),
    references: &[("0.7, -2.4", "-2.4"), ("3, 5", "3")],
    ..USUAL
};

pub const MAX: Descriptor = Descriptor {
    name: "max",
    summary: "the larger of x and y",
    parameters: &[real("x", "if x > y { 1 } else { 0 }"), real("y", "if y > x { 1 } else { 0 }")],
    definition: Definition::Binary(Binary::Max),
    references: &[("0.7, -2.4", "0.7"), ("3, 5", "5")],
    ..USUAL
};

pub const CLAMP: Descriptor = Descriptor {
    name: "clamp",
    summary: "the number nearest to x from low to high",
    parameters: &[
        real("x", "if low < x && x < high { 1 } else { 0 }"),
        real("low", "if x < low { 1 } else { 0 }"),
        real("high", "if x > high { 1 } else { 0 }"),
    ],
    definition: Definition::Formula(|t, [x, low, high]| {
        let is_ordered = t.compare(low, Comparison::LessOrEqual, high);
        let raised = t.binary(Binary::Max, x, low);
        let clamped = t.binary(Binary::Min, raised, high);
        t.provided(is_ordered, clamped, Fault::ReversedBounds)
    }),
    references: &[("0.7, 1, 2", "1"), ("1.5, 1, 2", "1.5"), ("7, 1, 2", "2")],
    ..USUAL
};

pub const COPYSIGN: Descriptor = Descriptor {
    name: "copysign",
    summary: "the size of x with the sign of y, where 0 counts as positive",
    parameters: &[real("x", "sign(x) * copysign(1, y)"), real("y", "0")],
    definition: Definition::Formula(|t, [x, y, _]| {
        let size = t.call(Function::Abs, &[x]);
        let negated = t.unary(Unary::Neg, size);
        let is_negative = t.unary(Unary::Test(Comparison::Less), y);
        t.select(is_negative, negated, size)
    }),
    symmetry: Symmetry::Even,
    references: &[("0.7, -2.4", "-0.7"), ("-3, 5", "3")],
    ..USUAL
};

pub const FDIM: Descriptor = Descriptor {
    name: "fdim",
    summary: "x less y if that is positive, otherwise 0",
    parameters: &[real("x", "if x > y { 1 } else { 0 }"), real("y", "if x > y { -1 } else { 0 }")],
    definition: Definition::Formula(|t, [x, y, _]| {
        let (difference, zero) = (t.binary(Binary::Sub, x, y), t.integer(0));
        t.binary(Binary::Max, difference, zero)
    }),
    range: Some("value >= 0"),
    references: &[("0.7, -2.4", "3.1"), ("3, 5", "0")],
    ..USUAL
};
