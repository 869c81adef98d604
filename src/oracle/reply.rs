//! What a program says to a case.

use super::vectors::{Expected, Figure};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Reply {
    Answer {
        radius: f64,
        sigma: Option<f64>,
        rank: Option<usize>,
    },
    Error(String),
    Skip,
    Malformed {
        fault: String,
        /// The radius is there but is no number, as after the root of a negative one.
        lost_radius: bool,
    },
    Missing,
}

impl Expected {
    /// The best reply that doubles allow.
    pub(super) fn reply(&self) -> Reply {
        match self {
            Self::Answer { radius, sigma, rank } => Reply::Answer {
                radius: radius.nearest(),
                sigma: sigma.as_ref().map(Figure::nearest),
                rank: *rank,
            },
            Self::Refusal { error } => Reply::Error(error.clone()),
        }
    }
}
