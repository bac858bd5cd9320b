//! Graphviz. The `neato` engine keeps the pinned places; without that line, `dot` chooses its own.

use std::fmt;

use super::Drawing;

/// A node's radius in inches.
const UNIT: f64 = 0.2;
const POINTS_PER_INCH: f64 = 72.0;

pub(super) fn write(drawing: &Drawing, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let font = drawing.font_size() * UNIT * POINTS_PER_INCH;
    writeln!(f, "digraph transformation {{\n  layout=neato;\n  edge [arrowsize=0.7];")?;
    writeln!(
        f,
        "  node [shape=circle, style=filled, fixedsize=true, width={}, fontname=Helvetica, fontsize={font:.1}];",
        2.0 * UNIT
    )?;
    for (point, disc) in (1..).zip(&drawing.discs) {
        let x = disc.centre.x * UNIT;
        let y = (drawing.size.y - disc.centre.y) * UNIT;
        writeln!(
            f,
            r##"  {point} [pos="{x:.3},{y:.3}!", color="#{}", fillcolor="#{}"];"##,
            disc.ink(),
            disc.fill()
        )?;
    }
    for (point, disc) in (1..).zip(&drawing.discs) {
        let style = match disc.cycle {
            Some(1) => ", penwidth=1.6, tailport=s, headport=s",
            Some(_) => ", penwidth=1.6",
            None => "",
        };
        writeln!(f, r##"  {point} -> {} [color="#{}"{style}];"##, disc.image + 1, disc.ink())?;
    }
    writeln!(f, "}}")
}
