//! Runs the shared parser, and remembers the user's tokens behind each part of a formula.

use real_core::functions::Function;
use real_core::ir::{BlockId, Draft, Program, Register};
use real_core::syntax::{
    Bookmark, Dialect, FitDomain, Grammar, Index, Indices, Kind, Part, Reader, Span, Symbol, Token,
    TokenKind,
};

use super::consts::Consts;
use super::lexer::Word;
use crate::diagnostic::{Diagnostic, Place, Result};

/// The parser's spans count this much for each word, so that no two words seem to touch.
const STRIDE: usize = 2;

/// All that one macro call has read. A table reads its head first, and then its formulas.
#[derive(Clone)]
pub struct Source {
    reader: Reader,
    words: Vec<Word>,
}

/// One formula of a source.
#[derive(Clone, Copy)]
pub struct Formula {
    pub result: Register,
    pub kind: Kind,
    /// All its tokens.
    pub place: Place,
}

/// One use of a Rust value.
pub struct VariableUse<'s> {
    pub word: &'s Word,
    pub kind: Kind,
}

impl Source {
    pub fn new(consts: &Consts) -> Source {
        let mut source = Source { reader: Reader::new(Dialect::Rust), words: Vec::new() };
        let tokens = source.tokens(&consts.definitions(), consts);
        // A const that cannot be defined stays a variable.
        let start = source.bookmark();
        if source.reader.definitions(&tokens).is_err() {
            source.reader.go_back(start);
        }
        source
    }

    /// A source that is one formula.
    pub fn of(words: &[Word], consts: &Consts) -> Result<(Source, Formula)> {
        let mut source = Source::new(consts);
        let formula = source.formula(words, consts)?;
        Ok((source, formula))
    }

    pub fn bookmark(&self) -> Bookmark {
        self.reader.bookmark()
    }

    pub fn end_scopes(&mut self, bookmark: Bookmark) {
        self.reader.end_scopes(bookmark);
    }

    /// Moves all that was read after a bookmark into a source of its own.
    pub fn split_off(&mut self, bookmark: Bookmark) -> Source {
        let later = self.clone();
        self.reader.go_back(bookmark);
        later
    }

    /// The same source, with literals for the indices of the tables around it.
    pub fn at(&self, places: &[(BlockId, i64)]) -> Source {
        let mut source = self.clone();
        places.iter().for_each(|&(scope, index)| source.reader.draft.fix_index(scope, index));
        source
    }

    /// How many indices of tables are in scope.
    pub fn open_indices(&self) -> usize {
        self.draft().depth()
    }

    /// A formula that is a function of others.
    pub fn apply(&mut self, function: Function, formula: Formula, others: &[Register]) -> Formula {
        let (arguments, span) =
            ([&[formula.result], others].concat(), self.reader.span(formula.result));
        Formula { result: self.reader.apply(function, &arguments, &span).register, ..formula }
    }

    /// Whether the words of a `macro_rules!` fragment are a formula. Later syntax, such as indexing
    /// or a list, keeps its meaning in Rust there.
    pub fn is_fragment_formula(words: &[Word]) -> bool {
        let read = Source::of(words, &Consts::default());
        read.is_ok_and(|(source, _)| source.reader.grammar == Grammar::First)
    }

    fn tokens(&mut self, words: &[Word], consts: &Consts) -> Vec<Token> {
        let token = |(word, at): (&Word, usize)| Token {
            kind: consts.kind_of(word),
            span: STRIDE * at..STRIDE * at + 1,
        };
        let tokens = words.iter().zip(self.words.len()..).map(token).collect();
        self.words.extend_from_slice(words);
        tokens
    }

    pub fn formula(&mut self, words: &[Word], consts: &Consts) -> Result<Formula> {
        if let Some(comma) = words.last().filter(|word| word.is(Symbol::Comma)) {
            return Err(comma.place.error("a formula does not end in a comma").help("remove it"));
        }
        let tokens = self.tokens(words, consts);
        let result = self.reader.formula(&tokens).map_err(|error| self.report(&error))?;
        let kind = self.reader.kind(result.register);
        if kind == Kind::List {
            return Err(extent(words).error("a list is not a number").help(
                "`real_table!` makes an array, as in `real_table!(<f64> x in [1, pi] => x)`",
            ));
        }
        Ok(Formula { result: result.register, kind, place: extent(words) })
    }

    /// Reads a table's `let`s and indices, whose names later formulas can use.
    pub fn head(&mut self, words: &[Word], shape: Indices, consts: &Consts) -> Result<Vec<Index>> {
        let tokens = self.tokens(words, consts);
        let rest = self.reader.definitions(&tokens).map(|(_, rest)| rest);
        let indices = rest.and_then(|rest| self.reader.indices(rest, shape));
        let indices = indices.map_err(|error| self.report(&error))?;
        let is_index = |word: &Word| indices.iter().any(|index| word.is_name(&index.name));
        match self.variables().next() {
            Some(VariableUse { word, .. }) if shape == Indices::Rectangular && is_index(word) => Err(word
                .place
                .error("rows must be of one length, so a range cannot use another index")
                .help("add `flat` for one array, row after row: `real_table!(<f32, flat> i in 0..4, j in 0..=i => …)`")),
            _ => self.require_constant("a table's range").map(|()| indices),
        }
    }

    /// Reads the `let`s at the start, whose names later formulas can use, and returns what follows.
    pub fn definitions(&mut self, words: &[Word], consts: &Consts) -> Result<Vec<Token>> {
        let tokens = self.tokens(words, consts);
        let rest = self.reader.definitions(&tokens).map(|(_, rest)| rest.to_vec());
        rest.map_err(|error| self.report(&error))
    }

    /// Reads a variable with its interval, which later formulas can use.
    pub fn domain(&mut self, tokens: &[Token]) -> Result<FitDomain> {
        self.reader.domain(tokens).map_err(|error| self.report(&error))
    }

    /// Reads a formula that must be of this kind.
    pub fn part(&mut self, words: &[Word], kind: Kind, consts: &Consts) -> Result<Part> {
        let tokens = self.tokens(words, consts);
        let part = self.reader.formula(&tokens).map_err(|error| self.report(&error))?;
        self.reader.require(&part, kind).map_err(|error| self.report(&error))?;
        Ok(part)
    }

    /// One of the engine's errors, at the tokens of its span.
    pub fn report(&self, error: &real_core::Error) -> Diagnostic {
        self.place(&error.span().unwrap_or_default()).report(error)
    }

    pub fn place(&self, span: &Span) -> Place {
        let words = self.words.get(span.start / STRIDE..=span.end / STRIDE);
        words.filter(|_| !span.is_empty()).map_or(Place::call(), extent)
    }

    pub fn place_of(&self, part: Register) -> Place {
        self.place(&self.reader.span(part))
    }

    pub fn draft(&self) -> &Draft {
        &self.reader.draft
    }

    pub fn kind(&self, part: Register) -> Kind {
        self.reader.kind(part)
    }

    /// The program of one part.
    pub fn program(&self, part: Register) -> Program {
        self.draft().program(part, |_| None)
    }

    /// Each use of a Rust value, in order.
    pub fn variables(&self) -> impl ExactSizeIterator<Item = VariableUse<'_>> {
        self.reader.variables.iter().map(|variable| VariableUse {
            word: &self.words[variable.part.span.start / STRIDE],
            kind: self.reader.kind(variable.part.register),
        })
    }

    /// Refuses Rust values. `what` is the thing that must be constant.
    pub fn require_constant(&self, what: &str) -> Result<()> {
        let Some(VariableUse { word, kind }) = self.variables().next() else { return Ok(()) };
        let (subject, name) = match &word.kind {
            TokenKind::Name(name) => (format!("`{name}`"), name.as_str()),
            _ => ("this value".into(), "n"),
        };
        let value = if kind == Kind::List { "[…]" } else { "…" };
        let help = match name {
            "tau" | "phi" => format!("in a macro, the constant is `{}`", name.to_uppercase()),
            _ => format!(
                "if it is your own `const`, made of literals and integer arithmetic, put \
                 `#[real_dsl::constants]` on the module, impl or function that declares it; \
                 otherwise write `let {name} = {value};` inside the macro"
            ),
        };
        Err(word
            .place
            .error(format!("{what} must be constant, but the macro cannot read {subject}"))
            .help(help))
    }
}

impl Formula {
    pub fn require_number(&self) -> Result<()> {
        match self.kind {
            Kind::Condition => Err(self
                .place
                .error("a comparison is not a number")
                .help("it gives a `bool`; for a number, write `if a < b { 1 } else { 0 }`")),
            _ => Ok(()),
        }
    }
}

fn extent(words: &[Word]) -> Place {
    match (words.first(), words.last()) {
        (Some(first), Some(last)) => first.place.through(last.place),
        _ => Place::call(),
    }
}
