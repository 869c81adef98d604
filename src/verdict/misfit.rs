//! Whether the measurements lie on a sphere within the noise, and if not, why.

use super::blunders::Cleaned;
use super::finding::{Outlier, Scatter, VarianceTest};
use super::levels::*;
use crate::fit::descent::Adjustment;
use crate::fit::likelihood::Likelihood;
use crate::fit::problem::Problem;
use crate::statistics::ln_chance_of_gain;

// ANCHOR: scatter
/// The scatter, if it is too large. A sample's `picked` worst residuals are in it for being so,
/// and do not count.
pub(super) fn scatter<S>(problem: &Problem, found: &Cleaned<S>, picked: usize) -> Option<Scatter> {
    let mut cost = found.fit.cost;
    if picked > 0 {
        let weighed = found.fit.residuals.iter().zip(&*found.fit.weights);
        let mut costs: Vec<f64> = weighed.map(|(r, weight)| weight * r * r).collect();
        costs.select_nth_unstable_by(picked, |a, b| b.total_cmp(a));
        cost = costs[picked..].iter().sum();
    }
    // A fit with no freedom can still fail to close, and then counts as having one degree.
    let degrees = found.analysis.degrees.saturating_sub(picked).max(1);
    let test = VarianceTest::of(cost, degrees);
    if problem.stated.is_some() {
        return test.fails().then_some(Scatter::TimesStated(test.ratio.sqrt()));
    }
    let share = test.ratio.sqrt() / problem.typical_length();
    (share > TOLERATED_SCATTER).then_some(Scatter::ShareOfLength(share))
}
// ANCHOR_END: scatter

// ANCHOR: reading
/// The fit as arcs for chords or as chords for arcs, if the likelihood clearly prefers that.
pub(super) fn other_reading<M: Likelihood>(
    model: &M,
    own: &Adjustment<M::State>,
    degrees: usize,
) -> Option<Adjustment<M::State>> {
    // No reading can gain enough on stated sigmas that already explain the residuals.
    let is_explained =
        model.problem().stated.is_some() && !VarianceTest::of(own.cost, degrees.max(1)).fails();
    let other = (degrees > 0 && !is_explained).then(|| model.read_otherwise(own))??;
    // Neither reading holds the other, so either can win by chance: the level is a fifth.
    let ln_chance = ln_chance_of_gain(model.problem().prior(), own.cost, 1, (other.cost, degrees));
    let is_clear = ln_chance < (FALSE_ALARM / 5.0).ln() && other.cost < MUCH_BETTER * own.cost;
    (is_clear && M::bend(&other.state) > 0.0).then_some(other)
}
// ANCHOR_END: reading

/// An observation beside what the others imply. A height becomes a distance from the centre.
pub(super) fn outlier<M: Likelihood>(model: &M, found: &Cleaned<M::State>, k: usize) -> Outlier {
    let Cleaned { fit, analysis } = found;
    let shrinkage = if fit.uses(k) { analysis.spread(fit, k).unwrap_or(1.0) } else { 1.0 };
    let radius = M::radius(M::bend(&fit.state));
    let (a, b) = model.problem().ends(k);
    let [measured, expected] = model.problem().as_given(
        &model.problem().observations[k],
        radius,
        fit.residuals[k] / shrinkage,
    );
    Outlier { a, b, measured, expected, dropped: false }
}

/// The observation that fits worst, though it may not stand out.
pub(super) fn worst<M: Likelihood>(model: &M, found: &Cleaned<M::State>) -> Option<Outlier> {
    let sizes = found.analysis.standardised(model.problem(), &found.fit).into_iter().enumerate();
    let sizes = sizes.filter_map(|(k, size)| Some((k, size.filter(|_| found.fit.uses(k))?.abs())));
    sizes.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(k, _)| outlier(model, found, k))
}

impl VarianceTest {
    fn fails(self) -> bool {
        self.p_value < FALSE_ALARM && self.ratio > TOLERATED_VARIANCE
    }
}

/// Whether, among so many folds, one could close this well by chance. Then the fit says nothing of
/// those that were not tried.
pub(super) fn could_be_chance<S>(problem: &Problem, found: &Cleaned<S>, ln_folds: f64) -> bool {
    let degrees = found.analysis.degrees as f64;
    let scatter = (found.fit.cost / degrees.max(1.0)).sqrt().max(problem.least_scatter());
    let share = scatter * problem.observations[0].sigma / (MISCLOSURE * problem.typical_length());
    ln_folds + degrees * share.ln() > FALSE_ALARM.ln()
}
