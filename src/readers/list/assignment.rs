//! Finds the name and the word in `name := "word";`. All but the word is optional.

use crate::basics::name::name_length;
use crate::basics::signs::{Relation, Sign};
use crate::diagnostic::Span;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Assignment {
    pub(crate) name: Option<Span>,
    pub(crate) word: Span,
}

impl Assignment {
    /// A word that is all of `code`.
    #[inline]
    pub(crate) fn bare(code: &str) -> Self {
        Self { name: None, word: Span::new(0, code.len()) }
    }

    #[inline]
    pub(crate) fn of(code: &str) -> Self {
        if is_bracketed(code.as_bytes()) || is_bare_call(code.as_bytes()) {
            return Self::bare(code);
        }
        let offset = |rest: &str| code.len() - rest.len();
        let text = code.trim_start();
        let (name, rest) = text.split_at(name_length(text));
        match after_sign(rest) {
            Some(value) if !name.is_empty() => Self {
                name: Some(Span::new(offset(text), offset(rest))),
                word: word_in(value).shifted(offset(value)),
            },
            _ => Self { name: None, word: word_in(code) },
        }
    }
}

/// Whether `code` starts and ends with a bracket, as most words do. Then it has nothing to take off.
#[inline]
pub(crate) fn is_bracketed(code: &[u8]) -> bool {
    matches!(code, [b'(' | b'[', .., b')' | b']'])
}

/// The same for `Transformation(…)`.
#[inline]
fn is_bare_call(code: &[u8]) -> bool {
    matches!(code, [b'A'..=b'Z', .., b')']) && memchr::memchr(b'=', code).is_none()
}

fn after_sign(text: &str) -> Option<&str> {
    let text = text.trim_start();
    let sign = Sign::starting(text)?;
    // `==` makes a claim, and defines nothing.
    let defines = sign.relation == Relation::Defines || sign.spelling == "=";
    if defines { Some(&text[sign.spelling.len()..]) } else { None }
}

/// Where `value` lies, without its white space, semicolons and pair of quotes.
fn word_in(value: &str) -> Span {
    let text = value.trim_start();
    let start = value.len() - text.len();
    let word = text.trim_end_matches(|c: char| c == ';' || c.is_whitespace());
    // A lone quote stays in the word and is refused: the rest of the string may have been lost.
    let Some(quoted) = word.strip_prefix('"').and_then(|inside| inside.strip_suffix('"')) else {
        return Span::new(start, start + word.len());
    };
    let padding = quoted.len() - quoted.trim_start().len();
    Span::new(0, quoted.trim().len()).shifted(start + '"'.len_utf8() + padding)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parts(code: &str) -> (Option<&str>, &str) {
        let Assignment { name, word } = Assignment::of(code);
        (name.map(|name| &code[name.range()]), &code[word.range()])
    }

    #[test]
    fn the_name_the_quotes_and_the_semicolons_come_off() {
        assert_eq!(parts(" b' := \" [1,2] \";; "), (Some("b'"), "[1,2]"));
        assert_eq!(parts("F = Transf([0])"), (Some("F"), "Transf([0])"));
        assert_eq!(parts("a ="), (Some("a"), ""));
    }

    #[test]
    fn a_lone_sign_or_quote_stays_in_the_word() {
        assert_eq!(parts("= (1,2)"), (None, "= (1,2)"));
        assert_eq!(parts("\"(1,2);"), (None, "\"(1,2)"));
    }
}
