//! Names with their subscripts and primes, and the spellings of the identity.

use crate::tex::{Cursor, Lexeme, Token};

/// The fonts in which `id` is set.
const UPRIGHT: [&str; 11] = [
    "mathrm",
    "operatorname",
    "text",
    "textrm",
    "textnormal",
    "textup",
    "mbox",
    "mathit",
    "mathsf",
    "mathbf",
    "mathop",
];
/// The fonts in which `1` is the identity.
const HEAVY: [&str; 4] = ["mathbb", "mathds", "mathbbm", "mathbf"];

/// A name, and what is left of it further on.
pub(super) struct Name {
    pub(super) spelling: String,
    /// Where its subscript lies, if that follows an exponent as in `a^2_1`.
    pub(super) late_subscript: Option<usize>,
}

/// Takes the subscript and the primes that follow a `letter`.
pub(super) fn name(letter: &str, cursor: &mut Cursor<'_>) -> Name {
    let mut primes = take_primes(cursor);
    let mut subscript = take_subscript(cursor);
    primes += take_primes(cursor);
    let mut late_subscript = None;
    let mut ahead = cursor.clone();
    ahead.skip_spaces();
    if subscript.is_none() && ahead.eat("^") && ahead.required().is_some() {
        ahead.skip_spaces();
        let offset = ahead.offset();
        subscript = take_subscript(&mut ahead);
        late_subscript = subscript.map(|_| offset);
    }
    let mut spelling = letter.to_owned();
    if let Some(subscript) = subscript {
        spelling.push('_');
        let is_font = |token: &Token<'_>| token.name().is_some_and(|name| UPRIGHT.contains(&name));
        let characters =
            Cursor::new(subscript).filter(|it| !is_font(it)).flat_map(|it| it.text.chars());
        spelling.extend(characters.filter(|&c| !c.is_whitespace() && !"\\{}".contains(c)));
    }
    spelling.extend(std::iter::repeat_n('\'', primes));
    Name { spelling, late_subscript }
}

fn take_subscript<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    let mut ahead = cursor.clone();
    ahead.skip_spaces();
    let subscript = ahead.eat("_").then(|| subscript(&mut ahead)).flatten()?;
    *cursor = ahead;
    Some(subscript)
}

/// Takes what follows a `_`. A font needs no braces around it, as in `_\mathrm{x}`.
pub(super) fn subscript<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    let first = cursor.required()?;
    let is_font = first.strip_prefix('\\').is_some_and(|name| UPRIGHT.contains(&name));
    if is_font { cursor.required() } else { Some(first) }
}

fn take_primes(cursor: &mut Cursor<'_>) -> usize {
    let mut count = 0;
    while cursor.eat("'") || cursor.eat("′") {
        count += 1;
    }
    let mut ahead = cursor.clone();
    if !ahead.eat("^") {
        return count;
    }
    let raised = ahead.required().unwrap_or_default();
    if !raised.contains('\\') {
        return count;
    }
    let more = raised.matches(r"\prime").count();
    if more > 0 && raised.split(r"\prime").all(|between| between.trim().is_empty()) {
        *cursor = ahead;
        count += more;
    }
    count
}

/// Takes a spelling of the identity, with its subscript, if one comes next. A bare `1` is none: after
/// `n = 1`, the power `a^n` would be taken for a conjugate.
pub(super) fn take_identity(cursor: &mut Cursor<'_>) -> bool {
    let mut ahead = cursor.clone();
    let Some(first) = ahead.next() else { return false };
    let is_identity = match (first.lexeme, first.name()) {
        (_, Some(font)) if UPRIGHT.contains(&font) || HEAVY.contains(&font) => {
            let inside = ahead.required().unwrap_or_default();
            if inside == "1" { HEAVY.contains(&font) } else { is_id(inside) }
        }
        (_, Some(name)) => is_id(name) || name == "identity",
        (Lexeme::OpenGroup, _) => {
            ahead = cursor.clone();
            ahead.required().and_then(|inside| inside.strip_prefix(r"\rm")).is_some_and(is_id)
        }
        (Lexeme::Digits, _) => first.text == "1" && ahead.rest().starts_with('_'),
        _ => is_id(first.text) || first.text == "(" && ahead.eat(")"),
    };
    if is_identity {
        take_subscript(&mut ahead);
        *cursor = ahead;
    }
    is_identity
}

fn is_id(text: &str) -> bool {
    matches!(text.trim(), "id" | "Id")
}

/// Whether `c` is a letter of Greek, or of Latin with its accents.
pub(super) fn is_letter(c: char) -> bool {
    c.is_alphabetic() && matches!(c, '\u{c0}'..='\u{24f}' | '\u{370}'..='\u{3ff}' | 'ℓ')
}
