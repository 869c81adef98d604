//! Distances along the surface: equations (53) and (54).
//!
//! A trial radius turns the arcs into chords, and (30) turns those back into a
//! radius. A root of (54) is a radius that comes back unchanged.

mod search;
pub(crate) mod variance;

use super::closed_form::Solution;
use super::diagnostics::scatter;
use super::interval::Belief;
use super::spectrum::Spectrum;
use super::table::Table;
use super::{Options, Stop};
use crate::real::HalfSquares;
use crate::{Error, Real};

/// The search for roots looks at this many points; the roots are then refined on all.
const SAMPLE: usize = 16;

/// Secant steps multiply the right digits by 1.6, so this is ample at any precision.
const MAX_STEPS: usize = 60;

/// Equation (54) at one trial curvature.
pub(crate) struct Trial<T> {
    pub curvature: T,
    /// The eigenpairs of the half-squares of the chords (53).
    pub spectrum: Spectrum<T>,
    /// `bᵀH⁺b − 1/R²`, which is `(bᵀA⁺b − 2)/2R²`.
    pub excess: T,
}

impl<T: Real> Trial<T> {
    // ANCHOR: trial
    pub(crate) fn at(table: &Table<'_, T>, curvature: T) -> Result<Self, Error> {
        let diameter = curvature.int(2) / &curvature.clone().root();
        let sines = T::sines(&table.cells, &(curvature.constant(table.scale) / &diameter));
        let spectrum = Spectrum::of(&HalfSquares::new(table.points, &sines, diameter))?;
        Ok(Self { excess: spectrum.curvature() - &curvature, curvature, spectrum })
    }
    // ANCHOR_END: trial

    pub(crate) fn radius(&self) -> T {
        self.curvature.int(1) / &self.curvature.clone().root()
    }

    /// Whether the excess is small enough for a root, as it is not at a pole or a
    /// jump. Right beside a pole, rounding alone can make it large.
    fn is_root(&self) -> bool {
        let half_the_digits =
            self.curvature.epsilon().root() * &(self.curvature.int(1) + &self.curvature);
        self.excess.magnitude() <= half_the_digits + &self.spectrum.curvature_rounding()
    }
}

pub(super) fn solve<T: Real>(
    table: &Table<'_, T>,
    options: &Options,
) -> Result<Solution<T>, Error> {
    let (mut roots, unsolved) = fitting_roots(table, options)?;
    let radii: Vec<f64> = roots.iter().map(|root| root.radius().approx()).collect();
    let root = roots.remove(options.preferred(&radii));

    let mut alternatives: Vec<T> = roots.iter().map(Trial::radius).collect();
    alternatives.extend(
        unsolved.into_iter().map(|curvature| table.like().constant(curvature.sqrt().recip())),
    );
    alternatives.sort_by(|a, b| b.approx().total_cmp(&a.approx()));
    let response = variance::Response::new(table, &root)?;
    let rough = root.spectrum.approx();
    let (belief, row_sums) = match options.noise {
        Some(noise) => (Belief::Stated(noise), Vec::new()),
        None => scatter::of_arcs(table, &rough, root.radius().approx(), &response.stretches()),
    };
    Ok(Solution {
        radius: root.radius(),
        variance: Some(response.variance(belief.noise())),
        rank: Some(rough.pairs.len()),
        alternatives,
        belief,
        spectrum: rough,
        row_sums,
        unbalanced: false,
        stop: Stop::Converged,
    })
}

/// The roots whose spheres fit the arcs, largest first; there is at least one.
/// Then the curvatures that fit as well, but put the points on a circle, where
/// the equation is 0/0.
fn fitting_roots<T: Real>(
    table: &Table<'_, T>,
    options: &Options,
) -> Result<(Vec<Trial<T>>, Vec<f64>), Error> {
    let sample = table.sample(&table.spread(Vec::new(), SAMPLE));
    let search = search::Search::new(&sample, options.noise);
    let (mut roots, mut unsolved) = (Vec::new(), Vec::new());
    for seed in search.fitting_roots()? {
        match refine(table, seed)? {
            Some(root) => roots.push(root),
            None => unsolved.extend((table.points == 4).then_some(seed)),
        }
    }
    if roots.is_empty() && sample.points < table.points {
        // All the points may show a curvature that the sample's noise hides.
        let root = refine(table, search.best_fit()?.0)?;
        if let Some(root) = root
            && search.is_acceptable(search.misfit(root.curvature.approx())?)?
        {
            roots.push(root);
        }
    }
    roots.sort_by(|a, b| a.curvature.approx().total_cmp(&b.curvature.approx()));
    let same = f64::EPSILON.max(table.like().epsilon().approx()).sqrt();
    roots.dedup_by(|a, b| {
        a.curvature.approx() - b.curvature.approx() <= same * b.curvature.approx()
    });
    if roots.is_empty() {
        return Err(Error::NoSphere(
            "no root of the arc equation gives a sphere that holds these arcs. The points may be \
             too close together to show any curvature, or lie on one circle"
                .into(),
        ));
    }
    Ok((roots, unsolved))
}

/// The secant method in the curvature, at the table's own precision.
pub(crate) fn refine<T: Real>(table: &Table<'_, T>, seed: f64) -> Result<Option<Trial<T>>, Error> {
    let like = table.like();
    let mut current = Trial::at(table, like.constant(seed))?;
    let nudge = f64::EPSILON.max(like.epsilon().approx()).sqrt() * seed.max(1.0);
    let mut next = like.constant(seed + nudge);
    for step in 0..MAX_STEPS {
        // The rounding bound is a worst case, and a sixteenth of it is usual.
        if current.excess.magnitude() * &like.int(16) <= current.spectrum.curvature_rounding() {
            break;
        }
        let trial = Trial::at(table, next)?;
        let stalled = step > 0 && trial.excess.magnitude() >= current.excess.magnitude();
        let rise = trial.excess.clone() - &current.excess;
        if (stalled && current.is_root()) || rise == like.int(0) {
            break;
        }
        let run = trial.curvature.clone() - &current.curvature;
        next = trial.curvature.clone() - &(trial.excess.clone() * &run / &rise);
        if step > 0 || trial.excess.magnitude() < current.excess.magnitude() {
            current = trial;
        }
        if !search::CURVATURES.contains(&next.approx()) {
            break;
        }
    }
    Ok(current.is_root().then_some(current))
}
