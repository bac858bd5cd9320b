//! Reports stray text, and puts in its place the tokens it most likely stands for.

use std::collections::{HashMap, HashSet};

use super::Piece;
use super::stray::{Markup, Stray, classify};
use crate::diagnostic::{Code, Diagnostic, Edit, Fix, Report, Span, char_name, quote};
use crate::syntax::{Token, tokens};

/// The pieces of `text`, none of them junk.
pub(super) fn scan(text: &str, report: &mut Report) -> Vec<Piece> {
    let mut scanner = Scanner {
        text,
        markup: Markup::of(text),
        report,
        pieces: Vec::new(),
        open: Vec::new(),
        names: HashMap::new(),
        used: None,
        unused: 0,
    };
    let mut at = 0;
    while at < text.len() {
        at = scanner.step(at);
    }
    scanner.pieces
}

/// The part that unreadable text plays, judged by its neighbours.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Point,
    Separator,
    Nothing,
}

struct Scanner<'a> {
    text: &'a str,
    markup: Markup,
    report: &'a mut Report,
    pieces: Vec<Piece>,
    /// The brackets open so far.
    open: Vec<Token>,
    /// The number offered for each name, the numbers in the text, and the last one offered.
    names: HashMap<&'a str, u32>,
    used: Option<HashSet<u32>>,
    unused: u32,
}

impl<'a> Scanner<'a> {
    /// Reads one thing at offset `at`, and returns the offset after it.
    fn step(&mut self, at: usize) -> usize {
        let at = self.skip_space(at);
        let Some((length, stray)) = self.classify(at) else {
            let Some((token, span)) = tokens(&self.text[at..]).next() else {
                return self.text.len();
            };
            self.push(Piece::lexed(self.text, (token, span.shifted(at))));
            return at + span.end;
        };
        let mut span = Span::new(at, at + length);
        match stray {
            Stray::LookAlike(plain) => self.look_alike(span, plain),
            Stray::Latex(token) => self.latex(span, Some(token)),
            Stray::Layout(_) => {
                span = self.layout_run(span);
                self.latex(span, None);
            }
            Stray::OddBracket(opens) if self.bracket_fits(span, opens) => {
                self.odd_bracket(span, opens)
            }
            Stray::Negative if !self.touches_tree(span) => self.negative(span),
            Stray::Letters if !self.open.is_empty() && !self.touches_point(span) => {
                self.letters(span)
            }
            Stray::Ellipsis => self.ellipsis(span),
            Stray::Invisible(c) => {
                span = self.extend(span, |stray| matches!(stray, Stray::Invisible(_)));
                self.invisible(span, c);
            }
            Stray::Undecoded => {
                span = self.extend(span, |stray| stray == Stray::Undecoded);
                self.undecoded(span);
            }
            // In `(1-2)` and `(1x2)` the digits are points of their own.
            Stray::Negative | Stray::Letters if !self.open.is_empty() => {
                span.end = at
                    + self.text[span.range()].trim_end_matches(|c: char| c.is_ascii_digit()).len();
                self.junk(span);
            }
            _ => {
                span = self.junk_run(span);
                self.junk(span);
            }
        }
        span.end
    }

    fn skip_space(&self, at: usize) -> usize {
        self.text.len() - self.text[at..].trim_start().len()
    }

    fn classify(&self, at: usize) -> Option<(usize, Stray)> {
        classify(&self.text[at..], self.markup)
    }

    fn extend(&self, mut span: Span, belongs: impl Fn(Stray) -> bool) -> Span {
        while let Some((length, _)) = self.classify(span.end).filter(|&(_, stray)| belongs(stray)) {
            span.end += length;
        }
        span
    }

    /// Markup and the spaces within it. Spaces after it go too, if there is one before it.
    fn layout_run(&self, mut span: Span) -> Span {
        loop {
            let next =
                self.text.len() - self.text[span.end..].trim_start_matches([' ', '\t']).len();
            match self.classify(next) {
                Some((length, Stray::Layout(_))) => span.end = next + length,
                _ if self.text[..span.start].ends_with([' ', '\t']) => {
                    return Span::new(span.start, next);
                }
                _ => return span,
            }
        }
    }

    /// All the junk that starts with `span`. Outside brackets, a remark runs to the next bracket.
    fn junk_run(&self, span: Span) -> Span {
        let span =
            self.extend(span, |stray| !matches!(stray, Stray::LookAlike(_) | Stray::Latex(_)));
        if !self.open.is_empty() || !self.text[span.range()].contains(char::is_alphabetic) {
            return span;
        }
        let rest = &self.text[span.end..];
        let remark = &rest[..rest.find(['(', ')', '[', ']']).unwrap_or(rest.len())];
        Span::new(span.start, span.end + remark.trim_end().len())
    }

    fn push(&mut self, piece: Piece) {
        let (token, span) = (piece.token, piece.span());
        if token.is_opener() {
            self.open.push(token);
        } else if token.is_closer() {
            self.open.pop();
        }
        // Digits of several scripts may make up one number.
        let touching = self.touches_point(span);
        match (self.pieces.last_mut().filter(|last| touching && !last.stand_in), token) {
            (Some(last), Token::Point) => *last = last.joined(piece, self.text),
            _ => self.pieces.push(piece),
        }
    }

    fn stand_in(&mut self, role: Role, span: Span) {
        let token = match role {
            Role::Point => Token::Point,
            Role::Separator => Token::Comma,
            Role::Nothing => return,
        };
        self.pieces.push(Piece { stand_in: true, ..Piece::new(token, span) });
    }

    /// The last number may be only part of what was meant, so its value must not be blamed.
    fn doubt_last_point(&mut self) {
        if let Some(last) = self.pieces.last_mut() {
            (last.stand_in, last.value) = (true, None);
        }
    }

    fn last(&self) -> Token {
        self.pieces.last().map_or(Token::Junk, |piece| piece.token)
    }

    fn touches_tree(&self, span: Span) -> bool {
        self.pieces
            .last()
            .is_some_and(|last| last.token.ends_tree() && last.span().end == span.start)
    }

    fn touches_point(&self, span: Span) -> bool {
        self.touches_tree(span) && self.last().is_point()
    }

    /// The token that follows `span`, or the one that the stray text there resembles.
    fn next(&self, span: Span) -> Token {
        let at = self.skip_space(span.end);
        let first = |text: &str| tokens(text).next().map_or(Token::Junk, |(token, _)| token);
        match self.classify(at) {
            None => first(&self.text[at..]),
            Some((_, Stray::LookAlike(plain))) => first(plain.encode_utf8(&mut [0; 4])),
            Some((_, Stray::Latex(token))) => token,
            Some((_, Stray::Letters | Stray::Negative)) => Token::Point,
            Some(_) => Token::Junk,
        }
    }

    fn role(&self, span: Span) -> Role {
        let (last, next) = (self.last(), self.next(span));
        if self.open.is_empty() {
            Role::Nothing
        } else if last.ends_tree() && next.starts_tree() {
            Role::Separator
        } else if !last.ends_tree() && (next.is_separator() || next.is_closer()) {
            Role::Point
        } else {
            Role::Nothing
        }
    }

    /// Whether deleting `span` would run two numbers together.
    fn parts_digits(&self, span: Span) -> bool {
        self.last().is_point() && self.next(span).is_point()
    }

    fn quote(&self, span: Span) -> String {
        quote(&self.text[span.range()])
    }

    fn look_alike(&mut self, span: Span, plain: char) {
        let c = self.text[span.range()].chars().next().unwrap_or(plain);
        let message = format!("`{c}` only looks like `{plain}`");
        let fix = Fix::new("use the plain characters", [Edit::replace(span, plain)]).safe_if(true);
        self.report.habit(
            Diagnostic::new(
                Code::LookAlike,
                message,
                span,
                format!("{}, not `{plain}`", char_name(c)),
            )
            .fix(fix),
        );
        if let Some((token, _)) = tokens(plain.encode_utf8(&mut [0; 4])).next() {
            self.push(Piece { value: plain.to_digit(10), ..Piece::new(token, span) });
        }
    }

    fn latex(&mut self, span: Span, token: Option<Token>) {
        let (plain, label) = match token {
            Some(token) => (token.symbol(), format!("LaTeX for `{}`", token.symbol())),
            None => {
                let is_tight = self.touches_tree(span) && self.skip_space(span.end) == span.end;
                let parts_trees =
                    is_tight && !self.open.is_empty() && self.next(span).starts_tree();
                (
                    if parts_trees || is_tight && self.parts_digits(span) { " " } else { "" },
                    "markup".to_owned(),
                )
            }
        };
        let fix = Fix::new("write it as plain text", [Edit::replace(span, plain)]).safe_if(true);
        self.report.habit(
            Diagnostic::new(Code::LatexMarkup, "this word has LaTeX markup in it", span, label)
                .fix(fix),
        );
        if let Some(token) = token {
            self.push(Piece::new(token, span));
        }
    }

    fn bracket_fits(&self, span: Span, opens: bool) -> bool {
        if opens {
            self.next(span).starts_tree() && (self.open.is_empty() || !self.last().ends_tree())
        } else {
            !self.open.is_empty() && self.last().ends_tree() && !self.next(span).is_point()
        }
    }

    fn odd_bracket(&mut self, span: Span, opens: bool) {
        let token = self
            .open
            .last()
            .filter(|_| !opens)
            .map_or(Token::OpenBracket, |opener| opener.partner());
        let message = format!("{} is not a bracket of this notation", self.quote(span));
        self.report.habit(
            Diagnostic::new(
                Code::UnexpectedText,
                message,
                span,
                format!("`{}` would fit here", token.symbol()),
            )
            .note("round brackets make a cycle, and square brackets a tree")
            .fix(Fix::new("change the brackets", [Edit::replace(span, token.symbol())])),
        );
        self.push(Piece::new(token, span));
    }

    fn negative(&mut self, span: Span) {
        let digits = self.text[span.range()].trim_start_matches(|c: char| !c.is_ascii_digit());
        let fix = Fix::new(
            "remove the minus sign",
            [Edit::delete(Span::new(span.start, span.end - digits.len()))],
        );
        self.report.habit(
            Diagnostic::new(
                Code::NegativePoint,
                "a point cannot be negative",
                span,
                "points count from 1",
            )
            .fix(fix),
        );
        self.stand_in(Role::Point, span);
    }

    fn letters(&mut self, span: Span) {
        let text = self.text;
        let used = self.used.get_or_insert_with(|| {
            tokens(text).filter_map(|found| Piece::lexed(text, found).value).collect()
        });
        let number = self.names.entry(&text[span.range()]).or_insert_with(|| {
            self.unused += 1;
            while used.contains(&self.unused) {
                self.unused += 1;
            }
            self.unused
        });
        let fix = Fix::new("number the points", [Edit::replace(span, number.to_string())]);
        let message =
            format!("{} is not a point: points are the numbers 1, 2, 3, …", self.quote(span));
        self.report
            .habit(Diagnostic::new(Code::NamedPoint, message, span, "not a number").fix(fix));
        self.stand_in(Role::Point, span);
    }

    fn ellipsis(&mut self, span: Span) {
        let message = "dots cannot stand for points: a word writes out each one";
        let fix = self.spell_out(span).map(|edit| Fix::new("write the points out", [edit]));
        self.report.habit(
            Diagnostic::new(Code::Ellipsis, message, span, "which points go here?").fix(fix),
        );
        self.stand_in(self.role(span), span);
    }

    /// Fills in `1,3,…,9`, `1|…|4` or `1..5`, if the run is short and its step is plain.
    fn spell_out(&self, span: Span) -> Option<Edit> {
        const LONGEST: i64 = 100;
        let recent = || {
            self.pieces
                .iter()
                .rev()
                .take(4)
                .take_while(|piece| !piece.token.is_opener() && !piece.token.is_closer())
        };
        let mut before = recent().filter(|piece| piece.token.is_point());
        let from = before.next()?;
        let separator = recent()
            .find(|piece| piece.token.is_separator())
            .map_or(",", |piece| piece.token.symbol());
        // Junk is kept from the lexer, since a run of it could be as long as the word.
        let after = &self.text[span.end..];
        let after = &after[..after
            .find(|c: char| !c.is_ascii_digit() && !",| ".contains(c))
            .unwrap_or(after.len())];
        let to =
            Piece::lexed(after, tokens(after).take(2).find(|(token, _)| !token.is_separator())?);
        let (first, last) = (i64::from(from.value?), i64::from(to.value?));
        let step = before
            .next()
            .and_then(|piece| piece.value)
            .map_or((last - first).signum(), |v| first - i64::from(v));
        let count = (last - first)
            .checked_div(step)
            .filter(|count| (1..=LONGEST).contains(count) && first + count * step == last)?;
        let middle: String =
            (1..count).map(|i| format!("{separator}{}", first + i * step)).collect();
        Some(Edit::replace(
            Span::new(from.span().end, span.end + to.span().start),
            middle + separator,
        ))
    }

    fn invisible(&mut self, span: Span, c: char) {
        let message = format!("this word has an invisible character in it: {}", char_name(c));
        let diagnostic = Diagnostic::new(Code::InvisibleCharacter, message, span, char_name(c));
        let splits_number = self.touches_point(span)
            && self.parts_digits(span)
            && self.skip_space(span.end) == span.end;
        let delete =
            Fix::new("delete it", [Edit::delete(span)]).safe_if(!splits_number && !c.is_control());
        if splits_number {
            self.report.habit(
                diagnostic.fix(delete).fix(Fix::new("make it a comma", [Edit::replace(span, ",")])),
            );
            self.doubt_last_point();
            self.stand_in(Role::Separator, span);
        } else {
            self.report.habit(diagnostic.fix(delete));
        }
    }

    fn undecoded(&mut self, span: Span) {
        self.report.habit(
            Diagnostic::new(
                Code::InvalidEncoding,
                "this word has bytes in it that are not valid text",
                span,
                "not UTF-8",
            )
            .note("retype the character, or save the file as UTF-8"),
        );
        self.stand_in(self.role(span), span);
    }

    fn junk(&mut self, span: Span) {
        let role = self.role(span);
        if self.touches_point(span) && self.text[span.range()].starts_with(char::is_alphabetic) {
            self.doubt_last_point();
        }
        let shown = self.quote(span);
        let error = |label| {
            Diagnostic::new(
                Code::UnexpectedText,
                format!("{shown} is not part of the notation"),
                span,
                label,
            )
        };
        let replace = |message, text| Fix::new(message, [Edit::replace(span, text)]);
        match role {
            Role::Separator => {
                let bar = (self.open.last() == Some(&Token::OpenBracket))
                    .then(|| replace("use a bar", "|"));
                let label = if bar.is_some() {
                    "a comma or bar belongs here"
                } else {
                    "a comma belongs here"
                };
                self.report.habit(error(label).fix(replace("use a comma", ",")).fix(bar));
            }
            Role::Point => self.report.habit(error("a point belongs here")),
            Role::Nothing => {
                let note = match self.text[span.range()].starts_with(char::is_alphabetic) {
                    true if self.pieces.is_empty() => "in a file, a name is followed by `=`",
                    true if self.open.is_empty() => "in a file, `#` starts a comment",
                    _ if self.text[span.range()].contains('"') => {
                        "in a file, quotes come in pairs around the whole word"
                    }
                    _ => "a word has only numbers, brackets, commas and bars",
                };
                self.report.habit(error("unexpected").note(note).fix(replace("delete it", "")));
            }
        }
        self.stand_in(role, span);
    }
}
