//! Draws a curve in the terminal.

use real_dsl::ErrorKind;

use crate::failure::Failure;

/// In characters, each of which is a Braille cell of two dots by four.
const COLUMNS: usize = 64;
const ROWS: usize = 13;
/// The dots across a picture.
pub const WIDTH: usize = 2 * COLUMNS;
const HEIGHT: usize = 4 * ROWS;
const EMPTY_CELL: u32 = 0x2800;
/// The bit of each dot in a cell, by row and column.
const DOTS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];
const BARS: [char; 8] = ['▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];

/// Values at even steps from left to right.
pub struct Curve {
    values: Vec<f64>,
    least: f64,
    greatest: f64,
    /// What is written under its left and its right end.
    ends: [String; 2],
}

impl Curve {
    pub fn new(values: Vec<f64>, ends: [String; 2]) -> Result<Curve, Failure> {
        if values.is_empty() {
            return Err(Failure::new(ErrorKind::Undefined, "there are no entries to draw"));
        } else if !values.iter().all(|value| value.is_finite()) {
            return Err(Failure::new(ErrorKind::Limit, "a value is too large to draw")
                .with_help("draw its logarithm"));
        }
        let least = values.iter().copied().fold(f64::INFINITY, f64::min);
        let greatest = values.iter().copied().fold(f64::NEG_INFINITY, f64::max);
        Ok(Curve { values, least, greatest, ends })
    }

    /// One of so many levels, counted from the bottom. A constant lies in the middle.
    fn level(&self, value: f64, levels: usize) -> usize {
        // Halves cannot overflow.
        let share = (value / 2.0 - self.least / 2.0) / (self.greatest / 2.0 - self.least / 2.0);
        ((if share.is_nan() { 0.5 } else { share }) * (levels - 1) as f64).round() as usize
    }

    /// The curve with its axes, on several lines.
    pub fn picture(&self) -> String {
        let mut cells = [[0_u8; COLUMNS]; ROWS];
        let last = self.values.len() - 1;
        for (at, &value) in self.values.iter().enumerate() {
            let x = (at * (WIDTH - 1) + last / 2) / last.max(1);
            let y = HEIGHT - 1 - self.level(value, HEIGHT);
            cells[y / 4][x / 2] |= DOTS[y % 4][x % 2];
        }
        let mut labels = [const { String::new() }; ROWS];
        let zero = (self.least < 0.0 && self.greatest > 0.0).then_some(0.0);
        for value in zero.into_iter().chain([self.least, self.greatest]) {
            labels[(HEIGHT - 1 - self.level(value, HEIGHT)) / 4] = label(value);
        }
        let margin = labels.iter().map(String::len).max().unwrap_or(0);
        let cell = |&dots: &u8| char::from_u32(EMPTY_CELL + u32::from(dots)).filter(|_| dots != 0);
        let row = |(label, cells): (&String, &[u8; COLUMNS])| {
            let axis = if label.is_empty() { '│' } else { '┤' };
            let dots = String::from_iter(cells.iter().map(|dots| cell(dots).unwrap_or(' ')));
            format!("{label:>margin$} {axis}{}\n", dots.trim_end())
        };
        let ([left, right], rows) =
            (&self.ends, String::from_iter(labels.iter().zip(&cells).map(row)));
        let room = COLUMNS.saturating_sub(left.chars().count() + 1);
        format!(
            "{rows}{0:margin$} └{1}\n{0:margin$}  {left} {right:>room$}",
            "",
            "─".repeat(COLUMNS)
        )
    }

    /// The curve as bars on one line.
    pub fn line(&self) -> String {
        let count = self.values.len().min(COLUMNS);
        let value = |at: usize| self.values[at * (self.values.len() - 1) / (count - 1).max(1)];
        (0..count).map(|at| BARS[self.level(value(at), BARS.len())]).collect()
    }
}

/// A number for an axis: four digits, or all those of a whole number below a million.
pub fn label(value: f64) -> String {
    let short: f64 = format!("{value:.3e}").parse().unwrap_or(value);
    match value.abs() {
        0.0 => "0".into(),
        size if size < 1e6 && value.fract() == 0.0 => value.to_string(),
        1e-3..1e6 => short.to_string(),
        _ => format!("{value:.3e}"),
    }
}
