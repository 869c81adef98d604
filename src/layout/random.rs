//! Seeded layouts: the paper's, and irregular ones that attain the bound (44).

use std::f64::consts::TAU;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::cap::{Cap, Point, centroid, on_sphere};
#[cfg(feature = "cli")]
use super::cap::{POLE, ring};
use crate::real::geometry::{difference, direction, length};

/// ChaCha gives the same numbers on every platform and in every release.
pub(crate) type Random = ChaCha8Rng;

/// Near-degenerate layouts need thousands of passes; most need a few dozen.
const MOST_PASSES: usize = 10_000;

/// One of a seed's independent streams. With a stream to each piece of work,
/// it does not matter which thread takes which.
pub(crate) fn stream(seed: u64, index: usize) -> Random {
    let mut random = Random::seed_from_u64(seed);
    random.set_stream(index as u64);
    random
}

/// Marks uniform by area.
pub(crate) fn scattered(cap: Cap, count: usize, random: &mut Random) -> Vec<Point> {
    let mark = |_| on_sphere(cap.polar_at(random.random()), TAU * random.random::<f64>());
    (0..count).map(mark).collect()
}

#[cfg(feature = "cli")]
// ANCHOR: paper
/// The layout of Tables III to VI: the pole, three marks evenly round the rim,
/// and the rest scattered.
pub(crate) fn paper(cap: Cap, count: usize, random: &mut Random) -> Vec<Point> {
    let frame = [POLE].into_iter().chain(ring(cap.angle, 3, 0.0));
    frame.chain(scattered(cap, count - 4, random)).collect()
}
// ANCHOR_END: paper

/// An optimal layout on the whole sphere, of no special shape.
pub(crate) fn irregular(count: usize, random: &mut Random) -> Vec<Point> {
    loop {
        if let Some(marks) = balanced(scattered(Cap::WHOLE, count, random)) {
            return marks;
        }
    }
}

// ANCHOR: balanced
/// Pushes the marks away from their centroid until it is the centre, which is
/// all that attaining the bound takes (E10). `None` if they do not settle.
pub(super) fn balanced(mut marks: Vec<Point>) -> Option<Vec<Point>> {
    for _ in 0..MOST_PASSES {
        let centroid = centroid(&marks);
        if length(&centroid) <= 16.0 * f64::EPSILON {
            return Some(marks);
        }
        for mark in &mut marks {
            *mark = direction(&difference(mark, &centroid));
        }
    }
    None
}
// ANCHOR_END: balanced
