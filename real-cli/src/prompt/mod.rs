//! The interactive prompt.

mod help;
mod history;

use std::error::Error;
use std::io::{self, Write};
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use real_dsl::Formula;
use rustyline::error::ReadlineError;
use rustyline::{Behavior, Cmd, Config, DefaultEditor, KeyEvent};

use self::history::{HISTORY_LINES, History};
use crate::answer::style::Style;
use crate::input::cleanup::is_blank;
use crate::options::{Settings, is_option};
use crate::session::{Session, Treatment};
use crate::supervisor::Supervisor;

const NOT_UTF8: &str = "\
error: syntax: a byte is not UTF-8, so its line and any typed ahead of the prompt are dropped
  = help: set the terminal to UTF-8, or read the text with `real --file`";
const GREETING: &str = "Type a formula, or `help`. Ctrl-D leaves.";

struct Prompt {
    session: Session,
    settings: Settings,
    /// What `--` goes back to.
    defaults: Settings,
}

pub fn run(settings: Settings) -> Result<(), Box<dyn Error>> {
    let interrupt = Arc::new(AtomicBool::new(false));
    let flag = interrupt.clone();
    ctrlc::set_handler(move || flag.store(true, Ordering::Relaxed))?;
    let supervisor = Supervisor::new(settings.timeout, Some(interrupt.clone()));
    let mut prompt = Prompt {
        session: Session::new(settings.style, settings.treatment.clone(), supervisor),
        settings: settings.clone(),
        defaults: Settings { style: Style::default(), treatment: Treatment::default(), ..settings },
    };
    let mut history = History::from_environment();
    let mut editor = editor(&history)?;
    writeln!(io::stderr(), "{GREETING}")?;
    loop {
        let typed = match editor.readline("> ") {
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => return Ok(()),
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                discard_waiting_input();
                writeln!(io::stderr(), "{NOT_UTF8}")?;
                continue;
            }
            typed => typed?,
        };
        if editor.add_history_entry(&typed)? {
            history.add(&typed);
        }
        interrupt.store(false, Ordering::Relaxed);
        // Pasted text can hold several lines.
        for line in typed.split(['\n', '\r']).take_while(|_| !interrupt.load(Ordering::Relaxed)) {
            match prompt.obey(line) {
                Ok(ControlFlow::Continue(())) => {}
                Err(error) if error.kind() != io::ErrorKind::BrokenPipe => return Err(error.into()),
                _ => return Ok(()),
            }
        }
    }
}

fn editor(history: &History) -> rustyline::Result<DefaultEditor> {
    let config = Config::builder().behavior(Behavior::PreferTerm);
    let mut editor = DefaultEditor::with_config(config.max_history_size(HISTORY_LINES)?.build())?;
    // Unbound, a tab is dropped, which joins the numbers on either side of it.
    editor.bind_sequence(KeyEvent::from('\t'), Cmd::Insert(1, "\t".into()));
    for line in history.load() {
        editor.add_history_entry(line)?;
    }
    Ok(editor)
}

/// At a bad byte the editor loses what it had read ahead. What waits behind that may start in the
/// middle of a line, and would be answered as a formula that nobody wrote.
fn discard_waiting_input() {
    #[cfg(unix)]
    let _ = nix::sys::termios::tcflush(io::stdin(), nix::sys::termios::FlushArg::TCIFLUSH);
}

impl Prompt {
    fn obey(&mut self, line: &str) -> io::Result<ControlFlow<()>> {
        match line.trim() {
            line if is_blank(line) => {}
            word if self.is_variable(word) => self.answer(line)?,
            "quit" | "exit" => return Ok(ControlFlow::Break(())),
            line if self.asks_for_help(line) => {
                let topic = line.split_once(char::is_whitespace).map_or("", |(_, topic)| topic);
                match help::on(topic.trim()) {
                    Ok(text) => writeln!(io::stdout(), "{text}")?,
                    Err(failure) => writeln!(io::stderr(), "{}", failure.report(line, None))?,
                }
            }
            "vars" => (self.session.variables().map(|(name, value)| format!("{name} = {value:?}")))
                .chain(self.session.lists_and_functions().map(String::from))
                .try_for_each(|line| writeln!(io::stdout(), "{line}"))?,
            "--" => self.adopt(self.defaults.clone()),
            line if starts_with_option(line) => self.obey_options(line)?,
            _ => self.answer(line)?,
        }
        Ok(ControlFlow::Continue(()))
    }

    fn is_variable(&self, word: &str) -> bool {
        self.session.variables().any(|(name, _)| name == word)
    }

    /// A variable may be called `help`, and then `help - 1` is a formula.
    fn asks_for_help(&self, line: &str) -> bool {
        matches!(line.split_whitespace().next(), Some("help" | "?"))
            && !(self.is_variable("help") && line.parse::<Formula>().is_ok())
    }

    fn adopt(&mut self, settings: Settings) {
        self.session.style = settings.style;
        self.session.treatment = settings.treatment.clone();
        self.session.supervisor.timeout = settings.timeout;
        settings.limits.set_for_process();
        self.settings = settings;
    }

    fn obey_options(&mut self, line: &str) -> io::Result<()> {
        let before = self.settings.clone();
        let (settings, formula) = match before.changed_by_line(line) {
            Ok(parsed) => parsed,
            Err(error) => return error.print(),
        };
        self.adopt(settings);
        if !formula.is_empty() {
            self.answer(&formula)?;
            self.adopt(before);
        }
        Ok(())
    }

    fn answer(&mut self, line: &str) -> io::Result<()> {
        let failure = match self.session.answer(line, None) {
            Ok(answer) => return writeln!(io::stdout(), "{answer}"),
            Err(failure) if self.is_variable("ans") && continues_an_answer(line.trim()) => {
                failure.with_help(format!("`ans` is the last answer: write `ans {}`", line.trim()))
            }
            Err(failure) => failure,
        };
        writeln!(io::stderr(), "{}", failure.report(line, None))
    }
}

/// Whether a line lacks only its left operand, as on a pocket calculator.
fn continues_an_answer(line: &str) -> bool {
    line.parse::<Formula>().is_err() && format!("ans {line}").parse::<Formula>().is_ok()
}

/// `-h` is left to be a formula here, since `h` may be a variable.
fn starts_with_option(line: &str) -> bool {
    line.starts_with("--") && line.split_whitespace().next().is_some_and(is_option)
}
