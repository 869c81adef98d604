//! The `f64` loops that touch every cell of a table, on pulp, the SIMD layer
//! of faer's own kernels. The instruction set is chosen at run time.

use std::f64::consts::{FRAC_1_PI, PI};
use std::ops::Range;

use pulp::{Arch, Simd, WithSimd, bytemuck};
use rayon::prelude::*;

use super::block::WIDTH;
use super::{HalfSquares, Number, pair_index};

/// Cells for one task. Waking a thread costs about as much as this many.
const CELLS_PER_TASK: usize = 1 << 16;
/// The split does not depend on the number of threads, so neither does the result.
const MAX_TASKS: usize = 8;
/// Rows taken together, so that they share each load of the vectors.
const ROWS: usize = 4;

/// Runs `work`, which must be `#[inline(always)]`, compiled for the widest
/// instructions that this processor has.
#[inline]
pub(crate) fn vectorised<U>(work: impl FnOnce() -> U) -> U {
    Arch::new().dispatch(work)
}

/// Where the longest of the cells is, or else one that is negative or not finite.
pub(crate) fn place_of_longest<T: Number>(cells: &[T]) -> usize {
    // Lengths sort as their bits do, and anything else sorts above them.
    let key = |cell: &T| (cell.approx() + 0.0).to_bits();
    let top = |cells: &[T]| {
        vectorised(
            #[inline(always)]
            || cells.iter().fold(0, |top, cell| key(cell).max(top)),
        )
    };
    let tops: Vec<u64> = match cells.len() < 2 * CELLS_PER_TASK {
        true => cells.chunks(CELLS_PER_TASK).map(top).collect(),
        false => cells.par_chunks(CELLS_PER_TASK).map(top).collect(),
    };
    let first = (0..tops.len()).max_by_key(|&chunk| tops[chunk]).unwrap_or(0);
    let rest = &cells[first * CELLS_PER_TASK..];
    first * CELLS_PER_TASK + rest.iter().position(|cell| key(cell) == tops[first]).unwrap_or(0)
}

/// `H` times each of the vectors that lie end to end in `block`.
pub(super) fn multiply(matrix: &HalfSquares<'_, f64>, block: &[f64]) -> Vec<f64> {
    if block.len() == WIDTH * matrix.points {
        return multiply_block::<WIDTH>(matrix, block);
    }
    block.chunks(matrix.points).flat_map(|vector| multiply_block::<1>(matrix, vector)).collect()
}

fn multiply_block<const K: usize>(matrix: &HalfSquares<'_, f64>, block: &[f64]) -> Vec<f64> {
    let band = |rows| Arch::new().dispatch(Band::<K> { matrix, block, rows });
    let tasks = (matrix.cells.len() / CELLS_PER_TASK).min(MAX_TASKS);
    if tasks < 2 {
        return band(0..matrix.points);
    }
    // Rows shorten as they go down, so bands of equal area grow taller.
    let first_row = |task: usize| {
        let below = (1.0 - task as f64 / tasks as f64).sqrt();
        matrix.points - (matrix.points as f64 * below) as usize
    };
    let parts: Vec<_> =
        (0..tasks).into_par_iter().map(|task| band(first_row(task)..first_row(task + 1))).collect();
    let mut total = vec![0.0; block.len()];
    for part in parts {
        total.iter_mut().zip(part).for_each(|(total, part)| *total += part);
    }
    total
}

/// What some rows of the triangle, and their mirror image, add to the product.
struct Band<'a, const K: usize> {
    matrix: &'a HalfSquares<'a, f64>,
    block: &'a [f64],
    rows: Range<usize>,
}

impl<const K: usize> WithSimd for Band<'_, K> {
    type Output = Vec<f64>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Vec<f64> {
        let mut product = vec![0.0; self.block.len()];
        let mut row = self.rows.start;
        while row + ROWS <= self.rows.end {
            self.add_rows::<S, ROWS>(simd, row, &mut product);
            row += ROWS;
        }
        for row in row..self.rows.end {
            self.add_rows::<S, 1>(simd, row, &mut product);
        }
        // The half in the half-squares.
        product.iter_mut().for_each(|entry| *entry *= 0.5);
        product
    }
}

impl<const K: usize> Band<'_, K> {
    #[inline(always)]
    #[expect(clippy::needless_range_loop, reason = "fixed bounds unroll into registers")]
    fn add_rows<S: Simd, const R: usize>(&self, simd: S, first: usize, product: &mut [f64]) {
        let &HalfSquares { points, cells, scale, .. } = self.matrix;
        let start = first + R;
        for a in first..start {
            for b in a + 1..start {
                let square = (cells[pair_index(points, a, b)] * scale).powi(2);
                for k in 0..K {
                    product[k * points + a] += square * self.block[k * points + b];
                    product[k * points + b] += square * self.block[k * points + a];
                }
            }
        }
        let length = points - start;
        if length == 0 {
            return;
        }

        let mut rows = [&cells[..0]; R];
        let mut own = [[simd.splat_f64s(0.0); K]; R];
        for r in 0..R {
            rows[r] = &cells[pair_index(points, first + r, start)..][..length];
            for k in 0..K {
                own[r][k] = simd.splat_f64s(self.block[k * points + first + r]);
            }
        }
        let mut sums = [[simd.splat_f64s(0.0); K]; R];
        let scale = simd.splat_f64s(scale);
        let lanes = size_of::<S::f64s>() / size_of::<f64>();
        macro_rules! columns {
            ($from:expr, $count:expr) => {
                let mut squares = [scale; R];
                for r in 0..R {
                    let chord = simd.mul_f64s(load(simd, &rows[r][$from..][..$count]), scale);
                    squares[r] = simd.mul_f64s(chord, chord);
                }
                for k in 0..K {
                    let at = k * points + start + $from;
                    let other = load(simd, &self.block[at..][..$count]);
                    let mirror = &mut product[at..][..$count];
                    let mut total = load(simd, mirror);
                    for r in 0..R {
                        sums[r][k] = simd.mul_add_e_f64s(squares[r], other, sums[r][k]);
                        total = simd.mul_add_e_f64s(squares[r], own[r][k], total);
                    }
                    store(simd, mirror, total);
                }
            };
        }
        let whole = length / lanes;
        for step in 0..whole {
            columns!(step * lanes, lanes);
        }
        if whole * lanes < length {
            columns!(whole * lanes, length - whole * lanes);
        }
        for r in 0..R {
            for k in 0..K {
                product[k * points + first + r] += simd.reduce_sum_f64s(sums[r][k]);
            }
        }
    }
}

#[inline(always)]
fn load<S: Simd>(simd: S, values: &[f64]) -> S::f64s {
    if size_of_val(values) == size_of::<S::f64s>() {
        bytemuck::pod_read_unaligned(bytemuck::cast_slice(values))
    } else {
        simd.partial_load_f64s(values)
    }
}

#[inline(always)]
fn store<S: Simd>(simd: S, values: &mut [f64], vector: S::f64s) {
    if size_of_val(values) == size_of::<S::f64s>() {
        values.copy_from_slice(bytemuck::cast_slice(&[vector]));
    } else {
        simd.partial_store_f64s(values, vector);
    }
}

/// `sin(factor·v)` for each `v`.
pub(super) fn sines(values: &[f64], factor: f64) -> Vec<f64> {
    let fill = |(sines, values): (&mut [f64], &[f64])| {
        vectorised(
            #[inline(always)]
            || {
                for (sine, value) in sines.iter_mut().zip(values) {
                    *sine = branchless_sine(value * factor);
                }
            },
        );
    };
    let mut sines = vec![0.0; values.len()];
    if values.len() < 2 * CELLS_PER_TASK {
        fill((&mut sines, values));
    } else {
        sines.par_chunks_mut(CELLS_PER_TASK).zip(values.par_chunks(CELLS_PER_TASK)).for_each(fill);
    }
    sines
}

/// The library's sine does not vectorise, and would be most of the cost of arcs.
/// This one is within a few units of the last place for the first few turns.
#[inline(always)]
fn branchless_sine(angle: f64) -> f64 {
    /// Adding this rounds to an integer, and leaves its parity in the last bit.
    const ROUNDER: f64 = (3u64 << 51) as f64;
    /// π − `PI`.
    const PI_REMAINDER: f64 = 1.224_646_799_147_353_2e-16;
    /// Taylor coefficients from the cube on. The next term is 1e-18 at π/2.
    const TAYLOR: [f64; 10] = {
        let (mut terms, mut term, mut k) = ([0.0; 10], 1.0, 0);
        while k < terms.len() {
            term /= -(((2 * k + 2) * (2 * k + 3)) as f64);
            terms[k] = term;
            k += 1;
        }
        terms
    };
    let shifted = angle * FRAC_1_PI + ROUNDER;
    let half_turns = shifted - ROUNDER;
    let reduced = angle - half_turns * PI - half_turns * PI_REMAINDER;
    let square = reduced * reduced;
    let series = TAYLOR.iter().rev().fold(0.0, |series, term| series * square + term);
    let sine = reduced + reduced * square * series;
    f64::from_bits(sine.to_bits() ^ (shifted.to_bits() << 63))
}

#[cfg(test)]
mod tests {
    use std::hint::black_box;

    use super::*;
    use crate::real::{Backend, dot, jitter, pair_count};

    /// Every remainder of rows and of lanes several times over, and two sizes that are
    /// split among threads.
    fn sizes() -> impl Iterator<Item = usize> {
        (2..=70).chain([523, 1030])
    }

    /// Whole numbers from 1 to 9, some negative if `signed`. No sum of their products rounds.
    fn whole_numbers(count: usize, signed: bool) -> Vec<f64> {
        let size = |k| 1.0 + (jitter(k).abs() * 1e4).floor() % 9.0;
        let sign = |k| if signed { jitter(k + count).signum() } else { 1.0 };
        (0..count).map(|k| size(k) * sign(k)).collect()
    }

    /// The instruction sets that this processor can run, which differ in their lanes.
    fn instruction_sets() -> Vec<Arch> {
        #[cfg(target_arch = "x86_64")]
        let narrower = pulp::x86::V3::try_new().map(Arch::V3);
        #[cfg(not(target_arch = "x86_64"))]
        let narrower = None;
        [Arch::Scalar, Arch::new()].into_iter().chain(narrower).collect()
    }

    /// Where nothing rounds, the kernel gives exactly what `half_square_product` does, which
    /// is the function that the proofs trace.
    #[test]
    fn the_simd_product_is_exactly_the_traced_one() {
        for points in sizes() {
            let cells = whole_numbers(pair_count(points), false);
            let matrix = &HalfSquares::new(points, &cells, 0.25);
            let block = &whole_numbers(WIDTH * points, true)[..];
            let traced = matrix.multiply_generically(block);
            for width in 1..=WIDTH {
                let end = width * points;
                assert_eq!(multiply(matrix, &block[..end]), traced[..end], "{points} by {width}");
            }
            for arch in instruction_sets() {
                let wide = arch.dispatch(Band::<WIDTH> { matrix, block, rows: 0..points });
                let one = Band::<1> { matrix, block: &block[..points], rows: 0..points };
                assert_eq!(wide, traced, "{points} points on {arch:?}");
                assert_eq!(arch.dispatch(one), traced[..points], "{points} points on {arch:?}");
            }
        }
    }

    /// Likewise faer's inner product gives exactly what the traced `dot` does.
    #[test]
    fn the_simd_inner_product_is_exactly_the_traced_one() {
        let numbers = whole_numbers(2100, true);
        for (length, start) in (1..=140).chain([1030]).flat_map(|n| (0..8).map(move |k| (n, k))) {
            let (left, right) = (&numbers[start..][..length], &numbers[1050..][..length]);
            assert_eq!(f64::inner(left, right), dot(left, right), "{length} from {start}");
        }
    }

    /// A sine always rounds, but every lane and every thread gives the very sine that the
    /// next test measures, in the right place.
    #[test]
    fn every_lane_takes_the_same_sine() {
        for length in (0..=140).chain([2 * CELLS_PER_TASK + 3]) {
            let values = whole_numbers(length, false);
            let one_by_one = values.iter().map(|value| branchless_sine(black_box(value * 0.25)));
            assert!(sines(&values, 0.25).into_iter().eq(one_by_one), "{length} values");
        }
    }

    /// It is within two units of the last place of the standard library's sine.
    #[test]
    fn the_vector_sine_equals_the_librarys() {
        let angles: Vec<f64> = (0..20_000).map(|k| 12.0 * (0.5 + jitter(k)).powi(3)).collect();
        for (sine, angle) in sines(&angles, 0.5).into_iter().zip(angles) {
            let error = (sine - (0.5 * angle).sin()).abs();
            assert!(error <= 2.0 * f64::EPSILON * sine.abs(), "sin({angle}/2) is off by {error:e}");
        }
    }
}
