//! One call of `estimate`: its measurements and options, and the closed form's answer.

use super::circle;
use super::closed_form::ClosedForm;
use super::fitted::Fitted;
use super::result::Estimate;
use crate::fit::cloud::Cloud;
use crate::fit::distances::Network;
use crate::fit::likelihood::{Hints, Likelihood};
use crate::fit::problem::Problem;
use crate::fit::whole::Whole;
use crate::measurements::Data;
use crate::real::pair_count;
use crate::verdict::claim::Claim;
use crate::verdict::finding::Finding;
use crate::verdict::region::Region;
use crate::verdict::study::{Question, Study};
use crate::verdict::{sample, words};
use crate::{Error, Kind, Measurements, Method, Options, Real};

pub(super) struct Request<'a, T: Real> {
    pub measurements: &'a Measurements<T>,
    pub options: &'a Options,
    pub method: Method,
    /// The method's own answer, or for `fit` that of `spectral`, to start from.
    pub closed: Option<ClosedForm<'a, T>>,
}

impl<T: Real> Request<'_, T> {
    /// Builds the likelihood, and answers by it.
    pub(super) fn answer(&self) -> Result<Estimate<T>, Error> {
        let (measurements, noise) = (self.measurements, self.options.noise);
        let kind = match measurements.data() {
            Data::Coordinates(points) => {
                return self
                    .by(&Cloud::new(measurements, points, noise, self.hints().robust), false);
            }
            Data::Table { kind, .. } | Data::Network { kind, .. } => *kind,
        };
        match self.own() {
            Some(closed) => self.by_sample(closed, closed.is_linear()),
            None if Whole::suits(measurements) => {
                Whole::with_table(measurements, kind, noise, &self.hints(), |it| self.by(it, false))
            }
            None => {
                let problem = Problem::of_distances(measurements, noise)?;
                self.by(&Network::new(&problem, kind)?, false)
            }
        }
    }

    /// A closed form that `is_trusted` is checked on a mere token of a large table.
    fn by_sample(
        &self,
        closed: &ClosedForm<'_, T>,
        is_trusted: bool,
    ) -> Result<Estimate<T>, Error> {
        let (table, measurements) = (&closed.table, self.measurements);
        let points =
            sample::choose(table, closed.solution.as_ref().ok(), is_trusted, closed.is_circle());
        let problem =
            Problem::of_pairs(measurements, measurements.pairs_among(&points), self.options.noise)?;
        self.by(&Network::new(&problem, table.kind)?, is_trusted && points.len() < table.points)
    }

    /// The closed form, if it is the method and no mere start.
    fn own(&self) -> Option<&ClosedForm<'_, T>> {
        self.closed.as_ref().filter(|_| self.method != Method::Fit)
    }

    // ANCHOR: by
    fn by<M: Likelihood>(&self, model: &M, is_token: bool) -> Result<Estimate<T>, Error> {
        let (measurements, options, own) = (self.measurements, self.options, self.own());
        let mut study = match (Study::of(model, &self.question(model.problem())), own) {
            (Ok(study), _) => study,
            // If even the likelihood cannot be had, the closed form's own word is all there is.
            (Err(_), Some(closed)) => return closed.unchecked(),
            (Err(error), None) => return Err(error),
        };
        let circle = own.is_none().then(|| self.circle(model, &mut study)).flatten();
        let fitted = Fitted { measurements, options, model, study: &study };
        let mut estimate = match own {
            None => fitted.estimate(circle, Vec::new())?,
            Some(closed) => match self.reason_to_give_way(closed, model, &study) {
                Some(_) if is_token => return self.by_sample(closed, false),
                Some(reason) => fitted.estimate(None, vec![reason])?,
                None => closed.checked(model, &study).map_err(|error| {
                    let pieces = study.region.pieces(model);
                    words::refusal(error, study.faults.first(), &pieces, measurements)
                })?,
            },
        };
        estimate.profile =
            if options.trace_profile { study.region.curve(model) } else { Vec::new() };
        Ok(estimate)
    }

    /// A method that was named never gives way. The default does if it has no answer, or if sound
    /// measurements refute it.
    fn reason_to_give_way<M: Likelihood>(
        &self,
        closed: &ClosedForm<'_, T>,
        model: &M,
        study: &Study<M::State>,
    ) -> Option<Finding> {
        if self.options.method.is_some() {
            return None;
        }
        let Some(claim) = closed.claim() else { return Some(Finding::GaveWay(None)) };
        (study.faults.is_empty() && claim.is_refuted(model, &study.region))
            .then_some(Finding::GaveWay(Some(claim.radius)))
    }
    // ANCHOR_END: by

    fn question(&self, problem: &Problem) -> Question<'_> {
        let (options, points) = (self.options, self.measurements.points());
        let flat = self.closed.as_ref().filter(|it| it.table.kind == Kind::Chord && it.is_flat());
        let is_sample = self.closed.is_some() && problem.points() < points;
        let (circle, sampled_from) =
            (flat.and_then(ClosedForm::claim), is_sample.then(|| pair_count(points)));
        Question { options, hints: self.hints(), circle, sampled_from }
    }

    fn hints(&self) -> Hints {
        Hints {
            radii: self.closed.as_ref().map_or(Vec::new(), ClosedForm::radii),
            trusted: self.closed.as_ref().is_some_and(ClosedForm::is_plain),
            robust: self.options.drop_outliers || !self.options.skip_residual_checks,
        }
    }

    /// The answer of a closed form that takes the points for a circle, if they may be one. A
    /// circle of coordinates joins the region here, as that of a table has already.
    fn circle<M: Likelihood>(&self, model: &M, study: &mut Study<M::State>) -> Option<Estimate<T>> {
        if self.options.fit_offset
            || !study.faults.is_empty()
            || !study.outliers.is_empty()
            || !study.region.is_open()
        {
            return None;
        }
        let Data::Coordinates(given) = self.measurements.data() else {
            let closed = self.closed.as_ref().filter(|closed| closed.is_flat())?;
            closed
                .claim()
                .filter(|claim| claim.sigma.is_none() || claim.floor_of_circle().is_some())?;
            return closed.figures(true).ok();
        };
        let Region { belief, looseness, .. } = study.region;
        let circle =
            (looseness >= 1.0).then(|| circle::through(given, model.problem().scale, belief))??;
        let (radius, sigma) = (circle.radius.approx(), circle.sigma.as_ref().map(T::approx));
        study.admit(model, &Claim { method: Method::Fit, radius, sigma, belief, bias: 1.0 });
        Some(circle)
    }
}
