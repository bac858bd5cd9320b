//! The other notations for a transformation. Each has one file in `notations/` and one grammar
//! in `grammar/other/`. The rest is the machinery that they share, which knows a format by its
//! [`rules`].

pub(crate) mod assemble;
mod driver;
pub(crate) mod faults;
pub(crate) mod lexing;
mod naming;
pub(crate) mod notations;
mod reading;
mod refusal;
pub(crate) mod rules;
pub(crate) mod systems;
pub(crate) mod values;

use std::fmt;
use std::io::{self, Write};

use crate::basics::output::Output;
use crate::limits::TooLarge;
use crate::{Emitter, Transformation};
use driver::Input;
pub(crate) use naming::plain_name;
use notations::{cayley, factors, gap, images, latex, libsemigroups, linear, orbits, pairs, path};
pub(crate) use reading::{Statement, advice, gathered, statements, trial};

/// A notation that can be read and written. It is never guessed: `[2,3,1]` is both a word and a
/// list of images, with different meanings.
///
/// ```
/// use attractor_cycle::{Emitter, Format, Parser};
///
/// let maps = Parser::new().parse_as(Format::Gap, "Transformation( [ 2, 1, 2, 3, 3 ] )")?;
/// let mut text = Vec::new();
/// Emitter::default().write_as(Format::Path, &maps[0], &mut text)?;
/// assert_eq!(text, b"(1,2)(4,3,2>(5,3,2>");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// The attractor-cycle notation: `(1,[[4|5,3],2])`.
    #[default]
    Acn,
    /// The images of 1, …, n: `[2,1,2,3,3]`.
    Images,
    /// The same, counted from 0: `[1,0,1,2,2]`.
    Images0,
    /// Every point with its image: `1->2,2->1,3->2,4->3,5->3`.
    Pairs,
    /// Two aligned rows, the points above their images.
    Cayley,
    /// The two rows as a LaTeX matrix.
    Latex,
    /// GAP's `Transformation( [ 2, 1, 2, 3, 3 ] )`, its permutations, and lists of these.
    Gap,
    /// libsemigroups' `Transf([1, 0, 1, 2, 2])`.
    Libsemigroups,
    /// Ganyushkin and Mazorchuk's `(1,[[4,5;3];2])`.
    Linear,
    /// Lipscomb's `(1,2)(4,3,2>(5,3,2>`.
    Path,
    /// Ayik, Ayik and Howie's `[4,3,2,1|2][5,3|3]`.
    Factors,
    /// The fast-iteration form: `((1,2),(4,3),(5)), (1,2,4,3,5), (1,2,4)`.
    Orbits,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::Acn,
        Self::Images,
        Self::Images0,
        Self::Pairs,
        Self::Cayley,
        Self::Latex,
        Self::Gap,
        Self::Libsemigroups,
        Self::Linear,
        Self::Path,
        Self::Factors,
        Self::Orbits,
    ];

    /// The name that `acn convert` knows it by.
    pub fn name(self) -> &'static str {
        self.rules().name
    }

    /// The format with this name.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|format| format.name() == name)
    }

    /// Checks that `map` can be written in this format, in constant time.
    ///
    /// # Errors
    ///
    /// If the format lists every point and the degree is above
    /// [`MAX_LISTED_DEGREE`](crate::limits::MAX_LISTED_DEGREE).
    pub fn check_size(self, map: &Transformation) -> Result<(), TooLarge> {
        if self.rules().lists_every_point { TooLarge::check_listed(map.degree()) } else { Ok(()) }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl Emitter {
    /// Writes `map` in `format`, with no final line ending. The style applies to `acn` alone.
    ///
    /// Output is streamed, in time near its length. For `path` that can be quadratic in the degree.
    ///
    /// # Errors
    ///
    /// Those of the sink; or, before anything is written, [`io::ErrorKind::InvalidInput`] with the
    /// error of [`Format::check_size`].
    pub fn write_as(
        &mut self,
        format: Format,
        map: &Transformation,
        mut sink: impl Write,
    ) -> io::Result<()> {
        format
            .check_size(map)
            .map_err(|error| io::Error::new(io::ErrorKind::InvalidInput, error))?;
        let write: fn(&Transformation, &mut Output<'_>) -> io::Result<()> = match format {
            Format::Acn => return self.write(map, sink),
            Format::Linear => return linear::write(self, map, &mut sink),
            Format::Images => |map, out| images::write(map, 1, out),
            Format::Images0 => |map, out| images::write(map, 0, out),
            Format::Pairs => pairs::write,
            Format::Cayley => cayley::write,
            Format::Latex => latex::write,
            Format::Gap => gap::write,
            Format::Libsemigroups => libsemigroups::write,
            Format::Path => path::write,
            Format::Factors => factors::write,
            Format::Orbits => orbits::write,
        };
        let mut out = Output::new(&mut self.buffer, &mut sink);
        write(map, &mut out)?;
        out.drain()
    }

    /// Like [`Emitter::write_as`], as an assignment to `name` in the format's own way. A name is
    /// respelled where the format cannot have it as it is.
    ///
    /// # Errors
    ///
    /// As for [`Emitter::write_as`], except that the name is written first.
    pub fn write_named(
        &mut self,
        format: Format,
        name: &str,
        map: &Transformation,
        mut sink: impl Write,
    ) -> io::Result<()> {
        let assignment = naming::assignment(format.language(), name);
        sink.write_all(assignment.before.as_bytes())?;
        self.write_as(format, map, &mut sink)?;
        sink.write_all(assignment.after.as_bytes())
    }
}

/// The points that a listing format writes: at least one.
fn listed_points(map: &Transformation) -> std::ops::RangeInclusive<u32> {
    1..=map.degree().max(1)
}

fn listed_images(map: &Transformation) -> impl Iterator<Item = u32> {
    listed_points(map).map(|x| map.apply(x))
}
