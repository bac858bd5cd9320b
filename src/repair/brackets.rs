//! Cuts a faulty word into components, and pairs up the brackets of each.

use std::ops::Range;

use super::Piece;
use crate::diagnostic::{Code, Diagnostic, Edit, Fix, Report, Span};
use crate::syntax::Token;

/// How many more brackets open than close: round ones, then square ones.
pub(super) fn surplus<'a>(pieces: impl IntoIterator<Item = &'a Piece>) -> [isize; 2] {
    pieces.into_iter().fold([0, 0], |[round, square], piece| match piece.token {
        Token::OpenParen => [round + 1, square],
        Token::CloseParen => [round - 1, square],
        Token::OpenBracket => [round, square + 1],
        Token::CloseBracket => [round, square - 1],
        _ => [round, square],
    })
}

/// The stretches that were meant as components, so that a bracket missing from one does not
/// swallow the next. A cut falls where a bracket opens straight after a tree, unless a sound pair
/// of brackets encloses that place.
pub(super) fn segments(pieces: &[Piece]) -> Vec<Range<usize>> {
    let mut sound = vec![false; pieces.len()];
    let mut all_sound = true;
    let mut open: Vec<usize> = Vec::new();
    let mut seams = Vec::new();
    for (i, piece) in pieces.iter().enumerate() {
        if piece.token.is_opener() {
            if i > 0 && pieces[i - 1].token.ends_tree() {
                seams.push((i, open.last().copied()));
            }
            open.push(i);
        } else if piece.token.is_closer() {
            match open.pop().filter(|&opener| pieces[opener].token == piece.token.partner()) {
                Some(opener) => sound[opener] = true,
                None => all_sound = false,
            }
        }
    }
    all_sound &= open.is_empty();
    // Cycles never nest, so where pairing is in doubt their edges are trusted more.
    let at_cycle = |i: usize| {
        pieces[i - 1].token == Token::CloseParen
            || pieces[i - 1].token.is_closer() && pieces[i].token == Token::OpenParen
    };
    let cuts = seams.into_iter().filter(|&(i, around)| {
        around.is_none_or(|opener| !sound[opener]) || !all_sound && at_cycle(i)
    });
    let mut start = 0;
    cuts.map(|(i, _)| i)
        .chain([pieces.len()])
        .map(|end| std::mem::replace(&mut start, end)..end)
        .collect()
}

/// How the brackets of one segment pair up.
pub(super) struct Pairing {
    /// For each piece, whether it is a bracket with no partner.
    pub(super) lone: Vec<bool>,
    /// A lone square bracket shifts the pairs around it, so their contents cannot be judged.
    pub(super) shifted: bool,
}

pub(super) fn pair(pieces: &[Piece], report: &mut Report) -> Pairing {
    let kind =
        |token: Token| usize::from(matches!(token, Token::OpenBracket | Token::CloseBracket));
    let mut surplus = surplus(pieces);
    let mut lone = vec![false; pieces.len()];
    let mut open: Vec<usize> = Vec::new();
    let mut open_of_kind = [0usize; 2];
    let mut unopened = Vec::new();
    for (i, piece) in pieces.iter().enumerate() {
        let this = kind(piece.token);
        if piece.token.is_opener() {
            open.push(i);
            open_of_kind[this] += 1;
        }
        if !piece.token.is_closer() {
            continue;
        }
        // If the other kind is open too often and this kind has a partner further out, the
        // brackets between were left unclosed.
        let other = 1 - this;
        let mut unclosed = Vec::new();
        while surplus[other] > 0 && surplus[this] >= 0 && open_of_kind[this] > 0 {
            let Some(opener) = open.pop_if(|opener| kind(pieces[*opener].token) == other) else {
                break;
            };
            open_of_kind[other] -= 1;
            surplus[other] -= 1;
            lone[opener] = true;
            unclosed.push(opener);
        }
        report_unclosed(pieces, &unclosed, i, report);

        let is_extra = |opener: usize| {
            kind(pieces[opener].token) == other && surplus[this] < 0 && surplus[other] <= 0
        };
        let Some(opener) = open.pop_if(|opener| !is_extra(*opener)) else {
            surplus[this] += 1;
            lone[i] = true;
            unopened.push(i);
            continue;
        };
        open_of_kind[kind(pieces[opener].token)] -= 1;
        if kind(pieces[opener].token) == other {
            surplus[this] += 1;
            surplus[other] -= 1;
            report.habit(mismatched(pieces[opener], *piece));
        }
    }
    open.reverse();
    open.iter().for_each(|&opener| lone[opener] = true);
    report_unclosed(pieces, &open, pieces.len(), report);
    for run in unopened.chunk_by(|a, b| a + 1 == *b) {
        report.slip(never_opened(&pieces[run[0]..run[0] + run.len()]));
    }
    let shifted = pieces.iter().zip(&lone).any(|(piece, &lone)| lone && kind(piece.token) == 1);
    Pairing { lone, shifted }
}

fn noun(bracket: Token) -> &'static str {
    if matches!(bracket, Token::OpenParen | Token::CloseParen) { "cycle" } else { "tree" }
}

/// Reports `openers`, innermost first, as still open before the piece at `end`.
fn report_unclosed(pieces: &[Piece], openers: &[usize], end: usize, report: &mut Report) {
    let Some(&outermost) = openers.last() else { return };
    let (opener, last) = (pieces[outermost], pieces[end - 1]);
    let message = match openers.len() {
        1 => format!("this `{}` is never closed", opener.token.symbol()),
        count => format!("{count} brackets are never closed"),
    };
    let mut diagnostic = Diagnostic::new(
        Code::UnclosedBracket,
        message,
        opener.span(),
        format!("the {} starts here", noun(opener.token)),
    );
    if outermost != end - 1 {
        diagnostic = diagnostic.label(last.span(), "and is still open after this");
    }
    let closers: String = openers.iter().map(|&i| pieces[i].token.partner().symbol()).collect();
    let delete = Fix::new("delete it", openers.iter().map(|&i| Edit::delete(pieces[i].span())));
    report.slip(
        diagnostic.fix(Fix::new("close it", [Edit::insert(last.span().end, closers)])).fix(delete),
    );
}

fn never_opened(run: &[Piece]) -> Diagnostic {
    let span: Span = run[0].span().to(run[run.len() - 1].span());
    let (message, label) = match run {
        [closer] => (
            format!("this `{}` has nothing to close", closer.token.symbol()),
            format!("no `{}` is open here", closer.token.partner().symbol()),
        ),
        _ => (
            format!("these {} brackets have nothing to close", run.len()),
            "never opened".to_owned(),
        ),
    };
    Diagnostic::new(Code::UnopenedBracket, message, span, label)
        .fix(Fix::new("delete it", [Edit::delete(span)]))
}

fn mismatched(opener: Piece, closer: Piece) -> Diagnostic {
    let message = format!("`{}` is closed by `{}`", opener.token.symbol(), closer.token.symbol());
    let make = |kept: Piece, changed: Piece| {
        Fix::new(
            format!("make it a {}", noun(kept.token)),
            [Edit::replace(changed.span(), kept.token.partner().symbol())],
        )
    };
    Diagnostic::new(
        Code::MismatchedBracket,
        message,
        closer.span(),
        format!("this ends a {}", noun(closer.token)),
    )
    .label(opener.span(), format!("this starts a {}", noun(opener.token)))
    .fix(make(opener, closer))
    .fix(make(closer, opener))
}
