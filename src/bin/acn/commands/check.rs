//! `acn check`

use std::collections::HashSet;
use std::sync::Mutex;

use attractor_cycle::Format;
use attractor_cycle::diagnostic::{Source, printable};
use attractor_cycle::document::{Changes, Checker, Counts, Finding, Loader, Project, Purpose};
use clap::Args;

use super::against::{Against, Held, compare};
use crate::plumbing::bugs::contain;
use crate::plumbing::console::{Console, Outcome, Stop, Tally, lock};
use crate::plumbing::destination::Destination;
use crate::plumbing::diff::Diff;
use crate::plumbing::disk::Disk;
use crate::plumbing::input::{Input, Inputs, Opened, each, left_as_it_was};
use crate::plumbing::messages::{MessageFormat, Messages};
use crate::plumbing::options::{Notation, Products};
use crate::plumbing::parallel::{each_at_once, prepare_each};
use crate::plumbing::pipeline::Pipeline;
use crate::plumbing::replacement::NewText;

/// Find false equations and faulty words, and explain what is wrong
#[derive(Args)]
#[command(
    after_help = "Examples:\n  acn check .\n  acn check '(1,2,1)'\n  acn check paper.tex notes/\n  acn check --fix maps.acn\n  acn check '[1|2,3]' --against '[3,3,3]' --against-from images"
)]
pub struct Check {
    #[command(flatten)]
    inputs: Inputs,

    #[command(flatten)]
    notation: Notation,

    /// Accept only the paper's own grammar: refuse a belt that ends in a tree, as [1,[2,3]] does, and leading zeros
    #[arg(long)]
    strict: bool,

    /// Correct the mistakes that can mean only one thing; a file is rewritten, and any other input is printed
    #[arg(long)]
    fix: bool,

    /// Show what --fix would do, and change nothing
    #[arg(long)]
    diff: bool,

    #[command(flatten)]
    products: Products,

    /// List the equations between maps that were not checked, each with its reason
    #[arg(long)]
    show_unchecked: bool,

    #[command(flatten)]
    against: Against,

    /// How to print messages
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    message_format: MessageFormat,
}

/// One run of the command, as one thread sees it.
#[derive(Clone, Copy)]
struct Checking<'a> {
    options: &'a Check,
    messages: Messages<'a>,
    checker: &'a Checker,
    project: &'a Project,
    /// What has been checked so far, on all threads.
    counts: &'a Mutex<Counts>,
}

impl Check {
    pub fn run(&self, console: &Console) -> Outcome {
        let mut inputs = without_repeats(self.inputs.list(console));
        let reading = &self.inputs.reading;
        let checker = reading
            .checker(self.notation.from)
            .with_parser(reading.parser().strict(self.strict))
            .products(self.products.products)
            .show_unchecked(self.show_unchecked);
        let project = Project::new(checker.clone(), Disk);
        if self.notation.from == Format::Acn && !self.against.is_given() {
            prepare_each(&inputs, console, |input| match input.latex_file(reading) {
                Some((path, folder)) if self.fix && !self.diff => project.add_fixed(path, folder),
                Some((path, folder)) => project.add(path, folder),
                None => {}
            });
            let included = contain("the included files", || Ok(project.included()))?;
            inputs.extend(included.into_iter().map(Input::included));
        }
        let files = inputs.iter().filter(|input| matches!(input, Input::File(..))).count();
        let is_stdout_taken = self.diff || self.fix && files < inputs.len();
        let messages = Messages { console, format: self.message_format, is_stdout_taken };
        let counts = Mutex::default();
        let checking = Checking {
            options: self,
            messages,
            checker: &checker,
            project: &project,
            counts: &counts,
        };
        self.inputs.reading.warn_if_unused(console, self.notation.from, &inputs);
        if self.notation.from != Format::Acn {
            console.warn_if_given("strict", "it applies to attractor-cycle words alone");
        }
        if self.notation.from != Format::Acn || reading.are_lists(&inputs) {
            let why = "no input is a document, and a list multiplies from left to right";
            console.warn_if_given("products", why);
        }
        match self.against.read(&inputs, &self.inputs.reading)? {
            Some(meant) => checking.against(&inputs, &meant)?,
            None if self.fix || self.diff => each(&inputs, console, |input| checking.input(input))?,
            None => each_at_once(&inputs, console, |input, console| {
                Checking { messages: Messages { console, ..messages }, ..checking }.input(input)
            })?,
        }
        if self.message_format != MessageFormat::Json {
            console.print(&summary(*lock(&counts), files, console.tally()));
        }
        // The process is about to end, which frees the documents much faster.
        std::mem::forget(project);
        Ok(())
    }
}

/// A file may be named, and lie in a named folder too.
fn without_repeats(mut inputs: Vec<Input>) -> Vec<Input> {
    let mut seen = HashSet::new();
    inputs.retain(|input| match input {
        Input::File(path, _) => Disk.locate(path).is_none_or(|file| seen.insert(file)),
        _ => true,
    });
    inputs
}

fn summary(counts: Counts, files: usize, Tally { errors, mendable }: Tally) -> String {
    let Counts { words, equations, unchecked, .. } = counts;
    let count = |count, noun| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    let files = if files > 0 || words == 0 {
        format!(" in {}", count(files, "file"))
    } else {
        String::new()
    };
    let mendable =
        if errors > 0 { format!(", of which `--fix` can mend {mendable}") } else { String::new() };
    let mut checked = count(words, "word");
    if equations + unchecked > 0 {
        checked += &format!(" and {}", count(equations, "equation"));
    }
    let left = match unchecked {
        0 => String::new(),
        _ => {
            format!("; {} unchecked, which `--show-unchecked` lists", count(unchecked, "equation"))
        }
    };
    format!("checked {checked}{files}: {}{mendable}{left}\n", count(errors, "error"))
}

impl Checking<'_> {
    /// Opens an input, and says so if it is no list of words or cannot be fixed as was asked.
    fn open<'i>(&self, input: &'i Input) -> Outcome<Opened<'i>> {
        let is_fixed = self.options.fix || self.options.diff;
        let purpose = if is_fixed { Purpose::Fix } else { Purpose::Check };
        let opened = input.open(&input.checker_in(self.project), purpose)?;
        match (&opened.text.misfit, opened.text.refusal) {
            (Some(misfit), _) => {
                let source = misfit.batch.source(&opened.name, &misfit.diagnostic);
                self.messages.print(source, &misfit.diagnostic)?;
            }
            (None, Some(refusal)) if is_fixed => {
                self.messages.console.warn(&left_as_it_was(&opened.name, refusal));
            }
            (None, _) => {}
        }
        Ok(opened)
    }

    fn input(&self, input: &Input) -> Outcome {
        if input.is_included() {
            return self.included(input);
        }
        let diff = self.options.diff;
        let fixes = self.options.fix && !diff;
        let mut draft = draft_for(input, fixes)?;
        let opened = self.open(input)?;
        match (&opened.text.misfit, opened.text.refusal) {
            (Some(_), _) if fixes && draft.is_none() => pass_on(opened),
            (Some(_), _) => Ok(()),
            (None, None) if diff => self.diff(opened),
            // What is checked is the fixed text, so the faults left are reported where they now lie.
            (None, None) if fixes => {
                let mut destination = Destination::draft_or_stdout(draft.as_mut())?;
                self.check(opened.fixed(self.checker), &mut destination, true)?;
                self.commit(draft, input)
            }
            (None, _) => self.check(opened, &mut Destination::stdout(), false),
        }
    }

    /// Checks a file that was not named, and so is never rewritten.
    fn included(&self, input: &Input) -> Outcome {
        let console = self.messages.console;
        let mendable = console.tally().mendable;
        let opened = input.open(&input.checker_in(self.project), Purpose::Check)?;
        self.check(opened, &mut Destination::stdout(), false)?;
        if (self.options.fix || self.options.diff) && console.tally().mendable > mendable {
            let name = input.name();
            console.warn(&format!(
                "{name} is left as it was: to have it fixed, name it or its folder"
            ));
        }
        Ok(())
    }

    fn against(&self, inputs: &[Input], meant: &Held) -> Outcome {
        let hold = |input: &Input| contain(&input.name(), || self.hold(input));
        let words: Vec<Held> = inputs.iter().map(hold).collect::<Outcome<_>>()?;
        lock(self.counts).words = compare(&words, meant, &mut self.checker.clone(), self.messages)?;
        Ok(())
    }

    /// Reads a whole input, after making the safe fixes if those are asked for.
    fn hold(&self, input: &Input) -> Outcome<Held> {
        let mut draft = draft_for(input, self.options.fix)?;
        let opened = self.open(input)?;
        if opened.text.misfit.is_some() {
            return Err(Stop::faulty("nothing was compared"));
        }
        if !self.options.fix || opened.text.refusal.is_some() {
            return Held::of(opened);
        }
        let mut destination = Destination::draft_or_stdout(draft.as_mut())?;
        let held = Held::of(opened.fixed(self.checker))?;
        held.batches
            .iter()
            .try_for_each(|batch| destination.send_changed(batch, Changes::default()))?;
        self.commit(draft, input)?;
        Ok(held)
    }

    fn commit(&self, draft: Option<NewText>, input: &Input) -> Outcome {
        let Some(draft) = draft else { return Ok(()) };
        let has_changed = draft.commit()?;
        if has_changed && self.messages.format == MessageFormat::Human {
            self.messages.console.print(&format!("fixed {}\n", printable(&input.name())));
        }
        Ok(())
    }

    /// Reports the faults, and if it `copies`, passes the text on to the `destination`.
    fn check(&self, input: Opened<'_>, destination: &mut Destination<'_>, copies: bool) -> Outcome {
        Pipeline { messages: self.messages, destination }.run_batches(input, || {
            let mut checker = self.checker.clone();
            move |batch, lane| {
                let counts = checker.check_batch(batch, |finding| match finding {
                    Finding::Fault(fault) => lane.report(&fault),
                    Finding::Maps(..) => Ok(()),
                })?;
                *lock(self.counts) += counts;
                if copies {
                    lane.pass_on(Changes::default())?;
                }
                Ok(counts.has_map)
            }
        })
    }

    /// Prints the diff, and the errors that it leaves.
    fn diff(&self, mut input: Opened<'_>) -> Outcome {
        let mut checker = self.checker.clone();
        let mut diff = Diff::of(input.input);
        let mut counts = Counts::default();
        while let Some(batch) = input.next_batch()? {
            diff.push(&batch, checker.fix_batch(&batch));
            counts += checker.check_batch(&batch, |finding| match finding {
                Finding::Fault(fault) if fault.safe_fix().is_some() => {
                    self.messages.console.note(&fault);
                    Ok(())
                }
                Finding::Fault(fault) => {
                    self.messages.print(batch.source(&input.name, &fault), &fault)
                }
                Finding::Maps(..) => Ok(()),
            })?;
        }
        *lock(self.counts) += counts;
        if let Some(warning) = input.conclude(counts.has_map) {
            self.messages.print(Source::new(&input.name, ""), warning)?;
        }
        Ok(Destination::verbatim().send(&diff.finish()?)?)
    }
}

/// Where the fixed text of a file goes, if it `is_fixed`.
fn draft_for(input: &Input, is_fixed: bool) -> Outcome<Option<NewText>> {
    match input {
        Input::File(path, _) if is_fixed && path.exists() => NewText::of(path).map(Some),
        _ => Ok(None),
    }
}

/// Copies a text that is not to be fixed, so that a pipe loses nothing.
fn pass_on(mut input: Opened<'_>) -> Outcome {
    let mut stdout = Destination::stdout();
    while let Some(batch) = input.next_batch()? {
        stdout.send(batch.bytes())?;
    }
    Ok(())
}
