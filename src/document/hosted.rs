//! Cuts a whole LaTeX or Markdown document into records: its words, and the text between them.

use super::batch::{Batch, Bounds, Role};
use super::line::lines;
use super::splitter::Splitter;
use crate::Format;
use crate::embedded::ignoring::Directive;
use crate::embedded::{Finder, Kind, Marking};

impl Batch {
    pub(super) fn of_document(bytes: Vec<u8>, finder: &Finder, splitter: &Splitter) -> Self {
        let mut batch = Self { kind: finder.kind, ..Self::new(bytes, 0, Format::Acn, Vec::new()) };
        let (mut done, mut line) = (0, 1);
        let found = finder
            .find(&batch.text)
            .into_iter()
            .map(|found| (found.span.start, found.span.end, Some(found.marking)));
        for (start, end, marking) in found.chain([(batch.text.len(), batch.text.len(), None)]) {
            for (start, end, marking) in [(done, start, None), (start, end, marking)] {
                let role = match marking {
                    Some(Marking::List) => Role::Listed,
                    Some(Marking::Macro) => Role::Marked,
                    Some(Marking::Unmarked) => Role::Unmarked,
                    None => Role::Text,
                };
                match role {
                    Role::Listed => batch.add_list(start..end, line, splitter),
                    Role::Text if start == end => {}
                    _ => batch.records.push(Bounds { start, end, line, role, ..Bounds::default() }),
                }
                let text = &batch.text[start..end];
                line += text.matches(['\n', '\r']).count() - text.matches("\r\n").count();
            }
            done = end;
        }
        batch
    }

    /// Adds the records of a list of words. In a document, it may stand in a quotation.
    pub(super) fn add_list(
        &mut self,
        range: std::ops::Range<usize>,
        line: usize,
        splitter: &Splitter,
    ) {
        let list = &self.text[range.clone()];
        if self.kind != Kind::Words && list.trim_start().starts_with('>') {
            let unquoted = lines(list.as_bytes(), Format::Acn).map(|(start, line)| {
                let line = &list[start..start + line.length];
                let rest = line.trim_start_matches([' ', '\t', '>']);
                " ".repeat(line.len() - rest.len()) + rest
            });
            let unquoted: String = unquoted.collect();
            self.raw.get_or_insert_with(|| self.text.clone().into_bytes());
            self.text.replace_range(range.clone(), &unquoted);
        }
        let first = self.records.len();
        splitter.split(&self.text.as_bytes()[..range.end], range.start, line, &mut self.records);
        if self.kind != Kind::Words {
            self.pass_over_ignored(first);
        }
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
