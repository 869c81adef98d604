//! The dense Cholesky factor. On the matrices of a few dozen points, which the default call factors
//! ten times, faer's blocks and threads cost several times what the arithmetic does.

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::cholesky::llt::{factor, solve};
use faer::{MatMut, MatRef, Par};

use super::lanes::{LANES, Lanes, across, add_products, add_times, by_itself};
use crate::real::vectorised;

/// Beyond this many unknowns faer is quicker.
const MOST_SMALL: usize = 160;

/// Columns that are taken off the later ones together.
const PANEL: usize = 4;

/// A symmetric matrix by its lower triangle, and then its factor. Columns are padded to whole lanes.
pub(super) struct Dense {
    size: usize,
    /// Lanes in a column.
    height: usize,
    /// The cells start some way in, where a cache line does.
    room: Vec<f64>,
    start: usize,
    reciprocals: Vec<f64>,
}

impl Dense {
    pub(super) fn zero(size: usize) -> Self {
        let height = size.div_ceil(LANES);
        let room = vec![0.0; (size * height + 1) * LANES];
        let start = room.as_ptr().align_offset(size_of::<Lanes>()) % LANES;
        Self { size, height, room, start, reciprocals: Vec::new() }
    }

    fn cells(&self) -> &[Lanes] {
        &self.room[self.start..].as_chunks().0[..self.size * self.height]
    }

    fn cells_mut(&mut self) -> &mut [Lanes] {
        &mut self.room[self.start..].as_chunks_mut().0[..self.size * self.height]
    }

    #[inline(always)]
    pub(super) fn add(&mut self, row: usize, column: usize, value: f64) {
        self.room[self.start + column * self.height * LANES + row] += value;
    }

    fn threads(&self) -> Par {
        if self.size > MOST_SMALL { faer::get_global_parallelism() } else { Par::Seq }
    }

    /// `None` if it is not positive definite.
    pub(super) fn factored(mut self) -> Option<Self> {
        let (size, stride, threads) = (self.size, self.height * LANES, self.threads());
        if size <= MOST_SMALL {
            vectorised(
                #[inline(always)]
                || self.factor_small(),
            )?;
        } else {
            let cells = self.cells_mut().as_flattened_mut();
            let matrix =
                MatMut::from_column_major_slice_mut(cells, stride, size).subrows_mut(0, size);
            let room = factor::cholesky_in_place_scratch::<f64>(size, threads, Default::default());
            let (exact, usual) = Default::default();
            factor::cholesky_in_place(
                matrix,
                exact,
                threads,
                MemStack::new(&mut MemBuffer::new(room)),
                usual,
            )
            .ok()?;
        }
        self.reciprocals =
            (0..size).map(|k| self.cells().as_flattened()[k * stride + k].recip()).collect();
        Some(self)
    }

    #[inline(always)]
    fn factor_small(&mut self) -> Option<()> {
        let (size, height, cells) = (self.size, self.height, self.cells_mut());
        for first in (0..size).step_by(PANEL) {
            let end = size.min(first + PANEL);
            for j in first..end {
                let (done, rest) = cells.split_at_mut(j * height);
                let column = &mut rest[j / LANES..height];
                for earlier in done[first * height..].chunks(height) {
                    let (factor, earlier) = (-earlier.as_flattened()[j], &earlier[j / LANES..]);
                    for (lanes, earlier) in column.iter_mut().zip(earlier) {
                        add_times(lanes, factor, *earlier);
                        by_itself();
                    }
                }
                let pivot = Some(column[0][j % LANES]).filter(|it| *it > 0.0 && it.is_finite())?;
                let shrink = pivot.sqrt().recip();
                for lanes in column {
                    lanes.iter_mut().for_each(|entry| *entry *= shrink);
                    by_itself();
                }
            }
            let (done, rest) = cells.split_at_mut(end * height);
            for (j, column) in (end..).zip(rest.chunks_mut(height)) {
                let of_panel = |k: usize| &done[(first + k) * height..][j / LANES..height];
                let (panel, column) = (
                    [of_panel(0), of_panel(1), of_panel(2), of_panel(3)],
                    &mut column[j / LANES..],
                );
                let factor = |k: usize| -panel[k][0][j % LANES];
                let factors = [factor(0), factor(1), factor(2), factor(3)];
                for (row, lanes) in column.iter_mut().enumerate() {
                    let mut total = *lanes;
                    for k in 0..PANEL {
                        add_times(&mut total, factors[k], panel[k][row]);
                    }
                    *lanes = total;
                    by_itself();
                }
            }
        }
        // The updates run over whole lanes, and have written above the diagonal.
        for (j, column) in cells.chunks_mut(height).enumerate() {
            column[j / LANES][..j % LANES].fill(0.0);
        }
        Some(())
    }

    /// Solves for each column.
    pub(super) fn solve(&self, mut columns: MatMut<'_, f64>) {
        if columns.ncols() == 1 && self.size <= MOST_SMALL {
            let mut right = [[0.0; LANES]; MOST_SMALL / LANES];
            (0..self.size).for_each(|k| right.as_flattened_mut()[k] = columns[(k, 0)]);
            let solution = vectorised(
                #[inline(always)]
                || self.solve_small(right),
            );
            return (0..self.size).for_each(|k| columns[(k, 0)] = solution.as_flattened()[k]);
        }
        let whole = MatRef::from_column_major_slice(
            self.cells().as_flattened(),
            self.height * LANES,
            self.size,
        );
        solve::solve_in_place(
            whole.subrows(0, self.size),
            columns,
            self.threads(),
            MemStack::new(&mut []),
        );
    }

    #[inline(always)]
    fn solve_small<const H: usize>(&self, mut right: [Lanes; H]) -> [Lanes; H] {
        let (mut halfway, mut solution) = ([0.0; MOST_SMALL], [[0.0; LANES]; H]);
        let columns = || self.cells().chunks(self.height).enumerate();
        for (j, column) in columns() {
            halfway[j] = right.as_flattened()[j] * self.reciprocals[j];
            for (right, lanes) in right[j / LANES..].iter_mut().zip(&column[j / LANES..]) {
                add_times(right, -halfway[j], *lanes);
                by_itself();
            }
        }
        for (j, column) in columns().rev() {
            let mut known = [0.0; LANES];
            for (solved, lanes) in solution[j / LANES..].iter().zip(&column[j / LANES..]).rev() {
                add_products(&mut known, *solved, *lanes);
                by_itself();
            }
            solution.as_flattened_mut()[j] = (halfway[j] - across(known)) * self.reciprocals[j];
        }
        solution
    }
}

#[cfg(test)]
mod tests {
    use faer::Mat;

    use super::*;
    use crate::real::jitter;

    fn dense(matrix: &Mat<f64>) -> Dense {
        let mut dense = Dense::zero(matrix.nrows());
        for column in 0..matrix.nrows() {
            (column..matrix.nrows()).for_each(|row| dense.add(row, column, matrix[(row, column)]));
        }
        dense
    }

    /// At every remainder of lanes and panels, and on both sides of the hand-over to faer, a solve
    /// gives back the vectors that made its right side. `AAᵀ + I` has a condition under a hundred.
    #[test]
    fn a_solve_undoes_a_product() {
        for (size, width) in (1..=41).chain([97, 160, 161]).flat_map(|size| [(size, 1), (size, 3)])
        {
            let root = Mat::from_fn(size, size, |row, column| jitter(row * size + column));
            let matrix = &root * root.transpose() + Mat::<f64>::identity(size, size);
            let truth = Mat::from_fn(size, width, |row, column| jitter(7 * row + column));
            let mut found = &matrix * &truth;
            dense(&matrix).factored().unwrap().solve(found.as_mut());
            assert!((found - truth).norm_max() < 1e-13, "{size} by {width}");
        }
    }

    /// A matrix with a negative eigenvalue has no factor, and nor has one that holds a NaN.
    #[test]
    fn an_indefinite_matrix_is_refused() {
        for (size, corner) in [(9, 2.0), (9, f64::NAN), (200, 2.0)] {
            let mut matrix = Mat::<f64>::identity(size, size);
            matrix[(size - 1, 0)] = corner;
            assert!(dense(&matrix).factored().is_none());
        }
    }
}
