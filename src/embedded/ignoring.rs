//! The comments with which an author has words passed over.

use super::{Found, Marking};
use crate::diagnostic::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Directive {
    /// `acn: ignore`. It covers its line, or the next if it stands alone.
    Ignore,
    /// `acn: ignore-file`
    IgnoreFile,
}

impl Directive {
    /// What a comment asks for.
    pub(crate) fn of(comment: &str) -> Option<Self> {
        let mut requests = comment.split("acn:").skip(1);
        let rest = requests.find_map(|request| request.trim_start().strip_prefix("ignore"))?;
        Some(if rest.starts_with("-file") { Self::IgnoreFile } else { Self::Ignore })
    }
}

/// What is `found` in `text`, without the words that its `comments` cover. Both are in order.
pub(super) fn without_ignored(text: &str, mut found: Vec<Found>, comments: &[Span]) -> Vec<Found> {
    let mut covered: Vec<Span> = Vec::new();
    for &comment in comments {
        let is_on_known_line = covered.last().is_some_and(|last| comment.end < last.end);
        match Directive::of(&text[comment.range()]) {
            Some(Directive::IgnoreFile) => return Vec::new(),
            Some(Directive::Ignore) if is_on_known_line && !ends_line(text, comment) => {}
            Some(Directive::Ignore) => covered.push(lines_covered_by(text, comment)),
            None => {}
        }
    }
    found.retain(|found| !is_covered(found, &covered));
    found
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

fn is_covered(found: &Found, covered: &[Span]) -> bool {
    // A list is covered by way of the line above it, which is its fence.
    let span = match found.marking {
        Marking::List => Span::at(found.span.start.saturating_sub(1)),
        Marking::Macro | Marking::Unmarked => found.span,
    };
    let next = covered.partition_point(|lines| lines.end <= span.start);
    covered.get(next).is_some_and(|lines| lines.start <= span.end)
}
