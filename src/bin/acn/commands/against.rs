//! `acn check --against`, which holds words to the maps that they were meant to be.

use std::ffi::OsString;

use attractor_cycle::Format;
use attractor_cycle::diagnostic::{Diagnostic, Source};
use attractor_cycle::document::{Batch, Checker, Expected, Purpose};
use clap::Args;

use crate::plumbing::console::{Outcome, Stop};
use crate::plumbing::input::{Input, Opened, Reading};
use crate::plumbing::messages::Messages;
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
    /// Its warning, if it has no word.
    if_empty: Option<Diagnostic>,
}

impl Held {
    pub fn of(mut opened: Opened<'_>) -> Outcome<Self> {
        let batches = std::iter::from_fn(|| opened.next_batch().transpose());
        let batches: Vec<Batch> = batches.collect::<Outcome<_>>()?;
        let has_word = batches.iter().flat_map(Batch::records).next().is_some();
        let if_empty = opened.conclude(has_word).cloned();
        Ok(Self { name: opened.name, batches, if_empty })
    }
}

impl Against {
    pub fn is_given(&self) -> bool {
        self.against.is_some()
    }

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
        let mut opened = input.open(&checker, Purpose::Read)?;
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
    messages: Messages<'_>,
) -> Outcome<usize> {
    let mut names = Vec::new();
    let mut batches = Vec::new();
    for input in words {
        batches.extend(&input.batches);
        names.resize(batches.len(), input.name.as_str());
        if let Some(warning) = &input.if_empty {
            messages.print(Source::new(&input.name, ""), warning)?;
        }
    }
    let (expected, homes) = read_expected(meant, messages)?;
    let mut faults = Vec::new();
    let left = checker.compare_batches(&batches, &expected, |at, fault| faults.push((at, fault)));
    for (index, fault) in faults {
        messages.print(batches[index].source(names[index], &fault), &fault)?;
    }
    for (index, fault) in left {
        messages.print(homes[index].source(&meant.name, &fault), &fault)?;
    }
    Ok(batches.into_iter().flat_map(Batch::records).count())
}

/// The expected maps, and the batch of each.
fn read_expected<'a>(
    meant: &'a Held,
    messages: Messages<'_>,
) -> Outcome<(Expected, Vec<&'a Batch>)> {
    let mut expected = Expected::new();
    let mut homes = Vec::new();
    let mut is_faulty = false;
    for batch in &meant.batches {
        for diagnostic in expected.add_batch(batch) {
            is_faulty |= diagnostic.is_error();
            messages.print(batch.source(&meant.name, &diagnostic), &diagnostic)?;
        }
        homes.resize(expected.maps().len(), batch);
    }
    if is_faulty {
        return Err(Stop::faulty(
            "the expected maps cannot be read, so nothing was compared; --against-from names their notation",
        ));
    }
    Ok((expected, homes))
}
