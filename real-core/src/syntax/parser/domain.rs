//! The variable of a fit, with its interval.

use super::Parser;
use crate::error::{Error, Result};
use crate::ir::{BlockId, BlockKind};
use crate::syntax::reader::{Part, Reader};
use crate::syntax::token::{Symbol, Token};

const FORM: &str = "x in 0..=1 => exp(x)";

/// A variable that runs over all real numbers from one end to the other.
#[derive(Clone, Debug)]
pub struct FitDomain {
    /// The block whose parameter it is.
    pub block: BlockId,
    /// The lower and the upper end.
    pub ends: [Part; 2],
}

impl Reader {
    /// Reads `x in a..=b`, and keeps the variable in scope.
    pub fn domain(&mut self, tokens: &[Token]) -> Result<FitDomain> {
        if !tokens.get(1).is_some_and(|second| second.is_name("in")) {
            let ends = tokens.first().zip(tokens.last());
            return Err(Error::syntax("expected a variable with its interval")
                .with_help(format!("write `{FORM}`"))
                .at(ends.map_or(0..0, |(first, last)| first.span.start..last.span.end)));
        }
        let mut parser = Parser::new(tokens, self);
        let (name, span) = parser.new_name()?;
        parser.take_keyword("in");
        let from = parser.expression(&[Symbol::Until, Symbol::Through, Symbol::Comma])?;
        let is_closed = parser.take_symbol(Symbol::Through);
        parser.require(is_closed, "`..=`", FORM)?;
        let to = parser.expression(&[Symbol::Comma])?;
        parser.require(parser.peek(0).is_none(), "`=>`", FORM)?;
        self.numeric(&from)?;
        self.numeric(&to)?;
        let (block, parameters) = self.open(BlockKind::Curve, 1, span);
        self.bind(name, parameters[0]);
        Ok(FitDomain { block, ends: [from, to] })
    }
}
