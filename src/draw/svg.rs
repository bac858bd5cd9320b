//! SVG. Arrowheads are polygons rather than markers, which not every converter honours.

use std::fmt;

use super::{Drawing, Vector};

/// A node's radius in pixels.
const UNIT: f64 = 14.0;
/// The longest side in pixels. Converters refuse huge images, and the `viewBox` keeps the detail.
const LONGEST_SIDE: f64 = 4096.0;

fn pair(at: Vector) -> String {
    format!("{:.1},{:.1}", at.x * UNIT, at.y * UNIT)
}

pub(super) fn write(drawing: &Drawing, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let (width, height) = ((drawing.size.x * UNIT).ceil(), (drawing.size.y * UNIT).ceil());
    let scale = (LONGEST_SIDE / width.max(height)).min(1.0);
    let [shown_width, shown_height] = [width, height].map(|side| (side * scale).round().max(1.0));
    let font = drawing.font_size() * UNIT;
    writeln!(
        f,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{shown_width}" height="{shown_height}" viewBox="0 0 {width} {height}" role="img">"#
    )?;
    writeln!(
        f,
        "<title>The digraph of a transformation of degree {}</title>",
        drawing.discs.len()
    )?;
    writeln!(f, r#"<rect width="100%" height="100%" fill="white"/>"#)?;
    for (disc, arrow) in drawing.arrows() {
        let ([a, b, c, d], head) = (arrow.curve.map(pair), arrow.head.map(pair).join(" "));
        let (ink, width) = (disc.ink(), if disc.cycle.is_some() { 1.8 } else { 1.1 });
        writeln!(
            f,
            r##"<path d="M{a} C{b} {c} {d}" fill="none" stroke="#{ink}" stroke-width="{width}"/><polygon points="{head}" fill="#{ink}"/>"##
        )?;
    }
    writeln!(
        f,
        r#"<g font-family="Helvetica, Arial, sans-serif" font-size="{font:.1}" text-anchor="middle">"#
    )?;
    for (point, disc) in (1..).zip(&drawing.discs) {
        let (Vector { x, y }, ink, fill) = (disc.centre * UNIT, disc.ink(), disc.fill());
        write!(
            f,
            r##"<circle cx="{x:.1}" cy="{y:.1}" r="{UNIT}" fill="#{fill}" stroke="#{ink}" stroke-width="1.2"/>"##
        )?;
        writeln!(f, r#"<text x="{x:.1}" y="{:.1}">{point}</text>"#, y + 0.36 * font)?;
    }
    writeln!(f, "</g>\n</svg>")
}
