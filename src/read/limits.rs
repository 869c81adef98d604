//! How much is read before an input is refused.

use std::fmt::Display;

use crate::read::error::{Result, fail};

// ANCHOR: limits
/// The points of a table or a list of pairs.
pub const POINTS: usize = 30_000;
/// The points of a file of coordinates.
pub const COORDINATES: usize = 5_000_000;
/// The measured pairs of a table from which some pairs are missing.
pub const INCOMPLETE_PAIRS: usize = 5_000_000;
/// The rows of a list of pairs, repeats included.
pub const LISTED_PAIRS: usize = 450_000_000;
/// The bytes of an input, once unpacked: 32 GiB.
pub const BYTES: u64 = 32 << 30;
/// The unpacked bytes of a workbook's strings and styles: 64 MiB.
pub const WORKBOOK_BYTES: u64 = 64 << 20;
/// Past that size, how many times larger anything may grow as it is unpacked.
pub const PACKING: u64 = 200;
/// The cells of an .ods or .xls workbook, which is held whole.
pub const HELD_CELLS: usize = 4_200_000;
/// There must be fewer lines of titles than this above the data. Comments do not count.
pub const TITLE_LINES: usize = 300;
/// The characters of one cell.
pub const CELL_LENGTH: usize = 200_000;
/// The nesting of JSON arrays and objects.
pub const JSON_DEPTH: usize = 64;
// ANCHOR_END: limits

/// The cells of the largest table, with room for its labels and titles.
pub(crate) const CELLS: usize = (POINTS + TITLE_LINES) * (POINTS + 100);

/// Refuses a table in which `place` shows that there are too many points.
pub(crate) fn check_points(points: usize, place: impl Display) -> Result<()> {
    if points > POINTS {
        fail!("{place} makes {points} points, and the limit is {POINTS}; use a sample of them");
    }
    Ok(())
}

pub(crate) fn check_bytes(bytes: u64) -> Result<()> {
    if bytes > BYTES {
        fail!("the input is over the limit of {} GiB; use a sample of the points", BYTES >> 30);
    }
    Ok(())
}

pub(crate) fn check_coordinates(points: usize, place: impl Display) -> Result<()> {
    if points > COORDINATES {
        fail!(
            "{place} makes {points} points, and the limit for coordinates is {COORDINATES}; \
             use a sample of them"
        );
    }
    Ok(())
}

/// Refuses a small archive that unpacks to a huge one. A sheet of one repeated number packs
/// some thirty times.
pub(crate) fn check_unpacked(bytes: u64, packed: u64, what: impl Display) -> Result<()> {
    if bytes > WORKBOOK_BYTES.max(packed.saturating_mul(PACKING)) {
        fail!(
            "{what} unpacks to over the limit of {} MiB and {PACKING} times its size; \
             if it is a real table, save it uncompressed, as CSV or .npy",
            WORKBOOK_BYTES >> 20
        );
    }
    check_bytes(bytes)
}
