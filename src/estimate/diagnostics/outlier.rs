//! Whether one residual stands far out from the rest.

use crate::statistics::{FALSE_ALARM, critical_value};

/// With this many degrees of freedom the median is a usable measure of the
/// scatter, and one that several blunders cannot inflate to hide each other.
const MEDIAN_DEGREES: usize = 20;

/// The median's worth, against that of the root mean square, for normal errors.
const MEDIAN_EFFICIENCY: f64 = 0.37;

/// Computed figures agree to about this share of their span, which is near 1.
const FINEST_SCATTER: f64 = f32::EPSILON as f64;

pub(crate) struct OutlierTest {
    cost: f64,
    degrees: usize,
    stated: bool,
    /// The critical values for a residual that was left out, and one that was fitted.
    critical: [f64; 2],
    /// The scatter by the median, and its critical value.
    robust: Option<(f64, f64)>,
}

impl OutlierTest {
    /// `cost` is the fit's sum of squares, and `tests` the number of residuals
    /// that share the chance of a false alarm. If the noise is not `stated`, the
    /// standardised residuals are lengths.
    pub(crate) fn new(
        standardised: impl Iterator<Item = f64>,
        cost: f64,
        degrees: usize,
        tests: usize,
        stated: bool,
    ) -> Self {
        let critical =
            |degrees: f64| critical_value(FALSE_ALARM / tests as f64, (!stated).then_some(degrees));
        let robust = (degrees >= MEDIAN_DEGREES).then(|| {
            let scatter = median(standardised.map(f64::abs).collect()) / critical_value(0.5, None);
            (scatter, critical(MEDIAN_EFFICIENCY * degrees as f64))
        });
        Self {
            cost,
            degrees,
            stated,
            critical: [0.0, 1.0].map(|own| critical(degrees as f64 - own)),
            robust,
        }
    }

    // ANCHOR: excess
    /// The residual over the most that is allowed; above 1 it is an outlier. It
    /// must stand out from the other residuals, and from the stated noise or else
    /// the `typed` rounding.
    pub(crate) fn excess(&self, standardised: f64, fitted: bool, typed: f64) -> f64 {
        let Some(others @ 1..) = self.degrees.checked_sub(usize::from(fitted)) else { return 0.0 };
        let own = if fitted { standardised.powi(2) } else { 0.0 };
        let scatter = ((self.cost - own).max(0.0) / others as f64).sqrt();
        let floor = if self.stated { 1.0 } else { typed.max(FINEST_SCATTER) };
        let measures =
            [(scatter, self.critical[usize::from(fitted)])].into_iter().chain(self.robust);
        standardised.abs()
            / measures
                .map(|(scatter, critical)| critical * scatter.max(floor))
                .fold(f64::INFINITY, f64::min)
    }
    // ANCHOR_END: excess
}

/// The middle value, or 0 of none.
pub(crate) fn median(mut values: Vec<f64>) -> f64 {
    let middle = values.len() / 2;
    if values.is_empty() { 0.0 } else { *values.select_nth_unstable_by(middle, f64::total_cmp).1 }
}
