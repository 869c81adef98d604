//! Fills in an estimate, whatever its method.

use super::result::{Estimate, Interval, NoiseLevel, Warning};
use crate::fit::likelihood::Likelihood;
use crate::measurements::Belief;
use crate::statistics::MISS;
use crate::verdict::finding::Finding;
use crate::verdict::study::Study;
use crate::{Measurements, Real};

impl<T: Real> Estimate<T> {
    /// Sets the sigma, the interval and the noise, if that is known. `sigma` and `belief` are in
    /// lengths multiplied by `scale`, as the estimate itself is not.
    pub(super) fn set_error_bar(&mut self, sigma: T, belief: Belief, scale: f64) {
        if let Belief::Unknown(_) = belief {
            return;
        }
        let sigma = sigma / &self.radius.constant(scale);
        let noise = belief.noise().scaled(1.0 / scale);
        self.noise = Some(NoiseLevel {
            sigma_distance: noise.distance,
            sigma_shape: noise.shape,
            estimated: belief.degrees().is_some(),
        });
        self.interval =
            Some(Interval::around(self.radius.approx(), sigma.approx(), belief.critical(MISS)));
        self.sigma = Some(sigma);
    }

    /// Takes the upper end off the interval. `floor` is the lower end if there is none yet.
    pub(super) fn open_interval(&mut self, floor: f64) {
        let lower = self.interval.map_or(floor, |interval| interval.lower);
        self.interval = Some(Interval { lower, upper: None });
    }

    pub(crate) fn is_unbounded(&self) -> bool {
        self.interval.is_some_and(|interval| interval.upper.is_none())
    }

    pub(super) fn several_roots(&self) -> Option<Finding> {
        let radii = [&self.radius].into_iter().chain(&self.alternatives).map(T::approx);
        (!self.alternatives.is_empty()).then(|| Finding::Roots(radii.collect()))
    }

    /// Takes the outliers, the alternatives and, if it is to be `shown`, the region from a study.
    /// Returns what that found, with the cause ahead of its effects.
    pub(super) fn adopt<M: Likelihood>(
        &mut self,
        model: &M,
        study: &Study<M::State>,
        shown: bool,
    ) -> Vec<Finding> {
        let (pieces, is_known) =
            (study.region.pieces(model), !matches!(study.region.belief, Belief::Unknown(_)));
        if is_known {
            self.alternatives
                .retain(|root| pieces.iter().any(|piece| piece.contains(root.approx())));
        }
        // Each other piece is named by a root that lies in it, or else by its best sphere.
        for (piece, valley) in pieces.iter().zip(&study.region.valleys).filter(|_| pieces.len() > 1)
        {
            let is_inside = |radius: &T| piece.contains(radius.approx());
            let best = model.radius_given(M::bend(&valley.floors[0].state));
            if !is_inside(&self.radius) && !self.alternatives.iter().any(is_inside) {
                let radius = self.radius.constant(best);
                let is_finite = best.is_finite() && radius.approx().is_finite();
                self.alternatives.push(if is_finite {
                    radius
                } else {
                    radius.constant(piece.lower)
                });
            }
        }
        self.alternatives.sort_by(|a, b| b.approx().total_cmp(&a.approx()));
        self.outliers.clone_from(&study.outliers);

        let coplanar = study.region.is_open().then_some(Finding::Coplanar);
        let ambiguous = match is_known {
            true => (pieces.len() > 1).then(|| Finding::Pieces(pieces.clone())),
            false => self.several_roots(),
        };
        self.region = (is_known && shown).then_some(pieces);
        study.faults.iter().cloned().chain(coplanar).chain(ambiguous).collect()
    }

    /// Puts findings into words, as warnings or as notes.
    pub(super) fn record(
        &mut self,
        findings: impl IntoIterator<Item = Finding>,
        measurements: &Measurements<T>,
    ) {
        for finding in findings {
            let message = finding.in_words(measurements);
            match finding.code() {
                Some(code) => self.warnings.push(Warning { code, message }),
                None => self.notes.push(message),
            }
        }
    }
}
