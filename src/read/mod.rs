//! Bytes to measurements.

mod cell;
mod limits;

pub use cell::Cell;

use crate::{Kind, Measurements};

/// What the input holds, and how to read it.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    /// The distances run along the surface.
    pub arcs: bool,
    /// The input holds x, y, z points.
    pub coordinates: bool,
}

/// The measurements in an input, and an account of how it was read.
#[derive(Clone, Debug)]
pub struct Loaded<T> {
    /// What was read.
    pub measurements: Measurements<T>,
    /// The opening of the report.
    pub summary: Summary,
    /// What looked wrong but did not stop the reading.
    pub warnings: Vec<ReadWarning>,
}

/// What was read, and what was passed over.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
pub struct Summary {
    /// How many points there are.
    pub points: usize,
    /// The unit written after the numbers.
    pub unit: Option<String>,
}

impl std::fmt::Display for Summary {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Read a table: {} points.", self.points)
    }
}

/// Something in the input that deserves a second look.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadWarning {
    /// A fixed word for scripts.
    pub code: &'static str,
    /// The cause and the place.
    pub message: String,
}

/// Why an input could not be read: the cause, the place and the remedy.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct ReadError(pub(crate) String);

/// Reads an input that is already in memory.
///
/// # Errors
/// If it is not a table of distances.
pub fn from_bytes<T: Cell>(bytes: &[u8], options: &ReadOptions) -> Result<Loaded<T>, ReadError> {
    let text = String::from_utf8_lossy(bytes);
    let (mut rows, mut labels) = (Vec::new(), Vec::new());
    for line in text.split(['\n', '\r']) {
        let mut fields = line.split([',', ' ', '\t']).filter(|field| !field.is_empty()).peekable();
        let number = |field: &str| {
            T::from_prefix(field.as_bytes()).filter(|read| read.1 == field.len()).map(|read| read.0)
        };
        let label = fields.next_if(|field| number(field).is_none());
        match fields.map(number).collect::<Option<Vec<T>>>() {
            Some(row) if !row.is_empty() => {
                rows.push(row);
                labels.extend(label);
            }
            None if !rows.is_empty() => return Err(ReadError(format!("`{line}` is not numeric"))),
            _ => {}
        }
    }
    let points = rows.len();
    let lower = rows.first().is_some_and(|row| row.len() == 1);
    let cell = |(a, b): (usize, usize)| {
        let cell = if lower { rows[b].get(a) } else { rows[a].iter().nth_back(points - 1 - b) };
        cell.cloned().ok_or_else(|| ReadError(format!("row {} is too short", a + 1)))
    };
    let cells = crate::real::pairs(points).map(cell).collect::<Result<_, _>>()?;
    let kind = if options.arcs { Kind::Arc } else { Kind::Chord };
    let measurements = Measurements::from_condensed(kind, cells)
        .and_then(|table| if labels.is_empty() { Ok(table) } else { table.with_labels(labels) })
        .map_err(|error| ReadError(error.to_string()))?;
    Ok(Loaded { measurements, summary: Summary { points, unit: None }, warnings: Vec::new() })
}
