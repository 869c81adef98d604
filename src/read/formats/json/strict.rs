//! JSON as programs and people write it, made strict enough for `serde_json`.
//!
//! The parsers for JSON5 need the whole text, and round its numbers.

use std::cell::Cell;
use std::io::{self, Read};

use crate::read::bytes::decode::{Chunk, Chunks, line_ends};
use crate::read::error::{ReadError, Result, fail};
use crate::read::limits;

/// The lines that are neither blank, nor comments, nor the fence of a code block.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    let lines = text.split(['\n', '\r']).map(str::trim);
    lines.filter(|line| !line.is_empty() && !line.starts_with("//") && !line.starts_with("```"))
}

pub(crate) fn is_declared(text: &str) -> bool {
    // R prints `[,1]` and `[1,]` as labels, and a CSV file may start with `[km]`.
    let starts_value = |rest: &str| {
        rest.is_empty()
            || ["null", "NaN"].iter().any(|word| rest.starts_with(word))
            || (rest.starts_with(|c: char| c.is_ascii_digit() || "[]{\"-".contains(c))
                && !rest.starts_with("1,]"))
    };
    lines(text).next().is_some_and(|line| {
        line.starts_with('{')
            || line.strip_prefix('[').map(str::trim_start).is_some_and(starts_value)
    })
}

/// Whether the text has one value on each line.
pub(crate) fn is_json_lines(text: &str) -> bool {
    let mut lines = lines(text);
    let is_whole =
        |line: &str| line.matches(['[', '{']).count() == line.matches([']', '}']).count();
    lines.next().is_some_and(is_whole)
        && lines.next().is_some_and(|line| line.starts_with(['[', '{']))
}

/// The text with Python's `NaN` and `Infinity` made strings, and with comments
/// and trailing commas blanked. Nothing moves, so places in errors stay true.
pub(crate) struct Strict<'a> {
    chunks: Chunks<'a>,
    text: io::Cursor<Vec<u8>>,
    depth: usize,
    in_string: bool,
    /// Why the text ended early.
    failure: Option<ReadError>,
}

impl<'a> Strict<'a> {
    pub fn new(chunks: Chunks<'a>) -> Self {
        Self { chunks, text: io::Cursor::default(), depth: 0, in_string: false, failure: None }
    }

    pub fn finish(self) -> Result<Chunks<'a>> {
        self.failure.map_or(Ok(self.chunks), Err)
    }

    fn load(&mut self, chunk: Chunk) -> Result<()> {
        const WORDS: [(&[u8], &[u8]); 3] =
            [(b"NaN", b"\"-\""), (b"Infinity", b"\"inf\"   "), (b"-Infinity", b"\"-inf\"   ")];
        let (mut text, mut at, mut comma) = (chunk.text.into_bytes(), 0, None);
        while let Some(&byte) = text.get(at) {
            let rest = &mut text[at..];
            match byte {
                b'\\' if self.in_string => at += 1,
                b'"' => self.in_string = !self.in_string,
                _ if self.in_string => {}
                b'\r' if !rest.starts_with(b"\r\n") => rest[0] = b'\n',
                b'/' | b'`' if rest.starts_with(b"//") || rest.starts_with(b"```") => {
                    rest.iter_mut()
                        .take_while(|byte| !b"\r\n".contains(byte))
                        .for_each(|byte| *byte = b' ');
                    continue;
                }
                b'N' | b'I' | b'-' => {
                    if let Some((_, strict)) = WORDS.iter().find(|(word, _)| rest.starts_with(word))
                    {
                        rest[..strict.len()].copy_from_slice(strict);
                        continue;
                    }
                }
                b'[' | b'{' if self.depth == limits::JSON_DEPTH => fail!(
                    "line {}: the JSON is nested past the limit of {} levels; save the table alone",
                    chunk.line + line_ends(&text[..at]),
                    limits::JSON_DEPTH
                ),
                b'[' | b'{' => self.depth += 1,
                b']' | b'}' => {
                    self.depth = self.depth.saturating_sub(1);
                    comma.into_iter().for_each(|place: usize| text[place] = b' ');
                }
                _ => {}
            }
            if !byte.is_ascii_whitespace() {
                comma = (byte == b',' && !self.in_string).then_some(at);
            }
            at += 1;
        }
        self.text = io::Cursor::new(text);
        Ok(())
    }
}

impl Read for Strict<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.text.position() == self.text.get_ref().len() as u64 && self.failure.is_none() {
            let Some(next) = self.chunks.next().transpose() else { break };
            self.failure = next.and_then(|chunk| self.load(chunk)).err();
        }
        self.text.read(buffer)
    }
}

/// Keeps `line` at the line of the last byte that was read.
pub(crate) struct Counted<'a, R> {
    bytes: io::Bytes<io::BufReader<R>>,
    line: &'a Cell<usize>,
    after_line_end: bool,
}

impl<'a, R: Read> Counted<'a, R> {
    pub fn new(reader: R, line: &'a Cell<usize>) -> Self {
        Self { bytes: io::BufReader::new(reader).bytes(), line, after_line_end: false }
    }
}

impl<R: Read> Read for Counted<'_, R> {
    #[inline]
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Some(first) = buffer.first_mut() else { return Ok(0) };
        let Some(byte) = self.bytes.next().transpose()? else { return Ok(0) };
        self.line.set(self.line.get() + usize::from(self.after_line_end));
        (*first, self.after_line_end) = (byte, byte == b'\n');
        Ok(1)
    }
}
