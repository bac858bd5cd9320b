//! The error for each kind of stray text. Its fixes are its readings, the likeliest first.

use super::lexemes::Lexeme;
use super::scanner::{Mode, Scanner, StandsFor};
use crate::diagnostic::{Code, Diagnostic, Fix, FixKind, Span, char_name, quote};
use crate::repair::wording::say;
use crate::syntax::symbols::{ENDS_MEMBER, FOLLOWS_POINT, POINT, SEPARATORS};

/// In Chinese and Japanese this is a comma, but it is on the key of the bar.
const COMMAS_ON_THE_BAR: [&str; 2] = ["、", "､"];
const DASHES: [&str; 7] = ["-", "--", "–", "—", "−", ":", "to"];
/// Words that join two points, as an arrow does, and so name none.
const LINKS: [&str; 2] = ["to", "and"];
/// `l0` is likelier to be 10 with a wrong key than a name.
const LIKE_DIGITS: &str = "0123456789lIO";

impl<'a> Scanner<'a> {
    /// The error for some stray text, unless it is junk, which is left to the search.
    pub(super) fn explain(&mut self, span: Span, lexeme: Lexeme) -> Option<Diagnostic> {
        Some(match lexeme {
            Lexeme::LookAlike(plain) => self.look_alike(span, plain),
            Lexeme::Latex(plain) => markup(span, "LaTeX for a symbol", &plain.to_string()),
            Lexeme::Layout { .. } => {
                markup(span, "markup", if self.holds_apart(span) { " " } else { "" })
            }
            Lexeme::Ellipsis => {
                Diagnostic { fixes: self.runs(span), ..say(Code::Ellipsis, span, "") }
            }
            Lexeme::Invisible(character) => self.invisible(span, character),
            Lexeme::Undecoded => say(Code::InvalidEncoding, span, ""),
            Lexeme::Arrow { .. } => return None,
            _ if self.mode == Mode::Keys => return None,
            Lexeme::Negative if !self.follows(ENDS_MEMBER) => self.negative(span),
            Lexeme::Letters if self.is_name(span) => self.named_point(span),
            _ => return self.run_by_dash(span, lexeme).or_else(|| self.remark(span)),
        })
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
        self.role(span) == StandsFor::Separator && self.touches(span, ENDS_MEMBER) && !is_spaced
    }

    /// Whether some letters stand for a point.
    fn is_name(&self, span: Span) -> bool {
        let is_separator = LINKS.contains(&self.shown(span)) && self.follows(ENDS_MEMBER);
        let is_number = span.len() > 1 && self.shown(span).chars().all(|c| LIKE_DIGITS.contains(c));
        self.is_inside(span) && !self.touches(span, ENDS_MEMBER) && !is_separator && !is_number
    }

    fn look_alike(&self, span: Span, plain: char) -> Diagnostic {
        let names: String = self.shown(span).chars().map(char_name).collect();
        let fix = Fix::replace("use the plain characters", span, plain).of_kind(FixKind::Respell);
        let error =
            say(Code::LookAlike, span, &format!("`{plain}`")).note(format!("it is {names}"));
        if COMMAS_ON_THE_BAR.contains(&self.shown(span)) {
            return error.fix(Fix::replace("use a bar", span, "|").of_kind(FixKind::Bar)).fix(fix);
        }
        error.fix(fix)
    }

    fn negative(&self, span: Span) -> Diagnostic {
        let digits = self.shown(span).trim_start_matches(|c: char| !c.is_ascii_digit());
        say(Code::NegativePoint, span, "").fix(Fix::replace("remove the minus sign", span, digits))
    }

    fn named_point(&mut self, span: Span) -> Diagnostic {
        let name = self.shown(span);
        let point = self.new_points.for_name(name).to_string();
        let numbered = Fix::replace("number the points", span, point).of_kind(FixKind::NewPoint);
        say(Code::NamedPoint, span, &quote(name)).fix(numbered)
    }

    fn invisible(&self, span: Span, character: char) -> Diagnostic {
        let error = say(Code::InvisibleCharacter, span, &char_name(character)).fix(delete(span));
        if self.touches(span, POINT) && self.precedes(span, POINT) {
            return error.fix(Fix::replace("make it a comma", span, ",").of_kind(FixKind::Comma));
        }
        error
    }

    /// The error for a dash that may stand for the points between two others.
    fn run_by_dash(&self, span: Span, lexeme: Lexeme) -> Option<Diagnostic> {
        let digits = self.shown(span).bytes().rev().take_while(u8::is_ascii_digit).count();
        let span =
            if lexeme == Lexeme::Other { span } else { Span::new(span.start, span.end - digits) };
        if !self.is_lone_dash(span) || self.role(span) != StandsFor::Separator {
            return None;
        }
        let mut fixes = self.runs(span);
        // A run passes over some point, or else it is only a separator.
        fixes.retain(|fix| fix.edits[0].text.len() > 1);
        if fixes.is_empty() {
            return None;
        }
        Some(Diagnostic { fixes, ..say(Code::UnexpectedText, span, &quote(self.shown(span))) })
    }

    /// Whether `span` is a dash, and not one of a chain such as `1-2-3`.
    fn is_lone_dash(&self, span: Span) -> bool {
        let dash = self.shown(span);
        let rest = self.text[span.end..].trim_start_matches(|c| matches!(c, '0'..='9' | ' '));
        let is_first = self.row.iter().rev().take(2).all(|last| !last.stand_in);
        DASHES.contains(&dash) && is_first && !rest.starts_with(dash)
    }

    /// The error for words outside all brackets.
    fn remark(&self, span: Span) -> Option<Diagnostic> {
        if self.is_inside(span) || self.role(span) != StandsFor::Nothing {
            return None;
        }
        let span = self.lexemes.remark(span)?;
        let hint = if self.row.is_empty() {
            "in a file, a name is followed by `=`"
        } else {
            "in a file, `#` starts a comment"
        };
        Some(say(Code::UnexpectedText, span, &quote(self.shown(span))).fix(delete(span)).note(hint))
    }
}

fn markup(span: Span, thing: &str, plain: &str) -> Diagnostic {
    let fix = Fix::replace("write it as plain text", span, plain).of_kind(FixKind::Respell);
    say(Code::LatexMarkup, span, thing).fix(fix)
}

fn delete(span: Span) -> Fix {
    Fix::replace("delete it", span, "").of_kind(FixKind::Delete)
}
