//! Arguments, reports and plots.

pub mod input;
