//! A symmetric table stored as its upper triangle by rows, and the matrix `H`
//! of half-squares that the paper builds from it.

use super::{Field, Real, sum};

/// How many pairs `points` points make.
pub(crate) fn pair_count(points: usize) -> usize {
    points * points.saturating_sub(1) / 2
}

/// Where the pair of two different points is stored.
pub(crate) fn pair_index(points: usize, a: usize, b: usize) -> usize {
    let (row, column) = (a.min(b), a.max(b));
    row * (2 * points - row - 1) / 2 + column - row - 1
}

/// The pair that is stored at `place`.
pub(crate) fn pair_at(points: usize, place: usize) -> (usize, usize) {
    let row = (0..points - 1).rfind(|&row| pair_index(points, row, row + 1) <= place).unwrap_or(0);
    (row, row + 1 + place - pair_index(points, row, row + 1))
}

/// Every pair, in the order of storage.
pub(crate) fn pairs(points: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..points).flat_map(move |a| (a + 1..points).map(move |b| (a, b)))
}

/// The pairs of `row` with every later point.
pub(crate) fn row_of<T>(cells: &[T], points: usize, row: usize) -> &[T] {
    &cells[pair_count(points) - pair_count(points - row)..][..points - row - 1]
}

/// The pairs of `column` with every earlier point.
pub(crate) fn column_of<T>(cells: &[T], points: usize, column: usize) -> impl Iterator<Item = &T> {
    let mut start = 0;
    (0..column).map(move |row| {
        let cell = &cells[start + column - row - 1];
        start += points - row - 1;
        cell
    })
}

// ANCHOR: half_square
/// One entry of `H`, equation (8).
pub(crate) fn half_square<T: Field>(chord: &T) -> T {
    chord.squared() / &chord.int(2)
}
// ANCHOR_END: half_square

/// `H·vector`, from the chords of every pair in the order of storage.
pub(crate) fn half_square_product<T: Field>(
    chords: impl Iterator<Item = T>,
    vector: &[T],
) -> Vec<T> {
    let mut product = vec![vector[0].int(0); vector.len()];
    for ((a, b), chord) in pairs(vector.len()).zip(chords) {
        let entry = half_square(&chord);
        product[a] = entry.clone() * &vector[b] + &product[a];
        product[b] = entry * &vector[a] + &product[b];
    }
    product
}

/// `H` for the chords `scale·cells`. It is never stored: squaring a cell costs
/// less than fetching it, and the scale keeps the squares in range.
pub struct HalfSquares<'a, T> {
    pub points: usize,
    pub cells: &'a [T],
    pub scale: T,
    /// Stand for `JHJ` instead, where `J` takes the mean off a vector.
    centred: bool,
}

impl<'a, T: Field> HalfSquares<'a, T> {
    pub(crate) fn new(points: usize, cells: &'a [T], scale: T) -> Self {
        Self { points, cells, scale, centred: false }
    }

    /// `JHJ`: minus the Gram matrix of the points about their centroid.
    pub(crate) fn centred(&self) -> Self {
        Self { centred: true, scale: self.scale.clone(), ..*self }
    }

    pub(crate) fn chords(&self) -> impl Iterator<Item = T> {
        self.cells.iter().map(|cell| cell.clone() * &self.scale)
    }

    pub(crate) fn entry(&self, a: usize, b: usize) -> T {
        if a == b {
            return self.scale.int(0);
        }
        half_square(&(self.cells[pair_index(self.points, a, b)].clone() * &self.scale))
    }

    pub(crate) fn column(&self, column: usize) -> impl Iterator<Item = T> {
        let entry = |cell: &T| half_square(&(cell.clone() * &self.scale));
        let above = column_of(self.cells, self.points, column).map(entry);
        let below = row_of(self.cells, self.points, column).iter().map(entry);
        above.chain([self.scale.int(0)]).chain(below)
    }

    pub(crate) fn dense(&self) -> Vec<T> {
        let points = self.points;
        let mut matrix = Vec::with_capacity(points * points);
        (0..points).for_each(|a| matrix.extend((0..points).map(|b| self.entry(b, a))));
        if self.centred {
            matrix.chunks_mut(points).for_each(subtract_mean);
            pairs(points).for_each(|(a, b)| matrix.swap(a * points + b, b * points + a));
            matrix.chunks_mut(points).for_each(subtract_mean);
        }
        matrix
    }

    pub(super) fn multiply_generically(&self, block: &[T]) -> Vec<T> {
        (block.chunks(self.points))
            .flat_map(|vector| half_square_product(self.chords(), vector))
            .collect()
    }
}

#[cfg(test)]
thread_local! {
    /// The products that this thread has asked for.
    pub(crate) static PASSES: std::cell::Cell<usize> = const { std::cell::Cell::new(0) };
}

impl<T: Real> HalfSquares<'_, T> {
    /// The matrix times each of the vectors that lie end to end in `block`.
    pub(crate) fn times(&self, block: &[T]) -> Vec<T> {
        #[cfg(test)]
        PASSES.set(PASSES.get() + 1);
        if !self.centred {
            return T::multiply(self, block);
        }
        let mut block = block.to_vec();
        block.chunks_mut(self.points).for_each(subtract_mean);
        let mut product = T::multiply(self, &block);
        product.chunks_mut(self.points).for_each(subtract_mean);
        product
    }

    /// `vᵀHv`.
    pub(crate) fn form(&self, vector: &[T]) -> T {
        T::inner(vector, &self.times(vector))
    }
}

fn subtract_mean<T: Field>(vector: &mut [T]) {
    let mean = sum(vector) / &vector[0].int(vector.len() as i64);
    vector.iter_mut().for_each(|entry| *entry = entry.clone() - &mean);
}
