//! Advice for the habits of spreadsheets, Python, C and school notation.

use real_dsl::{ErrorKind, Real};

use crate::number;

#[track_caller]
fn help(text: &str) -> Option<String> {
    let error = text.parse::<Real>().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Syntax, "{text}");
    error.help().map(String::from)
}

/// Each row has what was typed, a formula that its hint offers, and what that is worth when x is 8.
#[test]
fn an_offered_formula_has_the_value_that_was_meant() {
    for (text, offer, value) in [
        ("=LOG(1000)", "log10(1000)", "3"),
        ("=log(e^2)", "ln(e^2)", "2"),
        ("=-3^2", "(-3)^2", "9"),
        ("=1 + -(1 + 2)^2", "-((1 + 2)^2)", "-9"),
        ("=4^3^2", "(4^3)^2", "4096"),
        ("=4^3^2", "4^(3^2)", "262144"),
        ("=2^-1^3", "(2^-1)^3", "1/8"),
        ("=ATAN2(1, 0)", "atan2(0, 1)", "0"),
        ("=ATAN2(1, 0)", "atan2(1, 0)", "pi/2"),
        ("8+25%+1", "x * (1 + 25/100)", "10"),
        ("8 - 25%", "x * (1 - 25/100)", "6"),
        ("20% of 80", "(20/100)", "0.2"),
        ("20 % of 80", "(20/100)", "0.2"),
        ("lg(8)", "log10(x)", "ln(8)/ln(10)"),
        ("lb(8)", "log2(x)", "3"),
        ("log_3(8)", "log(x, 3)", "ln(8)/ln(3)"),
        ("isqrt(8)", "floor(sqrt(x))", "2"),
        ("acoth(8)", "atanh(1/x)", "ln(9/7)/2"),
        ("sind(30)", "sin(30°)", "1/2"),
        ("12x7", "12 * 7", "84"),
        ("2x3x4", "2 * 3 * 4", "24"),
        ("1/2pi", "/(2 * pi)", "1/TAU"),
        ("5k", "5e3", "5000"),
        ("2.sqrt()", "sqrt(2)", "2^0.5"),
        ("sqrt9", "sqrt(9)", "3"),
        ("M_SQRT2", "sqrt(2)", "2^0.5"),
        ("cos^2(8)", "cos(x)^2", "1 - sin(8)^2"),
        ("COS²(8)", "cos(x)^2", "1 - sin(8)^2"),
        ("tan^-1(8)", "atan(x)", "pi/2 - atan(1/8)"),
        ("tan^(-1)(8)", "1/tan(x)", "cot(8)"),
        ("sin(45 deg)", "45°", "pi/4"),
        ("30°15'", "(30 + 15/60)°", "radians(30.25)"),
    ] {
        let help = help(text).unwrap_or_default();
        assert!(help.contains(&format!("`{offer}`")), "{text}: {help}");
        let start = if offer.starts_with('/') { "1" } else { "" };
        assert!(number(&format!("let x = 8; {start}{offer}")) == number(value), "{text}");
    }
}

#[test]
fn a_habit_from_elsewhere_is_recognised() {
    for (text, advice) in [
        ("FACT(5)", "`n!`"),
        ("COMBIN(5, 2)", "`binomial(n, k)`"),
        ("INT(-2.5)", "`floor(x)` as in a spreadsheet"),
        ("FLOOR(7,2)", "`floor(x/m) * m`"),
        ("MAX(1; 2)", "`,` between arguments"),
        ("IF(1 < 2, 3, 4)", "`if a < b { x } else { y }`"),
        ("=SUM(1, 2, 3)", "`sum(x in [1, 2, 3], x)`"),
        ("=$A$1 * 2", "the cell's value"),
        ("1 <> 2", "`!=`"),
        ("math.sqrt(2)", "without its module"),
        ("7 // 2", "`floor(x/y)`"),
        ("1 if 2 > 1 else 0", "`if a < b { x } else { y }`"),
        ("1 < 2 and 2 < 3", "`&&`"),
        ("1 < 2 ? 3 : 4", "`if a < b { x } else { y }`"),
        ("fabs(-1)", "`abs`"),
        ("sqrtf(2)", "`sqrt`"),
        ("10UL", "suffix of C"),
        ("2+2=", "leave it out"),
        ("2 + 2 = ?", "leave out the `=`"),
        ("12 x 7", "`*` in place of `x`"),
        ("20% of 80", "`*` for `of`"),
        ("SIN 30", "needs parentheses"),
        ("0.1(6)", "repeating decimal"),
        ("1½", "mixed number"),
        ("5 km", "if `km` is a variable"),
        ("let a = 2; a(1 + 2)", "`a * (…)`"),
        ("sqtr(2)", "`sqrt`"),
        ("sni(2)", "`sin`"),
        ("flor(2)", "`floor`"),
    ] {
        let help = help(text).unwrap_or_default();
        assert!(help.contains(advice), "{text}: {help}");
    }
}

#[test]
fn another_thing_is_not_taken_for_a_slip() {
    for text in ["mode(1, 2)", "erfi(1)", "exp3(2)", "pv(1)", "cis(1)", "5C2", "A1:A3", "5'", "~5"]
    {
        assert_eq!(help(text), None, "{text}");
    }
    for text in ["tax", "psi", "pn"] {
        assert!(help(text).unwrap().starts_with("give it a value"), "{text}");
    }
}
