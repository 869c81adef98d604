//! Quantiles, and the levels at which every test is made.

use statrs::distribution::{ChiSquared, ContinuousCDF, Normal, StudentsT};

/// The chance that clean data fail a test. For outliers it is shared among all
/// the measurements.
pub(crate) const FALSE_ALARM: f64 = 0.001;

/// The chance that the interval misses the truth.
pub(crate) const MISS: f64 = 0.05;

/// Beyond this Student's t is the normal to three figures.
const MANY_DEGREES: f64 = 5000.0;

/// How many standard deviations an error exceeds with probability `chance`.
/// `degrees` is the freedom behind the standard deviation, if it is an estimate.
pub(crate) fn critical_value(chance: f64, degrees: Option<f64>) -> f64 {
    let student = degrees
        .filter(|&degrees| degrees < MANY_DEGREES)
        .and_then(|degrees| StudentsT::new(0.0, 1.0, degrees.max(1.0)).ok());
    let tail = chance / 2.0;
    -student.map_or_else(|| Normal::standard().inverse_cdf(tail), |t| t.inverse_cdf(tail))
}

/// The chance that a sum of `degrees` squared standard errors reaches `sum`.
pub(crate) fn chi_squared_tail(sum: f64, degrees: usize) -> f64 {
    match ChiSquared::new(degrees as f64) {
        Ok(distribution) if sum > 0.0 => distribution.sf(sum),
        _ => 1.0,
    }
}
