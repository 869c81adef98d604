//! Maximum likelihood, which the paper does not have: the points and the radius
//! that best explain every measurement, each weighed by its sigma.
//!
//! Its residuals are also the yardstick for the closed forms' misfit warnings.

mod adjust;
mod analysis;
mod coordinates;
mod evidence;
mod graph;
mod model;
mod network;
mod normal;
mod problem;
mod report;
mod search;
mod snoop;
mod start;

use super::{Estimate, Options, Outlier, WarningCode};
use crate::measurements::Data;
use crate::{Error, Measurements, Real};

/// A fit, and what its residuals say. They can speak even where there is no radius.
pub(crate) struct Examination<T> {
    pub result: Result<Estimate<T>, Error>,
    pub misfit: Option<String>,
    pub outliers: Vec<Outlier>,
}

/// Adds what the residuals say to any method's result.
pub(crate) fn annotate<T>(
    result: Result<Estimate<T>, Error>,
    misfit: Option<String>,
    outliers: Vec<Outlier>,
) -> Result<Estimate<T>, Error> {
    match (result, misfit) {
        (Ok(mut estimate), misfit) => {
            estimate.outliers = outliers;
            if let Some(message) = misfit {
                estimate.warn(WarningCode::Misfit, message);
            }
            Ok(estimate)
        }
        (Err(Error::NoSphere(cause)), Some(misfit)) => {
            Err(Error::NoSphere(format!("{cause}. Warning (misfit): {misfit}")))
        }
        (Err(error), _) => Err(error),
    }
}

/// `tests` is the number of measurements among which the worst was sought, if
/// these are only a sample of them.
pub(crate) fn examine<T: Real>(
    measurements: &Measurements<T>,
    options: &Options,
    tests: Option<usize>,
) -> Result<Examination<T>, Error> {
    match measurements.data() {
        Data::Coordinates(points) => coordinates::examine(measurements, points, options),
        Data::Table { kind, .. } | Data::Network { kind, .. } => {
            network::examine(measurements, *kind, options, tests)
        }
    }
}

pub(super) fn estimate<T: Real>(
    measurements: &Measurements<T>,
    options: &Options,
) -> Result<Estimate<T>, Error> {
    let Examination { result, misfit, outliers } = examine(measurements, options, None)?;
    annotate(result, misfit, outliers)
}
