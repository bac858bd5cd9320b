//! The meaning of a word: the paper's r and I(w), from an [`Ast`] to a [`PairSet`].
//!
//! ```
//! use attractor_cycle::{semantics, syntax};
//!
//! let ast = syntax::parse("([1,2],3)")?;
//! let pairs = semantics::interpret(&ast, None)?;
//! let found: Vec<_> = pairs.iter().map(|pair| (pair.from, pair.to, pair.by.text())).collect();
//! assert_eq!(found, [(1, 2, "[1,2]"), (2, 3, "([1,2],3)"), (3, 2, "([1,2],3)")]);
//! # Ok::<(), attractor_cycle::Error>(())
//! ```

pub(crate) mod equations;
pub(crate) mod points;

use crate::diagnostic::{Error, Report, Span};
use crate::syntax::{Ast, Node};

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
    ast: &'a Ast<'a>,
    /// The places of p and q among the points, and of their node among the groups.
    pairs: Vec<[u32; 3]>,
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

    /// The degree that was asked for, or else the largest point written.
    pub fn degree(&self) -> u32 {
        self.degree
    }
}

/// Computes I(w) on the points 1 to `degree`, or by default up to the largest point written.
///
/// Takes linear time, or n log n if the points are far larger than their number.
///
/// # Errors
///
/// Each point that is repeated, is 0, is above `u32::MAX` or is above `degree`.
pub fn interpret<'a>(ast: &'a Ast<'a>, degree: Option<u32>) -> Result<PairSet<'a>, Error> {
    let Some(census) = points::census(ast, degree, &mut Vec::new()) else {
        let mut report = Report::default();
        crate::repair::points::judge(
            ast.text,
            &crate::repair::pieces(ast.text),
            degree,
            &mut report,
        );
        return Err(report.into_error());
    };
    let (mut pairs, mut roots) = (Vec::with_capacity(census.count), Vec::new());
    equations::for_each_pair(ast, &mut roots, |from, to, by| pairs.push([from, to, by]));
    // A root's loop is put down to its component, the last group to close before the next point.
    let component =
        |root: u32| ast.arena.groups.partition_point(|group| group.points <= root + 1) as u32 - 1;
    pairs.extend(roots.into_iter().map(|root| [root, root, component(root)]));
    Ok(PairSet { ast, pairs, degree: degree.unwrap_or(census.largest) })
}
