//! Tells a list of words, however faulty, from a document and from a file of anything else.

use std::io::{self, Read};

use super::batch::{Batch, Record};
use super::reader::{Reader, Settings};
use crate::Format;
use crate::diagnostic::{Advice, Code, Diagnostic, Note};
use crate::formats::notations::pairs::{named_state, to_table};
use crate::formats::systems::system;
use crate::formats::trial;
use crate::readers::list::layout::Layout;
use crate::readers::list::likeness::{has_branches, is_attempt, is_notation};
use crate::readers::list::line::lines;
use crate::readers::list::nesting::depth;
use crate::readers::words::plain::has_sign;
use crate::tex::Cursor;

/// How much of a file is tried in the other formats.
const SAMPLE: usize = 1 << 20;
/// How many lines are searched for the marks of another system.
const SEARCHED_LINES: usize = 100;

/// What a file holds, whatever its name says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Contents {
    /// Every line is notation, a name or a comment, and some word has a bar.
    List,
    /// Every line is notation, a name or a comment, but no word has a bar. Lines such as `(3,1)`
    /// could be the coordinates of a plot, so rewrite the file only if its owner says they are words.
    ListOrData,
    /// Anything else, and any file with a marking macro in it.
    Document,
}

/// Whether the `head` of a file shows that it is a document, as nearly every document's does. In a
/// list, the first line with a letter outside its comment is a definition or a claim, with no dollar sign.
pub(super) fn starts_with_prose(head: &[u8]) -> bool {
    let whole_lines = lines(head, Layout::default()).filter(|line| line.span.end < head.len());
    let mut codes = whole_lines.map(|line| &head[line.code.range()]);
    let first = codes.find(|code| code.iter().any(u8::is_ascii_alphabetic));
    first.is_some_and(|code| code.contains(&b'$') || !has_sign(&String::from_utf8_lossy(code)))
}

/// What a file holds, which is read as a `list`. No word is parsed, and the first line that is none decides.
pub(super) fn contents(list: Reader<impl Read>) -> io::Result<Contents> {
    let macros = list.settings.finder.setup.macros.clone();
    let mut contents = Contents::Document;
    for batch in list {
        let batch = batch?;
        // To a list, a heading with a marked word in it is only a comment.
        if macros.next_mark(&mut Cursor::new(batch.text.as_str())).is_some() {
            return Ok(Contents::Document);
        }
        for record in batch.records() {
            let word = record.word();
            let is_name_alone = word.is_empty() && record.name().is_some();
            let is_line_of_list = is_name_alone || is_notation(word) || is_about_maps(&record);
            if !is_line_of_list || is_formula(record.code) {
                return Ok(Contents::Document);
            }
            let has_bar = contents == Contents::List || has_branches(word);
            contents = if has_bar { Contents::List } else { Contents::ListOrData };
        }
    }
    Ok(contents)
}

/// Whether a line is an equation in TeX's mathematics. One between cycles may have no letter in it.
fn is_formula(code: &str) -> bool {
    has_sign(code) && ["$", r"\[", r"\("].iter().any(|opener| code.contains(opener))
}

fn is_about_maps(record: &Record<'_>) -> bool {
    record.computed().is_some_and(|computed| computed.uses_map)
}

/// Why a file is no list of words.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Misfit {
    /// The one error that stands for all of the file's. It lies on the first line that is not a word.
    pub diagnostic: Diagnostic,
    /// The batch that has that line.
    pub batch: Batch,
}

/// What a look through a list, without parsing, shows of it as a whole.
#[derive(Default)]
pub(super) struct Overview {
    /// Most of its lines look nothing like words, so it should be neither checked word by word nor
    /// rewritten. A file of one value is left to its own error.
    pub(super) misfit: Option<Misfit>,
    /// It has words, and none of them has a bar.
    pub(super) has_only_plain_words: bool,
    /// A comment in it asks that no word be changed.
    pub(super) keeps_all: bool,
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
        let line_count = match record.item.code_span() {
            Some(_) => 1,
            None => lines(record.bytes(), Layout::default()).count(),
        };
        let is_notation = is_about_maps(record) || is_attempt(word) && !is_program(record);
        let is_stray = !is_notation || self.open > 0;
        self.open = if is_stray && word.ends_with(',') { self.open + depth(word) } else { 0 };
        if is_stray {
            self.stray_lines += line_count;
            self.strays += 1;
            self.first_stray.get_or_insert_with(|| Misfit {
                diagnostic: Diagnostic::new(
                    Code::NotAWordList,
                    "",
                    record.word_span(),
                    "the first of them",
                ),
                batch: record.batch.clone(),
            });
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

/// Reads a `list` to its end.
pub(super) fn overview(mut list: Reader<impl Read>) -> io::Result<Overview> {
    let mut tally = Tally::default();
    let mut sample = Vec::new();
    for batch in &mut list {
        let batch = batch?;
        sample.extend(batch.bytes().iter().take(SAMPLE - sample.len()));
        batch.records().for_each(|record| tally.add(&record));
    }
    Ok(Overview {
        has_only_plain_words: tally.word_lines + tally.strays > 0 && !tally.has_branches,
        keeps_all: list.settings.keeps_all,
        misfit: tally.misfit(&sample),
    })
}

/// Whether `format` finds a map in the file that starts with `sample`, and no fault.
pub(super) fn reads(format: Format, sample: &[u8]) -> bool {
    let is_whole_file = sample.len() < SAMPLE;
    if !is_whole_file {
        return false;
    }
    let mut has_map = false;
    for batch in Reader::with(sample, Settings::of(Layout::of(format))) {
        let Ok(batch) = batch else { return false };
        for record in batch.records() {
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

#[cfg(test)]
mod tests {
    use super::*;

    fn contents(text: &str) -> Contents {
        super::contents(Reader::from_text(text, Format::Acn)).unwrap()
    }

    #[test]
    fn one_line_of_anything_else_makes_a_document() {
        assert_eq!(contents("# maps\na := \"[1|2,\n 3]\";\n(1,,2\n"), Contents::List);
        for line in ["};", "(0.5,1)", "(3) Show it", "| 1 | 2 |", r"[1\mid 2,3]", "% remark"] {
            assert_eq!(
                contents(&format!("[1|2,3]\n(1,2)\n{line}\n")),
                Contents::Document,
                "{line}"
            );
        }
    }

    #[test]
    fn only_a_bar_in_a_word_rules_out_coordinates() {
        for line in ["# x | y", "[0|1]", "(5,1) | (6,2)"] {
            assert_eq!(contents(&format!("{line}\n(3,1)\np = (4,2)\n")), Contents::ListOrData);
        }
    }
}
