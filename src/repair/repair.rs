//! Searches for one-token changes that make a stretch of a word grammatical.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::ops::Range;

use super::brackets::surplus;
use super::{Piece, stuck};
use crate::diagnostic::{Code, Edit, Finding, Fix, Report, Span};
use crate::syntax::{Token, decimal};

/// Each trial runs the grammar, so their number is bounded: to this many tokens in all, but never
/// to fewer than `LEAST_TRIALS`.
const TOKEN_BUDGET: usize = 1 << 17;
const LEAST_TRIALS: usize = 8;
/// The search stops at this many repairs.
const ENOUGH: usize = 8;

const SYMBOLS: [Token; 6] = [
    Token::Comma,
    Token::Bar,
    Token::CloseBracket,
    Token::CloseParen,
    Token::OpenBracket,
    Token::OpenParen,
];

/// The pieces in `range` give way to those in `with`.
pub(super) struct Mend {
    pub(super) range: Range<usize>,
    pub(super) with: Vec<Piece>,
    span: Span,
    symbol: Option<Token>,
    replaced: Option<Token>,
}

impl Mend {
    fn fix(&self) -> Fix {
        let message = match (self.replaced.map(Token::symbol), self.symbol.map(Token::symbol)) {
            (Some(old), Some(new)) => format!("change `{old}` to `{new}`"),
            (Some(old), None) => format!("delete a `{old}`"),
            (None, new) => format!("insert a `{}`", new.unwrap_or_default()),
        };
        Fix::new(message, [Edit::replace(self.span, self.symbol.map_or("", Token::symbol))])
    }
}

pub(super) struct Repairer<'a> {
    text: &'a str,
    word: &'a [Piece],
    /// How often each point is written.
    counts: OnceCell<HashMap<u32, usize>>,
}

/// Whether any word has `b` straight after `a`. `None` is the word's edge.
fn may_follow(a: Option<Token>, b: Option<Token>) -> bool {
    match (a, b) {
        (None, next) => next.is_some_and(Token::is_opener),
        (Some(last), None) => last.is_closer(),
        (Some(Token::OpenParen), Some(Token::CloseParen)) => true,
        (Some(Token::CloseParen), Some(b)) => b.is_opener(),
        (Some(Token::CloseBracket), Some(b)) => !b.is_point(),
        (Some(Token::Point), Some(b)) => !b.starts_tree(),
        (Some(_), Some(b)) => b.is_point() || b == Token::OpenBracket,
    }
}

impl<'a> Repairer<'a> {
    pub(super) fn new(text: &'a str, word: &'a [Piece]) -> Self {
        Self { text, word, counts: OnceCell::new() }
    }

    /// The repairs of the pieces in `stretch`, the likeliest first.
    pub(super) fn search(&self, stretch: Range<usize>) -> Vec<Mend> {
        let pieces = &self.word[stretch.clone()];
        let Some(offset) = stuck(pieces) else { return Vec::new() };
        let token =
            |i: usize| self.word.get(i).filter(|_| stretch.contains(&i)).map(|piece| piece.token);
        let before = |i: usize| i.checked_sub(1).and_then(token);

        // Two cheap tests spare most trials: a repair must balance the brackets, and must touch
        // every pair of neighbours that no word has.
        let imbalance = surplus(pieces);
        let mut clashes =
            (stretch.start..=stretch.end).filter(|&i| !may_follow(before(i), token(i)));
        let (first_clash, last_clash) = (clashes.next(), clashes.next_back());
        let is_promising = |mend: &Mend| {
            let (removed, added) = (surplus(&self.word[mend.range.clone()]), surplus(&mend.with));
            let mut last = before(mend.range.start);
            let mut following =
                mend.with.iter().map(|piece| Some(piece.token)).chain([token(mend.range.end)]);
            (0..2).all(|kind| imbalance[kind] + added[kind] == removed[kind])
                && [first_clash, last_clash]
                    .iter()
                    .flatten()
                    .all(|i| (mend.range.start..=mend.range.end).contains(i))
                && following.all(|next| may_follow(std::mem::replace(&mut last, next), next))
        };
        let works = |mend: &Mend| {
            let (head, tail) = (
                &self.word[stretch.start..mend.range.start],
                &self.word[mend.range.end..stretch.end],
            );
            stuck(head.iter().chain(&mend.with).chain(tail)).is_none()
        };

        // The slip is at or before the place where the grammar got stuck, and most often near it.
        let stuck_at = stretch.start + pieces.partition_point(|piece| piece.span().start < offset);
        let nearest = first_clash.map_or(stretch.start, |i| i.saturating_sub(1).max(stretch.start));
        let places = (nearest..=stuck_at).rev().take(TOKEN_BUDGET);
        let trials = places.flat_map(|i| self.changes(i, &stretch)).filter(is_promising);
        let mut found: Vec<Mend> = trials
            .take(LEAST_TRIALS.max(TOKEN_BUDGET / (pieces.len() + 1)))
            .filter(works)
            .take(ENOUGH)
            .collect();

        found.retain(|mend| self.repeats_added(mend) <= 0);
        found.sort_by_cached_key(|mend| {
            (
                self.repeats_added(mend),
                self.ends_belt_in_tree(mend),
                mend.with.iter().any(|piece| piece.token.is_point()),
            )
        });
        found
    }

    /// Every one-token change at or just before the piece at `i`.
    fn changes(&self, i: usize, stretch: &Range<usize>) -> Vec<Mend> {
        let piece = (i < stretch.end).then(|| self.word[i]);
        let last = (i > stretch.start).then(|| self.word[i - 1]);
        let mut changes = Vec::new();
        let mut add = |range, with, span, symbol, replaced| {
            changes.push(Mend { range, with, span, symbol, replaced })
        };
        for symbol in SYMBOLS {
            // An opening bracket clings to what follows it, and all else to what precedes it.
            let (after_last, before_piece) =
                (last.map(|last| last.span().end), piece.map(|piece| piece.span().start));
            let at = Span::at(
                if symbol.is_opener() {
                    before_piece.or(after_last)
                } else {
                    after_last.or(before_piece)
                }
                .unwrap_or(0),
            );
            // Next to its twin, an insertion here gives the same text as one a place earlier.
            if last.is_none_or(|last| last.token != symbol) {
                add(i..i, vec![Piece::new(symbol, at)], at, Some(symbol), None);
            }
        }
        let Some(piece) = piece.filter(|piece| !piece.stand_in) else { return changes };
        let (span, old) = (piece.span(), piece.token);
        if old.is_point() {
            let digits = self.digits(span).unwrap_or_default();
            for (at, symbol) in (1..digits.len())
                .filter(|&at| !digits[at..].starts_with('0'))
                .flat_map(|at| [(at, Token::Comma), (at, Token::Bar)])
            {
                let cut = Span::at(span.start + at);
                let halves = [
                    (&digits[..at], Span::new(span.start, cut.start)),
                    (&digits[at..], Span::new(cut.start, span.end)),
                ];
                let [left, right] = halves.map(|(half, span)| Piece::point(decimal(half), span));
                add(i..i + 1, vec![left, Piece::new(symbol, cut), right], cut, Some(symbol), None);
            }
            return changes;
        }
        add(i..i + 1, Vec::new(), span, None, Some(old));
        for symbol in SYMBOLS.into_iter().filter(|&symbol| symbol != old) {
            add(i..i + 1, vec![Piece::new(symbol, span)], span, Some(symbol), Some(old));
        }
        // Deleting what stands between two numbers joins them.
        let next = self.word.get(i + 1).filter(|_| i + 1 < stretch.end);
        if let Some((last, next)) =
            last.zip(next).filter(|(last, next)| last.token.is_point() && next.token.is_point())
        {
            let halves =
                [Span::new(last.span().start, span.start), Span::new(span.end, next.span().end)];
            if let [Some(left), Some(right)] = halves.map(|half| self.digits(half)) {
                let joined =
                    Piece::point(decimal(&[left, right].concat()), last.span().to(next.span()));
                add(i - 1..i + 2, vec![joined], span, None, Some(old));
            }
        }
        changes
    }

    /// The text of `span`, if it is a short run of plain digits.
    fn digits(&self, span: Span) -> Option<&'a str> {
        Some(&self.text[span.range()])
            .filter(|text| text.len() <= 20 && text.bytes().all(|byte| byte.is_ascii_digit()))
    }

    /// How many more faulty points the word would have.
    fn repeats_added(&self, mend: &Mend) -> isize {
        let points = |pieces: &'_ [Piece]| {
            pieces
                .iter()
                .filter(|piece| piece.token.is_point())
                .map(|piece| piece.value)
                .collect::<Vec<_>>()
        };
        let (removed, added) = (points(&self.word[mend.range.clone()]), points(&mend.with));
        if added.is_empty() {
            return 0;
        }
        let counts = self.counts.get_or_init(|| {
            let mut counts = HashMap::new();
            self.word
                .iter()
                .filter_map(|piece| piece.value)
                .for_each(|point| *counts.entry(point).or_default() += 1);
            counts
        });
        let faulty = |points: &[Option<u32>], allowed: usize| {
            let is_faulty = |point: &&Option<u32>| {
                point.is_none_or(|point| {
                    point == 0 || counts.get(&point).is_some_and(|&count| count > allowed)
                })
            };
            points.iter().filter(is_faulty).count() as isize
        };
        faulty(&added, 0) + isize::from(added.len() == 2 && added[0] == added[1])
            - faulty(&removed, 1)
    }

    /// Whether the repair puts two `]` side by side, which no canonical word has.
    fn ends_belt_in_tree(&self, mend: &Mend) -> bool {
        let (head, tail) = (&self.word[..mend.range.start], &self.word[mend.range.end..]);
        let around: Vec<Token> = head
            .last()
            .into_iter()
            .chain(&mend.with)
            .chain(tail.first())
            .map(|piece| piece.token)
            .collect();
        around.windows(2).any(|pair| pair == [Token::CloseBracket; 2])
    }
}

/// If there are `mends`, cuts `report` down to the one fault that explains the rest, and offers
/// them as its fixes. Returns the likeliest.
pub(super) fn explain_as_one_slip(report: &mut Report, mends: Vec<Mend>) -> Option<Mend> {
    let best = mends.first()?;
    let is_bracket = |code| {
        matches!(code, Code::UnclosedBracket | Code::UnopenedBracket | Code::MismatchedBracket)
    };
    let rank = |i: &usize| {
        let diagnostic = &report.findings[*i].diagnostic;
        (!is_bracket(diagnostic.code), diagnostic.span().start.abs_diff(best.span.start))
    };
    let cause = (0..report.findings.len()).min_by_key(rank)?;
    let alone = report.findings.len() == 1 && report.findings[0].places == 1;
    let Finding { mut diagnostic, habit, .. } = report.findings.swap_remove(cause);
    let found = mends.iter().map(Mend::fix);

    // The fault's own repairs have the better wording. For a bracket they are only guesses, so
    // they stay just where the search bears them out.
    let own = std::mem::take(&mut diagnostic.fixes);
    if alone && !is_bracket(diagnostic.code) {
        let new: Vec<Fix> =
            found.filter(|fix| own.iter().all(|known| known.edits != fix.edits)).collect();
        diagnostic.fixes = own.into_iter().chain(new).collect();
    } else {
        let reworded = |fix: Fix| {
            own.iter().find(|known| known.edits == fix.edits).cloned().unwrap_or(fix).safe_if(false)
        };
        diagnostic.fixes = found.map(reworded).collect();
        let is_near =
            |span: Span| span.start <= best.span.end + 1 && best.span.start <= span.end + 1;
        if mends.len() == 1 && !diagnostic.labels.iter().any(|label| is_near(label.span)) {
            diagnostic = diagnostic.label(best.span, "the slip is probably here");
        }
    }
    *report = Report::default();
    if alone && habit {
        report.habit(diagnostic);
    } else {
        report.slip(diagnostic);
    }
    mends.into_iter().next()
}
