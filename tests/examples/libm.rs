//! The examples in `examples/libm`.

#[path = "../../examples/libm/cordic.rs"]
mod cordic;
#[path = "../../examples/libm/exp_f32.rs"]
mod exp_f32;
#[path = "../../examples/libm/ln2_split.rs"]
mod ln2_split;
#[path = "../../examples/libm/log_table.rs"]
mod log_table;
#[path = "../../examples/libm/powers_of_ten.rs"]
mod powers_of_ten;
#[path = "../../examples/libm/ulps.rs"]
mod ulps;

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use real_dsl::BigRational;

fn fraction(x: impl Into<f64>) -> BigRational {
    BigRational::from_float(x.into()).unwrap()
}

#[test]
fn cordic() {
    let fixed = |x: f64| (x * f64::from(1 << 30)).round() as i32;
    assert!((0..30).map(|k| fixed(0.5_f64.powi(k).atan())).eq(cordic::ANGLES));
    assert_eq!(cordic::START, fixed(0.607_252_935_008_881_3));
    let (sin, cos) = cordic::sin_cos(fixed(1.0));
    assert!(sin.abs_diff(fixed(1_f64.sin())) < 16 && cos.abs_diff(fixed(1_f64.cos())) < 16);
    cordic::main();
}

/// The example holds its own error to 0.55 ulps.
#[test]
fn exp_f32() {
    assert_eq!(exp_f32::main(), Ok(()));
}

#[test]
fn ln2_split() {
    // ln 2 is the sum of 1/(k·2^k).
    let term = |k: u32| BigRational::new(1.into(), BigInt::from(k) << k);
    let ln_2: BigRational = (1..160).map(term).sum();
    let left_by = |high: f64| (&ln_2 - fraction(high)).to_f64().unwrap();
    assert_eq!(ln2_split::LN_2, [std::f64::consts::LN_2, left_by(std::f64::consts::LN_2)]);
    assert_eq!(ln2_split::LN_2_HIGH.to_bits(), std::f64::consts::LN_2.to_bits() >> 21 << 21);
    assert_eq!(ln2_split::LN_2_LOW, left_by(ln2_split::LN_2_HIGH));
    ln2_split::main();
}

#[test]
fn log_table() {
    // In fixed point, ln c = 2·atanh(t) with t = (c − 1)/(c + 1), which is below 1/3.
    const BITS: u32 = 160;
    let one = BigRational::from(BigInt::from(1) << BITS);
    for (i, (inverse, ln_c)) in (0..128_u8).zip(log_table::TABLE) {
        assert_eq!(inverse, 256.0 / (257.0 + 2.0 * f64::from(i)));
        let t = (fraction(1) - fraction(inverse)) / (fraction(1) + fraction(inverse));
        let t = (t * &one).to_integer();
        let powers =
            std::iter::successors(Some(t.clone()), |last| Some((last * &t * &t) >> (2 * BITS)));
        let atanh: BigInt = powers.zip((1..120).step_by(2)).map(|(power, k)| power / k).sum();
        assert_eq!(Some(ln_c), (BigRational::from(atanh * 2) / &one).to_f64());
        let x = 1.0 + f64::from(i) / 128.0;
        assert!((log_table::ln(x) - x.ln()).abs() < 1e-15);
    }
    log_table::main();
}

#[test]
fn powers_of_ten() {
    for (decimal, power) in (-348..).step_by(8).zip(powers_of_ten::POWERS) {
        let exact = fraction(10).pow(decimal.into()) / fraction(2).pow(power.binary.into());
        assert_eq!(exact.round().to_integer(), power.significand.into());
        assert_eq!((power.decimal, power.significand.leading_zeros()), (decimal, 0));
    }
    powers_of_ten::main();
}

/// For x = 2^-26, sin x is below x by x³/6, and the gap just below x is 2^-79: that is 1/3 ulp.
#[test]
fn ulps() {
    let x = 2_f64.powi(-26);
    assert!((ulps::error_in_ulps(x, x).unwrap() - 1.0 / 3.0).abs() < 1e-15);
    assert_eq!(ulps::main(), Ok(()));
}
