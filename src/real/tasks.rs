//! How the work on a large table is shared among threads. The split does not depend on the number
//! of threads, so neither does any result.

use std::ops::Range;

use rayon::prelude::*;

use super::pair_count;

/// Cells for one task. Waking a thread costs about as much as this many.
pub(super) const CELLS_PER_TASK: usize = 1 << 16;
const MAX_BANDS: usize = 8;

/// Whether so many cells are shared among threads.
pub(crate) fn is_shared(cells: usize) -> bool {
    cells >= 2 * CELLS_PER_TASK
}

/// Runs `work`, which makes many passes over `cells` cells, on one of the threads that will share
/// them. From outside, each pass would put the caller to sleep and have to wake it.
pub(crate) fn among_workers<U: Send>(cells: usize, work: impl FnOnce() -> U + Send) -> U {
    if is_shared(cells) { rayon::scope(|_| work()) } else { work() }
}

/// Maps a few small items. They would not repay waking the workers, so they are shared only if
/// the caller is one.
pub(crate) fn map_if_awake<V: Sync, U: Send, E: Send>(
    items: &[V],
    work: impl Fn(&V) -> Result<U, E> + Sync + Send,
) -> Result<Vec<U>, E> {
    match rayon::current_thread_index() {
        Some(_) => items.par_iter().map(work).collect(),
        None => items.iter().map(work).collect(),
    }
}

/// Runs `work` on bands of the triangle's rows, and joins what they give from the top down.
pub(crate) fn in_bands<U: Send>(
    points: usize,
    work: impl Fn(Range<usize>) -> U + Sync,
    join: impl Fn(U, U) -> U,
) -> U {
    if !is_shared(pair_count(points)) {
        return work(0..points - 1);
    }
    // A power of two, so that the usual numbers of cores get equal shares.
    let bands = MAX_BANDS.min(1 << (pair_count(points) / CELLS_PER_TASK).ilog2());
    // Rows shorten as they go down, so bands of equal area grow taller.
    let first_row = |band: usize| {
        let below = (1.0 - band as f64 / bands as f64).sqrt();
        points - 1 - ((points - 1) as f64 * below) as usize
    };
    let band = |band| work(first_row(band)..first_row(band + 1));
    let parts: Vec<U> = (0..bands).into_par_iter().map(band).collect();
    parts.into_iter().reduce(join).expect("there are two bands or more")
}
