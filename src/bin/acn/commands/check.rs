//! `acn check`

use std::io::{Read, Write};

use attractor_cycle::diagnostic::printable;
use attractor_cycle::{Format, Parser, Transformation};
use clap::Args;

use crate::console::{Console, Outcome};
use crate::destination::Destination;
use crate::input::{Input, Inputs, Opened};
use crate::pipeline::{MessageFormat, Pipeline};
use crate::replacement::draft;

/// Validate words, and explain what is wrong
#[derive(Args)]
#[command(after_help = "Examples:\n  acn check '(1,2,1)'\n  acn check --fix maps.acn")]
pub struct Check {
    #[command(flatten)]
    inputs: Inputs,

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
            let opened = input.open(Format::Acn, self.inputs.reading)?;
            if !self.fix {
                return self.check(console, opened, &mut Destination::stdout(), stdout_taken);
            }
            // What is checked is the fixed text, so the faults left are reported where they now lie.
            let Opened { name, size, reader } = opened;
            let fixed = Opened { name, size, reader: reader.fixed(self.parser()) };
            let Input::File(path) = input else {
                return self.check(console, fixed, &mut Destination::stdout(), stdout_taken);
            };
            let encoding = fixed.reader.encoding();
            let Some(draft) =
                draft(path, encoding, |file| self.check(console, fixed, file, stdout_taken))?
            else {
                return Ok(());
            };
            draft.commit()?;
            if self.message_format == MessageFormat::Human {
                console.print(&format!("fixed {}\n", printable(&path.to_string_lossy())));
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
                lane.accept(record, record.parse_into(&mut parser, &mut map)).map(drop)
            }
        })
    }
}
