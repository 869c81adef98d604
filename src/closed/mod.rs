//! The closed forms at work on a table: what the paper leaves to its reader. That is the noise
//! where none is stated, the choice among the roots of (54), and the refusals.

pub(crate) mod arcs;
mod balance;
mod chords;
#[cfg(test)]
mod passes;
pub(crate) mod plane;
pub(crate) mod remainder;
pub(crate) mod roots;
pub(crate) mod solution;

use self::solution::Solution;
use crate::measurements::table::Table;
use crate::real::tasks::among_workers;
use crate::{Error, Kind, Method, Options, Real};

/// The method must apply to the table, and `options` must be scaled as it is.
pub(crate) fn solve<T: Real>(
    table: &Table<'_, T>,
    method: Method,
    options: &Options,
) -> Result<Solution<T>, Error> {
    among_workers(table.cells.len(), || match table.kind {
        Kind::Chord => chords::solve(table, method, options),
        Kind::Arc => arcs::solve(table, options),
    })
}
