//! The box that a picture must fit.

use std::fmt;
use std::str::FromStr;

use super::geometry::Vector;
use crate::diagnostic::quote;

/// Each unit, in TeX's points.
const UNITS: [(&str, f64); 5] =
    [("mm", 72.27 / 25.4), ("cm", 72.27 / 2.54), ("in", 72.27), ("pt", 1.0), ("px", 72.27 / 96.0)];
/// The shortest and the longest side, in points. TeX cannot measure much more.
const SIDES: std::ops::RangeInclusive<f64> = 14.0..=14_227.0;

/// The width and height of a box, read from a text such as `100x60mm`. The units are `mm`, `cm`, `in`,
/// `pt` and `px`, and each side is from 5 mm to 5 m.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    /// In TeX's points.
    pub(super) size: Vector,
}

/// A text is not the size of a [`Frame`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BadFrame(String);

impl fmt::Display for BadFrame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} is no size such as `100x60mm`: the units are mm, cm, in, pt and px, and each side is from 5 mm to 5 m",
            quote(&self.0)
        )
    }
}

impl std::error::Error for BadFrame {}

/// The number of a side, and its unit if it has one.
fn side(text: &str) -> Option<(f64, Option<f64>)> {
    let text = text.trim();
    let with_unit =
        UNITS.iter().find_map(|&(name, unit)| Some((text.strip_suffix(name)?, Some(unit))));
    let (number, unit) = with_unit.unwrap_or((text, None));
    Some((number.trim().parse().ok()?, unit))
}

impl FromStr for Frame {
    type Err = BadFrame;

    fn from_str(text: &str) -> Result<Self, BadFrame> {
        // The `x` of `px` is no sign, so each is tried.
        let size = text.match_indices(['x', '×']).find_map(|(at, sign)| {
            let (width, own_unit) = side(&text[..at])?;
            let (height, unit) = side(&text[at + sign.len()..])?;
            Some(Vector { x: width * own_unit.or(unit)?, y: height * unit? })
        });
        let is_in_range = |size: &Vector| SIDES.contains(&size.x) && SIDES.contains(&size.y);
        size.filter(is_in_range).map(|size| Self { size }).ok_or_else(|| BadFrame(text.to_owned()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_unit_serves_both_sides() {
        for text in ["1x2in", "96px x 2in", "2.54×5.08cm"] {
            let size = text.parse::<Frame>().unwrap().size;
            assert!((size - Vector { x: 72.27, y: 144.54 }).length() < 1e-9, "{text}");
        }
        for text in ["100x60", "100mm", "0x9cm", "NaNx9cm", "9x1e9mm"] {
            assert!(text.parse::<Frame>().is_err(), "{text}");
        }
    }
}
