//! Every function, through the whole evaluator.

use real_core::functions::{Function, Parameter, Variation};
use real_dsl::{ErrorKind, Real, Rounding};

use crate::{number, pick};

type Method = (&'static str, fn(&Real) -> Real, fn(f64) -> f64);

macro_rules! shared_with_f64 {
    ($($name:literal $method:ident)*) => { [$(($name, Real::$method as fn(&Real) -> Real, f64::$method as fn(f64) -> f64)),*] };
}

#[test]
fn methods_and_text_agree_with_f64() {
    let methods: &[Method] = &shared_with_f64!(
        "abs" abs "sign" signum "floor" floor "ceil" ceil "trunc" trunc "round" round "sqrt" sqrt "cbrt" cbrt
        "exp" exp "exp2" exp2 "expm1" exp_m1 "ln" ln "ln1p" ln_1p "log2" log2 "log10" log10 "sin" sin "cos" cos
        "tan" tan "asin" asin "acos" acos "atan" atan "sinh" sinh "cosh" cosh "tanh" tanh "asinh" asinh
        "acosh" acosh "atanh" atanh "1/" recip "pi/180*" to_radians "180/pi*" to_degrees
    );
    for (name, method, machine) in methods {
        for x in [-2.5, -0.75, -0.001953125, 0.375, 1.5, 20.25] {
            let by_method =
                method(&Real::try_from(x).unwrap()).to_f64().map_err(|error| error.kind());
            assert_eq!(
                by_method,
                number(&format!("{name}({x})")).to_f64().map_err(|error| error.kind())
            );
            match (by_method, machine(x)) {
                (Ok(ours), theirs) => {
                    assert!((ours - theirs).abs() <= 1e-13 * theirs.abs(), "{name}({x})")
                }
                (Err(kind), theirs) => {
                    assert!(kind == ErrorKind::Undefined && theirs.is_nan(), "{name}({x})")
                }
            }
        }
    }
}

/// The truncation to few digits is a prefix of the truncation to many, also where most bits cancel.
#[test]
fn short_answers_are_prefixes_of_long_ones() {
    let mut rng = fastrand::Rng::with_seed(1);
    let anchors = ["0", "1", "-1", "pi", "pi/2", "2", "700", "-7/3"];
    let is_whole = |own: &Parameter| matches!(own.variation, Variation::Whole(_));
    for function in Function::ALL.iter().filter(|function| {
        function.is_called() && !function.descriptor().parameters.iter().any(is_whole)
    }) {
        let mut answered = 0;
        for _ in 0..40 {
            let mut argument = || {
                format!(
                    "{} + {}*sqrt(3)/3^{}",
                    pick(&mut rng, &anchors),
                    rng.i32(-9..=9) | 1,
                    rng.u32(1..300)
                )
            };
            let arguments: Vec<String> = (0..function.arity()).map(|_| argument()).collect();
            let formula = format!("{}({})", function.name(), arguments.join(", "));
            let answer =
                |digits| number(&formula).ask().rounding(Rounding::Trunc).to_scientific(digits);
            if let (Ok(short), Ok(long)) = (answer(rng.usize(2..60)), answer(rng.usize(60..700))) {
                let (short, long) = (short.split_once('e').unwrap(), long.split_once('e').unwrap());
                assert!(long.0.starts_with(short.0) && long.1 == short.1, "{formula}");
                answered += 1;
            }
        }
        assert!(answered >= 4, "{}", function.name());
    }
}

/// Each right side is the first term of the series at that point, and the next is 10^-1000000 smaller.
#[test]
fn accuracy_is_relative_far_past_the_undecided_limit() {
    for name in ["sin", "tan", "asin", "atan", "sinh", "tanh", "asinh", "atanh", "expm1", "ln1p"] {
        assert_eq!(
            number(&format!("{name}(3e-1000000)")).to_scientific(5).unwrap(),
            "3.0000e-1000000",
            "{name}"
        );
    }
    for name in ["acot", "acsc"] {
        assert_eq!(
            number(&format!("{name}(1e1000000 / 3)")).to_scientific(5).unwrap(),
            "3.0000e-1000000",
            "{name}"
        );
    }
    for formula in [
        "acosh(1 + 2e-60000)",
        "acos(1 - 2e-60000)",
        "ln(1 + 2e-30000)",
        "exp(2e-30000) - 1",
        "sin(pi - 2e-30000)",
        "cot(pi/2 - 2e-30000)",
    ] {
        assert_eq!(number(formula).to_scientific(5).unwrap(), "2.0000e-30000", "{formula}");
    }
}

#[test]
fn errors_name_the_operation_and_the_cause() {
    for (formula, message) in [
        ("1/(pi - pi)", "division has no value: the divisor is zero"),
        ("asec(1/2)", "asec has no value: its argument is between -1 and 1"),
        ("log(2, 1)", "log has no value: its base is 1"),
        ("csc(pi)", "csc has no value: its argument is at a pole"),
        ("(-1)!", "a factorial has no value: its argument is negative"),
        ("1 << -1", "a shift has no value: its number of bits is negative"),
        ("agm(-1, 1)", "agm has no value: an argument is negative"),
        ("prod(k in 1..1.5, k)", "prod has no value: an end of its range is not a whole number"),
    ] {
        assert_eq!(number(formula).to_f64().unwrap_err().to_string(), message);
    }
}

#[test]
fn special_methods_are_the_functions_of_their_names() {
    macro_rules! named {
        ($($method:ident)*) => { [$((stringify!($method), Real::$method as fn(&Real) -> Real)),*] };
    }
    let (x, two) = (number("0.7"), Real::from(2));
    let unary =
        named!(gamma lgamma digamma erf erfc erfinv erfcinv ei si ci ellipk ellipe zeta lambertw);
    let mut pairs =
        Vec::from_iter(unary.map(|(name, method)| (format!("{name}(0.7)"), method(&x))));
    pairs.extend(
        [
            ("beta(0.7, 2)", x.beta(2)),
            ("gamma_p(0.7, 2)", x.gamma_p(2)),
            ("gamma_q(0.7, 2)", x.gamma_q(2)),
            ("besselj(2, 0.7)", x.besselj(2)),
            ("bessely(2, 0.7)", x.bessely(2)),
            ("besseli(2, 0.7)", x.besseli(2)),
            ("besselk(2, 0.7)", x.besselk(2)),
            ("lambertw(-0.35, -1)", (-&x / 2).lambertw_branch(-1)),
            ("bernoulli(2)", two.bernoulli()),
            ("euler_gamma()", Real::EULER_GAMMA),
            ("catalan()", Real::CATALAN),
        ]
        .map(|(text, value): (&str, Real)| (text.to_string(), value)),
    );
    for (text, value) in pairs {
        assert_eq!(
            value.to_decimal(120).unwrap(),
            number(&text).to_decimal(120).unwrap(),
            "{text}"
        );
    }
}
