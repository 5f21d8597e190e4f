//! The text of one node or step: a word, and its arguments after single spaces.

use std::fmt::{Display, Write};

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::{Defect, Version};
use crate::functions::Function;
use crate::ir::Reduction;
use crate::limbs::{self, Int};
use crate::syntax::quoted;

pub(super) const NUMBER: &str = "number";
pub(super) const FLOAT: &str = "float";
pub(super) const FORMULA: &str = "formula";
pub(super) const INPUT: &str = "input";
pub(super) const IF: &str = "if";
pub(super) const LOOP: &str = "loop";
pub(super) const VARIABLE: &str = "variable";
pub(super) const LIST: &str = "list";
pub(super) const LENGTH: &str = "len";
pub(super) const ELEMENT: &str = "element";
pub(super) const FUNCTION: &str = "function";
pub(super) const PARAMETER: &str = "parameter";
pub(super) const RETURN: &str = "return";
pub(super) const CALL: &str = "call";

/// The first version that has a line's word. A function of the language is in all of them.
pub(super) fn version(line: &str) -> Version {
    let word = line.split(' ').next().unwrap_or_default();
    // The first two, sum and product, are in version 1.
    let is_later_loop = Reduction::ALL[2..].iter().any(|reduction| reduction.name() == word);
    let is_later =
        [LIST, LENGTH, ELEMENT, FUNCTION, PARAMETER, RETURN, CALL, VARIABLE].contains(&word);
    if is_later || is_later_loop { Version::Second } else { Version::First }
}

pub(super) fn check_version(line: &str, stated: Version) -> Result<(), Defect> {
    match version(line) <= stated {
        true => Ok(()),
        false => Err(format!("version {} has no {}", stated as u32, quoted(split(line).0))),
    }
}

pub(super) fn join(word: &str, arguments: impl IntoIterator<Item = impl Display>) -> String {
    let mut line = String::from(word);
    for argument in arguments {
        let _ = write!(line, " {argument}");
    }
    line
}

/// The word and the arguments.
pub(super) fn split(line: &str) -> (&str, Vec<&str>) {
    let mut parts = line.split(' ');
    (parts.next().unwrap_or_default(), parts.collect())
}

pub(super) fn of_fraction(numerator: &BigInt, denominator: &BigInt) -> String {
    let text = |n: &BigInt| {
        let n = Int::from(n);
        [if n.is_negative() { "-" } else { "" }, &limbs::to_decimal(n.magnitude())].concat()
    };
    match denominator.is_one() {
        true => format!("{NUMBER} {}", text(numerator)),
        false => format!("{NUMBER} {}/{}", text(numerator), text(denominator)),
    }
}

/// A numerator and a positive denominator, which may have common factors.
pub(super) fn fraction(text: &str) -> Result<(BigInt, BigInt), Defect> {
    let natural = |digits: &str| match is_digits(digits) {
        true => Ok(Int::from_magnitude(limbs::from_decimal(digits.as_bytes())).to_bigint()),
        false => Err(format!("{} is not a whole number or a fraction", quoted(text))),
    };
    let (above, below) = text.split_once('/').unwrap_or((text, "1"));
    let numerator = match above.strip_prefix('-') {
        Some(size) => -natural(size)?,
        None => natural(above)?,
    };
    match natural(below)? {
        denominator if denominator.is_zero() => Err("the denominator is 0".into()),
        denominator => Ok((numerator, denominator)),
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

pub(super) fn index(text: &str) -> Result<u32, Defect> {
    let index = text.parse().ok().filter(|_| is_digits(text));
    index.ok_or_else(|| format!("{} is not an index", quoted(text)))
}

/// The item that an argument refers to, among those read so far.
pub(super) fn earlier<'a, T>(items: &'a [T], text: &str, what: &str) -> Result<&'a T, Defect> {
    let index = index(text)?;
    items.get(index as usize).ok_or_else(|| format!("no {what} {index} comes before it"))
}

/// Negation and subtraction share a name, so the count of arguments is part of the key.
pub(super) fn function(word: &str, arguments: usize) -> Result<Function, Defect> {
    let mut all = Function::ALL.iter().copied();
    all.find(|function| function.name() == word && function.arity() == arguments)
        .ok_or_else(|| unknown(word, arguments))
}

pub(super) fn unknown(word: &str, arguments: usize) -> Defect {
    format!("no operation {} takes {arguments} argument(s)", quoted(word))
}
