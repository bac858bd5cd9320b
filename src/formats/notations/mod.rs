//! One file for each notation, which reads it by its grammar and writes it, and one table of them all.

mod cayley;
pub(super) mod factors;
mod gap;
mod images;
pub(super) mod latex;
mod libsemigroups;
mod linear;
pub(super) mod orbits;
pub(crate) mod pairs;
pub(super) mod path;
pub(crate) mod table;

use std::io::{self, Write};
use std::ops::RangeInclusive;

use super::driver::{Input, Statement};
use super::language::Language;
use crate::basics::output::Output;
use crate::{Emitter, Error, Format, Labels, Transformation};

pub(super) struct Notation {
    /// What it looks like, to show beside an error.
    pub(super) example: &'static str,
    language: Language,
    pub(super) reader: Reader,
    pub(super) writer: Writer,
}

/// What a format's grammar finds in a text.
pub(super) enum Reader {
    /// Nothing, since [`Parser`](crate::Parser) reads words itself.
    Word,
    Map(fn(Input<'_>) -> Result<Transformation, Error>),
    Statement(fn(Input<'_>) -> Result<Statement, Error>),
    Statements(fn(Input<'_>) -> Result<Vec<Statement>, Error>),
}

pub(super) enum Writer {
    /// The canonical word.
    Word,
    /// The emitter's trees, in other symbols.
    Trees(fn(&mut Emitter, &Transformation, &mut dyn Write) -> io::Result<()>),
    Numbers(fn(&Transformation, &mut Output<'_>) -> io::Result<()>),
}

impl Format {
    #[inline]
    pub(super) fn notation(self) -> &'static Notation {
        match self {
            Self::Acn => &Notation {
                example: "`(1,[[4|5,3],2])`",
                language: Language::Plain,
                reader: Reader::Word,
                writer: Writer::Word,
            },
            Self::Images => &Notation {
                example: "`[2,1,2,3,3]`",
                language: Language::Lists,
                reader: Reader::Statement(images::read),
                writer: Writer::Numbers(images::write),
            },
            Self::Images0 => &Notation {
                example: "`[1,0,1,2,2]`",
                language: Language::Lists,
                reader: Reader::Statement(images::read),
                writer: Writer::Numbers(images::write_from_zero),
            },
            Self::Pairs => &Notation {
                example: "`1->2,2->1,3->2`",
                language: Language::Mappings,
                reader: Reader::Statement(pairs::read),
                writer: Writer::Numbers(pairs::write),
            },
            Self::Cayley => &Notation {
                example: "the row `1 2 3` above the row `2 1 2`",
                language: Language::Table,
                reader: Reader::Map(cayley::read),
                writer: Writer::Numbers(cayley::write),
            },
            Self::Latex => &Notation {
                example: r"`\begin{pmatrix} 1 & 2 & 3 \\ 2 & 1 & 2 \end{pmatrix}`",
                language: Language::Tex,
                reader: Reader::Statements(latex::read),
                writer: Writer::Numbers(latex::write),
            },
            Self::Gap => &Notation {
                example: "`Transformation( [ 2, 1, 2, 3, 3 ] )` or `(1,2)(3,4)`",
                language: Language::Gap,
                reader: Reader::Statement(gap::read),
                writer: Writer::Numbers(gap::write),
            },
            Self::Libsemigroups => &Notation {
                example: "`Transf([1, 0, 1, 2, 2])`",
                language: Language::PythonOrCpp,
                reader: Reader::Statement(libsemigroups::read),
                writer: Writer::Numbers(libsemigroups::write),
            },
            Self::Linear => &Notation {
                example: "`(1,[[4,5;3];2])`",
                language: Language::Plain,
                reader: Reader::Map(linear::read),
                writer: Writer::Trees(linear::write),
            },
            Self::Path => &Notation {
                example: "`(1,2)(4,3,2>(5,3,2>`",
                language: Language::Plain,
                reader: Reader::Map(path::read),
                writer: Writer::Numbers(path::write),
            },
            Self::Factors => &Notation {
                example: "`[4,3,2,1|2][5,3|3]`",
                language: Language::Plain,
                reader: Reader::Map(factors::read),
                writer: Writer::Numbers(factors::write),
            },
            Self::Orbits => &Notation {
                example: "`((1,2),(4,3),(5)), (1,2,4,3,5), (1,2,4)`",
                language: Language::Plain,
                reader: Reader::Map(orbits::read),
                writer: Writer::Numbers(orbits::write),
            },
            Self::Table => &Notation {
                example: "the row `state,push` above the rows `shut,open` and `open,open`",
                language: Language::Table,
                reader: Reader::Statement(table::statement),
                writer: Writer::Numbers(|map, out| {
                    table::write(&[("f", map)], &Labels::FromOne, out)
                }),
            },
        }
    }

    #[inline]
    pub(crate) fn language(self) -> Language {
        self.notation().language
    }

    /// The number that it counts points from.
    pub(super) fn base(self) -> u32 {
        if matches!(self, Self::Images0 | Self::Libsemigroups) { 0 } else { 1 }
    }

    /// Whether it writes fixed points too, so that a map's text is as long as its degree.
    pub fn lists_every_point(self) -> bool {
        !matches!(self, Self::Acn | Self::Linear | Self::Path | Self::Factors)
    }

    /// Whether a map takes several lines, so that a blank one must part it from the next.
    pub fn is_multiline(self) -> bool {
        self.language() == Language::Table
    }
}

/// The points that a listing format writes: at least one.
fn listed_points(map: &Transformation) -> RangeInclusive<u32> {
    1..=map.degree().max(1)
}

fn listed_images(map: &Transformation) -> impl Iterator<Item = u32> {
    listed_points(map).map(|x| map.apply(x))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_format_has_a_name_of_its_own() {
        for &format in Format::ALL {
            assert_eq!(format.name().parse(), Ok(format));
        }
    }
}
