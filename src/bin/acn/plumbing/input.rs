//! Where words come from: arguments, files and standard input.

use std::ffi::OsString;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use attractor_cycle::diagnostic::Diagnostic;
use attractor_cycle::document::{Checker, Finding, Kind, Misfit, Purpose, Reader, Record, Refusal};
use attractor_cycle::{Format, Parser};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use same_file::Handle;

use crate::plumbing::bugs::contain;
use crate::plumbing::console::{Console, Outcome, Stop};
use crate::plumbing::{arguments, folders};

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

    /// Skip a file that seems not to hold maps, such as a plot's coordinates, even if you name it
    #[arg(long, display_order = 100)]
    skip_data: bool,

    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args, Clone)]
pub struct Reading {
    /// The number of points; a larger point is an error [default: the largest written]
    #[arg(long, value_name = "N")]
    pub degree: Option<u32>,

    /// Let a word run on until a blank line; use it when GAP has printed a long permutation on several lines
    #[arg(long)]
    paragraphs: bool,

    /// Read each input as a list of words, as LaTeX or as Markdown [default: by the file's extension, or else as a list]
    #[arg(long = "as", value_name = "KIND", value_parser = kind_parser())]
    kind: Option<Kind>,

    /// Also find words in the LaTeX macro \NAME{…}, and not only in \acn{…}; may be repeated
    #[arg(long = "macro", value_name = "NAME")]
    macros: Vec<String>,
}

fn kind_parser() -> impl TypedValueParser<Value = Kind> {
    PossibleValuesParser::new(Kind::ALL.iter().map(|kind| kind.name())).try_map(|name| name.parse())
}

impl Reading {
    pub fn parser(&self) -> Parser {
        Parser::new().degree(self.degree)
    }

    pub fn checker(&self, notation: Format) -> Checker {
        let checker = Checker::new().notation(notation).with_parser(self.parser());
        checker.paragraphs(self.paragraphs).kind(self.kind).macros(&self.macros)
    }

    /// Whether there are some `inputs`, and none of them can be a document.
    pub fn are_lists(&self, inputs: &[Input]) -> bool {
        let may_be_document = |input: &Input| match (self.kind, input) {
            (Some(kind), _) => kind != Kind::Words,
            (None, Input::File(_, Origin::Searched)) => true,
            (None, Input::File(path, _)) => Kind::of_path(path).is_some_and(|it| it != Kind::Words),
            (None, Input::Text(_) | Input::Stdin | Input::Held { .. }) => false,
        };
        !inputs.is_empty() && !inputs.iter().any(may_be_document)
    }

    /// Warns of the options that cannot affect how some `inputs` in `format` are read.
    pub fn warn_if_unused(&self, console: &Console, format: Format, inputs: &[Input]) {
        if format != Format::Acn {
            let why = "only attractor-cycle words are looked for in documents";
            console.warn_if_given("macros", why);
            if self.kind != Some(Kind::Words) {
                console.warn_if_given("kind", why);
            }
        } else if self.are_lists(inputs) {
            console
                .warn_if_given("macros", "no input is a document; `--as latex` says that one is");
        } else if self.paragraphs && inputs.iter().all(|input| input.is_latex(self)) {
            console.warn_if_given("paragraphs", "LaTeX has no lists of words");
        }
    }
}

pub enum Input {
    Text(Vec<u8>),
    File(PathBuf, Origin),
    Stdin,
    /// A stream that has been read into memory, so that it can be read again.
    Held {
        name: String,
        bytes: Vec<u8>,
    },
}

/// How a file came to be an input.
#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    Named,
    Searched,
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
        let matching = |input| match input {
            Input::File(path, _) => Input::from_pattern(&path),
            other => vec![other],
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
            positions => {
                positions.iter().filter_map(next).flat_map(matching).flat_map(expand).collect()
            }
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
        work: impl FnMut(&Input) -> Outcome,
    ) -> Outcome {
        let inputs = self.list(console);
        self.reading.warn_if_unused(console, format, &inputs);
        each(&inputs, console, work)
    }
}

/// Does `work` on each of the `inputs`. One that fails, even by a bug, does not stop the rest.
pub fn each(
    inputs: &[Input],
    console: &Console,
    mut work: impl FnMut(&Input) -> Outcome,
) -> Outcome {
    inputs.iter().try_for_each(|input| console.recover(contain(&input.name(), || work(input))))
}

/// An input, ready to be read.
pub struct Opened<R> {
    pub name: String,
    /// Its length in bytes, if that is known.
    pub size: Option<u64>,
    pub reader: Reader<R>,
    /// The warning that is due if it has no word.
    pub if_empty: Option<Diagnostic>,
}

/// An input, with what the checker has decided of it.
pub struct Judged<'a> {
    pub opened: Opened<Bytes<'a>>,
    pub kind: Kind,
    /// Why it is no list of words, if so.
    pub misfit: Option<Misfit>,
    /// Why it must not be rewritten, if so.
    pub refusal: Option<Refusal>,
}

impl<R: Read> Opened<R> {
    /// The same input with every safe fix applied.
    pub fn fixed(self, parser: Parser) -> Opened<impl Read> {
        let Self { name, size, reader, if_empty } = self;
        Opened { name, size, reader: reader.fixed(parser), if_empty }
    }

    /// The same input, with the named maps of each list on one set of points.
    pub fn sharing_points(self) -> Self {
        Self { reader: self.reader.sharing_points(), ..self }
    }

    /// Shows `visit` what the `checker` finds in each record, on this thread. Returns the warning for
    /// an input with no word, if that is due.
    pub fn for_each_finding(
        self,
        checker: &mut Checker,
        mut visit: impl FnMut(Finding<'_>) -> Outcome,
    ) -> Outcome<Option<Diagnostic>> {
        let mut words = 0;
        for batch in self.reader {
            let batch = batch.map_err(|error| Stop::io("read", &self.name, &error))?;
            checker.check_batch(&batch, |finding| {
                words += usize::from(!finding.is_empty());
                visit(finding)
            })?;
        }
        Ok(if words == 0 { self.if_empty } else { None })
    }

    /// Visits each record on this thread.
    pub fn for_each_record(self, mut visit: impl FnMut(&str, &Record<'_>) -> Outcome) -> Outcome {
        for batch in self.reader {
            let batch = batch.map_err(|error| Stop::io("read", &self.name, &error))?;
            batch.records().try_for_each(|record| visit(&self.name, &record))?;
        }
        Ok(())
    }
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

    /// The inputs that a path stands for. On Windows it may have wildcards.
    pub fn from_pattern(path: &Path) -> Vec<Self> {
        arguments::expanded(path).iter().map(|path| Self::from_path(path)).collect()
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

    /// What messages call it.
    pub fn name(&self) -> String {
        match self {
            Self::Text(_) => "<argument>".to_owned(),
            Self::Stdin => "<stdin>".to_owned(),
            Self::Held { name, .. } => name.clone(),
            Self::File(path, _) => path.display().to_string(),
        }
    }

    /// Opens it for its maps.
    pub fn open(&self, format: Format, reading: &Reading) -> Outcome<Opened<Bytes<'_>>> {
        Ok(self.judge(&reading.checker(format), Purpose::Read)?.opened)
    }

    pub fn judge(&self, checker: &Checker, purpose: Purpose) -> Outcome<Judged<'_>> {
        let name = self.name();
        let mut size = None;
        let opened = match self {
            Self::Text(text) if text.trim_ascii().is_empty() => {
                return Err(Stop::faulty(
                    "the text after -e is empty; the identity is written `()`",
                ));
            }
            Self::Text(bytes) | Self::Held { bytes, .. } => {
                checker.open_stream(&bytes[..], purpose)
            }
            Self::Stdin => checker.open_stream(io::stdin(), purpose),
            Self::File(path, origin) => {
                let metadata = path.metadata().map_err(|error| cannot_open(&name, &error))?;
                size = metadata.is_file().then_some(metadata.len());
                checker.clone().unasked(*origin == Origin::Searched).open_file(path, purpose)
            }
        };
        let found = opened.map_err(|error| Stop::io("read", &name, &error))?;
        let opened = Opened { name, size, reader: found.reader, if_empty: found.if_empty };
        Ok(Judged { opened, kind: found.kind, misfit: found.misfit, refusal: found.refusal })
    }

    /// Whether it is surely read as a LaTeX document. A stream is not looked into.
    fn is_latex(&self, reading: &Reading) -> bool {
        let kind = || Ok(self.judge(&reading.checker(Format::Acn), Purpose::Read)?.kind);
        match self {
            Self::File(path, _) if path.is_file() => contain("", kind).ok() == Some(Kind::Latex),
            _ => reading.kind == Some(Kind::Latex),
        }
    }

    /// Whether it has a word, or cannot be read and so will have an error of its own.
    fn may_have_word(&self, reading: &Reading) -> bool {
        let has_word = || {
            Ok(self.open(Format::Acn, reading)?.reader.any(|batch| match batch {
                Ok(batch) => {
                    batch.records().any(|it| it.word_span().is_some() || it.has_equation())
                }
                Err(_) => true,
            }))
        };
        contain("", has_word).unwrap_or(true)
    }
}

/// What is said of a file that was to be rewritten, and is not.
pub fn left_as_it_was(name: &str, refusal: Refusal) -> String {
    let remedy = match refusal {
        Refusal::MayBeData => "; if they are words, add `--as words`",
        _ => "",
    };
    format!("{name} is left as it was: {refusal}{remedy}")
}

fn cannot_open(name: &str, error: &io::Error) -> Stop {
    if arguments::is_pattern(name.as_ref()) {
        return Stop::usage(format!("cannot read {name}: no file matches this pattern"));
    }
    match Stop::io("read", name, error) {
        // That has a warning of its own.
        stop if arguments::is_still_quoted(name.as_ref()) => stop,
        Stop::Message { text, .. }
            if name.contains([',', '(', '[', '|', '>', '（'])
                || name.bytes().all(|byte| byte.is_ascii_digit() || byte == b' ') =>
        {
            Stop::usage(format!("{text}; if this is the input itself, put -e before it"))
        }
        stop => stop,
    }
}
