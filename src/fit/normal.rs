//! The normal equations, on faer's dense or sparse Cholesky. The bend touches
//! every observation, so it is kept out of the matrix and eliminated by hand.

use std::cell::OnceCell;
use std::rc::Rc;

use faer::linalg::solvers::Solve;
use faer::sparse::linalg::solvers as sparse;
use faer::sparse::{Argsort, Pair, SparseColMat, SymbolicSparseColMat};
use faer::{MatMut, Side};

use super::cholesky::Dense;
use super::descent::RIDGE;
use super::lanes::add_times;
use super::model::Slopes;
use super::problem::Problem;
use crate::real::{add_scaled, dot, vectorised};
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
pub(super) struct System<'a> {
    pub problem: &'a Problem,
    pattern: Option<Pattern>,
}

struct Pattern {
    shape: SymbolicSparseColMat<usize>,
    order: Argsort<usize>,
    symbolic: sparse::SymbolicLlt<usize>,
}

enum Factor {
    Dense(Dense),
    Sparse(sparse::Llt<usize, f64>),
}

/// What the damping adds to each point's diagonal, from its stiffness along the surface. One whose
/// links have all been dropped must still be held.
pub(super) fn drags(
    stiffnesses: impl ExactSizeIterator<Item = f64> + Clone,
    damping: f64,
) -> Vec<f64> {
    let least = stiffnesses.clone().sum::<f64>() / stiffnesses.len() as f64 * RIDGE.sqrt();
    stiffnesses.map(|stiffness| damping * stiffness.max(least)).collect()
}

impl<'a> System<'a> {
    pub(super) fn dense(problem: &'a Problem) -> Self {
        Self { problem, pattern: None }
    }

    pub(super) fn new(problem: &'a Problem) -> Result<Self, Error> {
        let mut system = Self::dense(problem);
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
        let drags = drags(own.iter().map(|block| block[0][0] + block[1][1]), damping);
        for (point, (block, drag)) in own.iter().zip(drags).enumerate() {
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
        let (mut totals, width) = (vec![zero; self.size()], self.problem.unknowns_per_point());
        for ((seen, slopes), value) in self.problem.observations.iter().zip(slopes).zip(values) {
            let mut add = |point: usize, end: &[T; 3]| {
                (0..width).for_each(|k| totals[point * width + k] += end[k].clone() * &value);
            };
            add(seen.a, &slopes.ends[0]);
            if let Some(b) = seen.b {
                add(b, &slopes.ends[1]);
                of_links += value;
            }
        }
        if offset {
            totals[self.size() - 1] = of_links;
        }
        totals
    }

    /// `None` if the matrix is not positive definite at this damping.
    pub(super) fn factor(
        self: &Rc<Self>,
        jacobian: Rc<Jacobian>,
        weights: &Rc<[f64]>,
        damping: f64,
    ) -> Option<Normal<'a>> {
        let size = self.size();
        let factor = match &self.pattern {
            None => {
                let mut matrix = Dense::zero(size);
                self.entries(&jacobian, weights, damping, |row, col, value| {
                    matrix.add(row, col, value)
                });
                Factor::Dense(matrix.factored()?)
            }
            Some(Pattern { shape, order, symbolic }) => {
                let mut values = Vec::new();
                self.entries(&jacobian, weights, damping, |_, _, value| values.push(value));
                let matrix = SparseColMat::new_from_argsort(shape.clone(), order, &values).ok()?;
                let factor = sparse::Llt::try_new_with_symbolic(
                    symbolic.clone(),
                    matrix.as_ref(),
                    Side::Lower,
                );
                Factor::Sparse(factor.ok()?)
            }
        };
        let (system, weights) = (self.clone(), weights.clone());
        Some(Normal { system, jacobian, weights, damping, factor, bending: OnceCell::new() })
    }
}

/// The factored equations of the points, at one state.
pub(super) struct Normal<'a> {
    pub system: Rc<System<'a>>,
    pub jacobian: Rc<Jacobian>,
    pub weights: Rc<[f64]>,
    pub damping: f64,
    factor: Factor,
    bending: OnceCell<Bending>,
}

pub(super) struct Bending {
    /// The move of the points that best imitates a unit bend.
    follow: Vec<f64>,
    pub information: f64,
}

/// The solution of the equations.
pub(super) struct Move {
    pub points: Vec<f64>,
    pub bend: f64,
}

impl Normal<'_> {
    /// An observation's row of `J`: each unknown that it may touch, with its slope.
    #[inline(always)]
    pub(super) fn row(&self, observation: usize) -> [(usize, f64); 7] {
        let problem = self.system.problem;
        let (seen, width) = (problem.observations[observation], problem.unknowns_per_point());
        let [[ax, ay, ah], [bx, by, bh]] = self.jacobian.slopes[observation].ends;
        let (a, b) = (seen.a * width, seen.b.unwrap_or(seen.a) * width);
        let offset = (self.system.size() - 1, f64::from(self.jacobian.offset && seen.b.is_some()));
        [(a, ax), (a + 1, ay), (b, bx), (b + 1, by), (a + 2, ah), (b + 2, bh), offset]
    }

    /// How many of a row's entries can be other than zero.
    pub(super) fn row_length(&self) -> usize {
        if self.jacobian.offset { 7 } else { 2 * self.system.problem.unknowns_per_point() }
    }

    /// Solves for each column.
    pub(super) fn solve(&self, columns: MatMut<'_, f64>) {
        match &self.factor {
            Factor::Dense(factor) => factor.solve(columns),
            Factor::Sparse(factor) => factor.solve_in_place(columns),
        }
    }

    /// The sum of the weighted squares of `values`.
    pub(super) fn cost_of(&self, values: impl Iterator<Item = f64>) -> f64 {
        values.zip(&*self.weights).map(|(value, weight)| weight * value * value).sum()
    }

    pub(super) fn bending(&self) -> &Bending {
        self.bending.get_or_init(|| {
            let bends = || self.jacobian.slopes.iter().map(|slopes| slopes.bend);
            let pulls = bends().zip(&*self.weights).map(|(slope, weight)| slope * weight);
            let coupling = self.system.gather(&self.jacobian, pulls);
            let (follow, whole) = (self.held(&coupling).points, self.cost_of(bends()));
            let information = (whole - dot(&follow, &coupling)).max(whole * f64::EPSILON);
            Bending { follow, information }
        })
    }

    /// The move that a gradient asks for, with the bend as it is.
    pub(super) fn held(&self, by_points: &[f64]) -> Move {
        let mut points = by_points.to_vec();
        self.solve(MatMut::from_column_major_slice_mut(&mut points, by_points.len(), 1));
        Move { points, bend: 0.0 }
    }

    /// The same with the bend free. `choose` turns the bend that it asks for into that made.
    pub(super) fn answer(
        &self,
        by_points: &[f64],
        by_bend: f64,
        choose: impl Fn(f64) -> f64,
    ) -> Move {
        let (Bending { follow, information }, mut points) =
            (self.bending(), self.held(by_points).points);
        let bend = choose((by_bend - dot(follow, by_points)) / information.max(f64::MIN_POSITIVE));
        add_scaled(&mut points, &-bend, follow);
        Move { points, bend }
    }

    /// Takes off `values` what a move of the points can explain, for `K` sets of them at once.
    pub(super) fn absorb<const K: usize>(&self, values: &mut [[f64; K]]) {
        let (size, length) = (self.system.size(), self.row_length());
        let mut moves = vec![[0.0; K]; size];
        vectorised(
            #[inline(always)]
            || {
                for (observation, (&value, weight)) in values.iter().zip(&*self.weights).enumerate()
                {
                    for &(unknown, slope) in &self.row(observation)[..length] {
                        add_times(&mut moves[unknown], slope * weight, value);
                    }
                }
            },
        );
        self.solve(MatMut::from_row_major_slice_mut(moves.as_flattened_mut(), size, K));
        vectorised(
            #[inline(always)]
            || {
                for (observation, value) in values.iter_mut().enumerate() {
                    let mut left = *value;
                    for &(unknown, slope) in &self.row(observation)[..length] {
                        add_times(&mut left, -slope, moves[unknown]);
                    }
                    *value = left;
                }
            },
        );
    }
}
