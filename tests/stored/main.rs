//! Storing numbers through serde, in self-describing formats and in a binary one.

mod format;
mod malformed;
mod round_trips;
mod text;

use real_dsl::Real;
use serde_json::{Value, json};

fn parse(text: &str) -> Real {
    text.parse().unwrap()
}

fn stored(number: &Real) -> Value {
    serde_json::to_value(number).unwrap()
}

fn round_trips(number: &Real) -> [Real; 2] {
    [
        serde_json::from_str(&serde_json::to_string(number).unwrap()).unwrap(),
        postcard::from_bytes(&postcard::to_allocvec(number).unwrap()).unwrap(),
    ]
}

fn read(formulas: Value, nodes: &[&str]) -> Result<Real, String> {
    serde_json::from_value(json!({"version": 1, "formulas": formulas, "nodes": nodes}))
        .map_err(|error| error.to_string())
}

fn read_formula(steps: &[&str], result: u32) -> Result<Real, String> {
    read(json!([{"steps": steps, "result": result}]), &["formula 0"])
}

#[track_caller]
fn assert_refused(outcome: Result<Real, String>, cause: &str) {
    let message = outcome.expect_err(cause);
    assert!(message.contains(cause), "{message}");
}
