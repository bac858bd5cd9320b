//! A naive recogniser and interpreter, written from the paper's BNF and equations alone.
//! It shares no code with the crate. It recurses, so it is for short words.

use std::collections::{BTreeMap, BTreeSet};

/// Each point that the word moves, with its image; `None` if `text` is not a valid word.
pub fn meaning(text: &str, strict: bool) -> Option<BTreeMap<u32, u32>> {
    let mut word = Word { rest: text, strict, points: BTreeSet::new(), pairs: BTreeMap::new() };
    // S → () | C+
    if !(word.eat('(') && word.eat(')')) {
        word.rest = text;
        word.component()?;
        while !word.rest.trim().is_empty() {
            word.component()?;
        }
    }
    word.rest.trim().is_empty().then_some(word.pairs)
}

struct Word<'a> {
    rest: &'a str,
    strict: bool,
    points: BTreeSet<u32>,
    pairs: BTreeMap<u32, u32>,
}

impl Word<'_> {
    fn sees(&self, symbol: char) -> bool {
        self.rest.trim_start().starts_with(symbol)
    }

    fn eat(&mut self, symbol: char) -> bool {
        let found = self.sees(symbol);
        if found {
            self.rest = &self.rest.trim_start()[1..];
        }
        found
    }

    fn expect(&mut self, symbol: char) -> Option<()> {
        self.eat(symbol).then_some(())
    }

    /// C → ( (T ,)+ T ) | F
    fn component(&mut self) -> Option<()> {
        if !self.eat('(') {
            return self.in_flow().map(drop);
        }
        let first = self.tree()?;
        let (last, _) = self.belt(first)?;
        self.pairs.insert(last, first);
        self.expect(')')
    }

    /// (, T)+ after a first tree. Returns the last root, and whether that tree was a point.
    fn belt(&mut self, mut root: u32) -> Option<(u32, bool)> {
        self.expect(',')?;
        loop {
            let is_point = !self.sees('[');
            let next = self.tree()?;
            self.pairs.insert(root, next);
            root = next;
            if !self.eat(',') {
                return Some((root, is_point));
            }
        }
    }

    /// F → [ (T ,)+ P ] | [ (T |)+ T , P ]. Returns the root.
    fn in_flow(&mut self) -> Option<u32> {
        self.expect('[')?;
        let mut roots = vec![self.tree()?];
        while self.eat('|') {
            roots.push(self.tree()?);
        }
        let root = if let [first] = roots[..] {
            self.belt(first).filter(|&(_, ends_in_point)| ends_in_point || !self.strict)?.0
        } else {
            self.expect(',')?;
            let target = self.point()?;
            self.pairs.extend(roots.into_iter().map(|root| (root, target)));
            target
        };
        self.expect(']').map(|()| root)
    }

    /// T → F | P
    fn tree(&mut self) -> Option<u32> {
        if self.sees('[') { self.in_flow() } else { self.point() }
    }

    /// P → 1 | 2 | … | n, and no point twice.
    fn point(&mut self) -> Option<u32> {
        let text = self.rest.trim_start();
        self.rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
        let digits = &text[..text.len() - self.rest.len()];
        let point = digits.parse().ok()?;
        (point > 0 && !(self.strict && digits.starts_with('0')) && self.points.insert(point))
            .then_some(point)
    }
}
