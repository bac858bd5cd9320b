//! What a text has in it: its faults, its counts, its maps, and the one of those that is shown.

use std::ops::ControlFlow;
use std::rc::Rc;

use attractor_cycle::diagnostic::{Diagnostic, Span};
use attractor_cycle::document::{Batch, Counts, Entry, Form, Purpose, Record};
use attractor_cycle::{Labels, ProductOrder, Transformation};

use crate::forms;
use crate::input::{Input, MOST_FAULTS};
use crate::offsets::Offsets;

/// Where a map is written, or a faulty attempt at one.
#[derive(Clone)]
pub struct Place {
    pub span: Span,
    pub name: Option<String>,
}

/// What the text has for the map that is shown.
pub enum Source {
    /// All of it is one word.
    Whole,
    /// One `member` of a record, which is the map of this `index` in the text.
    Record { batch: Rc<Batch>, record: usize, member: usize, index: usize },
    /// A name or a side of an equation.
    Equation,
}

pub struct Chosen {
    pub place: Place,
    pub source: Source,
    /// It has none if it is faulty.
    pub map: Option<Transformation>,
    pub states: Labels,
    /// Whether the text at its place is a word, with no typesetting.
    pub is_typed: bool,
}

#[derive(Default)]
pub struct Reading {
    pub faults: Vec<Diagnostic>,
    /// What stands at the cursor, or else the last thing before it.
    pub chosen: Option<Chosen>,
    pub places: Vec<Place>,
    /// How many of those have a map.
    pub maps: usize,
    /// Where the formulas of a document define names.
    pub defined: Vec<Span>,
    pub largest_degree: u32,
    pub counts: Counts,
    /// The last order of products in a document, if it has any.
    pub order: Option<ProductOrder>,
}

/// One of the things that a record holds.
struct Member<'a> {
    name: Option<String>,
    map: Option<&'a Transformation>,
    states: &'a Labels,
}

/// The maps of some `entries`. A faulty entry counts as one, as for `Checker::compare_record`.
fn members(entries: &[Entry]) -> Vec<Member<'_>> {
    let mut members = Vec::new();
    for entry in entries {
        let states = &entry.states;
        if entry.maps.is_err() {
            members.push(Member { name: entry.name.clone(), map: None, states });
        }
        members.extend(entry.named_maps().map(|(name, map)| Member {
            name,
            map: Some(map),
            states,
        }));
    }
    members
}

impl Reading {
    pub fn of(input: &Input) -> Self {
        if input.form() == Form::Word {
            return Self::of_word(input);
        }
        let text = &input.text;
        let mut reading = Self { faults: input.checker().check(text), ..Self::default() };
        let opened = input.checker().open_text(text, Purpose::Check);
        if opened.misfit.is_some() {
            return reading;
        }
        let cursor = input.cursor.map_or(text.len(), |units| Offsets::new(text).offset(units));
        let mut reader = opened.reader.sharing_points();
        for batch in reader.by_ref().flatten() {
            reading.counts += batch.equation_counts();
            reading.defined.extend(batch.defined_names());
            if reading.add(&Rc::new(batch), input, cursor).is_break() {
                break;
            }
        }
        if forms::is_document(input.form()) {
            reading.order = reader.into_scope().order;
        }
        if matches!(input.form(), Form::Text(_)) {
            reading.follow_equation(input, cursor);
        }
        reading
    }

    fn of_word(input: &Input) -> Self {
        let mut map = None;
        let faults = input.checker().read(&input.text, |_, maps| {
            map = maps.first().cloned();
            ControlFlow::Continue(())
        });
        let maps = usize::from(map.is_some());
        let place = Place { span: Span::new(0, input.text.len()), name: None };
        let chosen =
            Chosen { place, source: Source::Whole, map, states: Labels::FromOne, is_typed: true };
        Self { faults, chosen: Some(chosen), maps, ..Self::default() }
    }

    /// Goes through the maps of a `batch`, until too many have been faulty.
    fn add(&mut self, batch: &Rc<Batch>, input: &Input, cursor: usize) -> ControlFlow<()> {
        let mut parser = input.parser();
        for (number, record) in batch.records().enumerate() {
            let entries = record.entries(&mut parser);
            let is_reached = self.chosen.is_none() || record.span().start <= cursor;
            for (member, Member { name, map, states }) in members(&entries).into_iter().enumerate()
            {
                let index = self.places.len();
                let place = Place { span: record.word_span(), name };
                self.places.push(place.clone());
                self.maps += usize::from(map.is_some());
                self.largest_degree = self.largest_degree.max(map.map_or(0, |it| it.degree()));
                if is_reached && (member == 0 || input.pick == Some(index)) {
                    self.chosen = Some(Chosen {
                        place,
                        source: Source::Record {
                            batch: batch.clone(),
                            record: number,
                            member,
                            index,
                        },
                        map: map.cloned(),
                        states: states.clone(),
                        is_typed: is_typed(&record, input),
                    });
                }
            }
            if self.places.len() - self.maps > MOST_FAULTS {
                return ControlFlow::Break(());
            }
        }
        ControlFlow::Continue(())
    }

    /// Chooses a name or a side of an equation, if that is nearer to the cursor than any word is.
    fn follow_equation(&mut self, input: &Input, cursor: usize) {
        let word = self.chosen.as_ref().map(|it| it.place.span).filter(|it| it.start <= cursor);
        let is_on_word = word.is_some_and(|span| cursor <= span.end);
        // The start of `a*b` stands for all of it, so that it can be picked. Further on come its factors.
        let is_whole =
            |it: &Chosen| it.is_typed || it.map.is_none() || it.place.span.start == cursor;
        if is_on_word && self.chosen.as_ref().is_some_and(is_whole) {
            return;
        }
        let Some((span, map)) = input.checker().value_at(&input.text, cursor) else { return };
        let is_at_cursor = span.range().contains(&cursor);
        if !is_at_cursor && word.is_some_and(|word| span.start < word.end) {
            return;
        }
        self.chosen = Some(Chosen {
            place: Place { span, name: None },
            source: Source::Equation,
            map: Some(map),
            states: Labels::FromOne,
            is_typed: false,
        });
    }

    /// The map that is shown.
    pub fn map(&self) -> Option<&Transformation> {
        self.chosen.as_ref()?.map.as_ref()
    }

    pub fn has_error(&self) -> bool {
        self.faults.iter().any(Diagnostic::is_error)
    }

    /// Whether it has some map, and no error.
    pub fn is_sound(&self) -> bool {
        self.maps > 0 && !self.has_error()
    }

    /// Whether the text is one sound map and nothing else, so that another may take its place.
    pub fn is_one_map(&self, input: &Input) -> bool {
        let has_equation = self.counts.equations + self.counts.unchecked > 0;
        let has_more = has_equation || input.text.contains('#') || forms::is_document(input.form());
        let is_named = self.places.iter().any(|place| place.name.is_some());
        self.maps == 1 && !has_more && !is_named && !self.has_error()
    }
}

fn is_typed(record: &Record<'_>, input: &Input) -> bool {
    let is_word = matches!(input.form(), Form::Text(_)) && !record.is_computed();
    is_word && input.text.get(record.word_span().range()) == Some(record.word())
}
