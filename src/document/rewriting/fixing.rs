//! Applies the safe fixes to the words of a batch.

use std::convert::Infallible;
use std::io::{self, Read};

use super::changes::Changes;
use super::spacing::Spacer;
use crate::Parser;
use crate::diagnostic::{Diagnostic, Edit, Error, Span, splice};
use crate::document::batch::{Batch, Record, Start};
use crate::document::checking::Bench;
use crate::document::reader::Reader;
use crate::readers::item::Item;
use crate::readers::list::word_of_lines;
use crate::readers::text::Text;
use crate::readers::words::plain::typeset_word;

/// A fix can uncover another, as when markup hides a space. Each round mends one kind of fault
/// through the whole word, so a few suffice.
const ROUNDS: usize = 16;

pub(crate) fn fix(batch: &Batch, bench: &mut Bench) -> Changes {
    let mut parser = bench.parser.with_same_options();
    let mut changes = Changes::default();
    let Ok(()) = bench.parse_each::<Infallible>(batch, &batch.items, |record, parsed| {
        if let Some(once) = parsed.err().and_then(|error| with_safe_fix(&record, &error)) {
            changes
                .replace(&record, |out| out.extend(with_later_fixes(&record, once, &mut parser)));
        }
        Ok(())
    });
    changes
}

/// The bytes of a `record` with the first safe fix of its `error`. Each fix was judged alone, so the
/// next must wait until the word has been read again.
fn with_safe_fix(record: &Record<'_>, error: &Error) -> Option<Vec<u8>> {
    let fix = error.diagnostics().iter().find_map(Diagnostic::safe_fix)?;
    let offset = record.span().start;
    let in_record = |edit: &Edit| {
        Edit::replace(Span::new(edit.span.start - offset, edit.span.end - offset), &*edit.text)
    };
    splice(record.bytes(), &fix.edits.iter().map(in_record).collect::<Vec<_>>())
}

/// Goes on fixing the new `bytes` of a `record`, until no fix is safe.
fn with_later_fixes(record: &Record<'_>, mut bytes: Vec<u8>, parser: &mut Parser) -> Vec<u8> {
    for _ in 1..ROUNDS {
        let batch = read_again(record, bytes.clone());
        let fix_once = |record: Record<'_>| with_safe_fix(&record, &record.parse(parser).err()?);
        let Some(next) = batch.records().find_map(fix_once) else { break };
        bytes = next;
    }
    bytes
}

/// A batch of one word, which has these `bytes` and stands where `record` does.
fn read_again(record: &Record<'_>, bytes: Vec<u8>) -> Batch {
    let Batch { kind, layout, .. } = *record.batch;
    let whole = Span::new(0, bytes.len());
    let text = Text::from(bytes);
    let mut word = match record.is_listed() {
        true => word_of_lines(text.as_str(), 0, layout),
        false => typeset_word(text.as_str(), whole, record.item.marking, record.dialect()),
    };
    word.above = record.item.above;
    word.has_active_bar = record.item.has_active_bar;
    Batch::new(text, vec![Item::Word(word)], kind, layout, Start::default())
}

/// The text of a reader, with every safe fix applied.
pub(crate) struct FixedText<R> {
    reader: Reader<R>,
    bench: Bench,
    spacer: Spacer,
    /// The new text of the last batch.
    ready: io::Cursor<Vec<u8>>,
}

impl<R> FixedText<R> {
    pub(crate) fn of(reader: Reader<R>, bench: Bench) -> Self {
        Self { reader, bench, spacer: Spacer::default(), ready: io::Cursor::default() }
    }
}

impl<R: Read> Read for FixedText<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let count = self.ready.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let Some(batch) = self.reader.next().transpose()? else { return Ok(0) };
            let changes = fix(&batch, &mut self.bench);
            self.ready = io::Cursor::new(self.spacer.apply(&batch, changes).into_owned());
        }
    }
}
