//! The noise, estimated from what four eigenpairs leave unexplained.
//!
//! The two sources show in different places. Errors of distance leave a
//! remainder beyond rank four. Deviations of shape do not, but they move the
//! vector of ones out of the span of the eigenvectors. Each sum of squares is
//! divided by its exact first-order expectation, in one pass over the table.

use std::ops::Range;

use rayon::prelude::*;

use crate::Real;
use crate::measurements::Belief;
use crate::measurements::rounding;
use crate::measurements::table::Table;
use crate::measurements::{Noise, doubles};
use crate::paper::spectrum::Spectrum;
use crate::real::{Backend, add_scaled, dot, half_square, row_of, sum, vectorised};

/// Rows for one task.
const ROWS_PER_TASK: usize = 128;

/// Cells taken together. Each has its own running totals, so that the loop vectorises.
const STRIP: usize = 64;

/// A table beside its rank-four model.
pub(crate) struct Remainder<'a, T: Real> {
    table: &'a Table<'a, T>,
    spectrum: &'a Spectrum<f64>,
    /// The radius at which arcs were turned into chords.
    arc_radius: Option<f64>,
    /// The eigenvalues and eigenvectors, made up to four with zeros.
    values: [f64; 4],
    vectors: [Vec<f64>; 4],
    /// The share of each point's unit vector that lies outside the model.
    freedom: Vec<f64>,
    weights: Vec<f64>,
}

/// Totals over some pairs of one point.
#[derive(Clone, Copy, Default)]
pub(crate) struct Sums {
    /// The squared remainders of `H` beyond its model.
    found: f64,
    /// Their expectation for σs = 1.
    expected: f64,
    /// What σs = 1 adds to the squared part of the ones that lies outside the model.
    leaked: f64,
    /// The largest squared remainder over its variance for σs = 1.
    worst: f64,
}

impl<'a, T: Real> Remainder<'a, T> {
    pub(crate) fn new(
        table: &'a Table<'a, T>,
        spectrum: &'a Spectrum<f64>,
        arc_radius: Option<f64>,
    ) -> Self {
        let (points, pair) = (table.points, |k: usize| spectrum.pairs.get(k));
        let values = std::array::from_fn(|k| pair(k).map_or(0.0, |pair| pair.value));
        let vectors: [_; 4] = std::array::from_fn(|k| {
            pair(k).map_or_else(|| vec![0.0; points], |pair| pair.vector.clone())
        });
        let freedom = (0..points)
            .map(|a| 1.0 - vectors.iter().map(|vector| vector[a].powi(2)).sum::<f64>())
            .collect();
        Self {
            table,
            spectrum,
            arc_radius,
            values,
            vectors,
            freedom,
            weights: spectrum.weights(points),
        }
    }

    /// Each point against every later one.
    fn rows(&self) -> Vec<Sums> {
        let points = self.table.points;
        let row = |a: usize| self.sums(a, a + 1..points);
        if points < 2 * ROWS_PER_TASK {
            return (0..points - 1).map(row).collect();
        }
        (0..points - 1).into_par_iter().with_max_len(ROWS_PER_TASK).map(row).collect()
    }

    fn sums(&self, a: usize, others: Range<usize>) -> Sums {
        let row = row_of(&self.table.cells, self.table.points, a);
        let (cells, scale) =
            (doubles(&row[others.start - a - 1..others.end - a - 1]), self.table.scale);
        let (chords, scale, curvature) = match self.arc_radius {
            None => (cells, scale, 0.0),
            Some(radius) => (
                f64::sines(&cells, &(scale / (2.0 * radius))).into(),
                2.0 * radius,
                radius.powi(-2),
            ),
        };
        // A short pair's remainder is mostly the error of the model, not its own.
        let from_model = 8.0 * self.table.longest.powi(2) / self.table.points as f64;
        let (own, own_freedom, own_weight) =
            (self.vectors.each_ref().map(|vector| vector[a]), self.freedom[a], self.weights[a]);
        let (values, mut totals) = (self.values, [[0.0; STRIP]; 4]);
        vectorised(
            #[inline(always)]
            || {
                for (first, chords) in others.step_by(STRIP).zip(chords.chunks(STRIP)) {
                    let strip = first..first + chords.len();
                    let [p, q, r, s] = &self.vectors;
                    let (p, q, r, s) = (
                        &p[strip.clone()],
                        &q[strip.clone()],
                        &r[strip.clone()],
                        &s[strip.clone()],
                    );
                    let (freedom, weights) = (&self.freedom[strip.clone()], &self.weights[strip]);
                    for k in 0..chords.len().min(STRIP) {
                        let shares = [own[0] * p[k], own[1] * q[k], own[2] * r[k], own[3] * s[k]];
                        let shared = shares[0] + shares[1] + shares[2] + shares[3];
                        let model = values[0] * shares[0]
                            + values[1] * shares[1]
                            + values[2] * shares[2]
                            + values[3] * shares[3];
                        let half = half_square(&(chords[k] * scale));
                        // The square of the derivative of `H` by the measured distance.
                        let (gain, square) =
                            (half * (2.0 - half * curvature), (half - model) * (half - model));
                        let weight = weights[k];
                        totals[0][k] += square;
                        totals[1][k] += gain * (own_freedom * freedom[k] + shared * shared);
                        totals[2][k] += gain
                            * (weight * (weight * own_freedom - 2.0 * own_weight * shared)
                                + own_weight * own_weight * freedom[k]);
                        totals[3][k] = f64::max(totals[3][k], square / (gain + from_model));
                    }
                }
            },
        );
        let [found, expected, leaked] = [0, 1, 2].map(|k| sum(&totals[k]));
        Sums { found, expected, leaked, worst: totals[3].into_iter().fold(0.0, f64::max) }
    }

    /// The part of the vector of ones that the eigenvectors do not span.
    pub(crate) fn outside(&self) -> Vec<f64> {
        let mut outside = vec![1.0; self.table.points];
        for pair in &self.spectrum.pairs {
            add_scaled(&mut outside, &-sum(&pair.vector), &pair.vector);
        }
        outside
    }

    /// The worst pair in each of the `count` worst rows. `known` holds the rows'
    /// sums if the noise was estimated, and is empty otherwise.
    pub(crate) fn worst_pairs(&self, count: usize, known: &[Sums]) -> Vec<[usize; 2]> {
        let rows = if known.is_empty() { self.rows() } else { known.to_vec() };
        let mut rows: Vec<(usize, Sums)> = rows.into_iter().enumerate().collect();
        rows.sort_by(|a, b| b.1.worst.total_cmp(&a.1.worst));
        let worst_in_row = |a: usize| {
            let mut others = a + 1..self.table.points;
            while others.len() > 1 {
                let middle = others.start + others.len() / 2;
                let halves = [others.start..middle, middle..others.end];
                let [first, second] = halves.clone().map(|half| self.sums(a, half).worst);
                others = halves[usize::from(second > first)].clone();
            }
            [a, others.start]
        };
        rows.into_iter().take(count).map(|(a, _)| worst_in_row(a)).collect()
    }

    // ANCHOR: estimate
    /// `stretch` is how much a point's entry of `Hx` grows when it stands 1 off the sphere.
    fn belief(&self, stretch: impl Fn(usize) -> f64) -> (Belief, Vec<Sums>) {
        let Self { table, spectrum, freedom, .. } = self;
        let typed = rounding::typed(table.cells.iter().map(T::approx), table.longest / table.scale)
            * table.scale;
        if table.points == 4 {
            return (Belief::Unknown(Noise { distance: typed, shape: 0.0 }), Vec::new());
        }
        let rows = self.rows();
        let total = |part: fn(&Sums) -> f64| rows.iter().map(part).sum::<f64>();
        let (found, expected, leaked) =
            (total(|row| row.found), total(|row| row.expected), total(|row| row.leaked));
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
        (Belief::Estimated(noise, (table.points - 4) as f64), rows)
    }
    // ANCHOR_END: estimate
}

fn share(found: f64, expected: f64) -> f64 {
    if found > 0.0 && expected > f64::EPSILON { found / expected } else { 0.0 }
}

pub(crate) fn of_chords<T: Real>(
    table: &Table<'_, T>,
    spectrum: &Spectrum<f64>,
) -> (Belief, Vec<Sums>) {
    let curvature = spectrum.curvature();
    let inverse_radius = if curvature > 0.0 { curvature.sqrt() } else { 2.0 / table.longest };
    Remainder::new(table, spectrum, None).belief(|_| inverse_radius)
}

pub(crate) fn of_arcs<T: Real>(
    table: &Table<'_, T>,
    spectrum: &Spectrum<f64>,
    radius: f64,
    stretches: &[f64],
) -> (Belief, Vec<Sums>) {
    Remainder::new(table, spectrum, Some(radius)).belief(|point| stretches[point])
}
