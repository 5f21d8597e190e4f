//! The logarithm by the arithmetic-geometric mean: slower than a Newton step on `exp`, but an
//! independent twin at sizes that the naive one cannot reach.

use fastrand::Rng;

use super::{assert_encloses, random_argument};
use crate::ball::{Ball, Mag, Precision};
use crate::kernels::GUARD_BITS;
use crate::kernels::constants::{half_pi, ln2};
use crate::kernels::elementary::{agm, ln};

/// `ln x` for an exact positive `x`, to `places` bits after the point.
fn ln_by_mean(x: &Ball, places: Precision) -> Ball {
    let zeros = (places.0 / 2 + GUARD_BITS) as i64;
    let working = places + 2 * GUARD_BITS;
    let doublings = x.midpoint_exponent() + zeros;
    let k = x.rounded(working).mul_2exp(-doublings);
    // For 0 < k <= 1, |ln(4/k) - (π/2)/agm(1, k)| <= 4k^2 (8 - ln k): Borwein and Borwein, Pi and
    // the AGM, theorem 7.2. Here 2^-(zeros+1) <= k <= 2^-zeros.
    let error = Mag::from_u64(9 + zeros as u64).mul_2exp(2 - 2 * zeros);
    let ln_of_four_over_k =
        half_pi(working).div(&agm(&Ball::one(), &k, working), working).widened(error);
    ln2(working).mul(&Ball::from(doublings + 2), working).sub(&ln_of_four_over_k, working)
}

#[test]
fn the_mean_gives_the_same_logarithm() {
    let rng = &mut Rng::with_seed(10);
    for bits in [100, 3_000, 30_000, 330_000, 500_000] {
        // Repeated calls pass from a Newton step to a ladder.
        for _ in 0..4 {
            let exponent = rng.i64(-100..100);
            let x = random_argument(rng, exponent, bits).abs();
            let (value, twin) = (ln(&x, Precision(bits)), ln_by_mean(&x, Precision(bits + 64)));
            assert_encloses(&value, &twin, &bits);
            assert!(value.accuracy().min(twin.accuracy()) >= bits as i64 - 5);
        }
    }
}
