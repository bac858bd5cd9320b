//! The record being gathered, and the line that may be added to it.

use super::nesting::Nesting;
use crate::formats::lexing::prompt::GAP_PROMPT;
use crate::formats::rules::LineRules;
use crate::readers::list::line::{Line, indentation, is_in, trim};
use crate::readers::list::splitter::bounds::Bounds;
use crate::syntax::symbols::{OPENERS, SEPARATORS};

/// Stands for the last byte of code, where there is none.
const NO_CODE: u8 = 0;

/// The line that is being fed.
pub(super) struct Incoming<'a> {
    pub(super) line: Line,
    prompt: &'a [u8],
    /// Its code, with and without the white space at its ends.
    pub(super) untrimmed: &'a [u8],
    pub(super) code: &'a [u8],
    /// What it opens and closes.
    pub(super) change: Nesting,
}

impl<'a> Incoming<'a> {
    /// The `line` that starts `bytes`, and its [`Line::bare_code`].
    #[inline]
    pub(super) fn new(bytes: &'a [u8], line: Line, untrimmed: &'a [u8], rules: &LineRules) -> Self {
        let prompt = &bytes[..line.code_start];
        let code = trim(untrimmed);
        Self { line, prompt, untrimmed, code, change: Nesting::of(code, rules.brackets) }
    }

    pub(super) fn indentation(&self) -> usize {
        indentation(self.untrimmed)
    }

    /// Whether its prompt is one that never stands before the rest of a statement.
    pub(super) fn has_fresh_prompt(&self) -> bool {
        self.prompt.ends_with(GAP_PROMPT.as_bytes())
    }

    /// Whether it looks like GAP's answer `<monoid with 2 generators>`.
    pub(super) fn is_summary(&self) -> bool {
        !self.line.has_prompt() && matches!(self.code, [b'<', .., b'>'])
    }
}

/// The record being gathered. It is empty between records.
#[derive(Debug, Default)]
pub(super) struct OpenRecord {
    pub(super) bounds: Bounds,
    pub(super) lines: usize,
    pub(super) nesting: Nesting,
    /// Its last byte of code, and the last that is no comma.
    pub(super) last: u8,
    last_item: u8,
    /// Its last line ends in a joining backslash.
    joined: bool,
    /// Its last line leaves a `/*` open. No record ends there.
    pub(super) in_comment: bool,
    /// Its last line has neither code nor a comment, and is not joined to the one before.
    pub(super) ends_blank: bool,
    /// How many of its bytes `Wrapping` has seen.
    pub(super) noted: usize,
    /// It is whole, and stays open only in case the next line has more of its cycles.
    pub(super) awaits_wrap: bool,
}

impl OpenRecord {
    /// An empty record at the offset `start`, which is on this `line` of the file.
    #[inline]
    pub(super) fn at(start: usize, line: usize) -> Self {
        let bounds = Bounds { start, end: start, line, ..Bounds::default() };
        Self { bounds, last: NO_CODE, last_item: NO_CODE, ..Self::default() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.lines == 0
    }

    /// Whether the next line belongs to it, whatever that line is.
    pub(super) fn is_tied(&self) -> bool {
        self.joined || self.in_comment
    }

    pub(super) fn has_code(&self) -> bool {
        self.last != NO_CODE
    }

    pub(super) fn bytes<'a>(&self, buffer: &'a [u8]) -> &'a [u8] {
        &buffer[self.bounds.start..self.bounds.end]
    }

    #[inline]
    pub(super) fn push(&mut self, incoming: &Incoming<'_>) {
        let Incoming { line, code, change, .. } = *incoming;
        let is_plain = self.is_empty() && !line.joined && !line.has_prompt();
        self.bounds.plain = is_plain.then_some(line.code_end);
        self.bounds.end += line.length;
        self.lines += 1;
        self.nesting.add(change);
        if let Some(&last) = code.last() {
            self.last = last;
        }
        if let Some(&item) = code.iter().rfind(|byte| !matches!(byte, b',' | b' ')) {
            self.last_item = item;
        }
        self.ends_blank = code.is_empty() && !line.has_comment && !line.has_aside && !self.joined;
        self.in_comment = line.ends_in_comment;
        self.joined = line.joined;
        self.awaits_wrap = false;
    }

    /// Takes in all from the record `first` on, which left `nesting` open.
    pub(super) fn extend_back(&mut self, first: Bounds, nesting: Nesting) {
        debug_assert!(first.end <= self.bounds.start);
        self.lines += self.bounds.line - first.line;
        self.bounds = Bounds { end: self.bounds.end, plain: None, ..first };
        self.nesting.add(nesting);
    }

    /// Whether it ends in a separator, an opening bracket or an assignment's sign.
    pub(super) fn expects_item(&self) -> bool {
        is_in(self.last, SEPARATORS.or(OPENERS)) || matches!(self.last, b';' | b'{' | b'=')
    }

    /// Whether the list that it has open is one of numbers, and not of whole values.
    pub(super) fn is_amid_numbers(&self) -> bool {
        self.last_item.is_ascii_digit()
    }

    /// Whether it can be no word of its own: it closes too much, or ends in a separator.
    pub(super) fn is_fragment(&self) -> bool {
        let depth = self.nesting.depth();
        depth < 0 || depth == 0 && is_in(self.last, SEPARATORS)
    }
}
