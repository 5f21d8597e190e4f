//! What the macros add to the build of a crate outside this workspace, under Cargo's default
//! profiles, where macros run unoptimised.
//!
//! Arguments pick the rows whose names contain them. The row `first` starts from nothing.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

const EMPTY: &str = "fn main() { println!(\"{}\", real_dsl::Real::PI); }";
const RUNS: usize = 5;

struct User {
    folder: PathBuf,
    builds: usize,
}

impl User {
    fn new() -> User {
        let library = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
        let folder = env::temp_dir().join("real-dsl-compile-time");
        fs::create_dir_all(folder.join("src")).unwrap();
        let manifest = format!(
            "[package]\nname = \"user\"\nedition = \"2024\"\n\n[workspace]\n\n\
             [dependencies]\nreal-dsl = {{ path = {library:?} }}\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        fs::copy(library.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
        User { folder, builds: 0 }
    }

    fn cargo(&self, arguments: &[&str]) {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(arguments).args(["--quiet", "--offline", "--target-dir", "target"]);
        assert!(cargo.current_dir(&self.folder).status().unwrap().success());
    }

    /// The seconds to build this program, after a change that moves all of its code.
    fn build(&mut self, source: &str) -> f64 {
        self.builds += 1;
        fs::write(self.folder.join("src/main.rs"), "\n".repeat(self.builds) + source).unwrap();
        let start = Instant::now();
        self.cargo(&["build", "--jobs", "2"]);
        start.elapsed().as_secs_f64()
    }

    /// The seconds that this program takes beyond an empty one: when it is new, and when it is
    /// built again. Each is the median of alternating builds.
    fn added(&mut self, source: &str) -> [f64; 2] {
        let runs = [(); RUNS].map(|()| {
            self.build(EMPTY);
            let empty = self.build(EMPTY);
            [self.build(source) - empty, self.build(source) - empty]
        });
        [0, 1].map(|column| {
            let mut times = runs.map(|run| run[column]);
            times.sort_by(f64::total_cmp);
            times[RUNS / 2]
        })
    }
}

fn sine_table(entries: usize) -> String {
    format!(
        "static SINE: [f32; {entries}] =
            real_dsl::real_table!(<f32> i in 0..{entries} => sin(2 * pi * i / {entries}));
        fn main() {{ println!(\"{{SINE:?}} {{}}\", real_dsl::Real::PI); }}"
    )
}

/// The same numbers as literals, to within a rounding.
fn pasted_table(entries: u32) -> String {
    let sine = |i| (std::f64::consts::TAU * f64::from(i) / f64::from(entries)).sin() as f32;
    format!(
        "static SINE: [f32; {entries}] = {:?};
        fn main() {{ println!(\"{{SINE:?}} {{}}\", real_dsl::Real::PI); }}",
        Vec::from_iter((0..entries).map(sine))
    )
}

/// A table of values of the modified Bessel function.
const KAISER: &str = "static WINDOW: [f32; 1024] = real_dsl::real_table!(<f32>
        i in 0..1024 => besseli(0, 9 * sqrt(1 - (2 * i / 1023 - 1)^2)) / besseli(0, 9));
    fn main() { println!(\"{WINDOW:?}\"); }";
/// A table whose entries share a long sum.
const NORMALISED: &str = "static BELL: [f32; 2048] = real_dsl::real_table!(<f32>
        let total = sum(k in 0..2048, exp(-(k / 256)^2)); i in 0..2048 => exp(-(i / 256)^2) / total);
    fn main() { println!(\"{BELL:?}\"); }";
const FIT: &str = "const LN: real_dsl::Minimax<f64, 19> = real_dsl::real_minimax!(
        <f64, powers = [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20],
            plus = x, error = relative>
        x in sqrt(2) / 2 - 1..=sqrt(2) - 1 => ln1p(x));
    fn main() { println!(\"{LN:?}\"); }";

/// An example's code, without its inner doc comment.
fn example(source: &str) -> String {
    source.replace("//!", "//")
}

/// 200 different formulas, which take the forms in turn, with a number for each `N`.
fn formulas(forms: &[&str]) -> String {
    let line = |(form, n): (&&str, u32)| {
        format!("let _ = black_box(real!({}));\n", form.replace('N', &n.to_string()))
    };
    let lines: String = forms.iter().cycle().zip(2..202).map(line).collect();
    format!(
        "use {{real_dsl::real, std::hint::black_box}};
        #[allow(unused_variables)]
        fn main() {{ let (x, y) = black_box((0.5, 3.0));\n{lines} }}"
    )
}

fn main() {
    let filters: Vec<String> = env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let is_wanted =
        |name: &str| filters.is_empty() || filters.iter().any(|part| name.contains(part));
    let mut user = User::new();
    user.build(EMPTY);
    if is_wanted("first") {
        user.cargo(&["clean"]);
        println!("{:32}{:6.2} s", "first debug build, two jobs", user.build(EMPTY));
    }
    let (real, typed) = ("sqrt(N) + sin(N) / pi", "<f64> ln(N) * exp(1 / N)");
    let (variable, filtered) = ("x * sqrt(N) + cos(y) / N", "x * x + N * y > y * y / N");
    let rows = [
        ("sine table, 4096 entries", sine_table(4096)),
        ("sine table, 16384 entries", sine_table(16384)),
        ("sine table, 65536 entries", sine_table(65536)),
        ("sine table, 65536 pasted", pasted_table(65536)),
        ("Kaiser window, 1024 entries", KAISER.into()),
        ("normalised bell, 2048 entries", NORMALISED.into()),
        (
            "Gauss-Legendre, 16 points",
            example(include_str!("../examples/constants/gauss_legendre.rs")),
        ),
        ("fit of degree 20", FIT.into()),
        ("200 formulas, mixed", formulas(&[real, typed, variable, filtered])),
        ("200 formulas, constant Real", formulas(&[real])),
        ("200 formulas, constant f64", formulas(&[typed])),
        ("200 formulas, with variables", formulas(&[variable])),
        ("200 formulas, comparisons", formulas(&[filtered])),
    ];
    println!("{:32}{:>8}{:>10}", "added to a build", "when new", "again");
    for (name, source) in rows.iter().filter(|row| is_wanted(row.0)) {
        let [new, again] = user.added(source);
        println!("{name:32}{new:+6.2} s{again:+8.2} s");
    }
}
