//! The misconceptions that the joints and brackets of one list show. Each function gives the edits
//! that undo one in a list, and none if the list does not have it.

use crate::diagnostic::Edit;
use crate::repair::lists::Joint::{Bar, Comma, Nothing, Space};
use crate::repair::lists::{Brackets, Joint, List};
use crate::syntax::Token;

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

/// `[1,2|3]`
pub(super) fn exchanged_separators(list: &List<'_>) -> Vec<Edit> {
    let has_one_bar_alone = list.len() == 2 && list.points().count() == 2 && list.is_outermost;
    let fits = is_tree_with(list, &[Comma], &[Bar]) && list.ends_in_point() && !has_one_bar_alone;
    if fits { list.as_branches() } else { Vec::new() }
}

/// `[1,2|3,4]`
pub(super) fn bare_belts(list: &List<'_>) -> Vec<Edit> {
    if !list.joints.contains(&Bar) || !is_tree_with(list, &[Comma, Bar], &[Comma, Bar]) {
        return Vec::new();
    }
    let target = list.len() - 1;
    let branches = list.belts().map(|branch| branch.start..branch.end.min(target));
    branches.filter(|belt| belt.len() > 1).flat_map(|belt| list.enclose(belt)).collect()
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
    list.without_brackets().into_iter().chain(list.without_commas()).collect()
}
