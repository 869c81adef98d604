//! The fit's answer, as an estimate.

use super::result::{Estimate, Fit, Offset};
use crate::fit::analysis::Analysis;
use crate::fit::descent::{Adjustment, bend_to, finish};
use crate::fit::likelihood::Likelihood;
use crate::fit::problem::MOST_LISTED;
use crate::fit::profile::Valley;
use crate::measurements::{Belief, Data};
use crate::statistics::MISS;
use crate::verdict::claim::Claim;
use crate::verdict::far;
use crate::verdict::finding::Finding;
use crate::verdict::region::Region;
use crate::verdict::study::Study;
use crate::{Error, Measurements, Method, Options, Real, Stop};

pub(super) struct Fitted<'a, T, M: Likelihood> {
    pub measurements: &'a Measurements<T>,
    pub options: &'a Options,
    pub model: &'a M,
    pub study: &'a Study<M::State>,
}

impl<T: Real, M: Likelihood> Fitted<'_, T, M> {
    /// `circle` is the closed form's answer, if the points may lie on one. `findings` are those
    /// that led here.
    pub(super) fn estimate(
        &self,
        circle: Option<Estimate<T>>,
        mut findings: Vec<Finding>,
    ) -> Result<Estimate<T>, Error> {
        let Self { measurements, options, model, study } = *self;
        let as_asked = study.as_asked(model);
        let region = as_asked.as_ref().unwrap_or(&study.region);
        let (valley, floor) = self.preferred(region);
        let is_on_floor =
            |circle: &Estimate<T>| valley.holds(model.bend_given(circle.radius.approx()));
        let mut estimate = match circle.filter(|circle| valley.is_open() && is_on_floor(circle)) {
            // The likelihood is level over all larger spheres, and the fit would drift to an
            // arbitrary one. The circle's own radius is as likely, and has a meaning.
            Some(circle) => {
                findings.push(Finding::HeldAtCircle);
                self.held_at(circle, region)?
            }
            None => self.at_minimum(floor, valley, &mut findings)?,
        };
        if valley.is_open() {
            estimate.open_interval(model.radius_given(valley.high));
        }
        findings.splice(0..0, estimate.adopt(model, study, !options.skip_residual_checks));
        if let (Data::Coordinates(points), true) = (measurements.data(), region.is_open()) {
            findings.splice(0..0, far::point(points));
        }
        if let Belief::Unknown(_) = region.belief {
            findings.push(region.without_noise(model));
        } else if study.faults.is_empty() && estimate.sigma.is_some() {
            let (radius, sigma) =
                (estimate.radius.approx(), estimate.sigma.as_ref().map(T::approx));
            let claim =
                Claim { method: Method::Fit, radius, sigma, belief: region.belief, bias: 1.0 };
            findings.extend(claim.shortfall(model, region));
        }
        findings.extend(self.bookkeeping(&mut estimate));
        estimate.record(findings, measurements);
        Ok(estimate)
    }

    /// Among the minima that are best in their valleys, the largest sphere or that nearest the guess.
    fn preferred<'r>(
        &self,
        region: &'r Region<M::State>,
    ) -> (&'r Valley<M::State>, &'r Adjustment<M::State>) {
        let mut floors: Vec<_> = (region.valleys.iter())
            .flat_map(|valley| valley.lowest(self.model).map(move |floor| (valley, floor)))
            .collect();
        floors.sort_by(|a, b| M::bend(&a.1.state).total_cmp(&M::bend(&b.1.state)));
        let radius = |(valley, floor): &(&Valley<M::State>, &Adjustment<M::State>)| {
            let bend = M::bend(&floor.state);
            self.model.radius_given(if bend > 0.0 { bend } else { valley.high })
        };
        floors[self.options.preferred(&floors.iter().map(radius).collect::<Vec<_>>())]
    }

    fn held_at(
        &self,
        circle: Estimate<T>,
        region: &Region<M::State>,
    ) -> Result<Estimate<T>, Error> {
        let fit = region.held(self.model, self.model.bend_given(circle.radius.approx()))?;
        let fit = Some(self.details(&fit, &self.model.analyse(&fit)));
        Ok(Estimate { method: Method::Fit, rank: None, alternatives: Vec::new(), fit, ..circle })
    }

    fn at_minimum(
        &self,
        floor: &Adjustment<M::State>,
        valley: &Valley<M::State>,
        findings: &mut Vec<Finding>,
    ) -> Result<Estimate<T>, Error> {
        let (model, scale, like) =
            (self.model, self.model.problem().scale, self.measurements.like());
        let fit = finish(model, floor.clone());
        let (bend, analysis) = (M::bend(&fit.state), model.analyse(&fit));
        let doubt = model.doubt(&fit, &analysis);
        // Where the linear model is singular, the width of the valley is the only measure.
        let by_width = (valley.high - valley.low) / 2.0 / doubt.belief.critical(MISS);
        let spread = analysis.variance.map(|variance| (variance * doubt.factor).sqrt());
        let spread = spread.or((!valley.is_open()).then_some(by_width));
        let Some(spread) = spread.filter(|_| bend > f64::EPSILON * valley.high) else {
            findings.push(Finding::OnlyLowerBound);
            return self.at_lower_bound(floor, valley);
        };
        findings.extend((fit.stop == Stop::IterationLimit).then_some(Finding::Unconverged));
        let radius = model.polish(&fit, self.measurements)? / &like.constant(scale);
        let mut estimate = Estimate::new(Method::Fit, 0, radius);
        let sigma = M::sigma_of_radius(bend, spread);
        estimate.set_error_bar(like.constant(sigma), doubt.belief, scale);
        let offset = self.offset(&fit, doubt.belief);
        Ok(Estimate { offset, fit: Some(self.details(&fit, &analysis)), ..estimate })
    }

    /// A plane fits best, so all that the data give is the end of its valley.
    fn at_lower_bound(
        &self,
        floor: &Adjustment<M::State>,
        valley: &Valley<M::State>,
    ) -> Result<Estimate<T>, Error> {
        let radius = self.measurements.like().constant(self.model.radius_given(valley.high));
        let held = bend_to(self.model, floor, valley.high).filter(|_| radius.approx().is_finite());
        let held = held.ok_or_else(|| {
            Error::NoSphere(
                "a plane fits better than any sphere; spread the points more widely".into(),
            )
        })?;
        let held = Adjustment { stop: Stop::RadiusHeld, ..held };
        let analysis = self.model.analyse(&held);
        let offset = self.offset(&held, self.model.doubt(&held, &analysis).belief);
        Ok(Estimate {
            offset,
            fit: Some(self.details(&held, &analysis)),
            ..Estimate::new(Method::Fit, 0, radius)
        })
    }

    fn offset(&self, fit: &Adjustment<M::State>, belief: Belief) -> Option<Offset> {
        let ((value, sigma), scale) = (self.model.offset(fit, belief)?, self.model.problem().scale);
        Some(Offset { value: value / scale, sigma: sigma.map(|sigma| sigma / scale) })
    }

    /// Counts the points used, and says what became of the others.
    fn bookkeeping(&self, estimate: &mut Estimate<T>) -> impl Iterator<Item = Finding> + use<T, M> {
        let (problem, dropped) = (self.model.problem(), &self.study.outliers);
        let aside: Vec<usize> = estimate
            .fit
            .iter()
            .filter(|_| problem.kind.is_some())
            .flat_map(Fit::set_aside)
            .collect();
        let placed = self.measurements.points() - aside.len();
        let (is_cloud, drop) = (problem.kind.is_none(), self.options.drop_outliers);
        estimate.points = placed - if is_cloud && drop { dropped.len() } else { 0 };
        let is_sampled =
            problem.points() < self.measurements.points() && self.measurements.is_table();
        let of = if is_cloud { problem.count() } else { problem.distances() };
        let overridden = self.options.noise.is_some_and(|noise| noise.distance > 0.0);
        [
            is_sampled.then_some(Finding::Sampled(problem.points())),
            (!is_sampled && !aside.is_empty()).then_some(Finding::SetAside(aside)),
            Some(problem.parts()).filter(|&parts| parts > 1).map(Finding::Parts),
            (overridden && self.measurements.has_sigmas()).then_some(Finding::OwnSigmas),
            (self.options.list_residuals.is_none() && !self.lists_residuals())
                .then_some(Finding::Unlisted(of)),
            drop.then_some(Finding::Dropped {
                count: dropped.len(),
                of,
                loosened_a_point: placed < problem.points(),
            }),
        ]
        .into_iter()
        .flatten()
    }

    fn lists_residuals(&self) -> bool {
        self.options.list_residuals.unwrap_or(self.model.problem().distances() <= MOST_LISTED)
    }

    fn details(&self, fit: &Adjustment<M::State>, analysis: &Analysis) -> Fit {
        Fit::new(self.model, fit, analysis, self.measurements, self.lists_residuals())
    }
}
