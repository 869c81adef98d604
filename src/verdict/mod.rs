//! From the likelihood to findings, as types. Every level stands in `levels`, and every sentence
//! in `words`. Nothing here looks at a sentence to decide anything.

mod blunders;
mod cause;
pub(crate) mod claim;
pub(crate) mod far;
pub(crate) mod finding;
mod levels;
mod misfit;
mod offset;
mod pattern;
pub(crate) mod region;
pub(crate) mod sample;
pub(crate) mod study;
pub(crate) mod words;
