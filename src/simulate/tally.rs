//! What one method did over many trials.

use serde::Serialize;
use statrs::statistics::{Data, Median, Statistics};

use crate::{Error, Estimate};

/// One trial that gave a radius.
pub(super) struct Outcome {
    error: f64,
    sigma: Option<f64>,
    is_covered: bool,
    is_unbounded: bool,
    is_warned: bool,
}

impl Outcome {
    pub(super) fn new(found: &Estimate, truth: f64) -> Self {
        Self {
            error: found.radius - truth,
            sigma: found.sigma,
            is_covered: found.interval.is_some_and(|interval| interval.contains(truth)),
            is_unbounded: found.is_unbounded(),
            is_warned: !found.warnings.is_empty(),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Tally {
    /// The radius found less the true one, for each trial that gave a radius.
    pub errors: Vec<f64>,
    sigmas: Vec<f64>,
    covered: usize,
    unbounded: usize,
    warned: usize,
    failures: usize,
    first_failure: Option<Error>,
}

/// The statistics are over the trials that gave a radius, and `None` if there are too few.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Summary {
    /// The mean absolute error.
    pub mae: Option<f64>,
    /// The standard error of `mae`.
    pub mae_error: Option<f64>,
    /// The median absolute error.
    pub median: Option<f64>,
    pub rms: Option<f64>,
    pub bias: Option<f64>,
    /// The root mean square of the sigmas that the method gave, to compare with `rms`.
    pub sigma: Option<f64>,
    /// The share of its 95% intervals that hold the truth.
    pub coverage: Option<f64>,
    /// Trials whose interval had no upper end.
    pub unbounded: usize,
    /// Trials that gave a radius and a warning.
    pub warned: usize,
    /// Trials that gave no radius.
    pub failures: usize,
    pub first_failure: Option<String>,
}

impl Tally {
    pub(super) fn add(&mut self, outcome: Result<Outcome, Error>) {
        match outcome {
            Ok(outcome) => {
                self.errors.push(outcome.error);
                self.sigmas.extend(outcome.sigma);
                self.covered += usize::from(outcome.is_covered && outcome.sigma.is_some());
                self.unbounded += usize::from(outcome.is_unbounded);
                self.warned += usize::from(outcome.is_warned);
            }
            Err(error) => {
                self.failures += 1;
                self.first_failure.get_or_insert(error);
            }
        }
    }

    pub(crate) fn summary(&self) -> Summary {
        let sizes = || self.errors.iter().map(|error| error.abs());
        let count = self.errors.len() as f64;
        let known = |value: f64| value.is_finite().then_some(value);
        let mae = sizes().mean();
        let scatter = root_mean_square(&sizes().map(|size| size - mae).collect::<Vec<_>>());
        // With no noise an interval has no width, and rounding alone decides.
        let has_width = self.sigmas.iter().any(|&sigma| sigma > 0.0);
        Summary {
            mae: known(mae),
            mae_error: known(scatter / (count - 1.0).sqrt()),
            median: known(Data::new(sizes().collect::<Vec<_>>()).median()),
            rms: known(root_mean_square(&self.errors)),
            bias: known(self.errors.iter().mean()),
            sigma: known(root_mean_square(&self.sigmas)),
            coverage: has_width.then(|| self.covered as f64 / self.sigmas.len() as f64),
            unbounded: self.unbounded,
            warned: self.warned,
            failures: self.failures,
            first_failure: self.first_failure.as_ref().map(Error::to_string),
        }
    }
}

/// By `hypot`, which stays in range whatever the unit.
fn root_mean_square(values: &[f64]) -> f64 {
    values.iter().copied().fold(0.0, f64::hypot) / (values.len() as f64).sqrt()
}
