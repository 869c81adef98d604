//! Sees that a square table is symmetric as it streams past, row by row.
//!
//! Comparing each cell with its mirror image means walking down the columns of a table that is far
//! larger than the cache, and waiting on memory all the way. So each column keeps a checksum of its
//! cells above the diagonal, and its own row must give the same sum from the cells on the left.
//! One cell that differs always shows. Several cancel by a chance of about 2⁻⁶⁴.

use crate::real::{scrambled, vectorised};

pub(crate) struct Mirror {
    /// The checksum of each column, over the rows so far.
    columns: Vec<u64>,
    rows: usize,
}

impl Mirror {
    pub fn new(points: usize) -> Self {
        Self { columns: vec![0; points], rows: 0 }
    }

    /// Takes the next row, as little-endian doubles. Says whether every cell left of the diagonal
    /// is above zero, and is the same as its mirror image.
    pub fn is_plain(&mut self, row: &[[u8; 8]]) -> bool {
        let point = self.rows;
        self.rows += 1;
        let (expected, later) = (self.columns[point], &mut self.columns[point + 1..]);
        vectorised(
            #[inline(always)]
            move || {
                for (column, cell) in later.iter_mut().zip(&row[point + 1..]) {
                    *column = column.wrapping_add(scrambled(u64::from_le_bytes(*cell), point));
                }
                let (mut sum, mut least) = (0u64, i64::MAX);
                for (earlier, cell) in row[..point].iter().enumerate() {
                    sum = sum.wrapping_add(scrambled(u64::from_le_bytes(*cell), earlier));
                    least = least.min(i64::from_le_bytes(*cell));
                }
                sum == expected && least > 0
            },
        )
    }
}

#[cfg(test)]
mod tests {
    use crate::read::layouts::mirror::Mirror;

    const POINTS: usize = 40;

    /// The rows that are not plain in the table of sums `a + b`, after these changes.
    fn doubted(changes: &[(usize, usize, f64)]) -> Vec<usize> {
        let cell = |a: usize, b: usize| {
            let change = changes.iter().find(|change| (change.0, change.1) == (a, b));
            change.map_or((a + b) as f64, |change| change.2).to_le_bytes()
        };
        let mut mirror = Mirror::new(POINTS);
        let row = |a| (0..POINTS).map(|b| cell(a, b)).collect::<Vec<_>>();
        (0..POINTS).filter(|&a| !mirror.is_plain(&row(a))).collect()
    }

    /// A symmetric table is plain throughout. The last bit of any one cell, on either side of the
    /// diagonal, puts the later of its two rows in doubt, and no other.
    #[test]
    fn one_changed_bit_shows_in_its_row() {
        assert_eq!(doubted(&[]), [0; 0]);
        for (a, b) in (0..POINTS * POINTS).map(|k| (k / POINTS, k % POINTS)).filter(|(a, b)| a != b)
        {
            assert_eq!(doubted(&[(a, b, ((a + b) as f64).next_up())]), [a.max(b)]);
        }
    }

    /// Two cells that have changed places leave a plain sum as it was, but not this one. A pair
    /// that is zero or missing both ways is symmetric, yet must be counted, so it is not plain.
    #[test]
    fn swaps_zeros_and_gaps_show_too() {
        assert_eq!(doubted(&[(30, 2, 35.0), (30, 5, 32.0)]), [30]);
        assert_eq!(doubted(&[(3, 9, 0.0), (9, 3, 0.0), (4, 20, -1.0), (20, 4, -1.0)]), [9, 20]);
    }
}
