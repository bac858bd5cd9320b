//! Explains why the grammar refused a word. It runs only then, and never accepts anything.
//!
//! LALRPOP's own recovery takes quadratic time and knows nothing of the notation, so the work is
//! done here, in passes that are each linear:
//!
//! 1. `foreign` asks whether the whole text is in another notation.
//! 2. `scan` turns stray text into the tokens it stands for.
//! 3. `brackets` cuts the word into components and pairs their brackets.
//! 4. `groups` names what is wrong inside each pair.
//! 5. `repair` tries one-token changes against the real grammar. If one mends everything, the
//!    faults were all one slip.

mod brackets;
mod foreign;
mod groups;
mod outline;
pub(crate) mod points;
mod repair;
mod safety;
mod scan;
mod shapes;
mod stray;
pub(crate) mod strict;

pub(crate) use foreign::{abbreviated, advise_convert, image_list_format};

use crate::diagnostic::{Code, Diagnostic, Error, Report, Span};
use crate::limits::MAX_ERRORS;
use crate::syntax::ast::Arena;
use crate::syntax::driver::{derive, is_grammatical};
use crate::syntax::{Token, decimal, tokens};
use repair::Repairer;

/// A token with its place.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Piece {
    pub(crate) token: Token,
    /// The token only stands in for faulty text, already reported, so no more is blamed on it.
    pub(crate) stand_in: bool,
    /// The number written here, if this is one and it fits.
    pub(crate) value: Option<u32>,
    start: u32,
    end: u32,
}

impl Piece {
    fn new(token: Token, span: Span) -> Self {
        Self { token, stand_in: false, value: None, start: span.start as u32, end: span.end as u32 }
    }

    fn point(value: Option<u32>, span: Span) -> Self {
        Self { value, ..Self::new(Token::Point, span) }
    }

    /// A token that the lexer found in `text`.
    fn lexed(text: &str, (token, span): (Token, Span)) -> Self {
        if token.is_point() {
            Self::point(decimal(&text[span.range()]), span)
        } else {
            Self::new(token, span)
        }
    }

    /// The number that this one and the digits of `next` make.
    fn joined(self, next: Self, text: &str) -> Self {
        let digits = text[next.span().range()].chars().count() as u32;
        let high = self.value.and_then(|high| high.checked_mul(10u32.checked_pow(digits)?));
        Self::point(
            high.and_then(|high| high.checked_add(next.value?)),
            self.span().to(next.span()),
        )
    }

    pub(crate) fn span(self) -> Span {
        Span::new(self.start as usize, self.end as usize)
    }
}

/// The pieces of a text that the grammar accepted.
pub(crate) fn pieces(text: &str) -> Vec<Piece> {
    tokens(text).map(|found| Piece::lexed(text, found)).collect()
}

/// Where the grammar gets stuck on `pieces`, if it does.
fn stuck<'a>(pieces: impl IntoIterator<Item = &'a Piece>) -> Option<usize> {
    derive("", pieces.into_iter().map(|piece| (piece.token, piece.span())), &mut Arena::default())
        .err()
}

/// The faults of an ungrammatical `text`. A later stage adds its own through `judge_points`,
/// which sees the word as best repaired.
pub(crate) fn explain(text: &str, judge_points: impl FnOnce(&[Piece], &mut Report)) -> Error {
    if text.trim().is_empty() {
        return Diagnostic::new(
            Code::EmptyWord,
            "there is no word here",
            Span::new(0, text.len()),
            "a word was expected",
        )
        .note("the identity is written `()`")
        .into();
    }
    if let Some(diagnostic) = foreign::recognise(text) {
        return diagnostic.into();
    }
    let mut report = Report::default();
    let mut pieces = scan::scan(text, &mut report);
    if let Some(offset) = stuck(&pieces) {
        report.absorb(structure(text, &mut pieces));
        if report.is_empty() {
            let rest = Span::new(offset.min(text.trim_end().len()), text.trim_end().len());
            report.slip(Diagnostic::new(
                Code::UnexpectedText,
                "this is not a word",
                rest,
                "it goes wrong here",
            ));
        }
    }
    if report.is_empty() {
        report.slip(Diagnostic::new(
            Code::UnexpectedText,
            "this is not a word",
            Span::new(0, text.len()),
            "",
        ));
    }
    if let Some(diagnostic) = report.only() {
        keep_working_fixes(text, diagnostic);
    }
    judge_points(&pieces, &mut report);
    conclude(text, report)
}

/// The error for `text`, with its fixes judged.
pub(crate) fn conclude(text: &str, report: Report) -> Error {
    let mut error = report.into_error();
    safety::judge(text, &mut error.diagnostics);
    error
}

/// The faults in how `pieces` are arranged. If they are one slip, it is mended in `pieces`.
fn structure(text: &str, pieces: &mut Vec<Piece>) -> Report {
    let segments = brackets::segments(pieces);
    let repairer = Repairer::new(text, pieces);
    let mut checker = groups::Checker::new(text, pieces, &segments);
    let mut parts = Vec::new();
    let mut report = Report::default();
    let mut searches = 0;
    for segment in &segments {
        let found = checker.check(&pieces[segment.clone()]);
        if searches < MAX_ERRORS && !found.is_all_safe() {
            searches += 1;
            parts.push((segment.clone(), found));
        } else {
            report.absorb(found);
        }
    }

    // A slip can spoil several segments, so the whole word is tried first.
    let whole = if parts.is_empty() || segments.len() == 1 {
        Vec::new()
    } else {
        repairer.search(0..pieces.len())
    };
    let mut mends = Vec::new();
    if whole.is_empty() {
        let mut explained = Report::default();
        for (segment, mut found) in parts {
            mends.extend(repair::explain_as_one_slip(&mut found, repairer.search(segment)));
            explained.absorb(found);
        }
        explained.absorb(report);
        report = explained;
    } else {
        parts.into_iter().for_each(|(_, found)| report.absorb(found));
        mends.extend(repair::explain_as_one_slip(&mut report, whole));
    }
    for mend in mends.into_iter().rev() {
        pieces.splice(mend.range, mend.with);
    }
    report
}

/// With one fault in the word, a repair is worth offering only if it is new and leaves a word.
fn keep_working_fixes(text: &str, diagnostic: &mut Diagnostic) {
    let mut results = Vec::new();
    diagnostic.fixes.retain(|fix| match fix.apply_unordered(text) {
        Some(result)
            if results.len() < 3
                && !results.contains(&result)
                && (fix.safe || is_grammatical(&result)) =>
        {
            results.push(result);
            true
        }
        _ => false,
    });
}
