//! One number of ours, and whether a printed one matches it.

use rand::RngExt;
use serde::Serialize;
use statrs::statistics::Statistics;

use crate::layout::random;
use crate::simulate::tally::Tally;

/// The paper does not say how many trials it ran. Its scatter suits this many.
const PAPER_TRIALS: f64 = 100.0;
const RESAMPLES: usize = 4000;
/// Resamples left out at each end: one in a thousand, as there are a hundred cells.
const TAIL: usize = RESAMPLES / 1000;
/// The absolute value of a normal error has a deviation of 0.76 times its mean.
const HEAVY_TAIL: f64 = 2.0;

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Figure {
    /// `None` if every trial failed.
    pub value: Option<f64>,
    #[serde(flatten)]
    pub sampling: Option<Sampling>,
}

/// What is known of a mean absolute error.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Sampling {
    /// The standard error of the mean.
    pub error: Option<f64>,
    pub median: Option<f64>,
    /// Where the paper's figure would fall, 998 times in 1000, if it ran this experiment.
    pub range: Option<[f64; 2]>,
    /// A few trials rule the mean, which is therefore not stable.
    pub heavy_tailed: bool,
    pub trials: usize,
    pub warned: usize,
    pub failures: usize,
}

impl Figure {
    pub(super) fn exact(value: f64) -> Self {
        Self { value: Some(value), sampling: None }
    }

    /// The mean absolute error of the trials.
    pub(super) fn sampled(tally: &Tally, seed: u64) -> Self {
        let (summary, count) = (tally.summary(), tally.errors.len());
        let deviation = summary.mae_error.map(|error| error * (count as f64).sqrt());
        let sampling = Sampling {
            error: summary.mae_error,
            median: summary.median,
            range: (count > 1).then(|| range(&tally.errors, seed)),
            heavy_tailed: deviation > summary.mae.map(|mae| HEAVY_TAIL * mae),
            trials: count + summary.failures,
            warned: summary.warned,
            failures: summary.failures,
        };
        Self { value: summary.mae, sampling: Some(sampling) }
    }

    /// The same for a method that ran only the first of the trials that `other`
    /// ran. Their errors go together, so the mean of `other` plus their mean
    /// difference is far sharper than the few trials alone.
    pub(super) fn paired(tally: &Tally, other: &Tally, seed: u64) -> Self {
        let (mut figure, base) = (Self::sampled(tally, seed), other.summary());
        let is_fewer = tally.errors.len() < other.errors.len() && base.failures == 0;
        // A failure would put the two lists out of step.
        if let Some(sampling) = figure.sampling.as_mut().filter(|s| is_fewer && s.failures == 0) {
            let gap = |(own, other): (&f64, &f64)| own.abs() - other.abs();
            let gaps = || tally.errors.iter().zip(&other.errors).map(gap);
            let gap_error = gaps().std_dev() / (sampling.trials as f64).sqrt();
            sampling.error = base.mae_error.map(|error| error.hypot(gap_error));
            figure.value = base.mae.map(|mae| mae + gaps().mean());
        }
        figure
    }

    /// Whether a few trials rule the mean, or failed trials are missing from it. Such a mean suits
    /// too wide a range of figures to agree with any.
    pub(crate) fn is_loose(&self) -> bool {
        self.sampling.as_ref().is_some_and(|it| it.heavy_tailed || it.failures > 0)
    }

    /// A computed figure must round to the printed one, and a sampled one must
    /// have it in range.
    pub(super) fn matches(&self, printed: &str) -> bool {
        match &self.sampling {
            None => {
                let decimals = printed.split_once('.').map_or(0, |(_, decimals)| decimals.len());
                self.value.is_some_and(|value| format!("{value:.decimals$}") == printed)
            }
            Some(sampling) => (sampling.range.zip(printed.parse::<f64>().ok()))
                .is_some_and(|([low, high], printed)| (low..=high).contains(&printed)),
        }
    }
}

// ANCHOR: range
/// By the bootstrap, which needs no normal tails. A mean of `size` errors
/// scatters as much as the difference between the paper's mean and ours.
fn range(errors: &[f64], seed: u64) -> [f64; 2] {
    let size = (1.0 / (1.0 / PAPER_TRIALS + 1.0 / errors.len() as f64)).round();
    let random = &mut random::stream(seed, u32::MAX as usize);
    let mut draw = || errors[random.random_range(0..errors.len())].abs();
    let mut mean = || (0..size as usize).map(|_| draw()).sum::<f64>() / size;
    let mut means: Vec<f64> = (0..RESAMPLES).map(|_| mean()).collect();
    means.sort_by(f64::total_cmp);
    [means[TAIL], means[RESAMPLES - 1 - TAIL]]
}
// ANCHOR_END: range

#[cfg(test)]
mod tests {
    use rand_distr::StandardNormal;

    use super::*;

    /// The errors of 5000 trials, each a standard normal.
    fn normal_trials() -> Tally {
        let (random, mut tally) = (&mut random::stream(1, 0), Tally::default());
        tally.errors = (0..5000).map(|_| random.sample(StandardNormal)).collect();
        tally
    }

    /// The size of a standard normal has the mean √(2/π) = 0.798 and the deviation 0.603, so a
    /// mean of 100 scatters by 0.06. The central 99.8% is 3.1 of those each way, from 0.61 to 0.99.
    /// The figures tried stand nearly one deviation inside and outside each end.
    #[test]
    fn a_simulated_figure_matches_what_a_hundred_trials_could_give() {
        let figure = Figure::sampled(&normal_trials(), 1);
        assert!(figure.matches("0.66") && figure.matches("0.95"));
        assert!(!figure.matches("0.57") && !figure.matches("1.04"));
    }

    /// Normal errors scatter by 0.76 of their mean size, well under the limit of 2. One error of
    /// 200 among 5000 lifts the deviation to √(200²/5000) = 2.8, over three times the mean.
    #[test]
    fn one_wild_trial_makes_a_heavy_tail() {
        let mut trials = normal_trials();
        assert!(!Figure::sampled(&trials, 1).is_loose());
        trials.errors[0] = 200.0;
        assert!(Figure::sampled(&trials, 1).is_loose());
    }

    /// A computed figure has no noise to hide in. It must round to the printed one at the printed
    /// length, so a trailing zero is a claim too.
    #[test]
    fn a_computed_figure_matches_only_to_its_last_printed_digit() {
        let figure = Figure::exact(1.002_574);
        assert!(figure.matches("1.00257"));
        assert!(!figure.matches("1.00258") && !figure.matches("1.002570"));
    }
}
