//! Takes a record's code out of its comments, prompts and typesetting, and finds the way back.
//!
//! The code is copied in stretches, and each remembers where it came from. The record
//! `(1, # one⏎2)` has the code `(1, ⏎2)⏎`, in two stretches. So a fault at the `2`, offset 5 in the
//! code, is shown at offset 10 in the record.

use std::borrow::Cow;

use super::line::lines;
use crate::Format;
use crate::diagnostic::Span;
use crate::embedded::typesetting::{Dialect, Item, items};
use crate::tex::Room;

/// A run of code that is contiguous in the file, or one symbol with the markup that spells it.
#[derive(Clone, Copy, Debug)]
struct Stretch {
    in_code: Span,
    in_record: Span,
}

impl Stretch {
    /// Where an offset of the code lies in the record. Any beyond this stretch lies at its end.
    fn place(&self, offset: usize) -> usize {
        if offset >= self.in_code.end {
            return self.in_record.end;
        }
        self.in_record.start + offset.saturating_sub(self.in_code.start)
    }
}

/// Where the stretches of a record's code came from, in order.
#[derive(Clone, Debug, Default)]
pub(super) struct Origins(Vec<Stretch>);

impl Origins {
    /// Where a span of the code lies in the record. On the border of two stretches, its start
    /// belongs to the later and its end to the earlier, so it takes in nothing that lies between.
    pub(super) fn locate(&self, span: Span) -> Span {
        let start = self.place(span.start, |stretch| stretch.in_code.start <= span.start);
        let end = self.place(span.end, |stretch| stretch.in_code.start < span.end);
        Span::new(start.min(end), end)
    }

    /// Places `offset` by the last stretch that `has_begun`, or else by the first.
    fn place(&self, offset: usize, has_begun: impl FnMut(&Stretch) -> bool) -> usize {
        let index = self.0.partition_point(has_begun).saturating_sub(1);
        self.0.get(index).map_or(0, |stretch| stretch.place(offset))
    }

    /// Adds to `code` the `text` that stands for the bytes `in_record`.
    fn copy(&mut self, text: &str, in_record: Span, code: &mut String) {
        debug_assert!(self.0.last().is_none_or(|last| last.in_record.end <= in_record.start));
        let start = code.len();
        code.push_str(text);
        self.0.push(Stretch { in_code: Span::new(start, code.len()), in_record });
    }
}

pub(super) struct Extract<'a> {
    pub(super) code: Cow<'a, str>,
    pub(super) origins: Origins,
    /// Where the record has a backslash that joins nothing.
    pub(super) dangling: Option<usize>,
}

impl<'a> Extract<'a> {
    /// Code that is simply the start of its record, and needs no way back.
    #[inline]
    pub(super) fn verbatim(code: &'a str) -> Self {
        Self { code: Cow::Borrowed(code), origins: Origins::default(), dangling: None }
    }

    /// The code of whole lines.
    pub(super) fn of_lines(text: &str, format: Format) -> Self {
        let mut code = String::new();
        let mut origins = Origins::default();
        let mut backslash = None;
        let mut ends_joined = false;
        for (start, line) in lines(text.as_bytes(), format) {
            let in_record = line.code(start);
            if !in_record.is_empty() {
                origins.copy(&text[in_record.range()], in_record, &mut code);
            }
            ends_joined = line.joined;
            if line.joined {
                backslash = Some(in_record.end);
            } else {
                code.push('\n');
            }
        }
        let joins_nothing = ends_joined || code.trim().is_empty();
        let dangling = if joins_nothing { backslash } else { None };
        Self { code: code.into(), origins, dangling }
    }

    /// The code of a word in a document.
    pub(super) fn of_typeset(text: &str, dialect: Dialect) -> Self {
        let mut code = String::new();
        let mut origins = Origins::default();
        for placed in items(text, dialect) {
            let plain = match placed.item {
                Item::Symbol(symbol) => symbol.text(),
                Item::Digits | Item::Other => placed.text,
                Item::Space(Room::Thin | Room::Wide) => " ",
                Item::LineBreak => "\n",
                Item::Space(Room::None) | Item::Styling(_) | Item::Comment => continue,
            };
            origins.copy(plain, placed.span, &mut code);
        }
        Self { code: code.into(), origins, dangling: None }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_span_of_the_code_is_found_past_a_comment() {
        let extract = Extract::of_lines("(1, # one\n2)", Format::Acn);
        assert_eq!(extract.code, "(1, \n2)\n");
        assert_eq!(extract.origins.locate(Span::new(5, 6)), Span::new(10, 11));
    }

    #[test]
    fn a_span_that_ends_at_a_join_leaves_the_backslash_out() {
        let extract = Extract::of_lines("(1\\\n2)", Format::Acn);
        assert_eq!(extract.origins.locate(Span::new(1, 2)), Span::new(1, 2));
        assert_eq!(extract.origins.locate(Span::new(2, 3)), Span::new(4, 5));
        assert_eq!(extract.dangling, None);
        assert_eq!(Extract::of_lines("(1\\\n", Format::Acn).dangling, Some(2));
    }
}
