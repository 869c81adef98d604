//! The estimators, each written once and generic over the scalar. No I/O.

pub(crate) mod balanced;
pub(crate) mod classical;
mod options;
mod result;
#[cfg(test)]
mod trace;
pub(crate) mod variance;

pub use options::{Method, Options};
pub use result::{
    Estimate, Fit, Interval, NoiseLevel, Outlier, Residual, Stop, VarianceTest, Warning,
    WarningCode,
};
