//! Fits from several starts, because a network can have more than one minimum.

use std::f64::consts::PI;

use super::adjust::{Adjustment, Goal, adjust};
use super::graph::Graph;
use super::model::State;
use super::normal::System;
use super::problem::Problem;
use super::start::{Completion, reseat};
use crate::real::jitter;
use crate::{Error, Kind, Stop};

/// Starting radii, as multiples of the least that could hold the network.
const STRETCHES: [f64; 5] = [0.9, 1.15, 1.6, 3.0, 8.0];

/// Up to this many points, a network with missing pairs is tried from every start.
const SMALL_NETWORK: usize = 150;

/// A network with fewer links a point gets random starts too: as many as this
/// work, in links, allows, each for a limited number of steps.
const THIN_LINKS: usize = 6;
const RESTART_WORK: usize = 4000;
const MAX_RESTARTS: usize = 60;
const RESTART_STEPS: usize = 40;

/// With residuals below this share of the longest distance, no other start is tried.
const GOOD_FIT: f64 = 5e-3;

/// With fewer spare links, a robust fit has too little to tell good from bad.
const ROBUST_SPARE: usize = 5;

/// Cauchy's loss turns at this many typical residuals, where it costs clean data little.
const ROBUST_WIDTH: f64 = 3.0;
const ROBUST_ROUNDS: usize = 40;
const STALLED_ROUNDS: usize = 4;

/// The steps allowed to a large network that no start has come near explaining.
const HOPELESS_STEPS: usize = 20;
const LARGE_NETWORK: usize = 500;

pub(super) struct Minima {
    /// The least-squares fit from each start, best first.
    pub plain: Vec<Adjustment>,
    /// The best fit that blunders have not bent.
    pub robust: Option<State>,
}

// ANCHOR: search
/// `closed_form` holds the radii that the paper's method gave, if it applies.
pub(super) fn search(system: &System<'_>, closed_form: &[f64]) -> Result<Minima, Error> {
    let problem = system.problem;
    let graph = problem.graph(|_| true);
    let completion = Completion::new(problem, &graph);
    let complete = graph.neighbours.iter().all(|links| links.len() + 1 == problem.points());
    let mut found = Found { system, graph: &graph, plain: Vec::new(), robust: Vec::new() };
    for &radius in closed_form {
        found.descend(completion.place(radius)?);
    }

    // Four arcs may nearly fit a sphere that is no root of the closed form.
    let thorough = if complete {
        problem.points() == 4 && problem.kind == Kind::Arc
    } else {
        problem.points() <= SMALL_NETWORK
    };
    let radius = |k: usize| STRETCHES[k % STRETCHES.len()] * completion.diameter / PI;
    if thorough || !found.is_good() {
        let mut starts = (0..STRETCHES.len())
            .map(|k| completion.place(radius(k)))
            .collect::<Result<Vec<_>, _>>()?;
        starts.sort_by_cached_key(|state| typical_sigmas(problem, state).to_bits());
        for state in starts.into_iter().take(if thorough { STRETCHES.len() } else { 2 }) {
            found.descend(state);
            if !thorough && found.is_good() {
                break;
            }
        }
    }

    // A small, thin network can fold in many ways, and only chance finds the right one.
    if !complete && problem.links < THIN_LINKS * problem.points() {
        for k in 0..(RESTART_WORK / problem.links).min(MAX_RESTARTS) {
            let share = |pair: usize| 0.7 + 0.6 * jitter(pair * MAX_RESTARTS + k);
            let start = completion.place_with_shortcuts(radius(k), share)?;
            let fit =
                adjust(system, start, Goal { max_steps: RESTART_STEPS, ..Goal::LEAST_SQUARES });
            found.plain.extend((fit.stop != Stop::IterationLimit).then_some(fit));
        }
        found.descend(found.best().state.clone());
    }
    found.plain.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    Ok(Minima { plain: found.plain, robust: best_robust(problem, found.robust) })
}
// ANCHOR_END: search

struct Found<'a> {
    system: &'a System<'a>,
    graph: &'a Graph,
    plain: Vec<Adjustment>,
    robust: Vec<State>,
}

impl Found<'_> {
    fn descend(&mut self, mut state: State) {
        if self.system.problem.spare_links() >= ROBUST_SPARE {
            state = fit_robustly(self.system, self.graph, state);
            self.robust.push(state.clone());
        }
        let mut goal = Goal::LEAST_SQUARES;
        if self.system.problem.points() > LARGE_NETWORK && !explains(self.system.problem, &state) {
            goal.max_steps = HOPELESS_STEPS;
        }
        self.plain.push(adjust(self.system, state, goal));
    }

    fn best(&self) -> &Adjustment {
        self.plain.iter().min_by_key(|fit| fit.cost.to_bits()).expect("a start has been tried")
    }

    fn is_good(&self) -> bool {
        let mut states = self.plain.iter().map(|fit| &fit.state).chain(&self.robust);
        states.any(|state| explains(self.system.problem, state))
    }
}

/// Whether the state fits most of the distances, blunders aside.
fn explains(problem: &Problem, state: &State) -> bool {
    typical(problem, state.residuals(problem).into_iter()) < GOOD_FIT * problem.longest
}

fn best_robust(problem: &Problem, states: Vec<State>) -> Option<State> {
    let scale =
        states.iter().map(|state| ROBUST_WIDTH * typical_sigmas(problem, state)).reduce(f64::min);
    let goal = Goal { robust_scale: scale, ..Goal::LEAST_SQUARES };
    states
        .into_iter()
        .min_by_key(|state| goal.weigh(problem, &state.residuals(problem)).0.to_bits())
}

/// Narrows Cauchy's loss as the fit improves, and frees trapped points on the way.
fn fit_robustly(system: &System<'_>, graph: &Graph, mut state: State) -> State {
    let problem = system.problem;
    let mut scale = ROBUST_WIDTH * typical_sigmas(problem, &state);
    let mut earlier = f64::INFINITY;
    for count in 1..=ROBUST_ROUNDS {
        let goal = Goal { robust_scale: Some(scale), max_steps: 2, ..Goal::LEAST_SQUARES };
        let round = adjust(system, state, goal);
        let flat = round.is_flat(problem);
        state = round.state;
        let narrower = ROBUST_WIDTH * typical_sigmas(problem, &state);
        let moved = reseat(problem, graph, &mut state, narrower);
        if flat || (moved == 0 && narrower > 0.8 * scale) {
            break;
        }
        scale = narrower;
        // On distances that fit no sphere there are always more points to move.
        if count.is_multiple_of(STALLED_ROUNDS) {
            if scale > 0.9 * earlier && !explains(problem, &state) {
                break;
            }
            earlier = scale;
        }
    }
    state
}

/// The typical size of a residual, in its own sigmas.
pub(super) fn typical_sigmas(problem: &Problem, state: &State) -> f64 {
    let sigmas = state.residuals(problem).into_iter().zip(&problem.observations);
    let rounding = 16.0 * f64::EPSILON * problem.longest / problem.observations[0].sigma;
    typical(problem, sigmas.map(|(residual, seen)| residual / seen.sigma)).max(rounding)
}

/// The median of the largest residuals, as many as there are spare links. A fit
/// can bring all the others to zero, so the plain median would flatter it.
fn typical(problem: &Problem, residuals: impl Iterator<Item = f64>) -> f64 {
    let mut sizes: Vec<f64> = residuals.take(problem.links).map(f64::abs).collect();
    *sizes.select_nth_unstable_by(problem.spare_links() / 2, |a, b| b.total_cmp(a)).1
}
