//! Turns a finished fit to distances into an estimate.

use super::adjust::{Adjustment, Goal, adjust, polish};
use super::evidence::as_given;
use super::normal::System;
use super::search::Minima;
use super::snoop::Snooped;
use super::start::Completion;
use crate::closed::plane;
use crate::measurements::Belief;
use crate::statistics::{FALSE_ALARM, critical_value};
use crate::{
    Error, Estimate, Fit, Kind, Measurements, Method, Options, Real, Residual, Stop, VarianceTest,
};

/// Enough to place the points for the residuals and the picture.
const HELD_STEPS: usize = 20;

/// In longest distances: nearly flat, yet curved enough for sound derivatives.
const GENTLE_RADIUS: f64 = 30.0;

pub(super) struct Report<'a, T> {
    pub measurements: &'a Measurements<T>,
    pub system: &'a System<'a>,
    pub options: &'a Options,
}

impl<T: Real> Report<'_, T> {
    /// The estimate from `found`, or from another minimum that is as good and preferred.
    pub(super) fn best(&self, found: &Snooped, minima: &Minima) -> Result<Estimate<T>, Error> {
        let mut estimate = self.estimate(found)?;
        if !found.dropped.is_empty()
            || found.fit.is_flat(self.system.problem)
            || (estimate.is_unbounded() && self.system.problem.kind == Kind::Chord)
        {
            return Ok(estimate);
        }
        let scale = self.system.problem.scale;
        let mut fits = self.rivals(found, &estimate, minima);
        fits.push(&found.fit);
        fits.sort_by(|a, b| b.state.radius.total_cmp(&a.state.radius));
        let radii: Vec<f64> = fits.iter().map(|fit| fit.state.radius / scale).collect();
        let preferred = fits[self.options.preferred(&radii)];
        let mut chosen = found.fit.state.radius;
        if preferred.state.radius != chosen
            && let Ok(other) = self.estimate(&Snooped::untouched(self.system, preferred.clone()))
        {
            (estimate, chosen) = (other, preferred.state.radius);
        }
        let others = radii.into_iter().filter(|&radius| radius != chosen / scale);
        estimate.alternatives = others.map(|radius| estimate.radius.constant(radius)).collect();
        estimate.warn_if_ambiguous();
        Ok(estimate)
    }

    /// The minima at other radii that the data cannot tell from the best.
    fn rivals<'m>(
        &self,
        found: &Snooped,
        estimate: &Estimate<T>,
        minima: &'m Minima,
    ) -> Vec<&'m Adjustment> {
        let (problem, degrees) = (self.system.problem, found.analysis.degrees as f64);
        let margin = match problem.stated {
            Some(_) => critical_value(FALSE_ALARM, None).powi(2),
            None => {
                let variance = (found.fit.cost / degrees.max(1.0))
                    .max(problem.typed.powi(2))
                    .max(f64::EPSILON);
                critical_value(FALSE_ALARM, None).powi(2) * variance
            }
        };
        let sigma = estimate.sigma.as_ref().map_or(0.0, |sigma| sigma.approx() * problem.scale);
        let apart = (3.0 * sigma).max(1e-4 * found.fit.state.radius);
        let mut radii = vec![found.fit.state.radius];
        let is_rival = |other: &&Adjustment| {
            let distinct = radii.iter().all(|radius| (radius - other.state.radius).abs() > apart);
            radii.push(other.state.radius);
            distinct && !other.is_flat(problem) && other.cost <= found.fit.cost + margin
        };
        minima.plain.iter().filter(is_rival).collect()
    }

    fn estimate(&self, found: &Snooped) -> Result<Estimate<T>, Error> {
        let (problem, fit) = (self.system.problem, &found.fit);
        if fit.is_flat(problem) {
            return self.flat(found);
        }
        let (variance, belief) = self.error_bar(found)?;
        let values = self.exact_values();
        let radius = polish(self.system, fit, &values)? / &values[0].constant(problem.scale);
        let mut estimate = self.bare(radius, found, belief);
        estimate.set_error_bar(values[0].constant(variance.sqrt()), belief, problem.scale);
        let positions: Vec<_> =
            (0..problem.points()).map(|point| fit.state.position(point)).collect();
        let smallest = problem.kind.smallest_radius(problem.longest).min(fit.state.radius);
        estimate.warn_if_coplanar(
            plane::are_flat(&positions, belief.cautious_noise()),
            smallest / problem.scale,
        );
        estimate.warn_if_unconverged(fit.stop);
        Ok(estimate)
    }

    fn error_bar(&self, found: &Snooped) -> Result<(f64, Belief), Error> {
        found.analysis.error_bar(self.system, &found.fit).ok_or_else(|| {
            Error::Undetermined(
                "the network can flex to fit any radius. Measure more pairs, \
                 above all between far points"
                    .into(),
            )
        })
    }

    /// The best places for the points on a sphere of this radius, from the
    /// observations that `like` used.
    fn held(&self, radius: f64, like: &Snooped) -> Result<Snooped, Error> {
        let problem = self.system.problem;
        let start = if like.fit.is_flat(problem) {
            like.fit.state.bent_to(radius)
        } else {
            Completion::new(problem, &problem.graph(|_| true)).place(radius)?
        };
        let active: Vec<bool> = like.fit.weights.iter().map(|&weight| weight > 0.0).collect();
        let goal = Goal {
            active: Some(&active),
            hold_radius: true,
            max_steps: HELD_STEPS,
            ..Goal::LEAST_SQUARES
        };
        let fit = Adjustment { stop: Stop::RadiusHeld, ..adjust(self.system, start, goal) };
        Ok(Snooped::untouched(self.system, fit))
    }

    /// Where the likelihood is level over all large radii, the fit would drift
    /// to an arbitrary one. The closed form's is as likely, and has a meaning.
    pub(super) fn held_at(
        &self,
        closed_form: Estimate<T>,
        like: &Snooped,
    ) -> Result<Estimate<T>, Error> {
        let problem = self.system.problem;
        let found = self.held(closed_form.radius.approx() * problem.scale, like)?;
        let belief = problem.stated.map_or(Belief::Unknown(Default::default()), Belief::Stated);
        let fit = Some(self.details(&found, belief));
        let mut estimate = Estimate { method: Method::Fit, rank: None, fit, ..closed_form };
        estimate.notes.push(
            "These points cannot fix the radius, so it was held at the closed form's value.".into(),
        );
        Ok(estimate)
    }

    /// A plane fits best, so all that the data give is the lower end of the interval.
    fn flat(&self, found: &Snooped) -> Result<Estimate<T>, Error> {
        let problem = self.system.problem;
        let gentle = GENTLE_RADIUS * problem.longest;
        let (variance, belief) = self.error_bar(&self.held(gentle, found)?)?;
        let curvature = 2.0 * belief.coverage_factor() * variance.sqrt() / gentle.powi(3);
        if !curvature.is_normal() {
            return Err(Error::NoSphere(
                "a plane fits these distances better than any sphere \
                 does. Spread the points more widely"
                    .into(),
            ));
        }
        let least =
            curvature.sqrt().recip().max(problem.kind.smallest_radius(problem.longest)).min(gentle);
        let radius = self.exact_values()[0].constant(least / problem.scale);
        let mut estimate = self.bare(radius, &self.held(least, found)?, belief);
        estimate.warn_if_coplanar(true, least / problem.scale);
        estimate
            .notes
            .push("The fit finds no curvature, so the radius shown is only a lower bound.".into());
        Ok(estimate)
    }

    /// The observations at their own precision.
    fn exact_values(&self) -> Vec<T> {
        let problem = self.system.problem;
        let is_used = |point| problem.originals.binary_search(&point).is_ok();
        let pairs = self.measurements.pairs().filter(|pair| is_used(pair.a) && is_used(pair.b));
        let mut values: Vec<T> =
            pairs.map(|pair| pair.distance.constant(problem.scale) * &pair.distance).collect();
        values.resize(problem.observations.len(), values[0].int(0));
        values
    }

    fn bare(&self, radius: T, found: &Snooped, belief: Belief) -> Estimate<T> {
        let (problem, fit) = (self.system.problem, self.details(found, belief));
        let aside: Vec<_> = fit.set_aside().map(|point| self.measurements.label(point)).collect();
        let mut estimate =
            Estimate::new(Method::Fit, self.measurements.points() - aside.len(), radius);
        if !aside.is_empty() {
            let (count, list) = (aside.len(), aside.join(", "));
            estimate
                .notes
                .push(format!("Set aside for having fewer than three links ({count}): {list}."));
        }
        let parts = problem.graph(|_| true).parts().len();
        if parts > 1 {
            estimate.notes.push(format!(
                "The network falls into {parts} parts that no distance joins. They share the \
                 radius, but where one lies from another is arbitrary."
            ));
        }
        if self.options.noise.is_some_and(|noise| noise.distance > 0.0)
            && self.measurements.pairs().any(|pair| pair.sigma.is_some())
        {
            estimate
                .notes
                .push("The pairs' own sigmas were used in place of --sigma-distance.".into());
        }
        estimate.fit = Some(fit);
        estimate
    }

    fn details(&self, Snooped { fit, analysis, .. }: &Snooped, belief: Belief) -> Fit {
        let problem = self.system.problem;
        let placed = problem.graph(|k| fit.weights[k] > 0.0).well_linked();
        let mut positions = vec![None; self.measurements.points()];
        for point in (0..problem.points()).filter(|&point| placed[point]) {
            positions[problem.originals[point]] =
                Some(fit.state.position(point).map(|x| x / problem.scale));
        }
        let unit = match belief {
            Belief::Stated(_) => 1.0,
            _ => (fit.cost / analysis.degrees.max(1) as f64)
                .sqrt()
                .max(problem.typed)
                .max(f64::EPSILON),
        };
        let residual = |(k, standardised): (usize, Option<f64>)| {
            let seen = problem.observations[k];
            let (a, b, measured, fitted) = as_given(problem, fit, k, fit.residuals[k]);
            let used = fit.weights[k] > 0.0 && placed[seen.a] && placed[seen.b?];
            used.then(|| Residual {
                a,
                b,
                measured,
                fitted,
                standardised: standardised.map(|value| value / unit),
            })
        };
        let tested = problem.stated.is_some() && analysis.degrees > 0;
        Fit {
            degrees_of_freedom: analysis.degrees,
            variance_test: tested.then(|| VarianceTest::of(fit.cost, analysis.degrees)),
            iterations: fit.steps,
            stop: fit.stop,
            centre: [0.0; 3],
            positions,
            residuals: analysis
                .standardised(self.system, fit)
                .into_iter()
                .enumerate()
                .filter_map(residual)
                .collect(),
        }
    }
}
