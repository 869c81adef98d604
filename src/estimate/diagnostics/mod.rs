//! Checks on whether a radius deserves trust. All are O(N²) or less, in `f64`.

pub(super) mod misfit;
pub(super) mod outlier;
pub(super) mod suspects;
