//! The workloads on `hyperreal`, each in a process of its own: its caches cannot be emptied, and a
//! row may overflow its stack or need stopping.

use std::hint::black_box;
use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, anyhow};
use clap::ValueEnum;
use hyperreal::{Problem, Rational, Real};

use crate::libraries::ours::Ours;
use crate::report::{Entry, Outcome};
use crate::rows::formulas::{digits, significant};
use crate::timing::{self, Timing};
use crate::workload::{Argument, FIRST_K, Row, Workload};

/// Set in a child to its workload, size and seconds allowed.
const CHILD_VARIABLE: &str = "PEERS_HYPERREAL_ROW";
const OUT_OF_TIME_CODE: i32 = 124;
const ROUNDS: u32 = 5;

/// A cold run is followed by warm ones only if the cap leaves room for this many more.
const WARM_RUNS: u32 = 12;

/// Runs the row on `hyperreal` and adds its entry.
pub fn add_to(mut outcome: Outcome, cap: Duration) -> Result<Outcome> {
    let row = outcome.row;
    let request = format!("{row} {}", cap.as_secs());
    let output = Command::new(std::env::current_exe()?).env(CHILD_VARIABLE, request).output()?;
    let reply = String::from_utf8(output.stdout)?;
    let mut entry = Entry { library: "hyperreal", warm: Err("failed".into()), cold: None };
    if let [text, cold, ref warm @ ..] = reply.lines().collect::<Vec<_>>()[..] {
        if significant(text.as_bytes()) == digits(&Ours, row, FIRST_K) {
            let ours = &outcome.entries[0];
            let beside =
                |seconds: f64, ours: Timing| Timing { seconds, ratio: ours.seconds / seconds };
            let (cold, warm) = (cold.parse()?, warm.first().unwrap_or(&cold).parse()?);
            entry.cold = ours.cold.map(|ours| beside(cold, ours));
            entry.warm = ours.warm.clone().map(|ours| beside(warm, ours));
        } else {
            entry.warm = Err("other digits".into());
        }
    } else if row.places() > usize::from(u16::MAX) {
        // It prints only through `std::fmt`, whose precision is a `u16`.
        entry.warm = Err("too long to print".into());
    } else if output.status.code() == Some(OUT_OF_TIME_CODE) {
        entry.warm = Err(format!("over {} s", cap.as_secs()));
    }
    outcome.entries.push(entry);
    Ok(outcome)
}

/// In a child process, prints the digits, the cold seconds and perhaps the warm seconds.
pub fn serve_if_child() -> Option<Result<()>> {
    std::env::var(CHILD_VARIABLE).ok().map(|request| serve(&request))
}

fn serve(request: &str) -> Result<()> {
    let words: Vec<&str> = request.split(' ').collect();
    let [workload, size, cap] = *words.first_chunk().context("a malformed request")?;
    let workload = Workload::from_str(workload, false).map_err(|error| anyhow!(error))?;
    let (row, cap) = (
        Row { workload, argument: Argument::Root, size: size.parse()? },
        Duration::from_secs(cap.parse()?),
    );
    std::thread::spawn(move || {
        std::thread::sleep(cap);
        std::process::exit(OUT_OF_TIME_CODE);
    });

    let run = |k| value(row, k).map(|value| format!("{value:#.*}", row.places()));
    let start = Instant::now();
    let text = run(FIRST_K)?;
    let cold = start.elapsed();
    println!("{text}\n{}", cold.as_secs_f64());
    if !workload.is_constant() && cold * WARM_RUNS < cap {
        println!("{}", timing::warm(1, ROUNDS, |_, k| _ = black_box(run(k)))[0].seconds);
    }
    Ok(())
}

fn value(row: Row, k: u64) -> Result<Real, Problem> {
    let fraction = |above, below| Rational::fraction(above, below).map(Real::new);
    let root = |k: u64| fraction(k as i64, 1)?.sqrt();
    match row.workload {
        Workload::Sqrt => root(k),
        Workload::Div => root(k).and_then(|x| &x / (Real::one() + &x)),
        Workload::Root5 => (Real::one() + root(k)?).pow(fraction(1, 5)?),
        Workload::Exp => root(k)?.exp(),
        Workload::Ln => (Real::one() + root(k)?).ln(),
        Workload::Sin => Ok(root(k)?.sin()),
        Workload::Atan => root(k)?.atan(),
        Workload::Pi => Ok(Real::pi()),
        Workload::E => Ok(Real::e()),
        Workload::Logistic => {
            let rate = fraction(15, 4)?;
            Ok((0..row.size).fold(fraction(1, 2)?, |x, _| &rate * (Real::one() - &x) * x))
        }
        Workload::Rootsum => {
            (1..=row.size as u64).try_fold(Real::zero(), |total, k| Ok(total + root(k)?))
        }
        _ => unreachable!("{row} is not compared with this library"),
    }
}
