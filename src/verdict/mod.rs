//! From the likelihood to findings, as types. Every level stands in `levels`, and every sentence
//! in `words`. Nothing here looks at a sentence to decide anything.

pub(crate) mod blunders;
pub(crate) mod claim;
pub(crate) mod finding;
mod levels;
mod misfit;
pub(crate) mod region;
pub(crate) mod sample;
pub(crate) mod study;
pub(crate) mod words;
