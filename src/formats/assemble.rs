//! Builds a map from the numbers that a grammar found, or says why they make none.

use super::Format;
use super::driver::Input;
use super::faults::{above_degree, partial_map, twice};
use super::lexing::symbol::Number;
use crate::Transformation;
use crate::diagnostic::{Code, Diagnostic, Error, Report, plural};

/// Numbers out of range are counted no further than this, since a GAP range can hold millions.
const ENOUGH: usize = 1 << 20;

/// Each point of a path with the next.
pub(crate) fn path_pairs(path: &[Number]) -> impl Iterator<Item = (Number, Number)> + Clone {
    path.windows(2).map(|pair| (pair[0], pair[1]))
}

/// Each point of a cycle with the next, and the last with the first.
pub(crate) fn cycle_pairs(cycle: &[Number]) -> impl Iterator<Item = (Number, Number)> + Clone {
    path_pairs(cycle).chain(cycle.last().copied().zip(cycle.first().copied()))
}

/// How often a format may give a point's image.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Repeats {
    Never,
    IfTheyAgree,
}

impl Input<'_> {
    /// The map with this list of images, counted from `base`.
    pub(super) fn list(
        self,
        images: impl ExactSizeIterator<Item = Number> + Clone,
        base: u32,
    ) -> Result<Transformation, Error> {
        let length = images.len() as u32;
        let mut report = Report::default();
        for image in
            images.clone().filter(|image| image.value.wrapping_sub(base) >= length).take(ENOUGH)
        {
            let (span, last) = (image.span(), length + base - 1);
            let mut diagnostic = if image.value < base {
                Diagnostic::new(
                    Code::PointZero,
                    "there is no point 0",
                    span,
                    "this format counts from 1",
                )
            } else {
                let message = format!(
                    "image {} is out of range: the list has {}",
                    image.value,
                    plural(length as usize, "point")
                );
                Diagnostic::new(
                    Code::ImageOutOfRange,
                    message,
                    span,
                    format!("not between {base} and {last}"),
                )
            };
            if report.is_empty() && matches!(self.format, Format::Images | Format::Images0) {
                let other = if base == 1 { Format::Images0 } else { Format::Images };
                diagnostic
                    .notes
                    .extend(self.suggest(&format!("if the list counts from {}", 1 - base), other));
            }
            report.habit(diagnostic);
        }
        if let Some((degree, extra)) =
            self.degree.and_then(|degree| Some((degree, images.clone().nth(degree as usize)?)))
        {
            report.slip(above_degree(extra.span(), degree + 1, degree));
        }
        report.finish()?;
        Ok(Transformation::from_table(images.map(|image| image.value - base).collect()))
    }

    /// The identity on `points`, once they are found to be in range.
    pub(super) fn identity_on(
        self,
        points: impl Iterator<Item = Number> + Clone,
    ) -> Result<Transformation, Error> {
        let mut report = Report::default();
        let degree = self.degree.unwrap_or(u32::MAX);
        for point in
            points.clone().filter(|point| point.value == 0 || point.value > degree).take(ENOUGH)
        {
            report.habit(match point.value {
                0 => Diagnostic::new(
                    Code::PointZero,
                    "there is no point 0",
                    point.span(),
                    "this format counts from 1",
                ),
                value => above_degree(point.span(), value, degree),
            });
        }
        report.finish()?;
        Ok(Transformation::identity_on(points.map(|point| point.value)))
    }

    /// The map with these pairs, which fixes every other point.
    pub(super) fn pairs(
        self,
        pairs: impl Iterator<Item = (Number, Number)> + Clone,
        repeats: Repeats,
    ) -> Result<Transformation, Error> {
        let mut map = self.identity_on(pairs.clone().flat_map(|(from, to)| [from, to]))?;
        let mut defined = vec![false; map.table.len()];
        let mut blamed = Vec::new();
        let mut report = Report::default();
        for (from, to) in pairs.clone() {
            let Some(slot) = map.slot(from.value) else { continue };
            if !std::mem::replace(&mut defined[slot as usize], true) {
                map.set(from.value, to.value);
            } else if (repeats == Repeats::Never || map.apply(from.value) != to.value)
                && !report.is_full()
                && !blamed.contains(&slot)
            {
                blamed.push(slot);
                let first = pairs
                    .clone()
                    .find(|(other, _)| other.value == from.value)
                    .unwrap_or((from, to));
                report.slip(match repeats {
                    Repeats::Never => twice(
                        from.value,
                        first.0.span().min(from.span()),
                        first.0.span().max(from.span()),
                    ),
                    Repeats::IfTheyAgree => conflict(first, to),
                });
            }
        }
        report.finish().map(|()| map)
    }

    /// Like [`Self::pairs`], where every point up to the largest must have a pair.
    pub(super) fn total_pairs(
        self,
        pairs: impl Iterator<Item = (Number, Number)> + Clone,
    ) -> Result<Transformation, Error> {
        let map = self.pairs(pairs.clone(), Repeats::IfTheyAgree)?;
        let mut points: Vec<u32> = pairs.clone().map(|(from, _)| from.value).collect();
        points.sort_unstable();
        points.dedup();
        let missing = (1..).zip(&points).take_while(|(expected, point)| expected == *point).count()
            as u32
            + 1;
        let mut numbers = pairs.flat_map(|(from, to)| [from, to]);
        let Some(witness) = numbers
            .clone()
            .find(|number| number.value == missing)
            .or_else(|| numbers.find(|number| number.value > missing))
        else {
            return Ok(map);
        };
        let is_table = matches!(self.format, Format::Cayley | Format::Latex);
        Err(if is_table && witness.value > points.last().copied().unwrap_or(0) {
            let message = format!(
                "image {} is out of range: the table has {}",
                witness.value,
                plural(points.len(), "point")
            );
            Diagnostic::new(Code::ImageOutOfRange, message, witness.span(), "not in the top row")
        } else {
            let label = if witness.value == missing {
                format!("{missing} has no image")
            } else {
                format!("this is a point, so {missing} is too, but it has no image")
            };
            partial_map(witness.span(), label).note("this format lists fixed points too")
        }
        .into())
    }

    /// The map of a two-row table.
    pub(super) fn table(self, rows: &[Vec<Number>]) -> Result<Transformation, Error> {
        let whole = |row: &[Number]| row[0].span().to(row[row.len() - 1].span());
        let [top, bottom] = rows else {
            let (row, label) = rows
                .get(2)
                .map_or((&rows[0], "no row of images follows"), |third| (third, "a third row"));
            let diagnostic = self.malformed(
                format!("a table has two rows, not {}", rows.len()),
                whole(row),
                label,
            );
            let apart = self.format == Format::Cayley && rows.len() > 2;
            return Err(if apart {
                diagnostic.note("a blank line separates tables")
            } else {
                diagnostic
            }
            .into());
        };
        if top.len() != bottom.len() {
            return Err(Diagnostic::new(
                Code::UnequalRows,
                "the two rows differ in length",
                whole(bottom),
                plural(bottom.len(), "image"),
            )
            .label(whole(top), plural(top.len(), "point"))
            .into());
        }
        self.total_pairs(top.iter().copied().zip(bottom.iter().copied()))
    }
}

/// Refuses a point that one cycle, path or factor has twice.
pub(super) fn check_distinct<'a>(pieces: impl Iterator<Item = &'a [Number]>) -> Result<(), Error> {
    let mut report = Report::default();
    let mut sorted = Vec::new();
    for piece in pieces {
        sorted.clear();
        sorted.extend_from_slice(piece);
        sorted.sort_by_key(|number| number.value);
        if let Some(pair) = sorted.windows(2).find(|pair| pair[0].value == pair[1].value) {
            report.slip(twice(pair[0].value, pair[0].span(), pair[1].span()));
        }
    }
    report.finish()
}

fn conflict((from, first): (Number, Number), second: Number) -> Diagnostic {
    let message =
        format!("point {} has two images, {} and {}", from.value, first.value, second.value);
    let goes = |to: Number| format!("{} goes to {}", from.value, to.value);
    Diagnostic::new(
        Code::ConflictingImages,
        message,
        second.span(),
        format!("here {}", goes(second)),
    )
    .label(first.span(), format!("but here {}", goes(first)))
}
