//! Stores a number exactly through serde, as a flat graph. `docs/reference/storage.md` defines the format.

mod assemble;
mod lay_out;
mod line;
mod read;
mod text;
mod visitor;
mod write;

use serde::{Deserialize, Deserializer, Serialize, Serializer, ser};

pub use text::as_decimal;

use self::visitor::{FIELDS, RealVisitor};
use crate::Real;

/// A number is written in the first version that can hold it, so that older releases read all they can.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "u32", into = "u32")]
enum Version {
    #[default]
    First = 1,
    /// With functions, lists, calculus and more kinds of loop.
    Second = 2,
}

#[derive(Serialize)]
#[serde(rename = "Real")]
struct Graph {
    version: Version,
    formulas: Vec<StoredFormula>,
    /// The last one is the number.
    nodes: Vec<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Formula", deny_unknown_fields)]
struct StoredFormula {
    #[serde(default)]
    steps: Vec<String>,
    result: u32,
}

/// What is wrong with a number or with its stored form.
type Defect = String;

/// Checked as it is read, since another version may lay out the rest differently.
impl TryFrom<u32> for Version {
    type Error = Defect;

    fn try_from(number: u32) -> Result<Version, Defect> {
        [Version::First, Version::Second].into_iter().find(|&own| own as u32 == number).ok_or_else(|| {
            format!("the stored number has format version {number}, and this release reads versions 1 and 2")
        })
    }
}

impl From<Version> for u32 {
    fn from(version: Version) -> u32 {
        version as u32
    }
}

/// Stores the way that the number was made, so it comes back exactly. Nothing is computed, and
/// shared parts are stored once. Limits and cached digits are left out.
///
/// A number that depends on a closure or a digit algorithm is refused.
impl Serialize for Real {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        write::graph(&self.0).map_err(ser::Error::custom)?.serialize(serializer)
    }
}

/// Checks the data and rebuilds the number, without computing it. Like a formula, a short valid
/// number can be costly to compute: ask one from an untrusted source under a
/// [time limit](crate::Limits::time).
///
/// A format for people, such as JSON or TOML, may also give a formula in a string, or a whole number.
/// It may not give a float, which has lost the digits that were written.
impl<'de> Deserialize<'de> for Real {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Real, D::Error> {
        match deserializer.is_human_readable() {
            true => deserializer.deserialize_any(RealVisitor),
            false => deserializer.deserialize_struct("Real", FIELDS, RealVisitor),
        }
    }
}
