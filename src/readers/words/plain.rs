//! A marked text without its typesetting, and the words in one that is an equation.

use super::slides::last_slide;
use crate::basics::origins::Copied;
use crate::basics::signs::Sign;
use crate::diagnostic::Span;
use crate::expression::is_equation;
use crate::expression::lexer::{Lexeme, lexemes, starts_with_exponent};
use crate::readers::item::{Marking, Word};
use crate::tex::Room;
use crate::tex::typesetting::{Dialect, Item};

/// Whether `text` has a word and no typesetting, as most marks have.
pub(super) fn is_untypeset(text: &str) -> bool {
    let is_notation = |byte: u8| byte.is_ascii_digit() || b"()[],| ".contains(&byte);
    text.bytes().all(is_notation) && !text.trim().is_empty() && !text.contains("  ")
}

/// The word that lies at `span` amid the `text` of a document.
pub(crate) fn typeset_word(text: &str, span: Span, marking: Marking, dialect: Dialect) -> Word {
    let own = &text[span.range()];
    if is_untypeset(own) {
        return Word::plain(span, own.len(), marking);
    }
    Word::copied(span, plain_text(own, dialect), marking)
}

/// What `text` says on its last slide.
fn plain_text(text: &str, dialect: Dialect) -> Copied {
    let mut code = Copied::default();
    for placed in last_slide(text, dialect) {
        let plain = match placed.item {
            Item::Symbol(symbol) => symbol.text(),
            Item::Digits | Item::Other => placed.text,
            Item::Space(Room::Thin | Room::Wide) => " ",
            Item::LineBreak => "\n",
            Item::Space(Room::None) | Item::Styling(_) | Item::Comment => continue,
        };
        code.push(plain, placed.span);
    }
    code
}

/// Where the words lie in a mark's `argument`, if that is a whole equation such as `ab = (1,2)`.
pub(crate) fn words_of_equation(text: &str, argument: Span, dialect: Dialect) -> Option<Vec<Span>> {
    let inside = &text[argument.range()];
    if !has_sign(inside) {
        return None;
    }
    let code = plain_text(inside, dialect);
    let lexemes = lexemes(&code.text, &|_| false);
    let words = lexemes.iter().filter(|&&(_, lexeme, _)| lexeme == Lexeme::Word);
    let placed =
        words.map(|&(start, _, end)| code.locate(Span::new(start, end)).shifted(argument.start));
    is_equation(&lexemes).then(|| placed.collect())
}

/// Whether the text `after` a marked word has an exponent for it.
pub(crate) fn is_raised(after: &str) -> bool {
    let next = after.trim_start_matches(|c: char| c.is_whitespace() || r"{}$\!,;".contains(c));
    starts_with_exponent(next)
}

/// Whether `text` may have the sign of an equation in it.
pub(crate) fn has_sign(text: &str) -> bool {
    let has_sign_at = |start: usize| Sign::starting(&text[start..]).is_some();
    let bytes = text.as_bytes();
    memchr::memchr(b'=', bytes).is_some()
        || memchr::memchr2_iter(b'\\', b'<', bytes).any(has_sign_at)
        || !text.is_ascii() && text.char_indices().any(|(start, _)| has_sign_at(start))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn words(text: &str) -> Option<Vec<&str>> {
        let spans = words_of_equation(text, Span::new(0, text.len()), Dialect::LATEX)?;
        Some(spans.into_iter().map(|span| &text[span.range()]).collect())
    }

    #[test]
    fn an_equation_has_its_words_with_their_typesetting() {
        assert_eq!(
            words(r"(a[1\mid 2,3])^{-1} \neq (1,2)(3,4)").unwrap(),
            [r"[1\mid 2,3]", "(1,2)(3,4)"]
        );
        assert_eq!(words("ab = ba"), Some(vec![]));
    }

    #[test]
    fn a_stray_sign_makes_no_equation() {
        for text in ["(1=2)", "([1,2]=[3,4])", "(1,2=[3,4])", "(1,2)=", "=(1,2)"] {
            assert_eq!(words(text), None, "{text}");
        }
    }
}
