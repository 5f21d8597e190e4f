//! The type of what `real_minimax!` gives.

/// A polynomial's coefficients, and a proved bound on its error. [`real_minimax!`](crate::real_minimax)
/// makes one.
///
/// ```
/// use real_dsl::{Minimax, real_minimax};
///
/// const EXP: Minimax<f64, 4> = real_minimax!(<f64, degree = 3> x in 0..=1 => exp(x));
/// let at_half = EXP.coefficients.iter().rfold(0.0, |sum, c| sum * 0.5 + c);
/// assert!((at_half - 0.5_f64.exp()).abs() < EXP.error && EXP.error < 5.5e-4);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Minimax<T, const N: usize> {
    /// One for each power, in the order in which the powers were given.
    pub coefficients: [T; N],
    /// The error is at most this throughout the interval, and within 1% of it somewhere. It is
    /// that of the polynomial in exact arithmetic: evaluating it in floats adds rounding.
    pub error: f64,
}
