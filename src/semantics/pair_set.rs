//! I(w) as a set of pairs, each traced to its text.

use super::equations::for_each_pair;
use super::points::census;
use crate::diagnostic::Span;
use crate::syntax::ast::{Ast, Node};
use crate::transformation::Transformation;

/// One element (p, q) of I(w): p goes to q.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Pair<'a> {
    /// The point p.
    pub from: u32,
    /// Its image q.
    pub to: u32,
    /// Where p is written.
    pub from_span: Span,
    /// Where q is written.
    pub to_span: Span,
    /// The cycle, belt or branches whose equation gave the pair.
    pub by: Node<'a>,
}

/// I(w): one pair for each point written. Every other point up to the degree is fixed.
#[derive(Clone, Debug)]
pub struct PairSet<'a> {
    pub(crate) ast: &'a Ast<'a>,
    /// The places of p and q among the points, and of their node among the groups.
    pairs: Vec<[u32; 3]>,
    /// The degree that was asked for, or else the largest point written.
    degree: u32,
}

impl<'a> PairSet<'a> {
    /// The pairs in the order in which the equations give them: inner trees first, then the loop
    /// at the root of each component that is an in-flow. Takes constant time for each.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Pair<'a>> + Clone {
        let ast = self.ast;
        self.pairs.iter().map(move |&[from, to, by]| Pair {
            from: ast.arena.points[from as usize],
            to: ast.arena.points[to as usize],
            from_span: ast.point(from).span(),
            to_span: ast.point(to).span(),
            by: ast.group(by),
        })
    }
}

/// I(w), unless a point is faulty.
pub(crate) fn pair_set<'a>(ast: &'a Ast<'a>, degree: Option<u32>) -> Option<PairSet<'a>> {
    let census = census(ast, degree, &mut Vec::new())?;
    let (mut pairs, mut roots) = (Vec::with_capacity(census.count), Vec::new());
    for_each_pair(ast, &mut roots, |from, to, by| pairs.push([from, to, by]));
    // A root's loop is put down to its component, the last group to close before the next point.
    let component =
        |root: u32| ast.arena.groups.partition_point(|group| group.points <= root + 1) as u32 - 1;
    pairs.extend(roots.into_iter().map(|root| [root, root, component(root)]));
    Some(PairSet { ast, pairs, degree: degree.unwrap_or(census.largest) })
}

/// The function that I(w) determines, in linear time.
impl From<&PairSet<'_>> for Transformation {
    fn from(pairs: &PairSet<'_>) -> Self {
        let mut map = Self::identity_on(pairs.iter().map(|pair| pair.from));
        pairs.iter().for_each(|pair| map.set(pair.from, pair.to));
        map.extend_to(pairs.degree);
        map
    }
}
