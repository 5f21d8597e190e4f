//! Answers the prompt's command `help`.

use real_core::functions::{Descriptor, Function, Spelling};
use real_core::ir::{Analysis, Reduction};
use real_core::syntax::typed_function;
use real_dsl::{ErrorKind, Formula, Limits, Real, Short};

use crate::failure::Failure;

const OVERVIEW: &str = "\
sqrt(2) * sin(40°)   a formula; also + - / % ^ ! < ==, pi, e, ln, exp, sum(k in 1..=9, 1/k), …
let x = 2/3          names a value; `ans` is the last answer, and both are exact
--places 50 ans      one answer in another style; `--help` lists the options
--digits 30          a style or a limit from now on; `--` undoes them all
help gamma           explains a function; `help functions` lists them all
vars                 lists the variables
quit                 leaves, as do `exit` and Ctrl-D
Ctrl-C stops a calculation and keeps the variables. The arrow keys and Ctrl-R recall earlier lines.";

const LIST_WIDTH: usize = 80;

/// Each form that has no descriptor: its name, what follows the name, a summary and an example.
const FORMS: [[&str; 4]; 7] = [
    ["sum", "(k in a..=b, F)", "the sum of F for each whole k", "sum(k in 1..=100, k^2)"],
    ["prod", "(k in a..=b, F)", "the product of F for each whole k", "prod(k in 1..=5, 2*k)"],
    [
        "min_term",
        "(k in a..=b, F)",
        "the least F for any whole k",
        "min_term(k in 0..=5, k^2 - 5*k)",
    ],
    [
        "max_term",
        "(k in a..=b, F)",
        "the greatest F for any whole k",
        "max_term(k in 0..=10, binomial(10, k))",
    ],
    ["len", "(list)", "the number of elements in a list", "len([2, 3, 5])"],
    [
        "if",
        " C { A } else { B }",
        "A if the condition C holds, otherwise B",
        "if pi > 3 { 1 } else { 2 }",
    ],
    [
        "let",
        " f(x) = F",
        "defines a function, as `let x = F` names a value",
        "let f(x) = x^2; f(3)",
    ],
];

/// One meaning of a name.
struct Meaning {
    name: &'static str,
    outline: String,
    summary: String,
    example: Option<String>,
}

/// The reply to `help` followed by `topic`, which may be empty.
pub fn on(topic: &str) -> Result<String, Failure> {
    match topic.strip_suffix("()").unwrap_or(topic) {
        "" => Ok(OVERVIEW.into()),
        "functions" => Ok(names()),
        typed => {
            let name =
                if typed == "^" { Some(Function::Pow.name()) } else { typed_function(typed) };
            let is_meant = |entry: &Meaning| entry.name.eq_ignore_ascii_case(name.unwrap_or(typed));
            let texts = Vec::from_iter(entries().filter(is_meant).map(Meaning::text));
            if texts.is_empty() { Err(unknown(typed)) } else { Ok(texts.join("\n")) }
        }
    }
}

fn entries() -> impl Iterator<Item = Meaning> {
    let forms = FORMS.into_iter().chain(Analysis::ALL.map(form_of)).map(
        |[name, outline, summary, example]| Meaning {
            name,
            outline: format!("{name}{outline}"),
            summary: summary.into(),
            example: Some(example.into()),
        },
    );
    Function::ALL.iter().copied().map(Meaning::of).chain(forms)
}

fn form_of(analysis: Analysis) -> [&'static str; 4] {
    let outline = match analysis {
        Analysis::Derivative => "(x = a, F)",
        _ => "(x in a..=b, F)",
    };
    [analysis.name(), outline, analysis.summary(), analysis.example()]
}

/// All that is not an operator, in alphabetical order.
fn names() -> String {
    let names = entries().map(|entry| entry.name);
    let mut names = Vec::from_iter(names.filter(|name| name.starts_with(char::is_alphabetic)));
    names.sort_by_key(|name| name.to_lowercase());
    names.dedup();
    let mut lines: Vec<String> = Vec::new();
    for name in names {
        match lines.last_mut() {
            Some(line) if line.len() + name.len() < LIST_WIDTH => line.extend([" ", name]),
            _ => lines.push(name.into()),
        }
    }
    lines.join("\n")
}

/// The advice is the parser's for a call of that name, since it knows other tools' spellings.
fn unknown(name: &str) -> Failure {
    let is_word = name.starts_with(char::is_alphabetic)
        && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    let error = format!("{name}(x)").parse::<Formula>().err().filter(|_| is_word);
    let advice = error.as_ref().and_then(|error| error.help());
    Failure::new(ErrorKind::Syntax, format!("there is no help on `{name}`"))
        .with_help(advice.unwrap_or("`help functions` lists the names that have some"))
}

impl Meaning {
    fn of(function: Function) -> Meaning {
        let Descriptor { name, summary, references, spelling, .. } = function.descriptor();
        let example = references.first().and_then(|(arguments, _)| match spelling {
            Spelling::Call => Some(format!("{name}({arguments})")),
            Spelling::Constant => Some(name.to_string()),
            Spelling::Operator => None,
        });
        let joins_many = Reduction::ALL.iter().any(|own| own.function() == function);
        let more = match function.is_called() && joins_many {
            true => "; it also takes more arguments, or one list",
            false => "",
        };
        Meaning { name, outline: function.outline(), summary: format!("{summary}{more}"), example }
    }

    fn text(self) -> String {
        let example = self.example.map(|formula| format!("\n  {formula}{}", result(&formula)));
        format!("{}: {}{}", self.outline, self.summary, example.unwrap_or_default())
    }
}

/// What follows an example. The limits set at the prompt do not apply to it.
fn result(formula: &str) -> String {
    let value = formula.parse::<Real>();
    match value.and_then(|value| value.ask().limits(Limits::default()).to_short()) {
        Ok(Short::Exact(text)) => format!(" = {text}"),
        Ok(Short::Rounded(text)) => format!(" ≈ {text}"),
        Err(error) => format!(": {error}"),
    }
}
