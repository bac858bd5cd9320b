//! A stretch of a file, and where each of its records lies.

use super::outcome::Reckoning;
use crate::equations::names::Names;
use crate::readers::Kind;
use crate::readers::list::splitter::bounds::Bounds;
use crate::{Format, ProductOrder};

/// Some consecutive records of a file. It owns its text, so it can go to another thread.
#[derive(Clone, Debug)]
pub struct Batch {
    /// Each byte that is not UTF-8 is a SUB character here, so offsets agree with the file's.
    pub(in crate::document) text: String,
    /// The true bytes, where they differ.
    pub(in crate::document) raw: Option<Vec<u8>>,
    pub(in crate::document) offset: usize,
    pub(in crate::document) format: Format,
    pub(in crate::document) kind: Kind,
    pub(in crate::document) records: Vec<Bounds>,
    pub(in crate::document) reckoning: Reckoning,
}

impl Batch {
    pub(in crate::document) fn new(
        bytes: Vec<u8>,
        offset: usize,
        format: Format,
        records: Vec<Bounds>,
    ) -> Self {
        let mut raw = None;
        let text = match String::from_utf8(bytes) {
            Ok(text) => text,
            Err(error) => substituted(raw.insert(error.into_bytes())),
        };
        Self {
            text,
            raw,
            offset,
            format,
            kind: Kind::Words,
            records,
            reckoning: Reckoning::default(),
        }
    }

    /// The index of the record that has the byte at `offset` of the text.
    pub(super) fn index_at(&self, offset: usize) -> usize {
        self.records.partition_point(|record| record.start <= offset).saturating_sub(1)
    }

    pub(crate) fn names(&self) -> &Names {
        &self.reckoning.names
    }

    /// For a document, the order of products that holds at its end.
    pub fn products(&self) -> Option<ProductOrder> {
        self.reckoning.order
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
