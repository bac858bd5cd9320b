//! Words the faults of points: repeated, zero, too large, or above the degree.
//!
//! The search mends a few of them. Where there are many, each is reported here with the first point
//! that is not in use as its fix.

use super::Demands;
use super::foreign::as_images;
use super::lenient::redraw;
use super::piece::{Piece, Row, pieces};
use super::products::note_on_products;
use super::wording::say;
use crate::diagnostic::{Code, Diagnostic, Edit, Fix, Report, Span};
use crate::formats::faults::{above_degree, too_large, twice};
use crate::limits::MAX_ERRORS;

/// A point that is written more often than this is not renumbered.
const MOST_RENUMBERED: usize = 100;

/// All the writings of one point, in the order of the text.
type Writings<'a> = &'a [Piece];

/// The points of a row that have values, in order of those. Among equals, what a fix writes comes
/// first, so that the text itself is blamed.
struct Sorted(Row);

impl Sorted {
    fn of(mut row: Row) -> Self {
        row.retain(|piece| piece.value().is_some());
        row.sort_by_key(|point| (point.value(), !point.stand_in));
        Self(row)
    }

    /// The points that the text writes again, in the order of their second writings.
    fn repeats(&self) -> Vec<Writings<'_>> {
        let all = self.0.chunk_by(|a, b| a.value() == b.value());
        let mut repeats: Vec<_> = all.filter(|same| same.len() > 1 && !same[1].stand_in).collect();
        repeats.sort_unstable_by_key(|same| same[1].span());
        repeats
    }

    fn has(&self, point: u32) -> bool {
        self.0.binary_search_by_key(&Some(point), Piece::value).is_ok()
    }
}

/// The error for a piece, if it is a point of the text that is 0 or too large.
fn out_of_range(piece: &Piece, rules: Demands) -> Option<Diagnostic> {
    if !piece.is_point() || piece.stand_in {
        return None;
    }
    match (piece.value(), rules.degree) {
        (None, _) => Some(too_large(piece.span())),
        (Some(0), _) => Some(say(Code::PointZero, piece.span(), "")),
        (Some(point), Some(degree)) if point > degree => {
            Some(above_degree(piece.span(), point, degree))
        }
        (Some(_), _) => None,
    }
}

fn repeated(same: Writings<'_>) -> Diagnostic {
    let point = same[0].value().unwrap_or(0);
    let error = twice(point, same[0].span(), same[1].span());
    let Some(third) = same.get(2) else { return error };
    let message = format!("point {point} occurs {} times", same.len());
    Diagnostic { message, ..error.label(third.span(), "and again") }
}

/// The fault of a point of a grammatical row: one that is written within `near`, or else the first.
pub(super) fn fault_near(
    text: &str,
    row: &[Piece],
    near: Span,
    rules: Demands,
) -> Option<Diagnostic> {
    let is_near = |piece: &Piece| piece.span().start <= near.end && near.start <= piece.span().end;
    let sorted = Sorted::of(row.to_vec());
    let repeats = sorted.repeats();
    let of_repeat = |same: &Writings<'_>| with_note_on_products(repeated(same), text);
    let near_range = || row.iter().filter(|it| is_near(it)).find_map(|it| out_of_range(it, rules));
    near_range()
        .or_else(|| repeats.iter().find(|same| same.iter().any(is_near)).map(of_repeat))
        .or_else(|| row.iter().find_map(|piece| out_of_range(piece, rules)))
        .or_else(|| repeats.first().map(of_repeat))
}

fn with_note_on_products(mut error: Diagnostic, text: &str) -> Diagnostic {
    error.add_notes(note_on_products(text));
    error
}

/// Reports the faulty points that the search has left.
pub(super) fn report_each(text: &str, row: Row, rules: Demands, report: &mut Report) {
    let product = note_on_products(text);
    for error in row.iter().filter_map(|piece| out_of_range(piece, rules)) {
        report.habit(error);
    }
    let sorted = Sorted::of(row);
    let mut repeats = sorted.repeats();
    repeats.retain(|same| same[0].value() != Some(0));
    if let (Some(note), Some(first)) = (product, repeats.first()) {
        return report.slip(repeated(first).note(note));
    }
    let mut unused = (1..=rules.degree.unwrap_or(u32::MAX)).filter(|&point| !sorted.has(point));
    for same in repeats.into_iter().take(MAX_ERRORS + 1) {
        let later = &same[1..];
        let renumber = |(old, new): (&Piece, u32)| Edit::replace(old.span(), new.to_string());
        let edits = later.iter().take(MOST_RENUMBERED).zip(&mut unused).map(renumber);
        let fix = Fix::new("use a new point", edits);
        report.slip(if fix.edits.len() == later.len() {
            repeated(same).fix(fix)
        } else {
            repeated(same)
        });
    }
}

/// The one error of a grammatical text that is likelier to be a list of images, where every repeat
/// and zero comes of one misunderstanding. One repeat alone is likelier to be a slip.
pub(super) fn as_list_of_images(text: &str) -> Option<Diagnostic> {
    if text.contains('|') {
        return None;
    }
    let sorted = Sorted::of(pieces(text).filter(Piece::is_point).collect());
    let repeats = sorted.repeats();
    let fewest_repeats = if sorted.has(0) || text.starts_with("[[") { 1 } else { 2 };
    if repeats.len() < fewest_repeats {
        return None;
    }
    as_images(text)?;
    // Unless it is a list of lists, the arrows that it draws may be meant, and are offered too.
    if !text.starts_with("[[") && redraw(text, &pieces(text).collect::<Row>()).is_some() {
        return None;
    }
    Some(repeated(repeats[0]))
}
