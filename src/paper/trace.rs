//! Runs the closed forms on symbols, to write the definitions that the proofs speak of.
//!
//! After a change to a formula, run `UPDATE_TRACE=1 cargo test --lib trace` to
//! write `proofs/Traced.v` again, and then `proofs/check`.

use std::ops::{Add, Div, Mul, Neg, Sub};
use std::path::Path;
use std::{env, fs};

use super::balanced;
use super::classical::{self, Quotient};
use super::variance::{self, Variances};
use crate::real::{Field, dot, half_square, half_square_product, pairs};

/// The sizes at which the functions that depend on N are traced.
const SIZES: [usize; 2] = [4, 5];

const HEADER: &str = "\
(* Written by src/paper/trace.rs, which runs the crate's own functions on symbols. Do not edit:
   `UPDATE_TRACE=1 cargo test --lib trace` writes it again. A suffix _4 or _5 is the number of
   points. Classical.v and Tie.v prove what these definitions are. *)

From SphereRadius Require Import Basics.

Section Traced.
Context {F : realFieldType}.
";

// ANCHOR: symbol
/// A Coq expression. Arithmetic on it records each operation and simplifies nothing.
#[derive(Clone)]
struct Symbol(String);

macro_rules! record {
    ($($operation:ident $method:ident $sign:literal),*) => {$(
        impl $operation<&Symbol> for Symbol {
            type Output = Self;
            fn $method(self, other: &Self) -> Self {
                Self(format!("({} {} {})", self.0, $sign, other.0))
            }
        }
    )*};
}
record!(Add add '+', Sub sub '-', Mul mul '*', Div div '/');

impl Neg for Symbol {
    type Output = Self;
    fn neg(self) -> Self {
        Self(format!("(- {})", self.0))
    }
}

impl Field for Symbol {
    fn int(&self, value: i64) -> Self {
        let magnitude = Self(value.unsigned_abs().to_string());
        if value < 0 { -magnitude } else { magnitude }
    }
}
// ANCHOR_END: symbol

fn symbol(name: &str) -> Symbol {
    Symbol(name.to_owned())
}

/// The entries of the Coq vector `x`.
fn vector(points: usize) -> Vec<Symbol> {
    (0..points).map(|a| Symbol(format!("x i{a}"))).collect()
}

/// The upper triangle of the Coq matrix `C`, in the order of storage.
fn chords(points: usize) -> impl Iterator<Item = Symbol> {
    pairs(points).map(|(a, b)| Symbol(format!("C i{a} i{b}")))
}

/// A Coq definition, wrapped so that a change gives a readable diff.
fn definition(head: &str, body: &Symbol) -> String {
    let mut lines = vec![String::from(" ")];
    for word in format!("{}.", body.0).split(' ') {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < 100 => *line += &format!(" {word}"),
            _ => lines.push(format!("  {word}")),
        }
    }
    format!("\nDefinition traced_{head} :=\n{}\n", lines.join("\n"))
}

/// Traces a formula once for each value of `as_published`.
fn both_forms(formula: impl Fn(Variances<Symbol>) -> Symbol) -> Symbol {
    let [printed, corrected] = [true, false].map(|as_published| {
        formula(Variances { distance: symbol("vs"), shape: symbol("vm"), as_published }).0
    });
    Symbol(format!("if as_published then {printed} else {corrected}"))
}

fn classical_formula(name: &str, formula: fn(&[Symbol; 6]) -> Quotient<Symbol>) -> String {
    let edges: Vec<Symbol> = chords(4).collect();
    let quotient = formula(edges.as_slice().try_into().expect("a tetrahedron has six edges"));
    definition(&format!("{name}_numerator (C : 'M[F]_4)"), &quotient.numerator)
        + &definition(&format!("{name}_denominator (C : 'M[F]_4)"), &quotient.denominator)
}

// ANCHOR: trace
fn formulas_at(n: usize) -> String {
    let (x, radius_squared) = (vector(n), symbol("R2"));
    let product = |vector: &[Symbol]| half_square_product(chords(n), vector);
    let form = |vector: &[Symbol]| dot(vector, &product(vector));
    let entries: Vec<String> = product(&x).into_iter().map(|entry| entry.0).collect();
    let noise = "(as_published : bool) (vs vm : F)";
    let data = format!("(C : 'M[F]_{n}) (x : vector F {n})");
    [
        definition(&format!("product_{n} {data}"), &Symbol(format!("[:: {}]", entries.join("; ")))),
        definition(
            &format!("balanced_{n} (C : 'M[F]_{n})"),
            &balanced::radius_squared(&product(&vec![symbol("1"); n])),
        ),
        definition(
            &format!("curvature_{n} {noise} (R2 : F)\n    {data}"),
            &both_forms(|noise| noise.of_curvature(&x, &radius_squared, form)),
        ),
        definition(
            &format!("eigenvalue_{n} {noise} (R2 l : F)\n    {data}"),
            &both_forms(|noise| noise.of_eigenvalue(&symbol("l"), &x, &radius_squared, form)),
        ),
        definition(&format!("least_{n} {noise}"), &both_forms(|noise| noise.least_of_radius(n))),
    ]
    .concat()
}
// ANCHOR_END: trace

fn coq_source() -> String {
    [
        HEADER.to_owned(),
        definition("half_square (chord : F)", &half_square(&symbol("chord"))),
        definition("radius_variance (R2 D : F)", &variance::of_radius(&symbol("R2"), symbol("D"))),
        classical_formula("carnot", classical::carnot),
        classical_formula("euler_crelle", classical::euler_crelle),
        classical_formula("cayley_menger", classical::cayley_menger),
        SIZES.map(formulas_at).concat(),
        "\nEnd Traced.\n".to_owned(),
    ]
    .concat()
}

#[test]
fn symbols_keep_the_order_and_grouping_of_operations() {
    let (a, b) = (symbol("a"), symbol("b"));
    let traced = -(a.clone() - &(b.squared() + &a.int(-3))) / &b;
    assert_eq!(traced.0, "((- (a - ((b * b) + (- 3)))) / b)");
}

#[test]
fn the_proofs_speak_of_the_current_formulas() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("proofs/Traced.v");
    let current = coq_source();
    if env::var_os("UPDATE_TRACE").is_some_and(|value| value == "1") {
        fs::write(&path, &current).expect("proofs/Traced.v can be written");
    }
    let stored = fs::read_to_string(&path).expect("proofs/Traced.v can be read");
    // By lines, so that a checkout with CRLF endings passes.
    assert!(
        stored.lines().eq(current.lines()),
        "proofs/Traced.v is stale: run `UPDATE_TRACE=1 cargo test --lib trace`, then proofs/check"
    );
}
