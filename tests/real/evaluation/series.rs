//! Sums that need no graph for each term: by binary splitting, or on short balls.

use real_core::eval::steps_evaluated;
use real_dsl::{ErrorKind, Real};

use crate::{kind, number};

/// The digits, which must take far fewer steps on balls than the sum has terms.
#[track_caller]
fn split(formula: &str, places: usize) -> String {
    let before = steps_evaluated();
    let digits = number(formula).to_decimal(places).unwrap();
    assert!(steps_evaluated() - before < 200, "{formula}: {}", steps_evaluated() - before);
    digits
}

#[test]
fn series_reach_their_closed_forms_without_a_step_for_each_term() {
    for (series, limit) in [
        ("sum(k in 0..3000, 1/k!)", "e"),
        ("sum(k in 0..3000, k^2/k!)", "2*e"),
        ("sum(k in 0..9000, (-1000)^k/k!)", "exp(-1000)"),
        ("sum(k in 0..3000, (-1)^k * (2/3)^(2*k + 1)/(2*k + 1)!)", "sin(2/3)"),
        ("sum(k in 1..11000, 1/(k*2^k))", "ln(2)"),
        ("sum(k in 0..3000, (4/(8*k+1) - 2/(8*k+4) - 1/(8*k+5) - 1/(8*k+6))/16^k)", "pi"),
        ("sum(k in 1..6000, -(-1)^k/(k^3*binomial(2*k, k)))", "2/5*zeta(3)"),
        ("sum(k in 0..6000, gamma(k + 1/2)/(k!*4^k))", "sqrt(4*pi/3)"),
        ("sum(k in -3000..=0, pi/(-k)!)", "pi*e"),
        (
            "sum(k in 0..300, (-1)^k*(6*k)!*(13591409 + 545140134*k)/((3*k)!*k!^3*640320^(3*k + 3/2)))",
            "1/(12*pi)",
        ),
    ] {
        assert_eq!(split(series, 3000), number(limit).to_decimal(3000).unwrap(), "{series}");
    }
}

#[test]
fn finite_sums_have_every_term_and_no_more() {
    for (sum, value) in [
        ("sum(k in 0..=500, binomial(500, k)^2/3)", "binomial(1000, 500)/3"),
        ("sum(k in 1..=500, 1/(k*(k + 1)))", "500/501"),
        ("sum(k in 1..=500, k/(k + 1)!)", "1 - 1/501!"),
        ("sum(k in -200..300, (k - 7)/3)", "21250/3"),
        ("sum(k in 5..505, 3^(-k))", "(3^-5 - 3^-505)*3/2"),
    ] {
        assert_eq!(split(sum, 2000), number(value).to_decimal(2000).unwrap(), "{sum}");
    }
}

#[test]
fn a_term_with_no_value_is_not_passed_over() {
    for term in [
        "1/(k - 50)",
        "2^k/(k!/(k - 50))",
        "1/(1/(k - 50))",
        "(2^k*(k - 50))^-2",
        "1/(50 - k)!",
        "1/(k!/0)",
        "1/(k/2)!",
        "(-2)^(k + 1/2)",
        "0^(50 - k)",
        "(2^k/(k - 50))^0",
        "1/gamma(50 - k)",
    ] {
        let sum = number(&format!("sum(k in 0..100, {term})"));
        assert_eq!(kind(sum.to_decimal(1000)), Some(ErrorKind::Undefined), "{term}");
    }
}

/// A Rust loop adds the terms one by one.
#[test]
fn other_terms_are_not_mistaken_for_such_a_series() {
    for term in [
        "2^(k/2)/k!",
        "1/2^(k*k)",
        "1/(k! + 1)",
        "k^k/(2*k)!",
        "1/(k + pi)",
        "binomial(40, k)/3^k",
        "binomial(1/2, k)",
        "(-8)^(k + 1/3)/k!",
        "if k < 50 { 1/k! } else { 1/3^k }",
        "sum(j in 0..k, 1/j!)/2^k",
    ] {
        let terms = (0..80).map(|k| number(&format!("let k = {k}; {term}")));
        let sum = number(&format!("sum(k in 0..80, {term})"));
        assert_eq!(sum.to_decimal(700).unwrap(), terms.sum::<Real>().to_decimal(700).unwrap());
    }
}

#[test]
fn a_decision_on_such_a_sum_is_still_proved() {
    let whole = number("floor(501 * sum(k in 1..=500, 1/(k*(k + 1)))) + sqrt(2)");
    assert_eq!(whole.to_decimal(1000), number("500 + sqrt(2)").to_decimal(1000));
}

#[test]
fn a_long_sum_of_plain_terms_holds_no_graph() {
    let sum = number("sum(k in 1..=50000, pi/(sqrt(k) + sqrt(k + 1)))");
    let expected = number("pi*(sqrt(50001) - 1)").to_decimal(30);
    let bytes = allocation_counter::measure(|| assert_eq!(sum.to_decimal(30), expected)).bytes_max;
    assert!(bytes < 50_000, "{bytes}");
}

#[test]
fn what_short_balls_leave_open_goes_term_by_term() {
    for (sum, value) in [
        ("sum(k in 0..20000, (10^70 + sqrt(k + 1)) - (10^70 + sqrt(k)))", "sqrt(20000)"),
        ("sum(k in 0..20000, floor(sqrt(k/3)^2 * 3))", "19999*10000"),
        ("floor(20001 * sum(k in 1..=20000, 1/(k*(k + 1))))", "20000"),
        ("sum(k in -20000..=20000, k^3/7)", "0"),
        (
            "let f(n) = if n < 2 { n } else { f(n - 1) + f(n - 2) }; f(sum(k in 0..20000, 0*k + 1)/200)",
            "354224848179261915075",
        ),
    ] {
        assert_eq!(number(sum).to_decimal(30).unwrap(), number(value).to_decimal(30).unwrap());
    }
    for term in ["1/(k - 19999)", "0*sqrt(19998 - k)", "ln(abs(k - 777))", "k + 0/0"] {
        let sum = number(&format!("sum(k in 0..20000, {term})"));
        assert_eq!(kind(sum.to_decimal(10)), Some(ErrorKind::Undefined), "{term}");
    }
}
