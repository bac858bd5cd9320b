//! Every point with its image.

use std::io;

use super::listed_points;
use crate::basics::output::Output;
use crate::diagnostic::{Advice, Code, Diagnostic, Note, Span, quote};
use crate::formats::assemble::Repeats;
use crate::formats::driver::{Input, Statement};
use crate::formats::grammars::pairs::MapsParser;
use crate::{Error, Format, Transformation};

/// What programs write for a point with no image, and Sage before a map. These name no state.
const UNDEFINED: [&str; 6] = ["None", "null", "fail", "undefined", "NA", "map"];

pub(super) fn read(input: Input<'_>) -> Result<Statement, Error> {
    let text = &input.text[input.start..];
    let parsed = input.parse(|symbols| MapsParser::new().parse(symbols));
    let sets = parsed
        .map_err(|error| named_state(text).map_or(error, |it| it.shifted(input.start).into()))?;
    let map = |pairs: &Vec<_>| input.total_pairs(pairs.iter().copied(), Repeats::IfTheyAgree);
    let maps = Error::gather(sets.iter().map(map));
    let is_one_pair = matches!(&sets[..], [only] if only.len() == 1);
    let lead_on = |fault: Diagnostic| match fault.code {
        Code::PointZero => fault.note(to_table("if your states count from 0")),
        Code::PartialMap if is_one_pair => fault.note(to_table(
            "each line is a map of its own, unless it ends in a comma; for a line to each state",
        )),
        _ => fault,
    };
    Ok(Statement { name: None, maps: maps.map_err(|error| error.map(lead_on)) })
}

/// The note that leads to transition tables, under a `premise`.
pub(crate) fn to_table(premise: &str) -> Note {
    let how = ", with a header such as `state,f` and then a row such as `q0,q1` for each state";
    Advice::Format(Format::Table).between("use ", how).given(premise)
}

/// The error for the first name that stands beside an arrow, a colon, or the comma of a lone pair.
pub(crate) fn named_state(text: &str) -> Option<Diagnostic> {
    let is_padding = |c: char| c.is_whitespace() || "'\"".contains(c);
    let is_in_name = |c: char| c.is_alphanumeric() || c == '_';
    let signs = ["->", "=>", "→", "↦", ":", r"\mapsto", ","];
    let sign = signs.into_iter().find(|sign| text.contains(sign))?;
    let name = text.match_indices(sign).find_map(|(at, _)| {
        let before = text[..at].trim_end_matches(is_padding);
        let left = Span::new(before.trim_end_matches(is_in_name).len(), before.len());
        let after = text[at + sign.len()..].trim_start_matches(is_padding);
        let right = Span::new(
            text.len() - after.len(),
            text.len() - after.trim_start_matches(is_in_name).len(),
        );
        let is_name = |span: &Span| {
            text[span.range()].starts_with(char::is_alphabetic)
                && !UNDEFINED.contains(&&text[span.range()])
        };
        [left, right].into_iter().find(is_name).filter(|_| !left.is_empty() && !right.is_empty())
    })?;
    let message = format!("{} is a name, but a pair has numbers", quote(&text[name.range()]));
    let error = Diagnostic::new(Code::NamedPoint, message, name, "not a number");
    Some(error.note(to_table("for states with names")))
}

pub(super) fn write(map: &Transformation, out: &mut Output<'_>) -> io::Result<()> {
    listed_points(map)
        .try_for_each(|x| out.list(if x == 1 { "" } else { "," }, [x, map.apply(x)], "->", ""))
}
