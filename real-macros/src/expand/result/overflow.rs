//! The option `overflow`, which brings a value into an integer type's range by extending its formula.

use quote::{format_ident, quote};
use real_core::Rounding;
use real_core::functions::Function;
use real_core::syntax::TokenKind;

use super::header::Header;
use crate::diagnostic::Result;
use crate::emit::primitive::Integer;
use crate::parse::consts::Consts;
use crate::parse::formula::{Formula, Source};
use crate::parse::lexer::Word;
use crate::tokens::trees;

/// What an integer type does with a value outside its range.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Overflow {
    Error,
    Saturate,
    Wrap,
}

const OVERFLOWS: [(&str, Overflow); 3] =
    [("error", Overflow::Error), ("saturate", Overflow::Saturate), ("wrap", Overflow::Wrap)];

impl Overflow {
    pub fn of(header: &Header) -> Result<Overflow> {
        header.choice("overflow", "kind of overflow", &OVERFLOWS)
    }
}

/// A formula whose rounding is that of this one, brought into the type's range.
pub fn within_range(
    source: &mut Source,
    formula: Formula,
    integer: Integer,
    rounding: Rounding,
    overflow: Overflow,
) -> Result<Formula> {
    if overflow == Overflow::Error {
        return Ok(formula);
    }
    // At run time, the ends of `usize` are the target's.
    let is_by_target = integer.depends_on_target() && source.variables().len() > 0;
    let mut end = |name: &str, value: String| {
        let name = format_ident!("{name}");
        let word = match is_by_target {
            true => Word {
                kind: TokenKind::Value,
                place: formula.place,
                rust: trees(quote!(#integer::#name)),
            },
            false => Word::new(TokenKind::Number(format!("\"{value}\"_r")), formula.place),
        };
        source.formula(&[word], &Consts::default()).map(|end| end.result)
    };
    let (least, most) =
        (end("MIN", integer.least.to_string())?, end("MAX", integer.most.to_string())?);
    if overflow == Overflow::Saturate {
        // Rounding never passes a whole number, so it can come after this.
        let raised = source.apply(Function::Max, formula, &[least]);
        return Ok(source.apply(Function::Min, raised, &[most]));
    }
    let one = source
        .formula(&[Word::new(TokenKind::Number("1".into()), formula.place)], &Consts::default())?;
    let past_most = source.apply(Function::Add, one, &[most]);
    let count = source.apply(Function::Sub, past_most, &[least]).result;
    let round = match rounding {
        Rounding::Away => Function::Round,
        Rounding::Floor => Function::Floor,
        Rounding::Ceil => Function::Ceil,
        Rounding::Trunc => Function::Trunc,
        _ => Function::RoundEven,
    };
    let steps = [
        (round, &[][..]),
        (Function::Sub, &[least]),
        (Function::Mod, &[count]),
        (Function::Add, &[least]),
    ];
    Ok(steps
        .into_iter()
        .fold(formula, |value, (function, others)| source.apply(function, value, others)))
}
