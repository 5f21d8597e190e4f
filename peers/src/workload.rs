//! What is timed.

use std::fmt;

use clap::ValueEnum;

use self::Workload::*;

/// The argument of a cold run.
pub const FIRST_K: u64 = 2;

/// Warm runs cycle through these non-squares, so that no result can be reused.
pub const WARM_KS: [u64; 16] = [3, 5, 6, 7, 8, 10, 11, 12, 13, 14, 15, 17, 18, 19, 20, 21];

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Workload {
    /// sqrt(k)
    Sqrt,
    /// sqrt(k) / (1 + sqrt(k))
    Div,
    /// root(1 + sqrt(k), 5)
    Root5,
    /// exp(sqrt(k))
    Exp,
    /// ln(1 + sqrt(k))
    Ln,
    /// sin(sqrt(k))
    Sin,
    /// atan(sqrt(k))
    Atan,
    /// pi, from empty caches
    Pi,
    /// e, from empty caches
    E,
    /// gamma(x)
    Gamma,
    /// lgamma(x)
    Lgamma,
    /// digamma(x)
    Digamma,
    /// erf(x)
    Erf,
    /// erfc(x)
    Erfc,
    /// erfinv(x / 5)
    Erfinv,
    /// zeta(x)
    Zeta,
    /// besselj(1, x)
    Besselj,
    /// bessely(1, x)
    Bessely,
    /// besseli(1, x)
    Besseli,
    /// besselk(1, x)
    Besselk,
    /// lambertw(x)
    Lambertw,
    /// ei(x)
    Ei,
    /// si(x)
    Si,
    /// Euler's constant, from empty caches
    Euler,
    /// Catalan's constant, from empty caches
    Catalan,
    /// zeta(3), from empty caches
    Zeta3,
    /// Steps of x = 3.75 (1 - x) x from 0.5, to 6 places
    Logistic,
    /// sqrt(1) + ... + sqrt(n), to 30 places
    Rootsum,
    /// A product of two runs of limbs, beside GMP
    Mul,
    /// The side of a line that a point is on, beside `robust`
    Orient2d,
    /// cbrt(1 + sqrt(k))
    Cbrt,
    /// (1 + sqrt(k)) ^ sqrt(k)
    Pow,
    /// exp2(sqrt(k))
    Exp2,
    /// expm1(sqrt(k) / 8)
    Expm1,
    /// ln1p(sqrt(k) / 8)
    Ln1p,
    /// log2(1 + sqrt(k))
    Log2,
    /// log10(1 + sqrt(k))
    Log10,
    /// cos(sqrt(k))
    Cos,
    /// tan(sqrt(k))
    Tan,
    /// asin(sqrt(k) / 8)
    Asin,
    /// acos(sqrt(k) / 8)
    Acos,
    /// atan2(sqrt(k), 3)
    Atan2,
    /// sinh(sqrt(k))
    Sinh,
    /// cosh(sqrt(k))
    Cosh,
    /// tanh(sqrt(k))
    Tanh,
    /// asinh(sqrt(k))
    Asinh,
    /// acosh(sqrt(k))
    Acosh,
    /// atanh(sqrt(k) / 8)
    Atanh,
    /// ln(k)
    LnK,
    /// cbrt(k)
    CbrtK,
    /// exp(k)
    ExpK,
    /// sin(k)
    SinK,
    /// exp(1 / k)
    ExpInv,
    /// sin(1 / k)
    SinInv,
    /// atan(1 / k)
    AtanInv,
    /// ln(1 + 1 / k)
    LnRatio,
    /// The double nearest to exp(x)
    F64Exp,
    /// The double nearest to ln(x)
    F64Ln,
    /// The double nearest to sin(x)
    F64Sin,
    /// The double nearest to atan(x)
    F64Atan,
    /// The double nearest to x^y
    F64Pow,
    /// The double nearest to (exp(x) - 1) / x
    F64Exprel,
    /// The double nearest to exp(-x * x / 2) / sqrt(2 * pi)
    F64Gauss,
    /// The integral of exp(-x^2) from 0 to 2 + k/16
    Smooth,
    /// The same of 1 / (1 + 10000 x^2)
    Peaked,
    /// The same of sin(20 x^2)
    Wavy,
    /// The same of abs(cos(x))
    Kinked,
    /// The root of cos(x) - k x / 16, beside one value of that formula
    Solve,
}

/// The x of a special function. Other workloads have only the first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Argument {
    /// sqrt(k)
    Root,
    /// 4k / 23
    Fraction,
}

/// A workload at one size.
#[derive(Clone, Copy, PartialEq)]
pub struct Row {
    pub workload: Workload,
    pub argument: Argument,
    pub size: usize,
}

/// The functions of `sqrt(k)` that every library is timed on.
pub const FUNCTIONS: &[Workload] = &[Sqrt, Div, Root5, Exp, Ln, Sin, Atan];
/// The other functions of `sqrt(k)`.
pub const OTHER_FUNCTIONS: &[Workload] = &[
    Cbrt, Pow, Exp2, Expm1, Ln1p, Log2, Log10, Cos, Tan, Asin, Acos, Atan2, Sinh, Cosh, Tanh,
    Asinh, Acosh, Atanh,
];
/// Functions of small fractions.
pub const AT_FRACTIONS: &[Workload] = &[LnK, CbrtK, ExpK, SinK, ExpInv, SinInv, AtanInv, LnRatio];
/// Formulas from doubles to a double.
pub const DOUBLES: &[Workload] = &[F64Exp, F64Ln, F64Sin, F64Atan, F64Pow, F64Exprel, F64Gauss];
pub const INTEGRALS: &[Workload] = &[Smooth, Peaked, Wavy, Kinked];

impl Workload {
    /// Whether MPFR and hyperreal compute it too.
    #[cfg(any(feature = "mpfr", feature = "hyperreal"))]
    pub fn is_for_every_library(self) -> bool {
        FUNCTIONS.contains(&self) || matches!(self, Pi | E) || self.is_chain()
    }

    /// Whether every run, warm or cold, starts by emptying the caches.
    pub fn is_constant(self) -> bool {
        matches!(self, Pi | E | Euler | Catalan | Zeta3)
    }

    /// Whether the size counts operations and not places.
    pub fn is_chain(self) -> bool {
        matches!(self, Logistic | Rootsum)
    }
}

impl Row {
    /// The workload's name, marked if its argument is a fraction.
    pub fn name(self) -> String {
        let mark = if self.argument == Argument::Fraction { "/q" } else { "" };
        format!("{}{mark}", self.workload)
    }

    /// The decimal places printed.
    pub fn places(self) -> usize {
        match self.workload {
            Workload::Logistic => 6,
            Workload::Rootsum => 30,
            _ => self.size,
        }
    }

    /// The precision at which a library that has to be told one starts.
    pub fn first_bits(self) -> u32 {
        (self.places() as f64 * 3.3220) as u32 + 32
    }
}

impl fmt::Display for Workload {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.to_possible_value().expect("no workload is hidden").get_name())
    }
}

impl fmt::Display for Row {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.name(), self.size)
    }
}
