//! How much is read before an input is refused.

/// The characters of one number that is read exactly.
#[cfg(feature = "mpfr")]
pub const NUMBER_LENGTH: usize = 200_000;
