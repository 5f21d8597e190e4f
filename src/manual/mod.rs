//! The user's manual. Start with the [`tutorial`], and then pick a task from the [`cookbook`].
//!
//! | to look up | see |
//! |---|---|
//! | what a formula can say | [`language`], [`calculus`] |
//! | what the compiler can compute | [`macros`], [`tables`], [`minimax`] |
//! | numbers at run time | [`real_type`], [`storage`] |
//! | the program `real` | [`calculator`] |
//! | what is promised | [`guarantees`], [`equality`] |
//! | terms, other tools and timings | [`glossary`], [`comparison`], [`performance`] |
//!
//! # Internals
//!
//! The pages on the design, the proofs and the numeric methods are in the source, under
//! `docs/internals/`.

/// Makes a module of each page. The first definition of a link wins, so those in `links.md` replace
/// the page's own, which name files. rustdoc copies no images, so `links.md` makes them blank, and
/// a page's picture is written out at its end.
macro_rules! pages {
    ($($folder:ident / $page:ident $(+ $picture:literal)?,)*) => {$(
        #[doc = include_str!("links.md")]
        #[doc = ""]
        #[doc = include_str!(concat!("../../docs/", stringify!($folder), "/", stringify!($page), ".md"))]
        $(#[doc = concat!(
            "\n<div style=\"overflow-x: auto\">\n",
            include_str!(concat!("../../docs/figures/", $picture)),
            "</div>",
        )])?
        pub mod $page {}
    )*};
}

pages! {
    guide / tutorial,
    guide / cookbook,
    guide / glossary,
    guide / comparison,
    guide / performance + "peers.svg",
    reference / language,
    reference / macros,
    reference / tables,
    reference / calculus,
    reference / minimax + "minimax.svg",
    reference / real_type,
    reference / calculator,
    reference / guarantees,
    reference / equality,
    reference / storage,
}

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
mod readme {}
