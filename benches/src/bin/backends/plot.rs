//! Time against the length of the input, on log axes.

use std::{error::Error, path::Path};

use eggdrop_benches::stopwatch::show;
use plotters::prelude::*;

use crate::measure::Series;

/// The palette of Okabe and Ito, with grey for yellow. It stays distinct for colour-blind readers.
const COLOURS: [RGBColor; 8] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
    RGBColor(153, 153, 153),
];

pub fn draw<'a>(
    path: &Path,
    title: &str,
    lines: impl Iterator<Item = (String, &'a Series)>,
) -> Result<(), Box<dyn Error>> {
    let lines = Vec::from_iter(lines.filter(|(_, series)| !series.points.is_empty()));
    let range = |part: fn(&(u64, f64)) -> f64, below: f64, above: f64| {
        let all = || lines.iter().flat_map(|(_, series)| &series.points).map(part);
        (all().fold(f64::MAX, f64::min) / below..all().fold(0.0, f64::max) * above).log_scale()
    };
    let area = SVGBackend::new(path, (760, 440)).into_drawing_area();
    area.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&area)
        .caption(title, ("sans-serif", 22))
        .margin(16)
        .x_label_area_size(48)
        .y_label_area_size(84)
        .build_cartesian_2d(
            range(|point| point.0 as f64, 1.3, 1.3),
            range(|point| point.1, 4.0, 200.0),
        )?;
    chart
        .configure_mesh()
        .max_light_lines(0)
        .label_style(("sans-serif", 15))
        .x_desc("decimal digits of the input")
        .y_desc("time for one call")
        .x_label_formatter(&|digits| format!("{digits:.0}"))
        .y_label_formatter(&|seconds| {
            show(seconds * 1.000_001).replace(".00", "").replace(".0", "")
        })
        .draw()?;
    for ((name, series), colour) in lines.iter().zip(COLOURS.into_iter().cycle()) {
        let points = series.points.iter().map(|&(digits, seconds)| (digits as f64, seconds));
        let style = colour.filled().stroke_width(2);
        let legend = move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style);
        chart.draw_series(LineSeries::new(points, style).point_size(3))?.label(name).legend(legend);
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::UpperLeft)
        .label_font(("sans-serif", 15))
        .background_style(WHITE.mix(0.85))
        .draw()?;
    Ok(area.present()?)
}
