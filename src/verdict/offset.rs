//! Whether one constant is in every distance, as from a caliper's zero error or a tape's hook.

use super::blunders::Cleaned;
use super::levels::{CLEAR_GAIN, FALSE_ALARM};
use crate::fit::descent::{Adjustment, adjust, approach};
use crate::fit::likelihood::{Likelihood, Minima};
use crate::statistics::ln_chance_of_gain;
use crate::{Error, Method};

// ANCHOR: offset
/// The fit with a free offset, if that gains more than chance would. A rough surface or a loose
/// layout can gain as much, so the offset must also stand clear of an error bar that allows for them.
pub(super) fn test<M: Likelihood>(
    model: &M,
    own: &Adjustment<M::State>,
    degrees: usize,
) -> Option<Adjustment<M::State>> {
    let (problem, left) = (model.problem(), degrees.checked_sub(1)?);
    let is_clear = |cost: f64| {
        ln_chance_of_gain(problem.prior(), own.cost, 1, (cost, left)) < FALSE_ALARM.ln()
    };
    // One step finds nearly all the gain, so one that falls far short ends the search.
    let least =
        CLEAR_GAIN / 4.0 * problem.stated.map_or(own.cost / (degrees as f64 + CLEAR_GAIN), |_| 1.0);
    let near = approach(model, model.with_offset(&own.state, true)?, &own.weights, |_| least);
    if own.cost - near.cost < least {
        return None;
    }
    let freed = Some(adjust(model, near.state, &own.weights)).filter(|fit| is_clear(fit.cost))?;
    let Cleaned { fit, analysis } = Cleaned::new(model, freed);
    let belief = model.doubt(&fit, &analysis).belief;
    let (value, sigma) = model.offset(&fit, belief)?;
    let looseness = model.looseness(own, belief).max(model.looseness(&fit, belief));
    (value.abs() > belief.critical(FALSE_ALARM) * sigma? * (1.0 + looseness).sqrt()).then_some(fit)
}
// ANCHOR_END: offset

/// The minima once the offset is free. It can stand in for some of the curvature, so they are
/// sought afresh.
pub(super) fn freed<M: Likelihood>(
    model: &M,
    minima: &Minima<M::State>,
) -> Result<Minima<M::State>, Error> {
    let refusal = |reason| Method::Fit.refusal(reason);
    let (best, free) = (&minima.plain[0], |state| model.with_offset(state, true));
    let start = free(&best.state)
        .ok_or_else(|| refusal("finds an offset only in distances; leave out --fit-offset"))?;
    if model.problem().spare_links() == 0 {
        return Err(refusal(
            "needs a distance to spare for the offset; measure another point or pair",
        ));
    }
    let plain = model.search_beside(adjust(model, start, &best.weights))?;
    Ok(Minima { plain, robust: minima.robust.as_ref().and_then(free), ..*minima })
}
