//! Reads cycles as books and notes have them: with spaces or with nothing between their points,
//! with fixed points, and side by side as a product. All of that is one error.
//!
//! `run` cuts the text into cycles. If those share points, `product` has the error. If not, the text
//! gets its commas, and what is still wrong with it is explained as in any other word.

mod product;
mod run;

use std::collections::HashSet;

use super::Demands;
use super::errors::listed;
use super::lenient::rules::Missed;
use super::piece::{Piece, Surplus, values};
use super::promises::{described, mended, valid_map};
use super::search::automaton::accepts;
use super::stray::{Reading, readings};
use super::wording::{Unpaired, of_word};
use crate::diagnostic::{Diagnostic, Edit, Fix, FixKind, MAX_FIXES, Span};
use product::Product;
use run::{Least, Run};

const ON_DIGITS: &str = "points need commas between them: `123` is one point, and `1,2,3` is three";

/// The product that `text` is, if it has cycles that share points.
#[cfg(feature = "documents")]
pub(crate) fn product(text: &str) -> Option<Product> {
    let row = &readings(text)[0].row;
    Product::of(&Run::of(text, row, Least::likeliest(text, row)))
}

/// The one error of a `text` that is cycles, or that has digits run together. `explain` gives the
/// errors of any other text.
pub(super) fn recognise(
    text: &str,
    Reading { row, errors }: &Reading,
    rules: Demands,
    explain: impl Fn(&str) -> Vec<Diagnostic>,
) -> Option<Diagnostic> {
    let is_respelling = |fix: &Fix| fix.kind == FixKind::Respell;
    let is_plain = errors.iter().all(|error| error.fixes.first().is_some_and(is_respelling));
    if !is_plain || !row.iter().any(Piece::is_point) || !Surplus::of(row).is_none() {
        return None;
    }
    let likeliest = Least::likeliest(text, row);
    let run = Run::of(text, row, likeliest);
    let mut error = match Product::of(&run) {
        Some(_) if !rules.points => return None,
        Some(product) if run.has_commas => return Some(product.into_list_error()),
        Some(product) => product.into_error(text, row)?,
        None => of_spelling(text, row, &run, &explain)?,
    };
    error.add_notes((!run.split.is_empty()).then(|| ON_DIGITS.into()));
    // The numbers between spaces may also be meant as they are typed, or as TeX prints them.
    let other_bounds: &[u32] = if run.has_spaces() { &[u32::MAX, 0] } else { &[] };
    for &between_spaces in other_bounds {
        let other = Run::of(text, row, Least { between_spaces, ..likeliest });
        if other.split != run.split && Product::of(&other).is_none() {
            let rival = of_spelling(text, row, &other, &explain);
            error.fixes.extend(rival.into_iter().flat_map(|it| it.fixes));
        }
    }
    error.fixes.retain(|fix| fix.apply(text).and_then(|it| valid_map(&it, rules)).is_some());
    error.fixes.truncate(MAX_FIXES);
    (!error.fixes.is_empty()).then_some(error)
}

/// The error for a `run` whose cycles share no point, unless it has its commas or other faults than cycles have.
fn of_spelling(
    text: &str,
    row: &[Piece],
    run: &Run<'_>,
    explain: impl Fn(&str) -> Vec<Diagnostic>,
) -> Option<Diagnostic> {
    let is_identity = run.others.is_empty() && run.cycles.iter().all(|cycle| cycle.len() < 2);
    let is_spelling =
        is_identity || run.has_spaces() && run.others.is_empty() || !run.split.is_empty();
    if !is_spelling || accepts(row) {
        return None;
    }
    let mut error = of_word(text, row, &mut Unpaired::among(row));
    if is_identity {
        let fix = Fix::replace(Missed::FixedUnwritten.remedy(), Span::trimmed(text), "()");
        return Some(error.note(Missed::FixedUnwritten.sentence()).fix(fix));
    }
    // The end of a line stays.
    let place = |&gap: &Span| {
        if text[gap.range()].contains(['\n', '\r']) { Span::at(gap.start) } else { gap }
    };
    let mut fix = Fix::new("use commas", run.gaps.iter().map(|gap| Edit::replace(place(gap), ",")));
    if !run.split.is_empty() {
        let numbers: Vec<&str> = run.split.iter().map(|number| &text[number.range()]).collect();
        let commas = if run.has_spaces() { "use commas, and " } else { "" };
        fix.message = format!("{commas}separate the digits of {}", listed(&numbers));
        fix.kind = FixKind::Split;
    }
    let with_commas = fix.apply(text)?;
    let further = explain(&with_commas);
    if !further.is_empty() {
        let word = mended(&with_commas, &further)?;
        let points = |text| values(&readings(text)[0].row).collect::<HashSet<u32>>();
        // To guess a point on top of that is to guess too much.
        if !points(&with_commas).contains(&0) && !points(&word).is_subset(&points(&with_commas)) {
            return None;
        }
        fix.message += &format!(", and {}", described(&further));
        fix.edits = vec![Edit::replace(Span::trimmed(text), word.trim())];
        error.notes.extend(further.iter().flat_map(|it| it.advised(|_| None).notes));
    }
    Some(error.fix(fix))
}
