//! The options that say what to read, and how.
