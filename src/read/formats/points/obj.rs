//! Wavefront's OBJ: the statements `v x y z`, which a weight or a colour may follow.
//!
//! `tobj` builds meshes for drawing. It gives a vertex once for each mesh or normal that uses it,
//! and not at all if no face does, so the statements are read here.

use std::collections::BTreeMap;

use crate::read::bytes::decode::Lines;
use crate::read::cells::number::is_number;
use crate::read::cells::record::most;
use crate::read::cells::value::Cell;
use crate::read::error::{Result, counted, fail, quote};
use crate::read::formats::points::cloud::Cloud;
use crate::read::options::ReadOptions;
use crate::read::summary::Loaded;

pub(crate) fn is_declared(opening: &[&str]) -> bool {
    const COMMON: [&str; 12] =
        ["v", "vt", "vn", "vp", "f", "l", "p", "g", "o", "s", "mtllib", "usemtl"];
    let is_vertex = |line: &&&str| {
        let mut words = line.split_whitespace();
        let numbers = if line.starts_with("vt") { 2 } else { 3 };
        words.next().is_some_and(|key| COMMON[..3].contains(&key))
            && words.take(numbers).filter(|word| is_number(word)).count() == numbers
    };
    let is_common =
        |line: &&str| line.split_whitespace().next().is_some_and(|key| COMMON.contains(&key));
    // A table with a point called `v` has it on one row only.
    opening.iter().filter(is_vertex).count() > 3 && most(opening, is_common)
}

pub(crate) fn read<T: Cell>(mut lines: Lines<'_>, options: &ReadOptions) -> Result<Loaded<T>> {
    /// The specification has fewer kinds of statement than this.
    const KINDS: usize = 50;
    let mut cloud = Cloud::new("OBJ", options)?;
    let (mut others, mut statement) = (BTreeMap::<String, usize>::new(), String::new());
    while let Some((origin, line)) = lines.next()? {
        statement.extend([line.trim_end_matches('\\'), " "]);
        if line.ends_with('\\') {
            continue;
        }
        let words: Vec<_> = statement.split_whitespace().collect();
        match words[0] {
            "v" => cloud.push_words(origin, &words, [1, 2, 3])?,
            key if key.starts_with(char::is_alphabetic) && others.len() < KINDS => {
                *others.entry(key.into()).or_default() += 1;
            }
            key => {
                fail!("{origin}: {} is not a statement of OBJ; correct or remove it", quote(key))
            }
        }
        statement.clear();
    }
    if !statement.is_empty() {
        fail!("the OBJ file ends with `\\`, in the middle of a statement; save it again");
    }
    for (key, count) in others {
        cloud.account.skip(format!("{} of {}", counted(count, "line"), quote(&key)));
    }
    cloud.finish()
}
