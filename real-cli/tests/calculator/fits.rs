//! `--minimax` and its options.

use crate::{Run, feed, run};

fn fit(options: &str, formula: &str) -> Run {
    run(&Vec::from_iter(["--minimax", formula].into_iter().chain(options.split(' '))))
}

/// The coefficients and the bound.
#[track_caller]
fn numbers(done: Run) -> (Vec<f64>, f64) {
    let (coefficients, bound) = done.out.split_once("error <= ").expect(&done.err);
    (
        coefficients.lines().map(|line| line.parse().unwrap()).collect(),
        bound.trim().parse().unwrap(),
    )
}

#[test]
fn a_polynomial_is_its_own_fit() {
    let cubic = "x in -1..=2 => x^3 / 4 - 2*x + 1";
    assert_eq!(numbers(fit("--degree 3", cubic)), (vec![1.0, -2.0, 0.0, 0.25], 0.0));
    assert_eq!(numbers(fit("--powers 3,0 --plus -2*x", cubic)), (vec![0.25, 1.0], 0.0));
    assert_eq!(fit("--degree 3 --to i16 --scale 2^8", cubic).out, "256\n-512\n0\n64\nerror <= 0\n");
}

/// By Chebyshev's theorem the difference is T₄/8 = x⁴ − x² + 1/8, whose size reaches 1/8.
#[test]
fn the_best_cubic_for_a_fourth_power_is_found() {
    let (coefficients, bound) = numbers(fit("--degree 3", "x in -1..=1 => x^4"));
    assert_eq!(coefficients.len(), 4);
    for (found, best) in coefficients.iter().zip([-0.125, 0.0, 1.0, 0.0]) {
        assert!((found - best).abs() < 1e-3, "{coefficients:?}");
    }
    assert!((0.125..0.127).contains(&bound), "{bound}");
}

/// The constant c errs by c − 1 at one end and by 1 − c/3 at the other, so c = 3/2.
#[test]
fn a_relative_error_is_measured_against_the_function() {
    let (coefficients, bound) = numbers(fit("--degree 0 --error relative", "x in 1..=3 => x"));
    assert!((coefficients[0] - 1.5).abs() < 1e-3 && (0.5..0.506).contains(&bound));
}

#[test]
fn a_fit_that_cannot_be_made_says_why() {
    for (options, formula, words, code) in [
        ("--degree 2", "x in -1..=1 => ln(x)", "no value", 1),
        ("--degree 2", "x in -1..=2 => 1/x", "no value", 1),
        ("--degree 2 --error relative", "x in 1..=2 => cos(x)", "relative error", 1),
        ("--degree 2", "x in 1..=1 => exp(x)", "the interval is empty", 1),
        ("--degree 2", "x in 1..=0 => exp(x)", "below the second", 1),
        ("--powers 1,3,1", "x in 0..=1 => sin(x)", "the power 1 is given twice", 2),
        ("--degree 1 --to i8", "x in 0..=1 => 1000 * exp(x)", "does not fit", 4),
        ("--degree 65", "x in 0..=1 => exp(x)", "past the limit of 64", 4),
        ("--powers 0,65", "x in 0..=1 => exp(x)", "past the limit of 64", 4),
        ("--degree 1 --within 1e-9", "x in 0..=1 => exp(x)", "the error reached is 1.0", 4),
        ("--degree 1 --to f16_bits", "x in 0..=1 => exp(x)", "cannot have this type", 2),
        ("--degree 1 --plus y", "x in 0..=1 => exp(x)", "in `--plus`: unknown name `y`", 2),
        ("--degree 1 --plus x --within 1+", "x in 0..=1 => exp(x)", "in `--within`: expected", 2),
        ("--degree 1 --within 1", "x in 0..=1 => exp(y)", "syntax: unknown name `y`", 2),
        ("--to f32", "x in 0..=1 => exp(x)", "--degree", 2),
        ("--degree 1 --places 3", "x in 0..=1 => exp(x)", "cannot be used with", 2),
    ] {
        let done = fit(options, formula);
        assert_eq!((&*done.out, done.code), ("", code), "{options} {formula}: {}", done.err);
        assert!(done.err.contains(words), "{options} {formula}: {}", done.err);
    }
}

#[test]
fn each_line_of_input_gives_one_line() {
    let input = "let f(x) = 2*x + 1\nx in 0..=1 => f(x)\nx in 1..=0 => x\nt in 0..=1 => f(f(t))\n";
    let done = feed(&["--minimax", "--degree", "1", "--to", "i32"], input);
    let [defined, first, failed, second] = Vec::from_iter(done.out.lines())[..] else {
        panic!("{}", done.out)
    };
    assert_eq!([defined, first, second], ["f(x)", "1\t2\terror <= 0", "3\t4\terror <= 0"]);
    assert!(failed.starts_with("error: undefined") && done.code == 1);
}
