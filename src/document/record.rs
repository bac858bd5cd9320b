//! One word of a file with all that surrounds it, or a line with no word.

use std::borrow::Cow;

use super::assignment::Assignment;
use super::batch::{Batch, Bounds, Role};
use super::extract::{Extract, Origins};
use crate::basics::name::duplicate_name;
use crate::diagnostic::{Diagnostic, Severity, Source, Span};
use crate::embedded::typesetting::Dialect;

/// Whole lines of a file that hold at most one word, with its name and comments. In a document it
/// may also be a word alone, or the text between two.
#[derive(Clone, Debug)]
pub struct Record<'a> {
    pub(super) batch: &'a Batch,
    pub(super) bounds: Bounds,
    /// The lines without comments or joining backslashes.
    pub(super) code: Cow<'a, str>,
    /// Where the code came from. Empty if it is simply the start of the record.
    origins: Origins,
    /// A backslash that joins nothing.
    pub(super) dangling: Option<usize>,
    pub(super) name: Option<Span>,
    pub(super) word: Span,
}

impl Batch {
    /// The records in order.
    pub fn records(&self) -> impl ExactSizeIterator<Item = Record<'_>> {
        self.records.iter().map(|&bounds| Record::new(self, bounds))
    }

    /// The rules by which a word amid the text is read.
    pub(super) fn dialect(&self, role: Role) -> Dialect {
        let rules = self.kind.rules();
        if role == Role::Marked { rules.marked } else { rules.unmarked }
    }
}

impl<'a> Record<'a> {
    #[inline]
    pub(super) fn new(batch: &'a Batch, bounds: Bounds) -> Self {
        let text = &batch.text[bounds.start..bounds.end];
        let Extract { code, origins, dangling } = match (bounds.role, bounds.plain) {
            (Role::Listed, Some(length)) => Extract::verbatim(&text[..length]),
            (Role::Listed, None) => Extract::of_lines(text, batch.format),
            (Role::Text, _) => Extract::verbatim(""),
            (Role::Marked | Role::Unmarked, _) => {
                Extract::of_typeset(text, batch.dialect(bounds.role))
            }
        };
        let Assignment { name, word } = if bounds.role == Role::Listed {
            Assignment::of(&code)
        } else {
            Assignment::bare(&code)
        };
        Self { batch, bounds, code, origins, dangling, name, word }
    }

    /// The record as the file has it, in UTF-8 but for any bytes that are not text.
    #[inline]
    pub fn bytes(&self) -> &'a [u8] {
        &self.batch.bytes()[self.bounds.start..self.bounds.end]
    }

    pub(super) fn text(&self) -> &'a str {
        &self.batch.text[self.bounds.start..self.bounds.end]
    }

    /// The number of its first line, from 1.
    pub fn line(&self) -> usize {
        self.bounds.line
    }

    pub(super) fn offset(&self) -> usize {
        self.batch.offset + self.bounds.start
    }

    /// The name before `=` or `:=`, if there is one.
    pub fn name(&self) -> Option<&str> {
        self.name.map(|name| &self.code[name.range()])
    }

    /// The word's text, its lines joined and its comments left out. It is empty if there is none.
    pub fn word(&self) -> &str {
        &self.code[self.word.range()]
    }

    /// Where the word lies in the file; `None` for a blank line or a comment.
    pub fn word_span(&self) -> Option<Span> {
        self.has_word().then(|| self.locate(self.word).shifted(self.offset()))
    }

    #[inline]
    pub(super) fn has_word(&self) -> bool {
        !self.word.is_empty()
            || self.dangling.is_some()
            || !self.code.trim().is_empty()
            || self.is_inline()
    }

    /// Whether it is exactly one word of a document.
    #[inline]
    pub(super) fn is_inline(&self) -> bool {
        matches!(self.bounds.role, Role::Marked | Role::Unmarked)
    }

    /// Where a stretch of [`Record::word`] lies in the file.
    pub fn span_in_file(&self, in_word: Span) -> Span {
        self.locate(in_word.shifted(self.word.start)).shifted(self.offset())
    }

    /// Where the name lies in the file.
    pub fn name_span(&self) -> Option<Span> {
        self.name.map(|name| self.locate(name).shifted(self.offset()))
    }

    /// Where the whole record lies in the file.
    pub fn span(&self) -> Span {
        Span::new(self.bounds.start, self.bounds.end).shifted(self.batch.offset)
    }

    /// What renders this record's diagnostics, with `file_name` and the file's own line numbers.
    pub fn source(&self, file_name: &'a str) -> Source<'a> {
        let text = self.batch.text.as_bytes();
        let Bounds { mut start, mut end, line, .. } = self.bounds;
        if self.is_inline() {
            start = memchr::memrchr2(b'\n', b'\r', &text[..start]).map_or(0, |at| at + 1);
            end += memchr::memchr2(b'\n', b'\r', &text[end..]).unwrap_or(text.len() - end);
        }
        Source::new(file_name, &self.batch.text[start..end])
            .starting_at(self.batch.offset + start, line)
    }

    /// The warning that a line may be the rest of the word above, if one is due.
    #[inline]
    pub fn warning(&self) -> Option<Diagnostic> {
        self.bounds.wrap.map(|wrap| wrap.warning(self.text()).shifted(self.offset()))
    }

    /// All its warnings: that of [`Record::warning`], and the one of
    /// [`Reader::unique_names`](super::Reader::unique_names).
    #[inline]
    pub fn warnings(&self) -> Vec<Diagnostic> {
        if self.bounds.wrap.is_none() && self.bounds.redefines.is_none() {
            return Vec::new();
        }
        self.warning().into_iter().chain(self.redefinition()).collect()
    }

    fn redefinition(&self) -> Option<Diagnostic> {
        let first_line = self.bounds.redefines?.get();
        let error = duplicate_name(self.name()?, self.name_span()?, Some(first_line));
        Some(Diagnostic { severity: Severity::Warning, ..error })
    }

    /// Where a span of `code` lies in the record.
    #[inline]
    pub(super) fn locate(&self, span: Span) -> Span {
        if self.bounds.plain.is_some() {
            return span;
        }
        self.origins.locate(span)
    }
}
