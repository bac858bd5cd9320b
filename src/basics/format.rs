//! The names of the notations. `formats` reads and writes them.

use super::choice::named_options;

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
    /// A transition table as a spreadsheet saves it: a row for each state, and a column for each map.
    Table,
}

named_options!(Format, "format", {
    Acn => "acn",
    Images => "images",
    Images0 => "images0",
    Pairs => "pairs",
    Cayley => "cayley",
    Latex => "latex",
    Gap => "gap",
    Libsemigroups => "libsemigroups",
    Linear => "linear",
    Path => "path",
    Factors => "factors",
    Orbits => "orbits",
    Table => "table",
});
