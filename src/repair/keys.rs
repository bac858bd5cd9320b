//! What each character may have been meant as. The keyboard is the US one.

/// Why one character may be typed for another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    /// It is on the same key, with shift or in a Chinese or Russian layout, or on the next key.
    Keyboard,
    LookAlike,
    /// The table does not have it.
    Unknown,
}

/// Each character of the notation, with what the keyboard gives for it and what looks like it.
/// Full-width forms are not here: they can mean one thing only, and so are mere spellings.
#[rustfmt::skip]
const TABLE: &[(char, &str, &str)] = &[
    ('(', "9*IO",          "{<⟨〈"),
    (')', "0_OP",          "}>⟩〉"),
    ('[', "{хХ「『pP-=;'",   "<⟨〈"),
    (']', "}ъЪ」』\\='",     ">⟩〉"),
    (',', "<бБ《mkl/",      ".;'。"),
    ('|', "\\/ёЁ}\"",      "lI1!"),
    ('1', "!！q`",          "lIi"),
    ('2', "@\"qw",         "Zz"),
    ('3', "#№we",          ""),
    ('4', "$￥;er",         ""),
    ('5', "%rt",           "Ss"),
    ('6', "^:ty",          ""),
    ('7', "&?yu",          ""),
    ('8', "*ui",           "B"),
    ('9', "(io",           ""),
    ('0', ")p-",           "Oo"),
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
        match (opening_half(typed), meant) {
            (opener, ']') if opener != typed => Self::Key { typed: opener, meant: '[' },
            (opener, ')') if opener != typed => Self::Key { typed: opener, meant: '(' },
            _ => Self::Key { typed, meant },
        }
    }
}

/// `{` for `}`. A character that closes no pair is its own.
pub(crate) fn opening_half(typed: char) -> char {
    PAIRS.iter().find(|pair| pair[1] == typed).map_or(typed, |pair| pair[0])
}

pub(crate) fn cause(typed: char, meant: char) -> Cause {
    match TABLE.iter().find(|row| row.0 == meant) {
        Some((_, keys, _)) if keys.contains(typed) => Cause::Keyboard,
        Some((_, _, alike)) if alike.contains(typed) => Cause::LookAlike,
        _ => Cause::Unknown,
    }
}

/// The digits that `typed` may have been meant as.
pub(crate) fn digits_for(typed: char) -> impl Iterator<Item = char> {
    ('0'..='9').filter(move |&digit| cause(typed, digit) != Cause::Unknown)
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
        assert_eq!(cause('/', '|'), Cause::Keyboard);
        assert_eq!(cause('l', '|'), Cause::LookAlike);
        assert_eq!(cause('x', ','), Cause::Unknown);
        assert_eq!(['9', '0', '1', '2'].map(symbol_for), [Some('('), Some(')'), Some('|'), None]);
    }

    #[test]
    fn both_halves_of_a_pair_are_one_confusion() {
        assert_eq!(Confusion::key('}', ']'), Confusion::key('{', '['));
        assert_ne!(Confusion::key('}', ')'), Confusion::key('{', '['));
    }
}
