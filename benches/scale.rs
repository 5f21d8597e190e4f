//! Time and peak memory of long chains, and how soon a refusal or a cancellation comes.

mod apart;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use apart::places;
use real_dsl::Real;

const ROWS: &[apart::Row] = &[
    ("logistic map, 10,000 steps", logistic, None),
    ("chain of 100,000 operations", || chain(100_000), None),
    ("chain of 1,000,000 operations", || chain(1_000_000), None),
    ("chain of 10,000,000 operations", || chain(10_000_000), None),
    ("10,000 digits at once", || digits(10_000..=10_000), None),
    ("10,000 digits, 100 more at a time", || digits((0..=10_000).step_by(100)), None),
    ("refusing 9^9^9^9", || places("9^9^9^9", 5), None),
    ("refusing a million parentheses", || places(&"(".repeat(1_000_000), 5), None),
    ("refusing 10^11 places", || places("pi", 10_usize.saturating_pow(11)), None),
    ("undecided", || places("1 / (agm(1, 2) - agm(3/2, sqrt(2)))", 5), None),
    ("cancelling at 100,000 digits", slowest_cancellation, None),
];

fn logistic() -> String {
    format!("{:.6}", (0..10_000).fold(Real::ONE / 2, |x, _| (1 - &x) * &x * 15 / 4))
}

fn chain(operations: u32) -> String {
    let root = Real::from(2).sqrt();
    format!("{:.30}", (0..operations / 2).fold(Real::PI, |x, _| (x + &root) / 2))
}

fn digits(requests: impl Iterator<Item = usize>) -> String {
    let x = Real::from(2).sqrt().exp().sin().atan();
    let lengths = requests.map(|places| x.to_decimal(places).expect("digits").len());
    format!("{} characters", lengths.max().unwrap_or(0))
}

fn slowest_cancellation() -> String {
    let formula = "sum(k in 2..200, atan(ln(k)) + sin(exp(sqrt(k))) + pi * agm(1, k))";
    let delay = |wait: u64| {
        let (x, flag): (Real, _) =
            (formula.parse().expect("a formula"), Arc::new(AtomicBool::new(false)));
        std::thread::scope(|scope| {
            let worker =
                scope.spawn(|| x.ask().cancel_flag(flag.clone()).to_decimal(100_000).is_err());
            std::thread::sleep(Duration::from_millis(wait));
            let start = Instant::now();
            flag.store(true, Ordering::Relaxed);
            assert!(worker.join().expect("no panic"), "the question ended before it was cancelled");
            start.elapsed()
        })
    };
    format!(
        "at most {:.1?} after the flag",
        (1..150).step_by(7).map(delay).max().unwrap_or_default()
    )
}

fn main() -> std::io::Result<()> {
    apart::main(ROWS)
}
