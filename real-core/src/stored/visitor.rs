//! Takes a number in whichever shape the data has it. A stored graph's fields may come in any order,
//! and its version is judged before the rest.

use std::fmt;

use serde::Deserialize;
use serde::de::{self, IgnoredAny, MapAccess, SeqAccess, Visitor};

use super::{Graph, Version, read, text};
use crate::Real;

pub(super) const FIELDS: &[&str] = &["version", "formulas", "nodes"];
/// The only key of the map that XML readers make of an element's text, and `serde_json` of a number
/// when it keeps every digit.
const KEYS_OF_TEXT: [&str; 4] = ["$text", "$value", "#text", "$serde_json::private::Number"];

/// A field that came before the version, which may give it another layout.
#[derive(Deserialize)]
#[serde(untagged)]
enum Early<T> {
    Known(T),
    Other(IgnoredAny),
}

/// Takes a stored graph, a formula's text or a whole number.
pub(super) struct RealVisitor;

/// Reads a sequence into its slot. Before the version, a defect is only noted.
fn read_field<'de, T: Deserialize<'de>, A: MapAccess<'de>>(
    map: &mut A,
    (name, slot): (&'static str, &mut Option<Vec<T>>),
    version: Option<Version>,
    defect: &mut Option<A::Error>,
) -> Result<(), A::Error> {
    let items = match version {
        Some(_) => Early::Known(map.next_value()?),
        None => map.next_value()?,
    };
    match items {
        _ if slot.is_some() => defect.get_or_insert(de::Error::duplicate_field(name)),
        Early::Other(_) => defect.get_or_insert(malformed(format!("`{name}` has another layout"))),
        Early::Known(items) => {
            *slot = Some(items);
            return Ok(());
        }
    };
    Ok(())
}

fn malformed<E: de::Error>(defect: String) -> E {
    E::custom(format_args!("the stored number is malformed: {defect}"))
}

fn rebuilt<E: de::Error>(graph: &Graph) -> Result<Real, E> {
    read::value(graph).map(Real).map_err(malformed)
}

impl<'de> Visitor<'de> for RealVisitor {
    type Value = Real;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a formula in a string, a whole number or a stored number")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Real, A::Error> {
        let (mut version, mut formulas, mut nodes, mut defect) = (None, None, None, None);
        let mut key = map.next_key::<Key>()?;
        if matches!(key, Some(Key::Text)) {
            let number = text::parsed(&map.next_value::<String>()?)?;
            return match map.next_key::<IgnoredAny>()? {
                None => Ok(number),
                Some(_) => Err(malformed("it has both text and fields".into())),
            };
        }
        while let Some(field) = key {
            match field {
                Key::Version if version.is_some() => {
                    return Err(de::Error::duplicate_field("version"));
                }
                Key::Version => version = Some(map.next_value()?),
                Key::Formulas => {
                    read_field(&mut map, ("formulas", &mut formulas), version, &mut defect)?;
                }
                Key::Nodes => read_field(&mut map, ("nodes", &mut nodes), version, &mut defect)?,
                Key::Text | Key::Other(_) => {
                    let name = if let Key::Other(name) = &field { name } else { "text" };
                    defect.get_or_insert_with(|| de::Error::unknown_field(name, FIELDS));
                    map.next_value::<IgnoredAny>()?;
                }
            }
            key = map.next_key()?;
        }
        defect.map_or(Ok(()), Err)?;
        // Some formats leave out an empty sequence.
        rebuilt(&Graph {
            version: version.ok_or_else(|| de::Error::missing_field("version"))?,
            formulas: formulas.unwrap_or_default(),
            nodes: nodes.unwrap_or_default(),
        })
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut fields: A) -> Result<Real, A::Error> {
        let missing = |count| de::Error::invalid_length(count, &"the 3 fields of a stored number");
        rebuilt(&Graph {
            version: fields.next_element()?.ok_or_else(|| missing(0))?,
            formulas: fields.next_element()?.ok_or_else(|| missing(1))?,
            nodes: fields.next_element()?.ok_or_else(|| missing(2))?,
        })
    }

    fn visit_str<E: de::Error>(self, formula: &str) -> Result<Real, E> {
        text::parsed(formula)
    }

    fn visit_i64<E: de::Error>(self, whole: i64) -> Result<Real, E> {
        Ok(whole.into())
    }

    fn visit_u64<E: de::Error>(self, whole: u64) -> Result<Real, E> {
        Ok(whole.into())
    }

    fn visit_i128<E: de::Error>(self, whole: i128) -> Result<Real, E> {
        Ok(whole.into())
    }

    fn visit_u128<E: de::Error>(self, whole: u128) -> Result<Real, E> {
        Ok(whole.into())
    }

    /// Even a whole one is refused, since 2.00000000000000000001 arrives as 2.0.
    fn visit_f64<E: de::Error>(self, _: f64) -> Result<Real, E> {
        Err(E::custom(
            "this number was read as a float, which may have lost digits; write it in quotes, as in \"12.5\"",
        ))
    }
}

/// Formats name a field by text, by bytes or by its place.
enum Key {
    Version,
    Formulas,
    Nodes,
    Text,
    Other(String),
}

impl<'de> Deserialize<'de> for Key {
    fn deserialize<D: de::Deserializer<'de>>(deserializer: D) -> Result<Key, D::Error> {
        deserializer.deserialize_identifier(KeyVisitor)
    }
}

struct KeyVisitor;

impl Visitor<'_> for KeyVisitor {
    type Value = Key;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the name of a field")
    }

    fn visit_str<E: de::Error>(self, name: &str) -> Result<Key, E> {
        Ok(match name {
            "version" => Key::Version,
            "formulas" => Key::Formulas,
            "nodes" => Key::Nodes,
            _ if KEYS_OF_TEXT.contains(&name) => Key::Text,
            _ => Key::Other(name.into()),
        })
    }

    fn visit_bytes<E: de::Error>(self, name: &[u8]) -> Result<Key, E> {
        self.visit_str(&String::from_utf8_lossy(name))
    }

    fn visit_u64<E: de::Error>(self, place: u64) -> Result<Key, E> {
        let name = usize::try_from(place).ok().and_then(|place| FIELDS.get(place));
        name.map_or(Ok(Key::Other(place.to_string())), |name| self.visit_str(name))
    }
}
