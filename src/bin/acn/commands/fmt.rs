//! `acn fmt`

use std::path::Path;

use attractor_cycle::Format;
use attractor_cycle::diagnostic::Source;
use attractor_cycle::document::{Checker, Purpose};
use clap::Args;

use crate::plumbing::console::{Console, Outcome, Stop};
use crate::plumbing::destination::Destination;
use crate::plumbing::diff::Diff;
use crate::plumbing::input::{Input, Inputs, Opened, each, left_as_it_was};
use crate::plumbing::options::Styling;
use crate::plumbing::pipeline::Pipeline;
use crate::plumbing::replacement::NewText;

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
        let mut stdout = Destination::stdout();
        each(&inputs, console, |input| self.input(console, input, &mut stdout))
    }

    fn input(&self, console: &Console, input: &Input, stdout: &mut Destination<'_>) -> Outcome {
        match input {
            Input::File(path, _) if self.write && path.exists() => {
                self.rewrite(console, input, path)
            }
            _ if self.check => self.diff(console, input),
            _ => {
                let opened = input.read(Format::Acn, &self.inputs.reading)?;
                self.format(console, opened, stdout)
            }
        }
    }

    fn checker(&self) -> Checker {
        self.inputs.reading.checker(Format::Acn).style(self.styling.style)
    }

    /// Opens an input, unless it is no list of words.
    fn open<'a>(&self, console: &Console, input: &'a Input) -> Outcome<Option<Opened<'a>>> {
        let opened = input.open(&self.checker(), Purpose::Format)?;
        let Some(misfit) = &opened.text.misfit else { return Ok(Some(opened)) };
        console.report_in(&misfit.batch, &opened.name, [&misfit.diagnostic]);
        Ok(None)
    }

    fn rewrite(&self, console: &Console, input: &Input, path: &Path) -> Outcome {
        let mut draft = NewText::of(path)?;
        let Some(opened) = self.open(console, input)? else { return Ok(()) };
        let refusal = opened.text.refusal;
        self.format(console, opened, &mut Destination::draft_or_stdout(Some(&mut draft))?)?;
        let Some(refusal) = refusal else { return draft.commit().map(drop) };
        let left = left_as_it_was(&input.name(), refusal);
        if draft.differs() {
            return Err(Stop::faulty(left));
        }
        console.warn(&left);
        Ok(())
    }

    fn format(
        &self,
        console: &Console,
        input: Opened<'_>,
        destination: &mut Destination<'_>,
    ) -> Outcome {
        Pipeline::new(console, destination).run_batches(input, || {
            let mut checker = self.checker();
            move |batch, lane| {
                let (changes, counts) = checker.format_batch(batch, |fault| lane.report(&fault))?;
                lane.pass_on(changes)?;
                Ok(counts.has_map)
            }
        })
    }

    fn diff(&self, console: &Console, input: &Input) -> Outcome {
        let Some(mut opened) = self.open(console, input)? else { return Ok(()) };
        let name = input.name();
        let mut checker = self.checker();
        let mut diff = Diff::of(input);
        let mut has_map = false;
        while let Some(batch) = opened.next_batch()? {
            let (changes, counts) = checker.format_batch::<Stop>(&batch, |fault| {
                console.report_in(&batch, &name, [&fault]);
                Ok(())
            })?;
            diff.push(&batch, changes);
            has_map |= counts.has_map;
        }
        console.report(Source::new(&name, ""), opened.conclude(has_map));
        match (diff.finish()?, opened.text.refusal) {
            (diff, _) if diff.is_empty() => Ok(()),
            (_, Some(refusal)) => Err(Stop::faulty(left_as_it_was(&name, refusal))),
            (diff, None) => {
                console.note_faulty_input();
                Ok(Destination::verbatim().send(&diff)?)
            }
        }
    }
}
