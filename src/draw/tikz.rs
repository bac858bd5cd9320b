//! TikZ. With no frame of its own, a picture is scaled down if need be to fit the text block of a page.

use std::collections::BTreeSet;
use std::fmt;

use super::geometry::Vector;
use super::text::in_tex;
use super::{Drawing, Scale};

/// A node's radius at full size, and the largest picture, in TeX points.
const UNIT: f64 = 9.0;
const PAGE: Vector = Vector { x: 340.0, y: 520.0 };
/// The widths of lines, in radii: a cycle stands out from the rest.
const CYCLE_LINE: f64 = 0.1;
const LINE: f64 = 0.06;
/// The thinnest line and the smallest node that can be seen in print, in points.
const THINNEST: f64 = 0.25;
const LEAST_RADIUS: f64 = 0.4;
/// Labels are set at a size that every font has, and then scaled, but never to nothing.
const FONT_SIZE: f64 = 10.0;
const LEAST_SCALE: f64 = 0.01;

pub(super) fn write(drawing: &Drawing, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    // Coordinates are written in points, since TeX cannot read a number above 16383.
    let unit = match drawing.scale {
        Scale::Natural(growth) => (UNIT * growth).min(drawing.size.scale_into(PAGE)),
        Scale::Fitted(radius) => radius,
    };
    let pair = |at: Vector| format!("({:.2},{:.2})", at.x * unit, (drawing.size.y - at.y) * unit);
    write_header(drawing, unit, f)?;
    for (disc, arrow) in drawing.arrows() {
        let [a, b, c, d] = arrow.curve.map(pair);
        let ink = disc.ink();
        let style = if disc.cycle.is_some() { "acn cycle arrow" } else { "acn arrow" };
        writeln!(f, r"  \draw[acn{ink}, {style}] {a} .. controls {b} and {c} .. {d};")?;
        // A head that its line would hide only costs TeX memory.
        if unit > THINNEST {
            writeln!(
                f,
                r"  \fill[acn{ink}, acn head] {} -- cycle;",
                arrow.head.map(pair).join(" -- ")
            )?;
        }
    }
    for (disc, label) in drawing.nodes() {
        let (point, at, ink) = (disc.point, pair(disc.centre), disc.ink());
        let fill = if label.is_some() { disc.fill() } else { ink };
        write!(f, r"  \node[draw=acn{ink}, fill=acn{fill}, acn point] (p{point}) at {at} {{}};")?;
        match label {
            Some(number)
                if number.bytes().all(|byte| byte.is_ascii_digit()) && !number.is_empty() =>
            {
                writeln!(f, r" \node[acn label] at {at} {{${number}$}};")?
            }
            Some(name) => writeln!(f, r" \node[acn label] at {at} {{{}}};", in_tex(name))?,
            None => writeln!(f)?,
        }
    }
    for caption in &drawing.captions {
        writeln!(
            f,
            r"  \node[acn count] at {} {{${{\times}}{}$}};",
            pair(caption.centre),
            caption.count
        )?;
    }
    // A space after it would make it wider than its frame.
    let end = if matches!(drawing.scale, Scale::Fitted(_)) { "%" } else { "" };
    writeln!(f, r"\end{{tikzpicture}}{end}")
}

/// The styles and the colours, for a node whose radius is `unit`.
fn write_header(drawing: &Drawing, unit: f64, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let line = (LINE * unit * drawing.pen.weight).max(THINNEST);
    let cycle_line = line * CYCLE_LINE / LINE;
    let diameter = 2.0 * (unit * drawing.pen.radius).max(LEAST_RADIUS);
    let type_at = |radii: f64| {
        let scale = (radii * unit / FONT_SIZE).max(LEAST_SCALE);
        format!(
            r"inner sep=0pt, scale={scale:.3}, font=\fontsize{{{FONT_SIZE}}}{{{FONT_SIZE}}}\selectfont"
        )
    };
    writeln!(
        f,
        r"\begin{{tikzpicture}}[% This needs \usepackage{{tikz}}. The node of point 1 is (p1)."
    )?;
    writeln!(f, "    x=1pt, y=1pt,")?;
    writeln!(
        f,
        "    acn point/.style={{circle, inner sep=0pt, minimum size={diameter:.3}pt, line width={line:.3}pt}},"
    )?;
    writeln!(f, "    acn label/.style={{{}}},", type_at(drawing.font_size))?;
    if let Some(caption) = drawing.captions.first() {
        writeln!(f, "    acn count/.style={{{}}},", type_at(caption.height))?;
    }
    writeln!(f, "    acn arrow/.style={{line width={line:.3}pt}},")?;
    writeln!(f, "    acn cycle arrow/.style={{acn arrow, line width={cycle_line:.3}pt}},")?;
    writeln!(f, "    acn head/.style={{}},")?;
    let paper = if drawing.labels.is_some() { "white" } else { "black" };
    writeln!(f, "    acn black/.style={{acn point/.append style={{draw=black, fill={paper}}},")?;
    writeln!(f, "      acn arrow/.append style={{black}}, acn head/.append style={{black}}}},")?;
    writeln!(f, "    every acn picture/.try]")?;
    let colours: BTreeSet<&str> =
        drawing.discs.iter().flat_map(|disc| [disc.ink(), disc.fill()]).collect();
    colours
        .iter()
        .try_for_each(|colour| writeln!(f, r"  \definecolor{{acn{colour}}}{{HTML}}{{{colour}}}"))
}
