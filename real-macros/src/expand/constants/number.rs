//! Rust's primitive numbers, with its casts and its integer arithmetic.
//!
//! Arithmetic is exact here. Where Rust's would overflow, the const does not compile.

use real_core::BigInt;

use crate::emit::primitive::{Float, Integer};
use crate::parse::consts::Const;

#[derive(Clone, Copy)]
pub enum Type {
    Integer(Integer),
    Float(Float),
}

#[derive(Clone)]
pub enum RustNumber {
    /// A literal has no type until something gives it one.
    Integer(BigInt, Option<Integer>),
    Float(f64, Float),
}

/// The value of a const that can be read.
#[derive(Clone)]
pub struct Known {
    pub kind: Type,
    pub elements: Vec<RustNumber>,
    pub is_array: bool,
}

impl Type {
    pub fn named(name: &str) -> Option<Type> {
        Integer::named(name).map(Type::Integer).or(Float::named(name).map(Type::Float))
    }
}

/// The number of the type that has the same low bits.
fn wrapped(value: &BigInt, integer: Integer) -> BigInt {
    let least = BigInt::from(integer.least);
    ((value - &least) & (integer.most - &least)) + least
}

impl RustNumber {
    /// A literal's digits and suffix, where its context expects this type.
    pub fn literal(literal: &syn::Lit, expected: Option<Type>) -> Option<RustNumber> {
        let (digits, suffix, is_float) = match literal {
            syn::Lit::Int(own) => (own.base10_digits(), own.suffix(), false),
            syn::Lit::Float(own) => (own.base10_digits(), own.suffix(), true),
            _ => return None,
        };
        let own = if suffix.is_empty() { None } else { Some(Type::named(suffix)?) };
        let float = match (own, expected) {
            (Some(Type::Float(float)), _) => float,
            (None, Some(Type::Float(float))) if is_float => float,
            _ if is_float => Float::F64,
            (Some(Type::Integer(integer)), _) | (_, Some(Type::Integer(integer))) => {
                return Some(RustNumber::Integer(digits.parse().ok()?, Some(integer)));
            }
            _ => return Some(RustNumber::Integer(digits.parse().ok()?, None)),
        };
        let value = match float {
            Float::F32 => digits.parse::<f32>().ok()?.into(),
            Float::F64 => digits.parse().ok()?,
        };
        Some(RustNumber::Float(value, float))
    }

    /// This number as a value of the type, if it is one.
    pub fn of_type(self, kind: Type) -> Option<RustNumber> {
        match (&self, kind) {
            (RustNumber::Integer(value, _), Type::Integer(integer))
                if wrapped(value, integer) == *value =>
            {
                Some(RustNumber::Integer(value.clone(), Some(integer)))
            }
            (&RustNumber::Float(value, own), Type::Float(float))
                if own == float && value.is_finite() =>
            {
                Some(self)
            }
            _ => None,
        }
    }

    pub fn cast(self, kind: Type) -> Option<RustNumber> {
        Some(match (self, kind) {
            (RustNumber::Integer(value, _), Type::Integer(to)) => {
                RustNumber::Integer(wrapped(&value, to), Some(to))
            }
            (RustNumber::Integer(value, _), Type::Float(to)) => {
                let size = u128::try_from(value.magnitude()).ok()?;
                let size = if to == Float::F32 { (size as f32).into() } else { size as f64 };
                RustNumber::Float(if value < BigInt::ZERO { -size } else { size }, to)
            }
            (RustNumber::Float(value, _), Type::Integer(to)) => {
                let whole = match value < 0.0 {
                    true => (value as i128).max(to.least).into(),
                    false => (value as u128).min(to.most).into(),
                };
                RustNumber::Integer(whole, Some(to))
            }
            (RustNumber::Float(value, _), Type::Float(to)) => {
                RustNumber::Float(if to == Float::F32 { (value as f32).into() } else { value }, to)
            }
        })
    }

    pub fn unary(self, operator: &str) -> Option<RustNumber> {
        Some(match (operator, self) {
            ("-", RustNumber::Float(value, kind)) => RustNumber::Float(-value, kind),
            ("-", RustNumber::Integer(value, kind)) => RustNumber::Integer(-value, kind),
            ("!", RustNumber::Integer(value, kind)) => {
                RustNumber::Integer(wrapped(&!value, or_default(kind)?), kind)
            }
            _ => return None,
        })
    }

    pub fn binary(self, operator: &str, other: RustNumber) -> Option<RustNumber> {
        let (RustNumber::Integer(x, own), RustNumber::Integer(y, others)) = (self, other) else {
            return None;
        };
        let (kind, is_zero) = (own.or(others), y == BigInt::ZERO);
        let places = || u8::try_from(&y).ok();
        let (value, kind) = match operator {
            "+" => (x + y, kind),
            "-" => (x - y, kind),
            "*" => (x * y, kind),
            "/" if !is_zero => (x / y, kind),
            "%" if !is_zero => (x % y, kind),
            "&" => (x & y, kind),
            "|" => (x | y, kind),
            "^" => (x ^ y, kind),
            "<<" => (wrapped(&(x << places()?), or_default(own)?), own),
            ">>" => (x >> places()?, own),
            _ => return None,
        };
        (value.bits() <= u128::BITS.into()).then_some(RustNumber::Integer(value, kind))
    }

    pub fn kind(&self) -> Option<Type> {
        match *self {
            RustNumber::Integer(_, kind) => kind.map(Type::Integer),
            RustNumber::Float(_, kind) => Some(Type::Float(kind)),
        }
    }

    pub fn count(&self) -> Option<usize> {
        match self {
            RustNumber::Integer(value, _) => usize::try_from(value).ok(),
            RustNumber::Float(..) => None,
        }
    }
}

/// The type of an integer that nothing has given one.
fn or_default(kind: Option<Integer>) -> Option<Integer> {
    kind.or(Integer::named("i32"))
}

impl Known {
    pub fn named(self, path: String) -> Const {
        let kind = match self.kind {
            Type::Integer(integer) => integer.name,
            Type::Float(float) => float.name(),
        };
        let text = |element| match element {
            RustNumber::Integer(value, _) => value.to_string(),
            RustNumber::Float(value, Float::F32) => (value as f32).to_bits().to_string(),
            RustNumber::Float(value, Float::F64) => value.to_bits().to_string(),
        };
        let elements = self.elements.into_iter().map(text).collect();
        Const { path, kind: kind.into(), elements, is_array: self.is_array }
    }
}
