//! Some consecutive lines, and what the splitter needs to know of them.

use super::layout::Layout;
use super::line::{Line, is_in, trim};
use super::nesting::Nesting;
use crate::diagnostic::Span;
use crate::syntax::symbols::{OPENERS, SEPARATORS};

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Piece {
    pub(super) span: Span,
    pub(super) line_count: usize,
    pub(super) last_line: Line,
    /// The length of its longest line of code.
    pub(super) widest: usize,
    pub(super) nesting: Nesting,
    /// Its last byte of code, and the last that is no comma.
    pub(super) last: Option<u8>,
    last_item: Option<u8>,
    /// Its last line has neither code nor a comment, and is not joined to the one before.
    pub(super) ends_blank: bool,
    /// It needs more lines, but the next can only start another record.
    pub(super) is_cut_short: bool,
}

impl Piece {
    /// One `line` of `bytes`.
    #[inline]
    pub(super) fn of(line: Line, bytes: &[u8], layout: Layout) -> Self {
        let untrimmed = line.bare_code(bytes, layout);
        let code = trim(&untrimmed);
        Self {
            span: line.span,
            line_count: 1,
            last_line: line,
            widest: untrimmed.len(),
            nesting: Nesting::of(code, layout.rules.brackets),
            last: code.last().copied(),
            last_item: code.iter().rfind(|byte| !matches!(byte, b',' | b' ')).copied(),
            ends_blank: code.is_empty() && !line.has_comment && !line.has_aside,
            is_cut_short: false,
        }
    }

    /// Takes in the piece right `below` it.
    pub(super) fn append(&mut self, below: Self) {
        debug_assert_eq!(self.span.end, below.span.start);
        self.span.end = below.span.end;
        self.line_count += below.line_count;
        self.widest = self.widest.max(below.widest);
        self.nesting.add(below.nesting);
        self.last = below.last.or(self.last);
        self.last_item = below.last_item.or(self.last_item);
        self.ends_blank = below.ends_blank && !self.last_line.is_joined;
        self.last_line = below.last_line;
        self.is_cut_short = below.is_cut_short;
    }

    /// Whether the next line belongs to it, whatever that line is.
    pub(super) fn is_tied(&self) -> bool {
        self.last_line.is_joined || self.last_line.ends_in_comment
    }

    pub(super) fn is_open(&self) -> bool {
        self.nesting.depth() > 0
    }

    /// Whether it ends in a separator, an opening bracket or an assignment's sign.
    pub(super) fn expects_item(&self) -> bool {
        self.last.is_some_and(|last| is_in(last, SEPARATORS.or(OPENERS)) || b";{=".contains(&last))
    }

    /// Whether the list that it has open is one of numbers, and not of whole values.
    pub(super) fn is_amid_numbers(&self) -> bool {
        self.last_item.is_some_and(|item| item.is_ascii_digit())
    }

    /// Whether it can be no word of its own: it closes too much, or ends in a separator.
    pub(super) fn is_fragment(&self) -> bool {
        let depth = self.nesting.depth();
        depth < 0 || depth == 0 && self.last.is_some_and(|last| is_in(last, SEPARATORS))
    }
}
