//! Guaranteed digits, the conformance vectors, and the grading of other programs.

#[cfg(feature = "mpfr")]
pub mod digits;
#[cfg(feature = "cli")]
pub(crate) mod grade;
#[cfg(feature = "cli")]
mod mistakes;
#[cfg(feature = "cli")]
mod model;
#[cfg(feature = "cli")]
pub mod vectors;

/// The most digits that can be asked for.
pub(crate) const MAX_DIGITS: u32 = 10_000;
