//! Reads a literal and its suffix from the text as it was written, so that no digit is lost.

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::hints;
use super::token::{quoted, shortened};
use crate::error::{Error, Result};
use crate::functions::Function;
use crate::ir::{Draft, Operation, Register};
use crate::limbs::{self, Int};
use crate::limits::past_exponent_limit;

/// An exponent with more digits than this is far past the range of values.
const MAX_EXPONENT_DIGITS: usize = 100;
const MACHINE_SUFFIXES: [&str; 16] = [
    "f16", "f32", "f64", "f128", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32",
    "u64", "u128", "usize",
];

/// What a literal's suffix says about it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Suffix {
    Degrees,
    Radians,
    Real,
    Integer,
    Rational,
    PowHalf,
}

impl Suffix {
    const SPELLINGS: [(&str, Suffix); 6] = [
        ("_deg", Suffix::Degrees),
        ("_rad", Suffix::Radians),
        ("_r", Suffix::Real),
        ("_integer", Suffix::Integer),
        ("_rational", Suffix::Rational),
        ("_pow_half", Suffix::PowHalf),
    ];

    /// Splits a literal's text into the number and one of our suffixes, if it ends in one.
    pub fn split(text: &str) -> (&str, Option<Suffix>) {
        let strip =
            |&(spelling, suffix)| Some((text.strip_suffix::<&str>(spelling)?, Some(suffix)));
        Suffix::SPELLINGS.iter().find_map(strip).unwrap_or((text, None))
    }
}

/// `digits` × `radix`^`exponent`. Text with a point leaves no factor of the radix in `digits`.
#[derive(Clone, Debug)]
struct Numeral {
    digits: BigInt,
    /// 2 for a hexadecimal float, otherwise 10.
    radix: u8,
    exponent: BigInt,
}

/// A valid literal.
#[derive(Clone, Debug)]
pub struct Number {
    numerator: Numeral,
    /// Only quoted text can be a fraction.
    denominator: Option<Numeral>,
    suffix: Option<Suffix>,
}

impl Number {
    /// Reads a literal and checks that it is what its suffix says.
    pub fn parse(text: &str) -> Result<Number> {
        let (body, suffix) = Suffix::split(text);
        let number = match body.strip_prefix('"').and_then(|body| body.strip_suffix('"')) {
            Some(inner) if suffix.is_some() => Number::parse_quoted(inner, suffix)?,
            _ if body.starts_with('"') => {
                return Err(Error::syntax(format!("{} is not a number", quoted(text)))
                    .with_help("a number in quotes needs a suffix, as in `\"1e-30\"_r`"));
            }
            _ => Number { numerator: Numeral::parse(body)?, denominator: None, suffix },
        };
        let shown = shortened(body.trim_matches('"'));
        match suffix {
            Some(Suffix::Integer) if !number.is_whole() => {
                Err(Error::syntax(format!("{shown} is not an integer"))
                    .with_help("use `_rational` or `_r` for a fraction"))
            }
            Some(Suffix::PowHalf) if number.power_of_half().is_none() => {
                Err(Error::syntax(format!("{shown} is not a power of one half"))
                    .with_help(number.nearest_powers_of_half()))
            }
            _ => Ok(number),
        }
    }

    fn parse_quoted(text: &str, suffix: Option<Suffix>) -> Result<Number> {
        let signed = |text: &str| {
            let text = text.trim();
            let mut number = Numeral::parse(text.strip_prefix(['-', '+']).unwrap_or(text))?;
            if text.starts_with('-') {
                number.digits = -number.digits;
            }
            Ok::<_, Error>(number)
        };
        let (numerator, denominator) = match text.split_once('/') {
            Some((above, below)) => (signed(above)?, Some(signed(below)?)),
            None => (signed(text)?, None),
        };
        if denominator.as_ref().is_some_and(|below| below.digits.is_zero()) {
            return Err(Error::syntax(format!("{} has the denominator 0", quoted(text))));
        } else if denominator.is_some() && matches!(suffix, Some(Suffix::Integer | Suffix::PowHalf))
        {
            return Err(Error::syntax(format!("{} is a fraction", quoted(text)))
                .with_help("write it without `/`, or use `_rational`"));
        }
        Ok(Number { numerator, denominator, suffix })
    }

    pub(super) fn has_hexadecimal_float(&self) -> bool {
        self.denominator.iter().chain([&self.numerator]).any(Numeral::is_hexadecimal_float)
    }

    /// Adds the code for its value.
    pub(super) fn write(&self, draft: &mut Draft) -> Register {
        let mut value = self.numerator.write(draft);
        if let Some(denominator) = &self.denominator {
            let denominator = denominator.write(draft);
            value = draft.apply(Function::Div, &[value, denominator]);
        }
        match self.suffix {
            Some(Suffix::Degrees) => draft.apply(Function::Deg, &[value]),
            _ => value,
        }
    }

    fn is_whole(&self) -> bool {
        !self.numerator.exponent.is_negative()
    }

    /// The whole n ≥ 1 for which this number is 0.5ⁿ.
    pub fn power_of_half(&self) -> Option<u64> {
        // 0.5^n = 5^n × 10^-n, and 5^n does not end in a zero. It has more than 2n bits.
        let Numeral { digits, exponent, .. } = &self.numerator;
        if self.numerator.is_hexadecimal_float() {
            return (-exponent).to_u64().filter(|&n| n >= 1 && digits.is_one());
        }
        let n = (-exponent).to_u64().filter(|&n| n >= 1 && n <= digits.bits() / 2)?;
        (self.denominator.is_none() && Int::from(digits) == Int::from(5_u64).pow(n)).then_some(n)
    }

    fn nearest_powers_of_half(&self) -> String {
        const LONGEST_SHOWN: f64 = 60.0;
        let Numeral { digits, radix, exponent } = &self.numerator;
        let value: f64 = match digits.bits() {
            0..=4000 if *radix == 10 => format!("{digits}e{exponent}").parse().unwrap_or(0.0),
            _ => 0.0,
        };
        let written =
            |n: usize| format!("0.{:0>n$}", BigUint::from(5_u8).pow(n as u32).to_string());
        match -value.log2() {
            n if n <= 1.0 => "`_pow_half` takes 0.5, 0.25, 0.125 and so on".into(),
            n if n.fract() == 0.0 && n < LONGEST_SHOWN => {
                format!("the nearest is {}", written(n as usize))
            }
            n if n < LONGEST_SHOWN => {
                format!("the nearest are {} and {}", written(n as usize), written(n as usize + 1))
            }
            _ => "write every digit of 0.5^n, for a whole n of at least 1".into(),
        }
    }
}

impl Numeral {
    fn parse(text: &str) -> Result<Numeral> {
        let radix = match text.get(..2) {
            Some("0x" | "0X") => 16,
            Some("0o" | "0O") => 8,
            Some("0b" | "0B") => 2,
            _ => return Numeral::parse_base_ten(text),
        };
        let (digits, rest) = take_digits(&text[2..], radix);
        match BigUint::parse_bytes(&digits, radix) {
            Some(value) if rest.is_empty() => {
                Ok(Numeral { digits: value.into(), radix: 10, exponent: BigInt::ZERO })
            }
            _ if radix == 16 && rest.starts_with(['.', 'p', 'P']) => {
                Numeral::parse_hexadecimal_float(text)
            }
            _ if MACHINE_SUFFIXES.contains(&rest) => Err(malformed(text, rest)),
            _ => Err(Error::syntax(format!("{} is not a number in base {radix}", quoted(text)))),
        }
    }

    fn parse_base_ten(text: &str) -> Result<Numeral> {
        let (digits, places, rest) = take_mantissa(text, 10);
        let (power, rest) = take_exponent(rest, ['e', 'E'])?.unwrap_or((BigInt::ZERO, rest));
        let mut exponent = power - places;
        if digits.is_empty() || !rest.is_empty() {
            return Err(malformed(text, rest));
        }
        let Some(last) = digits.iter().rposition(|&digit| digit != b'0') else {
            return Ok(Numeral { digits: BigInt::ZERO, radix: 10, exponent: BigInt::ZERO });
        };
        exponent += digits.len() - 1 - last;
        let digits = Int::from_magnitude(limbs::from_decimal(&digits[..=last])).to_bigint();
        Ok(Numeral { digits, radix: 10, exponent })
    }

    /// C's `0x1.8p-3`, whose exponent is a decimal power of two.
    fn parse_hexadecimal_float(text: &str) -> Result<Numeral> {
        let (digits, places, rest) = take_mantissa(&text[2..], 16);
        let (Some(digits), Some((power, ""))) =
            (BigInt::parse_bytes(&digits, 16), take_exponent(rest, ['p', 'P'])?)
        else {
            return Err(Error::syntax(format!("{} is not a hexadecimal float", quoted(text)))
                .with_help("write one with its power of two, as in `0x1.8p-3`"));
        };
        let exponent = digits.trailing_zeros().map(|zeros| power - 4 * places + zeros);
        let digits = &digits >> digits.trailing_zeros().unwrap_or(0);
        Ok(Numeral { digits, radix: 2, exponent: exponent.unwrap_or_default() })
    }

    fn is_hexadecimal_float(&self) -> bool {
        self.radix == 2
    }

    /// A power of the radix stays a formula, since `1e1000000000` is short only that way.
    fn write(&self, draft: &mut Draft) -> Register {
        if let Some((numerator, denominator)) = self.to_small() {
            return draft.push(Operation::Small(numerator, denominator), &[]);
        } else if self.exponent.is_zero() {
            return draft.integer(&self.digits);
        }
        let power = [draft.integer(&self.radix.into()), draft.integer(&self.exponent)];
        let scale = draft.apply(Function::Pow, &power);
        if self.digits.is_one() {
            return scale;
        }
        let digits = draft.integer(&self.digits);
        draft.apply(Function::Mul, &[digits, scale])
    }

    /// The numerator and denominator, if they are machine words.
    fn to_small(&self) -> Option<(i64, u32)> {
        let (digits, exponent) = (self.digits.to_i64()?, self.exponent.to_i32()?);
        if exponent >= 0 {
            Some((
                digits.checked_mul(i64::from(self.radix).checked_pow(exponent as u32)?)?,
                u32::one(),
            ))
        } else {
            let denominator = i64::from(self.radix).checked_pow(exponent.unsigned_abs())?;
            let common = num_integer::gcd(digits.checked_abs()?, denominator);
            Some((digits / common, u32::try_from(denominator / common).ok()?))
        }
    }
}

/// The leading digits without their underscores, and the text after them.
fn take_digits(text: &str, radix: u32) -> (Vec<u8>, &str) {
    let end = text.find(|c: char| c != '_' && !c.is_digit(radix)).unwrap_or(text.len());
    (text[..end].bytes().filter(|&byte| byte != b'_').collect(), &text[end..])
}

/// The digits on both sides of any point, how many are after it, and the text that follows.
fn take_mantissa(text: &str, radix: u32) -> (Vec<u8>, usize, &str) {
    let (mut digits, rest) = take_digits(text, radix);
    let (fraction, rest) =
        rest.strip_prefix('.').map_or((Vec::new(), rest), |after| take_digits(after, radix));
    digits.extend(&fraction);
    (digits, fraction.len(), rest)
}

/// The exponent after one of these marks, if there is one, and the text that follows.
fn take_exponent(text: &str, marks: [char; 2]) -> Result<Option<(BigInt, &str)>> {
    let Some(signed) = text.strip_prefix(marks) else { return Ok(None) };
    let (power, after) = take_digits(signed.strip_prefix(['+', '-']).unwrap_or(signed), 10);
    let significant = power.iter().skip_while(|&&digit| digit == b'0').count();
    if significant > MAX_EXPONENT_DIGITS {
        return Err(past_exponent_limit("the literal"));
    }
    let sign = if signed.starts_with('-') { Sign::Minus } else { Sign::Plus };
    let size = BigUint::parse_bytes(&power[power.len() - significant..], 10).unwrap_or_default();
    Ok((!power.is_empty()).then(|| (BigInt::from_biguint(sign, size), after)))
}

/// The error for a literal that goes wrong where `rest` starts.
fn malformed(text: &str, rest: &str) -> Error {
    let start = &text[..text.len() - rest.len()];
    let number = shortened(start.trim_end_matches('_'));
    let error = Error::syntax(format!("{} is not a number", quoted(text)));
    if number.is_empty() || !rest.starts_with(char::is_alphabetic) {
        error
    } else if MACHINE_SUFFIXES.contains(&rest) {
        Error::syntax(format!("{} has a machine type's suffix", quoted(text)))
            .with_help(format!("numbers in a formula are exact: write `{number}`"))
    } else if rest == "r" {
        error.with_help(format!("write `{number}_r` for the suffix, or `{number} * r` to multiply"))
    } else if Suffix::SPELLINGS.iter().any(|(spelling, _)| spelling[1..] == *rest) {
        error.with_help(format!("a suffix starts with an underscore: write `{number}_{rest}`"))
    } else if start.ends_with('_') {
        Error::syntax(format!("unknown suffix {}", quoted(&format!("_{rest}")))).with_help(
            "the suffixes are `_deg`, `_rad`, `_r`, `_integer`, `_rational` and `_pow_half`",
        )
    } else {
        error.with_any_help(hints::for_glued(&number, rest))
    }
}
