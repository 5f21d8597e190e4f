//! Powers of ten as a float printer keeps them: a normalised significand and a power of two.

use real_dsl::{real, real_table};

/// 10^`decimal` ≈ `significand` · 2^`binary`
#[derive(Clone, Copy, Debug)]
pub struct Power {
    /// Its top bit is set.
    pub significand: u64,
    /// The exponent of two.
    pub binary: i16,
    /// The exponent of ten.
    pub decimal: i16,
}

/// Every eighth power from 10⁻³⁴⁸ to 10³⁴⁰.
pub static POWERS: [Power; 87] = real_table!(<_>
    let decimal(i) = 8 * i - 348;
    let binary(i) = ilog2(10^decimal(i)) - 63;
    i in 0..87 => Power {
        significand: real!(<u64> 10^decimal(i) / 2^binary(i)),
        binary: real!(<i16> binary(i)),
        decimal: real!(<i16> decimal(i)),
    }
);

/// Prints the first entries.
pub fn main() {
    for Power { significand, binary, decimal } in &POWERS[..3] {
        println!("10^{decimal} ≈ {significand:#x} · 2^{binary}");
    }
}
