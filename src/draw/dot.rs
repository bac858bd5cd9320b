//! Graphviz. The `neato` engine keeps the pinned places; without that line, `dot` chooses its own.

use std::fmt;

use super::geometry::Vector;
use super::text::in_dot;
use super::{Drawing, POINTS_PER_INCH, Scale};

/// A node's radius in inches, and Graphviz's own points in an inch.
const UNIT: f64 = 0.2;
const BIG_POINTS_PER_INCH: f64 = 72.0;

pub(super) fn write(drawing: &Drawing, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    writeln!(f, "digraph transformation {{\n  layout=neato;\n  edge [arrowsize=0.7];")?;
    let unit = match drawing.scale {
        Scale::Natural(growth) => UNIT * growth,
        Scale::Fitted(radius) => {
            let Vector { x, y } = drawing.size * (radius / POINTS_PER_INCH);
            writeln!(f, r#"  size="{x:.3},{y:.3}!"; pad=0.01; margin=0;"#)?;
            UNIT
        }
    };
    let font = |radii: f64| radii * unit * BIG_POINTS_PER_INCH;
    let position =
        |at: Vector| format!(r#"pos="{:.3},{:.3}!""#, at.x * unit, (drawing.size.y - at.y) * unit);
    let shape = if drawing.labels.is_some() { "circle" } else { "point" };
    let width = (2000.0 * unit * drawing.pen.radius).round() / 1000.0;
    writeln!(
        f,
        "  node [shape={shape}, style=filled, fixedsize=true, width={width}, fontname=Helvetica, fontsize={:.1}];",
        font(drawing.font_size)
    )?;
    for (disc, label) in drawing.nodes() {
        let point = disc.point;
        let fill = if label.is_some() { disc.fill() } else { disc.ink() };
        write!(
            f,
            r##"  {point} [{}, color="#{}", fillcolor="#{fill}""##,
            position(disc.centre),
            disc.ink()
        )?;
        if let Some(label) = label.filter(|label| *label != point.to_string()) {
            write!(f, ", label={}", in_dot(label))?;
        }
        writeln!(f, "];")?;
    }
    for (number, caption) in (1..).zip(&drawing.captions) {
        writeln!(
            f,
            r#"  count{number} [{}, shape=plain, style="", fixedsize=false, fontsize={:.1}, label="×{}"];"#,
            position(caption.centre),
            font(caption.height),
            caption.count
        )?;
    }
    for disc in &drawing.discs {
        let style = match disc.cycle {
            Some(1) => format!(", penwidth=1.6, tailport={0}, headport={0}", port(disc.loop_angle)),
            Some(_) => ", penwidth=1.6".to_owned(),
            None => String::new(),
        };
        let image = drawing.discs[disc.image].point;
        writeln!(f, r##"  {} -> {image} [color="#{}"{style}];"##, disc.point, disc.ink())?;
    }
    writeln!(f, "}}")
}

/// The point of the compass that is nearest to an angle.
fn port(angle: f64) -> &'static str {
    ["e", "s", "w", "n"][(angle / std::f64::consts::FRAC_PI_2).round().rem_euclid(4.0) as usize]
}
