//! Results for people to read.

use std::io::{self, Write};

use super::estimate::Outcome;
use super::text::{complain, paragraph, rounded, to_error_bar, write_table};
use crate::read::Loaded;
use crate::verdict::words;
use crate::{Estimate, Fit, Interval, Kind, Measurements, Method};

/// The JSON lists the rest.
const OUTLIERS_SHOWN: usize = 10;

/// How far the points that were used stand from the sphere.
#[derive(serde::Serialize)]
pub(super) struct Form {
    rms: f64,
    peak_to_valley: f64,
}

impl Form {
    /// `None` unless the measurements are coordinates.
    pub(super) fn of(fit: &Fit, measurements: &Measurements) -> Option<Self> {
        let heights = || fit.residuals.iter().map(|residual| residual.measured - residual.fitted);
        measurements.kind().is_none().then(|| Self {
            rms: heights().fold(0.0, f64::hypot) / (fit.residuals.len() as f64).sqrt(),
            peak_to_valley: heights().fold(0.0, f64::max) - heights().fold(0.0, f64::min),
        })
    }
}

/// Says what was read. Its warnings go to standard error.
pub(super) fn write_input(out: &mut dyn Write, loaded: &Loaded<f64>) -> io::Result<()> {
    for line in loaded.summary.to_string().lines() {
        writeln!(out, "{}", paragraph(line))?;
    }
    writeln!(out)
}

pub(super) fn warn(code: &str, message: &str) {
    complain(&format!("warning ({code})"), message);
}

pub(super) fn write_estimate(
    out: &mut dyn Write,
    loaded: &Loaded<f64>,
    outcome: &Outcome,
) -> io::Result<()> {
    let (estimate, measurements) = (&outcome.estimate, &loaded.measurements);
    let unit = loaded.summary.unit.as_ref().map_or(String::new(), |unit| format!(" {unit}"));
    let length = |value| to_error_bar(value, estimate.sigma);
    let mut rows = Vec::new();
    let mut row = |name: &str, value: String| rows.push(vec![name.to_string(), value]);

    let error_bar = estimate
        .sigma
        .map_or(String::new(), |sigma| format!(" ± {}", to_error_bar(sigma, Some(sigma))));
    let figure = format!("{}{error_bar}{unit}", length(estimate.radius));
    match headline(estimate) {
        Some(headline) => {
            let level = if estimate.region.is_some() { " (95% region)" } else { "" };
            row("Radius", format!("{headline}{unit}{level}"));
            row("Method gives", figure);
        }
        None => row("Radius", figure),
    }
    if let Some(digits) = &outcome.digits {
        row("Digits", digits.to_string());
    }
    if estimate.interval.is_some() {
        row("95% interval", interval(estimate));
    }
    if let (Some([piece]), None) = (estimate.region.as_deref(), headline(estimate)) {
        row("95% region", ends(piece, estimate.sigma));
    }
    for &alternative in &estimate.alternatives {
        row("Also fits", rounded(alternative, 7));
    }
    if let Some(offset) = estimate.offset {
        let figures = [Some(offset.value), offset.sigma].into_iter().flatten();
        let figures: Vec<String> = figures.map(|value| to_error_bar(value, offset.sigma)).collect();
        row("Offset", format!("{}{unit} in every distance", figures.join(" ± ")));
    }
    row("Method", method(estimate, measurements.kind()));
    if let Some(noise) = estimate.noise {
        let source = if noise.estimated { "estimated from the residuals" } else { "as given" };
        let [distance, shape] =
            [noise.sigma_distance, noise.sigma_shape].map(|sigma| rounded(sigma, 3));
        row("Noise", format!("distance {distance}, shape {shape} ({source})"));
    }
    if let Some(fit) = &estimate.fit {
        for (name, value) in fit_rows(fit, estimate, measurements) {
            row(name, value);
        }
    }
    if !estimate.warnings.is_empty() {
        row("Warnings", warning_codes(estimate));
    }
    write_table(out, &rows, 2)?;
    write_outliers(out, estimate, measurements)?;
    for note in &estimate.notes {
        writeln!(out, "\n{}", paragraph(&format!("Note: {note}")))?;
    }
    Ok(())
}

/// What the data support, where one figure would misstate it: there are several pieces, or no upper
/// end, or the figure lies farther outside the region than half its width.
pub(super) fn headline(estimate: &Estimate) -> Option<String> {
    let Some(pieces) = estimate.region.as_deref() else {
        return estimate.interval.filter(|it| it.upper.is_none()).map(|it| words::region(&[it]));
    };
    let is_near = |piece: &Interval| {
        piece.upper.is_some_and(|upper| {
            (estimate.radius - upper.midpoint(piece.lower)).abs() <= piece.width()
        })
    };
    (!matches!(pieces, [piece] if is_near(piece))).then(|| words::region(pieces))
}

pub(super) fn interval(estimate: &Estimate) -> String {
    estimate.interval.map_or(String::new(), |interval| ends(&interval, estimate.sigma))
}

fn ends(interval: &Interval, sigma: Option<f64>) -> String {
    let length = |value| to_error_bar(value, sigma);
    match interval.upper {
        Some(upper) => format!("{} to {}", length(interval.lower), length(upper)),
        None => format!("{} or more", length(interval.lower)),
    }
}

pub(super) fn warning_codes(estimate: &Estimate) -> String {
    let mut codes: Vec<&str> =
        estimate.warnings.iter().map(|warning| warning.code.name()).collect();
    codes.dedup();
    codes.join(", ")
}

fn method(estimate: &Estimate, kind: Option<Kind>) -> String {
    let input = match kind {
        Some(Kind::Chord) => "chords",
        Some(Kind::Arc) => "arcs",
        None => "coordinates",
    };
    let equation = match (estimate.method, kind) {
        (Method::Spectral, Some(Kind::Arc)) => ", equation (54)",
        (Method::Spectral, _) => ", equation (30)",
        (Method::Inverse, _) => ", equation (10)",
        (Method::Balanced, _) => ", equation (43)",
        _ => "",
    };
    let rank = estimate.rank.map_or(String::new(), |rank| format!(" at rank {rank}"));
    format!("{} on {input}{equation}{rank}", estimate.method)
}

fn fit_rows(
    fit: &Fit,
    estimate: &Estimate,
    measurements: &Measurements,
) -> Vec<(&'static str, String)> {
    let mut rows = Vec::new();
    if measurements.kind().is_none() {
        rows.push((
            "Centre",
            fit.centre.map(|value| to_error_bar(value, estimate.sigma)).join(", "),
        ));
    }
    if let Some(form) = Form::of(fit, measurements) {
        let [rms, range] = [form.rms, form.peak_to_valley].map(|length| rounded(length, 3));
        rows.push(("Form error", format!("{rms} rms, {range} peak to valley")));
    }
    let pairs = fit.distances;
    let distances = if pairs > 0 { format!(", {pairs} distances") } else { String::new() };
    rows.push(("Used", format!("{} points{distances}", estimate.points)));
    rows.push((
        "Redundancy",
        format!(
            "{} degree{} of freedom",
            fit.degrees_of_freedom,
            if fit.degrees_of_freedom == 1 { "" } else { "s" }
        ),
    ));
    if let Some(test) = fit.variance_test {
        let (ratio, chance) = (rounded(test.ratio, 3), rounded(test.p_value, 2));
        rows.push(("Variance test", format!("{ratio} times the stated variance, p = {chance}")));
    }
    if let Some((worst, size)) = fit.worst.and_then(|it| Some((it, it.standardised?.abs()))) {
        let name = measurements.name_of(worst.a, worst.b);
        rows.push(("Worst residual", format!("{name}, {size:.1} standard deviations")));
    }
    rows.push(("Stopped", format!("{}, at step {}", fit.stop.name(), fit.iterations)));
    rows
}

fn write_outliers(
    out: &mut dyn Write,
    estimate: &Estimate,
    measurements: &Measurements,
) -> io::Result<()> {
    let Some(worst) = estimate.outliers.first() else { return Ok(()) };
    let heading = if worst.dropped { "Dropped" } else { "Outlier" };
    let mut rows = vec![[heading, "measured", "others imply"].map(String::from).to_vec()];
    for outlier in estimate.outliers.iter().take(OUTLIERS_SHOWN) {
        let name = measurements.name_of(outlier.a, outlier.b);
        rows.push(vec![name, rounded(outlier.measured, 7), rounded(outlier.expected, 5)]);
    }
    writeln!(out)?;
    write_table(out, &rows, 1)?;
    if estimate.outliers.len() > OUTLIERS_SHOWN {
        writeln!(out, "and {} more, which --json lists", estimate.outliers.len() - OUTLIERS_SHOWN)?;
    }
    Ok(())
}
