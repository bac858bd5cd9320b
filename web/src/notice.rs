//! Says how a text was read, and how else it could be.

use std::collections::HashSet;

use attractor_cycle::Format;
use attractor_cycle::diagnostic::{Advice, Diagnostic};
use attractor_cycle::document::{Form, Kind};
use attractor_cycle::syntax::{Token, tokens};
use serde::Serialize;

use crate::forms::{self, Choice};
use crate::input::{Input, MOST_FAULTS};
use crate::reading::Reading;
use crate::shown::quoted_word;

/// A remark that the text may be in another form.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Doubt {
    remark: String,
    choice: Choice,
    /// Whether it may have equations, of which none has been checked.
    hides_equations: bool,
}

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

pub fn of(reading: &Reading, input: &Input) -> String {
    let form = input.form();
    let mut found = Vec::new();
    let has_equations = forms::is_document(form) || reading.counts.equations > 0;
    if reading.maps > usize::from(!matches!(form, Form::Text(_))) {
        found.push(count(reading.maps, if forms::is_document(form) { "word" } else { "map" }));
    }
    if has_equations {
        found.push(format!("{} checked", count(reading.counts.equations, "equation")));
    }
    let mut notice = format!("Read as {}", forms::label(form));
    if !found.is_empty() {
        notice += &format!(", with {}", found.join(" and "));
    }
    notice += ".";
    if let Some(order) = reading.order {
        let is_overruled = input.products().is_some_and(|chosen| chosen != order);
        let why = if is_overruled { ", as a comment in it says" } else { "" };
        notice += &format!(" Its products go from {}{why}.", order.name().replace('-', " "));
    }
    if form == Form::Text(Kind::Words) && reading.counts.equations > 0 {
        notice += " The products of a list go from left to right.";
    }
    if reading.faults.len() >= MOST_FAULTS {
        notice += " Checking stopped at these faults.";
    }
    notice
}

pub fn doubt(reading: &Reading, input: &Input) -> Option<Doubt> {
    if input.form() == input.likeliest_form() {
        return other_meaning(reading, input);
    }
    let form = better_form(reading, input)?;
    let remark = "It looks like something else.".to_owned();
    Some(Doubt { remark, choice: input.choice_of(form), hides_equations: forms::is_document(form) })
}

/// A sound text may be sound in another form too: `[2,3,1]` as images, or two lines as one word.
fn other_meaning(reading: &Reading, input: &Input) -> Option<Doubt> {
    let is_plain = matches!(input.form(), Form::Word | Form::Text(Kind::Words));
    if !is_plain || !reading.is_sound() {
        return None;
    }
    let as_images = (!input.text.contains(['(', '|'])).then_some(Form::Maps(Format::Images));
    let is_bare_list = reading.maps > 1 && !input.text.contains(['=', '#']);
    let as_word = (is_bare_list && !repeats_number(&input.text)).then_some(Form::Word);
    as_images.into_iter().chain(as_word).find_map(|form| {
        let other = Reading::of(&input.in_form(form));
        if !other.is_sound() {
            return None;
        }
        let start = match (form, other.maps) {
            (Form::Word, _) => "As one word, this",
            (_, 1) => "As a list of images, this",
            _ => "As a list of images, the map shown",
        };
        let remark = format!("{start} would be {}.", quoted_word(other.map()?, input));
        Some(Doubt { remark, choice: Choice::of(form), hides_equations: false })
    })
}

/// Nearly every list does, and to explain why it is no word would take longer than to check it.
fn repeats_number(text: &str) -> bool {
    let mut seen = HashSet::new();
    tokens(text).any(|(token, span)| token == Token::Point && !seen.insert(&text[span.range()]))
}

/// The form to offer where the user has overruled the library.
fn better_form(reading: &Reading, input: &Input) -> Option<Form> {
    let likeliest = input.likeliest_form();
    // In any other form, the equations of a document would pass unchecked.
    if forms::is_document(likeliest) && !forms::is_document(input.form()) {
        return Some(likeliest);
    }
    if reading.faults.is_empty() {
        return None;
    }
    if !matches!(likeliest, Form::Word | Form::Text(Kind::Words)) {
        return Some(likeliest);
    }
    let as_words = Reading::of(&input.in_form(likeliest));
    let has_branches = input.text.contains('|') && input.form() != Form::Maps(Format::Factors);
    let advised = advised(&as_words.faults).find(|&form| form != input.form());
    let has_found_nothing = reading.places.is_empty() && reading.counts.equations == 0;
    let is_better = as_words.is_sound() || has_branches || has_found_nothing;
    advised.or(is_better.then_some(likeliest))
}

/// The forms that the notes of some `faults` recommend.
pub fn advised(faults: &[Diagnostic]) -> impl Iterator<Item = Form> {
    faults.iter().flat_map(Diagnostic::advice).filter_map(|advice| match advice {
        Advice::Format(Format::Acn) => Some(Form::Text(Kind::Words)),
        Advice::Format(format) => Some(Form::Maps(*format)),
        Advice::Kind => Some(Form::Text(Kind::Latex)),
        _ => None,
    })
}
