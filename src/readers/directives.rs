//! Which items of a text its directives, `acn: ignore` and `acn: keep`, cover.

use super::item::{Item, Verdict};
use super::kind::Kind;
use super::region::Region;
use crate::diagnostic::Span;

/// Lowers the verdict on each word that a directive among the `items` covers. In a document, it drops
/// those that are to be ignored. A plain list is data, so none of its maps is ever left out.
///
/// Says whether the rest of the file is covered too.
pub(crate) fn heed(text: &str, kind: Kind, items: &mut Vec<Item>) -> bool {
    let Some(coverage) = Coverage::of(text, kind, items) else { return false };
    let least = if kind == Kind::Words { Verdict::Checked } else { Verdict::PassedOver };
    let mut on_list = Verdict::Rewritten;
    let mut list_end = 0;
    items.retain_mut(|item| match item {
        // A fenced list is covered by way of the line above it, which is its fence.
        Item::List(list) if kind != Kind::Words => {
            on_list = coverage.verdict_on(Span::at(list.span.start.saturating_sub(1)));
            list_end = list.span.end;
            on_list != Verdict::PassedOver
        }
        Item::Word(word) => {
            let inherited = if word.span.start < list_end { on_list } else { Verdict::Rewritten };
            let asked = coverage.verdict_on(word.span).min(inherited).max(least);
            word.verdict = word.verdict.min(asked);
            word.verdict != Verdict::PassedOver
        }
        Item::Formula(formula) => {
            formula.is_ignored = coverage.verdict_on(formula.span) == Verdict::PassedOver;
            true
        }
        Item::Unread { passage, is_ignored } => {
            *is_ignored = coverage.verdict_on(passage.span) == Verdict::PassedOver;
            true
        }
        Item::List(_) | Item::Comment(_) | Item::Break(..) | Item::Link(_) => true,
    });
    coverage.verdict_on(Span::at(text.len())) != Verdict::Rewritten
}

/// The parts of a text that its directives cover.
#[derive(Default)]
struct Coverage {
    ignored: Covered,
    kept: Covered,
}

/// The lines that the directives of one kind cover.
#[derive(Default)]
struct Covered {
    lines: Region,
    /// The comment that has added the last of them, and the offset at which that ends.
    by: Span,
    end: usize,
}

impl Coverage {
    /// There is none if the `items` have no directive.
    fn of(text: &str, kind: Kind, items: &[Item]) -> Option<Self> {
        let mut found: Option<Self> = None;
        for item in items {
            let Item::Comment(comment) = item else { continue };
            let Some(directive) = comment.request.directive() else { continue };
            let coverage = found.get_or_insert_default();
            let covered = match directive.verdict {
                Verdict::PassedOver => &mut coverage.ignored,
                _ => &mut coverage.kept,
            };
            if !directive.is_for_file {
                covered.add_lines(text, comment.whole);
            } else if kind == Kind::Words {
                // How much of a stream has arrived is chance, so this cannot reach back.
                covered.lines.add(Span::new(comment.span.start, usize::MAX));
            } else {
                covered.lines.add(Span::new(0, usize::MAX));
            }
        }
        let mut coverage = found?;
        coverage.ignored.lines.merge();
        coverage.kept.lines.merge();
        Some(coverage)
    }

    /// The most that the directives allow what lies at `span`.
    fn verdict_on(&self, span: Span) -> Verdict {
        if self.ignored.lines.meets(span) {
            Verdict::PassedOver
        } else if self.kept.lines.meets(span) {
            Verdict::Checked
        } else {
            Verdict::Rewritten
        }
    }
}

impl Covered {
    /// A long line may have many directives, and is measured only for its first and its last.
    fn add_lines(&mut self, text: &str, comment: Span) {
        let is_on_known_line = comment.end < self.end && !ends_line(text, comment);
        if comment == self.by || is_on_known_line {
            return;
        }
        let lines = lines_covered_by(text, comment);
        self.lines.add(lines);
        self.by = comment;
        self.end = lines.end;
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
