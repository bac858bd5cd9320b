//! Generates the conjugacy classes of T_n directly.
//!
//! A digraph is coded by one number for each point, each tree in preorder: 0 for the root that
//! starts a component, 1 for its other roots, and d + 1 for a point d steps from its root. The
//! order of `conjugacy` is then the lexicographic order of codes, and a representative is a code
//! in which nothing is larger than its elder sibling and no cycle is beaten by a rotation.
//!
//! The codes are visited from the largest down, as Beyer and Hedetniemi do for trees: lower the
//! last number that can be lowered, and fill the rest by repeating the sibling that now comes before.

use std::iter::FusedIterator;

use super::Transformation;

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
        let n = (degree < BEYOND).then_some(degree as usize)?;
        // trees[k] rooted trees have k points. Each is a root under a multiset of smaller trees.
        let mut trees = vec![0u128; n + 1];
        let mut multisets = vec![0u128; n + 1];
        multisets[0] = 1;
        for size in 1..=n {
            trees[size] = multisets[size - 1];
            for total in (size..n).rev() {
                let mut choices = 1u128;
                for copies in 1..=total / size {
                    choices =
                        choices.checked_mul(trees[size] + copies as u128 - 1)? / copies as u128;
                    multisets[total] = multisets[total]
                        .checked_add(choices.checked_mul(multisets[total - copies * size])?)?;
                }
            }
        }
        // Multisets of cycles of trees have the generating function ∏ 1 / (1 − T(x^k)), k ≥ 1.
        let mut maps = vec![0u128; n + 1];
        maps[0] = 1;
        for k in 1..=n {
            for total in k..=n {
                for size in 1..=total / k {
                    maps[total] = maps[total]
                        .checked_add(trees[size].checked_mul(maps[total - size * k])?)?;
                }
            }
        }
        Some(maps[n])
    }
}

/// Whether no rotation of this component's trees is larger.
fn is_necklace(component: &[u32]) -> bool {
    let level = |i: usize| component[i].max(1);
    let length = component.len();
    let beats =
        |start: usize| (0..length).map(|i| level((start + i) % length)).gt((0..length).map(level));
    !(1..length).any(|start| component[start] == 1 && beats(start))
}

fn component_start(code: &[u32]) -> usize {
    code.iter().rposition(|&number| number == 0).unwrap_or(0)
}

/// Steps to the next smaller code whose closed components are all in order. False at the end.
fn lower(code: &mut [u32]) -> bool {
    while let Some(i) = code.iter().rposition(|&number| number > 0) {
        code[i] -= 1;
        let start = component_start(&code[..i]);
        let elder = match code[i] {
            0 if !is_necklace(&code[start..i]) => {
                code[i..].fill(0);
                continue;
            }
            0 | 1 => start,
            level => code[..i].iter().rposition(|&number| number == level).unwrap_or(0),
        };
        let floor = code[i].min(1);
        for j in i + 1..code.len() {
            code[j] = code[j - (i - elder)].max(floor);
        }
        return true;
    }
    false
}

/// The map with this code, its points numbered as its word lists them.
fn decode(code: &[u32]) -> Transformation {
    // A point is numbered when its subtree ends, and then waits on a stack for its parent's number.
    let mut table = vec![0; code.len()];
    let mut waiting: Vec<(u32, u32)> = Vec::with_capacity(code.len());
    let (mut open, mut next) = (0, 0);
    for &number in code.iter().chain(&[0]) {
        let level = number.max(1);
        for closing in (level..=open).rev() {
            while let Some((_, child)) = waiting.pop_if(|(child_level, _)| *child_level > closing) {
                table[child as usize] = next;
            }
            waiting.push((closing, next));
            next += 1;
        }
        if number == 0 {
            for (i, &(_, root)) in waiting.iter().enumerate() {
                table[root as usize] = waiting.get(i + 1).unwrap_or(&waiting[0]).1;
            }
            waiting.clear();
        }
        open = level;
    }
    Transformation::from_table(table)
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
