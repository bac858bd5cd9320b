//! What each pair of brackets holds, in a row that the grammar may refuse, and edits to that.
//!
//! In `[1|[2,3] 4]` the outer list has three members, and its joints are a bar and a space. An edit
//! leaves the members as they are, so the edits of all the lists of a row fit together.

use std::ops::Range;

use super::piece::{Piece, extent, partners, place_for};
use crate::diagnostic::Edit;
use crate::syntax::Token;
use crate::syntax::brackets::Partners;

/// What stands between two members.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Joint {
    Comma,
    Bar,
    Space,
    Nothing,
}

/// What stands around a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Brackets {
    Round,
    Square,
    /// One of each kind.
    Other,
}

pub(super) struct List<'a> {
    text: &'a str,
    row: &'a [Piece],
    inside: Range<usize>,
    pub(super) brackets: Brackets,
    /// No other bracket is open around it.
    pub(super) is_outermost: bool,
    /// The pieces of each: a point, or two brackets of one kind with all that they hold.
    members: Vec<Range<usize>>,
    /// One fewer than the members.
    pub(super) joints: Vec<Joint>,
}

/// The list of each pair of brackets that holds only members and joints.
pub(super) fn lists<'a>(text: &'a str, row: &'a [Piece]) -> Vec<List<'a>> {
    let partners = partners(row);
    let mut lists = Vec::new();
    let mut depth = 0;
    for (at, piece) in row.iter().enumerate() {
        depth = (depth + piece.depth_change()).max(0);
        let Some(closer) = partners.get(at).filter(|&partner| partner > at) else { continue };
        let list = List::read(text, row, at + 1..closer, &partners);
        lists.extend(list.map(|list| List { is_outermost: depth == 1, ..list }));
    }
    lists
}

/// Cuts a row into its outermost pairs of brackets, and the single pieces between them.
pub(super) fn outermost(row: &[Piece]) -> impl Iterator<Item = &[Piece]> {
    let mut depth = 0;
    row.split_inclusive(move |piece| {
        depth = (depth + piece.depth_change()).max(0);
        depth == 0
    })
}

impl<'a> List<'a> {
    fn read(
        text: &'a str,
        row: &'a [Piece],
        inside: Range<usize>,
        partners: &Partners,
    ) -> Option<Self> {
        let mut members = Vec::new();
        let mut joints = Vec::new();
        let mut at = inside.start;
        while at < inside.end {
            if at > inside.start {
                let joint = joint_before(row, at);
                at += usize::from(matches!(joint, Joint::Comma | Joint::Bar));
                joints.push(joint);
            }
            let end = member_end(row, at, partners)?;
            members.push(at..end);
            at = end;
        }
        let brackets = match (row[inside.start - 1].symbol, row[inside.end].symbol) {
            (Token::OpenParen, Token::CloseParen) => Brackets::Round,
            (Token::OpenBracket, Token::CloseBracket) => Brackets::Square,
            _ => Brackets::Other,
        };
        Some(Self { text, row, inside, brackets, is_outermost: false, members, joints })
    }

    /// The first symbol of each member.
    pub(super) fn starts(&self) -> impl Iterator<Item = Token> {
        self.members.iter().map(|member| self.row[member.start].symbol)
    }

    /// The members that are points.
    pub(super) fn points(&self) -> impl Iterator<Item = u32> {
        self.members.iter().filter_map(|member| self.row[member.start].value())
    }

    pub(super) fn len(&self) -> usize {
        self.members.len()
    }

    pub(super) fn has_cycle(&self) -> bool {
        self.starts().any(|start| start == Token::OpenParen)
    }

    pub(super) fn ends_in_point(&self) -> bool {
        self.members.last().is_some_and(|member| member.len() == 1)
    }

    pub(super) fn is_whole_row(&self) -> bool {
        self.inside.len() + 2 == self.row.len()
    }

    /// The indices of the members, in stretches that only commas join.
    pub(super) fn belts(&self) -> impl Iterator<Item = Range<usize>> {
        let mut end = 0;
        self.joints.split(|&joint| joint != Joint::Comma).map(move |joints| {
            let start = end;
            end += joints.len() + 1;
            start..end
        })
    }

    /// The edit that makes the joint after a `member` a `separator`, unless it is one.
    fn separate(&self, member: usize, separator: Token) -> Option<Edit> {
        let at = self.members[member].end;
        let span = match self.joints[member] {
            Joint::Space | Joint::Nothing => place_for(separator, self.text, self.row, at),
            _ if self.row[at].is(separator) => return None,
            Joint::Comma | Joint::Bar => self.row[at].span(),
        };
        Some(Edit::replace(span, separator.text()))
    }

    /// The edits that put commas between all its members.
    pub(super) fn with_commas(&self) -> Vec<Edit> {
        (0..self.joints.len()).filter_map(|member| self.separate(member, Token::Comma)).collect()
    }

    /// The edits that make its last member the target of all the others.
    pub(super) fn as_branches(&self) -> Vec<Edit> {
        let separator = |member| if member + 2 == self.len() { Token::Comma } else { Token::Bar };
        (0..self.joints.len()).filter_map(|it| self.separate(it, separator(it))).collect()
    }

    /// The edits that put some `members` in square brackets of their own.
    pub(super) fn enclose(&self, members: Range<usize>) -> [Edit; 2] {
        let pieces = self.members[members.start].start..self.members[members.end - 1].end;
        let span = extent(&self.row[pieces]);
        [Edit::insert(span.start, "["), Edit::insert(span.end, "]")]
    }

    /// The edits that delete its brackets.
    pub(super) fn without_brackets(&self) -> Vec<Edit> {
        let brackets = [self.inside.start - 1, self.inside.end];
        brackets.map(|at| Edit::delete(self.row[at].span())).to_vec()
    }

    /// The edits that delete its commas.
    pub(super) fn without_commas(&self) -> impl Iterator<Item = Edit> {
        let next = self.members.iter().map(|member| &self.row[member.end]);
        next.filter(|piece| piece.is(Token::Comma)).map(|comma| Edit::delete(comma.span()))
    }
}

/// What parts a member that ends before the piece `at` from the next.
fn joint_before(row: &[Piece], at: usize) -> Joint {
    match row[at].symbol {
        Token::Comma => Joint::Comma,
        Token::Bar => Joint::Bar,
        _ if row[at - 1].span().end < row[at].span().start => Joint::Space,
        _ => Joint::Nothing,
    }
}

/// The end of the member that starts `at` a piece, if one does.
fn member_end(row: &[Piece], at: usize, partners: &Partners) -> Option<usize> {
    let first = row.get(at)?;
    if first.is_point() {
        return Some(at + 1);
    }
    let last = partners.get(at)?;
    if at < last && row[last].is(first.symbol.mirrored()) { Some(last + 1) } else { None }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::Fix;
    use crate::repair::piece::{Row, pieces};

    #[test]
    fn the_edits_of_nested_lists_fit_together_and_keep_the_spaces() {
        let text = "[1, [2 3 4]|5](6,,7)";
        let row: Row = pieces(text).collect();
        let fix = Fix::new("", lists(text, &row).iter().flat_map(List::as_branches));
        assert_eq!(fix.apply(text).unwrap(), "[1| [2|3,4],5](6,,7)");
    }
}
