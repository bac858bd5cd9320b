//! `acn fmt`

use std::io::Read;
use std::path::Path;

use attractor_cycle::Format;
use attractor_cycle::diagnostic::Source;
use attractor_cycle::document::{Checker, Purpose, Spacer};
use clap::Args;

use crate::plumbing::console::{Console, Outcome, Stop};
use crate::plumbing::destination::Destination;
use crate::plumbing::diff::Diff;
use crate::plumbing::input::{Input, Inputs, Judged, Opened, each, left_as_it_was};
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
                let opened = input.open(Format::Acn, &self.inputs.reading)?;
                self.format(console, opened, stdout)
            }
        }
    }

    fn checker(&self) -> Checker {
        self.inputs.reading.checker(Format::Acn).style(self.styling.style)
    }

    /// Opens an input, unless it is no list of words.
    fn open<'a>(&self, console: &Console, input: &'a Input) -> Outcome<Option<Judged<'a>>> {
        let judged = input.judge(&self.checker(), Purpose::Format)?;
        let Some(misfit) = &judged.misfit else { return Ok(Some(judged)) };
        console.report(misfit.source(&judged.opened.name), [misfit.diagnostic()]);
        Ok(None)
    }

    fn rewrite(&self, console: &Console, input: &Input, path: &Path) -> Outcome {
        let mut draft = NewText::of(path)?;
        let Some(Judged { opened, refusal, .. }) = self.open(console, input)? else {
            return Ok(());
        };
        let mut file = Destination::file(&mut draft, opened.reader.encoding())?;
        self.format(console, opened, &mut file)?;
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
        input: Opened<impl Read + Send>,
        destination: &mut Destination<'_>,
    ) -> Outcome {
        Pipeline::new(console, destination).check(input, &self.checker(), |mut finding, lane| {
            if finding.record.stands_apart() {
                lane.start_word()?;
            }
            lane.passed_on(finding.record);
            finding.write_formatted(lane)
        })
    }

    fn diff(&self, console: &Console, input: &Input) -> Outcome {
        let Some(Judged { opened, refusal, .. }) = self.open(console, input)? else {
            return Ok(());
        };
        let name = input.name();
        let mut diff = Diff::new(&name, opened.reader.encoding());
        let mut new = Vec::new();
        let mut spacer = Spacer::default();
        let warning = opened.for_each_finding(&mut self.checker(), |mut finding| {
            if !finding.diagnostics.is_empty() {
                console.report(finding.record.source(&name), &finding.diagnostics);
            }
            new.clear();
            finding.write_formatted(&mut new)?;
            let gap = spacer.gap_before_record(finding.record, &new);
            Ok(diff.push(finding.record.bytes(), &[gap, &new].concat())?)
        })?;
        console.report(Source::new(&name, ""), &warning);
        match (diff.finish()?, refusal) {
            (diff, _) if diff.is_empty() => Ok(()),
            (_, Some(refusal)) => Err(Stop::faulty(left_as_it_was(&name, refusal))),
            (diff, None) => {
                console.note_faulty_input();
                Ok(Destination::verbatim().send(&diff)?)
            }
        }
    }
}
