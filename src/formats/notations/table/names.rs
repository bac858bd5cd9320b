//! What the text of a cell says: a state with its marks, no state at all, or the title of a column.

use std::collections::HashSet;

use crate::formats::lexing::cells::Cell;

/// What textbooks put before the start state and the final ones. One that starts another stands after it.
const MARKS: [&str; 16] = [
    "<->",
    "-->",
    "->",
    "=>",
    "→",
    "⟶",
    "⇒",
    "↔",
    "←",
    r"\rightarrow",
    r"\to ",
    r"\ast ",
    "*",
    "∗",
    "⋆",
    "★",
];
/// What a cell has where there is no move, unless a state has that name.
const NO_MOVES: [&str; 14] = [
    "",
    "-",
    "--",
    "---",
    "–",
    "—",
    "−",
    "∅",
    "Ø",
    "{}",
    r"\emptyset",
    r"\varnothing",
    "NA",
    "NaN",
];
/// The words that may stand above any states, in small letters.
const CORNER_WORDS: &str =
    "state states δ zustand zustände état etat états estado estados stato stati состояние";
/// Those that could name a state too, and so count only above states that are numbers.
const ABOVE_NUMBERS: &str = "q s x i n k delta from current input node vertex point name source";
/// What pandas, R and people call a column of row numbers.
const INDEX_TITLES: [&str; 8] = ["", "#", "index", "level_0", "X", "X.1", "...1", "row"];

/// `text` without the marks before it, or a star after it. It is empty if it has nothing else.
fn without_marks(text: &str) -> &str {
    let mut rest = text;
    while let Some(next) = MARKS.iter().find_map(|mark| rest.strip_prefix(mark)) {
        rest = next.trim_start_matches([' ', ',']);
    }
    match rest.strip_suffix(['*', '∗']) {
        Some(name) => name.trim_end_matches(['^', ' ']),
        None => rest,
    }
}

pub(super) fn is_only_marks(text: &str) -> bool {
    without_marks(text).is_empty()
}

/// The name of a state, without its marks.
pub(super) fn unmarked(cell: &Cell) -> &str {
    match without_marks(&cell.text) {
        "" => &cell.text,
        name => name,
    }
}

/// Whether the arrows and stars of some `rows` are parts of names, as in a table of the states `a` and
/// `a*`. They are if the table is whole with them, and either uses them or needs them.
pub(super) fn are_marks_in_names(rows: &[&[Cell]]) -> bool {
    let as_written: HashSet<&str> = rows.iter().map(|row| &*row[0].text).collect();
    let mut images = rows.iter().flat_map(|row| &row[1..]);
    if !images.clone().all(|image| as_written.contains(&*image.text)) {
        return false;
    }
    let without: HashSet<&str> = rows.iter().map(|row| unmarked(&row[0])).collect();
    without.len() < as_written.len() || images.any(|image| unmarked(image) != image.text)
}

pub(super) fn is_no_move(text: &str) -> bool {
    NO_MOVES.contains(&text)
}

pub(super) fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

pub(super) fn is_index_title(text: &str) -> bool {
    INDEX_TITLES.contains(&text) || text.starts_with("Unnamed: ")
}

/// Whether `corner` says that it stands above the `states`, and is no state itself. So it must be
/// unlike them: `state_a` is not, above `state_b`.
pub(super) fn is_corner<'a>(corner: &str, mut states: impl Iterator<Item = &'a str>) -> bool {
    let lower = corner.to_lowercase();
    if lower.is_empty() || lower == "state" {
        return true;
    }
    if ABOVE_NUMBERS.split(' ').any(|usual| usual == lower) {
        return states.all(is_number);
    }
    if has_corner_word(corner) {
        return !states.any(has_corner_word);
    }
    is_sign(corner) && states.all(|state| state.contains(char::is_alphanumeric))
}

/// Whether two names seem to be of one series: single letters, or the same but for a number at the end.
pub(super) fn are_alike(one: &str, other: &str) -> bool {
    let is_letter = |name: &str| name.chars().count() == 1 && !is_number(name);
    is_letter(one) && is_letter(other) || have_one_stem(one, other)
}

/// As `q0` and `q12` have.
pub(super) fn have_one_stem(one: &str, other: &str) -> bool {
    fn stem(name: &str) -> Option<&str> {
        let stem = name.trim_end_matches(char::is_numeric);
        if stem == name { None } else { Some(stem) }
    }
    stem(one).is_some() && stem(one) == stem(other)
}

/// As in `Current state`, or in `Q\Σ`.
fn has_corner_word(text: &str) -> bool {
    let lower = text.to_lowercase();
    let mut words = lower.split(|c: char| !c.is_alphanumeric());
    let is_usual = |word| CORNER_WORDS.split_whitespace().any(|usual| usual == word);
    words.any(is_usual) || text.contains('Σ') && text.contains(['\\', '/'])
}

/// As the `·` in the corner of a multiplication table is.
fn is_sign(text: &str) -> bool {
    ["*", "·", "⋅", "∘", "×", "+", "#"].contains(&text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marks_come_off_in_any_order() {
        for text in ["→q", "->* q", "* → q", "q*", r"\rightarrow q"] {
            assert_eq!(without_marks(text), "q");
        }
        assert_eq!(without_marks("-1"), "-1");
    }

    #[test]
    fn a_corner_is_a_usual_word_that_is_unlike_the_states() {
        let is_above = |corner, states: [&str; 2]| is_corner(corner, states.into_iter());
        for corner in ["", "State", "δ", "Q\\Σ", "current state", "·"] {
            assert!(is_above(corner, ["a", "b"]), "{corner}");
        }
        assert!(is_above("q", ["0", "1"]) && !is_above("q", ["p", "r"]));
        assert!(!is_above("state_a", ["state_b", "state_c"]) && !is_above("state0", ["a", "b"]));
    }
}
