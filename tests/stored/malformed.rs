//! Data that no release has written is refused with its cause, or has no value.

use real_dsl::{ErrorKind, Real};
use serde_json::json;

use crate::{assert_refused, parse, read, read_formula};

#[test]
fn malformed_nodes_are_refused() {
    let formulas = json!([{"steps": ["input 1"], "result": 0}]);
    for (nodes, cause) in [
        (&[][..], "no nodes"),
        (&["sqrt 0"], "node 0: no node 0"),
        (&["sqrt 1", "pi"], "no node 1"),
        (&["pi", "sqrt 4294967296"], "not an index"),
        (&["pi", "sqrt +0"], "not an index"),
        (&["number 1/0"], "denominator is 0"),
        (&["number 1/-2"], "not a whole number"),
        (&["number "], "not a whole number"),
        (&["number 1e999999999999"], "not a whole number"),
        (&["float one"], "not a float"),
        (&["pi", "sqrt 0 0"], "`sqrt` takes 2"),
        (&["pi", "+ 0"], "`+` takes 1"),
        (&["pi", "gudermann 0"], "`gudermann`"),
        (&["pi", "if 0 0 0"], "`if` takes 3"),
        (&[""], "no operation"),
        (&["formula 1"], "no formula 1"),
        (&["pi", "formula 0 0"], "takes 2 input(s), not 1"),
    ] {
        assert_refused(read(formulas.clone(), nodes), cause);
    }
}

#[test]
fn malformed_formulas_are_refused() {
    for (steps, result, cause) in [
        (&[][..], 0, "its result: no step 0"),
        (&["- 0"], 0, "step 0: no step 0"),
        (&["number 1/0"], 0, "denominator is 0"),
        (&["input 4294967295"], 0, "takes 4294967296 input"),
        (&["pi", "sum 0"], 1, "ends no loop"),
        (&["pi", "loop 0 0"], 0, "never ends"),
        (&["pi", "loop 0 0", "sum 1"], 1, "step 1 is used outside its loop"),
        (&["pi", "loop 0 0", "- 1", "sum 2", "- 2"], 4, "step 2 is used outside"),
        (&["pi", "loop 0 0", "sum 1", "loop 0 0", "sum 1"], 4, "step 1 is used outside"),
        (&["pi", "loop 0 0", "loop 0 0", "sum 2", "sum 2"], 4, "step 2 is used outside"),
        (&["pi", "< 0"], 1, "`<` takes 1"),
    ] {
        assert_refused(read_formula(steps, result), cause);
    }
}

#[test]
fn other_versions_and_false_lengths_are_refused() {
    let later = serde_json::from_str::<Real>(r#"{"version": 3, "nodes": 5}"#);
    assert_refused(later.map_err(|error| error.to_string()), "version 3");
    let huge: &[u8] = b"\xff\xff\xff\xff\xff\xff\xff\xff\x7f";
    for start in [&b"\x01"[..], b"\x01\x01", b"\x01\x00", b"\x01\x00\x01"] {
        assert!(postcard::from_bytes::<Real>(&[start, huge].concat()).is_err());
    }
    let whole = postcard::to_allocvec(&parse("sum(k in 0..3, k) + pi")).unwrap();
    assert!((0..whole.len()).all(|end| postcard::from_bytes::<Real>(&whole[..end]).is_err()));
}

#[test]
fn malformed_functions_are_refused_and_misused_lists_have_no_value() {
    let read = |steps: &[&str]| {
        let formula = json!({"steps": steps, "result": steps.len() - 1});
        let graph = json!({"version": 2, "formulas": [formula], "nodes": ["formula 0"]});
        serde_json::from_value::<Real>(graph).map_err(|error| error.to_string())
    };
    for (steps, cause) in [
        (&["function 1"][..], "a function never ends"),
        (&["function 17"], "at most 16"),
        (&["parameter 0"], "not directly in a function"),
        (&["function 1", "parameter 1"], "no parameter 1"),
        (&["pi", "return 0"], "ends no function"),
        (&["pi", "loop 0 0", "return 0"], "ends no function"),
        (&["pi", "function 0", "sum 0"], "ends no loop"),
        (&["function 1", "parameter 0", "return 1", "- 1"], "step 1 is used outside its function"),
        (&["pi", "function 1", "return 0", "call 1"], "takes 1 argument(s), not 0"),
        (&["pi", "function 0", "return 0", "- 1"], "step 1 is not a value"),
        (&["pi", "call 0"], "step 0 is not a function"),
        (&["pi", "loop 0 0", "function 0", "return 1", "sum 1", "call 2"], "outside its loop"),
    ] {
        assert_refused(read(steps), cause);
    }
    for steps in [&["list"][..], &["list", "sqrt 0"], &["pi", "len 0"], &["list", "element 0 0"]] {
        assert_eq!(read(steps).unwrap().to_f64().unwrap_err().kind(), ErrorKind::Undefined);
    }
    let endless = read(&["function 0", "call 0", "return 1", "call 0"]).unwrap();
    assert_eq!(endless.to_f64().unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn the_version_is_judged_first_wherever_it_stands() {
    let read = |text| serde_json::from_str::<Real>(text).map_err(|error| error.to_string());
    for later in [
        r#"{"nodes": 5, "version": 9}"#,
        r#"{"blocks": [{}], "formulas": [{"code": []}], "version": 9, "nodes": {}}"#,
    ] {
        assert_refused(read(later), "version 9");
    }
    assert_eq!(read(r#"{"nodes": ["number 3"], "version": 1}"#).unwrap(), 3);
    for (text, cause) in [
        (r#"{"nodes": 5, "version": 1}"#, "`nodes` has another layout"),
        (r#"{"extra": 5, "nodes": ["pi"], "version": 1}"#, "unknown field `extra`"),
        (r#"{"nodes": ["pi"], "version": 1, "nodes": ["e"]}"#, "duplicate field `nodes`"),
        (r#"{"nodes": ["pi"]}"#, "missing field `version`"),
        (r#"{"version": 1}"#, "no nodes"),
    ] {
        assert_refused(read(text), cause);
    }
}
