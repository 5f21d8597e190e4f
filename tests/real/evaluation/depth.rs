//! Depth never reaches the stack.

use real_dsl::{ErrorKind, Real};

use crate::{kind, number, on_a_small_stack};

#[test]
fn a_million_operations_are_built_evaluated_printed_and_dropped() {
    on_a_small_stack(|| {
        let root = Real::from(2).sqrt();
        let chain = (0..500_000).fold(root.clone(), |x, _| 3 + (x + &root));
        assert_eq!(chain.to_decimal(30), number("500001*sqrt(2) + 1500000").to_decimal(30));
        let debug = format!("{chain:?}");
        assert!(debug.len() < 2000 && debug.contains('…'));
    });
}

#[test]
fn ten_thousand_logistic_steps() {
    on_a_small_stack(|| {
        let x = (0..10_000).fold(Real::ONE / 2, |x, _| (1 - &x) * &x * 15 / 4);
        assert_eq!(x.to_decimal(6).unwrap(), "0.824205");
    });
}

/// Doubling modulo 1 shifts out one bit of π in each step.
#[test]
fn a_chain_of_decisions_is_followed() {
    let shifted = (0..3000).fold(Real::PI, |x, _| x * 2 % Real::ONE);
    assert_eq!(shifted.to_decimal(20), number("pi * 2^3000 % 1").to_decimal(20));
}

#[test]
fn a_long_proof_needs_no_stack() {
    on_a_small_stack(|| {
        let there_and_back = (1..20_000).fold(Real::PI, |x, k| (x + k) * 3 / 3 - k);
        assert!(there_and_back == Real::PI);
        let nested = |start: Real| (0..3000).fold(start, |x, _| (x + 1).sqrt().sin());
        assert!(nested(number("sqrt(8)")) == nested(number("2*sqrt(2)")));
    });
}

#[test]
fn long_and_deep_text_needs_no_stack() {
    on_a_small_stack(|| {
        assert!(number(&format!("{}1{}", "-(".repeat(4000), ")".repeat(4000))) == 1);
        assert!(number(&format!("0{}", "+1".repeat(100_000))) == 100_000);
        assert!(number(&format!("let x = 0; {} x", "let x = x + 1;".repeat(30_000))) == 30_000);
        for opening in ["(", "-", "2^", "sin(", "if "] {
            assert_eq!(
                kind(opening.repeat(1_000_000).parse::<Real>()),
                Some(ErrorKind::Limit),
                "{opening}"
            );
        }
    });
}

#[test]
fn closures_that_own_one_another_need_no_stack() {
    on_a_small_stack(|| {
        let link = |inner: Real| {
            Real::from_digits(10, move |_| if inner.to_f32().is_ok() { 3 } else { 10 })
        };
        let chain = (0..100_000).fold(Real::ONE, |inner, _| link(inner));
        assert_eq!(kind(chain.to_f32()), Some(ErrorKind::Undefined));
    });
}
