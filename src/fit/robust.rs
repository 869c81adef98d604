//! A fit that blunders cannot bend, and that frees points trapped on the wrong side of their
//! neighbours.

use std::rc::Rc;

use super::descent::{Adjustment, Model, improve};
use super::graph::Graph;
use super::model::{Figure, State, direction_of, place_of};
use super::network::Network;
use super::problem::{Observation, Problem};
use super::start::{GENTLE_RADIUS, angle, crossings};

/// Cauchy's loss turns at this many typical residuals, where it costs clean data little.
const WIDTH: f64 = 3.0;

/// A route network with blunders settles in twenty rounds or so, of two steps each.
const MOST_ROUNDS: usize = 40;

/// On distances that fit no sphere there are always more points to move, so this many rounds
/// must narrow the loss by a tenth.
const PATIENCE: usize = 4;

/// Pairs of links tried for each trapped point. With a third of them wrong, one is still right.
const CROSSINGS: usize = 16;

/// Cauchy's loss, for a residual of this many widths.
fn loss(widths: f64) -> f64 {
    (widths * widths).ln_1p()
}

/// The typical size of a residual, in its own sigmas: the median of the largest, as many as there
/// are spare links. A fit can bring all the others to zero, so the plain median would flatter it.
pub(super) fn typical(problem: &Problem, residuals: &[f64]) -> f64 {
    let mut sizes: Vec<f64> =
        problem.links().iter().zip(residuals).map(|(seen, r)| (r / seen.sigma).abs()).collect();
    let middle = *sizes.select_nth_unstable_by(problem.spare_links() / 2, |a, b| b.total_cmp(a)).1;
    middle.max(problem.least_scatter() / WIDTH)
}

/// The state that fits best, blunders aside.
pub(super) fn best(network: &Network<'_>, states: Vec<State>) -> Option<State> {
    let problem = network.problem();
    let residuals: Vec<Vec<f64>> = states.iter().map(|state| network.residuals(state)).collect();
    let width = WIDTH * residuals.iter().map(|each| typical(problem, each)).reduce(f64::min)?;
    let cost = |residuals: &[f64]| -> f64 {
        residuals.iter().zip(&problem.observations).map(|(r, at)| loss(r / at.sigma / width)).sum()
    };
    let rated = states.into_iter().zip(residuals.iter().map(|each| cost(each)));
    rated.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(state, _)| state)
}

/// Narrows Cauchy's loss as the fit improves.
pub(super) fn fit(network: &Network<'_>, graph: &Graph, mut state: State) -> State {
    let problem = network.problem();
    let mut residuals = network.residuals(&state);
    let (mut width, mut earlier) = (WIDTH * typical(problem, &residuals), f64::INFINITY);
    for round in 1..=MOST_ROUNDS {
        for _ in 0..2 {
            let weigh = |(seen, r): (&Observation, &f64)| {
                (seen.sigma.powi(2) + (r / width).powi(2)).recip()
            };
            let weights: Rc<[f64]> =
                problem.observations.iter().zip(&residuals).map(weigh).collect();
            Adjustment { state, residuals, .. } =
                improve(network, Adjustment::at(network, state, &weights), 1);
        }
        let narrower = WIDTH * typical(problem, &residuals);
        if reseat(network, graph, &mut state, &residuals, narrower) {
            residuals = network.residuals(&state);
        } else if narrower > 0.8 * width {
            break;
        }
        width = narrower;
        if round.is_multiple_of(PATIENCE) && width > 0.9 * std::mem::replace(&mut earlier, width) {
            break;
        }
    }
    state
}

/// Moves each point that fits badly to the crossing of two of its links that fits all of them
/// best, which no small step could do. Says whether any moved.
fn reseat(
    network: &Network<'_>,
    graph: &Graph,
    state: &mut State,
    residuals: &[f64],
    width: f64,
) -> bool {
    let (problem, mut moved) = (network.problem(), false);
    let radius = Network::radius(state.curvature).min(GENTLE_RADIUS * problem.longest);
    for (point, links) in graph.neighbours.iter().enumerate() {
        let seen = |link: usize| problem.observations[link];
        let start = links.iter().map(|&(_, link)| loss(residuals[link] / seen(link).sigma / width));
        // Clean links cost an eighth each, and one that is well out costs 1.
        if start.sum::<f64>() < 1.0 + links.len() as f64 / 4.0 {
            continue;
        }
        let cost = |place: [f64; 2]| -> f64 {
            let ends = || links.iter().map(|&(other, _)| other);
            let star = State {
                places: ends().map(|end| state.places[end]).chain([place]).collect(),
                heights: ends().chain([point]).map(|end| state.heights[end]).collect(),
                ..*state
            };
            let figure = Figure::new(&star, network.kind);
            let rays = links.iter().enumerate();
            rays.map(|(a, &(_, link))| Observation { a, b: Some(links.len()), ..seen(link) })
                .map(|ray| loss((ray.value - figure.predict(&ray)) / ray.sigma / width))
                .sum()
        };
        let circle = |which: usize| {
            let (other, link) = links[which % links.len()];
            let centre = direction_of(&state.places[other], radius);
            (centre, angle(network.kind, seen(link).value, radius))
        };
        let tries = (0..CROSSINGS.min(links.len() * (links.len() - 1) / 2)).filter_map(|k| {
            let first = k * links.len().div_ceil(CROSSINGS);
            crossings(circle(first), circle(first + 1 + k / links.len()))
        });
        let places = tries.flatten().map(|unit| place_of(&unit, radius));
        let best = places.map(|place| (place, cost(place))).min_by(|a, b| a.1.total_cmp(&b.1));
        if let Some((place, _)) = best.filter(|best| best.1 < cost(state.places[point]) - 1.0) {
            (state.places[point], moved) = (place, true);
        }
    }
    moved
}
