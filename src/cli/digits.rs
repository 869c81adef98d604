//! `--digits`: the radius in MPFR, from the decimals as typed.

use std::fmt;

use serde::Serialize;

use super::Failure;
use super::input::InputArgs;
use crate::oracle::MAX_DIGITS;
use crate::read::Loaded;
use crate::{Error, Estimate, Options};

pub(super) const NO_MPFR: &str = "--digits needs MPFR, which this build lacks; install m4, then \
    repeat the `cargo install` or `cargo run` with `--features mpfr`";

pub(super) fn count(text: &str) -> Result<u32, String> {
    let count = text.parse().ok().filter(|count| (1..=MAX_DIGITS).contains(count));
    count.ok_or_else(|| format!("it must be a whole number from 1 to {MAX_DIGITS}"))
}

#[derive(Serialize)]
pub(super) struct Digits {
    radius: String,
    guarantee: &'static str,
}

impl fmt::Display for Digits {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} ({})", self.radius, self.guarantee)
    }
}

/// The measurements exactly as typed.
#[cfg(feature = "mpfr")]
pub(super) struct Typed(crate::Measurements<rug::Rational>);

#[cfg(feature = "mpfr")]
pub(super) fn load(input: &InputArgs) -> Result<(Loaded<f64>, Typed), Failure> {
    let Loaded { measurements, summary, warnings } = input.load::<rug::Rational>()?;
    let doubles = measurements.map(crate::Number::approx);
    Ok((Loaded { measurements: doubles, summary, warnings }, Typed(measurements)))
}

#[cfg(feature = "mpfr")]
impl Typed {
    pub(super) fn estimate(
        &self,
        options: &Options,
        count: u32,
    ) -> Result<(Estimate, Digits), Error> {
        let found = crate::estimate_digits(&self.0, options, count)?;
        Ok((found.estimate, Digits { radius: found.radius, guarantee: found.guarantee.name() }))
    }
}

/// Without MPFR there are no measurements as typed.
#[cfg(not(feature = "mpfr"))]
pub(super) enum Typed {}

#[cfg(not(feature = "mpfr"))]
pub(super) fn load(_: &InputArgs) -> Result<(Loaded<f64>, Typed), Failure> {
    Err(NO_MPFR.into())
}

#[cfg(not(feature = "mpfr"))]
impl Typed {
    pub(super) fn estimate(&self, _: &Options, _: u32) -> Result<(Estimate, Digits), Error> {
        match *self {}
    }
}
