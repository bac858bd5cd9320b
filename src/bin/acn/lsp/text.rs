//! A document's text, between byte offsets and the protocol's positions.

use attractor_cycle::diagnostic::{Positions, Span, Unit};
use ropey::Rope;

use super::protocol::{Position, Range, TextDocumentContentChangeEvent, TextEdit};

/// Offsets are the library's: they count from after a byte-order mark, which positions do count.
pub struct Text {
    whole: Positions<String>,
    /// What a position's column counts.
    unit: Unit,
}

impl Text {
    pub fn new(whole: String, unit: Unit) -> Self {
        Self { whole: Positions::new(whole, unit), unit }
    }

    pub fn as_str(&self) -> &str {
        let whole = self.whole.text();
        whole.strip_prefix('\u{feff}').unwrap_or(whole)
    }

    fn mark(&self) -> usize {
        self.whole.text().len() - self.as_str().len()
    }

    /// Makes the `changes` in turn. Each is placed in the text that the last has left, so they are
    /// made in a rope, and the text is indexed once.
    pub fn change(&mut self, changes: &[TextDocumentContentChangeEvent]) {
        let mut rope = Rope::from_str(self.whole.text());
        for change in changes {
            let [a, b] = change.range.map_or([0, rope.len_chars()], |range| {
                [range.start, range.end].map(|at| self.chars_before(at, &rope))
            });
            rope.remove(a.min(b)..a.max(b));
            rope.insert(a.min(b), &change.text);
        }
        *self = Self::new(rope.into(), self.unit);
    }

    /// How many characters of `rope` lie before a position, as [`Positions::offset`] places it.
    fn chars_before(&self, position: Position, rope: &Rope) -> usize {
        let Some(line) = rope.get_line(position.line as usize) else { return rope.len_chars() };
        let ending = line.chars_at(line.len_chars()).reversed().take_while(|c| "\n\r".contains(*c));
        let line = line.slice(..line.len_chars() - ending.count());
        let column = position.character as usize;
        let within = match self.unit {
            Unit::Byte => line.byte_to_char(column.min(line.len_bytes())),
            Unit::Utf16 => line.utf16_cu_to_char(column.min(line.len_utf16_cu())),
            _ => column.min(line.len_chars()),
        };
        rope.line_to_char(position.line as usize) + within
    }

    pub fn offset(&self, Position { line, character }: Position) -> usize {
        self.whole.offset(line as usize, character as usize).saturating_sub(self.mark())
    }

    fn position(&self, offset: usize) -> Position {
        let (line, column) = self.whole.line_and_column(offset + self.mark());
        Position { line: line as u32, character: column as u32 }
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
