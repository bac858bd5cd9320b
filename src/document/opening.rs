//! Decides what a text is: a list, a document, or neither.

use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::decoding::{decoded, head_of, rejoined};
use super::reader::{Reader, Settings, Shelved, too_long_to_hold};
use super::reckoning::Wanted;
use super::sorting::{Contents, Misfit, Overview, contents, overview, starts_with_prose};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::limits::MAX_TEXT;
use crate::readers::Finder;
use crate::readers::kind::Kind;
use crate::readers::list::layout::Layout;
use crate::readers::words::macros::Macros;
use crate::{Format, Parser, ProductOrder};

/// The most bytes taken in the first look at a text.
const HEAD: u64 = 1 << 16;
/// How much more of a stream is read before it is refused as no list of words.
const SAMPLE: u64 = 1 << 20;

/// What a text is opened for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Purpose {
    /// To take its maps. It is not asked whether it is a list of words at all.
    Read,
    /// To take its names, with [`Reader::into_scope`]. One that a list defines twice gets a warning.
    Define,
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

/// The decoded bytes of a file or a stream.
pub(super) type Bytes<'a> = Box<dyn Read + Send + 'a>;

/// All that the caller has said of a text.
#[derive(Clone, Debug, Default)]
pub(super) struct Options {
    pub(super) layout: Layout,
    pub(super) macros: Macros,
    pub(super) kind: Option<Kind>,
    /// What its name ends in, in lower case, if it has a name.
    pub(super) extension: Option<String>,
    pub(super) is_unasked: bool,
    pub(super) products: Option<ProductOrder>,
    pub(super) shows_unchecked: bool,
    pub(super) parser: Parser,
    pub(super) shelved: Option<Shelved>,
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

impl Options {
    pub(super) fn open_file(
        &self,
        path: &Path,
        purpose: Purpose,
    ) -> io::Result<Opened<Bytes<'static>>> {
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
        let named = Self { extension: Some(extension), ..self.clone() };
        let mut file = File::open(path)?;
        let metadata = file.metadata()?;
        if !metadata.is_file() {
            // A pipe is never rewritten, so its name counts only if it is that of a document.
            let options = if named.doubtful_kind().is_some() { &named } else { self };
            return options.open_stream(file, purpose);
        }
        if metadata.len() > MAX_TEXT as u64 && named.reads_whole() {
            return Err(too_long_to_hold());
        }
        let head = head_of(&mut file)?;
        let decision = named.decide(purpose, || File::open(path).map(decoded));
        Ok(named.opened(Box::new(rejoined(head, file)), purpose, decision, false))
    }

    pub(super) fn open_stream<'a>(
        &self,
        mut source: impl Read + Send + 'a,
        purpose: Purpose,
    ) -> io::Result<Opened<Bytes<'a>>> {
        let mut head = head_of(&mut source)?;
        let decide = |head: &[u8]| self.decide(purpose, || Ok(decoded(head)));
        let mut decision = decide(&head);
        let more = if self.doubtful_kind().is_some() { MAX_TEXT as u64 } else { SAMPLE };
        if self.doubtful_kind().is_some() || decision.misfit.is_some() {
            source.by_ref().take(more).read_to_end(&mut head)?;
            decision = decide(&head);
        }
        // In a stream, `acn: keep-file` cannot reach back, since how much of it has arrived is chance.
        decision.keeps_all = false;
        Ok(self.opened(Box::new(rejoined(head, source)), purpose, decision, true))
    }

    pub(super) fn open_text<'a>(&self, text: &'a str, purpose: Purpose) -> Opened<&'a [u8]> {
        let decision = self.decide(purpose, || Ok(text.as_bytes()));
        self.opened(text.as_bytes(), purpose, decision, false)
    }

    fn opened<R: Read>(
        &self,
        source: R,
        purpose: Purpose,
        decision: Decision,
        is_stream: bool,
    ) -> Opened<R> {
        let Decision { kind, may_be_data, keeps_all, misfit } = decision;
        let is_checked = matches!(purpose, Purpose::Check | Purpose::Fix);
        let mut settings = Settings { is_stream, ..self.settings(kind) };
        // No fix will be applied to what may be data, so none is safe.
        settings.keeps_all = keeps_all || may_be_data && is_checked;
        settings.reckoner.wanted = Wanted {
            false_equations: is_checked,
            unchecked_equations: self.shows_unchecked,
            duplicates: is_checked || purpose == Purpose::Define,
            all_names: purpose == Purpose::Define,
        };
        let ledger = &mut settings.reckoner.ledger;
        ledger.scope.order = self.products;
        ledger.parser = self.parser.with_same_options().strict(is_checked && self.parser.strict);
        let refusal = match misfit {
            Some(_) => Some(Refusal::NotAList),
            None if may_be_data => Some(Refusal::MayBeData),
            None => None,
        };
        let reader = Reader::with(source, settings);
        Opened { reader, kind, misfit, refusal, if_empty: self.no_map(kind) }
    }

    pub(super) fn settings(&self, kind: Kind) -> Settings {
        let mut finder = Finder::new(kind);
        finder.setup.layout = self.layout.in_markdown(finder.setup.layout.is_in_markdown);
        finder.setup.macros = self.macros.clone();
        finder.setup.is_mdx = self.extension.as_deref() == Some("mdx");
        Settings { finder, shelved: self.shelved.clone(), ..Settings::default() }
    }

    /// The kind of document that only its name makes of the text.
    fn doubtful_kind(&self) -> Option<Kind> {
        let named = Kind::of_extension(self.extension.as_deref()?)?;
        let is_open = self.kind.is_none() && self.layout.format == Format::Acn;
        if is_open && named != Kind::Words { Some(named) } else { None }
    }

    fn reads_whole(&self) -> bool {
        match self.layout.format {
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
    fn decide<R: Read>(&self, purpose: Purpose, again: impl Fn() -> io::Result<R>) -> Decision {
        if self.layout.format != Format::Acn {
            return Decision::default();
        }
        let as_list =
            |length: u64| Ok(Reader::with(again()?.take(length), self.settings(Kind::Words)));
        let looks_like = || {
            let mut head = Vec::new();
            again()?.take(HEAD).read_to_end(&mut head)?;
            if starts_with_prose(&head) {
                Ok(Contents::Document)
            } else {
                as_list(u64::MAX).and_then(contents)
            }
        };
        let kind = match self.doubtful_kind() {
            Some(named) => match looks_like() {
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
                as_list(length).and_then(overview).unwrap_or_default();
            let may_be_data = has_only_plain_words && self.may_hold_anything();
            Decision { kind, may_be_data, keeps_all, misfit }
        };
        match purpose {
            Purpose::Read | Purpose::Define => {
                Decision { keeps_all: decide_by(HEAD).keeps_all, ..Decision::default() }
            }
            Purpose::Check => match decide_by(HEAD) {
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
            _ => Some(
                warning("no word was found in this document, and no equation between maps")
                    .note("an equation counts only in mathematics, such as `$…$`")
                    .note("`(1,2,3)` and `(123)` count as cycles only if most such equations are true")
                    .note(r"`\acn{…}` marks a word"),
            ),
        }
    }
}
