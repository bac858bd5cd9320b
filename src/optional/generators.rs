//! Generators for fuzzing this parser or another against it.

use arbitrary::{Arbitrary, Result, Unstructured};

use crate::Transformation;
use crate::syntax::lexer::{Token, tokens};

/// The most points that a generated map or word has.
const MOST_POINTS: u32 = 300;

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

struct Derivation<'a, 'b> {
    u: &'b mut Unstructured<'a>,
    largest: u32,
    points: Vec<u32>,
    pairs: Vec<(u32, u32)>,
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

    fn point(&mut self) -> Result<Tree> {
        let mut root = match self.u.int_in_range(0..=15)? {
            15 => self.u.int_in_range(1..=self.largest)?,
            _ => self.u.int_in_range(1..=32)?,
        };
        while self.points.contains(&root) {
            root = root % self.largest + 1;
        }
        self.points.push(root);
        let zeros = if self.loose && self.u.int_in_range(0..=15)? == 15 { "00" } else { "" };
        Ok(Tree { text: format!("{}{zeros}{root}{}", self.space()?, self.space()?), root })
    }

    /// Up to four trees from the top of `stack`, and new points to make at least two.
    fn take(&mut self, stack: &mut Vec<Tree>) -> Result<Vec<Tree>> {
        let count = self.u.int_in_range(2..=4)?;
        let mut trees = stack.split_off(stack.len().saturating_sub(count));
        while trees.len() < 2 {
            trees.push(self.point()?);
        }
        Ok(trees)
    }

    /// Sends each root to the next, and joins the texts by commas.
    fn belt(&mut self, trees: &[Tree]) -> String {
        self.pairs.extend(trees.windows(2).map(|pair| (pair[0].root, pair[1].root)));
        trees.iter().map(|tree| &*tree.text).collect::<Vec<_>>().join(",")
    }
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
        let (points, symbols): (Vec<_>, Vec<_>) =
            tokens(&self.text).partition(|(token, _)| *token == Token::Point);
        let (mut text, symbol) =
            (self.text.clone(), *u.choose(&["(", ")", "[", "]", ",", "|", " "])?);
        let letters: Vec<(usize, char)> = text.char_indices().collect();
        match u.int_in_range(0..=7)? {
            0..=2 => text.replace_range(u.choose(&symbols)?.1.range(), symbol),
            3 => text.replace_range(u.choose(&symbols)?.1.range(), ""),
            4 => {
                let first = u.choose_index(letters.len() - 1)?;
                let [(at, a), (next, b)] = [letters[first], letters[first + 1]];
                text.replace_range(at..next + b.len_utf8(), &format!("{b}{a}"));
            }
            5 if !points.is_empty() => {
                let (old, new) = (u.choose(&points)?.1, u.choose(&points)?.1);
                text.replace_range(
                    old.range(),
                    if old == new { "0" } else { &self.text[new.range()] },
                );
            }
            _ => text.insert_str(u.choose(&letters)?.0, symbol),
        }
        Ok(text)
    }

    /// Like [`Arbitrary::arbitrary`], with no point above `largest`, or above 300 if that is more.
    ///
    /// # Errors
    ///
    /// Those of `u`.
    pub fn up_to(largest: u32, u: &mut Unstructured<'_>) -> Result<Self> {
        // This works like a stack machine, bottom up, so that nothing recurses.
        let largest = largest.max(MOST_POINTS);
        let loose = u.arbitrary()?;
        let mut word =
            Derivation { u, largest, points: Vec::new(), pairs: Vec::new(), strict: true, loose };
        let (mut text, mut stack) = (String::new(), Vec::new());
        while !word.u.is_empty() && word.points.len() < MOST_POINTS as usize - 3 {
            match word.u.int_in_range(0..=7)? {
                0..=3 => stack.push(word.point()?),
                4 | 5 => {
                    let trees = word.take(&mut stack)?;
                    let last = &trees[trees.len() - 1];
                    word.strict &= !last.text.contains('[');
                    stack.push(Tree {
                        text: format!("{}[{}]", word.space()?, word.belt(&trees)),
                        root: last.root,
                    });
                }
                6 => {
                    let (trees, target) = (word.take(&mut stack)?, word.point()?);
                    word.pairs.extend(trees.iter().map(|tree| (tree.root, target.root)));
                    let branches =
                        trees.iter().map(|tree| &*tree.text).collect::<Vec<_>>().join("|");
                    stack.push(Tree {
                        text: format!("[{branches},{}]{}", target.text, word.space()?),
                        root: target.root,
                    });
                }
                _ => {
                    let trees = word.take(&mut stack)?;
                    word.pairs.push((trees[trees.len() - 1].root, trees[0].root));
                    text = format!("{text}({}){}", word.belt(&trees), word.space()?);
                }
            }
        }
        // In-flows left on the stack are components; points left there go unwritten.
        for tree in stack.iter().filter(|tree| tree.text.contains('[')) {
            text.insert_str(if tree.root % 2 == 0 { 0 } else { text.len() }, &tree.text);
        }
        let has_zeros =
            text.split(|c: char| !c.is_ascii_digit()).any(|number| number.starts_with('0'));
        let mut meaning =
            Transformation::identity_on(word.pairs.iter().flat_map(|&(from, to)| [from, to]));
        word.pairs.iter().for_each(|&(from, to)| meaning.set(from, to));
        Ok(Self {
            text: if text.is_empty() { "()".to_owned() } else { text },
            meaning,
            strict: word.strict && !has_zeros,
        })
    }
}
