//! The macros that mark words, and where in its argument a word lies.

use super::plain::is_untypeset;
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::readers::item::Verdict;
use crate::repair::bracket_surplus;
use crate::syntax::tokens;
use crate::tex::typesetting::{Dialect, Item, Placed, Styling, items};
use crate::tex::{Argument, Command, Cursor, Lexeme};

/// The names, without backslashes, of the macros that mark words besides `\acn`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Macros(Vec<String>);

impl Macros {
    /// A name may have its backslash.
    pub(crate) fn named(names: impl Iterator<Item = String>) -> Self {
        Self(names.map(|name| name.trim_start_matches('\\').to_owned()).collect())
    }

    pub(crate) fn contains(&self, name: &str) -> bool {
        name == "acn" || self.0.iter().any(|each| each == name)
    }

    /// Takes the next mark, whatever it stands in, and says where it lies with its macro.
    pub(crate) fn next_mark(&self, cursor: &mut Cursor<'_>) -> Option<(Span, MacroCall)> {
        loop {
            cursor.advance(cursor.rest().find('\\')?);
            // Most commands are ruled out before they are lexed.
            let name = &cursor.rest()[1..];
            if !name.starts_with(['a', '\\']) && self.0.is_empty() {
                cursor.advance(1);
                continue;
            }
            let command = cursor.next()?;
            if !command.name().is_some_and(|name| self.contains(name)) {
                continue;
            }
            if let Some(mark) = take_argument(cursor) {
                return Some((Span::new(command.span.start, cursor.offset()), mark));
            }
        }
    }
}

/// One use of a marking macro.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MacroCall {
    /// The inside of its braces.
    pub(crate) argument: Span,
    pub(crate) verdict: Verdict,
    /// Whether a plain bar would start inline code here.
    pub(crate) has_active_bar: bool,
    /// Whether its paragraph or its formula ends before its closing brace.
    pub(crate) lacks_brace: bool,
}

/// Takes the argument of a marking macro. If its brace is never closed, it ends with the paragraph,
/// and is not sure to be all of the word.
pub(crate) fn take_argument(cursor: &mut Cursor<'_>) -> Option<MacroCall> {
    let mut ahead = cursor.clone();
    ahead.skip_arguments(&[Argument::Star, Argument::Overlay, Argument::Optional]);
    ahead.skip_spaces();
    let start = ahead.next_if(Lexeme::OpenGroup)?.span.end;
    *cursor = ahead;
    let closed = |end| MacroCall {
        argument: Span::new(start, end),
        verdict: Verdict::Rewritten,
        has_active_bar: false,
        lacks_brace: false,
    };
    let unclosed = |end| MacroCall { verdict: Verdict::Checked, lacks_brace: true, ..closed(end) };
    let mut depth = 0;
    let mut dollars = Vec::new();
    while let Some(token) = cursor.next() {
        match token.lexeme {
            Lexeme::Dollar => dollars.push(token.span.start - start),
            Lexeme::OpenGroup => depth += 1,
            Lexeme::CloseGroup if depth == 0 => {
                let end = token.span.start;
                let is_anothers = leaves_its_formula(cursor.slice(Span::new(start, end)), &dollars);
                return Some(if is_anothers { unclosed(end) } else { closed(end) });
            }
            Lexeme::CloseGroup => depth -= 1,
            Lexeme::LineEnd if cursor.is_at_blank_line() => {
                return Some(unclosed(token.span.start));
            }
            _ => {}
        }
    }
    Some(unclosed(cursor.offset()))
}

/// Whether the formula around a mark ends after the word in its `argument`, which has `dollars` at
/// these offsets. The brace that seems to close the mark then belongs to something else, as in
/// `\caption{The map $\acn{(1,2)$.}`.
fn leaves_its_formula(argument: &str, dollars: &[usize]) -> bool {
    let [first, others @ ..] = dollars else { return false };
    let are_others_paired = others.len() % 2 == 0;
    // Amid a word's brackets, a dollar is likelier to be a shifted 4.
    let word = argument[..*first].trim();
    are_others_paired && !word.is_empty() && bracket_surplus(word) == 0
}

/// Where the word lies in an `argument` of `text`, without the typesetting around the whole of it.
/// There is none in the definition of another macro, where `#1` stands for a word.
pub(crate) fn word_in(text: &str, argument: Span, dialect: Dialect) -> Option<Span> {
    if is_untypeset(&text[argument.range()]) {
        return Some(Span::trimmed(&text[argument.range()]).shifted(argument.start));
    }
    if Cursor::within(text, argument).any(|token| token.lexeme == Lexeme::Parameter) {
        return None;
    }
    let inside = &text[argument.range()];
    let is_styled_content = |placed: &Placed<'_>| is_content(placed) || is_styling(placed);
    let word = match extent(items(inside, dialect).filter(is_content)) {
        Some(bare) if cuts_no_group(inside, bare, dialect) => Some(bare),
        _ => extent(items(inside, dialect).filter(is_styled_content)),
    };
    Some(word.unwrap_or(Span::at(inside.len())).shifted(argument.start))
}

/// The error for a mark with no closing brace. Its `code` is a word, and all that it has run into.
pub(crate) fn unclosed_mark(code: &str) -> Diagnostic {
    let first = tokens(code).next().map_or(Span::default(), |(_, span)| span);
    let message = "the `{` before this word is not closed after it";
    Diagnostic::new(Code::UnclosedBracket, message, first, "the word starts here").note(
        "put a `}` at the end of the word; until then, the words that follow it may go unchecked",
    )
}

fn is_content(placed: &Placed<'_>) -> bool {
    matches!(placed.item, Item::Symbol(_) | Item::Digits | Item::Other) || takes_bracket(placed)
}

fn is_styling(placed: &Placed<'_>) -> bool {
    matches!(placed.item, Item::Styling(_))
}

/// Whether it would take a word that came to start with `[` for its optional argument.
fn takes_bracket(placed: &Placed<'_>) -> bool {
    let name = Cursor::new(placed.text).next().and_then(|first| first.name());
    match name.and_then(Command::named) {
        Some(Command::RowEnd) => true,
        Some(Command::Spacing(_, arguments)) => arguments.contains(&Argument::OptionalDigit),
        _ => false,
    }
}

fn extent<'a>(items: impl Iterator<Item = Placed<'a>>) -> Option<Span> {
    items.map(|placed| placed.span).reduce(Span::to)
}

/// Whether the styling that opens within `span` closes there too, and the other way round.
fn cuts_no_group(text: &str, span: Span, dialect: Dialect) -> bool {
    let is_within = |placed: &Placed<'_>| span.range().contains(&placed.span.start);
    let mut depth = 0;
    let mut is_math_switched = false;
    for placed in items(text, dialect).filter(is_within) {
        match placed.item {
            Item::Styling(Styling::Opens) => depth += 1,
            Item::Styling(Styling::Closes) if depth == 0 => return false,
            Item::Styling(Styling::Closes) => depth -= 1,
            Item::Styling(Styling::MathMode) => is_math_switched = !is_math_switched,
            _ => {}
        }
    }
    depth == 0 && !is_math_switched
}

#[cfg(test)]
mod tests {
    use super::*;

    fn word(text: &str) -> Option<&str> {
        let argument = take_argument(&mut Cursor::new(text))?.argument;
        Some(&text[word_in(text, argument, Dialect::LATEX)?.range()])
    }

    #[test]
    fn styling_around_the_whole_word_is_no_part_of_it() {
        assert_eq!(word("% c\n {$\\mathbf{\\,(1,2)}$ }x"), Some("(1,2)"));
        assert_eq!(word(r"{\mathbf{(1,2)}(3,4)}"), Some(r"\mathbf{(1,2)}(3,4)"));
    }

    #[test]
    fn an_unclosed_argument_ends_with_its_paragraph() {
        assert_eq!(word("{(1,\n2)\n\nmore}"), Some("(1,\n2)"));
    }

    #[test]
    fn only_an_unpaired_dollar_after_the_word_ends_the_formula() {
        let lacks_brace = |argument| {
            let braced = format!("{{{argument}}}");
            take_argument(&mut Cursor::new(&braced)).unwrap().lacks_brace
        };
        for argument in ["(1,2)$.", "(1,2) $ and $x$", "ab = ba$"] {
            assert!(lacks_brace(argument), "{argument}");
        }
        for argument in ["(1,2)", "$(1,2)$", "(1,2)$ $(3,4)", "(1,$)", "$(1,2)", r"(1,2)\$"] {
            assert!(!lacks_brace(argument), "{argument}");
        }
    }

    #[test]
    fn a_parameter_is_no_word() {
        assert_eq!(word("{(1,#1)}"), None);
        assert_eq!(word("\n\n{(1,2)}"), None);
    }
}
