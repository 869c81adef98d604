//! The observations of a fit, in scaled lengths.

use super::graph::Graph;
use crate::measurements::{Noise, rounding};
use crate::statistics::{Prior, median};
use crate::{Error, Kind, Measurements, Method, Pair, Real};

/// Beyond these the normal equations can outgrow memory.
const MOST_POINTS: usize = 10_000;
const MOST_PAIRS: usize = 5_000_000;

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
}

impl Problem {
    /// Every distance.
    pub(crate) fn of_distances<T: Real>(
        measurements: &Measurements<T>,
        noise: Option<Noise>,
    ) -> Result<Self, Error> {
        if measurements.points() > MOST_POINTS || measurements.pairs().nth(MOST_PAIRS).is_some() {
            return Err(Method::Fit.refusal(format!(
                "takes at most {MOST_POINTS} points and {MOST_PAIRS} distances; leave some points \
                 out, or use `spectral` on a complete table"
            )));
        }
        Self::of_pairs(measurements, measurements.pairs().enumerate(), noise)
    }

    /// Some of the distances, each with its place among them all. Points with too few links are left out.
    pub(crate) fn of_pairs<T: Real>(
        measurements: &Measurements<T>,
        listed: impl Iterator<Item = (usize, Pair<T>)>,
        noise: Option<Noise>,
    ) -> Result<Self, Error> {
        let (numbers, pairs): (Vec<usize>, Vec<Pair<T>>) = listed.unzip();
        let (scale, originals) =
            (measurements.scale(), in_own_order(measurements.points(), &pairs));
        let mut places = vec![None; measurements.points()];
        originals.iter().enumerate().for_each(|(place, &point)| places[point] = Some(place));
        let mut links: Vec<([usize; 2], u64, usize)> = (pairs.iter().enumerate())
            .filter_map(|(source, pair)| {
                let (a, b) = (places[pair.a]?, places[pair.b]?);
                Some(([a.min(b), a.max(b)], pair.distance.approx().to_bits(), source))
            })
            .collect();
        links.sort_unstable();
        let values = || links.iter().map(|link| f64::from_bits(link.1));
        let longest = values().fold(0.0, f64::max) * scale;
        if longest == 0.0 {
            return Err(Error::Undetermined(
                "no group of distinct points has three links each; measure more pairs".into(),
            ));
        }

        let noise = noise.map(|noise| noise.scaled(scale));
        let shape = noise.map_or(0.0, |noise| noise.shape);
        let resolution = finest_sigma(&pairs[0].distance) * longest;
        let finest = (shape / STIFFEST).max(resolution);
        let own = |sigma: Option<f64>| sigma.map(|sigma| (sigma * scale).min(1.0 / f64::EPSILON));
        let observe = |&([a, b], bits, source): &([usize; 2], u64, usize)| Observation {
            a,
            b: Some(b),
            value: f64::from_bits(bits) * scale,
            sigma: own(pairs[source].sigma)
                .or(noise.map(|noise| noise.distance))
                .map_or(1.0, |sigma| sigma.max(finest)),
        };
        let mut observations: Vec<_> = links.iter().map(observe).collect();
        let typical = || median(observations.iter().map(|link| link.sigma).collect());
        let stated = pairs[0].sigma.map(|_| Noise { distance: typical(), shape }).or(noise);
        if shape > finest {
            observations.extend(on_the_sphere(originals.len(), shape));
        }
        let source = |&([a, _], _, source): &([usize; 2], u64, usize)| {
            (numbers[source], pairs[source].a != originals[a])
        };
        Ok(Self {
            kind: measurements.kind(),
            sources: links.iter().map(source).collect(),
            typed: (rounding::typed(values(), longest / scale) * scale).max(resolution),
            originals,
            observations,
            stated,
            longest,
            scale,
        })
    }

    /// Across the surface, an error in a coordinate and a deviation of shape are the same thing.
    pub(super) fn of_coordinates<T: Real>(
        measurements: &Measurements<T>,
        points: &[[T; 3]],
        noise: Option<Noise>,
    ) -> Self {
        let (scale, span) = (measurements.scale(), measurements.span());
        let (stated, finest) =
            (noise.map(|noise| noise.scaled(scale)), finest_sigma(&points[0][0]));
        let sigma = stated.map_or(1.0, |noise| noise.total().max(finest));
        let typed = rounding::typed(points.iter().flatten().map(T::approx), span) * scale;
        Self {
            kind: None,
            originals: (0..points.len()).collect(),
            observations: on_the_sphere(points.len(), sigma).collect(),
            sources: Vec::new(),
            stated,
            typed: typed.max(finest),
            longest: span * scale,
            scale,
        }
    }

    /// The same distances of unknown noise, on a surface that is `ratio` times as rough as that.
    pub(super) fn roughened(&self, ratio: f64) -> Self {
        let heights = on_the_sphere(self.points(), ratio.min(STIFFEST));
        Self { observations: self.links().iter().copied().chain(heights).collect(), ..self.clone() }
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
        2 + usize::from(self.observations.len() > self.links().len())
    }

    /// The degrees of freedom of a network, if it is rigid.
    pub(crate) fn spare_links(&self) -> usize {
        (self.links().len() + 2).saturating_sub(2 * self.points())
    }

    /// The root mean square distance, or the span of coordinates.
    pub(crate) fn typical_length(&self) -> f64 {
        let squares = self.links().iter().map(|link| link.value.powi(2));
        match self.links().len() {
            0 => self.longest,
            links => (squares.sum::<f64>() / links as f64).sqrt(),
        }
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
            Some(_) => self.graph(weights).well_linked(),
            None => vec![true; self.points()],
        }
    }

    /// How many groups of points no distance joins.
    pub(crate) fn parts(&self) -> usize {
        self.kind.map_or(1, |_| self.graph(&self.weights()).parts().len())
    }

    /// The observations that were measured, in the order that they were given.
    pub(crate) fn in_order_given(&self) -> Vec<usize> {
        let count = if self.kind.is_some() { self.sources.len() } else { self.points() };
        let mut order: Vec<usize> = (0..count).collect();
        order.sort_by_key(|&k| self.sources.get(k).map(|source| source.0));
        order
    }

    /// An observation's value, and that less `residual`, in the unit of the measurements. A height
    /// becomes a distance from the centre, or from the surface if that is a plane.
    pub(crate) fn as_given(&self, observation: usize, radius: f64, residual: f64) -> [f64; 2] {
        let (seen, radius) =
            (self.observations[observation], Some(radius).filter(|it| it.is_finite()));
        let both = match seen.b {
            Some(_) => [seen.value, seen.value - residual],
            None => [radius.unwrap_or(0.0) - residual, radius.unwrap_or(0.0)],
        };
        both.map(|length| length / self.scale)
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

/// The well-linked points, in an order that their distances alone decide. A search can end in
/// different places from different orders, and the order of the rows must not be one of them.
fn in_own_order<T: Real>(points: usize, pairs: &[Pair<T>]) -> Vec<usize> {
    let kept = Graph::new(points, pairs.iter().map(|pair| (0, pair.a, pair.b))).well_linked();
    // Whole numbers add up alike in any order.
    let mut keys = vec![0u128; points];
    for pair in pairs {
        for end in [pair.a, pair.b] {
            keys[end] += u128::from(pair.distance.approx().to_bits());
        }
    }
    let mut order: Vec<usize> = (0..points).filter(|&point| kept[point]).collect();
    order.sort_by_key(|&point| keys[point]);
    order
}

/// The least noise that the arithmetic can resolve, as a share of the span.
fn finest_sigma<T: Real>(like: &T) -> f64 {
    (4.0 * like.epsilon().approx()).max(4096.0 * f64::EPSILON)
}
