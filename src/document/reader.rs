//! Hands a text to the reader for its kind, and yields what that finds as batches.

use std::io::{self, ErrorKind, Read};
use std::path::PathBuf;
use std::sync::Arc;

use super::batch::{Batch, Start};
use super::decoding::{head_of, rejoined};
use super::degrees::list_degrees;
use super::reckoning::Reckoner;
use super::shelf::Shelf;
use super::work::Work;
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
    pub(super) shelved: Option<Shelved>,
}

/// A file among the others of its project.
#[derive(Clone, Debug)]
pub(super) struct Shelved {
    pub(super) shelf: Arc<Shelf>,
    pub(super) path: PathBuf,
}

impl Settings {
    /// The batch of a whole document's `text`, or of one of its files.
    fn document(&mut self, text: Text) -> Batch {
        let shelved = if self.finder.kind == Kind::Latex { self.shelved.clone() } else { None };
        if let Some(Shelved { shelf, path }) = &shelved {
            if let Some((work, index)) = shelf.place_of(path) {
                return self.file_of(work, index, text, shelf);
            }
        }
        let mut batch = Batch::of_document(text, &self.finder);
        batch.reckoning = self.reckoner.enter_document(&batch);
        batch
    }

    /// The batch for the `text` of the file with this `index` in a `work`.
    fn file_of(&mut self, work: &Work, index: usize, text: Text, shelf: &Shelf) -> Batch {
        let shelved = shelf.batch(&work.files[index].address);
        let all = || Vec::from_iter(work.files.iter().map(|file| shelf.batch(&file.address)));
        // A check of the text as it was shelved shares one reckoning with all the other files.
        if self.reckoner.wanted.false_equations && shelved.bytes() == text.bytes() {
            let reckonings = work.reckonings.get_or_init(|| {
                self.reckoner.enter_work(work, &Vec::from_iter(all().iter().map(Arc::as_ref)), 0)
            });
            let words =
                shelved.items.iter().filter(|item| item.word().is_some()).cloned().collect();
            let mut batch = Batch::new(text, words, shelved.kind, shelved.layout, Start::default());
            batch.reckoning = reckonings[index].clone();
            return batch;
        }
        let mut batch = Batch::of_document(text, &self.finder);
        let all = all();
        let mut batches = Vec::from_iter(all.iter().map(Arc::as_ref));
        batches[index] = &batch;
        batch.reckoning = self.reckoner.enter_work(work, &batches, index).swap_remove(index);
        batch
    }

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

    /// The same for a text that is decoded already.
    pub(super) fn from_text(text: &'a str, format: Format) -> Self {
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
    /// products, whether stated or shown by its equations. `\sigma_{1}` is `sigma_1` there.
    pub fn into_scope(self) -> Scope {
        self.settings.reckoner.ledger.scope
    }

    fn next_batch(&mut self) -> io::Result<Option<Batch>> {
        let mut batch = if self.settings.finder.kind == Kind::Words {
            let Some(batch) = self.batch_of_list()? else { return Ok(None) };
            batch
        } else {
            let text = self.whole_text()?;
            self.settings.document(text)
        };
        if self.shares_points {
            batch.reckoning.degrees = list_degrees(&batch);
        }
        Ok(Some(batch))
    }

    fn batch_of_list(&mut self) -> io::Result<Option<Batch>> {
        let layout = self.settings.finder.setup.layout;
        let start = self.next;
        let found = match layout.format {
            Format::Table => Some(table(self.whole_text()?)),
            _ => self.lines_of_list()?,
        };
        let Some((text, items)) = found else { return Ok(None) };
        let mut batch = Batch::new(text, items, Kind::Words, layout, start);
        batch.reckoning = self.settings.reckoner.enter_list(&batch);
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

    fn whole_text(&mut self) -> io::Result<Text> {
        self.has_ended = true;
        let mut bytes = Vec::new();
        self.source.by_ref().take(MAX_TEXT as u64 + 1).read_to_end(&mut bytes)?;
        if bytes.len() > MAX_TEXT {
            return Err(too_long_to_hold());
        }
        Ok(Text::from(bytes))
    }
}

/// A table is one value.
fn table(text: Text) -> (Text, Vec<Item>) {
    let whole = Span::new(0, text.bytes().len());
    let value = Item::Word(Word::plain(whole, whole.len(), Marking::List));
    let items = if text.as_str().trim().is_empty() { Vec::new() } else { vec![value] };
    (text, items)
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
