//! An input with the same columns in every row: pairs, points or a vector.

use std::borrow::Cow;

use super::error::{Origin, Result, counted, fail, quote, some_of};
use super::heading::{self, Role};
use super::labels::likeness;
use super::record::{Class, Record, Syntax, commonest, count_up, most, whole_number};
use super::summary::Account;
use super::unit;

/// What the first rows show of a list.
pub(super) struct List {
    /// The index of the first row of data.
    pub start: usize,
    /// The rows of data among the first.
    pub sample: Vec<Record<'static>>,
    /// Where the names of the columns stand, and the names; empty if there are none.
    pub header: Option<Origin>,
    pub names: Vec<String>,
    /// A line that counts the points or the rows.
    pub count: Option<(Origin, usize)>,
    /// The columns that hold mostly numbers, and those that hold mostly words.
    pub numeric: Vec<usize>,
    pub wordy: Vec<usize>,
    pub width: usize,
    /// A row of units below the names.
    units: Option<Record<'static>>,
    titles: Vec<(Origin, String)>,
    /// Names with spaces in them are told apart by wider gaps.
    by_gaps: bool,
    syntax: Syntax,
    /// A line of prose, which may only end the list.
    footer: Option<(Origin, String)>,
}

impl List {
    /// `None` if no row has a number. `wanted` are the columns that the user named.
    pub fn survey(head: &[Record<'static>], syntax: Syntax, wanted: &[String]) -> Option<Self> {
        let has_numbers = |record: &&Record<'_>| record.count(Class::Number) > 0;
        let by_gaps = syntax.splits_labels() && needs_gaps(head.iter().filter(has_numbers));
        let regroup =
            |record: &Record<'static>| if by_gaps { record.by_gaps() } else { record.clone() };
        let rows: Vec<_> = head.iter().map(regroup).collect();
        let width = commonest(rows.iter().filter(has_numbers).map(Record::end));
        if width == 0 {
            return None;
        }
        let usual = rows.iter().filter(has_numbers).filter(|row| row.end() == width);
        let numbers = commonest(usual.map(|row| row.count(Class::Number)));
        let is_count = |row: &Record<'_>| width > 1 && row.lone_count().is_some();
        let is_data = |row: &Record<'_>| {
            let cells = row.count(Class::Number) + row.count(Class::Missing);
            let fits = match syntax.splits_labels() {
                true => row.fields.len() == width,
                false => row.fields.len() >= width && row.filled().count() >= width.min(2),
            };
            let lacks_its_number = numbers == 1 && row.end() + 1 == width;
            let words = row.count(Class::Word);
            (words == 0 && !is_count(row))
                || cells > numbers.max(words)
                || (fits && (2 * cells >= numbers || lacks_its_number))
        };

        let is_known = |name: &&str| {
            heading::role(name).is_some() || wanted.iter().any(|w| likeness(w) == likeness(name))
        };
        let names_columns = |row: &Record<'_>| {
            !has_numbers(&row)
                && !row.is_units()
                && row.end() + 1 >= width
                && row.filled().filter(is_known).count() >= 2
        };
        let named = rows.iter().take(10).position(names_columns);
        let below = named.map_or(0, |k| k + 1);
        let mut start =
            below + rows[below..].iter().position(|row| is_data(row) && !row.is_units())?;
        let count = rows[..start].iter().position(is_count);
        // The second line of a chemist's XYZ file is a title, whatever it holds.
        let is_xyz_title = |k: usize| {
            let form = |k: usize| rows.get(k).map(|row| (row.count(Class::Word), row.end()));
            count == Some(0)
                && rows[k].origin.number() == 2
                && form(k + 1) == Some((1, width))
                && form(k) != form(k + 1)
                && numbers >= 3
        };
        let mut header = named.or_else(|| {
            let fits = |row: &Record<'_>| {
                !has_numbers(&row) && !row.is_units() && (width - 1..=width).contains(&row.end())
            };
            rows[..start].iter().rposition(fits).filter(|k| count != Some(0) || rows[*k].end() > 1)
        });
        if header.is_none() && is_numbered_header(&rows[start..]) {
            (header, start) = (Some(start), start + 1);
        } else if is_xyz_title(start) {
            start += 1;
        } else if let Some(k) = named {
            // Below the names of the columns, a damaged row is not a title.
            start = (k + 1..start)
                .find(|k| !rows[*k].is_units() && !is_count(&rows[*k]))
                .unwrap_or(start);
        }
        let units = (0..start).rfind(|k| rows[*k].is_units() && width > 1);
        let is_title = |k: &usize| ![header, count, units].contains(&Some(*k));
        let end = rows.iter().rposition(|row| has_numbers(&row)).map_or(0, |last| last + 1);
        let sample = rows[start..end.max(start)].to_vec();
        let excess = |column: &usize, class: Class, other: Class| {
            let count =
                |class| sample.iter().filter(|row| Class::of(row.text(*column)) == class).count();
            count(class) > count(other)
        };
        let names = header.map_or_else(Vec::new, |k| names(&rows[k], width, syntax));
        let width = width.max(names.len());
        Some(Self {
            start,
            header: header.map(|k| rows[k].origin),
            names,
            count: count
                .filter(|k| *k < start)
                .and_then(|k| Some((rows[k].origin, rows[k].lone_count()?))),
            numeric: (0..width).filter(|c| excess(c, Class::Number, Class::Word)).collect(),
            wordy: (0..width).filter(|c| excess(c, Class::Word, Class::Number)).collect(),
            width,
            units: units.map(|k| rows[k].clone()),
            titles: (0..start)
                .filter(is_title)
                .map(|k| (rows[k].origin, rows[k].joined()))
                .collect(),
            sample,
            by_gaps,
            syntax,
            footer: None,
        })
    }

    pub fn cells(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.sample.iter().map(move |row| row.text(column))
    }

    /// Whether most rows have the same length, as those of a triangle do not.
    pub fn is_regular(&self) -> bool {
        let usual = commonest(self.sample.iter().map(|row| row.fields.len()));
        most(&self.sample, |row| row.fields.len() == usual)
    }

    /// Whether a column numbers the rows.
    pub fn is_index(&self, column: usize) -> bool {
        let steps = |two: &[Record<'_>]| {
            whole_number(two[0].text(column))
                .is_some_and(|k| whole_number(two[1].text(column)) == Some(k + 1))
        };
        let starts_at =
            |row: usize| self.sample.len() > row && count_up(self.cells(column).skip(row).take(2));
        (starts_at(0) || starts_at(1)) && most(self.sample.windows(2), steps)
    }

    pub fn name(&self, column: usize) -> &str {
        self.names.get(column).map_or("", String::as_str)
    }

    /// The columns whose names give them a role.
    pub fn playing(&self, role: Role) -> Vec<usize> {
        (0..self.names.len())
            .filter(|column| heading::role(self.name(*column)) == Some(role))
            .collect()
    }

    /// A column's name, or else its number.
    pub fn title(&self, column: usize) -> String {
        match self.name(column) {
            "" => (column + 1).to_string(),
            name => quote(name),
        }
    }

    pub fn titles(&self, columns: &[usize]) -> String {
        some_of(columns.iter().map(|column| self.title(*column)), columns.len())
    }

    /// The columns that the user gave by name or by number.
    pub fn resolve(&self, wanted: &[String]) -> Result<Vec<usize>> {
        let mut columns = Vec::new();
        for name in wanted {
            let exact = self.names.iter().position(|known| known == name);
            let alike = || self.names.iter().position(|known| likeness(known) == likeness(name));
            let number =
                name.parse::<usize>().ok().filter(|number| (1..=self.width).contains(number));
            match number.map(|number| number - 1).or(exact).or_else(alike) {
                Some(column) if columns.contains(&column) => {
                    fail!("--columns gives column {} twice", self.title(column))
                }
                Some(column) => columns.push(column),
                None => fail!(
                    "there is no column {}; give --columns a number from 1 to {}, or a name \
                     from the header ({})",
                    quote(name),
                    self.width,
                    if self.names.is_empty() {
                        "there is none".into()
                    } else {
                        quote(&self.names.join(", "))
                    }
                ),
            }
        }
        Ok(columns)
    }

    /// Enters what is skipped in the summary, and the units that head the columns of `lengths`.
    pub fn report(&self, used: &[usize], lengths: &[usize], account: &mut Account) -> Result<()> {
        self.titles.iter().for_each(|(origin, text)| account.skip_row(*origin, text));
        let is_unused = |column: &usize| {
            !used.contains(column) && self.cells(*column).any(|text| !text.is_empty())
        };
        let unused: Vec<_> = (0..self.width).filter(is_unused).collect();
        if !unused.is_empty() {
            account.skip(format!(
                "column{} {}",
                if unused.len() == 1 { "" } else { "s" },
                self.titles(&unused)
            ));
        }
        for &column in lengths {
            let name = self.header.map(|origin| (origin, self.name(column)));
            let below = self.units.as_ref().map(|row| (row.origin, row.text(column)));
            for (origin, text) in name.into_iter().chain(below) {
                account.unit_of_cell(unit::in_heading(text), (origin, column), text)?;
            }
        }
        Ok(())
    }

    /// The row, if it has the list's columns up to `needed`; `None` for a closing remark.
    pub fn row<'r, 'a>(
        &mut self,
        record: &'r Record<'a>,
        needed: usize,
    ) -> Result<Option<Cow<'r, Record<'a>>>> {
        let row = if self.by_gaps { Cow::Owned(record.by_gaps()) } else { Cow::Borrowed(record) };
        let (found, end, aligned) = (row.fields.len(), row.end(), self.syntax.splits_labels());
        let could_be_prose = if aligned { found != self.width } else { end == 1 && self.width > 1 };
        if could_be_prose && row.count(Class::Word) == row.filled().count() {
            self.footer.get_or_insert_with(|| (row.origin, row.joined()));
            return Ok(None);
        }
        if let Some((origin, text)) = &self.footer {
            fail!(
                "{origin}, column 1: {} is not a row of the list; remove it, or start it with #",
                quote(text)
            );
        }
        let last_number = self.numeric.last().map_or(0, |column| column + 1);
        let fewest = match self.syntax {
            Syntax::Sheet => 0,
            _ if aligned => self.width,
            _ => needed.max(last_number),
        };
        // Only a remark may stand past the last column: a number there shows a cell that was split.
        let is_extra = |column: &usize| {
            aligned || self.header.is_some() || row.fields[*column].class() != Class::Word
        };
        if let Some(column) = (self.width..end).filter(|c| !row.text(*c).is_empty()).find(is_extra)
        {
            let complaint = format!(
                "is past the list's {}; remove it, or put quotes around a cell that has the \
                 separator in it",
                counted(self.width, "column")
            );
            return Err(row.origin.fault(column, row.text(column), complaint));
        }
        if found < fewest {
            fail!(
                "{} ({}) stops before column {} of the list's {}; add the lost cell",
                row.origin,
                quote(&row.joined()),
                found + 1,
                self.width
            );
        }
        Ok(Some(row))
    }

    pub fn report_footer(&self, account: &mut Account) {
        if let Some((origin, text)) = &self.footer {
            account.skip(format!("the text from {origin} on ({})", quote(text)));
        }
    }
}

/// Whether aligned rows keep to the same columns only when split at their wide gaps.
fn needs_gaps<'a>(rows: impl Iterator<Item = &'a Record<'a>>) -> bool {
    let rows: Vec<_> = rows.map(|row| (row, row.by_gaps())).collect();
    let width = commonest(rows.iter().map(|(_, wide)| wide.fields.len()));
    let keeps_numbers = |(row, wide): &(&Record<'_>, Record<'_>)| {
        let ends = |row: &Record<'_>| row.fields.last().map(|field| field.text.to_string());
        wide.fields.len() == width && wide.count(Class::Number) > 0 && ends(row) == ends(wide)
    };
    let is_two_numbers = |text: &str| {
        text.contains(' ') && text.split(' ').all(|word| Class::of(word) == Class::Number)
    };
    width >= 3
        && most(&rows, keeps_numbers)
        && rows.iter().any(|(row, wide)| row.fields.len() > width && wide.fields.len() == width)
        && !rows.iter().any(|(_, wide)| wide.filled().any(is_two_numbers))
}

/// Whether the first row is the 0, 1, 2 that pandas puts over columns with no names.
fn is_numbered_header(rows: &[Record<'_>]) -> bool {
    let Some((first, rest)) = rows.split_first() else { return false };
    let corner = first.fields.iter().take_while(|field| field.text.is_empty()).count();
    let counts =
        (corner..first.end()).all(|column| first.text(column) == (column - corner).to_string());
    let differs = |row: &Record<'_>| match corner {
        0 => row.text(0).parse::<i64>().is_err(),
        _ => !row.text(0).is_empty(),
    };
    counts && first.end() > 1 && !rest.is_empty() && rest.iter().all(differs)
}

/// The names of the columns. R writes none over its row numbers.
fn names(header: &Record<'_>, width: usize, syntax: Syntax) -> Vec<String> {
    let header = if syntax.splits_labels() && header.end() > width {
        header.by_gaps()
    } else {
        header.clone()
    };
    let unnamed = usize::from(header.end() + 1 == width && syntax != Syntax::Sheet);
    let names = (0..header.end()).map(|column| header.text(column).to_string());
    std::iter::repeat_n(String::new(), unnamed).chain(names).collect()
}
