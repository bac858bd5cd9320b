//! How much a text is like notation. There are three questions, since a wrong answer costs
//! something else in each.
//!
//! | Asked of | Question | If in doubt |
//! |---|---|---|
//! | each line of a file that is named like a document | [`is_notation`] | it is a document, and is not rewritten as a list |
//! | each line of a list | [`is_attempt`] | it counts against the file being a list |
//! | a faulty line | [`is_prose`] | it gets the errors of a word |

use super::line::is_in;
use super::nesting::depth;
use crate::Format;
use crate::basics::name::name_length;
use crate::diagnostic::{Code, Diagnostic, Edit, Fix, Span, quote};
use crate::formats::language::Language;
use crate::repair::plain_character;
use crate::syntax::Token;
use crate::syntax::symbols::{BRACKETS, OPENERS};

/// What starts a comment in other languages.
const REMARKS: [&str; 3] = ["//", "%", "--"];
/// The shortest line of dashes or the like that is taken for a rule.
const SHORTEST_RULE: usize = 3;
const BETWEEN_CELLS: [char; 3] = [',', ';', '\t'];
/// What a table has in a cell with no value.
const EMPTY_CELLS: [&str; 5] = ["NA", "NaN", "nan", "None", "null"];

/// Whether `word` has the notation's characters alone, in whatever order. A row of a table has
/// them too, but no bracket.
pub(crate) fn is_notation(word: &str) -> bool {
    let characters = || word.chars().map(plain_character);
    let belongs = |c: char| c.is_ascii_digit() || c.is_whitespace() || Token::of_char(c).is_some();
    characters().all(belongs) && characters().any(|c| is_in(c, BRACKETS))
}

/// Whether `word` has a comma, and a bar inside brackets. `[0|1]` and `(3,1) | (4,2)` have not.
pub(crate) fn has_branches(word: &str) -> bool {
    if word.is_ascii() && !word.contains('|') {
        return false;
    }
    let symbols = || word.chars().map(plain_character).filter_map(Token::of_char);
    let mut depth = 0;
    let has_inner_bar = symbols().any(|symbol| {
        depth += symbol.depth_change();
        symbol == Token::Bar && depth > 0
    });
    has_inner_bar && symbols().any(|symbol| symbol == Token::Comma)
}

/// Whether `word` was meant as one: it has a bracket or a bar, and no text before its first point.
#[inline]
pub(crate) fn is_attempt(word: &str) -> bool {
    match *word.as_bytes() {
        [] => return true,
        [first, b'0'..=b'9' | b'[', ..] if is_in(first, OPENERS) => return true,
        _ => {}
    }
    let head = &word[..word.find(char::is_numeric).unwrap_or(word.len())];
    !has_text(head) && !word.contains(['=', ':']) && word.contains(|c| "()[]|（）［］".contains(c))
}

/// Whether two letters stand together, outside LaTeX's commands.
fn has_text(text: &str) -> bool {
    let runs = text.split(|c: char| !c.is_alphabetic() && c != '\\');
    runs.filter_map(|run| run.split('\\').next()).any(|letters| letters.chars().nth(1).is_some())
}

/// Whether a text with no name was never meant as a map in `format`.
pub(crate) fn is_prose(text: &str, format: Format) -> bool {
    let is_rule = text.len() >= SHORTEST_RULE && text.chars().all(|c| "-=*_~/% ".contains(c));
    let is_remark = REMARKS.iter().any(|mark| text.starts_with(mark));
    if is_rule || is_remark || is_header(text, format) {
        return true;
    }
    match format.language() {
        // In a program's text, nearly anything is code.
        Language::Gap | Language::PythonOrCpp => is_sentence(text),
        Language::Tex => before_notation(text) == text && starts_with_words(text),
        Language::Mappings => !text.contains(['>', '→', '↦']) && starts_with_words(text),
        Language::Plain => starts_with_words(text) && !has_wrong_keys(text),
        Language::Lists | Language::Table => starts_with_words(text),
    }
}

/// Whether its letters are likelier to be wrong keys for opening brackets, as in `pp1|3,2],5]`.
fn has_wrong_keys(text: &str) -> bool {
    text.contains(',') && !text.contains(' ') && depth(text) < 0
}

fn is_sentence(text: &str) -> bool {
    let is_plain = text.chars().all(|c| c.is_alphanumeric() || " ,'".contains(c));
    is_plain && text.contains(' ') && text.starts_with(char::is_uppercase)
}

/// What `text` has before its first bracket or formula.
fn before_notation(text: &str) -> &str {
    &text[..text.find(['(', '[', '{', '\\', '$']).unwrap_or(text.len())]
}

/// Whether two letters stand together before any notation, and not as a function's name or a cell.
pub(crate) fn starts_with_words(text: &str) -> bool {
    let head = before_notation(text);
    let function = head.trim_start_matches("np.");
    let is_call = head.len() < text.len() && name_length(function) == function.len();
    has_text(head) && !is_call && !is_row(text)
}

/// Whether `text` is a row with a number in some cell, and one token at most in each.
fn is_row(text: &str) -> bool {
    let cells = || text.split(BETWEEN_CELLS).map(str::trim);
    cells().any(|cell| cell.parse::<u32>().is_ok()) && !cells().any(|cell| cell.contains(' '))
}

/// Whether `text` is a row of column names.
fn is_header(text: &str, format: Format) -> bool {
    if format.language() != Language::Lists || text.contains(['[', '{']) {
        return false;
    }
    let cells = text.split(BETWEEN_CELLS).map(|cell| cell.trim_matches([' ', '"']));
    let mut cells = cells.filter(|cell| !cell.is_empty());
    let has_several = cells.clone().nth(1).is_some();
    let is_numbered = text.split(' ').all(|cell| cell.ends_with(char::is_numeric));
    let is_label =
        |cell: &str| cell.starts_with(char::is_alphabetic) && !EMPTY_CELLS.contains(&cell);
    (has_several || is_numbered) && cells.all(is_label) && text.contains(char::is_alphabetic)
}

/// The error for the prose `text`, which lies at `span`.
pub(crate) fn prose_error(text: &str, format: Format, span: Span) -> Diagnostic {
    let error = if is_header(text, format) {
        let message = format!("{} is a header row, not a list of images", quote(text));
        Diagnostic::new(Code::Prose, message, span, "the names of the columns")
    } else {
        Diagnostic::new(Code::Prose, "this line is text, not a word", span, "a title or a remark?")
    };
    error.fix(Fix::new("put `#` before it", [Edit::insert(span.start, "# ")]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn titles_and_headers_are_prose_but_calls_and_rows_are_not() {
        for text in ["Some maps (of degree 2)", "-----", "x1 x2", "a,b,c"] {
            assert!(is_prose(text, Format::Images), "{text}");
        }
        for text in ["np.array([1,2])", "1,NA,2", "[1,2]"] {
            assert!(!is_prose(text, Format::Images), "{text}");
        }
    }
}
