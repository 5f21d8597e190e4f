//! The forms in which an answer can be written.

use real_core::Ieee;
use real_core::drivers::Format;
use real_core::support::half_bits_of;
use real_core::syntax::Kind;
use real_dsl::{Error, Question, Rounding};

/// With no length given, an answer is about as accurate as this many decimal digits.
const USUAL_DIGITS: usize = 20;

#[derive(Clone, Copy)]
pub struct Style {
    pub form: Form,
    pub rounding: Rounding,
}

impl Style {
    /// The style for a formula of this kind.
    pub fn of(self, kind: Kind) -> Style {
        if kind == Kind::Condition { Style { form: Form::Truth, ..self } } else { self }
    }
}

impl Default for Style {
    fn default() -> Style {
        Style { form: Form::Short { base: 10 }, rounding: Rounding::default() }
    }
}

#[derive(Clone, Copy)]
pub enum Form {
    /// In full if it is exact and short, otherwise marked as rounded.
    Short {
        base: u32,
    },
    Rounded(Length),
    Enclosure(Length),
    Fraction,
    /// A machine type, by the function that writes an answer in it, and its format if a fit's
    /// coefficients can have it.
    Machine(fn(&Question) -> Result<String, Error>, Option<Format>),
    /// A comparison's 1 or 0, as `true` or `false`.
    Truth,
}

#[derive(Clone, Copy)]
pub enum Length {
    Places { places: usize, base: u32 },
    Digits(usize),
}

impl Length {
    pub fn usual(base: u32) -> Length {
        let places = (USUAL_DIGITS as f64 / f64::from(base).log10()).ceil() as usize;
        if base == 10 { Length::Digits(USUAL_DIGITS) } else { Length::Places { places, base } }
    }

    pub fn base(self) -> u32 {
        match self {
            Length::Places { base, .. } => base,
            Length::Digits(_) => 10,
        }
    }
}

pub const F64: Form =
    Form::Machine(|question| Ok(format!("{:?}", question.to_f64()?)), Some(Format::Double));

macro_rules! machine_types {
    ($($integer:ident)*) => {
        &[
            ("f64", F64),
            ("f32", Form::Machine(|question| Ok(format!("{:?}", question.to_f32()?)), Some(Format::Single))),
            ("f16_bits", Form::Machine(|question| Ok(half_bits_of(question, Ieee::F16)?.to_string()), None)),
            ("bf16_bits", Form::Machine(|question| Ok(half_bits_of(question, Ieee::BF16)?.to_string()), None)),
            $((
                stringify!($integer),
                Form::Machine(
                    |question| Ok(question.to_integer::<$integer>()?.to_string()),
                    Some(Format::Whole($integer::MIN as i128, $integer::MAX as u128)),
                ),
            ),)*
        ]
    };
}

/// What `--to` takes.
pub const MACHINE_TYPES: &[(&str, Form)] =
    machine_types!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
