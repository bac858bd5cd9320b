//! What a point does, and what a whole word is.

use attractor_cycle::diagnostic::Span;
use attractor_cycle::document::Record;
use attractor_cycle::syntax::{Token, tokens};
use attractor_cycle::{Style, Transformation};

use super::document::Document;
use super::protocol::{Hover, MarkupContent, Position};
use super::settings::Settings;
use crate::plumbing::summary::{WORD, set, shortened, table};

pub fn hover(document: &Document, settings: &Settings, position: Position) -> Option<Hover> {
    let at = document.text.offset(position);
    let (span, text) = document.batches(settings).find_map(|batch| {
        batch
            .records()
            .find(|record| record.span().range().contains(&at))
            .map(|record| describe(&record, at, settings))
    })??;
    let contents = match settings.client.markdown {
        true => MarkupContent::Markdown(format!("```text\n{text}\n```")),
        false => MarkupContent::PlainText(text),
    };
    Some(Hover { contents, range: document.text.range(span) })
}

/// The thing at offset `at`, and what to say of it.
fn describe(record: &Record<'_>, at: usize, settings: &Settings) -> Option<(Span, String)> {
    let is_here = |span: &Span| span.range().contains(&at);
    let name = record.name_span().filter(is_here);
    let token = tokens(record.word()).find(|(_, span)| record.span_in_file(*span).end > at);
    let token = token.filter(|(_, span)| is_here(&record.span_in_file(*span)));
    let span = name.or(token.map(|(_, span)| record.span_in_file(span)))?;
    let map = record.parse(&mut settings.parser.clone().strict(false)).ok()?.pop()?;
    Some(match token {
        Some((Token::Point, digits)) => {
            (span, point(&map, record.word()[digits.range()].parse().ok()?))
        }
        _ => (span, word(&map, settings.style)),
    })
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
    let [top, bottom] = table(map);
    let (index, period) = map.index_and_period();
    let word = shortened(&map.to_word(style), WORD);
    let period = shortened(&period.to_string(), WORD);
    format!("{word}\n\n{top}\n{bottom}\n\nrank {}, index {index}, period {period}", map.rank())
}
