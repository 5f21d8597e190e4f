//! The names and ranges of Rust's primitive number types.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Float {
    F32,
    F64,
}

/// A primitive integer type. The macro takes `usize` and `isize` to have 64 bits.
#[derive(Clone, Copy)]
pub struct Integer {
    pub name: &'static str,
    pub least: i128,
    pub most: u128,
}

macro_rules! integers {
    ($($name:ident as $range:ty),*) => {
        [$(Integer {
            name: stringify!($name),
            least: <$range>::MIN as i128,
            most: <$range>::MAX as u128,
        }),*]
    };
}

pub const INTEGERS: [Integer; 12] = integers!(
    i8 as i8,
    i16 as i16,
    i32 as i32,
    i64 as i64,
    i128 as i128,
    isize as i64,
    u8 as u8,
    u16 as u16,
    u32 as u32,
    u64 as u64,
    u128 as u128,
    usize as u64
);

impl Integer {
    pub fn named(name: &str) -> Option<Integer> {
        INTEGERS.into_iter().find(|integer| integer.name == name)
    }

    /// Whether it is `usize` or `isize`.
    pub fn depends_on_target(self) -> bool {
        self.name.ends_with("size")
    }
}

impl Float {
    pub fn named(name: &str) -> Option<Float> {
        [Float::F32, Float::F64].into_iter().find(|float| float.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Float::F32 => "f32",
            Float::F64 => "f64",
        }
    }
}

impl ToTokens for Integer {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(primitive(self.name));
    }
}

impl ToTokens for Float {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(primitive(self.name()));
    }
}

/// A primitive type, by a path that the user's own names cannot hide.
pub fn primitive(name: &str) -> TokenStream {
    let name = Ident::new(name, Span::call_site());
    quote!(::core::primitive::#name)
}
