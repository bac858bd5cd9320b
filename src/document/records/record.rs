//! One word of a file with all that surrounds it, or a line with no word.

use std::borrow::Cow;

use super::batch::Batch;
use super::extract::Extract;
use super::outcome::Outcome;
use crate::Format;
use crate::basics::origins::Origins;
use crate::diagnostic::{Diagnostic, Source, Span};
use crate::equations::names::duplicate_name;
use crate::readers::list::assignment::Assignment;
use crate::readers::list::splitter::bounds::{Bounds, Placement};
use crate::tex::typesetting::Dialect;

/// The characters on each side of a word amid a document's text that its messages may draw on.
const CONTEXT: usize = 512;

/// Whole lines of a file that hold at most one word, with its name and comments. In a document it
/// may also be a word alone, or the text between two.
#[derive(Clone, Debug)]
pub struct Record<'a> {
    pub(in crate::document) batch: &'a Batch,
    pub(in crate::document) bounds: Bounds,
    /// The lines without comments or joining backslashes.
    pub(in crate::document) code: Cow<'a, str>,
    /// Where the code came from. Empty if it is simply the start of the record.
    origins: Origins,
    /// A backslash that joins nothing.
    pub(in crate::document) dangling: Option<usize>,
    pub(in crate::document) name: Option<Span>,
    pub(in crate::document) word: Span,
}

impl Batch {
    /// The records in order.
    pub fn records(&self) -> impl ExactSizeIterator<Item = Record<'_>> {
        self.records.iter().map(|&bounds| Record::new(self, bounds))
    }

    /// The rules by which a word amid the text is read.
    pub(in crate::document) fn dialect(&self, role: Placement) -> Dialect {
        let dialects = self.kind.rules().dialects;
        if role == Placement::Marked { dialects.marked } else { dialects.unmarked }
    }
}

impl<'a> Record<'a> {
    #[inline]
    pub(in crate::document) fn new(batch: &'a Batch, bounds: Bounds) -> Self {
        let text = &batch.text[bounds.start..bounds.end];
        let Extract { code, origins, dangling } = match (bounds.role, bounds.plain) {
            (Placement::Listed, Some(length)) => Extract::verbatim(&text[..length]),
            (Placement::Listed, None) => Extract::of_lines(text, batch.format),
            (Placement::Text, _) => Extract::verbatim(""),
            (Placement::Marked | Placement::Unmarked, _) => {
                Extract::of_typeset(text, batch.dialect(bounds.role))
            }
        };
        let Assignment { name, word } =
            if bounds.role == Placement::Listed && batch.format != Format::Table {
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

    pub(in crate::document) fn text(&self) -> &'a str {
        &self.batch.text[self.bounds.start..self.bounds.end]
    }

    /// The number of its first line, from 1.
    pub fn line(&self) -> usize {
        self.bounds.line
    }

    pub(in crate::document) fn offset(&self) -> usize {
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
    pub(in crate::document) fn has_word(&self) -> bool {
        !self.word.is_empty() && self.batch.format != Format::Table
            || self.dangling.is_some()
            || !self.code.trim().is_empty()
            || self.is_inline()
    }

    /// Whether it is whole lines of a list of words, and surely no part of the word above. If such lines
    /// are rewritten, a [`Spacer`](crate::document::Spacer) keeps them so.
    #[inline]
    pub fn stands_apart(&self) -> bool {
        self.batch.format == Format::Acn
            && self.bounds.role == Placement::Listed
            && self.bounds.wrap.is_none()
    }

    /// Whether it is exactly one word of a document.
    #[inline]
    pub(in crate::document) fn is_inline(&self) -> bool {
        matches!(self.bounds.role, Placement::Marked | Placement::Unmarked)
    }

    #[inline]
    pub(in crate::document) fn outcome(&self) -> Option<&'a Outcome> {
        if self.bounds.has_equations {
            self.batch.reckoning.outcomes.get(&self.bounds.start)
        } else {
            None
        }
    }

    /// Whether it is a line such as `c = a*b` or `a*b != b*a`, so that [`Record::word`] is no word. The
    /// first has a map, which is worked out from the lines above it, and the second has none.
    #[inline]
    pub fn is_computed(&self) -> bool {
        self.outcome().is_some_and(|outcome| outcome.value.is_some())
    }

    /// Whether an equation between maps lies in it.
    pub fn has_equation(&self) -> bool {
        self.outcome().is_some_and(|outcome| outcome.checked + outcome.unchecked > 0)
    }

    /// Whether it is computed, and uses a map. The formulas of a program are computed in vain.
    pub(in crate::document) fn is_about_maps(&self) -> bool {
        self.outcome().is_some_and(|outcome| outcome.uses_map)
    }

    /// The largest degree among the named maps of its list, to which [`Record::entries`] extends each of
    /// those. It is 0 outside a list, and unless the reader is
    /// [`sharing_points`](crate::document::Reader::sharing_points).
    pub fn list_degree(&self) -> u32 {
        if self.bounds.role == Placement::Listed { self.bounds.list_degree } else { 0 }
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
        let text = &self.batch.text;
        let is_whole_lines = self.bounds.role == Placement::Listed;
        if is_whole_lines || !self.is_inline() && self.outcome().is_none() {
            return Source::new(file_name, self.text()).starting_at(self.offset(), self.line());
        }
        // An equation and the definitions of its names may lie in other records.
        let faults = self.outcome().into_iter().flat_map(|outcome| &outcome.diagnostics);
        let labels = faults.flat_map(|fault| &fault.labels).map(|label| label.span);
        let first = labels.clone().map(|span| span.start).fold(self.bounds.start, usize::min);
        let end = labels.map(|span| span.end).fold(self.bounds.end, usize::max);
        let Bounds { start, line, indent, .. } = if first < self.bounds.start {
            self.batch.records[self.batch.index_at(first)]
        } else {
            self.bounds
        };
        // A long line may have many words, so each takes only as much of it as can be shown.
        let is_on_line = |c: &char| !matches!(c, '\n' | '\r');
        let before = text[..start].chars().rev().take(CONTEXT).take_while(is_on_line);
        let after = text[end..].chars().take(CONTEXT).take_while(is_on_line);
        let start = start - before.clone().map(char::len_utf8).sum::<usize>();
        let end = end + after.map(char::len_utf8).sum::<usize>();
        Source::new(file_name, &text[start..end])
            .starting_at(self.batch.offset + start, line)
            .indented((indent as usize).saturating_sub(before.count()))
    }

    /// What is to be said of it besides the faults of its word: the warning that GAP's lines were joined,
    /// that of [`Reader::unique_names`](crate::document::Reader::unique_names), and an error for each
    /// `acn:` comment that is not known.
    #[inline]
    pub fn warnings(&self) -> Vec<Diagnostic> {
        let Bounds { wrap, redefines, has_equations, .. } = self.bounds;
        if wrap.is_none() && redefines.is_none() && !has_equations {
            return Vec::new();
        }
        let comments = self.outcome().into_iter().flat_map(|it| it.comment_faults.clone());
        self.wrapping().into_iter().chain(self.redefinition()).chain(comments).collect()
    }

    fn wrapping(&self) -> Option<Diagnostic> {
        // In a list of words it is the word's error.
        if self.batch.format == Format::Acn {
            return None;
        }
        let wrap = self.bounds.wrap?;
        Some(wrap.warning(self.text()).shifted(self.offset()))
    }

    fn redefinition(&self) -> Option<Diagnostic> {
        let first_line = self.bounds.redefines?.get();
        let error = duplicate_name(self.name()?, self.name_span()?, Some(first_line));
        Some(error.into_warning())
    }

    /// Where a span of `code` lies in the record.
    #[inline]
    pub(in crate::document) fn locate(&self, span: Span) -> Span {
        if self.bounds.plain.is_some() {
            return span;
        }
        self.origins.locate(span)
    }
}
