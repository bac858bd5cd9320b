//! The fix that turns a word into one for the expected map, and keeps the components that were right.
//!
//! A component is right if its pairs are, and no point outside it should flow in. Against
//! `(2,1)[3|4,5]`, the word `(2,1)[3,5]` keeps its cycle, and its tree is written anew to take in 4.

use std::collections::HashSet;

use super::{Differences, Meant};
use crate::diagnostic::{Edit, Fix, Span};
use crate::syntax::ast::{Ast, Node};
use crate::transformation::Transformation;

pub(super) fn fix(ast: &Ast<'_>, meant: Meant<'_>, differences: &Differences<'_>) -> Fix {
    let expected = meant.map;
    let components: Vec<Span> = ast.components().map(Node::span).collect();
    let owners = owners(ast, &components);
    let involved: HashSet<u32> =
        differences.points().flat_map(|x| [x, expected.apply(x)]).collect();
    // The word `()` has no point, and cannot stand beside a component.
    let mut is_wrong = vec![ast.arena.points.is_empty(); components.len()];
    for (point, &owner) in ast.arena.points.iter().zip(&owners) {
        is_wrong[owner] |= involved.contains(point);
    }
    let owned = ast.arena.points.iter().zip(&owners).filter(|&(_, &owner)| is_wrong[owner]);
    let points: Vec<u32> = owned.map(|(&point, _)| point).chain(involved).collect();
    let mut word = restricted(expected, &points).to_word(meant.style);
    if word == "()" && is_wrong.contains(&false) {
        word.clear();
    }

    let mut wrong =
        components.iter().zip(is_wrong).filter(|(_, is_wrong)| *is_wrong).map(|(span, _)| *span);
    let first = wrong.next().unwrap_or(Span::at(ast.span().end));
    let edits = std::iter::once(Edit::replace(first, word)).chain(wrong.map(Edit::delete));
    Fix::new("write the expected map", edits)
}

/// For each point of the word, the index of its component.
fn owners(ast: &Ast<'_>, components: &[Span]) -> Vec<usize> {
    let mut owner = 0;
    let of_point = |index: u32| {
        let start = ast.point(index).span().start;
        while components[owner].end <= start {
            owner += 1;
        }
        owner
    };
    (0..ast.arena.points.len() as u32).map(of_point).collect()
}

/// What `map` does to some `points`, which it must keep among themselves.
fn restricted(map: &Transformation, points: &[u32]) -> Transformation {
    let mut part = Transformation::identity_on(points.iter().copied());
    for &point in points {
        part.set(point, map.apply(point));
    }
    part
}
