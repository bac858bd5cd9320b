//! From the library's offsets, in bytes of UTF-8, to JavaScript's, in units of UTF-16.

use attractor_cycle::diagnostic::Span;
use serde::Serialize;

const BLOCK: usize = 256;

#[derive(Clone, Copy, Serialize)]
pub struct Range {
    from: usize,
    to: usize,
}

pub struct Offsets<'a> {
    bytes: &'a [u8],
    /// The units before each block of bytes.
    before: Vec<usize>,
}

/// A character counts at its first byte, and one of four bytes takes two units.
fn units(bytes: &[u8]) -> usize {
    let of_byte = |&byte: &u8| match byte {
        0x80..0xc0 => 0,
        0xf0.. => 2,
        _ => 1,
    };
    bytes.iter().map(of_byte).sum()
}

impl<'a> Offsets<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut before = vec![0];
        for block in text.as_bytes().chunks(BLOCK) {
            before.push(before[before.len() - 1] + units(block));
        }
        Self { bytes: text.as_bytes(), before }
    }

    fn at(&self, offset: usize) -> usize {
        let offset = offset.min(self.bytes.len());
        self.before[offset / BLOCK] + units(&self.bytes[offset - offset % BLOCK..offset])
    }

    pub fn range(&self, span: Span) -> Range {
        Range { from: self.at(span.start), to: self.at(span.end) }
    }
}
