//! The three classical formulas for the sphere through four points.
//!
//! Each takes the chords 12, 13, 14, 23, 24, 34 and gives R² as a quotient, so
//! that the caller can refuse a zero denominator. They use only the four
//! operations: the proofs run this same code on symbols.

use crate::real::{Field, pair_index, sum};

/// R², not yet divided. The denominator is a positive multiple of the
/// tetrahedron's squared volume.
pub(crate) struct Quotient<T> {
    pub numerator: T,
    pub denominator: T,
}

// ANCHOR: carnot
/// Carnot's polynomial in the squared edges.
pub(crate) fn carnot<T: Field>(chords: &[T; 6]) -> Quotient<T> {
    let squares = chords.each_ref().map(T::squared);
    let int = |value| chords[0].int(value);
    let all = sum(&squares);
    // Edge k lies opposite edge 5 − k.
    let products = [0, 1, 2].map(|k| squares[k].clone() * &squares[5 - k]);
    let opposite = [0, 1, 2].map(|k| {
        (all.clone() - &((squares[k].clone() + &squares[5 - k]) * &int(2))) * &products[k]
    });
    let faces = [[0, 1, 3], [0, 2, 4], [1, 2, 5], [3, 4, 5]]
        .map(|[a, b, c]| squares[a].clone() * &squares[b] * &squares[c]);
    Quotient {
        numerator: sum(&products).squared()
            - &(sum(&products.each_ref().map(T::squared)) * &int(2)),
        denominator: (sum(&opposite) - &sum(&faces)) * &int(4),
    }
}
// ANCHOR_END: carnot

// ANCHOR: euler_crelle
/// Crelle's 6VR, the area of a triangle whose sides are the products of
/// opposite edges, over Euler's 6V, from the three edges at one vertex.
pub(crate) fn euler_crelle<T: Field>(chords: &[T; 6]) -> Quotient<T> {
    let two = chords[0].int(2);
    let sides = [0, 1, 2].map(|k| chords[k].clone() * &chords[5 - k]);
    let half_perimeter = sum(&sides) / &two;
    let heron = (sides.iter())
        .fold(half_perimeter.clone(), |area, side| area * &(half_perimeter.clone() - side));
    let square = |a, b| squared_chord(chords, a, b);
    let gram =
        matrix(3, |a, b| (square(0, a + 1) + &square(0, b + 1) - &square(a + 1, b + 1)) / &two);
    Quotient { numerator: heron, denominator: determinant(&gram) }
}
// ANCHOR_END: euler_crelle

// ANCHOR: cayley_menger
/// The determinant of the squared edges over the same one bordered with ones.
pub(crate) fn cayley_menger<T: Field>(chords: &[T; 6]) -> Quotient<T> {
    let int = |value| chords[0].int(value);
    let squares = matrix(4, |a, b| squared_chord(chords, a, b));
    let bordered = matrix(5, |a, b| match (a, b) {
        (0, 0) => int(0),
        (0, _) | (_, 0) => int(1),
        _ => squares[a - 1][b - 1].clone(),
    });
    Quotient { numerator: -determinant(&squares), denominator: determinant(&bordered) * &int(2) }
}
// ANCHOR_END: cayley_menger

fn squared_chord<T: Field>(chords: &[T; 6], a: usize, b: usize) -> T {
    if a == b { chords[0].int(0) } else { chords[pair_index(4, a, b)].squared() }
}

fn matrix<T>(size: usize, entry: impl Fn(usize, usize) -> T) -> Vec<Vec<T>> {
    (0..size).map(|a| (0..size).map(|b| entry(a, b)).collect()).collect()
}

/// By cofactors along the first row: no pivots, so no comparisons.
fn determinant<T: Field>(rows: &[Vec<T>]) -> T {
    if let [row] = rows {
        return row[0].clone();
    }
    let term = |(column, entry): (usize, &T)| {
        let minor =
            matrix(rows.len() - 1, |a, b| rows[a + 1][b + usize::from(b >= column)].clone());
        let term = determinant(&minor) * entry;
        if column % 2 == 0 { term } else { -term }
    };
    sum(&rows[0].iter().enumerate().map(term).collect::<Vec<_>>())
}
