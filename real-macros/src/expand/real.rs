//! Expands `real!`: a constant becomes its value, and a formula with variables becomes a program.

use proc_macro2::{Punct, Spacing, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use real_core::syntax::Kind;
use real_core::{Comparison, Ieee, Rounding};

use super::result::header::Header;
use super::result::output::Output;
use super::result::values::Values;
use super::{Item, Reading, Writing};
use crate::analyse::fold::fold;
use crate::analyse::precompute::USUAL_DIGITS;
use crate::diagnostic::{Result, generated_at};
use crate::emit::filter::{Filter, filter};
use crate::emit::{self, variant};
use crate::parse::formula::{Formula, Source, VariableUse};
use crate::parse::lexer::lex;

struct ConstantFormula(Formula, Output);

/// A formula with Rust values has a source of its own, since all of that is emitted.
struct WithVariables(Source, Formula, Output);

pub fn read(reading: &mut Reading, tokens: &[TokenTree]) -> Result<Box<dyn Item>> {
    let (header, tokens) = Header::parse(tokens, reading.consts)?;
    let (start, source) = (reading.source.bookmark(), &mut reading.source);
    let formula = source.formula(&lex(tokens)?, reading.consts)?;
    let (formula, output) = Output::new(&header, source, formula)?;
    if let Output::Text(..) = output {
        source.require_constant("a `str`")?;
    }
    if source.variables().len() > 0 {
        return Ok(Box::new(WithVariables(source.split_off(start), formula, output)));
    }
    reading.results.push(formula.result);
    Ok(Box::new(ConstantFormula(formula, output)))
}

impl Item for ConstantFormula {
    fn write(&self, writing: &mut Writing) -> Result<TokenStream> {
        let mut values = Values::new(self.0, self.1);
        let expression = values.entry(writing)?.tokens();
        Ok(values.finish(expression, writing))
    }
}

impl Item for WithVariables {
    fn write(&self, writing: &mut Writing) -> Result<TokenStream> {
        let body = with_variables(&self.0.at(writing.table.places()), self.1, self.2)?;
        Ok(writing.library.at_run_time(&body))
    }
}

fn with_variables(source: &Source, formula: Formula, output: Output) -> Result<TokenStream> {
    let variables: Vec<TokenStream> = source.variables().map(borrowed).collect();
    let digits = if let Output::Real { digits } = output { digits } else { USUAL_DIGITS };
    let folded = fold(source, formula.result, digits)?;
    let can_filter = matches!(output, Output::Truth | Output::Integer(..) | Output::Float(..));
    let mut items = emit::folded(&folded);
    let answer = match can_filter.then(|| filter(&folded)).flatten() {
        Some(Filter { function, relation }) => {
            items.extend(function);
            filtered(&variables, output, relation)
        }
        None => exact(&variables, output),
    };
    Ok(quote!(#items #answer))
}

/// A reference to the variable, with this use's own spans.
fn borrowed(VariableUse { word, kind }: VariableUse) -> TokenStream {
    let span = generated_at(word.place.first);
    let mut ampersand = Punct::new('&', Spacing::Alone);
    ampersand.set_span(span);
    let expression = &word.rust;
    match kind {
        Kind::List => quote_spanned!(span=> &__real::list(#ampersand #(#expression)*)),
        _ => quote!(#ampersand #(#expression)*),
    }
}

fn exact(variables: &[TokenStream], output: Output) -> TokenStream {
    let number = quote! {
        __real::to_use_a_const_here_add_the_constants_attribute(
            &__REAL_PROGRAM,
            &[#(#variables),*],
        )
    };
    match (output, primitive(output)) {
        (_, Some((kind, mode))) => result(quote!(__real::rounded::<#kind>(&#number, #mode))),
        (Output::Truth, _) => result(quote!(__real::holds(&#number))),
        (Output::Bits(Ieee { width, digits }, rounding), _) => {
            let (format, mode) =
                (quote!(__real::Ieee { width: #width, digits: #digits }), mode(rounding));
            result(quote!(__real::half_bits(&#number, #format, #mode)))
        }
        (Output::Parts(float, count, rounding), _) => {
            let mode = mode(rounding);
            result(quote!(__real::parts::<#float, #count>(&#number, #mode)))
        }
        _ => number,
    }
}

fn filtered(variables: &[TokenStream], output: Output, relation: Comparison) -> TokenStream {
    let (count, relation) = (variables.len(), variant(relation));
    let formula = quote!(&__REAL_PROGRAM, [#(__real::read(#variables)),*]);
    result(match primitive(output) {
        Some((kind, mode)) => {
            quote!(__real::filtered_rounded::<#kind, #count>(#formula, #mode, __real_estimate))
        }
        None => {
            let estimates = quote!(__real_estimate, __real_estimate);
            quote!(__real::filtered_holds(#formula, __real::Comparison::#relation, #estimates))
        }
    })
}

/// The same `Result`, with a remedy for the compiler to show where a plain value was expected.
fn result(answer: TokenStream) -> TokenStream {
    quote!(__real::variables_give_a_result_and_consts_need_the_constants_attribute(#answer))
}

/// The type and the rounding mode of a result that is one machine number.
fn primitive(output: Output) -> Option<(TokenStream, TokenStream)> {
    match output {
        Output::Integer(integer, rounding) => Some((quote!(#integer), mode(rounding))),
        Output::Float(float, rounding) => Some((quote!(#float), mode(rounding))),
        _ => None,
    }
}

fn mode(rounding: Rounding) -> TokenStream {
    let rounding = variant(rounding);
    quote!(__real::Rounding::#rounding)
}
