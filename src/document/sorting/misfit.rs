//! Tells a list of words, however faulty, from a file of something else.

use std::io::{self, Read};

use super::contents::has_branches;
use crate::Format;
use crate::diagnostic::{Advice, Code, Diagnostic, Note, Source};
use crate::document::reading::encoding::Decoder;
use crate::document::reading::reader::Reader;
use crate::document::records::record::Record;
use crate::formats::notations::pairs::{named_state, to_table};
use crate::formats::systems::system;
use crate::formats::trial;
use crate::readers::list::balance::depth;
use crate::readers::list::likeness::is_attempt;
use crate::readers::list::line::lines;

/// How much of a file is tried in the other formats.
const SAMPLE: usize = 1 << 20;
/// How many lines are searched for the marks of another system.
const SEARCHED_LINES: usize = 100;

/// Why a file is no list of words: one diagnostic, on the first line that is not a word.
#[derive(Clone, Debug)]
pub struct Misfit {
    diagnostic: Diagnostic,
    text: String,
    offset: usize,
    line: usize,
}

impl Misfit {
    /// One at `record`, with no message yet.
    fn at(record: &Record<'_>) -> Self {
        let span = record.word_span().unwrap_or_default();
        Self {
            diagnostic: Diagnostic::new(Code::NotAWordList, "", span, "the first of them"),
            text: record.text().to_owned(),
            offset: record.offset(),
            line: record.line(),
        }
    }

    /// The one error that stands for all of the file's.
    pub fn diagnostic(&self) -> &Diagnostic {
        &self.diagnostic
    }

    /// What renders it.
    pub fn source<'a>(&'a self, file_name: &'a str) -> Source<'a> {
        Source::new(file_name, &self.text).starting_at(self.offset, self.line)
    }
}

/// What a look through a list, without parsing, shows of it as a whole.
#[derive(Default)]
pub(in crate::document) struct Overview {
    /// Most of its lines look nothing like words, so it should be neither checked word by word nor
    /// rewritten. A file of one value is left to its own error.
    pub(in crate::document) misfit: Option<Misfit>,
    /// It has words, and none of them has a bar.
    pub(in crate::document) has_only_plain_words: bool,
    /// A comment in it asks that no word be changed.
    pub(in crate::document) keeps_all: bool,
}

/// Whether a statement that ends in `;` has a name or a range in its value.
fn is_program(record: &Record<'_>) -> bool {
    let word = record.word();
    record.code.trim_end().ends_with(';')
        && (word.contains("..") || word.contains(|c: char| c.is_ascii_alphabetic()))
}

/// The records of a file so far, as attempts at words and as strays, which are anything else.
#[derive(Default)]
struct Tally {
    word_lines: usize,
    stray_lines: usize,
    strays: usize,
    first_stray: Option<Misfit>,
    has_branches: bool,
    /// The brackets that strays have left open. They run on through the lines below.
    open: isize,
}

impl Tally {
    fn add(&mut self, record: &Record<'_>) {
        let word = record.word();
        let line_count = match record.bounds.plain {
            Some(_) => 1,
            None => lines(record.bytes(), Format::Acn).count(),
        };
        let is_notation = record.is_about_maps() || is_attempt(word) && !is_program(record);
        let is_stray = !is_notation || self.open > 0;
        self.open = if is_stray && word.ends_with(',') { self.open + depth(word) } else { 0 };
        if is_stray {
            self.stray_lines += line_count;
            self.strays += 1;
            self.first_stray.get_or_insert_with(|| Misfit::at(record));
        } else {
            self.word_lines += line_count;
            self.has_branches = self.has_branches || has_branches(word);
        }
    }

    /// The verdict on a whole file, which starts with `sample`.
    fn misfit(self, sample: &[u8]) -> Option<Misfit> {
        let Self { word_lines, stray_lines, strays, first_stray, .. } = self;
        let is_one_value = strays == 1 && word_lines == 0;
        if stray_lines <= word_lines || is_one_value {
            return None;
        }
        let mut misfit = first_stray?;
        let all = word_lines + stray_lines;
        misfit.diagnostic.message = format!(
            "this is not a list of words: {stray_lines} of its {all} lines are something else"
        );
        misfit.diagnostic.add_notes(origin(sample));
        misfit
            .diagnostic
            .add_notes([Advice::Kind.between("if it is a document, say which kind: ", "")]);
        Some(misfit)
    }
}

impl<R: Read> Reader<R> {
    /// Reads a list to its end.
    pub(in crate::document) fn overview(mut self) -> io::Result<Overview> {
        let mut tally = Tally::default();
        let mut sample = Vec::new();
        for batch in &mut self {
            let batch = batch?;
            sample.extend(batch.bytes().iter().take(SAMPLE - sample.len()));
            for record in batch.records().filter(Record::has_word) {
                tally.add(&record);
            }
        }
        Ok(Overview {
            has_only_plain_words: tally.word_lines + tally.strays > 0 && !tally.has_branches,
            keeps_all: self.directives.keeps_all,
            misfit: tally.misfit(&sample),
        })
    }
}

/// Whether `format` finds a map in the file that starts with `sample`, and no fault.
fn reads(format: Format, sample: &[u8]) -> bool {
    let is_whole_file = sample.len() < SAMPLE;
    if !is_whole_file {
        return false;
    }
    let mut has_map = false;
    for batch in Reader::decoded(Decoder::plain(sample), format) {
        let Ok(batch) = batch else { return false };
        for record in batch.records().filter(Record::has_word) {
            let Some(maps) = trial(format, record.word()) else { return false };
            has_map |= !maps.is_empty();
        }
    }
    has_map
}

/// The formats that read `text`, or else the system that it comes from.
fn origin(text: &[u8]) -> Vec<Note> {
    let formats = Format::ALL.iter().filter(|&&format| reads(format, text));
    let notes: Vec<Note> =
        formats.map(|&format| Advice::Format(format).between("", " reads it")).collect();
    if !notes.is_empty() {
        return notes;
    }
    let text = String::from_utf8_lossy(text);
    if text
        .lines()
        .take(SEARCHED_LINES)
        .any(|line| line.contains("->") && named_state(line).is_some())
    {
        return vec![to_table("for states with names")];
    }
    let found = text.lines().take(SEARCHED_LINES).find_map(system);
    Vec::from_iter(found.map(|(_, what)| format!("it looks like {what}").into()))
}
