//! Decides, line by line, where one record ends and the next begins.
//!
//! Lines are added to a [`OpenRecord`] until it is whole, or until one comes that can only start another
//! record. `boundary` judges both, by the rules of the format. Nothing is parsed, so a faulty word
//! ends too, and does not hide the words below it:
//!
//! ```text
//! a = ([1,2],    a bracket is open, so the draft runs on
//!      3)        it is whole: the first record
//! (4,5           a bracket is open
//! b = (6,7)      a name cuts `(4,5` short, as the second record; this is the third
//! ```
//!
//! Sometimes only a later line shows where a record ended. Three parts remember enough for that:
//!
//! - [`Unclosed`] holds back a word that was cut short, in case it only lost a comma.
//! - [`Statements`] holds back the records of a program, in case a `;` makes them one statement.
//! - [`Wrapping`] knows the last permutation, in case GAP broke it between two cycles.

mod boundary;
pub(crate) mod bounds;
pub(crate) mod cycles;
mod draft;
mod nesting;
mod statements;
#[cfg(test)]
mod tests;
mod unclosed;
pub(crate) mod wrapping;

use std::collections::HashMap;
use std::num::NonZeroUsize;

use super::line::{Line, indentation, is_in, lines};
use crate::Format;
use crate::formats::rules::{Ending, WrappedCycles};
use crate::syntax::symbols::CLOSERS;
pub(crate) use boundary::Layout;
use boundary::name_of;
use bounds::{Bounds, Placement};
use draft::{Incoming, OpenRecord};
use statements::Statements;
use unclosed::Unclosed;
use wrapping::{Doubt, Wrap, Wrapping};

#[derive(Debug)]
pub(crate) struct Splitter {
    pub(crate) layout: Layout,
    /// The line of each name so far, if names must be unique.
    pub(crate) names: Option<HashMap<String, usize>>,
    draft: OpenRecord,
    /// The last line had a prompt.
    after_prompt: bool,
    statements: Statements,
    unclosed: Unclosed,
    wrapping: Wrapping,
}

impl Splitter {
    pub(crate) fn new(layout: Layout) -> Self {
        Self {
            layout,
            names: None,
            draft: OpenRecord::at(0, 1),
            after_prompt: false,
            statements: Statements::default(),
            unclosed: Unclosed::default(),
            wrapping: Wrapping::default(),
        }
    }

    /// The records of a list that lies in `buffer` from `start` on, where it begins on this `line`.
    pub(crate) fn split(
        &self,
        buffer: &[u8],
        start: usize,
        line: usize,
        records: &mut Vec<Bounds>,
    ) {
        let mut fresh = Self::new(self.layout);
        fresh.draft = OpenRecord::at(start, line);
        if self.names.is_some() {
            fresh.names = Some(HashMap::new());
        }
        for (_, line) in lines(&buffer[start..], self.layout.format) {
            fresh.feed(buffer, line, records);
        }
        fresh.finish(buffer, records);
    }

    /// The offset of the first byte that has not been passed on in a record.
    pub(crate) fn pending_start(&self) -> usize {
        let held = self.statements.held.first().or(self.unclosed.held.first());
        held.unwrap_or(&self.draft.bounds).start
    }

    /// The offset at which the next line starts.
    pub(crate) fn next_start(&self) -> usize {
        self.draft.bounds.end
    }

    /// Whether the next line starts inside a comment.
    pub(crate) fn is_in_comment(&self) -> bool {
        self.draft.in_comment
    }

    /// Adjusts to a buffer that has lost all before [`Self::pending_start`].
    pub(crate) fn rebase(&mut self) {
        let cut = self.pending_start();
        let held = self.statements.held.iter_mut().chain(&mut self.unclosed.held);
        for bounds in held.chain([&mut self.draft.bounds]) {
            bounds.start -= cut;
            bounds.end -= cut;
        }
    }

    /// Takes the next line, which starts in `buffer` where the last one ended. Adds to `records`
    /// those that it shows to be complete.
    #[inline]
    pub(crate) fn feed(&mut self, buffer: &[u8], line: Line, records: &mut Vec<Bounds>) {
        debug_assert!(self.next_start() + line.length <= buffer.len());
        let bytes = &buffer[self.next_start()..];
        let code = line.bare_code(bytes, self.layout.format);
        let incoming = Incoming::new(bytes, line, &code, self.layout.rules());
        let doubt = self.doubt_about(&incoming);
        if self.ends_before(&incoming, doubt) {
            if self.draft.awaits_wrap {
                self.close_whole(buffer, records);
            } else {
                self.cut_short(buffer, records);
            }
        }
        if self.draft.is_empty() && self.unclosed.is_holding() {
            self.start_below_unclosed(&incoming, records);
        }
        self.note_doubt(&incoming, doubt);
        self.append(&incoming);
        // What can be no word by itself is the rest of the word that was held back.
        if self.unclosed.is_holding() && self.draft.is_fragment() {
            self.unclosed.resume(&mut self.draft);
        }
        // A backslash or an open comment ties the next line to the draft.
        if self.draft.is_tied() || self.layout.runs_on(&self.draft, incoming.code) {
            return;
        }
        self.watch_for_wrap(buffer, &incoming);
        if !self.draft.awaits_wrap {
            self.close_whole(buffer, records);
        }
    }

    /// Passes on all that is left, at the end of the file.
    pub(crate) fn finish(&mut self, buffer: &[u8], records: &mut Vec<Bounds>) {
        if !self.draft.is_empty() {
            self.close(buffer, records);
        }
        self.statements.release(records);
        self.unclosed.release(records);
    }

    /// Passes on a whole word without waiting to see if the next line goes on with it. GAP's values wait.
    pub(crate) fn stop_waiting(&mut self, buffer: &[u8], records: &mut Vec<Bounds>) {
        if self.draft.awaits_wrap && self.refuses_wraps() {
            self.close_whole(buffer, records);
        }
    }

    /// Whether, in a list of words with this `margin`, the first line of `below` would seem to go on with
    /// the lines `above`.
    pub(crate) fn would_doubt(margin: usize, above: &[u8], below: &[u8]) -> bool {
        let mut splitter = Self::new(Layout { format: Format::Acn, paragraphs: false });
        splitter.wrapping = Wrapping::with_margin(margin);
        for (_, line) in lines(above, Format::Acn) {
            splitter.feed(above, line, &mut Vec::new());
        }
        let Some((_, line)) = lines(below, Format::Acn).next() else { return false };
        let code = line.bare_code(below, Format::Acn);
        splitter.doubt_about(&Incoming::new(below, line, &code, Format::Acn.lines())).is_some()
    }

    fn refuses_wraps(&self) -> bool {
        self.layout.rules().wrapped_cycles == WrappedCycles::Refused
    }

    /// Why this line may be the rest of a word that seemed whole, if it may.
    #[inline]
    fn doubt_about(&mut self, incoming: &Incoming<'_>) -> Option<Doubt> {
        let follows_whole_word = self.draft.is_empty() || self.draft.awaits_wrap;
        if follows_whole_word { self.wrapping.goes_on(incoming.untrimmed) } else { None }
    }

    /// Whether the draft must end before this line.
    #[inline]
    fn ends_before(&self, incoming: &Incoming<'_>, doubt: Option<Doubt>) -> bool {
        let is_joined = match doubt {
            Some(Doubt::Wrapped | Doubt::Indented) => true,
            // In a list of words, all lines in doubt make one faulty record.
            Some(Doubt::WrappedNarrower) => self.refuses_wraps(),
            None => false,
        };
        if self.draft.is_empty() || self.draft.is_tied() || is_joined {
            return false;
        }
        self.draft.awaits_wrap
            || incoming.has_fresh_prompt()
            || self.layout.starts_anew(&self.draft, incoming)
    }

    /// Ends the draft, because of how the next line starts.
    fn cut_short(&mut self, buffer: &[u8], records: &mut Vec<Bounds>) {
        let nesting = self.draft.nesting;
        let margin = indentation(self.draft.bytes(buffer));
        let expected_item = self.draft.expects_item();
        self.unclosed.release(records);
        self.close(buffer, records);
        let may_resume = self.layout.rules().allows_for_lost_comma && !self.layout.paragraphs;
        if may_resume && nesting.depth() > 0 {
            self.unclosed.hold(records, nesting, margin);
        }
        self.draft.bounds.cuts_short = true;
        self.draft.bounds.is_awaited = expected_item;
    }

    /// Starts a record below an unclosed word, and gives that word up unless this may be part of it.
    fn start_below_unclosed(&mut self, incoming: &Incoming<'_>, records: &mut Vec<Bounds>) {
        let is_next_tree = self.draft.bounds.cuts_short && incoming.code.starts_with(b"[");
        let is_set_in =
            self.unclosed.covers(incoming.indentation()) && name_of(incoming.code).is_none();
        self.draft.bounds.cuts_short = true;
        if !is_next_tree && !is_set_in {
            self.unclosed.release(records);
        }
    }

    /// Keeps a record's first doubt for its message. A record that starts with none is a new word.
    #[inline]
    fn note_doubt(&mut self, incoming: &Incoming<'_>, doubt: Option<Doubt>) {
        if let Some(doubt) = doubt {
            let bounds = &mut self.draft.bounds;
            let line_start = bounds.end - bounds.start;
            let offset = line_start + incoming.line.code_start + incoming.indentation();
            bounds.wrap.get_or_insert(Wrap { offset, doubt });
        } else if self.draft.is_empty() {
            self.wrapping.reset();
        }
    }

    /// Adds the line to the draft. A summary that answers a prompt is mere text.
    #[inline]
    fn append(&mut self, incoming: &Incoming<'_>) {
        let is_answer = self.after_prompt && self.draft.is_empty() && incoming.is_summary();
        self.draft.bounds.role = if is_answer { Placement::Text } else { Placement::Listed };
        self.draft.push(incoming);
        self.after_prompt = incoming.line.has_prompt();
    }

    /// Prepares for a next line that goes on with the draft, though that is whole with its `last` line.
    #[inline]
    fn watch_for_wrap(&mut self, buffer: &[u8], last: &Incoming<'_>) {
        let wrapped_cycles = self.layout.rules().wrapped_cycles;
        if wrapped_cycles == WrappedCycles::Ignored || self.layout.paragraphs {
            return;
        }
        let record = self.draft.bytes(buffer);
        let code = self.wrapping.without_margin(last.untrimmed).trim_ascii_end();
        let is_first_line = self.draft.lines == 1;
        let may_break = !last.line.has_comment && Wrapping::may_break_after(code, is_first_line);
        let margin = self.margin_of_name(record);
        if !may_break && margin.is_none() {
            self.wrapping.reset();
            return;
        }
        let unseen = &record[self.draft.noted..];
        for (start, line) in lines(unseen, self.layout.format) {
            self.wrapping.note(&unseen[line.code(start).range()]);
        }
        self.draft.noted = record.len();
        self.wrapping.expect(may_break.then_some(code.len()), margin);
        self.draft.awaits_wrap = self.refuses_wraps() || Wrapping::ends_in_permutation(code);
    }

    /// The indentation of the name whose word an indented line could go on with.
    #[inline]
    fn margin_of_name(&self, record: &[u8]) -> Option<usize> {
        if !is_in(self.draft.last, CLOSERS) {
            return None;
        }
        match name_of(record) {
            Some(_) => Some(indentation(record)),
            None => self.wrapping.indentation(),
        }
    }

    /// Ends a draft that is whole. Unless it is set in, it shows that an unclosed word has ended.
    #[inline]
    fn close_whole(&mut self, buffer: &[u8], records: &mut Vec<Bounds>) {
        let record = self.draft.bytes(buffer);
        self.close(buffer, records);
        if self.unclosed.is_holding() && !self.unclosed.covers(indentation(record)) {
            self.unclosed.release(records);
        }
    }

    /// Makes a record of the draft, and starts an empty one after it.
    #[inline]
    fn close(&mut self, buffer: &[u8], records: &mut Vec<Bounds>) {
        debug_assert!(!self.draft.is_empty());
        self.check_name(buffer);
        let bounds = self.draft.bounds;
        if self.layout.rules().ending == Ending::Semicolon {
            self.statements.take(buffer, self.layout.format, &self.draft, records);
        } else if self.unclosed.is_holding() {
            self.unclosed.held.push(bounds);
        } else {
            records.push(bounds);
        }
        self.draft = OpenRecord::at(bounds.end, bounds.line + self.draft.lines);
    }

    /// Notes the line that defined the draft's name before, if names must be unique.
    #[inline]
    fn check_name(&mut self, buffer: &[u8]) {
        let Some(names) = &mut self.names else { return };
        let Some(name) = name_of(self.draft.bytes(buffer)) else { return };
        let line = self.draft.bounds.line;
        let first = *names.entry(name).or_insert(line);
        self.draft.bounds.redefines = if first == line { None } else { NonZeroUsize::new(first) };
    }
}
