//! Writes integer literals that mean the same on every target.

use proc_macro2::TokenStream;
use quote::quote;
use real_core::BigInt;

use super::primitive::Integer;

/// Writes literals, and remembers the extremes among them.
#[derive(Default)]
pub struct Literals {
    least: i128,
    most: i128,
}

impl Literals {
    /// The value is within the type's range.
    pub fn literal(&mut self, integer: Integer, value: &BigInt) -> String {
        let short = i128::try_from(value).unwrap_or(i128::MAX);
        (self.least, self.most) = (self.least.min(short), self.most.max(short));
        format!("{value}{}", integer.name)
    }

    /// The expression, made to fail on a target whose `usize` or `isize` cannot hold its literals.
    /// The compiler would let them wrap in silence, since they come from a macro.
    pub fn guarded(&self, integer: Integer, expression: TokenStream) -> TokenStream {
        let Literals { least, most } = *self;
        let fits_everywhere = i16::try_from(least).is_ok() && i16::try_from(most).is_ok();
        if fits_everywhere || !integer.depends_on_target() {
            return expression;
        }
        let message = format!("a value does not fit in this target's `{}`", integer.name);
        quote! {{
            const _: () = ::core::assert!(
                #integer::MIN as ::core::primitive::i128 <= #least
                    && #most <= #integer::MAX as ::core::primitive::i128,
                #message
            );
            #expression
        }}
    }
}
