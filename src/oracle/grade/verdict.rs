//! One reply against one expected answer.

use serde::Serialize;

use crate::oracle::reply::Reply;
use crate::oracle::vectors::{Case, Expected, Figure};

/// What is wrong with a reply, gravest first: a wrong number is worse than none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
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

/// A number in a reply.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Field {
    Radius,
    Sigma,
    Rank,
}

impl Field {
    pub(crate) const ALL: [Self; 3] = [Self::Radius, Self::Sigma, Self::Rank];

    pub(crate) fn of(self, reply: &Reply) -> Option<f64> {
        let &Reply::Answer { radius, sigma, rank } = reply else { return None };
        match self {
            Self::Radius => Some(radius),
            Self::Sigma => sigma,
            Self::Rank => rank.map(|rank| rank as f64),
        }
    }

    pub(super) fn fault(self) -> Fault {
        match self {
            Self::Radius => Fault::Radius,
            Self::Sigma => Fault::Sigma,
            Self::Rank => Fault::Rank,
        }
    }
}

pub(crate) struct Graded<'a> {
    pub case: &'a Case,
    pub reply: &'a Reply,
    pub fault: Option<Fault>,
    /// The error over its tolerance: of the figure at fault, or else of the worse figure.
    pub share: f64,
    /// It differs from ours only where the paper is silent, and neither passes nor fails.
    pub is_open: bool,
}

impl Graded<'_> {
    pub(crate) fn is_skipped(&self) -> bool {
        *self.reply == Reply::Skip || self.is_open
    }

    /// The value given and the right one, if there are both.
    pub(crate) fn values(&self, field: Field) -> Option<(f64, f64)> {
        field.of(self.reply).zip(field.of(&self.case.expected.reply())).filter(|_| !self.is_open)
    }

    /// Whether it gives a radius, but not this field, which would have been graded.
    pub(crate) fn lacks(&self, field: Field) -> bool {
        Field::Radius.of(self.reply).is_some()
            && field.of(self.reply).is_none()
            && field.of(&self.case.expected.reply()).is_some()
    }

    pub(crate) fn field_at_fault(&self) -> Option<Field> {
        Field::ALL.into_iter().find(|field| self.fault == Some(field.fault()))
    }
}

/// Infinite if the right value is 0 and the other is not.
pub(crate) fn relative_error(value: f64, right: f64) -> f64 {
    if value == right { 0.0 } else { (value / right - 1.0).abs() }
}

/// The fault, and the error over its tolerance.
pub(crate) fn compare(expected: &Expected, reply: &Reply) -> (Option<Fault>, f64) {
    let share =
        |value: f64, right: &Figure| relative_error(value, right.nearest()) / right.tolerance;
    match (expected, reply) {
        (_, Reply::Skip) | (Expected::Refusal { .. }, Reply::Error(_)) => (None, 0.0),
        (_, Reply::Missing) => (Some(Fault::Missing), 0.0),
        (_, Reply::Malformed { .. }) => (Some(Fault::Malformed), 0.0),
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
    }
}
