//! Tells formulas from options, since either may start with a minus.

use std::ffi::OsString;

use clap::{ArgMatches, Command};
use real_dsl::Real;

use crate::input::encoding::Encoding;

/// The same command line with the options first, each joined to its value, and the formulas after `--`.
pub fn options_first(
    command: &Command,
    mut arguments: impl Iterator<Item = OsString>,
) -> Vec<OsString> {
    let mut options = Vec::new();
    let mut formulas = vec![OsString::from("--")];
    while let Some(mut argument) = arguments.next() {
        let text = argument.to_string_lossy();
        if text == "--" {
            formulas.extend(&mut arguments);
        } else if !is_option(&text) {
            formulas.push(argument);
        } else {
            if takes_value(command, &text)
                && let Some(value) = arguments.next()
            {
                argument.extend([OsString::from("="), value]);
            }
            options.push(argument);
        }
    }
    options.extend(formulas);
    options
}

/// A misspelt option counts, so that its error suggests the right one. `--pi` is a formula.
pub fn is_option(text: &str) -> bool {
    let Some(long) = text.strip_prefix("--") else { return matches!(text, "-h" | "-V") };
    let name = long.split_once('=').map_or(long, |(name, _)| name);
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '-' || c == '_')
        && name.parse::<Real>().is_err()
}

fn takes_value(command: &Command, text: &str) -> bool {
    command.get_arguments().any(|option| {
        option.get_long() == text.strip_prefix("--") && option.get_action().takes_values()
    })
}

/// The formulas among the arguments, decoded as a line of a file would be.
pub fn formulas(matches: &ArgMatches) -> Vec<String> {
    let arguments = matches.get_many::<OsString>("formula").into_iter().flatten();
    arguments.map(|argument| Encoding::Unmarked.decode(argument.as_encoded_bytes())).collect()
}
