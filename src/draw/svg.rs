//! SVG. Arrowheads are polygons rather than markers, which not every converter honours.

use std::fmt;

use super::geometry::Vector;
use super::layout::FEW;
use super::text::in_xml;
use super::{Drawing, POINTS_PER_INCH, Scale};
use crate::limits::MAX_DRAWN_DEGREE;

/// A node's radius in the picture's own units. Those are pixels, unless it is scaled.
const UNIT: f64 = 14.0;
/// The longest side in pixels. Converters refuse huge images, and the `viewBox` keeps the detail.
const LONGEST_SIDE: f64 = 4096.0;
/// The widths of lines: a cycle stands out from its trees.
const CYCLE_STROKE: f64 = 1.8;
const TREE_STROKE: f64 = 1.1;
const RIM_STROKE: f64 = 1.2;
/// A large picture's lines grow to this share of its longest side. In a frame, none is thinner than so many points.
const THINNEST_SHARE: f64 = 1.0 / 2000.0;
const THINNEST: f64 = 0.25;
/// A tree's line grows no wider than this where single arrows are followed. A cycle's is then a third as wide as its head.
const WIDEST: f64 = 1.3;
/// Half the height of a digit, as a share of the type's size. A baseline so far down centres it.
const HALF_DIGIT: f64 = 0.36;
/// A side that is whole but for rounding is not rounded up.
const ROUNDING: f64 = 1e-6;
const FONT: &str = r#"font-family="Helvetica, Arial, sans-serif""#;

fn pair(at: Vector) -> String {
    format!("{:.1},{:.1}", at.x * UNIT, at.y * UNIT)
}

pub(super) fn write(drawing: &Drawing, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    write_header(drawing, f)?;
    write_arrows(drawing, f)?;
    write_nodes(drawing, f)?;
    for caption in &drawing.captions {
        let Vector { x, y } = caption.centre * UNIT;
        let font = caption.height * UNIT;
        let y = y + HALF_DIGIT * font;
        writeln!(
            f,
            r#"<text x="{x:.1}" y="{y:.1}" {FONT} font-size="{font:.1}" text-anchor="middle">×{}</text>"#,
            caption.count
        )?;
    }
    writeln!(f, "</svg>")
}

/// The width of a line that would naturally have this `width`.
fn stroke(drawing: &Drawing, width: f64) -> f64 {
    let seen_from_afar = THINNEST_SHARE * UNIT * drawing.size.x.max(drawing.size.y);
    let thinnest = match drawing.scale {
        Scale::Fitted(radius) => THINNEST * UNIT / radius,
        Scale::Natural(_) if drawing.discs.len() <= FEW => 0.0,
        Scale::Natural(_) if drawing.discs.len() <= MAX_DRAWN_DEGREE as usize => {
            seen_from_afar.min(WIDEST * drawing.pen.weight)
        }
        Scale::Natural(_) => seen_from_afar,
    };
    let width = width * drawing.pen.weight.max(thinnest / TREE_STROKE);
    (width * 100.0).round() / 100.0
}

fn write_header(drawing: &Drawing, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let [width, height] =
        [drawing.size.x, drawing.size.y].map(|side| (side * UNIT - ROUNDING).ceil());
    let [shown_width, shown_height] = match drawing.scale {
        Scale::Natural(growth) => {
            let scale = (LONGEST_SIDE / width.max(height)).min(growth);
            [width, height].map(|side| (side * scale).round().max(1.0).to_string())
        }
        Scale::Fitted(radius) => [drawing.size.x, drawing.size.y].map(|side| {
            let hundredths = (side * radius / POINTS_PER_INCH * 2540.0).floor();
            format!("{}mm", hundredths / 100.0)
        }),
    };
    writeln!(
        f,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{shown_width}" height="{shown_height}" viewBox="0 0 {width} {height}" role="img">"#
    )?;
    writeln!(f, "<title>The digraph of a transformation of degree {}</title>", drawing.degree)?;
    writeln!(f, r#"<rect width="100%" height="100%" fill="white"/>"#)
}

fn write_arrows(drawing: &Drawing, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    for (disc, arrow) in drawing.arrows() {
        let [a, b, c, d] = arrow.curve.map(pair);
        let head = arrow.head.map(pair).join(" ");
        let ink = disc.ink();
        let width = stroke(drawing, if disc.cycle.is_some() { CYCLE_STROKE } else { TREE_STROKE });
        writeln!(
            f,
            r##"<path d="M{a} C{b} {c} {d}" fill="none" stroke="#{ink}" stroke-width="{width}"/><polygon points="{head}" fill="#{ink}"/>"##
        )?;
    }
    Ok(())
}

fn write_nodes(drawing: &Drawing, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let font = (drawing.font_size * UNIT).max(0.1);
    let radius = (drawing.pen.radius * UNIT * 10.0).round() / 10.0;
    let width = stroke(drawing, RIM_STROKE);
    writeln!(f, r#"<g {FONT} font-size="{font:.1}" text-anchor="middle">"#)?;
    for (disc, label) in drawing.nodes() {
        let Vector { x, y } = disc.centre * UNIT;
        let ink = disc.ink();
        let fill = if label.is_some() { disc.fill() } else { ink };
        write!(
            f,
            r##"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}" fill="#{fill}" stroke="#{ink}" stroke-width="{width}"/>"##
        )?;
        if let Some(label) = label {
            write!(
                f,
                r#"<text x="{x:.1}" y="{:.1}">{}</text>"#,
                y + HALF_DIGIT * font,
                in_xml(label)
            )?;
        }
        writeln!(f)?;
    }
    writeln!(f, "</g>")
}
