//! Cuts a whole LaTeX or Markdown document into records: its words, and the text between them.

use std::ops::Range;

use super::batch::{Batch, Bounds, Role};
use super::line::lines;
use super::splitter::Splitter;
use crate::Format;
use crate::embedded::ignoring::Directive;
use crate::embedded::{Finder, Marking};

impl Batch {
    pub(super) fn of_document(bytes: Vec<u8>, finder: &Finder, splitter: &Splitter) -> Self {
        let mut batch = Self::new(bytes, 0, Format::Acn, Vec::new());
        batch.kind = finder.kind;
        let mut done = 0;
        let mut line = 1;
        for found in finder.find(&batch.text) {
            debug_assert!(done <= found.span.start);
            let role = match found.marking {
                Marking::List => Role::Listed,
                Marking::Macro => Role::Marked,
                Marking::Unmarked => Role::Unmarked,
            };
            line = batch.add(done..found.span.start, Role::Text, line, splitter);
            line = batch.add(found.span.range(), role, line, splitter);
            done = found.span.end;
        }
        batch.add(done..batch.text.len(), Role::Text, line, splitter);
        batch
    }

    /// Adds the records of a stretch that starts on this `line`. Returns the line on which it ends.
    fn add(&mut self, range: Range<usize>, role: Role, line: usize, splitter: &Splitter) -> usize {
        let Range { start, end } = range;
        match role {
            Role::Listed => self.add_list(range, line, splitter),
            Role::Text if start == end => {}
            Role::Text | Role::Marked | Role::Unmarked => {
                self.records.push(Bounds { start, end, line, role, ..Bounds::default() });
            }
        }
        let text = &self.text[start..end];
        line + text.matches(['\n', '\r']).count() - text.matches("\r\n").count()
    }

    /// Adds the records of a list of words. In a document, it may stand in a quotation.
    pub(super) fn add_list(&mut self, range: Range<usize>, line: usize, splitter: &Splitter) {
        let rules = self.kind.rules();
        if rules.lists_have_margins && self.text[range.clone()].trim_start().starts_with('>') {
            self.blank_margins(range.clone());
        }
        let first = self.records.len();
        splitter.split(&self.text.as_bytes()[..range.end], range.start, line, &mut self.records);
        if rules.lists_may_ignore {
            self.pass_over_ignored(first);
        }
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

    /// Makes mere text of each record from the `first` on that has `# acn: ignore` in it, or alone
    /// on the line above it.
    fn pass_over_ignored(&mut self, first: usize) {
        let mut is_covered_from_above = false;
        for record in &mut self.records[first..] {
            let text = &self.text[record.start..record.end];
            let mut comments = text.lines().filter_map(|line| line.split_once('#'));
            let says_ignore = comments.any(|(_, comment)| Directive::of(comment).is_some());
            if says_ignore || is_covered_from_above {
                *record = Bounds { role: Role::Text, wrap: None, redefines: None, ..*record };
            }
            is_covered_from_above = says_ignore && text.trim_start().starts_with('#');
        }
    }
}
