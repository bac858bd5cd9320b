//! Tells which system a text comes from, by its names and prompts.

use super::driver::Input;
use super::faults::{find, find_any};
use super::lexing::prompt::{GAP_PROMPT, PYTHON_PROMPT, prompt_length};
use super::lexing::symbol::{Located, Symbol};
use super::reading::advice;
use crate::Format;
use crate::diagnostic::{Note, Span};

/// A text's system shows in this many characters, or not at all.
const HEAD: usize = 200;

/// The formats that show by their names or their prompts.
const SYSTEMS: [(Format, &str); 3] = [
    (Format::Gap, "GAP's notation"),
    (Format::Latex, "a LaTeX matrix"),
    (Format::Libsemigroups, "libsemigroups' notation"),
];

const MATHEMATICA: &str = "Mathematica's notation";

/// The marks of other systems, none of which a word has.
const MARKS: &[(&[&str], &str)] = &[
    (&["Cycles[", "PermutationList[", "PermutationCycles["], MATHEMATICA),
    (&["Permutation("], "a permutation of SymPy's or Sage's"),
    (&["sage:", "map:"], "Sage's notation"),
    (&["array("], "a NumPy array"),
    (&["PartialPerm", "PPerm"], "a partial permutation of GAP's or libsemigroups'"),
    (&["Sym(", "PermutationGroup<"], "Magma's notation"),
];

/// The system that `text` comes from, and where that shows.
pub(crate) fn system(text: &str) -> Option<(Span, &'static str)> {
    let is_latex = text.contains(['\\', '$']);
    let foreign = if is_latex { None } else { foreign_mark(text) };
    foreign.or_else(|| SYSTEMS.iter().find_map(|&(it, what)| Some((signature(it, text)?, what))))
}

/// The same, for the systems that have no format here.
fn foreign_mark(text: &str) -> Option<(Span, &'static str)> {
    for &(marks, what) in MARKS {
        if let Some(span) = find_any(text, marks) {
            return Some((span, what));
        }
    }
    let braces = find(text, "{{")?;
    let is_list_of_cycles = text.contains("}}") && !text.contains(['|', '[']);
    is_list_of_cycles.then_some((braces, MATHEMATICA))
}

/// The advice for a format that reads `text`. Its own system's is tried first.
pub(crate) fn best_advice(text: &str) -> Option<Note> {
    let systems = SYSTEMS.iter().map(|&(format, _)| format);
    let own = systems.filter(|&format| signature(format, text).is_some());
    own.chain(Format::ALL.iter().copied()).find_map(|format| advice(format, text))
}

/// Whether `text` shows the system of `format`. SymPy's `Permutation` has only its name in common with one.
#[cfg(feature = "documents")]
pub(crate) fn has_signature(format: Format, text: &str) -> bool {
    signature(format, text).is_some() && (format == Format::Latex || foreign_mark(text).is_none())
}

/// Where the start of `text` has a name of the system of `format`, or else its prompt.
fn signature(format: Format, text: &str) -> Option<Span> {
    let end = text.char_indices().nth(HEAD).map_or(text.len(), |(at, _)| at);
    let text = &text[..end];
    if let Some(name) = Input::trial(format, text).symbols().find(|&it| is_telling(it, text)) {
        return Some(name.span);
    }
    let own_prompt = if format == Format::Gap { GAP_PROMPT } else { PYTHON_PROMPT };
    let prompt = text[..prompt_length(text.as_bytes(), format)].trim_start();
    if prompt == own_prompt { find(text, prompt) } else { None }
}

/// Whether a symbol of `text` is used as its system uses it, and is no mere word of a sentence.
fn is_telling(Located { symbol, span }: Located, text: &str) -> bool {
    let is_function = symbol.is_constructor()
        || matches!(symbol, Symbol::AsTransformation | Symbol::Collection | Symbol::Monoid);
    let is_called =
        text[span.end..].trim_start().starts_with(['(', '{']) || text[span.range()].contains('<');
    matches!(symbol, Symbol::Identity | Symbol::Begin) || is_function && is_called
}
