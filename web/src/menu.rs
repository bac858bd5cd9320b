//! The name of the map that is shown, and the others that can be picked.

use attractor_cycle::diagnostic::Span;
use attractor_cycle::document::Form;
use serde::Serialize;

use crate::input::Input;
use crate::offsets::{Offsets, Range};
use crate::reading::{Chosen, Place, Reading, Source};
use crate::shown::clipped;

/// So many maps are listed on each side of the one that is shown.
const REACH: usize = 100;
const LONGEST_NAME: usize = 32;
const TEX_SPACES: [&str; 4] = [r"\,", r"\;", r"\ ", "~"];

#[derive(Default, Serialize)]
pub struct Menu {
    /// It is empty if there is only one map, with no name.
    items: Vec<Item>,
    /// Which of those is shown.
    shown: Option<usize>,
}

#[derive(Serialize)]
struct Item {
    label: String,
    /// The cursor shows it at the start of this.
    place: Range,
    /// Its index among the maps of the text.
    pick: Option<usize>,
}

/// A map that can be picked.
#[derive(Clone, Copy, PartialEq)]
struct Candidate<'a> {
    span: Span,
    name: Option<&'a str>,
    /// A name or a side of an equation has none.
    index: Option<usize>,
}

impl<'a> Candidate<'a> {
    fn of(chosen: &'a Chosen) -> Self {
        let index =
            if let Source::Record { index, .. } = chosen.source { Some(index) } else { None };
        Self { span: chosen.place.span, name: chosen.place.name.as_deref(), index }
    }

    /// With no name, a word goes by its text, and a map in another format by its number.
    fn title(self, input: &Input) -> String {
        match (self.name, self.index, input.form()) {
            (Some(name), ..) => clipped(name, LONGEST_NAME),
            (None, Some(index), Form::Maps(_)) => format!("Map {}", index + 1),
            _ => {
                let text = clipped(&input.text[self.span.range()], LONGEST_NAME);
                TEX_SPACES.iter().fold(text, |text, space| text.replace(space, " "))
            }
        }
    }
}

impl Menu {
    pub fn of(reading: &Reading, input: &Input) -> Self {
        if !needs_names(reading) {
            return Self::default();
        }
        let all = candidates(reading);
        let shown = reading.chosen.as_ref().map(Candidate::of);
        let middle = all.iter().position(|&candidate| Some(candidate) == shown);
        let first = middle.unwrap_or(0).saturating_sub(REACH);
        let offsets = Offsets::new(&input.text);
        let has_lines = input.text.trim().contains('\n');
        let item = |candidate: &Candidate<'_>| {
            let mut label = candidate.title(input);
            if has_lines {
                label += &format!(", line {}", offsets.line(candidate.span.start));
            }
            Item { label, place: offsets.range(candidate.span), pick: candidate.index }
        };
        let items = all[first..].iter().take(2 * REACH + 1).map(item).collect();
        Self { items, shown: middle.map(|middle| middle - first) }
    }
}

/// A text that is one bare map has nothing to tell that from.
fn needs_names(reading: &Reading) -> bool {
    let is_bare = matches!(reading.places[..], [] | [Place { name: None, .. }]);
    let is_side = matches!(reading.chosen, Some(Chosen { source: Source::Equation, .. }));
    !is_bare || is_side || !reading.defined.is_empty()
}

/// All of them, in the order of the text.
fn candidates(reading: &Reading) -> Vec<Candidate<'_>> {
    let mut all = Vec::new();
    for (index, place) in reading.places.iter().enumerate() {
        all.push(Candidate { span: place.span, name: place.name.as_deref(), index: Some(index) });
    }
    all.extend(reading.defined.iter().map(|&span| Candidate { span, name: None, index: None }));
    if let Some(chosen @ Chosen { source: Source::Equation, .. }) = &reading.chosen {
        all.push(Candidate::of(chosen));
    }
    all.sort_by_key(|candidate| (candidate.span.start, candidate.span.end));
    all.dedup();
    all
}

/// What the map that is shown is called, if it needs a name.
pub fn title(reading: &Reading, input: &Input) -> Option<String> {
    let chosen = reading.chosen.as_ref()?;
    needs_names(reading).then(|| Candidate::of(chosen).title(input))
}
