//! The misconceptions that the joints and brackets of one list show. Each function gives the edits
//! that undo one in a list, and none if the list does not have it.

use crate::diagnostic::Edit;
use crate::repair::lists::Joint::{Bar, Comma, Nothing, Space};
use crate::repair::lists::{Brackets, Joint, List};
use crate::syntax::Token;

const SQUARE: [&str; 2] = ["[", "]"];

fn are_among(joints: &[Joint], allowed: &[Joint]) -> bool {
    joints.iter().all(|joint| allowed.contains(joint))
}

/// Whether it is in square brackets, has no cycle, and its joints are some `earlier` ones and then
/// one of the `last`.
fn is_tree_with(list: &List<'_>, earlier: &[Joint], last: &[Joint]) -> bool {
    let Some((own_last, own_earlier)) = list.joints.split_last() else { return false };
    let is_tree = list.brackets == Brackets::Square && !list.has_cycle();
    is_tree && are_among(own_earlier, earlier) && last.contains(own_last)
}

fn ends_in_point(list: &List<'_>) -> bool {
    list.is_point(list.joints.len())
}

/// `(1 2 3)`, `[1|2 3]` and `([1,2][3,4][5,6])`
pub(super) fn lost_commas(list: &List<'_>) -> Vec<Edit> {
    if is_tree_with(list, &[Bar], &[Space]) {
        return list.as_branches();
    }
    let are_in_flows = list.starts().all(|start| start == Token::OpenBracket);
    let are_glued = list.len() > 2 && are_in_flows && are_among(&list.joints, &[Nothing]);
    let are_spaced = !list.has_cycle() && are_among(&list.joints, &[Comma, Space]);
    if are_glued || are_spaced { list.with_commas() } else { Vec::new() }
}

/// The same, and also `[1|2 3 4]`.
pub(super) fn lost_separators(list: &List<'_>) -> Vec<Edit> {
    let has_branches = list.joints.contains(&Bar);
    if has_branches && is_tree_with(list, &[Bar, Space], &[Comma, Space]) {
        return list.as_branches();
    }
    lost_commas(list)
}

/// `[1|2|3]`
pub(super) fn bar_before_target(list: &List<'_>) -> Vec<Edit> {
    let fits = is_tree_with(list, &[Bar], &[Bar]) && ends_in_point(list);
    if fits { list.as_branches() } else { Vec::new() }
}

/// `[1,2|3]`
pub(super) fn exchanged_separators(list: &List<'_>) -> Vec<Edit> {
    let fits = is_tree_with(list, &[Comma], &[Bar]) && ends_in_point(list);
    if fits { list.as_branches() } else { Vec::new() }
}

/// `[1,2|3,4]`
pub(super) fn bare_belts(list: &List<'_>) -> Vec<Edit> {
    if !list.joints.contains(&Bar) || !is_tree_with(list, &[Comma, Bar], &[Comma, Bar]) {
        return Vec::new();
    }
    let target = list.len() - 1;
    let branches = list.stretches(Comma).map(|branch| branch.start..branch.end.min(target));
    branches.filter(|belt| belt.len() > 1).flat_map(|belt| list.enclose(belt, SQUARE)).collect()
}

/// `(1|2,3,4)` and `[1,2|3,4]`
pub(super) fn bare_branches(list: &List<'_>) -> Vec<Edit> {
    let mut edits = Vec::new();
    for branches in list.stretches(Bar).filter(|stretch| stretch.len() > 1) {
        let has_target = list.is_point(branches.end) && list.joints[branches.end - 1] == Comma;
        let has_brackets = branches.start == 0 && list.brackets == Brackets::Square;
        if !has_target || has_brackets {
            continue;
        }
        if branches.len() + 1 == list.len() && list.brackets == Brackets::Round {
            return list.with_brackets(SQUARE);
        }
        edits.extend(list.enclose(branches.start..branches.end + 1, SQUARE));
    }
    edits
}

/// `[(1,2),(3,4)]` and `([1,2][3,4])`
pub(super) fn outer_brackets(list: &List<'_>) -> Vec<Edit> {
    let are_cycles = list.len() > 0 && list.starts().all(|start| start == Token::OpenParen);
    let holds_cycles = list.is_outermost && are_cycles && !list.joints.contains(&Bar);
    let are_bracketed = list.len() > 1 && list.starts().all(|start| start != Token::Point);
    let is_word =
        list.is_whole_row() && are_bracketed && are_among(&list.joints, &[Nothing, Space]);
    if list.brackets == Brackets::Other || !holds_cycles && !is_word {
        return Vec::new();
    }
    list.with_brackets(["", ""]).into_iter().chain(list.without_commas()).collect()
}

/// `((1,2),3)`
pub(super) fn round_belt(list: &List<'_>) -> Vec<Edit> {
    let is_inner_cycle = list.brackets == Brackets::Round && !list.is_outermost;
    let fits = is_inner_cycle && list.len() > 0 && are_among(&list.joints, &[Comma]);
    if fits { list.with_brackets(SQUARE) } else { Vec::new() }
}

/// `1 2 3` and `1|2,3,4`, taken for cycles.
pub(super) fn bare_cycle(list: &List<'_>) -> Vec<Edit> {
    let [opener, closer] = list.enclose(0..list.len(), ["(", ")"]);
    let inner = match list.joints[..] {
        _ if are_among(&list.joints, &[Comma, Space]) => list.with_commas(),
        [Bar, .., Comma, Comma] => bare_branches(list),
        _ => return Vec::new(),
    };
    [vec![opener], inner, vec![closer]].concat()
}

/// `1 2 3` and `1|2 3`, taken for trees.
pub(super) fn bare_tree(list: &List<'_>) -> Vec<Edit> {
    let [opener, closer] = list.enclose(0..list.len(), SQUARE);
    let inner = match &list.joints[..] {
        joints if are_among(joints, &[Comma, Space]) => list.with_commas(),
        [earlier @ .., Bar | Space] if are_among(earlier, &[Bar, Space]) => list.as_branches(),
        _ => return Vec::new(),
    };
    [vec![opener], inner, vec![closer]].concat()
}
