//! What the parser reads.

use crate::Comparison;

/// A place in the source: bytes for text, and whatever a macro counts its tokens by.
pub type Span = std::ops::Range<usize>;

/// One word of a formula.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

impl Token {
    /// Whether it is this symbol.
    pub fn is(&self, symbol: Symbol) -> bool {
        self.kind == TokenKind::Symbol(symbol)
    }

    /// Whether it is this name or keyword.
    pub fn is_name(&self, name: &str) -> bool {
        matches!(&self.kind, TokenKind::Name(own) if own == name)
    }

    /// Whether the next token follows with no space.
    pub(super) fn touches(&self, next: &Token) -> bool {
        self.span.end == next.span.start
    }

    /// Its text, if it is a number of decimal digits alone.
    pub(super) fn digits(&self) -> Option<&str> {
        match &self.kind {
            TokenKind::Number(text) if text.bytes().all(|byte| byte.is_ascii_digit()) => Some(text),
            _ => None,
        }
    }
}

/// The classes of token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// A literal as it was written, with any quotes and suffix.
    Number(String),
    /// A keyword, constant, function or variable.
    Name(String),
    /// A Rust value that is not a plain name: a path, a field or a block.
    Value,
    /// An exponent in superscript, as ASCII digits with an optional minus.
    Superscript(String),
    /// Punctuation.
    Symbol(Symbol),
}

/// Operators and punctuation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Symbol {
    Plus,
    Minus,
    Star,
    Slash,
    Percent,
    /// `^` or `**`.
    Caret,
    Bang,
    Degree,
    SquareRoot,
    CubeRoot,
    Compare(Comparison),
    And,
    Or,
    ShiftLeft,
    ShiftRight,
    OpenParen,
    CloseParen,
    OpenBrace,
    CloseBrace,
    OpenBracket,
    CloseBracket,
    Comma,
    Semicolon,
    Assign,
    /// `=>`
    Arrow,
    /// `..`
    Until,
    /// `..=`
    Through,
}

impl Symbol {
    /// Every ASCII spelling, with the longer ones before their prefixes.
    pub const SPELLINGS: &[(&str, Symbol)] = &[
        ("..=", Symbol::Through),
        ("..", Symbol::Until),
        ("**", Symbol::Caret),
        ("&&", Symbol::And),
        ("||", Symbol::Or),
        ("<<", Symbol::ShiftLeft),
        (">>", Symbol::ShiftRight),
        ("=>", Symbol::Arrow),
        ("<=", Symbol::Compare(Comparison::LessOrEqual)),
        (">=", Symbol::Compare(Comparison::GreaterOrEqual)),
        ("==", Symbol::Compare(Comparison::Equal)),
        ("!=", Symbol::Compare(Comparison::NotEqual)),
        ("<", Symbol::Compare(Comparison::Less)),
        (">", Symbol::Compare(Comparison::Greater)),
        ("+", Symbol::Plus),
        ("-", Symbol::Minus),
        ("*", Symbol::Star),
        ("/", Symbol::Slash),
        ("%", Symbol::Percent),
        ("^", Symbol::Caret),
        ("!", Symbol::Bang),
        ("(", Symbol::OpenParen),
        (")", Symbol::CloseParen),
        ("{", Symbol::OpenBrace),
        ("}", Symbol::CloseBrace),
        ("[", Symbol::OpenBracket),
        ("]", Symbol::CloseBracket),
        (",", Symbol::Comma),
        (";", Symbol::Semicolon),
        ("=", Symbol::Assign),
    ];

    pub(super) fn spelling(self) -> &'static str {
        match self {
            Symbol::Degree => "°",
            Symbol::SquareRoot => "√",
            Symbol::CubeRoot => "∛",
            _ => {
                Symbol::SPELLINGS.iter().rfind(|entry| entry.1 == self).map_or("", |entry| entry.0)
            }
        }
    }
}

/// A user's text for a message: in backquotes, and cut short when long.
pub(crate) fn quoted(text: &str) -> String {
    format!("`{}`", shortened(text))
}

pub(super) fn shortened(text: &str) -> String {
    const SHOWN: usize = 40;
    // These could break the line or turn it around.
    let disrupts =
        |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let shown = text.chars().take(SHOWN).map(|c| if disrupts(c) { '\u{fffd}' } else { c });
    shown.chain(text.chars().nth(SHOWN).map(|_| '…')).collect()
}

impl TokenKind {
    /// Its text, with a symbol in its usual spelling.
    pub(super) fn spelling(&self) -> &str {
        match self {
            TokenKind::Number(text) | TokenKind::Name(text) | TokenKind::Superscript(text) => text,
            TokenKind::Value => "",
            TokenKind::Symbol(symbol) => symbol.spelling(),
        }
    }

    pub(super) fn describe(&self) -> String {
        match self {
            TokenKind::Number(text) | TokenKind::Name(text) => quoted(text),
            TokenKind::Value => "a value".into(),
            TokenKind::Superscript(_) => "a superscript".into(),
            TokenKind::Symbol(symbol) => quoted(symbol.spelling()),
        }
    }
}
