//! Where words come from: arguments, files and standard input.

use std::ffi::OsString;
use std::fs::Metadata;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use attractor_cycle::diagnostic::Diagnostic;
use attractor_cycle::document::{
    self, Batch, Checker, Kind, Part, Project, Purpose, Record, Refusal,
};
use attractor_cycle::{Format, Parser};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use same_file::Handle;

use crate::plumbing::bugs::contain;
use crate::plumbing::console::{Console, Outcome, Stop};
use crate::plumbing::encoding::Encoding;
use crate::plumbing::{arguments, folders};

type Bytes<'a> = Box<dyn Read + Send + 'a>;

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

    /// Also find words in the LaTeX macro \NAME{…}, and not only in \acn{…}, or cycles as in \NAME{1 2}; may be repeated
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
            (None, Input::File(_, Origin::Searched(_))) => true,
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
pub enum Origin {
    Named,
    Searched(Search),
}

#[derive(Default)]
pub struct Search {
    /// Where it was found, unless a hook or another file has named it.
    folder: Option<PathBuf>,
    /// Whether it is only read by another file, and so must not be rewritten.
    is_included: bool,
    /// Whether it has been read, and had no word.
    is_empty: AtomicBool,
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
            Input::File(path, _) if path.is_dir() => search(&path, console),
            Input::File(path, _) if self.skip_data && path.exists() => {
                let is_kept = folders::holds_words(&path);
                if is_kept {
                    vec![Input::File(path, Origin::Searched(Search::default()))]
                } else {
                    Vec::new()
                }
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

fn search(folder: &Path, console: &Console) -> Vec<Input> {
    let search = || Search { folder: Some(folder.to_owned()), ..Search::default() };
    let files = folders::search(folder);
    if files.is_empty() {
        warn_of_empty(folder, console);
    }
    files.into_iter().map(|path| Input::File(path, Origin::Searched(search()))).collect()
}

/// Warns of each folder whose files have all been read, and had no word.
pub fn warn_of_empty_folders(inputs: &[Input], console: &Console) {
    let searches: Vec<&Search> = inputs.iter().filter_map(Input::search).collect();
    for files in searches.chunk_by(|a, b| a.folder == b.folder) {
        let are_empty = files.iter().all(|file| file.is_empty.load(Ordering::Relaxed));
        if let Some(folder) = &files[0].folder {
            if are_empty {
                warn_of_empty(folder, console);
            }
        }
    }
}

fn warn_of_empty(folder: &Path, console: &Console) {
    console.warn(&format!(
        "no word was found in {}, and no equation between maps; hidden files and those in a .gitignore are passed over",
        folder.display()
    ));
}

/// Does `work` on each of the `inputs` in turn.
pub fn each(
    inputs: &[Input],
    console: &Console,
    mut work: impl FnMut(&Input) -> Outcome,
) -> Outcome {
    inputs.iter().try_for_each(|input| attempt(input, console, || work(input)))?;
    warn_of_empty_folders(inputs, console);
    Ok(())
}

/// Does `work` on one `input`. If that fails, even by a bug, it says so, and the rest can go on.
pub fn attempt(input: &Input, console: &Console, work: impl FnOnce() -> Outcome) -> Outcome {
    console.recover(contain(&input.name(), work))
}

/// An input that is ready to be read, with what the checker has decided of it.
pub struct Opened<'a> {
    pub input: &'a Input,
    pub name: String,
    pub text: document::Opened<Bytes<'a>>,
}

impl Opened<'_> {
    /// The same input with every safe fix applied.
    pub fn fixed(mut self, checker: &Checker) -> Self {
        self.text.reader = checker.fixed(self.text.reader);
        self
    }

    /// The same input, with the named maps of each list on one set of points.
    pub fn sharing_points(mut self) -> Self {
        self.text.reader = self.text.reader.sharing_points();
        self
    }

    pub fn next_batch(&mut self) -> Outcome<Option<Batch>> {
        self.text.reader.next().transpose().map_err(|error| Stop::io("read", &self.name, &error))
    }

    /// Reports each remark, and visits each record with its batch, on this thread.
    pub fn for_each_record(
        &mut self,
        console: &Console,
        mut visit: impl FnMut(&Batch, &Record<'_>) -> Outcome,
    ) -> Outcome {
        let mut has_map = false;
        while let Some(batch) = self.next_batch()? {
            for part in batch.parts() {
                match part {
                    Part::Remark(remark) => console.report_in(&batch, &self.name, [remark]),
                    Part::Record(record) => visit(&batch, &record)?,
                }
            }
            has_map |= batch.records().next().is_some();
        }
        self.conclude(has_map);
        Ok(())
    }

    /// Notes that it has been read to its end. Returns the warning that is due unless it `has_map`.
    pub fn conclude(&self, has_map: bool) -> Option<&Diagnostic> {
        if let Some(search) = self.input.search() {
            search.is_empty.store(!has_map, Ordering::Relaxed);
        }
        if has_map { None } else { self.text.if_empty.as_ref() }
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

    /// A file that nobody has named, but that an input reads.
    pub fn included(path: PathBuf) -> Self {
        Self::File(path, Origin::Searched(Search { is_included: true, ..Search::default() }))
    }

    pub fn is_included(&self) -> bool {
        self.search().is_some_and(|search| search.is_included)
    }

    /// Its path and the folder that is being checked, if it is a LaTeX file.
    pub fn latex_file(&self, reading: &Reading) -> Option<(&Path, &Path)> {
        let Self::File(path, _) = self else { return None };
        let folder = self.search().and_then(|search| search.folder.as_deref());
        let is_latex = reading.kind.or(Kind::of_path(path)) == Some(Kind::Latex);
        is_latex.then_some((path, folder.unwrap_or(Path::new(""))))
    }

    /// What checks it as a part of a `project`.
    pub fn checker_in(&self, project: &Project) -> Checker {
        project.checker(if let Self::File(path, _) = self { path } else { Path::new("") })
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

    fn search(&self) -> Option<&Search> {
        if let Self::File(_, Origin::Searched(search)) = self { Some(search) } else { None }
    }

    /// Its length in bytes, if it is a regular file.
    pub fn size(&self) -> Option<u64> {
        let Self::File(path, _) = self else { return None };
        path.metadata().ok().filter(Metadata::is_file).map(|metadata| metadata.len())
    }

    /// That of a regular file. Whatever else comes is passed on as UTF-8.
    pub fn encoding(&self) -> Encoding {
        match self {
            Self::File(path, _) if path.is_file() => Encoding::of(path).unwrap_or_default(),
            _ => Encoding::default(),
        }
    }

    /// Opens it for its maps.
    pub fn read(&self, format: Format, reading: &Reading) -> Outcome<Opened<'_>> {
        self.open(&reading.checker(format), Purpose::Read)
    }

    pub fn open(&self, checker: &Checker, purpose: Purpose) -> Outcome<Opened<'_>> {
        let name = self.name();
        let text = match self {
            Self::Text(text) if text.trim_ascii().is_empty() => {
                return Err(Stop::faulty(
                    "the text after -e is empty; the identity is written `()`",
                ));
            }
            Self::Text(bytes) | Self::Held { bytes, .. } => {
                checker.open_stream(&bytes[..], purpose)
            }
            Self::Stdin => checker.open_stream(io::stdin(), purpose),
            Self::File(path, _) => {
                path.metadata().map_err(|error| cannot_open(&name, &error))?;
                checker.clone().unasked(self.search().is_some()).open_file(path, purpose)
            }
        };
        let text = text.map_err(|error| Stop::io("read", &name, &error))?;
        Ok(Opened { input: self, name, text })
    }

    /// Whether it is surely read as a LaTeX document. A stream is not looked into.
    fn is_latex(&self, reading: &Reading) -> bool {
        let kind = || Ok(self.read(Format::Acn, reading)?.text.kind);
        match self {
            Self::File(path, _) if path.is_file() => contain("", kind).ok() == Some(Kind::Latex),
            _ => reading.kind == Some(Kind::Latex),
        }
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
