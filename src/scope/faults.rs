//! Why a well-formed expression has no value.

use std::collections::HashMap;

use crate::Transformation;
use crate::diagnostic::{Code, Diagnostic, Span, quote};

/// So many names fit a note of about one line.
const MOST_NAMES_SHOWN: usize = 8;

pub(super) fn unknown_name<'a>(
    name: &str,
    span: Span,
    known: impl Iterator<Item = &'a String>,
) -> Diagnostic {
    let message = format!("the name {} is not defined", quote(name));
    Diagnostic::new(Code::UnknownName, message, span, "unknown").note(known_names(known.collect()))
}

fn known_names(mut known: Vec<&String>) -> String {
    if known.is_empty() {
        return "names come from lines such as `a = (1,2)` in the file given to `--file`"
            .to_owned();
    }
    known.sort_unstable();
    let shown: Vec<String> = known.iter().take(MOST_NAMES_SHOWN).map(|name| quote(name)).collect();
    let more = if known.len() > shown.len() { ", …" } else { "" };
    format!("names defined: {}{more}", shown.join(", "))
}

pub(super) fn no_inverse(map: &Transformation, base: Span, exponent: Span) -> Diagnostic {
    not_a_permutation("only a permutation has an inverse", map, base)
        .label(exponent, "this needs its inverse")
}

pub(super) fn no_conjugator(map: &Transformation, span: Span) -> Diagnostic {
    not_a_permutation("a map can be conjugated only by a permutation", map, span)
}

fn not_a_permutation(message: &str, map: &Transformation, span: Span) -> Diagnostic {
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
