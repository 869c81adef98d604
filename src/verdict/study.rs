//! Everything that the measurements say, whatever the method: first their faults, and then the
//! region that they allow once those are set right.

use super::blunders::{self, Cleaned, snoop};
use super::cause::{Cause, common_cause};
use super::claim::Claim;
use super::finding::{Finding, Outlier, Scatter};
use super::levels::{LOCATING_DEGREES, SUSPECT_PAIRS};
use super::region::Region;
use super::{misfit, offset, pattern};
use crate::fit::descent::{Adjustment, adjust};
use crate::fit::likelihood::{Hints, Likelihood, Minima, distinct};
use crate::fit::problem::Problem;
use crate::{Error, Kind, Options};

pub(crate) struct Question<'a> {
    pub options: &'a Options,
    pub hints: Hints,
    /// What a closed form makes of the points, if it takes them for a circle.
    pub circle: Option<Claim>,
    /// The pairs in the whole table, if the model has only a sample.
    pub sampled_from: Option<usize>,
}

pub(crate) struct Study<S> {
    /// What the measurements allow, with blunders left out and any offset taken off.
    pub region: Region<S>,
    /// The minima as the options have them, where that is otherwise.
    as_asked: Vec<Adjustment<S>>,
    /// Worst first.
    pub outliers: Vec<Outlier>,
    /// What is wrong with the measurements, the likeliest cause first.
    pub faults: Vec<Finding>,
}

impl<S: Clone> Study<S> {
    // ANCHOR: study
    pub(crate) fn of<M: Likelihood<State = S>>(
        model: &M,
        question: &Question<'_>,
    ) -> Result<Self, Error> {
        let (problem, options, checks) = (model.problem(), question.options, question.hints.robust);
        problem.check_noise()?;
        let tests = question.sampled_from.unwrap_or(0).max(problem.count());
        let clean = |minima: &Minima<S>| match checks {
            true => snoop(model, minima, tests),
            false => Cleaned::new(model, minima.plain[0].clone()),
        };
        let mut minima = model.search(&question.hints)?;
        if options.fit_offset {
            minima = offset::freed(model, &minima)?;
        }
        let mut cleaned = clean(&minima);
        if minima.ln_untried.is_some_and(|ln| misfit::could_be_chance(problem, &cleaned, ln)) {
            return Ok(Self::undecided(model, minima.plain));
        }
        let cause =
            checks.then(|| common_cause(model, &minima.plain[0], &cleaned, options)).flatten();
        if let Some(Cause::Offset) = cause {
            cleaned = clean(&offset::freed(model, &minima)?);
        }

        let (has_offset, has_drops) =
            (matches!(cause, Some(Cause::Offset)), cleaned.fit.weights.contains(&0.0));
        let (mut fits, as_asked) = match (has_offset, has_drops) {
            (false, false) => (minima.plain, Vec::new()),
            _ => (
                model.search_beside(cleaned.fit.clone())?,
                as_asked(model, minima, &cleaned.fit, has_offset, options),
            ),
        };
        fits.push(cleaned.fit.clone());
        let fits = distinct(model, fits);
        let best = match fits[0].cost < cleaned.fit.cost {
            true => Cleaned::new(model, fits[0].clone()),
            false => cleaned,
        };

        // The sample holds the worst pairs, and the worst point.
        let scatter =
            misfit::scatter(problem, &best, question.sampled_from.map_or(0, |_| SUSPECT_PAIRS + 1));
        // Stated noise is too little if the residuals refute it, or were picked for being large.
        let is_more =
            problem.stated.is_some() && (scatter.is_some() || question.sampled_from.is_some());
        let excess = if is_more {
            (best.fit.cost / best.analysis.degrees.max(1) as f64).max(1.0)
        } else {
            1.0
        };
        let region = Region::new(model, &best, fits, excess);
        let outlier =
            |k| Outlier { dropped: options.drop_outliers, ..misfit::outlier(model, &best, k) };
        let outliers = best.dropped(problem).into_iter().map(outlier).collect();
        let mut study = Self { region, as_asked, outliers, faults: Vec::new() };
        if let Some(circle) = &question.circle {
            study.admit(model, circle);
        }
        if checks {
            study.find_faults(model, &best, cause, scatter);
        }
        Ok(study)
    }
    // ANCHOR_END: study

    /// Widens the region to hold a circle's own radius.
    pub(crate) fn admit<M: Likelihood<State = S>>(&mut self, model: &M, circle: &Claim) {
        if let Some(floor) = circle.floor_of_circle() {
            self.region.open_from(model.bend_given(floor));
        }
    }

    /// The true fold may be one that was not tried, so no sphere that could hold the distances is
    /// ruled out, and no measurement is blamed.
    fn undecided<M: Likelihood<State = S>>(model: &M, fits: Vec<Adjustment<S>>) -> Self {
        let mut region = Region::new(model, &Cleaned::new(model, fits[0].clone()), fits, 1.0);
        let Problem { kind, longest, .. } = *model.problem();
        region.admit_all(kind.unwrap_or(Kind::Chord).smallest_radius(longest).powi(-M::POWER));
        Self {
            region,
            as_asked: Vec::new(),
            outliers: Vec::new(),
            faults: vec![Finding::TooManyFolds],
        }
    }

    /// A wrong reading makes good distances stand out, and a blunder or a wrong shape swells the
    /// scatter, so only the cause is named.
    fn find_faults<M: Likelihood<State = S>>(
        &mut self,
        model: &M,
        best: &Cleaned<S>,
        cause: Option<Cause>,
        scatter: Option<Scatter>,
    ) {
        let (problem, corrected) = (model.problem(), self.region.figures(model));
        if let Some(Cause::OtherReading(radius)) = cause {
            let kind = if problem.kind == Some(Kind::Chord) { Kind::Arc } else { Kind::Chord };
            self.faults.push(Finding::OtherReading(kind, radius));
            return self.outliers.retain(|outlier| outlier.dropped);
        }
        if let Some(worst) = self.outliers.first().cloned() {
            let (is_located, more) = (blunders::is_located(model, best), self.outliers.len() - 1);
            self.faults.extend(match worst.dropped {
                true => (!is_located).then_some(Finding::UnsureDrop),
                false => Some(Finding::Blunder { worst, more, is_located, corrected }),
            });
        }
        if let (Some(_), Some((value, Some(sigma)))) =
            (cause, model.offset(&best.fit, self.region.belief))
        {
            self.faults.push(Finding::Offset {
                offset: [value, sigma].map(|it| it / problem.scale),
                corrected,
            });
        }
        // Round a circle, the places of the points are themselves fitted noise.
        let relief = (self.region.looseness < 1.0).then(|| model.relief(&best.fit));
        let pattern =
            relief.and_then(|it| pattern::share(&it, problem.prior())).map(Finding::Pattern);
        self.faults.extend(pattern.or_else(|| {
            let is_located = best.analysis.degrees > LOCATING_DEGREES;
            scatter.map(|scatter| Finding::Scatter {
                scatter,
                worst: misfit::worst(model, best),
                is_located,
            })
        }));
    }

    /// What the measurements would allow as the options have them, if that is not the region.
    pub(crate) fn as_asked<M: Likelihood<State = S>>(&self, model: &M) -> Option<Region<S>> {
        let best = Cleaned::new(model, self.as_asked.first()?.clone());
        Some(Region::new(model, &best, self.as_asked.clone(), 1.0))
    }
}

/// The minima with only those faults set right that the options ask for, unless that is them all.
fn as_asked<M: Likelihood>(
    model: &M,
    minima: Minima<M::State>,
    cleaned: &Adjustment<M::State>,
    has_offset: bool,
    options: &Options,
) -> Vec<Adjustment<M::State>> {
    if !options.drop_outliers {
        return minima.plain;
    }
    let fixed = model.with_offset(&cleaned.state, false).filter(|_| has_offset);
    fixed.map(|state| adjust(model, state, &cleaned.weights)).into_iter().collect()
}
