//! Reports stray text, and puts in its place the symbols that it most likely stands for.

pub(super) mod lexemes;

use std::cmp::Ordering;
use std::collections::{HashMap, HashSet};

use crate::diagnostic::Code::*;
use crate::diagnostic::{Diagnostic, Fix, Report, Span, char_name, is_invisible, quote};
use crate::repair::piece::{Piece, Word, stand_ins};
use crate::repair::ranking::LONG;
use crate::repair::search::automaton::accepts;
use crate::repair::search::search;
use crate::repair::stray::lexemes::{Lexeme, Lexemes, digit_like};
use crate::repair::wording::say;
use crate::tex::Command;

/// The most points that dots or a dash are spelled out to.
const LONGEST_RUN: i64 = 100;
const DASHES: [&str; 7] = ["-", "--", "–", "—", "−", ":", "to"];
/// Words that join two points, as an arrow does, and so name none.
const LINKS: [&str; 2] = ["to", "and"];

/// The pieces of `text`, none of them junk. The errors for what was make up the `report`.
/// Stray text may have several readings. Each is tried in the whole word, and the best are kept.
pub(in crate::repair) fn scan(text: &str, report: &mut Report) -> Word {
    let (lexemes, scanner) = (Lexemes::of(text), Scanner::default);
    let scan = |readings| Scanner { text, lexemes, readings, ..scanner() }.run();
    let mut best = scan(vec![0]);
    if best.most > 1 && text.len().max(best.word.len()) < LONG {
        let all = Vec::from_iter((0..best.most).map(|n| badness(text, &scan(vec![n]).word)));
        best = scan((0..best.most).filter(|&n| all.iter().min() == Some(&all[n])).collect());
    }
    *report = best.report;
    best.word
}

/// How many moves `word` is from being grammatical, if few, and how many of its points are faulty.
fn badness(text: &str, word: &[Piece]) -> (u32, usize) {
    let cost =
        if word.is_empty() || accepts(word) { Some(0) } else { search(text, word, Some(3)).cost };
    let points = Vec::from_iter(word.iter().filter_map(|piece| piece.value).chain([0]));
    (cost.unwrap_or(u32::MAX), points.len() - HashSet::<u32>::from_iter(points).len())
}

#[derive(Default)]
struct Scanner<'a> {
    text: &'a str,
    lexemes: Lexemes<'a>,
    /// Which of each error's fixes are kept, and the most that any has had.
    readings: Vec<usize>,
    most: usize,
    report: Report,
    word: Word,
    /// What closes each of the brackets open so far.
    open: Vec<&'a str>,
    /// Whether the text has more brackets that open, or that close.
    lack: Option<Ordering>,
    /// The number offered for each name or place, the numbers in the text, and the last one offered.
    names: HashMap<(&'a str, usize), u32>,
    used: Option<HashSet<u32>>,
    unused: u32,
}

impl<'a> Scanner<'a> {
    fn run(mut self) -> Self {
        let mut at = 0;
        while let Some((span, lexeme)) = self.lexemes.next(at) {
            if lexeme == Lexeme::Plain {
                self.push(Piece::read(&self.text[span.range()], span));
                at = span.end;
                continue;
            }
            let mut error = self.explain(self.lexemes.whole(span, lexeme), lexeme);
            self.most = self.most.max(error.fixes.len());
            let kept = if self.readings[0] < error.fixes.len() { &self.readings[..] } else { &[0] };
            let mut places = 0..;
            error.fixes.retain(|_| places.next().is_some_and(|n| kept.contains(&n)));
            error.fixes.dedup();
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
        self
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
        let is_inside = !self.open.is_empty() || self.follows(",|") && self.precedes(span, ",|])");
        let shown = &self.text[span.range()];
        let error = |code, thing: &str| say(code, span, thing);
        let fix = |message, new: &str| Fix::replace(message, span, new);
        let plain = |thing, new| error(LatexMarkup, thing).fix(fix("write it as plain text", new));
        let (follows_tree, touches_point) = (self.follows("p])"), self.touches(span, "p"));
        let name = shown.trim_start_matches('\\');
        let is_arrow = Command::named(name) == Some(Command::Arrow);
        let is_link = follows_tree && (is_arrow || LINKS.contains(&name));
        match lexeme {
            Lexeme::LookAlike(c) => error(LookAlike, &format!("`{c}`"))
                .note(format!("it is {}", shown.chars().map(char_name).collect::<String>()))
                .fix(fix("use the plain characters", &c.to_string())),
            Lexeme::Latex(symbol) => plain("LaTeX for a symbol", &symbol.to_string()),
            Lexeme::Layout(..) => plain("markup", if self.holds_apart(span) { " " } else { "" }),
            Lexeme::OddBracket(opens) if !self.brackets(span, opens).is_empty() => {
                let note = "round brackets make a cycle, and square brackets a tree";
                let fixes = [self.brackets(span, opens), self.junk(span).fixes].concat();
                Diagnostic { fixes, ..error(UnexpectedText, &quote(shown)).note(note) }
            }
            Lexeme::Negative if !follows_tree => {
                let digits = shown.trim_start_matches(|c: char| !c.is_ascii_digit());
                error(NegativePoint, "").fix(fix("remove the minus sign", digits))
            }
            Lexeme::Letters if is_inside && !touches_point && !is_link => {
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
            _ => {
                let count = |brackets| self.text.matches(brackets).count();
                let lack =
                    *self.lack.get_or_insert_with(|| count(['(', '[']).cmp(&count([')', ']'])));
                // In `(1-2)`, `(1x2)` and `x1,2)` the digits are points of their own.
                let length = shown.trim_end_matches(|c: char| c.is_ascii_digit()).len();
                let is_cut = matches!(lexeme, Lexeme::Negative | Lexeme::Letters)
                    && (is_inside || lack.is_lt() && length < shown.len());
                let cut = is_cut.then(|| Span::new(span.start, span.start + length));
                let mut error =
                    self.junk(cut.unwrap_or_else(|| self.lexemes.junk(span, is_inside)));
                if lack.is_ne() && error.span().len() == 1 {
                    error.fixes.extend(self.brackets(error.span(), lack.is_lt()));
                }
                error
            }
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
            Lexeme::OddBracket(opens) => symbols.contains(if opens { '[' } else { ']' }),
            _ => self.lexemes.piece(next).is_some_and(|piece| piece.is(symbols)),
        })
    }

    /// A text that plays the part of the unreadable one at `span`, judged by its neighbours.
    fn role(&self, span: Span) -> &'static str {
        match (self.open.is_empty(), self.follows("p])")) {
            (false, true) if self.precedes(span, "p[(") => ",",
            (true, true) if self.follows("p") && self.precedes(span, "p") => ",",
            (false, false) if self.precedes(span, ",|])") => "1",
            _ => "",
        }
    }

    /// Whether `span` is all that stands between two trees.
    fn holds_apart(&self, span: Span) -> bool {
        let is_spaced = self.text[span.end..].starts_with(char::is_whitespace);
        self.role(span) == "," && self.touches(span, "p])") && !is_spaced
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
        let used = self.used.get_or_insert_with(|| {
            let text = self.text.replace("_{", "_");
            let words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
            words.flat_map(|word| word.trim_matches('_').parse()).collect()
        });
        let number = self.names.entry(name).or_insert_with(|| {
            self.unused = (self.unused + 1..).find(|point| !used.contains(point)).unwrap_or(0);
            self.unused
        });
        number.to_string()
    }

    /// What may part two trees here.
    fn choices(&self) -> impl Iterator<Item = &'a str> {
        [",", "|"].into_iter().filter(|&new| new == "," || self.open.last() == Some(&"]"))
    }

    /// The fixes that make a bracket of `span`, if one that `opens`, or closes, can stand there.
    /// Either way there are two, so that a pair of brackets has the same readings.
    fn brackets(&self, span: Span, opens: bool) -> Vec<Fix> {
        let closer = self.open.last().filter(|_| self.follows("p])"));
        let new = match (opens, closer) {
            (true, None) if self.precedes(span, "p[(") => vec!["[", "("],
            (false, Some(&closer)) if !self.precedes(span, "p") => vec![closer, closer],
            _ => Vec::new(),
        };
        let name =
            |new| if "[]".contains(new) { "use square brackets" } else { "use round brackets" };
        new.into_iter().map(|new| Fix::replace(name(new), span, new)).collect()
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
        let own = [",", "|"].into_iter().find(|own| self.follows(own));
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
            fixes.extend(digit);
            fixes.extend(self.choices().map(|new| Fix::replace(name(new), span, new)));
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
