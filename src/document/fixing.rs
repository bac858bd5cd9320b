//! A file's text with its safe fixes applied, as a stream.

use std::io::{self, Read};

use super::batch::Batch;
use super::encoding::Decoder;
use super::line::depth_change;
use super::reader::Reader;
use super::record::Record;
use crate::diagnostic::{Diagnostic, Fix, splice};
use crate::{Format, Parser};

/// A fix can uncover another, as when markup hides a space. Each round mends one kind of fault
/// through the whole word, so a few suffice.
const ROUNDS: usize = 16;

impl<R: Read> Reader<R> {
    /// A reader of the same file with every safe fix applied, as `parser` finds them.
    /// Valid words are left as they are.
    pub fn fixed(self, parser: Parser) -> Reader<impl Read> {
        let (format, paragraphs, encoding) =
            (self.splitter.format, self.splitter.paragraphs, self.encoding);
        let source = Decoder::plain(Fixing::new(self, parser, paragraphs));
        let mut reader = Reader::decoded(source, format).paragraphs(paragraphs);
        reader.encoding = encoding;
        reader
    }
}

struct Fixing<R> {
    reader: Reader<R>,
    parser: Parser,
    paragraphs: bool,
    /// Whether the last record was changed, which leaves it with no bracket open.
    changed_last: bool,
    ready: io::Cursor<Vec<u8>>,
}

impl<R: Read> Fixing<R> {
    pub(super) fn new(reader: Reader<R>, parser: Parser, paragraphs: bool) -> Self {
        Self { reader, parser, paragraphs, changed_last: false, ready: io::Cursor::default() }
    }

    fn fix(&mut self, batch: &Batch) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        for record in batch.records() {
            let follows_open = record.bounds.cuts_short && !self.changed_last;
            let changed = fixed(&record, follows_open, &mut self.parser);
            self.changed_last = changed.is_some();
            match changed {
                Some(changed) => bytes.extend(self.settle(changed, follows_open, batch.format)?),
                None => bytes.extend_from_slice(record.bytes()),
            }
        }
        Ok(bytes)
    }

    /// Fixes a record again until nothing changes. Comments may by now be records of their own.
    fn settle(
        &mut self,
        mut bytes: Vec<u8>,
        follows_open: bool,
        format: Format,
    ) -> io::Result<Vec<u8>> {
        for _ in 1..ROUNDS {
            let mut next = Vec::new();
            for batch in
                Reader::decoded(Decoder::plain(&bytes[..]), format).paragraphs(self.paragraphs)
            {
                for record in batch?.records() {
                    next.extend_from_slice(
                        fixed(&record, follows_open, &mut self.parser)
                            .as_deref()
                            .unwrap_or(record.bytes()),
                    );
                }
            }
            if std::mem::replace(&mut bytes, next) == bytes {
                break;
            }
        }
        Ok(bytes)
    }
}

/// The record with one safe fix applied. Each was judged alone, so the next waits for a new round.
fn fixed(record: &Record<'_>, follows_open: bool, parser: &mut Parser) -> Option<Vec<u8>> {
    let error = record.read_in_code(|word| parser.parse_as(record.batch.format, word)).err()?;
    let mut fixes = error.diagnostics().iter().filter_map(Diagnostic::safe_fix);
    fixes.find_map(|fix| applied(record, fix, follows_open))
}

fn applied(record: &Record<'_>, fix: &Fix, follows_open: bool) -> Option<Vec<u8>> {
    // Where a word ends depends on its text and the next one's. A fix must not move that place,
    // or an unfinished word could swallow a valid one.
    let after = fix.apply(&record.code)?;
    let depth: isize = depth_change(after.as_bytes()).iter().sum();
    let first = |code: &str| code.trim_start().chars().next();
    let starts_alike =
        record.bounds.plain.is_some() && depth == 0 && first(&after) == first(&record.code);
    if depth > 0 || follows_open && !starts_alike && record.name().is_none() {
        return None;
    }
    splice(record.bytes(), &record.place_edits(fix)).filter(|bytes| bytes != record.bytes())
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
