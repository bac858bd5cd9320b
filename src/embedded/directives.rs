//! The comments with which an author has words passed over or kept as they stand, and says how
//! products are meant.

use super::region::Region;
use super::{Found, Marking, Verdict};
use crate::ProductOrder;
use crate::diagnostic::Span;

/// `acn: ignore` or `acn: keep`. It covers its line, or the next if it stands alone. With `-file`
/// after it, it covers all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Directive {
    /// What it asks for the words that it covers.
    pub(crate) verdict: Verdict,
    pub(crate) is_for_file: bool,
}

impl Directive {
    /// What a comment asks for.
    pub(crate) fn of(comment: &str) -> Option<Self> {
        let requests = comment.split("acn:").skip(1);
        requests.filter_map(Self::named).min_by_key(|directive| directive.verdict)
    }

    fn named(request: &str) -> Option<Self> {
        let request = request.trim_start();
        let (verdict, rest) = match request.strip_prefix("ignore") {
            Some(rest) => (Verdict::PassedOver, rest),
            None => (Verdict::Checked, request.strip_prefix("keep")?),
        };
        Some(Self { verdict, is_for_file: rest.starts_with("-file") })
    }
}

/// What follows `acn: products` in a comment that says that.
pub(super) fn products(comment: &str) -> Option<&str> {
    comment.split("acn:").skip(1).find_map(|request| request.trim_start().strip_prefix("products"))
}

/// The order whose name starts `text`.
pub(super) fn order_named(text: &str) -> Option<ProductOrder> {
    let name = text.trim_start_matches([' ', '\t', ':', '=']);
    ProductOrder::ALL.iter().copied().find(|order| name.starts_with(order.name()))
}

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
        for &comment in comments {
            let Some(directive) = Directive::of(&text[comment.range()]) else { continue };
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
    Span::new(start, if is_alone { line_end(text, end) } else { end })
}
