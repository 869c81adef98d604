//! Seeded trials, and the paper's tables.

pub(crate) mod paper;
pub(crate) mod tally;
pub(crate) mod trials;
