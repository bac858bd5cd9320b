//! Several maps on one set of states, for Graphviz to lay out.

use std::collections::BTreeMap;
use std::fmt;

use super::frame::Frame;
use super::text::{in_dot, shown};
use super::{PALETTE, POINTS_PER_INCH};
use crate::{Labels, Transformation};

pub(super) fn write(
    maps: &[(&str, &Transformation)],
    degree: u32,
    labels: &Labels,
    frame: Option<Frame>,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    writeln!(f, "digraph automaton {{\n  rankdir=LR;")?;
    if let Some(Frame { size }) = frame {
        let inches = size * POINTS_PER_INCH.recip();
        writeln!(f, r#"  size="{:.3},{:.3}!"; pad=0.01; margin=0;"#, inches.x, inches.y)?;
    }
    let hue = &PALETTE[0];
    let shape = if *labels == Labels::None { "point" } else { "circle" };
    writeln!(
        f,
        r##"  node [shape={shape}, style=filled, color="#{}", fillcolor="#{}", fontname=Helvetica];"##,
        hue.ink, hue.off_cycle
    )?;
    writeln!(f, "  edge [arrowsize=0.7, fontname=Helvetica];")?;
    for x in 1..=degree {
        writeln!(f, "  {x} [label={}];", in_dot(&shown(&labels.of(x, degree))))?;
    }
    for x in 1..=degree {
        // The maps that agree at a state share one arrow.
        let mut arrows: BTreeMap<u32, Vec<String>> = BTreeMap::new();
        for (name, map) in maps {
            arrows.entry(map.apply(x)).or_default().push(shown(name));
        }
        for (y, names) in arrows {
            writeln!(f, "  {x} -> {y} [label={}];", in_dot(&names.join(", ")))?;
        }
    }
    writeln!(f, "}}")
}
