//! Fits from several starts, because a network can have more than one minimum.

use std::f64::consts::PI;

use super::adjust::{Adjustment, Goal, adjust};
use super::graph::Graph;
use super::model::State;
use super::normal::System;
use super::problem::Problem;
use super::start::{Completion, reseat};
use crate::Error;

/// Starting radii, as multiples of the least that could hold the network.
const STRETCHES: [f64; 5] = [0.9, 1.15, 1.6, 3.0, 8.0];

/// Up to this many points, a network with missing pairs is tried from every start.
const SMALL_NETWORK: usize = 150;

/// With residuals below this share of the longest distance, no other start is tried.
const GOOD_FIT: f64 = 5e-3;

/// With fewer spare links, a robust fit has too little to tell good from bad.
const ROBUST_SPARE: usize = 5;

/// Cauchy's loss turns at this many typical residuals, where it costs clean data little.
const ROBUST_WIDTH: f64 = 3.0;
const ROBUST_ROUNDS: usize = 40;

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
    let (mut plain, mut robust) = (Vec::new(), Vec::new());
    let mut descend = |mut state: State| {
        if problem.spare_links() >= ROBUST_SPARE {
            state = fit_robustly(system, &graph, state);
            robust.push(state.clone());
        }
        plain.push(adjust(system, state, Goal::LEAST_SQUARES));
        let residuals = &plain[plain.len() - 1].residuals;
        typical(problem, residuals.iter().copied()) < GOOD_FIT * problem.longest
    };

    let mut settled = false;
    for &radius in closed_form {
        settled |= descend(completion.place(radius)?);
    }
    if !settled {
        let start = |stretch: f64| completion.place(stretch * completion.diameter / PI);
        let mut starts = STRETCHES.into_iter().map(start).collect::<Result<Vec<_>, _>>()?;
        starts.sort_by_cached_key(|state| typical_sigmas(problem, state).to_bits());
        let thorough = !complete && problem.points() <= SMALL_NETWORK;
        for state in starts.into_iter().take(if thorough { STRETCHES.len() } else { 2 }) {
            if descend(state) && !thorough {
                break;
            }
        }
    }
    plain.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    Ok(Minima { plain, robust: best_robust(problem, robust) })
}
// ANCHOR_END: search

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
    for _ in 0..ROBUST_ROUNDS {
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
