//! `acn check`

use std::io::{Read, Write};
use std::sync::atomic::{AtomicUsize, Ordering};

use attractor_cycle::diagnostic::printable;
use attractor_cycle::{Format, Parser, Transformation};
use clap::Args;

use super::against::{Against, Held, compare};
use crate::plumbing::console::{Console, Outcome, Stop, Tally};
use crate::plumbing::destination::Destination;
use crate::plumbing::diff::Diff;
use crate::plumbing::input::{Input, Inputs, Opened, Words, left_as_data};
use crate::plumbing::options::Notation;
use crate::plumbing::pipeline::{MessageFormat, Pipeline};
use crate::plumbing::replacement::Draft;

/// Validate words, and explain what is wrong
#[derive(Args)]
#[command(
    after_help = "Examples:\n  acn check '(1,2,1)'\n  acn check paper.tex notes/\n  acn check --fix maps.acn\n  acn check '[1|2,3]' --against '[3,3,3]' --against-from images"
)]
pub struct Check {
    #[command(flatten)]
    inputs: Inputs,

    #[command(flatten)]
    notation: Notation,

    /// Hold words to the paper's grammar: no belt ends in a tree, no leading zeros
    #[arg(long)]
    strict: bool,

    /// Apply the safe fixes: in place for files, to standard output otherwise
    #[arg(long)]
    fix: bool,

    /// Show what --fix would do, and change nothing
    #[arg(long)]
    diff: bool,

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
    /// Whether standard output has text on it.
    stdout_taken: bool,
    words: AtomicUsize,
}

impl Check {
    pub fn run(&self, console: &Console) -> Outcome {
        let inputs = self.inputs.list(console);
        let files = inputs.iter().filter(|input| matches!(input, Input::File(..))).count();
        let stdout_taken = self.diff || self.fix && files < inputs.len();
        let checking =
            Checking { options: self, console, stdout_taken, words: AtomicUsize::new(0) };
        self.inputs.reading.warn_if_unused(console, self.notation.from, &inputs);
        if self.notation.from != Format::Acn {
            console.warn_if_given("strict", "it applies to attractor-cycle words alone");
        }
        match self.against.read(&inputs, &self.inputs.reading)? {
            Some(meant) => checking.against(&inputs, &meant)?,
            None => inputs.iter().try_for_each(|input| console.recover(checking.input(input)))?,
        }
        if console.is_terminal() && self.message_format != MessageFormat::Json {
            console.print(&summary(checking.words.into_inner(), files, console.tally()));
        }
        Ok(())
    }

    fn parser(&self) -> Parser {
        self.inputs.reading.parser().strict(self.strict)
    }
}

fn summary(words: usize, files: usize, Tally { errors, mendable }: Tally) -> String {
    let count = |count, noun| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    let files = if files > 0 || words == 0 {
        format!(" in {}", count(files, "file"))
    } else {
        String::new()
    };
    let mendable =
        if errors > 0 { format!(", of which `--fix` can mend {mendable}") } else { String::new() };
    format!("checked {}{files}: {}{mendable}\n", count(words, "word"), count(errors, "error"))
}

impl Checking<'_> {
    fn input(&self, input: &Input) -> Outcome {
        let Check { diff, message_format, .. } = *self.options;
        let fixes = self.options.fix && !diff;
        let draft = draft_for(input, fixes)?;
        let Words { mut opened, misfit, may_be_data } = self.open(input, fixes || diff)?;
        opened.reader = opened.reader.unique_names(true);
        if let Some(misfit) = misfit {
            let source = misfit.source(&opened.name);
            message_format.print(self.console, source, misfit.diagnostic(), self.stdout_taken)?;
            return if fixes && draft.is_none() { pass_on(opened) } else { Ok(()) };
        }
        if may_be_data && (fixes || diff) {
            self.console.warn(&left_as_data(&opened.name));
        } else if diff {
            return self.diff(opened);
        } else if fixes {
            return self.fix(opened, draft);
        }
        self.check(opened, &mut Destination::stdout(), false)
    }

    fn against(&self, inputs: &[Input], meant: &Held) -> Outcome {
        let words: Vec<Held> =
            inputs.iter().map(|input| self.hold(input)).collect::<Outcome<_>>()?;
        let format = self.options.message_format;
        let count = compare(&words, meant, &mut self.options.parser(), &mut |source, fault| {
            format.print(self.console, source, fault, self.stdout_taken)
        })?;
        self.words.store(count, Ordering::Relaxed);
        Ok(())
    }

    /// Reads a whole input, after making the safe fixes if those are asked for.
    fn hold(&self, input: &Input) -> Outcome<Held> {
        let mut draft = draft_for(input, self.options.fix)?;
        let Words { opened, misfit, may_be_data } = self.open(input, self.options.fix)?;
        if let Some(misfit) = misfit {
            let source = misfit.source(&opened.name);
            self.options.message_format.print(
                self.console,
                source,
                misfit.diagnostic(),
                self.stdout_taken,
            )?;
            return Err(Stop::faulty("nothing was compared"));
        }
        if self.options.fix && may_be_data {
            self.console.warn(&left_as_data(&opened.name));
        }
        if !self.options.fix || may_be_data {
            return Held::of(opened);
        }
        let Opened { name, size, reader } = opened;
        let reader = reader.fixed(self.options.parser());
        let mut destination = match &mut draft {
            Some(draft) => Destination::file(draft, reader.encoding())?,
            None => Destination::stdout(),
        };
        let held = Held::of(Opened { name: name.clone(), size, reader })?;
        held.batches.iter().try_for_each(|batch| destination.send(batch.bytes()))?;
        let is_line_open = held.batches.last().is_some_and(|last| !last.bytes().ends_with(b"\n"));
        if is_line_open && destination.is_stdout() {
            destination.send(b"\n")?;
        }
        self.commit(draft, &name)?;
        Ok(held)
    }

    fn open<'i>(&self, input: &'i Input, is_rewritten: bool) -> Outcome<Words<'i>> {
        let reading = &self.options.inputs.reading;
        match self.options.notation.from {
            Format::Acn => input.open_words(reading, is_rewritten),
            other => {
                Ok(Words { opened: input.open(other, reading)?, misfit: None, may_be_data: false })
            }
        }
    }

    /// Writes the fixed text to the `draft` of its file, or else to standard output. What is checked
    /// is that text, so the faults left are reported where they now lie.
    fn fix(&self, input: Opened<impl Read + Send>, mut draft: Option<Draft>) -> Outcome {
        let Opened { name, size, reader } = input;
        let reader = reader.fixed(self.options.parser());
        let mut destination = match &mut draft {
            Some(draft) => Destination::file(draft, reader.encoding())?,
            None => Destination::stdout(),
        };
        self.check(Opened { name: name.clone(), size, reader }, &mut destination, true)?;
        self.commit(draft, &name)
    }

    fn commit(&self, draft: Option<Draft>, name: &str) -> Outcome {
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
        let Self { options, console, stdout_taken, ref words } = *self;
        let pipeline = Pipeline {
            messages: options.message_format,
            stdout_taken,
            ..Pipeline::new(console, destination)
        };
        pipeline.run(input, || {
            let mut parser = options.parser();
            let mut map = Transformation::default();
            move |record, lane| {
                if copies {
                    lane.write_all(record.bytes())?;
                    lane.passed_on(record);
                }
                let result = match options.notation.from {
                    Format::Acn => record.parse_into(&mut parser, &mut map).map(usize::from),
                    _ => record.parse(&mut parser).map(|maps| maps.len()),
                };
                let count = lane.accept(record, result)?.unwrap_or(1);
                if console.is_terminal() {
                    words.fetch_add(count, Ordering::Relaxed);
                }
                Ok(())
            }
        })
    }

    /// Prints the diff, and the errors that it leaves.
    fn diff(&self, input: Opened<impl Read>) -> Outcome {
        let console = self.console;
        let mut parser = self.options.parser();
        let mut fixer = input.reader.fixer(parser.clone());
        let mut diff = Diff::new(&input.name, input.reader.encoding());
        input.for_each_record(|name, record| {
            let fixed = fixer.fix(record);
            let result = record.parse(&mut parser);
            self.words.fetch_add(result.as_ref().map_or(1, Vec::len), Ordering::Relaxed);
            let errors = result.err().map(|error| error.into_diagnostics()).unwrap_or_default();
            for fault in record.warnings().iter().chain(&errors) {
                if fixed.is_some() && fault.safe_fix().is_some() {
                    console.note(fault);
                } else {
                    self.options.message_format.print(console, record.source(name), fault, true)?;
                }
            }
            Ok(diff.push(record.bytes(), fixed.as_deref().unwrap_or(record.bytes()))?)
        })?;
        Ok(Destination::verbatim().send(&diff.finish()?)?)
    }
}

/// Where the fixed text of a file goes, if it `is_fixed`.
fn draft_for(input: &Input, is_fixed: bool) -> Outcome<Option<Draft>> {
    match input {
        Input::File(path, _) if is_fixed && path.exists() => Draft::of(path).map(Some),
        _ => Ok(None),
    }
}

/// Copies a text that is not to be fixed, so that a pipe loses nothing.
fn pass_on(input: Opened<impl Read>) -> Outcome {
    let mut stdout = Destination::stdout();
    input.for_each_record(|_, record| Ok(stdout.send(record.bytes())?))
}
