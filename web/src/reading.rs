//! What a text has in it: its faults, its counts, and the one map that is shown.

use std::convert::Infallible;
use std::ops::ControlFlow;

use attractor_cycle::diagnostic::{Code, Diagnostic, Span};
use attractor_cycle::document::{Entry, Finding, Kind, Purpose, Record};
use attractor_cycle::{Format, Parser, Transformation};

use crate::input::{Input, MOST_FAULTS};
use crate::offsets::Offsets;

/// A map of the text.
pub struct Chosen {
    pub map: Transformation,
    pub span: Span,
    pub name: Option<String>,
    /// Whether the text at `span` is a word for it, with no typesetting.
    pub is_typed: bool,
}

#[derive(Default)]
pub struct Reading {
    pub faults: Vec<Diagnostic>,
    /// The map at the cursor, or else the last before it.
    pub chosen: Option<Chosen>,
    pub maps: usize,
    pub largest_degree: u32,
    pub equations: usize,
    pub unchecked: usize,
}

impl Reading {
    pub fn of(input: &Input) -> Self {
        let mut reading = Self::default();
        let text = &input.text;
        if input.kind().is_none() {
            reading.faults = input.checker().read(text, |_, maps| {
                let span = Span::new(0, text.len());
                reading.chosen =
                    Some(Chosen { map: maps[0].clone(), span, name: None, is_typed: true });
                ControlFlow::Continue(())
            });
            reading.maps = usize::from(reading.chosen.is_some());
            return reading;
        }
        reading.faults = input.checker().check(text);
        let cursor = input.cursor.map_or(text.len(), |units| Offsets::new(text).offset(units));
        let opened = input.checker().open_text(text, Purpose::Check);
        let mut checker = input.checker();
        let mut faults = 0;
        for batch in
            opened.reader.sharing_points().flatten().take_while(|_| opened.misfit.is_none())
        {
            let Ok(counts) = checker.check_batch::<Infallible>(&batch, |finding| {
                match finding {
                    Finding::Maps(record, maps) => reading.add(&record, maps, input, cursor),
                    Finding::Fault(_) => faults += 1,
                }
                Ok(())
            });
            reading.equations += counts.equations;
            reading.unchecked += counts.unchecked;
            if faults > MOST_FAULTS {
                break;
            }
        }
        reading.follow_equation(input, cursor);
        reading
    }

    fn add(&mut self, record: &Record<'_>, maps: &[Transformation], input: &Input, cursor: usize) {
        self.maps += maps.len();
        let degrees = maps.iter().map(Transformation::degree);
        self.largest_degree = degrees.fold(self.largest_degree, u32::max);
        if self.chosen.is_some() && record.span().start > cursor {
            return;
        }
        let span = record.word_span();
        let is_word = input.format() == Format::Acn && !record.is_computed();
        let is_typed = is_word && input.text.get(span.range()) == Some(record.word());
        let name = record.name().map(str::to_owned);
        let mut map = maps[0].clone();
        if name.is_some() {
            map.extend_to(shared_degree(record));
        }
        self.chosen = Some(Chosen { map, span, name, is_typed });
    }

    /// Chooses the name or the side of an equation that the cursor is on, if it is on no word.
    fn follow_equation(&mut self, input: &Input, cursor: usize) {
        let is_on_word =
            |it: &Chosen| it.is_typed && (it.span.start..=it.span.end).contains(&cursor);
        if input.cursor.is_none() || self.chosen.as_ref().is_some_and(is_on_word) {
            return;
        }
        if let Some((span, map)) = input.checker().value_at(&input.text, cursor) {
            let name = Some(input.text[span.range()].to_owned());
            self.chosen = Some(Chosen { map, span, name, is_typed: false });
        }
    }

    pub fn has_error(&self) -> bool {
        self.faults.iter().any(Diagnostic::is_error)
    }

    pub fn is_empty(&self) -> bool {
        self.faults.iter().any(|fault| fault.code == Code::NoMap)
    }

    /// Whether the text is one sound map and nothing else, so that another may take its place.
    pub fn is_one_map(&self, input: &Input) -> bool {
        let is_bare = input.format() != Format::Acn || input.kind().is_none();
        let is_named = self.chosen.as_ref().is_some_and(|it| it.name.is_some());
        is_bare
            && !is_named
            && self.maps == 1
            && !self.has_error()
            && input.format() != Format::Table
    }

    /// What is to be said of a text that is more than one map.
    pub fn notice(&self, input: &Input) -> Option<String> {
        let count = |count, noun| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        let mut notice = match input.kind()? {
            _ if input.format() != Format::Acn && self.maps < 2 => return None,
            _ if input.format() != Format::Acn => "there are",
            Kind::Latex => "read as LaTeX, with",
            Kind::Markdown => "read as Markdown, with",
            _ => "read as a list, with",
        }
        .to_owned();
        notice += &format!(" {}", count(self.maps, "map"));
        if self.equations + self.unchecked > 0 {
            notice += &format!(" and {} checked", count(self.equations, "equation"));
        }
        if self.faults.len() >= MOST_FAULTS {
            notice += "; checking stopped at these faults";
        }
        Some(notice)
    }
}

/// The degree that the first map of a named `record` has beside the others of its list.
fn shared_degree(record: &Record<'_>) -> u32 {
    let entries = record.entries(&mut Parser::new());
    entries.iter().flat_map(Entry::named_maps).next().map_or(0, |(_, map)| map.degree())
}
