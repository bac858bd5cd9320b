//! Holds the map that is shown to the one that was meant.

use attractor_cycle::diagnostic::{Diagnostic, Span};
use attractor_cycle::document::{Expected, Form};
use attractor_cycle::{Format, Transformation};
use serde::Serialize;

use crate::forms::{self, Choice};
use crate::input::Input;
use crate::menu::title;
use crate::notice::{self, Doubt, advised};
use crate::problems::{self, Problem};
use crate::reading::{Chosen, Reading, Source};
use crate::shown::quoted_word;

const IMAGES: Form = Form::Maps(Format::Images);

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Comparison {
    /// How the map that was meant has been read, or why it has not.
    notice: String,
    /// The ways to settle that.
    forms: Vec<Choice>,
    doubt: Option<Doubt>,
    verdict: String,
    /// Whether both sides have a map, and the two differ.
    differs: bool,
    /// Where they do, in the editor's text.
    problems: Vec<Problem>,
}

impl Comparison {
    pub fn of(reading: &Reading, input: &Input, meant: &Input) -> Self {
        let (form, expected) = match read(meant) {
            Meant::InOneWay(form, expected) => (form, *expected),
            Meant::InTwoWays(notice) => {
                let forms = vec![Choice::of(Form::Word), Choice::of(IMAGES)];
                return Self { notice, forms, ..Self::default() };
            }
        };
        let label = forms::label(form);
        let doubt = meant.chosen_form().and_then(|_| notice::doubt(&expected, meant));
        let map = match only_map(&expected) {
            Ok(map) => map,
            Err(why) => {
                let guess = perhaps(&expected, meant).unwrap_or_default();
                let notice = format!("This cannot be read as {label}: {why}.{guess}");
                return Self { notice, doubt, ..Self::default() };
            }
        };
        let faults = reading.chosen.as_ref().map(|it| differences(it, input, map));
        Self {
            notice: format!("Read as {label}, this is {}.", quoted_word(map, input)),
            forms: Vec::new(),
            doubt,
            verdict: verdict(reading, input, map),
            differs: reading.map().is_some_and(|shown| shown != map),
            problems: problems::of(input, &faults.unwrap_or_default()),
        }
    }
}

enum Meant {
    InOneWay(Form, Box<Reading>),
    /// Which two those are.
    InTwoWays(String),
}

/// A map is often meant as its images, so here those need not be asked for. `[2,3,1]` may be either, and
/// to take the reading that agrees with the word would hide the very mistake that is looked for.
fn read(meant: &Input) -> Meant {
    let in_form = |form| Meant::InOneWay(form, Box::new(Reading::of(&meant.in_form(form))));
    if meant.chosen_form().is_some() || meant.form() != Form::Word {
        return in_form(meant.form());
    }
    let as_word = Reading::of(meant);
    let inside = meant.text.trim_start().trim_start_matches('[');
    let may_be_images = !inside.contains(['(', '[', '|']);
    let Some(word) = as_word.map() else {
        let other = advised(&as_word.faults).next().or(may_be_images.then_some(IMAGES));
        return other.map_or_else(|| Meant::InOneWay(Form::Word, Box::new(as_word)), in_form);
    };
    let as_images = may_be_images.then(|| Reading::of(&meant.in_form(IMAGES)));
    match as_images.as_ref().and_then(Reading::map) {
        Some(images) => Meant::InTwoWays(format!(
            "This can be read in two ways. As a word it is {}, and as a list of images it is {}.",
            quoted_word(word, meant),
            quoted_word(images, meant),
        )),
        None => Meant::InOneWay(Form::Word, Box::new(as_word)),
    }
}

fn only_map(reading: &Reading) -> Result<&Transformation, String> {
    let error = reading.faults.iter().find(|fault| fault.is_error());
    match (error, reading.map()) {
        (None, Some(_)) if reading.maps > 1 => {
            Err("it has several maps, and the word is compared with one".to_owned())
        }
        (None, Some(map)) => Ok(map),
        _ => Err(error.or(reading.faults.first()).map(|it| it.message.clone()).unwrap_or_default()),
    }
}

/// The sentence that gives the map for which the first fix of a faulty text would stand.
fn perhaps(reading: &Reading, meant: &Input) -> Option<String> {
    let fixed = reading.faults.first()?.fixes.first()?.apply(&meant.text)?;
    let reading = Reading::of(&meant.with_text(fixed));
    Some(format!(" Perhaps you mean {}.", quoted_word(only_map(&reading).ok()?, meant)))
}

fn differences(chosen: &Chosen, input: &Input, expected: &Transformation) -> Vec<Diagnostic> {
    match &chosen.source {
        Source::Whole => {
            let mut maps = Expected::new();
            maps.push(None, expected.clone(), Span::default());
            input.checker().compare(&input.text, &maps)
        }
        Source::Record { batch, record, member, .. } => {
            let Some(record) = batch.records().nth(*record) else { return Vec::new() };
            input.checker().compare_record(&record, *member, expected)
        }
        Source::Equation => Vec::new(),
    }
}

fn verdict(reading: &Reading, input: &Input, expected: &Transformation) -> String {
    let Some(chosen) = &reading.chosen else {
        return "There is no map to compare with it.".to_owned();
    };
    let subject = title(reading, input).map_or("The text above".into(), |it| format!("`{it}`"));
    let Some(map) = &chosen.map else { return format!("✗ {subject} is faulty.") };
    let moved = map.moves().chain(expected.moves()).map(|(point, _)| point);
    match moved.filter(|&point| map.apply(point) != expected.apply(point)).min() {
        None => format!("✓ {subject} is the same map."),
        Some(point) => format!(
            "✗ {subject} is another map: it sends {point} to {}, and not to {}.",
            map.apply(point),
            expected.apply(point),
        ),
    }
}
