//! The search on a complete table, and the pairs that stand out from what it finds.

use std::rc::Rc;

use super::model::{Found, Whole};
use crate::fit::descent::{Adjustment, Model, adjust, finish, improve};
use crate::fit::likelihood::{Hints, distinct};
use crate::fit::model::State;
use crate::fit::robust;
use crate::fit::search::{ranked_starts, trial, unfolds};
use crate::statistics::{STANDS_OUT, clean_scatter, median};
use crate::{Error, Stop};

/// A blunder of fewer standard deviations moves its ends by under a sixth of one.
const HARMLESS: f64 = 10.0;

/// Each round about halves the miss of a misplaced point, which on exact data must fall by 10¹².
const MOST_ROUNDS: usize = 60;

/// Each reseating frees most of the points that are still trapped.
const MOST_RESEATINGS: usize = 8;

/// The minima, and the pairs that the verdict must be able to look at one by one.
pub(super) fn survey(
    whole: &mut Whole<'_>,
    hints: &Hints,
) -> Result<(Found, Vec<[usize; 2]>), Error> {
    let (weights, completion): (Rc<[f64]>, _) =
        (whole.problem().weights().into(), whole.completion(false));
    let hinted = hints.radii.iter().map(|radius| completion.place(radius.powi(-2)));
    let mut starts = hinted.collect::<Result<Vec<_>, _>>()?;
    let descend = |whole: &Whole<'_>, start: &State| trial(whole, start.clone(), &weights);
    let mut plain: Vec<_> = starts.iter().map(|start| descend(whole, start)).collect();
    if !(hints.trusted && plain.iter().any(|fit| unfolds(&whole.listed, &fit.state))) {
        let ranked = ranked_starts(&whole.listed, &completion, &weights, None)?;
        starts.extend(ranked.into_iter().take(2));
        plain.extend(starts[plain.len()..].iter().map(|start| descend(whole, start)));
    }
    let mut plain = distinct(whole, plain);
    if !hints.trusted {
        let fine = descend(whole, &whole.completion(true).place(plain[0].state.curvature)?);
        plain = distinct(whole, plain.into_iter().chain([fine]).collect());
        for _ in 0..MOST_RESEATINGS {
            let fit =
                reseated(whole, &plain[0].state, &weights).map(|state| descend(whole, &state));
            let to_beat = plain[0].cost - plain[0].negligible(whole.problem());
            let Some(better) = fit.filter(|fit| fit.cost < to_beat) else { break };
            plain[0] = better;
        }
    }
    if plain[0].stop == Stop::IterationLimit && unfolds(&whole.listed, &plain[0].state) {
        plain[0] = adjust(whole, plain[0].state.clone(), &weights);
    }
    // The fit that will be reported is then the one that the verdict analyses.
    if hints.trusted && plain[0].stop == Stop::Converged {
        plain[0] = finish(whole, plain[0].clone());
    }

    // An offset swells every residual, and would hide the blunders that are smaller than itself.
    let freed = |state: &State| State { offset: Some(0.0), ..state.clone() };
    let best = plain[0].state.clone();
    let with_offset = hints
        .robust
        .then(|| improve(whole, Adjustment::at(whole, freed(&best), &weights), 1).state);
    let (mut suspects, worst) =
        standing_out(whole, with_offset.as_ref().unwrap_or(&best), &weights);
    let mut sound = None;
    if hints.robust && (worst > HARMLESS || !unfolds(&whole.listed, &best)) {
        starts.push(best.clone());
        let start = robust::best(&whole.listed, starts).unwrap_or_else(|| best.clone());
        let state = softly(whole, start, &weights);
        plain.push(descend(whole, &state));
        let with_offset = softly(whole, freed(&state), &weights);
        (suspects, sound) = (standing_out(whole, &with_offset, &weights).0, Some(state));
    }
    let found = Found {
        plain: distinct(whole, plain),
        robust: sound,
        freed: with_offset.map(|freed| [best, freed]),
    };
    Ok((found, suspects))
}

/// The standard deviation of the residuals in their own sigmas, whatever blunders are among them.
fn scatter(whole: &Whole<'_>, state: &State) -> f64 {
    let (problem, residuals) = (whole.problem(), whole.residuals(state));
    let sizes = problem.fair().iter().zip(residuals).map(|(seen, r)| (r / seen.sigma).abs());
    clean_scatter(sizes.collect()).max(problem.least_scatter())
}

/// Near a line a point can settle on the wrong side of it. This is the state with each point that
/// fits worse than the others tried elsewhere, if any moves.
fn reseated(whole: &Whole<'_>, state: &State, weights: &Rc<[f64]>) -> Option<State> {
    let problem = whole.problem();
    let width = robust::WIDTH * robust::typical(problem, &whole.residuals(state));
    let (misses, []) = whole.at(state, weights, |sweep, _| {
        sweep.run(
            &vec![[]; problem.points()],
            true,
            #[inline(always)]
            |term, _| {
                let cost = term.weight * term.residual * term.residual;
                ([[cost / (cost + width * width)]; 2], [])
            },
        )
    });
    // A clean pair's miss scatters by about its own mean.
    let misses = misses.into_flattened();
    let limit = median(misses.clone()) * (1.0 + 3.0 / (misses.len() as f64).sqrt());
    let (mut state, mut moved) = (state.clone(), false);
    for point in (0..misses.len()).filter(|&point| misses[point] > limit) {
        moved |= robust::reseat(
            &whole.listed,
            &mut state,
            point,
            &whole.cells.rays(problem, point),
            width,
        );
    }
    moved.then_some(state)
}

/// Those that stand out, with the worst of each row, and the worst of all in standard deviations.
fn standing_out(whole: &Whole<'_>, state: &State, weights: &Rc<[f64]>) -> (Vec<[usize; 2]>, f64) {
    let scatter = scatter(whole, state);
    let limit = (STANDS_OUT * scatter).powi(2);
    let suspects = whole.at(state, weights, |sweep, _| {
        sweep.collect(|a, [_, weights, residuals], found: &mut Vec<([usize; 2], f64)>| {
            let costs = weights.iter().zip(residuals).map(|(weight, r)| weight * r * r);
            let (before, mut worst) = (found.len(), (0, 0.0));
            for (k, cost) in costs.enumerate() {
                if cost > limit {
                    found.push(([a, a + 1 + k], cost.sqrt()));
                } else if cost > worst.1 {
                    worst = (k, cost);
                }
            }
            if found.len() == before {
                found.push(([a, a + 1 + worst.0], worst.1.sqrt()));
            }
        })
    });
    let worst = suspects.iter().map(|suspect| suspect.1).fold(0.0, f64::max);
    (suspects.into_iter().map(|(pair, _)| pair).collect(), worst / scatter)
}

/// Nearly the least sum of the residuals' sizes. No blunder pulls on that harder than any other
/// pair, and unlike Cauchy's loss it has no false minima for a misplaced point to stay in.
fn softly(whole: &mut Whole<'_>, mut state: State, weights: &Rc<[f64]>) -> State {
    let mut width = scatter(whole, &state) / 2.0;
    for _ in 0..MOST_ROUNDS {
        whole.soften(&state, Some(width));
        let from = Adjustment::at(whole, state, weights);
        let (before, fit) = (from.cost, improve(whole, from, 1));
        let narrower = scatter(whole, &fit.state) / 2.0;
        // A point that still moves by a width gains about a width's square from each of its pairs.
        let is_still = before - fit.cost < whole.problem().points() as f64 * width * width;
        state = fit.state;
        if is_still && narrower > 0.8 * width {
            break;
        }
        width = narrower;
    }
    whole.soften(&state, None);
    state
}
