//! `acn convert`

use std::borrow::Cow;
use std::io::{self, BufWriter, Write};

use attractor_cycle::diagnostic::Diagnostic;
use attractor_cycle::document::Record;
use attractor_cycle::{Emitter, Format, Parser, Transformation};
use clap::Args;

use crate::plumbing::console::{Console, Outcome};
use crate::plumbing::destination::Destination;
use crate::plumbing::input::Inputs;
use crate::plumbing::options::{Notation, Styling, format_parser};
use crate::plumbing::pipeline::Pipeline;

/// What a record yields.
enum Finding<'a> {
    Map { name: Option<String>, map: Cow<'a, Transformation> },
    Fault(&'a Diagnostic),
}

/// Translate between notations, one result for each map
#[derive(Args)]
#[command(
    after_help = "Examples:\n  acn convert --from images '[2,1,2,3,3]'\n  acn convert --to gap maps.acn"
)]
pub struct Convert {
    #[command(flatten)]
    inputs: Inputs,

    #[command(flatten)]
    notation: Notation,

    /// The notation to write
    #[arg(long, value_name = "FORMAT", default_value = "acn", value_parser = format_parser())]
    to: Format,

    #[command(flatten)]
    styling: Styling,

    /// Replace each map by the representative of its conjugacy class
    #[arg(long)]
    relabel: bool,

    /// Write each named map as an assignment, in the way of the target format
    #[arg(long)]
    keep_names: bool,

    /// Pad all maps to the largest degree among them; nothing is written until all are read
    #[arg(long)]
    common_degree: bool,
}

fn of_largest_degree() -> Transformation {
    let mut identity = Transformation::default();
    identity.extend_to(u32::MAX);
    identity
}

impl Convert {
    pub fn run(&self, console: &Console) -> Outcome {
        if self.to != Format::Acn {
            console.warn_if_given("style", &format!("the {} format has one order only", self.to));
        }
        // Such a format has a text for any degree.
        if self.to.check_size(&of_largest_degree()).is_ok() {
            console.warn_if_given(
                "common_degree",
                &format!("the {} format omits fixed points", self.to),
            );
        }
        let mut stdout = if self.to == Format::Cayley {
            Destination::paragraphs()
        } else {
            Destination::stdout()
        };
        if self.common_degree {
            return self.pad(console, &mut stdout);
        }
        self.inputs.for_each(console, self.notation.from, |input| {
            let opened = input.open(self.notation.from, &self.inputs.reading)?;
            Pipeline::new(console, &mut stdout).run(opened, || {
                let mut parser = self.inputs.reading.parser();
                let mut emitter = Emitter::new(self.styling.style);
                move |record, lane| {
                    self.visit(record, &mut parser, |found| match found {
                        Finding::Map { name, map } => self.write(&mut emitter, name, &map, lane),
                        Finding::Fault(fault) => lane.report(record, fault),
                    })
                }
            })
        })
    }

    /// Visits each map of a record as it is to be written, and each fault.
    #[inline]
    fn visit(
        &self,
        record: &Record<'_>,
        parser: &mut Parser,
        mut visit: impl FnMut(Finding<'_>) -> io::Result<()>,
    ) -> io::Result<()> {
        for entry in record.entries(parser) {
            if let Err(error) = &entry.maps {
                for fault in error.diagnostics() {
                    visit(Finding::Fault(fault))?;
                }
            }
            for (name, map) in entry.named_maps() {
                let map = if self.relabel {
                    Cow::Owned(map.class_representative())
                } else {
                    Cow::Borrowed(map)
                };
                match self.to.check_size(&map) {
                    Ok(()) => visit(Finding::Map { name, map })?,
                    Err(refusal) => {
                        let fault = refusal.at(record.word_span().unwrap_or_default());
                        visit(Finding::Fault(&fault))?;
                    }
                }
            }
        }
        Ok(())
    }

    fn write(
        &self,
        emitter: &mut Emitter,
        name: Option<String>,
        map: &Transformation,
        out: &mut impl Write,
    ) -> io::Result<()> {
        if self.to == Format::Cayley {
            out.write_all(b"\n")?;
        }
        match name {
            Some(name) if self.keep_names => emitter.write_named(self.to, &name, map, &mut *out)?,
            _ => emitter.write_as(self.to, map, &mut *out)?,
        }
        out.write_all(b"\n")
    }

    fn pad(&self, console: &Console, stdout: &mut Destination<'_>) -> Outcome {
        let mut maps = Vec::new();
        let mut parser = self.inputs.reading.parser();
        self.inputs.for_each(console, self.notation.from, |input| {
            input.open(self.notation.from, &self.inputs.reading)?.for_each_record(|file, record| {
                console.report(record.source(file), &record.warning());
                Ok(self.visit(record, &mut parser, |found| {
                    match found {
                        Finding::Map { name, map } => maps.push((name, map.into_owned())),
                        Finding::Fault(fault) => console.report(record.source(file), [fault]),
                    }
                    Ok(())
                })?)
            })
        })?;
        let degree = maps.iter().map(|(_, map)| map.degree()).max().unwrap_or(0);
        let mut emitter = Emitter::new(self.styling.style);
        let mut out = BufWriter::new(stdout);
        for (name, mut map) in maps {
            map.extend_to(degree);
            self.write(&mut emitter, name, &map, &mut out)?;
        }
        Ok(out.flush()?)
    }
}
