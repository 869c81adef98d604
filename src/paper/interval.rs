//! From a standard deviation to a 95% interval, by equation (19).

use crate::Real;

/// The radii that the data allow at 95% confidence.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Interval {
    /// The smallest.
    pub lower: f64,
    /// The largest, or `None` if the data give no upper bound.
    pub upper: Option<f64>,
}

impl Interval {
    /// Whether `radius` lies inside.
    pub fn contains(&self, radius: f64) -> bool {
        (self.lower..=self.upper.unwrap_or(f64::INFINITY)).contains(&radius)
    }

    pub(crate) fn around(radius: f64, sigma: f64, coverage_factor: f64) -> Self {
        let (lower, upper) = ends(&radius, &sigma, &coverage_factor);
        Self { lower, upper }
    }
}

// ANCHOR: interval
/// The error is nearly linear in the curvature `1/R²`, so the interval is
/// symmetric there. Once it reaches zero curvature it has no upper end.
pub(super) fn ends<T: Real>(radius: &T, sigma: &T, coverage_factor: &T) -> (T, Option<T>) {
    let (one, reach) = (radius.int(1), radius.int(2) * coverage_factor * sigma / radius);
    let lower = radius.clone() / &(one.clone() + &reach).root();
    (lower, (reach < one).then(|| radius.clone() / &(one - &reach).root()))
}
// ANCHOR_END: interval
