//! Pictures, as SVG.

use std::path::Path;

use super::Failure;
use crate::{Estimate, Measurements, Options};

pub(super) fn save_estimate(
    _: &Path,
    _: &Measurements,
    _: &Options,
    _: &Estimate,
) -> Result<(), Failure> {
    Err("this build cannot draw".into())
}
