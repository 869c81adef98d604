//! Faults that are in every distance alike: the wrong reading, or an offset.

use super::blunders::Cleaned;
use super::levels::FALSE_ALARM;
use super::{misfit, offset};
use crate::Options;
use crate::fit::descent::Adjustment;
use crate::fit::likelihood::Likelihood;
use crate::statistics::{ln_chance_of_gain, ln_choose};

pub(super) enum Cause {
    /// With the radius by that reading.
    OtherReading(f64),
    Offset,
}

/// Either cause makes good distances stand out, so it is sought first with them all in. It must
/// then explain them about as well as dropping does, for each can pass for a blunder.
pub(super) fn common_cause<M: Likelihood>(
    model: &M,
    whole: &Adjustment<M::State>,
    cleaned: &Cleaned<M::State>,
    options: &Options,
) -> Option<Cause> {
    let (prior, degrees) = (model.problem().prior(), cleaned.analysis.degrees);
    let is_clear = |ln_chance: f64| ln_chance < FALSE_ALARM.ln();
    // Each cause can pass for the other too. The reading needs no new unknown, so it wins a tie.
    let cause_in = |fit: &Adjustment<M::State>, degrees: usize| {
        let freed = (!options.fit_offset).then(|| offset::test(model, fit, degrees)).flatten();
        let offset = freed.map(|freed| (Cause::Offset, freed.cost));
        let is_worse = |other: &Adjustment<M::State>| {
            offset.as_ref().is_some_and(|&(_, cost)| {
                is_clear(ln_chance_of_gain(prior, other.cost, 1, (cost, degrees - 1)))
            })
        };
        let other = misfit::other_reading(model, fit, degrees).filter(|other| !is_worse(other));
        other
            .map(|fit| (Cause::OtherReading(model.radius_given(M::bend(&fit.state))), fit.cost))
            .or(offset)
    };
    let dropped = model.problem().count() - cleaned.fit.used(model.problem());
    let dropping_beats = |cost: f64| {
        is_clear(
            ln_choose(model.problem().count(), dropped)
                + ln_chance_of_gain(prior, cost, dropped, (cleaned.fit.cost, degrees)),
        )
    };
    let in_all = (dropped > 0).then(|| cause_in(whole, degrees + dropped)).flatten();
    let found = in_all
        .filter(|&(_, cost)| !dropping_beats(cost))
        .or_else(|| cause_in(&cleaned.fit, degrees));
    found.map(|(cause, _)| cause)
}
