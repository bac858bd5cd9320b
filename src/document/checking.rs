//! Checks a batch: parses each of its words, and passes on its remarks between them.

use std::slice;

use super::batch::{Batch, Reckoning, Record};
use super::maps::parse_into;
use crate::diagnostic::{Diagnostic, Error, Span};
use crate::equations::judging::is_mere_consequence;
use crate::limits::MAX_TEXT;
use crate::readers::item::{Item, Word};
use crate::readers::kind::Kind;
use crate::readers::list::assignment::is_bracketed;
use crate::{Format, Parser, Transformation};

/// The syntax tree of a longer word is freed before its map is used, which lowers the peak of memory.
const HUGE: usize = 4 << 20;
/// From this length on, a run of the parser for one word costs nothing beside the word itself.
const LONG: usize = 1 << 12;

/// What a check has found.
#[derive(Debug)]
pub enum Finding<'a> {
    /// A sound record, with its maps. There is at least one.
    Maps(Record<'a>, &'a [Transformation]),
    /// An error or a warning.
    Fault(Diagnostic),
}

/// How much a check has gone through.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// The words. A faulty one counts, and so does a schema.
    pub words: usize,
    /// The equations that were found true or false.
    pub equations: usize,
    /// Those that could not be judged, although they seem to be about maps.
    pub unchecked: usize,
    /// Whether there was a word or an equation to check at all.
    pub has_map: bool,
}

impl Batch {
    /// Its counts of equations, which are known before any check. No word is counted.
    pub fn equation_counts(&self) -> Counts {
        let Reckoning { checked, unchecked, has_map, .. } = self.reckoning;
        Counts { words: 0, equations: checked, unchecked, has_map: has_map || checked > 0 }
    }
}

impl std::ops::AddAssign for Counts {
    fn add_assign(&mut self, other: Self) {
        self.words += other.words;
        self.equations += other.equations;
        self.unchecked += other.unchecked;
        self.has_map |= other.has_map;
    }
}

/// The memory that is kept from one word to the next.
#[derive(Clone, Debug, Default)]
pub(crate) struct Bench {
    pub(super) parser: Parser,
    map: Transformation,
}

/// What a record comes to.
type Parsed<'a> = Result<&'a [Transformation], Error>;

impl Bench {
    pub(super) fn new(parser: Parser) -> Self {
        Self { parser, map: Transformation::default() }
    }

    /// Shows `visit` what is found in the words and the remarks of a `batch` that touch `span`.
    #[inline]
    pub(super) fn check<E>(
        &mut self,
        batch: &Batch,
        span: Span,
        mut visit: impl FnMut(Finding<'_>) -> Result<(), E>,
    ) -> Result<Counts, E> {
        let remarks = batch.reckoning.remarks.iter().filter(|remark| remark.extent().touches(span));
        let mut remarks = remarks.cloned().peekable();
        let mut words = 0;
        self.parse_each(batch, items_touching(batch, span), |record, parsed| {
            while let Some(remark) =
                remarks.next_if(|it| it.span().start < record.word_span().start)
            {
                visit(Finding::Fault(remark))?;
            }
            words += words_in(&record, &parsed);
            match parsed {
                Ok([]) => Ok(()),
                Ok(maps) => visit(Finding::Maps(record, maps)),
                // A line that only uses a faulty one gets no error of its own.
                Err(error) if is_mere_consequence(&error) => Ok(()),
                Err(error) => error
                    .into_diagnostics()
                    .into_iter()
                    .map(Finding::Fault)
                    .try_for_each(&mut visit),
            }
        })?;
        remarks.map(Finding::Fault).try_for_each(visit)?;
        let has_word = batch.layout.format == Format::Acn && batch.records().next().is_some();
        let counts = batch.equation_counts();
        Ok(Counts { words, has_map: counts.has_map || has_word || words > 0, ..counts })
    }

    /// Shows `visit` each word among some `items` of a `batch`, with what it comes to.
    #[inline]
    pub(super) fn parse_each<E>(
        &mut self,
        batch: &Batch,
        mut items: &[Item],
        mut visit: impl FnMut(Record<'_>, Parsed<'_>) -> Result<(), E>,
    ) -> Result<(), E> {
        while let Some(first) = items.first() {
            let count = self.parse_run(batch, items, &mut visit)?;
            if let (0, Item::Word(word)) = (count, first) {
                self.parse_one(Record::new(batch, word), &mut visit)?;
            }
            items = &items[count.max(1)..];
        }
        Ok(())
    }

    #[inline]
    fn parse_one<T>(
        &mut self,
        record: Record<'_>,
        visit: impl FnOnce(Record<'_>, Parsed<'_>) -> T,
    ) -> T {
        if record.format() != Format::Acn {
            return match record.parse(&mut self.parser) {
                Ok(maps) => visit(record, Ok(&maps)),
                Err(error) => visit(record, Err(error)),
            };
        }
        let has_map = parse_into(&record, &mut self.parser, &mut self.map);
        if record.word().len() > HUGE {
            self.parser.release();
        }
        visit(record, has_map.map(|has_map| if has_map { slice::from_ref(&self.map) } else { &[] }))
    }

    /// Visits the valid bare words that start `items`, and says how many there were. One run of the
    /// parser reads them all, which is faster on short words than a run for each.
    #[inline]
    fn parse_run<E>(
        &mut self,
        batch: &Batch,
        items: &[Item],
        visit: &mut impl FnMut(Record<'_>, Parsed<'_>) -> Result<(), E>,
    ) -> Result<usize, E> {
        let mut spans = items.iter().map_while(|item| bare_word(batch, item.word()?));
        if spans.clone().next().is_none() {
            return Ok(0);
        }
        let mut unvisited = items.iter().filter_map(Item::word);
        let mut outcome = Ok(());
        let count =
            self.parser.parse_valid(batch.text.as_str(), &mut spans, &mut self.map, |map| {
                if let Some(word) = unvisited.next() {
                    outcome = visit(Record::new(batch, word), Ok(slice::from_ref(map)));
                }
                outcome.is_ok()
            });
        outcome?;
        Ok(count)
    }
}

/// Where the code of a `word` lies, if it is one line of a plain list with no name.
#[inline]
fn bare_word(batch: &Batch, word: &Word) -> Option<Span> {
    let span = word.code_span()?;
    let is_in_list = batch.kind == Kind::Words && batch.layout.format == Format::Acn;
    let is_sound = word.fault.is_none() && !batch.reckoning.computed.contains_key(&span.start);
    let is_short = span.len() < LONG && span.end <= MAX_TEXT;
    let is_bare = is_bracketed(&batch.bytes()[span.range()]);
    (is_in_list && is_sound && is_short && is_bare).then_some(span)
}

/// The items from the first word that touches `span` in the file to the last.
fn items_touching(batch: &Batch, span: Span) -> &[Item] {
    let touches = |item: &Item| {
        item.word().is_some_and(|it| it.span.shifted(batch.start.offset).touches(span))
    };
    let first = batch.items.iter().position(touches);
    let last = batch.items.iter().rposition(touches);
    first.zip(last).map_or(&[], |(first, last)| &batch.items[first..=last])
}

#[inline]
fn words_in(record: &Record<'_>, parsed: &Parsed<'_>) -> usize {
    match parsed {
        _ if record.is_computed() => usize::from(record.name().is_some()),
        Ok(maps) if record.format() != Format::Acn => maps.len(),
        _ => 1,
    }
}
