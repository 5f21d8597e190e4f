//! Reads the angle brackets at the start of a macro: a type, then options.

use proc_macro2::{Delimiter, TokenTree};
use real_core::Rounding;
use real_core::drivers::ROUNDING_NAMES;

use crate::analyse::whole::bounded;
use crate::diagnostic::{Place, Result};
use crate::parse::consts::Consts;
use crate::tokens::{find, is_one_of, starts_with, text, trees, unwrapped};

/// A type as it is written: a name, or an array of one.
pub struct Written {
    pub name: String,
    pub length: Option<Vec<TokenTree>>,
    pub place: Place,
}

pub struct Header<'c> {
    pub consts: &'c Consts,
    /// The place of `flat`, until a table has taken it.
    flat: Option<Place>,
    pub written: Option<Written>,
    options: Vec<Setting>,
}

struct Setting {
    name: String,
    place: Place,
    value: Vec<TokenTree>,
}

impl<'c> Header<'c> {
    /// Reads the brackets, if there are any, and returns the tokens after them.
    pub fn parse<'t>(
        tokens: &'t [TokenTree],
        consts: &'c Consts,
    ) -> Result<(Header<'c>, &'t [TokenTree])> {
        let mut header = Header { consts, flat: None, written: None, options: Vec::new() };
        if !starts_with(tokens, "<") {
            return Ok((header, tokens));
        }
        let Some(end) = closing(tokens) else {
            return Err(Place::of(&tokens[..1])
                .error("this `<` is never closed")
                .help("write the type first, as in `<f64> ln(2)`"));
        };
        let has_own_brackets = find(&tokens[1..end], ">").is_some();
        if has_own_brackets {
            header.written = Some(Written::parse(&tokens[1..end]));
            return Ok((header, &tokens[end + 1..]));
        }
        for (at, item) in tokens[1..end].split(|token| is_one_of(token, ",")).enumerate() {
            match item {
                [] => {}
                _ if text(item) == "flat" => header.flat = Some(Place::of(item)),
                [name, rest @ ..] if starts_with(rest, "=") => header.set(name, &rest[1..])?,
                _ if at == 0 => header.written = Some(Written::parse(item)),
                _ => {
                    return Err(Place::of(item)
                        .error("an option is written `name = value`")
                        .help("write the type and then its options, as in `<u8, round = floor>`"));
                }
            }
        }
        Ok((header, &tokens[end + 1..]))
    }

    fn set(&mut self, name: &TokenTree, value: &[TokenTree]) -> Result<()> {
        let (name, place) = (name.to_string(), Place::from(name.span()));
        if self.setting(&name).is_some() {
            return Err(place.error(format!("`{name}` is given twice")).help("remove one"));
        } else if value.is_empty() {
            return Err(place.error(format!("`{name}` needs a value after `=`")));
        }
        self.options.push(Setting { name, place, value: value.to_vec() });
        Ok(())
    }

    fn setting(&self, name: &str) -> Option<&Setting> {
        self.options.iter().find(|setting| setting.name == name)
    }

    /// The tokens after an option's `=`.
    pub fn value(&self, name: &str) -> Option<&[TokenTree]> {
        self.setting(name).map(|setting| &setting.value[..])
    }

    /// Refuses every other option. `subject` is what takes them.
    pub fn allow(&self, subject: &str, names: &[&str]) -> Result<()> {
        if let Some(flat) = self.flat {
            return Err(flat.error("only a table can be `flat`").help("remove it"));
        }
        let is_stray = |setting: &&Setting| !names.contains(&setting.name.as_str());
        let Some(Setting { name, place, .. }) = self.options.iter().find(is_stray) else {
            return Ok(());
        };
        Err(place.error(format!("{subject} has no option `{name}`")).suggest(name, names))
    }

    pub fn take_flat(&mut self) -> bool {
        self.flat.take().is_some()
    }

    /// Whether the type is `_`.
    pub fn is_inferred(&self) -> bool {
        self.written.as_ref().is_some_and(|written| written.name == "_" && written.length.is_none())
    }

    /// Whether the type is a tuple or has parameters.
    pub fn has_compound_type(&self) -> bool {
        self.written.as_ref().is_some_and(|written| written.name.contains(['(', '<']))
    }

    pub fn rounding(&self) -> Result<Rounding> {
        self.choice("round", "rounding mode", &ROUNDING_NAMES)
    }

    /// The value of an option that names one of these, of which the first is the default.
    pub fn choice<T: Copy>(&self, option: &str, what: &str, choices: &[(&str, T)]) -> Result<T> {
        let Some(Setting { value, .. }) = self.setting(option) else { return Ok(choices[0].1) };
        let name = text(value);
        choices.iter().find(|entry| entry.0 == name).map(|entry| entry.1).ok_or_else(|| {
            let error = Place::of(value).error(format!("unknown {what} `{name}`"));
            error.suggest(&name, &Vec::from_iter(choices.iter().map(|entry| entry.0)))
        })
    }

    /// The base of digits, which is 10 unless it is given.
    pub fn base(&self) -> Result<u128> {
        Ok(self.whole("base", 2, 1 << 64)?.unwrap_or(10))
    }

    /// The value of an option that is a whole number within bounds.
    pub fn whole(&self, name: &str, least: u128, most: u128) -> Result<Option<u128>> {
        let read = |setting: &Setting| {
            bounded(&setting.value, &format!("`{name}`"), least, most, self.consts)
        };
        self.setting(name).map(read).transpose()
    }
}

/// The place of the `>` that ends the brackets. A type may have brackets of its own, and a value
/// may have shifts, as in `<str, places = 1 << 4>`.
fn closing(tokens: &[TokenTree]) -> Option<usize> {
    let (mut depth, mut is_in_value) = (0, false);
    (0..tokens.len()).find(|&at| {
        is_in_value |= starts_with(&tokens[at..], "=");
        depth += i32::from(starts_with(&tokens[at..], "<") && !is_in_value);
        depth -= i32::from(starts_with(&tokens[at..], ">"));
        depth == 0
    })
}

impl Written {
    fn parse(tokens: &[TokenTree]) -> Written {
        let place = Place::of(tokens);
        let inside = match &Vec::from_iter(tokens.iter().map(unwrapped))[..] {
            [TokenTree::Group(array)] if array.delimiter() == Delimiter::Bracket => {
                trees(array.stream())
            }
            _ => Vec::new(),
        };
        match &inside[..] {
            [element, rest @ ..] if starts_with(rest, ";") => Written {
                name: unwrapped(element).to_string(),
                length: Some(rest[1..].to_vec()),
                place,
            },
            _ => Written { name: text(tokens), length: None, place },
        }
    }
}
