//! The syntax tree, stored flat.
//!
//! Nodes lie in one vector in post-order, the order in which an LR parser completes them. Nothing
//! done to a vector recurses, so no depth of nesting can overflow the stack.

use std::fmt;

use crate::diagnostic::Span;

/// The production that made a node. A group holds the number of its children.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    Identity,
    Cycle(u32),
    Belt(u32),
    Branches(u32),
    Point(Option<u32>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Entry {
    pub(crate) shape: Shape,
    start: u32,
    end: u32,
}

impl Entry {
    pub(crate) fn span(&self) -> Span {
        Span::new(self.start as usize, self.end as usize)
    }
}

/// The nodes of one word. A parser keeps it from word to word, to reuse its memory.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Arena {
    pub(crate) entries: Vec<Entry>,
}

impl Arena {
    #[inline]
    pub(crate) fn push(&mut self, start: u32, shape: Shape, end: u32) {
        self.entries.push(Entry { shape, start, end });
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
    /// P, with its value unless that is above `u32::MAX`. It has no children.
    Point(Option<u32>),
}

/// A place in an [`Ast`].
#[derive(Clone, Copy)]
pub struct Node<'a> {
    ast: &'a Ast<'a>,
    index: usize,
}

impl<'a> Ast<'a> {
    /// The text that was parsed.
    pub fn text(&self) -> &'a str {
        self.text
    }

    /// From the word's first bracket to its last.
    pub fn span(&self) -> Span {
        Span::new(self.text.len() - self.text.trim_start().len(), self.text.trim_end().len())
    }

    /// The components from left to right, or the one node `()`. Takes O(log n) time for each.
    pub fn components(&self) -> impl DoubleEndedIterator<Item = Node<'_>> + ExactSizeIterator {
        self.siblings(0, self.arena.entries.len())
    }

    /// Every node, children before their parent, in constant time for each.
    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = Node<'_>> + ExactSizeIterator {
        (0..self.arena.entries.len()).map(|index| self.node(index))
    }

    pub(crate) fn node(&self, index: usize) -> Node<'_> {
        Node { ast: self, index }
    }

    /// The outermost nodes among the first `count` that lie after offset `start`.
    fn siblings(
        &self,
        start: u32,
        mut count: usize,
    ) -> impl DoubleEndedIterator<Item = Node<'_>> + ExactSizeIterator {
        let entries = &self.arena.entries;
        let mut found = Vec::new();
        while let Some(last) = entries[..count].last().filter(|last| last.end > start) {
            found.push(self.node(count - 1));
            // In post-order the ends ascend, so a search skips the sibling's descendants.
            count = entries[..count].partition_point(|entry| entry.end <= last.start);
        }
        found.into_iter().rev()
    }
}

impl<'a> Node<'a> {
    fn entry(self) -> &'a Entry {
        &self.ast.arena.entries[self.index]
    }

    /// The production that made this node.
    pub fn kind(self) -> NodeKind {
        match self.entry().shape {
            Shape::Identity => NodeKind::Identity,
            Shape::Cycle(_) => NodeKind::Cycle,
            Shape::Belt(_) => NodeKind::Belt,
            Shape::Branches(_) => NodeKind::Branches,
            Shape::Point(value) => NodeKind::Point(value),
        }
    }

    /// The node's bytes, brackets included.
    pub fn span(self) -> Span {
        self.entry().span()
    }

    /// The node as it was written.
    pub fn text(self) -> &'a str {
        &self.ast.text[self.span().range()]
    }

    /// The trees directly inside this node, from left to right. Takes O(log n) time for each.
    pub fn children(self) -> impl DoubleEndedIterator<Item = Node<'a>> + ExactSizeIterator {
        self.ast.siblings(self.entry().start, self.index)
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
