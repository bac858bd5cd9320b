//! `acn draw`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use attractor_cycle::Drawing;
use attractor_cycle::diagnostic::Source;
use attractor_cycle::document::Record;
use clap::{Args, ValueEnum};

use super::picking::Picking;
use crate::plumbing::console::{Console, Outcome, Stop};
use crate::plumbing::input::Inputs;
use crate::plumbing::options::Notation;
use crate::plumbing::printing::print;
use crate::plumbing::replacement::Draft;

/// Draw the digraph of one word
#[derive(Args)]
#[command(
    after_help = "Examples:\n  acn draw '([[8|9,5]|6|7,1],[4,3,2])' -o map.svg\n  acn draw --to tikz '(1,[[4|5,3],2])'"
)]
pub struct Draw {
    #[command(flatten)]
    inputs: Inputs,

    #[command(flatten)]
    notation: Notation,

    #[command(flatten)]
    picking: Picking,

    /// The kind of picture [default: by the name of the output file, or else svg]
    #[arg(long, value_name = "KIND")]
    to: Option<Kind>,

    /// Write to FILE instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Kind {
    Svg,
    Dot,
    Tikz,
}

impl Draw {
    pub fn run(&self, console: &Console) -> Outcome {
        let kind = self.kind()?;
        let inputs = self.inputs.list(console);
        self.inputs.reading.warn_if_unused(console, self.notation.from, &inputs);
        let output = self.output.as_deref().filter(|path| path.as_os_str() != "-");
        if let Some(path) = output.filter(|path| inputs.iter().any(|input| input.is(path))) {
            let name = path.display();
            return Err(Stop::usage(format!("{name} is the input, and would be overwritten")));
        }
        let mut drawing = None;
        for input in inputs {
            let opened = input.open(self.notation.from, &self.inputs.reading)?;
            opened.for_each_record(|name, record| {
                self.draw(console, record, record.source(name), &mut drawing)
            })?;
        }
        self.picking.finish(console)?;
        if !console.is_clean() {
            return Ok(());
        }
        let drawing = drawing.ok_or_else(|| Stop::faulty("the input has no word to draw"))?;
        let picture = match kind {
            Kind::Svg => drawing.svg().to_string(),
            Kind::Dot => drawing.dot().to_string(),
            Kind::Tikz => drawing.tikz().to_string(),
        };
        match output {
            Some(path) => save(path, &picture),
            None => print(&picture),
        }
    }

    /// Makes the `drawing` from the map that is picked, if `record` has it. A second is an error.
    fn draw(
        &self,
        console: &Console,
        record: &Record<'_>,
        source: Source<'_>,
        drawing: &mut Option<Drawing>,
    ) -> Outcome {
        console.report(source, &record.warning());
        for entry in record.entries(&mut self.inputs.reading.parser()) {
            console.report(source, &self.picking.faults(&entry));
            for (_, map) in self.picking.maps(&entry) {
                if drawing.is_some() {
                    return Err(Stop::usage(
                        "a picture shows one word, but the input has more; \
                         `--name` picks one whose name is its own",
                    ));
                }
                match Drawing::new(map) {
                    Ok(new) => *drawing = Some(new),
                    Err(refusal) => {
                        let span = record.word_span().unwrap_or_default();
                        console.report(source, [&refusal.at(span)]);
                    }
                }
            }
        }
        Ok(())
    }

    fn kind(&self) -> Outcome<Kind> {
        let extension = self
            .output
            .as_ref()
            .and_then(|path| path.extension()?.to_str())
            .map(str::to_ascii_lowercase);
        match (self.to, extension.as_deref()) {
            (Some(kind), _) => Ok(kind),
            (None, Some("dot" | "gv")) => Ok(Kind::Dot),
            (None, Some("tex" | "tikz")) => Ok(Kind::Tikz),
            (None, Some(other @ ("png" | "pdf" | "jpg" | "jpeg" | "eps"))) => {
                Err(Stop::usage(format!("pictures are svg, dot or tikz, not {other}")))
            }
            (None, _) => Ok(Kind::Svg),
        }
    }
}

fn save(path: &Path, picture: &str) -> Outcome {
    let failed = |error: io::Error| Stop::io("write", &path.display().to_string(), &error);
    // A device, a pipe or an open descriptor cannot be replaced, only written to.
    if path.exists() && !path.is_file()
        || path.starts_with("/dev/fd")
        || path == Path::new("/dev/stdout")
    {
        return std::fs::write(path, picture).map_err(failed);
    }
    let mut draft = Draft::of(path)?;
    draft.write_all(picture.as_bytes()).map_err(failed)?;
    draft.commit().map(drop)
}
