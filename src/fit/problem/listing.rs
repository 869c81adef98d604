//! Which measurements a problem lists, and in what order.

use super::{MOST_LISTED, Observation, Problem, STIFFEST, on_the_sphere};
use crate::fit::graph::Graph;
use crate::measurements::{Noise, rounding};
use crate::real::{jitter, pair_count, pair_index, pairs};
use crate::statistics::median;
use crate::{Error, Measurements, Method, Pair, Real};

/// Beyond this the normal equations of a network can outgrow memory.
const MOST_POINTS: usize = 10_000;

/// A fair draw of so many measurements gives their median to 4%.
const DRAWN_PAIRS: usize = 1000;

/// Points in the core of a complete table.
const CORE: usize = 8;

impl Problem {
    /// Every distance.
    pub(crate) fn of_distances<T: Real>(
        measurements: &Measurements<T>,
        noise: Option<Noise>,
    ) -> Result<Self, Error> {
        if measurements.points() > MOST_POINTS || measurements.pairs().nth(MOST_LISTED).is_some() {
            return Err(Method::Fit.refusal(format!(
                "takes at most {MOST_POINTS} points and {MOST_LISTED} distances, except from a \
                 complete table in double precision; leave some points out"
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
        let originals = in_own_order(measurements, &pairs);
        let mut places = vec![None; measurements.points()];
        originals.iter().enumerate().for_each(|(place, &point)| places[point] = Some(place));
        let mut links: Vec<([usize; 2], u64, usize)> = (pairs.iter().enumerate())
            .filter_map(|(source, pair)| {
                let (a, b) = (places[pair.a]?, places[pair.b]?);
                Some(([a.min(b), a.max(b)], pair.distance.approx().to_bits(), source))
            })
            .collect();
        links.sort_unstable();
        let longest = links.iter().map(|link| f64::from_bits(link.1)).fold(0.0, f64::max);
        if longest == 0.0 {
            return Err(Error::Undetermined(
                "no group of distinct points has three links each; measure more pairs".into(),
            ));
        }

        let is_complete = links.chunk_by(|a, b| a.0 == b.0).count() == pair_count(originals.len());
        let links = links.iter().map(|&(ends, _, source)| (ends, numbers[source], &pairs[source]));
        Ok(Self { is_complete, ..Self::of_links(measurements, originals, links, longest, noise) })
    }

    /// A complete table with only some pairs listed: a fair draw, its core, and the `suspects`.
    pub(in crate::fit) fn of_table<T: Real>(
        measurements: &Measurements<T>,
        suspects: &[[usize; 2]],
        noise: Option<Noise>,
    ) -> Result<Self, Error> {
        if suspects.len() > MOST_LISTED {
            return Err(Method::Fit.refusal(format!(
                "can weigh at most {MOST_LISTED} distances that stand out, and {} do; check the \
                 table, or leave some points out",
                suspects.len()
            )));
        }
        let points = measurements.points();
        let drawn = pairs_at(points, fair_draw(pair_count(points), DRAWN_PAIRS));
        let core = pairs(CORE).map(|(a, b)| [a, b].map(|k| core_point(points, k)));
        let mut picked: Vec<[usize; 2]> = core.chain(suspects.iter().copied()).collect();
        picked.sort_unstable();
        picked.dedup();
        picked.retain(|pair| drawn.binary_search(pair).is_err());
        let pairs: Vec<_> = measurements.pairs_of(drawn.iter().copied().chain(picked)).collect();
        let links = pairs.iter().map(|(place, pair)| ([pair.a, pair.b], *place, pair));
        Ok(Self {
            unlisted: pair_count(points) - pairs.len(),
            fair: drawn.len(),
            ..Self::of_links(measurements, (0..points).collect(), links, measurements.span(), noise)
        })
    }

    /// Each link has its ends among the `originals`, its place in the list given, and its pair.
    fn of_links<'p, T: Real>(
        measurements: &Measurements<T>,
        originals: Vec<usize>,
        links: impl Iterator<Item = ([usize; 2], usize, &'p Pair<T>)> + Clone,
        longest: f64,
        noise: Option<Noise>,
    ) -> Self {
        let scale = measurements.scale();
        let noise = noise.map(|noise| noise.scaled(scale));
        let shape = noise.map_or(0.0, |noise| noise.shape);
        let resolution = finest_sigma(measurements.like()) * longest * scale;
        let values = links.clone().map(|link| link.2.distance.approx());
        let mut problem = Self {
            kind: measurements.kind(),
            observations: Vec::new(),
            sources: links
                .clone()
                .map(|([a, _], place, pair)| (place, pair.a != originals[a]))
                .collect(),
            originals,
            stated: noise,
            typed: (rounding::typed(values, longest) * scale).max(resolution),
            longest: longest * scale,
            scale,
            finest: (shape / STIFFEST).max(resolution),
            is_complete: true,
            unlisted: 0,
            fair: 0,
        };
        let shared = noise.map_or(1.0, |noise| noise.distance.max(problem.finest));
        let observe = |([a, b], _, pair): ([usize; 2], usize, &Pair<T>)| Observation {
            a,
            b: Some(b),
            value: pair.distance.approx() * scale,
            sigma: pair.sigma.map_or(shared, |sigma| problem.own_sigma(sigma)),
        };
        problem.observations = links.map(observe).collect();
        problem.fair = problem.observations.len();
        if measurements.has_sigmas() {
            let distance = median(problem.observations.iter().map(|link| link.sigma).collect());
            problem.stated = Some(Noise { distance, shape });
        }
        if shape > problem.finest {
            problem.observations.extend(on_the_sphere(problem.points(), shape));
        }
        problem
    }

    /// The observations among a few points of a complete table, and the place
    /// of each among these.
    pub(in crate::fit) fn core(&self) -> Option<(Self, Vec<usize>)> {
        if !self.is_complete || self.points() < CORE {
            return None;
        }
        let originals: Vec<usize> = (0..CORE).map(|k| core_point(self.points(), k)).collect();
        let mut places = vec![None; self.points()];
        originals.iter().enumerate().for_each(|(place, &point)| places[point] = Some(place));
        let within = |(k, seen): (usize, &Observation)| {
            let b = seen.b.map_or(Some(None), |b| places[b].map(Some))?;
            Some((Observation { a: places[seen.a]?, b, ..*seen }, k))
        };
        let (observations, sources): (Vec<_>, Vec<_>) =
            self.observations.iter().enumerate().filter_map(within).unzip();
        let links: Vec<_> = sources.iter().filter_map(|&k| self.sources.get(k).copied()).collect();
        let core = Self {
            originals,
            observations,
            unlisted: 0,
            fair: links.len(),
            sources: links,
            ..*self
        };
        Some((core, sources))
    }

    /// Across the surface, an error in a coordinate and a deviation of shape are the same thing.
    /// Only the points `drawn` are listed.
    pub(in crate::fit) fn of_coordinates<T: Real>(
        measurements: &Measurements<T>,
        points: &[[T; 3]],
        drawn: Vec<usize>,
        noise: Option<Noise>,
    ) -> Self {
        let (scale, span) = (measurements.scale(), measurements.span());
        let (stated, finest) =
            (noise.map(|noise| noise.scaled(scale)), finest_sigma(&points[0][0]));
        let sigma = stated.map_or(1.0, |noise| noise.total().max(finest));
        let typed = rounding::typed(points.iter().flatten().map(T::approx), span) * scale;
        Self {
            kind: None,
            observations: on_the_sphere(drawn.len(), sigma).collect(),
            sources: Vec::new(),
            stated,
            typed: typed.max(finest),
            longest: span * scale,
            scale,
            finest,
            is_complete: false,
            unlisted: points.len() - drawn.len(),
            fair: drawn.len(),
            originals: drawn,
        }
    }

    /// Lists more of a cloud's points.
    pub(in crate::fit) fn list_points(&mut self, points: &[usize]) {
        self.originals.extend(points);
        self.observations = on_the_sphere(self.points(), self.observations[0].sigma).collect();
        self.unlisted -= points.len();
    }
}

fn core_point(points: usize, k: usize) -> usize {
    k * points / CORE
}

/// One place at random from each of `count` equal runs of them.
pub(in crate::fit) fn fair_draw(places: usize, count: usize) -> impl Iterator<Item = usize> {
    (0..count).map(move |k| {
        let (first, end) = (k * places / count, (k + 1) * places / count);
        (first + ((0.5 + jitter(k)) * (end - first) as f64) as usize).min(end - 1)
    })
}

/// The pairs that are stored at these rising places.
fn pairs_at(points: usize, places: impl Iterator<Item = usize>) -> Vec<[usize; 2]> {
    let mut a = 0;
    let pair = |place| {
        while pair_index(points, a, points - 1) < place {
            a += 1;
        }
        [a, a + 1 + place - pair_index(points, a, a + 1)]
    };
    places.map(pair).collect()
}

/// The well-linked points, in an order that their distances alone decide. A search can end in
/// different places from different orders, and the order of the rows must not be one of them.
fn in_own_order<T: Real>(measurements: &Measurements<T>, pairs: &[Pair<T>]) -> Vec<usize> {
    let points = measurements.points();
    let mut kept = vec![false; points];
    match measurements.is_table() {
        true => pairs.iter().for_each(|pair| (kept[pair.a], kept[pair.b]) = (true, true)),
        false => kept = Graph::new(points, pairs.iter().map(|it| (0, it.a, it.b))).well_linked(),
    }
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
