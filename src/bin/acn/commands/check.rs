//! `acn check`

use std::io::{Read, Write};
use std::sync::atomic::{AtomicUsize, Ordering};

use attractor_cycle::Format;
use attractor_cycle::diagnostic::{Diagnostic, Source, printable};
use attractor_cycle::document::{Checker, Finding, Purpose};
use clap::Args;

use super::against::{Against, Held, compare};
use crate::plumbing::bugs::contain;
use crate::plumbing::console::{Console, Outcome, Stop, Tally};
use crate::plumbing::destination::Destination;
use crate::plumbing::diff::Diff;
use crate::plumbing::input::{Input, Inputs, Judged, Opened, each, left_as_it_was};
use crate::plumbing::options::{Notation, Products};
use crate::plumbing::pipeline::{MessageFormat, Pipeline};
use crate::plumbing::replacement::NewText;

/// Validate words and equations, and explain what is wrong
#[derive(Args)]
#[command(
    after_help = "Examples:\n  acn check '(1,2,1)'\n  acn check paper.tex notes/\n  acn check --fix maps.acn\n  acn check '[1|2,3]' --against '[3,3,3]' --against-from images"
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

/// One run of the command.
struct Checking<'a> {
    options: &'a Check,
    console: &'a Console,
    checker: Checker,
    /// Whether standard output has text on it.
    stdout_taken: bool,
    counts: Counts,
}

/// What has been checked so far, on all threads.
#[derive(Default)]
struct Counts {
    words: AtomicUsize,
    equations: AtomicUsize,
    unchecked: AtomicUsize,
}

impl Counts {
    fn add(&self, finding: &Finding<'_>) {
        self.words.fetch_add(finding.words(), Ordering::Relaxed);
        if finding.record.has_equation() {
            self.equations.fetch_add(finding.checked_equations(), Ordering::Relaxed);
            self.unchecked.fetch_add(finding.unchecked_equations(), Ordering::Relaxed);
        }
    }
}

impl Check {
    pub fn run(&self, console: &Console) -> Outcome {
        let inputs = self.inputs.list(console);
        let files = inputs.iter().filter(|input| matches!(input, Input::File(..))).count();
        let stdout_taken = self.diff || self.fix && files < inputs.len();
        let reading = &self.inputs.reading;
        let checker = reading
            .checker(self.notation.from)
            .with_parser(reading.parser().strict(self.strict))
            .products(self.products.products)
            .show_unchecked(self.show_unchecked);
        let checking =
            Checking { options: self, console, checker, stdout_taken, counts: Counts::default() };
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
            None => each(&inputs, console, |input| checking.input(input))?,
        }
        if checking.is_summed_up() {
            console.print(&summary(checking.counts, files, console.tally()));
        }
        Ok(())
    }
}

fn summary(counts: Counts, files: usize, Tally { errors, mendable }: Tally) -> String {
    let [words, equations, unchecked] =
        [counts.words, counts.equations, counts.unchecked].map(AtomicUsize::into_inner);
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
    fn is_summed_up(&self) -> bool {
        match self.options.message_format {
            MessageFormat::Human => self.console.is_terminal() || self.options.show_unchecked,
            MessageFormat::Short => self.console.is_terminal(),
            MessageFormat::Json => false,
        }
    }

    fn report(&self, source: Source<'_>, diagnostic: &Diagnostic) -> Outcome {
        let format = self.options.message_format;
        Ok(format.print(self.console, source, diagnostic, self.stdout_taken)?)
    }

    /// Opens an input, and says so if it is no list of words or cannot be fixed as was asked.
    fn open<'i>(&self, input: &'i Input) -> Outcome<Judged<'i>> {
        let is_fixed = self.options.fix || self.options.diff;
        let judged =
            input.judge(&self.checker, if is_fixed { Purpose::Fix } else { Purpose::Check })?;
        let name = &judged.opened.name;
        match (&judged.misfit, judged.refusal) {
            (Some(misfit), _) => self.report(misfit.source(name), misfit.diagnostic())?,
            (None, Some(refusal)) if is_fixed => self.console.warn(&left_as_it_was(name, refusal)),
            (None, _) => {}
        }
        Ok(judged)
    }

    fn input(&self, input: &Input) -> Outcome {
        let diff = self.options.diff;
        let fixes = self.options.fix && !diff;
        let draft = draft_for(input, fixes)?;
        let Judged { opened, misfit, refusal, .. } = self.open(input)?;
        match (misfit, refusal) {
            (Some(_), _) if fixes && draft.is_none() => pass_on(opened),
            (Some(_), _) => Ok(()),
            (None, None) if diff => self.diff(opened),
            (None, None) if fixes => self.fix(opened, draft),
            (None, _) => self.check(opened, &mut Destination::stdout(), false),
        }
    }

    fn against(&self, inputs: &[Input], meant: &Held) -> Outcome {
        let hold = |input: &Input| contain(&input.name(), || self.hold(input));
        let words: Vec<Held> = inputs.iter().map(hold).collect::<Outcome<_>>()?;
        let report = |source: Source<'_>, fault: &Diagnostic| self.report(source, fault);
        let count = compare(&words, meant, &mut self.checker.clone(), &report)?;
        self.counts.words.store(count, Ordering::Relaxed);
        Ok(())
    }

    /// Reads a whole input, after making the safe fixes if those are asked for.
    fn hold(&self, input: &Input) -> Outcome<Held> {
        let mut draft = draft_for(input, self.options.fix)?;
        let Judged { opened, misfit, refusal, .. } = self.open(input)?;
        if misfit.is_some() {
            return Err(Stop::faulty("nothing was compared"));
        }
        if !self.options.fix || refusal.is_some() {
            return Held::of(opened);
        }
        let mut destination = match &mut draft {
            Some(draft) => Destination::file(draft, opened.reader.encoding())?,
            None => Destination::stdout(),
        };
        let held = Held::of(opened.fixed(self.checker.parser()))?;
        held.batches.iter().try_for_each(|batch| destination.send(batch.bytes()))?;
        let is_line_open = held.batches.last().is_some_and(|last| !last.bytes().ends_with(b"\n"));
        if is_line_open && destination.is_stdout() {
            destination.send(b"\n")?;
        }
        self.commit(draft, &input.name())?;
        Ok(held)
    }

    /// Writes the fixed text to the `draft` of its file, or else to standard output. What is checked
    /// is that text, so the faults left are reported where they now lie.
    fn fix(&self, input: Opened<impl Read + Send>, mut draft: Option<NewText>) -> Outcome {
        let name = input.name.clone();
        let mut destination = match &mut draft {
            Some(draft) => Destination::file(draft, input.reader.encoding())?,
            None => Destination::stdout(),
        };
        self.check(input.fixed(self.checker.parser()), &mut destination, true)?;
        self.commit(draft, &name)
    }

    fn commit(&self, draft: Option<NewText>, name: &str) -> Outcome {
        let Some(draft) = draft else { return Ok(()) };
        let has_changed = draft.commit()?;
        if has_changed && self.options.message_format == MessageFormat::Human {
            self.console.print(&format!("fixed {}\n", printable(name)));
        }
        Ok(())
    }

    /// Reports the faults, and if it `copies`, passes the text on to the `destination`.
    fn check(
        &self,
        input: Opened<impl Read + Send>,
        destination: &mut Destination<'_>,
        copies: bool,
    ) -> Outcome {
        let pipeline = Pipeline {
            messages: self.options.message_format,
            stdout_taken: self.stdout_taken,
            ..Pipeline::new(self.console, destination)
        };
        pipeline.check(input, &self.checker, |finding, lane| {
            if self.is_summed_up() {
                self.counts.add(&finding);
            }
            if copies {
                lane.write_all(finding.record.bytes())?;
                lane.passed_on(finding.record);
            }
            Ok(())
        })
    }

    /// Prints the diff, and the errors that it leaves.
    fn diff(&self, input: Opened<impl Read>) -> Outcome {
        let name = input.name.clone();
        let mut fixer = input.reader.fixer(self.checker.parser());
        let mut diff = Diff::new(&name, input.reader.encoding());
        let warning = input.for_each_finding(&mut self.checker.clone(), |finding| {
            let record = finding.record;
            let fixed = fixer.fix(record);
            self.counts.add(&finding);
            for fault in &finding.diagnostics {
                if fixed.is_some() && fault.safe_fix().is_some() {
                    self.console.note(fault);
                } else {
                    self.report(record.source(&name), fault)?;
                }
            }
            Ok(diff.push(record.bytes(), fixed.as_deref().unwrap_or(record.bytes()))?)
        })?;
        warning.iter().try_for_each(|warning| self.report(Source::new(&name, ""), warning))?;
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
fn pass_on(input: Opened<impl Read>) -> Outcome {
    let mut stdout = Destination::stdout();
    input.for_each_record(|_, record| Ok(stdout.send(record.bytes())?))
}
