//! Equation (30) for any number of points, and the block method that computes it.

mod common;

use common::*;
use sphere_radius::{Kind, Measurements, Method, Options, estimate};

fn radius_only(distance: f64, shape: f64) -> Options {
    sigmas(distance, shape).check_residuals(false)
}

// ANCHOR: exact
#[test]
fn exact_chords_give_the_exact_radius() {
    fn property(seed: u64) -> bool {
        let random = &mut Random::new(seed);
        let (count, degrees) = (random.index(4..120), random.between(20.0, 170.0));
        let table = chords(exact(Kind::Chord, &random.cap(count, degrees), 7.0));
        let found = estimate(&table, &radius_only(0.0, 0.0)).unwrap();
        found.rank == Some(4) && (found.radius - 7.0).abs() < 1e-10
    }
    check(100, property as fn(u64) -> bool);
}
// ANCHOR_END: exact

/// Points that are scattered, on a small cap, on a circle, on two rings with
/// repeated eigenvalues, or gathered at two poles.
fn hard_layout(random: &mut Random, count: usize) -> Vec<Point> {
    let turn = |k: usize| std::f64::consts::TAU * k as f64 / count as f64;
    let ring = |k: usize| if k.is_multiple_of(2) { 1.0f64 } else { -1.0 };
    match random.index(0..5) {
        0 => random.scattered(count, 180.0),
        1 => random.cap(count, 20.0),
        2 => random.circle(count, 50.0),
        3 => (0..count).map(|k| on_sphere((ring(k) / 3f64.sqrt()).acos(), turn(k))).collect(),
        _ => (0..count).map(|k| [0.0, 0.0, ring(k)]).collect(),
    }
}

// ANCHOR: block
#[test]
fn the_block_method_agrees_with_a_full_eigendecomposition() {
    fn property(seed: u64) -> bool {
        let random = &mut Random::new(seed);
        let count =
            2 * if seed.is_multiple_of(4) { random.index(100..300) } else { random.index(5..50) };
        let noise = [[0.0, 0.0], [1e-6, 0.0], [1.0, 1.0]][random.index(0..3)];
        let stated = noise.map(|sigma| sigma * [1.0, 30.0][random.index(0..2)]);
        let directions = hard_layout(random, count);
        let cells = random.measure(Kind::Chord, &directions, 1000.0, noise);
        let Ok(found) = estimate(&chords(cells.clone()), &radius_only(stated[0], stated[1])) else {
            return false;
        };

        let matrix = reference::half_squares(&cells);
        let longest = cells.iter().copied().fold(0.0, f64::max);
        let (rank, weights) = reference::weights_by_rule_52(&matrix, stated, longest / 2.0);
        let radius = weights.iter().sum::<f64>().sqrt().recip();
        let sigma = reference::spectral_sigma(&matrix, &weights, radius, stated, 4.0);
        found.rank == Some(rank)
            && (found.radius / radius - 1.0).abs() < 1e-11
            && (found.sigma.unwrap() - sigma).abs() <= 1e-6 * sigma
    }
    check(80, property as fn(u64) -> bool);
}
// ANCHOR_END: block

fn noisy_table(random: &mut Random, kind: Kind) -> (usize, Vec<f64>) {
    let count = random.index(5..25);
    let directions = random.cap(count, 100.0);
    (count, random.measure(kind, &directions, 1.0, [1e-3, 1e-3]))
}

const ON_ANY_NUMBER: [(Kind, Method); 7] = [
    (Kind::Chord, Method::Spectral),
    (Kind::Chord, Method::Balanced),
    (Kind::Chord, Method::Eberly),
    (Kind::Chord, Method::Sumith),
    (Kind::Chord, Method::Fit),
    (Kind::Arc, Method::Spectral),
    (Kind::Arc, Method::Fit),
];

/// The radius and sigma in units of `unit`, with the noise stated or not.
fn answer(kind: Kind, method: Method, cells: Vec<f64>, unit: f64, stated: bool) -> [f64; 2] {
    let options = if stated { sigmas(1e-3 * unit, 1e-3 * unit) } else { Options::new() };
    let found =
        estimate(&Measurements::from_condensed(kind, cells).unwrap(), &options.method(method))
            .unwrap();
    [found.radius / unit, found.sigma.map_or(1.0, |sigma| sigma / unit)]
}

fn agree([radius, sigma]: [f64; 2], [other_radius, other_sigma]: [f64; 2]) -> bool {
    (radius / other_radius - 1.0).abs() < 1e-10 && (sigma / other_sigma - 1.0).abs() < 1e-5
}

// ANCHOR: invariance
#[test]
fn the_unit_does_not_matter() {
    fn property(seed: u64, stated: bool) -> bool {
        let random = &mut Random::new(seed);
        let unit = [1e-150, 1e150, 10f64.powf(random.between(-150.0, 150.0))][random.index(0..3)];
        ON_ANY_NUMBER.into_iter().all(|(kind, method)| {
            let (_, cells) = noisy_table(random, kind);
            let rescaled = cells.iter().map(|cell| cell * unit).collect();
            agree(
                answer(kind, method, cells, 1.0, stated),
                answer(kind, method, rescaled, unit, stated),
            )
        })
    }
    check(15, property as fn(u64, bool) -> bool);
}

#[test]
fn the_order_of_the_points_does_not_matter() {
    fn property(seed: u64, stated: bool) -> bool {
        let random = &mut Random::new(seed);
        ON_ANY_NUMBER.into_iter().all(|(kind, method)| {
            let (count, cells) = noisy_table(random, kind);
            let mut order: Vec<usize> = (0..count).collect();
            order.sort_by_cached_key(|_| random.index(0..1 << 30));
            let square = reference::square(&cells, |cell| cell);
            let shuffled = pairs(count).map(|(a, b)| square[(order[a], order[b])]).collect();
            agree(
                answer(kind, method, cells, 1.0, stated),
                answer(kind, method, shuffled, 1.0, stated),
            )
        })
    }
    check(15, property as fn(u64, bool) -> bool);
}
// ANCHOR_END: invariance

#[test]
fn the_number_of_threads_does_not_matter() {
    let random = &mut Random::new(1);
    let directions = random.scattered(700, 180.0);
    let table = chords(random.measure(Kind::Chord, &directions, 1000.0, [1.0, 1.0]));
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| estimate(&table, &Options::new().check_residuals(false)).unwrap())
    };
    assert_eq!(on(1), on(3));
}

// ANCHOR: against_mpfr
#[cfg(feature = "mpfr")]
#[test]
fn doubles_agree_with_mpfr_as_far_as_conditioning_allows() {
    fn property(seed: u64) -> bool {
        let random = &mut Random::new(seed);
        let (count, degrees) = (random.index(4..30), 10f64.powf(random.between(0.0, 2.2)));
        let directions = random.cap(count, degrees);
        let cells = random.measure(Kind::Chord, &directions, 1.0, [1e-7, 1e-7]);
        let wide = cells.iter().map(|&cell| rug::Float::with_val(200, cell)).collect();
        let options = radius_only(1e-7, 1e-7);
        let truth =
            estimate(&Measurements::from_condensed(Kind::Chord, wide).unwrap(), &options).unwrap();

        // By (16), an error of ε·λ₁ in H moves R by at most this share of itself.
        let matrix = reference::half_squares(&cells);
        let weights: f64 = reference::weights(&matrix, 4).iter().map(|x| x * x).sum();
        let condition =
            reference::eigenpairs(&matrix)[0].0 * weights * truth.radius.to_f64().powi(2) / 2.0;
        let radius = estimate(&chords(cells), &options).unwrap().radius;
        (radius / truth.radius.to_f64() - 1.0).abs() <= 16.0 * f64::EPSILON * condition
    }
    check(60, property as fn(u64) -> bool);
}
// ANCHOR_END: against_mpfr

#[test]
fn single_precision_takes_the_block_method_too() {
    let random = &mut Random::new(2);
    for directions in [random.scattered(250, 120.0), random.circle(250, 60.0)] {
        let cells = random.measure(Kind::Chord, &directions, 1000.0, [1.0, 1.0]);
        let singles = Measurements::from_condensed(
            Kind::Chord,
            cells.iter().map(|&cell| cell as f32).collect(),
        )
        .unwrap();
        let found = estimate(&singles, &radius_only(1.0, 1.0)).unwrap();
        assert_close(found.radius.into(), reference::spectral_radius(&cells, 4), 1e-5);
    }
}
