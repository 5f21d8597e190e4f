//! The modes of rounding and the formats of floats, which serve every layer.

/// Which neighbour to take when an answer cannot be written exactly.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rounding {
    /// The nearer one, and the even one in a tie.
    #[default]
    Nearest,
    /// The nearer one, and the one farther from zero in a tie.
    Away,
    /// The lower one.
    Floor,
    /// The upper one.
    Ceil,
    /// The one nearer to zero.
    Trunc,
}

/// Each mode under the name that users write. The default is first.
pub const ROUNDING_NAMES: [(&str, Rounding); 5] = [
    ("nearest", Rounding::Nearest),
    ("away", Rounding::Away),
    ("floor", Rounding::Floor),
    ("ceil", Rounding::Ceil),
    ("trunc", Rounding::Trunc),
];

impl Rounding {
    /// Whether the result changes at halves, where the other modes change at whole numbers.
    pub(crate) fn is_to_nearest(self) -> bool {
        matches!(self, Rounding::Nearest | Rounding::Away)
    }
}

/// An IEEE 754 binary format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ieee {
    /// All its bits.
    pub width: u32,
    /// Its significant bits, with the hidden one.
    pub digits: u32,
}

#[allow(missing_docs)]
impl Ieee {
    pub const F64: Ieee = Ieee { width: 64, digits: f64::MANTISSA_DIGITS };
    pub const F32: Ieee = Ieee { width: 32, digits: f32::MANTISSA_DIGITS };
    pub const F16: Ieee = Ieee { width: 16, digits: 11 };
    pub const BF16: Ieee = Ieee { width: 16, digits: 8 };

    /// Every finite value is below 2 to this power.
    pub fn overflow_exponent(self) -> i64 {
        1 << (self.width - self.digits - 1)
    }
}
