//! `acn fmt`

use std::io::{Read, Write};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use attractor_cycle::{Emitter, Format, Transformation};
use clap::Args;

use crate::plumbing::console::{Console, Outcome, Stop};
use crate::plumbing::destination::Destination;
use crate::plumbing::diff::Diff;
use crate::plumbing::input::{Input, Inputs, Opened, Words, left_as_data};
use crate::plumbing::options::Styling;
use crate::plumbing::pipeline::Pipeline;
use crate::plumbing::replacement::Draft;

/// Rewrite words in canonical form, keeping names, comments and faulty lines
#[derive(Args)]
#[command(after_help = "Examples:\n  acn fmt '[1,2,[3|4,6]]'\n  acn fmt --write maps.acn")]
pub struct Fmt {
    #[command(flatten)]
    inputs: Inputs,

    #[command(flatten)]
    styling: Styling,

    /// Change nothing; show a diff and exit with 1 if anything would change
    #[arg(long, conflicts_with = "write")]
    check: bool,

    /// Rewrite the files in place
    #[arg(long)]
    write: bool,
}

impl Fmt {
    pub fn run(&self, console: &Console) -> Outcome {
        let inputs = self.inputs.list(console);
        if self.write && !inputs.iter().all(|input| matches!(input, Input::File(..))) {
            return Err(Stop::usage(
                "--write rewrites files; leave it out to format a word or standard input",
            ));
        }
        self.inputs.reading.warn_if_unused(console, Format::Acn, &inputs);
        inputs.iter().try_for_each(|input| console.recover(self.input(console, input)))
    }

    fn input(&self, console: &Console, input: &Input) -> Outcome {
        match input {
            Input::File(path, _) if self.write && path.exists() => {
                self.rewrite(console, input, path)
            }
            _ if self.check => self.diff(console, input),
            _ => {
                let opened = input.open(Format::Acn, &self.inputs.reading)?;
                self.format(console, opened, &mut Destination::stdout()).map(drop)
            }
        }
    }

    /// Opens an input, unless it is no list of words.
    fn open<'a>(&self, console: &Console, input: &'a Input) -> Outcome<Option<Words<'a>>> {
        let words = input.open_words(&self.inputs.reading, true)?;
        let Some(misfit) = &words.misfit else { return Ok(Some(words)) };
        console.report(misfit.source(&words.opened.name), [misfit.diagnostic()]);
        Ok(None)
    }

    fn rewrite(&self, console: &Console, input: &Input, path: &Path) -> Outcome {
        let mut draft = Draft::of(path)?;
        let Some(Words { opened, may_be_data, .. }) = self.open(console, input)? else {
            return Ok(());
        };
        let mut file = Destination::file(&mut draft, opened.reader.encoding())?;
        let is_wrapped = self.format(console, opened, &mut file)?;
        if may_be_data && draft.differs() {
            return Err(Stop::faulty(left_as_data(&path.to_string_lossy())));
        } else if may_be_data {
            console.warn(&left_as_data(&path.to_string_lossy()));
            return Ok(());
        } else if is_wrapped && draft.differs() {
            return Err(left_wrapped(&path.to_string_lossy()));
        }
        draft.commit().map(drop)
    }

    /// Returns whether a line may be the rest of a wrapped permutation.
    fn format(
        &self,
        console: &Console,
        input: Opened<impl Read + Send>,
        destination: &mut Destination<'_>,
    ) -> Outcome<bool> {
        let wrapped = &AtomicBool::new(false);
        Pipeline::new(console, destination).run_batches(input, || {
            let mut parser = self.inputs.reading.parser();
            let mut map = Transformation::default();
            let mut emitter = Emitter::new(self.styling.style);
            move |batch, lane| {
                batch.parse_each(&mut parser, &mut map, |record, result| {
                    if let Some(warning) = record.warning() {
                        wrapped.store(true, Ordering::Relaxed);
                        lane.report(record, &warning)?;
                    }
                    lane.passed_on(record);
                    match lane.accept(record, result)?.flatten() {
                        Some(map) => record.write_with_map(lane, &mut emitter, map),
                        None => lane.write_all(record.bytes()),
                    }
                })
            }
        })?;
        Ok(wrapped.load(Ordering::Relaxed))
    }

    fn diff(&self, console: &Console, input: &Input) -> Outcome {
        let Some(Words { opened, may_be_data, .. }) = self.open(console, input)? else {
            return Ok(());
        };
        let name = opened.name.clone();
        let mut wrapped = false;
        let mut diff = Diff::new(&opened.name, opened.reader.encoding());
        let mut parser = self.inputs.reading.parser();
        let mut map = Transformation::default();
        let mut emitter = Emitter::new(self.styling.style);
        let mut new = Vec::new();
        opened.for_each_record(|name, record| {
            let warning = record.warning();
            console.report(record.source(name), &warning);
            wrapped |= warning.is_some();
            new.clear();
            match record.parse_into(&mut parser, &mut map) {
                Ok(true) => record.write_with_map(&mut new, &mut emitter, &map)?,
                Ok(false) => new.extend_from_slice(record.bytes()),
                Err(error) => {
                    console.report(record.source(name), error.diagnostics());
                    new.extend_from_slice(record.bytes());
                }
            }
            Ok(diff.push(record.bytes(), &new)?)
        })?;
        match diff.finish()? {
            diff if diff.is_empty() => Ok(()),
            _ if may_be_data => Err(Stop::faulty(left_as_data(&name))),
            _ if wrapped => Err(left_wrapped(&name)),
            diff => {
                console.note_faulty_input();
                Ok(Destination::verbatim().send(&diff)?)
            }
        }
    }
}

/// The layout of its lines is the only sign that a word was broken, and formatting would lose it.
fn left_wrapped(name: &str) -> Stop {
    let remedy = "put blank lines between the words, and use --paragraphs if one has several lines";
    Stop::faulty(format!("{name} is not canonical, but is left as it was: {remedy}"))
}
