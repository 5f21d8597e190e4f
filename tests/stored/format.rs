//! The layout and the versions, which never change.

use real_dsl::{Real, real};
use serde_json::{Value, json};

use crate::{assert_refused, parse, read_formula, round_trips, stored};

/// Written for each version and never to change. Their values are from mpmath, to 30 digits.
const SAMPLES: [&str; 2] = [include_str!("version-1.jsonl"), include_str!("version-2.jsonl")];

#[test]
fn the_sample_keeps_its_values() {
    for line in SAMPLES.into_iter().flat_map(str::lines) {
        let case: Value = serde_json::from_str(line).unwrap();
        let number: Real = serde_json::from_value(case["stored"].clone()).unwrap();
        for copy in round_trips(&number).iter().chain([&number]) {
            assert_eq!(copy.to_scientific(30).unwrap(), case["value"], "{line}");
        }
    }
}

#[test]
fn the_layout_is_the_documented_one() {
    let root = Real::from(2).sqrt();
    let number = &root * &root + Real::PI;
    let nodes = ["number 2", "sqrt 0", "* 1 1", "pi", "+ 2 3"];
    assert_eq!(stored(&number), json!({"version": 1, "formulas": [], "nodes": nodes}));
    assert_eq!(postcard::to_allocvec(&root).unwrap(), b"\x01\x00\x02\x08number 2\x06sqrt 0");
    assert_eq!(
        postcard::to_allocvec(&parse("-e")).unwrap(),
        b"\x01\x01\x02\x01e\x03- 0\x01\x01\x09formula 0"
    );
}

#[test]
fn the_formula_in_the_manual_is_the_sum_that_it_claims() {
    let manual = include_str!("../../docs/reference/storage.md");
    let shown = manual.split("```json").nth(1).unwrap().split("```").next().unwrap();
    let roots: Real = (1..11).map(|k| Real::from(k).sqrt()).sum();
    assert_eq!(serde_json::from_str::<Real>(shown).unwrap(), roots);
}

#[test]
fn any_number_but_zero_is_a_true_condition() {
    let chosen = |condition| {
        let steps = ["number 2", "sqrt 0", "* 1 1", condition, "number 7", "if 3 4 0"];
        read_formula(&steps, 5).unwrap().to_integer::<u8>().unwrap()
    };
    assert_eq!([chosen("- 2 0"), chosen("- 1 0")], [2, 7]);
}

#[test]
fn only_a_later_form_needs_version_2() {
    let list = [1, 2];
    let numbers = [parse("gcd(4, 6) << 1"), parse("let f(x) = x; f(pi)"), real!(list[1])];
    assert_eq!(numbers.each_ref().map(|number| stored(number)["version"].clone()), [1, 2, 2]);
    assert!(round_trips(&numbers[2]).iter().all(|copy| *copy == 2));
    assert_refused(read_formula(&["list"], 0), "version 1 has no `list`");
}
