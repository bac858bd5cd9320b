//! Generates the conjugacy classes of T_n directly.
//!
//! A digraph is coded by one number for each point, each tree in preorder: 0 for the root that
//! starts a component, 1 for its other roots, and d + 1 for a point d steps from its root. The
//! order of `conjugacy` is then the lexicographic order of codes, and a representative is a code
//! in which nothing is larger than its elder sibling and no cycle is beaten by a rotation.
//!
//! The codes are visited from the largest down, as Beyer and Hedetniemi do for trees: lower the
//! last number that can be lowered, and fill the rest by repeating the sibling that now comes before.
//!
//! On two points the codes are 0 2, then 0 1, then 0 0: the words `[1,2]`, `(1,2)` and `()`.

use std::iter::FusedIterator;

use super::Transformation;

/// The numbers of a code for the root that starts a component, and for any other root.
const FIRST_ROOT: u32 = 0;
const ROOT: u32 = 1;

/// An iterator over one representative of each conjugacy class of T_n, the same ones as
/// [`Transformation::class_representative`] gives. It holds O(n) memory.
///
/// ```
/// let words: Vec<_> = attractor_cycle::Classes::new(2).map(|f| f.to_string()).collect();
/// assert_eq!(words, ["[1,2]", "(1,2)", "()"]);
/// ```
#[derive(Clone, Debug)]
pub struct Classes {
    /// The next code to try; `None` when all are done.
    code: Option<Vec<u32>>,
}

impl Classes {
    /// The classes of the maps on `degree` points.
    pub fn new(degree: u32) -> Self {
        // The largest code is the single path: 0, 2, 3, …, n.
        Self { code: Some((0..degree).map(|i| if i == 0 { 0 } else { i + 1 }).collect()) }
    }

    /// How many classes there are, by Pólya counting; `None` if that does not fit a `u128`.
    /// Takes O(n²) time.
    pub fn total(degree: u32) -> Option<u128> {
        /// The count passes 2^128 before this degree.
        const BEYOND: u32 = 100;
        if degree >= BEYOND {
            return None;
        }
        count_maps(&count_trees(degree as usize)?)
    }
}

/// For each size up to `n`, how many rooted trees have it. Each is a root under a multiset of
/// smaller trees.
fn count_trees(n: usize) -> Option<Vec<u128>> {
    let mut trees = vec![0u128; n + 1];
    // By their points in all, the multisets of the trees counted so far.
    let mut multisets = vec![0u128; n + 1];
    multisets[0] = 1;
    for size in 1..=n {
        trees[size] = multisets[size - 1];
        for total in (size..n).rev() {
            // The ways to choose so many trees of this size, with repeats.
            let mut choices = 1u128;
            for copies in 1..=total / size {
                choices = choices.checked_mul(trees[size] + copies as u128 - 1)? / copies as u128;
                let more = choices.checked_mul(multisets[total - copies * size])?;
                multisets[total] = multisets[total].checked_add(more)?;
            }
        }
    }
    Some(trees)
}

/// How many multisets of cycles of trees have the largest size that `trees` counts. Their
/// generating function is ∏ 1 / (1 − T(x^k)), k ≥ 1.
fn count_maps(trees: &[u128]) -> Option<u128> {
    let n = trees.len() - 1;
    let mut maps = vec![0u128; n + 1];
    maps[0] = 1;
    for k in 1..=n {
        for total in k..=n {
            for size in 1..=total / k {
                let more = trees[size].checked_mul(maps[total - size * k])?;
                maps[total] = maps[total].checked_add(more)?;
            }
        }
    }
    Some(maps[n])
}

/// Whether no rotation of this component's trees is larger.
fn is_necklace(component: &[u32]) -> bool {
    let level = |i: usize| component[i].max(ROOT);
    let length = component.len();
    let beats =
        |start: usize| (0..length).map(|i| level((start + i) % length)).gt((0..length).map(level));
    !(1..length).any(|start| component[start] == ROOT && beats(start))
}

/// Where the last component starts.
fn component_start(code: &[u32]) -> usize {
    code.iter().rposition(|&number| number == FIRST_ROOT).unwrap_or(0)
}

/// Steps to the next smaller code whose closed components are all in order. False at the end.
fn lower(code: &mut [u32]) -> bool {
    while let Some(i) = code.iter().rposition(|&number| number > FIRST_ROOT) {
        code[i] -= 1;
        let start = component_start(&code[..i]);
        let elder = match code[i] {
            FIRST_ROOT if !is_necklace(&code[start..i]) => {
                code[i..].fill(FIRST_ROOT);
                continue;
            }
            FIRST_ROOT | ROOT => start,
            level => code[..i].iter().rposition(|&number| number == level).unwrap_or(0),
        };
        repeat_from(code, elder, i);
        return true;
    }
    false
}

/// Fills the code after `younger` with copies of its `elder` sibling. Only the copies of a whole
/// component start new ones.
fn repeat_from(code: &mut [u32], elder: usize, younger: usize) {
    debug_assert!(elder < younger);
    let floor = code[younger].min(ROOT);
    for i in younger + 1..code.len() {
        code[i] = code[i - (younger - elder)].max(floor);
    }
}

/// A point that has its number, and waits for its parent's.
struct Waiting {
    level: u32,
    slot: u32,
}

/// The map with this code, its points numbered as its word lists them: each when its subtree ends.
fn decode(code: &[u32]) -> Transformation {
    let mut table = vec![0; code.len()];
    let mut waiting: Vec<Waiting> = Vec::with_capacity(code.len());
    let mut deepest_open = 0;
    let mut slot = 0;
    for &number in code.iter().chain(&[FIRST_ROOT]) {
        let new_level = number.max(ROOT);
        for level in (new_level..=deepest_open).rev() {
            while let Some(child) = waiting.pop_if(|top| top.level > level) {
                table[child.slot as usize] = slot;
            }
            waiting.push(Waiting { level, slot });
            slot += 1;
        }
        if number == FIRST_ROOT {
            join_in_cycle(&waiting, &mut table);
            waiting.clear();
        }
        deepest_open = new_level;
    }
    Transformation::from_table(table)
}

fn join_in_cycle(roots: &[Waiting], table: &mut [u32]) {
    for (i, root) in roots.iter().enumerate() {
        debug_assert_eq!(root.level, ROOT);
        let next = roots.get(i + 1).unwrap_or(&roots[0]);
        table[root.slot as usize] = next.slot;
    }
}

impl Iterator for Classes {
    type Item = Transformation;

    fn next(&mut self) -> Option<Transformation> {
        loop {
            let code = self.code.as_mut()?;
            let found = is_necklace(&code[component_start(code)..]).then(|| decode(code));
            if !lower(code) {
                self.code = None;
            }
            if found.is_some() {
                return found;
            }
        }
    }
}

impl FusedIterator for Classes {}
