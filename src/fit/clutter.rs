//! The sphere in a scan that is nearly half floor, stem or background: least trimmed squares, from
//! the spheres through seeded sets of four points. Its work does not grow with the scan.

use super::surface::{Surface, algebraic};
use crate::real::geometry::difference;
use crate::real::{jitter, vectorised};

/// With fewer points, some half of them lies near a sphere by chance.
const FEWEST_POINTS: usize = 9;

/// With 45% of clutter one set in eleven is clean, so this many hold none once in 200 million scans.
const SETS: usize = 200;

/// Each set is rated on so many points. The best are refined on enough to tell 45% from a half.
const RATED_ON: usize = 200;
const REFINED_ON: usize = 3000;

/// More than the sets that a floor of 45% can be expected to fill, and the steps that each gets.
const REFINED: usize = 16;
const STEPS: usize = 3;

// ANCHOR: clutter
/// The surface whose nearer half of the points lie nearest.
pub(super) fn surface(points: &[[f64; 3]]) -> Option<Surface> {
    if points.len() < FEWEST_POINTS {
        return None;
    }
    let through = |points: &[[f64; 3]]| algebraic(points, &vec![1.0; points.len()]).ok()?[0].1;
    let [few, many] = [RATED_ON, REFINED_ON].map(|count| drawn(points, count, 0));
    let sets = (1..=SETS).filter_map(|set| through(&drawn(points, 4, set)));
    let mut rated: Vec<_> = sets.map(|surface| (trimmed(&few, &surface), surface)).collect();
    rated.sort_by(|a, b| a.0.total_cmp(&b.0));
    let refined = rated.into_iter().take(REFINED).filter_map(|(_, start)| {
        let refit = |surface, _| through(&nearer_half(&many, &surface));
        let surface = (0..STEPS).try_fold(start, refit)?;
        Some((trimmed(&many, &surface), surface))
    });
    refined.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, surface)| surface)
}
// ANCHOR_END: clutter

/// `count` of the points, or all if there are no more.
fn drawn(points: &[[f64; 3]], count: usize, seed: usize) -> Vec<[f64; 3]> {
    let place = |k: usize| ((0.5 + jitter(seed * REFINED_ON + k)) * points.len() as f64) as usize;
    match points.len() <= count {
        true => points.to_vec(),
        false => (0..count).map(|k| points[place(k) % points.len()]).collect(),
    }
}

/// The squared heights, as their bits, which sort as they do and far faster.
fn squares(points: &[[f64; 3]], &surface: &Surface) -> Vec<u64> {
    let square = move |point| surface.height(&difference(point, &surface.anchor)).0.powi(2);
    let mut squares = vec![0; points.len()];
    vectorised(
        #[inline(always)]
        || squares.iter_mut().zip(points).for_each(|(to, point)| *to = square(point).to_bits()),
    );
    squares
}

/// The lower half of some squares, and the next. Any four points fit exactly, so it has two more.
fn lower_half(squares: &mut [u64]) -> (&[u64], u64) {
    let (half, next, _) = squares.select_nth_unstable(squares.len() / 2 + 2);
    (half, *next)
}

/// The sum of the squared heights of the nearer half of the points.
fn trimmed(points: &[[f64; 3]], surface: &Surface) -> f64 {
    lower_half(&mut squares(points, surface)).0.iter().copied().map(f64::from_bits).sum()
}

fn nearer_half(points: &[[f64; 3]], surface: &Surface) -> Vec<[f64; 3]> {
    let (squares, mut near) = (squares(points, surface), points.to_vec());
    let mut ranked = squares.clone();
    let (half, next) = lower_half(&mut ranked);
    // A test that is true for every second point is a branch that no processor can foresee.
    let (mut ties, mut kept) = (half.iter().filter(|&&square| square == next).count(), 0);
    for (point, square) in points.iter().zip(squares) {
        let takes_tie = square == next && ties > 0;
        near[kept] = *point;
        kept += usize::from((square < next) | takes_tie);
        ties -= usize::from(takes_tie);
    }
    near.truncate(kept);
    near
}
