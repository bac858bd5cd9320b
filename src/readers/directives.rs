//! Which words of a document its directives, `acn: ignore` and `acn: keep`, cover.

use std::collections::BTreeSet;

use super::region::Region;
use super::requests::requests;
use super::{Found, Marking, Verdict};
use crate::diagnostic::Span;

/// The parts of a text that its directives cover.
#[derive(Default)]
pub(super) struct Coverage {
    ignored: Covered,
    kept: Covered,
}

/// The lines that the directives of one kind cover.
#[derive(Default)]
struct Covered {
    lines: Region,
    /// The offset at which the last of them ends.
    end: usize,
}

impl Coverage {
    /// That of some `comments`, which are in order.
    pub(super) fn of(text: &str, comments: &[Span]) -> Self {
        let mut coverage = Self::default();
        let directives_of = |&comment: &Span| {
            let all = requests(text, comment).filter_map(|(_, request)| request.directive());
            all.collect::<BTreeSet<_>>().into_iter().map(move |directive| (comment, directive))
        };
        for (comment, directive) in comments.iter().flat_map(directives_of) {
            let covered = match directive.verdict {
                Verdict::PassedOver => &mut coverage.ignored,
                _ => &mut coverage.kept,
            };
            // A long line may have many directives, and is measured only for its first and last.
            let is_on_known_line = comment.end < covered.end && !ends_line(text, comment);
            if directive.is_for_file {
                covered.lines.add(Span::new(0, usize::MAX));
            } else if !is_on_known_line {
                let lines = lines_covered_by(text, comment);
                covered.lines.add(lines);
                covered.end = lines.end;
            }
        }
        coverage.ignored.lines.merge();
        coverage.kept.lines.merge();
        coverage
    }

    pub(super) fn into_ignored(self) -> Region {
        self.ignored.lines
    }

    /// The most that the directives allow a word.
    pub(super) fn verdict_on(&self, word: &Found) -> Verdict {
        // A list is covered by way of the line above it, which is its fence.
        let span = match word.marking {
            Marking::List => Span::at(word.span.start.saturating_sub(1)),
            Marking::Macro | Marking::Unmarked => word.span,
        };
        if self.ignored.lines.meets(span) {
            Verdict::PassedOver
        } else if self.kept.lines.meets(span) {
            Verdict::Checked
        } else {
            Verdict::Rewritten
        }
    }
}

fn ends_line(text: &str, comment: Span) -> bool {
    text[comment.end..].trim_start_matches([' ', '\t']).starts_with(['\n', '\r'])
}

/// The offset after the ending of the line on which `offset` lies.
fn line_end(text: &str, offset: usize) -> usize {
    let Some(length) = text[offset..].find(['\n', '\r']) else { return text.len() };
    let ending = if text[offset + length..].starts_with("\r\n") { 2 } else { 1 };
    offset + length + ending
}

fn lines_covered_by(text: &str, comment: Span) -> Span {
    let start = text[..comment.start].rfind(['\n', '\r']).map_or(0, |ending| ending + 1);
    let end = line_end(text, comment.end);
    let starts_line = text[start..comment.start].trim_matches([' ', '\t', '>']).is_empty();
    let is_alone = starts_line && ends_line(text, comment);
    Span::new(start, if is_alone { end_of_next_content(text, end) } else { end })
}

/// The end of the first line from `start` on that is not blank, and does more than open a formula.
fn end_of_next_content(text: &str, mut start: usize) -> usize {
    loop {
        let end = line_end(text, start);
        let line = text[start..end].trim_matches(|c: char| c.is_whitespace() || c == '>');
        let environment = line.strip_prefix(r"\begin{").and_then(|rest| rest.strip_suffix('}'));
        let only_opens = matches!(line, "" | r"\[" | "$$")
            || environment.is_some_and(|name| !name.contains(['{', '}']));
        if !only_opens || end == text.len() {
            return end;
        }
        start = end;
    }
}
