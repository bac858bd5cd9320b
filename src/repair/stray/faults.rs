//! The error for each kind of stray text. Its fixes are its readings, the likeliest first.

use super::lexemes::Lexeme;
use super::scanner::{Role, Scanner};
use crate::diagnostic::{Code, Diagnostic, Fix, FixKind, Span, char_name, quote};
use crate::repair::wording::say;
use crate::syntax::Token;
use crate::syntax::symbols::{ENDS_MEMBER, FOLLOWS_POINT, POINT, ROUND, SEPARATORS, STARTS_MEMBER};
use crate::tex::Command;

const DASHES: [&str; 7] = ["-", "--", "–", "—", "−", ":", "to"];
/// Words that join two points, as an arrow does, and so name none.
const LINKS: [&str; 2] = ["to", "and"];

impl<'a> Scanner<'a> {
    pub(super) fn explain(&mut self, span: Span, lexeme: Lexeme) -> Diagnostic {
        match lexeme {
            Lexeme::LookAlike(plain) => self.look_alike(span, plain),
            Lexeme::Latex(plain) => markup(span, "LaTeX for a symbol", &plain.to_string()),
            Lexeme::Layout { .. } => {
                markup(span, "markup", if self.holds_apart(span) { " " } else { "" })
            }
            Lexeme::OddBracket { opens } if !self.as_brackets(span, opens).is_empty() => {
                self.odd_bracket(span, opens)
            }
            Lexeme::Negative if !self.follows(ENDS_MEMBER) => self.negative(span),
            Lexeme::Letters if self.is_name(span) => self.named_point(span),
            Lexeme::Ellipsis => {
                Diagnostic { fixes: self.runs(span), ..say(Code::Ellipsis, span, "") }
            }
            Lexeme::Invisible(character) => self.invisible(span, character),
            Lexeme::Undecoded => say(Code::InvalidEncoding, span, ""),
            _ => self.other(span, lexeme),
        }
    }

    fn shown(&self, span: Span) -> &'a str {
        &self.text[span.range()]
    }

    /// Whether `span` is within brackets, or within a list that may have lost them.
    fn is_inside(&self, span: Span) -> bool {
        self.opener().is_some() || self.follows(SEPARATORS) && self.precedes(span, FOLLOWS_POINT)
    }

    /// Whether `span` is all that stands between two trees.
    fn holds_apart(&self, span: Span) -> bool {
        let is_spaced = self.text[span.end..].starts_with(char::is_whitespace);
        self.role(span) == Role::Separator && self.touches(span, ENDS_MEMBER) && !is_spaced
    }

    /// Whether some letters stand for a point.
    fn is_name(&self, span: Span) -> bool {
        let name = self.shown(span).trim_start_matches('\\');
        let is_link = LINKS.contains(&name) || Command::named(name) == Some(Command::Arrow);
        let is_separator = is_link && self.follows(ENDS_MEMBER);
        self.is_inside(span) && !self.touches(span, POINT) && !is_separator
    }

    fn look_alike(&self, span: Span, plain: char) -> Diagnostic {
        let names: String = self.shown(span).chars().map(char_name).collect();
        let fix = Fix::replace("use the plain characters", span, plain).of_kind(FixKind::Respell);
        say(Code::LookAlike, span, &format!("`{plain}`")).note(format!("it is {names}")).fix(fix)
    }

    fn odd_bracket(&mut self, span: Span, opens: bool) -> Diagnostic {
        let mut error = say(Code::UnexpectedText, span, &quote(self.shown(span)));
        error.fixes = self.as_brackets(span, opens);
        error.fixes.extend(self.junk(span).fixes);
        error.note("round brackets make a cycle, and square brackets a tree")
    }

    fn negative(&self, span: Span) -> Diagnostic {
        let digits = self.shown(span).trim_start_matches(|c: char| !c.is_ascii_digit());
        say(Code::NegativePoint, span, "").fix(Fix::replace("remove the minus sign", span, digits))
    }

    fn named_point(&mut self, span: Span) -> Diagnostic {
        let name = self.shown(span);
        let point = self.new_points.for_name(name).to_string();
        let numbered = Fix::replace("number the points", span, point).of_kind(FixKind::NewPoint);
        let error = say(Code::NamedPoint, span, &quote(name));
        // One letter is likelier to be a name than a digit.
        if name.len() == 1 {
            error.fix(numbered).fix(self.as_digits(span))
        } else {
            error.fix(self.as_digits(span)).fix(numbered)
        }
    }

    fn invisible(&self, span: Span, character: char) -> Diagnostic {
        let error = say(Code::InvisibleCharacter, span, &char_name(character)).fix(delete(span));
        if self.touches(span, POINT) && self.precedes(span, POINT) {
            return error.fix(Fix::replace("make it a comma", span, ",").of_kind(FixKind::Comma));
        }
        error
    }

    fn other(&mut self, span: Span, lexeme: Lexeme) -> Diagnostic {
        let is_inside = self.is_inside(span);
        let lacks_opener = self.balance().is_lt();
        // In `(1-2)`, `(1x2)` and `x1,2)` the digits are points of their own.
        let length = self.shown(span).trim_end_matches(|c: char| c.is_ascii_digit()).len();
        let is_cut = matches!(lexeme, Lexeme::Negative | Lexeme::Letters)
            && (is_inside || lacks_opener && length < span.len());
        let span = if is_cut {
            Span::new(span.start, span.start + length)
        } else {
            self.lexemes.junk(span, is_inside)
        };
        let mut error = self.junk(span);
        if self.balance().is_ne() && span.len() == 1 {
            error.fixes.extend(self.as_brackets(span, lacks_opener));
        }
        error
    }

    /// The fixes that make a bracket of `span`, if one that `opens`, or closes, can stand there.
    /// Either way there are two, so that a pair of brackets has the same readings.
    fn as_brackets(&self, span: Span, opens: bool) -> Vec<Fix> {
        let closable = if self.follows(ENDS_MEMBER) { self.opener() } else { None };
        let brackets = match (opens, closable) {
            (true, None) if self.precedes(span, STARTS_MEMBER) => {
                [Token::OpenBracket, Token::OpenParen]
            }
            (false, Some(opener)) if !self.precedes(span, POINT) => [opener.mirrored(); 2],
            _ => return Vec::new(),
        };
        brackets.into_iter().map(|bracket| use_symbol(span, bracket)).collect()
    }

    fn junk(&mut self, span: Span) -> Diagnostic {
        let error = say(Code::UnexpectedText, span, &quote(self.shown(span)));
        match self.role(span) {
            Role::Separator => Diagnostic { fixes: self.as_separator(span), ..error },
            Role::Point => {
                let point = self.new_points.fresh().to_string();
                let fix =
                    Fix::replace("put in a new point", span, point).of_kind(FixKind::NewPoint);
                error.note("a point belongs in its place").fix(fix)
            }
            Role::Nothing => {
                error.fix(self.as_digits(span)).fix(delete(span)).note(self.hint(span))
            }
        }
    }

    fn as_separator(&self, span: Span) -> Vec<Fix> {
        let mut fixes = if self.is_lone_dash(span) { self.runs(span) } else { Vec::new() };
        // A run passes over some point, or else it is only a separator.
        fixes.retain(|fix| fix.edits[0].text.len() > 1);
        fixes.extend(self.as_digits(span));
        fixes.extend(self.separators().iter().map(|&separator| use_symbol(span, separator)));
        fixes
    }

    /// Whether `span` is a dash, and not one of a chain such as `1-2-3`.
    fn is_lone_dash(&self, span: Span) -> bool {
        let dash = self.shown(span);
        let rest = self.text[span.end..].trim_start_matches(|c| matches!(c, '0'..='9' | ' '));
        let is_first = self.row.iter().rev().take(2).all(|last| !last.stand_in);
        DASHES.contains(&dash) && is_first && !rest.starts_with(dash)
    }

    fn hint(&self, span: Span) -> &'static str {
        let shown = self.shown(span);
        match shown.starts_with(char::is_alphabetic) {
            true if self.row.is_empty() => "in a file, a name is followed by `=`",
            true if self.opener().is_none() => "in a file, `#` starts a comment",
            _ if shown.contains('"') => "in a file, quotes come in pairs around the whole word",
            _ => "a word has only numbers, brackets, commas and bars",
        }
    }
}

fn markup(span: Span, thing: &str, plain: &str) -> Diagnostic {
    let fix = Fix::replace("write it as plain text", span, plain).of_kind(FixKind::Respell);
    say(Code::LatexMarkup, span, thing).fix(fix)
}

fn delete(span: Span) -> Fix {
    Fix::replace("delete it", span, "").of_kind(FixKind::Delete)
}

fn use_symbol(span: Span, symbol: Token) -> Fix {
    let (name, kind) = match symbol {
        Token::Comma => ("use a comma", FixKind::Comma),
        Token::Bar => ("use a bar", FixKind::Bar),
        _ if symbol.is_in(ROUND) => ("use round brackets", FixKind::RoundBracket),
        _ => ("use square brackets", FixKind::SquareBracket),
    };
    Fix::replace(name, span, symbol.text()).of_kind(kind)
}
