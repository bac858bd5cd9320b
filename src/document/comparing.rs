//! Holds the words of a text to the maps that they were meant to be.

use std::collections::{HashMap, VecDeque};

use super::batch::{Batch, Part, Record};
use super::maps::{Entry, placed, read, shape};
use crate::comparison::{Meant, of_map};
use crate::diagnostic::{Code, Diagnostic, Error, Fix, Span, quote};
use crate::{Emitter, Format, Parser, Style, Transformation};

/// The maps that some words were meant to be.
///
/// Maps pair up by name where both sides have names, and otherwise in order.
///
/// ```
/// use attractor_cycle::diagnostic::{Code, Span};
/// use attractor_cycle::document::{Checker, Expected};
///
/// let mut expected = Expected::new();
/// expected.push(None, "[1|2,3]".parse()?, Span::default());
/// let faults = Checker::new().compare("a = [1,2,3]", &expected);
/// assert_eq!((faults[0].code, faults.len()), (Code::OtherMap, 1));
/// # Ok::<(), attractor_cycle::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Expected {
    names: Vec<Option<String>>,
    maps: Vec<Transformation>,
    spans: Vec<Span>,
}

/// A fix in a format that lists every point is offered up to this degree, or the length of the text.
const SMALL_DEGREE: usize = 1000;

/// One map of the words' side, or the faults in its place.
struct Written<'a> {
    /// The index of its record.
    record: usize,
    name: Option<String>,
    map: Result<&'a Transformation, &'a [Diagnostic]>,
    /// Whether it is all that its record holds.
    is_alone: bool,
}

impl Expected {
    /// With no maps.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a map. If no word pairs with it, the error for that lies at `span`.
    pub fn push(&mut self, name: Option<String>, map: Transformation, span: Span) {
        self.names.push(name);
        self.maps.push(map);
        self.spans.push(span);
    }

    /// Adds the maps of a batch, each with its name and its place, and returns the batch's remarks and
    /// faults. With a faulty map left out, the others might pair up wrongly.
    pub fn add_batch(&mut self, batch: &Batch) -> Vec<Diagnostic> {
        let mut diagnostics = Vec::new();
        for part in batch.parts() {
            match part {
                Part::Remark(remark) => diagnostics.push(remark.clone()),
                Part::Record(record) => {
                    for entry in record.entries(&mut Parser::new()) {
                        for (name, map) in entry.named_maps() {
                            self.push(name, map.clone(), record.word_span());
                        }
                        diagnostics
                            .extend(entry.maps.err().into_iter().flat_map(Error::into_diagnostics));
                    }
                }
            }
        }
        diagnostics
    }

    /// The maps, in the order in which they were added.
    pub fn maps(&self) -> &[Transformation] {
        &self.maps
    }

    /// Does the work of [`Checker::compare_batches`](super::Checker::compare_batches).
    pub(super) fn check(
        &self,
        batches: &[&Batch],
        parser: &mut Parser,
        style: Style,
        mut report: impl FnMut(usize, Diagnostic),
    ) -> Vec<(usize, Diagnostic)> {
        let mut records = Vec::new();
        for (index, batch) in batches.iter().enumerate() {
            batch.reckoning.remarks.iter().for_each(|remark| report(index, remark.clone()));
            records.extend(batch.records().map(|record| (index, record)));
        }
        let entries: Vec<Vec<Entry>> = records.iter().map(|(_, it)| it.entries(parser)).collect();
        let subjects = subjects(&entries);
        let mut is_left = vec![true; self.maps.len()];
        for (subject, partner) in subjects.iter().zip(self.partners(&subjects)) {
            if let Some(index) = partner {
                is_left[index] = false;
            }
            let (batch, record) = records[subject.record];
            let meant = partner.map(|index| Meant { map: &self.maps[index], style });
            subject.faults(&record, meant, parser).into_iter().for_each(|it| report(batch, it));
        }
        let left = (0..self.maps.len()).filter(|&index| is_left[index]);
        let error =
            |index: usize| no_partner("word", self.names[index].as_deref(), self.spans[index]);
        left.map(|index| (index, error(index))).collect()
    }

    /// For each subject, the index of its expected map.
    fn partners(&self, subjects: &[Written<'_>]) -> Vec<Option<usize>> {
        let do_names_count =
            subjects.iter().any(|it| it.name.is_some()) && self.names.iter().any(Option::is_some);
        // The maps with no name wait in a queue of their own.
        let mut waiting: HashMap<Option<&str>, VecDeque<usize>> = HashMap::new();
        for (index, name) in self.names.iter().enumerate() {
            let name = if do_names_count { name.as_deref() } else { None };
            waiting.entry(name).or_default().push_back(index);
        }
        let mut partners = Vec::new();
        for subject in subjects {
            let name = if do_names_count { subject.name.as_deref() } else { None };
            let queue = if subject.is_prose() { None } else { waiting.get_mut(&name) };
            partners.push(queue.and_then(VecDeque::pop_front));
        }
        // What has no name has not been told apart by one, so it pairs with what is left, in order.
        let mut left: Vec<usize> = waiting.into_values().flatten().collect();
        left.sort_unstable();
        let (mut named, mut unnamed): (VecDeque<_>, VecDeque<_>) =
            left.into_iter().partition(|&index| self.names[index].is_some());
        for (subject, partner) in subjects.iter().zip(&mut partners) {
            if partner.is_none() && !subject.is_prose() {
                *partner =
                    if subject.name.is_some() { unnamed.pop_front() } else { named.pop_front() };
            }
        }
        partners
    }
}

/// Does the work of [`Checker::compare_record`](super::Checker::compare_record).
pub(super) fn compare_one(
    record: &Record<'_>,
    index: usize,
    meant: Meant<'_>,
    parser: &mut Parser,
) -> Vec<Diagnostic> {
    let entries = [record.entries(parser)];
    let subjects = subjects(&entries);
    subjects.get(index).map(|it| it.faults(record, Some(meant), parser)).unwrap_or_default()
}

fn subjects(entries: &[Vec<Entry>]) -> Vec<Written<'_>> {
    let mut subjects = Vec::new();
    for (record, entries) in entries.iter().enumerate() {
        let is_alone = matches!(&entries[..], [only] if only.named_maps().count() == 1);
        for entry in entries {
            if let Err(error) = &entry.maps {
                subjects.push(Written {
                    record,
                    name: entry.name.clone(),
                    map: Err(error.diagnostics()),
                    is_alone,
                });
            }
            subjects.extend(entry.named_maps().map(|(name, map)| Written {
                record,
                name,
                map: Ok(map),
                is_alone,
            }));
        }
    }
    subjects
}

impl Written<'_> {
    /// A title is no attempt at a map, so it takes no partner.
    fn is_prose(&self) -> bool {
        self.map.is_err_and(|faults| faults[0].code == Code::Prose)
    }

    fn faults(
        &self,
        record: &Record<'_>,
        meant: Option<Meant<'_>>,
        parser: &Parser,
    ) -> Vec<Diagnostic> {
        let span = record.word_span();
        let is_word =
            || record.format() == Format::Acn && !record.is_computed() && shape(record).is_none();
        match (self.map, meant) {
            (Ok(map), Some(meant)) if map == meant.map => Vec::new(),
            (_, Some(meant)) if is_word() => {
                let result = read(record, |word| parser.compare(word, meant));
                result.err().map(Error::into_diagnostics).unwrap_or_default()
            }
            (Ok(map), Some(meant)) => self.in_other_format(record, map, meant, parser.degree),
            (Ok(_), None) => vec![no_partner("expected map", self.name.as_deref(), span)],
            (Err(faults), _) => faults.to_vec(),
        }
    }

    /// Only a word's pieces can be pointed at, so this error covers the whole text of the map.
    fn in_other_format(
        &self,
        record: &Record<'_>,
        map: &Transformation,
        meant: Meant<'_>,
        degree: Option<u32>,
    ) -> Vec<Diagnostic> {
        let whole = Span::new(0, record.word().len());
        let Some(error) = of_map(map, meant.map, whole) else { return Vec::new() };
        let is_literal = self.is_alone && !record.is_computed() && record.format() != Format::Table;
        let error = match meant.beyond(degree) {
            Some(note) => error.note(note),
            None if is_literal => error.fix(rewritten(record, meant, degree)),
            None => error,
        };
        placed(record, error.into()).into_diagnostics()
    }
}

/// The fix that writes the map `meant` in the format of a `record`, with no more points than the `degree` allows.
fn rewritten(record: &Record<'_>, meant: Meant<'_>, degree: Option<u32>) -> Option<Fix> {
    let whole = Span::new(0, record.word().len());
    let degree = meant.map.degree().min(degree.unwrap_or(u32::MAX));
    if degree as usize > whole.len().max(SMALL_DEGREE) {
        return None;
    }
    let map = Transformation::from_images((1..=degree).map(|x| meant.map.apply(x))).ok()?;
    let mut text = Vec::new();
    Emitter::new(meant.style).write_as(record.format(), &map, &mut text).ok()?;
    Some(Fix::replace("write the expected map", whole, String::from_utf8_lossy(&text)))
}

/// The error for a map at `span` that has no `other` thing to be compared with.
fn no_partner(other: &str, name: Option<&str>, span: Span) -> Diagnostic {
    let message = match name {
        Some(name) => format!("there is no {other} for {}", quote(name)),
        None => format!("there is no {other} left for this map"),
    };
    Diagnostic::new(Code::NoPartner, message, span, "it has no partner")
        .note("maps pair up by name where both sides have names, and otherwise in order")
}
