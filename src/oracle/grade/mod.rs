//! Replies against the vectors: which are wrong, and why that may be.

mod diagnose;
mod program;
mod replies;

pub(crate) use diagnose::diagnose;
pub(crate) use program::run;
pub(crate) use replies::{Replies, Reply};

use super::vectors::{Case, Expected, Figure};

/// What is wrong with a reply, gravest first: a wrong number is worse than none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Fault {
    Radius,
    /// A case with no sphere was given a radius.
    Answered,
    Rank,
    Sigma,
    /// A case with a sphere was refused.
    Refused,
    Malformed,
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

pub(crate) struct Graded<'a> {
    pub case: &'a Case,
    pub reply: &'a Reply,
    pub fault: Option<Fault>,
    /// The error over its tolerance: of the figure at fault, or else of the worse figure.
    pub share: f64,
}

impl Graded<'_> {
    pub(crate) fn is_skipped(&self) -> bool {
        *self.reply == Reply::Skip
    }
}

/// Infinite if the right value is 0 and the other is not.
pub(crate) fn relative_error(value: f64, right: f64) -> f64 {
    if value == right { 0.0 } else { (value / right - 1.0).abs() }
}

// ANCHOR: grade
pub(crate) fn grade<'a>(case: &'a Case, reply: &'a Reply) -> Graded<'a> {
    let share =
        |value: f64, right: &Figure| relative_error(value, right.nearest()) / right.tolerance;
    let (fault, share) = match (&case.expected, reply) {
        (_, Reply::Skip) | (Expected::Refusal { .. }, Reply::Error(_)) => (None, 0.0),
        (_, Reply::Missing) => (Some(Fault::Missing), 0.0),
        (_, Reply::Malformed(_)) => (Some(Fault::Malformed), 0.0),
        (Expected::Refusal { .. }, Reply::Answer { .. }) => (Some(Fault::Answered), 0.0),
        (Expected::Answer { .. }, Reply::Error(_)) => (Some(Fault::Refused), 0.0),
        (
            Expected::Answer { radius: right_radius, sigma: right_sigma, rank: right_rank },
            Reply::Answer { radius, sigma, rank },
        ) => {
            let radius = share(*radius, right_radius);
            let sigma =
                sigma.zip(right_sigma.as_ref()).map_or(0.0, |(got, right)| share(got, right));
            if radius > 1.0 {
                (Some(Fault::Radius), radius)
            } else if rank.zip(*right_rank).is_some_and(|(got, right)| got != right) {
                (Some(Fault::Rank), 0.0)
            } else if sigma > 1.0 {
                (Some(Fault::Sigma), sigma)
            } else {
                (None, radius.max(sigma))
            }
        }
    };
    Graded { case, reply, fault, share }
}
// ANCHOR_END: grade
