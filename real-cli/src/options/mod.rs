//! Reads the command line.

mod arguments;
mod command;
mod document;
mod settings;
mod values;

use std::ffi::OsString;
use std::path::PathBuf;

use clap::error::ErrorKind;

pub use self::arguments::is_option;
use self::arguments::{formulas, options_first};
use self::command::command;
pub use self::document::Document;
pub use self::settings::Settings;

/// What the user asked for.
pub struct Options {
    pub formulas: Vec<String>,
    pub files: Vec<PathBuf>,
    pub settings: Settings,
    /// It is printed in place of any answer.
    pub document: Option<Document>,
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
                "each argument is a formula of its own, and `{operator}` is not one; \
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
