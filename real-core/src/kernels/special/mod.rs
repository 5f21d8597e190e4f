//! The special functions. `docs/internals/special.md` gives the methods.
//!
//! Most are evaluated at one point of the ball, and widened by a bound on the slope times the
//! *reach*, which is how far the other points are from it. A ball that holds a pole gives an
//! unbounded one. Each kernel estimates its work before it starts, and gives
//! [`TooLong`](super::TooLong) instead of running for minutes.
//!
//! "DLMF" is the NIST Digital Library of Mathematical Functions, <https://dlmf.nist.gov>.

mod bernoulli;
mod bessel;
mod elliptic;
mod enclose;
mod erf;
mod euler_maclaurin;
mod gamma;
mod integers;
mod integrals;
mod inverse;
#[cfg(test)]
mod tests;
mod zeta;
mod zeta_derivative;

pub use bernoulli::bernoulli;
pub use bessel::{BesselKind, MAX_ORDER, bessel_i, bessel_j, bessel_k, bessel_y};
pub use elliptic::{elliptic_e, elliptic_k};
pub use erf::{erf, erfc};
pub use gamma::{beta, digamma, gamma, gamma_p, gamma_q, ln_gamma, polygamma};
pub use integrals::{ci, ei, si};
pub use inverse::{erf_inverse, erfc_inverse, lambert_w, lambert_w_lower};
pub use zeta::zeta;
pub use zeta_derivative::zeta_derivative;

/// Covers the rounding errors of a formula with a few dozen operations.
const GUARD_BITS: u64 = 10;

pub(super) fn clear_tables() {
    bernoulli::clear();
    zeta::clear();
}
