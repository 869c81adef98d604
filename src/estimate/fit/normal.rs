//! The normal equations, on faer's dense or sparse Cholesky. The radius touches
//! every observation, so it is kept out of the matrix and eliminated by hand.

use faer::linalg::solvers::{self, Solve};
use faer::sparse::linalg::solvers as sparse;
use faer::sparse::{Argsort, Pair, SparseColMat, SymbolicSparseColMat};
use faer::{Mat, MatMut, Side};

use super::model::Slopes;
use super::problem::Problem;
use crate::Error;
use crate::real::{Field, dot};

/// The least damping. Turning the whole network changes nothing, and nor does
/// flexing a loose part; this fixes both without a choice of anchor points.
pub(super) const RIDGE: f64 = 1e-10;

/// Sparse factors pay from this many points, when at most this share of the pairs is measured.
const SPARSE_POINTS: usize = 100;
const SPARSE_SHARE: f64 = 0.1;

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
    Dense(solvers::Llt<f64>),
    Sparse(sparse::Llt<usize, f64>),
}

impl<'a> System<'a> {
    pub(super) fn new(problem: &'a Problem) -> Result<Self, Error> {
        let mut system = Self { problem, pattern: None };
        let points = problem.points();
        if points >= SPARSE_POINTS
            && (problem.links as f64) < SPARSE_SHARE * (points * points / 2) as f64
        {
            let size = system.size();
            let mut places = Vec::new();
            system.entries(
                |_, _, _| 0.0,
                &vec![0.0; size],
                |row, col, _| places.push(Pair { row, col }),
            );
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

    /// The unknowns that an observation touches, each with its end and its axis.
    pub(super) fn unknowns(
        &self,
        observation: usize,
    ) -> impl Iterator<Item = (usize, [usize; 2])> + Clone + use<> {
        let (seen, width) =
            (self.problem.observations[observation], self.problem.unknowns_per_point());
        (0..width * (1 + usize::from(seen.b.is_some()))).map(move |k| match seen.b {
            Some(b) if k >= width => (b * width + k - width, [1, k - width]),
            _ => (seen.a * width + k, [0, k]),
        })
    }

    /// Visits the terms of the lower triangle, always in the same order.
    fn entries(
        &self,
        term: impl Fn(usize, [usize; 2], [usize; 2]) -> f64,
        diagonal: &[f64],
        mut visit: impl FnMut(usize, usize, f64),
    ) {
        for observation in 0..self.problem.observations.len() {
            let unknowns = self.unknowns(observation);
            for (row, first) in unknowns.clone() {
                for (col, second) in unknowns.clone().filter(|&(col, _)| col <= row) {
                    visit(row, col, term(observation, first, second));
                }
            }
        }
        diagonal.iter().enumerate().for_each(|(k, &value)| visit(k, k, value));
    }

    /// `Jᵀ·values` over the points' unknowns.
    pub(super) fn gather<T: Field>(
        &self,
        slopes: &[Slopes<T>],
        values: impl Iterator<Item = T>,
    ) -> Vec<T> {
        let mut total = vec![slopes[0].bend.int(0); self.size()];
        for (observation, (slopes, value)) in slopes.iter().zip(values).enumerate() {
            for (unknown, [end, axis]) in self.unknowns(observation) {
                total[unknown] = value.clone() * &slopes.ends[end][axis] + &total[unknown];
            }
        }
        total
    }

    /// `None` if the matrix is not positive definite at this damping.
    pub(super) fn factor(
        &'a self,
        slopes: &'a [Slopes],
        weights: &'a [f64],
        damping: f64,
    ) -> Option<Normal<'a>> {
        let stiffness = self.stiffness(slopes, weights);
        let diagonal: Vec<f64> = stiffness.iter().map(|stiffness| damping * stiffness).collect();
        let term = |k: usize, [end, axis]: [usize; 2], [other_end, other_axis]: [usize; 2]| {
            weights[k] * slopes[k].ends[end][axis] * slopes[k].ends[other_end][other_axis]
        };
        let factor = match &self.pattern {
            None => {
                let mut matrix = Mat::<f64>::zeros(self.size(), self.size());
                self.entries(term, &diagonal, |row, col, value| matrix[(row, col)] += value);
                Factor::Dense(matrix.llt(Side::Lower).ok()?)
            }
            Some(Pattern { shape, order, symbolic }) => {
                let mut values = Vec::new();
                self.entries(term, &diagonal, |_, _, value| values.push(value));
                let matrix = SparseColMat::new_from_argsort(shape.clone(), order, &values).ok()?;
                Factor::Sparse(
                    sparse::Llt::try_new_with_symbolic(
                        symbolic.clone(),
                        matrix.as_ref(),
                        Side::Lower,
                    )
                    .ok()?,
                )
            }
        };
        let mut normal = Normal {
            system: self,
            slopes,
            weights,
            factor,
            follow: vec![0.0; self.size()],
            reduced: slopes.iter().map(|slopes| slopes.bend).collect(),
            drag: 0.0,
        };
        let whole = normal.information();
        normal.eliminate_points();
        let held: f64 = normal
            .follow
            .iter()
            .zip(&stiffness)
            .map(|(step, stiffness)| step * step * stiffness)
            .sum();
        normal.drag = (damping - RIDGE) * held + whole * f64::EPSILON * RIDGE;
        Some(normal)
    }

    /// The size of each point's diagonal block, which scales its damping.
    fn stiffness(&self, slopes: &[Slopes], weights: &[f64]) -> Vec<f64> {
        let mut points = vec![0.0; self.problem.points()];
        for ((seen, slopes), weight) in self.problem.observations.iter().zip(slopes).zip(weights) {
            for (point, end) in seen.b.into_iter().flat_map(|b| [seen.a, b]).zip(&slopes.ends) {
                points[point] += weight * dot(end, end);
            }
        }
        // A point whose links have all been dropped must still be held.
        let least = points.iter().sum::<f64>() / points.len() as f64 * RIDGE.sqrt();
        let width = self.problem.unknowns_per_point();
        (0..self.size()).map(|unknown| points[unknown / width].max(least)).collect()
    }
}

/// The factored equations at one state.
pub(super) struct Normal<'a> {
    pub system: &'a System<'a>,
    pub slopes: &'a [Slopes],
    pub weights: &'a [f64],
    factor: Factor,
    /// The move of the points that best imitates a unit bend.
    follow: Vec<f64>,
    /// What a unit bend does to each observation that no such move can undo.
    pub reduced: Vec<f64>,
    /// The damping's resistance to a bend.
    drag: f64,
}

impl Normal<'_> {
    pub(super) fn solve_columns(&self, columns: MatMut<'_, f64>) {
        match &self.factor {
            Factor::Dense(factor) => factor.solve_in_place(columns),
            Factor::Sparse(factor) => factor.solve_in_place(columns),
        }
    }

    fn solve(&self, mut right: Vec<f64>) -> Vec<f64> {
        self.solve_columns(MatMut::from_column_major_slice_mut(&mut right, self.system.size(), 1));
        right
    }

    /// Takes off `values` what a move of the points can explain, and returns that move.
    pub(super) fn absorb(&self, values: &mut [f64]) -> Vec<f64> {
        let weighted = values.iter().zip(self.weights).map(|(value, weight)| value * weight);
        let moves = self.solve(self.system.gather(self.slopes, weighted));
        for (observation, (value, slopes)) in values.iter_mut().zip(self.slopes).enumerate() {
            let unknowns = self.system.unknowns(observation);
            *value -= unknowns
                .map(|(unknown, [end, axis])| slopes.ends[end][axis] * moves[unknown])
                .sum::<f64>();
        }
        moves
    }

    /// Done again, it removes the ridge's small share of `reduced`.
    pub(super) fn eliminate_points(&mut self) {
        let mut reduced = std::mem::take(&mut self.reduced);
        let moves = self.absorb(&mut reduced);
        self.follow.iter_mut().zip(moves).for_each(|(follow, step)| *follow += step);
        self.reduced = reduced;
    }

    /// The Fisher information on the bend: one over the relative variance of the radius.
    pub(super) fn information(&self) -> f64 {
        self.reduced
            .iter()
            .zip(self.weights)
            .map(|(reduced, weight)| weight * reduced * reduced)
            .sum()
    }

    /// The bend that the gradient asks for.
    pub(super) fn bend(&self, by_points: &[f64], by_bend: f64) -> f64 {
        (by_bend - dot(&self.follow, by_points)) / (self.information() + self.drag)
    }

    /// The move of the points that goes with `bend`.
    pub(super) fn moves(&self, by_points: &[f64], bend: f64) -> Vec<f64> {
        let alone = self.solve(by_points.to_vec());
        alone.iter().zip(&self.follow).map(|(alone, follow)| alone - bend * follow).collect()
    }
}
