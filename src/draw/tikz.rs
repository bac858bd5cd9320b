//! TikZ, scaled down if need be to fit the text block of a page.

use std::collections::BTreeSet;
use std::fmt;

use super::Drawing;
use super::geometry::Vector;

/// A node's radius at full size, and the largest picture, in TeX points.
const UNIT: f64 = 9.0;
const PAGE: Vector = Vector { x: 340.0, y: 520.0 };
/// The widths of lines, in radii: a cycle stands out from the rest.
const CYCLE_LINE: f64 = 0.1;
const LINE: f64 = 0.06;
/// Labels are set at a size that every font has, and then scaled, but never to nothing.
const FONT_SIZE: f64 = 10.0;
const LEAST_SCALE: f64 = 0.01;

pub(super) fn write(drawing: &Drawing, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    // Coordinates are written in points, since TeX cannot read a number above 16383.
    let unit = UNIT.min(PAGE.x / drawing.size.x).min(PAGE.y / drawing.size.y);
    let pair = |at: Vector| format!("({:.2},{:.2})", at.x * unit, (drawing.size.y - at.y) * unit);
    let scale = (drawing.font_size() * unit / FONT_SIZE).max(LEAST_SCALE);
    writeln!(f, r"\begin{{tikzpicture}}[x=1pt, y=1pt, line width={:.3}pt,", LINE * unit)?;
    writeln!(
        f,
        r"    every node/.style={{inner sep=0pt, scale={scale:.3}, font=\fontsize{{{FONT_SIZE}}}{{{FONT_SIZE}}}\selectfont}}]"
    )?;
    let colours: BTreeSet<&str> =
        drawing.discs.iter().flat_map(|disc| [disc.ink(), disc.fill()]).collect();
    for colour in colours {
        writeln!(f, r"  \definecolor{{acn{colour}}}{{HTML}}{{{colour}}}")?;
    }
    for (disc, arrow) in drawing.arrows() {
        let [a, b, c, d] = arrow.curve.map(pair);
        let head = arrow.head.map(pair).join(" -- ");
        let ink = disc.ink();
        let width = unit * if disc.cycle.is_some() { CYCLE_LINE } else { LINE };
        writeln!(
            f,
            r"  \draw[acn{ink}, line width={width:.3}pt] {a} .. controls {b} and {c} .. {d};"
        )?;
        writeln!(f, r"  \fill[acn{ink}] {head} -- cycle;")?;
    }
    for (point, disc) in (1..).zip(&drawing.discs) {
        let at = pair(disc.centre);
        let ink = disc.ink();
        let fill = disc.fill();
        writeln!(
            f,
            r"  \filldraw[draw=acn{ink}, fill=acn{fill}] {at} circle[radius={unit:.3}] node {{${point}$}};"
        )?;
    }
    writeln!(f, r"\end{{tikzpicture}}")
}
