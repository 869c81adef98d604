//! A sphere's radius, with an honest error bar, from the distances between points on it.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod error;
mod estimate;
mod measurements;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod read;
mod real;

pub use error::Error;
pub use estimate::{
    Estimate, Fit, Interval, Method, NoiseLevel, Options, Outlier, Residual, Stop, VarianceTest,
    Warning, WarningCode,
};
pub use measurements::{Kind, Measurements, Pair};
pub use real::{Number, Real};
#[cfg(feature = "mpfr")]
pub use rug;
