//! The noise, estimated from what four eigenpairs leave unexplained.
//!
//! The two sources show in different places. Errors of distance leave a
//! remainder beyond rank four. Deviations of shape do not, but they move the
//! vector of ones out of the span of the eigenvectors. Each sum of squares is
//! divided by its exact first-order expectation, in one pass over the table.

use rayon::prelude::*;

use super::rounding;
use crate::Real;
use crate::estimate::interval::Belief;
use crate::estimate::spectrum::Spectrum;
use crate::estimate::table::Table;
use crate::measurements::{Noise, doubles};
use crate::real::{Backend, add_scaled, dot, row_of, sum};

/// Rows for one task.
const ROWS_PER_TASK: usize = 256;

/// A table beside its rank-four model.
pub(crate) struct Remainder<'a, T: Real> {
    table: &'a Table<'a, T>,
    spectrum: &'a Spectrum<f64>,
    /// The radius at which arcs were turned into chords.
    arc_radius: Option<f64>,
    /// The share of each point's unit vector that lies outside the model.
    freedom: Vec<f64>,
}

/// One point against every later one.
struct Row {
    /// `H` less its model.
    remainders: Vec<f64>,
    /// The square of the derivative of `H` by the measured distance.
    gains: Vec<f64>,
}

impl<'a, T: Real> Remainder<'a, T> {
    pub(crate) fn new(
        table: &'a Table<'a, T>,
        spectrum: &'a Spectrum<f64>,
        arc_radius: Option<f64>,
    ) -> Self {
        let freedom = |point: usize| {
            1.0 - spectrum.pairs.iter().map(|pair| pair.vector[point].powi(2)).sum::<f64>()
        };
        Self { table, spectrum, arc_radius, freedom: (0..table.points).map(freedom).collect() }
    }

    /// `visit` of each row but the last, in order.
    fn map_rows<U: Send>(&self, visit: impl Fn(usize, Row) -> U + Sync) -> Vec<U> {
        let (rows, visit) = (0..self.table.points - 1, |a| visit(a, self.row(a)));
        if rows.len() < 2 * ROWS_PER_TASK {
            return rows.map(visit).collect();
        }
        rows.into_par_iter().with_max_len(ROWS_PER_TASK).map(visit).collect()
    }

    fn row(&self, a: usize) -> Row {
        let cells = doubles(row_of(&self.table.cells, self.table.points, a));
        let scale = self.table.scale;
        let (mut remainders, curvature): (Vec<f64>, _) = match self.arc_radius {
            None => (cells.iter().map(|cell| (cell * scale).powi(2) / 2.0).collect(), 0.0),
            Some(radius) => {
                let sines = f64::sines(&cells, &(scale / (2.0 * radius)));
                (
                    sines.into_iter().map(|sine| 2.0 * (radius * sine).powi(2)).collect(),
                    radius.powi(-2),
                )
            }
        };
        let gains = remainders.iter().map(|half| half * (2.0 - half * curvature)).collect();
        for pair in &self.spectrum.pairs {
            add_scaled(&mut remainders, &(-pair.value * pair.vector[a]), &pair.vector[a + 1..]);
        }
        Row { remainders, gains }
    }

    /// The part of the vector of ones that the eigenvectors do not span.
    pub(crate) fn outside(&self) -> Vec<f64> {
        let mut outside = vec![1.0; self.table.points];
        for pair in &self.spectrum.pairs {
            add_scaled(&mut outside, &-sum(&pair.vector), &pair.vector);
        }
        outside
    }

    /// Each row's largest remainder, squared and over its variance for σs = 1, and its pair.
    pub(crate) fn worst_in_each_row(&self) -> Vec<(f64, [usize; 2])> {
        // A short pair's remainder is mostly the error of the model, not its own.
        let from_model = 8.0 * self.table.longest.powi(2) / self.table.points as f64;
        self.map_rows(|a, Row { mut remainders, gains }| {
            for (remainder, gain) in remainders.iter_mut().zip(gains) {
                *remainder *= *remainder / (gain + from_model);
            }
            let worst =
                remainders.iter().map(|size| size.to_bits()).max().map_or(0.0, f64::from_bits);
            (worst, [a, a + 1 + remainders.iter().position(|&size| size == worst).unwrap_or(0)])
        })
    }

    // ANCHOR: estimate
    /// `stretch` is how much a point's entry of `Hx` grows when it stands 1 off the sphere.
    fn belief(&self, stretch: impl Fn(usize) -> f64) -> Belief {
        let Self { table, spectrum, freedom, .. } = self;
        let typed = rounding::typed(table.cells.iter().map(T::approx), table.longest / table.scale)
            * table.scale;
        if table.points == 4 {
            return Belief::Unknown(Noise { distance: typed, shape: 0.0 });
        }
        let weights = spectrum.weights(table.points);
        let rows = self.map_rows(|a, row| self.row_sums(a, &row, &weights));
        let [found, expected, leaked] =
            [0, 1, 2].map(|k| rows.iter().map(|sums| sums[k]).sum::<f64>());
        let diagonal = |a: usize| {
            spectrum.pairs.iter().map(|pair| pair.value * pair.vector[a].powi(2)).sum::<f64>()
        };
        let found = found + (0..table.points).map(|a| diagonal(a).powi(2) / 2.0).sum::<f64>();
        let distance_variance = share(found, expected);

        let outside = self.outside();
        let per_shape = (0..table.points).map(|a| freedom[a] * stretch(a).powi(2)).sum();
        let shape_variance = share(dot(&outside, &outside) - distance_variance * leaked, per_shape);
        let noise =
            Noise { distance: distance_variance.sqrt().max(typed), shape: shape_variance.sqrt() };
        // The shape is the less well known of the two, from N − 4 residuals.
        Belief::Estimated(noise, (table.points - 4) as f64)
    }
    // ANCHOR_END: estimate

    /// A row's squared remainders; their expectation for σs = 1; and what σs = 1
    /// adds to the squared part of the ones that lies outside the model.
    fn row_sums(&self, a: usize, row: &Row, weights: &[f64]) -> [f64; 3] {
        let (own_weight, own_freedom) = (weights[a], self.freedom[a]);
        let mut shared = vec![0.0; row.gains.len()];
        for pair in &self.spectrum.pairs {
            add_scaled(&mut shared, &-pair.vector[a], &pair.vector[a + 1..]);
        }
        let others = || shared.iter().zip(&self.freedom[a + 1..]).zip(&weights[a + 1..]);
        let kept: Vec<f64> = others()
            .map(|((shared, freedom), _)| own_freedom * freedom + shared * shared)
            .collect();
        let leaked: Vec<f64> = others()
            .map(|((shared, freedom), weight)| {
                weight * (weight * own_freedom + 2.0 * own_weight * shared)
                    + own_weight * own_weight * freedom
            })
            .collect();
        [
            f64::inner(&row.remainders, &row.remainders),
            f64::inner(&row.gains, &kept),
            f64::inner(&row.gains, &leaked),
        ]
    }
}

fn share(found: f64, expected: f64) -> f64 {
    if found > 0.0 && expected > f64::EPSILON { found / expected } else { 0.0 }
}

pub(crate) fn of_chords<T: Real>(table: &Table<'_, T>, spectrum: &Spectrum<f64>) -> Belief {
    let curvature = spectrum.curvature();
    let inverse_radius = if curvature > 0.0 { curvature.sqrt() } else { 2.0 / table.longest };
    Remainder::new(table, spectrum, None).belief(|_| inverse_radius)
}

pub(crate) fn of_arcs<T: Real>(
    table: &Table<'_, T>,
    spectrum: &Spectrum<f64>,
    radius: f64,
    stretches: &[f64],
) -> Belief {
    Remainder::new(table, spectrum, Some(radius)).belief(|point| stretches[point])
}
