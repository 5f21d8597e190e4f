//! Formulas with known answers. Each line of a case file is a formula, the calculator's options,
//! and the answer or the kind of error; `|` separates answers that are all right.

use real_core::eval::{steps_evaluated, without_filter};
use real_dsl::{Error, Formula};

fn answer(formula: &str, options: &str) -> Result<String, Error> {
    let formula: Formula = formula.parse()?;
    if formula.is_comparison() {
        return Ok(formula.holds(&[])?.to_string());
    }
    let words: Vec<&str> = options.split_whitespace().collect();
    let option = |name: &str| words.chunks(2).find(|pair| pair[0] == name).map(|pair| pair[1]);
    let value = formula.value(&[])?;
    let question = value.ask().rounding(option("--round").unwrap_or("nearest").parse()?);
    match (option("--places"), option("--digits"), option("--to")) {
        (Some(places), _, _) => question.to_decimal(places.parse().unwrap()),
        (_, Some(digits), _) => question.to_scientific(digits.parse().unwrap()),
        (_, _, Some("f64")) => Ok(format!("{:?}", question.to_f64()?)),
        _ if options == "--fraction" => Ok(question.to_fraction()?.unwrap().to_string()),
        _ => panic!("`{options}` asks no question"),
    }
}

fn check(cases: &str) {
    let lines: Vec<&str> =
        cases.lines().filter(|line| !line.is_empty() && !line.starts_with('#')).collect();
    assert!(!lines.is_empty());
    let failure = |line: &&str| {
        let [formula, options, expected] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("`{line}` does not have three columns")
        };
        let ask = || answer(formula, options).unwrap_or_else(|error| error.kind().to_string());
        let (steps, first) = (steps_evaluated(), ask());
        // An easy case is the filter's, and the evaluator must get it right too.
        let is_easy = steps_evaluated() - steps <= 200 && first.len() <= 200;
        let mut answers = [first].into_iter().chain(is_easy.then(|| without_filter(ask)));
        let got = answers.find(|got| expected.split('|').all(|right| right != got))?;
        Some(format!("{formula} {options}\n  expected {expected:.80}\n  got      {got:.80}"))
    };
    let failures: Vec<String> = lines.iter().filter_map(failure).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

/// A test for each file.
macro_rules! files {
    ($($folder:ident: $($file:ident)*;)*) => {$($(
        #[test]
        fn $file() {
            check(include_str!(concat!("../cases/", stringify!($folder), "/", stringify!($file), ".tsv")));
        }
    )*)*};
}

files! {
    values: core functions special special_rules calculus calculus_edges;
    decisions: exact identities ties beyond extremes limits;
    text: language pasted typed;
}
