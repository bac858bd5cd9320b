//! Explains faulty points: repeated, zero, too large, or above the degree.

use crate::diagnostic::{Code, Diagnostic, Edit, Fix, Report, Span};
use crate::repair::{Piece, advise_convert, image_list_format};
use crate::syntax::Token;
use crate::syntax::driver::is_grammatical;

/// One writing of a point.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Occurrence {
    point: u32,
    /// The index of its piece.
    at: usize,
    /// The index of the piece that opens its component.
    component: usize,
}

/// Reports the faulty points among `pieces`, which need not be grammatical.
pub(crate) fn judge(text: &str, pieces: &[Piece], degree: Option<u32>, report: &mut Report) {
    let mut occurrences = Vec::new();
    let (mut depth, mut component) = (0usize, 0);
    for (at, piece) in pieces.iter().enumerate() {
        match piece.token {
            token if token.is_opener() => {
                component = if depth == 0 { at } else { component };
                depth += 1;
            }
            token if token.is_closer() => depth = depth.saturating_sub(1),
            Token::Point if piece.value.is_none() && !piece.stand_in => {
                report.habit(too_large(piece.span()))
            }
            _ => occurrences.extend(piece.value.map(|point| Occurrence { point, at, component })),
        }
    }
    let values: Vec<u32> = occurrences.iter().map(|occurrence| occurrence.point).collect();
    let is_flat_belt = matches!(pieces, [first, inside @ .., last]
        if first.token == Token::OpenBracket && last.token == Token::CloseBracket
            && inside.iter().all(|piece| piece.token == Token::Comma || piece.value.is_some()));
    let list_advice = image_list_format(&values)
        .filter(|_| is_flat_belt)
        .map(|name| format!("if this is a list of images, {}", advise_convert(name)));

    if let Some(degree) = degree {
        for occurrence in occurrences.iter().filter(|occurrence| occurrence.point > degree) {
            report.habit(above_degree(pieces[occurrence.at].span(), occurrence.point, degree));
        }
    }
    occurrences.sort_unstable();
    let mut repeats: Vec<&[Occurrence]> =
        occurrences.chunk_by(|a, b| a.point == b.point).filter(|same| same.len() > 1).collect();
    repeats.sort_unstable_by_key(|same| same[1].at);
    let word = Word { text, pieces, occurrences: &occurrences };

    // In a list of images, every repeat and zero comes of one misunderstanding.
    if let (Some(same), Some(advice)) = (repeats.first(), &list_advice) {
        return report.slip(word.repeated(same, repeats.len() == 1).note(advice));
    }
    if let Some(zero) = occurrences.first().filter(|occurrence| occurrence.point == 0) {
        let mut diagnostic = word.zero(*zero);
        diagnostic.notes.extend(list_advice);
        report.slip(diagnostic);
    }
    let across_components =
        |same: &&[Occurrence]| same.windows(2).all(|pair| pair[0].component != pair[1].component);
    let (across, within): (Vec<_>, Vec<_>) = repeats.into_iter().partition(across_components);
    let advice = if across.is_empty() { String::new() } else { word.product_advice() };
    for same in across {
        report.habit(word.repeated(same, false).note(&advice));
    }
    for same in within {
        if !report.is_full() {
            report.slip(word.repeated(same, true));
        }
    }
}

pub(crate) fn too_large(span: Span) -> Diagnostic {
    Diagnostic::new(
        Code::PointTooLarge,
        "this point is too large",
        span,
        format!("above the largest point, {}", u32::MAX),
    )
}

pub(crate) fn above_degree(span: Span, point: u32, degree: u32) -> Diagnostic {
    Diagnostic::new(
        Code::PointAboveDegree,
        format!("point {point} is above the degree, {degree}"),
        span,
        format!("above {degree}"),
    )
    .note("raise `--degree`, or leave it out to take the largest point written")
}

/// The error for a point written at `first` and then `again`.
pub(crate) fn twice(point: u32, first: Span, again: Span) -> Diagnostic {
    Diagnostic::new(
        Code::RepeatedPoint,
        format!("point {point} occurs twice"),
        again,
        "written again here",
    )
    .label(first, "first written here")
}

struct Word<'a> {
    text: &'a str,
    pieces: &'a [Piece],
    /// Sorted by point.
    occurrences: &'a [Occurrence],
}

impl Word<'_> {
    fn span(&self, occurrence: Occurrence) -> Span {
        self.pieces[occurrence.at].span()
    }

    fn zero(&self, zero: Occurrence) -> Diagnostic {
        let raise = |&occurrence: &Occurrence| {
            Some(Edit::replace(self.span(occurrence), occurrence.point.checked_add(1)?.to_string()))
        };
        let edits: Option<Vec<Edit>> = self.occurrences.iter().map(raise).collect();
        Diagnostic::new(
            Code::PointZero,
            "there is no point 0",
            self.span(zero),
            "points count from 1",
        )
        .fix(edits.map(|edits| Fix::new("if the word counts from 0, add 1 to every point", edits)))
    }

    fn repeated(&self, same: &[Occurrence], with_fixes: bool) -> Diagnostic {
        let point = same[0].point;
        let mut diagnostic = twice(point, self.span(same[0]), self.span(same[1]));
        if same.len() > 2 {
            diagnostic.message = format!("point {point} occurs {} times", same.len());
            return diagnostic.label(self.span(same[2]), "and again");
        }
        if !with_fixes {
            return diagnostic;
        }
        let (again, span) = (same[1].at, self.span(same[1]));
        let separator = |at: usize| {
            self.pieces.get(at).filter(|piece| piece.token.is_separator()).map(|piece| piece.span())
        };
        let stretch = separator(again - 1)
            .map(|before| before.to(span))
            .or(separator(again + 1).map(|after| span.to(after)));
        let delete =
            stretch.map(|stretch| Fix::new("leave out the second", [Edit::delete(stretch)]));
        let step =
            |unused: u32, occurrence: &Occurrence| unused + u32::from(occurrence.point == unused);
        let unused = self.occurrences.iter().fold(1, step);
        let closes_cycle =
            self.pieces.get(again + 1).is_some_and(|next| next.token == Token::CloseParen)
                && same[0].at == same[0].component + 1;
        if closes_cycle {
            diagnostic = diagnostic.note("a cycle returns to its first point by itself");
        }
        diagnostic
            .fix(
                delete.filter(|fix| fix.apply(self.text).is_some_and(|text| is_grammatical(&text))),
            )
            .fix(Fix::new("use a new point", [Edit::replace(span, unused.to_string())]))
    }

    /// Components that share points may be meant as a product.
    fn product_advice(&self) -> String {
        let mut product = String::new();
        let mut depth = 0isize;
        for piece in self.pieces.iter().take(40) {
            product += if depth == 0 && !product.is_empty() { "*" } else { "" };
            product += &piece
                .value
                .map_or_else(|| piece.token.symbol().to_owned(), |point| point.to_string());
            depth += isize::from(piece.token.is_opener()) - isize::from(piece.token.is_closer());
        }
        let factors_are_words = self.pieces.len() <= 40 && product.split('*').all(is_grammatical);
        let command = if factors_are_words {
            format!("`acn eval '{product}'`")
        } else {
            "`acn eval`, with `*` between them".to_owned()
        };
        format!("components cannot share points; for their product, use {command}")
    }
}
