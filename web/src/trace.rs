//! A word's derivation, with the pairs of I(w) that each node adds and where they are written.

use std::collections::{BTreeSet, HashMap};

use attractor_cycle::diagnostic::Span;
use attractor_cycle::semantics;
use attractor_cycle::syntax::{self, Node, NodeKind, Token};
use serde::Serialize;

use crate::offsets::{Offsets, Range};
use crate::shown::clipped;

/// The most points of a word that is traced. That is as many as can be drawn.
pub const MOST_TRACED: usize = 2000;
/// The most characters of a node that are shown, and the most fixed points that are not written.
const LONGEST_TEXT: usize = 48;
const MOST_UNWRITTEN: usize = 20;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Trace {
    /// Whether the ranges are in the editor's text, and not in the canonical word.
    is_typed: bool,
    /// Each parent before its children. The first is the whole word.
    steps: Vec<Step>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Step {
    depth: usize,
    name: &'static str,
    rule: &'static str,
    text: String,
    range: Range,
    /// The number written, if this is a point.
    point: Option<u32>,
    pairs: Vec<[u32; 2]>,
    has_more_pairs: bool,
}

/// A node's name, and its rule as the paper has it. A `target` ends square brackets, where the rule
/// has P itself.
fn production(node: Node<'_>, is_target: bool) -> [&'static str; 2] {
    let ends_in_tree =
        || node.children().next_back().is_some_and(|last| last.kind() != NodeKind::Point);
    match node.kind() {
        NodeKind::Cycle => ["cycle", "(2) C → ( (T ,)⁺ T )"],
        NodeKind::Belt if ends_in_tree() => {
            ["belt", "F → [ (T ,)⁺ T ], which widens (3) and is not strict"]
        }
        NodeKind::Belt => ["belt", "(3) F → [ (T ,)⁺ P ]"],
        NodeKind::Branches => ["branches", "(3) F → [ (T |)⁺ T , P ]"],
        NodeKind::Point if is_target => ["target", "(5) P → 1 | … | n"],
        NodeKind::Point => ["point", "(4) T → P"],
        _ => ["identity", "(1) S → ()"],
    }
}

impl Trace {
    /// The trace of a valid `word` for a map of this `degree`, unless it is too large. If the word
    /// is in the editor, it has a `place`: the offsets of that text, and where in it the word starts.
    pub fn of(word: &str, place: Option<(&Offsets<'_>, usize)>, degree: u32) -> Option<Self> {
        if syntax::tokens(word)
            .filter(|(token, _)| *token == Token::Point)
            .nth(MOST_TRACED)
            .is_some()
        {
            return None;
        }
        let ast = syntax::parse(word).ok()?;
        let mut added: HashMap<Span, Vec<[u32; 2]>> = HashMap::new();
        let mut moved = BTreeSet::new();
        for pair in
            semantics::interpret(&ast, None).ok()?.iter().filter(|pair| pair.from != pair.to)
        {
            added.entry(pair.by.span()).or_default().push([pair.from, pair.to]);
            moved.insert(pair.from);
        }
        let range_of = |span: Span| match place {
            Some((offsets, start)) => {
                offsets.range(Span::new(start + span.start, start + span.end))
            }
            None => Range::default(),
        };
        let mut step = |node: Node<'_>, depth, is_target| {
            let [name, rule] = production(node, is_target);
            let pairs = added.remove(&node.span()).unwrap_or_default();
            let text = clipped(node.text(), LONGEST_TEXT);
            let range = range_of(node.span());
            Step {
                depth,
                name,
                rule,
                text,
                range,
                point: node.point(),
                pairs,
                has_more_pairs: false,
            }
        };

        let mut steps = Vec::new();
        let is_identity = ast.components().all(|node| node.kind() == NodeKind::Identity);
        let mut waiting: Vec<_> =
            ast.components().rev().map(|node| (node, usize::from(!is_identity), false)).collect();
        while let Some((node, depth, is_target)) = waiting.pop() {
            steps.push(step(node, depth, is_target));
            if node.kind() != NodeKind::Point {
                let is_square = node.kind() != NodeKind::Cycle;
                let children = (0..).zip(node.children().rev());
                waiting.extend(
                    children
                        .map(|(from_end, child)| (child, depth + 1, is_square && from_end == 0)),
                );
            }
        }
        if !is_identity {
            steps.insert(0, whole(word, range_of(ast.span())));
        }
        // The whole word adds a loop for each point that has no pair yet.
        let mut fixed = (1..=degree).filter(|point| !moved.contains(point));
        steps[0].pairs = fixed.by_ref().take(MOST_UNWRITTEN).map(|point| [point; 2]).collect();
        steps[0].has_more_pairs = fixed.next().is_some();
        Some(Self { is_typed: place.is_some(), steps })
    }
}

fn whole(word: &str, range: Range) -> Step {
    let text = clipped(word.trim(), LONGEST_TEXT);
    let rule = "(1) S → C⁺";
    Step {
        depth: 0,
        name: "word",
        rule,
        text,
        range,
        point: None,
        pairs: Vec::new(),
        has_more_pairs: false,
    }
}
