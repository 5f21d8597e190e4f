//! The twiddle factors of a 1,024-point FFT. Zeros and symmetries come out exact, which they do not
//! from `f64::cos` of a rounded angle.

use real_dsl::{real, real_table};

/// Any struct will do, such as that of `num-complex`.
#[derive(Clone, Copy, Debug)]
pub struct Complex {
    /// The real part.
    pub re: f64,
    /// The imaginary part.
    pub im: f64,
}

/// The powers of exp(−2πi/1024).
pub static TWIDDLES: [Complex; 512] = real_table!(<_> let angle(k) = -2 * pi * k / 1024; k in 0..512 =>
    Complex { re: real!(<f64> cos(angle(k))), im: real!(<f64> sin(angle(k))) }
);

/// Prints the quarter turn, from the table and from the standard library.
pub fn main() {
    let (im, re) = (-std::f64::consts::FRAC_PI_2).sin_cos();
    println!("table: {:?}\nstd:   {:?}", TWIDDLES[256], Complex { re, im });
}
