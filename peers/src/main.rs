//! Times real-dsl beside other libraries, from formula to decimal text, and checks that they agree.

mod chart;
mod libraries;
mod report;
mod rows;
mod targets;
mod timing;
mod workload;

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::Parser;

use libraries::{Contender, arb, ours};
use report::Outcome;
use rows::{doubles, formulas, multiply, orientation, root};
use workload::{DOUBLES, Row, Workload};

/// Times real-dsl beside its peers. The whole table takes a few minutes.
#[derive(Parser)]
#[command(
    name = "peers/run",
    override_usage = "peers/run [OPTIONS] [WORKLOADS]...",
    after_help = "Example: peers/run sqrt exp --sizes 30,1000"
)]
struct Options {
    /// The workloads to run; all of them by default
    workloads: Vec<Workload>,
    /// Only rows of these sizes: places, steps, terms, limbs or arguments
    #[arg(long, value_delimiter = ',')]
    sizes: Vec<usize>,
    /// Only rows up to this size
    #[arg(long)]
    max_size: Option<usize>,
    /// How many times the libraries take turns; slow rows stop after three
    #[arg(long, default_value_t = 15, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
    /// Add MPFR, through `rug`; the first build takes minutes and needs m4
    #[arg(long)]
    mpfr: bool,
    /// Add `hyperreal`
    #[arg(long)]
    hyperreal: bool,
    /// The seconds that `hyperreal` gets for each row
    #[arg(long, default_value_t = 3)]
    time_cap: u64,
    /// Write the results to PATH.tsv and draw them in PATH.svg
    #[arg(long, value_name = "PATH")]
    save: Option<PathBuf>,
    /// FLINT 3's shared library
    #[arg(long, hide = true)]
    flint: PathBuf,
}

impl Options {
    fn selects(&self, row: &Row) -> bool {
        (self.workloads.is_empty() || self.workloads.contains(&row.workload))
            && (self.sizes.is_empty() || self.sizes.contains(&row.size))
            && self.max_size.is_none_or(|most| row.size <= most)
    }
}

fn main() -> Result<()> {
    #[cfg(feature = "hyperreal")]
    if let Some(outcome) = libraries::hyper::serve_if_child() {
        return outcome;
    }
    let options = Options::parse();
    ensure!(!options.mpfr || cfg!(feature = "mpfr"), "--mpfr needs the `mpfr` feature");
    ensure!(
        !options.hyperreal || cfg!(feature = "hyperreal"),
        "--hyperreal needs the `hyperreal` feature"
    );
    let rows: Vec<Row> = targets::all_rows().filter(|row| options.selects(row)).collect();
    ensure!(!rows.is_empty(), "no row has such a workload and size");

    let arb = arb::Arb::load(&options.flint).context("cannot load FLINT")?;
    report::print_heading(&arb.version()?);
    let mut outcomes = Vec::new();
    for row in rows {
        let outcome = measure(row, &arb, &options).with_context(|| format!("in the row {row}"))?;
        report::print_row(&outcome);
        outcomes.push(outcome);
    }
    targets::print_summary(&outcomes);
    if let Some(path) = &options.save {
        let [tsv, svg] = ["tsv", "svg"].map(|extension| path.with_added_extension(extension));
        std::fs::write(&tsv, report::tsv(&outcomes))
            .with_context(|| format!("cannot write {}", tsv.display()))?;
        chart::draw(&outcomes, &svg).with_context(|| format!("cannot draw {}", svg.display()))?;
    }
    Ok(())
}

fn measure(row: Row, arb: &arb::Arb, options: &Options) -> Result<Outcome> {
    let rounds = options.rounds;
    match row.workload {
        Workload::Mul => multiply::measure(row, arb.library(), rounds),
        Workload::Orient2d => orientation::measure(row, rounds),
        Workload::Solve => root::measure(row, rounds),
        workload if DOUBLES.contains(&workload) => doubles::measure(row, arb, rounds),
        _ => {
            let contenders: &[Option<&dyn Contender>] = &[
                Some(&ours::Ours),
                Some(arb),
                #[cfg(feature = "mpfr")]
                (options.mpfr && row.workload.is_for_every_library())
                    .then_some(&libraries::mpfr::Mpfr),
            ];
            let contenders: Vec<_> = contenders.iter().flatten().copied().collect();
            let outcome = formulas::measure(row, &contenders, rounds)?;
            #[cfg(feature = "hyperreal")]
            if options.hyperreal && row.workload.is_for_every_library() {
                return libraries::hyper::add_to(
                    outcome,
                    std::time::Duration::from_secs(options.time_cap),
                );
            }
            Ok(outcome)
        }
    }
}
