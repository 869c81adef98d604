//! Names the mistakes that account for a program's failures.
//!
//! A failed case counts towards a mistake only if it is tagged as catching it,
//! and the reply shows that mistake's symptom. Nonsense is given no name.

use super::{Fault, Graded, Reply, relative_error};
use crate::Kind;
use crate::oracle::mistakes::Mistake;
use crate::oracle::model::{Model, excess};
use crate::oracle::vectors::{Expected, Request};

/// A wrong number is taken for the predicted one within this. The mistaken
/// computation may be far worse conditioned than the right one.
const MATCH: f64 = 1e-4;

pub(crate) struct Diagnosis {
    pub mistake: Mistake,
    /// Failed cases that it accounts for, and no earlier diagnosis does.
    pub explains: usize,
}

/// The likely mistakes: first those whose wrong numbers match, then the rest.
pub(crate) fn diagnose(graded: &[Graded<'_>]) -> Vec<Diagnosis> {
    let attempted: Vec<_> =
        graded.iter().filter(|one| !matches!(one.reply, Reply::Skip | Reply::Missing)).collect();
    let models: Vec<_> = attempted.iter().map(|one| one.fault.and_then(|_| model(one))).collect();
    let mut open: Vec<Option<Fault>> = attempted.iter().map(|one| one.fault).collect();
    let mut diagnoses = Vec::new();

    for group in [&Mistake::CALCULABLE[..], &Mistake::CIRCUMSTANTIAL] {
        let suspect = |&mistake: &Mistake| {
            let (tagged, untagged): (Vec<usize>, Vec<usize>) =
                (0..attempted.len()).partition(|&k| attempted[k].case.catches.contains(&mistake));
            let shows = |&k: &usize| match symptom(mistake, attempted[k], models[k].as_ref()) {
                Symptom::Absent => false,
                Symptom::Specific => true,
                Symptom::General => {
                    let alike = untagged.iter().filter(|&&other| open[other] == open[k]).count();
                    4 * alike < untagged.len()
                }
            };
            let showing: Vec<usize> = tagged.iter().copied().filter(shows).collect();
            (mistake, tagged.len(), showing)
        };
        let mut suspects: Vec<_> = group.iter().map(suspect).collect();
        loop {
            for (_, _, showing) in &mut suspects {
                showing.retain(|&k| open[k].is_some());
            }
            // A real mistake shows in nearly all its cases, unless another hides it.
            suspects.retain(|(_, tagged, showing)| 3 * showing.len() > *tagged);
            let best = suspects.iter().rev().max_by_key(|(_, _, showing)| showing.len());
            let Some((mistake, _, showing)) = best else { break };
            showing.iter().for_each(|&k| open[k] = None);
            diagnoses.push(Diagnosis { mistake: *mistake, explains: showing.len() });
        }
    }
    diagnoses
}

fn model<'a>(graded: &Graded<'a>) -> Option<Model<'a, f64>> {
    let request = &graded.case.request;
    match (&graded.case.expected, request.kind) {
        (Expected::Answer { radius, .. }, Kind::Arc) => Model::of_arcs(request, &radius.nearest()),
        _ => Model::of_chords(request, &1.0),
    }
}

enum Symptom {
    Absent,
    /// Any broken program might show it, so it counts only if it is rare in
    /// the cases that the mistake cannot touch.
    General,
    Specific,
}

fn symptom(mistake: Mistake, graded: &Graded<'_>, model: Option<&Model<'_, f64>>) -> Symptom {
    let Some(fault) = graded.fault else { return Symptom::Absent };
    let request = &graded.case.request;
    let radius = match (fault, graded.reply, &graded.case.expected) {
        (Fault::Radius, Reply::Answer { radius, .. }, Expected::Answer { radius: right, .. }) => {
            Some((*radius, relative_error(*radius, right.nearest())))
        }
        _ => None,
    };
    let crossing =
        || radius.filter(|&(_, error)| error > 0.01).and_then(|(at, _)| step(request, at));
    let shown = match mistake {
        Mistake::ShortSearch | Mistake::NoTolerance | Mistake::Unscaled => return Symptom::General,
        Mistake::NeverRefuses => fault == Fault::Answered,
        Mistake::SinglePrecision | Mistake::LooseRoot => {
            radius.is_some_and(|(_, error)| error < 1e-3)
        }
        Mistake::PoleForRoot => crossing().is_some_and(|step| step > 0.1),
        Mistake::GuessIgnored => crossing().is_some_and(|step| step <= 0.1),
        _ => match model.and_then(|model| mistake.reply(graded.case, model)) {
            Some(Reply::Error(_) | Reply::Answer { rank: Some(0 | 1), .. })
                if matches!(fault, Fault::Refused | Fault::Malformed) =>
            {
                return Symptom::General;
            }
            predicted => predicted.is_some_and(|predicted| agree(graded, &predicted)),
        },
    };
    if shown { Symptom::Specific } else { Symptom::Absent }
}

/// Whether the field at fault matches the prediction, and far better than it
/// matches the right answer.
fn agree(graded: &Graded<'_>, predicted: &Reply) -> bool {
    let field = |reply: &Reply| match (graded.fault, reply) {
        (Some(Fault::Radius), Reply::Answer { radius, .. }) => Some(*radius),
        (Some(Fault::Sigma), Reply::Answer { sigma, .. }) => *sigma,
        (Some(Fault::Rank), Reply::Answer { rank, .. }) => rank.map(|rank| rank as f64),
        _ => None,
    };
    let right = graded.case.expected.reply();
    let [Some(given), Some(predicted), Some(right)] = [graded.reply, predicted, &right].map(field)
    else {
        return false;
    };
    relative_error(given, predicted) < MATCH.min(relative_error(given, right) / 10.0)
}

/// How far (54) moves across `radius`, if it changes sign there: little at a
/// root, and much at a pole.
fn step(request: &Request, radius: f64) -> Option<f64> {
    let angle = request.longest() / radius;
    if !(1e-3..1e3).contains(&angle) {
        return None;
    }
    let at = |radius: f64| Some(excess(&Model::of_arcs(request, &radius)?, &radius));
    let (below, above) = (at(radius * (1.0 - MATCH))?, at(radius * (1.0 + MATCH))?);
    (below * above < 0.0).then_some((above - below).abs())
}
