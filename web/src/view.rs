//! All that the page shows of a map.

use attractor_cycle::{DrawOptions, Labels, Transformation};
use serde::Serialize;

use crate::input::Input;
use crate::offsets::Offsets;
use crate::reading::Reading;
use crate::shown::{Shown, clipped};
use crate::trace::{MOST_TRACED, Trace};

/// The most characters of a word that are shown, and the most items of a list.
const LONGEST_WORD: usize = 2000;
const MOST_ITEMS: usize = 20;
/// Each column of the table is a field that can be edited.
const LARGEST_TABLE: u32 = 500;

#[derive(Serialize)]
pub struct View {
    word: String,
    properties: Vec<(&'static str, String)>,
    images: Shown<Vec<u32>>,
    svg: Shown<String>,
    trace: Shown<Trace>,
}

impl View {
    pub fn of(reading: &Reading, input: &Input) -> Option<Self> {
        let chosen = reading.chosen.as_ref()?;
        let map = chosen.map.as_ref()?;
        let word = map.to_word(input.style());
        let degree = map.degree();
        let images = match degree {
            ..=LARGEST_TABLE => Shown::Value(map.images().collect()),
            _ => Shown::Refusal(format!(
                "degree {degree} is too large for a table: the limit is {LARGEST_TABLE}"
            )),
        };
        let svg = match DrawOptions::new().labels(chosen.states.clone()).draw(map) {
            Ok(drawing) => Shown::Value(drawing.svg().to_string()),
            Err(refusal) => Shown::Refusal(refusal.to_string()),
        };
        // Pairs are traced to a word, so a map from another format is traced by its canonical one.
        let offsets = Offsets::new(&input.text);
        let trace = if chosen.is_typed {
            let span = chosen.place.span;
            Trace::of(&input.text[span.range()], Some((&offsets, span.start)), degree)
        } else {
            Trace::of(&word, None, degree)
        };
        let trace = match trace {
            Some(trace) => Shown::Value(trace),
            None => Shown::Refusal(format!(
                "this word is too large to derive: the limit is {MOST_TRACED} points"
            )),
        };
        let mut properties = properties(map, reading.largest_degree);
        if let Labels::Names(names) = &chosen.states {
            let states = (1..).zip(names.iter()).map(|(point, name)| format!("{point} = {name}"));
            properties.insert(0, ("States", clipped(&listed(states, ", "), LONGEST_WORD)));
        }
        Some(Self { word: clipped(&word, LONGEST_WORD), properties, images, svg, trace })
    }
}

fn listed(items: impl Iterator<Item = impl ToString>, separator: &str) -> String {
    let mut shown: Vec<String> = items.take(MOST_ITEMS + 1).map(|item| item.to_string()).collect();
    if let Some(last) = shown.get_mut(MOST_ITEMS) {
        *last = "…".to_owned();
    }
    shown.join(separator)
}

fn set(points: impl IntoIterator<Item = u32>) -> String {
    format!("{{{}}}", listed(points.into_iter(), ", "))
}

/// The rank, and beside a larger map the rank on the points of that too.
fn rank(map: &Transformation, largest_degree: u32) -> String {
    let rank = map.rank();
    match largest_degree.saturating_sub(map.degree()) {
        0 => rank.to_string(),
        more => format!(
            "{rank}, or {} on the {largest_degree} points of the largest map here",
            rank + more
        ),
    }
}

fn properties(map: &Transformation, largest_degree: u32) -> Vec<(&'static str, String)> {
    let (index, period) = map.index_and_period();
    let yes_or_no = |holds: bool| if holds { "yes" } else { "no" }.to_owned();
    let cycles = map.components().map(|it| format!("({})", listed(it.cycle.iter(), ",")));
    vec![
        ("Degree", map.degree().to_string()),
        ("Rank", rank(map, largest_degree)),
        ("Image", set(map.image_set())),
        ("Kernel", listed(map.kernel().map(set), " ")),
        ("Fixed points", set(map.fixed_points())),
        ("Components", map.component_count().to_string()),
        ("Attractors", listed(cycles, " ")),
        ("Index", index.to_string()),
        ("Period", clipped(&period.to_string(), LONGEST_WORD)),
        ("Permutation", yes_or_no(map.is_permutation())),
        ("Idempotent", yes_or_no(map.is_idempotent())),
        ("Constant", yes_or_no(map.is_constant())),
    ]
}
