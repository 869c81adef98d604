//! The conformance vectors and their format. Users store these, so a change in
//! the meaning of any field needs a new [`VERSION`].

#[cfg(feature = "mpfr")]
mod generate;

#[cfg(feature = "mpfr")]
pub use generate::generate;
use serde::{Deserialize, Serialize};

use super::mistakes::Mistake;
use crate::measurements::Noise;
use crate::real::pairs;
use crate::{Kind, Method};

/// The version of the format, which every line carries.
pub const VERSION: u32 = 1;

/// Every case, as JSON Lines.
pub const LINES: &str = include_str!("vectors.jsonl");

/// The JSON Schema of one line.
pub const SCHEMA: &str = include_str!("schema.json");

/// The named difficulties, in the order of the file.
pub const CLASSES: [&str; 14] = [
    "paper",
    "solids",
    "caps",
    "four-points",
    "near-planar",
    "near-collinear",
    "low-rank",
    "clustered",
    "arcs",
    "two-spheres",
    "poles",
    "near-antipodal",
    "extreme-scales",
    "refusals",
];

/// A question, its answer, and what a wrong answer would suggest.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Case {
    pub version: u32,
    pub class: String,
    #[serde(flatten)]
    pub request: Request,
    pub expected: Expected,
    pub catches: Vec<Mistake>,
}

/// All that a program under test is told.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Request {
    pub id: String,
    #[serde(with = "MethodName")]
    pub method: Method,
    #[serde(with = "KindName")]
    pub kind: Kind,
    pub distances: Vec<Vec<f64>>,
    pub sigma_distance: f64,
    pub sigma_shape: f64,
    pub radius_guess: f64,
    pub as_published: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Method", rename_all = "kebab-case")]
enum MethodName {
    Spectral,
    Inverse,
    Balanced,
    Carnot,
    EulerCrelle,
    CayleyMenger,
    Eberly,
    Sumith,
    Fit,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Kind", rename_all = "kebab-case")]
enum KindName {
    Chord,
    Arc,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(untagged)]
pub(crate) enum Expected {
    Answer { radius: Figure, sigma: Option<Figure>, rank: Option<usize> },
    Refusal { error: String },
}

/// A number to 30 digits, and the relative error allowed in it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Figure {
    pub value: String,
    pub tolerance: f64,
}

impl Figure {
    pub(crate) fn nearest(&self) -> f64 {
        self.value.parse().expect("the vectors hold decimals")
    }
}

impl Request {
    /// The upper triangle by rows.
    pub(crate) fn cells(&self) -> impl Iterator<Item = f64> {
        pairs(self.distances.len()).map(|(a, b)| self.distances[a][b])
    }

    pub(crate) fn longest(&self) -> f64 {
        self.cells().fold(0.0, f64::max)
    }

    pub(crate) fn noise(&self) -> Noise {
        Noise { distance: self.sigma_distance, shape: self.sigma_shape }
    }
}

/// Each line of [`LINES`], and the case that it holds.
pub(crate) fn cases() -> impl Iterator<Item = (&'static str, Case)> {
    LINES.lines().map(|line| (line, serde_json::from_str(line).expect("the vectors are valid")))
}
