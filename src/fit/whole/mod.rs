//! The likelihood of a large complete table, in O(N²) time and O(N) memory beyond the table.
//!
//! Its problem lists only some pairs: a fair draw, and those that stand out. The verdict judges
//! and drops those. All the rest count in every cost and every step, straight from the table.

mod equations;
mod model;
mod precision;
mod survey;
mod sweep;

use self::model::Found;
pub(crate) use self::model::Whole;
use self::sweep::Cells;
use super::analysis::{Analysis, Doubt};
use super::descent::{Adjustment, Model};
use super::distances::{fit_with_heights, read_otherwise};
use super::likelihood::{Hints, Likelihood, Minima, Relief};
use super::model::State;
use super::problem::{Observation, Problem};
use super::search::trial;
use crate::measurements::{Belief, Noise};
use crate::{Error, Kind, Measurements, Real};

/// Up to this many points the normal equations are formed, and every leverage is exact.
const MOST_FORMED: usize = 128;

impl Whole<'_> {
    /// Digits beyond a double's need the slopes of every pair at their own precision.
    pub(crate) fn suits<T: Real>(measurements: &Measurements<T>) -> bool {
        measurements.is_table()
            && measurements.points() > MOST_FORMED
            && measurements.like().bits() <= f64::MANTISSA_DIGITS
    }

    /// Surveys a table that [suits](Self::suits), and gives `then` its likelihood.
    pub(crate) fn with_table<T: Real, U>(
        measurements: &Measurements<T>,
        kind: Kind,
        noise: Option<Noise>,
        hints: &Hints,
        then: impl FnOnce(&Whole<'_>) -> Result<U, Error>,
    ) -> Result<U, Error> {
        let (cells, drawn) =
            (Cells::new(measurements), Problem::of_table(measurements, &[], noise)?);
        drawn.check_noise()?;
        let mut first = Whole::new(&drawn, &cells, kind);
        let (found, suspects) = survey::survey(&mut first, hints)?;
        let problem = Problem::of_table(measurements, &suspects, noise)?;
        then(&first.relisted(&problem, found))
    }
}

impl Likelihood for Whole<'_> {
    /// The survey has searched already.
    fn search(&self, _: &Hints) -> Result<Minima<State>, Error> {
        let (Found { plain, robust, .. }, weights) = (&self.found, self.problem().weights().into());
        let relisted = |fit: &Adjustment<State>| Adjustment {
            weights: std::rc::Rc::clone(&weights),
            residuals: self.residuals(&fit.state),
            ..fit.clone()
        };
        Ok(Minima {
            plain: plain.iter().map(relisted).collect(),
            robust: robust.clone(),
            ln_untried: None,
        })
    }

    fn search_beside(&self, known: Adjustment<State>) -> Result<Vec<Adjustment<State>>, Error> {
        Ok(vec![known])
    }

    fn start_at(&self, bend: f64, like: &Adjustment<State>) -> Result<State, Error> {
        Ok(State { offset: like.state.offset, ..self.completion(false).place(bend)? })
    }

    fn typical(&self, residuals: &[f64]) -> f64 {
        self.listed.typical(residuals)
    }

    fn analyse(&self, fit: &Adjustment<State>) -> Analysis {
        precision::analyse(self, fit)
    }

    fn doubt(&self, fit: &Adjustment<State>, analysis: &Analysis) -> Doubt {
        precision::doubt(self, fit, analysis)
    }

    fn looseness(&self, fit: &Adjustment<State>, belief: Belief) -> f64 {
        self.listed.looseness(fit, belief)
    }

    fn bias(&self, fit: &Adjustment<State>, analysis: &Analysis) -> f64 {
        self.listed.bias(fit, analysis)
    }

    fn relief(&self, fit: &Adjustment<State>) -> Vec<Relief> {
        self.listed.relief_by(fit, || precision::stretches(self, fit))
    }

    fn with_offset(&self, state: &State, free: bool) -> Option<State> {
        match &self.found.freed {
            Some([fixed, freed]) if free && fixed == state => Some(freed.clone()),
            _ => self.listed.with_offset(state, free),
        }
    }

    fn offset_sigma(&self, fit: &Adjustment<State>, belief: Belief) -> Option<f64> {
        precision::offset_sigma(self, fit, belief)
    }

    fn offset_of(state: &State) -> Option<f64> {
        state.offset
    }

    fn place(&self, state: &State) -> ([f64; 3], Vec<[f64; 3]>) {
        self.listed.place(state)
    }

    fn polish<T: Real>(
        &self,
        fit: &Adjustment<State>,
        measurements: &Measurements<T>,
    ) -> Result<T, Error> {
        self.listed.polish(fit, measurements)
    }

    fn every_measurement<U: Send>(
        &self,
        fit: &Adjustment<State>,
        describe: impl Fn(Observation, f64, Option<f64>) -> U + Sync,
    ) -> Vec<U> {
        precision::every_distance(self, fit, describe)
    }

    fn roughened(
        &self,
        fit: &Adjustment<State>,
        analysis: &Analysis,
    ) -> Option<(Problem, Adjustment<State>, Analysis)> {
        let problem = self.problem().roughened(self.doubt(fit, analysis).belief)?;
        let (fit, analysis) = fit_with_heights(&self.with(&problem, self.listed.kind), fit);
        Some((problem, fit, analysis))
    }

    fn read_otherwise(&self, fit: &Adjustment<State>) -> Option<Adjustment<State>> {
        let (kind, start) = read_otherwise(&self.listed, fit)?;
        Some(trial(&self.with(self.problem(), kind), start, &fit.weights))
    }
}
