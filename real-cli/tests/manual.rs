//! Runs the formulas of the README and the manual through the calculator, in a shell.

#![cfg(unix)]

use std::fs;
use std::path::Path;
use std::process::Command;

use real_core::functions::Function;

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn reference(page: &str) -> String {
    fs::read_to_string(root().join("docs/reference").join(page)).unwrap()
}

/// The text of the README and of each page of the manual.
fn pages() -> impl Iterator<Item = String> {
    let folders =
        ["docs/guide", "docs/reference"].map(|own| fs::read_dir(root().join(own)).unwrap());
    let paths = folders.into_iter().flatten().map(|entry| entry.unwrap().path());
    paths.chain([root().join("README.md")]).map(|path| fs::read_to_string(path).unwrap())
}

/// Standard output and standard error together, as a terminal shows them.
fn printed_by(command: &str) -> String {
    let folder = Path::new(env!("CARGO_BIN_EXE_real")).parent().unwrap();
    let mut shell = Command::new("/bin/sh");
    shell.args(["-c", &format!("exec 2>&1; {command}")]).env("PATH", folder);
    String::from_utf8(shell.output().unwrap().stdout).unwrap()
}

/// Each command, and the lines after it.
fn sessions(page: &str) -> impl Iterator<Item = (&str, &str)> {
    let blocks = page.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap());
    let sessions = blocks.flat_map(|block| block.split("\n$ ").skip(1));
    sessions.map(|session| session.split_once('\n').unwrap_or((session, "")))
}

/// Each piece of code in a page's sentences, and the words up to the next piece.
fn code_in_sentences(page: &str) -> Vec<(String, String)> {
    let prose = String::from_iter(page.split("```").step_by(2)).replace('\n', " ");
    let pieces = Vec::from_iter(prose.split('`').skip(1));
    pieces.chunks_exact(2).map(|pair| (pair[0].into(), pair[1].into())).collect()
}

/// The rows of a reference page's table with this header. A cell is the pieces of code in it.
fn rows(page: &str, header: &str) -> Vec<Vec<Vec<String>>> {
    let text = reference(page);
    let lines = text[text.find(header).unwrap()..].lines().skip(2);
    let code = |cell: &str| cell.split('`').skip(1).step_by(2).map(String::from).collect();
    lines.map_while(|line| Some(line.strip_prefix('|')?.split('|').map(code).collect())).collect()
}

#[test]
fn the_calculator_prints_what_the_manual_shows() {
    let mut count = 0;
    for page in pages() {
        for (command, shown) in sessions(&page) {
            assert_eq!(printed_by(command).trim_end(), shown.trim_end(), "{command}");
            count += 1;
        }
    }
    assert_ne!(count, 0);
}

#[test]
fn each_style_prints_what_its_row_shows() {
    for row in rows("calculator.md", "| options | formula | prints |") {
        for (at, shown) in row[2].iter().enumerate() {
            let options = row[0].get(at).map_or("", String::as_str);
            let command = format!("real {options} '{}'", row[1][0]);
            assert_eq!(printed_by(&command).trim_end(), shown, "{command}");
        }
    }
}

#[test]
fn the_listed_equalities_are_proved() {
    let tables = [("equality.md", "| class | example |"), ("calculus.md", "| result | example |")];
    for row in tables.into_iter().flat_map(|(page, header)| rows(page, header)) {
        let formula = &row[1][0];
        assert_eq!(printed_by(&format!("real '{formula}'")), "true\n", "{formula}");
    }
}

/// The sentences of the forms "`F` is 3/4" and "`F` has no value."
#[test]
fn what_a_sentence_says_of_a_formula_is_true() {
    let mut count = 0;
    for (formula, words) in pages().flat_map(|page| code_in_sentences(&page)) {
        let value = words.strip_prefix(" is ").and_then(|rest| rest.split([' ', ',', ';']).next());
        let value = value.map(|word| word.trim_end_matches('.')).filter(|word| {
            word.trim_start_matches(['-', '−']).starts_with(|c: char| c.is_ascii_digit())
        });
        let (question, answer) = match value {
            Some(value) => (format!("({formula}) == {value}"), "true\n"),
            None if words.starts_with(" has no value.") => (formula, "error: undefined: "),
            None => continue,
        };
        let printed = printed_by(&format!("real '{question}'"));
        assert!(printed.contains(answer), "{question}: {printed}");
        count += 1;
    }
    assert!(count > 10, "{count}");
}

#[test]
fn ambiguous_text_is_refused_and_its_remedies_are_accepted() {
    let printed = |formula| printed_by(&format!("real 'let x = 1/2' '{formula}'"));
    let ambiguous = rows("language.md", "| refused | write |");
    let cells = rows("language.md", "| text | a spreadsheet means | the language means |");
    for row in ambiguous.iter().chain(&cells) {
        for formula in &row[0] {
            assert!(printed(formula).contains("error: syntax: "), "{formula}");
        }
        for formula in row[1..].iter().flatten() {
            assert!(!printed(formula).contains("error"), "{formula}");
        }
    }
}

#[test]
fn every_function_is_in_the_reference() {
    let code = code_in_sentences(&reference("language.md"));
    for function in Function::ALL.iter().filter(|function| function.is_called()) {
        let is_named = |(code, _): &(String, _)| code.split('(').next() == Some(function.name());
        assert!(code.iter().any(is_named), "language.md lacks `{}`", function.name());
    }
}
