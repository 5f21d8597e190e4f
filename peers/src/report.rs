//! Results, as a table to read and as tab-separated values.

use crate::libraries::ours;
use crate::timing::Timing;
use crate::workload::Row;

/// One library's times on one row.
pub struct Entry {
    pub library: &'static str,
    /// Or why there is no time.
    pub warm: Result<Timing, String>,
    pub cold: Option<Timing>,
}

/// A row's entries: ours, then the peer that the target names, then any others.
pub struct Outcome {
    pub row: Row,
    pub entries: Vec<Entry>,
}

impl Outcome {
    /// A row that has no caches to be cold.
    pub fn warm_only(row: Row, peer: &'static str, timings: &[Timing]) -> Outcome {
        let entry = |(library, &timing)| Entry { library, warm: Ok(timing), cold: None };
        Outcome { row, entries: [ours::NAME, peer].into_iter().zip(timings).map(entry).collect() }
    }

    /// Our warm time over that of the peer that the target names.
    pub fn ratio(&self) -> f64 {
        self.entries[1].warm.as_ref().map_or(f64::NAN, |timing| timing.ratio)
    }
}

pub fn print_heading(flint_version: &str) {
    let cpu_info = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = cpu_info.lines().find_map(|line| line.strip_prefix("model name")?.split_once(": "));
    let cap = std::env::var("REAL_DSL_CPU").unwrap_or_else(|_| "unset".into());
    let model = model.map_or(std::env::consts::ARCH, |(_, model)| model);
    println!(
        "{model}, REAL_DSL_CPU {cap}, FLINT {flint_version}. Each ratio is our time over the peer's."
    );
    println!(
        "Cold runs follow an emptying of all caches, which for FLINT includes its pool of integers.\n"
    );
    println!(
        "{:11}{:>8} {:7}|{:>10}{:>10}{:>7} |{:>10}{:>10}{:>7} | others: warm, cold",
        "workload",
        "size",
        "peer",
        "ours warm",
        "peer warm",
        "ratio",
        "ours cold",
        "peer cold",
        "ratio"
    );
}

pub fn print_row(Outcome { row, entries }: &Outcome) {
    let pair = |ours: Option<Timing>, peer: Option<Timing>| {
        let ratio = peer.map_or(String::new(), |peer| format!("{:.2}", peer.ratio));
        format!("{:>10}{:>10}{ratio:>7}", duration(ours), duration(peer))
    };
    let (ours, peer) = (&entries[0], &entries[1]);
    let (warm, cold) =
        (pair(ours.warm.clone().ok(), peer.warm.clone().ok()), pair(ours.cold, peer.cold));
    print!("{:11}{:>8} {:7}|{warm} |{cold} |", row.name(), row.size, peer.library);
    for Entry { library, warm, cold } in &entries[2..] {
        match warm {
            Ok(warm) => print!(" {library} {:>9},{:>9} |", duration(Some(*warm)), duration(*cold)),
            Err(reason) => print!(" {library} {reason:>19} |"),
        }
    }
    println!();
}

pub fn tsv(outcomes: &[Outcome]) -> String {
    let mut text = String::from(
        "workload\tsize\tlibrary\twarm_seconds\twarm_ratio\tcold_seconds\tcold_ratio\tnote\n",
    );
    let cells = |timing: Option<Timing>| {
        timing.map_or("\t".into(), |t| format!("{:.3e}\t{:.3}", t.seconds, t.ratio))
    };
    for Outcome { row, entries } in outcomes {
        for Entry { library, warm, cold } in entries {
            let note = warm.clone().err().unwrap_or_default();
            let (warm, cold) = (cells(warm.clone().ok()), cells(*cold));
            text += &format!("{}\t{}\t{library}\t{warm}\t{cold}\t{note}\n", row.name(), row.size);
        }
    }
    text
}

/// Seconds in the unit that suits them, to three figures.
pub fn format_seconds(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (scale, unit) =
        units.into_iter().find(|&(scale, _)| seconds >= 0.9995 * scale).unwrap_or((1e-9, "ns"));
    let value = seconds / scale;
    format!("{value:.*} {unit}", usize::from(value < 9.995) + usize::from(value < 99.95))
}

fn duration(timing: Option<Timing>) -> String {
    timing.map_or(String::new(), |timing| format_seconds(timing.seconds))
}
