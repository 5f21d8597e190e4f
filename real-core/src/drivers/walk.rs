//! Goes through a table in order, with its last index changing fastest.

use std::ops::Range;

use super::Tabulator;
use crate::error::Result;
use crate::syntax::Index;

/// What a walk has come to. A row is one run of an index through its range.
pub enum Visit {
    /// The start of a row.
    Row {
        /// How many rows are around it.
        level: usize,
        /// How many values its index takes.
        length: u64,
    },
    /// An entry. All the indices have been entered, so the tabulator can give its value.
    Entry,
    /// The end of a row.
    EndOfRow {
        /// How many rows are around it.
        level: usize,
    },
}

/// A position in a table. If a walk is given up, the tabulator's indices stay where they are, so
/// that an error can name them.
pub struct TableWalk<'t> {
    indices: &'t [Index],
    known: &'t [Range<i64>],
    /// What is left of each row that has been started.
    rows: Vec<Range<i64>>,
    next: Move,
}

enum Move {
    /// To the row or the entry within the indices that have been entered.
    Down,
    /// To the next value of the innermost row.
    Along,
    /// Out of the innermost index, since all within it has been visited.
    Up,
}

impl<'t> TableWalk<'t> {
    /// `known` has the ranges of the first indices, if the caller has computed any. The others are
    /// computed for each row.
    pub fn new(indices: &'t [Index], known: &'t [Range<i64>]) -> TableWalk<'t> {
        TableWalk { indices, known, rows: Vec::new(), next: Move::Down }
    }

    /// Moves the tabulator on. Gives none at the end of the table, and fails if a range does.
    pub fn step(&mut self, tabulator: &mut Tabulator) -> Result<Option<Visit>> {
        loop {
            let level = self.rows.len();
            match (&self.next, self.rows.last_mut()) {
                (Move::Down, _) => return self.descend(tabulator).map(Some),
                (_, None) => return Ok(None),
                (Move::Up, _) => {
                    tabulator.leave();
                    self.next = Move::Along;
                }
                (Move::Along, Some(row)) => {
                    let Some(place) = row.next() else {
                        self.rows.pop();
                        self.next = Move::Up;
                        return Ok(Some(Visit::EndOfRow { level: level - 1 }));
                    };
                    tabulator.enter(&self.indices[level - 1], place);
                    self.next = Move::Down;
                }
            }
        }
    }

    fn descend(&mut self, tabulator: &mut Tabulator) -> Result<Visit> {
        let level = self.rows.len();
        let Some(index) = self.indices.get(level) else {
            self.next = Move::Up;
            return Ok(Visit::Entry);
        };
        let row = self.known.get(level).cloned().map_or_else(|| tabulator.range(index), Ok)?;
        let length = row.end.abs_diff(row.start);
        self.rows.push(row);
        self.next = Move::Along;
        Ok(Visit::Row { level, length })
    }
}
