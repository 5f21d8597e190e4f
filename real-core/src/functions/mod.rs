//! Every constant, operator and function of the language, each with one [`Descriptor`]. The parser,
//! the macros, the evaluator and storage all read these.

mod arithmetic;
mod definition;
mod descriptor;
mod domain;
mod hyperbolic;
mod order;
mod powers;
pub(crate) mod primitive;
mod rounding;
mod slope;
mod special;
mod trigonometric;
mod whole;

pub(crate) use definition::{
    ConstantKernel, Definition, ExpansionRule, FormRule, Kernel, PairKernel, SumRule,
};
pub use descriptor::{Descriptor, Parameter, Spelling, Symmetry, Variation, Wholeness};
pub(crate) use domain::{Arguments, Check, Domain, Outcome, Stall, no_value};
pub(crate) use slope::Sizes;

use crate::Comparison;
use crate::error::Error;

/// The most arguments that a function takes.
pub const MAX_ARITY: usize = 3;

macro_rules! functions {
    ($($variant:ident = $descriptor:path,)*) => {
        /// A constant, operator or function of the formula language.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[allow(missing_docs)]
        pub enum Function { $($variant,)* }

        impl Function {
            /// All of them.
            pub const ALL: &[Function] = &[$(Function::$variant,)*];

            /// All that is known of it.
            #[inline]
            pub fn descriptor(self) -> &'static Descriptor {
                static DESCRIPTORS: &[Descriptor] = &[$($descriptor,)*];
                &DESCRIPTORS[self as usize]
            }
        }
    };
}

functions! {
    Pi = arithmetic::PI,
    E = arithmetic::E,
    Tau = arithmetic::TAU,
    Phi = arithmetic::PHI,
    Neg = arithmetic::NEG,
    Add = arithmetic::ADD,
    Sub = arithmetic::SUB,
    Mul = arithmetic::MUL,
    Div = arithmetic::DIV,
    Less = order::LESS,
    LessOrEqual = order::LESS_OR_EQUAL,
    Greater = order::GREATER,
    GreaterOrEqual = order::GREATER_OR_EQUAL,
    Equal = order::EQUAL,
    NotEqual = order::NOT_EQUAL,
    Abs = order::ABS,
    Sign = order::SIGN,
    Min = order::MIN,
    Max = order::MAX,
    Floor = rounding::FLOOR,
    Ceil = rounding::CEIL,
    Trunc = rounding::TRUNC,
    Round = rounding::ROUND,
    Rem = rounding::REM,
    Factorial = whole::FACTORIAL,
    Sqrt = powers::SQRT,
    Cbrt = powers::CBRT,
    Root = powers::ROOT,
    Hypot = powers::HYPOT,
    Pow = powers::POW,
    Exp = powers::EXP,
    Exp2 = powers::EXP2,
    Expm1 = powers::EXPM1,
    Ln = powers::LN,
    Ln1p = powers::LN1P,
    Log2 = powers::LOG2,
    Log10 = powers::LOG10,
    Log = powers::LOG,
    Deg = trigonometric::DEG,
    Sin = trigonometric::SIN,
    Cos = trigonometric::COS,
    Tan = trigonometric::TAN,
    Cot = trigonometric::COT,
    Sec = trigonometric::SEC,
    Csc = trigonometric::CSC,
    Asin = trigonometric::ASIN,
    Acos = trigonometric::ACOS,
    Atan = trigonometric::ATAN,
    Acot = trigonometric::ACOT,
    Asec = trigonometric::ASEC,
    Acsc = trigonometric::ACSC,
    Atan2 = trigonometric::ATAN2,
    Sinh = hyperbolic::SINH,
    Cosh = hyperbolic::COSH,
    Tanh = hyperbolic::TANH,
    Coth = hyperbolic::COTH,
    Sech = hyperbolic::SECH,
    Csch = hyperbolic::CSCH,
    Asinh = hyperbolic::ASINH,
    Acosh = hyperbolic::ACOSH,
    Atanh = hyperbolic::ATANH,
    Agm = special::AGM,
    // The first grammar ends with this one. New functions go at the end.
    Champernowne = special::CHAMPERNOWNE,
    Fma = arithmetic::FMA,
    Clamp = order::CLAMP,
    Copysign = order::COPYSIGN,
    Fdim = order::FDIM,
    Fract = rounding::FRACT,
    RoundEven = rounding::ROUND_EVEN,
    RoundPlaces = rounding::ROUND_PLACES,
    RoundBits = rounding::ROUND_BITS,
    Mod = rounding::MOD,
    Fmod = rounding::FMOD,
    Remainder = rounding::REMAINDER,
    Ilog2 = rounding::ILOG2,
    F64 = rounding::F64,
    F32 = rounding::F32,
    F16 = rounding::F16,
    Bf16 = rounding::BF16,
    Shl = whole::SHL,
    Shr = whole::SHR,
    Gcd = whole::GCD,
    Lcm = whole::LCM,
    Binomial = whole::BINOMIAL,
    Exp10 = powers::EXP10,
    Radians = trigonometric::RADIANS,
    Degrees = trigonometric::DEGREES,
    Sincpi = trigonometric::SINCPI,
    Gamma = special::GAMMA,
    Tgamma = special::TGAMMA,
    Lgamma = special::LGAMMA,
    Digamma = special::DIGAMMA,
    Beta = special::BETA,
    GammaP = special::GAMMA_P,
    GammaQ = special::GAMMA_Q,
    Erf = special::ERF,
    Erfc = special::ERFC,
    Erfinv = special::ERFINV,
    Erfcinv = special::ERFCINV,
    BesselJ = special::BESSELJ,
    BesselY = special::BESSELY,
    BesselI = special::BESSELI,
    BesselK = special::BESSELK,
    J0 = special::J0,
    J1 = special::J1,
    Y0 = special::Y0,
    Y1 = special::Y1,
    I0 = special::I0,
    I1 = special::I1,
    Ei = special::EI,
    Si = special::SI,
    Ci = special::CI,
    Ellipk = special::ELLIPK,
    Ellipe = special::ELLIPE,
    Zeta = special::ZETA,
    Bernoulli = special::BERNOULLI,
    EulerGamma = special::EULER_GAMMA,
    Catalan = special::CATALAN,
    Lambertw = special::LAMBERTW,
    LambertwBranch = special::LAMBERTW_BRANCH,
    Polygamma = special::POLYGAMMA,
    ZetaDerivative = special::ZETA_DERIVATIVE,
}

impl Function {
    /// The spelling in formulas and in storage. Two functions share one only if their arities differ.
    pub fn name(self) -> &'static str {
        self.descriptor().name
    }

    /// How many arguments it takes.
    pub fn arity(self) -> usize {
        self.descriptor().parameters.len()
    }

    /// Whether a formula calls it by name, with parentheses.
    pub fn is_called(self) -> bool {
        matches!(self.descriptor().spelling, Spelling::Call)
    }

    /// How a formula writes it, with its parameters' names for arguments.
    pub fn outline(self) -> String {
        let Descriptor { name, spelling, parameters, .. } = self.descriptor();
        let names = Vec::from_iter(parameters.iter().map(|parameter| parameter.name));
        match (spelling, &names[..]) {
            (Spelling::Call, _) => format!("{name}({})", names.join(", ")),
            (_, [n]) if self == Function::Factorial => format!("{n}{name}"),
            (_, [x, y]) => format!("{x} {name} {y}"),
            _ => format!("{name}{}", names.concat()),
        }
    }

    /// Whether the [first grammar](crate::syntax::Grammar::First) has it.
    pub(crate) fn is_in_first_grammar(self) -> bool {
        self <= Function::Champernowne
    }

    /// The function that is 1 where a relation holds, and otherwise 0.
    pub fn comparing(relation: Comparison) -> Function {
        match relation {
            Comparison::Less => Function::Less,
            Comparison::LessOrEqual => Function::LessOrEqual,
            Comparison::Greater => Function::Greater,
            Comparison::GreaterOrEqual => Function::GreaterOrEqual,
            Comparison::Equal => Function::Equal,
            Comparison::NotEqual => Function::NotEqual,
        }
    }

    /// The relation that it tests, if it is a comparison.
    pub fn relation(self) -> Option<Comparison> {
        match self.descriptor().definition {
            Definition::Relation(relation) => Some(relation),
            _ => None,
        }
    }

    /// What an error message calls it.
    #[inline]
    pub(crate) fn title(self) -> &'static str {
        self.descriptor().title.unwrap_or(self.name())
    }

    #[cold]
    pub(crate) fn no_value(self, cause: &str) -> Error {
        Error::undefined(format!("{} has no value: {cause}", self.title()))
    }

    pub(crate) fn constant_kernel(self) -> Option<&'static ConstantKernel> {
        match self.descriptor().definition {
            Definition::Constant(kernel) => Some(kernel),
            _ => None,
        }
    }

    pub(crate) fn kernel(self) -> Option<&'static Kernel> {
        match self.descriptor().definition {
            Definition::Kernel(kernel) => Some(kernel),
            _ => None,
        }
    }

    pub(crate) fn pair_kernel(self) -> Option<&'static PairKernel> {
        match self.descriptor().definition {
            Definition::PairKernel(kernel) => Some(kernel),
            _ => None,
        }
    }
}
