//! Makes the compiler confirm the value of each const that a call has read.

use proc_macro2::TokenStream;
use quote::quote;

use super::primitive::primitive;
use crate::parse::consts::{Const, Consts};

/// The user's own tokens name the const here, so they mean what they would in Rust: whatever hides
/// it, and whatever the target makes of it, cannot go unnoticed.
pub fn checks(consts: &Consts) -> TokenStream {
    let check = |(known, written): (&Const, &[proc_macro2::TokenTree])| {
        let Const { path, kind, elements, .. } = known;
        let message = format!(
            "`{path}` is not the value that `#[constants]` read; if another `{path}` hides that const, rename one"
        );
        let (element, count) = (primitive(kind), elements.len());
        let found = if known.is_array { quote!(#(#written)*) } else { quote!([#(#written)*]) };
        let (expected, read) = match known.bits_type().map(primitive) {
            Some(bits) => (bits, quote!(__found[__at].to_bits())),
            None => (element.clone(), quote!(__found[__at])),
        };
        let values = super::array::Code::Text(elements.join(",")).tokens();
        let check = quote! {{
            let (__found, __expected): ([#element; #count], [#expected; #count]) = (#found, [#values]);
            let mut __at = 0;
            while __at < __found.len() {
                ::core::assert!(#read == __expected[__at], #message);
                __at += 1;
            }
        }};
        // An item cannot name `Self`, and an inline `const` is checked only when it is built.
        if path.starts_with("Self::") {
            quote!(const #check;)
        } else {
            quote!(const _: () = #check;)
        }
    };
    consts.used().map(check).collect()
}
