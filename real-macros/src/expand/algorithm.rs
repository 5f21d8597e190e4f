//! Expands `real_algorithm!`, a number whose digits a user's function gives. A macro cannot run that
//! function, so the code that it emits does, in `const` items.

use proc_macro2::{TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use real_core::BigInt;

use super::result::header::Header;
use super::{Item, Reading, Writing};
use crate::analyse::precompute::USUAL_DIGITS;
use crate::diagnostic::{Place, Result, generated_at};
use crate::tokens::starts_with;

const MAX_STORED_DIGITS: u128 = 1 << 16;
/// The table has about this many bits at most, which reach past the smallest `f64`. The compiler is
/// slow at long division, and later questions read the stored digits.
const TABLE_BITS: u32 = 1280;
const FORM: &str =
    "write `real_algorithm!(<base = 10, digits = 64> f)`, with `const fn f(n: u64) -> u64`";

/// The code of the number, which reads no formula.
struct Algorithm(TokenStream);

impl Item for Algorithm {
    fn write(&self, writing: &mut Writing) -> Result<TokenStream> {
        Ok(writing.library.at_run_time(&self.0))
    }
}

pub fn read(reading: &mut Reading, tokens: &[TokenTree]) -> Result<Box<dyn Item>> {
    let (header, function) = Header::parse(tokens, reading.consts)?;
    if let Some(written) = &header.written {
        return Err(written.place.error("`real_algorithm!` always gives a `Real`").help(FORM));
    }
    header.allow("`real_algorithm!`", &["base", "digits"])?;
    let base = header.base()?;
    let count =
        header.whole("digits", 0, MAX_STORED_DIGITS)?.unwrap_or(USUAL_DIGITS.into()) as usize;
    let is_closure = starts_with(function, "|");
    if function.is_empty() || is_closure {
        return Err(Place::of(function).error("expected the name of a `const fn`").help(FORM));
    }
    let (digits, table) = (stored_digits(function, base, count), table(base, count));
    Ok(Box::new(Algorithm(quote! {
        const __REAL_DIGITS: &[::core::primitive::u64] = &#digits;
        static __REAL_SOURCE: __real::Source =
            __real::Source::algorithm(#base, __REAL_DIGITS, __real_digit);
        static __REAL_CONSTANT: __real::Constant =
            __real::Constant::new(#table, __real::Recipe::Digits(&__REAL_SOURCE));
        // The user's tokens appear once, so that a mistake in them gives one error.
        const fn __real_digit(__n: ::core::primitive::u64) -> ::core::primitive::u64 {
            #(#function)*(__n)
        }
        __real::constant(&__REAL_CONSTANT)
    })))
}

/// The array of the first digits, which fails the build if one is outside the base.
fn stored_digits(function: &[TokenTree], base: u128, count: usize) -> TokenStream {
    let complain = quote_spanned! {generated_at(Place::of(function).last)=>
        ::core::panic!("{}", __real::Complaint::about_digit(__n as _, __digits[__n], #base).as_str())
    };
    quote! {{
        let (mut __digits, mut __n) = ([0; #count], 0);
        while __n < __digits.len() {
            __digits[__n] = __real_digit(__n as _);
            if __digits[__n] as ::core::primitive::u128 >= #base {
                #complain
            }
            __n += 1;
        }
        __digits
    }}
}

fn table(base: u128, stored: usize) -> TokenStream {
    let count = stored.min(TABLE_BITS.div_ceil(base.ilog2()) as usize);
    // base^count ≥ 2^bits, so the digits still to come move the value by at most 2^-(bits + 1) from
    // the middle of their range. The limbs miss that middle by less than 2 units, or 2^-(bits + 1).
    let bits = BigInt::from(base).pow(count as u32).bits() as i64 - 1;
    let limbs = (bits as usize + 2).div_ceil(64);
    let (exponent, radius_exponent) = (-64 * limbs as i64, -bits);
    quote! {
        __real::Table {
            sign: __real::Sign::Plus,
            limbs: &const { __real::limbs_of_digits::<#limbs>(#base, __REAL_DIGITS.split_at(#count).0) },
            exponent: #exponent,
            radius_exponent: #radius_exponent,
        }
    }
}
