//! The parts of a LaTeX document: marked words, text to pass over, and text to search.

use super::typesetting::{Item, command_name, items};
use super::{Found, Kind, Marking, runs};
use crate::diagnostic::Span;

/// The environments that hold code, or nothing.
const VERBATIM: [&str; 7] =
    ["verbatim", "verbatim*", "Verbatim", "lstlisting", "minted", "comment", "alltt"];
const DEFINITIONS: [&str; 5] =
    ["def", "newcommand", "renewcommand", "providecommand", "DeclareRobustCommand"];

pub(super) fn find(text: &str, macros: &[String]) -> Vec<Found> {
    let (mut found, mut searched, mut at, mut previous) = (Vec::new(), 0, 0, "");
    while let Some(next) = memchr::memchr2(b'\\', b'%', &text.as_bytes()[at..]) {
        let start = at + next;
        let to = |rest: &str| text.len() - rest.len();
        if text[start..].starts_with('%') {
            at = to(text[start..].trim_start_matches(|c| c != '\n' && c != '\r'));
            continue;
        }
        let (name, rest) = command_name(&text[start..]);
        let is_defined = DEFINITIONS.contains(&std::mem::replace(&mut previous, name)) && next <= 2;
        let argument = rest.trim_start_matches([' ', '\t']).strip_prefix('{');
        at = to(rest);
        let mut word = None;
        match (name, argument) {
            ("begin", Some(argument)) => {
                let is_named = |name: &&str| {
                    argument.strip_prefix(*name).is_some_and(|rest| rest.starts_with('}'))
                };
                let Some(name) = VERBATIM.into_iter().find(is_named) else { continue };
                at = argument
                    .find(&format!("\\end{{{name}}}"))
                    .map_or(text.len(), |end| to(&argument[end..]));
            }
            ("verb" | "lstinline" | "url" | "href" | "nolinkurl", _) => at = to(after_code(rest)),
            ("mintinline", _) => at = to(after_code(after_code(rest))),
            (_, Some(argument))
                if !is_defined && (name == "acn" || macros.iter().any(|each| each == name)) =>
            {
                let (length, span) = word_in(argument);
                word = Some(span.shifted(to(argument)))
                    .filter(|span| !is_parameter(&text[span.range()]));
                at = to(argument) + length;
            }
            _ => continue,
        }
        runs::find(text, std::mem::replace(&mut searched, at)..start, Kind::Latex, &mut found);
        found.extend(word.map(|span| Found { span, marking: Marking::Macro }));
    }
    runs::find(text, searched..text.len(), Kind::Latex, &mut found);
    found
}

/// What follows the inline code that starts `text`, which is in braces or between two equal marks.
fn after_code(text: &str) -> &str {
    let mut code = text.trim_start_matches('*').chars();
    let (fence, mut depth) = (code.next(), 1);
    code.find(|&c| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        c == '\n' || if fence == Some('{') { depth == 0 } else { Some(c) == fence }
    });
    code.as_str()
}

/// In the definition of another macro, `#1` stands for a word that is not there.
fn is_parameter(argument: &str) -> bool {
    items(argument, Kind::Latex).any(|(from, _, item)| {
        item == Item::Other && matches!(argument.as_bytes()[from..], [b'#', b'1'..=b'9', ..])
    })
}

/// The length of the argument that starts `text`, and where its word lies in that. If its brace is
/// never closed, it ends with the paragraph.
fn word_in(text: &str) -> (usize, Span) {
    let (mut depth, mut word) = (0, None::<Span>);
    for (from, to, item) in items(text, Kind::Latex) {
        match (item, text.as_bytes()[from]) {
            (Item::Other, b'}') if depth == 0 => return (from, word.unwrap_or(Span::at(from))),
            (Item::Other, b'\n' | b'\r') => return (from, word.unwrap_or(Span::at(from))),
            (Item::Other, b'{') => depth += 1,
            (Item::Other, b'}') => depth -= 1,
            _ => {}
        }
        if matches!(item, Item::Symbol(_) | Item::Digits | Item::Other) {
            word = Some(Span::new(word.map_or(from, |word| word.start), to));
        }
    }
    (text.len(), word.unwrap_or_default())
}
