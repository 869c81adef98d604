//! What the name of a column says about it.

use unicode_normalization::UnicodeNormalization;

use super::unit;

/// The parts that a column can play in a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    From,
    To,
    Distance,
    /// A name that means the distance only if no column has a better one.
    Value,
    Sigma,
    Unit,
    X,
    Y,
    Z,
    /// Latitude or longitude.
    Angle,
}

/// The first role whose word is in a name is the one that it plays.
const WORDS: [(Role, &[&str]); 10] = [
    (
        Role::Sigma,
        &["sigma", "σ", "sd", "std", "stdev", "stddev", "deviation", "uncertainty", "stderr"],
    ),
    (Role::Unit, &["unit", "units"]),
    (Role::Distance, &["distance", "distances", "dist", "length", "chord", "arc", "mileage"]),
    (Role::Angle, &["lat", "latitude", "lon", "lng", "longitude"]),
    (Role::From, &["from", "source", "src", "origin", "orig", "start", "input"]),
    (Role::To, &["to", "target", "destination", "dest", "dst", "end"]),
    (Role::X, &["x"]),
    (Role::Y, &["y"]),
    (Role::Z, &["z"]),
    (Role::Value, &["d", "value", "weight"]),
];

/// The words of a name in lower case: `fromID_2` has `from`, `id` and `2`.
pub(super) fn words(name: &str) -> Vec<String> {
    let (mut text, mut before) = (String::new(), ' ');
    for c in name.nfkc() {
        if (before.is_lowercase() && c.is_uppercase()) || before.is_numeric() != c.is_numeric() {
            text.push(' ');
        }
        text.push(if c.is_alphanumeric() { c } else { ' ' });
        before = c;
    }
    text.to_lowercase().split_whitespace().map(String::from).collect()
}

pub(super) fn role(name: &str) -> Option<Role> {
    let words = words(name);
    let is_in_name = |(role, known): &&(Role, &[&str])| match role {
        Role::Value => words.first().is_some_and(|word| known.contains(&word.as_str())),
        _ => words.iter().any(|word| known.contains(&word.as_str())),
    };
    let by_word = WORDS.iter().find(is_in_name).map(|(role, _)| *role);
    by_word.or_else(|| unit::named(name).map(|_| Role::Value))
}

/// Whether two names differ only as `city1` and `city2` do, or `i` and `j`.
pub(super) fn are_twins(first: &str, second: &str) -> bool {
    const MARKS: [[&str; 2]; 6] =
        [["1", "2"], ["a", "b"], ["i", "j"], ["o", "d"], ["u", "v"], ["row", "col"]];
    let (first, second) = (words(first), words(second));
    let differing: Vec<_> = first.iter().zip(&second).filter(|(a, b)| a != b).collect();
    let is_mark = |a: &str, b: &str| MARKS.contains(&[a, b]) || MARKS.contains(&[b, a]);
    first.len() == second.len() && matches!(differing[..], [(a, b)] if is_mark(a, b))
}
