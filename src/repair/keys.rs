//! What each character may have been meant as. The keyboard is the US one.

/// Why one character may be typed for another, the likeliest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Cause {
    /// It is on the other shift level of the same key.
    Shift,
    /// It is on the same key in a Chinese or Russian layout.
    Layout,
    LookAlike,
    NextKey,
    /// The table does not have it.
    Unknown,
}

const CAUSES: [Cause; 4] = [Cause::Shift, Cause::Layout, Cause::LookAlike, Cause::NextKey];

/// Each character of the notation, with what is typed for it by each of the `CAUSES`. Full-width
/// forms are not here: they can mean one thing only, and so are mere spellings.
#[rustfmt::skip]
const TABLE: &[(char, [&str; 4])] = &[
    ('(', ["9",  "",      "{<⟨〈", "*IO"]),
    (')', ["0",  "",      "}>⟩〉", "_OP"]),
    ('[', ["{",  "хХ「『", "<⟨〈",  "pP-=;'"]),
    (']', ["}",  "ъЪ」』", ">⟩〉",  "\\='"]),
    (',', ["<",  "бБ《",   ".;'。", "mkl/"]),
    ('|', ["\\", "/ёЁ",   "lI1!/", "}\""]),
    ('1', ["!",  "！",     "lIi",   "q`"]),
    ('2', ["@",  "\"",    "Zz",    "qw"]),
    ('3', ["#",  "№",     "",      "we"]),
    ('4', ["$",  "￥;",    "",      "er"]),
    ('5', ["%",  "",      "Ss",    "rt"]),
    ('6', ["^",  ":",     "",      "ty"]),
    ('7', ["&",  "?",     "",      "yu"]),
    ('8', ["*",  "",      "B",     "ui"]),
    ('9', ["(",  "",      "",      "io"]),
    ('0', [")",  "",      "Oo",    "p-"]),
];

/// The characters that come in pairs, as brackets do.
const PAIRS: [[char; 2]; 7] =
    [['{', '}'], ['<', '>'], ['⟨', '⟩'], ['〈', '〉'], ['「', '」'], ['『', '』'], ['х', 'ъ']];

/// One mistake, which a writer may make throughout a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Confusion {
    /// One character is typed for another.
    Key { typed: char, meant: char },
    /// A character is typed for nothing.
    Surplus(char),
    /// Stray text holds the place of a point.
    Placeholder,
}

impl Confusion {
    /// Typing `{` for `[` and `}` for `]` is one mistake, known by its opening half.
    pub(crate) fn key(typed: char, meant: char) -> Self {
        let opener = PAIRS.iter().find(|pair| pair[1] == typed).map(|pair| pair[0]);
        match (opener, meant) {
            (Some(typed), ']') => Self::Key { typed, meant: '[' },
            (Some(typed), ')') => Self::Key { typed, meant: '(' },
            _ => Self::Key { typed, meant },
        }
    }

    pub(crate) fn surplus(typed: char) -> Self {
        Self::Surplus(PAIRS.iter().find(|pair| pair[1] == typed).map_or(typed, |pair| pair[0]))
    }
}

pub(crate) fn cause(typed: char, meant: char) -> Cause {
    let row = TABLE.iter().find(|row| row.0 == meant);
    let column = row.and_then(|row| row.1.iter().position(|keys| keys.contains(typed)));
    column.map_or(Cause::Unknown, |column| CAUSES[column])
}

/// The digits that `typed` may have been meant as.
pub(crate) fn digits_for(typed: char) -> impl Iterator<Item = char> {
    ('0'..='9').filter(move |&digit| cause(typed, digit) != Cause::Unknown)
}

/// The digit that `typed` looks like, or else itself.
pub(crate) fn digit_like(typed: char) -> char {
    digits_for(typed).find(|&digit| cause(typed, digit) == Cause::LookAlike).unwrap_or(typed)
}

/// The bracket or bar that a `digit` may have been meant as.
pub(crate) fn symbol_for(digit: char) -> Option<char> {
    "()[],|".chars().find(|&symbol| cause(digit, symbol) != Cause::Unknown)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_likeliest_cause_is_given() {
        assert_eq!(cause('/', '|'), Cause::Layout);
        assert_eq!(cause('{', '['), Cause::Shift);
        assert_eq!(cause('x', ','), Cause::Unknown);
        assert_eq!(['9', '0', '1', '2'].map(symbol_for), [Some('('), Some(')'), Some('|'), None]);
    }

    #[test]
    fn both_halves_of_a_pair_are_one_confusion() {
        assert_eq!(Confusion::key('}', ']'), Confusion::key('{', '['));
        assert_ne!(Confusion::key('}', ')'), Confusion::key('{', '['));
    }
}
