//! The recipes for `fit`. Each layout has one least-squares minimum that is far below any other,
//! so the answer does not depend on how a program searches.

use super::classes::Draft;
use super::draw::{Draw, Point, shortened};
use crate::oracle::vectors::Measured;
use crate::real::geometry::distance;
use crate::real::pairs;
use crate::{Kind, Method};

/// A power of two near `value`. Its small multiples are the same as doubles and as decimals, so
/// the ratios of the sigmas are beyond dispute.
fn binary_unit(value: f64) -> f64 {
    f64::from_bits(value.to_bits() & f64::INFINITY.to_bits())
}

/// A draft, and the points from which the least squares start.
pub(super) fn distances(class: &str, index: usize, draw: &mut Draw) -> Option<(Draft, Vec<Point>)> {
    let (kind, rough) = ([Kind::Chord, Kind::Arc][index % 2], index / 2 % 2 == 1);
    let has_gaps = class == "missing-pairs" || (class == "pair-sigmas" && index / 4 % 2 == 1);
    let count = if has_gaps { draw.count(8..=11) } else { draw.count(5..=8) };
    let degrees = draw.pick(&[30.0, 50.0, 70.0, 110.0]);
    let points = draw.cap(count, degrees);
    let radius = draw.decades(1.5..4.0);
    let unit = binary_unit(radius * draw.decades(-4.0..-3.2));
    let shape = if rough { unit * draw.count(1..=6) as f64 } else { 0.0 };
    let common = unit * draw.count(1..=3) as f64;

    let mut links = vec![vec![true; count]; count];
    if has_gaps && cut_links(draw, &points, &mut links) < 4 {
        return None;
    }
    let mut order: Vec<usize> = (0..count).collect();
    draw.shuffle(&mut order);
    let points: Vec<Point> = order.iter().map(|&k| points[k]).collect();

    let (mut cells, mut sigmas) = (draw.measure(kind, &points, [0.0, shape / radius]), Vec::new());
    for ((a, b), cell) in pairs(count).zip(&mut cells) {
        let own = unit * draw.pick(&[1.0, 1.0, 2.0, 3.0, 5.0, 10.0]);
        let sigma = if class == "pair-sigmas" { own } else { common };
        let linked = links[order[a]][order[b]];
        let measured = shortened((*cell * radius + sigma * draw.error()).abs(), 7);
        *cell = if linked { measured } else { f64::NAN };
        sigmas.push(if linked { sigma } else { f64::NAN });
    }
    let mut draft = Draft::new(kind, &cells, [common, shape], radius, 0.0).by(Method::Fit);
    draft.request.radius_guess = None;
    if class == "pair-sigmas" {
        draft.request.sigmas = Draft::new(kind, &sigmas, [0.0; 2], 0.0, 0.0).request.distances;
        draft.request.sigma_distance = 0.0;
    }
    Some((draft, points))
}

/// Takes out links, and says how many. The first five points keep all theirs, which fixes the
/// sphere. Each later one keeps four to those before it, where three would place it. And each gap
/// has a way round that is hardly longer, so that a start from shortest paths is not folded.
fn cut_links(draw: &mut Draw, points: &[Point], links: &mut [Vec<bool>]) -> usize {
    let chord = |a: usize, b: usize| distance(&points[a], &points[b]);
    let mut candidates: Vec<_> = pairs(points.len()).filter(|&(_, later)| later >= 5).collect();
    draw.shuffle(&mut candidates);
    let mut detours = Vec::new();
    for (a, b) in candidates {
        let is_on_the_way = |&k: &usize| {
            k != a
                && k != b
                && links[a][k]
                && links[k][b]
                && (chord(a, k) + chord(k, b)) < 1.1 * chord(a, b)
        };
        let is_a_detour = detours.iter().any(|&(k, ends): &(usize, [usize; 2])| {
            (k == a && ends.contains(&b)) || (k == b && ends.contains(&a))
        });
        let can_spare = !is_a_detour && (0..b).filter(|&k| links[k][b]).count() > 4;
        if let Some(k) = (0..points.len()).find(is_on_the_way).filter(|_| can_spare) {
            detours.push((k, [a, b]));
            (links[a][b], links[b][a]) = (false, false);
        }
    }
    detours.len()
}

/// A draft, and the centre from which the least squares start.
pub(super) fn coordinates(class: &str, draw: &mut Draw) -> (Draft, Vec<Point>) {
    let (degrees, remoteness) = match class {
        "shallow-caps" => (draw.pick(&[1.0, 2.0, 5.0, 10.0, 20.0]), draw.between(0.0..2.0)),
        _ => (draw.pick(&[30.0, 60.0, 90.0, 150.0]), draw.decades(3.0..8.0)),
    };
    let (count, radius) = (draw.count(6..=24), draw.decades(0.0..3.0));
    let mut directions = draw.cap(count, degrees);
    draw.shuffle(&mut directions);
    // The noise is a small share of the cap's depth, or no sphere would stand out.
    let depth = directions.iter().map(|point| 1.0 - point[2]).fold(0.0, f64::max);
    let level = radius * depth * draw.decades(-3.0..-1.7);
    let sigmas = draw.pick(&[[1.0, 0.0], [0.0, 1.0], [0.6, 0.8]]).map(|x| shortened(x * level, 2));

    // A mirror turns the cap away from the axes.
    let mirror = draw.near(&[0.0; 3], 1.0);
    let centre = draw.near(&[0.0; 3], 1.0).map(|x| x * radius * remoteness);
    let figures = 3 + ((1.0 + remoteness) * radius / level).round().to_string().len();
    let place = |point: &Point| {
        let along: f64 = (0..3).map(|k| point[k] * mirror[k]).sum();
        let exact = [0, 1, 2].map(|k| centre[k] + radius * (point[k] - 2.0 * along * mirror[k]));
        exact.map(|x| shortened(x + level * draw.error(), figures))
    };
    let mut draft = Draft::new(Kind::Chord, &[], sigmas, radius, 0.0).by(Method::Fit);
    let request = &mut draft.request;
    (request.kind, request.radius_guess) = (Measured::Coordinates, None);
    (request.distances, request.coordinates) = (Vec::new(), directions.iter().map(place).collect());
    (draft, vec![centre])
}
