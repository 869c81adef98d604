//! Results as JSON.

use std::io::{self, BufWriter, Write};

use serde::Serialize;

use super::digits::Digits;
use super::estimate::Outcome;
use super::report::Form;
use crate::read::{Loaded, Summary};
use crate::{Fit, Interval, Measurements};

/// Writes one value, indented, and a newline.
pub(super) fn write(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    let mut out = Escaping(BufWriter::new(out));
    serde_json::to_writer_pretty(&mut out, value)?;
    writeln!(out)?;
    out.flush()
}

/// Spells out the control and direction characters that JSON allows in a string, so that a label
/// cannot steer a terminal. serde writes each run of a string whole.
struct Escaping<W>(W);

impl<W: Write> Write for Escaping<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let steers = |c: char| {
            matches!(c, '\u{7f}'..='\u{9f}' | '\u{61c}' | '\u{200e}' | '\u{200f}')
                || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
        };
        match std::str::from_utf8(bytes) {
            Ok(text) if text.contains(steers) => {
                text.chars().try_for_each(|c| match steers(c) {
                    true => write!(self.0, "\\u{:04x}", u32::from(c)),
                    false => write!(self.0, "{c}"),
                })?
            }
            _ => self.0.write_all(bytes)?,
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

type Label<'a> = std::borrow::Cow<'a, str>;

#[derive(Serialize)]
pub(super) struct EstimateJson<'a> {
    method: &'static str,
    points: usize,
    rank: Option<usize>,
    radius: f64,
    sigma: Option<f64>,
    interval: Option<(f64, Option<f64>)>,
    region: Option<Vec<(f64, Option<f64>)>>,
    alternatives: &'a [f64],
    #[serde(skip_serializing_if = "Option::is_none")]
    offset: Option<OffsetJson>,
    outliers: Vec<OutlierJson<'a>>,
    warnings: Vec<WarningJson<'a>>,
    notes: &'a [String],
    noise: Option<NoiseJson>,
    #[serde(skip_serializing_if = "Option::is_none")]
    digits: Option<&'a Digits>,
    input: &'a Summary,
    #[serde(skip_serializing_if = "Option::is_none")]
    fit: Option<FitJson<'a>>,
}

#[derive(Serialize)]
struct OffsetJson {
    value: f64,
    sigma: Option<f64>,
}

#[derive(Serialize)]
struct OutlierJson<'a> {
    a: Label<'a>,
    b: Option<Label<'a>>,
    measured: f64,
    expected: f64,
    dropped: bool,
}

#[derive(Serialize)]
struct WarningJson<'a> {
    code: &'a str,
    message: &'a str,
}

#[derive(Serialize)]
struct NoiseJson {
    sigma_distance: f64,
    sigma_shape: f64,
    estimated: bool,
}

#[derive(Serialize)]
struct FitJson<'a> {
    degrees_of_freedom: usize,
    variance_test: Option<VarianceTestJson>,
    iterations: usize,
    stop: &'static str,
    centre: [f64; 3],
    #[serde(skip_serializing_if = "Option::is_none")]
    form: Option<Form>,
    set_aside: Vec<Label<'a>>,
    points: Vec<PointJson<'a>>,
    residuals: Vec<ResidualJson<'a>>,
}

#[derive(Serialize)]
struct VarianceTestJson {
    ratio: f64,
    p_value: f64,
}

#[derive(Serialize)]
struct PointJson<'a> {
    label: Label<'a>,
    position: [f64; 3],
}

#[derive(Serialize)]
struct ResidualJson<'a> {
    a: Label<'a>,
    b: Option<Label<'a>>,
    measured: f64,
    fitted: f64,
    residual: f64,
    standardised: Option<f64>,
}

impl<'a> EstimateJson<'a> {
    pub(super) fn new(loaded: &'a Loaded<f64>, outcome: &'a Outcome) -> Self {
        let (estimate, measurements) = (&outcome.estimate, &loaded.measurements);
        let outliers = estimate.outliers.iter().map(|outlier| OutlierJson {
            a: measurements.label(outlier.a),
            b: outlier.b.map(|b| measurements.label(b)),
            measured: outlier.measured,
            expected: outlier.expected,
            dropped: outlier.dropped,
        });
        let own = estimate.warnings.iter().map(|warning| (warning.code.name(), &warning.message));
        let reading = loaded.warnings.iter().map(|warning| (warning.code, &warning.message));
        let ends = |interval: &Interval| (interval.lower, interval.upper);
        Self {
            method: estimate.method.name(),
            points: estimate.points,
            rank: estimate.rank,
            radius: estimate.radius,
            sigma: estimate.sigma,
            interval: estimate.interval.as_ref().map(ends),
            region: estimate.region.as_ref().map(|pieces| pieces.iter().map(ends).collect()),
            alternatives: &estimate.alternatives,
            offset: estimate
                .offset
                .map(|offset| OffsetJson { value: offset.value, sigma: offset.sigma }),
            outliers: outliers.collect(),
            warnings: own
                .chain(reading)
                .map(|(code, message)| WarningJson { code, message })
                .collect(),
            notes: &estimate.notes,
            noise: estimate.noise.map(|noise| NoiseJson {
                sigma_distance: noise.sigma_distance,
                sigma_shape: noise.sigma_shape,
                estimated: noise.estimated,
            }),
            digits: outcome.digits.as_ref(),
            input: &loaded.summary,
            fit: estimate.fit.as_ref().map(|fit| FitJson::new(fit, measurements)),
        }
    }
}

impl<'a> FitJson<'a> {
    fn new(fit: &Fit, measurements: &'a Measurements) -> Self {
        let points = fit.positions.iter().enumerate().filter_map(|(point, position)| {
            Some(PointJson { label: measurements.label(point), position: (*position)? })
        });
        let residuals = fit.residuals.iter().map(|residual| ResidualJson {
            a: measurements.label(residual.a),
            b: residual.b.map(|b| measurements.label(b)),
            measured: residual.measured,
            fitted: residual.fitted,
            residual: residual.measured - residual.fitted,
            standardised: residual.standardised,
        });
        Self {
            degrees_of_freedom: fit.degrees_of_freedom,
            variance_test: fit
                .variance_test
                .map(|test| VarianceTestJson { ratio: test.ratio, p_value: test.p_value }),
            iterations: fit.iterations,
            stop: fit.stop.name(),
            centre: fit.centre,
            form: Form::of(fit, measurements),
            set_aside: fit.set_aside().map(|point| measurements.label(point)).collect(),
            points: points.collect(),
            residuals: residuals.collect(),
        }
    }
}
