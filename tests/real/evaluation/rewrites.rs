//! Rewriting changes neither a value nor whether there is one.

use fastrand::Rng;
use real_core::eval::without_rewrites;
use real_dsl::{ErrorKind, Limits};

use crate::{number, pick};

/// Enough places that the evaluator rewrites before it works at full length.
const PLACES: usize = 330;

const PATTERNS: &[&str] = &[
    "exp(A) * exp(B)",
    "exp(A) / exp(B)",
    "A^B * A^C",
    "A^B / A^C",
    "A^3 * A^-2",
    "A^2 / A^5",
    "ln(A) + ln(B)",
    "ln(A) - ln(B)",
    "ln(A) + ln(B) - ln(C)",
    "A*C + B*C",
    "C*A - B*C",
    "A + A",
    "A - A",
    "A / A",
    "0 * A",
    "ln(1 + A)",
    "exp(A) - 1",
    "exp(ln(A))",
    "ln(exp(A))",
    "T(A) * U(A)",
    "T(A) / U(A)",
    "T(A) * U(B)",
    "T(A) / U(A) * T(A)",
    "(let s = sin(A); s / cos(A) + s)",
    "(let l = ln(A); (l + ln(B)) * l)",
    "(let p = exp(A); p * exp(p))",
    "(let r = sec(A); r * sin(A) + cos(A) * B)",
];

fn formula(rng: &mut Rng, depth: u32) -> String {
    if depth == 0 {
        return pick(
            rng,
            &[
                "0", "1", "2", "-3", "1/3", "-1/2", "pi", "pi/2", "3 - pi", "sqrt(2)", "1/0", "e",
                "-pi/1e50",
            ],
        )
        .into();
    }
    let mut text = pick(rng, PATTERNS).to_string();
    for name in ['T', 'U'] {
        text = text.replace(name, pick(rng, &["sin", "cos", "tan", "cot", "sec", "csc"]));
    }
    for name in ['A', 'B', 'C'] {
        let depth = rng.u32(..depth);
        text = text.replace(name, &format!("({})", formula(rng, depth)));
    }
    text
}

#[test]
fn answers_are_the_same_without_rewrites() {
    let mut rng = Rng::with_seed(1);
    let limits = Limits::default().undecided_bits(1000).working_bits(20_000);
    let (mut values, mut undefined) = (0, 0);
    for _ in 0..2500 {
        let text = formula(&mut rng, 2);
        let answer =
            || number(&text).with_limits(limits).to_decimal(PLACES).map_err(|error| error.kind());
        match without_rewrites(answer) {
            Err(ErrorKind::Limit | ErrorKind::Undecided) => {}
            plain => {
                assert_eq!(answer(), plain, "{text}");
                *if plain.is_ok() { &mut values } else { &mut undefined } += 1;
            }
        }
    }
    assert!(values > 500 && undefined > 500, "{values} values, {undefined} without");
}

#[test]
fn a_number_that_the_user_holds_keeps_its_value() {
    let (a, b) = (number("sqrt(2)").exp(), number("sqrt(3)").exp());
    (&a * &b).to_decimal(PLACES).unwrap();
    assert_eq!(b.to_decimal(PLACES - 20), number("exp(sqrt(3))").to_decimal(PLACES - 20));
    assert_eq!(a.to_decimal(PLACES - 20), number("exp(sqrt(2))").to_decimal(PLACES - 20));
}
