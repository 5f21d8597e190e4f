//! Computes constant results and writes them as Rust expressions.

use std::fmt::Debug;

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use real_core::ir::{BlockId, Operation, Program};
use real_core::support::{self, FloatPart};
use real_core::{BigInt, Error, ErrorKind, Ieee, Real, Rounding};

use super::output::{Notation, Output};
use crate::analyse::budget::Budget;
use crate::analyse::precompute::{Precomputed, precompute};
use crate::diagnostic::Result;
use crate::emit::array::Code;
use crate::emit::integer::Literals;
use crate::emit::primitive::{Float, Integer};
use crate::emit::{self, float};
use crate::expand::Writing;
use crate::parse::formula::{Formula, Source};

/// Digits shown of a value that does not fit its type.
const SHOWN_DIGITS: usize = 6;

/// The values of one formula: a single one, or one at each place of a table.
pub struct Values {
    formula: Formula,
    output: Output,
    integers: Literals,
    /// The `Constant` of each `Real` so far that needs one, and the scopes of their indices.
    constants: Vec<TokenStream>,
    scopes: Vec<BlockId>,
}

enum ValueError {
    Engine(Error),
    /// The value is outside the type's range, which this describes.
    Range {
        name: &'static str,
        range: String,
    },
}

impl From<Error> for ValueError {
    fn from(error: Error) -> ValueError {
        ValueError::Engine(error)
    }
}

type ValueResult<T> = std::result::Result<T, ValueError>;

impl Values {
    pub fn new(formula: Formula, output: Output) -> Values {
        let (integers, constants, scopes) = Default::default();
        Values { formula, output, integers, constants, scopes }
    }

    /// The expression for the formula's value where the tables stand now.
    pub(in crate::expand) fn entry(&mut self, writing: &mut Writing) -> Result<Code> {
        let Formula { result, place, .. } = self.formula;
        let value = writing.value(result)?;
        let outcome = self.expression(&value, writing.table.places(), &writing.budget);
        writing.budget.check(place)?;
        outcome.map_err(|failure| match failure {
            ValueError::Engine(error) => writing.blame(result, &error),
            ValueError::Range { name, range } => place
                .error(format!("{} does not fit in `{name}`", shown(&value, &writing.budget)))
                .help(format!("`{name}` holds values {range}")),
        })
    }

    /// Puts an expression made of entries together with the items that they need.
    pub(in crate::expand) fn finish(
        self,
        expression: TokenStream,
        writing: &Writing,
    ) -> TokenStream {
        let constants = &self.constants;
        match self.output {
            Output::Integer(integer, _) => self.integers.guarded(integer, expression),
            Output::Real { .. } if constants.is_empty() => writing.library.at_run_time(&expression),
            Output::Real { .. } => {
                let recipe =
                    emit::recipe(&format_ident!("__REAL_RECIPE"), &self.recipe(writing.source));
                let count = constants.len();
                writing.library.at_run_time(&quote! {
                    #recipe
                    static __REAL_CONSTANTS: [__real::Constant; #count] = [#(#constants),*];
                    #expression
                })
            }
            _ => expression,
        }
    }

    /// The formula, with the places of its indices for inputs.
    fn recipe(&self, source: &Source) -> Program {
        let draft = source.draft();
        draft.program(self.formula.result, |part| match draft.at(part).operation {
            Operation::Parameter(block, _) => {
                Some(Operation::Input(self.scopes.iter().position(|&scope| scope == block)? as u32))
            }
            _ => None,
        })
    }

    fn expression(
        &mut self,
        value: &Real,
        places: &[(BlockId, i64)],
        budget: &Budget,
    ) -> ValueResult<Code> {
        let ask = |rounding| budget.ask(value).rounding(rounding);
        Ok(Code::Text(match self.output {
            Output::Real { digits } => {
                return Ok(Code::Tokens(self.real(precompute(value, digits, budget)?, places)));
            }
            Output::Truth => (ask(Rounding::Nearest).to_integer::<u8>()? != 0).to_string(),
            Output::Integer(integer, rounding) => {
                self.integers.literal(integer, &whole(value, integer, rounding, budget)?)
            }
            Output::Bits(format, rounding) => {
                format!("{}u16", half_bits(value, format, rounding, budget)?)
            }
            Output::Float(float, rounding) => floats(value, float, 1, rounding, budget)?,
            Output::Parts(float, 0, rounding) => {
                format!("[{}; 0]", floats(value, float, 1, rounding, budget)?)
            }
            Output::Parts(float, count, rounding) => {
                format!("[{}]", floats(value, float, count, rounding, budget)?)
            }
            Output::Text(notation, rounding) => {
                let text = match notation {
                    Notation::Places(places) => ask(rounding).to_decimal(places)?,
                    Notation::Digits(digits) => ask(rounding).to_scientific(digits)?,
                };
                return Ok(Code::Tokens(text.into_token_stream()));
            }
        }))
    }

    fn real(&mut self, value: Precomputed, places: &[(BlockId, i64)]) -> TokenStream {
        match value {
            Precomputed::Small(numerator, denominator) => emit::small(numerator, denominator),
            Precomputed::Leading(leading) => {
                let (at, recipe) = (self.constants.len(), format_ident!("__REAL_RECIPE"));
                let indices: Vec<i64>;
                (self.scopes, indices) = places.iter().copied().unzip();
                self.constants.push(emit::constant(&leading, &recipe, &indices));
                quote!(__real::constant(&__REAL_CONSTANTS[#at]))
            }
        }
    }
}

fn whole(
    value: &Real,
    integer: Integer,
    rounding: Rounding,
    budget: &Budget,
) -> ValueResult<BigInt> {
    let Integer { name, least, most } = integer;
    let outside = || ValueError::Range { name, range: format!("from {least} to {most}") };
    let is_huge = || budget.ask(value).to_f64().is_ok_and(f64::is_infinite);
    let whole = match budget.ask(value).rounding(rounding).to_bigint() {
        Err(error) if error.kind() == ErrorKind::Limit && is_huge() => Err(outside()),
        whole => Ok(whole?),
    }?;
    let fits = i128::try_from(&whole).is_ok_and(|whole| (least..0).contains(&whole))
        || u128::try_from(&whole).is_ok_and(|whole| whole <= most);
    if fits { Ok(whole) } else { Err(outside()) }
}

fn half_bits(value: &Real, format: Ieee, rounding: Rounding, budget: &Budget) -> ValueResult<u16> {
    let bits = support::half_bits_of(&budget.ask(value).rounding(rounding), format)?;
    let (size, infinity) = (
        bits & i16::MAX as u16,
        ((2 * format.overflow_exponent() - 1) << (format.digits - 1)) as u16,
    );
    // Rounding towards zero stops at the largest float, so the value itself has to tell.
    let is_past =
        || budget.ask(&value.abs()).try_cmp(&Real::from(2).pow(format.overflow_exponent()));
    if size == infinity || size == infinity - 1 && is_past()?.is_ge() {
        let (name, largest) =
            if format == Ieee::F16 { ("f16_bits", "65504") } else { ("bf16_bits", "3.39e38") };
        return Err(ValueError::Range { name, range: format!("up to {largest} in size") });
    }
    Ok(bits)
}

/// The literals of the value's first parts, with commas between them.
fn floats(
    value: &Real,
    float: Float,
    count: usize,
    rounding: Rounding,
    budget: &Budget,
) -> ValueResult<String> {
    let question = budget.ask(value).rounding(rounding);
    match float {
        Float::F32 => parts::<f32>(&question, float, count),
        Float::F64 => parts::<f64>(&question, float, count),
    }
}

fn parts<T: FloatPart + Debug>(
    question: &real_core::Question,
    kind: Float,
    count: usize,
) -> ValueResult<String> {
    let mut parts = vec![T::default(); count];
    if !support::split(question, &mut parts)? {
        return Err(ValueError::Range {
            name: kind.name(),
            range: format!("up to {:e} in size", T::LARGEST),
        });
    }
    Ok(match parts[..] {
        [only] => float::literal(only, kind),
        _ => Vec::from_iter(parts.into_iter().map(|part| float::literal(part, kind))).join(","),
    })
}

/// The value for a message: exact if it is short, otherwise a few digits.
fn shown(value: &Real, budget: &Budget) -> String {
    const LONGEST_EXACT: usize = 40;
    match budget.ask(value).to_short() {
        Ok(real_core::Short::Exact(text)) if text.len() <= LONGEST_EXACT => text,
        _ => (budget.ask(value).to_scientific(SHOWN_DIGITS))
            .map_or("the value".into(), |text| format!("about {text}")),
    }
}
