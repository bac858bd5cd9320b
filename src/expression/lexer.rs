//! Cuts an expression into words, names, integers and operators.
//!
//! A round bracket may start a cycle or a group, and a word ends where its brackets balance. No
//! regular expression can tell either, so this lexer is written by hand.
//!
//! In `((1,2)(3,4)*f)^(-1)`, the first `(` opens a group, since no point follows it. The next starts
//! the word `(1,2)(3,4)`. After the `^`, all of `(-1)` is one integer.

use crate::basics::name::name_length;
use crate::basics::signs::{Relation, Sign, starts_with_whole};
use crate::syntax::Token;
use crate::syntax::brackets::Matcher;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lexeme {
    Star,
    Ring,
    Caret,
    /// An exponent such as `⁻¹`.
    Superscript,
    OpenBrace,
    CloseBrace,
    Open,
    Close,
    Word,
    Name,
    /// With its sign, and with its brackets if it is written `^(-1)` or `^{-1}`.
    Integer,
    /// The exponent `ω`, or `{ω+1}` with its brackets.
    Omega,
    /// The signs that part the sides of an equation.
    Equal,
    Unequal,
    Junk,
}

/// A lexeme between its offsets, as the grammar takes it.
pub(crate) type Spanned = (usize, Lexeme, usize);

const RING: &str = r"\circ";
const OMEGAS: [&str; 3] = ["ω", r"\omega", "omega"];
pub(crate) const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
/// A hyphen, a true minus, and a raised one.
pub(crate) const MINUS_SIGNS: [char; 3] = ['-', '−', '⁻'];

#[cfg(feature = "documents")]
pub(crate) fn starts_with_exponent(text: &str) -> bool {
    text.starts_with(|c| c == '^' || c == '⁻' || SUPERSCRIPTS.contains(c))
}

/// Each character is looked at a bounded number of times. A name that `is_defined` is taken as it
/// stands. Any other may be a power, as `f²` is, or a product, as `ab` is.
pub(crate) fn lexemes(text: &str, is_defined: &dyn Fn(&str) -> bool) -> Vec<Spanned> {
    let mut lexemes: Vec<Spanned> = Vec::new();
    let mut end = 0;
    loop {
        let rest = text[end..].trim_start();
        let start = text.len() - rest.len();
        let follows_caret = matches!(lexemes.last(), Some((_, Lexeme::Caret, _)));
        // `a^bc` has two readings, so that name is left whole.
        let letters = if follows_caret { None } else { letters_of(rest, is_defined) };
        match (letters, first_lexeme(rest, follows_caret, is_defined)) {
            (Some(letters), _) => {
                lexemes.extend(letters.iter().map(|&(from, it, to)| (start + from, it, start + to)))
            }
            (None, Some((lexeme, length))) => lexemes.push((start, lexeme, start + length)),
            (None, None) => return with_products(lexemes),
        }
        end = lexemes.last().map_or(text.len(), |&(.., end)| end);
    }
}

/// The parts of the name that starts `text`, if it is not defined and each of its letters is. A
/// letter takes the digits, the subscript and the primes after it.
fn letters_of(text: &str, is_defined: &dyn Fn(&str) -> bool) -> Option<Vec<Spanned>> {
    let name = &text[..name_length(text)];
    if name.is_empty() || is_defined(name) || is_defined(name.trim_end_matches(is_superscript)) {
        return None;
    }
    let mut parts = Vec::new();
    let mut start = 0;
    while let Some(first) = name[start..].chars().next() {
        let (lexeme, length) = match superscript_length(&name[start..]) {
            Some(length) => (Lexeme::Superscript, length),
            None => (Lexeme::Name, letter_length(&name[start..], first)),
        };
        if lexeme == Lexeme::Name && !is_defined(&name[start..start + length]) {
            return None;
        }
        parts.push((start, lexeme, start + length));
        start += length;
    }
    Some(parts)
}

fn letter_length(text: &str, first: char) -> usize {
    let belongs = |c: char| !c.is_alphabetic() && !is_superscript(c);
    text.len() - text[first.len_utf8()..].trim_start_matches(belongs).len()
}

/// Puts a `*` of no width between factors that touch, as in `ba^3b` and `a(ba)^2`. A word takes no
/// part in that, and nor does a lone name in brackets: `f(1,2)` and `f(g)` may be applications.
fn with_products(lexemes: Vec<Spanned>) -> Vec<Spanned> {
    use Lexeme::{Close, CloseBrace, Integer, Name, Omega, Open, Star, Superscript};
    let mut joined: Vec<Spanned> = Vec::with_capacity(lexemes.len());
    for (index, &(start, lexeme, end)) in lexemes.iter().enumerate() {
        let is_argument = matches!(lexemes[index..], [(_, Open, _), _, (_, Close, _), ..]);
        let starts_factor = lexeme == Name || lexeme == Open && !is_argument;
        let touches_factor = joined.last().is_some_and(|&(_, last, last_end)| {
            last_end == start
                && matches!(last, Name | Integer | Superscript | Omega | Close | CloseBrace)
        });
        if starts_factor && touches_factor {
            joined.push((start, Star, start));
        }
        joined.push((start, lexeme, end));
    }
    joined
}

/// The lexeme that starts `text`, and its length.
fn first_lexeme(
    text: &str,
    follows_caret: bool,
    is_defined: &dyn Fn(&str) -> bool,
) -> Option<(Lexeme, usize)> {
    if follows_caret {
        if let Some(exponent) = exponent(text, is_defined) {
            return Some(exponent);
        }
    }
    if let Some(Sign { relation, spelling }) = Sign::starting(text) {
        let lexeme = if relation == Relation::Unequal { Lexeme::Unequal } else { Lexeme::Equal };
        return Some((lexeme, spelling.len()));
    }
    if starts_with_whole(text, RING) {
        return Some((Lexeme::Ring, RING.len()));
    }
    let first = text.chars().next()?;
    let single = match first {
        '*' => Lexeme::Star,
        '∘' | '◦' => Lexeme::Ring,
        '^' => Lexeme::Caret,
        '{' => Lexeme::OpenBrace,
        '}' => Lexeme::CloseBrace,
        '(' | '[' if starts_component(text) => return Some((Lexeme::Word, word_length(text))),
        '(' => Lexeme::Open,
        ')' => Lexeme::Close,
        _ => match number_or_name(text, is_defined) {
            Some(found) => return Some(found),
            None => Lexeme::Junk,
        },
    };
    Some((single, first.len_utf8()))
}

fn number_or_name(text: &str, is_defined: &dyn Fn(&str) -> bool) -> Option<(Lexeme, usize)> {
    if let Some(length) = superscript_length(text) {
        return Some((Lexeme::Superscript, length));
    }
    if let Some(length) = integer_length(text) {
        return Some((Lexeme::Integer, length));
    }
    let name = &text[..name_length(text)];
    if name.is_empty() {
        return None;
    }
    let name = if is_defined(name) { name } else { name.trim_end_matches(is_superscript) };
    Some((Lexeme::Name, name.len()))
}

fn is_superscript(c: char) -> bool {
    SUPERSCRIPTS.contains(c)
}

fn superscript_length(text: &str) -> Option<usize> {
    let digits = text.strip_prefix(['⁻', '⁺']).unwrap_or(text);
    let rest = digits.trim_start_matches(is_superscript);
    if rest.len() < digits.len() { Some(text.len() - rest.len()) } else { None }
}

fn integer_length(text: &str) -> Option<usize> {
    let digits = text.strip_prefix(['-', '−', '+']).unwrap_or(text).trim_start();
    let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    if rest.len() < digits.len() { Some(text.len() - rest.len()) } else { None }
}

/// The `ω`, `(-1)` or `{ω+1}` that starts `text`, and its length.
pub(crate) fn exponent(text: &str, is_defined: &dyn Fn(&str) -> bool) -> Option<(Lexeme, usize)> {
    let closer = match text.chars().next()? {
        '(' => ')',
        '{' => '}',
        _ => return Some((Lexeme::Omega, omega_length(text, is_defined)?)),
    };
    let inside = text[1..].trim_start();
    let (lexeme, after) = match omega_length(inside, is_defined) {
        Some(length) => {
            let after = inside[length..].trim_start();
            let offset = integer_length(after).filter(|_| after.starts_with(['+', '-', '−']));
            (Lexeme::Omega, &after[offset.unwrap_or(0)..])
        }
        None => (Lexeme::Integer, &inside[integer_length(inside)?..]),
    };
    let rest = after.trim_start().strip_prefix(closer)?;
    Some((lexeme, text.len() - rest.len()))
}

/// A map may be called ω too, and is then no exponent.
fn omega_length(text: &str, is_defined: &dyn Fn(&str) -> bool) -> Option<usize> {
    let omega = OMEGAS.into_iter().find(|omega| starts_with_whole(text, omega))?;
    let is_name = is_defined(omega) || is_defined(&text[..name_length(text)]);
    if is_name { None } else { Some(omega.len()) }
}

/// The length of the brackets that start `text`. If they never close, they end at an operator
/// or the sign of an equation.
fn bracket_length(text: &str) -> usize {
    debug_assert!(text.starts_with(['(', '[']));
    let mut brackets = Matcher::default();
    for (i, byte) in text.bytes().enumerate() {
        let is_sign = text.get(i..).and_then(Sign::starting).is_some();
        if is_sign || matches!(byte, b'*' | b'^') {
            return text[..i].trim_end().len();
        }
        let Some(symbol) = Token::of_char(char::from(byte)) else { continue };
        brackets.feed(symbol, ());
        if brackets.open().is_empty() {
            return i + 1;
        }
    }
    text.trim_end().len()
}

/// Whether `text` starts with a tree or a cycle, rather than a group.
fn starts_component(text: &str) -> bool {
    let Some(inside) = text.strip_prefix('(').map(str::trim_start) else {
        return text.starts_with('[');
    };
    match inside.chars().next() {
        Some('[') => is_cycle_of_trees(inside),
        Some(c) => c == ')' || c == ',' || c == '-' || c.is_ascii_digit(),
        None => false,
    }
}

/// Whether the `inside` of round brackets, which starts with a tree, may be that of a cycle. A tree
/// alone, or before an operator, is in a group.
///
/// `([1,2][3,4])` may have lost its comma, so it counts as a cycle and gets the error of one. Only in
/// `([1,2][3,4])^2` do such brackets have a purpose.
fn is_cycle_of_trees(inside: &str) -> bool {
    let mut rest = inside;
    let mut trees = 0;
    while rest.starts_with('[') {
        rest = rest[bracket_length(rest)..].trim_start();
        trees += 1;
    }
    let Some(after) = rest.strip_prefix(')').map(str::trim_start) else {
        return rest.starts_with(|c: char| c == ',' || c == '|' || c.is_ascii_digit());
    };
    let is_raised = after.starts_with('^') || superscript_length(after).is_some();
    let is_spaced = inside[..inside.len() - rest.len()].trim_end().contains(char::is_whitespace);
    trees > 1 && (is_spaced || !is_raised)
}

fn word_length(text: &str) -> usize {
    let mut length = bracket_length(text);
    loop {
        let rest = text[length..].trim_start();
        if !starts_component(rest) {
            return length;
        }
        length = text.len() - rest.len() + bracket_length(rest);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn texts(text: &str) -> Vec<&str> {
        let is_defined = |name: &str| ["a", "b", "b_1'", "bb"].contains(&name);
        lexemes(text, &is_defined).into_iter().map(|(start, _, end)| &text[start..end]).collect()
    }

    #[test]
    fn an_unknown_name_falls_into_letters_that_are_known() {
        assert_eq!(texts("ba^3b"), ["b", "", "a", "^", "3", "", "b"]);
        assert_eq!(texts("a²b_1'"), ["a", "²", "", "b_1'"]);
        assert_eq!(texts("bb ac a^ab"), ["bb", "ac", "a", "^", "ab"]);
    }

    #[test]
    fn an_argument_is_no_factor() {
        assert_eq!(texts("a(b)"), ["a", "(", "b", ")"]);
        assert_eq!(texts("a(1,2)"), ["a", "(1,2)"]);
    }

    #[test]
    fn omega_takes_its_offset_only_in_brackets() {
        assert_eq!(
            texts(r"a^{\omega - 1} != a^ω-1"),
            ["a", "^", r"{\omega - 1}", "!=", "a", "^", "ω", "-1"]
        );
    }
}
