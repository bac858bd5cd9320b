//! `acn draw`

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use attractor_cycle::diagnostic::{Diagnostic, Span};
use attractor_cycle::document::{Batch, Checker, Entry, Purpose};
use attractor_cycle::limits::{MAX_DOTTED_DEGREE, TooLarge};
use attractor_cycle::{DrawOptions, Format, Frame, Labels, Transformation};
use clap::{Args, ValueEnum};

use super::picking::Picking;
use crate::plumbing::console::{Console, Outcome, Stop};
use crate::plumbing::degree::CommonDegree;
use crate::plumbing::destination::unix_endings;
use crate::plumbing::gathering::Gathered;
use crate::plumbing::input::{Input, Inputs, Reading};
use crate::plumbing::options::Notation;
use crate::plumbing::pictures::is_picture;
use crate::plumbing::printing::print;
use crate::plumbing::replacement::NewText;

/// Draw the digraph of one map, or several maps as an automaton
#[derive(Args)]
#[command(
    after_help = "Examples:\n  acn draw '([[8|9,5]|6|7,1],[4,3,2])' -o map.svg\n  acn draw --to tikz '(1,[[4|5,3],2])'\n  acn draw ring.acn --labels bits --distinct --fit 100x60mm -o atlas.tex\n  acn draw --automaton --from table door.csv | dot -Tpdf > door.pdf"
)]
pub struct Draw {
    #[command(flatten)]
    inputs: Inputs,

    #[command(flatten)]
    notation: Notation,

    #[command(flatten)]
    picking: Picking,

    #[command(flatten)]
    degree: CommonDegree,

    /// The kind of picture [default: by the name of the output file, or else svg]
    #[arg(long, value_name = "KIND")]
    to: Option<Kind>,

    /// What to call the points: from-1, from-0, bits, none, or a file with one name a line
    /// [default: a table's states, or else from-1]
    #[arg(long, value_name = "LABELS")]
    labels: Option<PathBuf>,

    /// Lay the picture out for a box such as 100x60mm, and scale it into that
    #[arg(long, value_name = "SIZE")]
    fit: Option<Frame>,

    /// If several components have the same shape, draw only one, and write below it how many there are
    #[arg(long)]
    distinct: bool,

    /// Draw all the maps on one set of states, as DOT for Graphviz to lay out
    #[arg(long, conflicts_with = "distinct")]
    automaton: bool,

    /// Write to FILE instead of standard output; a file that exists is replaced only if it is a picture
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Kind {
    Svg,
    Dot,
    Tikz,
}

impl Draw {
    pub fn run(&self, console: &Console) -> Outcome {
        let kind = self.kind()?;
        let mut inputs = self.inputs.list(console);
        self.inputs.reading.warn_if_unused(console, self.notation.from, &inputs);
        let output = self.output.as_deref().filter(|path| path.as_os_str() != "-");
        if let Some(path) = output.filter(|path| inputs.iter().any(|input| input.is(path))) {
            let name = path.display();
            return Err(Stop::usage(format!("{name} is the input, and would be overwritten")));
        }
        let reading =
            self.degree.reading(console, &mut inputs, self.notation.from, &self.inputs.reading)?;
        let labels = self.labels.as_deref().map(|it| labels(it, output)).transpose()?;
        let picture = if self.automaton {
            self.automaton(console, &inputs, &reading, labels)?
        } else {
            self.digraph(console, &inputs, &reading, labels, kind)?
        };
        if !console.is_clean() {
            return Ok(());
        }
        let picture = picture.ok_or_else(|| Stop::faulty("the input has no word to draw"))?;
        match output {
            Some(path) => save(path, &picture),
            None => print(&picture),
        }
    }

    /// Shows `visit` each map that is picked, with its name and its entry. If that finds the map too
    /// large, this is reported at its place.
    fn for_each_map(
        &self,
        console: &Console,
        inputs: &[Input],
        reading: &Reading,
        mut visit: impl FnMut(Option<String>, &Transformation, &Entry) -> Outcome<Result<(), TooLarge>>,
    ) -> Outcome {
        for input in inputs {
            let file = input.name();
            let mut opened = input.read(self.notation.from, reading)?.sharing_points();
            opened.for_each_record(console, |batch, record| {
                for entry in record.entries(&mut reading.parser()) {
                    console.report_in(batch, &file, &self.picking.faults(&entry));
                    for (name, map) in self.picking.maps(&entry) {
                        if let Err(refusal) = visit(name, map, &entry)? {
                            console.report_in(
                                batch,
                                &file,
                                [&too_large(&refusal, record.word_span())],
                            );
                        }
                    }
                }
                Ok(())
            })?;
        }
        self.picking.finish(console)
    }

    /// The options for maps of this `degree`, whose input calls their points these `states`.
    fn options(
        &self,
        labels: Option<&Labels>,
        states: &Labels,
        degree: u32,
    ) -> Outcome<DrawOptions> {
        if let Some(Labels::Names(names)) = labels {
            if names.len() < degree as usize {
                let count = names.len();
                return Err(Stop::faulty(format!(
                    "--labels gives {count} names, but there are {degree} points"
                )));
            }
        }
        Ok(DrawOptions::new()
            .labels(labels.unwrap_or(states).clone())
            .fit(self.fit)
            .distinct(self.distinct))
    }

    fn digraph(
        &self,
        console: &Console,
        inputs: &[Input],
        reading: &Reading,
        labels: Option<Labels>,
        kind: Kind,
    ) -> Outcome<Option<String>> {
        let mut drawing = None;
        self.for_each_map(console, inputs, reading, |_, map, entry| {
            if drawing.is_some() {
                return Err(Stop::usage(
                    "a picture shows one word, but the input has more; \
                     choose one with `--name`, if no other has the same name, or draw them all with `--automaton`",
                ));
            }
            let options = self.options(labels.as_ref(), &entry.states, map.degree())?;
            Ok(options.draw(map).map(|new| drawing = Some(new)))
        })?;
        Ok(drawing.map(|drawing| match kind {
            Kind::Svg => drawing.svg().to_string(),
            Kind::Dot => drawing.dot().to_string(),
            Kind::Tikz => drawing.tikz().to_string(),
        }))
    }

    fn automaton(
        &self,
        console: &Console,
        inputs: &[Input],
        reading: &Reading,
        labels: Option<Labels>,
    ) -> Outcome<Option<String>> {
        let mut gathered = Gathered::default();
        self.for_each_map(console, inputs, reading, |name, map, entry| {
            gathered.add(name, map.clone(), &entry.states).map(Ok)
        })?;
        let maps = gathered.named();
        let Some(degree) = maps.iter().map(|(_, map)| map.degree()).max() else { return Ok(None) };
        let options = self.options(labels.as_ref(), &gathered.states, degree)?;
        let automaton =
            options.automaton(&maps).map_err(|refusal| Stop::faulty(refusal.to_string()))?;
        Ok(Some(automaton.to_string()))
    }

    fn kind(&self) -> Outcome<Kind> {
        let extension = self
            .output
            .as_ref()
            .and_then(|path| path.extension()?.to_str())
            .map(str::to_ascii_lowercase);
        let kind = match (self.to, extension.as_deref()) {
            (Some(kind), _) => kind,
            (None, Some("dot" | "gv")) => Kind::Dot,
            (None, Some("tex" | "tikz")) => Kind::Tikz,
            (None, Some(other @ ("png" | "pdf" | "jpg" | "jpeg" | "eps"))) => {
                return Err(Stop::usage(format!("pictures are svg, dot or tikz, not {other}")));
            }
            (None, None) if self.automaton => Kind::Dot,
            (None, _) => Kind::Svg,
        };
        if self.automaton && kind != Kind::Dot {
            return Err(Stop::usage(
                "Graphviz lays out an automaton, so it is written as DOT: use `-o map.dot`, and then run `dot -Tpdf map.dot -o map.pdf`",
            ));
        }
        Ok(kind)
    }
}

fn too_large(refusal: &TooLarge, span: Span) -> Diagnostic {
    let mut error = refusal.at(span);
    error.notes.push(format!(
        "`--labels none` draws up to {MAX_DOTTED_DEGREE} points as dots, and `--distinct` one basin of each shape"
    ));
    error
}

/// The labels that an `argument` names, or else those of the file at that path.
fn labels(argument: &Path, output: Option<&Path>) -> Outcome<Labels> {
    if let Some(Ok(labels)) = argument.to_str().map(str::parse) {
        return Ok(labels);
    }
    let name = argument.display().to_string();
    if !argument.exists() {
        return Err(Stop::usage(format!(
            "--labels takes from-1, from-0, bits, none or a file, and there is no file {name}"
        )));
    }
    if output.is_some_and(|output| Input::from_path(argument).is(output)) {
        return Err(Stop::usage(format!("{name} has the labels, and would be overwritten")));
    }
    let bytes = whole_text(argument).map_err(|error| Stop::io("read", &name, &error))?;
    let text =
        String::from_utf8(bytes).map_err(|_| Stop::faulty(format!("{name} is not UTF-8")))?;
    Ok(Labels::names(text.trim_end().lines().map(str::trim)))
}

/// The decoded bytes of a file, with LF at the end of each line.
fn whole_text(path: &Path) -> io::Result<Vec<u8>> {
    // The reader knows the encodings, and takes a table in one piece.
    let mut opened = Checker::new().notation(Format::Table).open_file(path, Purpose::Read)?;
    let batch = opened.reader.next().transpose()?;
    let mut bytes = unix_endings(batch.as_ref().map_or(&[], Batch::bytes)).into_owned();
    bytes.push(b'\n');
    Ok(bytes)
}

/// Whether nothing but a picture is lost if the file at `path` is replaced.
fn may_be_replaced(path: &Path) -> bool {
    let is_empty_or_picture = |bytes: Vec<u8>| {
        bytes.trim_ascii().is_empty() || is_picture(&String::from_utf8_lossy(&bytes))
    };
    !path.exists() || whole_text(path).is_ok_and(is_empty_or_picture)
}

fn save(path: &Path, picture: &str) -> Outcome {
    let name = path.display().to_string();
    let failed = |error: io::Error| Stop::io("write", &name, &error);
    // A device, a pipe or an open descriptor cannot be replaced, only added to.
    let is_descriptor = path.starts_with("/dev/fd") || path == Path::new("/dev/stdout");
    if is_descriptor || path.exists() && !path.is_file() {
        let mut stream = File::options().append(true).open(path).map_err(failed)?;
        return stream.write_all(picture.as_bytes()).map_err(failed);
    }
    let mut draft = NewText::of(path)?;
    if !may_be_replaced(path) {
        return Err(Stop::usage(format!(
            "{name} is not a picture, and would be overwritten; choose another name, or delete that file first"
        )));
    }
    draft.write_all(picture.as_bytes()).map_err(failed)?;
    draft.commit().map(drop)
}
