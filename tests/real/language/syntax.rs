//! The formula language, from text.

use real_dsl::{ErrorKind, Formula, Real};

use crate::number;

#[test]
fn formulas_mean_what_their_bracketed_forms_do() {
    for (formula, bracketed) in [
        ("-3^2", "-(3^2)"),
        ("2^3^2", "2^(3^2)"),
        ("2^-3", "1/8"),
        ("2^-3^2", "2^(-(3^2))"),
        ("2^-1*6", "3"),
        ("-3!", "-6"),
        ("2^3!", "64"),
        ("3!^2", "36"),
        ("7 - 2 - 1", "4"),
        ("8/2/2", "2"),
        ("-7 % 3 * 2", "-2"),
        ("2 * -3", "-6"),
        ("√4^2 + √(-2*-2)^3", "12"),
        ("2⁻²", "1/4"),
        ("180°", "pi"),
        ("1.5_rad", "3/2"),
        ("0x1_deg", "pi/180"),
        ("0x1e+2", "32"),
        ("1e+2", "100"),
        ("5.e1", "50"),
        ("\"-15/4\"_rational", "-3.75"),
        ("\"1e-30\"_r", "1/10^30"),
        ("1e3_integer", "1000"),
        ("125e-3_pow_half", "1/8"),
        ("max(1, 2,)", "2"),
        ("let x = 2; let x = x * x; x + 1", "5"),
        ("let x = 2; (let x = 3; x) * x", "6"),
        ("let sin = 2; sin * sin(0)", "0"),
        ("let unused = 1/0; 1", "1"),
        ("let big = 2 > 1; if big { 1 } else { 2 }", "1"),
        ("let tau = 1; tau", "1"),
        ("if 3!=6 { 1 } else { 2 }", "1"),
        ("if 1 > 2 { 1 } else if 1 < 2 { 2 } else { 3 } * 10", "20"),
        ("if 1 < 2 { 1 } else if 1 < 2 { 2 } else { 3 } * 10", "10"),
        ("sum(k in 3..3, 1/0)", "0"),
        ("prod(k in 3..=2, k)", "1"),
        ("sum(i in -1..2+1, sum(j in 0..=i, j))", "4"),
        ("sum(k in 0..3, if k == 0 { 5 } else { 1/k })", "6.5"),
        ("sum(k in 10^30..10^30+2, k)", "2e30 + 1"),
    ] {
        assert!(number(formula) == number(bracketed), "{formula}");
    }
}

#[test]
fn errors_point_at_the_fault_and_say_what_it_is() {
    for (text, fault, cause) in [
        ("1 + sine(1)", "sine", "did you mean `sin`?"),
        ("2 × (π + foo)", "foo", "(at position 10)"),
        ("0.625_pow_half", "0.625_pow_half", "takes 0.5, 0.25"),
        ("0.2_pow_half", "0.2_pow_half", "the nearest are 0.25 and 0.125"),
        ("1.0_pow_half", "1.0_pow_half", "not a power of one half"),
        (
            "0.12500000000000000001_pow_half",
            "0.12500000000000000001_pow_half",
            "not a power of one half",
        ),
        ("1.5_integer", "1.5_integer", "not an integer"),
        ("\"1/0\"_rational", "\"1/0\"_rational", "denominator 0"),
        ("1 + 0.1f32", "0.1f32", "write `0.1`"),
        ("3!!", "!!", "ambiguous"),
        ("1 + atan2(1)", "atan2(1)", "takes 2 arguments, not 1"),
        ("1 < 2 < 3", "<", "chained"),
        ("(1 < 2) + 1", "(1 < 2)", "not a number"),
        ("if 1 { 2 } else { 3 }", "1", "needs a condition"),
        ("let pi = 3; pi", "pi", "is a constant"),
        ("2 * (1 + 2", "(", "never closed"),
        ("sum(k in 0..3, k) + k", "k", "unknown name"),
        ("", "", "empty"),
        ("let f(x) = x; 1 + f(1, 2)", "f(1, 2)", "takes 1 argument, not 2"),
        ("let f(x, y, x) = x; 1", "x", "two parameters are named `x` (at position 13)"),
        ("let f(a,b,c,d,f,g,h,i,j,k,l,m,n,o,p,q,r) = 1; 1", "r", "at most 16"),
        ("let f(x) = x; 2 * f", "f", "is a function, not a value"),
        ("let sin(x) = sin(x * pi / 180); 1", "sin", "calls itself on every path"),
        ("let f(n) = if f(n) > 0 { 1 } else { 2 }; 1", "f", "calls itself on every path"),
        ("let f(n) = n < 0 || f(n - 1) + 1 > 0; 1", "f(n - 1)", "is used as a number"),
        ("let c = [1, 2]; sqrt(c)", "c", "a list is not a number"),
        ("[1, 2]", "[1, 2]", "a list is not a number"),
        ("[1 + 2] * 3", "[1 + 2]", "group with `(`"),
        ("[[1]]", "[1]", "a list is not a number"),
        ("let f(x) = x + 1; f([1, 2])", "[1, 2]", "a list is not a number"),
        ("let f(c) = c[0]; f(3)", "3", "a number is not a list"),
        ("if 1 < 2 { [1] } else { 2 }", "2", "one branch is a list"),
        ("sum(k in 5, k)", "5", "a range or a list"),
        ("1 < 2 && 3", "3", "must be a comparison"),
        ("max(3)", "max(3)", "a list or at least 2 arguments"),
        ("max(k in 0..3, k)", "max", "`max_term(k in 0..n, F)` for whole k, or `maximum("),
        ("sinc(1)", "sinc", "`sincpi(x/pi)` for sin(x)/x"),
        ("round(2,5)", "2,5", "write `2.5` for a decimal"),
    ] {
        let error = text.parse::<Real>().unwrap_err();
        assert_eq!(
            (error.kind(), &text[error.span().unwrap()]),
            (ErrorKind::Syntax, fault),
            "{text}"
        );
        assert!(error.to_string().contains(cause), "{text}: {error}");
    }
}

#[test]
fn a_formula_takes_its_variables_many_times() {
    let formula: Formula = "x * y + x < phi".parse().unwrap();
    assert!(formula.is_comparison() && formula.variables().eq(["x", "y", "phi"]));
    let holds = |x: i32, more: &[(&str, Real)]| {
        formula.holds(&[&[("x", x.into()), ("y", Real::ZERO)], more].concat())
    };
    assert_eq!(
        [holds(1, &[]), holds(2, &[]), holds(2, &[("phi", 3.into())])],
        [Ok(true), Ok(false), Ok(true)]
    );
    assert_eq!(formula.holds(&[]).unwrap_err().kind(), ErrorKind::Syntax);
}
