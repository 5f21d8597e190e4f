//! Taylor series by rectangular splitting, in fixed point with shrinking precision.
//!
//! With the powers up to `y^m` at hand, a block of `m` terms costs one long multiplication. A block
//! whose sum is later scaled by at most `2^(-64 d)` is computed without its lowest `d` limbs.

use num_bigint::Sign;

use super::Tuning;
use crate::ball::{Ball, Mag, Precision};
use crate::interrupt;
use crate::kernels::constants::Geometry;
use crate::limbs::{self, MUL_HIGH_ERROR};

/// The coefficients `c(k)` of a series in `y`; `c(0)` is 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coefficients {
    /// `1/(k+1)!`, which gives `expm1(y)/y`.
    Exponential,
    /// `1/(2k+1)!`, which gives `sinh(x)/x` at `y = x^2`.
    Sine,
    /// `2/(2k+2)!`, which gives `2(cosh(x) - 1)/x^2` at `y = x^2`.
    Versine,
    /// `1/(2k+1)`, which gives `atanh(x)/x` at `y = x^2`.
    Arc,
}

impl Coefficients {
    /// What Horner's rule divides the terms from `k` on by. This is `c(k-1)/c(k)`, except for
    /// `Arc`, where each term carries its own coefficient.
    pub fn ratio(self, k: u64) -> u64 {
        match self {
            Coefficients::Exponential => k + 1,
            Coefficients::Sine => 2 * k * (2 * k + 1),
            Coefficients::Versine => (2 * k + 1) * (2 * k + 2),
            Coefficients::Arc => 1,
        }
    }

    /// For `k = 0, 1, ...`, a `d` with `|y|^k / (ratio(1) ... ratio(k)) <= 2^-d` whenever
    /// `|y| <= 2^-zeros`.
    ///
    /// That quotient scales a block that starts at term `k`, and its errors with it. It is the
    /// term's size, or `2k + 1` times that for `Arc`, so a bound on the term would not be enough.
    pub fn decay(self, zeros: u64) -> impl Iterator<Item = u64> {
        // The product of the ratios so far is at least `leading * 2^shifted`.
        let (mut leading, mut shifted) = (1u64, 0);
        (0u64..).map(move |k| {
            if k > 0 {
                let product = u128::from(leading) * u128::from(self.ratio(k));
                let excess = product.ilog2().saturating_sub(31);
                leading = (product >> excess) as u64;
                shifted += u64::from(excess);
            }
            zeros.saturating_mul(k).saturating_add(shifted + u64::from(leading.ilog2()))
        })
    }
}

/// The error of [`multiply`] in units: one for cutting each operand, and that of the product.
const PRODUCT_ERROR: u64 = 2 + MUL_HIGH_ERROR;
/// The error of a power, in units of any block. Factors below 1/4 pass on at most half of their
/// errors, so twice `PRODUCT_ERROR` is never passed; cutting to the block's width adds one.
const POWER_ERROR: u64 = 2 * PRODUCT_ERROR + 1;
/// What one term can add to the error: its power and a division, and, if it starts a block, a
/// product of a power with a partial sum below 2. Each is in the units of its block, and is then
/// scaled as [`Coefficients::decay`] says, which makes those units no larger than the final ones.
const TERM_ERROR: u64 = POWER_ERROR + 1 + PRODUCT_ERROR + 2 * POWER_ERROR;
/// Room for `TERM_ERROR` times the number of terms.
const ERROR_BITS: u64 = 16;
/// A partial sum below 2, times a denominator below this, fits a signed limb.
const DENOMINATOR_LIMIT: u64 = 1 << 62;
/// Sums of at least this many limbs look for an interrupt before each long multiplication.
const POLL_LIMBS: usize = 128;

impl Tuning {
    /// The sum of `c(k) y^k`. It is unbounded unless `|y| < 1/4`, and after an interrupt.
    pub(super) fn taylor(
        &self,
        coefficients: Coefficients,
        y: &Ball,
        precision: Precision,
    ) -> Ball {
        let size = y.upper_abs();
        if size.exponent() > -2 {
            return Ball::unbounded();
        }
        let zeros = size.exponent().unsigned_abs();
        if zeros > precision.0 {
            // The slope of each series is below 1 for |y| < 1/4.
            return Ball::one().widened(size);
        }
        let width = (precision.0 + ERROR_BITS).div_ceil(64) as usize;
        let plan = Plan::new(coefficients, zeros, precision.0 + 2, width, self.block_scale);
        let Some(sum) = PowerTable::new(y, plan.block, width).and_then(|powers| plan.sum(&powers))
        else {
            return Ball::unbounded();
        };
        let unit = -64 * width as i64;
        // The terms left off shrink by 4 or more each, so they sum to under twice the first.
        let tail = Mag::pow2(1 - plan.tail_decay as i64);
        // The slope is below 1, so y's radius costs no more than itself, and cutting y costs one
        // unit. The first term's share covers that unit, since it needs no power.
        let rounding = Mag::from_u64(TERM_ERROR * plan.terms as u64).mul_2exp(unit);
        Ball::from_scaled(Sign::Plus, &sum, unit, tail + rounding + y.radius())
    }

    /// `x` times the series at `x^2`, or at `-x^2` for the circular functions.
    pub(super) fn odd_series(
        &self,
        coefficients: Coefficients,
        geometry: Geometry,
        x: &Ball,
        precision: Precision,
    ) -> Ball {
        // The square is added to 1, so only its bits down to 2^-precision matter.
        let square_bits = precision.0.saturating_sub(x.leading_zeros().saturating_mul(2));
        let square = x.sqr(Precision(square_bits + ERROR_BITS));
        let y = if geometry == Geometry::Circular { square.neg() } else { square };
        self.taylor(coefficients, &y, precision).mul(x, precision)
    }
}

/// Sets `out`, which must have room, to within `PRODUCT_ERROR` of `a * b / 2^(64 * dropped)`.
fn multiply(out: &mut [u64], a: &[u64], b: &[u64], dropped: usize) {
    let (a, b) = (limbs::trimmed(a), limbs::trimmed(b));
    let len = (a.len() + b.len()).saturating_sub(dropped);
    if len == 0 || a.is_empty() || b.is_empty() {
        return out.fill(0);
    }
    let (out, zeros) = out.split_at_mut(len);
    zeros.fill(0);
    // The limbs of one operand below its top `len`, times the other, are less than a unit.
    let (a, b) = (limbs::top_limbs(a, len), limbs::top_limbs(b, len));
    if std::ptr::eq(a, b) { limbs::sqr_high(out, a) } else { limbs::mul_high(out, a, b) }
}

fn poll(width: usize) -> Option<()> {
    if width < POLL_LIMBS { Some(()) } else { interrupt::check().ok() }
}

/// `|y|, |y|^2, ...` as fractions of `width` limbs each.
struct PowerTable {
    limbs: Vec<u64>,
    width: usize,
    alternate: bool,
}

impl PowerTable {
    fn new(y: &Ball, count: usize, width: usize) -> Option<PowerTable> {
        let mut limbs = vec![0; count * width];
        y.write_fixed(&mut limbs[..width], 64 * width as i64);
        for exponent in 2..=count {
            poll(width)?;
            let (known, next) = limbs.split_at_mut((exponent - 1) * width);
            let power = |exponent: usize| &known[(exponent - 1) * width..exponent * width];
            multiply(&mut next[..width], power(exponent / 2), power(exponent.div_ceil(2)), width);
        }
        Some(PowerTable { limbs, width, alternate: y.has_negative_midpoint() })
    }

    /// The top `width` limbs of `|y|^exponent`.
    fn top(&self, exponent: usize, width: usize) -> &[u64] {
        &self.limbs[exponent * self.width - width..exponent * self.width]
    }
}

struct Plan {
    coefficients: Coefficients,
    terms: usize,
    /// The first term left off is at most `2^-tail_decay`.
    tail_decay: u64,
    /// The terms in a block: even, so that every block starts with a positive term.
    block: usize,
    /// The fraction limbs of each block.
    widths: Vec<usize>,
}

impl Plan {
    fn new(coefficients: Coefficients, zeros: u64, bits: u64, width: usize, scale: f64) -> Plan {
        let half_block = (scale * ((bits / zeros) as f64).sqrt() / 2.0).round() as usize;
        let block = 2 * half_block.max(1);
        let mut plan = Plan { coefficients, terms: 0, tail_decay: 0, block, widths: Vec::new() };
        let mut next_block = 0;
        for decay in coefficients.decay(zeros) {
            if decay >= bits {
                plan.tail_decay = decay;
                break;
            }
            if plan.terms == next_block {
                plan.widths.push(width - (decay / 64) as usize);
                next_block += block;
            }
            plan.terms += 1;
        }
        plan
    }

    /// Horner's rule on blocks. Returns the fraction limbs and the integer limb of the sum.
    fn sum(&self, powers: &PowerTable) -> Option<Vec<u64>> {
        let mut sum = PartialSum::new(powers.width);
        for (index, &width) in self.widths.iter().enumerate().rev() {
            poll(width)?;
            sum.start_block(powers.top(self.block, width));
            let first = index * self.block;
            for exponent in (0..self.block.min(self.terms - first)).rev() {
                let weight = sum.weight(self.coefficients, (first + exponent) as u64);
                if exponent == 0 {
                    sum.limbs[width] = sum.limbs[width].wrapping_add(weight);
                } else {
                    sum.add(
                        powers.top(exponent, width),
                        weight,
                        powers.alternate && exponent % 2 == 1,
                    );
                }
            }
        }
        sum.divide();
        Some(sum.limbs)
    }
}

/// The later terms of a series, times a one-limb denominator that puts off divisions.
struct PartialSum {
    /// Fraction limbs and an integer limb, in two's complement.
    limbs: Vec<u64>,
    spare: Vec<u64>,
    denominator: u64,
    /// For `Arc`: the denominator is a multiple of `2k + 1` for the coming `k` down to this.
    covered: u64,
}

impl PartialSum {
    fn new(width: usize) -> PartialSum {
        let mut limbs = Vec::with_capacity(width + 1);
        limbs.push(0);
        PartialSum {
            limbs,
            spare: Vec::with_capacity(width + 1),
            denominator: 1,
            covered: u64::MAX,
        }
    }

    /// Multiplies by `power` and takes on its width. The sum is positive here: its first term was
    /// all of `weight`, and the others come to less than half of that.
    fn start_block(&mut self, power: &[u64]) {
        self.spare.resize(power.len() + 1, 0);
        multiply(&mut self.spare, &self.limbs, power, self.limbs.len() - 1);
        std::mem::swap(&mut self.limbs, &mut self.spare);
    }

    /// Makes ready for term `k`, and returns the whole number to multiply its power by.
    fn weight(&mut self, coefficients: Coefficients, k: u64) -> u64 {
        let extended =
            |product: u64, factor| product.checked_mul(factor).filter(|&d| d < DENOMINATOR_LIMIT);
        if coefficients != Coefficients::Arc {
            // Raising the denominator divides the later terms by the ratio.
            let ratio = coefficients.ratio(k + 1);
            self.denominator = extended(self.denominator, ratio).unwrap_or_else(|| {
                self.divide();
                ratio
            });
            return self.denominator;
        }
        if k < self.covered {
            self.divide();
            self.covered = k + 1;
            while self.covered > 0 {
                let Some(product) = extended(self.denominator, 2 * self.covered - 1) else { break };
                (self.denominator, self.covered) = (product, self.covered - 1);
            }
            limbs::mul_limb_assign(&mut self.limbs, self.denominator);
        }
        self.denominator / (2 * k + 1)
    }

    fn add(&mut self, power: &[u64], weight: u64, negative: bool) {
        let power = limbs::trimmed(power);
        let (low, high) = self.limbs.split_at_mut(power.len());
        if negative {
            limbs::sub_limb(high, limbs::sub_mul_limb(low, power, weight));
        } else {
            limbs::add_limb(high, limbs::add_mul_limb(low, power, weight));
        }
    }

    fn divide(&mut self) {
        let negative = self.limbs.last().is_some_and(|&top| (top as i64) < 0);
        if negative {
            limbs::negate(&mut self.limbs);
        }
        limbs::div_limb_assign(&mut self.limbs, self.denominator);
        if negative {
            limbs::negate(&mut self.limbs);
        }
        self.denominator = 1;
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;
    use num_bigint::BigUint;

    use super::*;
    use crate::ball::testing::random_limb;
    use crate::kernels::elementary::tests::{assert_encloses, random_argument};

    fn within(limbs: &[u64], unit: i64, error: u64) -> Ball {
        Ball::from_scaled(Sign::Plus, limbs, unit, Mag::from_u64(error).mul_2exp(unit))
    }

    #[test]
    fn decay_bounds_the_scale_of_a_block() {
        use Coefficients::*;
        for coefficients in [Exponential, Sine, Versine, Arc] {
            let mut divisor = BigUint::from(1u64);
            for (k, decay) in (0..500).zip(coefficients.decay(3)) {
                assert!(BigUint::from(1u64) << decay <= &divisor << (3 * k), "{coefficients:?}");
                divisor *= coefficients.ratio(k + 1);
            }
        }
        // The arc series scales a block by the bare power.
        assert!((0..500).zip(Arc.decay(3)).all(|(k, decay)| decay <= 3 * k));
    }

    #[test]
    fn a_cut_product_is_within_its_error() {
        let rng = &mut Rng::with_seed(17);
        for _ in 0..3000 {
            let [a, b] = [(); 2]
                .map(|()| (0..rng.usize(1..12)).map(|_| random_limb(rng)).collect::<Vec<_>>());
            let dropped = rng.usize(..=a.len() + b.len());
            let mut out = vec![0; a.len() + b.len() - dropped];
            multiply(&mut out, &a, &b, dropped);
            let exact = within(&a, 0, 0).mul(&within(&b, 0, 0), Precision::EXACT);
            assert!(within(&out, 64 * dropped as i64, PRODUCT_ERROR).contains(&exact));
        }
    }

    #[test]
    fn powers_are_within_their_error_at_every_width() {
        let rng = &mut Rng::with_seed(18);
        for _ in 0..200 {
            let (width, exponent) = (rng.usize(1..12), -rng.i64(2..100));
            let y = random_argument(rng, exponent, 64 * width as u64).abs();
            let (powers, mut exact) = (PowerTable::new(&y, 8, width).unwrap(), Ball::one());
            for k in 1..=8 {
                exact = exact.mul(&y, Precision::EXACT);
                let kept = rng.usize(1..=width);
                let power = within(powers.top(k, kept), -64 * kept as i64, POWER_ERROR);
                assert_encloses(&power, &exact, &(k, &y));
            }
        }
    }

    /// No argument makes every step err by its most at once, so this adds up the worst cases.
    #[test]
    fn the_radius_has_room_for_the_worst_case_of_every_step() {
        // A power's error e obeys e <= e/2 + PRODUCT_ERROR, and then the power is cut.
        let (power, division) = (2 * PRODUCT_ERROR + 1, 1);
        let block_start = PRODUCT_ERROR + 2 * power;
        // Three terms reach 2^-240, and the tail is far below a unit of 2^-256.
        let y = Ball::one().mul_2exp(-120);
        let sum = Tuning::MEASURED.taylor(Coefficients::Arc, &y, Precision(240));
        assert!(sum.radius() >= Mag::from_u64(3 * (power + division + block_start)).mul_2exp(-256));
    }
}
