//! Says what a piece of text is that the lexer has no token for.

use crate::diagnostic::{Code, is_invisible};
use crate::syntax::{Token, tokens};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stray {
    /// A character that only resembles this one.
    LookAlike(char),
    /// A LaTeX command for this token.
    Latex(Token),
    /// LaTeX for nothing that a word needs.
    Layout(Width),
    /// A brace or angle bracket; true if it opens.
    OddBracket(bool),
    Invisible(char),
    /// What decoding left of bytes that are not text.
    Undecoded,
    Letters,
    Negative,
    Ellipsis,
    Other,
}

impl Stray {
    pub(super) fn code(self) -> Code {
        match self {
            Self::LookAlike(_) => Code::LookAlike,
            Self::Latex(_) | Self::Layout(_) => Code::LatexMarkup,
            Self::Invisible(_) => Code::InvisibleCharacter,
            Self::Undecoded => Code::InvalidEncoding,
            Self::Letters => Code::NamedPoint,
            Self::Negative => Code::NegativePoint,
            Self::Ellipsis => Code::Ellipsis,
            Self::OddBracket(_) | Self::Other => Code::UnexpectedText,
        }
    }
}

/// The room that some markup takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Width {
    None,
    /// None, but a formula or an argument starts or ends here.
    Boundary,
    Thin,
    Wide,
}

/// What a backslash means in one word.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Markup {
    #[default]
    None,
    /// The word has LaTeX in it, so braces, tildes and `\[` are markup too.
    Latex,
    /// Every bracket has a backslash, as Markdown escapes them, so those are the word's own.
    Escapes,
}

impl Markup {
    pub(super) fn of(text: &str) -> Self {
        if !text.contains(['\\', '$']) {
            Self::None
        } else if text.match_indices(['(', '[']).all(|(at, _)| text[..at].ends_with('\\')) {
            Self::Escapes
        } else {
            Self::Latex
        }
    }
}

/// The length and kind of the stray text that starts `rest`; `None` if a token or white space does.
pub(super) fn classify(rest: &str, markup: Markup) -> Option<(usize, Stray)> {
    let c = rest.chars().next()?;
    let after = &rest[c.len_utf8()..];
    let run =
        |text: &str, belongs: fn(char) -> bool| text.find(|c| !belongs(c)).unwrap_or(text.len());
    let (extra, stray) = match c {
        '(' | ')' | '[' | ']' | ',' | '|' | '0'..='9' => return None,
        _ if c.is_whitespace() => return None,
        '\\' if markup == Markup::Escapes && after.starts_with(['(', ')', '[', ']']) => {
            (1, Stray::Latex(tokens(after).next()?.0))
        }
        '\\' => command(after),
        '$' | '{' | '}' if markup != Markup::None => (0, Stray::Layout(Width::Boundary)),
        '~' if markup != Markup::None => (0, Stray::Layout(Width::Thin)),
        '{' | '<' | '⟨' | '〈' => (0, Stray::OddBracket(true)),
        '}' | '>' | '⟩' | '〉' => (0, Stray::OddBracket(false)),
        '…' | '⋯' => (0, Stray::Ellipsis),
        '.' if after.starts_with('.') => (run(after, |c| c == '.'), Stray::Ellipsis),
        '.' if after.starts_with(" . .") => (4, Stray::Ellipsis),
        '-' | '−' | '–' if after.starts_with(|c: char| c.is_ascii_digit()) => {
            (run(after, |c| c.is_ascii_digit()), Stray::Negative)
        }
        '\u{1a}' | '\u{fffd}' => (0, Stray::Undecoded),
        '\u{1b}' => (colour_sequence(after), Stray::Invisible(c)),
        _ if is_invisible(c) => (0, Stray::Invisible(c)),
        _ => match look_alike(c) {
            Some(plain) => (0, Stray::LookAlike(plain)),
            None if c.is_alphabetic() => {
                (run(after, |c| c.is_alphanumeric() || c == '_' || c == '\''), Stray::Letters)
            }
            None => (0, Stray::Other),
        },
    };
    Some((c.len_utf8() + extra, stray))
}

/// The length of a terminal's `[31m`, whose bracket and digits are no part of the word.
fn colour_sequence(after: &str) -> usize {
    let Some(body) = after.strip_prefix('[') else { return 0 };
    let rest = body.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
    if rest.starts_with(|c: char| c.is_ascii_alphabetic()) {
        after.len() - rest.len() + 1
    } else {
        0
    }
}

/// Classifies what follows a backslash.
fn command(after: &str) -> (usize, Stray) {
    let letters = after.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(after.len());
    let (name, rest) = after.split_at(letters);
    // TeX drops the spaces after a command's name.
    let length = after.len() - rest.trim_start_matches(' ').len();
    match name {
        "" if rest.starts_with([',', ';', ':', ' ']) => (1, Stray::Layout(Width::Thin)),
        "" if rest.starts_with(['(', ')', '[', ']']) => (1, Stray::Layout(Width::Boundary)),
        "" if rest.starts_with('!') => (1, Stray::Layout(Width::None)),
        "" if rest.starts_with('|') => (1, Stray::Latex(Token::Bar)),
        "" => (usize::from(rest.starts_with('\\')), Stray::Other),
        "ldots" | "dots" | "cdots" | "dotsc" => (letters, Stray::Ellipsis),
        "mid" | "vert" | "lvert" | "rvert" | "textbar" => (length, Stray::Latex(Token::Bar)),
        "lbrack" => (length, Stray::Latex(Token::OpenBracket)),
        "rbrack" => (length, Stray::Latex(Token::CloseBracket)),
        "lparen" => (length, Stray::Latex(Token::OpenParen)),
        "rparen" => (length, Stray::Latex(Token::CloseParen)),
        "quad" | "qquad" => (length, Stray::Layout(Width::Wide)),
        "left" | "right" | "middle" | "big" | "Big" | "bigl" | "bigr" | "Bigl" | "Bigr"
        | "bigm" | "T" | "text" | "texttt" | "textbf" | "mathtt" | "mathbf" | "mathrm" | "tt" => {
            (length, Stray::Layout(Width::None))
        }
        _ => (letters, Stray::Letters),
    }
}

/// The notation's character that `c` is mistaken for. Superscripts are left out: they may be powers.
fn look_alike(c: char) -> Option<char> {
    let digit = |zero: char| char::from_digit((u32::from(c) - u32::from(zero)) % 10, 10);
    match c {
        '（' | '﹙' | '❨' | '❪' | '⟮' => Some('('),
        '）' | '﹚' | '❩' | '❫' | '⟯' => Some(')'),
        '［' | '【' | '〔' | '⟦' | '⁅' => Some('['),
        '］' | '】' | '〕' | '⟧' | '⁆' => Some(']'),
        '，' | '、' | '､' | '﹐' | '‚' | '،' | '¸' => Some(','),
        '｜' | '∣' | '│' | '┃' | '¦' | 'ǀ' | '❘' | '⏐' | '￨' | '⎪' => Some('|'),
        '０'..='９' => digit('０'),
        '𝟎'..='𝟿' => digit('𝟎'),
        '٠'..='٩' => digit('٠'),
        '۰'..='۹' => digit('۰'),
        '०'..='९' => digit('०'),
        _ => None,
    }
}

/// The digit that `c` is, or is typed for.
pub(super) fn digit_like(c: char) -> Option<char> {
    let letters = ["0Oo", "1lIi", "2Zz", "3", "4", "5Ss", "6", "7", "8B", "9"];
    letters.iter().find(|letters| letters.contains(c))?.chars().next()
}
