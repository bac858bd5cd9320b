//! A document's text, between byte offsets and the protocol's positions.

use attractor_cycle::diagnostic::Span;

use super::protocol::{Position, Range, TextEdit};

/// What a position's column counts, the cheapest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Encoding {
    Utf8,
    Utf16,
    Utf32,
}

impl Encoding {
    pub const ALL: [Self; 3] = [Self::Utf8, Self::Utf16, Self::Utf32];

    pub fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "utf-8",
            Self::Utf16 => "utf-16",
            Self::Utf32 => "utf-32",
        }
    }

    fn units(self, c: char) -> usize {
        match self {
            Self::Utf8 => c.len_utf8(),
            Self::Utf16 => c.len_utf16(),
            Self::Utf32 => 1,
        }
    }
}

/// Offsets are the library's: they count from after a byte-order mark, which positions do count.
pub struct Text {
    whole: String,
    /// Where each line starts in `whole`.
    starts: Vec<usize>,
    encoding: Encoding,
    is_ascii: bool,
}

impl Text {
    pub fn new(whole: String, encoding: Encoding) -> Self {
        let ends = memchr::memchr2_iter(b'\n', b'\r', whole.as_bytes());
        let starts = [0]
            .into_iter()
            .chain(ends.filter(|&at| !whole[at..].starts_with("\r\n")).map(|at| at + 1));
        Self { starts: starts.collect(), encoding, is_ascii: whole.is_ascii(), whole }
    }

    pub fn as_str(&self) -> &str {
        self.whole.strip_prefix('\u{feff}').unwrap_or(&self.whole)
    }

    fn mark(&self) -> usize {
        self.whole.len() - self.as_str().len()
    }

    /// Replaces a range, or all of it.
    pub fn replace(&mut self, range: Option<Range>, new: &str) {
        let [a, b] = range.map_or([0, self.whole.len()], |range| {
            [range.start, range.end].map(|at| self.index(at))
        });
        self.whole.replace_range(a.min(b)..a.max(b), new);
        *self = Self::new(std::mem::take(&mut self.whole), self.encoding);
    }

    /// A position past the end of its line or of the text counts as that end.
    fn index(&self, Position { line, character }: Position) -> usize {
        let Some(&start) = self.starts.get(line as usize) else { return self.whole.len() };
        let end = self.starts.get(line as usize + 1).copied().unwrap_or(self.whole.len());
        let line = self.whole[start..end].trim_end_matches(['\n', '\r']);
        if self.is_ascii {
            return start + line.len().min(character as usize);
        }
        let mut units = 0;
        let within = line.char_indices().find(|&(_, c)| {
            units += self.encoding.units(c);
            units > character as usize
        });
        start + within.map_or(line.len(), |(at, _)| at)
    }

    pub fn offset(&self, position: Position) -> usize {
        self.index(position).saturating_sub(self.mark())
    }

    fn position(&self, offset: usize) -> Position {
        let index = offset + self.mark();
        let line = self.starts.partition_point(|&start| start <= index) - 1;
        let before = self.whole.get(self.starts[line]..index).unwrap_or_default();
        let units = if self.is_ascii {
            before.len()
        } else {
            before.chars().map(|c| self.encoding.units(c)).sum()
        };
        Position { line: line as u32, character: units as u32 }
    }

    pub fn range(&self, span: Span) -> Range {
        Range { start: self.position(span.start), end: self.position(span.end) }
    }

    /// The least edit that makes `span` into `new`, if they differ.
    pub fn edit(&self, span: Span, new: &str) -> Option<TextEdit> {
        let old = &self.as_str()[span.range()];
        if old == new {
            return None;
        }
        let head = common_head(old, new);
        let tail = common_tail(&old[head..], &new[head..]);
        let range = self.range(Span::new(span.start + head, span.end - tail));
        Some(TextEdit { range, new_text: new[head..new.len() - tail].to_owned() })
    }
}

/// The bytes that two texts start with. No position lies within a CR LF, so it stops before a CR.
fn common_head(old: &str, new: &str) -> usize {
    let same = old.chars().zip(new.chars()).take_while(|&(a, b)| a == b && a != '\r');
    same.map(|(c, _)| c.len_utf8()).sum()
}

/// The bytes that two texts end with, but for the LF of a CR LF whose CR is not among them.
fn common_tail(old: &str, new: &str) -> usize {
    let same = old.chars().rev().zip(new.chars().rev()).take_while(|(a, b)| a == b);
    let length: usize = same.map(|(c, _)| c.len_utf8()).sum();
    let (before, tail) = old.split_at(old.len() - length);
    if before.ends_with('\r') && tail.starts_with('\n') { length - 1 } else { length }
}
