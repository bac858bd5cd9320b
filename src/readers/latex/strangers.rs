//! Commands and environments that another file defines. Any of them may show its text as code.

use crate::diagnostic::Span;
use crate::tex::{Argument, Cursor};

/// The characters between which inline code is usually set.
const FENCES: [char; 4] = ['|', '+', '!', '"'];

/// Where the walk is in doubt of what surrounds it.
#[derive(Debug, Default)]
pub(super) struct Strangers<'a> {
    /// The outermost unknown environment that is open, and how many of its name are.
    environment: Option<(&'a str, usize)>,
    /// The offset at which the arguments of an unknown command end.
    arguments_end: usize,
}

impl<'a> Strangers<'a> {
    pub(super) fn surround(&self, offset: usize) -> bool {
        self.environment.is_some() || offset < self.arguments_end
    }

    /// Notes the beginning of an unknown environment.
    pub(super) fn begin(&mut self, name: &'a str) {
        let (open, count) = self.environment.get_or_insert((name, 0));
        *count += usize::from(*open == name);
    }

    /// Notes the end of any environment.
    pub(super) fn end(&mut self, name: &str) {
        self.environment = match self.environment {
            Some((open, 1)) if open == name => None,
            Some((open, count)) if open == name => Some((open, count - 1)),
            other => other,
        };
    }

    /// After an unknown command: notes how far its arguments may reach. If they look like code, the
    /// cursor passes over them, and they are returned.
    pub(super) fn command(&mut self, cursor: &mut Cursor<'_>) -> Option<Span> {
        let start = cursor.offset();
        let mut ahead = cursor.clone();
        if start >= self.arguments_end {
            ahead.skip_arguments(&[Argument::Star, Argument::Overlay, Argument::Optional]);
        }
        // In `\link{a%20b} text`, the rest of the line may or may not be a comment.
        if let Some(inside) = ahead.literal_group().filter(|inside| has_comment(inside)) {
            cursor.advance(ahead.offset() - start + inside.len() + "{}".len());
            self.reach(cursor.offset(), || line_end(cursor));
            return Some(Span::new(start, cursor.offset()));
        }
        self.reach(start, || arguments_end(ahead));
        None
    }

    /// Extends the doubt from `start`. Within one that is known there is no need to look ahead,
    /// which keeps the time linear.
    fn reach(&mut self, start: usize, end: impl FnOnce() -> usize) {
        if start >= self.arguments_end {
            self.arguments_end = end();
        }
    }
}

fn has_comment(text: &str) -> bool {
    text.contains('%') && Cursor::new(text).any(|token| token.text.starts_with('%'))
}

fn line_end(cursor: &Cursor<'_>) -> usize {
    cursor.offset() + cursor.rest().find(['\n', '\r']).unwrap_or(cursor.rest().len())
}

/// Where the groups and options end that follow the cursor, or else the inline code.
fn arguments_end(mut cursor: Cursor<'_>) -> usize {
    let start = cursor.offset();
    if cursor.rest().starts_with(FENCES) {
        let is_closed = cursor.code().is_some_and(|code| code.is_closed);
        return if is_closed { cursor.offset() } else { start };
    }
    while cursor.group().or_else(|| cursor.optional()).is_some() {}
    cursor.offset()
}
