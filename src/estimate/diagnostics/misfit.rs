//! Puts into words what the residuals of a fit show.

use crate::figures::rounded;
use crate::statistics::{FALSE_ALARM, chi_squared_tail};
use crate::{Kind, Measurements, Number, Outlier, VarianceTest};

/// With thousands of residuals the test would notice a sigma that is a few per
/// cent low, which nobody can state so well.
const TOLERATED_VARIANCE: f64 = 1.25;

/// With no noise stated, residuals above this share of a typical length are a misfit.
pub(super) const TOLERATED_SCATTER: f64 = 0.02;

/// With fewer degrees of freedom, several measurements explain a misfit about equally well.
const LOCATING_DEGREES: usize = 3;

impl VarianceTest {
    pub(crate) fn of(cost: f64, degrees: usize) -> Self {
        Self { ratio: cost / degrees as f64, p_value: chi_squared_tail(cost, degrees) }
    }
}

/// The scatter of a fit's residuals.
#[derive(Clone, Copy)]
pub(crate) enum Scatter {
    AgainstStated(VarianceTest),
    /// Over a typical length.
    Relative(f64),
}

impl Scatter {
    /// A fit with no freedom can still fail to close, and then counts as having one degree.
    pub(crate) fn new(cost: f64, degrees: usize, stated: bool, typical_length: f64) -> Self {
        let test = VarianceTest::of(cost, degrees.max(1));
        if stated {
            Self::AgainstStated(test)
        } else {
            Self::Relative(test.ratio.sqrt() / typical_length)
        }
    }

    // ANCHOR: scatter
    pub(crate) fn complaint(self) -> Option<String> {
        match self {
            Self::AgainstStated(test)
                if test.p_value < FALSE_ALARM && test.ratio > TOLERATED_VARIANCE =>
            {
                Some(format!(
                    "The measurements miss the best sphere by {} times the stated noise, so \
                     the error bar is too small.",
                    rounded(test.ratio.sqrt(), 2)
                ))
            }
            Self::Relative(share) if share > TOLERATED_SCATTER => Some(format!(
                "The measurements miss the best sphere by {}% of a typical length, so they \
                 may not lie on a sphere at all.",
                rounded(100.0 * share, 2)
            )),
            _ => None,
        }
    }
    // ANCHOR_END: scatter
}

/// What was found wrong.
pub(crate) struct Evidence {
    pub scatter: Scatter,
    pub degrees: usize,
    /// Worst first.
    pub outliers: Vec<Outlier>,
    /// The largest residual left in the fit, though it may not stand out.
    pub worst: Option<Outlier>,
    /// The other reading of the distances, if it fits much better.
    pub better_as: Option<Kind>,
}

impl Evidence {
    /// The message of the `misfit` warning, if one is due, and the outliers to list.
    pub(crate) fn verdict<T: Number>(
        self,
        measurements: &Measurements<T>,
    ) -> (Option<String>, Vec<Outlier>) {
        if let Some(kind) = self.better_as {
            let (this, other, remedy) = match kind {
                Kind::Arc => ("chords", "arcs along the surface", "add --arcs"),
                Kind::Chord => ("arcs", "straight chords", "leave out --arcs"),
            };
            let message = format!(
                "The distances were read as {this}, but the other reading fits better: as \
                 {other}. If that is how they were measured, {remedy}."
            );
            return (
                Some(message),
                self.outliers.into_iter().filter(|outlier| outlier.dropped).collect(),
            );
        }
        let describe = |outlier: &Outlier| {
            let (name, place) = (
                measurements.name_of(outlier.a, outlier.b),
                if outlier.b.is_some() { "" } else { " from the centre" },
            );
            let doubt = if self.degrees < LOCATING_DEGREES {
                " There are too few checks to be sure which is at fault."
            } else {
                ""
            };
            format!(
                "{name} is given as {}{place}, but the others imply {}.{doubt}",
                rounded(outlier.measured, 7),
                rounded(outlier.expected, 5)
            )
        };
        let message = match self.outliers.first().filter(|worst| !worst.dropped) {
            Some(worst) => {
                let more = match self.outliers.len() - 1 {
                    0 => String::new(),
                    1 => " One more stands out too.".into(),
                    more => format!(" {more} more stand out too."),
                };
                Some(format!(
                    "{}{more} Check it, or use --method fit --drop-outliers.",
                    describe(worst)
                ))
            }
            None => self.scatter.complaint().map(|complaint| {
                let worst = self
                    .worst
                    .as_ref()
                    .map_or(String::new(), |worst| format!(" The worst: {}", describe(worst)));
                format!("{complaint}{worst} Check the measurements and the sigmas.")
            }),
        };
        (message, self.outliers)
    }
}

/// The note on what `--drop-outliers` did.
pub(crate) fn dropping_note(dropped: usize, tests: usize) -> String {
    format!(
        "Dropped {dropped} of {tests} measurements, by a test that wrongly drops any from \
         {}% of clean tables.",
        100.0 * FALSE_ALARM
    )
}
