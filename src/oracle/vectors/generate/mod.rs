//! Makes the vectors, the same to the last byte on every machine.
//!
//! Inputs are drawn by class, answered in MPFR, and given a tolerance. A draw is
//! set aside only if its answer would hang on a choice that the paper leaves
//! open, or on more digits than a double has. What our own estimator makes of a
//! draw plays no part.

mod classes;
mod draw;
mod margins;
mod roots;
mod tolerance;

use rayon::prelude::*;
use rug::Float;

use super::{CLASSES, Case, Expected, Figure, Request, VERSION};
use crate::measurements::table::Table;
use crate::oracle::digits::decimal::Decimal;
use crate::oracle::grade::{Reply, grade};
use crate::oracle::mistakes::Mistake;
use crate::oracle::model::{Answer, Model};
use crate::paper::arc_variance::Response;
use crate::paper::arcs::{self, Trial};
use crate::real::Field;
use crate::{Kind, Measurements, Method};
use classes::Draft;
use draw::Draw;
use tolerance::Tolerances;

/// Thirty digits, and as many again for the worst conditioning that is let in.
const BITS: u32 = 224;
const DIGITS: u32 = 30;

/// A recipe that needs more draws than this is at fault.
const MOST_DRAWS: usize = 2000;

/// Every case, as JSON Lines.
///
/// # Panics
/// If a class's recipe yields no usable case.
pub fn generate() -> String {
    let slots = |class| (0..classes::size(class)).map(move |index| (class, index));
    let line = |(class, index)| {
        let mut draw = Draw::new(class, index);
        let id = format!("case-{:08x}", draw.below(1 << 32));
        let attempt = |_| answer(class, &id, classes::draft(class, index, &mut draw)?);
        let case = (0..MOST_DRAWS).find_map(attempt);
        let case = case.unwrap_or_else(|| panic!("no usable case {index} in `{class}`"));
        serde_json::to_string(&case).expect("a case is JSON") + "\n"
    };
    CLASSES.into_iter().flat_map(slots).collect::<Vec<_>>().into_par_iter().map(line).collect()
}

/// `None` if the draft makes no fair case of its class.
fn answer(class: &str, id: &str, draft: Draft) -> Option<Case> {
    let request = Request { id: id.into(), ..draft.request };
    let Solved { expected, model, mut catches } = match request.kind {
        Kind::Chord => solve_chords(&request)?,
        Kind::Arc => solve_arcs(&request, draft.radius)?,
    };
    let belongs = match (&expected, class) {
        (Expected::Refusal { .. }, _) => class == "refusals",
        (Expected::Answer { rank, .. }, "low-rank") => *rank < Some(4),
        _ => class != "refusals",
    };
    let request = request.clone();
    let case =
        Case { version: VERSION, class: class.into(), request, expected, catches: Vec::new() };
    let fails = |reply: Reply| grade(&case, &reply).fault.is_some();
    catches.extend(Mistake::CALCULABLE.into_iter().filter(|mistake| {
        model.as_ref().and_then(|model| mistake.reply(&case, model)).is_some_and(fails)
    }));
    catches.extend(circumstantial(&case));
    catches.sort_by_key(|&mistake| mistake as u8);
    belongs.then_some(Case { catches, ..case })
}

/// The mistakes that a case catches by its very nature.
fn circumstantial(case: &Case) -> Vec<Mistake> {
    let Expected::Answer { radius, sigma, rank } = &case.expected else {
        return vec![Mistake::NeverRefuses];
    };
    let (request, arcs) = (&case.request, case.request.kind == Kind::Arc);
    let (strict, longest) = (radius.tolerance < 1e-9, request.longest());
    let has_sigma = sigma.as_ref().is_some_and(|sigma| sigma.nearest() > 0.0);
    let tags = [
        (Mistake::SinglePrecision, strict),
        (Mistake::LooseRoot, strict && arcs),
        (Mistake::ShortSearch, arcs && longest > std::f64::consts::PI * radius.nearest()),
        (Mistake::NoTolerance, request.sigma_distance == 0.0 && matches!(rank, Some(2 | 3))),
        (Mistake::Unscaled, has_sigma && !(1e-90..1e90).contains(&longest)),
    ];
    tags.into_iter().filter_map(|(mistake, caught)| caught.then_some(mistake)).collect()
}

struct Solved<'a> {
    expected: Expected,
    model: Option<Model<'a, Float>>,
    /// The mistakes that only the search for roots reveals.
    catches: Vec<Mistake>,
}

impl Solved<'_> {
    fn refused(reason: &str) -> Option<Self> {
        Some(Self {
            expected: Expected::Refusal { error: reason.into() },
            model: None,
            catches: Vec::new(),
        })
    }
}

fn figure(value: &Float, tolerance: f64) -> Figure {
    let square = value.to_rational().expect("answers are finite").square();
    let value =
        if square == 0 { "0".into() } else { Decimal::root_of(&square, DIGITS).to_string() };
    Figure { value, tolerance }
}

fn solve_chords(request: &Request) -> Option<Solved<'_>> {
    let Some(model) = Model::of_chords(request, &Float::new(BITS)) else {
        return Solved::refused(
            "the table needs four points, no negative distance, and one above 0",
        );
    };
    let clear = match request.method {
        Method::Spectral => margins::rank_is_clear(&model),
        Method::Balanced => true,
        _ => margins::four_stand_clear(&model),
    };
    if !clear {
        return None;
    }
    if model.spectrum(None).pairs.len() < 2 {
        return Solved::refused("rule (52) keeps fewer than two eigenvalues");
    }
    let tolerances = Tolerances::of_chords(&model)?;
    let Some(Answer { radius, sigma, rank }) = model.answer(None) else {
        return Solved::refused("1/R² is negative");
    };
    let expected = Expected::Answer {
        radius: figure(&radius, tolerances.radius),
        sigma: Some(figure(&sigma, tolerances.sigma)),
        rank: (request.method == Method::Spectral).then_some(rank),
    };
    Some(Solved { expected, model: Some(model), catches: Vec::new() })
}

/// `drawn` is the radius of the sphere on which the arcs were measured.
fn solve_arcs(request: &Request, drawn: f64) -> Option<Solved<'_>> {
    let scan = roots::Scan::of(request)?;
    if scan.has_no_root() {
        return Solved::refused("equation (54) has no root");
    }
    let (seed, catches) = scan.answer(request, drawn)?;
    let arcs = request.cells().map(|arc| Float::with_val(BITS, arc)).collect();
    let arcs = Measurements::from_condensed(Kind::Arc, arcs).ok()?;
    let table = Table::new(&arcs)?;
    let scaled = seed * table.scale;
    let refined = arcs::refine(&table, 1.0 / (scaled * scaled));
    let root = refined.ok().flatten().unwrap_or_else(|| panic!("lost the root of {request:?}"));

    let sigma = |trial: &Trial<Float>| {
        let variance = Response::new(&table, trial)?.variance(request.noise().scaled(table.scale));
        Some(variance.sqrt() / table.scale)
    };
    let (radius, own_sigma) = (root.radius() / table.scale, sigma(&root)?);
    let model = Model::of_arcs(request, &radius).filter(margins::four_stand_clear)?;

    // How the equation and the sigma move with the curvature.
    let step = radius.int(1) >> 64u32;
    let beside = Trial::at(&table, (step.clone() + 1u32) * &root.curvature).ok()?;
    let slope = (beside.excess.clone() - &root.excess) / &root.curvature / &step;
    let sigma_slope = (sigma(&beside)? / &own_sigma - 1u32) / &step;
    let tolerances = Tolerances::of_arcs(&model, slope.to_f64(), sigma_slope.to_f64())?;

    let expected = Expected::Answer {
        radius: figure(&radius, tolerances.radius),
        // The paper prints no formula for it.
        sigma: (!request.as_published).then(|| figure(&own_sigma, tolerances.sigma)),
        rank: Some(4),
    };
    Some(Solved { expected, model: Some(model), catches })
}
