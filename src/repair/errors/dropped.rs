//! Makes each fix say which numbers it drops.

use std::collections::HashSet;

use crate::diagnostic::{Code, Diagnostic, Fix, FixKind, Span, quote};

/// So many numbers are named, and the rest are counted.
const NAMED: usize = 6;
/// A number of more digits is quoted in part.
const LONGEST_PLAIN: usize = 20;

pub(crate) fn name_dropped_numbers(text: &str, error: &mut Diagnostic) {
    // The digits of a length, a colour or a leading zero are no points.
    if matches!(error.code, Code::LatexMarkup | Code::InvisibleCharacter | Code::LeadingZero) {
        return;
    }
    for fix in &mut error.fixes {
        let mut dropped = match fix.kind {
            FixKind::Renumber | FixKind::Product(_) | FixKind::Translate => continue,
            _ => dropped(text, fix),
        };
        // Digits that are put apart are still there.
        dropped.retain(|it| fix.kind != FixKind::Split || it.len() == 1 || it.contains('0'));
        if !dropped.is_empty() {
            fix.message += &format!(", which drops {}", listed(&dropped));
        }
    }
}

fn numbers(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty())
}

/// `03` and `3` are one number.
fn value(digits: &str) -> &str {
    digits.trim_start_matches('0')
}

/// The text of `span`, with the rest of any number that it cuts.
fn with_whole_numbers(text: &str, span: Span) -> &str {
    let before = text[..span.start].bytes().rev().take_while(u8::is_ascii_digit).count();
    let after = text[span.end..].bytes().take_while(u8::is_ascii_digit).count();
    &text[span.start - before..span.end + after]
}

/// The numbers of `text` that are gone after `fix`, and that its message does not name.
fn dropped<'a>(text: &'a str, fix: &Fix) -> Vec<&'a str> {
    let edited = fix.edits.iter().flat_map(|edit| numbers(with_whole_numbers(text, edit.span)));
    let edited: Vec<&str> = edited.collect();
    if edited.is_empty() {
        return Vec::new();
    }
    let fixed = fix.apply(text).unwrap_or_default();
    let mut candidates: HashSet<&str> = edited.iter().copied().map(value).collect();
    for kept in numbers(&fixed).chain(numbers(&fix.message)) {
        candidates.remove(value(kept));
    }
    edited.into_iter().filter(|number| candidates.remove(value(number))).collect()
}

pub(crate) fn listed(numbers: &[&str]) -> String {
    let show = |number: &&str| {
        if number.len() > LONGEST_PLAIN { quote(number) } else { (*number).to_owned() }
    };
    let mut shown: Vec<String> = numbers.iter().take(NAMED).map(show).collect();
    if numbers.len() > NAMED {
        shown.push(format!("{} more", numbers.len() - NAMED));
    }
    match shown.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => shown.concat(),
    }
}
