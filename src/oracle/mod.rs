//! Guaranteed digits, the conformance vectors, and the grading of other programs.

#[cfg(feature = "mpfr")]
pub mod digits;

/// The most digits that can be asked for.
pub(crate) const MAX_DIGITS: u32 = 10_000;
