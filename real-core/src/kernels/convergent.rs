//! Guesses which short fraction a ball stands for. The caller has to prove the guess.
//!
//! Every long kernel call asks this, so it runs in floats. `exact` has the search for longer fractions.

use crate::ball::Ball;

/// No part of a fraction has more bits than this, or floats could not single it out.
const MAX_PART_BITS: i64 = 24;

/// A numerator and a denominator from 1 to `max_part`, whose ratio agrees with the size of the
/// midpoint to a float's length. They are a convergent of its continued fraction.
pub fn short_convergent(x: &Ball, max_part: u64) -> Option<(u64, u64)> {
    let (mantissa, exponent) = x.approximate();
    if mantissa == 0.0 || exponent.abs() > MAX_PART_BITS {
        return None;
    }
    let value = mantissa.abs() * 2f64.powi(exponent as i32);
    let (mut rest, mut last, mut current) = (value, (0.0, 1.0), (1.0, 0.0));
    loop {
        let whole = rest as u64 as f64;
        (last, current) = (current, (whole * current.0 + last.0, whole * current.1 + last.1));
        let (numerator, denominator) = current;
        if numerator.max(denominator) > max_part as f64 {
            return None;
        }
        if (value * denominator - numerator).abs() <= 4.0 * f64::EPSILON * numerator {
            return Some((numerator as u64, denominator as u64));
        }
        rest = 1.0 / (rest - whole);
    }
}

#[cfg(test)]
mod tests {
    use num_integer::Integer;

    use super::*;
    use crate::ball::Precision;

    #[test]
    fn a_fraction_is_found_exactly_if_its_lowest_terms_are_within_the_limit() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let [a, b] = [(); 2].map(|()| 1 + (rng.u64(..1 << 16) >> rng.u32(..16)));
            let x = Ball::from(a).div_u64(b, Precision(128)).negated_if(rng.bool());
            let (a, b) = (a / a.gcd(&b), b / a.gcd(&b));
            assert_eq!(short_convergent(&x, a.max(b)), Some((a, b)));
            assert_eq!(short_convergent(&x, a.max(b) - 1), None, "{a}/{b}");
        }
    }
}
