//! Rewrites a row by rules, at every place where one fits.
//!
//! The left side of a rule is matched from each piece in turn. A letter takes as few trees as it
//! can, and steps over each at once by the partner of its bracket. The trees are then left as they
//! are, and only the text between them is edited.
//!
//! So `[B,p, → [[B,p],` finds the trees `1`, `2` and `3` in `[1|2,3,4]`. The gaps before, between and
//! after them become `[[`, `|`, `,` and `],`, which takes two insertions.

use std::cell::OnceCell;
use std::ops::Range;

use super::rule::{Anchor, Element, Joint, Letter, Literal, Rule};
use crate::diagnostic::Edit;
use crate::repair::piece::{Piece, extent, partners, place_for};
use crate::syntax::Token;
use crate::syntax::brackets::Partners;
use crate::syntax::symbols::Symbols;

/// A tree that a letter has taken.
struct Tree {
    pieces: Range<usize>,
    is_first_of_letter: bool,
}

pub(crate) struct Rewriter<'a> {
    text: &'a str,
    row: &'a [Piece],
    partners: OnceCell<Partners>,
    symbols: Symbols,
    has_space: bool,
}

impl<'a> Rewriter<'a> {
    pub(crate) fn new(text: &'a str, row: &'a [Piece]) -> Self {
        let add = |symbols: Symbols, piece: &Piece| symbols.or(Symbols::of(&[piece.symbol]));
        let symbols = row.iter().fold(Symbols::of(&[]), add);
        let has_space = row.windows(2).any(|pair| pair[0].span().end != pair[1].span().start);
        Self { text, row, partners: OnceCell::new(), symbols, has_space }
    }

    /// The edits, in order, that the first rule to fit makes at each place.
    pub(crate) fn edits(&self, rules: &[Rule]) -> Vec<Edit> {
        let rules: Vec<&Rule> = rules.iter().filter(|rule| self.may_fit(rule)).collect();
        let mut edits = Vec::new();
        if rules.is_empty() {
            return edits;
        }
        let mut trees = Vec::new();
        let mut depth = 0;
        // No match starts before this piece.
        let mut free = 0;
        for (at, piece) in self.row.iter().enumerate() {
            for rule in &rules {
                if at < free
                    || !rule.may_start_at(piece.symbol)
                    || !is_anchored(rule.anchor, at, depth)
                {
                    continue;
                }
                trees.clear();
                let Some(end) = self.read(&rule.left, at, &mut trees) else { continue };
                let kept = if rule.slots.is_empty() { &[] } else { &trees[..] };
                self.write(rule, at..end, kept, &mut edits);
                // Other matches may lie within the trees that are kept.
                free = kept.first().map_or(end, |tree| tree.pieces.start.max(at + 1));
            }
            depth = (depth + piece.depth_change()).max(0);
        }
        edits.sort_by_key(|edit| edit.span);
        edits
    }

    fn may_fit(&self, rule: &Rule) -> bool {
        self.symbols.has_all(rule.needs.symbols) && (self.has_space || !rule.needs.space)
    }

    /// Where `pattern` ends, if it fits from the piece `at` on. It recurses on the pattern alone.
    fn read(&self, mut pattern: &[Element], mut at: usize, trees: &mut Vec<Tree>) -> Option<usize> {
        while let Some((element, rest)) = pattern.split_first() {
            match element {
                Element::Trees(letter) => return self.read_trees(letter, rest, at, trees),
                Element::Literal(literal) if literal.fits(self.row.get(at)?.symbol) => at += 1,
                Element::Space if self.gap_before(at)? == Joint::Space => {}
                Element::End if at == self.row.len() => {}
                _ => return None,
            }
            pattern = rest;
        }
        Some(at)
    }

    /// Takes the fewest trees for `letter` after which the `rest` of the pattern fits.
    fn read_trees(
        &self,
        letter: &Letter,
        rest: &[Element],
        mut at: usize,
        trees: &mut Vec<Tree>,
    ) -> Option<usize> {
        let before = trees.len();
        loop {
            let end = self.tree_end(at, letter)?;
            trees.push(Tree { pieces: at..end, is_first_of_letter: trees.len() == before });
            let count = trees.len();
            if count - before >= letter.fewest {
                if let Some(end) = self.read(rest, end, trees) {
                    return Some(end);
                }
                trees.truncate(count);
            }
            at = match self.gap_before(end)? {
                gap if !letter.gaps.contains(&gap) => return None,
                Joint::Comma | Joint::Bar => end + 1,
                Joint::Space | Joint::Nothing => end,
            };
        }
    }

    /// The end of the tree that starts `at` a piece, if `letter` may stand for it.
    fn tree_end(&self, at: usize, letter: &Letter) -> Option<usize> {
        let first = self.row.get(at)?;
        if !first.is_in(letter.starts) {
            return None;
        }
        if first.is_point() {
            return Some(at + 1);
        }
        let last = self.partners.get_or_init(|| partners(self.row)).get(at)?;
        let mut points = self.row[at..last].iter().filter(|piece| piece.is_point());
        let is_too_large = letter.has_one_point_at_most && points.nth(1).is_some();
        if is_too_large || !self.row[last].is(first.symbol.mirrored()) {
            return None;
        }
        Some(last + 1)
    }

    /// What parts a tree that ends before the piece `at` from the next.
    fn gap_before(&self, at: usize) -> Option<Joint> {
        let next = self.row.get(at)?;
        Some(match next.symbol {
            Token::Comma => Joint::Comma,
            Token::Bar => Joint::Bar,
            _ if self.row[at - 1].span().end < next.span().start => Joint::Space,
            _ => Joint::Nothing,
        })
    }

    /// Adds the edits that turn the pieces `old` into the right side of `rule`, around the `trees`.
    fn write(&self, rule: &Rule, old: Range<usize>, trees: &[Tree], edits: &mut Vec<Edit>) {
        let of_letters = trees.chunk_by(|_, next| !next.is_first_of_letter);
        let mut done = old.start;
        for (slot, trees) in rule.slots.iter().zip(of_letters) {
            for tree in trees {
                let new = if tree.is_first_of_letter { &slot.before } else { &slot.between };
                edits.extend(self.edit(done..tree.pieces.start, new));
                done = tree.pieces.end;
            }
        }
        edits.extend(self.edit(done..old.end, &rule.ending));
    }

    /// The least edit that turns the pieces `old` into `new`, if they differ.
    fn edit(&self, mut old: Range<usize>, mut new: &[Literal]) -> Option<Edit> {
        while !old.is_empty() && new.first().is_some_and(|it| it.fits(self.row[old.start].symbol)) {
            old.start += 1;
            new = &new[1..];
        }
        while !old.is_empty() && new.last().is_some_and(|it| it.fits(self.row[old.end - 1].symbol))
        {
            old.end -= 1;
            new = &new[..new.len() - 1];
        }
        let symbols = || new.iter().filter_map(|literal| literal.symbol());
        let span = if old.is_empty() {
            place_for(symbols().next()?, self.text, self.row, old.start)
        } else {
            extent(&self.row[old])
        };
        Some(Edit::replace(span, symbols().map(Token::text).collect::<String>()))
    }
}

fn is_anchored(anchor: Anchor, at: usize, depth: isize) -> bool {
    match anchor {
        Anchor::Anywhere => true,
        Anchor::Start => at == 0,
        Anchor::Outside => depth == 0,
        Anchor::Inside => depth > 0,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::Fix;
    use crate::repair::piece::{Row, pieces};

    fn rewritten(rule: &str, text: &str) -> String {
        let row: Row = pieces(text).collect();
        let edits = Rewriter::new(text, &row).edits(&Rule::all(&[rule]));
        Fix::new("", edits).apply(text).unwrap()
    }

    #[test]
    fn a_rule_applies_within_the_trees_that_it_keeps() {
        assert_eq!(rewritten("[B,p, → [[B,p],", "[[1|2,3,4]|5,6,7]"), "[[[[1|2,3],4]|5,6],7]");
    }

    #[test]
    fn the_right_side_says_what_parts_a_list() {
        assert_eq!(rewritten("[L|p] → [B,p]", "[1, [2,3]|4]"), "[1| [2,3],4]");
    }

    #[test]
    fn anchors_tell_outside_from_inside() {
        assert_eq!(rewritten("^(t) → t", "(1)[(2),3]"), "1[(2),3]");
        assert_eq!(rewritten("~(t) → t", "(1)[(2),3]"), "(1)[2,3]");
    }
}
