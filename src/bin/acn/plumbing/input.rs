//! Where words come from: arguments, files and standard input.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use attractor_cycle::document::{Contents, Finder, Kind, Misfit, Reader, Record};
use attractor_cycle::limits::MAX_TEXT;
use attractor_cycle::{Format, Parser};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use same_file::Handle;

use crate::plumbing::console::{Console, Outcome, Stop};
use crate::plumbing::folders;

/// How much of a stream is read before it is refused as no list of words.
const SAMPLE: usize = 1 << 20;
/// The most bytes taken in the first look at an input.
const GLANCE: usize = 1 << 16;

pub type Bytes<'a> = Box<dyn Read + Send + 'a>;

/// The inputs of a command that reads any number.
#[derive(Args)]
pub struct Inputs {
    /// Files, folders, or words that start with `(` or `[`; `-` or nothing is standard input
    #[arg(value_name = "INPUT")]
    arguments: Vec<OsString>,

    /// Read TEXT itself, whatever it starts with
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true)]
    inline: Vec<OsString>,

    /// Pass over the named files that a folder search would take for other data
    #[arg(long)]
    skip_data: bool,

    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args, Clone)]
pub struct Reading {
    /// The number of points; a larger point is an error [default: the largest written]
    #[arg(long, value_name = "N")]
    degree: Option<u32>,

    /// Let only blank lines separate words, for long permutations that GAP has wrapped
    #[arg(long)]
    paragraphs: bool,

    /// What the words stand in [default: by the file's extension, or else words]
    #[arg(long = "as", value_name = "KIND", value_parser = kind_parser())]
    kind: Option<Kind>,

    /// A LaTeX macro whose argument is a word, as that of \acn is; may be repeated
    #[arg(long = "macro", value_name = "NAME")]
    macros: Vec<String>,
}

fn kind_parser() -> impl TypedValueParser<Value = Kind> {
    PossibleValuesParser::new(["words", "latex", "markdown"]).map(|name| match &*name {
        "latex" => Kind::Latex,
        "markdown" => Kind::Markdown,
        _ => Kind::Words,
    })
}

impl Reading {
    pub fn parser(&self) -> Parser {
        Parser::new().degree(self.degree)
    }

    /// The same for an input of another kind, which only its own name can tell.
    pub fn for_other_input(&self) -> Self {
        Self { kind: None, ..self.clone() }
    }

    /// Warns of the options that cannot affect how some `inputs` in `format` are read.
    pub fn warn_if_unused(&self, console: &Console, format: Format, inputs: &[Input]) {
        let may_be_document = |input: &Input| match (self.kind, input) {
            (Some(kind), _) => kind != Kind::Words,
            (None, Input::File(_, Origin::Searched)) => true,
            (None, Input::File(path, _)) => Kind::of_path(path).is_some_and(|it| it != Kind::Words),
            (None, Input::Text(_) | Input::Stdin) => false,
        };
        if format != Format::Acn {
            let why = "only attractor-cycle words are looked for in documents";
            console.warn_if_given("macros", why);
            if self.kind != Some(Kind::Words) {
                console.warn_if_given("kind", why);
            }
        } else if !inputs.is_empty() && !inputs.iter().any(may_be_document) {
            console
                .warn_if_given("macros", "no input is a document; `--as latex` says that one is");
        } else if self.paragraphs && inputs.iter().all(|input| input.is_latex(self)) {
            console.warn_if_given("paragraphs", "LaTeX has no lists of words");
        }
        let is_blank_text =
            |input: &Input| matches!(input, Input::Text(_)) && !input.may_have_word(self);
        if format == Format::Acn
            && self.kind.is_some_and(|kind| kind != Kind::Words)
            && inputs.iter().any(is_blank_text)
        {
            console.warn("--as makes a document of the argument, and no word was found in it");
        }
    }

    fn reader<R: Read>(&self, bytes: R, format: Format, kind: Kind) -> io::Result<Reader<R>> {
        let finder =
            self.macros.iter().fold(Finder::new(kind), |finder, name| finder.with_macro(name));
        Ok(Reader::new(bytes, format)?.paragraphs(self.paragraphs).within(finder))
    }
}

pub enum Input {
    Text(Vec<u8>),
    File(PathBuf, Origin),
    Stdin,
}

/// How a file came to be an input.
#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    Named,
    Searched,
}

/// What an input is taken for.
#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Sure(Kind),
    /// It is read as a list of words, but it may as well be coordinates.
    ListOrData,
}

impl Verdict {
    fn kind(self) -> Kind {
        match self {
            Self::Sure(kind) => kind,
            Self::ListOrData => Kind::Words,
        }
    }
}

/// An input that is meant to hold attractor-cycle words.
pub struct Words<'a> {
    pub opened: Opened<Bytes<'a>>,
    /// Why it is no list of words, if so.
    pub misfit: Option<Misfit>,
    /// Whether it may as well be coordinates, and so must not be rewritten.
    pub may_be_data: bool,
}

impl Inputs {
    pub fn list(&self, console: &Console) -> Vec<Input> {
        let mut inline = self.inline.iter();
        let mut arguments = self.arguments.iter();
        let next = |&is_inline: &bool| {
            if is_inline {
                inline.next().map(Input::text)
            } else {
                arguments.next().map(Input::from_argument)
            }
        };
        let expand = |input| match input {
            Input::File(path, _) if path.is_dir() => self.search(&path, console),
            Input::File(path, _) if self.skip_data && path.exists() => {
                let is_kept = folders::holds_words(&path);
                if is_kept { vec![Input::File(path, Origin::Searched)] } else { Vec::new() }
            }
            other => vec![other],
        };
        match &console.typed.inline_positions[..] {
            [] => vec![Input::Stdin],
            positions => positions.iter().filter_map(next).flat_map(expand).collect(),
        }
    }

    fn search(&self, folder: &Path, console: &Console) -> Vec<Input> {
        let files = folders::search(folder).into_iter();
        let inputs: Vec<Input> = files.map(|path| Input::File(path, Origin::Searched)).collect();
        if !inputs.iter().any(|input| input.may_have_word(&self.reading)) {
            console.warn(&format!(
                "no word was found in {}; hidden files and those in a .gitignore are passed over",
                folder.display()
            ));
        }
        inputs
    }

    /// Does `work` on each input, which is in `format`. One that fails does not stop the rest.
    pub fn for_each(
        &self,
        console: &Console,
        format: Format,
        mut work: impl FnMut(&Input) -> Outcome,
    ) -> Outcome {
        let inputs = self.list(console);
        self.reading.warn_if_unused(console, format, &inputs);
        inputs.iter().try_for_each(|input| console.recover(work(input)))
    }
}

/// An input, ready to be read.
pub struct Opened<R> {
    pub name: String,
    /// Its length in bytes, if that is known.
    pub size: Option<u64>,
    pub reader: Reader<R>,
}

impl<R: Read> Opened<R> {
    /// Visits each record on this thread.
    pub fn for_each_record(self, mut visit: impl FnMut(&str, &Record<'_>) -> Outcome) -> Outcome {
        for batch in self.reader {
            let batch = batch.map_err(|error| Stop::io("read", &self.name, &error))?;
            batch.records().try_for_each(|record| visit(&self.name, &record))?;
        }
        Ok(())
    }
}

/// An input as bytes.
struct Raw<'a> {
    name: String,
    /// Its length, if it is a regular file.
    size: Option<u64>,
    bytes: Bytes<'a>,
}

impl Input {
    fn text(text: &OsString) -> Self {
        Self::Text(text.as_encoded_bytes().to_vec())
    }

    fn from_argument(argument: &OsString) -> Self {
        match argument.as_encoded_bytes() {
            [b'(' | b'[', ..] if !Path::new(argument).exists() => Self::text(argument),
            _ => Self::from_path(argument.as_ref()),
        }
    }

    /// An argument that is the text itself, unless it names a file or looks as if it were meant to.
    pub fn from_text_or_path(argument: &OsString) -> Outcome<Self> {
        let text = argument.to_string_lossy();
        if text.trim().is_empty() {
            return Err(Stop::usage("the expected text is empty; the identity is written `()`"));
        }
        let has_punctuation = text.contains(['(', '[', '{', ',', '>', '→', '↦', '\n']);
        let is_numbers = text.chars().all(|c| c.is_ascii_digit() || c.is_whitespace());
        let is_text = (has_punctuation || is_numbers) && !Path::new(argument).exists();
        Ok(if is_text { Self::text(argument) } else { Self::from_path(argument.as_ref()) })
    }

    pub fn from_path(path: &Path) -> Self {
        if path.as_os_str() == "-" {
            Self::Stdin
        } else {
            Self::File(path.to_owned(), Origin::Named)
        }
    }

    /// Whether this is the file at `path`, under any name.
    pub fn is(&self, path: &Path) -> bool {
        let handle = match self {
            Self::File(own, _) if own.is_file() => Handle::from_path(own),
            Self::Stdin => Handle::stdin(),
            _ => return false,
        };
        path.is_file() && handle.is_ok_and(|own| Handle::from_path(path).is_ok_and(|it| it == own))
    }

    fn raw(&self) -> Outcome<Raw<'_>> {
        Ok(match self {
            Self::Text(text) if text.trim_ascii().is_empty() => {
                return Err(Stop::faulty(
                    "the text after -e is empty; the identity is written `()`",
                ));
            }
            Self::Text(text) => {
                Raw { name: "<argument>".into(), size: None, bytes: Box::new(&text[..]) }
            }
            Self::Stdin => Raw { name: "<stdin>".into(), size: None, bytes: Box::new(io::stdin()) },
            Self::File(path, _) => {
                let name = path.display().to_string();
                let file = File::open(path).map_err(|error| cannot_open(&name, &error))?;
                let metadata = file.metadata().ok().filter(|metadata| metadata.is_file());
                Raw { name, size: metadata.map(|metadata| metadata.len()), bytes: Box::new(file) }
            }
        })
    }

    /// What its words stand in. If only its name says so, the whole of it is read to be sure.
    fn verdict(&self, reading: &Reading, bytes: &mut Bytes<'_>) -> io::Result<Verdict> {
        let (None, Self::File(path, origin)) = (reading.kind, self) else {
            return Ok(Verdict::Sure(reading.kind.unwrap_or_default()));
        };
        let named = Kind::of_path(path).unwrap_or_default();
        if named == Kind::Words {
            return Ok(Verdict::Sure(named));
        }
        let contents_of =
            |bytes: Bytes<'_>| reading.reader(bytes, Format::Acn, Kind::Words)?.contents();
        let contents = if path.is_file() {
            contents_of(Box::new(File::open(path)?))
        } else {
            let mut whole = Vec::new();
            bytes.take(MAX_TEXT as u64).read_to_end(&mut whole)?;
            let contents = contents_of(Box::new(&whole[..]));
            put_back(whole, bytes);
            contents
        };
        // A failure here will recur, and be reported, when the words are read.
        Ok(match (contents, origin) {
            (Ok(Contents::List), _) => Verdict::Sure(Kind::Words),
            (Ok(Contents::ListOrData), Origin::Named) => Verdict::ListOrData,
            _ => Verdict::Sure(named),
        })
    }

    /// Whether it is surely read as a LaTeX document. A stream is not looked into.
    fn is_latex(&self, reading: &Reading) -> bool {
        let mut nothing: Bytes<'_> = Box::new(io::empty());
        let is_stream = matches!(self, Self::File(path, _) if !path.is_file());
        !is_stream && self.verdict(reading, &mut nothing).is_ok_and(|it| it.kind() == Kind::Latex)
    }

    /// Whether it has a word, or cannot be read and so will have an error of its own.
    fn may_have_word(&self, reading: &Reading) -> bool {
        let Ok(mut opened) = self.open(Format::Acn, reading) else { return true };
        opened.reader.any(|batch| match batch {
            Ok(batch) => batch.records().any(|record| record.word_span().is_some()),
            Err(_) => true,
        })
    }

    pub fn open(&self, format: Format, reading: &Reading) -> Outcome<Opened<Bytes<'_>>> {
        let Raw { name, size, mut bytes } = self.raw()?;
        let kind = match format {
            Format::Acn => self.verdict(reading, &mut bytes).map(Verdict::kind),
            _ => Ok(Kind::Words),
        };
        let reader = kind.and_then(|kind| reading.reader(bytes, format, kind));
        Ok(Opened { reader: reader.map_err(|error| Stop::io("read", &name, &error))?, name, size })
    }

    /// Opens a list of words, and says if it is no such thing. A file that `is_rewritten` is read
    /// twice for that. Other input is judged by its start, as far as that has arrived, so that a
    /// word sent down a pipe is answered at once.
    pub fn open_words(&self, reading: &Reading, is_rewritten: bool) -> Outcome<Words<'_>> {
        let Raw { name, size, mut bytes } = self.raw()?;
        let failed = |error: io::Error| Stop::io("read", &name, &error);
        let verdict = self.verdict(reading, &mut bytes).map_err(failed)?;
        let kind = verdict.kind();
        // A failure here will recur, and be reported, when the words are read.
        let survey =
            |bytes: Bytes<'_>| reading.reader(bytes, Format::Acn, kind).ok()?.misfit().ok()?;
        let mut head = vec![0; GLANCE];
        let count = bytes.read(&mut head).map_err(failed)?;
        head.truncate(count);
        let is_doubtful = size.is_some() && is_rewritten || survey(Box::new(&head[..])).is_some();
        let mut misfit = None;
        if is_doubtful && size.is_some() {
            misfit = survey(self.raw()?.bytes);
        } else if is_doubtful {
            bytes.by_ref().take(SAMPLE as u64).read_to_end(&mut head).map_err(failed)?;
            misfit = survey(Box::new(&head[..]));
        }
        put_back(head, &mut bytes);
        let reader = reading.reader(bytes, Format::Acn, kind).map_err(failed)?;
        let opened = Opened { name, size, reader };
        Ok(Words { opened, misfit, may_be_data: verdict == Verdict::ListOrData })
    }
}

/// What is said of a file that `may_be_data`, when it was to be rewritten.
pub fn left_as_data(name: &str) -> String {
    format!(
        "{name} is left as it was: with no bar in it, it may as well be coordinates; \
         if it is a list of words, say `--as words`"
    )
}

fn put_back(head: Vec<u8>, bytes: &mut Bytes<'_>) {
    let rest = std::mem::replace(bytes, Box::new(io::empty()));
    // After an empty head, a terminal would wait for a second end of input.
    if !head.is_empty() {
        *bytes = Box::new(io::Cursor::new(head).chain(rest));
    }
}

fn cannot_open(name: &str, error: &io::Error) -> Stop {
    match Stop::io("read", name, error) {
        Stop::Message { text, .. }
            if name.contains([',', '(', '[', '|', '>', '（'])
                || name.bytes().all(|byte| byte.is_ascii_digit() || byte == b' ') =>
        {
            Stop::usage(format!("{text}; if this is the input itself, put -e before it"))
        }
        stop => stop,
    }
}
