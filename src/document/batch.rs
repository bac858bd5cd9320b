//! A stretch of a file, and where each of its records lies.

use std::num::NonZeroUsize;

use super::splitter::wrapping::Wrap;
use crate::Format;
use crate::embedded::Kind;

/// What a record is to the text around it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Role {
    /// Whole lines of a list.
    #[default]
    Listed,
    /// Text that is not read: a document's own, or the summary that answers a prompt.
    Text,
    /// Exactly one word of a document.
    Marked,
    Unmarked,
}

/// Where a record lies in its batch.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Bounds {
    pub(super) start: usize,
    pub(super) end: usize,
    /// The number of its first line in the file.
    pub(super) line: usize,
    /// The length of its code, if it is a single line with no joining backslash.
    pub(super) plain: Option<usize>,
    /// Its first line that may go on with the word before.
    pub(super) wrap: Option<Wrap>,
    /// A record before was unfinished, and this one is no part of it only because of how it starts and ends.
    pub(super) cuts_short: bool,
    /// The record before would go on into this one, if that started with `[`.
    pub(super) is_awaited: bool,
    /// The line that defined its name before, if that was asked for.
    pub(super) redefines: Option<NonZeroUsize>,
    pub(super) role: Role,
}

/// Some consecutive records of a file. It owns its text, so it can go to another thread.
#[derive(Clone, Debug)]
pub struct Batch {
    /// Each byte that is not UTF-8 is a SUB character here, so offsets agree with the file's.
    pub(super) text: String,
    /// The true bytes, where they differ.
    pub(super) raw: Option<Vec<u8>>,
    pub(super) offset: usize,
    pub(super) format: Format,
    pub(super) kind: Kind,
    pub(super) records: Vec<Bounds>,
}

impl Batch {
    pub(super) fn new(bytes: Vec<u8>, offset: usize, format: Format, records: Vec<Bounds>) -> Self {
        let mut raw = None;
        let text = match String::from_utf8(bytes) {
            Ok(text) => text,
            Err(error) => substituted(raw.insert(error.into_bytes())),
        };
        Self { text, raw, offset, format, kind: Kind::Words, records }
    }

    /// The bytes of all the records.
    pub fn bytes(&self) -> &[u8] {
        self.raw.as_deref().unwrap_or(self.text.as_bytes())
    }
}

fn substituted(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|_| '\u{1a}'));
    }
    text
}
