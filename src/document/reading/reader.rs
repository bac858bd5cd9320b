//! Streams a file as batches of whole records.

use std::collections::HashMap;
use std::io::{self, ErrorKind, Read};

use super::ahead::ReadAhead;
use super::encoding::{Decoder, Encoding};
use super::ranges::Ranges;
use crate::Format;
use crate::document::records::batch::Batch;
use crate::document::records::directives::Directives;
use crate::document::records::reckoning::Reckoner;
use crate::formats::rules::Ending;
use crate::limits::MAX_TEXT;
use crate::readers::Finder;
use crate::readers::list::line::Line;
use crate::readers::list::splitter::bounds::Bounds;
use crate::readers::list::splitter::{Layout, Splitter};

/// The bytes asked for at a time, and so the usual size of a batch.
const BLOCK: usize = 1 << 16;

pub(in crate::document) fn too_long_to_hold() -> io::Error {
    io::Error::new(ErrorKind::FileTooLarge, "a document or a table may be at most 1 GiB long")
}

/// An iterator over the [`Batch`]es of a file, in linear time.
///
/// Memory follows the longest word and the words that have names, which later lines may use. A batch is yielded as soon as it has a whole
/// record, so a word sent down a pipe is answered at once. After an error there are no more items;
/// a word longer than [`MAX_TEXT`] gives one of kind [`ErrorKind::FileTooLarge`].
#[derive(Debug)]
pub struct Reader<R> {
    source: Decoder<R>,
    pub(in crate::document) encoding: Encoding,
    pub(in crate::document) splitter: Splitter,
    pub(in crate::document) finder: Finder,
    /// Starts with the unfinished record. Only the first `filled` bytes are the file's.
    buffer: Vec<u8>,
    filled: usize,
    /// No line ending lies between the last whole line and this offset.
    searched: usize,
    /// The offset of `buffer` in the file.
    offset: usize,
    ended: bool,
    /// Whether the source may be waiting for an answer before it sends more.
    pub(in crate::document) is_stream: bool,
    ranges: Ranges,
    ahead: ReadAhead,
    pub(in crate::document) directives: Directives,
    pub(in crate::document) reckoner: Reckoner,
}

impl<'a> Reader<&'a [u8]> {
    /// Starts to read maps in `format` from text that is decoded already, such as an editor's.
    ///
    /// No encoding is guessed and no text is refused as binary. Spans are offsets into `text`, so
    /// a byte-order mark at its start is a character like any other: strip it first.
    ///
    /// ```
    /// use attractor_cycle::Format;
    /// use attractor_cycle::document::Reader;
    ///
    /// let text = "σ = (1,2)";
    /// let batch = Reader::from_text(text, Format::Acn).next().unwrap()?;
    /// let span = batch.records().next().unwrap().word_span().unwrap();
    /// assert_eq!(&text[span.range()], "(1,2)");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn from_text(text: &'a str, format: Format) -> Self {
        Self::decoded(Decoder::plain(text.as_bytes()), format)
    }
}

impl<R: Read> Reader<R> {
    /// Starts to read maps in `format`, and tells the encoding from the first bytes.
    /// The source needs no buffer of its own.
    ///
    /// # Errors
    ///
    /// Those of the source, and [`ErrorKind::InvalidData`] if it is binary or UTF-32.
    pub fn new(source: R, format: Format) -> io::Result<Self> {
        let (decoder, encoding) = Decoder::detect(source)?;
        Ok(Self { encoding, is_stream: true, ..Self::decoded(decoder, format) })
    }

    pub(in crate::document) fn decoded(source: Decoder<R>, format: Format) -> Self {
        let splitter = Splitter::new(Layout { format, paragraphs: false });
        Self {
            source,
            encoding: Encoding::default(),
            splitter,
            finder: Finder::default(),
            buffer: Vec::new(),
            filled: 0,
            searched: 0,
            offset: 0,
            ended: false,
            is_stream: false,
            ranges: Ranges::default(),
            ahead: ReadAhead::default(),
            directives: Directives::default(),
            reckoner: Reckoner::default(),
        }
    }

    /// Lets a word run on until a blank line, a name or a semicolon, whether or not a bracket is open.
    #[must_use]
    pub fn paragraphs(mut self, paragraphs: bool) -> Self {
        self.splitter.layout.paragraphs = paragraphs;
        self
    }

    /// Reads the words that `finder` finds in a LaTeX or Markdown document. Such a file is read
    /// whole, as one batch, and the text between its words makes records with no word.
    /// A format other than [`Format::Acn`] is not affected.
    #[must_use]
    pub fn within(self, finder: Finder) -> Self {
        if self.splitter.layout.format == Format::Acn { Self { finder, ..self } } else { self }
    }

    /// Gives a warning to each name that its list of words has defined before. Memory then grows
    /// with the number of names.
    #[must_use]
    pub fn unique_names(mut self, unique: bool) -> Self {
        let has_words = self.splitter.layout.format == Format::Acn;
        self.splitter.names = (unique && has_words).then(HashMap::new);
        self
    }

    /// Lets the named maps of each list act on one set of points, the [`Record::list_degree`]. From the
    /// first name on, the file is then held in memory.
    ///
    /// [`Record::list_degree`]: crate::document::Record::list_degree
    #[must_use]
    pub fn sharing_points(mut self) -> Self {
        self.ahead.shares_points = true;
        self
    }

    /// The file's encoding.
    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// Hands the splitter every whole line in the buffer.
    fn split(&mut self, records: &mut Vec<Bounds>) {
        let bytes = &self.buffer[..self.filled];
        loop {
            let start = self.splitter.next_start();
            let ending = memchr::memchr2(b'\n', b'\r', &bytes[self.searched..]);
            let stop = ending.map_or(bytes.len(), |i| self.searched + i);
            self.searched = stop;
            // A final CR may be half of a CR LF.
            let may_grow = !self.ended && matches!(bytes[stop..], [] | [b'\r']);
            if start == bytes.len() || may_grow {
                break;
            }
            let format = self.splitter.layout.format;
            let line = Line::ending_at(
                &bytes[start..],
                stop - start,
                format,
                self.splitter.is_in_comment(),
            );
            self.splitter.feed(bytes, line, records);
            self.searched = start + line.length;
        }
        if self.ended {
            self.splitter.finish(bytes, records);
        } else if self.is_stream && self.splitter.next_start() == bytes.len() {
            self.splitter.stop_waiting(bytes, records);
        }
    }

    fn next_batch(&mut self) -> io::Result<Option<Batch>> {
        if (self.finder.kind.rules().has_own_text() || self.is_one_record()) && !self.ended {
            self.ended = true;
            return self.whole_document().map(Some);
        }
        let mut records = Vec::new();
        while records.is_empty() {
            if self.ended {
                return Ok(None);
            }
            self.read_block()?;
            self.split(&mut records);
        }
        Ok(Some(self.take_batch(records)))
    }

    fn is_one_record(&self) -> bool {
        self.splitter.layout.format.lines().ending == Ending::File
    }

    fn whole_document(&mut self) -> io::Result<Batch> {
        let mut bytes = Vec::new();
        self.source.by_ref().take(MAX_TEXT as u64 + 1).read_to_end(&mut bytes)?;
        if bytes.len() > MAX_TEXT {
            return Err(too_long_to_hold());
        }
        if self.is_one_record() {
            let length = bytes.len();
            let all = Bounds { end: length, line: 1, plain: Some(length), ..Bounds::default() };
            return Ok(Batch::new(bytes, 0, self.splitter.layout.format, vec![all]));
        }
        Ok(Batch::of_document(bytes, &self.finder, &self.splitter, &mut self.reckoner))
    }

    fn read_block(&mut self) -> io::Result<()> {
        // The slack is for a name and a line ending; the parser holds the word to the exact limit.
        if self.filled > MAX_TEXT + BLOCK {
            let message =
                format!("the word at byte {} is longer than the limit of 1 GiB", self.offset);
            return Err(io::Error::new(ErrorKind::FileTooLarge, message));
        }
        self.buffer.try_reserve(self.filled + BLOCK - self.buffer.len())?;
        self.buffer.resize(self.filled + BLOCK, 0);
        let count = self.source.read(&mut self.buffer[self.filled..])?;
        self.filled += count;
        self.ended = count == 0;
        Ok(())
    }

    /// Takes the bytes of `records` out of the buffer, which keeps what is unfinished.
    fn take_batch(&mut self, records: Vec<Bounds>) -> Batch {
        let cut = self.splitter.pending_start();
        debug_assert_eq!(records.last().map(|last| last.end), Some(cut));
        let rest = self.buffer[cut..self.filled].to_vec();
        let mut bytes = std::mem::replace(&mut self.buffer, rest);
        bytes.truncate(cut);
        let mut batch = Batch::new(bytes, self.offset, self.splitter.layout.format, records);
        batch.heed_directives(0, &mut self.directives);
        self.ranges.count(&mut batch);
        self.reckoner.list(&mut batch);
        self.splitter.rebase();
        self.filled -= cut;
        self.searched -= cut;
        self.offset += cut;
        batch
    }
}

impl<R: Read> Iterator for Reader<R> {
    type Item = io::Result<Batch>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut ahead = std::mem::take(&mut self.ahead);
        let batch = ahead.next(&mut || self.next_batch());
        self.ahead = ahead;
        self.ended |= batch.is_err();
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
