//! Whether the measurements lie on a sphere within the noise, and if not, why.

use super::blunders::Cleaned;
use super::finding::{Finding, Outlier, Scatter, VarianceTest};
use super::levels::*;
use crate::Kind;
use crate::fit::descent::Adjustment;
use crate::fit::likelihood::Likelihood;
use crate::fit::problem::Problem;
use crate::statistics::ln_chance_of_gain;

// ANCHOR: scatter
/// The scatter, if it is too large. A sample's `picked` worst residuals are in it for being so,
/// and do not count.
pub(super) fn scatter<S>(problem: &Problem, found: &Cleaned<S>, picked: usize) -> Option<Scatter> {
    let weighed = found.fit.residuals.iter().zip(&*found.fit.weights);
    let mut costs: Vec<f64> = weighed.map(|(r, weight)| weight * r * r).collect();
    costs.select_nth_unstable_by(picked, |a, b| b.total_cmp(a));
    // A fit with no freedom can still fail to close, and then counts as having one degree.
    let degrees = found.analysis.degrees.saturating_sub(picked).max(1);
    let test = VarianceTest::of(costs[picked..].iter().sum(), degrees);
    if problem.stated.is_some() {
        let fails = test.p_value < FALSE_ALARM && test.ratio > TOLERATED_VARIANCE;
        return fails.then_some(Scatter::TimesStated(test.ratio.sqrt()));
    }
    let squares = problem.links().iter().map(|link| link.value.powi(2));
    let typical = match problem.links().len() {
        0 => problem.longest,
        links => (squares.sum::<f64>() / links as f64).sqrt(),
    };
    let share = test.ratio.sqrt() / typical;
    (share > TOLERATED_SCATTER).then_some(Scatter::ShareOfLength(share))
}
// ANCHOR_END: scatter

// ANCHOR: reading
/// Arcs for chords or chords for arcs, if the likelihood clearly prefers that.
pub(super) fn other_reading<M: Likelihood>(
    model: &M,
    own: &Adjustment<M::State>,
    degrees: usize,
) -> Option<Finding> {
    let problem = model.problem();
    let other = model.read_otherwise(own).filter(|_| degrees > 0)?;
    // Neither reading holds the other, so either can win by chance: the level is a fifth.
    let ln_chance = ln_chance_of_gain(problem.prior(), own.cost, 1, (other.cost, degrees));
    let is_clear = ln_chance < (FALSE_ALARM / 5.0).ln() && other.cost < MUCH_BETTER * own.cost;
    let kind = if problem.kind == Some(Kind::Chord) { Kind::Arc } else { Kind::Chord };
    (is_clear && M::bend(&other.state) > 0.0).then_some(Finding::OtherReading(kind))
}
// ANCHOR_END: reading

/// An observation beside what the others imply. A height becomes a distance from the centre.
pub(super) fn outlier<M: Likelihood>(model: &M, found: &Cleaned<M::State>, k: usize) -> Outlier {
    let Cleaned { fit, analysis } = found;
    let shrinkage = if fit.uses(k) { analysis.spread(fit, k).unwrap_or(1.0) } else { 1.0 };
    let radius = M::radius(M::bend(&fit.state));
    let (a, b) = model.problem().ends(k);
    let [measured, expected] = model.problem().as_given(k, radius, fit.residuals[k] / shrinkage);
    Outlier { a, b, measured, expected, dropped: false }
}

/// The observation that fits worst, though it may not stand out.
pub(super) fn worst<M: Likelihood>(model: &M, found: &Cleaned<M::State>) -> Option<Outlier> {
    let sizes = found.analysis.standardised(model.problem(), &found.fit).into_iter().enumerate();
    let sizes = sizes.filter_map(|(k, size)| Some((k, size.filter(|_| found.fit.uses(k))?.abs())));
    sizes.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(k, _)| outlier(model, found, k))
}
