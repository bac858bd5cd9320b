//! SVG. Arrowheads are polygons rather than markers, which not every converter honours.

use std::fmt;

use super::Drawing;
use super::geometry::Vector;

/// A node's radius in pixels.
const UNIT: f64 = 14.0;
/// The longest side in pixels. Converters refuse huge images, and the `viewBox` keeps the detail.
const LONGEST_SIDE: f64 = 4096.0;
/// The widths of arrows in pixels: a cycle stands out from its trees.
const CYCLE_STROKE: f64 = 1.8;
const TREE_STROKE: f64 = 1.1;
/// Half the height of a digit, as a share of the type's size. A baseline so far down centres it.
const HALF_DIGIT: f64 = 0.36;

fn pair(at: Vector) -> String {
    format!("{:.1},{:.1}", at.x * UNIT, at.y * UNIT)
}

pub(super) fn write(drawing: &Drawing, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    write_header(drawing, f)?;
    write_arrows(drawing, f)?;
    write_nodes(drawing, f)?;
    writeln!(f, "</svg>")
}

fn write_header(drawing: &Drawing, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let width = (drawing.size.x * UNIT).ceil();
    let height = (drawing.size.y * UNIT).ceil();
    let scale = (LONGEST_SIDE / width.max(height)).min(1.0);
    let [shown_width, shown_height] = [width, height].map(|side| (side * scale).round().max(1.0));
    writeln!(
        f,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{shown_width}" height="{shown_height}" viewBox="0 0 {width} {height}" role="img">"#
    )?;
    writeln!(
        f,
        "<title>The digraph of a transformation of degree {}</title>",
        drawing.discs.len()
    )?;
    writeln!(f, r#"<rect width="100%" height="100%" fill="white"/>"#)
}

fn write_arrows(drawing: &Drawing, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    for (disc, arrow) in drawing.arrows() {
        let [a, b, c, d] = arrow.curve.map(pair);
        let head = arrow.head.map(pair).join(" ");
        let ink = disc.ink();
        let width = if disc.cycle.is_some() { CYCLE_STROKE } else { TREE_STROKE };
        writeln!(
            f,
            r##"<path d="M{a} C{b} {c} {d}" fill="none" stroke="#{ink}" stroke-width="{width}"/><polygon points="{head}" fill="#{ink}"/>"##
        )?;
    }
    Ok(())
}

fn write_nodes(drawing: &Drawing, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let font = drawing.font_size() * UNIT;
    writeln!(
        f,
        r#"<g font-family="Helvetica, Arial, sans-serif" font-size="{font:.1}" text-anchor="middle">"#
    )?;
    for (point, disc) in (1..).zip(&drawing.discs) {
        let Vector { x, y } = disc.centre * UNIT;
        let ink = disc.ink();
        let fill = disc.fill();
        write!(
            f,
            r##"<circle cx="{x:.1}" cy="{y:.1}" r="{UNIT}" fill="#{fill}" stroke="#{ink}" stroke-width="1.2"/>"##
        )?;
        writeln!(f, r#"<text x="{x:.1}" y="{:.1}">{point}</text>"#, y + HALF_DIGIT * font)?;
    }
    writeln!(f, "</g>")
}
