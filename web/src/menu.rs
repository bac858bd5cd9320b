//! The name of the map that is shown, and the others that can be picked.

use serde::Serialize;

use crate::input::Input;
use crate::offsets::{Offsets, Range};
use crate::reading::{Chosen, Place, Reading, Source};
use crate::shown::clipped;

/// So many maps are listed on each side of the one that is shown.
const REACH: usize = 100;
const LONGEST_NAME: usize = 32;

#[derive(Serialize)]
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

impl Menu {
    pub fn of(reading: &Reading, input: &Input) -> Self {
        let chosen = reading.chosen.as_ref();
        let Some(chosen) = chosen.filter(|it| title(it, reading).is_some()) else {
            return Self { items: Vec::new(), shown: None };
        };
        let offsets = Offsets::new(&input.text);
        let has_lines = input.text.trim().contains('\n');
        let item = |place: &Place, pick| {
            let name = name_of(place, pick);
            let label = if has_lines { format!("{name}, line {}", place.line) } else { name };
            Item { label, place: offsets.range(place.span), pick }
        };
        let middle = index_of(chosen).unwrap_or_else(|| {
            reading.places.partition_point(|it| it.span.start <= chosen.place.span.start)
        });
        let first = middle.saturating_sub(REACH);
        let near = reading.places.iter().enumerate().take(middle + REACH + 1).skip(first);
        let mut items = Vec::from_iter(near.map(|(index, place)| item(place, Some(index))));
        if index_of(chosen).is_none() {
            items.insert(middle - first, item(&chosen.place, None));
        }
        Self { items, shown: Some(middle - first) }
    }
}

fn index_of(chosen: &Chosen) -> Option<usize> {
    if let Source::Record { index, .. } = chosen.source { Some(index) } else { None }
}

fn name_of(place: &Place, index: Option<usize>) -> String {
    match &place.name {
        Some(name) => clipped(name, LONGEST_NAME),
        None => format!("Map {}", index.unwrap_or(0) + 1),
    }
}

/// What the `chosen` map is called. It needs no name if it is the only one.
pub fn title(chosen: &Chosen, reading: &Reading) -> Option<String> {
    let needs_name = chosen.place.name.is_some() || reading.places.len() > 1;
    needs_name.then(|| name_of(&chosen.place, index_of(chosen)))
}
