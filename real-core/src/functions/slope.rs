//! Estimates of log₂ of the size of a function's derivative. They only guide the choice of precision.

/// Estimates of log₂ of the size of a function's argument and of its value.
#[derive(Clone, Copy)]
pub(crate) struct Sizes {
    pub argument: f64,
    pub value: f64,
}

/// log₂ |1 − v²| from log₂ |v|, kept within what a machine float can tell.
fn distance_from_one(size: f64) -> f64 {
    if size > 30.0 { 2.0 * size } else { (1.0 - (2.0 * size).exp2()).abs().log2().max(-52.0) }
}

/// log₂ (1 + v²) from log₂ |v|.
fn one_plus_square(size: f64) -> f64 {
    if size > 30.0 { 2.0 * size } else { (1.0 + (2.0 * size).exp2()).log2() }
}

/// For a whole argument, which has no error.
pub fn none(_: Sizes) -> f64 {
    f64::NEG_INFINITY
}

pub fn one(_: Sizes) -> f64 {
    0.0
}

pub fn value(at: Sizes) -> f64 {
    at.value
}

pub fn value_or_one(at: Sizes) -> f64 {
    one_plus_square(at.value) / 2.0
}

pub fn inverse(at: Sizes) -> f64 {
    -at.argument
}

pub fn ratio(at: Sizes) -> f64 {
    at.value - at.argument
}

pub fn wave(at: Sizes) -> f64 {
    (distance_from_one(at.value.min(0.0)) / 2.0).max(-8.0)
}

pub fn tangent(at: Sizes) -> f64 {
    one_plus_square(at.value)
}

pub fn flattening(at: Sizes) -> f64 {
    -one_plus_square(at.argument)
}

pub fn arc(at: Sizes) -> f64 {
    arc_squared(at) / 2.0
}

pub fn arc_squared(at: Sizes) -> f64 {
    -distance_from_one(at.argument)
}
