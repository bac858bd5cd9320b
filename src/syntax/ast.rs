//! The syntax tree, stored flat.
//!
//! The points lie in one vector from left to right. The bracketed nodes lie in another in
//! post-order, the order in which an LR parser completes them. Nothing done to a vector recurses,
//! so no depth of nesting can overflow the stack.

use std::fmt;

use super::number::{decimal, decimal_at};
use crate::diagnostic::Span;

/// The production at a [`Node`]. The unit productions C → F, T → F and T → P make no node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NodeKind {
    /// S → `()`. It has no children.
    Identity,
    /// C → `(`T`,`…`,`T`)`
    Cycle,
    /// F → `[`T`,`…`,`T`]`
    Belt,
    /// F → `[`T`|`…`|`T`,`P`]`. The last child is the target P.
    Branches,
    /// P. It has no children.
    Point,
}

/// A node with brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Group {
    pub(crate) kind: NodeKind,
    pub(crate) children: u32,
    /// How many points are written before its closing bracket.
    pub(crate) points: u32,
    start: u32,
    end: u32,
}

/// The nodes of one word. A parser keeps it from word to word, to reuse its memory.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Arena {
    /// The points' values, with 0 for one that is too large, and where each starts.
    pub(crate) points: Vec<u32>,
    starts: Vec<u32>,
    pub(crate) groups: Vec<Group>,
}

/// What the parser hands the nodes of each whole word.
pub(crate) type OnWord<'a> = dyn FnMut(&mut Arena) + 'a;

impl Arena {
    #[inline]
    pub(crate) fn clear(&mut self) {
        self.points.clear();
        self.starts.clear();
        self.groups.clear();
    }

    #[inline(always)]
    pub(crate) fn point(&mut self, text: &str, start: u32, end: u32) {
        self.points.push(decimal_at(text.as_bytes(), start as usize, end as usize).unwrap_or(0));
        self.starts.push(start);
    }

    #[inline(always)]
    pub(crate) fn group(&mut self, kind: NodeKind, children: u32, start: u32, end: u32) {
        self.groups.push(Group { kind, children, points: self.points.len() as u32, start, end });
    }
}

/// The derivation of a grammatical word: the nonterminal S.
///
/// Cloning, comparing, hashing, printing and dropping take linear time and constant stack.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Ast<'a> {
    pub(crate) text: &'a str,
    pub(crate) arena: Arena,
}

#[derive(Clone, Copy)]
enum Index {
    Point(u32),
    Group(u32),
}

/// A place in an [`Ast`].
#[derive(Clone, Copy)]
pub struct Node<'a> {
    ast: &'a Ast<'a>,
    index: Index,
}

impl<'a> Ast<'a> {
    /// From the word's first bracket to its last.
    pub fn span(&self) -> Span {
        Span::trimmed(self.text)
    }

    /// The components from left to right, or the one node `()`. Takes O(log n) time for each.
    pub fn components(&self) -> impl DoubleEndedIterator<Item = Node<'_>> + ExactSizeIterator {
        self.outermost(self.span())
    }

    /// Every node, children before their parent, in constant time for each.
    pub fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        let mut done = 0;
        (0..).zip(&self.arena.groups).flat_map(move |(index, group)| {
            let points = std::mem::replace(&mut done, group.points)..group.points;
            points.map(|point| self.point(point)).chain([self.group(index)])
        })
    }

    pub(crate) fn point(&self, index: u32) -> Node<'_> {
        Node { ast: self, index: Index::Point(index) }
    }

    pub(crate) fn group(&self, index: u32) -> Node<'_> {
        Node { ast: self, index: Index::Group(index) }
    }

    /// The outermost nodes within `span`. From the right, each is the node that ends last in what
    /// remains, and both vectors are in order of their ends.
    fn outermost(
        &self,
        mut span: Span,
    ) -> impl DoubleEndedIterator<Item = Node<'_>> + ExactSizeIterator {
        let mut found = Vec::new();
        loop {
            let points = self.arena.starts.partition_point(|&start| (start as usize) < span.end);
            let groups = self.arena.groups.partition_point(|group| group.end as usize <= span.end);
            let point = (points as u32).checked_sub(1).map(|index| self.point(index));
            let group = (groups as u32).checked_sub(1).map(|index| self.group(index));
            let last = point.into_iter().chain(group).max_by_key(|node| node.span().end);
            let Some(last) = last.filter(|last| last.span().start >= span.start) else {
                return found.into_iter().rev();
            };
            span.end = last.span().start;
            found.push(last);
        }
    }
}

impl<'a> Node<'a> {
    /// The production that made this node.
    pub fn kind(self) -> NodeKind {
        match self.index {
            Index::Point(_) => NodeKind::Point,
            Index::Group(index) => self.ast.arena.groups[index as usize].kind,
        }
    }

    /// The number written here, if this is a point and it is at most `u32::MAX`.
    pub fn point(self) -> Option<u32> {
        if self.kind() == NodeKind::Point { decimal(self.text()) } else { None }
    }

    /// The node's bytes, brackets included.
    pub fn span(self) -> Span {
        match self.index {
            Index::Point(index) => {
                let start = self.ast.arena.starts[index as usize] as usize;
                Span::new(
                    start,
                    start + self.ast.text[start..].bytes().take_while(u8::is_ascii_digit).count(),
                )
            }
            Index::Group(index) => {
                let Group { start, end, .. } = self.ast.arena.groups[index as usize];
                Span::new(start as usize, end as usize)
            }
        }
    }

    /// The node as it was written.
    pub fn text(self) -> &'a str {
        &self.ast.text[self.span().range()]
    }

    /// The trees directly inside this node, from left to right. Takes O(log n) time for each.
    pub fn children(self) -> impl DoubleEndedIterator<Item = Node<'a>> + ExactSizeIterator {
        let Span { start, end } = self.span();
        self.ast.outermost(Span::new(start + 1, end - 1))
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}@{:?}", self.kind(), self.span().range())
    }
}

impl fmt::Debug for Ast<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.nodes()).finish()
    }
}
