//! How many times the closed forms read a large table. Counts, unlike times, are the same on
//! every machine.

use std::f64::consts::TAU;

use super::{arcs, chords};
use crate::measurements::table::Table;
use crate::real::geometry::distance;
use crate::real::{PASSES, jitter, pairs};
use crate::{Kind, Measurements, Method, Options};

/// The products with `H` that `spectral` takes, on a sphere of radius 1000 with both sigmas 1.
/// `height` places each point.
fn passes(kind: Kind, points: usize, height: fn(usize) -> f64) -> usize {
    let noise = |k| 12f64.sqrt() * jitter(k);
    let place = |k| {
        let (turn, width) = (TAU * jitter(k + points), (1.0 - height(k).powi(2)).sqrt());
        let radius = 1000.0 + if kind == Kind::Chord { noise(k + 2 * points) } else { 0.0 };
        [width * turn.cos(), width * turn.sin(), height(k)].map(|entry| entry * radius)
    };
    let placed: Vec<_> = (0..points).map(place).collect();
    let measure = |(k, (a, b)): (usize, (usize, usize))| {
        let chord = distance(&placed[a], &placed[b]);
        let exact = if kind == Kind::Chord { chord } else { 2000.0 * (chord / 2000.0).asin() };
        (exact + noise(k + 3 * points)).abs()
    };
    let cells = pairs(points).enumerate().map(measure).collect();
    let measurements = Measurements::from_condensed(kind, cells).unwrap();
    let table = Table::new(&measurements).unwrap();
    let options = Options::new().sigma_distance(1.0).sigma_shape(1.0).scaled(table.scale);
    PASSES.set(0);
    let solution = match kind {
        Kind::Chord => chords::solve(&table, Method::Spectral, &options),
        Kind::Arc => arcs::solve(&table, &options),
    };
    assert!((solution.unwrap().radius / table.scale - 1000.0).abs() < 0.2);
    PASSES.get()
}

/// On a cap of 120°.
fn scattered(point: usize) -> f64 {
    0.25 + 1.5 * jitter(point)
}

/// Each pass gains between three and four digits, and so does the start. So the product of the
/// third is right to rounding, and the variance has ridden along with it.
#[test]
fn a_radius_and_its_sigma_take_three_passes() {
    assert_eq!(passes(Kind::Chord, 4000, scattered), 3);
}

/// The first trial takes four passes, as chords do at this size. The other three start from its
/// eigenvectors with eight digits right, and take two at most.
#[test]
fn later_trials_of_arcs_start_from_the_earlier() {
    let passes = passes(Kind::Arc, 1000, scattered);
    assert!(passes <= 4 + 3 * 2, "{passes}");
}

/// The edge of the noise's spectrum has gaps of about N^−⅔ of its width, so by the Kaniel–Paige
/// bound ten digits take Lanczos about 16·∛N steps.
#[test]
fn a_noisy_circle_takes_the_steps_of_one_lanczos_run() {
    let passes = passes(Kind::Chord, 1000, |_| 0.0);
    assert!((50..=180).contains(&passes), "{passes}");
}
