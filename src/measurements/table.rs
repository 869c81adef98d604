//! A complete table of distances, as the closed forms see it.

use std::borrow::Cow;

use crate::measurements::Data;
use crate::real::geometry::{centred, distance};
use crate::real::{
    HalfSquares, column_of, pair_at, pair_index, pairs, place_of_longest, row_of, vectorised,
};
use crate::{Kind, Measurements, Real};

/// Every pair once. The lengths are `cells` times `scale`.
pub(crate) struct Table<'a, T: Clone> {
    pub kind: Kind,
    pub points: usize,
    pub cells: Cow<'a, [T]>,
    pub scale: f64,
    /// The longest distance, scaled.
    pub longest: f64,
    /// Where that is stored, if validation has found it already.
    pub longest_place: Option<usize>,
}

impl<'a, T: Real> Table<'a, T> {
    /// Coordinates become their chords. `None` if pairs are missing or repeated.
    pub(crate) fn new(measurements: &'a Measurements<T>) -> Option<Self> {
        let (points, scale) = (measurements.points(), measurements.scale());
        match measurements.data() {
            Data::Table { kind, cells, .. } => {
                let longest = measurements.span() * scale;
                let longest_place = measurements.longest_place;
                Some(Self {
                    kind: *kind,
                    points,
                    cells: cells.into(),
                    scale,
                    longest,
                    longest_place,
                })
            }
            Data::Coordinates(coordinates) => {
                let (placed, _) = centred(coordinates, scale);
                let unit = placed[0][0].constant(scale);
                let cells: Vec<T> =
                    pairs(points).map(|(a, b)| distance(&placed[a], &placed[b]) / &unit).collect();
                let longest = cells.iter().map(T::approx).fold(0.0, f64::max) * scale;
                Some(Self {
                    kind: Kind::Chord,
                    points,
                    cells: cells.into(),
                    scale,
                    longest,
                    longest_place: None,
                })
            }
            Data::Network { .. } => None,
        }
    }

    /// A number at the table's precision.
    pub(crate) fn like(&self) -> &T {
        &self.cells[0]
    }

    pub(crate) fn half_squares(&self) -> HalfSquares<'_, T> {
        HalfSquares::new(self.points, &self.cells, self.like().constant(self.scale))
    }

    /// A scaled distance.
    pub(crate) fn between(&self, a: usize, b: usize) -> f64 {
        if a == b { 0.0 } else { self.cells[pair_index(self.points, a, b)].approx() * self.scale }
    }

    pub(crate) fn longest_pair(&self) -> [usize; 2] {
        let place = self.longest_place.unwrap_or_else(|| place_of_longest(&self.cells));
        pair_at(self.points, place).into()
    }

    /// `chosen`, and then each time the point farthest from all those before,
    /// until there are `count`.
    pub(crate) fn spread(&self, mut chosen: Vec<usize>, count: usize) -> Vec<usize> {
        if self.points <= count {
            return (0..self.points).collect();
        }
        let (points, cells) = (self.points, &*self.cells);
        // Lengths sort as their bits do, and whole numbers compare on the widest instructions.
        let key = |cell: &T| cell.approx().abs().to_bits().cast_signed();
        let mut nearest = vec![i64::MAX; points];
        vectorised(
            #[inline(always)]
            || {
                for k in 0..count {
                    if k == chosen.len() {
                        let farthest = nearest.iter().fold(0, |top, &key| key.max(top));
                        chosen.extend(nearest.iter().rposition(|&key| key == farthest));
                    }
                    let (before, after) = nearest.split_at_mut(chosen[k]);
                    for (nearest, cell) in
                        before.iter_mut().zip(column_of(cells, points, chosen[k]))
                    {
                        *nearest = key(cell).min(*nearest);
                    }
                    for (nearest, cell) in
                        after[1..].iter_mut().zip(row_of(cells, points, chosen[k]))
                    {
                        *nearest = key(cell).min(*nearest);
                    }
                    after[0] = -1;
                }
            },
        );
        chosen
    }

    /// The table of some of the points, in `f64` and already scaled.
    pub(crate) fn sample(&self, points: &[usize]) -> Table<'static, f64> {
        let cells: Vec<f64> =
            pairs(points.len()).map(|(a, b)| self.between(points[a], points[b])).collect();
        let longest = cells.iter().copied().fold(0.0, f64::max);
        Table {
            kind: self.kind,
            points: points.len(),
            cells: cells.into(),
            scale: 1.0,
            longest,
            longest_place: None,
        }
    }
}
