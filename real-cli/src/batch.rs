//! Answers arguments, files and standard input.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use real_dsl::ErrorKind;

use crate::failure::{Failure, Location, USAGE};
use crate::input::cleanup::is_blank;
use crate::input::lines::{Line, Lines, MAX_LINE};
use crate::session::Session;

/// The path that stands for standard input.
pub const STANDARD_INPUT: &str = "-";

/// What ends a run early.
enum Stop {
    Unreadable(PathBuf, io::Error),
    Unwritable(io::Error),
}

struct Batch {
    session: Session,
    first_failure: Option<u8>,
}

/// Returns the exit code.
pub fn run(session: Session, formulas: &[String], files: &[PathBuf]) -> u8 {
    let mut batch = Batch { session, first_failure: None };
    let outcome = formulas
        .iter()
        .try_for_each(|formula| batch.argument(formula))
        .and_then(|()| files.iter().try_for_each(|path| batch.file(path)));
    match outcome {
        Ok(()) => {}
        // Whoever reads the answers has seen enough.
        Err(Stop::Unwritable(error)) if error.kind() == io::ErrorKind::BrokenPipe => {}
        Err(Stop::Unwritable(error)) => {
            batch.complain(&format!("error: cannot write the answer: {error}"), USAGE);
        }
        Err(Stop::Unreadable(path, error)) => {
            batch.complain(&format!("error: cannot read {}: {error}", name(&path)), USAGE);
        }
    }
    batch.first_failure.unwrap_or(0)
}

fn name(path: &Path) -> String {
    if path == STANDARD_INPUT { "<stdin>".into() } else { path.display().to_string() }
}

fn print(line: &str) -> Result<(), Stop> {
    let mut output = io::stdout().lock();
    writeln!(output, "{line}").and_then(|()| output.flush()).map_err(Stop::Unwritable)
}

impl Batch {
    fn complain(&mut self, report: &str, exit_code: u8) {
        self.first_failure.get_or_insert(exit_code);
        let _ = writeln!(io::stderr(), "{report}");
    }

    fn argument(&mut self, formula: &str) -> Result<(), Stop> {
        match self.session.answer(formula, None) {
            // A table with no entries has no lines.
            Ok(answer) if answer.is_empty() => {}
            Ok(answer) => return print(&answer),
            Err(mut failure) => {
                if failure.culprit(formula).is_some() && Path::new(formula).is_file() {
                    failure =
                        failure.with_help("to read formulas from a file, give it to `--file`");
                }
                self.complain(&failure.report(formula, None), failure.exit_code());
            }
        }
        Ok(())
    }

    fn file(&mut self, path: &Path) -> Result<(), Stop> {
        let unreadable = |error| Stop::Unreadable(path.into(), error);
        let reader: Box<dyn Read> = match path == STANDARD_INPUT {
            true => Box::new(io::stdin()),
            false => Box::new(File::open(path).map_err(unreadable)?),
        };
        let mut lines = Lines::new(reader).map_err(unreadable)?;
        let mut location = Location { source: &name(path), line: 0 };
        while let Some(line) = lines.read().map_err(unreadable)? {
            location.line += 1;
            match line {
                Line::Text(text) if is_blank(&text) => {}
                Line::Text(text) => match self.session.answer(&text, Some(location)) {
                    Ok(answer) => print(&answer)?,
                    Err(failure) => self.fail(&failure, &text, location)?,
                },
                Line::TooLong => {
                    let message = format!("the line is past the length limit of {MAX_LINE} bytes");
                    self.fail(&Failure::new(ErrorKind::Limit, message), "", location)?;
                }
            }
        }
        Ok(())
    }

    fn fail(&mut self, failure: &Failure, text: &str, location: Location) -> Result<(), Stop> {
        self.complain(&failure.report(text, Some(location)), failure.exit_code());
        print(&failure.summary())
    }
}
