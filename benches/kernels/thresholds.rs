//! Finds the size at which each method overtakes the one before it, on the current CPU path.
//!
//! `REAL_DSL_CPU=scalar cargo bench -p real-benches --bench thresholds` measures another path. The
//! faster methods recurse through the present thresholds, so run it again after changing them.

use std::hint::black_box;
use std::time::{Duration, Instant};

use real_core::limbs::CpuPath;
use real_core::limbs::tuning::{Crossover, Method, crossovers};

const SMALLEST_LIMBS: usize = 12;
const LARGEST_LIMBS: usize = 4_000;
const SAMPLE_TIME: Duration = Duration::from_micros(100);
const PAIRS: usize = 9;

/// The second method must win at this many sizes in a row, so that noise does not decide.
const WINS_IN_A_ROW: usize = 4;

fn seconds_per_run(method: Method, a: &[u64], b: &[u64]) -> f64 {
    let (start, mut runs) = (Instant::now(), 0);
    while start.elapsed() < SAMPLE_TIME {
        for _ in 0..4 {
            method(black_box(a), black_box(b));
            runs += 1;
        }
    }
    start.elapsed().as_secs_f64() / f64::from(runs)
}

/// The median, over alternating pairs of timings, of the second method's time over the first's.
fn time_ratio(crossover: &Crossover, limbs: usize) -> f64 {
    let mut rng = fastrand::Rng::with_seed(limbs as u64);
    let mut ratios = [0.0; PAIRS].map(|_| {
        let [a, b] = [(); 2].map(|()| (0..limbs).map(|_| rng.u64(1 << 63..)).collect::<Vec<_>>());
        seconds_per_run(crossover.above, &a, &b) / seconds_per_run(crossover.below, &a, &b)
    });
    ratios.sort_by(f64::total_cmp);
    ratios[PAIRS / 2]
}

fn measure(crossover: &Crossover) -> Option<usize> {
    let mut wins = Vec::new();
    let mut limbs = SMALLEST_LIMBS;
    while limbs <= LARGEST_LIMBS && wins.len() < WINS_IN_A_ROW {
        if time_ratio(crossover, limbs) < 1.0 {
            wins.push(limbs);
        } else {
            wins.clear();
        }
        limbs += limbs / SMALLEST_LIMBS;
    }
    wins.first().copied()
}

fn main() {
    println!("{:<16}{:>8}{:>10}", format!("{:?}", CpuPath::current()), "in use", "measured");
    for crossover in crossovers() {
        let measured = measure(&crossover).map_or("never".to_owned(), |limbs| limbs.to_string());
        println!("{:<16}{:>8}{measured:>10}", crossover.name, crossover.current);
    }
}
