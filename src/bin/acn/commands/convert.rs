//! `acn convert`

use std::io::Write;

use attractor_cycle::{Emitter, Format};
use clap::Args;

use super::{Styling, format_parser};
use crate::console::{Console, Outcome};
use crate::destination::Destination;
use crate::input::Inputs;
use crate::pipeline::Pipeline;

/// Translate between notations, one result for each map
#[derive(Args)]
#[command(
    after_help = "Examples:\n  acn convert --from images '[2,1,2,3,3]'\n  acn convert --to gap maps.acn"
)]
pub struct Convert {
    #[command(flatten)]
    inputs: Inputs,

    /// The notation to read; it is never guessed
    #[arg(long, value_name = "FORMAT", default_value = "acn", value_parser = format_parser())]
    from: Format,

    /// The notation to write
    #[arg(long, value_name = "FORMAT", default_value = "acn", value_parser = format_parser())]
    to: Format,

    #[command(flatten)]
    styling: Styling,

    /// Replace each map by the representative of its conjugacy class
    #[arg(long)]
    relabel: bool,
}

impl Convert {
    pub fn run(&self, console: &Console) -> Outcome {
        let (mut stdout, lead) = if self.to == Format::Cayley {
            (Destination::paragraphs(), "\n")
        } else {
            (Destination::stdout(), "")
        };
        self.inputs.for_each(console, |input| {
            Pipeline::new(console, &mut stdout).run(
                input.open(self.from, self.inputs.reading)?,
                || {
                    let (mut parser, mut emitter) =
                        (self.inputs.reading.parser(), Emitter::new(self.styling.style));
                    move |record, lane| {
                        for map in
                            lane.accept(record, record.parse(&mut parser))?.unwrap_or_default()
                        {
                            let map = if self.relabel { map.class_representative() } else { map };
                            if let Err(refusal) = self.to.check_size(&map) {
                                lane.report(
                                    record,
                                    &refusal.at(record.word_span().unwrap_or_default()),
                                )?;
                                continue;
                            }
                            lane.write_all(lead.as_bytes())?;
                            emitter.write_as(self.to, &map, &mut *lane)?;
                            lane.write_all(b"\n")?;
                        }
                        Ok(())
                    }
                },
            )
        })
    }
}
