//! A file's text with its safe fixes applied, as a stream.

use std::io::{self, Read};

use super::encoding::Decoder;
use super::line::depth_change;
use super::reader::{Batch, Reader};
use super::record::Record;
use crate::Parser;
use crate::diagnostic::{Diagnostic, Edit, Fix, splice};

/// A fix can uncover another, as when markup hides a space. Each round mends one kind of fault
/// through the whole word, so a few suffice.
const ROUNDS: usize = 16;

pub(super) struct Fixing<R> {
    reader: Reader<R>,
    parser: Parser,
    paragraphs: bool,
    ready: io::Cursor<Vec<u8>>,
}

impl<R: Read> Fixing<R> {
    pub(super) fn new(reader: Reader<R>, parser: Parser, paragraphs: bool) -> Self {
        Self { reader, parser, paragraphs, ready: io::Cursor::default() }
    }

    /// Appends the fixed records of `batch`, and says whether any changed.
    fn fix_once(&mut self, batch: &Batch, out: &mut Vec<u8>) -> bool {
        let mut changed = false;
        for record in batch.records() {
            let fixed = fixed(&record, &mut self.parser);
            changed |= fixed.is_some();
            out.extend_from_slice(fixed.as_deref().unwrap_or(record.bytes()));
        }
        changed
    }

    fn fix(&mut self, batch: &Batch) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let mut changed = self.fix_once(batch, &mut bytes);
        for _ in 1..ROUNDS {
            if !std::mem::take(&mut changed) {
                break;
            }
            let previous = std::mem::take(&mut bytes);
            for again in Reader::decoded(Decoder::plain(&previous[..]), batch.format)
                .paragraphs(self.paragraphs)
            {
                changed |= self.fix_once(&again?, &mut bytes);
            }
        }
        Ok(bytes)
    }
}

/// The record with each safe fix applied that does not overlap an earlier one.
fn fixed(record: &Record<'_>, parser: &mut Parser) -> Option<Vec<u8>> {
    let error = record.read_in_code(|word| parser.parse_as(record.batch.format, word)).err()?;
    let mut all = Fix::new("", []).safe_if(true);
    for fix in error.diagnostics().iter().filter_map(Diagnostic::safe_fix) {
        let mut edits: Vec<Edit> = all.edits.iter().chain(&fix.edits).cloned().collect();
        edits.sort_by_key(|edit| edit.span);
        if edits.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start) {
            all.edits = edits;
        }
    }
    // Where a word ends depends on its text and the next one's. A fix must not move that place,
    // or an unfinished word could swallow a valid one.
    let after = all.apply(&record.code)?;
    let depth: isize = depth_change(after.as_bytes()).iter().sum();
    let first = |code: &str| code.trim_start().chars().next();
    let starts_alike =
        record.bounds.plain.is_some() && depth == 0 && first(&after) == first(&record.code);
    if depth > 0 || record.bounds.cuts_short && !starts_alike && record.name().is_none() {
        return None;
    }
    splice(record.bytes(), &record.place_edits(&all)).filter(|bytes| bytes != record.bytes())
}

impl<R: Read> Read for Fixing<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let count = self.ready.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let Some(batch) = self.reader.next().transpose()? else { return Ok(0) };
            self.ready = io::Cursor::new(self.fix(&batch)?);
        }
    }
}
