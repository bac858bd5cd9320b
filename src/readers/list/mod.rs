//! Reads a list, which has a word or a value to a line. It is the one kind of text that streams.
//!
//! The `splitter` finds where each record ends, by the `layout` of its format. This file makes items
//! of the records, as many at a time as have arrived.

pub(crate) mod assignment;
mod boundary;
pub(crate) mod buffer;
pub(crate) mod cycles;
pub(crate) mod editing;
pub(crate) mod layout;
pub(crate) mod likeness;
pub(crate) mod line;
mod neighbours;
pub(crate) mod nesting;
mod piece;
mod splitter;
mod statement;
#[cfg(test)]
mod tests;
pub(crate) mod wrapping;

use std::io::{self, Read};

use super::item::{Above, Item, List, Marking, Verdict, Word};
use super::requests::comments_for_us;
use super::text::{Text, substituted};
use crate::Format;
use crate::basics::origins::Copied;
use crate::diagnostic::{Code, Diagnostic, Span};
use buffer::{Buffer, Shortage};
use layout::Layout;
use line::{lines, trim};
use neighbours::{Ranges, header_or_identity, is_row, numbers_its_columns};
use piece::Piece;
use splitter::{Memory, Record, Splitter};

/// Some whole records of a list. The spans of the items count from its start.
pub(crate) struct Stretch {
    pub(crate) text: Text,
    pub(crate) items: Vec<Item>,
    pub(crate) line_count: usize,
}

#[derive(Debug)]
pub(crate) struct ListReader {
    layout: Layout,
    /// Whether the source may be waiting for an answer before it sends more.
    is_stream: bool,
    /// Whether the stretch in which a name first comes takes all the rest of the list too.
    pub(crate) gathers_names: bool,
    /// What has arrived of the next stretch, and whether that is all.
    rest: Vec<u8>,
    has_ended: bool,
    memory: Memory,
    previous: Previous,
    has_had_word: bool,
    ranges: Ranges,
}

/// What a record means for the next.
#[derive(Debug, Default)]
struct Previous {
    piece: Piece,
    has_prompt: bool,
    /// Its lines, if the next record may seem to go on with them.
    in_doubt: Vec<u8>,
}

/// How far a stretch must go on, even if that means waiting for the source.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Need {
    Nothing,
    OneRecord,
    OneWord,
    Everything,
}

impl ListReader {
    pub(crate) fn new(layout: Layout, is_stream: bool) -> Self {
        Self {
            layout,
            is_stream,
            gathers_names: false,
            rest: Vec::new(),
            has_ended: false,
            memory: Memory::default(),
            previous: Previous::default(),
            has_had_word: false,
            ranges: Ranges::default(),
        }
    }

    /// The next record of the `source`, with all that follow it as far as they have arrived.
    pub(crate) fn next_stretch(&mut self, source: &mut dyn Read) -> io::Result<Option<Stretch>> {
        let buffer = Buffer::new(std::mem::take(&mut self.rest), source, self.has_ended);
        let Self { layout, is_stream, memory, .. } = *self;
        let mut splitter = Splitter { buffer, layout, is_stream, memory };
        let is_first = !self.has_had_word;
        let mut items = vec![Item::List(List { span: Span::default(), margin: 0 })];
        let mut need = Need::OneRecord;
        let mut end = 0;
        let mut line_count = 0;
        loop {
            splitter.buffer.start_record(end, need != Need::Nothing);
            let record = splitter.record(end);
            let record = match (splitter.buffer.shortage.take(), record) {
                (Some(Shortage::Failed(error)), _) => return Err(error),
                (None, Some(record)) => record,
                // A record that has not all arrived is read again, as the first of the next stretch.
                (Some(Shortage::WouldWait), _) | (None, None) => break,
            };
            need = self.add(record, &splitter.buffer.bytes, need, &mut items);
            self.memory = splitter.memory;
            end = record.piece.span.end;
            line_count += record.piece.line_count;
        }
        let Buffer { mut bytes, has_ended, .. } = splitter.buffer;
        self.rest = bytes.split_off(end);
        self.has_ended = has_ended;
        self.memory.move_to(end);
        let margin = self.memory.margin.unwrap_or(0);
        items[0] = Item::List(List { span: Span::new(0, end), margin });
        let text = Text::from(bytes);
        self.hold_to_neighbours(text.as_str(), &mut items, is_first);
        Ok((end > 0).then_some(Stretch { text, items, line_count }))
    }

    /// Adds the items of a `record` of `bytes`, and says what is left of the `need` for more.
    #[inline]
    fn add(&mut self, record: Record, bytes: &[u8], need: Need, items: &mut Vec<Item>) -> Need {
        let own = &bytes[record.piece.span.range()];
        let mut need = if need == Need::OneRecord { Need::Nothing } else { need };
        if self.has_word(&record.piece, bytes) {
            let word = self.word(record, bytes);
            if self.gathers_names && own.contains(&b'=') {
                need = Need::Everything;
            } else if need != Need::Everything {
                let is_first = !std::mem::replace(&mut self.has_had_word, true);
                let may_be_header = is_first && self.may_be_header(own);
                need = if may_be_header { Need::OneWord } else { Need::Nothing };
            }
            items.push(Item::Word(word));
        }
        let may_have_comment = record.piece.line_count > 1 || record.piece.last_line.has_comment;
        if may_have_comment && add_comments(own, record.piece.span.start, self.layout, items) {
            // A comment on a line of its own is about the next word.
            need =
                need.max(if record.piece.last.is_none() { Need::OneWord } else { Need::Nothing });
        }
        self.previous.piece = record.piece;
        self.previous.has_prompt = !record.piece.last_line.prompt(bytes).is_empty();
        self.previous.in_doubt.clear();
        if record.leaves_doubt {
            self.previous.in_doubt.extend_from_slice(own);
        }
        need
    }

    /// A summary such as `<monoid with 2 generators>`, which answers a prompt, is no value.
    #[inline]
    fn has_word(&self, piece: &Piece, bytes: &[u8]) -> bool {
        let is_summary = || matches!(trim(&bytes[piece.span.range()]), [b'<', .., b'>']);
        let may_be_answer = self.previous.has_prompt && !self.layout.is_in_markdown;
        if may_be_answer && piece.line_count == 1 && is_summary() {
            return false;
        }
        piece.last.is_some() || piece.line_count > 1 || piece.is_tied()
    }

    #[inline]
    fn word(&self, record: Record, bytes: &[u8]) -> Word {
        let Piece { span, last_line, .. } = record.piece;
        let own = &bytes[span.range()];
        let is_plain = last_line.code.start == span.start && !last_line.is_joined;
        let mut word = match is_plain {
            true => Word::plain(span, last_line.code.len(), Marking::List),
            false => word_of_lines(&substituted(own), span.start, self.layout),
        };
        if record.piece.is_cut_short && record.piece.is_open() {
            word.verdict = Verdict::Checked;
        }
        word.above = match self.previous.piece {
            above if above.is_cut_short && above.expects_item() => Above::AwaitsTree,
            above if above.is_cut_short => Above::Unfinished,
            _ if span.start < self.memory.spurned_to => Above::Unfinished,
            _ => Above::Whole,
        };
        if record.wrap.is_some() || !self.previous.in_doubt.is_empty() {
            self.note_wrap(record, own, &mut word);
        }
        word
    }

    /// Gives the `word` of a `record` its fault, if one of its `lines` may go on with the line above.
    #[cold]
    fn note_wrap(&self, record: Record, lines: &[u8], word: &mut Word) {
        // A `;` leaves no doubt of where one of GAP's values ends.
        if self.layout.format == Format::Gap && record.piece.last == Some(b';') {
            return;
        }
        let margin = self.memory.margin.unwrap_or(0);
        let late = wrapping::wrap_between(&self.previous.in_doubt, lines, margin, self.layout);
        if let (Some(wrap), None) = (late.or(record.wrap), &word.fault) {
            let text = substituted(lines);
            *word = word_of_lines(&text, word.span.start, self.layout);
            word.fault = Some(Box::new(wrap.fault(word.code(&text), self.layout.format)));
        }
    }

    fn may_be_header(&self, record: &[u8]) -> bool {
        let text = substituted(record);
        numbers_its_columns(word_of_lines(&text, 0, self.layout).code(&text), self.layout.format)
    }

    /// Gives the words of a stretch the faults that they have because of each other.
    fn hold_to_neighbours(&mut self, text: &str, items: &mut [Item], is_first: bool) {
        let format = self.layout.format;
        if Ranges::may_be_in(text, format) {
            for word in items.iter_mut().filter_map(Item::word_mut) {
                let fault = self.ranges.count(word.code(text), format);
                word.fault = fault.map(Box::new).or(word.fault.take());
            }
        }
        let mut rows = items.iter_mut().filter_map(Item::word_mut);
        let (Some(first), Some(second)) = (rows.next(), rows.next()) else { return };
        if is_first && numbers_its_columns(first.code(text), format) && is_row(second.code(text)) {
            first.fault = Some(Box::new(header_or_identity(first.code(text))));
        }
    }
}

/// The items of a list that lies at `span` in a longer `text`.
pub(super) fn items(text: &str, span: Span, layout: Layout) -> Vec<Item> {
    let rest = text.as_bytes()[span.range()].to_vec();
    let mut reader = ListReader { rest, has_ended: true, ..ListReader::new(layout, false) };
    let stretch = reader.next_stretch(&mut io::empty()).ok().flatten();
    let mut items = stretch.map(|stretch| stretch.items).unwrap_or_default();
    items.iter_mut().for_each(|item| item.shift(span.start));
    items
}

/// Adds the comments for us of a `record` that has this `start`, and says whether there were any.
fn add_comments(record: &[u8], start: usize, layout: Layout, items: &mut Vec<Item>) -> bool {
    let before = items.len();
    for line in lines(record, layout).filter(|line| line.has_comment) {
        let comment = substituted(&record[line.code.end..line.span.end]);
        items.extend(comments_for_us(comment.trim_end(), start + line.code.end));
    }
    items.len() > before
}

/// The word whose lines are all of `text`, which has this `start`. Its code is copied out of them.
pub(crate) fn word_of_lines(text: &str, start: usize, layout: Layout) -> Word {
    let mut code = Copied::default();
    let mut backslash = None;
    let mut ends_joined = false;
    for line in lines(text.as_bytes(), layout) {
        code.push(&text[line.code.range()], line.code);
        ends_joined = line.is_joined;
        if line.is_joined {
            backslash = Some(Span::new(0, 1).shifted(line.code.end));
        } else {
            code.text.push('\n');
        }
    }
    let mut fault = None;
    if let Some(backslash) = backslash {
        if ends_joined || code.text.trim().is_empty() {
            fault = Some(Box::new(dangling_backslash(code.text.len())));
            code.push("\\", backslash);
        }
    }
    let mut word = Word::copied(Span::new(0, text.len()).shifted(start), code, Marking::List);
    word.fault = fault;
    word
}

fn dangling_backslash(offset: usize) -> Diagnostic {
    let message = "this backslash joins its line to nothing";
    let span = Span::new(offset, offset + 1);
    Diagnostic::new(Code::DanglingBackslash, message, span, "no text follows")
        .note("the file may have been cut short")
}
