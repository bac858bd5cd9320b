//! Finds where one record of a list ends.
//!
//! Nothing is parsed, so a faulty word ends too, and does not hide the words below it. Three rules
//! are applied in turn. Each looks ahead as far as it must, and none holds a line back.
//!
//! 1. A value runs on while a bracket is open, unless the next line can only start another, as a
//!    name does. This gives a [`Piece`].
//! 2. In a program, a `;` makes one record of the pieces of its statement.
//! 3. Lines that may be one permutation, which GAP has wrapped, make one record.
//!
//! ```text
//! a = ([1,2],    a bracket is open, so the piece runs on
//!      3)        it is whole: the first record
//! (4,5           a bracket is open
//! b = (6,7)      a name cuts `(4,5` short, as the second record; this is the third
//! ```

use super::boundary::{has_fresh_prompt, is_named, runs_on, starts_anew};
use super::buffer::Buffer;
use super::layout::{Ending, Layout};
use super::line::{Line, indentation, lines};
use super::piece::Piece;
use super::statement::{Statement, code_of, is_surely_complete};
use super::wrapping::{ANY_SCREEN, WholeWord, Wrap, may_be_continued, may_continue};
use crate::Format;

/// What the records so far have shown of their list.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Memory {
    /// How far its first word is indented.
    pub(super) margin: Option<usize>,
    /// The widest line of a permutation that GAP has printed in it.
    widest: usize,
    /// What the last [`Statement`] has left for the next.
    has_value_a_line: bool,
    /// The lines before this offset have been searched for a `;`. No line is searched twice.
    searched_to: usize,
    /// The lines before this offset lie below an unclosed word, and were nearly taken for its rest.
    pub(super) spurned_to: usize,
}

impl Memory {
    /// Counts its offsets from a new `start` of the buffer.
    pub(super) fn move_to(&mut self, start: usize) {
        self.searched_to = self.searched_to.saturating_sub(start);
        self.spurned_to = self.spurned_to.saturating_sub(start);
    }
}

/// The lines of one value, or else a blank line or a comment.
#[derive(Clone, Copy, Debug)]
pub(super) struct Record {
    pub(super) piece: Piece,
    /// Its first line that may, or may not, go on with the one above.
    pub(super) wrap: Option<Wrap>,
    /// The next record must be asked whether it seems to be the rest of this one.
    pub(super) leaves_doubt: bool,
}

pub(super) struct Splitter<'a> {
    pub(super) buffer: Buffer<'a>,
    pub(super) layout: Layout,
    /// Whether the source may be waiting for an answer before it sends more.
    pub(super) is_stream: bool,
    pub(super) memory: Memory,
}

impl Splitter<'_> {
    /// The record that starts at this offset of the buffer.
    #[inline]
    pub(super) fn record(&mut self, start: usize) -> Option<Record> {
        let first = self.line_below(Line::before(start))?;
        if first.last.is_some() && self.memory.margin.is_none() {
            self.memory.margin = Some(self.indentation(&first));
        }
        let mut record = Record { piece: first, wrap: None, leaves_doubt: false };
        self.finish_value(&mut record.piece);
        if self.layout.rules.ending == Ending::Semicolon {
            self.finish_statement(&mut record.piece);
        }
        if may_be_continued(&record.piece, &self.buffer.bytes, self.layout) {
            self.take_wrapped_lines(&mut record);
        }
        Some(record)
    }

    #[inline]
    fn line_below(&mut self, above: Line) -> Option<Piece> {
        let line = self.buffer.line_below(above, self.layout)?;
        Some(Piece::of(line, &self.buffer.bytes, self.layout))
    }

    fn bytes(&self, piece: &Piece) -> &[u8] {
        &self.buffer.bytes[piece.span.range()]
    }

    /// The code of the first line of a piece.
    fn first_code(&self, piece: &Piece) -> &[u8] {
        let bytes = self.bytes(piece);
        lines(bytes, self.layout).next().map_or(bytes, |line| &bytes[line.code.range()])
    }

    fn indentation(&self, piece: &Piece) -> usize {
        indentation(self.first_code(piece))
    }

    /// Rule 1: adds lines to `piece` until it is whole or is cut short.
    #[inline]
    fn run_on(&mut self, piece: &mut Piece) {
        while piece.is_tied() || runs_on(piece, &self.buffer.bytes, self.layout) {
            let Some(next) = self.line_below(piece.last_line) else { return };
            if !piece.is_tied() && starts_anew(piece, &next, &self.buffer.bytes, self.layout) {
                piece.is_cut_short = true;
                return;
            }
            piece.append(next);
        }
    }

    /// Rule 1, with allowance for a word that was cut short only because it has lost a comma.
    #[inline]
    fn finish_value(&mut self, piece: &mut Piece) {
        self.run_on(piece);
        let may_lose_comma = self.layout.format == Format::Acn && !self.layout.paragraphs;
        while may_lose_comma && piece.is_cut_short && self.take_rest_of_word(piece) {
            piece.is_cut_short = false;
            self.run_on(piece);
        }
    }

    /// Adds to an unclosed `word` the trees below it, if they lead to a line that is no word by itself.
    ///
    /// ```text
    /// ([1,2]      cut short, since no tree can follow a `]`
    ///  [3,4]      whole, but indented
    ///  [5,6])     closes more than it opens, so all three lines are one word
    /// ```
    fn take_rest_of_word(&mut self, word: &mut Piece) -> bool {
        let margin = self.indentation(word);
        let mut longer = *word;
        let mut looked_to = 0;
        while let Some(mut below) = self.line_below(longer.last_line) {
            looked_to = below.span.end;
            let code = self.first_code(&below);
            let is_indented = indentation(code) > margin && !is_named(code);
            let is_next_tree =
                longer.span == word.span && code.trim_ascii_start().starts_with(b"[");
            if !is_indented && !is_next_tree {
                break;
            }
            self.run_on(&mut below);
            longer.append(below);
            if below.is_fragment() {
                *word = longer;
                return true;
            }
            if below.is_cut_short || !is_indented {
                break;
            }
        }
        self.memory.spurned_to = looked_to;
        false
    }

    /// Rule 2: looks ahead as far as the statement of `piece` may go, and adds the lines up to the last
    /// `;` there. With no `;`, each piece is a value of its own.
    fn finish_statement(&mut self, piece: &mut Piece) {
        if piece.span.start < self.memory.searched_to || is_surely_complete(self.bytes(piece)) {
            return;
        }
        let mut statement = Statement::new(self.memory.has_value_a_line);
        let mut longer = *piece;
        let mut code = code_of(self.bytes(piece), self.layout);
        loop {
            statement.add(&code, self.layout.format);
            if code.contains(&b';') {
                *piece = longer;
            }
            if statement.is_complete() {
                break;
            }
            let Some(below) = self.piece_below(&longer) else { break };
            code = code_of(self.bytes(&below), self.layout);
            if !statement.takes(&code, below.ends_blank) {
                break;
            }
            longer.append(below);
        }
        self.memory.has_value_a_line = statement.has_value_a_line;
        self.memory.searched_to = longer.span.end;
    }

    /// The piece that follows the one `above`, unless a prompt starts a new statement with it.
    fn piece_below(&mut self, above: &Piece) -> Option<Piece> {
        let mut below = self.line_below(above.last_line)?;
        if has_fresh_prompt(&below, &self.buffer.bytes) {
            return None;
        }
        self.run_on(&mut below);
        Some(below)
    }

    /// Rule 3: adds to a `record` that is whole the lines that may still be more of it.
    fn take_wrapped_lines(&mut self, record: &mut Record) {
        let is_gap = self.layout.format == Format::Gap;
        let mut word = WholeWord::new(self.memory.margin.unwrap_or(0), self.layout);
        while may_be_continued(&record.piece, &self.buffer.bytes, self.layout) {
            // A word that comes down a pipe is answered at once. GAP's values wait.
            if self.is_stream && !is_gap && record.piece.span.end == self.buffer.bytes.len() {
                record.leaves_doubt = true;
                return;
            }
            if is_gap && record.piece.widest > self.memory.widest {
                word.read(self.bytes(&record.piece));
                self.memory.widest = self.memory.widest.max(word.screen());
            }
            let Some(next) = self.buffer.line_below(record.piece.last_line, self.layout) else {
                return;
            };
            let bytes = &self.buffer.bytes;
            let code = &bytes[next.code.range()];
            if !may_continue(&bytes[record.piece.last_line.code.range()], code) {
                return;
            }
            word.read(self.bytes(&record.piece));
            let Some(doubt) = word.doubt_about(code, ANY_SCREEN) else { return };
            // On a screen as wide as earlier lines show, GAP would not have broken it here.
            if is_gap && word.doubt_about(code, self.memory.widest) != Some(doubt) {
                record.leaves_doubt = true;
                return;
            }
            record.wrap.get_or_insert(Wrap { doubt, is_joined: true });
            record.piece.append(Piece::of(next, bytes, self.layout));
            self.finish_value(&mut record.piece);
        }
    }
}
