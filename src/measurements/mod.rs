//! Validated distances or coordinates, with their labels. Invalid ones cannot be built.

mod noise;
pub(crate) mod rounding;
pub(crate) mod table;
mod validate;

use std::borrow::Cow;

pub(crate) use noise::{Belief, Noise};

use crate::Error;
use crate::real::{Number, pair_count, pair_index, pairs};

/// How the distances were measured.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// In a straight line, as with a caliper.
    Chord,
    /// Along the surface, as with a tape or an aeroplane.
    Arc,
}

impl Kind {
    /// The radius of the smallest sphere that holds this distance.
    pub(crate) fn smallest_radius(self, distance: f64) -> f64 {
        distance / if self == Self::Chord { 2.0 } else { std::f64::consts::PI }
    }
}

/// One measured distance between two points, which are counted from 0.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Pair<T = f64> {
    /// One end.
    pub a: usize,
    /// The other end.
    pub b: usize,
    /// The distance between them.
    pub distance: T,
    /// The standard deviation of this measurement, if it has its own.
    pub sigma: Option<f64>,
}

impl<T> Pair<T> {
    /// A measurement with no standard deviation of its own.
    pub fn new(a: usize, b: usize, distance: T) -> Self {
        Self { a, b, distance, sigma: None }
    }

    /// Gives the measurement its own standard deviation.
    #[must_use]
    pub fn with_sigma(self, sigma: f64) -> Self {
        Self { sigma: Some(sigma), ..self }
    }
}

/// What was measured on a sphere: a table of distances, some of its pairs, or
/// the coordinates of points.
///
/// ```
/// use sphere_radius::{Kind, Measurements};
///
/// let chords = vec![90.0, 90.0, 90.0, 90.0, 90.0, 101.2];
/// let ball = Measurements::from_condensed(Kind::Chord, chords)?.with_labels(["A", "B", "C", "D"])?;
/// assert_eq!((ball.points(), ball.label(3).as_ref()), (4, "D"));
/// # Ok::<(), sphere_radius::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Measurements<T = f64> {
    data: Data<T>,
    points: usize,
    /// The longest distance, or the widest extent along an axis.
    span: f64,
    /// Where a complete table has that distance.
    longest_place: Option<usize>,
    labels: Option<Vec<String>>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Data<T> {
    /// Every pair once: the upper triangle by rows.
    Table {
        kind: Kind,
        cells: Vec<T>,
        sigmas: Option<Vec<f64>>,
    },
    /// Some pairs are missing or repeated.
    Network {
        kind: Kind,
        pairs: Vec<Pair<T>>,
    },
    Coordinates(Vec<[T; 3]>),
}

impl<T: Number> Measurements<T> {
    /// From the upper triangle by rows: 12, 13, …, 23, …, as SciPy's `pdist` and
    /// R's `dist` give it.
    ///
    /// # Errors
    /// If the length is not N(N−1)/2 with N ≥ 4, a distance is negative or not
    /// finite, or all are zero.
    pub fn from_condensed(kind: Kind, distances: Vec<T>) -> Result<Self, Error> {
        let points = validate::triangle_side(distances.len())?;
        Self::new(points, Data::Table { kind, cells: distances, sigmas: None })
    }

    /// From a full symmetric table with a zero diagonal.
    ///
    /// # Errors
    /// As [`from_condensed`](Self::from_condensed), and if the table is not
    /// square, or not symmetric to within rounding.
    pub fn from_square(kind: Kind, rows: &[impl AsRef<[T]>]) -> Result<Self, Error> {
        let cells = validate::upper_triangle(rows)?;
        Self::new(rows.len(), Data::Table { kind, cells, sigmas: None })
    }

    /// From a list of pairs among `points` points. Pairs may be missing, and a
    /// pair that is listed again counts as another measurement.
    ///
    /// # Errors
    /// As [`from_condensed`](Self::from_condensed), and if a pair's ends are the
    /// same or out of range, or only some pairs have a sigma.
    pub fn from_pairs(kind: Kind, points: usize, mut pairs: Vec<Pair<T>>) -> Result<Self, Error> {
        validate::pair_list(points, &pairs)?;
        let place = |pair: &Pair<T>| pair_index(points, pair.a, pair.b);
        if pairs.len() == pair_count(points) {
            pairs.sort_by_key(place);
            if pairs.iter().map(place).eq(0..pairs.len()) {
                let sigmas = pairs.iter().map(|pair| pair.sigma).collect();
                let cells = pairs.into_iter().map(|pair| pair.distance).collect();
                return Self::new(points, Data::Table { kind, cells, sigmas });
            }
        }
        Self::new(points, Data::Network { kind, pairs })
    }

    /// From the x, y and z of each point.
    ///
    /// # Errors
    /// If there are fewer than four points, a coordinate is not finite, or all
    /// the points coincide.
    pub fn from_coordinates(points: Vec<[T; 3]>) -> Result<Self, Error> {
        Self::new(points.len(), Data::Coordinates(points))
    }

    fn new(points: usize, mut data: Data<T>) -> Result<Self, Error> {
        validate::point_count(points)?;
        let (span, longest_place) = validate::span(points, &data)?;
        match &mut data {
            Data::Table { cells, .. } => T::share_precision(cells.iter_mut()),
            Data::Network { pairs, .. } => {
                T::share_precision(pairs.iter_mut().map(|pair| &mut pair.distance));
            }
            Data::Coordinates(points) => T::share_precision(points.iter_mut().flatten()),
        }
        Ok(Self { data, points, span, longest_place, labels: None })
    }

    /// Names the points, for warnings and outliers.
    ///
    /// # Errors
    /// If there is not one label for each point.
    pub fn with_labels(
        self,
        labels: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self, Error> {
        let labels: Vec<String> = labels.into_iter().map(Into::into).collect();
        if labels.len() != self.points {
            return Err(Error::InvalidInput(format!(
                "there are {} labels for {} points; give one for each",
                labels.len(),
                self.points
            )));
        }
        Ok(Self { labels: Some(labels), ..self })
    }

    /// The number of points.
    pub fn points(&self) -> usize {
        self.points
    }

    /// The label of a point counted from 0, or else its number counted from 1.
    pub fn label(&self, point: usize) -> Cow<'_, str> {
        match self.labels.as_ref().and_then(|labels| labels.get(point)) {
            Some(label) => label.into(),
            None => point.saturating_add(1).to_string().into(),
        }
    }

    /// A pair, or a single point, in words.
    pub(crate) fn name_of(&self, a: usize, b: Option<usize>) -> String {
        match b {
            Some(b) => format!("{}–{}", self.label(a), self.label(b)),
            None => format!("point {}", self.label(a)),
        }
    }

    pub(crate) fn data(&self) -> &Data<T> {
        &self.data
    }

    /// `None` for coordinates.
    pub(crate) fn kind(&self) -> Option<Kind> {
        match self.data {
            Data::Table { kind, .. } | Data::Network { kind, .. } => Some(kind),
            Data::Coordinates(_) => None,
        }
    }

    pub(crate) fn span(&self) -> f64 {
        self.span
    }

    /// The power of two that brings the span near 1. Multiplying by it is exact,
    /// and keeps the powers of a length in range whatever the unit.
    pub(crate) fn scale(&self) -> f64 {
        2f64.powi(-(self.span.log2().ceil() as i32))
    }

    /// The measured pairs; there are none for coordinates.
    pub(crate) fn pairs(&self) -> Box<dyn Iterator<Item = Pair<T>> + '_> {
        match &self.data {
            Data::Table { cells, sigmas, .. } => {
                Box::new(pairs(self.points).zip(cells).enumerate().map(|(k, ((a, b), cell))| {
                    Pair {
                        a,
                        b,
                        distance: cell.clone(),
                        sigma: sigmas.as_ref().map(|sigmas| sigmas[k]),
                    }
                }))
            }
            Data::Network { pairs, .. } => Box::new(pairs.iter().cloned()),
            Data::Coordinates(_) => Box::new(std::iter::empty()),
        }
    }

    /// The pairs among some points of a complete table, each with its place among them all.
    pub(crate) fn pairs_among(&self, points: &[usize]) -> impl Iterator<Item = (usize, Pair<T>)> {
        self.pairs_of(pairs(points.len()).map(|(a, b)| [points[a], points[b]]))
    }

    /// The same for the pairs with these ends.
    pub(crate) fn pairs_of(
        &self,
        ends: impl Iterator<Item = [usize; 2]>,
    ) -> impl Iterator<Item = (usize, Pair<T>)> {
        ends.filter_map(move |[a, b]| {
            let Data::Table { cells, sigmas, .. } = &self.data else { return None };
            let (a, b) = (a.min(b), a.max(b));
            let place = pair_index(self.points, a, b);
            let sigma = sigmas.as_ref().map(|sigmas| sigmas[place]);
            Some((place, Pair { a, b, distance: cells[place].clone(), sigma }))
        })
    }

    /// Whether every pair was measured once.
    pub(crate) fn is_table(&self) -> bool {
        matches!(self.data, Data::Table { .. })
    }

    /// Whether the pairs have sigmas of their own.
    pub(crate) fn has_sigmas(&self) -> bool {
        self.pairs().next().is_some_and(|pair| pair.sigma.is_some())
    }

    /// A number at the precision of the measurements.
    pub(crate) fn like(&self) -> &T {
        match &self.data {
            Data::Table { cells, .. } => &cells[0],
            Data::Network { pairs, .. } => &pairs[0].distance,
            Data::Coordinates(points) => &points[0][0],
        }
    }

    /// The same measurements in another number type, which must round no
    /// distance to infinity.
    #[cfg(feature = "mpfr")]
    pub(crate) fn map<U>(&self, convert: impl Fn(&T) -> U) -> Measurements<U> {
        let data = match &self.data {
            Data::Table { kind, cells, sigmas } => Data::Table {
                kind: *kind,
                cells: cells.iter().map(convert).collect(),
                sigmas: sigmas.clone(),
            },
            Data::Network { kind, pairs } => {
                let pair = |p: &Pair<T>| Pair {
                    a: p.a,
                    b: p.b,
                    distance: convert(&p.distance),
                    sigma: p.sigma,
                };
                Data::Network { kind: *kind, pairs: pairs.iter().map(pair).collect() }
            }
            Data::Coordinates(points) => Data::Coordinates(
                points.iter().map(|point| point.each_ref().map(&convert)).collect(),
            ),
        };
        Measurements {
            data,
            points: self.points,
            span: self.span,
            longest_place: self.longest_place,
            labels: self.labels.clone(),
        }
    }
}
