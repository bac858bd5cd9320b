//! `acn show`

use std::io::{self, Write};

use attractor_cycle::document::Record;
use attractor_cycle::limits::TooLarge;
use attractor_cycle::semantics::{self, Pair};
use attractor_cycle::{Component, Format, Transformation, syntax};
use clap::Args;

use super::picking::Picking;
use crate::plumbing::console::{Console, Outcome};
use crate::plumbing::destination::Destination;
use crate::plumbing::input::Inputs;
use crate::plumbing::json;
use crate::plumbing::options::{Notation, Styling};
use crate::plumbing::pipeline::{Lane, Pipeline};
use crate::plumbing::summary::{ITEMS, WORD, set, shortened, summary, table, width};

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

    /// Print everything, however large, as one JSON object a line
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    styling: Styling,
}

struct Subject<'a> {
    name: Option<&'a str>,
    input: &'a str,
    word: &'a str,
    map: &'a Transformation,
    /// Sorted by their first points.
    pairs: Vec<Pair<'a>>,
}

impl Show {
    pub fn run(&self, console: &Console) -> Outcome {
        let mut stdout = if self.json { Destination::stdout() } else { Destination::paragraphs() };
        self.inputs.for_each(console, self.notation.from, |input| {
            let opened = input.open(self.notation.from, &self.inputs.reading)?;
            Pipeline::new(console, &mut stdout).run(opened, || {
                let mut parser = self.inputs.reading.parser();
                move |record, lane| {
                    for entry in record.entries(&mut parser) {
                        for fault in self.picking.faults(&entry) {
                            lane.report(record, &fault)?;
                        }
                        for (name, map) in self.picking.maps(&entry) {
                            self.show(record, name.as_deref(), map, lane)?;
                        }
                    }
                    Ok(())
                }
            })
        })?;
        self.picking.finish(console)
    }

    fn show(
        &self,
        record: &Record<'_>,
        name: Option<&str>,
        map: &Transformation,
        lane: &mut Lane<'_, '_, '_>,
    ) -> io::Result<()> {
        if self.json {
            if let Err(refusal) = TooLarge::check_listed(map.degree()) {
                return lane.report(record, &refusal.at(record.word_span().unwrap_or_default()));
            }
        }
        let word = map.to_word(self.styling.style);
        // Pairs are traced to a word, so a map from another format is shown by its canonical one.
        let input = if self.notation.from == Format::Acn { record.word() } else { &word };
        let ast = syntax::parse(input).map_err(io::Error::other)?;
        let mut pairs: Vec<Pair<'_>> =
            semantics::interpret(&ast, None).map_err(io::Error::other)?.iter().collect();
        pairs.sort_unstable_by_key(|pair| pair.from);
        let subject = Subject { name, input, word: &word, map, pairs };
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

fn array<W: Write, T>(
    out: &mut W,
    items: impl IntoIterator<Item = T>,
    mut write: impl FnMut(&mut W, T) -> io::Result<()>,
) -> io::Result<()> {
    out.write_all(b"[")?;
    for (i, item) in items.into_iter().enumerate() {
        out.write_all(if i == 0 { b"" } else { b"," })?;
        write(out, item)?;
    }
    out.write_all(b"]")
}

fn numbers<W: Write>(out: &mut W, numbers: impl IntoIterator<Item = u32>) -> io::Result<()> {
    array(out, numbers, |out, number| write!(out, "{number}"))
}

impl<'a> Subject<'a> {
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
        field(out, "name", self.name)?;
        field(out, "word", [shortened(self.word, WORD)])?;
        field(out, "table", table(map))?;
        field(out, "pairs", self.pair_lines())?;
        field(out, "degree", [degree])?;
        field(out, "rank", [rank])?;
        field(out, "image", [set(map.image_set(), rank)])?;
        field(out, "kernel", [self.kernel_line(rank)])?;
        field(out, "fixed points", [set(map.fixed_points(), degree - map.moves().count())])?;
        field(out, "components", self.component_lines())?;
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
        let room = shown.iter().map(|&(x, _)| width(self.map, x)).max().unwrap_or(0);
        let line =
            |(x, pair)| format!("{x:>room$} ↦ {:<room$}  {}", self.map.apply(x), reason(pair));
        shown.into_iter().map(line).chain(ellipsis(degree)).collect()
    }

    fn kernel_line(&self, rank: usize) -> String {
        if rank == 0 {
            return "{}".to_owned();
        }
        let classes = self.map.kernel().map(|class| set(class.iter().copied(), class.len()));
        summary(classes, rank, " ")
    }

    fn component_lines(&self) -> Vec<String> {
        let line = |Component { cycle, basin_size, .. }| {
            let points = summary(cycle.iter(), cycle.len(), ",");
            format!("cycle ({points}), basin size {basin_size}")
        };
        let lines = self.map.components().take(ITEMS).map(line);
        lines.chain(ellipsis(self.map.component_count() as usize)).collect()
    }

    fn kinds(&self) -> [(&'static str, bool); 3] {
        [
            ("permutation", self.map.is_permutation()),
            ("idempotent", self.map.is_idempotent()),
            ("constant", self.map.is_constant()),
        ]
    }

    fn json<W: Write>(&self, out: &mut W) -> io::Result<()> {
        let map = self.map;
        let (index, period) = map.index_and_period();
        let name = self.name.map_or("null".to_owned(), json::string);
        write!(
            out,
            r#"{{"name":{name},"input":{},"word":"{}","#,
            json::string(self.input),
            self.word
        )?;
        write!(
            out,
            r#""degree":{},"rank":{},"index":{index},"period":{period},"#,
            map.degree(),
            map.rank()
        )?;
        for (name, holds) in self.kinds() {
            write!(out, r#""{name}":{holds},"#)?;
        }
        out.write_all(br#""images":"#)?;
        numbers(out, map.images())?;
        out.write_all(br#","image":"#)?;
        numbers(out, map.image_set())?;
        out.write_all(br#","kernel":"#)?;
        array(out, map.kernel(), |out, class| numbers(out, class))?;
        out.write_all(br#","fixed_points":"#)?;
        numbers(out, map.fixed_points())?;
        out.write_all(br#","components":"#)?;
        array(out, map.components(), |out, component| {
            out.write_all(br#"{"cycle":"#)?;
            numbers(out, component.cycle)?;
            write!(out, r#","basin_size":{}}}"#, component.basin_size)
        })?;
        // A piece is given by its offsets in "input": its text in full would make a deep word quadratic.
        out.write_all(br#","pairs":"#)?;
        array(out, self.meaning(), |out, (x, pair)| {
            write!(out, r#"{{"from":{x},"to":{},"piece":"#, map.apply(x))?;
            match pair.map(|pair| pair.by.span()) {
                Some(span) => write!(out, r#"{{"start":{},"end":{}}}}}"#, span.start, span.end),
                None => out.write_all(b"null}"),
            }
        })?;
        out.write_all(b"}\n")
    }
}
