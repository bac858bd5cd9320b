//! Decides what a text is: a list, a document, or neither.

use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::Checker;
use crate::Format;
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::document::reading::encoding::Decoder;
use crate::document::reading::reader::{Reader, too_long_to_hold};
use crate::document::sorting::contents::Contents;
use crate::document::sorting::misfit::{Misfit, Overview};
use crate::limits::MAX_TEXT;
use crate::readers::{Finder, Kind};

/// The most bytes taken in the first look at a text.
const GLANCE: usize = 1 << 16;
/// How much more of a stream is read before it is refused as no list of words.
const SAMPLE: u64 = 1 << 20;

/// What a text is opened for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Purpose {
    /// To take its maps. It is not asked whether it is a list of words at all.
    Read,
    /// To check it. It is taken for a list if its start looks like one.
    Check,
    /// To check and fix it. All of it is looked at first, unless it is a stream.
    Fix,
    /// To format it, with the same care. A name that is defined twice gets no warning.
    Format,
}

/// Why a text is left as it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Refusal {
    /// Most of its lines look nothing like words.
    NotAList,
    /// Its name does not end in `.acn`, and no word in it has a bar. Lines such as `(3,1)` could be
    /// the coordinates of a plot, which formatting would spoil.
    MayBeData,
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NotAList => "it is not a list of words",
            Self::MayBeData => {
                "it is not named `.acn`, and its lines could be data, such as the coordinates of a plot"
            },
        })
    }
}

impl std::error::Error for Refusal {}

/// A text that is ready to be read, with what has been decided of it.
#[derive(Debug)]
#[non_exhaustive]
pub struct Opened<R> {
    /// Its batches.
    pub reader: Reader<R>,
    /// What it is read as.
    pub kind: Kind,
    /// The one error that stands for all of its own, if it is no list of words.
    pub misfit: Option<Misfit>,
    /// Why it must not be rewritten, if that is known already.
    pub refusal: Option<Refusal>,
    /// The warning that is due if it turns out to have no word.
    pub if_empty: Option<Diagnostic>,
}

/// The bytes of a file or a stream.
type Bytes<'a> = Box<dyn Read + Send + 'a>;

/// Makes a reader of some bytes: by their encoding, or as text that is decoded already.
#[derive(Clone, Copy)]
enum Decoding {
    Detect,
    Done,
}

/// What a text is taken for.
#[derive(Default)]
struct Decision {
    kind: Kind,
    may_be_data: bool,
    /// A comment asks that no word of it be changed.
    keeps_all: bool,
    misfit: Option<Misfit>,
}

impl Checker {
    /// Opens a file, whose name gives the [`extension`](Checker::extension).
    ///
    /// # Errors
    ///
    /// Those of opening it, and of [`Reader::new`]. A document or a table is read whole, so one that is
    /// larger than [`MAX_TEXT`] gives [`io::ErrorKind::FileTooLarge`] at once.
    pub fn open_file(&self, path: &Path, purpose: Purpose) -> io::Result<Opened<Bytes<'static>>> {
        let named = self.clone().extension(&path.extension().unwrap_or_default().to_string_lossy());
        let file = File::open(path)?;
        let metadata = file.metadata()?;
        if !metadata.is_file() {
            // A pipe is never rewritten, so its name counts only if it is that of a document.
            let checker = if named.doubtful_kind().is_some() { &named } else { self };
            return checker.open_stream(file, purpose);
        }
        if metadata.len() > MAX_TEXT as u64 && named.reads_whole() {
            return Err(too_long_to_hold());
        }
        let decision = named.decide(purpose, Decoding::Detect, || File::open(path));
        let mut reader = Reader::new(Box::new(file) as Bytes<'_>, self.notation)?;
        reader.is_stream = false;
        Ok(named.with_decision(reader, purpose, decision))
    }

    /// Opens bytes that can be read only once. They are judged by their start, as far as that has
    /// arrived, so that a word sent down a pipe is answered at once.
    ///
    /// # Errors
    ///
    /// Those of [`Reader::new`].
    pub fn open_stream<'a>(
        &self,
        mut source: impl Read + Send + 'a,
        purpose: Purpose,
    ) -> io::Result<Opened<Bytes<'a>>> {
        let mut head = vec![0; GLANCE];
        let count = loop {
            match source.read(&mut head) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                other => break other?,
            }
        };
        head.truncate(count);
        let decide = |head: &[u8]| self.decide(purpose, Decoding::Detect, || Ok(head));
        let mut decision = decide(&head);
        let more = if self.doubtful_kind().is_some() { MAX_TEXT as u64 } else { SAMPLE };
        if self.doubtful_kind().is_some() || decision.misfit.is_some() {
            source.by_ref().take(more).read_to_end(&mut head)?;
            decision = decide(&head);
        }
        // In a stream, `acn: keep-file` cannot reach back, since how much of it has arrived is chance.
        decision.keeps_all = false;
        // After an empty head, a terminal would wait for a second end of input.
        let rest = source.take(if head.is_empty() { 0 } else { u64::MAX });
        let bytes: Bytes<'a> = Box::new(io::Cursor::new(head).chain(rest));
        Ok(self.with_decision(Reader::new(bytes, self.notation)?, purpose, decision))
    }

    /// Opens a text that is decoded already, as [`Reader::from_text`] does.
    pub fn open_text<'a>(&self, text: &'a str, purpose: Purpose) -> Opened<&'a [u8]> {
        let decision = self.decide(purpose, Decoding::Done, || Ok(text.as_bytes()));
        self.with_decision(Reader::from_text(text, self.notation), purpose, decision)
    }

    fn with_decision<R: Read>(
        &self,
        reader: Reader<R>,
        purpose: Purpose,
        Decision { kind, may_be_data, keeps_all, misfit }: Decision,
    ) -> Opened<R> {
        let is_checked = matches!(purpose, Purpose::Check | Purpose::Fix);
        let mut reader = self.as_kind(reader, kind).unique_names(is_checked);
        reader.reckoner.order = self.products;
        reader.reckoner.judges = is_checked;
        reader.reckoner.shows_unchecked = self.shows_unchecked;
        reader.reckoner.ledger.parser = self.parser().strict(is_checked && self.parser.strict);
        // No fix will be applied to it, so none is safe.
        reader.directives.keeps_all = keeps_all || may_be_data && is_checked;
        let refusal = match misfit {
            Some(_) => Some(Refusal::NotAList),
            None if may_be_data => Some(Refusal::MayBeData),
            None => None,
        };
        Opened { reader, kind, misfit, refusal, if_empty: self.no_map(kind) }
    }

    fn reader<R: Read>(&self, bytes: R, decoding: Decoding) -> io::Result<Reader<R>> {
        match decoding {
            Decoding::Detect => Reader::new(bytes, self.notation),
            Decoding::Done => Ok(Reader::decoded(Decoder::plain(bytes), self.notation)),
        }
    }

    fn as_kind<R: Read>(&self, reader: Reader<R>, kind: Kind) -> Reader<R> {
        let finder = self.macros.iter().fold(Finder::new(kind), |it, name| it.with_macro(name));
        #[cfg(feature = "markdown")]
        let finder = finder.mdx(self.extension.as_deref() == Some("mdx"));
        reader.paragraphs(self.paragraphs).within(finder)
    }

    /// The kind of document that only its name makes of the text.
    fn doubtful_kind(&self) -> Option<Kind> {
        let named = Kind::of_extension(self.extension.as_deref()?)?;
        let is_open = self.kind.is_none() && self.notation == Format::Acn;
        if is_open && named != Kind::Words { Some(named) } else { None }
    }

    fn reads_whole(&self) -> bool {
        match self.notation {
            Format::Acn => self.kind.or(self.doubtful_kind()).is_some_and(|it| it != Kind::Words),
            other => other == Format::Table,
        }
    }

    /// Whether the text has a name, and neither that nor anyone else says that it is a list of words.
    fn may_hold_anything(&self) -> bool {
        let is_other = |extension| Kind::of_extension(extension) != Some(Kind::Words);
        self.kind.is_none() && self.extension.as_deref().is_some_and(is_other)
    }

    /// Reads the text `again` as often as it takes. A failure will recur when the words are read, and
    /// is reported then.
    fn decide<R: Read>(
        &self,
        purpose: Purpose,
        decoding: Decoding,
        again: impl Fn() -> io::Result<R>,
    ) -> Decision {
        let as_list = |length: u64| -> io::Result<_> {
            Ok(self.as_kind(self.reader(again()?.take(length), decoding)?, Kind::Words))
        };
        if self.notation != Format::Acn {
            return Decision::default();
        }
        let kind = match self.doubtful_kind() {
            Some(named) => match as_list(u64::MAX).and_then(Reader::contents) {
                Ok(Contents::List) => Kind::Words,
                Ok(Contents::ListOrData) if !self.is_unasked => Kind::Words,
                _ => named,
            },
            None => self.kind.unwrap_or_default(),
        };
        if kind != Kind::Words {
            return Decision { kind, ..Decision::default() };
        }
        let decide_by = |length| {
            let Overview { misfit, has_only_plain_words, keeps_all } =
                as_list(length).and_then(Reader::overview).unwrap_or_default();
            let may_be_data = has_only_plain_words && self.may_hold_anything();
            Decision { kind, may_be_data, keeps_all, misfit }
        };
        match purpose {
            Purpose::Read => {
                Decision { keeps_all: decide_by(GLANCE as u64).keeps_all, ..Decision::default() }
            }
            Purpose::Check => match decide_by(GLANCE as u64) {
                sound @ Decision { misfit: None, may_be_data: false, .. } => sound,
                _ => decide_by(u64::MAX),
            },
            Purpose::Fix | Purpose::Format => decide_by(u64::MAX),
        }
    }

    fn no_map(&self, kind: Kind) -> Option<Diagnostic> {
        let warning = |message| {
            Diagnostic::new(Code::NoMap, message, Span::at(0), "nothing was checked").into_warning()
        };
        match kind {
            Kind::Words => Some(warning("there is no map here")),
            _ if self.is_unasked => None,
            _ => {
                Some(warning("no word was found in this document").note(r"`\acn{…}` marks a word"))
            }
        }
    }
}
