//! The cost of a complete table, and a step down it.

use std::cell::RefCell;
use std::rc::Rc;

use super::equations::{Column, Damped, Equations};
use super::sweep::{Cells, Layout, Softening, Sweep, Weights};
use crate::Kind;
use crate::fit::descent::{Adjustment, Model, RIDGE, Step};
use crate::fit::model::State;
use crate::fit::network::Network;
use crate::fit::problem::Problem;
use crate::fit::recent::Recent;
use crate::fit::start::Completion;
use crate::real::{add_scaled, dot};

/// A step leaves this share of its gain for the next.
const LEFT_OF_STEP: f64 = 1e-4;

/// Or else it leaves this share of a gain that is too small to matter. The softest moves of two
/// clusters can gain a thousand times what they seem to.
const OF_NEGLIGIBLE: f64 = 1e-3;

/// What a search of the table found.
#[derive(Default)]
pub(super) struct Found {
    pub plain: Vec<Adjustment<State>>,
    pub robust: Option<State>,
    /// The best of `plain`, and where it goes once the offset is free.
    pub freed: Option<[State; 2]>,
}

/// A state in lanes, and what one pass finds there.
struct Visit {
    layout: Layout,
    equations: Equations,
}

pub(crate) struct Whole<'a> {
    /// The listed observations alone.
    pub(super) listed: Network<'a>,
    pub(super) cells: &'a Cells<'a>,
    pub(super) found: Found,
    softening: Option<Softening>,
    visits: Recent<(State, Rc<Weights>), Rc<Visit>>,
    /// A unit bend less the move that best imitated it last time, without and with an offset.
    /// That changes little from step to step.
    bends: RefCell<[Option<Column>; 2]>,
}

impl<'a> Whole<'a> {
    pub(super) fn new(problem: &'a Problem, cells: &'a Cells<'a>, kind: Kind) -> Self {
        let (listed, (found, softening, visits, bends)) =
            (Network::unsolved(problem, kind), Default::default());
        Self { listed, cells, found, softening, visits, bends }
    }

    /// The same model with more observations listed, and what a search of it has found.
    pub(super) fn relisted(self, problem: &'a Problem, found: Found) -> Self {
        Self { found, listed: Network::unsolved(problem, self.listed.kind), ..self }
    }

    /// With a `width`, every weight falls off beyond that many sigmas from what `state` predicts.
    pub(super) fn soften(&mut self, state: &State, width: Option<f64>) {
        self.softening = width.map(|width| Softening { layout: self.layout(state), width });
        self.visits = Recent::default();
    }

    /// The same table with other listed observations, or read as another kind.
    pub(super) fn with<'b>(&self, problem: &'b Problem, kind: Kind) -> Whole<'b>
    where
        'a: 'b,
    {
        Whole::new(problem, self.cells, kind)
    }

    pub(super) fn completion(&self, is_fine: bool) -> Completion {
        Completion::of_table(self.problem(), self.listed.kind, is_fine, |a, b| {
            self.cells.between(a, b)
        })
    }

    fn layout(&self, state: &State) -> Layout {
        Layout::new(self.listed.figure(state), state.offset)
    }

    fn sweep<'s>(&'s self, layout: &'s Layout, weights: &'s Weights) -> Sweep<'s> {
        let (cells, problem, softening) = (self.cells, self.problem(), self.softening.as_ref());
        Sweep { cells, problem, weights, softening, layout }
    }

    /// Gives `then` the table at a state, and the equations there.
    pub(super) fn at<U>(
        &self,
        state: &State,
        weights: &[f64],
        then: impl FnOnce(&Sweep<'_>, &Equations) -> U,
    ) -> U {
        let weights = Rc::new(Weights::new(self.problem(), weights));
        let visit = self.visits.get_or((state.clone(), weights.clone()), |_| {
            let layout = self.layout(state);
            let equations = Equations::new(&self.sweep(&layout, &weights), state.offset.is_some());
            Rc::new(Visit { layout, equations })
        });
        then(&self.sweep(&visit.layout, &weights), &visit.equations)
    }

    /// A unit bend less the move that best imitates it, and the cost of that, which is the
    /// information, to within this `share`.
    pub(super) fn reduced_bend(
        &self,
        sweep: &Sweep<'_>,
        damped: &Damped<'_>,
        state: &State,
        share: f64,
    ) -> (Column, f64) {
        let (bends, which) = (&mut *self.bends.borrow_mut(), usize::from(state.offset.is_some()));
        let fresh = || Column { bend: 1.0, ..Column::zero(state.places.len()) };
        let mut column = bends[which].take().or_else(|| bends[0].clone()).unwrap_or_else(fresh);
        let products = damped.products(sweep, &column);
        let information = damped.absorb(sweep, &mut column, products, share);
        bends[which] = information.is_finite().then(|| column.clone());
        (column, information)
    }

    /// The same, closely enough for a step. The verdict asks again and again at the best fit.
    fn bend_for_step(
        &self,
        sweep: &Sweep<'_>,
        damped: &Damped<'_>,
        state: &State,
    ) -> (Column, f64) {
        let find = || self.reduced_bend(sweep, damped, state, LEFT_OF_STEP);
        match damped.damping == RIDGE {
            true => damped.equations.bend_for_step.get_or_init(find).clone(),
            false => find(),
        }
    }
}

impl Model for Whole<'_> {
    type State = State;

    const POWER: i32 = Network::POWER;

    fn problem(&self) -> &Problem {
        self.listed.problem()
    }

    fn bend(state: &State) -> f64 {
        state.curvature
    }

    fn residuals(&self, state: &State) -> Vec<f64> {
        self.listed.residuals(state)
    }

    fn cost(&self, state: &State, weights: &Rc<[f64]>, _listed: &[f64]) -> f64 {
        self.at(state, weights, |_, equations| equations.cost)
    }

    fn step(
        &self,
        from: &Adjustment<State>,
        damping: f64,
        forced: Option<f64>,
        negligible: f64,
    ) -> Option<Step<State>> {
        let state = &from.state;
        self.at(state, &from.weights, |sweep, equations| {
            let (damped, gradient) = (equations.damped(damping), &equations.gradient);
            let enough = |gained: f64| (LEFT_OF_STEP * gained).max(OF_NEGLIGIBLE * negligible);
            let (mut moves, _) = damped.solve(sweep, gradient.clone(), enough);
            let mut bend = 0.0;
            if forced != Some(0.0) {
                let (Column { absorbed, .. }, information) =
                    self.bend_for_step(sweep, &damped, state);
                let information = information.max(equations.whole_bend * f64::EPSILON);
                let wanted = (equations.by_bend - dot(&absorbed, gradient)) / information;
                bend = forced.unwrap_or(self.listed.within_reach(state, wanted));
                add_scaled(&mut moves, &-bend, &absorbed);
            }
            let gain = dot(&moves, gradient) + bend * equations.by_bend;
            // A gain within what the solve leaves is not worth the passes at a new state.
            if forced.is_none() && gain <= enough(0.0) {
                return Some(Step { state: state.clone(), gain: 0.0 });
            }
            gain.is_finite().then(|| Step { state: state.stepped(&moves, 3, &bend), gain })
        })
    }

    fn information(&self, at: &Adjustment<State>) -> Option<f64> {
        let (_, information) = self.at(&at.state, &at.weights, |sweep, equations| {
            self.bend_for_step(sweep, &equations.damped(RIDGE), &at.state)
        });
        information.is_finite().then_some(information)
    }
}
