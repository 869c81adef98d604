//! What a program under test is asked.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::measurements::Noise;
use crate::real::pairs;
use crate::{Kind, Method};

/// All that a program under test is told.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Request {
    pub id: String,
    #[serde(serialize_with = "method_name", deserialize_with = "named_method")]
    pub method: Method,
    pub kind: Measured,
    /// A pair that was not measured is NaN here, and `null` in JSON.
    #[serde(deserialize_with = "with_gaps")]
    pub distances: Vec<Vec<f64>>,
    /// The sigma of each distance, if they have their own.
    #[serde(default, deserialize_with = "with_gaps", skip_serializing_if = "Vec::is_empty")]
    pub sigmas: Vec<Vec<f64>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub coordinates: Vec<[f64; 3]>,
    pub sigma_distance: f64,
    pub sigma_shape: f64,
    pub radius_guess: Option<f64>,
    pub as_published: bool,
}

fn with_gaps<'de, D: Deserializer<'de>>(source: D) -> Result<Vec<Vec<f64>>, D::Error> {
    let row = |row: Vec<Option<f64>>| row.iter().map(|cell| cell.unwrap_or(f64::NAN)).collect();
    Ok(Vec::deserialize(source)?.into_iter().map(row).collect())
}

fn method_name<S: Serializer>(method: &Method, sink: S) -> Result<S::Ok, S::Error> {
    sink.serialize_str(method.name())
}

fn named_method<'de, D: Deserializer<'de>>(source: D) -> Result<Method, D::Error> {
    let name = String::deserialize(source)?;
    let method = Method::ALL.iter().find(|method| method.name() == name);
    method.copied().ok_or_else(|| serde::de::Error::custom("no such method"))
}

/// The `kind` of a request.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Measured {
    Chord,
    Arc,
    Coordinates,
}

impl Measured {
    pub(crate) const ALL: [Self; 3] = [Self::Chord, Self::Arc, Self::Coordinates];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Chord => "chord",
            Self::Arc => "arc",
            Self::Coordinates => "coordinates",
        }
    }

    /// `None` for coordinates.
    pub(crate) fn of_distances(self) -> Option<Kind> {
        match self {
            Self::Chord => Some(Kind::Chord),
            Self::Arc => Some(Kind::Arc),
            Self::Coordinates => None,
        }
    }
}

impl Request {
    pub(crate) fn points(&self) -> usize {
        self.distances.len().max(self.coordinates.len())
    }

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
