//! A whole `f32` exponential with no pasted number, and its worst error in ulps.

use real_dsl::real;

/// It uses nothing of `std`, and the macros leave only literals behind.
mod libm {
    use real_dsl::{Minimax, real, real_minimax, real_table};

    /// The argument is cut into steps of ln(2)/32, and a rest r of about half a step at most.
    const STEPS_PER_UNIT: f32 = real!(<f32> 32 / ln(2));
    /// The first part has 11 bits, so its product with a count below 2¹³ is exact.
    const STEP: [f32; 2] = real_table!(<f32>
        let step = ln(2) / 32; let high = round_bits(step, 11); part in [high, step - high] => part);
    /// Each has a second part, for what the first has rounded away.
    static POWERS: [[f32; 2]; 32] = real_table!(<[f32; 2]> j in 0..32 => 2^(j / 32));
    const REST: Minimax<f32, 2> = real_minimax!(
        <f32, powers = [2, 3], plus = 1 + r, error = relative, within = 2^-32>
        let reach = 1.001 * ln(2) / 64; r in -reach..=reach => exp(r));

    /// Past these the result is 0 or infinite.
    const LEAST: f32 = real!(<f32> ln(2^-151));
    const GREATEST: f32 = real!(<f32> ln(2^129));
    /// Adding this leaves no bits after the point.
    const ROUNDER: f32 = real!(<f32> 3 * 2^22);

    pub fn exp(x: f32) -> f32 {
        let x = x.clamp(LEAST, GREATEST);
        let steps = (x * STEPS_PER_UNIT + ROUNDER) - ROUNDER;
        let r = (x - steps * STEP[0]) - steps * STEP[1];
        let [c2, c3] = REST.coefficients;
        let less_one = r + r * r * (c2 + r * c3);
        let (twos, [high, low]) = (steps as i32 >> 5, POWERS[(steps as i32 & 31) as usize]);
        // One power of two would not reach the subnormal numbers.
        let power_of_two = |exponent: i32| f32::from_bits(((exponent + 127) as u32) << 23);
        (high + (low + high * less_one)) * power_of_two(twos / 2) * power_of_two(twos - twos / 2)
    }
}

/// Measures the error against `real!`.
pub fn main() -> Result<(), real_dsl::Error> {
    const SAMPLES: u16 = 20_000;
    let (mut worst, mut place) = (0.0, 0.0);
    // Here the result is a normal number.
    for x in (0..=SAMPLES).map(|k| -87.0 + 175.0 * f32::from(k) / f32::from(SAMPLES)) {
        let y = libm::exp(x);
        let ulps = real!(<f32> abs(y - exp(x)) / 2^(ilog2(exp(x)) - 23))?;
        if ulps > worst {
            (worst, place) = (ulps, x);
        }
    }
    println!("worst error in {} samples: {worst:.3} ulps, at {place}", SAMPLES + 1);
    assert!(worst < 0.55);
    assert_eq!([-200.0, 0.0, 200.0].map(libm::exp), [0.0, 1.0, f32::INFINITY]);
    assert!(libm::exp(f32::NAN).is_nan());
    Ok(())
}
