//! The filter gives the evaluator's answers, and hides none of its errors.

use fastrand::Rng;
use real_core::eval::{steps_evaluated, without_filter};
use real_core::functions::Function;
use real_dsl::{ErrorKind, Limits, Real, Rounding};

use crate::language::descriptors::value;
use crate::{MODES, number, on_a_small_stack, pick};

/// The edges of domains, and numbers that are at or beside them without showing it.
const ARGUMENTS: [&str; 20] = [
    "0",
    "1",
    "-1",
    "2",
    "-3",
    "1/2",
    "-5/2",
    "7",
    "1/3",
    "-0.7",
    "2.4",
    "40",
    "pi/2",
    "1e-30",
    "1 + 1e-25",
    "1 - 1e-25",
    "-1 - 1e-70",
    "sqrt(2)^2 - 2",
    "sqrt(2)^2 - 2 - 1e-80",
    "1e20 + 0.5",
];

fn answer(number: &Real, question: u8, mode: Rounding) -> Result<String, ErrorKind> {
    let limits = Limits::default().undecided_bits(512).working_bits(8192);
    let asked = number.ask().rounding(mode).limits(limits);
    let answer = match question {
        0 => asked.to_f64().map(|x| format!("{x:?}")),
        1 => asked.to_f32().map(|x| format!("{x:?}")),
        2 => asked.to_integer::<i32>().map(|x| x.to_string()),
        _ => asked.to_decimal(30),
    };
    answer.map_err(|error| error.kind())
}

#[test]
fn every_function_gives_the_same_answers_without_the_filter() {
    let (mut rng, mut filtered) = (Rng::with_seed(1), 0);
    for &function in Function::ALL {
        for _ in 0..60 {
            let texts = Vec::from_iter((0..function.arity()).map(|_| pick(&mut rng, &ARGUMENTS)));
            let (question, mode) = (rng.u8(0..4), pick(&mut rng, &MODES));
            let argument = |text: &&str| match text.parse::<f64>() {
                Ok(float) => Real::try_from(float).unwrap(),
                Err(_) => number(text),
            };
            let ask = || {
                answer(
                    &value(function, &Vec::from_iter(texts.iter().map(argument))),
                    question,
                    mode,
                )
            };
            let (exact, steps) = (without_filter(ask), steps_evaluated());
            let fast = ask();
            filtered += u32::from(steps_evaluated() == steps);
            // The filter may know what is past the evaluator's limits.
            let is_open = matches!(exact, Err(ErrorKind::Limit | ErrorKind::Undecided));
            assert!(
                fast == exact || is_open,
                "{function:?} {texts:?} {mode:?}: {fast:?}, not {exact:?}"
            );
        }
    }
    assert!(filtered > 2000, "only {filtered} answers took no step");
}

#[test]
fn methods_and_parsed_formulas_take_no_step_for_a_machine_number() {
    let steps = steps_evaluated();
    // The values are mpmath's.
    assert_eq!(Real::from(7).sqrt().sin().to_f64(), Ok(0.4757718381527514));
    assert_eq!(number("exp(pi * sqrt(163) / 3)").to_integer(), Ok(640_320));
    assert_eq!(number("(1 - cos(1e-9)) * 1e18").to_f32(), Ok(0.5));
    assert_eq!(steps_evaluated(), steps);
}

#[test]
fn a_low_graph_with_many_paths_is_left_to_the_evaluator() {
    on_a_small_stack(|| {
        let doubled = (0..23).fold(Real::from(2).sqrt(), |a, _| &a + &a);
        let steps = steps_evaluated();
        assert_eq!(doubled.to_f64(), Ok(2_f64.sqrt() * f64::from(1 << 23)));
        assert!(steps_evaluated() > steps);
    });
}
