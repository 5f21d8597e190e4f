//! ln 2 in a high and a low part, as the argument reduction of `exp` needs it.

use real_dsl::real;

/// The nearest `f64`, and the nearest to what that leaves: for code with a fused multiply-add.
pub const LN_2: [f64; 2] = real!(<[f64; 2]> ln(2));

/// The first 32 bits, so that a product with any exponent of an `f64` is exact.
pub const LN_2_HIGH: f64 = real!(<f64> floor(ln(2) * 2^32) / 2^32);
/// What those bits leave.
pub const LN_2_LOW: f64 = real!(<f64> ln(2) % 2^-32);

/// Reduces 700 by a multiple of ln 2 in four ways.
pub fn main() {
    let (x, k) = (700.0, 1010.0_f64);
    println!("one constant  {}", x - k * LN_2[0]);
    println!("two, fused    {}", k.mul_add(-LN_2[1], k.mul_add(-LN_2[0], x)));
    println!("two, plain    {}", x - k * LN_2_HIGH - k * LN_2_LOW);
    println!("exact         {:.17}", real!(x - k * ln(2)));
}
