//! The normal equations, on faer's dense or sparse Cholesky. The bend touches
//! every observation, so it is kept out of the matrix and eliminated by hand.

use faer::linalg::solvers::{self, Solve};
use faer::sparse::linalg::solvers as sparse;
use faer::sparse::{Argsort, Pair, SparseColMat, SymbolicSparseColMat};
use faer::{MatMut, MatRef, Side};

use super::descent::RIDGE;
use super::model::Slopes;
use super::problem::Problem;
use crate::real::{add_scaled, dot};
use crate::{Error, Real};

/// Sparse factors pay from this many points, when at most this share of the pairs is measured.
const SPARSE_POINTS: usize = 100;
const SPARSE_SHARE: f64 = 0.1;

/// The derivatives of every observation.
pub(super) struct Jacobian<T = f64> {
    pub slopes: Vec<Slopes<T>>,
    /// Whether the offset is free. Every distance then has a slope of 1 by it.
    pub offset: bool,
}

/// A problem, with the ordering of its matrix if that is sparse.
#[derive(Clone)]
pub(super) struct System<'a> {
    pub problem: &'a Problem,
    pattern: Option<Pattern>,
}

#[derive(Clone)]
struct Pattern {
    shape: SymbolicSparseColMat<usize>,
    order: Argsort<usize>,
    symbolic: sparse::SymbolicLlt<usize>,
}

enum Factor {
    Dense(solvers::Llt<f64>),
    Sparse(sparse::Llt<usize, f64>),
}

impl<'a> System<'a> {
    pub(super) fn new(problem: &'a Problem) -> Result<Self, Error> {
        let mut system = Self { problem, pattern: None };
        let points = problem.points();
        if points >= SPARSE_POINTS
            && (problem.links().len() as f64) < SPARSE_SHARE * (points * points / 2) as f64
        {
            let size = system.size();
            let mut places = Vec::new();
            let slopes =
                vec![Slopes { ends: [[0.0; 3]; 2], bend: 0.0 }; problem.observations.len()];
            let level = Jacobian { slopes, offset: false };
            system.entries(&level, &problem.weights(), 0.0, |row, col, _| {
                places.push(Pair { row, col })
            });
            let pattern = || {
                let (shape, order) =
                    SymbolicSparseColMat::try_new_from_indices(size, size, &places).ok()?;
                let symbolic = sparse::SymbolicLlt::try_new(shape.as_ref(), Side::Lower).ok()?;
                Some(Pattern { shape, order, symbolic })
            };
            system.pattern = Some(pattern().ok_or_else(|| {
                Error::NotComputed(
                    "the network is too large for memory; leave some points out".into(),
                )
            })?);
        }
        Ok(system)
    }

    /// The points' unknowns, and last the offset. Where that is not free, nothing touches it.
    pub(super) fn size(&self) -> usize {
        self.problem.points() * self.problem.unknowns_per_point() + 1
    }

    /// Visits the terms of the lower triangle, always in the same order.
    fn entries(
        &self,
        jacobian: &Jacobian,
        weights: &[f64],
        damping: f64,
        visit: impl FnMut(usize, usize, f64),
    ) {
        match self.problem.unknowns_per_point() {
            2 => self.blocks::<2>(jacobian, weights, damping, visit),
            _ => self.blocks::<3>(jacobian, weights, damping, visit),
        }
    }

    #[expect(clippy::needless_range_loop, reason = "fixed bounds unroll into registers")]
    fn blocks<const W: usize>(
        &self,
        Jacobian { slopes, offset }: &Jacobian,
        weights: &[f64],
        damping: f64,
        mut visit: impl FnMut(usize, usize, f64),
    ) {
        let mut own = vec![[[0.0; W]; W]; self.problem.points()];
        for ((seen, slopes), weight) in self.problem.observations.iter().zip(slopes).zip(weights) {
            let [near, far] = slopes.ends;
            for i in 0..W {
                for j in 0..W {
                    own[seen.a][i][j] += weight * near[i] * near[j];
                    if let Some(b) = seen.b {
                        own[b][i][j] += weight * far[i] * far[j];
                        visit(b * W + j, seen.a * W + i, weight * near[i] * far[j]);
                    }
                }
            }
        }
        let last = self.size() - 1;
        let of_links =
            (0..weights.len()).map(|k| weights[k] * f64::from(k < self.problem.links().len()));
        let edge = match offset {
            true => self.gather_slopes(slopes, of_links, true),
            false => (0..=last).map(|k| f64::from(k == last)).collect(),
        };
        for (col, value) in edge.into_iter().enumerate() {
            visit(last, col, if col == last { value * (1.0 + damping) } else { value });
        }
        // A point is damped by its stiffness along the surface. One whose links have all been
        // dropped must still be held.
        let stiffness = |block: &[[f64; W]; W]| block[0][0] + block[1][1];
        let least = own.iter().map(stiffness).sum::<f64>() / own.len() as f64 * RIDGE.sqrt();
        for (point, block) in own.iter().enumerate() {
            let drag = damping * stiffness(block).max(least);
            for i in 0..W {
                for j in i..W {
                    visit(point * W + j, point * W + i, block[i][j] + drag * f64::from(i == j));
                }
            }
        }
    }

    /// `Jᵀ·values`, for every unknown but the bend.
    pub(super) fn gather<T: Real>(
        &self,
        jacobian: &Jacobian<T>,
        values: impl Iterator<Item = T>,
    ) -> Vec<T> {
        self.gather_slopes(&jacobian.slopes, values, jacobian.offset)
    }

    fn gather_slopes<T: Real>(
        &self,
        slopes: &[Slopes<T>],
        values: impl Iterator<Item = T>,
        offset: bool,
    ) -> Vec<T> {
        let zero = slopes[0].bend.int(0);
        let mut of_links = zero.clone();
        let mut totals = vec![[0; 3].map(|_| zero.clone()); self.problem.points()];
        for ((seen, slopes), value) in self.problem.observations.iter().zip(slopes).zip(values) {
            add_scaled(&mut totals[seen.a], &value, &slopes.ends[0]);
            if let Some(b) = seen.b {
                add_scaled(&mut totals[b], &value, &slopes.ends[1]);
                of_links += value;
            }
        }
        let width = self.problem.unknowns_per_point();
        let by_points = totals.into_iter().flat_map(|total| total.into_iter().take(width));
        by_points.chain([if offset { of_links } else { zero }]).collect()
    }

    /// `None` if the matrix is not positive definite at this damping.
    pub(super) fn factor(
        &'a self,
        jacobian: &'a Jacobian,
        weights: &'a [f64],
        damping: f64,
    ) -> Option<Normal<'a>> {
        let size = self.size();
        let factor = match &self.pattern {
            None => {
                let mut cells = vec![0.0; size * size];
                self.entries(jacobian, weights, damping, |row, col, value| {
                    cells[col * size + row] += value
                });
                Factor::Dense(
                    MatRef::from_column_major_slice(&cells, size, size).llt(Side::Lower).ok()?,
                )
            }
            Some(Pattern { shape, order, symbolic }) => {
                let mut values = Vec::new();
                self.entries(jacobian, weights, damping, |_, _, value| values.push(value));
                let matrix = SparseColMat::new_from_argsort(shape.clone(), order, &values).ok()?;
                let factor = sparse::Llt::try_new_with_symbolic(
                    symbolic.clone(),
                    matrix.as_ref(),
                    Side::Lower,
                );
                Factor::Sparse(factor.ok()?)
            }
        };
        Some(Normal { system: self, jacobian, weights, factor })
    }
}

/// The factored equations of the points, at one state.
pub(super) struct Normal<'a> {
    pub system: &'a System<'a>,
    pub jacobian: &'a Jacobian,
    pub weights: &'a [f64],
    factor: Factor,
}

/// The solution of the equations.
pub(super) struct Move {
    pub points: Vec<f64>,
    pub bend: f64,
    pub information: f64,
}

impl Normal<'_> {
    /// An observation's row of `J`: each unknown that it touches, with its slope.
    pub(super) fn row(&self, observation: usize) -> impl Iterator<Item = (usize, f64)> + Clone {
        let problem = self.system.problem;
        let (seen, width) = (problem.observations[observation], problem.unknowns_per_point());
        let ends = [Some(seen.a), seen.b]
            .into_iter()
            .flatten()
            .zip(&self.jacobian.slopes[observation].ends);
        ends.flat_map(move |(point, end)| (point * width..).zip(end[..width].iter().copied()))
            .chain(seen.b.filter(|_| self.jacobian.offset).map(|_| (self.system.size() - 1, 1.0)))
    }

    /// Solves for each of the vectors that lie end to end in `block`.
    pub(super) fn solve(&self, block: &mut [f64]) {
        let (size, count) = (self.system.size(), block.len() / self.system.size());
        let columns = MatMut::from_column_major_slice_mut(block, size, count);
        match &self.factor {
            Factor::Dense(factor) => factor.solve_in_place(columns),
            Factor::Sparse(factor) => factor.solve_in_place(columns),
        }
    }

    /// The sum of the weighted squares of `values`.
    pub(super) fn cost_of(&self, values: impl Iterator<Item = f64>) -> f64 {
        values.zip(self.weights).map(|(value, weight)| weight * value * value).sum()
    }

    /// The move that a gradient asks for. `choose` turns the bend that it asks for into that made.
    pub(super) fn answer(
        &self,
        by_points: &[f64],
        by_bend: f64,
        choose: impl Fn(f64) -> f64,
    ) -> Move {
        let bends = || self.jacobian.slopes.iter().map(|slopes| slopes.bend);
        let pulls = bends().zip(self.weights).map(|(slope, weight)| slope * weight);
        let coupling = self.system.gather(self.jacobian, pulls);
        let mut block = [by_points, &coupling].concat();
        self.solve(&mut block);
        // `follow` is the move of the points that best imitates a unit bend.
        let (alone, follow) = block.split_at(by_points.len());
        let whole = self.cost_of(bends());
        let information = (whole - dot(follow, &coupling)).max(whole * f64::EPSILON);
        let bend = choose((by_bend - dot(follow, by_points)) / information.max(f64::MIN_POSITIVE));
        let points = alone.iter().zip(follow).map(|(alone, follow)| alone - bend * follow);
        Move { points: points.collect(), bend, information }
    }

    /// Takes off `values` what a move of the points can explain.
    pub(super) fn absorb(&self, values: &mut [f64]) {
        let weighted = values.iter().zip(self.weights).map(|(value, weight)| value * weight);
        let mut moves = self.system.gather(self.jacobian, weighted);
        self.solve(&mut moves);
        let width = self.system.problem.unknowns_per_point();
        let offset = moves[moves.len() - 1];
        let along = |point: usize, end: &[f64; 3]| dot(&moves[point * width..][..width], end);
        for ((value, slopes), seen) in
            values.iter_mut().zip(&self.jacobian.slopes).zip(&self.system.problem.observations)
        {
            *value -= along(seen.a, &slopes.ends[0])
                + seen.b.map_or(0.0, |b| along(b, &slopes.ends[1]) + offset);
        }
    }
}
