//! The 95% region: every radius whose best fit costs too little more than the best of all.

use super::blunders::Cleaned;
use super::finding::{Finding, Rival};
use super::levels::{FALSE_ALARM, MISS};
use crate::fit::descent::{Adjustment, bend_to, hold};
use crate::fit::likelihood::Likelihood;
use crate::fit::profile::{self, Valley};
use crate::measurements::Belief;
use crate::{Error, Interval, Stop};

pub(crate) struct Region<S> {
    /// Every minimum that was found, best first.
    fits: Vec<Adjustment<S>>,
    /// By rising radius.
    pub valleys: Vec<Valley<S>>,
    pub belief: Belief,
    /// The variance of the bend at the best fit.
    variance: Option<f64>,
    /// The rise in cost that is one standard deviation.
    unit: f64,
    pub looseness: f64,
}

impl<S: Clone> Region<S> {
    // ANCHOR: region
    /// `best` is the best of `fits`. If the stated noise has proved too small, `excess` is the
    /// variance found over that stated.
    pub(super) fn new<M: Likelihood<State = S>>(
        model: &M,
        best: &Cleaned<S>,
        fits: Vec<Adjustment<S>>,
        excess: f64,
    ) -> Self {
        let doubt = model.doubt(&best.fit, &best.analysis);
        let unit = doubt.factor * excess;
        let usual = unit * doubt.belief.critical(MISS).powi(2);
        let limit = |looseness: f64| best.fit.cost + usual * (1.0 + looseness);

        let belief = match doubt.belief {
            Belief::Stated(noise) => Belief::Stated(noise.scaled(excess.sqrt())),
            belief => belief,
        };
        let within_reach = fits.iter().filter_map(|fit| {
            Some(model.looseness(fit, belief)).filter(|&looseness| fit.cost < limit(looseness))
        });
        let looseness =
            within_reach.fold(0.0, f64::max) + model.bias(&best.fit, &best.analysis).powi(2);
        let mut valleys = profile::valleys(model, &fits, limit(looseness));
        // On a level floor a walk can stall, so a gap counts only if a fresh start fails there too.
        valleys.dedup_by(|larger, smaller| {
            let middle = held_afresh(model, &best.fit, larger.high.midpoint(smaller.low));
            let is_bridged = middle.is_ok_and(|fit| fit.cost <= limit(looseness));
            if is_bridged {
                smaller.absorb(larger.clone());
            }
            is_bridged
        });
        Self {
            valleys,
            fits,
            belief: doubt.belief,
            variance: best.analysis.variance.map(|variance| variance * doubt.factor),
            unit: unit * (1.0 + looseness),
            looseness,
        }
    }
    // ANCHOR_END: region

    /// Carries a valley that reaches the plane up to this bend, if no other valley is in the way.
    pub(super) fn open_from(&mut self, bend: f64) {
        let next = self.valleys.iter().rev().nth(1).map_or(f64::INFINITY, |valley| valley.low);
        if let Some(open) = self.valleys.last_mut().filter(|valley| valley.is_open() && bend < next)
        {
            open.high = open.high.max(bend);
        }
    }

    /// Makes one valley of everything from the plane to this bend.
    pub(super) fn admit_all(&mut self, bend: f64) {
        let high = self.valleys.iter().map(|valley| valley.high).fold(bend, f64::max);
        self.valleys = vec![Valley { low: 0.0, high, floors: vec![self.best().clone()] }];
    }

    pub(crate) fn best(&self) -> &Adjustment<S> {
        &self.fits[0]
    }

    pub(crate) fn is_open(&self) -> bool {
        self.valleys.last().is_some_and(Valley::is_open)
    }

    /// In the unit of the measurements.
    pub(crate) fn pieces<M: Likelihood<State = S>>(&self, model: &M) -> Vec<Interval> {
        let piece = |valley: &Valley<S>| Interval {
            lower: model.radius_given(valley.high),
            upper: (!valley.is_open()).then(|| model.radius_given(valley.low)),
        };
        self.valleys.iter().map(piece).collect()
    }

    /// The best fit's radius and sigma, in the unit of the measurements, if it fixes them.
    pub(super) fn figures<M: Likelihood<State = S>>(&self, model: &M) -> Option<[f64; 2]> {
        let bend = M::bend(&self.best().state);
        let sigma = M::sigma_of_radius(bend, self.variance?.sqrt()) / model.problem().scale;
        (self.valleys.len() == 1 && !self.is_open()).then(|| [model.radius_given(bend), sigma])
    }

    /// The best fit at this bend, from a fresh start or along the best valley.
    pub(crate) fn held<M: Likelihood<State = S>>(
        &self,
        model: &M,
        bend: f64,
    ) -> Result<Adjustment<S>, Error> {
        let fresh = held_afresh(model, self.best(), bend)?;
        let along = bend_to(model, self.best(), bend).filter(|along| along.cost < fresh.cost);
        Ok(Adjustment { stop: Stop::RadiusHeld, ..along.unwrap_or(fresh) })
    }

    pub(super) fn rules_out(&self, fit: &Adjustment<S>) -> bool {
        fit.cost > self.best().cost + self.unit * self.belief.critical(FALSE_ALARM).powi(2)
    }

    /// With no residuals there is no error bar. But the cost of the plane, and of the next best
    /// sphere, says how large an error would bring each into the region.
    pub(crate) fn without_noise<M: Likelihood<State = S>>(&self, model: &M) -> Finding {
        let problem = model.problem();
        let error = |fit: &Adjustment<S>| {
            let rise = (fit.cost - self.best().cost).max(0.0);
            rise.sqrt() / self.belief.critical(MISS) / problem.scale
        };
        let is_outside = |bend: f64| !self.valleys.iter().any(|valley| valley.holds(bend));
        let plane = self.held(model, 0.0).ok().filter(|_| !self.is_open()).map(|fit| error(&fit));
        let sphere = (self.fits.iter())
            .find(|fit| M::bend(&fit.state) > 0.0 && is_outside(M::bend(&fit.state)))
            .map(|fit| Rival { radius: model.radius_given(M::bend(&fit.state)), error: error(fit) })
            .filter(|rival| plane.is_none_or(|plane| rival.error < plane));
        Finding::NoErrorBar { plane, sphere }
    }

    /// For a picture: `1/R` in the unit of the measurements, and the rise in cost there over the
    /// most that the region allows. It runs some way past the region on either side.
    pub(crate) fn curve<M: Likelihood<State = S>>(&self, model: &M) -> Vec<[f64; 2]> {
        /// Steps over the whole range, and over each valley.
        const STEPS: [usize; 2] = [80, 24];
        let inverse = |bend: f64| model.radius_given(bend).recip();
        let spread = |[low, high]: [f64; 2], steps: usize| {
            let (from, to) = ((1.5 * low - 0.5 * high).max(0.0), 1.5 * high - 0.5 * low);
            (0..=steps).map(move |k| from + (to - from) * k as f64 / steps as f64)
        };
        let ends: Vec<[f64; 2]> =
            self.valleys.iter().map(|valley| [valley.low, valley.high].map(inverse)).collect();
        let whole = spread([ends[ends.len() - 1][0], ends[0][1]], STEPS[0]);
        let mut inverses: Vec<f64> =
            whole.chain(ends.iter().flat_map(|&ends| spread(ends, STEPS[1]))).collect();
        inverses.sort_by(f64::total_cmp);
        let bends: Vec<f64> = inverses.iter().map(|k| model.bend_given(k.recip())).collect();
        let (least, rise) = (self.best().cost, self.unit * self.belief.critical(MISS).powi(2));
        let near = self.fits.iter().take_while(|fit| fit.cost < least + 4.0 * rise);
        let costs = profile::curve(model, near, &bends, least + 4.0 * rise);
        let point = |(k, cost): (f64, f64)| [k, ((cost - least) / rise).clamp(0.0, 5.0)];
        inverses.into_iter().zip(costs).map(point).collect()
    }
}

fn held_afresh<M: Likelihood>(
    model: &M,
    like: &Adjustment<M::State>,
    bend: f64,
) -> Result<Adjustment<M::State>, Error> {
    Ok(hold(model, model.start_at(bend, like)?, &like.weights))
}
