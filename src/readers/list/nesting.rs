//! How much a line opens or closes, so that a value can run on until it is whole.
//!
//! Every line of every file comes this way, so brackets are only counted. Which pairs with which is
//! a question for `syntax::brackets`.

use memchr::memchr_iter;

use super::layout::Brackets;
use crate::repair::plain_character;
use crate::tex::{Command, Cursor, Environment, Lexeme};

/// Sums of bytes compile to vector instructions. This is the most whole vectors of 32 bytes whose
/// sum cannot overflow an `i8`.
const BLOCK: usize = 96;

/// The brackets that a record has open.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Nesting {
    /// Round brackets; in LaTeX, groups too.
    pub(super) round: isize,
    /// Square brackets and braces; in LaTeX, matrices.
    pub(super) square: isize,
    /// LaTeX's displayed formulas, and its dollar signs.
    formulas: isize,
    dollars: usize,
}

impl Nesting {
    #[inline]
    pub(super) fn of(code: &[u8], brackets: Brackets) -> Self {
        let count = |byte| memchr_iter(byte, code).count() as isize;
        let mut nesting = Self::of_plain(code);
        match brackets {
            Brackets::RoundAndSquare if code.is_ascii() => {}
            Brackets::RoundAndSquare => return Self::with_look_alikes(code),
            Brackets::WithBraces => nesting.square += count(b'{') - count(b'}'),
            Brackets::ClosedByAngle => nesting.round -= count(b'>'),
            Brackets::Tex => return Self::of_latex(code, nesting.round),
        }
        nesting
    }

    #[inline]
    fn of_plain(code: &[u8]) -> Self {
        let mut nesting = Self::default();
        for block in code.chunks(BLOCK) {
            nesting.round += surplus(block, b'(', b')');
            nesting.square += surplus(block, b'[', b']');
        }
        nesting
    }

    /// A full-width bracket counts, or else the words below it would be taken for its rest.
    #[cold]
    fn with_look_alikes(code: &[u8]) -> Self {
        let plain: String = String::from_utf8_lossy(code).chars().map(plain_character).collect();
        Self::of_plain(plain.as_bytes())
    }

    fn of_latex(code: &[u8], round: isize) -> Self {
        let mut nesting = Self { round, ..Self::default() };
        let code = String::from_utf8_lossy(code);
        let mut cursor = Cursor::new(&code);
        while let Some(token) = cursor.next() {
            match (token.lexeme, token.name().and_then(Command::named)) {
                (Lexeme::OpenGroup, _) => nesting.round += 1,
                (Lexeme::CloseGroup, _) => nesting.round -= 1,
                (Lexeme::Dollar, _) => {
                    while cursor.eat("$") {}
                    nesting.dollars += 1;
                }
                _ if token.text == "\\[" => nesting.formulas += 1,
                _ if token.text == "\\]" => nesting.formulas -= 1,
                (_, Some(Command::Begin)) => nesting.add_environment(&mut cursor, 1),
                (_, Some(Command::End)) => nesting.add_environment(&mut cursor, -1),
                _ => {}
            }
        }
        nesting
    }

    fn add_environment(&mut self, cursor: &mut Cursor<'_>, step: isize) {
        let name = cursor.group().map(|inside| cursor.slice(inside));
        match name.and_then(Environment::named) {
            Some(Environment::Matrix) => self.square += step,
            Some(Environment::Formula) => self.formulas += step,
            Some(Environment::Verbatim | Environment::Typed | Environment::Document) | None => {}
        }
    }

    pub(super) fn add(&mut self, line: Self) {
        self.round += line.round;
        self.square += line.square;
        self.formulas += line.formulas;
        self.dollars += line.dollars;
    }

    pub(super) fn depth(self) -> isize {
        self.round + self.square
    }

    pub(super) fn in_formula(self) -> bool {
        self.formulas > 0 || self.dollars % 2 == 1
    }
}

#[inline]
fn surplus(block: &[u8], open: u8, close: u8) -> isize {
    debug_assert!(block.len() <= i8::MAX as usize);
    let steps = block.iter().map(|&byte| i8::from(byte == open) - i8::from(byte == close));
    isize::from(steps.fold(0, i8::wrapping_add))
}

/// How many more brackets open than close, of either kind.
pub(crate) fn depth(code: &str) -> isize {
    Nesting::of_plain(code.as_bytes()).depth()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_run_of_brackets_does_not_overflow() {
        assert_eq!(depth(&("(".repeat(1000) + &"]".repeat(300))), 700);
    }

    #[test]
    fn each_format_counts_its_own_brackets() {
        let depth = |brackets| Nesting::of(b"([{1>", brackets).depth();
        assert_eq!(depth(Brackets::RoundAndSquare), 2);
        assert_eq!(depth(Brackets::WithBraces), 3);
        assert_eq!(depth(Brackets::ClosedByAngle), 1);
    }

    #[test]
    fn a_formula_is_open_until_its_second_run_of_dollars() {
        let mut nesting = Nesting::of(br"$$ \begin{pmatrix} 1", Brackets::Tex);
        assert!(nesting.in_formula() && nesting.depth() == 1);
        nesting.add(Nesting::of(br"\end{pmatrix} $$", Brackets::Tex));
        assert!(!nesting.in_formula() && nesting.depth() == 0);
    }
}
