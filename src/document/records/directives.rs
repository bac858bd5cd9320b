//! Heeds the comments of a list that start with `acn:`.

use super::batch::Batch;
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::limits::MAX_ERRORS;
use crate::readers::list::line::lines;
use crate::readers::list::splitter::bounds::{Bounds, Placement};
use crate::readers::requests::{Request, requests};
use crate::readers::{Kind, Verdict};
use crate::{Format, ProductOrder};

/// What the lines of a list so far ask for those below.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::document) struct Directives {
    /// What a comment asks for that stands alone on the last line that is not blank.
    last_line: Option<Verdict>,
    pub(in crate::document) keeps_all: bool,
}

impl Batch {
    /// Applies to each record from the `first` on the directives that it has in its comments, or that
    /// stand `above` it.
    pub(in crate::document) fn heed_directives(&mut self, first: usize, above: &mut Directives) {
        let start = self.records.get(first).map_or(self.text.len(), |head| head.start);
        let end = self.records.last().map_or(0, |last| last.end).max(start);
        if above.last_line.is_none() && !above.keeps_all && !self.text[start..end].contains('#') {
            return;
        }
        for index in first..self.records.len() {
            let requests = self.requests_of(self.records[index]);
            let directives = requests.iter().filter_map(|(_, request)| request.directive());
            let own = directives.clone().map(|directive| directive.verdict).min();
            let verdict = own.into_iter().chain(above.last_line).min();
            above.keeps_all |= directives.clone().any(|directive| directive.is_for_file);
            let record = &mut self.records[index];
            record.is_kept |= above.keeps_all || verdict.is_some();
            match self.text[record.start..record.end].trim_start().chars().next() {
                Some('#') => above.last_line = own,
                Some(_) => above.last_line = None,
                None => {}
            }
            // A plain list is data, so none of its maps is ever left out.
            if self.kind == Kind::Words {
                self.note_faults(&requests);
            } else if verdict == Some(Verdict::PassedOver) {
                *record = Bounds { role: Placement::Text, wrap: None, redefines: None, ..*record };
            }
        }
    }

    fn requests_of(&self, record: Bounds) -> Vec<(Span, Request)> {
        let mut found = Vec::new();
        for (start, line) in lines(&self.text.as_bytes()[record.start..record.end], self.format) {
            if line.has_comment {
                let whole = Span::new(line.code_end, line.length).shifted(record.start + start);
                let comment = Span::trimmed(&self.text[whole.range()]).shifted(whole.start);
                found.extend(requests(&self.text, comment));
            }
        }
        found
    }

    /// Notes the errors for the `requests` that a plain list of words cannot meet. Those of a list in a
    /// document are the document's.
    fn note_faults(&mut self, requests: &[(Span, Request)]) {
        if self.format != Format::Acn {
            return;
        }
        let fault = |&(span, request): &(Span, Request)| match request {
            Request::Products(ProductOrder::RightToLeft) => Some(other_order(span)),
            _ => request.fault(&self.text, span),
        };
        let faults: Vec<Diagnostic> = requests.iter().filter_map(fault).take(MAX_ERRORS).collect();
        for fault in faults {
            let in_file = fault.clone().shifted(self.offset);
            self.outcome_at(fault.span().start).comment_faults.push(in_file);
        }
    }
}

fn other_order(span: Span) -> Diagnostic {
    let message = "a list of words always multiplies from left to right";
    Diagnostic::new(Code::UnknownComment, message, span, "only a document can say this")
        .note("delete this comment, and write `a ∘ b` for the product that applies b first")
}
