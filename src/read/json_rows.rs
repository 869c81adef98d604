//! JSON arrays and objects to rows of cells.

use std::collections::HashMap;
use std::fmt;

use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::Cell;
use super::collect::Collector;
use super::error::{Origin, ReadError, Result, fail, quote};
use super::heading::{self, Role};
use super::record::{Class, Field, Record};

/// A value as it was written, so that its numbers keep every digit.
pub(super) struct Value {
    /// The key it stands under, if any.
    pub key: Option<String>,
    pub raw: Box<RawValue>,
    pub line: usize,
}

impl Value {
    pub fn is_array(&self) -> bool {
        self.raw.get().starts_with('[')
    }

    pub fn is_object(&self) -> bool {
        self.raw.get().starts_with('{')
    }

    /// Whether it is an array of arrays or objects.
    pub fn has_rows(&self) -> bool {
        self.is_array() && self.raw.get()[1..].trim_start().starts_with(['[', '{'])
    }

    pub fn key(&self) -> &str {
        self.key.as_deref().unwrap_or("")
    }

    /// The items of an array, or else the value itself.
    pub fn fields(&self) -> Result<Vec<Field<'_>>> {
        if !self.is_array() {
            return Ok(vec![field(&self.raw)]);
        }
        let items: Vec<&RawValue> =
            serde_json::from_str(self.raw.get()).map_err(|e| self.invalid(&e))?;
        Ok(items.into_iter().map(field).collect())
    }

    /// The cells of a column, and their keys if it is an object, as pandas writes it.
    fn column(&self) -> Result<(Vec<String>, Vec<Field<'_>>)> {
        if self.is_array() {
            return Ok((Vec::new(), self.fields()?));
        }
        Ok(self.members()?.into_iter().map(|(key, cell)| (key, field(cell))).unzip())
    }

    /// The members of an object, repeated keys included.
    fn members(&self) -> Result<Vec<(String, &RawValue)>> {
        struct Members;
        impl<'de> Visitor<'de> for Members {
            type Value = Vec<(String, &'de RawValue)>;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("an object")
            }

            fn visit_map<A: MapAccess<'de>>(
                self,
                mut map: A,
            ) -> std::result::Result<Self::Value, A::Error> {
                std::iter::from_fn(|| map.next_entry().transpose()).collect()
            }
        }
        serde_json::Deserializer::from_str(self.raw.get())
            .deserialize_map(Members)
            .map_err(|e| self.invalid(&e))
    }

    fn invalid(&self, error: &serde_json::Error) -> ReadError {
        ReadError(format!(
            "the JSON value from line {} is not valid: {error} of it; correct it",
            self.line
        ))
    }
}

fn field(raw: &RawValue) -> Field<'_> {
    let text = raw.get();
    if !text.starts_with('"') {
        return Field::typed(text);
    }
    serde_json::from_str::<String>(text).map_or(Field::new(text), |text| Field::trimmed(&text))
}

pub(super) struct Rows<'a, T> {
    pub collector: Collector<'a, T>,
    pub count: usize,
    /// The column of each key of the first object.
    columns: HashMap<String, usize>,
    late_keys: Vec<String>,
    coordinates: bool,
}

impl<'a, T: Cell> Rows<'a, T> {
    pub fn new(collector: Collector<'a, T>, coordinates: bool) -> Self {
        Self { collector, count: 0, columns: HashMap::new(), late_keys: Vec::new(), coordinates }
    }

    /// Names the columns of the rows to come.
    pub fn header(&mut self, line: usize, names: Vec<Field<'_>>) -> Result<()> {
        self.collector.push(&Record::new(Origin::Json { line, row: self.count + 1 }, names))
    }

    pub fn cells(&mut self, line: usize, cells: Vec<Field<'_>>) -> Result<()> {
        self.count += 1;
        self.collector.push(&Record::new(Origin::Json { line, row: self.count }, cells))
    }

    /// Takes one item of a table. Its key, if it has one, is its label.
    pub fn push(&mut self, value: &Value) -> Result<()> {
        let label = value.key.as_deref().map(Field::trimmed);
        if !value.is_object() {
            let mut cells = value.fields()?;
            // An empty string holds a place in a vector, as a blank line cannot.
            if !value.is_array() && cells[0].text.is_empty() {
                cells[0] = Field::typed("null");
            }
            return self.cells(value.line, label.into_iter().chain(cells).collect());
        }
        let members = value.members()?;
        let has = |role| members.iter().any(|(key, _)| heading::role(key) == Some(role));
        let is_row = self.coordinates
            || !self.columns.is_empty()
            || (self.count == 0 && members.len() < 20 && has(Role::From) && has(Role::To));
        let Some(from) = label.as_ref().filter(|_| !is_row) else {
            return self.keyed(value.line, label, &members);
        };
        if self.count == 0 {
            self.header(value.line, ["from", "to", "distance"].map(Field::new).into())?;
        }
        members.iter().try_for_each(|(to, distance)| {
            self.cells(value.line, vec![from.clone(), Field::trimmed(to), field(distance)])
        })
    }

    /// Puts the members of an object in the columns that the first object set.
    fn keyed(
        &mut self,
        line: usize,
        label: Option<Field<'_>>,
        members: &[(String, &RawValue)],
    ) -> Result<()> {
        if self.columns.is_empty() {
            self.columns = members.iter().map(|(key, _)| key.clone()).zip(0..).collect();
            let keys = members.iter().map(|(key, _)| Field::trimmed(key));
            self.header(line, label.iter().map(|_| Field::new("name")).chain(keys).collect())?;
        }
        let origin = Origin::Json { line, row: self.count + 1 };
        let mut cells = vec![None; self.columns.len()];
        for (key, value) in members {
            let cell = field(value);
            match self.columns.get(key).map(|column| cells.get_mut(*column)) {
                Some(Some(place @ None)) => *place = Some(cell),
                Some(_) => fail!("{origin}: the key {} is given twice; remove one", quote(key)),
                None if cell.class() == Class::Number || heading::role(key).is_some() => {
                    fail!(
                        "{origin}: the key {} is not in the first row; give every row the same keys",
                        quote(key)
                    )
                }
                None if self.late_keys.len() < 10 && !self.late_keys.contains(key) => {
                    self.collector.account.skip(format!("the key {}", quote(key)));
                    self.late_keys.push(key.clone());
                }
                None => {}
            }
        }
        self.cells(
            line,
            label.into_iter().chain(cells.into_iter().map(Option::unwrap_or_default)).collect(),
        )
    }

    /// Takes values that are the columns of a list.
    pub fn push_columns(&mut self, values: &[Value]) -> Result<()> {
        let (keys, columns): (Vec<_>, Vec<_>) =
            values.iter().map(Value::column).collect::<Result<_>>()?;
        let (first, length) = (&values[0], columns[0].len());
        if let Some(k) =
            (0..values.len()).find(|k| columns[*k].len() != length || keys[*k] != keys[0])
        {
            let (key, line) = (quote(values[k].key()), values[k].line);
            fail!(
                "line {line}: {key} and {} have different rows; give them the same",
                quote(first.key())
            );
        }
        self.header(first.line, values.iter().map(|value| Field::trimmed(value.key())).collect())?;
        (0..length).try_for_each(|row| {
            self.cells(first.line, columns.iter().map(|column| column[row].clone()).collect())
        })
    }
}
