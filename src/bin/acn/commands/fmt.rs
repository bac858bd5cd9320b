//! `acn fmt`

use std::io::{self, Read, Write};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use attractor_cycle::diagnostic::printable;
use attractor_cycle::document::Record;
use attractor_cycle::{Emitter, Format, Parser, Transformation};
use clap::Args;

use super::Styling;
use crate::console::{Console, Outcome, Stop};
use crate::destination::Destination;
use crate::input::{Input, Inputs, Opened};
use crate::pipeline::Pipeline;
use crate::replacement::{Draft, draft};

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
        if self.write
            && !self.inputs.list(console).iter().all(|input| matches!(input, Input::File(_)))
        {
            return Err(Stop::usage(
                "--write rewrites files; leave it out to format a word or standard input",
            ));
        }
        self.inputs.for_each(console, |input| {
            let opened = input.open(Format::Acn, self.inputs.reading)?;
            match input {
                _ if self.check => self.diff(console, opened),
                Input::File(path) if self.write => self.rewrite(console, path, opened),
                _ => self.format(console, opened, &mut Destination::stdout()).map(drop),
            }
        })
    }

    fn rewrite(&self, console: &Console, path: &Path, input: Opened<impl Read + Send>) -> Outcome {
        let mut wrapped = false;
        let draft = draft(path, input.reader.encoding(), |file| {
            self.format(console, input, file).map(|found| wrapped = found)
        })?;
        // The length of its lines is the only sign that a permutation was wrapped, and would be lost.
        if wrapped && draft.is_some() {
            let remedy = "put blank lines between the permutations, and use --paragraphs if one has several lines";
            return Err(Stop::faulty(format!("{} is left as it was: {remedy}", path.display())));
        }
        draft.map_or(Ok(()), Draft::commit)
    }

    fn tools(&self) -> (Parser, Transformation, Emitter) {
        (self.inputs.reading.parser(), Transformation::default(), Emitter::new(self.styling.style))
    }

    /// Returns whether a line may be the rest of a wrapped permutation.
    fn format(
        &self,
        console: &Console,
        input: Opened<impl Read + Send>,
        destination: &mut Destination<'_>,
    ) -> Outcome<bool> {
        let wrapped = &AtomicBool::new(false);
        Pipeline::new(console, destination).run(input, || {
            let (mut parser, mut map, mut emitter) = self.tools();
            move |record, lane| {
                if record.warning().is_some() {
                    wrapped.store(true, Ordering::Relaxed);
                }
                match lane.accept(record, record.parse_into(&mut parser, &mut map))? {
                    Some(true) => record.write_with_word(lane, |lane| emitter.write(&map, lane))?,
                    _ => lane.write_all(record.bytes())?,
                }
                lane.end_line(record)
            }
        })?;
        Ok(wrapped.load(Ordering::Relaxed))
    }

    /// Prints a unified diff with one hunk for each word that would change.
    fn diff(&self, console: &Console, input: Opened<impl Read + Send>) -> Outcome {
        let mut stdout = Destination::stdout();
        Pipeline { one_thread: true, ..Pipeline::new(console, &mut stdout) }.run(input, || {
            let (mut parser, mut map, mut emitter) = self.tools();
            let mut new = Vec::new();
            // How many lines the hunks so far have saved.
            let mut saved = None;
            move |record, lane| {
                if lane.accept(record, record.parse_into(&mut parser, &mut map))? != Some(true) {
                    return Ok(());
                }
                new.clear();
                record.write_with_word(&mut new, |new| emitter.write(&map, new))?;
                if new == record.bytes() {
                    return Ok(());
                }
                console.note_faulty_input();
                if saved.is_none() {
                    let name = printable(lane.input_name()).into_owned();
                    writeln!(lane, "--- {name}\n+++ {name}")?;
                }
                hunk(record, &new, saved.get_or_insert(0), lane)
            }
        })
    }
}

fn lines(bytes: &[u8]) -> Vec<&[u8]> {
    bytes.chunk_by(|&a, &b| a != b'\n' && (a != b'\r' || b == b'\n')).collect()
}

fn hunk(
    record: &Record<'_>,
    new: &[u8],
    saved: &mut usize,
    out: &mut impl Write,
) -> io::Result<()> {
    let (old, new) = (lines(record.bytes()), lines(new));
    writeln!(
        out,
        "@@ -{},{} +{},{} @@",
        record.line(),
        old.len(),
        record.line() - *saved,
        new.len()
    )?;
    *saved += old.len().saturating_sub(new.len());
    for (sign, line) in
        old.iter().map(|line| (b"-", line)).chain(new.iter().map(|line| (b"+", line)))
    {
        let ending: &[u8] = if line.ends_with(b"\n") || line.ends_with(b"\r") {
            b""
        } else {
            b"\n\\ No newline at end of file\n"
        };
        [sign, *line, ending].iter().try_for_each(|part| out.write_all(part))?;
    }
    Ok(())
}
