//! The root of (54) that a table of arcs is given, and its error bar.

mod fine;

use std::cmp::Ordering;

use super::remainder;
use super::roots::Search;
use super::solution::Solution;
use crate::measurements::Belief;
use crate::measurements::table::Table;
use crate::paper::arc_variance::Response;
use crate::paper::arcs::{Trial, refine};
use crate::{Error, Options, Real, Stop};

/// The search for roots looks at this many points; the roots are then refined on all.
const SAMPLE: usize = 16;

pub(super) fn solve<T: Real>(
    table: &Table<'_, T>,
    options: &Options,
) -> Result<Solution<T>, Error> {
    let (mut roots, unsolved) = fitting_roots(table, options)?;
    let radii: Vec<f64> = roots.iter().map(|root| root.radius().approx()).collect();
    let chosen = options.preferred(&radii);
    // Of two roots that are the same as doubles, a guess below them means the second.
    let second = radii.get(chosen + 1) == Some(&radii[chosen])
        && options.radius_guess.is_some_and(|guess| guess < radii[chosen]);
    let root = roots.remove(chosen + usize::from(second));

    let mut alternatives: Vec<T> = roots.iter().map(Trial::radius).collect();
    alternatives.extend(
        unsolved.into_iter().map(|curvature| table.like().constant(curvature.sqrt().recip())),
    );
    alternatives.sort_by(|a, b| b.approx().total_cmp(&a.approx()));
    let response = Response::new(table, &root);
    // More digits can fix a root where the equation is too flat for an error bar.
    if response.is_none() && !fine::is_finer(table) {
        return Err(Error::Undetermined(
            "the arc equation is flat at its root; add a point, or use the method `fit`".into(),
        ));
    }
    let rough = root.spectrum.approx();
    let (belief, row_sums) = match options.noise {
        Some(noise) => (Belief::Stated(noise), Vec::new()),
        None => {
            let stretches = response.as_ref().map_or(vec![0.0; table.points], Response::stretches);
            remainder::of_arcs(table, &rough, root.radius().approx(), &stretches)
        }
    };
    Ok(Solution {
        radius: root.radius(),
        variance: response.map(|response| response.variance(belief.noise())),
        rank: Some(rough.pairs.len()),
        alternatives,
        belief,
        spectrum: rough,
        row_sums,
        unbalanced: false,
        stop: Stop::Converged,
    })
}

/// The points on which the roots are sought.
pub(crate) fn sample<T: Real>(table: &Table<'_, T>) -> Table<'static, f64> {
    table.sample(&table.spread(Vec::new(), SAMPLE))
}

/// The roots whose spheres fit the arcs, largest first; there is at least one.
/// Then the curvatures that fit as well, but put the points on a circle, where
/// the equation is 0/0.
fn fitting_roots<T: Real>(
    table: &Table<'_, T>,
    options: &Options,
) -> Result<(Vec<Trial<T>>, Vec<f64>), Error> {
    let sample = sample(table);
    let search = Search::new(&sample, options.noise);
    let (mut roots, mut unsolved) = (Vec::new(), Vec::new());
    for seed in search.fitting_roots()? {
        if fine::is_finer(table)
            && table.points == 4
            && let Some(pair) = fine::close_pair(table, seed)?
        {
            roots.extend(pair);
            continue;
        }
        match fine::climb(table, seed)? {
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
    if fine::is_finer(table)
        && (roots.is_empty() || table.points == 4)
        && let Some(root) = fine::beside_the_plane(table, search.least_curvature())?
        && search.is_acceptable(search.misfit_of_plane()?)?
    {
        roots.push(root);
    }
    roots.sort_by(|a, b| a.curvature.partial_cmp(&b.curvature).unwrap_or(Ordering::Equal));
    let same = table.like().epsilon().root();
    roots.dedup_by(|a, b| a.curvature.clone() - &b.curvature <= same.clone() * &b.curvature);
    if roots.is_empty() {
        return Err(Error::NoSphere(
            "no root of the arc equation gives a sphere that holds these arcs. The points may be \
             too close together to show any curvature, or lie on one circle"
                .into(),
        ));
    }
    Ok((roots, unsolved))
}
