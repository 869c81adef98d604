//! A made-up airline network.

use std::collections::BTreeSet;

use sphere_radius::{Kind, Measurements, Pair};

use super::random::{Random, separation};

/// The Earth's mean radius, in kilometres.
pub const EARTH_RADIUS: f64 = 6371.0;

/// Routes rounded to the kilometre, and which of them are blunders. A twentieth
/// of the airports are hubs. Most routes run from an airport to a hub, the
/// nearer the likelier; the rest join hubs. One in a hundred is far wrong.
pub fn routes(
    seed: u64,
    airports: usize,
    count: usize,
) -> (Measurements, BTreeSet<(usize, usize)>) {
    let random = &mut Random::new(seed);
    let (places, hubs) = (random.scattered(airports, 180.0), airports / 20);
    let arc = |a: usize, b: usize| {
        separation(Kind::Arc, (places[a], EARTH_RADIUS), (places[b], EARTH_RADIUS))
    };
    let mut flown = BTreeSet::new();
    while flown.len() < count {
        let among = if random.index(0..20) == 0 { hubs } else { airports };
        let from = random.index(0..among);
        let choices = (0..random.index(1..12)).map(|_| random.index(0..hubs));
        let to = choices.min_by(|&a, &b| arc(from, a).total_cmp(&arc(from, b))).unwrap();
        if from != to {
            flown.insert((from.min(to), from.max(to)));
        }
    }
    let blunders: BTreeSet<_> =
        flown.iter().copied().filter(|_| random.index(0..100) == 0).collect();
    let route = |&(a, b): &(usize, usize)| {
        let slip =
            if blunders.contains(&(a, b)) { [0.1, 0.6, 1.3, 2.0][random.index(0..4)] } else { 1.0 };
        Pair::new(a, b, (slip * arc(a, b)).round())
    };
    let pairs = flown.iter().map(route).collect();
    (Measurements::from_pairs(Kind::Arc, airports, pairs).unwrap(), blunders)
}
