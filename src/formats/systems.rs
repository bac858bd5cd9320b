//! Tells which system a text comes from, by its names and prompts.

use super::faults::find_any;
use super::lexing::prompt::prompt_length;
use super::lexing::symbol::{Spanned, Symbol, span};
use super::{Format, Input, advice};
use crate::diagnostic::Span;

/// The formats that show by their names or prompts.
const SYSTEMS: [(Format, &str); 3] = [
    (Format::Gap, "GAP's notation"),
    (Format::Latex, "a LaTeX matrix"),
    (Format::Libsemigroups, "libsemigroups' notation"),
];

/// The marks of other systems, none of which a word has.
const MARKS: &[(&[&str], &str)] = &[
    (&["Cycles[", "PermutationList[", "PermutationCycles["], "Mathematica's notation"),
    (&["Permutation("], "a permutation of SymPy's or Sage's"),
    (&["sage:", "map:"], "Sage's notation"),
    (&["array("], "a NumPy array"),
    (&["PartialPerm", "PPerm"], "a partial permutation of GAP's or libsemigroups'"),
    (&["Sym(", "PermutationGroup<"], "Magma's notation"),
];

/// The system that `text` comes from, and where that shows.
pub(crate) fn system(text: &str) -> Option<(Span, &'static str)> {
    let is_latex = text.contains(['\\', '$']);
    let marked = MARKS.iter().find_map(|(marks, what)| Some((find_any(text, marks)?, *what)));
    let cycles =
        find_any(text, &["{{"]).filter(|_| text.contains("}}") && !text.contains(['|', '[']));
    let marked = marked.or(cycles.map(|span| (span, MARKS[0].1)));
    let signed = |&(format, what): &(Format, _)| Some((signature(format, text)?, what));
    marked.filter(|_| !is_latex).or_else(|| SYSTEMS.iter().find_map(signed))
}

/// The advice for a format that reads `text`. Its own system's is tried first.
pub(crate) fn best_advice(text: &str) -> Option<String> {
    let own = SYSTEMS.iter().map(|own| &own.0).filter(|&&own| signature(own, text).is_some());
    own.chain(Format::ALL).find_map(|&format| advice(format, text))
}

/// Where `text` first has a prompt or a name that belongs to `format`. Only its start is searched.
fn signature(format: Format, text: &str) -> Option<Span> {
    let text = &text[..text.char_indices().nth(200).map_or(text.len(), |(at, _)| at)];
    let input = Input { format, text, start: 0, degree: None, is_trial: true };
    let prompt = text[..prompt_length(text.as_bytes(), format)].trim_start();
    let is_own = if format == Format::Gap { prompt == "gap>" } else { prompt == ">>>" };
    let is_telling = |found: &Spanned| {
        use Symbol::*;
        let is_called = text[found.2 as usize..].trim_start().starts_with(['(', '{'])
            || text[span(*found).range()].contains('<');
        matches!(found.1, Identity | Begin)
            || is_called
                && matches!(
                    found.1,
                    Transformation
                        | OneList
                        | TwoLists
                        | Permutation
                        | AsTransformation
                        | Collection
                        | Monoid
                )
    };
    let prompt = text.find(prompt).filter(|_| is_own).map(|at| Span::new(at, at + prompt.len()));
    input.symbols().find(is_telling).map(span).or(prompt)
}
