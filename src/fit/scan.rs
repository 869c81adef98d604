//! The points of a cloud as they were given, and sums over those that a fit does not list.

use std::cell::RefCell;

use rayon::prelude::*;

use super::lanes::Aligned;
use super::surface::{Moments, Surface, algebraic_row};
use crate::Real;
use crate::real::geometry::difference;
use crate::real::{Backend, vectorised};

/// Points that are laid out together, which fill the nearest cache.
const BLOCK: usize = 512;
const BLOCKS_PER_TASK: usize = 32;

/// The verdict comes back to the best fit after trying at most this many other surfaces.
const REMEMBERED: usize = 8;

/// Each coordinate of some points, and 1 for each that counts.
type Block = [[f64; BLOCK]; 4];

/// Points of any type of number, scaled and about some origin among them.
pub(super) trait Points: Sync {
    fn count(&self) -> usize;
    fn at(&self, point: usize) -> [f64; 3];
    /// Lays out the points from `first` on. Places beyond the last are left as they were.
    fn lay_out(&self, first: usize, block: &mut Block);
}

pub(super) struct Given<'a, T> {
    pub points: &'a [[T; 3]],
    pub origin: [f64; 3],
    pub scale: f64,
}

impl<T: Real> Given<'_, T> {
    #[inline(always)]
    fn coordinate(&self, point: &[T; 3], axis: usize) -> f64 {
        (point[axis].approx() - self.origin[axis]) * self.scale
    }
}

impl<T: Real> Points for Given<'_, T> {
    fn count(&self) -> usize {
        self.points.len()
    }

    fn at(&self, point: usize) -> [f64; 3] {
        [0, 1, 2].map(|axis| self.coordinate(&self.points[point], axis))
    }

    fn lay_out(&self, first: usize, [x, y, z, _]: &mut Block) {
        vectorised(
            #[inline(always)]
            || {
                for (point, ((x, y), z)) in
                    self.points[first..].iter().zip(x.iter_mut().zip(y).zip(z))
                {
                    (*x, *y, *z) = (
                        self.coordinate(point, 0),
                        self.coordinate(point, 1),
                        self.coordinate(point, 2),
                    );
                }
            },
        );
    }
}

/// The points of a large scan that are never dropped, and so count only through their sums.
pub(super) struct Unlisted<'a> {
    pub every_point: Box<dyn Points + 'a>,
    /// The others, in rising order.
    listed: Vec<usize>,
    pub algebraic: Moments,
    latest: RefCell<Vec<(Surface, Moments)>>,
}

impl<'a> Unlisted<'a> {
    pub(super) fn new(every_point: Box<dyn Points + 'a>, mut listed: Vec<usize>) -> Self {
        listed.sort();
        let algebraic = moments(&*every_point, &listed, algebraic_row);
        Self { every_point, listed, algebraic, latest: RefCell::default() }
    }

    /// Those of their rows on a surface.
    pub(super) fn moments(&self, surface: &Surface) -> Moments {
        let (mut latest, tangents) = (self.latest.borrow_mut(), surface.tangents());
        let sums = match latest.iter().position(|(known, _)| known == surface) {
            Some(place) => latest.remove(place).1,
            None => moments(
                &*self.every_point,
                &self.listed,
                #[inline(always)]
                |point| surface.row(&tangents, point),
            ),
        };
        latest.truncate(REMEMBERED);
        latest.insert(0, (*surface, sums));
        sums
    }
}

/// What `each` makes of every block but for the `listed` points, which must be in rising order.
/// It is given the first point's number, and its own result for the blocks before in the same task.
fn in_tasks<U: Send>(
    points: &dyn Points,
    listed: &[usize],
    start: impl Fn() -> U + Sync,
    each: impl Fn(usize, &Block, &mut U) + Sync,
) -> Vec<U> {
    let task = |task: usize| {
        let (Aligned(block), mut found) = (&mut Aligned([[0.0; BLOCK]; 4]), start());
        let firsts = (task * BLOCK * BLOCKS_PER_TASK..points.count()).step_by(BLOCK);
        for first in firsts.take(BLOCKS_PER_TASK) {
            points.lay_out(first, block);
            block[3].fill(1.0);
            block[3][BLOCK.min(points.count() - first)..].fill(0.0);
            let from_here = &listed[listed.partition_point(|&point| point < first)..];
            for point in from_here.iter().take_while(|&&point| point < first + BLOCK) {
                // A wild point's own terms might overflow, and then no weight would cancel them.
                block.iter_mut().for_each(|entries| entries[point - first] = 0.0);
            }
            each(first, block, &mut found);
        }
        found
    };
    (0..points.count().div_ceil(BLOCK * BLOCKS_PER_TASK)).into_par_iter().map(task).collect()
}

/// `Σ row·rowᵀ` over the points that are not `listed`.
fn moments(
    points: &dyn Points,
    listed: &[usize],
    row: impl Fn(&[f64; 3]) -> [f64; 5] + Sync,
) -> Moments {
    let add = |_, [x, y, z, counts]: &Block, sums: &mut Moments| {
        vectorised(
            #[inline(always)]
            || {
                let Aligned(rows) = &mut Aligned([[0.0; BLOCK]; 5]);
                for k in 0..BLOCK {
                    let row = row(&[x[k], y[k], z[k]]);
                    for i in 0..5 {
                        rows[i][k] = row[i] * counts[k];
                    }
                }
                for i in 0..5 {
                    (i..5).for_each(|j| sums[i][j] += f64::inner(&rows[i], &rows[j]));
                }
            },
        );
    };
    let parts = in_tasks(points, listed, Moments::default, add);
    let total = |i: usize, j: usize| parts.iter().map(|part| part[i.min(j)][i.max(j)]).sum();
    std::array::from_fn(|i| std::array::from_fn(|j| total(i, j)))
}

/// The points that stand more than `limit` off a surface, and the farthest of each long run.
pub(super) fn standing_out(points: &dyn Points, surface: &Surface, limit: f64) -> Vec<usize> {
    let sift =
        |first, [x, y, z, counts]: &Block, (found, worst): &mut (Vec<usize>, (f64, usize))| {
            let sizes = vectorised(
                #[inline(always)]
                || {
                    let mut sizes = [0.0; BLOCK];
                    for k in 0..BLOCK {
                        let arm = difference(&[x[k], y[k], z[k]], &surface.anchor);
                        sizes[k] = surface.height(&arm).0.abs() * counts[k];
                    }
                    sizes
                },
            );
            for (point, size) in (first..).zip(sizes) {
                if size > limit {
                    found.push(point);
                } else if size > worst.0 {
                    *worst = (size, point);
                }
            }
        };
    let parts = in_tasks(points, &[], Default::default, sift);
    parts.into_iter().flat_map(|(found, worst)| found.into_iter().chain([worst.1])).collect()
}
