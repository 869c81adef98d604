//! Runs the planner's variance on symbols, a stage at a time.

use super::{Frame, Moments, radius_variance};
use crate::paper::variance::Variances;
use crate::real::symbol::{Symbol, assert_current, definition, flag, symbol};

fn point(name: &str) -> [Symbol; 3] {
    [0, 1, 2].map(|axis| symbol(&format!("{name} i{axis}")))
}

fn points(name: &str, count: usize) -> Vec<[Symbol; 3]> {
    (0..count).map(|a| point(&format!("{name} i{a}"))).collect()
}

fn stages_at(n: usize) -> String {
    let frame = || {
        let Frame { centroid, arms, .. } = Frame::new(&points("p", n));
        (Vec::from(centroid), arms.into_iter().map(Vec::from).collect::<Vec<_>>())
    };
    let variance = || {
        let as_published = flag("as_published");
        let variances = Variances { distance: symbol("vs"), shape: symbol("vm"), as_published };
        let weights: Vec<_> = (0..n).map(|a| symbol(&format!("x i{a}"))).collect();
        radius_variance(&variances, &weights, Moments::new(&weights, &points("a", n)).form())
    };
    let (arms, noise) = (format!("(a : layout F {n})"), "(as_published : bool) (vs vm : F)");
    [
        definition(&format!("frame_{n} (p : layout F {n})"), frame),
        definition(&format!("planned_weights_{n} (c : point F) {arms}"), || {
            Frame::about(point("c"), points("a", n)).weights().0
        }),
        definition(&format!("planned_{n} {noise}\n    {arms} (x : vector F {n})"), variance),
    ]
    .concat()
}

/// `proofs/TracedPlanner.v` is what the planner's variance does today.
#[test]
fn the_proofs_speak_of_the_current_planner() {
    let definitions = [
        "From SphereRadius Require Import Basics Gram.\n".into(),
        "\nSection Traced.\nContext {F : realFieldType}.\n".into(),
        [4, 5].map(stages_at).concat(),
        "\nEnd Traced.\n".into(),
    ];
    assert_current("TracedPlanner.v", "src/layout/cost/trace.rs", &definitions);
}
