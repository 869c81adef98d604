//! A list of x, y, z points.

use std::collections::HashSet;

use super::error::{Result, counted, fail};
use super::heading::Role;
use super::labels::Given;
use super::list::List;
use super::matrix::check_count;
use super::number::Spelling;
use super::record::{Class, Record};
use super::summary::Account;
use super::{Cell, labels, limits};
use crate::Measurements;

const REMEDY: &str = "name them with --columns X,Y,Z";

/// The columns of x, y and z, and the one that names the points, if any.
pub(super) fn choose(list: &List, wanted: &[String]) -> Result<([usize; 3], Option<usize>)> {
    let named = [Role::X, Role::Y, Role::Z].map(|role| list.playing(role));
    let mut numeric = list.numeric.clone();
    let index = (numeric.len() == 4 && list.is_index(numeric[0])).then(|| numeric.remove(0));
    let axes = if !wanted.is_empty() {
        list.resolve(wanted)?
    } else if named.iter().all(|columns| columns.len() == 1) {
        named.concat()
    } else if let Some(angle) = list.playing(Role::Angle).first() {
        fail!(
            "column {} holds angles; convert latitude and longitude to x, y, z",
            list.title(*angle)
        );
    } else {
        numeric
    };
    let Ok(axes) = <[usize; 3]>::try_from(&axes[..]) else {
        fail!(
            "coordinates need three columns of numbers with a point on each row, not {}; \
             {REMEDY}, or leave out --coordinates if these are distances",
            counted(axes.len(), "column")
        );
    };
    // A column of chemical elements repeats itself, and names nothing.
    let is_distinct =
        |column: &usize| list.cells(*column).collect::<HashSet<_>>().len() == list.sample.len();
    let mut others =
        list.wordy.iter().copied().chain(index).filter(|column| !axes.contains(column));
    Ok((axes, others.find(is_distinct)))
}

pub(super) struct Points<T> {
    axes: [usize; 3],
    label: Option<usize>,
    spelling: Spelling,
    points: Vec<[T; 3]>,
    labels: Vec<String>,
}

impl<T: Cell> Points<T> {
    pub fn new(axes: [usize; 3], label: Option<usize>, spelling: Spelling) -> Self {
        Self { axes, label, spelling, points: Vec::new(), labels: Vec::new() }
    }

    pub fn push(&mut self, record: &Record<'_>, account: &mut Account) -> Result<()> {
        check_limit(self.points.len() + 1, record.origin)?;
        let [x, y, z] = self.axes.map(|column| {
            let complaint = "is not a coordinate; fill it in, or remove the point";
            let absent = || record.origin.fault(column, record.text(column), complaint);
            if Class::of(record.text(column)) == Class::Word {
                return Err(absent());
            }
            self.spelling.cell(Spelling::number, (record, column), account)?.ok_or_else(absent)
        });
        self.points.push([x?, y?, z?]);
        self.labels.extend(self.label.map(|column| labels::canonical(record.text(column))));
        Ok(())
    }

    pub fn finish(
        self,
        list: &List,
        given: Option<Given>,
        account: &mut Account,
    ) -> Result<Measurements<T>> {
        check_count(list.count, self.points.len())?;
        account.layout("coordinates", format!("coordinates (columns {})", list.titles(&self.axes)));
        let points = Measurements::from_coordinates(self.points)?;
        let labels = match (self.label, given) {
            (Some(_), _) => self.labels,
            (None, Some(given)) => given.replace(labels::numbered(points.points()), account)?,
            (None, None) => return Ok(points),
        };
        Ok(points.with_labels(labels)?)
    }
}

pub(super) fn check_limit(points: usize, place: impl std::fmt::Display) -> Result<()> {
    if points > limits::COORDINATES {
        fail!(
            "{place} makes {points} points, and the limit for coordinates is {}; use a sample of them",
            limits::COORDINATES
        );
    }
    Ok(())
}
