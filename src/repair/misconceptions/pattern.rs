//! Rewrites a word by rules that are written in the notation itself, as in `[B,p, → [[B,p],`.
//!
//! A letter stands for trees, which keep their order; on the right it says what parts them. `{` and
//! `}` are brackets of either kind. `<` and `>` are the ends of the word, `^` is a place outside all
//! brackets, and `~` one inside some. To be matched in linear time, no rule starts with a list.

use std::cell::OnceCell;
use std::ops::Range;

use crate::diagnostic::Edit;
use crate::repair::piece::{Piece, extent, partners, place_for};

/// What a letter's trees start with, what may part them, and the fewest that it stands for. A list
/// is written with its first separator; `_` is none at all.
fn meaning(letter: u8) -> (&'static str, &'static str, usize) {
    match letter {
        b'p' => ("p", "", 1),
        b't' => ("p[", "", 1),
        // A component, and one with at most one point in it.
        b'c' | b'o' => ("[(", "", 1),
        b'C' => ("(", "_ ,", 1),
        b'G' => ("[", "_", 3),
        b'L' => ("p[(", ",", 1),
        b'B' => ("p[", "|", 2),
        b'S' => ("p[", " ", 2),
        // A list and branches in a word that has spaces, which may stand for their separators.
        b'M' => ("p[", ", ", 2),
        _ => ("p[", "| ", 2),
    }
}

fn fits(literal: u8, piece: &Piece) -> bool {
    match literal {
        b'{' => piece.is("(["),
        b'}' => piece.is(")]"),
        b't' => piece.is("p["),
        _ => piece.symbol == char::from(literal),
    }
}

/// The pieces of a tree, and whether it is the first of its letter.
type Tree = (Range<usize>, bool);

pub(in crate::repair) struct Rewriter<'a> {
    text: &'a str,
    word: &'a [Piece],
    partners: OnceCell<Vec<Option<u32>>>,
    /// What cannot be matched, as the word lacks a symbol for it.
    absent: String,
}

impl<'a> Rewriter<'a> {
    pub(in crate::repair) fn new(text: &'a str, word: &'a [Piece]) -> Self {
        let lacks = |symbol| !word.iter().any(|piece| piece.is(symbol));
        let needs = [("(", "(C"), ("[", "[G"), (",", ","), ("|", "|B"), ("p", "ptLB")].into_iter();
        let is_tight = word.windows(2).all(|pair| pair[0].span().end == pair[1].span().start);
        let absent = needs.filter(|needs| lacks(needs.0)).map(|needs| needs.1);
        let absent = absent.chain(is_tight.then_some(" SMN")).collect();
        Self { text, word, partners: OnceCell::new(), absent }
    }

    /// The edits, in order, that the first rule to fit makes at each place.
    pub(in crate::repair) fn edits(&self, rules: &[&str]) -> Vec<Edit> {
        let rules = rules.iter().filter_map(|rule| rule.split_once('→'));
        let rules = rules.map(|(wrong, right)| (wrong.trim_end(), right.trim_start()));
        let rules =
            Vec::from_iter(rules.filter(|rule| !rule.0.contains(|c| self.absent.contains(c))));
        let (mut edits, mut trees, mut depth, mut free) = (Vec::new(), Vec::new(), 0, 0);
        for (at, piece) in self.word.iter().enumerate().take_while(|_| !rules.is_empty()) {
            for (wrong, right) in &rules {
                let wrong = match wrong.as_bytes() {
                    _ if at < free => break,
                    [b'<', rest @ ..] if at == 0 => rest,
                    [b'^', rest @ ..] if depth == 0 => rest,
                    [b'~', rest @ ..] if depth > 0 => rest,
                    all @ [first, ..] if fits(*first, piece) => all,
                    _ => continue,
                };
                trees.clear();
                let Some(end) = self.read(wrong, at, &mut trees) else { continue };
                trees.retain(|_| right.contains(char::is_alphabetic));
                self.write(right, at..end, &trees, &mut edits);
                // Other matches may lie within the trees that are kept.
                free = trees.first().map_or(end, |(tree, _)| tree.start.max(at + 1));
            }
            depth = (depth + piece.depth()).max(0);
        }
        edits.sort_by_key(|edit| edit.span);
        edits
    }

    /// Where `pattern` ends, if it fits from the piece `at` on. It recurses on the pattern alone.
    fn read(&self, pattern: &[u8], mut at: usize, trees: &mut Vec<Tree>) -> Option<usize> {
        let Some((&first, rest)) = pattern.split_first() else { return Some(at) };
        match first {
            b'>' => return (at == self.word.len()).then_some(at),
            b' ' if self.separator(at)? == ' ' => return self.read(rest, at, trees),
            _ if first.is_ascii_alphabetic() => {}
            _ if fits(first, self.word.get(at)?) => return self.read(rest, at + 1, trees),
            _ => return None,
        }
        let ((starts, separators, least), before) = (meaning(first), trees.len());
        loop {
            let end = self.tree_end(at, starts)?;
            let points = self.word[at..end].iter().filter(|piece| piece.is("p"));
            (first != b'o' || points.take(2).count() < 2).then_some(())?;
            trees.push((at..end, trees.len() == before));
            let count = trees.len();
            if let Some(Some(end)) = (count >= before + least).then(|| self.read(rest, end, trees))
            {
                return Some(end);
            }
            trees.truncate(count);
            let separator = self.separator(end).filter(|&found| separators.contains(found))?;
            at = end + usize::from(",|".contains(separator));
        }
    }

    fn tree_end(&self, at: usize, starts: &str) -> Option<usize> {
        let first = self.word.get(at).filter(|piece| piece.is(starts))?;
        let partner = || self.partners.get_or_init(|| partners(self.word))[at];
        let last = if first.is("p") { at } else { partner()? as usize };
        (first.is("[") == self.word[last].is("]")).then_some(last + 1)
    }

    fn separator(&self, at: usize) -> Option<char> {
        let next = self.word.get(at)?;
        let gap = if self.word[at - 1].span().end < next.span().start { ' ' } else { '_' };
        Some(if next.is(",|") { next.symbol } else { gap })
    }

    /// Adds the edits that turn the pieces `old` into `right`, and keep the `trees`.
    fn write(&self, right: &str, old: Range<usize>, trees: &[Tree], edits: &mut Vec<Edit>) {
        let mut literals = right.split(char::is_alphabetic);
        let mut letters = right.bytes().filter(u8::is_ascii_alphabetic);
        let (mut done, mut separator) = (old.start, "");
        for (tree, is_first) in trees {
            let new = if *is_first { literals.next().unwrap_or("") } else { separator };
            edits.extend(self.edit(done..tree.start, new));
            if let Some(Some(letter)) = is_first.then(|| letters.next()) {
                separator = meaning(letter).1.get(..1).unwrap_or("").trim_matches('_');
            }
            done = tree.end;
        }
        edits.extend(self.edit(done..old.end, literals.next().unwrap_or("")));
    }

    /// The least edit that turns the pieces `old` into `new`.
    fn edit(&self, Range { mut start, mut end }: Range<usize>, mut new: &str) -> Option<Edit> {
        while start < end && new.starts_with(|c| fits(c as u8, &self.word[start])) {
            (start, new) = (start + 1, &new[1..]);
        }
        while start < end && new.ends_with(|c| fits(c as u8, &self.word[end - 1])) {
            (end, new) = (end - 1, &new[..new.len() - 1]);
        }
        let span = match &self.word[start..end] {
            [] => place_for(new.chars().next()?, self.text, self.word, start),
            old => extent(old),
        };
        Some(Edit::replace(span, new))
    }
}
