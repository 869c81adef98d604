//! A sphere's radius, with an honest error bar, from the distances between points on it.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod error;
mod estimate;
pub mod layout;
mod measurements;
#[cfg(any(feature = "cli", feature = "mpfr"))]
#[doc(hidden)]
pub mod oracle;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod read;
mod real;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod simulate;

pub use error::Error;
pub use estimate::{
    Estimate, Fit, Interval, Method, NoiseLevel, Options, Outlier, Residual, Stop, VarianceTest,
    Warning, WarningCode, estimate,
};
pub use measurements::{Kind, Measurements, Pair};
#[cfg(feature = "mpfr")]
pub use oracle::digits::{Digits, Guarantee, estimate_digits};
pub use real::{Number, Real};
#[cfg(feature = "mpfr")]
pub use rug;
