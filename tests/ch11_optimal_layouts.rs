//! The least error that N points can give, equations (41) and (44), and the
//! layouts that attain it.

mod common;

use std::fmt::Write;

use common::{Point, Random, assert_close, check, chords, distance, exact, pairs, sigmas};
use sphere_radius::layout::{Solid, isosceles_tetrahedron};
use sphere_radius::{Kind, Measurements, Method, Options, Real, estimate};

fn chords_of(points: &[Point]) -> Vec<f64> {
    pairs(points.len()).map(|(a, b)| distance(points[a], points[b])).collect()
}

// ANCHOR: bound
/// Equation (44), with erratum E1's correction unless `as_published`.
fn bound(points: usize, [distance, shape]: [f64; 2], as_published: bool) -> f64 {
    let count = points as f64;
    let share = if as_published { 0.5 } else { 1.0 };
    (share * (distance / count).powi(2) + shape.powi(2) / count).sqrt()
}
// ANCHOR_END: bound

/// The sigma of (30) for exact chords between these unit vectors, over the bound.
fn sigma_over_bound(directions: &[Point], random: &mut Random) -> f64 {
    // So little noise that the rank rule keeps every eigenvalue.
    let noise = [random.between(0.0, 1e-9), random.between(0.0, 1e-9)];
    let as_published = random.index(0..2) == 0;
    let table = chords(exact(Kind::Chord, directions, random.between(1.0, 1000.0)));
    let options = sigmas(noise[0], noise[1]).as_published(as_published);
    estimate(&table, &options).unwrap().sigma.unwrap()
        / bound(directions.len(), noise, as_published)
}

/// Random unit vectors, pushed away from their centroid until it is the centre.
fn balanced(count: usize, random: &mut Random) -> Vec<Point> {
    let mut points = random.scattered(count, 180.0);
    for _ in 0..100_000 {
        let centroid = [0, 1, 2].map(|k| points.iter().map(|p| p[k]).sum::<f64>() / count as f64);
        if distance(centroid, [0.0; 3]) < 1e-14 {
            break;
        }
        for point in &mut points {
            let length = distance(*point, centroid);
            *point = [0, 1, 2].map(|k| (point[k] - centroid[k]) / length);
        }
    }
    points
}

// ANCHOR: e10
#[test]
fn every_layout_whose_centroid_is_the_centre_attains_the_bound() {
    fn attains(seed: u64) -> bool {
        let random = &mut Random::new(seed);
        let layout = balanced(random.index(4..40), random);
        (sigma_over_bound(&layout, random) - 1.0).abs() < 1e-9
    }
    check(200, attains as fn(u64) -> bool);
}

#[test]
fn no_layout_beats_the_bound() {
    fn falls_short(seed: u64) -> bool {
        let random = &mut Random::new(seed);
        let (count, cap) = (random.index(4..40), random.between(20.0, 180.0));
        sigma_over_bound(&random.scattered(count, cap), random) > 1.0
    }
    check(500, falls_short as fn(u64) -> bool);
}
// ANCHOR_END: e10

#[test]
fn moving_one_point_of_a_balanced_layout_only_loses() {
    fn loses(seed: u64) -> bool {
        let random = &mut Random::new(seed);
        let mut layout = balanced(random.index(4..20), random);
        let nudged = layout[0].map(|entry| entry + 0.01 * random.normal());
        layout[0] = nudged.map(|entry| entry / distance(nudged, [0.0; 3]));
        sigma_over_bound(&layout, random) > 1.0
    }
    check(200, loses as fn(u64) -> bool);
}

// ANCHOR: isosceles
#[test]
fn tetrahedra_with_equal_opposite_edges_attain_the_bound() {
    fn attains(seed: u64) -> bool {
        let random = &mut Random::new(seed);
        // Edges within a factor √2 of each other always form an acute triangle.
        let [a, b, l] = [(); 3].map(|()| random.between(1.0, 1.4));
        let vertices = isosceles_tetrahedron([a, b, l]).unwrap();
        for (found, wanted) in chords_of(&vertices).into_iter().zip([a, b, l, l, b, a]) {
            assert_close(found, wanted, 1e-14);
        }
        let radius = ((a * a + b * b + l * l) / 8.0).sqrt();
        let directions = vertices.map(|vertex| vertex.map(|entry| entry / radius));
        (sigma_over_bound(&directions, random) - 1.0).abs() < 1e-9
    }
    check(200, attains as fn(u64) -> bool);
}
// ANCHOR_END: isosceles

#[test]
fn a_right_triangle_flattens_the_tetrahedron_onto_a_great_circle_in_any_unit() {
    for unit in [1e-200, 0.1, 1.0, 1e200] {
        let vertices = isosceles_tetrahedron([3.0 * unit, 4.0 * unit, 5.0 * unit]).unwrap();
        for vertex in vertices {
            assert_eq!(vertex[2], 0.0);
            assert_close(distance(vertex, [0.0; 3]), 2.5 * unit, 1e-15);
        }
    }
}

#[test]
fn impossible_solids_are_refused() {
    let refusal = |edges| isosceles_tetrahedron::<f64>(edges).unwrap_err().to_string();
    assert!(refusal([3.0, 4.0, 5.001]).contains("no edge squared may exceed"));
    for edges in [[0.0; 3], [1.0, 1.0, -1.0], [1.0, f64::NAN, 1.0], [f64::INFINITY; 3]] {
        assert!(refusal(edges).contains("must be finite"), "{edges:?}");
    }
    for radius in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert!(Solid::Cube.vertices(radius).is_err(), "{radius}");
    }
}

/// Each solid's number of vertices, and the square of its circumradius over its
/// edge as `(p + q√5)/8`: Euclid's Elements, book XIII.
const EUCLID: [(usize, i32, i32); 5] = [(4, 3, 0), (6, 4, 0), (8, 6, 0), (12, 5, 1), (20, 9, 3)];

/// The radius by (30) and by (43) of each solid, from its vertices at the given radius.
fn platonic_radii<T: Real>(radii: [T; 5], show: impl Fn(&T) -> String) -> String {
    let mut table = String::new();
    for (solid, radius) in Solid::ALL.into_iter().zip(radii) {
        let vertices = Measurements::from_coordinates(solid.vertices(radius).unwrap()).unwrap();
        let [spectral, balanced] = [Method::Spectral, Method::Balanced].map(|method| {
            show(&estimate(&vertices, &Options::new().method(method)).unwrap().radius)
        });
        assert_eq!(spectral, balanced);
        writeln!(table, "{:<12} {:>2} vertices  R = {spectral}", solid.name(), vertices.points())
            .unwrap();
    }
    table
}

fn unit_edge_radii() -> [f64; 5] {
    EUCLID.map(|(_, p, q)| ((f64::from(p) + f64::from(q) * 5f64.sqrt()) / 8.0).sqrt())
}

// ANCHOR: platonic
#[test]
fn the_platonic_solids_of_unit_edge_give_their_radii() {
    common::snapshot("platonic_radii", &platonic_radii(unit_edge_radii(), |r| format!("{r:.12}")));
}
// ANCHOR_END: platonic

#[test]
fn the_platonic_solids_are_regular_and_attain_the_bound() {
    let edge_counts = [6, 12, 12, 30, 30];
    for (k, (solid, radius)) in Solid::ALL.into_iter().zip(unit_edge_radii()).enumerate() {
        let vertices = solid.vertices(radius).unwrap();
        assert_eq!(vertices.len(), EUCLID[k].0);
        let edges: Vec<f64> = chords_of(&vertices).into_iter().filter(|&c| c < 1.1).collect();
        assert_eq!(edges.len(), edge_counts[k]);
        edges.iter().for_each(|&edge| assert_close(edge, 1.0, 1e-14));
        let directions = solid.vertices(1.0).unwrap();
        assert_close(sigma_over_bound(&directions, &mut Random::new(k as u64)), 1.0, 1e-12);
    }
}

#[test]
fn the_example_files_hold_the_chords_of_the_solids_of_unit_edge() {
    for (solid, radius) in Solid::ALL.into_iter().zip(unit_edge_radii()) {
        let vertices = solid.vertices(radius).unwrap();
        let file = common::example(&format!("{}.csv", solid.name()), vertices.len());
        for (typed, generated) in file.into_iter().zip(chords_of(&vertices)) {
            assert_close(typed, generated, 1e-14);
        }
    }
}

#[cfg(feature = "mpfr")]
mod in_mpfr {
    use sphere_radius::rug::Float;

    use super::*;

    const BITS: u32 = 300;

    fn unit_edge_radii() -> [Float; 5] {
        EUCLID.map(|(_, p, q)| ((Float::with_val(BITS, 5).sqrt() * q + p) / 8_i32).sqrt())
    }

    /// How far the distance from `a` to `b` is from `wanted`.
    fn miss(a: &[Float; 3], b: &[Float; 3], wanted: u32) -> f64 {
        let square = (0..3).fold(Float::new(BITS), |sum, k| sum + (a[k].clone() - &b[k]).square());
        (square.sqrt() - wanted).abs().to_f64()
    }

    #[test]
    fn the_platonic_solids_of_unit_edge_give_their_radii() {
        let table = platonic_radii(unit_edge_radii(), |radius| format!("{radius:.50}"));
        common::snapshot("platonic_radii_mpfr", &table);
    }

    /// A golden ratio of 53 bits would leave the vertices on the sphere, but spoil the edges.
    #[test]
    fn edges_are_right_to_the_precision_of_the_argument() {
        for (solid, radius) in Solid::ALL.into_iter().zip(unit_edge_radii()) {
            let vertices = solid.vertices(radius).unwrap();
            let misses = pairs(vertices.len()).map(|(a, b)| miss(&vertices[a], &vertices[b], 1));
            let worst = misses.filter(|&miss| miss < 0.1).reduce(f64::max).unwrap();
            assert!(worst < 1e-88, "{solid:?}: {worst:e}");
        }
        let edges = [(8, 8), (BITS, 9), (53, 12)].map(|(bits, edge)| Float::with_val(bits, edge));
        let vertices = isosceles_tetrahedron(edges).unwrap();
        for (other, edge) in vertices[1..].iter().zip([8, 9, 12]) {
            assert!(miss(&vertices[0], other, edge) < 1e-87);
        }
    }
}
