//! `--digits`: the radius in MPFR, from the decimals as typed.

use std::fmt;

use serde::Serialize;

use super::Failure;
use super::input::InputArgs;
use crate::read::Loaded;
use crate::{Error, Estimate, Options};

const MAX_DIGITS: u32 = 10_000;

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
pub(super) enum Typed {}

pub(super) fn load(_: &InputArgs) -> Result<(Loaded<f64>, Typed), Failure> {
    Err("--digits needs MPFR, which this build lacks; install m4 and rebuild with `--features mpfr`".into())
}

impl Typed {
    pub(super) fn estimate(&self, _: &Options, _: u32) -> Result<(Estimate, Digits), Error> {
        match *self {}
    }
}
