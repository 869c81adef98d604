//! The `f32` and `f64` loops that touch every cell of a table. The instruction set is chosen at
//! run time.

use std::f64::consts::{FRAC_1_PI, PI};
use std::ops::Range;

use num_traits::Float;
use pulp::{Arch, Simd, WithSimd};
use rayon::prelude::*;

use super::block::WIDTH;
use super::lanes::{Lanes, Native, for_strips};
use super::tasks::{CELLS_PER_TASK, in_bands, is_shared};
use super::{HalfSquares, Number, added, half_square, pair_index};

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
    let tops: Vec<u64> = match is_shared(cells.len()) {
        false => cells.chunks(CELLS_PER_TASK).map(top).collect(),
        true => cells.par_chunks(CELLS_PER_TASK).map(top).collect(),
    };
    let first = (0..tops.len()).max_by_key(|&chunk| tops[chunk]).unwrap_or(0);
    let rest = &cells[first * CELLS_PER_TASK..];
    first * CELLS_PER_TASK + rest.iter().position(|cell| key(cell) == tops[first]).unwrap_or(0)
}

/// The inner product of two vectors or, with no second one, the sum of the first.
pub(super) struct Inner<'a, T>(pub &'a [T], pub Option<&'a [T]>);

impl<T: Native> WithSimd for Inner<'_, T> {
    type Output = T;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> T {
        let Self(left, right) = self;
        // Four totals take turns, so that none waits for the addition before.
        let [mut a, mut b, mut c, mut d] = [T::splat(simd, T::zero()); 4];
        for_strips!(strip in left.len(), Lanes::<T, S>::COUNT, {
            let factor = match right {
                Some(right) => Lanes::load(simd, &right[strip.clone()]),
                None => T::splat(simd, T::one()),
            };
            (a, b, c, d) = (b, c, d, Lanes::load(simd, &left[strip]).mul_add(factor, a));
        });
        T::sum_of((a + b) + (c + d))
    }
}

/// `H` times each of the vectors that lie end to end in `block`.
pub(super) fn multiply<T: Native>(matrix: &HalfSquares<'_, T>, block: &[T]) -> Vec<T> {
    // The scale is applied once, at the end, which needs room for the squares of the cells.
    let widest = T::max_value().sqrt().sqrt();
    if matrix.scale > widest || matrix.scale * widest < T::one() {
        let chords: Vec<T> = matrix.chords().collect();
        return multiply(&HalfSquares::new(matrix.points, &chords, T::one()), block);
    }
    match block.len() / matrix.points {
        1 => multiply_block::<T, 1>(matrix, block),
        WIDTH => multiply_block::<T, WIDTH>(matrix, block),
        width if width == WIDTH + 1 => multiply_block::<T, { WIDTH + 1 }>(matrix, block),
        _ => block.chunks(matrix.points).flat_map(|vector| multiply(matrix, vector)).collect(),
    }
}

fn multiply_block<T: Native, const K: usize>(matrix: &HalfSquares<'_, T>, block: &[T]) -> Vec<T> {
    let band = |rows| Arch::new().dispatch(Band::<T, K> { matrix, block, rows });
    in_bands(matrix.points, band, added)
}

/// What some rows of the triangle, and their mirror image, add to the product.
struct Band<'a, T, const K: usize> {
    matrix: &'a HalfSquares<'a, T>,
    block: &'a [T],
    rows: Range<usize>,
}

impl<T: Native, const K: usize> WithSimd for Band<'_, T, K> {
    type Output = Vec<T>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Vec<T> {
        let mut product = vec![T::zero(); self.block.len()];
        let mut row = self.rows.start;
        while row + ROWS <= self.rows.end {
            self.add_rows::<S, ROWS>(simd, row, &mut product);
            row += ROWS;
        }
        for row in row..self.rows.end {
            self.add_rows::<S, 1>(simd, row, &mut product);
        }
        let factor = half_square(&self.matrix.scale);
        product.iter_mut().for_each(|entry| *entry *= factor);
        product
    }
}

impl<T: Native, const K: usize> Band<'_, T, K> {
    #[inline(always)]
    fn add_rows<S: Simd, const R: usize>(&self, simd: S, first: usize, product: &mut [T]) {
        let &HalfSquares { points, cells, .. } = self.matrix;
        let (start, length) = (first + R, points - first - R);
        let zero = T::splat(simd, T::zero());
        let (mut rows, mut own) = ([&cells[..0]; R], [[zero; K]; R]);
        // What the pairs among these rows themselves add.
        let mut corner = [[T::zero(); K]; R];
        let mut heads = corner;
        for r in 0..R {
            for k in 0..K {
                heads[r][k] = self.block[k * points + first + r];
                own[r][k] = T::splat(simd, heads[r][k]);
            }
        }
        for r in 0..R {
            let row = &cells[pair_index(points, first + r, first + r + 1)..];
            rows[r] = &row[R - 1 - r..][..length];
            for b in r + 1..R {
                let chord = row[b - r - 1];
                for k in 0..K {
                    corner[r][k] += chord * chord * heads[b][k];
                    corner[b][k] += chord * chord * heads[r][k];
                }
            }
        }

        let mut others = [&self.block[..0]; K];
        let mut mirrors: [&mut [T]; K] = std::array::from_fn(|_| Default::default());
        for (k, vector) in product.chunks_exact_mut(points).take(K).enumerate() {
            others[k] = &self.block[k * points + start..][..length];
            mirrors[k] = &mut vector[start..];
        }
        for k in 0..K {
            // Said once here, this spares the loop a check at every step.
            assert!(others[k].len() == length && mirrors[k].len() == length);
        }
        let mut sums = [[zero; K]; R];
        for_strips!(strip in length, Lanes::<T, S>::COUNT, {
            let mut squares = [zero; R];
            for r in 0..R {
                let chord = Lanes::load(simd, &rows[r][strip.clone()]);
                squares[r] = chord * chord;
            }
            for k in 0..K {
                let other = Lanes::load(simd, &others[k][strip.clone()]);
                let mirror = &mut mirrors[k][strip.clone()];
                let mut total = Lanes::load(simd, mirror);
                for r in 0..R {
                    sums[r][k] = squares[r].mul_add(other, sums[r][k]);
                    total = squares[r].mul_add(own[r][k], total);
                }
                total.store(mirror);
            }
        });
        for k in 0..K {
            let totals = &mut product[k * points + first..][..R];
            for r in 0..R {
                totals[r] += T::sum_of(sums[r][k]) + corner[r][k];
            }
        }
    }
}

/// Makes `sines` hold `sin(factor·v)` for each `v`.
pub(super) fn write_sines<T: Native>(values: &[T], factor: T, sines: &mut Vec<T>) {
    let fill = |(sines, values)| Arch::new().dispatch(Sines { values, factor, sines });
    sines.truncate(values.len());
    if is_shared(values.len()) {
        sines.par_extend(rayon::iter::repeat_n(T::zero(), values.len() - sines.len()));
        sines.par_chunks_mut(CELLS_PER_TASK).zip(values.par_chunks(CELLS_PER_TASK)).for_each(fill);
    } else {
        sines.resize(values.len(), T::zero());
        fill((sines, values));
    }
}

struct Sines<'a, T> {
    values: &'a [T],
    factor: T,
    sines: &'a mut [T],
}

impl<T: Native> WithSimd for Sines<'_, T> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self { values, factor, sines } = self;
        let (factor, sines) = (T::splat(simd, factor), &mut sines[..values.len()]);
        for_strips!(strip in values.len(), Lanes::<T, S>::COUNT, {
            let angle = Lanes::load(simd, &values[strip.clone()]) * factor;
            branchless_sine(simd, angle).store(&mut sines[strip]);
        });
    }
}

/// The library's sine does not vectorise, and would be most of the cost of arcs.
/// This one is within a few units of the last place for the first few turns.
#[inline(always)]
fn branchless_sine<T: Native, S: Simd>(simd: S, angle: Lanes<T, S>) -> Lanes<T, S> {
    /// π − `PI`.
    const PI_REMAINDER: f64 = 1.224_646_799_147_353_2e-16;
    /// Taylor coefficients from the cube on. At π/2 the next term is 1e-18, and the seventh 7e-10.
    const TAYLOR: [f64; 10] = {
        let (mut terms, mut term, mut k) = ([0.0; 10], 1.0, 0);
        while k < terms.len() {
            term /= -(((2 * k + 2) * (2 * k + 3)) as f64);
            terms[k] = term;
            k += 1;
        }
        terms
    };
    let terms = if size_of::<T>() == size_of::<f32>() { 6 } else { TAYLOR.len() };
    let pi = T::zero().constant(PI).approx();
    // Adding this rounds to an integer, and leaves its parity in the last bit.
    let rounder = Lanes::of(simd, 1.5 / <T as Float>::epsilon().approx());
    let shifted = angle.mul_add(Lanes::of(simd, FRAC_1_PI), rounder);
    let half_turns = shifted - rounder;
    let reduced = half_turns.mul_add(Lanes::of(simd, -pi), angle);
    let reduced = half_turns.mul_add(Lanes::of(simd, pi - PI - PI_REMAINDER), reduced);
    let square = reduced * reduced;
    // The odd and the even terms are summed side by side, so that neither waits for the other.
    let fourth = square * square;
    let mut even = Lanes::of(simd, TAYLOR[terms - 2]);
    let mut odd = Lanes::of(simd, TAYLOR[terms - 1]);
    for k in (0..terms / 2 - 1).rev() {
        even = even.mul_add(fourth, Lanes::of(simd, TAYLOR[2 * k]));
        odd = odd.mul_add(fourth, Lanes::of(simd, TAYLOR[2 * k + 1]));
    }
    (reduced * square).mul_add(odd.mul_add(square, even), reduced).negated_where_odd(shifted)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::real::{dot, jitter, pair_count, sum};

    /// Every remainder of rows and of lanes several times over, and two sizes that are
    /// split among threads.
    fn sizes() -> impl Iterator<Item = usize> {
        (2..=70).chain([523, 1030])
    }

    /// Whole numbers from 1 to 9, some negative if `signed`. No sum of their products rounds.
    fn whole_numbers<T: Native>(count: usize, signed: bool) -> Vec<T> {
        let size = |k| 1.0 + (jitter(k).abs() * 1e4).floor() % 9.0;
        let sign = |k| if signed { jitter(k + count).signum() } else { 1.0 };
        (0..count).map(|k| T::zero().constant(size(k) * sign(k))).collect()
    }

    /// The instruction sets that this processor can run, which differ in their lanes.
    fn instruction_sets() -> Vec<Arch> {
        #[cfg(target_arch = "x86_64")]
        let narrower = pulp::x86::V3::try_new().map(Arch::V3);
        #[cfg(not(target_arch = "x86_64"))]
        let narrower = None;
        [Arch::Scalar, Arch::new()].into_iter().chain(narrower).collect()
    }

    fn sines<T: Native>(values: &[T], factor: f64) -> Vec<T> {
        // What the buffer held before must not show.
        let mut sines = vec![T::one(); 100];
        write_sines(values, T::zero().constant(factor), &mut sines);
        sines
    }

    /// Where nothing rounds, the kernel gives exactly what `half_square_product` does, which
    /// is the function that the proofs trace.
    #[test]
    fn the_simd_product_is_exactly_the_traced_one() {
        fn check<T: Native>(points: usize) {
            let cells = whole_numbers::<T>(pair_count(points), false);
            let matrix = &HalfSquares::new(points, &cells, T::zero().constant(0.25));
            let block = whole_numbers((WIDTH + 1) * points, true);
            let traced = matrix.multiply_generically(&block);
            for width in 1..=WIDTH + 1 {
                let end = width * points;
                assert_eq!(multiply(matrix, &block[..end]), traced[..end], "{points} by {width}");
            }
            let (block, traced) = (&block[..WIDTH * points], &traced[..WIDTH * points]);
            for arch in instruction_sets() {
                let wide = arch.dispatch(Band::<T, WIDTH> { matrix, block, rows: 0..points - 1 });
                let one = Band::<T, 1> { matrix, block: &block[..points], rows: 0..points - 1 };
                assert_eq!(wide, traced, "{points} points on {arch:?}");
                assert_eq!(arch.dispatch(one), traced[..points], "{points} points on {arch:?}");
            }
        }
        sizes().for_each(check::<f32>);
        sizes().for_each(check::<f64>);
    }

    /// A power of two rounds nothing, so the product is the same to the bit in a unit whose
    /// squares would overflow or vanish.
    #[test]
    fn the_product_is_the_same_in_any_unit() {
        fn check<T: Native>(power: i32) {
            let (cells, block) =
                (whole_numbers::<T>(pair_count(30), false), whole_numbers(30, true));
            let unit = T::one().int(2).powi(power);
            let resized: Vec<T> = cells.iter().map(|&cell| cell * unit).collect();
            assert_eq!(
                multiply(&HalfSquares::new(30, &resized, unit.recip()), &block),
                multiply(&HalfSquares::new(30, &cells, T::one()), &block),
            );
        }
        [-90, -31, 31, 90].into_iter().for_each(check::<f32>);
        [-900, -255, 255, 900].into_iter().for_each(check::<f64>);
    }

    /// Likewise the inner product and the sum give exactly what the traced `dot` and `sum` do.
    #[test]
    fn the_simd_inner_product_is_exactly_the_traced_one() {
        fn check<T: Native>(arch: Arch) {
            let numbers = whole_numbers::<T>(2100, true);
            for length in (1..=140).chain([1030]) {
                let (left, right) = (&numbers[length % 7..][..length], &numbers[1050..][..length]);
                assert_eq!(arch.dispatch(Inner(left, Some(right))), dot(left, right), "{length}");
                assert_eq!(arch.dispatch(Inner(left, None)), sum(left), "{length}");
            }
        }
        instruction_sets().into_iter().for_each(check::<f32>);
        instruction_sets().into_iter().for_each(check::<f64>);
    }

    /// A sine always rounds, but every lane and every thread gives the very sine that the
    /// next test measures, in the right place.
    #[test]
    fn every_lane_takes_the_same_sine() {
        for length in (0..=140).chain([2 * CELLS_PER_TASK + 3]) {
            let values = whole_numbers::<f64>(length, false);
            let one_by_one = values.iter().map(|&value| sines(&[value], 0.25)[0]);
            assert!(sines(&values, 0.25).into_iter().eq(one_by_one), "{length} values");
        }
    }

    /// It is within two units of the last place of the standard library's sine.
    #[test]
    fn the_vector_sine_equals_the_librarys() {
        fn check<T: Native>() {
            let angle = |k| T::zero().constant(12.0 * (0.5 + jitter(k)).powi(3));
            let angles: Vec<T> = (0..20_000).map(angle).collect();
            for (sine, angle) in sines(&angles, 0.5).into_iter().zip(angles) {
                let error = (sine.approx() - (0.5 * angle.approx()).sin()).abs();
                let unit = (<T as Float>::epsilon() * sine.abs()).approx();
                assert!(error <= 2.0 * unit, "sin({angle:?}/2) is off by {error:e}");
            }
        }
        check::<f32>();
        check::<f64>();
    }
}
