//! The examples in `examples/signal`.

#[path = "../../examples/signal/fft_twiddles.rs"]
mod fft_twiddles;
#[path = "../../examples/signal/kbd_window.rs"]
mod kbd_window;
#[path = "../../examples/signal/low_pass.rs"]
mod low_pass;
#[path = "../../examples/signal/sine_q15.rs"]
mod sine_q15;
#[path = "../../examples/signal/srgb.rs"]
mod srgb;
#[path = "../../examples/signal/tuning.rs"]
mod tuning;

use std::f64::consts::{PI, TAU};

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use real_dsl::BigRational;

#[test]
fn fft_twiddles() {
    // In fixed point: halve a quarter turn eight times by square roots, then take that root's powers.
    const BITS: u32 = 200;
    let one = BigInt::from(1) << BITS;
    let half_angle = |cos: BigInt, _| ((&one + cos) << (BITS - 1)).sqrt();
    let cos = (0..8).fold(BigInt::ZERO, half_angle);
    let sin = -(&one * &one - &cos * &cos).sqrt();
    let (mut x, mut y) = (one.clone(), BigInt::ZERO);
    for twiddle in fft_twiddles::TWIDDLES {
        // The division drops the noise, which leaves zero exact.
        let float = |fixed: &BigInt| BigRational::new(fixed / (1_u64 << 40), &one >> 40).to_f64();
        assert_eq!([twiddle.re, twiddle.im].map(Some), [float(&x), float(&y)]);
        (x, y) = ((&x * &cos - &y * &sin) >> BITS, (&x * &sin + &y * &cos) >> BITS);
    }
    fft_twiddles::main();
}

#[test]
fn kbd_window() {
    // I₀(x) is the sum of ((x/2)^k/k!)².
    let i0 = |x: f64| (1..80).rfold(1.0, |sum, k| 1.0 + sum * (x / f64::from(2 * k)).powi(2));
    let kaiser = |j: u8| i0(6.0 * PI * (1.0 - (f64::from(j) / 64.0 - 1.0).powi(2)).sqrt());
    let running = |n: u8| (0..=n).map(kaiser).sum::<f64>();
    assert!((0..128).map(|n| (running(n) / running(128)).sqrt() as f32).eq(kbd_window::WINDOW));
    kbd_window::main();
}

#[test]
fn low_pass() {
    let tap = |n: i8| {
        let angle = PI * f64::from(n);
        let window = 0.42 + 0.5 * (angle / 32.0).cos() + 0.08 * (angle / 16.0).cos();
        match n {
            0 => window,
            _ if n % 5 == 0 => 0.0,
            _ => (0.4 * angle).sin() / (0.4 * angle) * window,
        }
    };
    let total: f64 = (-31..=31).map(tap).sum();
    assert!((-31..=31).map(|n| (tap(n) / total) as f32).eq(low_pass::TAPS));
    low_pass::main();
}

#[test]
fn sine_q15() {
    // The cast saturates.
    let expected = (0..256).map(|i| (32768.0 * (TAU * f64::from(i) / 256.0).sin()).round() as i16);
    assert!(expected.eq(sine_q15::SINE));
    sine_q15::main();
}

#[test]
fn srgb() {
    for (code, light) in (0..=255_u8).zip(srgb::TO_LINEAR) {
        let c = f64::from(code) / 255.0;
        let expected = if c <= 0.04045 { c / 12.92 } else { ((c + 0.055) / 1.055).powf(2.4) };
        assert_eq!(light, expected as f32);
        assert_eq!(srgb::TO_CODE[(light * 4095.0).round() as usize], code);
    }
    srgb::main();
}

#[test]
fn tuning() {
    use tuning::synth::{STEPS, WAVE};
    let pitch = |note: u8| 440.0 * ((f64::from(note) - 69.0) / 12.0).exp2();
    assert!((0..128).map(|note| (pitch(note) / 48e3 * 2_f64.powi(32)).round() as u32).eq(STEPS));
    for (i, sample) in (0..64).zip(WAVE) {
        let harmonic = |h: i32| 0.5_f64.powi(h) * (TAU * f64::from(h * i) / 64.0).sin();
        let expected = if i == 32 { 0.0 } else { (1..=3).map(harmonic).sum() };
        assert_eq!(sample, expected as f32);
    }
    tuning::main();
}
