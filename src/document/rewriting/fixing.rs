//! A file's text with its safe fixes applied.

use std::io::{self, Read};

use super::spacing::Spacer;
use crate::Parser;
use crate::diagnostic::{Diagnostic, Edit, Span, splice};
use crate::document::reading::encoding::Decoder;
use crate::document::reading::reader::Reader;
use crate::document::records::batch::Batch;
use crate::document::records::record::Record;
use crate::readers::list::balance::depth;
use crate::readers::list::splitter::bounds::Bounds;
use crate::readers::list::splitter::{Layout, Splitter};

/// A fix can uncover another, as when markup hides a space. Each round mends one kind of fault
/// through the whole word, so a few suffice.
const ROUNDS: usize = 16;

/// Applies the safe fixes to the records of one file, which it must be given in order.
#[derive(Clone, Debug)]
pub struct Fixer {
    parser: Parser,
    paragraphs: bool,
    /// Whether the last record that others may go on from was changed, which closes its brackets.
    changed_last: bool,
    spacer: Spacer,
}

impl Fixer {
    /// The record's bytes with every safe fix applied; `None` if they stay as they are.
    pub fn fix(&mut self, record: &Record<'_>) -> Option<Vec<u8>> {
        let fixed = self.fix_word(record);
        let bytes = fixed.as_deref().unwrap_or(record.bytes());
        match self.spacer.gap_before_record(record, bytes) {
            [] => fixed,
            gap => Some([gap, bytes].concat()),
        }
    }

    fn fix_word(&mut self, record: &Record<'_>) -> Option<Vec<u8>> {
        let follows_open = record.bounds.cuts_short && !self.changed_last;
        let changed = fixed(record, follows_open, &mut self.parser);
        if !record.bounds.cuts_short || depth(&record.code) > 0 {
            self.changed_last = changed.is_some();
        }
        let mut bytes = changed?;
        for _ in 1..ROUNDS {
            let mut next = Vec::new();
            for record in self.reread(record, bytes.clone()).records() {
                let changed = fixed(&record, follows_open, &mut self.parser);
                next.extend_from_slice(changed.as_deref().unwrap_or(record.bytes()));
            }
            if next == bytes {
                break;
            }
            bytes = next;
        }
        Some(bytes)
    }

    /// The new `bytes` of a record, as records. Its comments may by now be ones of their own.
    fn reread(&self, record: &Record<'_>, bytes: Vec<u8>) -> Batch {
        let end = bytes.len();
        let format = record.batch.format;
        let mut batch = Batch::new(bytes, 0, format, Vec::new());
        batch.kind = record.batch.kind;
        if record.is_inline() {
            batch.records.push(Bounds { start: 0, end, ..record.bounds });
        } else {
            let splitter = Splitter::new(Layout { format, paragraphs: self.paragraphs });
            batch.add_list(0..end, 1, &splitter);
        }
        batch
    }
}

impl<R: Read> Reader<R> {
    /// What applies to this file's records the safe fixes that `parser` finds.
    pub fn fixer(&self, parser: Parser) -> Fixer {
        Fixer {
            parser,
            paragraphs: self.splitter.layout.paragraphs,
            changed_last: false,
            spacer: Spacer::default(),
        }
    }

    /// A reader of the same file with every safe fix applied, as `parser` finds them.
    /// Valid words are left as they are.
    pub fn fixed(mut self, parser: Parser) -> Reader<impl Read> {
        let Layout { format, paragraphs } = self.splitter.layout;
        let encoding = self.encoding;
        let finder = self.finder.clone();
        let unique_names = self.splitter.names.take().is_some();
        let reckoner = self.reckoner.clone();
        let directives = self.directives;
        let is_stream = self.is_stream;
        let fixing =
            Fixing { fixer: self.fixer(parser), reader: self, ready: io::Cursor::default() };
        let mut reader = Reader::decoded(Decoder::plain(fixing), format);
        reader.encoding = encoding;
        reader.reckoner = reckoner;
        reader.directives = directives;
        reader.is_stream = is_stream;
        reader.paragraphs(paragraphs).within(finder).unique_names(unique_names)
    }
}

struct Fixing<R> {
    reader: Reader<R>,
    fixer: Fixer,
    ready: io::Cursor<Vec<u8>>,
}

/// The record with one safe fix applied. Each was judged alone, so the next waits for a new round.
/// Whether it `follows_open` brackets may have changed since it was read.
fn fixed(record: &Record<'_>, follows_open: bool, parser: &mut Parser) -> Option<Vec<u8>> {
    let mut record = record.clone();
    record.bounds.cuts_short = follows_open;
    let error = record.parse(parser).err()?;
    let fix = error.diagnostics().iter().find_map(Diagnostic::safe_fix)?;
    let offset = record.offset();
    let in_record = |edit: &Edit| {
        Edit::replace(Span::new(edit.span.start - offset, edit.span.end - offset), &*edit.text)
    };
    splice(record.bytes(), &fix.edits.iter().map(in_record).collect::<Vec<_>>())
}

impl<R: Read> Read for Fixing<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let count = self.ready.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let Some(batch) = self.reader.next().transpose()? else { return Ok(0) };
            let mut bytes = Vec::new();
            for record in batch.records() {
                bytes.extend_from_slice(
                    self.fixer.fix(&record).as_deref().unwrap_or(record.bytes()),
                );
            }
            self.ready = io::Cursor::new(bytes);
        }
    }
}
