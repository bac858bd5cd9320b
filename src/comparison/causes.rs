//! Looks for one plain cause of every difference between a word and the expected map.

use super::Differences;
use crate::Format;
use crate::diagnostic::{Advice, Note, quote};
use crate::syntax::ast::{Ast, NodeKind};
use crate::transformation::Transformation;

pub(super) fn plain_cause(
    ast: &Ast<'_>,
    map: &Transformation,
    expected: &Transformation,
    differences: &Differences<'_>,
) -> Option<Note> {
    if is_list_of_images(ast, expected) {
        let cause = "the word is the list of images itself, which ";
        return Some(Advice::Format(Format::Images).between(cause, " reads"));
    }
    let misread = |mistake| misread(ast, expected, mistake);
    let mistakes = [Mistake::Backwards, Mistake::CommasForBars, Mistake::BarsForCommas];
    let in_brackets = if differences.unwritten.is_empty() {
        mistakes.into_iter().find_map(misread)
    } else {
        None
    };
    in_brackets.or_else(|| exchange(ast, map, expected, differences)).map(Note::from)
}

fn is_list_of_images(ast: &Ast<'_>, expected: &Transformation) -> bool {
    let points = &ast.arena.points;
    let is_flat = matches!(ast.arena.groups[..], [only] if only.kind != NodeKind::Branches);
    is_flat
        && expected.moves().next().is_some()
        && (1..).zip(points).all(|(x, &image)| expected.apply(x) == image)
        && expected.moves().all(|(x, _)| x as usize <= points.len())
}

/// A way to write the members of one pair of brackets wrongly.
#[derive(Clone, Copy, PartialEq)]
enum Mistake {
    Backwards,
    CommasForBars,
    BarsForCommas,
}

/// Says where the `mistake` was made, if the word is right once that is undone wherever it helps.
/// It goes through the nodes as the equations do, with a stack of roots.
fn misread(ast: &Ast<'_>, expected: &Transformation, mistake: Mistake) -> Option<String> {
    let mut roots: Vec<u32> = Vec::new();
    let mut mistaken = Vec::new();
    let mut read = 0;
    for (index, group) in (0..).zip(&ast.arena.groups) {
        roots.extend(&ast.arena.points[read..group.points as usize]);
        read = group.points as usize;
        let first = roots.len() - group.children as usize;
        let members = &mut roots[first..];
        if !is_right(group.kind, members, expected) {
            let kind = undo(mistake, group.kind, members)?;
            if !is_right(kind, members, expected) {
                return None;
            }
            mistaken.push(ast.group(index));
        }
        let root = members.last().copied();
        roots.truncate(first);
        if group.kind != NodeKind::Cycle {
            roots.extend(root);
        }
    }
    if roots.iter().any(|&root| expected.apply(root) != root) {
        return None;
    }
    let (first, others) = mistaken.split_first()?;
    let place = quote(first.text());
    let cause = match (mistake, first.kind()) {
        (Mistake::Backwards, NodeKind::Cycle) => format!("the cycle {place} runs backwards"),
        (Mistake::Backwards, _) => format!("the belt {place} runs backwards"),
        (Mistake::CommasForBars, _) => format!("you may have typed commas for bars in {place}"),
        (Mistake::BarsForCommas, _) => format!("you may have typed bars for commas in {place}"),
    };
    Some(if others.is_empty() {
        cause
    } else {
        format!("{cause}, and likewise in {} more", others.len())
    })
}

/// Undoes a mistake in a node with these `members`, and says what kind of node it then is.
fn undo(mistake: Mistake, kind: NodeKind, members: &mut [u32]) -> Option<NodeKind> {
    match (mistake, kind) {
        (Mistake::Backwards, NodeKind::Belt | NodeKind::Cycle) => {
            members.reverse();
            Some(kind)
        }
        (Mistake::CommasForBars, NodeKind::Belt) => Some(NodeKind::Branches),
        (Mistake::BarsForCommas, NodeKind::Branches) => Some(NodeKind::Belt),
        _ => None,
    }
}

/// Whether a node whose members have these `roots` gives only pairs of the `expected` map.
fn is_right(kind: NodeKind, roots: &[u32], expected: &Transformation) -> bool {
    let Some((&last, others)) = roots.split_last() else { return true };
    let is_chain = || roots.windows(2).all(|pair| expected.apply(pair[0]) == pair[1]);
    match kind {
        NodeKind::Branches => others.iter().all(|&root| expected.apply(root) == last),
        NodeKind::Cycle => is_chain() && expected.apply(last) == roots[0],
        _ => is_chain(),
    }
}

/// Names two points, if exchanging them turns `map` into the `expected` one.
///
/// A point at which the maps differ is one of the two, or else goes to one in each map. So among any
/// three such points, one shows the pair.
fn exchange(
    ast: &Ast<'_>,
    map: &Transformation,
    expected: &Transformation,
    differences: &Differences<'_>,
) -> Option<String> {
    let points: Vec<u32> = differences.points().take(3).collect();
    let first = *points.first()?;
    let by_images = points.iter().map(|&x| [map.apply(x), expected.apply(x)]);
    let partners = points[1..].iter().copied().chain([map.apply(first), expected.apply(first)]);
    let mut candidates = by_images.chain(partners.map(|other| [first, other]));
    let [a, b] = candidates.find(|&pair| is_conjugate_by(pair, map, expected))?;
    let is_written = |point| ast.arena.points.contains(&point);
    Some(match (is_written(a), is_written(b)) {
        (true, false) => format!("{a} is written in the place of {b}"),
        (false, true) => format!("{b} is written in the place of {a}"),
        _ => format!("the points {} and {} are exchanged", a.min(b), a.max(b)),
    })
}

fn is_conjugate_by([a, b]: [u32; 2], map: &Transformation, expected: &Transformation) -> bool {
    let swap = |x| match x {
        _ if x == a => b,
        _ if x == b => a,
        _ => x,
    };
    map.moves().all(|(x, y)| expected.apply(swap(x)) == swap(y))
        && map.moves().count() == expected.moves().count()
}
