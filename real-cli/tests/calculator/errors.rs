//! What a failure looks like.

use crate::{feed, run, run_words};

#[test]
fn the_first_failure_sets_the_exit_code() {
    let done = run_words("1 1/0 2pi 2");
    assert_eq!((&*done.out, done.code), ("1\n2\n", 1));
    assert_eq!(run_words("2pi 1/0").code, 2);
    assert_eq!(run(&[""]).code, 2);
}

#[test]
fn carets_stand_under_the_fault() {
    for (formula, carets) in [
        ("1 + 2pi", "    ^^^"),
        ("√2 × π + 2pi", "         ^^^"),
        ("let 半径 = 2; 半径 + 直径", "                     ^^^^"),
        ("\u{200b}1 +\t)", "    ^"),
        ("1 +\n2 3", "  ^"),
        ("let a = 1; let b = a + c", "                       ^"),
    ] {
        let report = run(&[formula]).err;
        assert_eq!(report.lines().nth(2), Some(&*format!("  | {carets}")), "{report}");
    }
}

#[test]
fn a_long_line_is_cut_down_around_the_fault() {
    let terms = "1 + ".repeat(10_000);
    let report = feed(&[], format!("\n{terms}\u{1b}{terms}")).err;
    let [_, place, text, carets] = report.lines().collect::<Vec<_>>()[..] else {
        panic!("{report}")
    };
    assert_eq!(place, " --> <stdin>:2:40001");
    assert!(text.chars().count() <= 80 && !report.contains('\u{1b}'), "{report}");
    assert_eq!(text.chars().position(|c| c == '\u{fffd}'), carets.find('^'));
}

#[test]
fn ambiguous_text_is_refused_with_the_spelling_to_use() {
    for (formula, spelling) in [
        ("1,5", "`1.5`"),
        ("1,000", "`1_000`"),
        ("1 000", "`1_000`"),
        ("1\u{202f}000", "`1_000`"),
        ("2pi", "`2 * pi`"),
        ("1.000,5", "with a point"),
        ("1.000.000", "`1_000_000`"),
        ("max(1,000)", "`1_000`"),
        ("min(1,05)", "`1.05`"),
        ("log(1,234)", "`1, 234`"),
        ("1 1/2", "`(1 + 1/2)`"),
        ("100 - 5% - 3", "`(5/100)`"),
        ("sin⁻¹(1)", "`asin(x)`"),
    ] {
        let done = run(&[formula]);
        assert_eq!((&*done.out, done.code), ("", 2), "{formula}");
        assert!(done.err.contains(spelling), "{}", done.err);
    }
    let plain = run(&["log(8,2)", "max(1,500)", "7%-4", "7 % - 4", "2ˆ3", "\u{202d}12\u{202c}"]);
    assert_eq!(plain.out, "3\n500\n3\n3\n8\n12\n");
}

#[test]
fn input_past_a_limit_is_refused() {
    let nested = feed(&[], ["(".repeat(1_000_000), "1".into(), ")".repeat(1_000_000)].concat());
    assert!(nested.code == 4 && nested.err.contains("nesting limit"), "{}", nested.err);
    for line in ["--places 100000000000 pi", "--digits 99999999999999999999999 1", "9^9^9^9"] {
        assert_eq!(run_words(line).code, 4, "{line}");
    }
}

#[test]
fn a_line_past_the_length_limit_is_passed_over() {
    let done = feed(&[], " ".repeat(1 << 25) + "1 + 1\r\n3\n)");
    let lines: Vec<&str> = done.out.lines().collect();
    assert!(lines[0].contains("length limit") && lines[1] == "3", "{}", done.out);
    assert!(done.code == 4 && done.err.contains("<stdin>:3:1"), "{}", done.err);
}

#[test]
fn a_reading_that_may_surprise_gets_one_note_beside_its_answer() {
    for (formula, answer, note) in [
        ("10%-4 + 10%-4", "4\n", "remainder"),
        ("200 + 15 % + 4", "203\n", "remainder"),
        ("deg(180)/pi", "1\n", "`degrees(x)`"),
        ("LOG(e)", "1\n", "`log10(x)`"),
        ("ATAN2(0, 1)", "0\n", "other order"),
    ] {
        let done = run(&[formula]);
        assert_eq!((&*done.out, done.code, done.err.lines().count()), (answer, 0, 1), "{formula}");
        assert!(done.err.starts_with("note: ") && done.err.contains(note), "{}", done.err);
    }
    assert_eq!(run(&["7 % -5", "log(e)", "30°", "let deg(x) = x; deg(1)"]).err, "");
    let done = feed(&[], "=1\n-3^2\ndeg(0)\n2\n");
    assert_eq!((&*done.out, done.err.lines().count()), ("1\n-9\n0\n2\n", 1));
    assert!(done.err.starts_with("note: <stdin>:3: "), "{}", done.err);
}

#[test]
fn an_option_is_offered_only_where_it_can_help() {
    let close = run_words("--max-undecided-bits 64 pi>round(pi,999)");
    assert!(close.code == 3 && close.err.contains("`--enclosure`"), "{}", close.err);
    let open = run(&["--places", "0", "--round", "floor", "agm(1, 2) / agm(3/2, sqrt(2))"]);
    assert!(open.code == 3 && open.err.contains("`--enclosure`"), "{}", open.err);
    let touching = run(&["solve(x in 0..=2, sin(x) - 1)"]);
    assert!(touching.code == 3 && !touching.err.contains("`--"), "{}", touching.err);
}
