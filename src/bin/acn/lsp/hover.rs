//! What a point does, and what a word, a name or a side of an equation is.

use std::ops::ControlFlow;

use attractor_cycle::diagnostic::Span;
use attractor_cycle::document::Record;
use attractor_cycle::syntax::{Token, tokens};
use attractor_cycle::{Labels, Parser, Style, Transformation};
use serde_json::{Value, json};

use super::document::Document;
use super::protocol::Position;
use super::settings::Settings;
use crate::plumbing::summary::{WORD, set, shortened, table};

/// The search for the largest map ends after so many faults.
const MOST_FAULTS: usize = 200;

pub fn hover(document: &Document, settings: &Settings, position: Position) -> Option<Value> {
    let at = document.text.offset(position);
    let in_record = document.reader(settings)?.sharing_points().flatten().find_map(|batch| {
        subject(&batch.records().find(|record| record.span().range().contains(&at))?, at)
    });
    let in_equation = || {
        let (span, map) =
            document.checker_of_equations(settings)?.value_at(document.text.as_str(), at)?;
        span.range().contains(&at).then_some(Subject { span, map, point: None })
    };
    let Subject { span, map, point: x } = in_record.or_else(in_equation)?;
    let text = match x {
        Some(x) => point(&map, x),
        None => {
            word(&map, settings.style) + &among_neighbours(map, largest_degree(document, settings))
        }
    };
    let contents = match settings.client.markdown {
        true => json!({"kind": "markdown", "value": format!("```text\n{text}\n```")}),
        false => json!({"kind": "plaintext", "value": text}),
    };
    Some(json!({"contents": contents, "range": document.text.range(span)}))
}

/// What the pointer rests on: a map, or one of its points.
struct Subject {
    span: Span,
    map: Transformation,
    point: Option<u32>,
}

/// The name or the symbol of a record's word at offset `at`.
fn subject(record: &Record<'_>, at: usize) -> Option<Subject> {
    let is_here = |span: &Span| span.range().contains(&at);
    let name = record.name_span().filter(is_here);
    let token = tokens(record.word()).find(|(_, span)| record.span_in_file(*span).end > at);
    let token =
        token.filter(|(_, span)| !record.is_computed() && is_here(&record.span_in_file(*span)));
    let span = name.or(token.map(|(_, span)| record.span_in_file(span)))?;
    let map = record.entries(&mut Parser::new()).pop()?.maps.ok()?.pop()?;
    let digits = token.filter(|&(token, _)| token == Token::Point);
    let point = digits.and_then(|(_, digits)| record.word()[digits.range()].parse().ok());
    Some(Subject { span, map, point })
}

fn largest_degree(document: &Document, settings: &Settings) -> u32 {
    let mut largest = 0;
    if let Some(checker) = document.checker(settings) {
        checker.most_diagnostics(MOST_FAULTS).read(document.text.as_str(), |_, maps| {
            largest = maps.iter().map(Transformation::degree).fold(largest, u32::max);
            ControlFlow::Continue(())
        });
    }
    largest
}

/// The rank that `map` has on the points of the largest map beside it, if those are more.
fn among_neighbours(mut map: Transformation, degree: u32) -> String {
    if map.degree() >= degree {
        return String::new();
    }
    map.extend_to(degree);
    format!("\nrank {} on {degree} points, the common degree of this file's maps", map.rank())
}

fn point(map: &Transformation, x: u32) -> String {
    let mut sources: Vec<u32> =
        map.moves().filter(|&(_, to)| to == x).map(|(from, _)| from).collect();
    if map.apply(x) == x {
        sources.push(x);
    }
    sources.sort_unstable();
    let preimages = if sources.is_empty() {
        "none".to_owned()
    } else {
        set(sources.iter().copied(), sources.len())
    };
    let mut orbit = std::iter::successors(Some(map.apply(x)), |&y| Some(map.apply(y)))
        .take(map.moves().count() + 1);
    let place = match orbit.position(|y| y == x) {
        Some(0) => "fixed, so on a cycle of length 1".to_owned(),
        Some(steps) => format!("on a cycle of length {}", steps + 1),
        None => "not on a cycle".to_owned(),
    };
    format!("{x} ↦ {}\npreimages: {preimages}\n{place}", map.apply(x))
}

fn word(map: &Transformation, style: Style) -> String {
    let [top, bottom] = table(map, &Labels::FromOne);
    let (index, period) = map.index_and_period();
    let word = shortened(&map.to_word(style), WORD);
    let period = shortened(&period.to_string(), WORD);
    format!("{word}\n\n{top}\n{bottom}\n\nrank {}, index {index}, period {period}", map.rank())
}
