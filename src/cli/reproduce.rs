//! The `reproduce` command.

use std::io::Write;

use super::Failure;

#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_: &Args, _: &mut dyn Write) -> Result<(), Failure> {
    Err("this build lacks `reproduce`".into())
}
