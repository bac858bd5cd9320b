//! Tells a list of words, however faulty, from a file of something else.

use std::io::{self, Read};

use super::balance::depth;
use super::batch::Batch;
use super::encoding::Decoder;
use super::line::lines;
use super::reader::Reader;
use super::record::Record;
use crate::Format;
use crate::diagnostic::{Code, Diagnostic, Source};
use crate::embedded::Kind;
use crate::formats::systems::system;
use crate::formats::trial;

/// How much of a file is tried in the other formats.
const SAMPLE: usize = 1 << 20;

const AS_DOCUMENT: &str = "if it is a document, say which kind: `--as latex` or `--as markdown`";

/// Why a file is no list of words: one diagnostic, on the first line that is not a word.
#[derive(Clone, Debug)]
pub struct Misfit {
    diagnostic: Diagnostic,
    text: String,
    offset: usize,
    line: usize,
}

impl Misfit {
    /// The one error that stands for all of the file's.
    pub fn diagnostic(&self) -> &Diagnostic {
        &self.diagnostic
    }

    /// What renders it.
    pub fn source<'a>(&'a self, file_name: &'a str) -> Source<'a> {
        Source::new(file_name, &self.text).starting_at(self.offset, self.line)
    }
}

/// Whether `word` was meant as one: it has a bracket or a bar, and no text before its first point.
#[inline]
pub(super) fn is_attempt(word: &str) -> bool {
    if let [] | [b'(' | b'[', b'0'..=b'9' | b'[', ..] = word.as_bytes() {
        return true;
    }
    let head = &word[..word.find(char::is_numeric).unwrap_or(word.len())];
    !has_text(head) && !word.contains(['=', ':']) && word.contains(|c| "()[]|（）［］".contains(c))
}

/// Whether a statement that ends in `;` has a name or a range in its value.
fn is_program(record: &Record<'_>) -> bool {
    let word = record.word();
    record.code.trim_end().ends_with(';')
        && (word.contains("..") || word.contains(|c: char| c.is_ascii_alphabetic()))
}

/// Whether two letters stand together, outside LaTeX's commands.
fn has_text(text: &str) -> bool {
    let runs = text.split(|c: char| !c.is_alphabetic() && c != '\\');
    runs.filter_map(|run| run.split('\\').next()).any(|letters| letters.chars().nth(1).is_some())
}

impl<R: Read> Reader<R> {
    /// Reads to the end without parsing, and says whether most lines are not even faulty words.
    /// Such a file should be neither checked word by word nor rewritten. A file of one value is
    /// left to its own error.
    ///
    /// # Errors
    ///
    /// Those of reading.
    pub fn misfit(self) -> io::Result<Option<Misfit>> {
        if self.finder.kind != Kind::Words {
            return Ok(None);
        }
        let (mut counts, mut strays, mut first) = ([0usize; 2], 0, None);
        let (mut sample, mut open) = (Vec::new(), 0);
        for batch in self {
            let batch = batch?;
            sample.extend(batch.bytes().iter().take(SAMPLE - sample.len()));
            for record in batch.records().filter(|record| record.has_word()) {
                // What a stray line leaves open runs on through the lines below it.
                let is_stray = !is_attempt(record.word()) || is_program(&record) || open > 0;
                let change = depth(record.word());
                open = if is_stray && record.word().ends_with(',') { open + change } else { 0 };
                counts[usize::from(is_stray)] += match record.bounds.plain {
                    Some(_) => 1,
                    None => lines(record.bytes(), Format::Acn).count(),
                };
                strays += usize::from(is_stray);
                if is_stray && first.is_none() {
                    let span = record.word_span().unwrap_or_default();
                    let diagnostic =
                        Diagnostic::new(Code::NotAWordList, "", span, "the first of them");
                    let (text, offset) = (record.text().to_owned(), record.offset());
                    first = Some(Misfit { diagnostic, text, offset, line: record.line() });
                }
            }
        }
        let [words, others] = counts;
        Ok(first.filter(|_| others > words && (strays > 1 || words > 0)).map(|mut misfit| {
            misfit.diagnostic.message = format!(
                "this is not a list of words: {others} of its {} lines are something else",
                words + others
            );
            misfit.diagnostic.notes.extend(origin(&sample));
            misfit.diagnostic.notes.push(AS_DOCUMENT.to_owned());
            misfit
        }))
    }
}

/// The format that reads `text`, or else the system that it comes from.
fn origin(text: &[u8]) -> Option<String> {
    let reads = |&format: &Format| {
        let count = |batch: Batch| -> Option<usize> {
            batch
                .records()
                .filter(Record::has_word)
                .map(|record| Some(trial(format, record.word())?.len()))
                .sum()
        };
        let batches = Reader::decoded(Decoder::plain(text), format);
        text.len() < SAMPLE
            && batches.map(|batch| count(batch.ok()?)).sum::<Option<usize>>() > Some(0)
    };
    let commands: Vec<String> = Format::ALL
        .iter()
        .copied()
        .filter(reads)
        .map(|format| format!("`acn convert --from {format}`"))
        .collect();
    if !commands.is_empty() {
        return Some(format!("{} reads it", commands.join(" or ")));
    }
    let text = String::from_utf8_lossy(text);
    let (_, what) = text.lines().take(100).find_map(system)?;
    Some(format!("it looks like {what}"))
}
