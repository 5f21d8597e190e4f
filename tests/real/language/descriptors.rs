//! Every function is held to all that its descriptor claims, so an unchecked one cannot be added.

use real_core::functions::{Function, Symmetry, Variation};
use real_dsl::{ErrorKind, Formula, Real};

use crate::number;

fn at(function: Function, formula: &str, arguments: &[Real]) -> Real {
    let names = function.descriptor().parameters.iter().map(|parameter| parameter.name);
    let formula: Formula = formula.parse().unwrap_or_else(|error| panic!("{formula}: {error}"));
    formula.value(&Vec::from_iter(names.zip(arguments.iter().cloned()))).unwrap()
}

pub fn value(function: Function, arguments: &[Real]) -> Real {
    at(function, &function.outline(), arguments)
}

/// Each function, with each of its references' arguments and value.
fn references() -> impl Iterator<Item = (Function, Vec<Real>, Real)> {
    Function::ALL.iter().flat_map(|&function| {
        function.descriptor().references.iter().map(move |(arguments, expected)| {
            let arguments = Vec::from_iter(arguments.split_terminator(',').map(number));
            assert_eq!(arguments.len(), function.arity(), "{function:?}");
            (function, arguments, number(expected))
        })
    })
}

/// A bound that is absolute near zero needs no proof that a value is zero.
#[track_caller]
fn assert_close(found: &Real, expected: &Real, tolerance: &str, function: Function) {
    let bound = expected.abs() * number(tolerance) + number("1e-60");
    assert!((found - expected).abs() < bound, "{function:?}: {found:.30e}, not {expected:.30e}");
}

#[test]
fn each_has_a_summary_and_a_reference_that_is_not_zero() {
    for function in Function::ALL {
        let descriptor = function.descriptor();
        assert!(!descriptor.summary.is_empty(), "{function:?}");
        assert!(descriptor.references.iter().any(|(_, value)| number(value) != 0), "{function:?}");
    }
}

#[test]
fn values_are_those_of_the_oracle() {
    for (function, arguments, expected) in references() {
        assert_close(&value(function, &arguments), &expected, "1e-24", function);
        // These do not fold, so the kernel on balls runs too.
        let hidden = Vec::from_iter(arguments.iter().map(|x| x + Real::PI.sin() * number("1e-9")));
        assert_close(&value(function, &hidden), &expected, "1e-24", function);
    }
}

#[test]
fn aliases_and_capitals_name_the_same_function() {
    for (function, arguments, expected) in references().filter(|own| own.0.is_called()) {
        let name = function.name();
        for alias in function.descriptor().aliases.iter().copied().chain([name]) {
            let text = function.outline().replacen(name, &alias.to_uppercase(), 1);
            assert_close(&at(function, &text, &arguments), &expected, "1e-24", function);
        }
    }
}

#[test]
fn derivatives_match_difference_quotients() {
    let (off, step) = (number("1e-6"), number("1e-20"));
    for (function, mut arguments, _) in references() {
        let parameters = function.descriptor().parameters;
        // A reference may lie on a step or a kink.
        for (place, (argument, parameter)) in arguments.iter_mut().zip(parameters).enumerate() {
            if !matches!(parameter.variation, Variation::Whole(_)) {
                *argument += &off * (place + 1);
            }
        }
        for (place, parameter) in parameters.iter().enumerate() {
            let Variation::Real(derivative) = parameter.variation else { continue };
            let moved = |sign: i32| {
                let mut arguments = arguments.clone();
                arguments[place] += &step * sign;
                value(function, &arguments)
            };
            let quotient = (moved(1) - moved(-1)) / (&step * 2);
            assert_close(&quotient, &at(function, derivative, &arguments), "1e-25", function);
            if function.relation().is_none() {
                let (name, call) = (parameter.name, function.outline());
                let form = format!("derivative({name} = {name}, {call})");
                assert_close(&quotient, &at(function, &form, &arguments), "1e-25", function);
            }
        }
    }
}

#[test]
fn symmetries_hold() {
    for (function, mut arguments, expected) in references() {
        let sign = match function.descriptor().symmetry {
            Symmetry::None => continue,
            Symmetry::Even => 1,
            Symmetry::Odd => -1,
        };
        arguments[0] *= -1;
        assert_close(&value(function, &arguments), &(expected * sign), "1e-24", function);
    }
}

#[test]
fn values_are_in_range() {
    for (function, arguments, _) in references() {
        let Some(range) = function.descriptor().range else { continue };
        let range: Formula = range.parse().unwrap();
        for factor in [1, -1, 2, -3, 7] {
            let mut arguments = arguments.clone();
            arguments[0] *= factor;
            match range.holds(&[("value", value(function, &arguments))]) {
                Err(error) if factor != 1 && error.kind() == ErrorKind::Undefined => {}
                holds => assert_eq!(holds, Ok(true), "{function:?} at {arguments:?}"),
            }
        }
    }
}
