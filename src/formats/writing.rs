//! Writes a map in any format.

use std::io::{self, Write};

use super::language::Language;
use super::naming::assignment;
use super::notations::{Writer, table};
use crate::basics::output::Output;
use crate::diagnostic::printable;
use crate::limits::TooLarge;
use crate::{Emitter, Format, Labels, Transformation};

impl Format {
    /// Checks that `map` can be written in this format, in constant time.
    ///
    /// # Errors
    ///
    /// If the format lists every point and the degree is above
    /// [`MAX_LISTED_DEGREE`](crate::limits::MAX_LISTED_DEGREE).
    pub fn check_size(self, map: &Transformation) -> Result<(), TooLarge> {
        if self.lists_every_point() { TooLarge::check_listed(map.degree()) } else { Ok(()) }
    }
}

fn refused(error: TooLarge) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidInput, error)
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
        format.check_size(map).map_err(refused)?;
        let write = match format.notation().writer {
            Writer::Word => return self.write(map, sink),
            Writer::Trees(write) => return write(self, map, &mut sink),
            Writer::Numbers(write) => write,
        };
        let mut out = Output::new(&mut self.buffer, &mut sink);
        write(map, &mut out)?;
        out.drain()
    }

    /// Writes some named maps as the columns of one [`Format::Table`], on the points of the largest. No
    /// cell can become a spreadsheet's formula. There is no final line ending.
    ///
    /// ```
    /// use attractor_cycle::{Emitter, Labels};
    ///
    /// let mut text = Vec::new();
    /// let states = Labels::names(["shut", "open"]);
    /// Emitter::default().write_table(&[("push", &"[1,2]".parse()?)], &states, &mut text)?;
    /// assert_eq!(text, b"state,push\nshut,open\nopen,open");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Emitter::write_as`].
    pub fn write_table(
        &mut self,
        columns: &[(&str, &Transformation)],
        states: &Labels,
        mut sink: impl Write,
    ) -> io::Result<()> {
        columns.iter().try_for_each(|(_, map)| Format::Table.check_size(map)).map_err(refused)?;
        let mut out = Output::new(&mut self.buffer, &mut sink);
        table::write(columns, states, &mut out)?;
        out.drain()
    }

    /// The comment that says which number each of some `states` has, in the way of `format`. It has
    /// whole lines, and is empty unless the states have names.
    pub fn legend(format: Format, states: &Labels) -> String {
        let Labels::Names(names) = states else { return String::new() };
        let mark = if format.language() == Language::Tex { '%' } else { '#' };
        // In GAP and C++, a backslash at the end of a comment would join the next line to it.
        let end = |name: &str| if name.ends_with('\\') { "." } else { "" };
        let line = |(number, name): (u32, &String)| {
            format!("{mark} {number} = {}{}\n", printable(name), end(name))
        };
        (format.base()..).zip(names.iter()).map(line).collect()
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
        if format == Format::Table {
            return self.write_table(&[(name, map)], &Labels::FromOne, sink);
        }
        sink.write_all(assignment(format.language(), name).as_bytes())?;
        self.write_as(format, map, &mut sink)?;
        if format.language() == Language::Gap { sink.write_all(b";") } else { Ok(()) }
    }
}
