//! Our side of `benches/run peer`: times the library on the files that the
//! Python side names, one a line, and answers each with a line of JSON.

use std::hint::black_box;
use std::time::{Duration, Instant};

use serde_json::{Value, json};
use sphere_radius::read::{self, ReadOptions};
use sphere_radius::{Kind, Measurements, Method, Options, estimate};

/// As long as the Python side spends on each of its rounds.
const ROUND: Duration = Duration::from_millis(250);

/// The median time, the radius and its sigma.
fn time<T: sphere_radius::Real + Into<f64>>(table: &Measurements<T>, options: &Options) -> Value {
    let (started, mut times) = (Instant::now(), Vec::new());
    loop {
        let start = Instant::now();
        let found = estimate(black_box(table), options).unwrap();
        let figures = (found.radius.clone().into(), found.sigma.clone().map(T::into));
        drop(black_box(found));
        times.push(start.elapsed());
        if started.elapsed() > ROUND && (times.len() >= 3 || started.elapsed() > 8 * ROUND) {
            times.sort();
            return json!([times[times.len() / 2].as_secs_f64(), figures.0, figures.1]);
        }
    }
}

/// A file of bare little-endian `f32`, since the readers give only doubles.
fn singles(path: &str, reading: &ReadOptions) -> Measurements<f32> {
    let bytes = std::fs::read(path).unwrap();
    let cells = bytes.as_chunks().0.iter().copied().map(f32::from_le_bytes).collect();
    Measurements::from_condensed(if reading.arcs { Kind::Arc } else { Kind::Chord }, cells).unwrap()
}

fn main() {
    // `cargo test --benches` starts this too, with nobody to talk to.
    if !std::env::args().any(|argument| argument == "--serve") {
        return;
    }
    for line in std::io::stdin().lines() {
        let (path, flags): (String, Vec<String>) = serde_json::from_str(&line.unwrap()).unwrap();
        let has = |flag: &str| flags.iter().any(|given| given == flag);
        let mut options = Options::new().check_residuals(!has("bare"));
        if has("sigmas") {
            options = options.sigma_distance(1.0).sigma_shape(1.0);
        }
        if has("unlisted") {
            options = options.list_residuals(false);
        }
        if has("fit") {
            options = options.method(Method::Fit);
        }
        let reading =
            ReadOptions { arcs: has("arcs"), coordinates: has("points"), ..ReadOptions::default() };
        let reply = match has("f32") {
            true => time(&singles(&path, &reading), &options),
            false => time(&read::from_path::<f64>(path, &reading).unwrap().measurements, &options),
        };
        println!("{reply}");
    }
}
