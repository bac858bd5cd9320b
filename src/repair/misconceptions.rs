//! The ways in which people misunderstand the notation, one entry each.
//!
//! An entry looks at one pair of brackets, and gives the edits that say the same thing rightly. It
//! applies wherever it fits in a word, as one error. Those that repeat a point are in `points`.

use std::cell::{Cell, OnceCell};
use std::collections::HashSet;

use super::automaton::accepts;
use super::outline::{Group, walk};
use super::piece::{Piece, edited, extent, spelled};
use super::points::{UNION, union};
use super::safety::{may_be_run_together, spaces_are_commas};
use super::wording;
use crate::diagnostic::{Diagnostic, Edit, Fix, Span};
use crate::semantics::meaning::meaning;
use crate::syntax::driver::derivation;
use crate::syntax::lexer::Token;

type Edits = Option<Vec<Edit>>;
type Rewrite = fn(&Group<'_>, &Word<'_>) -> Edits;

/// What each fix is called, and what makes it. The first that explains a word gives its wording.
const TABLE: [(&str, Rewrite); 22] = [
    ("use commas", spaces_for_commas),
    ("insert the separators", separators_left_out),
    ("delete the trailing comma", trailing_separator),
    ("put in the point that was lost", lost_point),
    (UNION, listed_arrows),
    ("write the components side by side", separated_components),
    ("put the target inside the branches' brackets", target_outside),
    ("put bars between the branches, unlike SgpDec 0.9.6 and earlier", bar_before_target),
    ("write the common target once", target_in_each_branch),
    ("give the branches their own brackets", belt_after_branches),
    ("give each belt its own brackets", belts_as_branches),
    ("put the branches and their target in square brackets", branches_in_cycle),
    ("send them all to that tree's root", tree_as_target),
    ("put the tree inside the cycle", tree_into_cycle),
    ("remove the outer brackets", listed_cycles),
    ("make it a belt", cycles_as_trees),
    ("separate the digits", digits_run_together),
    ("leave out what moves nothing", idle_brackets),
    ("make a cycle", |group, _| no_brackets(group, "(", ")")),
    ("make a tree", |group, _| no_brackets(group, "[", "]")),
    ("write the identity", |group, _| {
        is_one_point(group).then(|| vec![Edit::replace(group.span(0), "()")])
    }),
    ("write out the constant map", constant_map),
];

/// What the entries need to know of the whole word.
struct Word<'a> {
    text: &'a str,
    pieces: &'a [Piece],
    has_comma: bool,
    has_bar_before_target: bool,
    points: OnceCell<HashSet<u32>>,
    last_new: Cell<u32>,
}

impl Word<'_> {
    fn points(&self) -> &HashSet<u32> {
        self.points.get_or_init(|| self.pieces.iter().filter_map(|piece| piece.value).collect())
    }
}

pub(super) struct Proposal {
    pub(super) entry: usize,
    pub(super) error: Diagnostic,
    pub(super) fix: Fix,
    pub(super) result: Vec<Piece>,
}

/// What each entry that is not yet `used` makes of the whole word.
pub(super) fn proposals(text: &str, pieces: &[Piece], used: &[usize]) -> Vec<Proposal> {
    let has_comma = pieces.iter().any(|piece| piece.token == Token::Comma);
    let mut word = Word {
        text,
        pieces,
        has_comma,
        has_bar_before_target: false,
        points: OnceCell::new(),
        last_new: Cell::new(0),
    };
    let mut found: Vec<Option<(Diagnostic, Vec<Edit>)>> = vec![None; TABLE.len()];
    if pieces.iter().any(|piece| piece.token == Token::Bar) {
        walk(pieces, |group| {
            word.has_bar_before_target |= bar_before_target(group, &word).is_some()
        });
    }
    walk(pieces, |group| {
        for (entry, (_, rewrite)) in
            TABLE.iter().enumerate().filter(|(entry, _)| !used.contains(entry))
        {
            let Some(edits) = rewrite(group, &word).filter(|edits| !edits.is_empty()) else {
                continue;
            };
            found[entry]
                .get_or_insert_with(|| (fault_of(group, &word), Vec::new()))
                .1
                .extend(edits);
        }
    });
    let propose = |(entry, found): (usize, Option<(Diagnostic, Vec<Edit>)>)| {
        let (mut error, edits) = found?;
        let mut fix = Fix::new(TABLE[entry].0, edits);
        fix.edits.dedup();
        // A word that loses all of its pieces is the identity.
        if fix.edits.len() == pieces.len() && fix.edits.iter().all(|edit| edit.text.is_empty()) {
            fix.edits = vec![Edit::replace(extent(pieces), "()")];
        } else if entry == 0 {
            error.message = "points are separated by commas, not by spaces".to_owned();
            error.labels[0].message = "a comma belongs before this".to_owned();
        }
        fix.edits.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start).then(|| Proposal {
            entry,
            error,
            result: edited(pieces, &fix.edits),
            fix,
        })
    };
    found.into_iter().enumerate().filter_map(propose).collect()
}

/// The fault of a group itself: that of a word with its outline, and sound trees within.
fn fault_of(group: &Group<'_>, word: &Word<'_>) -> Diagnostic {
    let own = group.pieces();
    let mut pieces = Vec::from_iter(group.opener.map(|_| own[0]));
    for item in (0..group.outline.len()).map(|i| group.item(i)) {
        let filling = [Token::Point, Token::Comma, Token::Point]
            .map(|token| Piece::new(token, None, item[0].span()));
        pieces.push(item[0]);
        pieces.extend(filling.into_iter().chain([item[item.len() - 1]]).filter(|_| item.len() > 1));
    }
    pieces.extend(group.opener.map(|_| own[own.len() - 1]));
    // Some faults show only beside the rest of the word.
    wording::of_word(if accepts(&pieces) { word.pieces } else { &pieces })
}

fn wrap(span: Span, open: &str, close: &str) -> Vec<Edit> {
    vec![Edit::insert(span.start, open), Edit::insert(span.end, close)]
}

fn unwrap(group: &Group<'_>) -> Vec<Edit> {
    group.brackets().map(Edit::delete).into()
}

fn squared(group: &Group<'_>) -> Vec<Edit> {
    group
        .brackets()
        .into_iter()
        .zip(["[", "]"])
        .map(|(span, new)| Edit::replace(span, new))
        .collect()
}

/// The edits that replace each item `letter` of a group.
fn each(group: &Group<'_>, letter: char, new: &str) -> Vec<Edit> {
    group.outline.match_indices(letter).map(|(i, _)| Edit::replace(group.span(i), new)).collect()
}

fn fill(text: &str, gap: Span, separator: &str) -> Edit {
    let is_blank = text[gap.range()].chars().all(|c| c.is_whitespace() && c != '\n' && c != '\r');
    Edit::replace(if is_blank { gap } else { Span::at(gap.start) }, separator)
}

/// `(1 2 3)`
fn spaces_for_commas(group: &Group<'_>, word: &Word<'_>) -> Edits {
    spaces_are_commas(word.text, group, word.has_comma)
        .then(|| group.gaps().map(|(_, gap)| fill(word.text, gap, ",")).collect())
}

/// `[1|2 3 4]`
fn separators_left_out(group: &Group<'_>, word: &Word<'_>) -> Edits {
    let bar = group
        .outline
        .rfind('|')
        .map(|_| group.outline.rfind(',').unwrap_or(group.outline.len().saturating_sub(2)));
    let separate =
        |(i, gap)| fill(word.text, gap, if bar.is_some_and(|last| i < last) { "|" } else { "," });
    let fits = group.opener.is_some()
        && group.gaps().nth(1).is_some()
        && !group.outline.contains(['?', 'C']);
    (fits && spaces_for_commas(group, word).is_none()).then(|| group.gaps().map(separate).collect())
}

/// `(1,2,)(3,4,)`
fn trailing_separator(group: &Group<'_>, _: &Word<'_>) -> Edits {
    let fits =
        group.opener.is_some() && matches!(group.outline.as_bytes(), [_, .., b'p' | b'T', b',']);
    fits.then(|| vec![Edit::delete(group.span(group.outline.len() - 1))])
}

/// `[[1,]|3,4]`
fn lost_point(group: &Group<'_>, word: &Word<'_>) -> Edits {
    let trees = group
        .outline
        .strip_suffix(',')
        .filter(|trees| group.opener.is_some() && !trees.contains(','))?;
    let point = (word.last_new.get() + 1..).find(|point| !word.points().contains(point))?;
    word.last_new.set(point);
    Some(vec![Edit::insert(group.span(trees.len()).end, point.to_string())])
}

/// `(1,2),(3,4)`
fn separated_components(group: &Group<'_>, _: &Word<'_>) -> Edits {
    (group.opener.is_none()
        && group.outline.starts_with(['T', 'C'])
        && !group.outline.contains(['p', '?']))
    .then(|| [each(group, ',', ""), each(group, '|', "")].concat())
}

/// `[1,3],[2,3]`
fn listed_arrows(group: &Group<'_>, word: &Word<'_>) -> Edits {
    (word.pieces.len() < 4000).then_some(())?;
    let joined = edited(word.pieces, &Fix::new("", separated_components(group, word)?).edits);
    let text = (joined.len() < word.pieces.len() && accepts(&joined)).then(|| spelled(&joined))?;
    let map = union(&derivation(&text).filter(|_| meaning(&text).is_none())?)?;
    Some(vec![Edit::replace(extent(word.pieces), map.to_string())])
}

/// `[[1|2],3]`, `[(1|2),3]` and `[1|2],3`
fn target_outside(group: &Group<'_>, _: &Word<'_>) -> Edits {
    let mut edits = Vec::new();
    for (i, _) in
        group.outline.match_indices(",p").filter(|(i, _)| group.outline[..*i].ends_with(['T', 'C']))
    {
        let inner = group.inner(i - 1);
        if inner.separators().is_some_and(|all| all.starts_with('|') && !all.contains(',')) {
            let [open, close] = inner.brackets();
            let is_all = group.outline.len() == 3 && group.opener.is_some();
            let end = if is_all { group.brackets()[1] } else { Span::at(group.span(i + 1).end) };
            edits.extend([Edit::replace(open, "["), Edit::delete(close), Edit::replace(end, "]")]);
            edits.extend(is_all.then(|| Edit::delete(group.brackets()[0])));
        }
    }
    Some(edits)
}

/// `[1,2|3]`, and then also `[1|2]`
fn bar_before_target(group: &Group<'_>, word: &Word<'_>) -> Edits {
    let commas = group
        .outline
        .strip_suffix("|p")
        .filter(|rest| group.is_in_flow() && !rest.contains('|'))?;
    let fits = group.separators().is_some() && (commas.len() > 1 || word.has_bar_before_target);
    fits.then(|| [each(group, ',', "|"), each(group, '|', ",")].concat())
}

/// The first and last item of each stretch between bars, if there are several.
fn branches(group: &Group<'_>) -> Option<Vec<(usize, usize)>> {
    (group.is_in_flow() && group.outline.contains('|')).then(|| group.separators())??;
    let stretch = |next: &mut usize, part: &str| {
        Some((std::mem::replace(next, *next + part.len() + 1), *next - 2))
    };
    Some(group.outline.split('|').scan(0, stretch).collect())
}

fn wrap_items(group: &Group<'_>, (first, last): (usize, usize)) -> Vec<Edit> {
    if first < last { wrap(group.span(first).to(group.span(last)), "[", "]") } else { Vec::new() }
}

/// `[1,3|2,3]`
fn target_in_each_branch(group: &Group<'_>, _: &Word<'_>) -> Edits {
    let target = group.item(group.outline.len().checked_sub(1)?)[0].value?;
    let mut edits = Vec::new();
    for (first, last) in branches(group)? {
        (first < last && group.item(last)[0].value == Some(target)).then_some(())?;
        edits.extend(wrap_items(group, (first, last - 2)));
        edits.extend(
            (last + 1 < group.outline.len())
                .then(|| Edit::delete(group.span(last - 1).to(group.span(last)))),
        );
    }
    Some(edits)
}

/// `[1|2,3,4]`
fn belt_after_branches(group: &Group<'_>, _: &Word<'_>) -> Edits {
    let (first, last) = branches(group)?.pop()?;
    (group.outline.find(',') == Some(first + 1) && last > first + 2)
        .then(|| wrap_items(group, (0, first + 2)))
}

/// `[1,2|3,4]`
fn belts_as_branches(group: &Group<'_>, _: &Word<'_>) -> Edits {
    let mut stretches = branches(group)?;
    let (first, last) = stretches.pop().filter(|(first, last)| first < last)?;
    group.outline[..first].contains(',').then_some(())?;
    Some(
        stretches
            .into_iter()
            .chain([(first, last - 2)])
            .flat_map(|items| wrap_items(group, items))
            .collect(),
    )
}

/// `(1|2,3,4)`
fn branches_in_cycle(group: &Group<'_>, _: &Word<'_>) -> Edits {
    let (first, last) = (group.outline.find('|')?.checked_sub(1)?, group.outline.rfind('|')? + 3);
    group.separators().filter(|_| group.is_cycle() && last < group.outline.len())?;
    let is_all = last + 1 - first == group.outline.len();
    Some(if is_all { squared(group) } else { wrap_items(group, (first, last)) })
}

/// `[1|2,[3,4]]`
fn tree_as_target(group: &Group<'_>, _: &Word<'_>) -> Edits {
    let comma = group.outline.strip_suffix(",T").filter(|_| group.is_in_flow())?;
    let inner =
        (comma.contains('|') && !comma.contains(',')).then(|| group.inner(comma.len() + 1))?;
    let before_root = inner.outline.strip_suffix(",p")?;
    let belt = if before_root.contains(',') {
        wrap_items(&inner, (0, before_root.len() - 1))
    } else {
        Vec::new()
    };
    Some([each(group, ',', "|"), unwrap(&inner), belt].concat())
}

/// `[1,(2,3)]`
fn tree_into_cycle(group: &Group<'_>, _: &Word<'_>) -> Edits {
    let tree =
        group.outline.strip_suffix(",C").filter(|_| group.is_in_flow() && group.is_outermost)?;
    let cycle = Some(group.inner(tree.len() + 1))
        .filter(|cycle| cycle.outline.len() > 1 && !tree.contains('C'))?;
    let ([open, close], entry) = (group.brackets(), cycle.span(0).end);
    Some(vec![
        Edit::replace(open, "(["),
        Edit::delete(cycle.brackets()[0]),
        Edit::insert(entry, "]"),
        Edit::delete(close),
    ])
}

/// `[(1,2),(3,4)]`
fn listed_cycles(group: &Group<'_>, _: &Word<'_>) -> Edits {
    let fits = group.is_outermost
        && group.outline.starts_with('C')
        && !group.outline.contains(['p', 'T', '|', '?']);
    fits.then(|| [unwrap(group), each(group, ',', "")].concat())
}

/// `(1,(2,3))`
fn cycles_as_trees(group: &Group<'_>, _: &Word<'_>) -> Edits {
    let cycles = group.opener.and(Some(group.outline.match_indices('C')))?;
    Some(cycles.flat_map(|(i, _)| squared(&group.inner(i))).collect())
}

/// `(123)`
fn digits_run_together(group: &Group<'_>, word: &Word<'_>) -> Edits {
    let point = (group.outline == "p" && group.opener.is_some()).then(|| group.item(0)[0])?;
    let digits =
        Some(&word.text[point.span().range()]).filter(|digits| (2..10).contains(&digits.len()))?;
    let is_new = |(i, c): (usize, char)| {
        c.to_digit(10).is_some_and(|point| point > 0 && !word.points().contains(&point))
            && !digits[..i].contains(c)
    };
    let points = digits.chars().map(String::from);
    (digits.char_indices().all(is_new) && may_be_run_together(point, word.points()))
        .then(|| vec![Edit::replace(point.span(), points.collect::<Vec<_>>().join(","))])
}

/// `(1,2)(3)`, `([1,2])`, `[[1],2]` and `()(1,2)`
fn idle_brackets(group: &Group<'_>, _: &Word<'_>) -> Edits {
    group.opener?;
    let inside = || group.pieces().iter().filter(|piece| piece.token.is_point());
    match &*group.outline {
        "p" | "T" | "" | "p," | ",p" if group.is_outermost && inside().nth(1).is_none() => {
            Some(group.pieces().iter().map(|piece| Edit::delete(piece.span())).collect())
        }
        "p" | "T" => Some(unwrap(group)),
        _ => None,
    }
}

/// `1,2,3`
fn no_brackets(group: &Group<'_>, open: &str, close: &str) -> Edits {
    let fits = group.opener.is_none()
        && group.outline.len() > 1
        && group.outline.contains('p')
        && !group.outline.contains(['C', '?']);
    let commas = group.gaps().map(|(_, gap)| Edit::insert(gap.start, ","));
    fits.then(|| wrap(extent(group.pieces()), open, close).into_iter().chain(commas).collect())
}

fn is_one_point(group: &Group<'_>) -> bool {
    group.opener.is_none() && group.outline == "p"
}

/// `5`
fn constant_map(group: &Group<'_>, _: &Word<'_>) -> Edits {
    let point = is_one_point(group).then(|| group.item(0)[0])?;
    let value = point.value.filter(|value| (1..=100).contains(value))?;
    let others: Vec<String> =
        (1..value.max(2)).map(|other| (other + u32::from(value == 1)).to_string()).collect();
    Some(vec![Edit::replace(point.span(), format!("[{},{value}]", others.join("|")))])
}
