//! Passes over a complete table that store nothing for each pair: its prediction and slopes are
//! worked out afresh, eight pairs at a time and on every core.

#![expect(clippy::needless_range_loop, reason = "fixed bounds unroll into registers")]

use std::ops::Range;

use crate::fit::lanes::{Aligned, LANES, Lanes, across, add_times};
use crate::fit::model::{End, Figure, Geometry, Slopes};
use crate::fit::problem::{Observation, Problem};
use crate::measurements::Data;
use crate::real::tasks::in_bands;
use crate::real::{pair_index, row_of, vectorised};
use crate::{Kind, Measurements, Real};

type Reader<'a> = dyn Fn(usize, &mut [f64]) + Sync + 'a;

/// A complete table, whatever its type of number.
pub(super) struct Cells<'a> {
    /// Writes out scaled distances, from a place in the table on.
    read: Box<Reader<'a>>,
    sigmas: Option<&'a [f64]>,
    points: usize,
}

impl<'a> Cells<'a> {
    /// The measurements must be a complete table.
    pub(super) fn new<T: Real>(measurements: &'a Measurements<T>) -> Self {
        let (cells, sigmas) = match measurements.data() {
            Data::Table { cells, sigmas, .. } => (&cells[..], sigmas.as_deref()),
            _ => (&[][..], None),
        };
        let scale = measurements.scale();
        let read = move |first: usize, lengths: &mut [f64]| {
            let cells = lengths.iter_mut().zip(&cells[first..]);
            vectorised(
                #[inline(always)]
                || cells.for_each(|(length, cell)| *length = cell.approx() * scale),
            );
        };
        Self { read: Box::new(read), sigmas, points: measurements.points() }
    }

    /// The scaled distance between two different points.
    pub(super) fn between(&self, a: usize, b: usize) -> f64 {
        let mut length = [0.0];
        (self.read)(pair_index(self.points, a, b), &mut length);
        length[0]
    }

    /// A point's distances, each from its other end.
    pub(super) fn rays(&self, problem: &Problem, point: usize) -> Vec<Observation> {
        let own = |a: usize| self.sigmas.map(|sigmas| sigmas[pair_index(self.points, a, point)]);
        let sigma = |a| own(a).map_or(problem.observations[0].sigma, |it| problem.own_sigma(it));
        let ray =
            |a| Observation { a, b: Some(point), value: self.between(a, point), sigma: sigma(a) };
        (0..self.points).filter(|&a| a != point).map(ray).collect()
    }
}

/// A state, with its points in lanes.
pub(super) struct Layout {
    pub figure: Figure,
    offset: f64,
    ends: Vec<Aligned<[Lanes; 4]>>,
}

impl Layout {
    pub(super) fn new(figure: Figure, offset: Option<f64>) -> Self {
        let entries = |end: &End| [end.place[0], end.place[1], end.height, end.shrink];
        let ends = in_lanes(&figure.ends.iter().map(entries).collect::<Vec<_>>());
        Self { figure, offset: offset.unwrap_or(0.0), ends }
    }

    /// Turns a point's distances to the later ones into their residuals.
    fn subtract_from(&self, a: usize, lengths: &mut [Lanes]) {
        let (near, first) = (&self.figure.ends[a], (a + 1) / LANES);
        specialised(
            self.figure.geometry,
            #[inline(always)]
            |geometry| {
                for (lengths, ends) in lengths[first..].iter_mut().zip(&self.ends[first..]) {
                    let (mut left, ends) = (*lengths, ends.0);
                    for lane in 0..LANES {
                        left[lane] -= geometry.predict(near, &end_in(&ends, lane)) + self.offset;
                    }
                    *lengths = left;
                }
            },
        );
    }
}

/// Weights that fall off beyond `width`, in sigmas, from what a state predicts.
pub(super) struct Softening {
    pub layout: Layout,
    pub width: f64,
}

/// One observation, at the state of a sweep.
pub(super) struct Term {
    pub weight: f64,
    pub residual: f64,
    pub slopes: Slopes,
    /// The slope by the offset, and by a rise of either end over the radius.
    pub by_offset: f64,
    pub by_stretch: f64,
}

/// How the observations are weighted, whichever of them are listed.
#[derive(PartialEq)]
pub(super) struct Weights {
    /// For each point, the later ones whose pair with it has less than its full weight, and that weight.
    lessened: Vec<Vec<(usize, f64)>>,
    of_heights: Vec<f64>,
}

impl Weights {
    pub(super) fn new(problem: &Problem, of_listed: &[f64]) -> Self {
        let mut lessened = vec![Vec::new(); problem.points()];
        for (seen, &weight) in problem.links().iter().zip(of_listed) {
            if let Some(b) = seen.b.filter(|_| weight != seen.sigma.powi(-2)) {
                lessened[seen.a].push((b, weight));
            }
        }
        Self { lessened, of_heights: of_listed[problem.links().len()..].to_vec() }
    }
}

/// Every observation, with its weight and a state.
#[derive(Clone, Copy)]
pub(super) struct Sweep<'a> {
    pub cells: &'a Cells<'a>,
    pub problem: &'a Problem,
    pub weights: &'a Weights,
    pub softening: Option<&'a Softening>,
    pub layout: &'a Layout,
}

/// One point's pairs, by their other ends. Lanes that hold no pair have no weight. It must be
/// filled for rising points, with none skipped.
pub(super) struct Row {
    is_full: bool,
    lengths: Vec<Lanes>,
    weights: Vec<Lanes>,
    residuals: Vec<Lanes>,
}

impl Sweep<'_> {
    /// Adds up what `visit` makes of each observation: `P` sums for each end, and `G` in all. It is
    /// given the `inputs` of the two ends. Unless it `reads` them, the distances are not fetched.
    pub(super) fn run<const M: usize, const P: usize, const G: usize>(
        &self,
        inputs: &[[f64; M]],
        reads: bool,
        visit: impl Fn(&Term, [[f64; M]; 2]) -> ([[f64; P]; 2], [f64; G]) + Sync,
    ) -> (Vec<[f64; P]>, [f64; G]) {
        let (Layout { figure, offset, ends }, others) = (self.layout, in_lanes(inputs));
        let band = |rows: Range<usize>| {
            let (mut row, mut sums) =
                (self.empty_row(), vec![Aligned([[0.0; LANES]; P]); ends.len()]);
            let mut totals = [[0.0; LANES]; G];
            for a in rows {
                self.fill(a, reads, &mut row);
                let (near, own, first) = (&figure.ends[a], inputs[a], (a + 1) / LANES);
                let mut own_sums = [[0.0; LANES]; P];
                specialised(
                    figure.geometry,
                    #[inline(always)]
                    |geometry| {
                        let (mut near_sums, mut all) = ([[0.0; LANES]; P], totals);
                        for chunk in first..ends.len() {
                            let (lengths, weights) = (row.lengths[chunk], row.weights[chunk]);
                            let (ends, others, mut far_sums) =
                                (ends[chunk].0, others[chunk].0, sums[chunk].0);
                            for lane in 0..LANES {
                                let (far, mut other) = (end_in(&ends, lane), [0.0; M]);
                                for m in 0..M {
                                    other[m] = others[m][lane];
                                }
                                let term = Term {
                                    weight: weights[lane],
                                    residual: lengths[lane]
                                        - (geometry.predict(near, &far) + offset),
                                    slopes: geometry.slopes(near, &far),
                                    by_offset: 1.0,
                                    by_stretch: lengths[lane] / 2.0,
                                };
                                let (to_ends, to_all) = visit(&term, [own, other]);
                                for p in 0..P {
                                    near_sums[p][lane] += to_ends[0][p];
                                    far_sums[p][lane] += to_ends[1][p];
                                }
                                for g in 0..G {
                                    all[g][lane] += to_all[g];
                                }
                            }
                            sums[chunk].0 = far_sums;
                        }
                        (own_sums, totals) = (near_sums, all);
                    },
                );
                for p in 0..P {
                    sums[a / LANES].0[p][a % LANES] += across(own_sums[p]);
                }
            }
            (sums, totals)
        };

        let (mut sums, mut totals) = (vec![[0.0; P]; inputs.len()], [0.0; G]);
        for (part, in_all) in in_bands(inputs.len(), |rows| vec![band(rows)], joined) {
            for (point, sums) in sums.iter_mut().enumerate() {
                add_times(
                    sums,
                    1.0,
                    std::array::from_fn(|p| part[point / LANES].0[p][point % LANES]),
                );
            }
            add_times(&mut totals, 1.0, in_all.map(across));
        }
        let heights = &self.problem.observations[self.problem.links().len()..];
        for (seen, &weight) in heights.iter().zip(&self.weights.of_heights) {
            let (residual, slopes) = (-figure.predict(seen), figure.slopes(seen));
            let term = Term { weight, residual, slopes, by_offset: 0.0, by_stretch: 0.0 };
            let ([to_point, _], to_all) = visit(&term, [inputs[seen.a], [0.0; M]]);
            add_times(&mut sums[seen.a], 1.0, to_point);
            add_times(&mut totals, 1.0, to_all);
        }
        (sums, totals)
    }

    /// What `each` collects from every row, in order. It is given the row's point, and its
    /// distances to the later ones, with their weights and their residuals.
    pub(super) fn collect<U: Send>(
        &self,
        each: impl Fn(usize, [&[f64]; 3], &mut Vec<U>) + Sync,
    ) -> Vec<U> {
        let band = |rows: Range<usize>| {
            let (mut row, mut found) = (self.empty_row(), Vec::new());
            rows.for_each(|a| each(a, self.row(a, &mut row), &mut found));
            found
        };
        in_bands(self.problem.points(), band, joined)
    }

    /// A point's distances to the later ones, with their weights and their residuals.
    pub(super) fn row<'r>(&self, a: usize, row: &'r mut Row) -> [&'r [f64]; 3] {
        self.fill(a, true, row);
        row.find_residuals(a, self.layout);
        [&row.lengths, &row.weights, &row.residuals]
            .map(|lanes| &lanes.as_flattened()[a + 1..self.problem.points()])
    }

    pub(super) fn empty_row(&self) -> Row {
        let zeros = || vec![[0.0; LANES]; self.layout.ends.len()];
        Row { is_full: false, lengths: zeros(), weights: zeros(), residuals: zeros() }
    }

    fn fill(&self, a: usize, reads: bool, row: &mut Row) {
        let (problem, points) = (self.problem, self.problem.points());
        if reads || self.softening.is_some() {
            let lengths = &mut row.lengths.as_flattened_mut()[a + 1..points];
            (self.cells.read)(pair_index(points, a, a + 1), lengths);
        }
        let weights = row.weights.as_flattened_mut();
        weights[a] = 0.0;
        match self.cells.sigmas {
            // The row before has left its weights in place, if they were all full.
            None if row.is_full => {}
            None => weights[a + 1..points].fill(problem.observations[0].sigma.powi(-2)),
            Some(sigmas) => (weights[a + 1..].iter_mut().zip(row_of(sigmas, points, a)))
                .for_each(|(weight, &sigma)| *weight = problem.own_sigma(sigma).powi(-2)),
        }
        self.weights.lessened[a].iter().for_each(|&(b, weight)| weights[b] = weight);
        row.is_full = self.weights.lessened[a].is_empty() && self.softening.is_none();
        if let Some(Softening { layout, width }) = self.softening {
            row.find_residuals(a, layout);
            let weights = row.weights.as_flattened_mut()[a + 1..].iter_mut();
            let pairs = weights.zip(&row.residuals.as_flattened()[a + 1..]);
            let steepness = width.powi(-2);
            vectorised(
                #[inline(always)]
                || pairs.for_each(|(w, r)| *w /= (1.0 + *w * r * r * steepness).sqrt()),
            );
        }
    }
}

impl Row {
    fn find_residuals(&mut self, a: usize, layout: &Layout) {
        let first = (a + 1) / LANES;
        self.residuals[first..].copy_from_slice(&self.lengths[first..]);
        layout.subtract_from(a, &mut self.residuals);
    }
}

/// Runs `work` on the widest instructions, compiled for this one kind of distance and of surface.
#[inline(always)]
fn specialised(geometry: Geometry, mut work: impl FnMut(Geometry)) {
    vectorised(
        #[inline(always)]
        || match (geometry.kind, geometry.is_rough) {
            (Kind::Chord, false) => work(geometry.of(Kind::Chord, false)),
            (Kind::Chord, true) => work(geometry.of(Kind::Chord, true)),
            (Kind::Arc, false) => work(geometry.of(Kind::Arc, false)),
            (Kind::Arc, true) => work(geometry.of(Kind::Arc, true)),
        },
    );
}

/// The lanes beyond the last point repeat it.
fn in_lanes<const K: usize>(points: &[[f64; K]]) -> Vec<Aligned<[Lanes; K]>> {
    let lanes = |some: &[[f64; K]]| {
        std::array::from_fn(|k| std::array::from_fn(|lane| some[lane.min(some.len() - 1)][k]))
    };
    points.chunks(LANES).map(lanes).map(Aligned).collect()
}

#[inline(always)]
fn end_in([x, y, height, shrink]: &[Lanes; 4], lane: usize) -> End {
    End { place: [x[lane], y[lane]], height: height[lane], shrink: shrink[lane] }
}

fn joined<U>(mut first: Vec<U>, rest: Vec<U>) -> Vec<U> {
    first.extend(rest);
    first
}
