//! From a standard deviation to a 95% interval, by equation (19).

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

    // ANCHOR: interval
    /// The error is nearly linear in the curvature `1/R²`, so the interval is
    /// symmetric there. Once it reaches zero curvature it has no upper end.
    pub(crate) fn around(radius: f64, sigma: f64, coverage_factor: f64) -> Self {
        let reach = 2.0 * coverage_factor * sigma / radius;
        Self {
            lower: radius / (1.0 + reach).sqrt(),
            upper: (reach < 1.0).then(|| radius / (1.0 - reach).sqrt()),
        }
    }
    // ANCHOR_END: interval
}
