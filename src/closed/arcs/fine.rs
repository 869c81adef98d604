//! The roots of (54) that the search in doubles cannot see, found at the table's own precision:
//! two that all but coincide, and one so near the plane that doubles see no curvature. And the
//! way from a root in doubles to one of many digits.

use crate::measurements::table::Table;
use crate::paper::arcs::{MAX_STEPS, Trial, refine};
use crate::{Error, Real};

/// Doubles tell roots apart down to about 10⁻⁸ of their curvature. This leaves room to spare.
const CLOSE: f64 = 1e-5;

/// Whether the table has more digits than the search used.
pub(super) fn is_finer<T: Real>(table: &Table<'_, T>) -> bool {
    table.like().bits() > f64::MANTISSA_DIGITS
}

/// As [`refine`]. From the root at half the precision, one secant step gives the other half.
pub(super) fn climb<T: Real>(table: &Table<'_, T>, seed: f64) -> Result<Option<Trial<T>>, Error> {
    // Four points have roots that only the full precision can part.
    if table.points > 4
        && let Some(cells) = table.cells.iter().map(T::halfway).collect()
        && let Some(rough) = climb(&Table { cells, ..*table }, seed)?
        // At a lower rank the equation has no one slope.
        && rough.spectrum.pairs.len() == 4
    {
        let start = table.like().int(0) + &rough.curvature;
        let beside = start.clone() * &rough.curvature.epsilon() + &start;
        if let Some(root) = secant(table, Trial::at(table, beside)?, Trial::at(table, start)?)? {
            return Ok(Some(root));
        }
    }
    refine(table, seed)
}

/// Where the excess turns back beside `seed`, the roots there: two, none, or one if they are the
/// same to this precision. `None` if it does not turn there.
pub(super) fn close_pair<T: Real>(
    table: &Table<'_, T>,
    seed: f64,
) -> Result<Option<Vec<Trial<T>>>, Error> {
    let Some((turn, bend)) = turning_point(table, seed)? else { return Ok(None) };
    if turn.excess.magnitude() <= turn.spectrum.curvature_rounding() {
        return Ok(Some(vec![turn]));
    }
    let half_gap_squared = -turn.excess.clone() * &bend.int(2) / &bend;
    let mut roots = Vec::new();
    if half_gap_squared > bend.int(0) {
        let half_gap = half_gap_squared.root();
        for side in [-half_gap.clone(), half_gap] {
            let beyond = side.clone() / &side.int(1024) + &side;
            let [near, far] = [side, beyond].map(|step| Trial::at(table, step + &turn.curvature));
            roots.extend(secant(table, far?, near?)?);
        }
    }
    Ok(Some(roots))
}

/// Newton's method on the slope of the excess. It also gives the second derivative there.
fn turning_point<T: Real>(table: &Table<'_, T>, seed: f64) -> Result<Option<(Trial<T>, T)>, Error> {
    let like = table.like();
    let (two, size) = (like.int(2), like.constant(seed));
    let settled = like.epsilon().root() * &size;
    // Near ε^⅓, where a central difference is at its best.
    let spacing = like.epsilon().root().root() * &like.epsilon().root().root().root() * &size;
    let mut curvature = size;
    for _ in 0..MAX_STEPS {
        let below = Trial::at(table, curvature.clone() - &spacing)?.excess;
        let above = Trial::at(table, curvature.clone() + &spacing)?.excess;
        let here = Trial::at(table, curvature.clone())?;
        let slope = (above.clone() - &below) / &spacing / &two;
        let bend = (above + &below - &(here.excess.clone() * &two)) / &spacing.squared();
        let step = slope / &bend;
        if step.magnitude() <= settled {
            return Ok(Some((here, bend)));
        }
        curvature -= step;
        if !(..CLOSE).contains(&(curvature.approx() / seed - 1.0).abs()) {
            break;
        }
    }
    Ok(None)
}

/// The root between the plane and `least_searched`, where the excess is as good as straight.
pub(super) fn beside_the_plane<T: Real>(
    table: &Table<'_, T>,
    least_searched: f64,
) -> Result<Option<Trial<T>>, Error> {
    let like = table.like();
    let flat = Trial::at(table, like.epsilon())?;
    let curved = Trial::at(table, like.constant(least_searched))?;
    let crosses = flat.excess.clone() * &curved.excess < like.int(0);
    if !crosses || flat.excess.magnitude() <= flat.spectrum.curvature_rounding() {
        return Ok(None);
    }
    secant(table, curved, flat)
}

/// The secant method from two trials near a root. `None` if it does not reach one.
fn secant<T: Real>(
    table: &Table<'_, T>,
    mut old: Trial<T>,
    mut new: Trial<T>,
) -> Result<Option<Trial<T>>, Error> {
    for _ in 0..MAX_STEPS {
        if new.excess.magnitude() <= new.spectrum.curvature_rounding() {
            return Ok(Some(new));
        }
        let slope = (new.excess.clone() - &old.excess) / &(new.curvature.clone() - &old.curvature);
        let next = new.curvature.clone() - &(new.excess.clone() / &slope);
        if !(next > next.int(0) && next.approx().is_finite()) {
            break;
        }
        old = std::mem::replace(&mut new, Trial::at(table, next)?);
    }
    Ok(None)
}
