//! The ways in which authors write a map, and how sure each makes it that a map is meant.

use super::conventions::Value;
use crate::Transformation;
use crate::diagnostic::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Spelling {
    /// `\acn{(1,2)}`, or a line of a list.
    Marked,
    /// `[1|2,3]`, or two rows of three or more columns.
    Unmistakable,
    /// `(1\,2\,3)`, or the argument of a macro for cycles.
    Spaced,
    /// `(3)`, which says nothing by itself.
    Point,
    /// `(1,2,3)`
    Commas,
    /// `(123)`
    Digits,
    /// A matrix of one row.
    Row,
    /// Two rows of one or two columns.
    SmallMatrix,
}

impl Spelling {
    /// Those that a file must show to be maps, each with what else it may be.
    pub(crate) const AMBIGUOUS: [(Self, &'static str); 4] = [
        (Self::Commas, "numbers with commas may be a tuple, an ideal or a greatest common divisor"),
        (Self::Digits, "digits in brackets may be a number or an ideal"),
        (Self::Row, "a matrix of one row may be a vector"),
        (Self::SmallMatrix, "a matrix of two columns may be one of linear algebra"),
    ];
}

/// Those of an expression, with those of the definitions of its names.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Spellings(u8);

impl From<Spelling> for Spellings {
    fn from(spelling: Spelling) -> Self {
        Self(1 << spelling as u8)
    }
}

impl FromIterator<Self> for Spellings {
    fn from_iter<T: IntoIterator<Item = Self>>(all: T) -> Self {
        Self(all.into_iter().fold(0, |union, each| union | each.0))
    }
}

impl Spellings {
    pub(crate) fn has(self, spelling: Spelling) -> bool {
        self.0 & Self::from(spelling).0 != 0
    }

    pub(crate) fn without(self, spelling: Spelling) -> Self {
        Self(self.0 & !Self::from(spelling).0)
    }

    fn has_any(self, spellings: [Spelling; 3]) -> bool {
        spellings.into_iter().any(|it| self.has(it))
    }

    pub(crate) fn are_marks_alone(self) -> bool {
        self == Spelling::Marked.into()
    }

    pub(crate) fn may_show_map(self) -> bool {
        self.without(Spelling::Point) != Self::default()
    }

    pub(crate) fn surely_show_map(self) -> bool {
        self.has_any([Spelling::Marked, Spelling::Unmistakable, Spelling::Spaced])
    }

    /// An author who spells cycles in another way means something else by commas, as in the action
    /// `(1\,2)(1,3) = (2,3)` on pairs.
    pub(crate) fn mix_commas(self) -> bool {
        let has_other = self.has_any([Spelling::Spaced, Spelling::Digits, Spelling::Row]);
        self.has(Spelling::Commas) && has_other
    }
}

/// One cycle with no mark.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Cycle {
    pub(crate) spelling: Spelling,
    pub(crate) map: Value,
    /// What the page shows, if that is another cycle: `(2 34)` is printed as (234).
    pub(crate) printed: Option<Value>,
    /// Where its points lie, and what lies between the first two.
    pub(crate) points: Span,
    pub(crate) separator: Span,
}

/// How an author writes cycles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Hand<'a> {
    open: &'a str,
    separator: &'a str,
    close: &'a str,
}

const THIN_SPACE: &str = r"\,";

impl<'a> Hand<'a> {
    /// That of a `cycle`, which lies at `whole` in `text` with its brackets.
    pub(crate) fn of(cycle: &Cycle, whole: Span, text: &'a str) -> Self {
        let separator = &text[cycle.separator.range()];
        let plain = if cycle.spelling == Spelling::Commas { "," } else { " " };
        Self {
            open: &text[whole.start..cycle.points.start],
            separator: if separator.contains(['%', '\n', '\r']) { plain } else { separator },
            close: &text[cycle.points.end..whole.end],
        }
    }

    /// The usual one for some `spellings`, if they have cycles with no mark.
    pub(crate) fn usual(spellings: Spellings) -> Option<Self> {
        let separators = [
            (Spelling::Spaced, THIN_SPACE),
            (Spelling::Commas, ","),
            (Spelling::Digits, ""),
            (Spelling::Row, " "),
            (Spelling::Point, THIN_SPACE),
        ];
        let (_, separator) = separators.into_iter().find(|&(it, _)| spellings.has(it))?;
        Some(Self { open: "(", separator, close: ")" })
    }

    /// Whether its brackets fit a cycle of any length. An `array` counts its columns.
    pub(crate) fn fits_any_length(self) -> bool {
        !self.open.contains("array")
    }

    /// A map that is no permutation has no cycles to be written so, and gets its word.
    pub(crate) fn write(self, map: &Transformation) -> String {
        let word = map.to_string();
        if !map.is_permutation() {
            return word;
        }
        let has_long_point = map.moves().any(|(point, _)| point > 9);
        let would_run_together = self.separator.is_empty() && has_long_point;
        let separator = if would_run_together { THIN_SPACE } else { self.separator };
        let cycles = if word == "()" { "1" } else { &word[1..word.len() - 1] };
        let written =
            |cycle: &str| [self.open, &cycle.replace(',', separator), self.close].concat();
        cycles.split(")(").map(written).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_map_is_written_as_its_author_would() {
        let write = |spelling: Spelling, word: &str| {
            Hand::usual(spelling.into()).unwrap().write(&word.parse().unwrap())
        };
        assert_eq!(write(Spelling::Spaced, "(1,2)(3,4,5)"), r"(1\,2)(3\,4\,5)");
        assert_eq!(write(Spelling::Digits, "(1,3,2)"), "(132)");
        assert_eq!(write(Spelling::Digits, "(1,10)"), r"(1\,10)");
        assert_eq!(write(Spelling::Spaced, "()"), "(1)");
        assert_eq!(write(Spelling::Spaced, "[1,2]"), "[1,2]");
    }
}
