//! Options, and formulas given as arguments.

use crate::{run, run_words};

#[track_caller]
fn assert_prints(line: &str, expected: &str) {
    let done = run_words(line);
    assert_eq!((done.out.trim_end(), &*done.err, done.code), (expected, "", 0), "{line}");
}

#[test]
fn every_example_in_the_help_is_true() {
    let help = run(&["--help"]).out;
    let examples: Vec<_> = help.lines().filter_map(|line| line.strip_prefix("  real ")).collect();
    assert!(examples.len() > 10);
    for example in examples {
        let (command, expected) = example.split_once("  ").unwrap_or((example, ""));
        let (options, formula) = command.split_once('\'').unwrap_or((command, ""));
        let arguments: Vec<_> =
            options.split_whitespace().chain(formula.strip_suffix('\'')).collect();
        let done = run(&arguments);
        assert_eq!((&*done.err, done.code), ("", 0), "{example}");
        // An answer of several lines is not shown.
        let shown = if done.out.lines().count() > 1 { "" } else { done.out.trim_end() };
        assert_eq!(shown, expected.trim(), "{example}");
    }
}

#[test]
fn a_formula_may_start_with_a_minus() {
    for (formula, expected) in [
        ("-5^2", "-25.0"),
        ("-pi", "-3.1"),
        ("-e", "-2.7"),
        ("-.5", "-0.5"),
        ("-(1)", "-1.0"),
        ("--3", "3.0"),
        ("--pi", "3.1"),
        ("--sqrt(4)", "2.0"),
    ] {
        assert_prints(&format!("{formula} --places 1"), expected);
        assert_prints(&format!("--places=1 {formula}"), expected);
    }
    assert_prints("let\th=2 -- -h", "2\n-2");
}

#[test]
fn only_an_exact_answer_goes_unmarked() {
    assert_prints("sqrt(2)^2 2^100", "2\n1267650600228229401496703205376");
    assert_prints("2/3 1+1e-70", "≈ 0.66666666666666666667\n≈ 1.0000000000000000000");
    assert_prints("--base 16 4096 -255.5 0 1/3", "1000\n-ff.8\n0\n≈ 0.55555555555555555");
}

#[test]
fn each_rounding_has_its_direction() {
    for (mode, expected) in [
        ("nearest", "2 -2 4"),
        ("away", "3 -3 4"),
        ("floor", "2 -3 3"),
        ("ceil", "3 -2 4"),
        ("trunc", "2 -2 3"),
    ] {
        assert_prints(
            &format!("--places 0 --round {mode} 2.5 -2.5 3.5"),
            &expected.replace(' ', "\n"),
        );
    }
}

#[test]
fn floats_and_fractions() {
    assert_prints("--to f32 1/3 1e39", "0.33333334\ninf");
    assert_prints("--fraction -0.125 sqrt(8)/sqrt(2)", "-1/8\n2");
    assert_eq!(run_words("--fraction sqrt(2)").code, 1);
}

#[test]
fn an_enclosure_needs_no_decision() {
    assert_prints("--enclosure --digits 2 -e 2", "[-2.8e0, -2.7e0]\n[2.0e0, 2.0e0]");
    assert_prints("--enclosure --base 2 --places 2 1/3", "[0.01, 0.10]");
    // Neither can be told from a point of the grid in so few bits.
    let near = "--max-undecided-bits 64 --enclosure";
    let tiny = "(pi-round(pi,999))";
    assert_prints(&format!("{near} --places 1 1+{tiny}"), "[0.9, 1.1]");
    assert_prints(&format!("{near} --digits 2 2+{tiny} {tiny}"), "[1.9e0, 2.1e0]\n[-0.01, 0.01]");
}

#[test]
fn each_limit_has_an_option() {
    for (limit, question, code) in [
        ("--max-output-digits 5", "--places 6 pi", 4),
        ("--max-working-bits 200", "--places 500 sqrt(2)", 4),
        ("--max-undecided-bits 64", "pi>round(pi,999)", 3),
        ("--max-terms 9", "sum(k\tin\t0..10,k)", 4),
        ("--max-proof-bits 1", "cbrt(2+sqrt(5))+cbrt(2-sqrt(5))==1", 3),
    ] {
        assert_eq!(run_words(question).code, 0, "{question}");
        let limited = run_words(&format!("{limit} {question}"));
        assert_eq!(limited.code, code, "{limit}");
    }
}

#[test]
fn a_limit_that_is_passed_names_its_option() {
    for (option, value, formula) in [
        ("--max-output-digits", "5", "10^9"),
        ("--max-working-bits", "200", "sin(10^100)"),
        ("--max-undecided-bits", "64", "pi > round(pi, 999)"),
        ("--max-terms", "9", "sum(k in 0..10, k)"),
        ("--max-terms", "9", "let f(n) = if n == 0 { 0 } else { 1 + f(n - 1) }; f(20)"),
        ("--max-terms", "9", "integral(x in 0..=1, sin(10^9 * x))"),
    ] {
        let report = run(&["--places", "0", option, value, formula]).err;
        assert!(report.contains(&format!("help: `{option}`")), "{formula}: {report}");
    }
}

#[test]
fn a_timeout_stops_one_formula() {
    let done = run_words("--timeout 0.001 --places 9000000 exp(sin(pi/7+1))");
    assert!(done.code == 4 && done.err.contains("time limit"), "{}", done.err);
    assert_prints("--timeout 1e30 1 2", "1\n2");
}

#[test]
fn bad_usage_is_explained() {
    for (line, words) in [
        ("--plaecs 5 pi", "--places"),
        ("-p 5 pi", "--places"),
        ("--places -1 pi", "not negative"),
        ("pi --places", "value is required"),
        ("--digits 0 pi", "at least 1"),
        ("--places 1 --digits 1 pi", "cannot be used with"),
        ("--base 16 --to f64 pi", "cannot be used with"),
        ("--base 37 pi", "36"),
        ("--round up pi", "ceil"),
        ("--timeout nan pi", "seconds"),
        ("--completions tcsh", "bash"),
        ("--man pi", "cannot be used with"),
        ("1 + 2", "quotes"),
        ("--file no-such-file", "cannot read no-such-file"),
        ("Cargo.toml", "--file"),
    ] {
        let done = run_words(line);
        assert_eq!((&*done.out, done.code), ("", 2), "{line}");
        assert!(done.err.contains(words), "{line}: {}", done.err);
    }
}
