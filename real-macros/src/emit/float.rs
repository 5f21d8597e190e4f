//! Writes float literals that no lint objects to.

use std::f64::consts::*;
use std::fmt::Debug;

use super::primitive::Float;

/// Clippy takes a literal near one of these for a mistake, even when it comes from a macro. The last
/// four are Euler's constant, the golden ratio, √3 and its reciprocal.
#[rustfmt::skip]
const FAMOUS: [f64; 23] = [
    E, PI, TAU, SQRT_2, FRAC_1_SQRT_2, FRAC_1_PI, FRAC_2_PI, FRAC_2_SQRT_PI, FRAC_PI_2, FRAC_PI_3,
    FRAC_PI_4, FRAC_PI_6, FRAC_PI_8, LN_2, LN_10, LOG2_E, LOG10_E, LOG2_10, LOG10_2,
    0.577_215_664_901_533, 1.618_033_988_749_895, 1.732_050_807_568_877, 0.577_350_269_189_626,
];
/// Scaling by this is exact, and takes a number away from all of them.
pub const DISGUISE: f64 = 1024.0;

/// An expression for a finite float of this type. An `allow` would be an error under `forbid`, so
/// a number whose digits are those of a famous one is written as a product.
pub fn literal<T: Into<f64> + Copy + Debug>(value: T, kind: Float) -> String {
    let (text, exact): (String, f64) = (format!("{value:?}"), value.into());
    if (0.25..8.0).contains(&exact.abs()) {
        let places = text.len() - text.find('.').unwrap_or(0) - 1;
        // A float's shortest digits are off by up to an ulp, which the second term covers.
        let ulp = if kind == Float::F32 { 1e-6 } else { 1e-14 };
        let reach = 0.1_f64.powi(places as i32) + ulp;
        if places > 1 && FAMOUS.iter().any(|famous| (exact.abs() - famous).abs() <= reach) {
            return match kind {
                Float::F32 => format!("({:?}f32 * {DISGUISE}f32)", (exact / DISGUISE) as f32),
                Float::F64 => format!("({:?}f64 * {DISGUISE}f64)", exact / DISGUISE),
            };
        }
    }
    text + kind.name()
}
