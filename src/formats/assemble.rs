//! Builds a map from the numbers that a grammar found, or says why they make none.

use super::driver::Input;
use super::faults::{above_degree, partial_map, point_zero, twice};
use super::lexing::symbol::Number;
use crate::diagnostic::{Code, Diagnostic, Error, Note, Report, plural};
use crate::{Format, Transformation};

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
    /// The map with this list of images.
    pub(super) fn list(
        self,
        images: impl ExactSizeIterator<Item = Number> + Clone,
    ) -> Result<Transformation, Error> {
        let base = self.format.base();
        let length = images.len() as u32;
        let mut report = Report::default();
        let is_stray = |image: &Number| image.value.wrapping_sub(base) >= length;
        for image in images.clone().filter(is_stray).take(ENOUGH) {
            let mut diagnostic = out_of_range(image, base, length);
            if report.is_empty() {
                diagnostic.add_notes(self.suggest_other_base());
            }
            report.habit(diagnostic);
        }
        if let Some(degree) = self.degree {
            if let Some(extra) = images.clone().nth(degree as usize) {
                report.slip(above_degree(extra.span(), degree + 1, degree));
            }
        }
        report.finish()?;
        Ok(Transformation::from_table(images.map(|image| image.value - base).collect()))
    }

    fn suggest_other_base(self) -> Option<Note> {
        match self.format {
            Format::Images => self.suggest("if the list counts from 0", Format::Images0),
            Format::Images0 => self.suggest("if the list counts from 1", Format::Images),
            _ => None,
        }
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
                0 => point_zero(point.span()),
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
            if !defined[slot as usize] {
                defined[slot as usize] = true;
                map.set(from.value, to.value);
                continue;
            }
            let is_allowed = repeats == Repeats::IfTheyAgree && map.apply(from.value) == to.value;
            if is_allowed || report.is_full() || blamed.contains(&slot) {
                continue;
            }
            blamed.push(slot);
            let first = pairs.clone().find(|(other, _)| other.value == from.value);
            let (first_from, first_to) = first.unwrap_or((from, to));
            report.slip(match repeats {
                Repeats::Never => repeated(first_from, from),
                Repeats::IfTheyAgree => conflict(from, first_to, to),
            });
        }
        report.finish().map(|()| map)
    }

    /// Like [`Self::pairs`], where every point up to the largest must have a pair.
    pub(super) fn total_pairs(
        self,
        pairs: impl Iterator<Item = (Number, Number)> + Clone,
        repeats: Repeats,
    ) -> Result<Transformation, Error> {
        let map = self.pairs(pairs.clone(), repeats)?;
        let mut defined: Vec<u32> = pairs.clone().map(|(from, _)| from.value).collect();
        defined.sort_unstable();
        defined.dedup();
        let in_place = (1..).zip(&defined).take_while(|&(expected, &point)| expected == point);
        let missing = in_place.count() as u32 + 1;
        // The number that shows it to be a point is itself, or else a larger one.
        let mut numbers = pairs.flat_map(|(from, to)| [from, to]);
        let itself = numbers.clone().find(|number| number.value == missing);
        let witness = itself.or_else(|| numbers.find(|number| number.value > missing));
        let Some(witness) = witness else { return Ok(map) };
        let has_top_row = matches!(self.format, Format::Cayley | Format::Latex);
        if has_top_row && defined.iter().all(|&point| point < witness.value) {
            return Err(not_in_top_row(witness, defined.len()).into());
        }
        Err(no_image(missing, witness).into())
    }

    /// The map of a two-row table.
    pub(super) fn table(self, rows: &[Vec<Number>]) -> Result<Transformation, Error> {
        let [top, bottom] = rows else { return Err(self.not_two_rows(rows).into()) };
        if top.len() != bottom.len() {
            return Err(Diagnostic::new(
                Code::UnequalRows,
                "the two rows differ in length",
                Number::span_of(bottom),
                plural(bottom.len(), "image"),
            )
            .label(Number::span_of(top), plural(top.len(), "point"))
            .into());
        }
        self.total_pairs(top.iter().copied().zip(bottom.iter().copied()), Repeats::IfTheyAgree)
    }

    fn not_two_rows(self, rows: &[Vec<Number>]) -> Diagnostic {
        debug_assert!(!rows.is_empty() && rows.len() != 2);
        let message = format!("a table has two rows, not {}", rows.len());
        let Some(third) = rows.get(2) else {
            return self.malformed(message, Number::span_of(&rows[0]), "no row of images follows");
        };
        let error = self.malformed(message, Number::span_of(third), "a third row");
        if self.format == Format::Cayley {
            return error.note("a blank line separates tables");
        }
        error
    }
}

fn not_in_top_row(image: Number, length: usize) -> Diagnostic {
    let points = plural(length, "point");
    let message = format!("image {} is out of range: the table has {points}", image.value);
    Diagnostic::new(Code::ImageOutOfRange, message, image.span(), "not in the top row")
}

fn no_image(missing: u32, witness: Number) -> Diagnostic {
    let label = if witness.value == missing {
        format!("{missing} has no image")
    } else {
        format!("this is a point, so {missing} is too, but it has no image")
    };
    partial_map(witness.span(), label).note("this format lists fixed points too")
}

/// The error for an `image` that is no point of a list of this `length`, counted from `base`.
fn out_of_range(image: Number, base: u32, length: u32) -> Diagnostic {
    if image.value < base {
        return point_zero(image.span());
    }
    let points = plural(length as usize, "point");
    let message = format!("image {} is out of range: the list has {points}", image.value);
    let label = format!("not between {base} and {}", length + base - 1);
    Diagnostic::new(Code::ImageOutOfRange, message, image.span(), label)
}

/// The error for a point that is written at two places, given in either order.
fn repeated(one: Number, other: Number) -> Diagnostic {
    twice(one.value, one.span().min(other.span()), one.span().max(other.span()))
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

fn conflict(from: Number, first: Number, second: Number) -> Diagnostic {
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
