//! The command line.

mod arguments;
mod document;

use std::ffi::OsString;
use std::num::IntErrorKind;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::error::ErrorKind;
use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgGroup, ArgMatches, Command, value_parser};
use clap_complete::Shell;
use real_core::drivers::{FitOption, FitOptions, MEASURE_NAMES, ROUNDING_NAMES};
use real_dsl::Limits;

pub use self::arguments::is_option;
use self::arguments::options_first;
pub use self::document::Document;
use crate::answer::fit::{Request, Terms};
use crate::answer::style::{Form, Length, MACHINE_TYPES, Style};
use crate::input::encoding::Encoding;
use crate::session::Task;

const PROGRAM: &str = "real";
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

type SetLimit = fn(Limits, u64) -> Limits;
const LIMITS: [(&str, SetLimit, &str); 5] = [
    ("max-output-digits", Limits::output_digits, "Digits on either side of the point"),
    ("max-working-bits", Limits::working_bits, "Bits in any intermediate result"),
    ("max-undecided-bits", Limits::undecided_bits, "Extra bits that a decision looks at"),
    ("max-proof-bits", Limits::proof_bits, "Bits spent on proving two values equal"),
    ("max-terms", Limits::terms, "Terms in a formula's loops, and calls of its functions"),
];

/// What the user asked for.
pub struct Options {
    pub formulas: Vec<String>,
    pub files: Vec<PathBuf>,
    pub settings: Settings,
    /// It is printed in place of any answer.
    pub document: Option<Document>,
}

/// The options that can also be changed at the prompt.
#[derive(Clone, Default)]
pub struct Settings {
    pub style: Style,
    pub task: Task,
    pub limits: Limits,
    pub timeout: Option<Duration>,
}

impl Settings {
    /// Reads a line of options typed at the prompt, and the formula after them, which may be empty.
    pub fn changed_by_line(&self, line: &str) -> Result<(Settings, String), clap::Error> {
        let command = settings_command().override_usage("OPTIONS [FORMULA]");
        let arguments = options_first(&command, line.split_whitespace().map(OsString::from));
        let matches = command.try_get_matches_from(arguments)?;
        Ok((self.changed_by(&matches), formulas(&matches).join(" ")))
    }

    fn changed_by(&self, matches: &ArgMatches) -> Settings {
        let set = |limits, &(name, set, _): &(&str, SetLimit, &str)| {
            matches.get_one::<usize>(name).map_or(limits, |&count| set(limits, count as u64))
        };
        let rounding = matches.get_one("round").copied().unwrap_or(self.style.rounding);
        Settings {
            style: Style { form: form(matches, self.style.form), rounding },
            task: Task {
                fit: request(matches).or_else(|| self.task.fit.clone()),
                is_drawn: matches.get_flag("plot") || self.task.is_drawn,
            },
            limits: LIMITS.iter().fold(self.limits, set),
            timeout: matches.get_one("timeout").copied().or(self.timeout),
        }
    }
}

impl Options {
    /// Reads the arguments after the program's name.
    pub fn parse(arguments: impl Iterator<Item = OsString>) -> Result<Options, clap::Error> {
        let mut command = command();
        let arguments = options_first(&command, arguments);
        let matches = command.try_get_matches_from_mut(arguments)?;
        let formulas = formulas(&matches);
        let is_operator = |text: &&String| text.len() == 1 && "+-*/^%<>".contains(text.as_str());
        if let Some(operator) = formulas.iter().find(is_operator).filter(|_| formulas.len() > 1) {
            let message = format!(
                "each argument is a whole formula, and `{operator}` is not one; \
                 put a formula in quotes, as in `real '1 {operator} 2'`"
            );
            return Err(command.error(ErrorKind::InvalidValue, message));
        }
        if let Some(long) = formulas.first().and_then(|first| guessed_option(first)) {
            let message = format!("there is no option `{}`; write `{long}`", formulas[0]);
            return Err(command.error(ErrorKind::UnknownArgument, message));
        }
        Ok(Options {
            formulas,
            files: matches.get_many("file").into_iter().flatten().cloned().collect(),
            settings: Settings::default().changed_by(&matches),
            document: match matches.get_one("completions") {
                Some(&shell) => Some(Document::Completions(shell)),
                None => matches.get_flag("man").then_some(Document::ManPage),
            },
        })
    }
}

/// What a short option was meant to be. As the first formula, its letter cannot have a value yet.
fn guessed_option(formula: &str) -> Option<&'static str> {
    let guesses = [
        ("-p", "--places"),
        ("-d", "--digits"),
        ("-f", "--file"),
        ("-b", "--base"),
        ("-r", "--round"),
    ];
    guesses.into_iter().find(|guess| guess.0 == formula).map(|guess| guess.1)
}

fn option(name: &'static str, value: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).value_name(value).help(help)
}

fn switch(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).action(ArgAction::SetTrue).help(help)
}

/// The options that say how to write an answer, and what it may cost.
fn settings_command() -> Command {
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
        option("plus", "POLYNOMIAL", "Add this as it stands"),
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

fn command() -> Command {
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

fn formulas(matches: &ArgMatches) -> Vec<String> {
    let arguments = matches.get_many::<OsString>("formula").into_iter().flatten();
    arguments.map(|argument| Encoding::Unmarked.decode(argument.as_encoded_bytes())).collect()
}

fn request(matches: &ArgMatches) -> Option<Request> {
    let terms = match matches.get_one("degree") {
        Some(&degree) => Terms::UpTo(degree),
        None => Terms::Listed(matches.get_one::<Vec<usize>>("powers")?.clone()),
    };
    let [plus, scale, within] = ["plus", "scale", "within"].map(|name| {
        Some(FitOption { name: format!("--{name}"), formula: matches.get_one(name).cloned()? })
    });
    let measure = matches.get_one("error").copied().unwrap_or_default();
    Some(Request { terms, measure, options: FitOptions { plus, scale, within } })
}

/// The form that the options ask for, with what they neither name nor rule out kept from `before`.
fn form(matches: &ArgMatches, before: Form) -> Form {
    let is_given = |name| matches.value_source(name) == Some(ValueSource::CommandLine);
    let (earlier_length, earlier_base) = match before {
        Form::Rounded(length) | Form::Enclosure(length) => (Some(length), length.base()),
        Form::Short { base } => (None, base),
        _ => (None, 10),
    };
    let base = matches.get_one("base").copied().unwrap_or(earlier_base);
    let length = match (matches.get_one("places"), matches.get_one("digits"), earlier_length) {
        (_, Some(&digits), _) => Some(Length::Digits(digits)),
        (Some(&places), ..) => Some(Length::Places { places, base }),
        (.., Some(Length::Places { places, .. })) => Some(Length::Places { places, base }),
        (.., digits) => digits.filter(|_| base == 10),
    };
    let is_enclosure =
        is_given("enclosure") || matches!(before, Form::Enclosure(_)) && !is_given("round");
    match (matches.get_one("to"), length, before) {
        (Some(&machine), ..) => machine,
        _ if is_given("fraction") => Form::Fraction,
        _ if is_enclosure => Form::Enclosure(length.unwrap_or(Length::usual(base))),
        (_, Some(length), _) => Form::Rounded(length),
        (.., Form::Fraction) if is_given("round") => Form::Short { base },
        _ if is_given("base") => Form::Short { base },
        _ => before,
    }
}

fn choice<T: Copy + Send + Sync>(table: &'static [(&str, T)]) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(table.iter().map(|entry| entry.0)).try_map(|name| {
        table.iter().find(|entry| entry.0 == name).map(|entry| entry.1).ok_or("no such choice")
    })
}

/// A count too large for the machine is past every limit, so it saturates.
fn count(text: &str) -> Result<usize, &'static str> {
    match text.replace('_', "").parse() {
        Ok(count) => Ok(count),
        Err(error) if *error.kind() == IntErrorKind::PosOverflow => Ok(usize::MAX),
        Err(_) => Err("write a whole number that is not negative, as in `1000` or `1_000`"),
    }
}

fn counts(text: &str) -> Result<Vec<usize>, &'static str> {
    let counts = text.trim_matches(['[', ']']).split(',').map(|own| count(own.trim()).ok());
    counts.collect::<Option<_>>().ok_or("write whole numbers that are not negative, as in `3,5,7`")
}

fn positive_count(text: &str) -> Result<usize, &'static str> {
    count(text).ok().filter(|&count| count > 0).ok_or("write a whole number that is at least 1")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds > 0.0 => {
            Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        }
        _ => Err("write a positive number of seconds, as in `10` or `0.5`"),
    }
}
