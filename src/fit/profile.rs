//! The profile of the likelihood: the least cost at each bend, and where it stays under a limit.

use super::descent::{Adjustment, Model, RIDGE, bend_to};

/// An end is found once the cost there is within this share of the rise allowed. One more secant
/// step then puts it within a thousandth of the valley's width.
const CLOSE: f64 = 0.03;

/// A valley is a parabola if its cost is within this share of one. That is as close.
const PARABOLIC: f64 = 0.004;

/// A sound end takes one to three trials, and a level valley from a hemisphere to the plane ten.
const MOST_TRIALS: usize = 40;

/// The bends from `low` to `high`, all of which cost less than the limit.
#[derive(Clone)]
pub(crate) struct Valley<S> {
    pub low: f64,
    pub high: f64,
    /// The minima in it, best first.
    pub floors: Vec<Adjustment<S>>,
}

impl<S> Valley<S> {
    pub(crate) fn holds(&self, bend: f64) -> bool {
        (self.low..=self.high).contains(&bend)
    }

    /// Whether it reaches the plane.
    pub(crate) fn is_open(&self) -> bool {
        self.low == 0.0
    }

    pub(crate) fn absorb(&mut self, other: Self) {
        (self.low, self.high) = (self.low.min(other.low), self.high.max(other.high));
        self.floors.extend(other.floors);
        self.floors.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    }

    /// The best minimum, and any that tie with it.
    pub(crate) fn lowest<M: Model<State = S>>(
        &self,
        model: &M,
    ) -> impl Iterator<Item = &Adjustment<S>> {
        let tie = self.floors[0].cost + self.floors[0].negligible(model.problem());
        self.floors.iter().take_while(move |floor| floor.cost <= tie)
    }
}

// ANCHOR: valleys
/// Follows each of the `fits` that costs no more than `limit` outwards until it costs more, and joins
/// the valleys that meet. They come back by rising radius.
pub(crate) fn valleys<M: Model>(
    model: &M,
    fits: &[Adjustment<M::State>],
    limit: f64,
) -> Vec<Valley<M::State>> {
    let mut valleys: Vec<Valley<M::State>> = Vec::new();
    for fit in fits.iter().filter(|fit| fit.cost <= limit) {
        let bend = M::bend(&fit.state);
        let information = model.information(fit).unwrap_or(0.0);
        let reach = ((limit - fit.cost) / information.max(f64::MIN_POSITIVE)).sqrt();
        // On a level floor every start stops somewhere else, and all lead the same way.
        let is_level = reach > model.stride(bend);
        let end = |step: f64| {
            let is_covered = |valley: &Valley<M::State>| {
                valley.holds(bend)
                    && (valley.holds((bend + step).max(0.0))
                        || (is_level && valley.floors.len() > 1))
            };
            if valleys.iter().any(is_covered) { bend } else { end(model, fit, step, limit) }
        };
        let [low, high] = (!is_level && reach < bend)
            .then(|| ends_of_parabola(model, fit, reach, limit))
            .flatten()
            .unwrap_or_else(|| [end(-reach), end(reach)]);
        // Rounding hides any gentler bend than ε.
        let high = high.max(f64::EPSILON);
        let mut joined = Valley { low, high, floors: vec![fit.clone()] };
        valleys
            .extract_if(.., |other| other.low <= high && low <= other.high)
            .for_each(|other| joined.absorb(other));
        valleys.push(joined);
    }
    valleys.sort_by(|a, b| b.low.total_cmp(&a.low));
    valleys
}
// ANCHOR_END: valleys

/// The ends of a valley that is the parabola of its linear model, as one step to each side shows.
/// What a step leaves to gain raises both sides, and a skew raises one and lowers the other, so
/// the two cannot hide each other.
fn ends_of_parabola<M: Model>(
    model: &M,
    floor: &Adjustment<M::State>,
    reach: f64,
    limit: f64,
) -> Option<[f64; 2]> {
    let end = |step: f64| {
        let state = model.step(floor, RIDGE, Some(step), floor.negligible(model.problem()))?.state;
        let rise =
            (Adjustment::at(model, state, &floor.weights).cost - floor.cost) / (limit - floor.cost);
        ((rise - 1.0).abs() < PARABOLIC).then(|| M::bend(&floor.state) + step / rise.sqrt())
    };
    Some([end(-reach)?, end(reach)?])
}

/// Where the cost reaches `limit`, on the side of the first `step`. The root of the rise in cost
/// is nearly straight in the bend, so this is the secant method on that.
fn end<M: Model>(model: &M, floor: &Adjustment<M::State>, mut step: f64, limit: f64) -> f64 {
    // A wild point that was dropped still counts in the longest distance.
    let tightest = model.tightest().max(2.0 * M::bend(&floor.state));
    let rise = |cost: f64| ((cost - floor.cost).max(0.0) / (limit - floor.cost)).sqrt();
    let (mut inside, mut outside) = (floor.clone(), None::<(f64, f64)>);
    for _ in 0..MOST_TRIALS {
        let (from, below) = (M::bend(&inside.state), rise(inside.cost));
        let stride = model.stride(from);
        let bend = (from + step.clamp(-stride, stride)).clamp(0.0, tightest);
        let Some(trial) = bend_to(model, &inside, bend).filter(|_| bend != from) else { break };
        let above = rise(trial.cost);
        let to_limit = (1.0 - below) / (above - below).max(0.0);
        if (above * above - 1.0).abs() < CLOSE && to_limit < 2.0 {
            return (from + (bend - from) * to_limit).max(0.0);
        }
        if above > 1.0 {
            (step, outside) = ((bend - from) * to_limit.clamp(0.1, 0.9), Some((bend, above)));
            continue;
        }
        // A long step can land in another fold, so a bend that seemed outside bounds only the
        // next trial.
        step = match outside.take() {
            Some((beyond, top)) => (beyond - bend) * ((1.0 - above) / (top - above)).max(0.3),
            None => (bend - from) * (to_limit - 1.0).min(3.0),
        };
        inside = trial;
    }
    M::bend(&inside.state)
}

/// The least cost at each of the rising `bends`, along the valleys of `fits`. It is infinite where
/// they have all risen past `ceiling`.
pub(crate) fn curve<'a, M: Model<State: 'a>>(
    model: &M,
    fits: impl Iterator<Item = &'a Adjustment<M::State>>,
    bends: &[f64],
    ceiling: f64,
) -> Vec<f64> {
    let mut costs = vec![f64::INFINITY; bends.len()];
    for fit in fits {
        let middle = bends.partition_point(|&bend| bend < M::bend(&fit.state));
        for side in [(0..middle).rev().collect::<Vec<_>>(), (middle..bends.len()).collect()] {
            let mut last = fit.clone();
            for k in side {
                let Some(next) = bend_to(model, &last, bends[k]) else { break };
                costs[k] = costs[k].min(next.cost);
                last = next;
                if last.cost > ceiling {
                    break;
                }
            }
        }
    }
    costs
}
