//! The normal equations of a complete table, solved by conjugate gradients and never formed.
//!
//! Each point is held by all the others, so its own block of the matrix nearly fixes it. With those
//! blocks as the preconditioner a solve takes five to ten passes, however many points there are.

use std::cell::OnceCell;

use super::sweep::{Sweep, Term};
use crate::fit::descent::RIDGE;
use crate::fit::normal::drags;
use crate::real::geometry::cross;
use crate::real::{Backend, add_scaled, dot};

/// Two clusters take twenty passes, and a circle a hundred.
const MOST_PASSES: usize = 300;

/// Three for each point, and last the offset. One that is not free stays at zero.
pub(super) type Unknowns = Vec<f64>;

/// What one pass finds at a state.
pub(super) struct Equations {
    pub cost: f64,
    has_offset: bool,
    /// Each point's own block, and the offset's.
    blocks: Vec<[[f64; 3]; 3]>,
    of_offset: f64,
    /// `JᵀW·r`.
    pub gradient: Unknowns,
    pub by_bend: f64,
    /// The cost of a unit bend with the points fixed.
    pub whole_bend: f64,
    /// For each point, `ZᵀW·r` and the diagonal of `ZᵀWZ`, where `Z` stretches its distances.
    pub stretches: Vec<[f64; 2]>,
    /// What later passes found of a unit bend there: roughly with its cost, and in full.
    pub bend_for_step: OnceCell<(Column, f64)>,
    pub bend_in_full: OnceCell<Bend>,
}

/// What a unit bend does that no move of the points can undo.
pub(super) struct Bend {
    pub reduced: Column,
    pub products: Products,
    /// `None` if the points can undo any.
    pub variance: Option<f64>,
}

/// A value for every observation, as a sum of the model's own columns.
#[derive(Clone)]
pub(super) struct Column {
    pub bend: f64,
    pub offset: f64,
    pub stretches: Vec<f64>,
    /// The move of the points that is taken off.
    pub absorbed: Unknowns,
}

/// A column's weighted products with itself and with the others.
#[derive(Clone)]
pub(super) struct Products {
    pub cost: f64,
    pub by_unknowns: Unknowns,
    pub by_bend: f64,
    pub by_stretches: Vec<f64>,
}

impl Column {
    pub(super) fn zero(points: usize) -> Self {
        let (stretches, absorbed) = (vec![0.0; points], vec![0.0; 3 * points + 1]);
        Self { bend: 0.0, offset: 0.0, stretches, absorbed }
    }

    /// Adds `factor` times another.
    pub(super) fn add(&mut self, factor: f64, other: &Self) {
        self.bend += factor * other.bend;
        self.offset += factor * other.offset;
        add_scaled(&mut self.stretches, &factor, &other.stretches);
        add_scaled(&mut self.absorbed, &factor, &other.absorbed);
    }
}

/// How much an observation changes as its ends make these moves.
#[inline(always)]
fn change(term: &Term, [near, far]: [[f64; 3]; 2], offset: f64) -> f64 {
    let [a, b] = term.slopes.ends;
    (a[0] * near[0] + a[1] * near[1] + a[2] * near[2])
        + (b[0] * far[0] + b[1] * far[1] + b[2] * far[2])
        + term.by_offset * offset
}

#[inline(always)]
fn scaled([x, y, height]: [f64; 3], factor: f64) -> [f64; 3] {
    [x * factor, y * factor, height * factor]
}

/// One end's share of its block, its gradient and its stretches.
#[inline(always)]
fn shares(term: &Term, end: usize) -> [f64; 11] {
    let ([x, y, h], r, z) = (term.slopes.ends[end], term.residual, term.by_stretch);
    let ([wx, wy, wh], wz) = (scaled([x, y, h], term.weight), term.weight * z);
    [wx * x, wx * y, wx * h, wy * y, wy * h, wh * h, wx * r, wy * r, wh * r, wz * r, wz * z]
}

impl Equations {
    pub(super) fn new(sweep: &Sweep<'_>, has_offset: bool) -> Self {
        let (sums, [cost, by_bend, whole_bend, by_offset, of_offset]) = sweep.run(
            &vec![[]; sweep.problem.points()],
            true,
            #[inline(always)]
            |term, _| {
                let [bend, offset, _] =
                    scaled([term.slopes.bend, term.by_offset, 0.0], term.weight);
                let r = term.residual;
                (
                    [shares(term, 0), shares(term, 1)],
                    [term.weight * r * r, bend * r, bend * term.slopes.bend, offset * r, offset],
                )
            },
        );
        let block = |&[xx, xy, xh, yy, yh, hh, ..]: &[f64; 11]| {
            [
                [xx, xy, xh],
                [xy, yy, yh],
                [xh, yh, if sweep.problem.is_rough() { hh } else { xx + yy }],
            ]
        };
        let by_points = sums.iter().flat_map(|sums| [sums[6], sums[7], sums[8]]);
        Self {
            cost,
            has_offset,
            blocks: sums.iter().map(block).collect(),
            of_offset,
            gradient: by_points.chain([if has_offset { by_offset } else { 0.0 }]).collect(),
            by_bend,
            whole_bend,
            stretches: sums.iter().map(|sums| [sums[9], sums[10]]).collect(),
            bend_for_step: OnceCell::new(),
            bend_in_full: OnceCell::new(),
        }
    }

    /// `JᵀWJ·moves`.
    fn times(&self, sweep: &Sweep<'_>, moves: &[f64]) -> Unknowns {
        let (of_points, offset) = (moves.as_chunks().0, moves[moves.len() - 1]);
        let (sums, [by_offset]) = sweep.run(
            of_points,
            false,
            #[inline(always)]
            |term, moves| {
                let ([near, far], pull) =
                    (term.slopes.ends, term.weight * change(term, moves, offset));
                ([scaled(near, pull), scaled(far, pull)], [term.by_offset * pull])
            },
        );
        let mut image = sums.into_flattened();
        image.push(if self.has_offset { by_offset } else { 0.0 });
        image
    }

    pub(super) fn products(&self, sweep: &Sweep<'_>, column: &Column) -> Products {
        let &Column { bend, offset, ref stretches, ref absorbed } = column;
        let offset = absorbed[absorbed.len() - 1] - offset;
        let input = |(&[x, y, h], &stretch): (&[f64; 3], &f64)| [x, y, h, stretch];
        let inputs: Vec<_> = absorbed.as_chunks().0.iter().zip(stretches).map(input).collect();
        let (sums, [cost, by_bend, by_offset]) = sweep.run(
            &inputs,
            true,
            #[inline(always)]
            |term, [[ax, ay, ah, a], [bx, by, bh, b]]| {
                let value = bend * term.slopes.bend + term.by_stretch * (a + b)
                    - change(term, [[ax, ay, ah], [bx, by, bh]], offset);
                let ([near, far], pull) = (term.slopes.ends, term.weight * value);
                let ([ax, ay, ah], [bx, by, bh], z) =
                    (scaled(near, pull), scaled(far, pull), term.by_stretch * pull);
                let totals = [value * pull, term.slopes.bend * pull, term.by_offset * pull];
                ([[ax, ay, ah, z], [bx, by, bh, z]], totals)
            },
        );
        let by_points = sums.iter().flat_map(|&[x, y, height, _]| [x, y, height]);
        Products {
            cost,
            by_unknowns: by_points.chain([if self.has_offset { by_offset } else { 0.0 }]).collect(),
            by_bend,
            by_stretches: sums.iter().map(|sums| sums[3]).collect(),
        }
    }

    pub(super) fn damped(&self, damping: f64) -> Damped<'_> {
        let drags = drags(self.blocks.iter().map(|it| it[0][0] + it[1][1]), damping);
        let inverse = |(block, drag): (&[[f64; 3]; 3], &f64)| {
            let mut rows = *block;
            (0..3).for_each(|k| rows[k][k] += drag);
            let minors = [1, 2, 3].map(|k| cross(&rows[k % 3], &rows[(k + 1) % 3]));
            let determinant = dot(&rows[0], &minors[0]);
            // Where rounding hides the least stiffness, any scale for that point will do.
            let diagonal = [0, 1, 2].map(|i| [0, 1, 2].map(|j| f64::from(i == j) / rows[i][i]));
            let is_clear = determinant > RIDGE * rows[0][0] * rows[1][1] * rows[2][2];
            if is_clear { minors.map(|row| scaled(row, determinant.recip())) } else { diagonal }
        };
        Damped {
            equations: self,
            damping,
            inverses: self.blocks.iter().zip(&drags).map(inverse).collect(),
            drags: drags
                .iter()
                .flat_map(|&drag| [drag; 3])
                .chain([damping * self.of_offset])
                .collect(),
        }
    }
}

/// The equations at some damping.
pub(super) struct Damped<'a> {
    pub equations: &'a Equations,
    pub damping: f64,
    /// Of each point's own block.
    pub inverses: Vec<[[f64; 3]; 3]>,
    /// What the damping adds to the diagonal.
    drags: Unknowns,
}

impl Damped<'_> {
    fn preconditioned(&self, pulls: &[f64]) -> Unknowns {
        let alone = |(inverse, pull): (&[[f64; 3]; 3], &[f64; 3])| {
            let ([a, b, c], [x, y, z]) = (inverse, pull);
            [0, 1, 2].map(|k| a[k] * x + b[k] * y + c[k] * z)
        };
        let mut moves = vec![pulls[pulls.len() - 1] / self.equations.of_offset; pulls.len()];
        let of_points = self.inverses.iter().zip(pulls.as_chunks().0).map(alone);
        moves.as_chunks_mut().0.iter_mut().zip(of_points).for_each(|(to, alone)| *to = alone);
        moves
    }

    // ANCHOR: solve
    /// The move that `pulls` ask for, and the fall in cost that it brings. The work ends when
    /// what is left to gain seems under `enough` of what has been gained.
    pub(super) fn solve(
        &self,
        sweep: &Sweep<'_>,
        mut pulls: Unknowns,
        enough: impl Fn(f64) -> f64,
    ) -> (Unknowns, f64) {
        let (mut moves, mut gained) = (vec![0.0; pulls.len()], 0.0);
        let mut direction = self.preconditioned(&pulls);
        let mut left = f64::inner(&pulls, &direction);
        for _ in 0..MOST_PASSES {
            if left <= enough(gained) {
                break;
            }
            let mut image = self.equations.times(sweep, &direction);
            (0..image.len()).for_each(|k| image[k] += self.drags[k] * direction[k]);
            let reach = left / f64::inner(&direction, &image);
            if !(reach > 0.0 && reach.is_finite()) {
                break;
            }
            add_scaled(&mut moves, &reach, &direction);
            add_scaled(&mut pulls, &-reach, &image);
            gained += reach * left;
            let mut next = self.preconditioned(&pulls);
            let before = std::mem::replace(&mut left, f64::inner(&pulls, &next));
            add_scaled(&mut next, &(left / before), &direction);
            direction = next;
        }
        (moves, gained)
    }
    // ANCHOR_END: solve

    /// The products of a column, with the damping of the move that it has absorbed.
    pub(super) fn products(&self, sweep: &Sweep<'_>, column: &Column) -> Products {
        let mut products = self.equations.products(sweep, column);
        for (k, (drag, moved)) in self.drags.iter().zip(&column.absorbed).enumerate() {
            products.by_unknowns[k] -= drag * moved;
            products.cost += drag * moved * moved;
        }
        products
    }

    /// Takes off a column what a move of the points can explain, to within this `share` of the
    /// cost that is left, and returns that cost.
    pub(super) fn absorb(
        &self,
        sweep: &Sweep<'_>,
        column: &mut Column,
        Products { cost, by_unknowns: pulls, .. }: Products,
        share: f64,
    ) -> f64 {
        let left = |gained: f64| (cost - gained).max(cost * f64::EPSILON);
        let (moves, gained) = self.solve(sweep, pulls, |gained| share * left(gained));
        add_scaled(&mut column.absorbed, &1.0, &moves);
        left(gained)
    }
}
