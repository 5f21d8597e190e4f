//! Turns Rust's tokens into the words of a formula.

use proc_macro2::{Delimiter, Group, Literal, TokenTree};
use real_core::syntax::{self, Symbol, TokenKind};

use super::formula::Source;
use crate::diagnostic::{Diagnostic, Place, Result, generated_at};
use crate::tokens::{
    MAX_DEPTH, find, grouped, is_fragment, is_rust_keyword, starts_with, trees, unwrapped,
};

/// The longest formula.
const MAX_WORDS: usize = 50_000;
const KEYWORDS: [&str; 4] = ["let", "if", "else", "in"];
const BRACES_HELP: &str = "a Rust expression goes in braces, as in `{ v.len() }`";

/// One token of a formula.
#[derive(Clone)]
pub struct Word {
    pub kind: TokenKind,
    pub place: Place,
    /// For a name or a value, the Rust expression that it is if the formula does not bind it.
    pub rust: Vec<TokenTree>,
}

impl Word {
    pub fn new(kind: TokenKind, place: Place) -> Word {
        Word { kind, place, rust: Vec::new() }
    }

    pub fn is(&self, symbol: Symbol) -> bool {
        self.kind == TokenKind::Symbol(symbol)
    }

    pub fn is_name(&self, name: &str) -> bool {
        matches!(&self.kind, TokenKind::Name(own) if own == name)
    }

    fn ends_operand(&self) -> bool {
        match &self.kind {
            TokenKind::Name(name) => !KEYWORDS.contains(&name.as_str()),
            TokenKind::Symbol(symbol) => {
                matches!(
                    symbol,
                    Symbol::CloseParen | Symbol::CloseBrace | Symbol::CloseBracket | Symbol::Bang
                )
            }
            _ => true,
        }
    }
}

pub fn lex(tokens: &[TokenTree]) -> Result<Vec<Word>> {
    let mut lexer = Lexer { words: Vec::new(), depth: 0 };
    lexer.all(tokens)?;
    Ok(lexer.words)
}

struct Lexer {
    words: Vec<Word>,
    depth: usize,
}

impl Lexer {
    fn all(&mut self, mut tokens: &[TokenTree]) -> Result<()> {
        while !tokens.is_empty() {
            if self.words.len() >= MAX_WORDS {
                let message = format!("the formula is past the limit of {MAX_WORDS} tokens");
                return Err(Place::of(&tokens[..1]).error(message));
            }
            tokens = &tokens[self.next(tokens)?..];
        }
        Ok(())
    }

    /// Reads from the start of the tokens, and returns how many it took.
    fn next(&mut self, tokens: &[TokenTree]) -> Result<usize> {
        let length = path_length(tokens);
        if length > 1 {
            return self.path(&tokens[..length], tokens.get(length)).map(|()| length);
        }
        match unwrapped(&tokens[0]) {
            // A fragment that is an array is Rust's.
            TokenTree::Group(group)
                if group.delimiter() == Delimiter::Bracket && is_fragment(&tokens[0]) =>
            {
                self.words.push(Word {
                    kind: TokenKind::Value,
                    place: group.span().into(),
                    rust: vec![group.into()],
                });
            }
            TokenTree::Group(group) => self.group(&group)?,
            TokenTree::Literal(literal) => self.literal(&literal),
            TokenTree::Punct(_) => return self.punctuation(tokens),
            name @ TokenTree::Ident(_) => self.name(name, tokens.get(1))?,
        }
        Ok(1)
    }

    fn symbol(&mut self, symbol: Symbol, place: impl Into<Place>) {
        self.words.push(Word::new(TokenKind::Symbol(symbol), place.into()));
    }

    fn is_after_operand(&self) -> bool {
        self.words.last().is_some_and(Word::ends_operand)
    }

    fn name(&mut self, token: TokenTree, after: Option<&TokenTree>) -> Result<()> {
        let (name, place) = (token.to_string(), Place::from(token.span()));
        let is_called = arguments(after).is_some();
        if name != "mod" && !KEYWORDS.contains(&name.as_str()) && is_rust_keyword(&token) {
            let error = place.error(format!("`{name}` has no meaning in a formula"));
            return Err(match name.as_str() {
                "as" => error.help("remove the cast: a variable can be of any number type"),
                "mut" => error.help("remove it: a second `let` can reuse the name"),
                _ => error.help(BRACES_HELP),
            });
        }
        // `r#x` is `x`, but `r#pi` stays a variable, and a raw name never calls a built-in.
        let plain =
            name.strip_prefix("r#").filter(|plain| !is_called && !syntax::is_reserved(plain));
        let name = plain.map(String::from).unwrap_or(name);
        self.words.push(Word { kind: TokenKind::Name(name), place, rust: vec![token] });
        Ok(())
    }

    fn path(&mut self, path: &[TokenTree], after: Option<&TokenTree>) -> Result<()> {
        let place = Place::of(path);
        if let Some(arguments) = arguments(after) {
            let call = place.through(arguments.span().into());
            let general = "use a built-in function, as in `sqrt(x)`, or put the call in braces: `{ v.len() }`";
            let help = match path {
                [receiver, _, method] if starts_with(&path[1..], ".") => {
                    method_as_function(method, &receiver.to_string(), arguments)
                }
                _ => None,
            };
            let error = call.error("a formula cannot call Rust's functions and methods");
            return Err(error.help(help.unwrap_or(general.into())));
        }
        self.words.push(Word { kind: TokenKind::Value, place, rust: path.to_vec() });
        Ok(())
    }

    fn literal(&mut self, literal: &Literal) {
        let (text, place) = (literal.to_string(), Place::from(literal.span()));
        // Another macro can make a negative number as one token.
        let Some(size) = text.strip_prefix('-') else {
            return self.words.push(Word::new(TokenKind::Number(text), place));
        };
        self.symbol(Symbol::OpenParen, place);
        self.symbol(Symbol::Minus, place);
        self.words.push(Word::new(TokenKind::Number(size.into()), place));
        self.symbol(Symbol::CloseParen, place);
    }

    fn punctuation(&mut self, tokens: &[TokenTree]) -> Result<usize> {
        let spelled = Symbol::SPELLINGS.iter().find(|entry| starts_with(tokens, entry.0));
        match (spelled, tokens.get(1)) {
            (Some((_, Symbol::Star)), Some(_)) if !self.is_after_operand() => {
                self.leading_star(tokens).map(|()| 1)
            }
            (Some(&(spelling, symbol)), _) => {
                self.symbol(symbol, Place::of(&tokens[..spelling.len()]));
                Ok(spelling.len())
            }
            (None, Some(TokenTree::Literal(digits)))
                if starts_with(tokens, ".") && !self.is_after_operand() =>
            {
                let number = TokenKind::Number(format!(".{digits}"));
                self.words.push(Word::new(number, Place::of(&tokens[..2])));
                Ok(2)
            }
            (None, _) => Err(self.unexpected(tokens)),
        }
    }

    /// rustfmt turns `x**2` into `x * *2`. That stays a power where it cannot be a dereference.
    fn leading_star(&mut self, tokens: &[TokenTree]) -> Result<()> {
        let is_number =
            matches!(tokens[1], TokenTree::Literal(_)) || starts_with(&tokens[1..], "-");
        let error = Place::of(&tokens[..1]).error("expected a number, found `*`");
        match self.words.last_mut().filter(|word| word.is(Symbol::Star)) {
            Some(star) if is_number => {
                star.kind = TokenKind::Symbol(Symbol::Caret);
                Ok(())
            }
            Some(_) => Err(error.help("write `^` for a power; a reference needs no `*`")),
            None => Err(error.help("remove the `*`: a formula reads through references")),
        }
    }

    fn unexpected(&self, tokens: &[TokenTree]) -> Diagnostic {
        let call = tokens.get(1).zip(arguments(tokens.get(2))).filter(|_| starts_with(tokens, "."));
        if let Some(help) = call.and_then(|(method, rest)| method_as_function(method, "…", rest))
        {
            return Place::of(&tokens[..3]).error("a formula has no methods").help(help);
        }
        let help = if starts_with(tokens, "&") && !self.is_after_operand() {
            "remove it: variables are always borrowed"
        } else if starts_with(tokens, "&") {
            "write `&&` between conditions"
        } else if starts_with(tokens, "|") {
            "write `abs(x)` for an absolute value"
        } else if starts_with(tokens, ".") {
            "write `5.0e3` for `5.e3`, and `sqrt(2)` for `2.sqrt()`"
        } else {
            BRACES_HELP
        };
        Place::of(&tokens[..1]).error(format!("unexpected `{}`", tokens[0])).help(help)
    }

    fn group(&mut self, group: &Group) -> Result<()> {
        let is_body =
            self.is_after_operand() || self.words.last().is_some_and(|word| word.is_name("else"));
        match group.delimiter() {
            Delimiter::Parenthesis => self.enclosed(group, Symbol::OpenParen, Symbol::CloseParen),
            Delimiter::Brace if is_body => {
                self.enclosed(group, Symbol::OpenBrace, Symbol::CloseBrace)
            }
            Delimiter::Brace => self.value(group),
            Delimiter::None => self.fragment(group),
            Delimiter::Bracket => self.enclosed(group, Symbol::OpenBracket, Symbol::CloseBracket),
        }
    }

    fn inside(&mut self, group: &Group) -> Result<()> {
        if self.depth >= MAX_DEPTH {
            let message = format!("the formula is past the nesting limit of {MAX_DEPTH} brackets");
            return Err(Place::from(group.span_open()).error(message));
        }
        self.depth += 1;
        let outcome = self.all(&trees(group.stream()));
        self.depth -= 1;
        outcome
    }

    fn enclosed(&mut self, group: &Group, open: Symbol, close: Symbol) -> Result<()> {
        self.symbol(open, group.span_open());
        self.inside(group)?;
        self.symbol(close, group.span_close());
        Ok(())
    }

    /// A fragment of `macro_rules!` is a range, a formula in parentheses, or else a Rust value.
    fn fragment(&mut self, group: &Group) -> Result<()> {
        let tokens = trees(group.stream());
        if find(&tokens, "..").is_some() {
            return self.inside(group);
        }
        let start = self.words.len();
        let read = self.enclosed(group, Symbol::OpenParen, Symbol::CloseParen);
        let is_negative_literal = matches!(tokens[..], [_, TokenTree::Literal(_)]);
        if read.is_ok()
            && (is_negative_literal || Source::is_fragment_formula(&self.words[start..]))
        {
            return Ok(());
        }
        self.words.truncate(start);
        self.value(group)
    }

    fn value(&mut self, group: &Group) -> Result<()> {
        let (tokens, place) = (trees(group.stream()), Place::from(group.span()));
        let Some(first) = tokens.first() else {
            return Err(place.error("expected a Rust expression here"));
        };
        // A block would move its value, so one that is only an expression becomes parentheses.
        let has_statements = is_rust_keyword(first)
            || matches!(first, TokenTree::Group(inner) if inner.delimiter() == Delimiter::Brace)
            || find(&tokens, ";").is_some();
        let delimiter = if has_statements { Delimiter::Brace } else { Delimiter::Parenthesis };
        let expression = grouped(delimiter, group.stream(), generated_at(group.span()));
        self.words.push(Word { kind: TokenKind::Value, place, rust: vec![expression] });
        Ok(())
    }
}

/// The remedy for a method that the language has as a function.
fn method_as_function(method: &TokenTree, receiver: &str, rest: &Group) -> Option<String> {
    let name = syntax::typed_function(&method.to_string())
        .filter(|&name| name != "sum" && name != "prod")?;
    let more = if rest.stream().is_empty() { "" } else { ", …" };
    Some(format!("write `{name}({receiver}{more})`"))
}

/// The parentheses of a call, if this token after a name is that.
fn arguments(token: Option<&TokenTree>) -> Option<&Group> {
    match token? {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Parenthesis => Some(group),
        _ => None,
    }
}

/// How many tokens at the start spell a name with its path segments and fields.
fn path_length(tokens: &[TokenTree]) -> usize {
    let is_name = |token: &TokenTree| match token {
        TokenTree::Ident(name) => !KEYWORDS.iter().any(|keyword| name == keyword),
        _ => is_fragment(token),
    };
    let mut length = usize::from(is_name(&tokens[0]));
    loop {
        let rest = &tokens[length..];
        length += match rest {
            [_, _, next, ..] if starts_with(rest, "::") && is_name(next) => 3,
            _ if length == 0 => return 0,
            [_, _, after @ ..] if starts_with(rest, "::<") => 2 + generics_length(after),
            [_, TokenTree::Punct(_), ..] => return length,
            [_, _, ..] if starts_with(rest, ".") => 2,
            _ => return length,
        };
    }
}

/// How many tokens reach from an opening `<` to its `>`.
fn generics_length(tokens: &[TokenTree]) -> usize {
    let mut depth = 0_isize;
    let closes = |at: &usize| {
        depth += isize::from(starts_with(&tokens[*at..], "<"));
        depth -= isize::from(starts_with(&tokens[*at..], ">"));
        depth == 0
    };
    (0..tokens.len()).find(closes).map_or(tokens.len(), |at| at + 1)
}
