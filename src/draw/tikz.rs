//! TikZ, scaled down if need be to fit the text block of a page.

use std::collections::BTreeSet;
use std::fmt;

use super::{Drawing, Vector};

/// A node's radius at full size, and the largest picture, in TeX points.
const UNIT: f64 = 9.0;
const PAGE: Vector = Vector { x: 340.0, y: 520.0 };

pub(super) fn write(drawing: &Drawing, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    // Coordinates are written in points, since TeX cannot read a number above 16383.
    let unit = UNIT.min(PAGE.x / drawing.size.x).min(PAGE.y / drawing.size.y);
    let pair = |at: Vector| format!("({:.2},{:.2})", at.x * unit, (drawing.size.y - at.y) * unit);
    let scale = (drawing.font_size() * unit / 10.0).max(0.01);
    writeln!(f, r"\begin{{tikzpicture}}[x=1pt, y=1pt, line width={:.3}pt,", 0.06 * unit)?;
    writeln!(
        f,
        r"    every node/.style={{inner sep=0pt, scale={scale:.3}, font=\fontsize{{10}}{{10}}\selectfont}}]"
    )?;
    for colour in
        drawing.discs.iter().flat_map(|disc| [disc.ink(), disc.fill()]).collect::<BTreeSet<_>>()
    {
        writeln!(f, r"  \definecolor{{acn{colour}}}{{HTML}}{{{colour}}}")?;
    }
    for (disc, arrow) in drawing.arrows() {
        let ([a, b, c, d], head) = (arrow.curve.map(pair), arrow.head.map(pair).join(" -- "));
        let (ink, width) = (disc.ink(), unit * if disc.cycle.is_some() { 0.1 } else { 0.06 });
        writeln!(
            f,
            r"  \draw[acn{ink}, line width={width:.3}pt] {a} .. controls {b} and {c} .. {d};"
        )?;
        writeln!(f, r"  \fill[acn{ink}] {head} -- cycle;")?;
    }
    for (point, disc) in (1..).zip(&drawing.discs) {
        let (at, ink, fill) = (pair(disc.centre), disc.ink(), disc.fill());
        writeln!(
            f,
            r"  \filldraw[draw=acn{ink}, fill=acn{fill}] {at} circle[radius={unit:.3}] node {{${point}$}};"
        )?;
    }
    writeln!(f, r"\end{{tikzpicture}}")
}
