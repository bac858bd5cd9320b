//! `acn convert`

use std::borrow::Cow;
use std::collections::HashSet;
use std::io::{self, BufWriter, Write};

use attractor_cycle::diagnostic::Diagnostic;
use attractor_cycle::document::Record;
use attractor_cycle::{Emitter, Format, Labels, Parser, Transformation};
use clap::Args;

use crate::plumbing::console::{Console, Outcome, Stop};
use crate::plumbing::destination::Destination;
use crate::plumbing::gathering::Gathered;
use crate::plumbing::input::Inputs;
use crate::plumbing::options::{Notation, Styling, format_parser};
use crate::plumbing::pipeline::Pipeline;

/// What a record yields.
enum Finding<'a> {
    Map {
        name: Option<String>,
        map: Cow<'a, Transformation>,
        states: &'a Labels,
    },
    /// The maps that follow are those of a table with these states.
    Legend(&'a Labels),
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

    /// Write each map with its name, as in `a = (1,2)`; for a transition table, also list the
    /// states in a comment
    #[arg(long)]
    keep_names: bool,

    /// Add fixed points until all maps have the same degree; nothing is written until all are read
    #[arg(long)]
    common_degree: bool,
}

impl Convert {
    pub fn run(&self, console: &Console) -> Outcome {
        if self.to != Format::Acn {
            console.warn_if_given("style", &format!("the {} format has one order only", self.to));
        }
        if !self.to.lists_every_point() {
            console.warn_if_given(
                "common_degree",
                &format!("the {} format omits fixed points", self.to),
            );
        }
        let mut stdout = Destination::maps(self.to);
        if self.to == Format::Table {
            return self.tabulate(console, &mut stdout);
        }
        if self.common_degree && self.to.lists_every_point() {
            return self.pad(console, &mut stdout);
        }
        self.inputs.for_each(console, self.notation.from, |input| {
            let opened = input.read(self.notation.from, &self.inputs.reading)?;
            Pipeline::new(console, &mut stdout).run(opened, || {
                let mut parser = self.inputs.reading.parser();
                let mut emitter = Emitter::new(self.styling.style);
                move |record, lane| {
                    self.visit(record, &mut parser, |found| match found {
                        Finding::Map { name, map, .. } => {
                            self.write(&mut emitter, name, &map, lane)
                        }
                        Finding::Legend(states) => self.write_legend(states, lane),
                        Finding::Fault(fault) => lane.report(fault),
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
        let mut states = Labels::FromOne;
        for entry in record.entries(parser) {
            // A representative has its points renumbered, and so they lose their names.
            if entry.states != states && !self.relabel {
                states = entry.states.clone();
                visit(Finding::Legend(&states))?;
            }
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
                    Ok(()) => visit(Finding::Map { name, map, states: &states })?,
                    Err(refusal) => {
                        let fault = refusal.at(record.word_span());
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
        if self.to.is_multiline() {
            out.write_all(b"\n")?;
        }
        match name {
            Some(name) if self.keep_names => emitter.write_named(self.to, &name, map, &mut *out)?,
            _ => emitter.write_as(self.to, map, &mut *out)?,
        }
        out.write_all(b"\n")
    }

    fn write_legend(&self, states: &Labels, out: &mut impl Write) -> io::Result<()> {
        if self.keep_names {
            out.write_all(Emitter::legend(self.to, states).as_bytes())
        } else {
            Ok(())
        }
    }

    /// All the maps of all the inputs, each with its name and its states.
    fn read_all(
        &self,
        console: &Console,
    ) -> Outcome<Vec<(Option<String>, Transformation, Labels)>> {
        let mut maps = Vec::new();
        let mut parser = self.inputs.reading.parser();
        self.inputs.for_each(console, self.notation.from, |input| {
            input.read(self.notation.from, &self.inputs.reading)?.for_each_record(
                console,
                |batch, record| {
                    Ok(self.visit(record, &mut parser, |found| {
                        match found {
                            Finding::Map { name, map, states } => {
                                maps.push((name, map.into_owned(), states.clone()))
                            }
                            Finding::Legend(_) => {}
                            Finding::Fault(fault) => {
                                console.report_in(batch, &input.name(), [fault])
                            }
                        }
                        Ok(())
                    })?)
                },
            )
        })?;
        Ok(maps)
    }

    fn pad(&self, console: &Console, stdout: &mut Destination<'_>) -> Outcome {
        let maps = self.read_all(console)?;
        let degree = maps.iter().map(|(_, map, _)| map.degree()).max().unwrap_or(0);
        let mut emitter = Emitter::new(self.styling.style);
        let mut out = BufWriter::new(stdout);
        let mut last_states = Labels::FromOne;
        for (name, mut map, states) in maps {
            if states != last_states {
                self.write_legend(&states, &mut out)?;
                last_states = states;
            }
            map.extend_to(degree);
            self.write(&mut emitter, name, &map, &mut out)?;
        }
        Ok(out.flush()?)
    }

    /// Writes one table, with a column for each map.
    fn tabulate(&self, console: &Console, stdout: &mut Destination<'_>) -> Outcome {
        let mut gathered = Gathered::default();
        for (name, map, states) in self.read_all(console)? {
            gathered.add(name, map, &states)?;
        }
        let columns = gathered.named();
        let mut names = HashSet::new();
        if let Some((name, _)) = columns.iter().find(|(name, _)| !names.insert(name)) {
            return Err(Stop::faulty(format!(
                "two maps are called `{name}`, and one table cannot have both"
            )));
        }
        if columns.is_empty() {
            return Ok(());
        }
        let mut out = BufWriter::new(stdout);
        out.write_all(b"\n")?;
        Emitter::default().write_table(&columns, &gathered.states, &mut out)?;
        out.write_all(b"\n")?;
        Ok(out.flush()?)
    }
}
