//! All that the page shows of a map.

use attractor_cycle::{Drawing, Format, Transformation};
use serde::Serialize;

use crate::input::Input;
use crate::trace::{MOST_TRACED, Trace};

/// The most characters of a word that are shown, and the most items of a list.
const LONGEST_WORD: usize = 2000;
const MOST_ITEMS: usize = 20;
/// Each column of the table is a field that can be edited.
const LARGEST_TABLE: u32 = 500;

/// Something to show, or why it cannot be.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Shown<T> {
    Value(T),
    Refusal(String),
}

#[derive(Serialize)]
pub struct View {
    word: String,
    properties: Vec<(&'static str, String)>,
    images: Shown<Vec<u32>>,
    svg: Shown<String>,
    trace: Shown<Trace>,
}

impl View {
    pub fn of(map: &Transformation, input: &Input) -> Self {
        let word = map.to_word(input.style());
        let degree = map.degree();
        let images = match degree {
            ..=LARGEST_TABLE => Shown::Value(map.images().collect()),
            _ => Shown::Refusal(format!(
                "degree {degree} is too large for a table: the limit is {LARGEST_TABLE}"
            )),
        };
        let svg = match Drawing::new(map) {
            Ok(drawing) => Shown::Value(drawing.svg().to_string()),
            Err(refusal) => Shown::Refusal(refusal.to_string()),
        };
        // Pairs are traced to a word, so a map from another format is traced by its canonical one.
        let is_typed = input.format() == Format::Acn;
        let trace = match Trace::of(if is_typed { &input.text } else { &word }, is_typed, degree) {
            Some(trace) => Shown::Value(trace),
            None => Shown::Refusal(format!(
                "this word is too large to derive: the limit is {MOST_TRACED} points"
            )),
        };
        Self { word: clipped(&word, LONGEST_WORD), properties: properties(map), images, svg, trace }
    }
}

pub fn clipped(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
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

fn properties(map: &Transformation) -> Vec<(&'static str, String)> {
    let (index, period) = map.index_and_period();
    let yes_or_no = |holds: bool| if holds { "yes" } else { "no" }.to_owned();
    let cycles = map.components().map(|it| format!("({})", listed(it.cycle.iter(), ",")));
    vec![
        ("Degree", map.degree().to_string()),
        ("Rank", map.rank().to_string()),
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
