//! Reports stray text, and puts in its place the symbols that it most likely stands for.

use std::collections::{HashMap, HashSet};

use super::automaton::accepts;
use super::piece::{Piece, stand_ins};
use super::stray::{Markup, Stray, classify, digit_like};
use super::wording::say;
use crate::diagnostic::{Code, Diagnostic, Edit, Fix, Report, Span, char_name, quote};
use crate::syntax::lexer::{Token, tokens};

/// The most points that dots or a dash are spelled out to.
const LONGEST_RUN: i64 = 100;

/// The pieces of `text`, none of them junk, and the errors for what was.
pub(super) fn scan(text: &str) -> (Vec<Piece>, Report) {
    let scan = |separators| {
        let mut scanner =
            Scanner { text, markup: Markup::of(text), separators, ..Scanner::default() };
        let mut at = 0;
        while at < text.len() {
            at = scanner.step(at);
        }
        scanner
    };
    let mut best = scan([",", "|"]);
    if best.guessed_separator && !accepts(&best.pieces) {
        best = Some(scan(["|", ","])).filter(|bars| accepts(&bars.pieces)).unwrap_or(best);
    }
    (best.pieces, best.report)
}

#[derive(Default)]
struct Scanner<'a> {
    text: &'a str,
    markup: Markup,
    /// What junk between two trees may stand for, the likelier first.
    separators: [&'a str; 2],
    guessed_separator: bool,
    report: Report,
    pieces: Vec<Piece>,
    /// The brackets open so far.
    open: Vec<Token>,
    /// The number offered for each name, the numbers in the text, and the last one offered.
    names: HashMap<&'a str, u32>,
    used: Option<HashSet<u32>>,
    unused: u32,
}

fn replace(message: &str, span: Span, text: impl Into<String>) -> Fix {
    Fix::new(message, [Edit::replace(span, text)])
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
        let span = self.extend(Span::new(at, at + length), stray);
        self.guessed_separator |= stray == Stray::Ellipsis && self.last().is_point();
        let (code, shown) = (stray.code(), &self.text[span.range()]);
        let error = |thing: &str| say(code, span, thing);
        let fix = |message, text: &str| replace(message, span, text);
        let plainly = |thing, text| error(thing).fix(fix("write it as plain text", text));
        let error = match stray {
            Stray::LookAlike(plain) => error(&format!("`{plain}`"))
                .note(format!("it is {}", shown.chars().map(char_name).collect::<String>()))
                .fix(replace("use the plain characters", span, plain)),
            Stray::Latex(token) => plainly("LaTeX for a symbol", token.symbol()),
            Stray::Layout(_) => plainly("markup", if self.holds_apart(span) { " " } else { "" }),
            Stray::OddBracket(opens) if self.bracket_fits(span, opens) => {
                let closer = self.open.last().filter(|_| !opens).map(|open| open.partner());
                error(&quote(shown))
                    .note("round brackets make a cycle, and square brackets a tree")
                    .fix(fix("change the brackets", closer.map_or("[", Token::symbol)))
            }
            Stray::Negative if !self.last().ends_tree() => {
                let digits = shown.trim_start_matches(|c: char| !c.is_ascii_digit());
                error("").fix(fix("remove the minus sign", digits))
            }
            Stray::Letters if !self.open.is_empty() && !self.follows_number(span) => {
                let number = fix("number the points", &self.number_for(shown).to_string());
                let mut error = error(&quote(shown)).fix(self.as_digits(span)).fix(number);
                error.fixes.rotate_right(usize::from(shown.len() == 1));
                error
            }
            Stray::Ellipsis => Diagnostic { fixes: self.runs(span), ..error("") },
            Stray::Invisible(c) => {
                let splits = self.touches_point(span) && self.next(span).is_point();
                let comma = splits.then(|| fix("make it a comma", ","));
                error(&char_name(c)).fix(fix("delete it", "")).fix(comma)
            }
            Stray::Undecoded => error(""),
            _ => self.junk(span, stray),
        };
        let (span, edit) = (error.span(), error.fixes.first().map(|fix| &fix.edits[0]));
        let (replaced, meant) =
            edit.map_or((span, self.role(span)), |edit| (edit.span, &edit.text));
        while self.pieces.pop_if(|piece| piece.span().end > replaced.start).is_some() {}
        for mut piece in stand_ins(meant, replaced) {
            piece.stand_in = !matches!(code, Code::LookAlike | Code::LatexMarkup);
            piece.value = edit.and(piece.value);
            self.push(piece);
        }
        self.report.habit(error);
        span.end.max(replaced.end)
    }

    /// The fix for a number with letters in it that look like digits, as in `1O`.
    fn as_digits(&self, span: Span) -> Option<Fix> {
        let start = self
            .pieces
            .last()
            .filter(|_| self.touches_point(span))
            .map_or(span, |last| last.span())
            .start;
        let end = span.end + self.text[span.end..].bytes().take_while(u8::is_ascii_digit).count();
        let digits: String =
            self.text[start..end].chars().map(digit_like).collect::<Option<_>>()?;
        (digits.len() < 10 && !digits.starts_with('0'))
            .then(|| replace("use digits", Span::new(start, end), digits))
    }

    fn skip_space(&self, at: usize) -> usize {
        self.text.len() - self.text[at..].trim_start().len()
    }

    fn classify(&self, at: usize) -> Option<(usize, Stray)> {
        classify(&self.text[at..], self.markup)
    }

    /// All that makes one fault with the `stray` text at `span`.
    fn extend(&self, mut span: Span, stray: Stray) -> Span {
        let is_markup = matches!(stray, Stray::Layout(_));
        if !is_markup && !matches!(stray, Stray::Invisible(_) | Stray::Undecoded | Stray::Ellipsis)
        {
            return span;
        }
        loop {
            // Markup takes the spaces within it along, and those after it if there is one before.
            let rest = self.text[span.end..].trim_start_matches(|c| is_markup && " \t".contains(c));
            let next = self.text.len() - rest.len();
            match self
                .classify(next)
                .filter(|(_, more)| more.code() == stray.code() && !matches!(more, Stray::Latex(_)))
            {
                Some((length, _)) => span.end = next + length,
                None if is_markup && self.text[..span.start].ends_with([' ', '\t']) => {
                    return Span::new(span.start, next);
                }
                None => return span,
            }
        }
    }

    fn push(&mut self, piece: Piece) {
        self.open.extend(piece.token.is_opener().then_some(piece.token));
        self.open.pop_if(|_| piece.token.is_closer());
        // Digits with nothing to be seen between them make up one number.
        let last =
            self.pieces.last_mut().filter(|last| last.token.is_point() && piece.token.is_point());
        let is_unseen = |last: &&mut Piece| {
            self.text[last.span().end..piece.span().start]
                .chars()
                .all(|c| !c.is_whitespace() && crate::diagnostic::is_invisible(c))
        };
        match last.filter(is_unseen) {
            Some(last) => *last = last.joined(piece, self.text),
            None => self.pieces.push(piece),
        }
    }

    fn last(&self) -> Token {
        self.pieces.last().map_or(Token::Junk, |piece| piece.token)
    }

    fn touches_point(&self, span: Span) -> bool {
        self.pieces
            .last()
            .is_some_and(|last| last.token.is_point() && last.span().end == span.start)
    }

    /// Whether letters are stuck to a number, or stand between two.
    fn follows_number(&self, span: Span) -> bool {
        self.touches_point(span) || &self.text[span.range()] == "to" && self.last().is_point()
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

    /// A text that plays the part of the unreadable one at `span`, judged by its neighbours.
    fn role(&self, span: Span) -> &'static str {
        let (last, next) = (self.last(), self.next(span));
        match (self.open.is_empty(), last.ends_tree()) {
            (false, true) if next.starts_tree() => ",",
            (false, false) if next.is_separator() || next.is_closer() => "1",
            _ => "",
        }
    }

    /// Whether `span` is all that stands between two trees.
    fn holds_apart(&self, span: Span) -> bool {
        let is_tight = self.pieces.last().is_some_and(|last| last.span().end == span.start)
            && self.skip_space(span.end) == span.end;
        is_tight && (self.role(span) == "," || self.last().is_point() && self.next(span).is_point())
    }

    fn bracket_fits(&self, span: Span, opens: bool) -> bool {
        if opens {
            self.next(span).starts_tree() && (self.open.is_empty() || !self.last().ends_tree())
        } else {
            !self.open.is_empty() && self.last().ends_tree() && !self.next(span).is_point()
        }
    }

    fn number_for(&mut self, name: &'a str) -> u32 {
        let numbers = || {
            self.text
                .split(|c: char| !c.is_alphanumeric())
                .filter_map(|digits| digits.parse().ok())
                .collect()
        };
        let used = self.used.get_or_insert_with(numbers);
        *self.names.entry(name).or_insert_with(|| {
            self.unused = (self.unused + 1..).find(|point| !used.contains(point)).unwrap_or(0);
            self.unused
        })
    }

    /// The ways to fill in `1,3,…,9`, `1|…|4` or `1-5`, if the run is short and its step is plain.
    fn runs(&self, span: Span) -> Vec<Fix> {
        let recent = || {
            self.pieces
                .iter()
                .rev()
                .take(4)
                .take_while(|piece| piece.token.is_point() || piece.token.is_separator())
        };
        let after = self.text[span.end..].trim_start_matches([',', '|', ' ']);
        let digits = &after[..after.find(|c: char| !c.is_ascii_digit()).unwrap_or(after.len())];
        let fill = |separator: &str| {
            let mut before = recent().filter(|piece| piece.token.is_point());
            let (from, last) = (before.next()?, i64::from(digits.parse::<u32>().ok()?));
            let first = i64::from(from.value?);
            let earlier =
                before.next().and_then(|piece| piece.value).filter(|_| !self.touches_point(span));
            let count = |step: i64| {
                (last - first)
                    .checked_div(step)
                    .filter(|n| (1..=LONGEST_RUN).contains(n) && first + n * step == last)
            };
            let steps = earlier
                .map(|earlier| first - i64::from(earlier))
                .into_iter()
                .chain([(last - first).signum()]);
            let (step, count) = steps.filter_map(|step| Some((step, count(step)?))).next()?;
            let middle: String =
                (1..count).map(|i| format!("{separator}{}", first + i * step)).collect();
            let name =
                if separator == "|" { "write the branches out" } else { "write the points out" };
            Some(replace(
                name,
                Span::new(from.span().end, self.text.len() - after.len()),
                middle + separator,
            ))
        };
        match self.last() {
            own if own.is_separator() => fill(own.symbol()).into_iter().collect(),
            _ => self.choices().filter_map(fill).collect(),
        }
    }

    fn choices(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let in_flow = self.open.last() == Some(&Token::OpenBracket);
        self.separators.into_iter().filter(move |&separator| in_flow || separator == ",")
    }

    fn junk(&mut self, mut span: Span, stray: Stray) -> Diagnostic {
        if matches!(stray, Stray::Negative | Stray::Letters) && !self.open.is_empty() {
            // In `(1-2)` and `(1x2)` the digits are points of their own.
            span.end = span.start
                + self.text[span.range()].trim_end_matches(|c: char| c.is_ascii_digit()).len();
        } else {
            while let Some((length, _)) = self
                .classify(span.end)
                .filter(|(_, more)| !matches!(more, Stray::LookAlike(_) | Stray::Latex(_)))
            {
                span.end += length;
            }
            // Outside brackets, a remark runs to the next one.
            if self.open.is_empty() && self.text[span.range()].contains(char::is_alphabetic) {
                span.end += self.text[span.end..]
                    .split(['(', ')', '[', ']'])
                    .next()
                    .unwrap_or("")
                    .trim_end()
                    .len();
            }
        }
        let shown = &self.text[span.range()];
        let (error, digit) = (say(Code::UnexpectedText, span, &quote(shown)), self.as_digits(span));
        match self.role(span) {
            "," => {
                self.guessed_separator = true;
                let is_run = ["-", "--", "–", "—", "−", ":", "to"].contains(&shown)
                    && !self.pieces.iter().rev().take(2).any(|piece| piece.stand_in);
                let longer = |fix: &Fix| {
                    fix.edits[0].text.len() > 1
                        && !self.text[fix.edits[0].span.end..]
                            .trim_start_matches(|c: char| c.is_ascii_digit())
                            .starts_with(shown)
                };
                let runs = is_run.then(|| self.runs(span)).into_iter().flatten().filter(longer);
                let separators = self.choices().map(|separator| {
                    replace(
                        if separator == "," { "use a comma" } else { "use a bar" },
                        span,
                        separator,
                    )
                });
                Diagnostic { fixes: runs.chain(separators).collect(), ..error }.fix(digit)
            }
            "" => error.fix(digit).fix(replace("delete it", span, "")).note(
                match shown.starts_with(char::is_alphabetic) {
                    true if self.pieces.is_empty() => "in a file, a name is followed by `=`",
                    true if self.open.is_empty() => "in a file, `#` starts a comment",
                    _ if shown.contains('"') => {
                        "in a file, quotes come in pairs around the whole word"
                    }
                    _ => "a word has only numbers, brackets, commas and bars",
                },
            ),
            _ => error.note("a point belongs in its place"),
        }
    }
}
