//! Reads a whole batch of words, with one run of the parser for each stretch of plain lines.

use crate::diagnostic::{Error, Span};
use crate::document::records::batch::Batch;
use crate::document::records::record::Record;
use crate::limits::MAX_TEXT;
use crate::readers::list::assignment::is_bracketed;
use crate::readers::list::splitter::bounds::{Bounds, Placement};
use crate::{Parser, Transformation};

/// The syntax tree of a longer word is freed before its map is used, which lowers the peak of memory.
const HUGE: usize = 4 << 20;
/// From this length on, a run of the parser for one word costs nothing beside the word itself.
const LONG: usize = 1 << 12;

impl Batch {
    /// Shows `visit` each record with what [`Record::parse_into`] makes of it: its map, if it has a
    /// word. On short words this is faster than a call for each.
    ///
    /// # Errors
    ///
    /// The first that `visit` returns, which ends the reading.
    pub fn parse_each<E>(
        &self,
        parser: &mut Parser,
        map: &mut Transformation,
        mut visit: impl FnMut(&Record<'_>, Result<Option<&Transformation>, Error>) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut rest = &self.records[..];
        while let Some(&first) = rest.first() {
            let count = self.parse_run(rest, parser, map, &mut visit)?;
            if count > 0 {
                rest = &rest[count..];
                continue;
            }
            let record = Record::new(self, first);
            let result = record.parse_into(parser, map);
            if record.word().len() > HUGE {
                parser.release();
            }
            visit(&record, result.map(|has_word| has_word.then_some(&*map)))?;
            rest = &rest[1..];
        }
        Ok(())
    }

    /// Visits the valid bare words that start `records`, and says how many there were.
    #[inline]
    fn parse_run<E>(
        &self,
        records: &[Bounds],
        parser: &mut Parser,
        map: &mut Transformation,
        visit: &mut impl FnMut(&Record<'_>, Result<Option<&Transformation>, Error>) -> Result<(), E>,
    ) -> Result<usize, E> {
        if records.first().and_then(|first| self.bare_word(first)).is_none() {
            return Ok(0);
        }
        let mut words = records.iter().map_while(|bounds| self.bare_word(bounds));
        let mut unvisited = records.iter();
        let mut outcome = Ok(());
        let count = parser.parse_valid(&self.text, &mut words, map, |map| {
            if let Some(&bounds) = unvisited.next() {
                outcome = visit(&Record::new(self, bounds), Ok(Some(map)));
            }
            outcome.is_ok()
        });
        outcome?;
        Ok(count)
    }

    /// Where a record's word is, if it is all the code of one line.
    #[inline]
    fn bare_word(&self, bounds: &Bounds) -> Option<Span> {
        let span = Span::new(bounds.start, bounds.start + bounds.plain?);
        let is_bare = bounds.role == Placement::Listed
            && !bounds.has_equations
            && bounds.wrap.is_none()
            && is_bracketed(&self.text.as_bytes()[span.range()]);
        let is_short = span.len() < LONG && span.end <= MAX_TEXT;
        (is_bare && is_short).then_some(span)
    }
}
