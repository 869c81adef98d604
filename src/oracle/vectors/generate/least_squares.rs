//! The fit as its definition reads, by plain Gauss–Newton from the truth. It shares nothing with
//! the estimator's: the unknowns are Cartesian, and every derivative is a difference.

use rug::Float;

use super::draw::Point;
use crate::oracle::vectors::{Measured, Request};
use crate::real::geometry::{angle_between, direction, distance, length};
use crate::real::{Field, add_scaled, dot, pairs};

/// A difference over 2⁻¹⁶⁰ is good to 48 digits.
const BITS: u32 = 320;
const HALF: u32 = BITS / 2;
const MOST_STEPS: usize = 60;

/// One residual over its sigma, as a function of the radius and of the points that it names.
struct Term<'a> {
    points: Vec<usize>,
    value: Box<Residual<'a>>,
}

type Residual<'a> = dyn Fn(&Float, &[[Float; 3]]) -> Float + 'a;

fn precise(value: f64) -> Float {
    Float::with_val(BITS, value)
}

/// For coordinates the one unknown point is the centre.
fn terms(request: &Request) -> Vec<Term<'_>> {
    let (shape, mut terms) = (request.sigma_shape, Vec::new());
    for point in &request.coordinates {
        let sigma = precise(request.sigma_distance).hypot(&precise(shape));
        let value = move |radius: &Float, centre: &[[Float; 3]]| {
            (distance(&point.map(precise), &centre[0]) - radius) / &sigma
        };
        terms.push(Term { points: vec![0], value: Box::new(value) });
    }
    let count = request.distances.len();
    for (a, b) in pairs(count).filter(|&(a, b)| !request.distances[a][b].is_nan()) {
        let sigma = request.sigmas.get(a).map_or(request.sigma_distance, |row| row[b]);
        let value = move |radius: &Float, ends: &[[Float; 3]]| {
            let [from, to] = [0, 1].map(|k| direction(&ends[k]));
            let [near, far] =
                [0, 1].map(|k| if shape > 0.0 { length(&ends[k]) } else { radius.clone() });
            let predicted = match request.kind {
                Measured::Arc => angle_between(&from, &to) * (near + far) / 2u32,
                _ => distance(&from.map(|x| x * &near), &to.map(|x| x * &far)),
            };
            (predicted - request.distances[a][b]) / sigma
        };
        terms.push(Term { points: vec![a, b], value: Box::new(value) });
    }
    for a in (0..count).filter(|_| shape > 0.0) {
        let value = move |radius: &Float, at: &[[Float; 3]]| (length(&at[0]) - radius) / shape;
        terms.push(Term { points: vec![a], value: Box::new(value) });
    }
    terms
}

/// The radius and its Cramér–Rao sigma. `None` if the steps do not settle.
pub(super) fn solve(request: &Request, radius: f64, start: &[Point]) -> Option<(Float, Float)> {
    let size = if request.kind == Measured::Coordinates { 1.0 } else { radius };
    let mut unknowns: Vec<Float> = start.iter().flatten().map(|x| precise(x * size)).collect();
    unknowns.push(precise(radius));
    let (terms, last, nudge) = (terms(request), unknowns.len() - 1, precise(radius) >> HALF);

    for _ in 0..MOST_STEPS {
        // Each row of the normal equations, with its right side at the end.
        let mut rows = vec![vec![precise(0.0); last + 2]; last + 1];
        for term in &terms {
            let value = |unknowns: &[Float]| {
                let point = |&a: &usize| [0, 1, 2].map(|k| unknowns[3 * a + k].clone());
                (term.value)(&unknowns[last], &term.points.iter().map(point).collect::<Vec<_>>())
            };
            let (residual, mut slopes) = (value(&unknowns), Vec::new());
            for k in term.points.iter().flat_map(|a| 3 * a..3 * a + 3).chain([last]) {
                let before = unknowns[k].clone();
                unknowns[k] += &nudge;
                slopes.push((k, (value(&unknowns) - &residual) / &nudge));
                unknowns[k] = before;
            }
            for (row, factor) in &slopes {
                slopes.iter().for_each(|(k, slope)| rows[*row][*k] += slope.clone() * factor);
                rows[*row][last + 1] -= residual.clone() * factor;
            }
        }
        let (step, information) = eliminate(rows);
        add_scaled(&mut unknowns, &precise(1.0), &step);
        if step[last].clone().abs() < precise(radius) >> 120u32 {
            return Some((unknowns.pop()?, information.recip_sqrt()));
        }
    }
    None
}

/// The solution, and the last pivot, which is one over the variance of the last unknown. An
/// unknown that those before it already account for, as by a rotation, is left alone.
fn eliminate(mut rows: Vec<Vec<Float>>) -> (Vec<Float>, Float) {
    let size = rows.len();
    let floor = rows[size - 1][size - 1].clone() >> HALF;
    let mut free = Vec::new();
    for k in 0..size {
        let (pivot, below) = rows[k..].split_first_mut().expect("there is a row k");
        if pivot[k] > floor {
            free.push(k);
            for row in below {
                let factor = -(row[k].clone() / &pivot[k]);
                add_scaled(&mut row[k..], &factor, &pivot[k..]);
            }
        }
    }
    let mut step = vec![floor.int(0); size];
    for &k in free.iter().rev() {
        let known = dot(&rows[k][k..size], &step[k..]);
        step[k] = (rows[k][size].clone() - known) / &rows[k][k];
    }
    (step, rows[size - 1][size - 1].clone())
}
