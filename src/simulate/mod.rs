//! Seeded trials, and the paper's tables.
