//! Rounds a number to a machine type: an integer, a float, or several floats that add up to it.

use std::fmt::LowerExp;

use crate::error::{Error, Result};
use crate::floats::Twofold;
use crate::graph::Value;
use crate::real::{Question, Real, integer_types};
use crate::{Ieee, Rounding};

/// A machine type that a formula can be rounded to.
pub trait Primitive: Sized {
    /// The answer to the question.
    fn answer(question: &Question) -> Result<Self>;

    /// The rounded number, if the estimate proves it and it is in range.
    fn from_estimate(estimate: Twofold, rounding: Rounding) -> Option<Self>;
}

/// A float type, whose values can be the parts of a longer number.
pub trait FloatPart: Primitive + Copy + Default + Into<f64> + LowerExp {
    /// The largest finite value.
    const LARGEST: Self;
}

macro_rules! integers {
    ($($integer:ty)*) => {$(
        impl Primitive for $integer {
            fn answer(question: &Question) -> Result<Self> {
                question.to_integer()
            }

            #[inline]
            fn from_estimate(estimate: Twofold, rounding: Rounding) -> Option<Self> {
                Self::try_from(estimate.to_whole(rounding)?).ok()
            }
        }
    )*};
}
integer_types!(integers);

macro_rules! floats {
    ($($float:ident $method:ident $format:ident),*) => {$(
        impl Primitive for $float {
            fn answer(question: &Question) -> Result<Self> {
                question.$method()
            }

            #[inline]
            fn from_estimate(estimate: Twofold, rounding: Rounding) -> Option<Self> {
                let past_the_range = || estimate.to_bits(Ieee::$format, rounding);
                estimate.$method(rounding).or_else(|| Some($float::from_bits(past_the_range()? as _)))
            }
        }

        impl FloatPart for $float {
            const LARGEST: Self = $float::MAX;
        }
    )*};
}
floats!(f32 to_f32 F32, f64 to_f64 F64);

/// The number, rounded once.
pub fn rounded<T: Primitive>(number: &Real, rounding: Rounding) -> Result<T> {
    T::answer(&number.ask().rounding(rounding))
}

/// The bits of the answer in a float format of 16 bits.
pub fn half_bits_of(question: &Question, format: Ieee) -> Result<u16> {
    Ok(question.answer(|rounder| rounder.float_bits(format))? as u16)
}

/// The same, for a number rounded once.
pub fn half_bits(number: &Real, format: Ieee, rounding: Rounding) -> Result<u16> {
    half_bits_of(&number.ask().rounding(rounding), format)
}

/// The number as floats, each the rounding of what the earlier ones left.
pub fn parts<T: FloatPart, const N: usize>(number: &Real, rounding: Rounding) -> Result<[T; N]> {
    let mut parts = [T::default(); N];
    match split(&number.ask().rounding(rounding), &mut parts)? {
        true => Ok(parts),
        false => Err(Error::limit(format!(
            "the value is outside the range of {}",
            std::any::type_name::<T>()
        ))),
    }
}

/// Fills in the parts, and tells whether the number is within their type's range.
pub fn split<T: FloatPart>(question: &Question, parts: &mut [T]) -> Result<bool> {
    let answer = |number: &Real| T::answer(&Question { number, ..question.clone() });
    let Some((first, later)) = parts.split_first_mut() else { return Ok(true) };
    *first = answer(question.number)?;
    let (mut last, largest): (f64, f64) = ((*first).into(), T::LARGEST.into());
    // Rounding towards zero stops at the largest float, but half of the number shows the overflow.
    if last.abs() >= largest && answer(&(question.number / 2))?.into().abs() > largest / 2.0 {
        return Ok(false);
    }
    let mut left = question.number.clone();
    for at in 0..later.len() {
        left -= Real(Value::from_float(last));
        later[at] = answer(&left)?;
        last = later[at].into();
        if last == 0.0 {
            // Nothing more is taken away, so every later part is the same.
            let zero = later[at];
            later[at..].fill(zero);
            break;
        }
    }
    Ok(true)
}
