//! Formulas with variables.

use std::cell::RefCell;

use real_dsl::{BigInt, BigRational, ErrorKind, Real, real};

use crate::{allocations, kind, steps};

#[test]
fn every_kind_of_variable_has_its_exact_value() {
    let (big, ratio) = (BigInt::from(1) << 200_u32, BigRational::new(1.into(), 3.into()));
    let (real, wide, single, mut double) = (Real::from(2), u128::MAX, 0.1_f32, 0.5_f64);
    let (shared, unique) = (&&real, &mut double);
    assert_eq!(real!(big / 2 ^ 200 + 3 * ratio + real + shared + 2 * unique), 7);
    assert_eq!(real!(wide + 1 == 2 ^ 128), Ok(true));
    assert_eq!(real!(single == 13421773 / 2 ^ 27), Ok(true));
    assert_eq!(kind(real!(0 * f64::NAN).to_f64()), Some(ErrorKind::Undefined));
}

#[test]
fn variables_are_borrowed_once_and_in_order() {
    let log = RefCell::new(Vec::new());
    let read = |n: i32| {
        log.borrow_mut().push(n);
        n
    };
    let value = {
        let e = Real::from(10);
        let value = real!(let unused = {read(1)}; sum(k in 0..3, {read(2)} * k) + {e} * {let n = 3; read(n)});
        assert_eq!(e, 10);
        value
    };
    assert_eq!(real!(if { read(4) } < 0 { { read(5) } } else { 0 } < { read(6) }), Ok(true));
    assert_eq!((value, log.take()), (Real::from(36), vec![1, 2, 3, 4, 5, 6]));
}

#[test]
fn a_formula_is_one_allocation_and_a_lone_variable_none() {
    let x = Real::from(2).sqrt();
    assert_eq!(allocations(|| drop(real!(sin(x) / cos(x) + pi * sqrt(3) * x - 1))), 1);
    assert_eq!(allocations(|| drop(real!(x))), 0);
}

#[test]
fn constant_parts_are_precomputed() {
    let x = 1;
    let folded = real!(<digits = 300> x + sum(k in 1..=50, sin(k)));
    let lazy = real!(x + sum(k in x..=50, sin(k)));
    assert!(steps(|| folded.to_decimal(300)) <= 3);
    assert!(steps(|| lazy.to_decimal(300)) > 50);
    assert_eq!(folded.to_decimal(600), lazy.to_decimal(600));
    assert_eq!(real!(x * sqrt(2) * sqrt(8) == 4), Ok(true));
    assert_eq!(real!(e ^ x == e), Ok(true));
}

#[test]
fn a_constant_without_a_value_waits_in_code_that_may_not_run() {
    let branch = |x: i32| real!(<i32> if x > 0 { x } else { ln(0) });
    let series = |n: i32| real!(<i32> sum(k in 0..n, k + 1/0));
    assert_eq!((branch(1), series(0)), (Ok(1), Ok(0)));
    assert_eq!([kind(branch(0)), kind(series(1))], [Some(ErrorKind::Undefined); 2]);
    assert_eq!(real!(if 1 < 2 { u8::MAX } else { 1 / 0 }), 255);
}

#[test]
fn loops_keep_their_scopes() {
    let n = 3;
    assert_eq!(real!(sum(j in 0..n, sum(k in 0..=j, 2 * k + sum(m in 0..4, m))) + 2), 46);
    assert_eq!(real!(let x = n; sum(k in 0..x - 3, x * x) + x * x), 9);
}

#[test]
fn typed_results_report_their_errors() {
    let (x, huge) = (Real::from(300), 1e300);
    assert_eq!(real!(<u8, round = floor> x / 7), Ok(42));
    assert_eq!(real!(<[f32; 2]> x + 2^-40), Ok([300.0, 2_f32.powi(-40)]));
    assert_eq!(real!(<f64> huge * huge), Ok(f64::INFINITY));
    assert_eq!(kind(real!(<u8> x)), Some(ErrorKind::Limit));
    assert_eq!(kind(real!(<[f64; 2], round = trunc> huge * huge)), Some(ErrorKind::Limit));
    assert_eq!(kind(real!(sqrt(-x) < 1)), Some(ErrorKind::Undefined));
}
