//! `acn check`

use std::io::{Read, Write};

use attractor_cycle::diagnostic::printable;
use attractor_cycle::{Format, Parser, Transformation};
use clap::Args;

use super::Notation;
use crate::console::{Console, Outcome};
use crate::destination::Destination;
use crate::input::{Input, Inputs, Opened};
use crate::pipeline::{MessageFormat, Pipeline};
use crate::replacement::Draft;

/// Validate words, and explain what is wrong
#[derive(Args)]
#[command(after_help = "Examples:\n  acn check '(1,2,1)'\n  acn check --fix maps.acn")]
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

    /// How to print messages
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    message_format: MessageFormat,
}

impl Check {
    pub fn run(&self, console: &Console) -> Outcome {
        let is_file = |input: &Input| matches!(input, Input::File(_));
        let stdout_taken = self.fix && !self.inputs.list(console).iter().all(is_file);
        self.inputs.for_each(console, |input| {
            let mut draft = match input {
                Input::File(path) if self.fix && path.exists() => Some(Draft::of(path)?),
                _ => None,
            };
            let (opened, misfit) = match self.notation.from {
                Format::Acn => input.open_words(self.inputs.reading, self.fix)?,
                other => (input.open(other, self.inputs.reading)?, None),
            };
            if let Some(misfit) = misfit {
                let source = misfit.source(&opened.name);
                self.message_format.print(console, source, misfit.diagnostic(), stdout_taken)?;
                return if self.fix && draft.is_none() { pass_on(opened) } else { Ok(()) };
            } else if !self.fix {
                return self.check(console, opened, &mut Destination::stdout(), stdout_taken);
            }
            // What is checked is the fixed text, so the faults left are reported where they now lie.
            let Opened { name, size, reader } = opened;
            let fixed = Opened { name: name.clone(), size, reader: reader.fixed(self.parser()) };
            let mut destination = match &mut draft {
                Some(draft) => Destination::file(draft, fixed.reader.encoding())?,
                None => Destination::stdout(),
            };
            self.check(console, fixed, &mut destination, stdout_taken)?;
            if draft.map_or(Ok(false), Draft::commit)?
                && self.message_format == MessageFormat::Human
            {
                console.print(&format!("fixed {}\n", printable(&name)));
            }
            Ok(())
        })
    }

    fn parser(&self) -> Parser {
        self.inputs.reading.parser().strict(self.strict)
    }

    fn check(
        &self,
        console: &Console,
        input: Opened<impl Read + Send>,
        destination: &mut Destination<'_>,
        stdout_taken: bool,
    ) -> Outcome {
        let pipeline = Pipeline {
            messages: self.message_format,
            stdout_taken,
            ..Pipeline::new(console, destination)
        };
        pipeline.run(input, || {
            let (mut parser, mut map) = (self.parser(), Transformation::default());
            move |record, lane| {
                if self.fix {
                    lane.write_all(record.bytes())?;
                    lane.end_line(record)?;
                }
                let result = match self.notation.from {
                    Format::Acn => record.parse_into(&mut parser, &mut map).map(drop),
                    _ => record.parse(&mut parser).map(drop),
                };
                lane.accept(record, result).map(drop)
            }
        })
    }
}

/// Copies a text that is not to be fixed, so that a pipe loses nothing.
fn pass_on(input: Opened<impl Read>) -> Outcome {
    let mut stdout = Destination::stdout();
    input.for_each_record(|_, record| Ok(stdout.send(record.bytes())?))
}
