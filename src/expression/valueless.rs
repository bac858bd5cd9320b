//! Why a well-formed expression has no value.

use std::collections::HashMap;

use crate::Transformation;
use crate::diagnostic::{Advice, Code, Diagnostic, Note, Span, quote};

/// So many names fit a note of about one line.
const MOST_NAMES_SHOWN: usize = 8;
/// A few of more names than this are no help, and to sort them for each error would be slow.
const MOST_NAMES_SORTED: usize = 100;

pub(crate) fn unknown_name(name: &str, span: Span) -> Diagnostic {
    let message = format!("the name {} is not defined", quote(name));
    Diagnostic::new(Code::UnknownName, message, span, "unknown")
}

/// The note that lists the `known` names, or says where names come from.
pub(crate) fn known_names<'a>(known: impl ExactSizeIterator<Item = &'a String>) -> Option<Note> {
    match known.len() {
        0 => {
            return Some(
                Advice::Definitions.between("names come from lines such as `a = (1,2)` in ", ""),
            );
        }
        1..=MOST_NAMES_SORTED => {}
        _ => return None,
    }
    let mut known: Vec<&String> = known.collect();
    known.sort_unstable();
    let shown: Vec<String> = known.iter().take(MOST_NAMES_SHOWN).map(|name| quote(name)).collect();
    let more = if known.len() > shown.len() { ", …" } else { "" };
    Some(format!("names defined: {}{more}", shown.join(", ")).into())
}

pub(super) fn not_a_permutation(message: &str, map: &Transformation, span: Span) -> Diagnostic {
    debug_assert!(!map.is_permutation());
    Diagnostic::new(Code::NotAPermutation, message, span, collision(map).unwrap_or_default())
}

/// Names two points that share an image.
fn collision(map: &Transformation) -> Option<String> {
    let mut sources = HashMap::new();
    for (x, y) in map.moves() {
        let other = if map.apply(y) == y { Some(y) } else { sources.insert(y, x) };
        if let Some(other) = other {
            return Some(format!("this sends both {} and {} to {y}", x.min(other), x.max(other)));
        }
    }
    None
}
