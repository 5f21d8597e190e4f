//! The operators and brackets that are still open, and the errors for one that is never closed.

use super::analyses::Clause;
use super::calls::{Callee, Items};
use super::definitions::LetHead;
use super::loops::Loop;
use crate::error::Error;
use crate::functions::Function;
use crate::ir::{Analysis, Reduction, Register};
use crate::syntax::reader::{Part, ScopeMark};
use crate::syntax::token::{Symbol, quoted};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Binding {
    /// The reach of `let` and `else if`: to the end of the enclosing bracket.
    Scope,
    Or,
    And,
    Comparison,
    Shift,
    Sum,
    Product,
    Prefix,
    Power,
}

/// Something that waits for the operand after it.
pub(super) enum Operator {
    Prefix(Option<Function>),
    Not,
    Infix(Function, Part),
    And(Register),
    Or(Register),
    LetBody(ScopeMark),
    ElseIf(Register, Part),
}

/// Something that waits for a closing or separating token.
pub(super) enum Bracket<'t> {
    Paren,
    Call(Callee<'t>, Items),
    List(Items),
    Element(Register),
    LetValue(LetHead<'t>),
    Condition,
    Then(Register),
    Else(Register, Part),
    LoopFrom(Reduction, &'t str),
    LoopTo(Reduction, &'t str, Register, Symbol),
    LoopBody(Loop),
    Analysis(Analysis, Clause<'t>),
}

pub(super) enum Pending<'t> {
    Operator(Binding, Operator),
    Bracket(Bracket<'t>),
}

pub(super) const COMMA_HELP: &str =
    "write decimals with a point, as in `1.5`, and thousands as `1000` or `1_000`";

pub(super) fn awaited(bracket: &Bracket) -> &'static str {
    match bracket {
        Bracket::Paren | Bracket::Call(..) | Bracket::LoopBody(..) => "`)`",
        Bracket::List(_) | Bracket::Element(_) => "`]`",
        Bracket::LetValue(_) => "`;`",
        Bracket::Condition => "`{`",
        Bracket::Then(_) | Bracket::Else(..) => "`}`",
        Bracket::LoopFrom(..) => "`..` or `..=`",
        Bracket::LoopTo(..) => "`,`",
        Bracket::Analysis(_, clause) => clause.awaited(),
    }
}

pub(super) fn unclosed(bracket: &Bracket) -> Error {
    match bracket {
        Bracket::LetValue(head) => Error::syntax("this `let` is not followed by a formula")
            .with_help(format!("add `;` and a formula that uses {}", quoted(head.name))),
        Bracket::Paren | Bracket::Call(..) => {
            Error::syntax("this parenthesis is never closed").with_help("add `)`")
        }
        Bracket::List(_) | Bracket::Element(_) => {
            Error::syntax("this bracket is never closed").with_help("add `]`")
        }
        _ => Error::syntax(format!("the formula ends where this needs {}", awaited(bracket))),
    }
}

pub(super) fn stray(symbol: Symbol) -> Error {
    match symbol {
        Symbol::Comma => {
            Error::syntax("a comma only separates a function's arguments").with_help(COMMA_HELP)
        }
        Symbol::CloseParen => {
            Error::syntax("this `)` closes nothing").with_help("remove it, or add `(`")
        }
        Symbol::Semicolon => {
            Error::syntax("`;` only ends the value of a `let`").with_help("remove it")
        }
        Symbol::Arrow => Error::syntax("`=>` only follows a table's indices")
            .with_help("write `>=` to compare, or a table as `i in 0..4 => i^2`"),
        _ => Error::syntax(format!("unexpected `{}`", symbol.spelling())),
    }
}
