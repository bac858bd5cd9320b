//! How much a line opens or closes, so that a value can run on until it is whole.

use memchr::{memchr_iter, memmem};

use super::line::depth_change;
use crate::Format;
use crate::formats::latex_lexer::environment;

/// The brackets that a record has open.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Nesting {
    pub(super) round: isize,
    /// Square brackets and braces; in LaTeX, matrices.
    pub(super) square: isize,
    /// LaTeX's displayed formulas, and its dollar signs.
    formulas: isize,
    dollars: usize,
}

impl Nesting {
    #[inline]
    pub(super) fn of(code: &[u8], format: Format) -> Self {
        let count = |byte| memchr_iter(byte, code).count() as isize;
        let [round, square] = depth_change(code);
        let (round, square) = match format {
            Format::Latex => return Self::of_latex(code, round),
            Format::Path => (round + square - count(b'>'), 0),
            Format::Images | Format::Images0 | Format::Pairs | Format::Libsemigroups => {
                (round, square + count(b'{') - count(b'}'))
            }
            _ => (round, square),
        };
        Self { round, square, ..Self::default() }
    }

    fn of_latex(code: &[u8], round: isize) -> Self {
        let count = |mark: &str| memmem::find_iter(code, mark).count() as isize;
        let braces = count("{") - count("}") - count("\\{") + count("\\}");
        let formulas = count("\\[") - count("\\\\[") - count("\\]");
        let dollars = code.chunk_by(|a, b| a == b).filter(|run| run[0] == b'$').count();
        let mut nesting = Self { round: round + braces, square: 0, formulas, dollars };
        for (command, step) in [("\\begin", 1), ("\\end", -1)] {
            for at in memmem::find_iter(code, command) {
                let rest = &code[at + command.len()..code.len().min(at + 40)];
                let name = rest.split(|byte| b"{}".contains(byte)).nth(1).unwrap_or_default();
                let (is_matrix, is_formula) = environment(&String::from_utf8_lossy(name));
                nesting.square += step * isize::from(is_matrix);
                nesting.formulas += step * isize::from(is_formula);
            }
        }
        nesting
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
