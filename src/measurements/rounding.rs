//! The least noise that figures can have: that of their last decimal place.

/// Enough values to show the last place.
const INSPECTED: usize = 1000;

/// A table of round numbers such as all ones is meant exactly, so the last
/// place counts as no coarser than this share of the span.
const COARSEST: f64 = 1e-3;

/// The standard deviation of rounding to the last place that any value uses,
/// or 0 if they run to the precision of a double.
pub(crate) fn typed(values: impl Iterator<Item = f64>, span: f64) -> f64 {
    let values: Vec<f64> = values.take(INSPECTED).collect();
    let is_multiple = |value: f64, step: f64| {
        let count = value / step;
        (count - count.round()).abs() <= 16.0 * f64::EPSILON * count.abs()
    };
    let leading = span.log10().floor() as i32;
    let last_place = (0..12)
        .map(|places| 10f64.powi(leading - places))
        .find(|&step| values.iter().all(|&value| is_multiple(value, step)));
    last_place.map_or(0.0, |step| step.min(COARSEST * span) / 12f64.sqrt())
}
