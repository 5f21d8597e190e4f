//! The forms of calculus, held against each other and against closed forms.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use fastrand::Rng;
use real_dsl::{ErrorKind, Formula, Limits, Real};

use crate::{kind, number, on_a_small_stack, pick};

/// A formula in `x` that is smooth on the whole line.
fn smooth(rng: &mut Rng, depth: u32) -> String {
    if depth == 0 {
        return format!("({}*x/4 + {}/3)", rng.i32(-6..=6) | 1, rng.i32(-3..=3));
    }
    let shapes = [
        "sin(A)",
        "cos(A)",
        "atan(A)",
        "tanh(A)",
        "erf(A)",
        "asinh(A)",
        "exp(-A^2)",
        "sqrt(1 + A^2)",
        "ln(2 + A^2)",
        "(A + B)",
        "(A*B)",
        "(A/(1 + B^2))",
        "(2 + sin(A))^atan(B)",
    ];
    let (a, b) = (smooth(rng, depth - 1), smooth(rng, depth - 1));
    pick(rng, &shapes).replace('A', &a).replace('B', &b)
}

#[track_caller]
fn assert_agree(found: &str, expected: &str) {
    let gap = number(&format!("({found}) - ({expected})")).to_decimal(25);
    assert_eq!(gap, Real::ZERO.to_decimal(25), "{found} against {expected}");
}

#[test]
fn the_integral_of_a_derivative_is_a_difference() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..40 {
        let (f, a, b) = (smooth(&mut rng, 2), rng.i32(-4..4), rng.i32(-9..9));
        let definition = format!("let f(x) = {f}; let a = {a}/2; let b = sqrt(2)*{b}/5;");
        assert_agree(
            &format!("{definition} integral(t in a..=b, derivative(x = t, f(x)))"),
            &format!("{definition} f(b) - f(a)"),
        );
    }
}

#[test]
fn derivatives_match_difference_quotients() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..40 {
        let (f, n) = (smooth(&mut rng, 3), rng.u32(1..6));
        let definition = format!("let f(x) = {f}; let a = {}/7; let h = 1e-25;", rng.i32(-9..9));
        assert_agree(
            &format!("{definition} derivative(x = a, f(x), {n})"),
            &format!(
                "{definition} sum(k in 0..={n}, (-1)^k*binomial({n}, k)*f(a + ({n}/2 - k)*h))/h^{n}"
            ),
        );
    }
}

#[test]
fn an_extremum_is_taken_and_never_passed() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..30 {
        let definition = format!("let f(x) = {};", smooth(&mut rng, 2));
        let top = number(&format!("{definition} maximum(x in -2..=2, f(x))")).to_f64().unwrap();
        let bottom = number(&format!("{definition} minimum(x in -2..=2, -f(x))")).to_f64().unwrap();
        let sampled =
            number(&format!("{definition} max_term(k in -400..=400, f(k/200))")).to_f64().unwrap();
        assert!(top == -bottom && sampled <= top && top < sampled + 1e-3, "{definition}");
    }
}

#[test]
fn the_least_of_known_roots_is_found() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..40 {
        let mut roots = Vec::from_iter((0..rng.usize(1..7)).map(|_| rng.u32(2..200)));
        roots.sort_unstable();
        roots.dedup();
        let factors = roots.iter().map(|root| format!("(x - sqrt({root}))"));
        let (product, least) = (Vec::from_iter(factors).join("*"), roots[0]);
        // A second root lies just above the least.
        let formula =
            format!("solve(x in 0..=15, {product}*(x - sqrt({least} + 1e-{})))", rng.u32(1..60));
        assert_eq!(
            number(&formula).to_decimal(80),
            Real::from(least).sqrt().to_decimal(80),
            "{formula}"
        );
        assert!(number(&formula) == Real::from(least).sqrt(), "{formula}");
    }
}

#[test]
fn solving_inverts_a_function() {
    let mut rng = Rng::with_seed(5);
    let pairs = [
        ("exp(x)/4", "ln(4*y)"),
        ("sin(x)", "asin(y)"),
        ("tan(x)", "atan(y)"),
        ("erf(x)", "erfinv(y)"),
        ("x*exp(x)", "lambertw(y)"),
        ("tanh(x)", "atanh(y)"),
        ("integral(t in 0..=x, cosh(t))", "asinh(y)"),
    ];
    for (function, inverse) in pairs.into_iter().cycle().take(28) {
        let y = format!("let y = {}/100;", rng.u32(26..90));
        assert_agree(
            &format!("{y} solve(x in 0..=1.5, {function} == y)"),
            &format!("{y} {inverse}"),
        );
    }
}

#[test]
fn a_narrow_spike_is_never_missed() {
    let mut rng = Rng::with_seed(6);
    for _ in 0..10 {
        let spike = format!("let c = {}/997; let f(x) = exp(-1e14*(x - c)^2);", rng.u32(10..990));
        assert_agree(&format!("{spike} integral(x in 0..=1, 1 + f(x))"), "1 + sqrt(pi)/1e7");
        assert_agree(&format!("{spike} maximum(x in 0..=1, f(x))"), "1");
        assert_agree(&format!("{spike} c - solve(x in 0..=1, f(x) == 1/e)"), "1e-7");
    }
}

#[test]
fn a_failure_names_its_place() {
    for (formula, place) in [
        ("integral(x in 0..=2, tan(x))", "near x = 1.5708"),
        ("maximum(x in 0..=1, 1/(3*x - 1))", "no value near x = 0.33333"),
        ("derivative(x = 2, abs(x - 2))", "no derivative at x = 2"),
    ] {
        let error = number(formula).to_f64().unwrap_err();
        assert!(error.message().contains(place), "{formula}: {error}");
    }
}

#[test]
fn work_is_limited_and_can_be_cancelled() {
    let waves = number("integral(x in 0..=1e9, sin(x^2))");
    let error = waves.ask().limits(Limits::default().terms(1000)).to_f64().unwrap_err();
    assert!(error.message().contains("1000 terms"), "{error}");
    let unlimited = Limits::default().terms(u64::MAX);
    let timed = waves.ask().limits(unlimited.time(Duration::from_millis(20))).to_f64();
    assert_eq!(timed.unwrap_err().message(), "the time limit passed");
    let cancelled = waves.ask().cancel_flag(Arc::new(AtomicBool::new(true))).to_f64();
    assert_eq!(kind(cancelled), Some(ErrorKind::Limit));
}

#[test]
fn a_chain_of_roots_needs_no_stack() {
    on_a_small_stack(|| {
        let step: Formula = "solve(x in 0..=2, x + x/10 == y)".parse().unwrap();
        let last = (0..300).fold(Real::from(2).sqrt(), |y, _| step.value(&[("y", y)]).unwrap());
        assert_eq!(last.to_scientific(50), number("sqrt(2)/1.1^300").to_scientific(50));
    });
}
