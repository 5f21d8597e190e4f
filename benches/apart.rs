//! Runs each program of a table in a process of its own, so that its peak memory is its own.
//!
//! Arguments choose the rows whose names contain them.

use std::process::Command;
use std::time::Instant;

use real_dsl::Real;

/// It returns its answer.
type Program = fn() -> String;
/// A name, our program, and the same with `num-rational` if there is one.
pub type Row = (&'static str, Program, Option<Program>);

/// A formula's digits, or the kind of its error.
pub fn places(formula: &str, places: usize) -> String {
    let digits = formula.parse::<Real>().and_then(|x| x.to_decimal(places));
    digits.unwrap_or_else(|error| error.kind().to_string())
}

/// Linux reports it; elsewhere it is left out.
fn peak_megabytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kilobytes = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(kilobytes.trim().strip_suffix(" kB")?.parse::<u64>().ok()? * 1024 / 1_000_000)
}

struct Run {
    seconds: f64,
    megabytes: String,
    answer: String,
}

fn run_apart(side: &str, row: usize) -> std::io::Result<Run> {
    let output = Command::new(std::env::current_exe()?).args([side, &row.to_string()]).output()?;
    let text = String::from_utf8_lossy(&output.stdout);
    let mut lines = text.lines().map(String::from);
    let mut next = || lines.next().ok_or_else(|| std::io::Error::other("a program failed"));
    let seconds = next()?.parse().map_err(std::io::Error::other)?;
    Ok(Run { seconds, megabytes: next()?, answer: next()? })
}

pub fn main(rows: &[Row]) -> std::io::Result<()> {
    let arguments = Vec::from_iter(std::env::args().skip(1).filter(|own| own != "--bench"));
    let side = arguments.first().filter(|side| side.starts_with("--"));
    if let Some((side, row)) = side.zip(arguments.get(1).and_then(|row| row.parse::<usize>().ok()))
    {
        let (_, ours, theirs) = rows[row];
        let start = Instant::now();
        let answer = theirs.filter(|_| side == "--theirs").unwrap_or(ours)();
        let seconds = start.elapsed().as_secs_f64();
        let megabytes = peak_megabytes().map_or(String::new(), |own| format!("{own} MB"));
        println!("{seconds}\n{megabytes}\n{answer}");
        return Ok(());
    }
    println!("{:36}{:>12}{:>9}{:>17}", "program", "time", "memory", "÷ num-rational");
    for (row, (name, _, theirs)) in rows.iter().enumerate() {
        if !arguments.is_empty() && !arguments.iter().any(|part| name.contains(part)) {
            continue;
        }
        let Run { seconds, megabytes, answer } = run_apart("--ours", row)?;
        let ratio = theirs.map(|_| run_apart("--theirs", row)).transpose()?.map(|theirs| {
            assert_eq!(answer, theirs.answer, "{name}");
            format!("{:.3}", seconds / theirs.seconds)
        });
        let (milliseconds, ratio) = (seconds * 1e3, ratio.unwrap_or_default());
        println!("{name:36}{milliseconds:>9.1} ms{megabytes:>9}{ratio:>17}  {answer:.32}");
    }
    Ok(())
}
