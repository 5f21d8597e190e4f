//! Writes the entries of a table or a list.

use real_core::drivers::{TableStatement, TableWalk, Visit};
use real_core::syntax::Kind;
use real_dsl::{ErrorKind, Real};

use super::plot::Curve;
use super::writer::Writer;
use crate::failure::Failure;

/// An empty row counts as one entry, so that a table of empty rows ends.
const MAX_ENTRIES: u64 = 1 << 20;

/// Row after row. If one entry fails, the entire table does.
pub fn entries(table: &mut TableStatement, writer: &Writer) -> Result<Vec<String>, Failure> {
    let mut entries = Vec::new();
    visit(table, writer, &mut |value, _| writer.write(value).map(|text| entries.push(text)))?;
    Ok(entries)
}

/// The same entries from left to right, with the indices of the first and the last.
pub fn curve(table: &mut TableStatement, writer: &Writer) -> Result<Curve, Failure> {
    let (mut heights, mut ends) = (Vec::new(), [String::new(), String::new()]);
    visit(table, writer, &mut |value, table| {
        let position = table.tabulator.position(&table.indices);
        ends[1] = position.unwrap_or_else(|| heights.len().to_string());
        if heights.is_empty() {
            ends[0] = std::mem::take(&mut ends[1]);
        }
        heights.push(writer.height(value)?);
        Ok(())
    })?;
    Curve::new(heights, ends)
}

type Visitor<'a> = &'a mut dyn FnMut(&Real, &mut TableStatement) -> Result<(), Failure>;

/// Hands each entry to the visitor. A failure names the entry that it came from.
fn visit(table: &mut TableStatement, writer: &Writer, visitor: Visitor) -> Result<(), Failure> {
    let visited = writer.watch().during(|| walk(table, visitor));
    visited.map_err(|failure| match table.tabulator.position(&table.indices) {
        Some(position) => failure.at_entry(&position),
        None => failure,
    })
}

fn walk(table: &mut TableStatement, visitor: Visitor) -> Result<(), Failure> {
    let mut count = 0_u64;
    let mut charge = |entries| {
        count = count.saturating_add(entries);
        let message = || format!("the table is past the limit of {MAX_ENTRIES} entries");
        if count > MAX_ENTRIES { Err(Failure::new(ErrorKind::Limit, message())) } else { Ok(()) }
    };
    let indices = table.indices.clone();
    let mut walk = TableWalk::new(&indices, &[]);
    while let Some(visit) = walk.step(&mut table.tabulator)? {
        match visit {
            Visit::Row { level: 0, length } => charge(length)?,
            // The row around this one has counted its first entry.
            Visit::Row { length, .. } => charge(length.saturating_sub(1))?,
            Visit::Entry => {
                let values = match table.kind {
                    Kind::List => table.tabulator.elements(table.result)?,
                    _ => vec![table.tabulator.value(table.result)?],
                };
                charge(values.len().saturating_sub(1) as u64)?;
                values.iter().try_for_each(|value| visitor(value, table))?;
            }
            Visit::EndOfRow { .. } => {}
        }
    }
    Ok(())
}
