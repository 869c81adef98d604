//! The estimator as a careful reader of the paper would write it, on a full
//! eigendecomposition, and with a switch for each slip that such a reader might make.
//!
//! In MPFR it gives the vectors their answers. In `f64` it tells `check` what a
//! mistaken program would have replied.

use super::mistakes::Mistake;
use super::vectors::{Measured, Request};
use crate::closed::roots::Search;
use crate::measurements::Noise;
use crate::measurements::table::Table;
use crate::paper::balanced;
use crate::paper::rank::{CONFIDENCE_FACTOR, RankRule};
use crate::paper::spectrum::Spectrum;
use crate::paper::variance::{self, Variances};
use crate::real::small::falling_eigenpairs;
use crate::real::{Eigenpair, HalfSquares};
use crate::{Kind, Method, Real};

/// A table of chords, scaled so that the longest distance in the request is 1.
pub(super) struct Model<'a, T> {
    pub request: &'a Request,
    /// The length that counts as 1.
    pub unit: T,
    chords: Vec<T>,
    /// Every eigenpair, largest magnitude first.
    pub pairs: Vec<Eigenpair<T>>,
    /// `Tol` of rule (52) in double precision, whatever `T` is.
    pub tolerance: T,
}

/// In the unit of the request.
pub(super) struct Answer<T> {
    pub radius: T,
    pub sigma: T,
    pub rank: usize,
}

impl<'a, T: Real> Model<'a, T> {
    /// Takes the distances for chords. `None` if they are not a valid table.
    pub(super) fn of_chords(request: &'a Request, like: &T) -> Option<Self> {
        Self::new(request, like, |chord| chord)
    }

    /// Takes the distances for arcs on a sphere of this radius: equation (53).
    pub(super) fn of_arcs(request: &'a Request, radius: &T) -> Option<Self> {
        let diameter = radius.int(2) * radius / &radius.constant(request.longest());
        Self::new(request, radius, |arc| (arc / &diameter).sine() * &diameter)
    }

    fn new(request: &'a Request, like: &T, chord: impl Fn(T) -> T) -> Option<Self> {
        let (points, longest) = (request.distances.len(), request.longest());
        if points < 4 || longest == 0.0 || !request.cells().all(|cell| cell >= 0.0) {
            return None;
        }
        let unit = like.constant(longest);
        let chords: Vec<T> =
            request.cells().map(|cell| chord(like.constant(cell) / &unit)).collect();
        let dense = HalfSquares::new(points, &chords, like.int(1)).dense();
        let mut pairs = falling_eigenpairs(points, &dense).ok()?;
        pairs.sort_by(|a, b| b.value.approx().abs().total_cmp(&a.value.approx().abs()));
        let share = like.constant(16.0 * (points as f64).sqrt() * f64::EPSILON);
        Some(Self { request, unit, chords, tolerance: pairs[0].value.magnitude() * &share, pairs })
    }

    pub(super) fn matrix(&self) -> HalfSquares<'_, T> {
        HalfSquares::new(self.pairs.len(), &self.chords, self.unit.int(1))
    }

    pub(super) fn scaled(&self, length: f64) -> T {
        self.unit.constant(length) / &self.unit
    }

    pub(super) fn variances(&self, mistake: Option<Mistake>) -> Variances<T> {
        let Noise { distance, shape } = self.request.noise();
        let shape = if mistake == Some(Mistake::NoShapeTerm) { 0.0 } else { shape };
        Variances {
            distance: self.scaled(distance).squared(),
            shape: self.scaled(shape).squared(),
            as_published: match mistake {
                Some(Mistake::PrintedVariance) => true,
                Some(Mistake::CorrectedVariance) => false,
                _ => self.request.as_published,
            },
        }
    }

    pub(super) fn rule<'m>(
        &self,
        matrix: &'m HalfSquares<'m, T>,
        mistake: Option<Mistake>,
    ) -> RankRule<'m, T> {
        let guess = self.request.radius_guess.unwrap_or(self.request.longest() / 2.0);
        RankRule {
            matrix,
            variances: self.variances(mistake),
            radius_guess: self.scaled(guess),
            longest_chord: self.unit.int(1),
        }
    }

    /// The threshold of rule (52), less its `Tol`.
    pub(super) fn threshold(&self, pair: &Eigenpair<T>, mistake: Option<Mistake>) -> T {
        let matrix = self.matrix();
        noise_threshold(&self.rule(&matrix, mistake), pair, |squares| matrix.form(squares))
    }

    /// The eigenpairs that enter the pseudo-inverse.
    pub(super) fn spectrum(&self, mistake: Option<Mistake>) -> Spectrum<T> {
        let mut pairs = self.pairs.clone();
        if mistake == Some(Mistake::SortedBySign) {
            pairs.sort_by(|a, b| b.value.approx().total_cmp(&a.value.approx()));
        }
        if mistake != Some(Mistake::EveryEigenvalue) {
            pairs.truncate(4);
        }
        let ruled = self.request.method == Method::Spectral
            && (self.request.kind == Measured::Chord || mistake == Some(Mistake::ArcsAsChords))
            && !matches!(mistake, Some(Mistake::NoRankRule | Mistake::EveryEigenvalue));
        pairs.retain(|pair| pair.value.magnitude() > self.tolerance);
        let keeps = |pair: &Eigenpair<T>| {
            !ruled || pair.value.magnitude() > self.threshold(pair, mistake) + &self.tolerance
        };
        match mistake {
            Some(Mistake::CountedRank) => {
                pairs.truncate(pairs.iter().filter(|&it| keeps(it)).count())
            }
            _ => pairs.retain(keeps),
        }
        Spectrum { pairs, tolerance: self.tolerance.clone() }
    }

    /// By (43) and (44), or by (30) and (37). `None` if 1/R² is not positive.
    pub(super) fn answer(&self, mistake: Option<Mistake>) -> Option<Answer<T>> {
        self.answer_from(&self.spectrum(mistake), mistake)
    }

    pub(super) fn answer_from(
        &self,
        spectrum: &Spectrum<T>,
        mistake: Option<Mistake>,
    ) -> Option<Answer<T>> {
        let (matrix, variances, one) = (self.matrix(), self.variances(mistake), self.unit.int(1));
        let (square, variance) = if self.request.method == Method::Balanced {
            let row_sums = matrix.times(&vec![one; matrix.points]);
            (balanced::radius_squared(&row_sums), variances.least_of_radius(matrix.points))
        } else {
            let square = one / &Some(spectrum.curvature()).filter(|sum| sum.approx() > 0.0)?;
            let weights = spectrum.weights(matrix.points);
            let spread = variances.of_curvature(&weights, &square, |squares| matrix.form(squares));
            let variance = variance::of_radius(&square, spread);
            (square, variance)
        };
        let length = |square: T| square.root() * &self.unit;
        Some(Answer { radius: length(square), sigma: length(variance), rank: spectrum.pairs.len() })
    }
}

/// `K·√D` of rule (52). `form` gives `vᵀHv`.
pub(super) fn noise_threshold<T: Real>(
    rule: &RankRule<'_, T>,
    pair: &Eigenpair<T>,
    form: impl Fn(&[T]) -> T,
) -> T {
    let guess_squared = rule.radius_guess.squared();
    let variance = rule.variances.of_eigenvalue(&pair.value, &pair.vector, &guess_squared, form);
    variance.root() * &pair.value.int(CONFIDENCE_FACTOR)
}

/// The mean error of the arcs when the points are laid on this sphere.
pub(super) fn misfit(request: &Request, radius: f64) -> f64 {
    let (points, unit) = (request.points(), request.longest());
    let cells = request.cells().map(|cell| cell / unit).collect();
    let table =
        Table { kind: Kind::Arc, points, cells, scale: 1.0, longest: 1.0, longest_place: None };
    Search::new(&table, None).misfit((unit / radius).powi(2)).unwrap_or(f64::NAN) * unit
}

/// `R²·bᵀH⁺b − 1` for arcs: zero at a root of (54).
pub(super) fn excess<T: Real>(model: &Model<'_, T>, radius: &T) -> T {
    let curvature = model.spectrum(None).curvature();
    (radius.clone() / &model.unit).squared() * &curvature - &radius.int(1)
}

/// How far (54) moves across `radius`, give or take this share of it, if it changes sign there:
/// little at a root, and much at a pole.
pub(super) fn step_across(request: &Request, radius: f64, share: f64) -> Option<f64> {
    if !(1e-3..1e3).contains(&(request.longest() / radius)) {
        return None;
    }
    let at = |radius: f64| Some(excess(&Model::of_arcs(request, &radius)?, &radius));
    let (below, above) = (at(radius * (1.0 - share))?, at(radius * (1.0 + share))?);
    (below * above < 0.0).then_some((above - below).abs())
}
