//! Expands `real_minimax!`, a fitted polynomial with a bound on its error.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use real_core::drivers::{
    Fit, FitFormulas, Fitter, Format, MEASURE_NAMES, Measure, Powers, Runner,
};
use real_core::support::split;
use real_core::syntax::{Kind, Part};
use real_core::{Error, Real};

use super::result::header::{Header, Written};
use super::{Item, Reading, Writing};
use crate::analyse::budget::Budget;
use crate::analyse::number;
use crate::analyse::whole::bounded;
use crate::diagnostic::{Place, Result};
use crate::emit::array::{Array, Code};
use crate::emit::float;
use crate::emit::integer::Literals;
use crate::emit::primitive::{Float, INTEGERS, Integer};
use crate::parse::formula::Source;
use crate::parse::lexer::lex;
use crate::tokens::find;

const FORM: &str = "write `real_minimax!(<f32, degree = 5> x in 0..=1 => exp(x))`";
/// The last is only for integer coefficients.
const OPTIONS: [&str; 6] = ["degree", "powers", "plus", "error", "within", "scale"];

struct Minimax {
    formulas: FitFormulas,
    coefficient: Coefficient,
    measure: Measure,
    /// A degree, or a list of powers.
    powers: Part,
    place: Place,
}

#[derive(Clone, Copy)]
enum Coefficient {
    Float(Float),
    DoubleDouble,
    Integer(Integer),
}

pub fn read(reading: &mut Reading, tokens: &[TokenTree]) -> Result<Box<dyn Item>> {
    let (Reading { source, consts, .. }, place) = (reading, Place::of(tokens));
    let (header, rest) = Header::parse(tokens, consts)?;
    let coefficient = Coefficient::of(&header, place)?;
    let arrow = find(rest, "=>");
    let Some(arrow) = arrow.filter(|&arrow| arrow > 0 && arrow + 2 < rest.len()) else {
        return Err(place.error("a fit needs an interval, `=>` and a formula").help(FORM));
    };
    let outside = source.bookmark();
    let interval = source.definitions(&lex(&rest[..arrow])?, consts)?;
    let mut option = |name: &str, kind: Kind| {
        header.value(name).map(|value| source.part(&lex(value)?, kind, consts)).transpose()
    };
    let powers = match (option("degree", Kind::Number)?, option("powers", Kind::List)?) {
        (Some(powers), None) | (None, Some(powers)) => powers,
        _ => {
            return Err(Place::of(&tokens[..tokens.len() - rest.len()])
                .error("a fit needs exactly one of `degree` and `powers`")
                .help("write `degree = 5` for the powers 0 to 5, or `powers = [1, 3, 5]`"));
        }
    };
    let (within, scale) = (option("within", Kind::Number)?, option("scale", Kind::Number)?);
    let domain = source.domain(&interval)?;
    let mut formula = |tokens| source.part(&lex(tokens)?, Kind::Number, consts);
    let (function, plus) = (formula(&rest[arrow + 2..])?, header.value("plus").map(formula));
    let plus = plus.transpose()?;
    source.require_constant("a fit")?;
    source.end_scopes(outside);
    let formulas = FitFormulas { domain, function, plus, scale, within };
    let measure = header.choice("error", "measure of error", &MEASURE_NAMES)?;
    Ok(Box::new(Minimax { formulas, coefficient, measure, powers, place }))
}

impl Coefficient {
    fn of(header: &Header, call: Place) -> Result<Coefficient> {
        let Some(Written { name, length, place }) = &header.written else {
            return Err(call.error("a fit needs the type of its coefficients").help(FORM));
        };
        let is_pair = |length| bounded(length, "a length", 2, 2, header.consts).is_ok();
        let coefficient = match (Float::named(name), Integer::named(name), length) {
            (Some(float), _, None) => Coefficient::Float(float),
            (_, Some(integer), None) => Coefficient::Integer(integer),
            (Some(Float::F64), _, Some(length)) if is_pair(length) => Coefficient::DoubleDouble,
            (.., Some(_)) => {
                return Err(place
                    .error("the only array that a coefficient can be is `[f64; 2]`")
                    .help("give the type of one coefficient, as in `<f32, degree = 5>`"));
            }
            _ => {
                let known = [&["f64", "f32"][..], &INTEGERS.map(|integer| integer.name)].concat();
                let error = place.error(format!("a coefficient cannot be `{name}`"));
                return Err(error.suggest(name, &known));
            }
        };
        match coefficient {
            Coefficient::Integer(_) => header.allow("a fit", &OPTIONS),
            _ => header.allow("a fit in floats", &OPTIONS[..OPTIONS.len() - 1]),
        }?;
        Ok(coefficient)
    }

    fn format(self) -> Format {
        match self {
            Coefficient::Float(Float::F32) => Format::Single,
            Coefficient::Float(Float::F64) => Format::Double,
            Coefficient::DoubleDouble => Format::DoubleDouble,
            Coefficient::Integer(integer) => Format::Whole(integer.least, integer.most),
        }
    }

    /// An array of numbers that the type holds exactly.
    fn array(self, values: &[Real], budget: &Budget) -> std::result::Result<TokenStream, Error> {
        let (mut literals, mut array) = (Literals::default(), Array::default());
        for value in values {
            let question = budget.ask(value);
            array.push(Code::Text(match self {
                Coefficient::Float(Float::F32) => float::literal(question.to_f32()?, Float::F32),
                Coefficient::Float(Float::F64) => float::literal(question.to_f64()?, Float::F64),
                Coefficient::DoubleDouble => {
                    let mut parts = [0.0_f64; 2];
                    split(&question, &mut parts)?;
                    format!("[{}]", parts.map(|part| float::literal(part, Float::F64)).join(","))
                }
                Coefficient::Integer(integer) => literals.literal(integer, &question.to_bigint()?),
            }));
        }
        Ok(match self {
            Coefficient::Integer(integer) => literals.guarded(integer, array.finish()),
            _ => array.finish(),
        })
    }
}

impl Item for Minimax {
    fn write(&self, writing: &mut Writing) -> Result<TokenStream> {
        let (source, budget) = (&writing.source.at(writing.table.places()), &writing.budget);
        let report = |place: Place, error: Error| match (budget.check(place), error.span()) {
            (Err(spent), _) => spent,
            (Ok(()), Some(_)) => source.report(&error),
            (Ok(()), None) => place.report(&error),
        };
        let powers =
            self.powers(source).map_err(|error| report(source.place(&self.powers.span), error))?;
        let fitter = Fitter::new(
            source.draft(),
            self.formulas.clone(),
            |_| None,
            Vec::new,
            Budget::limits(),
        );
        let fit = fitter.fit(&powers, self.coefficient.format(), self.measure);
        let Fit { coefficients, error, .. } = fit.map_err(|error| report(self.place, error))?;
        let coefficients = self.coefficient.array(&coefficients, budget);
        let coefficients = coefficients.map_err(|error| report(self.place, error))?;
        let (path, error) =
            (&writing.library.0, Code::Text(float::literal(error, Float::F64)).tokens());
        Ok(quote!({ #path::Minimax { coefficients: #coefficients, error: #error } }))
    }
}

impl Minimax {
    fn powers(&self, source: &Source) -> std::result::Result<Powers, Error> {
        let (program, limits) = (source.program(self.powers.register), Budget::limits());
        if source.kind(self.powers.register) == Kind::Number {
            return Powers::up_to(&number(program), limits);
        }
        let list = program.result;
        Powers::listed(&Runner::new(program, Vec::new(), limits).elements(list)?, limits)
    }
}
