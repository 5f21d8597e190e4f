//! The thresholds of each CPU path. They affect speed only.
//!
//! `cargo bench -p real-benches --bench thresholds` measures them.

use crate::limbs::CpuPath;

/// The crossover sizes of one CPU path, in limbs.
#[derive(Clone, Copy, Debug)]
pub struct Thresholds {
    /// Karatsuba's method replaces the schoolbook product.
    pub karatsuba_mul: usize,
    /// Karatsuba's method replaces the schoolbook square.
    pub karatsuba_sqr: usize,
    /// The transform replaces Karatsuba's method.
    pub transform: usize,
    /// A fast full product replaces the schoolbook high half.
    pub full_product: usize,
    /// Newton's method replaces Knuth's for an approximate quotient.
    pub newton_div: usize,
    /// A reciprocal replaces Knuth's method for a quotient and remainder.
    pub block_div: usize,
    /// Newton's method replaces the limb-by-limb approximate root.
    pub newton_sqrt: usize,
    /// Karatsuba's root replaces the limb-by-limb root and remainder.
    pub karatsuba_sqrt: usize,
    /// Splitting replaces limb-by-limb printing of a fraction.
    pub split_fraction: usize,
}

const PORTABLE: Thresholds = Thresholds {
    karatsuba_mul: 30,
    karatsuba_sqr: 56,
    transform: 410,
    full_product: 310,
    newton_div: 40,
    block_div: 180,
    newton_sqrt: 105,
    karatsuba_sqrt: 32,
    split_fraction: 480,
};

const SCALAR: Thresholds = Thresholds {
    karatsuba_mul: 38,
    karatsuba_sqr: 86,
    transform: 180,
    full_product: 190,
    newton_div: 44,
    block_div: 350,
    newton_sqrt: 140,
    karatsuba_sqrt: 40,
    split_fraction: 340,
};

const IFMA: Thresholds = Thresholds {
    karatsuba_mul: 186,
    karatsuba_sqr: 300,
    transform: 440,
    full_product: 760,
    newton_div: 28,
    block_div: 44,
    newton_sqrt: 48,
    karatsuba_sqrt: 56,
    split_fraction: 70,
};

/// No threshold is below this, so smaller operands need not ask for the CPU path.
pub const SMALL_LIMBS: usize = 10;

impl Thresholds {
    /// The thresholds of [`CpuPath::current`].
    #[inline]
    pub fn current() -> &'static Thresholds {
        match CpuPath::current() {
            CpuPath::Portable => &PORTABLE,
            CpuPath::Scalar => &SCALAR,
            CpuPath::Ifma => &IFMA,
        }
    }
}
