//! Calls and long loops: their cost in steps and in memory, and their limits.

use real_core::eval::steps_evaluated;
use real_dsl::{ErrorKind, Formula, Limits, Real};

use crate::{kind, number, on_a_small_stack};

const CHEBYSHEV: &str =
    "let t(n, x) = if n == 0 { 1 } else if n == 1 { x } else { 2*x*t(n - 1, x) - t(n - 2, x) };";

#[test]
fn a_recurrence_takes_linear_work() {
    for depth in [1000, 4000] {
        let before = steps_evaluated();
        let value = number(&format!("{CHEBYSHEV} t({depth}, cos(1/1000))")).to_decimal(20);
        assert!(steps_evaluated() - before < 20 * depth, "{}", steps_evaluated() - before);
        assert_eq!(value, number(&format!("cos({depth}/1000)")).to_decimal(20));
    }
}

#[test]
fn recursion_needs_no_stack() {
    on_a_small_stack(|| {
        let deep = "let f(n) = if n == 0 { 0 } else { f(n - 1) + sqrt(2) }; f(100000)";
        assert_eq!(number(deep).to_decimal(20), number("100000*sqrt(2)").to_decimal(20));
        let endless = number("let f(n, x) = if n < 0 { x } else { f(n + 1, sqrt(x)) }; f(0, 2)");
        assert_eq!(kind(endless.to_f64()), Some(ErrorKind::Limit));
        let nested =
            format!("{}1{}", "sum(k in 0..1, let f(x) = ".repeat(3000), "; f(k))".repeat(3000));
        assert!(number(&nested) == 1);
    });
}

/// The work and the memory are in proportion to the limit on terms, however costly the calls are.
#[test]
fn endless_recursion_ends_within_its_budget() {
    for (stop, next) in [
        ("x == cos(x)", "cos(x)"),
        ("x < 0", "2*x"),
        ("x < 0", "x + 1/x"),
        ("x < 0", "15/4*x*(1 - x)"),
        ("x < 0", "gamma(x)"),
    ] {
        let endless = number(&format!("let f(x) = if {stop} {{ x }} else {{ f({next}) }}; f(1/2)"));
        let (limits, before) = (Limits::default().terms(250_000), steps_evaluated());
        let ask =
            || assert_eq!(kind(endless.ask().limits(limits).to_f64()), Some(ErrorKind::Limit));
        let memory = allocation_counter::measure(ask);
        let (steps, bytes, allocations) =
            (steps_evaluated() - before, memory.bytes_max, memory.count_total);
        assert!(
            steps < 2_000_000 && bytes < 150_000_000 && allocations < 5_000_000,
            "{next}: {steps} steps, {bytes} bytes, {allocations} allocations"
        );
    }
}

#[test]
fn a_recurrence_on_long_integers_keeps_few_of_their_digits() {
    let fibonacci = "let f(n) = if n < 2 { n } else { f(n - 1) + f(n - 2) };";
    let before = steps_evaluated();
    assert!(number(&format!("{fibonacci} f(10000) - f(5000)*(2*f(5001) - f(5000))")) == 0);
    assert!(steps_evaluated() - before < 100, "{}", steps_evaluated() - before);
    let ratio = number(&format!("{fibonacci} f(100000) / PHI^100000"));
    let expected = number("1/sqrt(5)").to_decimal(30);
    let bytes =
        allocation_counter::measure(|| assert_eq!(ratio.to_decimal(30), expected)).bytes_max;
    assert!(bytes < 80_000_000, "{bytes}");
}

/// Each link decides on the one before it, so a question about the last one nests no others.
#[test]
fn a_chain_of_formulas_with_calls_needs_no_stack() {
    on_a_small_stack(|| {
        let step: Formula = "let f(x) = if x < 1/2 { 2*x } else { 2*x - 1 }; f(x)".parse().unwrap();
        let last = (0..3000).fold(Real::PI - 3, |x, _| step.value(&[("x", x)]).unwrap());
        assert_eq!(last.to_decimal(20), number("pi * 2^3000 % 1").to_decimal(20));
    });
}

#[test]
fn a_long_sum_takes_no_more_memory_than_a_shorter_one() {
    let peak = |terms: u32| {
        let sum = number(&format!(
            "let f(k) = sqrt(k); let g(k) = f(k + 1) - f(k); sum(k in 0..{terms}, g(k))"
        ));
        let expected = Real::from(terms).sqrt().to_decimal(30);
        let under = Limits::default().terms(10_000_000);
        allocation_counter::measure(|| assert_eq!(sum.ask().limits(under).to_decimal(30), expected))
            .bytes_max
    };
    assert!(peak(200_001) < peak(20_001) * 5 / 4);
}

#[test]
fn what_an_index_does_not_touch_is_computed_once() {
    let before = steps_evaluated();
    let shares = number("sum(i in 1..=300, sqrt(i) / sum(k in 1..=300, sqrt(k)))");
    assert_eq!(shares.to_decimal(5).unwrap(), "1.00000");
    assert!(steps_evaluated() - before < 4000, "{}", steps_evaluated() - before);
}

#[test]
fn terms_are_counted_as_they_are_written() {
    let terms = |formula: &str| {
        number(formula).ask().limits(Limits::default().terms(100)).to_integer::<u32>()
    };
    let depth = "let f(n) = if n == 1 { 1 } else { 1 + f(n - 1) };";
    assert_eq!(terms(&format!("{depth} f(100)")), Ok(100));
    assert_eq!(kind(terms(&format!("{depth} f(101)"))), Some(ErrorKind::Limit));
    assert_eq!(terms("let s = sum(j in 0..50, 1); sum(i in 0..50, s)"), Ok(2500));
    assert_eq!(terms("sum(i in 0..50, if i == 7 { sum(j in 0..50, 1) } else { 0 })"), Ok(50));
    assert_eq!(terms("sum(i in 0..4, sum(j in 0..5, sum(k in 0..5, 1)))"), Ok(100));
    assert_eq!(
        kind(terms("sum(i in 0..4, sum(j in 0..5, sum(k in 0..6, 1)))")),
        Some(ErrorKind::Limit)
    );
    assert_eq!(kind(terms("let f(x) = x; sum(i in 0..60, f(i) + f(-i))")), Some(ErrorKind::Limit));
}
