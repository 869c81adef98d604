//! What a closed form found.

use super::remainder::Sums;
use crate::Stop;
use crate::measurements::Belief;
use crate::paper::spectrum::Spectrum;

/// What a method found, in scaled lengths.
pub(crate) struct Solution<T> {
    pub radius: T,
    /// The variance of the radius, if the method has a formula for it.
    pub variance: Option<T>,
    pub rank: Option<usize>,
    pub alternatives: Vec<T>,
    pub belief: Belief,
    /// The leading eigenpairs of the chords, before the rank rule.
    pub spectrum: Spectrum<f64>,
    /// What estimating the noise found in each row, kept to spare the checks a pass.
    pub row_sums: Vec<Sums>,
    pub unbalanced: bool,
    pub stop: Stop,
}
