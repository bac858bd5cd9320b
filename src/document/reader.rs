//! Hands a text to the reader for its kind, and yields what that finds as batches.

use std::io::{self, ErrorKind, Read};

use super::batch::{Batch, Start};
use super::decoding::{head_of, rejoined};
use super::reckoning::{Reckoner, list_degrees};
use crate::diagnostic::Span;
use crate::limits::MAX_TEXT;
use crate::readers::item::{Item, Marking, Verdict, Word};
use crate::readers::kind::Kind;
use crate::readers::list::ListReader;
use crate::readers::list::layout::Layout;
use crate::readers::text::Text;
use crate::readers::{Finder, directives};
use crate::{Format, Scope};

pub(super) fn too_long_to_hold() -> io::Error {
    io::Error::new(ErrorKind::FileTooLarge, "a document or a table may be at most 1 GiB long")
}

/// How one text is read.
#[derive(Clone, Debug, Default)]
pub(super) struct Settings {
    pub(super) finder: Finder,
    pub(super) reckoner: Reckoner,
    /// Whether the source may be waiting for an answer before it sends more.
    pub(super) is_stream: bool,
    /// Whether no word of a list may be changed.
    pub(super) keeps_all: bool,
}

impl Settings {
    /// Those for a plain list.
    pub(super) fn of(layout: Layout) -> Self {
        let mut settings = Self::default();
        settings.finder.setup.layout = layout;
        settings
    }
}

/// An iterator over the [`Batch`]es of a text, in linear time.
///
/// A document or a table is one batch. For a list, memory follows the longest word and the words that
/// have names, and a batch is yielded as soon as it has a whole line, so a word sent down a pipe is
/// answered at once. After an error there are no more items; a word longer than [`MAX_TEXT`] gives one
/// of kind [`ErrorKind::FileTooLarge`].
#[derive(Debug)]
pub struct Reader<R> {
    /// It is decoded already.
    source: R,
    pub(super) settings: Settings,
    list: ListReader,
    shares_points: bool,
    /// Where the next batch starts.
    next: Start,
    has_ended: bool,
}

impl<'a> Reader<&'a [u8]> {
    /// Starts to read a list of maps in `format`. A byte-order mark tells the encoding of the `source`,
    /// and with none it is UTF-8. It needs no buffer of its own.
    ///
    /// # Errors
    ///
    /// Those of the source, and [`ErrorKind::InvalidData`] if it is binary.
    pub fn new<S: Read>(
        mut source: S,
        format: Format,
    ) -> io::Result<Reader<impl Read + use<'a, S>>> {
        let head = head_of(&mut source)?;
        let settings = Settings { is_stream: true, ..Settings::of(Layout::of(format)) };
        Ok(Reader::with(rejoined(head, source), settings))
    }

    /// The same for a text that is decoded already, such as an editor's. Spans are offsets into `text`,
    /// so a byte-order mark at its start is a character like any other: strip it first.
    pub fn from_text(text: &'a str, format: Format) -> Self {
        Self::with(text.as_bytes(), Settings::of(Layout::of(format)))
    }
}

impl<R: Read> Reader<R> {
    pub(super) fn with(source: R, settings: Settings) -> Self {
        let list = ListReader::new(settings.finder.setup.layout, settings.is_stream);
        Self {
            source,
            settings,
            list,
            shares_points: false,
            next: Start::default(),
            has_ended: false,
        }
    }

    /// Lets the named maps of each list act on one set of points, in [`Record::entries`](super::Record::entries).
    /// From the first name on, a list is then one batch.
    #[must_use]
    pub fn sharing_points(mut self) -> Self {
        let format = self.settings.finder.setup.layout.format;
        // GAP's lists of images stop at the last point that matters.
        self.shares_points = !format.lists_every_point() || format == Format::Gap;
        self.list.gathers_names = self.shares_points;
        self
    }

    /// The names that the text has defined so far, each with its last value, and its last order of
    /// products. `\sigma_{1}` is `sigma_1` there.
    pub fn into_scope(self) -> Scope {
        self.settings.reckoner.ledger.scope
    }

    fn next_batch(&mut self) -> io::Result<Option<Batch>> {
        let Finder { kind, ref setup } = self.settings.finder;
        let layout = setup.layout;
        let start = self.next;
        let found = match kind {
            Kind::Words if layout.format != Format::Table => self.lines_of_list()?,
            _ => Some(self.whole_text()?),
        };
        let Some((text, items)) = found else { return Ok(None) };
        let mut batch = Batch::new(text, items, kind, layout, start);
        batch.reckoning = self.settings.reckoner.enter(&batch);
        if self.shares_points {
            batch.reckoning.degrees = list_degrees(&batch);
        }
        Ok(Some(batch))
    }

    fn lines_of_list(&mut self) -> io::Result<Option<(Text, Vec<Item>)>> {
        let Some(mut stretch) = self.list.next_stretch(&mut self.source)? else { return Ok(None) };
        self.next.offset += stretch.text.bytes().len();
        self.next.lines_before += stretch.line_count;
        if self.settings.keeps_all {
            let words = stretch.items.iter_mut().filter_map(Item::word_mut);
            words.for_each(|word| word.verdict = Verdict::Checked);
        }
        self.settings.keeps_all |=
            directives::heed(stretch.text.as_str(), Kind::Words, &mut stretch.items);
        Ok(Some((stretch.text, stretch.items)))
    }

    fn whole_text(&mut self) -> io::Result<(Text, Vec<Item>)> {
        self.has_ended = true;
        let mut bytes = Vec::new();
        self.source.by_ref().take(MAX_TEXT as u64 + 1).read_to_end(&mut bytes)?;
        if bytes.len() > MAX_TEXT {
            return Err(too_long_to_hold());
        }
        let whole = Span::new(0, bytes.len());
        let text = Text::from(bytes);
        let items = match self.settings.finder.kind {
            Kind::Words if text.as_str().trim().is_empty() => Vec::new(),
            // A table is one value.
            Kind::Words => vec![Item::Word(Word::plain(whole, whole.len(), Marking::List))],
            _ => self.settings.finder.items(text.as_str()),
        };
        Ok((text, items))
    }
}

impl<R: Read> Iterator for Reader<R> {
    type Item = io::Result<Batch>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.has_ended {
            return None;
        }
        let batch = self.next_batch();
        self.has_ended |= batch.is_err();
        batch.transpose()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decoded_text_is_never_taken_for_another_encoding() {
        for text in ["(\0)\0", "\0\0\0\0", "\u{feff}(1,2)"] {
            let batch = Reader::from_text(text, Format::Acn).next().unwrap().unwrap();
            assert_eq!(batch.bytes(), text.as_bytes());
        }
    }
}
