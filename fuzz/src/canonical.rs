//! The canonical word of a map, written naively from the paper's section 3.4 and the manual.
//! It shares no code with the crate. It recurses at each branching, so it is not for deep words.

use std::collections::{BTreeMap, BTreeSet};

use attractor_cycle::Style;

/// A tree that has been written.
struct Tree {
    root: u32,
    least: u32,
    text: String,
}

struct Writer {
    /// For each point, those outside all cycles that go to it.
    sources: BTreeMap<u32, Vec<u32>>,
    style: Style,
}

/// The word for the map with these `moves`.
pub fn word(moves: &BTreeMap<u32, u32>, style: Style) -> String {
    let cycles = cycles(moves);
    let cyclic: BTreeSet<u32> = cycles.iter().flatten().copied().collect();
    let mut writer = Writer { sources: BTreeMap::new(), style };
    for (&from, &to) in moves.iter().filter(|(from, _)| !cyclic.contains(from)) {
        writer.sources.entry(to).or_default().push(from);
    }
    let by_least: BTreeMap<u32, String> = cycles.iter().map(|it| writer.component(it)).collect();
    if by_least.is_empty() { "()".to_owned() } else { by_least.into_values().collect() }
}

/// The cycles that the moved points lead to. A fixed point is a cycle of one.
fn cycles(moves: &BTreeMap<u32, u32>) -> Vec<Vec<u32>> {
    let mut seen = BTreeSet::new();
    let mut cycles = Vec::new();
    for mut x in moves.keys().copied() {
        let mut path = Vec::new();
        while seen.insert(x) {
            path.push(x);
            x = *moves.get(&x).unwrap_or(&x);
        }
        if let Some(entry) = path.iter().position(|&passed| passed == x) {
            cycles.push(path.split_off(entry));
        }
    }
    cycles
}

fn joined(trees: &[Tree], separator: &str) -> String {
    trees.iter().map(|tree| tree.text.as_str()).collect::<Vec<_>>().join(separator)
}

impl Writer {
    fn sources(&self, point: u32) -> &[u32] {
        self.sources.get(&point).map_or(&[], Vec::as_slice)
    }

    /// Its least point and its text.
    fn component(&self, cycle: &[u32]) -> (u32, String) {
        let mut trees: Vec<Tree> = cycle.iter().map(|&root| self.tree(root)).collect();
        let least = trees.iter().map(|tree| tree.least).min().unwrap();
        let key = |tree: &Tree| if self.style == Style::Paper { tree.root } else { tree.least };
        let first = (0..trees.len()).min_by_key(|&place| key(&trees[place])).unwrap();
        trees.rotate_left(first);
        let text = joined(&trees, ",");
        (least, if trees.len() > 1 { format!("({text})") } else { text })
    }

    fn tree(&self, root: u32) -> Tree {
        let mut belt = vec![root];
        while let &[only] = self.sources(belt[belt.len() - 1]) {
            belt.push(only);
        }
        belt.reverse();
        let mut branches: Vec<Tree> = self.sources(belt[0]).iter().map(|&x| self.tree(x)).collect();
        branches.sort_by_key(|it| if self.style == Style::Paper { it.least } else { it.root });

        let least = branches.iter().map(|it| it.least).chain(belt.iter().copied()).min().unwrap();
        let mut members: Vec<String> = belt.iter().map(u32::to_string).collect();
        if !branches.is_empty() {
            members[0] = format!("[{},{}]", joined(&branches, "|"), belt[0]);
        }
        let text = members.join(",");
        Tree { root, least, text: if members.len() > 1 { format!("[{text}]") } else { text } }
    }
}
