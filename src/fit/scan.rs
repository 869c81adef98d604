//! The points of a cloud as they were given, and sums over those that a fit does not list.

use rayon::prelude::*;

use super::lanes::{Aligned, LANES, Lanes, across, add_products, by_itself};
use super::recent::Recent;
use super::surface::{Moments, Surface, algebraic_row};
use crate::Real;
use crate::real::geometry::difference;
use crate::real::vectorised;

/// Points that are laid out together: so few that the next are fetched while these are summed.
const BLOCK: usize = 64;
const BLOCKS_PER_TASK: usize = 256;

/// Lane by lane, each coordinate of some points, and 1 for each that counts.
type Block = [[Lanes; 4]; BLOCK / LANES];

/// Points of any type of number, scaled and about some origin among them.
pub(super) trait Points: Sync {
    fn count(&self) -> usize;
    fn at(&self, point: usize) -> [f64; 3];
    /// Lays out the points from `first` on. Places beyond the last do not count.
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

    #[inline(always)]
    fn in_lanes(&self, points: &[[T; 3]]) -> [Lanes; 4] {
        let [mut x, mut y, mut z, mut counts] = [[0.0; LANES]; 4];
        for (lane, point) in points.iter().enumerate() {
            x[lane] = self.coordinate(point, 0);
            y[lane] = self.coordinate(point, 1);
            z[lane] = self.coordinate(point, 2);
            counts[lane] = 1.0;
        }
        [x, y, z, counts]
    }
}

impl<T: Real> Points for Given<'_, T> {
    fn count(&self) -> usize {
        self.points.len()
    }

    fn at(&self, point: usize) -> [f64; 3] {
        [0, 1, 2].map(|axis| self.coordinate(&self.points[point], axis))
    }

    fn lay_out(&self, first: usize, block: &mut Block) {
        let (whole, rest) = self.points[first..self.count().min(first + BLOCK)].as_chunks();
        vectorised(
            #[inline(always)]
            || {
                for (points, lanes) in whole.iter().zip(block.iter_mut()) {
                    *lanes = self.in_lanes(points as &[_; LANES]);
                    by_itself();
                }
            },
        );
        for (k, lanes) in block[whole.len()..].iter_mut().enumerate() {
            *lanes = self.in_lanes(if k == 0 { rest } else { &[] });
        }
    }
}

/// The points of a large scan that are never dropped, and so count only through their sums.
pub(super) struct Unlisted<'a> {
    pub every_point: Box<dyn Points + 'a>,
    /// The others, in rising order.
    listed: Vec<usize>,
    pub algebraic: Moments,
    latest: Recent<Surface, Moments>,
}

impl<'a> Unlisted<'a> {
    pub(super) fn new(every_point: Box<dyn Points + 'a>, mut listed: Vec<usize>) -> Self {
        listed.sort();
        let algebraic = moments(&*every_point, &listed, algebraic_row);
        Self { every_point, listed, algebraic, latest: Recent::default() }
    }

    /// Those of their rows on a surface.
    pub(super) fn moments(&self, surface: &Surface) -> Moments {
        self.latest.get_or(*surface, |&surface| {
            let tangents = surface.tangents();
            moments(
                &*self.every_point,
                &self.listed,
                #[inline(always)]
                move |point| surface.row(&tangents, point),
            )
        })
    }
}

/// Gives `then` what `rate` makes of each lane's worth of points, or zeros where one does not count.
#[inline(always)]
fn by_lanes<const K: usize>(
    block: &Block,
    rate: impl Fn(&[f64; 3]) -> [f64; K],
    mut then: impl FnMut(usize, [Lanes; K]),
) {
    for (place, &[x, y, z, counts]) in block.iter().enumerate() {
        let mut lanes = [[0.0; LANES]; K];
        for lane in 0..LANES {
            let values = rate(&[x[lane], y[lane], z[lane]]);
            for k in 0..K {
                lanes[k][lane] = values[k] * counts[lane];
            }
        }
        then(place, lanes);
        by_itself();
    }
}

/// Two numbers for each point of one block, for a caller that asks for one point after another.
pub(super) struct Window {
    first: Option<usize>,
    block: Block,
    values: [[Lanes; 2]; BLOCK / LANES],
}

impl Window {
    /// Boxed, since rayon moves it for every point.
    pub(super) fn new() -> Box<Self> {
        Box::new(Self { first: None, block: Block::default(), values: Default::default() })
    }

    #[inline(always)]
    pub(super) fn at(
        &mut self,
        points: &dyn Points,
        point: usize,
        rate: impl Fn(&[f64; 3]) -> [f64; 2],
    ) -> [f64; 2] {
        let first = point / BLOCK * BLOCK;
        if self.first.replace(first) != Some(first) {
            points.lay_out(first, &mut self.block);
            vectorised(
                #[inline(always)]
                || by_lanes(&self.block, rate, |place, lanes| self.values[place] = lanes),
            );
        }
        let [first, second] = &self.values[point % BLOCK / LANES];
        [first[point % LANES], second[point % LANES]]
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
        let (Aligned(block), mut found) = (&mut Aligned(Block::default()), start());
        let start = task * BLOCK * BLOCKS_PER_TASK;
        let mut ahead = listed[listed.partition_point(|&point| point < start)..].iter().peekable();
        for first in (start..points.count()).step_by(BLOCK).take(BLOCKS_PER_TASK) {
            points.lay_out(first, block);
            while let Some(point) = ahead.next_if(|&&point| point < first + BLOCK) {
                // A wild point's own terms might overflow, and then no weight would cancel them.
                block[(point - first) / LANES].iter_mut().for_each(|it| it[point % LANES] = 0.0);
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
    row: impl Fn(&[f64; 3]) -> [f64; 5] + Copy + Sync,
) -> Moments {
    let add = |_, block: &Block, sums: &mut [[Lanes; 5]; 5]| {
        vectorised(
            #[inline(always)]
            || {
                let mut totals = *sums;
                by_lanes(
                    block,
                    row,
                    #[inline(always)]
                    |_, row| {
                        for i in 0..5 {
                            for j in i..5 {
                                add_products(&mut totals[i][j], row[i], row[j]);
                            }
                        }
                    },
                );
                *sums = totals;
            },
        );
    };
    let parts = in_tasks(points, listed, Default::default, add);
    let total = |i: usize, j: usize| parts.iter().map(|it| across(it[i.min(j)][i.max(j)])).sum();
    std::array::from_fn(|i| std::array::from_fn(|j| total(i, j)))
}

/// The points that stand more than `limit` off a surface, and the farthest of each long run.
pub(super) fn standing_out(points: &dyn Points, &surface: &Surface, limit: f64) -> Vec<usize> {
    let size = move |at: &[f64; 3]| [surface.height(&difference(at, &surface.anchor)).0.abs()];
    let sift = |first, block: &Block, (found, worst): &mut (Vec<usize>, (f64, usize))| {
        let mut sizes = [[0.0; LANES]; BLOCK / LANES];
        vectorised(
            #[inline(always)]
            || by_lanes(block, size, |place, [lanes]| sizes[place] = lanes),
        );
        let sizes = sizes.as_flattened();
        // The worst so far is within the limit, and most blocks have nothing as far off.
        if sizes.iter().fold(false, |any, &size| any | (size > worst.0)) {
            for (point, &size) in (first..).zip(sizes) {
                if size > limit {
                    found.push(point);
                } else if size > worst.0 {
                    *worst = (size, point);
                }
            }
        }
    };
    let parts = in_tasks(points, &[], Default::default, sift);
    parts.into_iter().flat_map(|(found, worst)| found.into_iter().chain([worst.1])).collect()
}
