//! Which columns of a list are the two ends, the distance and its sigma.

use std::collections::HashSet;

use crate::read::cells::heading::{self, Role};
use crate::read::cells::record::{Class, most};
use crate::read::error::{Result, fail};
use crate::read::layouts::list::List;
use crate::read::layouts::roles::columns::is_code;

#[derive(Clone, Copy)]
pub(crate) struct PairColumns {
    pub ends: [usize; 2],
    pub distance: usize,
    pub sigma: Option<usize>,
    pub unit: Option<usize>,
}

const REMEDY: &str = "name them with --columns FROM,TO,DISTANCE[,SIGMA]";

impl PairColumns {
    /// The columns that the user `wanted`, or else those that the names and cells point to.
    pub fn choose(list: &List, wanted: &[String]) -> Result<Self> {
        let unit = only(list.playing(Role::Unit));
        if !wanted.is_empty() {
            return match list.resolve(wanted)?[..] {
                [from, to, distance] => Ok(Self { ends: [from, to], distance, sigma: None, unit }),
                [from, to, distance, sigma] => {
                    Ok(Self { ends: [from, to], distance, sigma: Some(sigma), unit })
                }
                _ => fail!("a list of pairs needs three or four columns; {REMEDY}"),
            };
        }
        let Some(ends) = ends(list) else {
            fail!(
                "it is not clear which two of the list's {} columns hold the points; {REMEDY}",
                list.width
            );
        };
        let free = |columns: Vec<usize>| {
            columns.into_iter().filter(|c| !ends.contains(c)).collect::<Vec<_>>()
        };
        let sigmas = free(list.playing(Role::Sigma));
        let is_spare = |c: &usize| {
            sigmas.contains(c) || (*c < ends[0] && list.is_index(*c) && list.name(*c).is_empty())
        };
        let numeric: Vec<_> =
            free(list.numeric.clone()).into_iter().filter(|c| !is_spare(c)).collect();
        let is_not_text = |column: &usize| list.numeric.contains(column) || numeric.is_empty();
        let named =
            |role| free(list.playing(role)).into_iter().filter(is_not_text).collect::<Vec<_>>();
        let candidates = [named(Role::Distance), named(Role::Value), numeric.clone()];
        let candidates =
            candidates.into_iter().find(|columns| !columns.is_empty()).unwrap_or_default();
        let (distance, sigma) = match (&candidates[..], &sigmas[..]) {
            (&[distance], [] | [_]) => (distance, sigmas.first().copied()),
            (&[distance, sigma], [])
                if list.names.is_empty() && is_sigma(list, distance, sigma) =>
            {
                (distance, Some(sigma))
            }
            ([], _) => fail!("no column of the list holds distances; {REMEDY}"),
            ([_], _) => {
                fail!("any of the columns {} may be the sigma; {REMEDY}", list.titles(&sigmas))
            }
            _ => fail!(
                "any of the columns {} may be the distance; {REMEDY}",
                list.titles(&candidates)
            ),
        };
        Ok(Self { ends, distance, sigma, unit })
    }
}

fn only(columns: Vec<usize>) -> Option<usize> {
    columns.first().copied().filter(|_| columns.len() == 1)
}

/// Whether an unnamed fourth column is small beside the third, as a standard deviation is.
fn is_sigma(list: &List, distance: usize, sigma: usize) -> bool {
    let is_small = |(distance, sigma)| {
        List::value(distance).zip(List::value(sigma)).is_some_and(|(d, s)| s > 0.0 && 2.0 * s < d)
    };
    sigma == distance + 1 && most(list.cells(distance).zip(list.cells(sigma)), is_small)
}

fn named_ends(list: &List) -> Option<[usize; 2]> {
    // Beside `origin` there may be an `origin state`.
    let plainest = |role| {
        let columns = list.playing(role);
        let is_bare = |column: &usize| heading::words(list.name(*column)).len() == 1;
        only(columns.clone()).or_else(|| only(columns.into_iter().filter(is_bare).collect()))
    };
    Some([plainest(Role::From)?, plainest(Role::To)?])
}

/// Whether two columns draw on the same names, yet differ within a row.
fn are_linked(list: &List, [from, to]: [usize; 2]) -> bool {
    let names: HashSet<_> = list.cells(from).collect();
    list.cells(to).any(|name| names.contains(name))
        && most(list.cells(from).zip(list.cells(to)), |(a, b)| a != b)
}

fn ends(list: &List) -> Option<[usize; 2]> {
    if let Some(ends) = named_ends(list) {
        return Some(ends);
    }
    let is_free = |column: &usize| {
        let role = heading::role(list.name(*column));
        !matches!(role, Some(Role::Distance | Role::Sigma | Role::Unit))
    };
    let wordy: Vec<_> = list.wordy.iter().copied().filter(is_free).collect();
    let mut columns: Vec<_> =
        (0..list.width.min(50)).filter(|c| is_free(c) && most(list.cells(*c), is_code)).collect();
    let one_pair = |columns: &[usize], test: &dyn Fn([usize; 2]) -> bool| {
        let later = |k: usize| columns[k + 1..].iter().map(move |to| [columns[k], *to]);
        let found: Vec<_> = (0..columns.len()).flat_map(later).filter(|ends| test(*ends)).collect();
        found.first().copied().filter(|_| found.len() == 1)
    };
    let twins =
        one_pair(&columns, &|[from, to]| heading::are_twins(list.name(from), list.name(to)));
    let linked = one_pair(&wordy[..wordy.len().min(50)], &|ends| are_linked(list, ends));
    if columns.len() > 2 && list.width > 3 && list.is_index(columns[0]) {
        columns.remove(0);
    }
    let in_order = match wordy[..] {
        [from, to] => Some([from, to]),
        [] | [_] => columns.first_chunk().copied(),
        _ => None,
    };
    twins.or(linked).or(in_order)
}

/// Whether the rows are pairs rather than the rows of a table.
pub(crate) fn lists_pairs(list: &List) -> bool {
    let (numeric, rows) = (list.numeric.len(), list.sample.len());
    let has_distance = !list.playing(Role::Distance).is_empty();
    // A table may have points called `Start` and `End`, and then its rows have those names too.
    if numeric > 2 && most(&list.names, |name| list.cells(0).any(|label| label == name)) {
        return false;
    } else if let Some(ends) = named_ends(list)
        && (numeric < 4 || has_distance || ends.iter().all(|end| list.wordy.contains(end)))
    {
        return true;
    }
    if !list.is_regular() || list.width < 3 || !list.playing(Role::Z).is_empty() && numeric == 3 {
        return false;
    }
    let Some(ends) = ends(list) else { return list.wordy.len() > 2 && (1..3).contains(&numeric) };
    if ends.iter().all(|end| list.wordy.contains(end)) {
        // A small triangle whose labels have spaces can look like this, but has numbers among them.
        let strays = ends
            .iter()
            .flat_map(|end| list.cells(*end))
            .filter(|name| Class::of(name) == Class::Number)
            .count();
        let is_even = list.sample.iter().all(|row| row.fields.len() == list.sample[0].fields.len());
        let is_plain = if rows < 6 {
            numeric == 1 && is_even
        } else {
            (1..3).contains(&numeric) && strays < rows / 3
        };
        return is_plain || (numeric > 2 && (has_distance || are_linked(list, ends)));
    }
    // Numbered points. A table has about as many columns as rows, and
    // coordinates would make more points than there are rows to join them.
    let points: HashSet<_> = ends.iter().flat_map(|end| list.cells(*end)).collect();
    let is_narrow = list.width <= 5 && rows >= 6.max(list.width + 2);
    let is_joined = points.len() <= rows + 1 || rows > 100;
    let is_named = has_distance
        && !list.playing(Role::Distance).contains(&0)
        && (numeric < 4 || rows > list.width);
    points.into_iter().all(is_code) && (is_named || (is_narrow && is_joined))
}
