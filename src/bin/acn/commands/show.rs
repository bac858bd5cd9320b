//! `acn show`

use std::io::{self, Write};
use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use attractor_cycle::diagnostic::printable;
use attractor_cycle::document::Record;
use attractor_cycle::limits::TooLarge;
use attractor_cycle::semantics::{self, Pair};
use attractor_cycle::{BasinShape, Component, Format, Labels, Transformation, syntax};
use clap::Args;
use serde::{Serialize, Serializer};

use super::picking::Picking;
use crate::plumbing::console::{Console, Outcome};
use crate::plumbing::degree::CommonDegree;
use crate::plumbing::destination::Destination;
use crate::plumbing::input::{Inputs, each};
use crate::plumbing::json;
use crate::plumbing::options::{Notation, Styling};
use crate::plumbing::pipeline::{Lane, Pipeline};
use crate::plumbing::summary::{
    ITEMS, WORD, called, padding, set, shortened, summary, table, width,
};

/// The text form shows this many characters of the piece that gave a pair.
const PIECE: usize = 56;
/// The columns for the name of a field: the longest, and two spaces.
const HEADING: usize = 14;

/// Show what a word means, and its properties
#[derive(Args)]
#[command(
    after_help = "Examples:\n  acn show '([[8|9,5]|6|7,1],[4,3,2])'\n  acn show --json maps.acn"
)]
pub struct Show {
    #[command(flatten)]
    inputs: Inputs,

    #[command(flatten)]
    notation: Notation,

    #[command(flatten)]
    picking: Picking,

    #[command(flatten)]
    degree: CommonDegree,

    /// Print everything, however large, as one JSON object a line
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    styling: Styling,
}

struct ShownMap<'a> {
    name: Option<&'a str>,
    input: &'a str,
    word: &'a str,
    map: &'a Transformation,
    states: &'a Labels,
    /// Sorted by their first points.
    pairs: Vec<Pair<'a>>,
}

/// The note for an input whose maps may be meant to act on one set of points, but are not shown so.
fn remark_on_degrees(least_shown: u32, largest: u32) -> String {
    format!(
        "\n{:HEADING$}a map above is shown on {least_shown} points, but another map of the input has {largest};\n\
         {:HEADING$}add `--common-degree` to get its rank on all {largest}\n",
        "note", ""
    )
}

impl Show {
    pub fn run(&self, console: &Console) -> Outcome {
        let mut stdout = if self.json { Destination::stdout() } else { Destination::paragraphs() };
        let format = self.notation.from;
        let mut inputs = self.inputs.list(console);
        self.inputs.reading.warn_if_unused(console, format, &inputs);
        let reading = self.degree.reading(console, &mut inputs, format, &self.inputs.reading)?;
        each(&inputs, console, |input| {
            let least_shown = &AtomicU32::new(u32::MAX);
            let largest = &AtomicU32::new(0);
            let opened = input.read(format, &reading)?.sharing_points();
            Pipeline::new(console, &mut stdout).run(opened, || {
                let mut parser = reading.parser();
                move |record, lane| {
                    for entry in record.entries(&mut parser) {
                        for (_, map) in entry.named_maps() {
                            largest.fetch_max(map.degree(), Relaxed);
                        }
                        for fault in self.picking.faults(&entry) {
                            lane.report(&fault)?;
                        }
                        for (name, map) in self.picking.maps(&entry) {
                            least_shown.fetch_min(map.degree(), Relaxed);
                            self.show(record, name.as_deref(), map, &entry.states, lane)?;
                        }
                    }
                    Ok(())
                }
            })?;
            let [least_shown, largest] = [least_shown, largest].map(|it| it.load(Relaxed));
            if least_shown < largest && !self.json {
                stdout.send(remark_on_degrees(least_shown, largest).as_bytes())?;
            }
            Ok(())
        })?;
        self.picking.finish(console)
    }

    fn show(
        &self,
        record: &Record<'_>,
        name: Option<&str>,
        map: &Transformation,
        states: &Labels,
        lane: &mut Lane<'_, '_, '_>,
    ) -> io::Result<()> {
        if self.json {
            if let Err(refusal) = TooLarge::check_listed(map.degree()) {
                return lane.report(&refusal.at(record.word_span()));
            }
        }
        let word = map.to_word(self.styling.style);
        // Pairs are traced to a word, so a map from another format is shown by its canonical one.
        let is_word = self.notation.from == Format::Acn && !record.is_computed();
        let input = if is_word { record.word() } else { &word };
        let ast = syntax::parse(input).map_err(io::Error::other)?;
        let mut pairs: Vec<Pair<'_>> =
            semantics::interpret(&ast, None).map_err(io::Error::other)?.iter().collect();
        pairs.sort_unstable_by_key(|pair| pair.from);
        let subject = ShownMap { name, input, word: &word, map, states, pairs };
        if self.json { subject.json(lane) } else { subject.text(lane) }
    }
}

fn field(
    out: &mut impl Write,
    name: &str,
    lines: impl IntoIterator<Item = impl std::fmt::Display>,
) -> io::Result<()> {
    for (i, line) in lines.into_iter().enumerate() {
        let heading = if i == 0 { name } else { "" };
        writeln!(out, "{heading:HEADING$}{line}")?;
    }
    Ok(())
}

/// The line that ends a list of which only the first items are shown.
fn ellipsis(total: usize) -> Option<String> {
    (total > ITEMS).then(|| format!("… {total} in all"))
}

/// Where a point's image comes from.
fn reason(pair: Option<&Pair<'_>>) -> String {
    let Some(pair) = pair else { return "not written".to_owned() };
    let piece = shortened(pair.by.text(), PIECE);
    if pair.from == pair.to { format!("the root of {piece}") } else { format!("from {piece}") }
}

/// Adds a list to a JSON object, one item at a time, since the whole may not fit in memory.
fn list(out: &mut impl Write, key: &str, items: impl Iterator<Item: Serialize>) -> io::Result<()> {
    write!(out, r#","{key}":"#)?;
    Ok(serde_json::Serializer::new(out).collect_seq(items)?)
}

#[derive(Serialize)]
struct JsonBasin {
    cycle: Vec<u32>,
    basin_size: u32,
    depth: u32,
    leaves: u32,
    /// For a shape, how many basins have it.
    #[serde(skip_serializing_if = "Option::is_none")]
    count: Option<u32>,
}

fn json_basin(component: Component, count: Option<u32>) -> JsonBasin {
    let Component { cycle, basin_size, depth, leaves, .. } = component;
    JsonBasin { cycle, basin_size, depth, leaves, count }
}

#[derive(Serialize)]
struct JsonPair {
    from: u32,
    to: u32,
    /// Its offsets in `input`: its text in full would make a deep word quadratic.
    piece: Option<Range<usize>>,
}

impl<'a> ShownMap<'a> {
    /// All of I(w): each point, with its pair if the point is written.
    fn meaning(&self) -> impl Iterator<Item = (u32, Option<&Pair<'a>>)> {
        let mut written = self.pairs.iter().peekable();
        (1..=self.map.degree()).map(move |x| (x, written.next_if(|pair| pair.from == x)))
    }

    fn text(&self, out: &mut impl Write) -> io::Result<()> {
        let map = self.map;
        let degree = map.degree() as usize;
        let rank = map.rank() as usize;
        let (index, period) = map.index_and_period();
        writeln!(out)?;
        field(out, "name", self.name.map(printable))?;
        field(out, "word", [shortened(self.word, WORD)])?;
        field(out, "states", self.legend())?;
        field(out, "table", table(map, self.states))?;
        field(out, "pairs", self.pair_lines())?;
        field(out, "degree", [degree])?;
        field(out, "rank", [rank])?;
        field(out, "image", [self.set(map.image_set(), rank)])?;
        field(out, "kernel", [self.kernel_line(rank)])?;
        field(out, "fixed points", [self.set(map.fixed_points(), degree - map.moves().count())])?;
        field(out, "components", self.component_lines())?;
        field(out, "shapes", self.shape_lines())?;
        field(out, "index", [index])?;
        field(out, "period", [period])?;
        for (name, holds) in self.kinds() {
            field(out, name, [if holds { "yes" } else { "no" }])?;
        }
        Ok(())
    }

    fn pair_lines(&self) -> Vec<String> {
        let degree = self.map.degree() as usize;
        // In a large map, only the points that are written are worth the room.
        let shown: Vec<(u32, Option<&Pair<'_>>)> = if degree <= ITEMS {
            self.meaning().collect()
        } else {
            self.pairs.iter().take(ITEMS).map(|pair| (pair.from, Some(pair))).collect()
        };
        let room = shown.iter().map(|&(x, _)| width(self.map, self.states, x)).max().unwrap_or(0);
        let line = |(x, pair)| {
            let [from, to] = [x, self.map.apply(x)].map(|point| called(self.states, point));
            format!("{}{from} ↦ {to}{}  {}", padding(&from, room), padding(&to, room), reason(pair))
        };
        shown.into_iter().map(line).chain(ellipsis(degree)).collect()
    }

    fn kernel_line(&self, rank: usize) -> String {
        if rank == 0 {
            return "{}".to_owned();
        }
        let classes = self.map.kernel().map(|class| self.set(class.iter().copied(), class.len()));
        summary(classes, rank, " ")
    }

    fn set(&self, points: impl Iterator<Item = u32>, total: usize) -> String {
        set(points.map(|point| called(self.states, point)), total)
    }

    /// Which number in the word each state has, if they have names.
    fn legend(&self) -> Option<String> {
        let Labels::Names(names) = self.states else { return None };
        let each = (1..=names.len() as u32)
            .map(|point| format!("{point} = {}", called(self.states, point)));
        Some(summary(each, names.len(), ", "))
    }

    fn basin(&self, Component { cycle, basin_size, depth, leaves, .. }: &Component) -> String {
        let points =
            summary(cycle.iter().map(|&point| called(self.states, point)), cycle.len(), ",");
        format!(
            "cycle ({points}), basin size {basin_size}, depth {depth}, {leaves} with no preimage"
        )
    }

    fn component_lines(&self) -> Vec<String> {
        let lines = self.map.components().take(ITEMS).map(|component| self.basin(&component));
        lines.chain(ellipsis(self.map.component_count() as usize)).collect()
    }

    /// There are none if no two basins have the same shape.
    fn shape_lines(&self) -> Vec<String> {
        let shapes =
            if self.map.component_count() > 1 { self.map.basin_shapes() } else { Vec::new() };
        if shapes.iter().all(|shape| shape.count == 1) {
            return Vec::new();
        }
        let line =
            |shape: &BasinShape| format!("{} × like {}", shape.count, self.basin(&shape.example));
        shapes.iter().take(ITEMS).map(line).chain(ellipsis(shapes.len())).collect()
    }

    fn kinds(&self) -> [(&'static str, bool); 3] {
        [
            ("permutation", self.map.is_permutation()),
            ("idempotent", self.map.is_idempotent()),
            ("constant", self.map.is_constant()),
        ]
    }

    fn json(&self, out: &mut impl Write) -> io::Result<()> {
        let Self { map, word, .. } = *self;
        let (index, period) = map.index_and_period();
        let name = self.name.map_or("null".to_owned(), json::string);
        write!(out, r#"{{"name":{name},"input":{},"word":"{word}""#, json::string(self.input))?;
        write!(out, r#","degree":{},"rank":{}"#, map.degree(), map.rank())?;
        write!(out, r#","index":{index},"period":{period}"#)?;
        for (name, holds) in self.kinds() {
            write!(out, r#","{name}":{holds}"#)?;
        }
        list(out, "images", map.images())?;
        list(out, "image", map.image_set())?;
        list(out, "kernel", map.kernel())?;
        list(out, "fixed_points", map.fixed_points())?;
        list(out, "components", map.components().map(|it| json_basin(it, None)))?;
        let shapes = map.basin_shapes().into_iter();
        list(out, "shapes", shapes.map(|it| json_basin(it.example, Some(it.count))))?;
        if let Labels::Names(names) = self.states {
            let names: Vec<String> = names.iter().map(|name| json::string(name)).collect();
            write!(out, r#","states":[{}]"#, names.join(","))?;
        }
        let pairs = self.meaning().map(|(from, pair)| {
            let piece = pair.map(|pair| pair.by.span().range());
            JsonPair { from, to: map.apply(from), piece }
        });
        list(out, "pairs", pairs)?;
        out.write_all(b"}\n")
    }
}
