//! Declares the options to clap, with the text of `--help`.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgGroup, Command, value_parser};
use clap_complete::Shell;
use real_core::drivers::{MEASURE_NAMES, ROUNDING_NAMES};
use real_dsl::Limits;

use super::values::{choice, count, counts, positive_count, seconds};
use crate::answer::style::MACHINE_TYPES;

pub const PROGRAM: &str = "real";
const EXAMPLES: &str = "\
Examples:
  real '0.1 + 0.2'                     0.3
  real 'sqrt(2)'                       ≈ 1.4142135623730950488
  real --places 5 pi                   3.14159
  real --digits 3 -1/800               -1.25e-3
  real --places 0 --round floor e      2
  real --to f64 1/3                    0.3333333333333333
  real --base 16 --places 8 pi         3.243f6a89
  real --fraction 'sin(30°) + 1/3'     5/6
  real --enclosure --places 3 pi       [3.141, 3.142]
  real 'e^pi > pi^e'                   true
  real 'sum(k in 1..=100, k^2)'        338350

A picture and a fit:
  real --plot 'i in 0..=100 => sin(i / 8)'
  real --minimax --to f32 --degree 5 'x in 0..=1 => exp(x)'

With no formula, real reads one from each line of standard input, or starts a prompt on a terminal.
`let x = 2` names a value for later formulas, and `ans` is the last answer.

Exit codes: 0 answered, 1 no value, 2 bad formula or usage, 3 undecided, 4 past a limit.";

pub type SetLimit = fn(Limits, u64) -> Limits;
/// Each limit's option, what sets the limit, and its help.
pub const LIMITS: [(&str, SetLimit, &str); 5] = [
    ("max-output-digits", Limits::output_digits, "Digits on either side of the point"),
    ("max-working-bits", Limits::working_bits, "Bits in any intermediate result"),
    ("max-undecided-bits", Limits::undecided_bits, "Extra bits that a decision looks at"),
    ("max-proof-bits", Limits::proof_bits, "Bits spent on proving two values equal"),
    ("max-terms", Limits::terms, "Terms in a formula's loops, and calls of its functions"),
];

fn option(name: &'static str, value: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).value_name(value).help(help)
}

fn switch(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).action(ArgAction::SetTrue).help(help)
}

/// The options that say how to write an answer, and what it may cost.
pub fn settings_command() -> Command {
    let formula = Arg::new("formula").value_name("FORMULA").num_args(0..);
    let options = [
        option("places", "N", "N places after the point").value_parser(count),
        option("digits", "N", "N significant digits, with an exponent")
            .value_parser(positive_count),
        option("to", "TYPE", "A machine type").value_parser(choice(MACHINE_TYPES)),
        switch("fraction", "The exact fraction, in lowest terms"),
        switch("enclosure", "A lower and an upper bound, to --places or --digits")
            .conflicts_with_all(["to", "fraction"]),
        option("base", "B", "A base from 2 to 36, alone or with --places")
            .value_parser(value_parser!(u32).range(2..=36))
            .conflicts_with_all(["digits", "to", "fraction"]),
        option("round", "MODE", "How to round; by default to nearest, ties to even")
            .value_parser(choice(&ROUNDING_NAMES))
            .conflicts_with_all(["fraction", "enclosure"]),
        switch("plot", "Draw a table, or a fit's error"),
    ];
    let minimax = switch("minimax", "Fit a polynomial to `x in A..=B => F`, and prove its error")
        .requires("terms")
        .conflicts_with_all(["places", "digits", "fraction", "enclosure", "base", "round"]);
    let fit = [
        option("degree", "N", "Fit the powers 0 to N").value_parser(count),
        option("powers", "LIST", "Fit these powers, as in `3,5,7`").value_parser(counts),
        option("plus", "POLYNOMIAL", "A fixed polynomial to add to the fitted one"),
        option("error", "KIND", "The error to minimise; by default absolute")
            .value_parser(choice(&MEASURE_NAMES)),
        option("scale", "S", "A coefficient c stands for c/S, as in fixed point"),
        option("within", "BOUND", "Fail unless the error is at most this"),
    ];
    let fit = [minimax].into_iter().chain(fit.map(|option| option.requires("minimax")));
    let limits = LIMITS.map(|(name, _, help)| option(name, "N", help).value_parser(count));
    let timeout = option("timeout", "SECONDS", "Time for each formula").value_parser(seconds);
    Command::new(PROGRAM)
        .no_binary_name(true)
        .args_override_self(true)
        .arg(formula.value_parser(value_parser!(OsString)).help("Each may start with a minus"))
        .args(options.map(|option| option.help_heading("The answer")))
        .args(fit.map(|option| option.help_heading("Minimax polynomials")))
        .args(limits.into_iter().chain([timeout]).map(|option| option.help_heading("Limits")))
        .group(ArgGroup::new("form").args(["places", "digits", "to", "fraction"]))
        .group(ArgGroup::new("terms").args(["degree", "powers"]))
}

/// All the options of the command line.
pub fn command() -> Command {
    settings_command()
        .version(env!("CARGO_PKG_VERSION"))
        .about(env!("CARGO_PKG_DESCRIPTION"))
        .override_usage("real [OPTIONS] [FORMULA]...")
        .after_help(EXAMPLES)
        .arg(
            option("file", "PATH", "Read a formula from each line; `-` is standard input")
                .value_parser(value_parser!(PathBuf))
                .action(ArgAction::Append)
                .conflicts_with("formula"),
        )
        .arg(
            option("completions", "SHELL", "Print a script that completes these options")
                .value_parser(value_parser!(Shell))
                .exclusive(true),
        )
        .arg(switch("man", "Print the man page").exclusive(true))
}
