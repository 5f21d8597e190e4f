//! Reads a line that is a fit, together with the formulas that its options give.

use super::{Statement, Used, Worksheet};
use crate::Limits;
use crate::drivers::{FitFormulas, Fitter};
use crate::error::{Error, Result};
use crate::syntax::{Kind, Part, Symbol, Token};

/// The formulas that go with a line that is a fit. They see its names.
#[derive(Clone)]
pub struct FitOptions {
    /// See [`FitFormulas::plus`].
    pub plus: Option<FitOption>,
    /// See [`FitFormulas::scale`].
    pub scale: Option<FitOption>,
    /// See [`FitFormulas::within`].
    pub within: Option<FitOption>,
}

/// A formula that is given apart from its line.
#[derive(Clone)]
pub struct FitOption {
    /// What an error in the formula calls it.
    pub name: String,
    /// Its text.
    pub formula: String,
}

/// An option, with the number that its spans count from. No two texts share a span, so an error's
/// span tells which text it is in.
#[derive(Clone, Copy)]
struct Placed<'o> {
    option: &'o FitOption,
    start: usize,
}

impl Worksheet {
    /// As [`Worksheet::read`], where a line that has more than `let`s is a fit.
    pub fn read_fit(&mut self, line: &str, options: &FitOptions) -> Result<Statement> {
        self.forget_last();
        let FitOptions { plus, scale, within } = options;
        let mut end = line.len();
        let options = [plus, scale, within].map(|option| {
            let (option, start) = (option.as_ref()?, end + 1);
            end = start + option.formula.len();
            Some(Placed { option, start })
        });
        self.fit(line, options).map_err(|error| {
            self.forget_last();
            let place = error.span().unwrap_or_default().start;
            match options.iter().flatten().rfind(|placed| placed.start <= place) {
                Some(Placed { option, .. }) => {
                    Error::new(error.kind(), format!("in `{}`: {}", option.name, error.message()))
                        .with_any_help(error.help())
                }
                None => error.within(line),
            }
        })
    }

    fn fit(&mut self, line: &str, options: [Option<Placed>; 3]) -> Result<Statement> {
        let [plus, scale, within] =
            options.map(|own| own.map(|placed| self.lex_option(placed)).transpose());
        let tokens = self.reader.lex(line)?;
        let (definitions, rest) = self.reader.definitions(&tokens)?;
        if rest.is_empty() && !definitions.is_empty() {
            return self.define(&definitions);
        }
        let arrow = rest.iter().position(|token| token.is(Symbol::Arrow));
        let Some(arrow) = arrow.filter(|&arrow| arrow > 0 && arrow + 1 < rest.len()) else {
            return Err(Error::syntax("a fit needs an interval, `=>` and a formula")
                .with_help("write `x in 0..=1 => exp(x)`"));
        };
        let scale = scale?.map(|tokens| self.number(&tokens)).transpose()?;
        let within = within?.map(|tokens| self.number(&tokens)).transpose()?;
        let domain = self.reader.domain(&rest[..arrow])?;
        let function = self.number(&rest[arrow + 1..])?;
        let plus = plus?.map(|tokens| self.number(&tokens)).transpose()?;
        self.read_inputs()?;
        let (formulas, used) =
            (FitFormulas { domain, function, plus, scale, within }, Used::new(self));
        let (leaf, inputs) = (|register| used.leaf(register), || used.inputs());
        let fitter = Fitter::new(&self.reader.draft, formulas, leaf, inputs, Limits::for_process());
        Ok(Statement::Fit(Box::new(fitter)))
    }

    fn lex_option(&mut self, Placed { option, start }: Placed) -> Result<Vec<Token>> {
        let mut tokens =
            self.reader.lex(&option.formula).map_err(|error| error.at(start..start))?;
        for Token { span, .. } in &mut tokens {
            *span = start + span.start..start + span.end;
        }
        match tokens.is_empty() {
            true => Err(Error::syntax("the formula is empty").at(start..start)),
            false => Ok(tokens),
        }
    }

    fn number(&mut self, tokens: &[Token]) -> Result<Part> {
        let part = self.reader.formula(tokens)?;
        self.reader.require(&part, Kind::Number).map(|_| part)
    }
}
