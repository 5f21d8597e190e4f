//! Answers lines one after another, and keeps the names that they define.

use std::io::{self, Write};

use real_core::drivers::{Statement, Worksheet};
use real_core::syntax::Kind;
use real_dsl::{ErrorKind, Formula, Real};

use crate::answer::fit::{self, Request};
use crate::answer::style::Style;
use crate::answer::{Curve, table};
use crate::failure::{Failure, Location};
use crate::input::cleanup::{is_spreadsheet_error, unquoted};
use crate::supervisor::Supervisor;

const LAST_ANSWER: &str = "ans";

/// What is done with a line.
#[derive(Clone, Default)]
pub struct Treatment {
    /// With this, a line that has more than `let`s is a fit.
    pub fit: Option<Request>,
    /// Whether a table, or a fit's error, is drawn.
    pub is_drawn: bool,
}

pub struct Session {
    pub style: Style,
    pub treatment: Treatment,
    pub supervisor: Supervisor,
    worksheet: Worksheet,
}

impl Session {
    pub fn new(style: Style, treatment: Treatment, supervisor: Supervisor) -> Session {
        Session { style, treatment, supervisor, worksheet: Worksheet::default() }
    }

    pub fn variables(&self) -> impl Iterator<Item = (&str, &Real)> {
        self.worksheet.numbers()
    }

    pub fn lists_and_functions(&self) -> impl Iterator<Item = &str> {
        self.worksheet.lists_and_functions()
    }

    /// A definition whose value cannot be written is kept all the same: the value may be of use,
    /// and otherwise it carries its error to the lines that rely on it.
    pub fn answer(&mut self, line: &str, location: Option<Location>) -> Result<String, Failure> {
        let statement = self.read(&unquoted(line))?;
        for note in self.worksheet.notes() {
            let location = location.map(|location| format!("{location}: ")).unwrap_or_default();
            let _ = writeln!(io::stderr(), "note: {location}{note}");
        }
        let (style, mut number) = (self.style, None);
        // Each line of a file gives one line.
        let (separator, draw): (_, fn(&Curve) -> String) =
            if location.is_some() { ("\t", Curve::line) } else { ("\n", Curve::picture) };
        let is_drawn = self.treatment.is_drawn;
        let answer = match statement {
            Statement::Function(head) => Ok(head),
            Statement::Value(value, kind) => {
                number = (kind == Kind::Number).then(|| value.clone());
                self.supervisor.run(style.of(kind), location, move |writer| writer.write(&value))
            }
            Statement::Table(mut table) => {
                self.supervisor.run(style.of(table.kind), location, move |writer| match is_drawn {
                    true => table::curve(&mut table, writer).map(|curve| draw(&curve)),
                    false => table::entries(&mut table, writer).map(|own| own.join(separator)),
                })
            }
            Statement::Fit(fitter) => {
                let request = self.treatment.fit.clone().expect("only a request reads a fit");
                self.supervisor.run(fit::style(style), location, move |writer| {
                    let (mut lines, fit) = request.answer(*fitter, writer)?;
                    if is_drawn {
                        lines.push(draw(&fit::curve(fit, writer)?));
                    }
                    Ok(lines.join(separator))
                })
            }
        };
        if answer.is_ok() || !self.supervisor.was_interrupted() {
            self.worksheet.keep_definitions();
        }
        if let Some(number) = number.filter(|_| answer.is_ok()) {
            self.worksheet.name_number(LAST_ANSWER, number);
        }
        answer
    }

    fn read(&mut self, line: &str) -> Result<Statement, Failure> {
        if is_spreadsheet_error(line) {
            return Err(Failure::new(ErrorKind::Syntax, "this is a spreadsheet's error value")
                .with_help("correct the cell, or put a space after `#` for a comment")
                .at(0..line.len()));
        }
        let statement = match &self.treatment.fit {
            Some(request) => self.worksheet.read_fit(line, &request.options),
            None => self.worksheet.read(line),
        };
        let statement = statement.map_err(Failure::from);
        let has_answer = || self.variables().any(|(name, _)| name == LAST_ANSWER);
        statement.map_err(|failure| match failure.culprit(line) {
            Some(LAST_ANSWER) if !has_answer() => {
                failure.with_help("`ans` is the last answer, and there is none yet")
            }
            Some(name) if self.treatment.is_drawn && is_lone_variable(line, name) => failure
                .with_help(format!(
                    "`--plot` draws a table, as in `i in 0..=100 => let {name} = i / 100; …`"
                )),
            _ => failure,
        })
    }
}

/// Whether a line is a formula in this variable and no other.
fn is_lone_variable(line: &str, name: &str) -> bool {
    line.parse::<Formula>().is_ok_and(|formula| formula.variables().eq([name]))
}
