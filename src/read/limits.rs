//! How much is read before an input is refused.

use super::error::{Result, fail};

// ANCHOR: limits
/// The points of a table or a list of pairs.
pub const POINTS: usize = 30_000;
/// The points of a file of coordinates.
pub const COORDINATES: usize = 5_000_000;
/// The measured pairs of a table from which some pairs are missing.
pub const INCOMPLETE_PAIRS: usize = 5_000_000;
/// The rows of a list of pairs, repeats included.
pub const LISTED_PAIRS: usize = 450_000_000;
/// The bytes of an input, and of a worksheet once unpacked: 32 GiB.
pub const BYTES: u64 = 32 << 30;
/// The unpacked bytes of a workbook's strings and styles: 64 MiB.
pub const WORKBOOK_BYTES: u64 = 64 << 20;
/// The characters of one cell.
pub const CELL_LENGTH: usize = 200_000;
/// The nesting of JSON arrays and objects.
pub const JSON_DEPTH: usize = 64;
// ANCHOR_END: limits

/// The cells of the largest table, with room for its labels and titles.
pub(super) const CELLS: usize = (POINTS + 100) * (POINTS + 100);

/// Refuses a table in which `place` shows that there are too many points.
pub(super) fn check_points(points: usize, place: impl std::fmt::Display) -> Result<()> {
    if points > POINTS {
        fail!("{place} makes {points} points, and the limit is {POINTS}; use a sample of them");
    }
    Ok(())
}

pub(super) fn check_bytes(bytes: u64) -> Result<()> {
    if bytes > BYTES {
        fail!("the input is over the limit of {} GiB; use a sample of the points", BYTES >> 30);
    }
    Ok(())
}
