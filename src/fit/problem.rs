//! The observations of a fit, in scaled lengths.

pub(super) mod listing;

use super::graph::{FEWEST_LINKS, Graph};
use crate::measurements::{Belief, Noise};
use crate::statistics::Prior;
use crate::{Error, Kind};

/// The most distances that are held one by one, at 200 bytes or so each.
pub(crate) const MOST_LISTED: usize = 5_000_000;

/// A surface with σm under this share of σs adds under a tenth to any residual's variance.
const SMOOTH: f64 = 0.15;

/// A few points can make a surface seem this many times smoother than it is. Taking it for rougher
/// costs a test of the distances very little.
const GENEROUS: f64 = 2.0;

/// Distances weighed as more than this many times surer than the shape would
/// spoil the normal equations, and would change the error bar by under 1e-4.
pub(super) const STIFFEST: f64 = 100.0;

/// A distance between `a` and `b`; or, without `b`, that `a` lies on the sphere.
#[derive(Clone, Copy)]
pub(crate) struct Observation {
    pub a: usize,
    pub b: Option<usize>,
    pub value: f64,
    /// 1 if the noise is unknown.
    pub sigma: f64,
}

impl Observation {
    /// Its two points, or its one point twice.
    pub(crate) fn ends(&self) -> [usize; 2] {
        [self.a, self.b.unwrap_or(self.a)]
    }
}

#[derive(Clone)]
pub(crate) struct Problem {
    /// `None` for coordinates.
    pub kind: Option<Kind>,
    /// For each point of the fit, its index among the measurements.
    pub originals: Vec<usize>,
    /// The distances, and then one for each point that may stand off the sphere.
    pub observations: Vec<Observation>,
    /// For each distance, its place in the list given, and whether its ends were exchanged.
    pub sources: Vec<(usize, bool)>,
    /// With the median of the pairs' sigmas, if they have their own.
    pub stated: Option<Noise>,
    /// The least noise that the figures can have: that of their last place, or of the arithmetic.
    pub typed: f64,
    pub longest: f64,
    pub scale: f64,
    /// The least sigma that a distance is given.
    finest: f64,
    /// Whether every pair of points has a distance.
    pub is_complete: bool,
    /// How many measurements count in the cost, but are not among the observations.
    pub unlisted: usize,
    /// How many of the measured observations, from the first, were not picked for standing out.
    fair: usize,
}

impl Problem {
    /// The sigma in the fit of a pair that was given its own.
    pub(super) fn own_sigma(&self, given: f64) -> f64 {
        (given * self.scale).min(1.0 / f64::EPSILON).max(self.finest)
    }

    /// The same distances of unknown noise with a height for each point, if the noise that they
    /// show is that of a rough surface.
    pub(super) fn roughened(&self, shown: Belief) -> Option<Self> {
        let Belief::Estimated(noise, _) = shown else { return None };
        let ratio = Some(noise.shape / noise.distance).filter(|&ratio| ratio > SMOOTH)?;
        let heights = on_the_sphere(self.points(), (GENEROUS * ratio).min(STIFFEST));
        Some(Self {
            observations: self.links().iter().copied().chain(heights).collect(),
            ..self.clone()
        })
    }

    /// The number of points, listed or not.
    pub(crate) fn all_points(&self) -> usize {
        self.kind.map_or(self.count(), |_| self.points())
    }

    /// The number of observations, listed or not.
    pub(crate) fn count(&self) -> usize {
        self.observations.len() + self.unlisted
    }

    /// The number of distances, listed or not.
    pub(crate) fn distances(&self) -> usize {
        self.kind.map_or(0, |_| self.sources.len() + self.unlisted)
    }

    /// Measured observations that can stand for them all.
    pub(crate) fn fair(&self) -> &[Observation] {
        &self.observations[..self.fair]
    }

    /// Whether an observation is among those that can stand for them all. A height always is.
    pub(crate) fn is_fair(&self, observation: usize) -> bool {
        observation < self.fair || (self.kind.is_some() && observation >= self.sources.len())
    }

    /// Whether the points may stand off the sphere.
    pub(super) fn is_rough(&self) -> bool {
        self.observations.len() > self.links().len()
    }

    pub(crate) fn points(&self) -> usize {
        self.originals.len()
    }

    /// The observations that are distances.
    pub(crate) fn links(&self) -> &[Observation] {
        &self.observations[..self.sources.len()]
    }

    /// Two along the surface, and one for the height if the shape deviates.
    pub(super) fn unknowns_per_point(&self) -> usize {
        2 + usize::from(self.is_rough())
    }

    /// The degrees of freedom of a network, if it is rigid.
    pub(crate) fn spare_links(&self) -> usize {
        (self.distances() + 2).saturating_sub(2 * self.points())
    }

    /// The root mean square distance, or the span of coordinates.
    pub(crate) fn typical_length(&self) -> f64 {
        let squares = self.fair().iter().map(|link| link.value.powi(2));
        self.kind.map_or(self.longest, |_| (squares.sum::<f64>() / self.fair as f64).sqrt())
    }

    /// Each observation's weight, with none left out.
    pub(crate) fn weights(&self) -> Vec<f64> {
        self.observations.iter().map(|seen| seen.sigma.powi(-2)).collect()
    }

    /// The least scatter that is believed, in sigmas: the stated noise, or else the rounding.
    pub(crate) fn least_scatter(&self) -> f64 {
        if self.stated.is_some() { 1.0 } else { self.typed }
    }

    pub(crate) fn prior(&self) -> Prior {
        if self.stated.is_some() { Prior::Stated } else { Prior::AtLeast(self.typed) }
    }

    /// Refuses a stated noise under which any sphere at all would fit.
    pub(crate) fn check_noise(&self) -> Result<(), Error> {
        let is_swamped = self.stated.is_some_and(|noise| noise.total() >= self.longest);
        if is_swamped { Err(Error::swamped_by_noise()) } else { Ok(()) }
    }

    /// The links that have weight.
    pub(super) fn graph(&self, weights: &[f64]) -> Graph {
        let links = self.links().iter().enumerate().filter(|&(index, _)| weights[index] > 0.0);
        Graph::new(self.points(), links.filter_map(|(index, link)| Some((index, link.a, link.b?))))
    }

    /// Whether each point keeps enough links that have weight.
    pub(crate) fn well_linked(&self, weights: &[f64]) -> Vec<bool> {
        match self.kind {
            Some(_) if self.unlisted > 0 => {
                let mut kept = vec![self.points() - 1; self.points()];
                let dropped = self.links().iter().zip(weights).filter(|link| *link.1 == 0.0);
                dropped
                    .flat_map(|(link, _)| [Some(link.a), link.b])
                    .flatten()
                    .for_each(|end| kept[end] -= 1);
                kept.into_iter().map(|links| links >= FEWEST_LINKS).collect()
            }
            Some(_) => self.graph(weights).well_linked(),
            None => vec![true; self.points()],
        }
    }

    /// How many groups of points no distance joins.
    pub(crate) fn parts(&self) -> usize {
        if self.kind.is_none() || self.is_complete {
            1
        } else {
            self.graph(&self.weights()).parts().len()
        }
    }

    /// The observations that were measured, in the order that they were given.
    pub(crate) fn in_order_given(&self) -> Vec<usize> {
        let count = if self.kind.is_some() { self.sources.len() } else { self.points() };
        let mut order: Vec<usize> = (0..count).collect();
        order.sort_by_key(|&k| {
            self.sources.get(k).map_or_else(|| self.originals[k], |source| source.0)
        });
        order
    }

    /// An observation's value, and that less `residual`, in the unit of the measurements. A height
    /// becomes a distance from the centre, or from the surface if that is a plane.
    #[inline]
    pub(crate) fn as_given(&self, seen: &Observation, radius: f64, residual: f64) -> [f64; 2] {
        let radius = Some(radius).filter(|it| it.is_finite());
        let both = match seen.b {
            Some(_) => [seen.value, seen.value - residual],
            None => [radius.unwrap_or(0.0) - residual, radius.unwrap_or(0.0)],
        };
        // The scale is a power of two.
        let unit = self.scale.recip();
        [both[0] * unit, both[1] * unit]
    }

    /// An observation's ends among the measurements, as they were given.
    pub(crate) fn ends(&self, observation: usize) -> (usize, Option<usize>) {
        let seen = self.observations[observation];
        match (self.originals[seen.a], seen.b.map(|b| self.originals[b])) {
            (a, Some(b)) if self.sources[observation].1 => (b, Some(a)),
            ends => ends,
        }
    }
}

fn on_the_sphere(points: usize, sigma: f64) -> impl Iterator<Item = Observation> {
    (0..points).map(move |a| Observation { a, b: None, value: 0.0, sigma })
}
