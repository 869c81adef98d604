//! An enclosure of equation (30), at a rank that is not in doubt.

use rug::{Float, Rational};

use super::bounds::Bounds;
use super::enclosure::{self, Candidate};
use super::{Doubt, exact};
use crate::closed;
use crate::measurements::Noise;
use crate::measurements::table::Table;
use crate::paper::rank::RankRule;
use crate::paper::spectrum::Spectrum;
use crate::paper::variance::Variances;
use crate::real::{Eigenpair, Field, add_scaled, pairs};
use crate::{Estimate, Method, Number, Options};

/// The sigmas are doubles, and may be estimates computed in doubles, so a
/// threshold is not trusted to better than this.
const CLOSE: f64 = 1e-9;

/// Directions tried in each plane of a repeated eigenvalue.
const TURNS: u32 = 16;

/// Bounds on the curvature, in scaled lengths, at the rank of the `estimate`.
pub(super) fn curvature(
    exact: &exact::Matrix,
    table: &Table<'_, Float>,
    options: &Options,
    estimate: &Estimate<Float>,
) -> Result<Bounds, Doubt> {
    let candidates = candidates(exact, table, &options.scaled(table.scale), estimate)?;
    let scale = Rational::new().constant(table.scale).square();
    let bounds = |cell: &Rational| Bounds::around(table.like().prec(), &(cell.clone() * &scale));
    enclosure::curvature(&exact.cells.iter().map(bounds).collect::<Vec<_>>(), &candidates)
}

/// The leading eigenpairs down to the last that rule (52) keeps.
fn candidates(
    exact: &exact::Matrix,
    table: &Table<'_, Float>,
    options: &Options,
    estimate: &Estimate<Float>,
) -> Result<Vec<Candidate>, Doubt> {
    let (matrix, like) = (table.half_squares(), table.like());
    let noise = match estimate.noise {
        Some(level) => {
            Noise { distance: level.sigma_distance, shape: level.sigma_shape }.scaled(table.scale)
        }
        None => closed::solve(table, Method::Spectral, options)?.belief.noise(),
    };
    let rule = RankRule::new(table, &matrix, options, noise, None);
    let is_dropped = |pair: &Eigenpair<Float>| !rule.keeps(pair, &like.int(0));
    let estimated = estimate.noise.is_some_and(|level| level.estimated);
    // A dropped pair must converge too if the noise was estimated from it, or a kept one follows it.
    let needs_all = estimated && estimate.rank != Some(4);
    let mut spectrum = Spectrum::unless_discarded(&matrix, &|pair| !needs_all && is_dropped(pair))?;
    if !needs_all && !spectrum.pairs.is_sorted_by_key(is_dropped) {
        spectrum = Spectrum::of(&matrix)?;
    }
    let estimated_at = estimated.then(|| spectrum.approx().curvature());
    let rule = RankRule::new(table, &matrix, options, noise, estimated_at);
    // `Tol` shrinks as the precision grows, so what it hides must be exactly zero.
    if spectrum.pairs.len() < 4 && !exact.has_rank(spectrum.pairs.len()) {
        return Err(Doubt::Precision);
    }
    let verdicts = verdicts(&rule, &spectrum)?;
    if Some(verdicts.iter().filter(|&&kept| kept).count()) != estimate.rank {
        return Err(Doubt::Rank(ON_THRESHOLD));
    }
    let needed = verdicts.iter().rposition(|&kept| kept).map_or(0, |last| last + 1);
    let judged = spectrum.pairs.into_iter().zip(verdicts).take(needed);
    Ok(judged.map(|(pair, kept)| Candidate { pair, kept }).collect())
}

const ON_THRESHOLD: &str = "an eigenvalue lies on the threshold of rule (52)";

/// Whether the rule keeps each pair, provided that no small change would alter it.
fn verdicts(rule: &RankRule<'_, Float>, spectrum: &Spectrum<Float>) -> Result<Vec<bool>, Doubt> {
    let Spectrum { pairs: leading, tolerance } = spectrum;
    let verdicts: Vec<bool> = leading.iter().map(|pair| rule.keeps(pair, tolerance)).collect();
    for factor in [1.0 - CLOSE, 1.0 + CLOSE] {
        let Variances { distance, shape, as_published } = rule.variances.clone();
        let nudged = RankRule {
            matrix: rule.matrix,
            variances: Variances {
                distance: distance * factor,
                shape: shape * factor,
                as_published,
            },
            radius_guess: rule.radius_guess.clone(),
            longest_chord: rule.longest_chord.clone(),
        };
        if leading.iter().zip(&verdicts).any(|(pair, &kept)| nudged.keeps(pair, tolerance) != kept)
        {
            return Err(Doubt::Rank(ON_THRESHOLD));
        }
    }
    for (a, b) in pairs(leading.len()) {
        let repeated = (leading[a].value.clone() - &leading[b].value).abs() <= *tolerance;
        let differs = |turn: u32| {
            let angle = tolerance.constant(std::f64::consts::PI) * turn / TURNS;
            let (sine, cosine) = angle.sin_cos(tolerance.clone());
            let mut pair = leading[a].clone();
            pair.vector.iter_mut().for_each(|entry| *entry *= &cosine);
            add_scaled(&mut pair.vector, &sine, &leading[b].vector);
            rule.keeps(&pair, tolerance) != verdicts[a]
        };
        if repeated && (1..TURNS).any(differs) {
            return Err(Doubt::Rank(
                "rule (52) keeps or drops a repeated eigenvalue by the choice of its eigenvectors",
            ));
        }
    }
    Ok(verdicts)
}
