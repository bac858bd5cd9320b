//! Generators for fuzzing this parser or another against it.
//!
//! A word is derived bottom up on a stack, so that nothing recurses. Each step pushes a point, or
//! joins the trees on top into a belt, branches or a cycle. Three points and a belt might leave
//! `[5,2,9]`, and with it the pairs (5,2) and (2,9).

use arbitrary::{Arbitrary, Result, Unstructured};

use crate::Transformation;
use crate::diagnostic::Span;
use crate::syntax::lexer::{Token, tokens};

/// The most points that a generated map or word has.
const MOST_POINTS: u32 = 300;
/// The most points that a step adds, unless it is wide: two branches and their target.
const POINTS_PER_STEP: usize = 3;
/// The most members of a wide cycle, belt or set of branches.
const WIDEST: usize = 64;
/// Most points are no larger than this, as in words that people write.
const SMALL_POINT: u32 = 32;
/// A rare spelling is chosen once in so many times.
const RARELY: i32 = 16;

/// Any map of degree up to 300.
impl<'a> Arbitrary<'a> for Transformation {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        let degree = u.int_in_range(0..=MOST_POINTS.min(u.len() as u32))?;
        Ok(Self::from_table(
            (0..degree).map(|_| u.int_in_range(0..=degree - 1)).collect::<Result<_>>()?,
        ))
    }
}

/// A valid word in any spelling, with its meaning.
///
/// The text and the meaning are built together from a random derivation, without the parser or the
/// emitter, so either can be checked against it. Spellings include any order, belts that end in
/// trees, white space, leading zeros and points up to `u32::MAX`.
///
/// ```
/// use arbitrary::{Arbitrary, Unstructured};
/// use attractor_cycle::{ArbitraryWord, Transformation};
///
/// let word = ArbitraryWord::arbitrary(&mut Unstructured::new(b"any bytes from a fuzzer"))?;
/// assert_eq!(word.text.parse::<Transformation>()?, word.meaning);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ArbitraryWord {
    /// The word.
    pub text: String,
    /// The map that it denotes.
    pub meaning: Transformation,
    /// Whether strict mode accepts it.
    pub strict: bool,
}

/// A finished tree.
struct Tree {
    text: String,
    root: u32,
}

impl Tree {
    fn is_point(&self) -> bool {
        !self.text.contains('[')
    }
}

struct Derivation<'a, 'b> {
    u: &'b mut Unstructured<'a>,
    largest: u32,
    points: Vec<u32>,
    pairs: Vec<(u32, u32)>,
    /// The trees that are in no other yet.
    stack: Vec<Tree>,
    /// The text of the cycles so far.
    cycles: String,
    strict: bool,
    /// Whether white space and leading zeros may appear.
    loose: bool,
}

impl Derivation<'_, '_> {
    fn space(&mut self) -> Result<&'static str> {
        if self.loose {
            self.u.choose(&["", "", "", " ", "\t", "\n", "\u{a0}", "\u{3000}"]).copied()
        } else {
            Ok("")
        }
    }

    fn rarely(&mut self) -> Result<bool> {
        Ok(self.u.int_in_range(1..=RARELY)? == RARELY)
    }

    fn point(&mut self) -> Result<Tree> {
        let largest = if self.rarely()? { self.largest } else { SMALL_POINT };
        let mut root = self.u.int_in_range(1..=largest)?;
        while self.points.contains(&root) {
            root = root % self.largest + 1;
        }
        self.points.push(root);
        let zeros = if self.loose && self.rarely()? { "00" } else { "" };
        Ok(Tree { text: format!("{}{zeros}{root}{}", self.space()?, self.space()?), root })
    }

    /// Up to four trees from the top of the stack, and new points to make at least two. Rarely it is
    /// many more, and new points make up that number.
    fn take(&mut self) -> Result<Vec<Tree>> {
        let has_room = self.points.len() + WIDEST + POINTS_PER_STEP < MOST_POINTS as usize;
        let is_wide = has_room && self.rarely()?;
        let count = self.u.int_in_range(if is_wide { 5..=WIDEST } else { 2..=4 })?;
        let mut trees = self.stack.split_off(self.stack.len().saturating_sub(count));
        while trees.len() < if is_wide { count } else { 2 } {
            trees.push(self.point()?);
        }
        Ok(trees)
    }

    /// Sends each root to the next, and joins the texts by commas.
    fn chain(&mut self, trees: &[Tree]) -> String {
        self.pairs.extend(trees.windows(2).map(|pair| (pair[0].root, pair[1].root)));
        joined(trees, ",")
    }

    fn belt(&mut self) -> Result<Tree> {
        let trees = self.take()?;
        let last = &trees[trees.len() - 1];
        self.strict &= last.is_point();
        Ok(Tree { text: format!("{}[{}]", self.space()?, self.chain(&trees)), root: last.root })
    }

    fn branches(&mut self) -> Result<Tree> {
        let trees = self.take()?;
        let target = self.point()?;
        self.pairs.extend(trees.iter().map(|tree| (tree.root, target.root)));
        let text = format!("[{},{}]{}", joined(&trees, "|"), target.text, self.space()?);
        Ok(Tree { text, root: target.root })
    }

    fn add_cycle(&mut self) -> Result<()> {
        let trees = self.take()?;
        self.pairs.push((trees[trees.len() - 1].root, trees[0].root));
        let cycle = format!("({}){}", self.chain(&trees), self.space()?);
        self.cycles += &cycle;
        Ok(())
    }

    /// Half of all steps make a point, so that the others have trees to join.
    fn step(&mut self) -> Result<()> {
        let tree = match self.u.int_in_range(0..=7)? {
            0..=3 => self.point()?,
            4 | 5 => self.belt()?,
            6 => self.branches()?,
            _ => return self.add_cycle(),
        };
        self.stack.push(tree);
        Ok(())
    }

    /// In-flows left on the stack are components; points left there go unwritten.
    fn finish(self) -> ArbitraryWord {
        let mut text = self.cycles;
        for tree in self.stack.iter().filter(|tree| !tree.is_point()) {
            let place = if tree.root % 2 == 0 { 0 } else { text.len() };
            text.insert_str(place, &tree.text);
        }
        if text.is_empty() {
            text.push_str("()");
        }
        let has_zeros =
            text.split(|c: char| !c.is_ascii_digit()).any(|number| number.starts_with('0'));
        let mut meaning =
            Transformation::identity_on(self.pairs.iter().flat_map(|&(from, to)| [from, to]));
        for (from, to) in self.pairs {
            meaning.set(from, to);
        }
        ArbitraryWord { text, meaning, strict: self.strict && !has_zeros }
    }
}

fn joined(trees: &[Tree], separator: &str) -> String {
    let texts: Vec<&str> = trees.iter().map(|tree| tree.text.as_str()).collect();
    texts.join(separator)
}

impl<'a> Arbitrary<'a> for ArbitraryWord {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        Self::up_to(u32::MAX, u)
    }
}

impl ArbitraryWord {
    /// The word with one slip: a symbol inserted, lost or replaced, two characters swapped, or a
    /// point changed to 0 or to another of the word's. The result may still be valid.
    ///
    /// # Errors
    ///
    /// Those of `u`.
    pub fn near_miss(&self, u: &mut Unstructured<'_>) -> Result<String> {
        let mut points: Vec<Span> = Vec::new();
        let mut symbols: Vec<Span> = Vec::new();
        for (token, span) in tokens(&self.text) {
            if token == Token::Point {
                points.push(span);
            } else {
                symbols.push(span);
            }
        }
        let symbol = *u.choose(&["(", ")", "[", "]", ",", "|", " "])?;
        let letters: Vec<(usize, char)> = self.text.char_indices().collect();
        let mut text = self.text.clone();
        match u.int_in_range(0..=7)? {
            0..=2 => text.replace_range(u.choose(&symbols)?.range(), symbol),
            3 => text.replace_range(u.choose(&symbols)?.range(), ""),
            4 => {
                let first = u.choose_index(letters.len() - 1)?;
                let (at, a) = letters[first];
                let (next, b) = letters[first + 1];
                text.replace_range(at..next + b.len_utf8(), &format!("{b}{a}"));
            }
            5 if !points.is_empty() => {
                let old = u.choose(&points)?;
                let other = u.choose(&points)?;
                let new = if old == other { "0" } else { &self.text[other.range()] };
                text.replace_range(old.range(), new);
            }
            _ => {
                let &(at, _) = u.choose(&letters)?;
                text.insert_str(at, symbol);
            }
        }
        Ok(text)
    }

    /// Like [`Arbitrary::arbitrary`], with no point above `largest`, or above 300 if that is more.
    ///
    /// # Errors
    ///
    /// Those of `u`.
    pub fn up_to(largest: u32, u: &mut Unstructured<'_>) -> Result<Self> {
        let loose = u.arbitrary()?;
        let mut derivation = Derivation {
            u,
            largest: largest.max(MOST_POINTS),
            points: Vec::new(),
            pairs: Vec::new(),
            stack: Vec::new(),
            cycles: String::new(),
            strict: true,
            loose,
        };
        while !derivation.u.is_empty()
            && derivation.points.len() + POINTS_PER_STEP < MOST_POINTS as usize
        {
            derivation.step()?;
        }
        Ok(derivation.finish())
    }
}
