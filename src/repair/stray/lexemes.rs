//! Says what a piece of text is, even if the lexer has no token for it.

use std::mem::discriminant;

use self::Lexeme::*;
use crate::basics::name::name_length;
use crate::diagnostic::{Span, is_invisible};
use crate::repair::piece::Piece;
use crate::tex::typesetting::{Dialect, Item, next_item};
use crate::tex::{Argument, Command, Cursor, Room};

const BLANKS: [char; 2] = [' ', '\t'];
const STYLING: Lexeme = Layout { has_room: false, may_part_words: false };
/// It starts or ends a formula or a group.
const DELIMITER: Lexeme = Layout { has_room: false, may_part_words: true };

/// An arrow stands before any other that it starts with.
const RIGHT_ARROWS: [&str; 9] = ["-->", "->", "=>", "—>", "–>", "→", "↦", "⟶", "⟼"];
const LEFT_ARROWS: [&str; 9] = ["<--", "<-", "<=", "<—", "<–", "←", "↤", "⟵", "⟻"];
const LEFT_COMMANDS: [&str; 5] = ["gets", "leftarrow", "longleftarrow", "mapsfrom", "longmapsfrom"];
pub(crate) const LEFT_ARROW: Lexeme = Arrow { points_left: true };

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lexeme {
    /// A token of the notation, a character that only resembles one, and a LaTeX command for one.
    Plain,
    LookAlike(char),
    Latex(char),
    /// LaTeX for nothing that a word needs.
    Layout {
        has_room: bool,
        may_part_words: bool,
    },
    /// A brace or angle bracket.
    OddBracket {
        opens: bool,
    },
    Arrow {
        points_left: bool,
    },
    Invisible(char),
    /// What decoding left of bytes that are not text.
    Undecoded,
    Letters,
    Negative,
    Ellipsis,
    Other,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Lexemes<'a> {
    text: &'a str,
    /// The word has LaTeX in it, so braces, tildes and `\[` are markup too.
    is_latex: bool,
    /// Every bracket has a backslash, as Markdown escapes them, so those are the word's own.
    is_escaped: bool,
    /// What may be a wrong key is not taken for markup.
    are_keys: bool,
    /// A `]` is missing, which a backslash is the next key to.
    lacks_closer: bool,
}

impl<'a> Lexemes<'a> {
    pub(crate) fn of(text: &'a str) -> Self {
        let is_escaped = text.match_indices(['(', '[']).all(|(at, _)| text[..at].ends_with('\\'));
        Self {
            text,
            is_latex: text.contains('\\') || text.contains('$'),
            is_escaped,
            are_keys: false,
            lacks_closer: false,
        }
    }

    pub(crate) fn as_keys(self) -> Self {
        let lacks_closer = self.text.matches('[').count() > self.text.matches(']').count();
        Self { is_latex: false, are_keys: true, lacks_closer, ..self }
    }

    /// The first lexeme from `offset` on. White space is skipped.
    pub(crate) fn next(&self, offset: usize) -> Option<(Span, Lexeme)> {
        let rest = self.text[offset..].trim_start();
        let start = self.text.len() - rest.len();
        let c = rest.chars().next()?;
        if let Some((length, arrow)) = arrow(rest) {
            return Some((Span::new(start, start + length), arrow));
        }
        let after = &rest[c.len_utf8()..];
        let run = |belongs: fn(char) -> bool| after.find(|c| !belongs(c)).unwrap_or(after.len());
        let digits = || after.bytes().take_while(u8::is_ascii_digit).count();
        let (extra, lexeme) = match (c, after.chars().next()) {
            ('(' | ')' | '[' | ']' | ',' | '|', _) => (0, Plain),
            ('0'..='9', _) => (digits(), Plain),
            ('\\', Some('(' | ')' | '[' | ']')) if self.are_keys => (0, Other),
            ('\\', None | Some(',' | '|' | '\\')) if self.lacks_closer => (0, Other),
            ('\\', Some(next @ ('(' | ')' | '[' | ']'))) if self.is_escaped => (1, Latex(next)),
            ('\\', Some('(' | ')' | '[' | ']')) => (1, DELIMITER),
            ('\\', Some('\\')) => (1, Other),
            ('\\', _) => command(rest),
            ('$' | '{' | '}', _) if self.is_latex => (0, DELIMITER),
            ('~', _) if self.is_latex => (0, Layout { has_room: true, may_part_words: false }),
            ('{' | '<' | '⟨' | '〈', _) => (0, OddBracket { opens: true }),
            ('}' | '>' | '⟩' | '〉', _) => (0, OddBracket { opens: false }),
            _ if self.are_keys && c.is_alphabetic() && look_alike(c).is_none() => (0, Other),
            ('…' | '⋯', _) => (0, Ellipsis),
            ('.', Some('.')) => (run(|c| c == '.'), Ellipsis),
            ('.', _) if after.starts_with(" . .") => (" . .".len(), Ellipsis),
            ('-', Some('-')) => (1, Other),
            ('-' | '−' | '–', Some('0'..='9')) => (digits(), Negative),
            ('\u{1a}' | '\u{fffd}', _) => (0, Undecoded),
            ('\u{1b}', Some('[')) => (colour_length(after), Invisible(c)),
            _ if is_invisible(c) => (0, Invisible(c)),
            _ => match look_alike(c) {
                Some(plain) => (0, LookAlike(plain)),
                None if !c.is_alphabetic() => (0, Other),
                None => (with_subscript(rest) - c.len_utf8(), Letters),
            },
        };
        Some((Span::new(start, start + c.len_utf8() + extra), lexeme))
    }

    /// `span` with the lexemes that belong to it, and have at most `spaces` before them.
    fn run(&self, mut span: Span, spaces: &[char], belongs: impl Fn(Lexeme) -> bool) -> Span {
        let gap = |start, next: Span| self.text[start..next.start].trim_matches(spaces);
        let joins = |end, (next, lexeme)| belongs(lexeme) && gap(end, next).is_empty();
        while let Some((next, _)) = self.next(span.end).filter(|&next| joins(span.end, next)) {
            span.end = next.end;
        }
        span
    }

    /// All that makes one fault with the `lexeme` at `span`.
    pub(crate) fn whole(&self, span: Span, lexeme: Lexeme) -> Span {
        let is_same = |next| discriminant(&next) == discriminant(&lexeme);
        match lexeme {
            // Markup takes the spaces within it along, and those after it if there is one before.
            Layout { .. } => {
                let end = self.run(span, &BLANKS, is_same).end;
                let spaces = self.text[end..].chars().take_while(|c| BLANKS.contains(c)).count();
                let is_spaced = self.text[..span.start].ends_with(BLANKS);
                Span::new(span.start, if is_spaced { end + spaces } else { end })
            }
            Invisible(_) | Undecoded | Ellipsis => self.run(span, &[], is_same),
            _ => span,
        }
    }

    /// The junk at `span` with all that sticks to it, as in `->`.
    pub(crate) fn junk(&self, span: Span) -> Span {
        self.run(span, &[], |next| next == Other)
    }

    /// The remark that starts at `span`, if that has a letter. It runs to the next bracket.
    pub(crate) fn remark(&self, span: Span) -> Option<Span> {
        let span = self.run(span, &[], |next| !matches!(next, Plain | LookAlike(_) | Latex(_)));
        if !self.text[span.range()].contains(char::is_alphabetic) {
            return None;
        }
        let rest = self.text[span.end..].split(['(', ')', '[', ']']).next().unwrap_or_default();
        Some(Span::new(span.start, span.end + rest.trim_end().len()))
    }

    /// The piece that a lexeme spells, if it is one beyond doubt.
    pub(crate) fn piece(&self, span: Span, lexeme: Lexeme) -> Option<Piece> {
        match lexeme {
            Plain => Some(Piece::read(&self.text[span.range()], span)),
            LookAlike(plain) | Latex(plain) => {
                Some(Piece::read(plain.encode_utf8(&mut [0; 4]), span))
            }
            _ => None,
        }
    }
}

/// What the junk at `span` is, or starts with.
pub(crate) fn lexeme_at(text: &str, span: Span) -> Option<Lexeme> {
    let lexemes = Lexemes { text, ..Lexemes::default() };
    lexemes.next(span.start).map(|(_, lexeme)| lexeme)
}

/// The arrow that starts `text`, with its length.
fn arrow(text: &str) -> Option<(usize, Lexeme)> {
    if text.starts_with(|c: char| c.is_ascii() && !"-=<".contains(c)) {
        return None;
    }
    let arrow = RIGHT_ARROWS.iter().chain(&LEFT_ARROWS).find(|&arrow| text.starts_with(arrow))?;
    Some((arrow.len(), Arrow { points_left: LEFT_ARROWS.contains(arrow) }))
}

/// The length of a terminal's colour, as in `[31m`, after its escape. Its bracket and digits are no
/// part of the word.
fn colour_length(text: &str) -> usize {
    let rest = text[1..].trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
    if rest.starts_with(|c: char| c.is_ascii_alphabetic()) {
        text.len() - rest.len() + 1
    } else {
        0
    }
}

/// The length of the name that starts `text`, with its subscript.
fn with_subscript(text: &str) -> usize {
    let (name, rest) = text.split_at(name_length(text));
    let index = if name.ends_with('_') { rest.strip_prefix('{') } else { None };
    let after = index.and_then(|it| it.trim_start_matches(char::is_alphanumeric).strip_prefix('}'));
    text.len() - after.unwrap_or(rest).len()
}

/// Classifies the command that starts `text`, and says how far it goes on after its backslash.
fn command(text: &str) -> (usize, Lexeme) {
    let mut after_name = Cursor::new(text);
    let name = after_name.next().and_then(|token| token.name()).unwrap_or_default();
    let as_text = if name.starts_with(|c: char| c.is_ascii_alphabetic()) {
        (name.len(), Letters)
    } else {
        (0, Other)
    };
    let mut after_item = Cursor::new(text);
    let item = next_item(&mut after_item, Dialect::LATEX);
    let length = after_item.offset() - 1;
    match (Command::named(name), item) {
        (_, Some(Item::Symbol(symbol))) => (length, Latex(char::from(symbol.text().as_bytes()[0]))),
        // What their argument holds is not looked into, so it may be a part of the word.
        (Some(Command::Spacing(_, arguments)), _) if arguments.contains(&Argument::Required) => {
            as_text
        }
        (_, Some(Item::Space(room))) => {
            (length, Layout { has_room: room != Room::None, may_part_words: room == Room::Wide })
        }
        (Some(Command::Sizing(_)), Some(Item::Styling(_))) => (length, STYLING),
        // The brace after it is a lexeme of its own.
        (_, Some(Item::Styling(_))) => {
            let markup = after_item.before().strip_suffix('{').unwrap_or(after_item.before());
            (markup.len() - 1, STYLING)
        }
        (Some(Command::Dots), _) => (name.len(), Ellipsis),
        (Some(Command::Arrow), _) => (name.len(), Arrow { points_left: false }),
        _ if LEFT_COMMANDS.contains(&name) => (name.len(), LEFT_ARROW),
        _ => as_text,
    }
}

/// The notation's character that `c` is mistaken for, or else itself.
pub(crate) fn plain_character(c: char) -> char {
    look_alike(c).unwrap_or(c)
}

/// The notation's character that `c` is mistaken for. Superscripts are left out: they may be powers.
fn look_alike(c: char) -> Option<char> {
    if c.is_ascii() {
        return None;
    }
    let symbols = "(（﹙❨❪⟮ )）﹚❩❫⟯ [［【〔⟦⁅ ]］】〕⟧⁆ ,，、､﹐‚،¸ |｜∣│┃¦ǀ❘⏐￨⎪丨";
    let digits = ['０'..='９', '𝟎'..='𝟿', '٠'..='٩', '۰'..='۹', '०'..='९'];
    match digits.iter().find(|digits| digits.contains(&c)) {
        Some(digits) => char::from_digit((u32::from(c) - u32::from(*digits.start())) % 10, 10),
        None => symbols[..symbols.find(c)?].rsplit(' ').next()?.chars().next(),
    }
}
