//! `real`, a calculator whose every digit is right.

mod answer;
mod batch;
mod failure;
mod input;
mod options;
mod prompt;
mod session;
mod supervisor;

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use options::{Document, Options, Settings};
use session::Session;
use supervisor::Supervisor;

fn main() -> ExitCode {
    let mut options =
        Options::parse(std::env::args_os().skip(1)).unwrap_or_else(|error| error.exit());
    if let Some(document) = options.document {
        return print(document);
    }
    options.settings.limits.set_for_process();
    if options.formulas.is_empty() && options.files.is_empty() {
        if io::stdin().is_terminal() {
            return interact(&options);
        }
        options.files.push(batch::STANDARD_INPUT.into());
    }
    let Settings { style, treatment, timeout, .. } = options.settings;
    let session = Session::new(style, treatment, Supervisor::new(timeout, None));
    batch::run(session, &options.formulas, &options.files).into()
}

fn print(document: Document) -> ExitCode {
    match document.print() {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            let _ = writeln!(io::stderr(), "error: cannot write the text: {error}");
            failure::USAGE.into()
        }
        _ => ExitCode::SUCCESS,
    }
}

fn interact(options: &Options) -> ExitCode {
    let Err(error) = prompt::run(options.settings.clone()) else { return ExitCode::SUCCESS };
    let _ = writeln!(io::stderr(), "error: the prompt cannot go on: {error}");
    failure::USAGE.into()
}
