//! Our side of `benches/run peer`: times the library on the tables that the
//! Python side names, one a line, and answers each with a line of JSON.

use std::hint::black_box;
use std::time::{Duration, Instant};

use sphere_radius::read::{self, ReadOptions};
use sphere_radius::{Options, estimate};

/// As long as the Python side spends on each of its rounds.
const ROUND: Duration = Duration::from_millis(250);

fn main() {
    // `cargo test --benches` starts this too, with nobody to talk to.
    if !std::env::args().any(|argument| argument == "--serve") {
        return;
    }
    for line in std::io::stdin().lines() {
        let (path, arcs, sigma): (String, bool, f64) =
            serde_json::from_str(&line.unwrap()).unwrap();
        let reading = ReadOptions { arcs, ..ReadOptions::default() };
        let table =
            read::from_bytes::<f64>(&std::fs::read(path).unwrap(), &reading).unwrap().measurements;
        let options =
            Options::new().sigma_distance(sigma).sigma_shape(sigma).check_residuals(false);

        let (started, mut times) = (Instant::now(), Vec::new());
        while times.len() < 3 || started.elapsed() < ROUND {
            let start = Instant::now();
            black_box(estimate(black_box(&table), &options).unwrap());
            times.push(start.elapsed());
        }
        times.sort();
        let found = estimate(&table, &options).unwrap();
        println!(
            "{}",
            serde_json::json!([times[times.len() / 2].as_secs_f64(), found.radius, found.sigma])
        );
    }
}
