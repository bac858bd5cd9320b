//! The edits to one batch. They are bytes, since a comment in a word may not be UTF-8.

use std::borrow::Cow;

use crate::diagnostic::{Edit, Span};
use crate::document::batch::{Batch, Record};

/// New text for some words of a batch. A [`Spacer`](crate::document::Spacer) applies it.
#[derive(Clone, Debug, Default)]
pub struct Changes {
    /// In the order of the text.
    pub(super) list: Vec<Change>,
    /// All the new text.
    pub(super) bytes: Vec<u8>,
}

/// The bytes that lie at `old` in the batch give way to those at `new` among the changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Change {
    pub(super) old: Span,
    pub(super) new: Span,
}

impl Changes {
    /// Replaces a `record` by what `write` adds to a buffer, unless that is what it has.
    #[inline]
    pub(super) fn replace(&mut self, record: &Record<'_>, write: impl FnOnce(&mut Vec<u8>)) {
        let start = self.bytes.len();
        write(&mut self.bytes);
        if self.bytes[start..] == *record.bytes() {
            return self.bytes.truncate(start);
        }
        self.list.push(Change { old: record.item.span, new: Span::new(start, self.bytes.len()) });
    }

    /// Puts some text in at each of the offsets.
    pub(super) fn insert(&mut self, insertions: Vec<(usize, Vec<u8>)>) {
        for (offset, text) in &insertions {
            let new = Span::new(0, text.len()).shifted(self.bytes.len());
            self.bytes.extend_from_slice(text);
            self.list.push(Change { old: Span::at(*offset), new });
        }
        if !insertions.is_empty() {
            self.list.sort_unstable();
        }
    }

    pub(super) fn applied<'a>(&self, batch: &'a Batch) -> Cow<'a, [u8]> {
        if self.list.is_empty() {
            return Cow::Borrowed(batch.bytes());
        }
        let mut text = Vec::with_capacity(batch.bytes().len());
        let mut done = 0;
        for Change { old, new } in &self.list {
            text.extend_from_slice(&batch.bytes()[done..old.start]);
            text.extend_from_slice(&self.bytes[new.range()]);
            done = old.end;
        }
        text.extend_from_slice(&batch.bytes()[done..]);
        Cow::Owned(text)
    }

    /// The same as edits to a text in which their batch starts at this `offset`.
    pub(crate) fn edits(&self, offset: usize) -> impl Iterator<Item = Edit> {
        self.list.iter().map(move |Change { old, new }| {
            Edit::replace(old.shifted(offset), String::from_utf8_lossy(&self.bytes[new.range()]))
        })
    }
}
