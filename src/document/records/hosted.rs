//! Cuts a whole LaTeX or Markdown document into records: its words, and the text between them.

use std::ops::Range;

use super::batch::Batch;
use super::directives::Directives;
use super::reckoning::Reckoner;
use crate::Format;
use crate::readers::list::line::lines;
use crate::readers::list::splitter::Splitter;
use crate::readers::list::splitter::bounds::{Bounds, Placement};
use crate::readers::{Finder, Marking};

impl Batch {
    pub(in crate::document) fn of_document(
        bytes: Vec<u8>,
        finder: &Finder,
        splitter: &Splitter,
        reckoner: &mut Reckoner,
    ) -> Self {
        let mut batch = Self::new(bytes, 0, Format::Acn, Vec::new());
        batch.kind = finder.kind;
        let mut next = Bounds { line: 1, ..Bounds::default() };
        let (words, mut mathematics) = finder.survey(&batch.text);
        for found in words {
            debug_assert!(next.start <= found.span.start);
            let role = match found.marking {
                Marking::List => Placement::Listed,
                Marking::Macro => Placement::Marked,
                Marking::Unmarked => Placement::Unmarked,
            };
            next = batch
                .add(Bounds { end: found.span.start, role: Placement::Text, ..next }, splitter);
            next.is_kept = !found.may_be_rewritten();
            next.has_active_bar = found.has_active_bar;
            next.lacks_brace = found.lacks_brace;
            next = batch.add(Bounds { end: found.span.end, role, ..next }, splitter);
        }
        batch.add(Bounds { end: batch.text.len(), role: Placement::Text, ..next }, splitter);
        for error in mathematics.unknown_comments.drain(..) {
            batch.outcome_at(error.span().start).comment_faults.push(error);
        }
        reckoner.document(&mut batch, &mathematics);
        batch
    }

    /// Adds the records of one `stretch`, and says where the next starts.
    fn add(&mut self, stretch: Bounds, splitter: &Splitter) -> Bounds {
        let Bounds { start, end, line, .. } = stretch;
        match stretch.role {
            Placement::Listed => {
                let first = self.records.len();
                self.add_list(start..end, line, splitter);
                for (index, record) in self.records[first..].iter_mut().enumerate() {
                    record.starts_list = index == 0;
                    record.is_kept |= stretch.is_kept;
                }
            }
            Placement::Text if start == end => {}
            Placement::Text | Placement::Marked | Placement::Unmarked => self.records.push(stretch),
        }
        let text = &self.text[start..end];
        let endings = text.matches(['\n', '\r']).count() - text.matches("\r\n").count();
        let last_line = text.rsplit(['\n', '\r']).next().unwrap_or_default();
        let before = if endings == 0 { stretch.indent } else { 0 };
        let indent = before + last_line.chars().count() as u32;
        Bounds { start: end, line: line + endings, indent, ..Bounds::default() }
    }

    /// Adds the records of a list of words. In a document, it may stand in a quotation.
    pub(in crate::document) fn add_list(
        &mut self,
        range: Range<usize>,
        line: usize,
        splitter: &Splitter,
    ) {
        let rules = self.kind.rules();
        if rules.lists_have_margins && self.text[range.clone()].trim_start().starts_with('>') {
            self.blank_margins(range.clone());
        }
        let first = self.records.len();
        splitter.split(&self.text.as_bytes()[..range.end], range.start, line, &mut self.records);
        self.heed_directives(first, &mut Directives::default());
    }

    /// Puts spaces for the marks of a quotation. The true bytes keep them, for a rewrite.
    fn blank_margins(&mut self, range: Range<usize>) {
        let list = &self.text[range.clone()];
        let mut unquoted = String::with_capacity(list.len());
        for (start, line) in lines(list.as_bytes(), self.format) {
            let line = &list[start..start + line.length];
            let rest = line.trim_start_matches([' ', '\t', '>']);
            unquoted.extend(std::iter::repeat_n(' ', line.len() - rest.len()));
            unquoted.push_str(rest);
        }
        debug_assert_eq!(unquoted.len(), range.len());
        self.raw.get_or_insert_with(|| self.text.clone().into_bytes());
        self.text.replace_range(range, &unquoted);
    }
}
