//! Draws each workload's times against its sizes, on logarithmic axes.

use std::path::Path;

use anyhow::Result;
use plotters::coord::Shift;
use plotters::prelude::*;

use crate::report::{Entry, Outcome, format_seconds};
use crate::timing::Timing;

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

const COLUMNS: usize = 4;
const PANEL: (u32, u32) = (290, 240);
const LEGEND_HEIGHT: u32 = 56;
const FONT: &str = "sans-serif";

/// Colours that stay apart for colour-blind readers.
const COLOURS: [(&str, RGBColor); 7] = [
    (crate::libraries::ours::NAME, RGBColor(0, 114, 178)),
    ("Arb", RGBColor(213, 94, 0)),
    ("MPFR", RGBColor(0, 158, 115)),
    ("hyperreal", RGBColor(204, 121, 167)),
    ("GMP", RGBColor(230, 159, 0)),
    ("robust", RGBColor(90, 90, 90)),
    ("f64", RGBColor(86, 180, 233)),
];

/// `outcomes` must have each workload's rows together.
pub fn draw(outcomes: &[Outcome], path: &Path) -> Result<()> {
    let workloads: Vec<_> = outcomes.chunk_by(|a, b| a.row.name() == b.row.name()).collect();
    let rows = workloads.len().div_ceil(COLUMNS);
    let size = (PANEL.0 * COLUMNS as u32, PANEL.1 * rows as u32 + LEGEND_HEIGHT);
    let page = SVGBackend::new(path, size).into_drawing_area();
    page.fill(&WHITE)?;
    let (legend, panels) = page.split_vertically(LEGEND_HEIGHT);
    draw_legend(&legend, outcomes)?;
    for (panel, outcomes) in panels.split_evenly((rows, COLUMNS)).iter().zip(workloads) {
        draw_panel(panel, outcomes)?;
    }
    Ok(page.present()?)
}

fn draw_legend(area: &Area, outcomes: &[Outcome]) -> Result<()> {
    let shown = COLOURS.iter().filter(|(library, _)| !series(outcomes, library, warm).is_empty());
    for ((library, colour), x) in shown.zip((20..).step_by(120)) {
        area.draw(&Circle::new((x, 16), 5, colour.filled()))?;
        area.draw(&Text::new(*library, (x + 10, 10), (FONT, 17)))?;
    }
    let key = "Time against size; lower is faster. Solid: warm. Dashed: cold, from empty caches. \
               A missing point ran out of time or failed.";
    Ok(area.draw(&Text::new(key, (15, 34), (FONT, 15)))?)
}

fn draw_panel(area: &Area, outcomes: &[Outcome]) -> Result<()> {
    let lines = COLOURS.map(|(library, colour)| {
        (colour, [warm, cold].map(|pick| series(outcomes, library, pick)))
    });
    let points = || lines.iter().flat_map(|(_, lines)| lines.iter().flatten());
    let span = |values: Vec<f64>| {
        let (least, most) =
            values.iter().fold((f64::MAX, 0.0), |(least, most), &v| (v.min(least), v.max(most)));
        (least / 3.2..most * 3.2).log_scale()
    };
    let mut chart = ChartBuilder::on(area)
        .caption(outcomes[0].row.name(), (FONT, 18))
        .margin(8)
        .x_label_area_size(22)
        .y_label_area_size(52)
        .build_cartesian_2d(
            span(points().map(|p| p.0).collect()),
            span(points().map(|p| p.1).collect()),
        )?;
    chart
        .configure_mesh()
        .light_line_style(TRANSPARENT)
        .bold_line_style(BLACK.mix(0.1))
        .x_labels(5)
        .y_labels(8)
        .x_label_formatter(&|size| format!("{size:.0}"))
        .y_label_formatter(&|&seconds| {
            format_seconds(seconds).replace(".00 ", " ").replace(".0 ", " ")
        })
        .draw()?;
    // Ours is drawn last, on top.
    for (colour, [warm, cold]) in lines.iter().rev() {
        chart.draw_series(DashedLineSeries::new(cold.clone(), 4, 4, colour.into()))?;
        chart.draw_series(cold.iter().map(|&point| Circle::new(point, 3, colour)))?;
        chart.draw_series(
            LineSeries::new(warm.clone(), colour.filled().stroke_width(2)).point_size(2),
        )?;
    }
    Ok(())
}

/// A library's sizes and seconds.
fn series(
    outcomes: &[Outcome],
    library: &str,
    pick: fn(&Entry) -> Option<Timing>,
) -> Vec<(f64, f64)> {
    let point = |outcome: &Outcome| {
        let entry = outcome.entries.iter().find(|entry| entry.library == library)?;
        Some((outcome.row.size as f64, pick(entry)?.seconds))
    };
    outcomes.iter().filter_map(point).collect()
}

fn warm(entry: &Entry) -> Option<Timing> {
    entry.warm.clone().ok()
}

fn cold(entry: &Entry) -> Option<Timing> {
    entry.cold
}
