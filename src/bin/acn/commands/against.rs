//! `acn check --against`, which holds words to the maps that they were meant to be.

use std::ffi::OsString;
use std::io::{self, Read};

use attractor_cycle::Format;
use attractor_cycle::diagnostic::{Diagnostic, Source};
use attractor_cycle::document::{Batch, Checker, Expected, Purpose, Record};
use clap::Args;

use crate::plumbing::console::{Outcome, Stop};
use crate::plumbing::input::{Input, Opened, Reading};
use crate::plumbing::options::format_parser;

#[derive(Args)]
pub struct Against {
    /// Compare with the maps that were meant: a file, `-`, or else the text itself
    #[arg(long, value_name = "EXPECTED", conflicts_with = "diff")]
    against: Option<OsString>,

    /// The notation of EXPECTED; it is never guessed
    #[arg(long, value_name = "FORMAT", default_value = "acn", requires = "against", value_parser = format_parser())]
    against_from: Format,
}

/// A whole input. Names can pair up only once all of them are known.
pub struct Held {
    name: String,
    pub batches: Vec<Batch>,
    if_empty: Option<Diagnostic>,
}

impl Held {
    pub fn of(opened: Opened<impl Read>) -> Outcome<Self> {
        let batches: io::Result<Vec<Batch>> = opened.reader.collect();
        let batches = batches.map_err(|error| Stop::io("read", &opened.name, &error))?;
        Ok(Self { name: opened.name, batches, if_empty: opened.if_empty })
    }

    fn records(&self) -> impl Iterator<Item = Record<'_>> {
        self.batches.iter().flat_map(Batch::records)
    }
}

/// Prints one message.
pub type Reporter<'a> = dyn Fn(Source<'_>, &Diagnostic) -> Outcome + 'a;

impl Against {
    /// The expected maps' input, if the option was given.
    pub fn read(&self, words: &[Input], reading: &Reading) -> Outcome<Option<Held>> {
        let Some(argument) = &self.against else { return Ok(None) };
        let input = Input::from_text_or_path(argument)?;
        let is_stdin = |input: &Input| matches!(input, Input::Stdin);
        if is_stdin(&input) && words.iter().any(is_stdin) {
            return Err(Stop::usage("the words and --against cannot both be standard input"));
        }
        // Only its own name can tell its kind.
        let checker = reading.checker(self.against_from).kind(None);
        let mut opened = input.judge(&checker, Purpose::Read)?.opened;
        if matches!(input, Input::Text(_)) {
            opened.name = "<expected>".to_owned();
        }
        Held::of(opened).map(Some)
    }
}

/// Reports the faults of all the `words`, and says how many of those there are.
pub fn compare(
    words: &[Held],
    meant: &Held,
    checker: &mut Checker,
    report: &Reporter<'_>,
) -> Outcome<usize> {
    let has_word = |record: &Record<'_>| record.word_span().is_some();
    let mut names = Vec::new();
    let mut records = Vec::new();
    for input in words {
        records.extend(input.records());
        names.resize(records.len(), input.name.as_str());
        if let (Some(warning), None) = (&input.if_empty, input.records().find(has_word)) {
            report(Source::new(&input.name, ""), warning)?;
        }
    }
    let (expected, homes) = read_expected(meant, report)?;
    let mut faults = Vec::new();
    let left = checker.compare_records(&records, &expected, |at, fault| faults.push((at, fault)));
    for (index, fault) in faults {
        report(records[index].source(names[index]), &fault)?;
    }
    for (index, fault) in left {
        report(homes[index], &fault)?;
    }
    Ok(records.into_iter().filter(has_word).count())
}

/// The expected maps, and the source of each.
fn read_expected<'a>(
    meant: &'a Held,
    report: &Reporter<'_>,
) -> Outcome<(Expected, Vec<Source<'a>>)> {
    let mut expected = Expected::new();
    let mut homes = Vec::new();
    let mut is_faulty = false;
    for record in meant.records() {
        let source = record.source(&meant.name);
        for diagnostic in expected.add_record(&record) {
            is_faulty |= diagnostic.is_error();
            report(source, &diagnostic)?;
        }
        homes.resize(expected.maps().len(), source);
    }
    if is_faulty {
        return Err(Stop::faulty(
            "the expected maps cannot be read, so nothing was compared; --against-from names their notation",
        ));
    }
    Ok((expected, homes))
}
