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
            let level = vec![Slopes { ends: [[0.0; 3]; 2], bend: 0.0 }; problem.observations.len()];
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

    pub(super) fn size(&self) -> usize {
        self.problem.points() * self.problem.unknowns_per_point()
    }

    /// An observation's row of `J`: each unknown that it touches, with its slope.
    pub(super) fn row<'s>(
        &self,
        observation: usize,
        slopes: &'s Slopes,
    ) -> impl Iterator<Item = (usize, f64)> + Clone + use<'s> {
        let (seen, width) =
            (self.problem.observations[observation], self.problem.unknowns_per_point());
        let ends = [Some(seen.a), seen.b].into_iter().flatten().zip(&slopes.ends);
        ends.flat_map(move |(point, end)| (point * width..).zip(end[..width].iter().copied()))
    }

    /// Visits the terms of the lower triangle, always in the same order.
    fn entries(
        &self,
        slopes: &[Slopes],
        weights: &[f64],
        damping: f64,
        visit: impl FnMut(usize, usize, f64),
    ) {
        match self.problem.unknowns_per_point() {
            2 => self.blocks::<2>(slopes, weights, damping, visit),
            _ => self.blocks::<3>(slopes, weights, damping, visit),
        }
    }

    #[expect(clippy::needless_range_loop, reason = "fixed bounds unroll into registers")]
    fn blocks<const W: usize>(
        &self,
        slopes: &[Slopes],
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

    /// `Jᵀ·values` over the points' unknowns.
    pub(super) fn gather<T: Real>(
        &self,
        slopes: &[Slopes<T>],
        values: impl Iterator<Item = T>,
    ) -> Vec<T> {
        let zero = slopes[0].bend.int(0);
        let mut totals = vec![[0; 3].map(|_| zero.clone()); self.problem.points()];
        for ((seen, slopes), value) in self.problem.observations.iter().zip(slopes).zip(values) {
            add_scaled(&mut totals[seen.a], &value, &slopes.ends[0]);
            if let Some(b) = seen.b {
                add_scaled(&mut totals[b], &value, &slopes.ends[1]);
            }
        }
        let width = self.problem.unknowns_per_point();
        totals.into_iter().flat_map(|total| total.into_iter().take(width)).collect()
    }

    /// `None` if the matrix is not positive definite at this damping.
    pub(super) fn factor(
        &'a self,
        slopes: &'a [Slopes],
        weights: &'a [f64],
        damping: f64,
    ) -> Option<Normal<'a>> {
        let size = self.size();
        let factor = match &self.pattern {
            None => {
                let mut cells = vec![0.0; size * size];
                self.entries(slopes, weights, damping, |row, col, value| {
                    cells[col * size + row] += value
                });
                Factor::Dense(
                    MatRef::from_column_major_slice(&cells, size, size).llt(Side::Lower).ok()?,
                )
            }
            Some(Pattern { shape, order, symbolic }) => {
                let mut values = Vec::new();
                self.entries(slopes, weights, damping, |_, _, value| values.push(value));
                let matrix = SparseColMat::new_from_argsort(shape.clone(), order, &values).ok()?;
                let factor = sparse::Llt::try_new_with_symbolic(
                    symbolic.clone(),
                    matrix.as_ref(),
                    Side::Lower,
                );
                Factor::Sparse(factor.ok()?)
            }
        };
        Some(Normal { system: self, slopes, weights, factor })
    }
}

/// The factored equations of the points, at one state.
pub(super) struct Normal<'a> {
    pub system: &'a System<'a>,
    pub slopes: &'a [Slopes],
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
        let bends = || self.slopes.iter().map(|slopes| slopes.bend);
        let pulls = bends().zip(self.weights).map(|(slope, weight)| slope * weight);
        let coupling = self.system.gather(self.slopes, pulls);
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
        let mut moves = self.system.gather(self.slopes, weighted);
        self.solve(&mut moves);
        let width = self.system.problem.unknowns_per_point();
        let along = |point: usize, end: &[f64; 3]| dot(&moves[point * width..][..width], end);
        for ((value, slopes), seen) in
            values.iter_mut().zip(self.slopes).zip(&self.system.problem.observations)
        {
            *value -=
                along(seen.a, &slopes.ends[0]) + seen.b.map_or(0.0, |b| along(b, &slopes.ends[1]));
        }
    }
}
