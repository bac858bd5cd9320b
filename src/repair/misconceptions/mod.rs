//! The ways in which people misunderstand the notation, one entry each.
//! An entry applies wherever it fits in a word, as one error.

pub(super) mod pattern;

use std::cell::LazyCell;
use std::collections::HashSet;

use crate::diagnostic::Fix;
use crate::repair::misconceptions::pattern::Rewriter;
use crate::repair::piece::{Piece, Word, edited, extent, spelled, surplus};
use crate::repair::points::{REWRITTEN, UNION, union};
use crate::repair::safety::may_be_run_together;
use crate::semantics::meaning::meaning;
use crate::transformation::Transformation;

/// What each fix is called, and its rules, in the language of `pattern`. The likelier come first.
/// On the right, `*` is the digits of the old point, and `=` the constant map to it.
#[rustfmt::skip]
const TABLE: &[(&str, &[&str])] = &[
    ("use commas", &["{M} → {L}", "[B t] → [B,t]", "{G} → {L}"]),
    ("put in the separators", &["{M} → {L}", "[N t] → [B,t]", "[N,p] → [B,p]"]),
    ("delete the trailing comma", &["t,} → t}"]),
    // These say each arrow by itself, as in `[1,3],[2,3]`, `[1,3|2,3]` and `[[1,3]|[2,3]]`.
    (UNION, &["^c,c → cc", "^c|c → cc", "[t,L| → [[t,L]|", "|t,L| → |[t,L]|", ",t|t,L,p] → ,t|[t,L],p]", "[B] → [L]"]),
    ("write the components side by side", &["^c,c → cc", "^c|c → cc"]),
    ("put the target inside the branches' brackets", &["{{B},p} → [B,p]", "{B},p → [B,p]"]),
    ("make the last point the target", &["[t|p] → [t,p]", "[B|p] → [B,p]"]),
    ("put bars between the branches, unlike SgpDec 0.9.6 and earlier", &["[L|p] → [B,p]"]),
    ("give the branches their own brackets", &["[B,p, → [[B,p],"]),
    ("give each belt its own brackets", &["[t,L| → [[t,L]|", "|t,L| → |[t,L]|", "|t,L,p] → |[t,L],p]"]),
    ("put the branches and their target in square brackets", &["(B,p) → [B,p]", "(B,p → ([B,p]", ",B,p → ,[B,p]"]),
    ("send them all to that tree's root", &["[B,[t,p]] → [B|t,p]", "[B,[B,p]] → [B|B,p]", "[B,[L,p]] → [B|[L],p]"]),
    ("put the tree inside the cycle", &["^[L,(t,L)] → ([L,t],L)", "^[B,(t,L)] → ([B,t],L)"]),
    ("remove the outer brackets", &["^{C} → C"]),
    ("make it a belt", &["~(L) → [L]"]),
    ("separate the digits", &["{p} → {*}"]),
    ("leave out what moves nothing", &["^o → ", "[t] → t", "(t) → t"]),
    ("make a cycle", &["<t,L> → (t,L)", "<M> → (L)", "<B,p,L> → ([B,p],L)"]),
    ("make a tree", &["<t,L> → [t,L]", "<M> → [L]", "<B,p> → [B,p]", "<N p> → [B,p]", "<B> → [L]", "<B,p,L> → [[B,p],L]"]),
    ("put it all in brackets", &["<p → (p", "^p> → p)"]),
    ("write the identity", &["<p> → ()"]),
    ("write out the constant map", &["<p> → ="]),
];

/// An entry's fix, and the word after it.
pub(in crate::repair) type Proposal = (Fix, Word);

/// What each entry that fits makes of `word`. None may unbalance its brackets.
pub(in crate::repair) fn proposals<'a>(
    text: &'a str,
    word: &'a [Piece],
    degree: Option<u32>,
) -> impl Iterator<Item = Proposal> {
    let (rewriter, balance) = (Rewriter::new(text, word), surplus(word));
    let points = LazyCell::new(|| word.iter().filter_map(|piece| piece.value).collect());
    let propose = move |&(name, rules): &(&str, &[&str])| {
        let mut edits = (name != UNION || word.len() < REWRITTEN).then(|| rewriter.edits(rules))?;
        edits.retain_mut(|edit| {
            let filled = match &*edit.text {
                "*" => digits_apart(&text[edit.span.range()], &points),
                "=" => word[0].value.and_then(|point| constant_map(point, degree)),
                _ => return true,
            };
            filled.map(|filled| edit.text = filled).is_some()
        });
        let are_apart = edits.is_sorted_by(|a, b| a.span.end <= b.span.start);
        let result = (are_apart && !edits.is_empty()).then(|| edited(word, &edits))?;
        (surplus(&result) == balance).then_some(())?;
        let whole = match (name == UNION).then(|| spelled(&result)) {
            // Another entry explains a word that repeats no point.
            Some(arrows) if meaning(&arrows).is_some() => return None,
            Some(arrows) => union(&arrows)?,
            None if result.is_empty() => "()".to_owned(),
            None => return Some((Fix::new(name, edits), result)),
        };
        let fix = Fix::replace(name, extent(word), whole);
        Some((fix.clone(), edited(word, &fix.edits)))
    };
    TABLE.iter().filter_map(propose)
}

/// `1,2,3` for `123`, if each digit is a new point.
fn digits_apart(number: &str, points: &HashSet<u32>) -> Option<String> {
    let is_new = |(i, c): (usize, char)| {
        !number[..i].contains(c) && c.to_digit(10).is_some_and(|x| x > 0 && !points.contains(&x))
    };
    let fits =
        number.char_indices().all(is_new) && may_be_run_together(number.parse().ok()?, points);
    fits.then(|| Vec::from_iter(number.chars().map(String::from)).join(","))
}

fn constant_map(point: u32, degree: Option<u32>) -> Option<String> {
    let degree = degree.unwrap_or(point.max(2)) as usize;
    let images = (2..=100).contains(&degree).then(|| vec![point; degree])?;
    Some(Transformation::from_images(images).ok()?.to_string())
}
