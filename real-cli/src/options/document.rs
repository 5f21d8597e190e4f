//! Prints a completion script or the man page, which clap generates from the options.

use std::io::{self, Write};

use clap_complete::Shell;
use clap_mangen::Man;

use super::command::{PROGRAM, command};

#[derive(Clone, Copy)]
pub enum Document {
    Completions(Shell),
    ManPage,
}

impl Document {
    pub fn print(self) -> io::Result<()> {
        // The generator of completions panics if it cannot write, so it gets a buffer.
        let (mut command, mut text) = (command(), Vec::new());
        match self {
            Document::Completions(shell) => {
                clap_complete::generate(shell, &mut command, PROGRAM, &mut text);
            }
            Document::ManPage => Man::new(command).render(&mut text)?,
        }
        io::stdout().write_all(&text).and_then(|()| io::stdout().flush())
    }
}
