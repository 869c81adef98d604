//! The observations of a fit, in scaled lengths.

use super::graph::Graph;
use crate::estimate::diagnostics::outlier::median;
use crate::measurements::Noise;
use crate::measurements::rounding;
use crate::{Error, Kind, Measurements, Method, Real};

/// Beyond these the normal equations can outgrow memory.
const MOST_POINTS: usize = 10_000;
const MOST_PAIRS: usize = 5_000_000;

/// Distances weighed as more than this many times surer than the shape would
/// spoil the normal equations, and would change the error bar by under 1e-4.
const STIFFEST: f64 = 100.0;

/// A distance between `a` and `b`; or, without `b`, that `a` lies on the sphere.
#[derive(Clone, Copy)]
pub(super) struct Observation {
    pub a: usize,
    pub b: Option<usize>,
    pub value: f64,
    /// 1 if the noise is unknown.
    pub sigma: f64,
}

#[derive(Clone)]
pub(super) struct Problem {
    pub kind: Kind,
    /// For each point of the fit, its index among the measurements.
    pub originals: Vec<usize>,
    /// The distances, and then one for each point if the shape deviates.
    pub observations: Vec<Observation>,
    /// How many are distances.
    pub links: usize,
    /// With the median of the pairs' sigmas, if they have their own.
    pub stated: Option<Noise>,
    /// The noise that the last decimal place alone makes.
    pub typed: f64,
    pub longest: f64,
    pub scale: f64,
}

impl Problem {
    pub(super) fn new<T: Real>(
        measurements: &Measurements<T>,
        kind: Kind,
        noise: Option<Noise>,
    ) -> Result<Self, Error> {
        let (points, scale) = (measurements.points(), measurements.scale());
        if points > MOST_POINTS || measurements.pairs().nth(MOST_PAIRS).is_some() {
            return Err(Method::Fit.refusal(format!(
                "takes at most {MOST_POINTS} points and {MOST_PAIRS} distances; leave some points \
                 out, or use `spectral` on a complete table"
            )));
        }
        let kept =
            Graph::new(points, measurements.pairs().map(|pair| (0, pair.a, pair.b))).well_linked();
        let originals: Vec<usize> = (0..points).filter(|&point| kept[point]).collect();
        let pairs: Vec<_> =
            measurements.pairs().filter(|pair| kept[pair.a] && kept[pair.b]).collect();
        let values = || pairs.iter().map(|pair| pair.distance.approx());
        let longest = values().fold(0.0, f64::max) * scale;
        if longest == 0.0 {
            return Err(Error::Undetermined(
                "no group of distinct points has three links each; measure more pairs".into(),
            ));
        }

        let noise = noise.map(|noise| noise.scaled(scale));
        let shape = noise.map_or(0.0, |noise| noise.shape);
        let finest = (shape / STIFFEST).max(finest_sigma(&pairs[0].distance) * longest);
        let own = |sigma: Option<f64>| sigma.map(|sigma| (sigma * scale).min(1.0 / f64::EPSILON));
        let place = |point| originals.partition_point(|&original| original < point);
        let mut observations: Vec<_> = (pairs.iter())
            .map(|pair| Observation {
                a: place(pair.a),
                b: Some(place(pair.b)),
                value: pair.distance.approx() * scale,
                sigma: own(pair.sigma)
                    .or(noise.map(|noise| noise.distance))
                    .map_or(1.0, |sigma| sigma.max(finest)),
            })
            .collect();
        let links = observations.len();
        let typical = median(observations.iter().map(|link| link.sigma).collect());
        let stated =
            if pairs[0].sigma.is_some() { Some(Noise { distance: typical, shape }) } else { noise };
        if shape > finest {
            observations.extend((0..originals.len()).map(|a| Observation {
                a,
                b: None,
                value: 0.0,
                sigma: shape,
            }));
        }
        let typed = rounding::typed(values(), longest / scale) * scale;
        Ok(Self { kind, originals, observations, links, stated, typed, longest, scale })
    }

    pub(super) fn points(&self) -> usize {
        self.originals.len()
    }

    /// Two along the surface, and one for the height if the shape deviates.
    pub(super) fn unknowns_per_point(&self) -> usize {
        2 + usize::from(self.observations.len() > self.links)
    }

    /// The degrees of freedom, if the network is rigid.
    pub(super) fn spare_links(&self) -> usize {
        (self.links + 2).saturating_sub(2 * self.points())
    }

    /// The links for which `keep` holds.
    pub(super) fn graph(&self, keep: impl Fn(usize) -> bool) -> Graph {
        let links = self.observations.iter().enumerate().filter(|&(index, _)| keep(index));
        Graph::new(self.points(), links.filter_map(|(index, link)| Some((index, link.a, link.b?))))
    }
}

/// The least noise that the arithmetic can resolve, as a share of the span.
pub(super) fn finest_sigma<T: Real>(like: &T) -> f64 {
    (4.0 * like.epsilon().approx()).max(4096.0 * f64::EPSILON)
}
