//! The noise, estimated from what four eigenpairs leave unexplained.
//!
//! The two sources show in different places. Errors of distance leave a
//! remainder beyond rank four. Deviations of shape do not, but they move the
//! vector of ones out of the span of the eigenvectors. Each sum of squares is
//! divided by its exact first-order expectation, in one pass over the table.

use std::ops::Range;

use pulp::{Arch, Simd, WithSimd};

use crate::Real;
use crate::measurements::table::Table;
use crate::measurements::{Belief, Noise, rounding};
use crate::paper::spectrum::Spectrum;
use crate::real::lanes::{Lanes, Native, for_strips};
use crate::real::tasks::in_bands;
use crate::real::{Backend, add_scaled, row_of, vectorised};

/// A table beside its rank-four model.
pub(crate) struct Remainder<'a, T: Real> {
    table: &'a Table<'a, T>,
    spectrum: &'a Spectrum<f64>,
    /// The radius at which arcs were turned into chords.
    arc_radius: Option<f64>,
    model: Model,
}

/// The rank-four model of `H`.
struct Model {
    /// The eigenvalues and eigenvectors, made up to four with zeros.
    values: [f64; 4],
    vectors: [Vec<f64>; 4],
    /// The share of each point's unit vector that lies outside the model.
    freedom: Vec<f64>,
    weights: Vec<f64>,
    /// A short pair's remainder is mostly the error of the model, not its own. This is about the
    /// variance of that error for σs = 1.
    own_variance: f64,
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

/// The pairs of the point `a` with some `others`. Unless `ALL` is set, only the worst is found.
struct Row<'a, const ALL: bool> {
    model: &'a Model,
    a: usize,
    others: Range<usize>,
    /// Their chords, once multiplied by `scale`.
    chords: &'a [f64],
    scale: f64,
    /// That of the sphere on which arcs were turned into chords, or else 0.
    curvature: f64,
}

impl<const ALL: bool> WithSimd for Row<'_, ALL> {
    type Output = Sums;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Sums {
        let Self { model, a, others, chords, scale, curvature } = self;
        let (first, length, zero) = (others.start, chords.len(), f64::splat(simd, 0.0));
        let (mut vectors, mut own, mut against) = ([chords; 4], [zero; 4], [zero; 4]);
        for (k, vector) in model.vectors.iter().enumerate() {
            vectors[k] = &vector[first..][..length];
            own[k] = f64::splat(simd, vector[a]);
            against[k] = f64::splat(simd, -model.values[k] * vector[a]);
        }
        let (freedom, weights) =
            (&model.freedom[first..][..length], &model.weights[first..][..length]);
        let (own_freedom, own_weight) = (f64::splat(simd, model.freedom[a]), model.weights[a]);
        let crossed = f64::splat(simd, -2.0 * own_weight);
        let own_weight_squared = f64::splat(simd, own_weight * own_weight);
        let (scale, flattening) = (f64::splat(simd, scale), f64::splat(simd, -curvature));
        let (two, one_half) = (f64::splat(simd, 2.0), f64::splat(simd, 0.5));
        let own_variance = f64::splat(simd, model.own_variance);

        let [mut found, mut expected, mut leaked, mut worst] = [zero; 4];
        for_strips!(strip in length, Lanes::<f64, S>::COUNT, {
            let chord = Lanes::load(simd, &chords[strip.clone()]) * scale;
            let half = chord * chord * one_half;
            let (mut remainder, mut shared) = (half, zero);
            for k in 0..4 {
                let entry = Lanes::load(simd, &vectors[k][strip.clone()]);
                remainder = against[k].mul_add(entry, remainder);
                shared = own[k].mul_add(entry, shared);
            }
            // The square of the derivative of `H` by the measured distance.
            let gain = half * half.mul_add(flattening, two);
            let square = remainder * remainder;
            worst = worst.max(square / (gain + own_variance));
            if ALL {
                let free = Lanes::load(simd, &freedom[strip.clone()]);
                let weight = Lanes::load(simd, &weights[strip]);
                found = found + square;
                expected = gain.mul_add(own_freedom.mul_add(free, shared * shared), expected);
                let lever = weight.mul_add(own_freedom, crossed * shared);
                leaked = gain.mul_add(weight.mul_add(lever, own_weight_squared * free), leaked);
            }
        });
        Sums {
            found: f64::sum_of(found),
            expected: f64::sum_of(expected),
            leaked: f64::sum_of(leaked),
            worst: f64::greatest_of(worst),
        }
    }
}

/// Memory that serves row after row.
#[derive(Default)]
struct Buffers {
    doubles: Vec<f64>,
    sines: Vec<f64>,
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
        let own_variance = 8.0 * table.longest.powi(2) / points as f64;
        let model =
            Model { values, vectors, freedom, weights: spectrum.weights(points), own_variance };
        Self { table, spectrum, arc_radius, model }
    }

    /// Each point against every later one.
    fn rows<const ALL: bool>(&self) -> Vec<Sums> {
        let points = self.table.points;
        let band = |rows: Range<usize>| {
            let buffers = &mut Buffers::default();
            rows.map(|a| self.sums::<ALL>(a, a + 1..points, buffers)).collect()
        };
        in_bands(points, band, |above, below| [above, below].concat())
    }

    fn sums<const ALL: bool>(&self, a: usize, others: Range<usize>, buffers: &mut Buffers) -> Sums {
        let (Buffers { doubles, sines }, scale) = (buffers, self.table.scale);
        let row = row_of(&self.table.cells, self.table.points, a);
        let cells = &row[others.start - a - 1..others.end - a - 1];
        let cells = T::as_doubles(cells).unwrap_or_else(|| {
            doubles.resize(cells.len(), 0.0);
            vectorised(
                #[inline(always)]
                || doubles.iter_mut().zip(cells).for_each(|(double, cell)| *double = cell.approx()),
            );
            doubles
        });
        let (chords, scale, curvature) = match self.arc_radius {
            None => (cells, scale, 0.0),
            Some(radius) => {
                f64::write_sines(cells, &(scale / (2.0 * radius)), sines);
                (&sines[..], 2.0 * radius, radius.powi(-2))
            }
        };
        Arch::new().dispatch(Row::<ALL> { model: &self.model, a, others, chords, scale, curvature })
    }

    /// The part of the vector of ones that the eigenvectors do not span.
    pub(crate) fn outside(&self) -> Vec<f64> {
        let mut outside = vec![1.0; self.table.points];
        for pair in &self.spectrum.pairs {
            add_scaled(&mut outside, &-f64::total(&pair.vector), &pair.vector);
        }
        outside
    }

    /// The worst pair in each of the `count` worst rows. `known` holds the rows'
    /// sums if the noise was estimated, and is empty otherwise.
    pub(crate) fn worst_pairs(&self, count: usize, known: &[Sums]) -> Vec<[usize; 2]> {
        let rows = if known.is_empty() { self.rows::<false>() } else { known.to_vec() };
        let mut order: Vec<usize> = (0..rows.len()).collect();
        let worse = |a: &usize, b: &usize| rows[*b].worst.total_cmp(&rows[*a].worst).then(a.cmp(b));
        if count < order.len() {
            order.select_nth_unstable_by(count, worse);
            order.truncate(count);
        }
        order.sort_unstable_by(worse);
        let buffers = &mut Buffers::default();
        let worst_in_row = |a: usize| {
            let mut others = a + 1..self.table.points;
            while others.len() > 1 {
                let middle = others.start + others.len() / 2;
                let halves = [others.start..middle, middle..others.end];
                let [first, second] =
                    halves.clone().map(|half| self.sums::<false>(a, half, buffers).worst);
                others = halves[usize::from(second > first)].clone();
            }
            [a, others.start]
        };
        order.into_iter().map(worst_in_row).collect()
    }

    // ANCHOR: estimate
    /// `stretch` is how much a point's entry of `Hx` grows when it stands 1 off the sphere.
    fn belief(&self, stretch: impl Fn(usize) -> f64) -> (Belief, Vec<Sums>) {
        let Self { table, spectrum, model: Model { freedom, .. }, .. } = self;
        let typed = rounding::typed(table.cells.iter().map(T::approx), table.longest / table.scale)
            * table.scale;
        if table.points == 4 {
            return (Belief::Unknown(Noise { distance: typed, shape: 0.0 }), Vec::new());
        }
        let rows = self.rows::<true>();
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
        let shape_variance =
            share(f64::inner(&outside, &outside) - distance_variance * leaked, per_shape);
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
