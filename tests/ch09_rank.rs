//! The eigenvalues of `H`, and the rule for how many to believe.

mod common;

use common::*;
use sphere_radius::{Kind, Method, WarningCode, estimate};

/// The edges of a tetrahedron (25), from the sides of the box it is cut from.
fn edges_in_box([x, y, z]: [f64; 3]) -> [f64; 3] {
    [y.hypot(z), x.hypot(z), x.hypot(y)]
}

// ANCHOR: eigenvalues
#[test]
fn equal_opposite_edges_have_the_eigenvalues_46_and_the_radius_47() {
    fn property(seed: u64) -> bool {
        let random = &mut Random::new(seed);
        let [a, b, l] = edges_in_box([0; 3].map(|_| random.between(0.1, 2.0)));
        let (cells, [a, b, l]) = ([a, b, l, l, b, a], [a * a, b * b, l * l]);

        let mut predicted = [l - a - b, b - a - l, a - b - l, a + b + l].map(|twice| twice / 2.0);
        predicted.sort_by(|one, other| other.abs().total_cmp(&one.abs()));
        let found = reference::eigenpairs(&reference::half_squares(&cells));
        let radius =
            |method| estimate(&chords(cells), &sigmas(0.0, 0.0).method(method)).unwrap().radius;
        found.iter().zip(predicted).all(|(found, predicted)| (found.0 - predicted).abs() < 1e-13)
            && [Method::Spectral, Method::Balanced]
                .into_iter()
                .all(|method| (radius(method).powi(2) - (a + b + l) / 8.0).abs() < 1e-13)
    }
    check(100, property as fn(u64) -> bool);
}
// ANCHOR_END: eigenvalues

// ANCHOR: rank_drop
#[test]
fn a_flat_box_drops_the_rank_as_48_says() {
    fn property(seed: u64) -> bool {
        let random = &mut Random::new(seed);
        let (x, y) = (random.between(0.1, 2.0), random.between(0.1, 2.0));
        [([x, y, 0.0], 3), ([x, 0.0, 0.0], 2)].into_iter().all(|(sides, rank)| {
            let [a, b, l] = edges_in_box(sides);
            let found = estimate(&chords([a, b, l, l, b, a]), &sigmas(0.0, 0.0)).unwrap();
            found.rank == Some(rank) && (found.radius - l / 2.0).abs() < 1e-14
        })
    }
    check(100, property as fn(u64) -> bool);
}
// ANCHOR_END: rank_drop

#[test]
fn rule_52_drops_an_eigenvalue_at_four_standard_deviations() {
    // Every γ is ¼ here, so (51) has γᵀHγ = R², and the smallest eigenvalue is −z².
    let (thickness, [a, b, l]) = (0.1f64, edges_in_box([1.0, 1.2, 0.1]));
    let radius = ((a * a + b * b + l * l) / 8.0).sqrt();
    let rank = |options| estimate(&chords([a, b, l, l, b, a]), &options).unwrap().rank.unwrap();
    let edge = thickness.powi(2) / (4.0 * 2.0 * radius);
    assert_eq!([0.99, 1.01].map(|share| rank(sigmas(share * edge, 0.0))), [4, 3]);
    assert_eq!(
        [1.40, 1.43].map(|share| rank(sigmas(share * edge, 0.0).as_published(true))),
        [4, 3]
    );
}

#[test]
fn equation_51_predicts_the_scatter_of_an_eigenvalue() {
    let directions = Random::new(1).cap(6, 100.0);
    let matrix = reference::half_squares(&exact(Kind::Chord, &directions, 1000.0));
    let (value, vector) = reference::eigenpairs(&matrix).swap_remove(3);
    let scatter = rms((0..3000).map(|seed| {
        let cells = Random::new(seed).measure(Kind::Chord, &directions, 1000.0, [1.0, 2.0]);
        reference::eigenpairs(&reference::half_squares(&cells))[3].0 - value
    }));
    let form: f64 =
        pairs(6).map(|(a, b)| 2.0 * matrix[(a, b)] * (vector[a] * vector[b]).powi(2)).sum();
    let stretch: f64 =
        vector.iter().map(|entry| (2.0 * 2.0 * value / 1000.0 * entry * entry).powi(2)).sum();
    assert_close(scatter, (4.0 * form + stretch).sqrt(), 0.04);
}

#[test]
fn the_radius_guess_hardly_matters() {
    for guess in [0.5, 1.0, 1.5] {
        let found =
            estimate(&chords(example("vasiliev.csv", 4)), &vasiliev_settings().radius_guess(guess))
                .unwrap();
        assert_close(found.radius, 1.002_570_744_010_49, 1e-13);
    }
}

// ANCHOR: plane
#[test]
fn a_plane_gives_the_radius_of_its_circle() {
    for (degrees, circle) in [(90.0, 1000.0), (30.0, 500.0)] {
        let cells = exact(Kind::Chord, &Random::new(2).circle(12, degrees), 1000.0);
        let found = estimate(&chords(cells), &sigmas(0.0, 0.0)).unwrap();
        assert_eq!(found.rank, Some(3));
        assert_close(found.radius, circle, 1e-13);
        assert!(found.warns(WarningCode::Coplanar));
    }
}
// ANCHOR_END: plane
