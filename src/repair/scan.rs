//! Reports stray text, and puts in its place the symbols that it most likely stands for.

use std::collections::{HashMap, HashSet};

use super::automaton::accepts;
use super::piece::{Piece, Word, stand_ins};
use super::stray::{Lexeme, Lexemes, digit_like};
use super::wording::say;
use crate::diagnostic::Code::*;
use crate::diagnostic::{Diagnostic, Fix, Report, Span, char_name, is_invisible, quote};

/// The most points that dots or a dash are spelled out to.
const LONGEST_RUN: i64 = 100;
const DASHES: [&str; 7] = ["-", "--", "–", "—", "−", ":", "to"];

/// The pieces of `text`, none of them junk. The errors for what was make up the `report`.
pub(super) fn scan(text: &str, report: &mut Report) -> Word {
    let (lexemes, scanner) = (Lexemes::of(text), Scanner::default);
    let scan = |separators| Scanner { text, lexemes, separators, ..scanner() }.run();
    let commas = scan([",", "|"]);
    let has_guess = commas.0.iter().any(|piece| piece.stand_in && piece.is(","));
    let bars = (has_guess && !accepts(&commas.0)).then(|| scan(["|", ","]));
    let (word, errors) = bars.filter(|bars| accepts(&bars.0)).unwrap_or(commas);
    *report = errors;
    word
}

#[derive(Default)]
struct Scanner<'a> {
    text: &'a str,
    lexemes: Lexemes<'a>,
    /// What junk between two trees may stand for, the likelier first.
    separators: [&'a str; 2],
    report: Report,
    word: Word,
    /// What closes each of the brackets open so far.
    open: Vec<&'a str>,
    /// The number offered for each name or place, the numbers in the text, and the last one offered.
    names: HashMap<(&'a str, usize), u32>,
    used: Option<HashSet<u32>>,
    unused: u32,
}

impl<'a> Scanner<'a> {
    fn run(mut self) -> (Word, Report) {
        let mut at = 0;
        while let Some((span, lexeme)) = self.lexemes.next(at) {
            if lexeme == Lexeme::Plain {
                self.push(Piece::read(&self.text[span.range()], span));
                at = span.end;
                continue;
            }
            let error = self.explain(self.lexemes.whole(span, lexeme), lexeme);
            let edit = error.fixes.first().map(|fix| &fix.edits[0]);
            let old = edit.map_or(error.span(), |edit| edit.span);
            let new = edit.map_or_else(|| self.role(old), |edit| &edit.text);
            while self.word.pop_if(|piece| piece.span().end > old.start).is_some() {}
            let stand_in = self.lexemes.piece((span, lexeme)).is_none();
            for mut piece in stand_ins(new, old) {
                (piece.stand_in, piece.value) = (stand_in, edit.and(piece.value));
                self.push(piece);
            }
            at = old.end.max(error.span().end);
            self.report.habit(error);
        }
        (self.word, self.report)
    }

    fn push(&mut self, piece: Piece) {
        self.open.extend(piece.is("([").then(|| if piece.is("(") { ")" } else { "]" }));
        self.open.pop_if(|_| piece.is(")]"));
        // Digits with nothing to be seen between them make up one number.
        let gap = |last: &Piece| self.text[last.span().end..piece.span().start].chars();
        let is_unseen = |last: &Piece| gap(last).all(|c| is_invisible(c) && !c.is_whitespace());
        let last = self.word.pop_if(|last| piece.is("p") && last.is("p") && is_unseen(last));
        self.word.push(last.map_or(piece, |last| last.joined(piece, self.text)));
    }

    /// The error for some stray text. Its first fix says what that stands for.
    fn explain(&mut self, span: Span, lexeme: Lexeme) -> Diagnostic {
        let (shown, is_inside) = (&self.text[span.range()], !self.open.is_empty());
        let error = |code, thing: &str| say(code, span, thing);
        let fix = |message, new: &str| Fix::replace(message, span, new);
        let plain = |thing, new| error(LatexMarkup, thing).fix(fix("write it as plain text", new));
        let (follows_tree, touches_point) = (self.follows("p])"), self.touches(span, "p"));
        let may_open = || self.precedes(span, "p[(") && !(is_inside && follows_tree);
        let may_close = || is_inside && follows_tree && !self.precedes(span, "p");
        let may_be_point = is_inside && !touches_point && !(shown == "to" && self.follows("p"));
        match lexeme {
            Lexeme::LookAlike(c) => error(LookAlike, &format!("`{c}`"))
                .note(format!("it is {}", shown.chars().map(char_name).collect::<String>()))
                .fix(fix("use the plain characters", &c.to_string())),
            Lexeme::Latex(symbol) => plain("LaTeX for a symbol", &symbol.to_string()),
            Lexeme::Layout(..) => plain("markup", if self.holds_apart(span) { " " } else { "" }),
            Lexeme::OddBracket(opens) if opens && may_open() || !opens && may_close() => {
                let new = self.open.last().filter(|_| !opens).unwrap_or(&"[");
                let note = "round brackets make a cycle, and square brackets a tree";
                error(UnexpectedText, &quote(shown)).note(note).fix(fix("change the brackets", new))
            }
            Lexeme::Negative if !follows_tree => {
                let digits = shown.trim_start_matches(|c: char| !c.is_ascii_digit());
                error(NegativePoint, "").fix(fix("remove the minus sign", digits))
            }
            Lexeme::Letters if may_be_point => {
                let number = fix("number the points", &self.number_for((shown, 0)));
                let mut fixes = [self.as_digits(span), Some(number)];
                fixes.rotate_right(usize::from(shown.len() == 1));
                fixes.into_iter().fold(error(NamedPoint, &quote(shown)), Diagnostic::fix)
            }
            Lexeme::Ellipsis => Diagnostic { fixes: self.runs(span), ..error(Ellipsis, "") },
            Lexeme::Invisible(c) => {
                let splits = touches_point && self.precedes(span, "p");
                let comma = splits.then(|| fix("make it a comma", ","));
                error(InvisibleCharacter, &char_name(c)).fix(fix("delete it", "")).fix(comma)
            }
            Lexeme::Undecoded => error(InvalidEncoding, ""),
            // In `(1-2)` and `(1x2)` the digits are points of their own.
            Lexeme::Negative | Lexeme::Letters if is_inside => {
                let length = shown.trim_end_matches(|c: char| c.is_ascii_digit()).len();
                self.junk(Span::new(span.start, span.start + length))
            }
            _ => self.junk(self.lexemes.junk(span, is_inside)),
        }
    }

    fn follows(&self, symbols: &str) -> bool {
        self.word.last().is_some_and(|last| last.is(symbols))
    }

    fn touches(&self, span: Span, symbols: &str) -> bool {
        self.word.last().is_some_and(|last| last.is(symbols) && last.span().end == span.start)
    }

    /// Whether one of `symbols` comes after `span`, or stray text that resembles it.
    fn precedes(&self, span: Span, symbols: &str) -> bool {
        self.lexemes.next(span.end).is_some_and(|next| match next.1 {
            Lexeme::Letters | Lexeme::Negative => symbols.contains('p'),
            _ => self.lexemes.piece(next).is_some_and(|piece| piece.is(symbols)),
        })
    }

    /// A text that plays the part of the unreadable one at `span`, judged by its neighbours.
    fn role(&self, span: Span) -> &'static str {
        match (self.open.is_empty(), self.follows("p])")) {
            (false, true) if self.precedes(span, "p[(") => ",",
            (false, false) if self.precedes(span, ",|])") => "1",
            _ => "",
        }
    }

    /// Whether `span` is all that stands between two trees.
    fn holds_apart(&self, span: Span) -> bool {
        let parts = self.role(span) == "," || self.follows("p") && self.precedes(span, "p");
        let is_spaced = self.text[span.end..].starts_with(char::is_whitespace);
        parts && self.touches(span, "p])") && !is_spaced
    }

    /// The fix for a number with letters in it that look like digits, as in `1O`.
    fn as_digits(&self, span: Span) -> Option<Fix> {
        let before = self.word.last().filter(|_| self.touches(span, "p"));
        let end = span.end + self.text[span.end..].bytes().take_while(u8::is_ascii_digit).count();
        let span = Span::new(before.map_or(span, Piece::span).start, end);
        let number = Some(&self.text[span.range()]).filter(|number| number.len() < 10)?;
        let digits: String = number.chars().map(digit_like).collect();
        let is_point = digits.parse::<u32>().is_ok() && !digits.starts_with(['0', '+']);
        is_point.then(|| Fix::replace("use digits", span, digits))
    }

    fn number_for(&mut self, name: (&'a str, usize)) -> String {
        let words = self.text.split(|c: char| !c.is_alphanumeric());
        let used = self.used.get_or_insert_with(|| words.flat_map(str::parse::<u32>).collect());
        let number = self.names.entry(name).or_insert_with(|| {
            self.unused = (self.unused + 1..).find(|point| !used.contains(point)).unwrap_or(0);
            self.unused
        });
        number.to_string()
    }

    /// What may part two trees here.
    fn choices(&self) -> impl Iterator<Item = &'a str> {
        self.separators.into_iter().filter(|&new| new == "," || self.open.last() == Some(&"]"))
    }

    /// The ways to fill in `1,3,…,9`, `1|…|4` or `1-5`, if the run is short and its step is plain.
    fn runs(&self, span: Span) -> Vec<Fix> {
        let after = self.text[span.end..].trim_start_matches([',', '|', ' ']);
        let digits = &after[..after.bytes().take_while(u8::is_ascii_digit).count()];
        let recent = self.word.iter().rev().take(4).take_while(|piece| piece.is("p,|"));
        let mut before = recent.filter(|piece| piece.is("p"));
        let (from, earlier) = (before.next(), before.next().filter(|_| !self.touches(span, "p")));
        let fill = |separator: &str| {
            let first = i64::from(from?.value?);
            let gap = i64::from(digits.parse::<u32>().ok()?) - first;
            let count = |step| gap.checked_div(step).filter(|count| count * step == gap);
            let fits = |&step: &i64| count(step).is_some_and(|n| (1..=LONGEST_RUN).contains(&n));
            let step = earlier.and_then(|earlier| Some(first - i64::from(earlier.value?)));
            let step = step.into_iter().chain([gap.signum()]).find(fits)?;
            let middle = (1..count(step)?).map(|i| format!("{separator}{}", first + i * step));
            let name =
                if separator == "|" { "write the branches out" } else { "write the points out" };
            let span = Span::new(from?.span().end, self.text.len() - after.len());
            Some(Fix::replace(name, span, String::from_iter(middle) + separator))
        };
        let own = self.separators.into_iter().find(|own| self.follows(own));
        own.into_iter().chain(self.choices().filter(|_| own.is_none())).filter_map(fill).collect()
    }

    fn junk(&mut self, span: Span) -> Diagnostic {
        let (shown, role) = (&self.text[span.range()], self.role(span));
        let (error, digit) = (say(UnexpectedText, span, &quote(shown)), self.as_digits(span));
        if role == "," {
            // A dash is a run if it passes over some point, and is not one of a chain.
            let rest = self.text[span.end..].trim_start_matches(|c| matches!(c, '0'..='9' | ' '));
            let is_first = self.word.iter().rev().take(2).all(|last| !last.stand_in);
            let is_run = DASHES.contains(&shown) && is_first && !rest.starts_with(shown);
            let mut fixes = if is_run { self.runs(span) } else { Vec::new() };
            fixes.retain(|fix| fix.edits[0].text.len() > 1);
            let name = |new| if new == "," { "use a comma" } else { "use a bar" };
            fixes.extend(self.choices().map(|new| Fix::replace(name(new), span, new)).chain(digit));
            return Diagnostic { fixes, ..error };
        } else if role == "1" {
            let fix = Fix::replace("put in a new point", span, self.number_for(("", span.start)));
            return error.note("a point belongs in its place").fix(fix);
        }
        let note = match shown.starts_with(char::is_alphabetic) {
            true if self.word.is_empty() => "in a file, a name is followed by `=`",
            true if self.open.is_empty() => "in a file, `#` starts a comment",
            _ if shown.contains('"') => "in a file, quotes come in pairs around the whole word",
            _ => "a word has only numbers, brackets, commas and bars",
        };
        error.fix(digit).fix(Fix::replace("delete it", span, "")).note(note)
    }
}
