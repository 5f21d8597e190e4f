//! Limits, deadlines and cancelling.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use real_dsl::{Error, ErrorKind, Limits, Real};

use crate::number;

#[track_caller]
fn assert_limit<T: std::fmt::Debug>(answer: Result<T, Error>, name: &str) {
    let error = answer.unwrap_err();
    assert!(error.kind() == ErrorKind::Limit && error.message().contains(name), "{error}");
}

#[test]
fn each_default_limit_is_named() {
    for (formula, name) in [
        ("sin(9^9^9^9)", "working precision limit"),
        ("exp(exp(exp(10))) % 7", "exponent limit"),
        ("(2^(2^59))^4", "output limit"),
        ("exp(3e7)", "output limit of 10000000 digits"),
        ("sin(10^(10^12))", "working precision limit"),
        ("exp(1e9) % 7", "working precision limit"),
        ("sum(k in 0..=10^6, k)", "limit of 1000000 terms"),
        ("sum(i in 0..10^4, sum(j in 0..10^4, 1))", "limit of 1000000 terms"),
        ("(10^9)!", "limit of 1000000"),
        ("champernowne(2^70)", "limit of 2^64"),
    ] {
        assert_limit(number(formula).to_decimal(5), name);
    }
    for formula in ["9^9^9^9", "exp(-1e30)", "(2^(2^59))^4", "sinh(1e19)"] {
        assert_limit(number(formula).to_scientific(5), "exponent limit");
    }
    assert_limit(Real::PI.to_decimal(usize::MAX), "output limit");
    assert_limit(Real::PI.to_scientific(usize::MAX), "output limit");
    assert_limit(Real::PI.digit(10, u64::MAX), "output limit");
}

#[test]
fn nested_terms_are_multiplied() {
    let terms =
        |formula| number(formula).ask().limits(Limits::default().terms(100)).to_integer::<u32>();
    assert_eq!(terms("sum(i in 0..10, sum(j in 0..10, 1))"), Ok(100));
    assert_limit(terms("sum(i in 0..10, sum(j in 0..11, 1))"), "100 terms");
    assert_limit(terms("sum(i in 0..60, 1) + sum(j in 0..60, 1)"), "100 terms");
    assert_eq!(terms("if pi > 3 { 1 } else { sum(k in 0..1000, k) }"), Ok(1));
}

#[test]
fn a_long_body_counts_for_each_term() {
    let formula = format!("sum(k in 0..10^6, {}k)", "k + ".repeat(40));
    assert_limit(number(&formula).to_f64(), "32000000 operations");
}

#[test]
fn the_narrowest_scope_wins_and_errors_leave_no_trace() {
    let (x, coarse) = (number("sin(10^500)"), Limits::default().working_bits(500));
    let limited = x.with_limits(coarse);
    assert_limit(x.ask().limits(coarse).to_f64(), "500 bits");
    assert_limit(limited.to_f64(), "500 bits");
    assert_limit(Real::ONE.try_cmp(&limited), "500 bits");
    let expected = number("sin(10^500)").to_f64().unwrap();
    assert_eq!(limited.ask().limits(Limits::default()).to_f64(), Ok(expected));
    assert_eq!(x.to_f64(), Ok(expected));
}

#[test]
fn a_deadline_or_a_time_limit_stops_a_question() {
    let x = number("exp(sqrt(2))");
    assert_limit(x.ask().deadline(Instant::now()).to_decimal(10), "time limit");
    assert_limit(
        x.with_limits(Limits::default().time(Duration::from_millis(1))).to_decimal(5_000_000),
        "time limit",
    );
    assert_eq!(x.to_decimal(3000), number("exp(sqrt(2))").to_decimal(3000));
}

/// The closure sets the flag in the middle of the pass at full length.
#[test]
fn cancelling_midway_leaves_the_numbers_usable() {
    let flag = Arc::new(AtomicBool::new(false));
    let raise = flag.clone();
    let third = Real::from_digits(10, move |n| {
        raise.fetch_or(n == 2000, Ordering::Relaxed);
        3
    });
    let x = third.exp().sin();
    assert_limit(x.ask().cancel_flag(flag).to_decimal(3000), "cancelled");
    assert_eq!(x.to_decimal(3000), number("sin(exp(1/3))").to_decimal(3000));
}
