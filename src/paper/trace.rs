//! Runs the paper's equations on symbols, to write the definitions that the proofs speak of.

use super::arc_variance::Response;
use super::arcs::Trial;
use super::classical::{self, Quotient};
use super::rank::RankRule;
use super::spectrum::Spectrum;
use super::variance::{self, Variances};
use super::{balanced, interval, inverse};
use crate::Kind;
use crate::measurements::Noise;
use crate::measurements::table::Table;
use crate::real::symbol::{Symbol, assert_current, definition, double, flag, symbol};
use crate::real::{Eigenpair, HalfSquares, dot, half_square, half_square_product, pairs};

const TRACER: &str = "src/paper/trace.rs";

/// The sizes at which the functions that depend on N are traced.
const SIZES: [usize; 2] = [4, 5];

/// The cities of the paper's Table VII, which are the README's example.
const CITIES: usize = 7;

const NOISE: &str = "(as_published : bool) (vs vm : F)";

/// The entries of a Coq vector.
fn vector(name: &str, points: usize) -> Vec<Symbol> {
    (0..points).map(|a| symbol(&format!("{name} i{a}"))).collect()
}

/// The upper triangle of a Coq matrix, in the order of storage.
fn triangle(name: &str, points: usize) -> Vec<Symbol> {
    pairs(points).map(|(a, b)| symbol(&format!("{name} i{a} i{b}"))).collect()
}

fn variances() -> Variances<Symbol> {
    Variances { distance: symbol("vs"), shape: symbol("vm"), as_published: flag("as_published") }
}

/// The eigenvalues `l` and eigenvectors `q`, as if a solver had found them.
fn spectrum(rank: usize, points: usize) -> Spectrum<Symbol> {
    let pair = |k| Eigenpair {
        value: symbol(&format!("l i{k}")),
        vector: vector(&format!("q i{k}"), points),
    };
    Spectrum { pairs: (0..rank).map(pair).collect(), tolerance: symbol("tolerance") }
}

fn classical_formula(name: &str, formula: fn(&[Symbol; 6]) -> Quotient<Symbol>) -> String {
    let edges = triangle("C", 4).try_into().expect("a tetrahedron has six edges");
    definition(&format!("{name}_numerator (C : 'M[F]_4)"), || formula(&edges).numerator)
        + &definition(&format!("{name}_denominator (C : 'M[F]_4)"), || formula(&edges).denominator)
}

fn variances_at(n: usize) -> String {
    let (x, radius_squared) = (vector("x", n), symbol("R2"));
    let product = |vector: &[Symbol]| half_square_product(triangle("C", n).into_iter(), vector);
    let form = |vector: &[Symbol]| dot(vector, &product(vector));
    let data = format!("(C : 'M[F]_{n}) (x : vector F {n})");
    [
        definition(&format!("product_{n} {data}"), || product(&x)),
        definition(&format!("balanced_{n} (C : 'M[F]_{n})"), || {
            balanced::radius_squared(&product(&vec![symbol("1"); n]))
        }),
        definition(&format!("curvature_{n} {NOISE} (R2 : F)\n    {data}"), || {
            variances().of_curvature(&x, &radius_squared, form)
        }),
        definition(&format!("eigenvalue_{n} {NOISE} (R2 l : F)\n    {data}"), || {
            variances().of_eigenvalue(&symbol("l"), &x, &radius_squared, form)
        }),
        definition(&format!("least_{n} {NOISE}"), || variances().least_of_radius(n)),
    ]
    .concat()
}

/// Equation (30), at full rank and at a rank that rule (52) has cut.
fn spectrum_at((rank, n): (usize, usize)) -> String {
    let head = format!("spectrum_{rank}_of_{n} (l : vector F {rank})");
    definition(&format!("{head} (q : 'I_{rank} -> vector F {n})"), || {
        let spectrum = spectrum(rank, n);
        (spectrum.weights(n), spectrum.curvature())
    })
}

/// Equation (10): the system, each step of the elimination on any rows `A`, and the way back.
fn elimination() -> String {
    let entry = |row, column| symbol(&format!("A {row}%N {column}%N"));
    let rows = || -> Vec<Vec<Symbol>> {
        (0..4).map(|row| (0..=4).map(|column| entry(row, column)).collect()).collect()
    };
    let step = |k| {
        definition(&format!("clear_column_{k} (floor : F) (A : nat -> nat -> F)"), || {
            inverse::clear_column(rows(), k, &symbol("floor"))
        })
    };
    let system = || inverse::system(&HalfSquares::new(4, &triangle("C", 4), symbol("scale")));
    definition("system (scale : F) (C : 'M[F]_4)", system)
        + &[0, 1, 2, 3].map(step).concat()
        + &definition("substitute (A : nat -> nat -> F)", || inverse::substitute(&rows()))
}

fn rank_rule_at(n: usize) -> String {
    let data = format!("(scale guess longest tolerance l : F) (C : 'M[F]_{n}) (v : vector F {n})");
    definition(&format!("keeps_{n} {NOISE}\n    {data}"), || {
        let cells = triangle("C", n);
        let rule = RankRule {
            matrix: &HalfSquares::new(n, &cells, symbol("scale")),
            variances: variances(),
            radius_guess: symbol("guess"),
            longest_chord: symbol("longest"),
        };
        rule.keeps(&Eigenpair { value: symbol("l"), vector: vector("v", n) }, &symbol("tolerance"))
    })
}

fn arcs_at(n: usize) -> String {
    let cells = triangle("L", n).into();
    let table = Table {
        kind: Kind::Arc,
        points: n,
        cells,
        scale: double("scale"),
        longest: 1.0,
        longest_place: None,
    };
    let noise = Noise { distance: double("sigma_s"), shape: double("sigma_m") };
    let trial = || {
        let mut seen = Vec::new();
        let trial = Trial::solved_by(&table, symbol("curvature"), &mut Vec::new(), |matrix| {
            seen = matrix.dense();
            Ok(spectrum(4, n))
        });
        let trial = trial.expect("this solver does not fail");
        (seen, (trial.radius(), trial.excess))
    };
    let variance = || {
        Response::of_weights(&table, symbol("radius"), &vector("x", n))
            .map(|response| response.variance(noise))
    };
    let arcs = "(scale : R) (L : matrix)";
    definition(&format!("trial_{n} {arcs} (curvature : R) (l : vector) (q : matrix)"), trial)
        + &definition(
            &format!("arc_variance_{n} {arcs} (sigma_s sigma_m radius : R) (x : vector)"),
            variance,
        )
}

/// Fails unless `proofs/{name}` holds these definitions, for any `F` that is a `field`.
fn assert_section(name: &str, field: &str, definitions: &[String]) {
    let header = "From SphereRadius Require Import Basics.\n\nSection Traced.";
    let text =
        format!("{header}\nContext {{F : {field}}}.\n{}\nEnd Traced.\n", definitions.concat());
    assert_current(name, TRACER, &[text]);
}

/// `proofs/Traced.v` is what the classical formulas and the variances do today.
#[test]
fn the_proofs_speak_of_the_current_formulas() {
    let definitions = [
        definition("half_square (chord : F)", || half_square(&symbol("chord"))),
        definition("radius_variance (R2 D : F)", || {
            variance::of_radius(&symbol("R2"), symbol("D"))
        }),
        classical_formula("carnot", classical::carnot),
        classical_formula("euler_crelle", classical::euler_crelle),
        classical_formula("cayley_menger", classical::cayley_menger),
        SIZES.map(variances_at).concat(),
    ];
    assert_section("Traced.v", "realFieldType", &definitions);
}

/// `proofs/TracedWeights.v` is what (10) and (30) do today.
#[test]
fn the_proofs_speak_of_the_current_weights() {
    let spectra = [(2, 4), (3, 4), (4, 4), (4, CITIES)].map(spectrum_at).concat();
    assert_section("TracedWeights.v", "realFieldType", &[elimination(), spectra]);
}

/// `proofs/TracedRules.v` is what rule (52) and the interval do today.
#[test]
fn the_proofs_speak_of_the_current_rules() {
    let [radius, sigma, factor] = ["R", "sigma", "k"].map(symbol);
    let ends = definition("interval (R sigma k : F)", || interval::ends(&radius, &sigma, &factor));
    assert_section("TracedRules.v", "rcfType", &[SIZES.map(rank_rule_at).concat(), ends]);
}

/// `proofs/real/TracedArcs.v` is what the functions for arcs do today.
#[test]
fn the_proofs_speak_of_the_current_arcs() {
    let header = "From SphereRadius Require Import Sums.\nLocal Notation F := R.\n".into();
    assert_current("real/TracedArcs.v", TRACER, &[header, [4, CITIES].map(arcs_at).concat()]);
}
