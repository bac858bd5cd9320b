//! Reads a whole batch of words, with one run of the parser for each stretch of plain lines.

use super::batch::{Batch, Bounds, Role};
use super::record::Record;
use crate::diagnostic::{Error, Span};
use crate::limits::MAX_TEXT;
use crate::{Parser, Transformation};

/// The syntax tree of a longer word is freed before its map is used, which lowers the peak of memory.
const HUGE: usize = 4 << 20;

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
            let (mut records, mut outcome, mut count) = (rest.iter(), Ok(()), 0);
            if self.bare_word(&first).is_some() {
                count = parser.parse_valid(
                    &self.text,
                    &mut rest.iter().map_while(|bounds| self.bare_word(bounds)),
                    map,
                    |map| {
                        outcome = records.next().map_or(Ok(()), |&bounds| {
                            visit(&Record::new(self, bounds), Ok(Some(map)))
                        });
                        outcome.is_ok()
                    },
                );
            }
            outcome?;
            if count == 0 {
                let record = Record::new(self, first);
                let result = record.parse_into(parser, map);
                if record.word().len() > HUGE {
                    parser.release();
                }
                visit(&record, result.map(|has_word| has_word.then_some(&*map)))?;
            }
            rest = &rest[count.max(1)..];
        }
        Ok(())
    }

    /// Where a record's word is, if it is all the code of one line.
    #[inline]
    fn bare_word(&self, bounds: &Bounds) -> Option<Span> {
        let span = Span::new(bounds.start, bounds.start + bounds.plain?);
        let is_bare = matches!(self.text.as_bytes()[span.range()], [b'(' | b'[', .., b')' | b']']);
        (is_bare && bounds.role == Role::Listed && span.len() < 1 << 12 && span.end <= MAX_TEXT)
            .then_some(span)
    }
}
