//! Works out the equations of a batch, and hands each result to the record in which it lies.
//!
//! A line depends on those above it, so this is done as the batches are read, in order. Their records
//! can then be checked on any thread.

use std::collections::HashMap;

use super::batch::Batch;
use super::outcome::Outcome;
use super::record::Record;
use crate::diagnostic::Span;
use crate::equations::chain::{Chain, Stance};
use crate::equations::judging::Judgement;
use crate::equations::latex::Document;
use crate::equations::ledger::Ledger;
use crate::equations::names::Definition;
use crate::readers::list::splitter::bounds::Placement;
use crate::readers::mathematics::Mathematics;
use crate::readers::words::plain::has_sign;
use crate::semantics::meaning::meaning;
use crate::{Format, ProductOrder, Transformation};

/// What a reader knows and wants of equations.
#[derive(Clone, Debug, Default)]
pub(in crate::document) struct Reckoner {
    pub(in crate::document) ledger: Ledger,
    /// The order of products in a document that states none.
    pub(in crate::document) order: Option<ProductOrder>,
    /// Whether false equations are reported. If not, they are only counted.
    pub(in crate::document) judges: bool,
    pub(in crate::document) shows_unchecked: bool,
}

impl Reckoner {
    /// For a batch of a plain list.
    pub(in crate::document) fn list(&mut self, batch: &mut Batch) {
        if batch.format == Format::Acn && may_have_statement(&batch.text) {
            (0..batch.records.len()).for_each(|index| self.line(batch, index));
        }
    }

    /// For a whole document. Its lists and its formulas share their names.
    pub(in crate::document) fn document(&mut self, batch: &mut Batch, mathematics: &Mathematics) {
        let mut orders = mathematics.orders.iter().copied().peekable();
        let mut order = orders.peek().map(|&(_, order)| order).or(self.order);
        let mut lines = 0..batch.records.len();
        let mut counter = LineCounter { offset: 0, line: 1 };
        for chain in self.chains(batch, mathematics) {
            let start = chain.span().start;
            while lines.start < lines.end && batch.records[lines.start].start < start {
                self.line(batch, lines.start);
                lines.start += 1;
            }
            while let Some((_, next)) = orders.next_if(|&(offset, _)| offset < start) {
                order = Some(next);
            }
            let line = counter.advance(&batch.text, start);
            if mathematics.ignored.meets(chain.span()) {
                self.ledger.ignore(&chain, line);
            } else {
                self.formula(batch, &chain, order, line);
            }
        }
        lines.for_each(|index| self.line(batch, index));
        batch.reckoning.order = orders.next_back().map(|(_, last)| last).or(order);
        batch.reckoning.names = std::mem::take(&mut self.ledger.names);
    }

    fn chains(&self, batch: &Batch, mathematics: &Mathematics) -> Vec<Chain> {
        if !has_sign(&batch.text) {
            return Vec::new();
        }
        Document {
            text: &batch.text,
            mathematics,
            has_margins: batch.dialect(Placement::Marked).is_in_markdown,
            word_at: &|span| Some(batch.word_at(span)?.word().to_owned()),
            probe: self.ledger.probe,
        }
        .chains()
    }

    fn formula(
        &mut self,
        batch: &mut Batch,
        chain: &Chain,
        order: Option<ProductOrder>,
        line: usize,
    ) {
        keep_spellings(batch, chain);
        let Some(mut judgement) = self.ledger.formula(chain, &batch.text, order, line) else {
            return;
        };
        let place = judgement.span().unwrap_or(chain.span());
        if let (Judgement::False(fault), Some(word)) = (&mut judgement, batch.word_at(place)) {
            word.respell(&mut fault.fixes);
        }
        self.enter(judgement, chain.stance, batch.outcome_at(place.start));
    }

    /// Enters the record with this `index`, if it is a line of a list.
    fn line(&mut self, batch: &mut Batch, index: usize) {
        let bounds = batch.records[index];
        if bounds.role != Placement::Listed
            || is_plain(batch.text[bounds.start..bounds.end].trim_end())
        {
            return;
        }
        let record = Record::new(batch, bounds);
        let name = record.name().map(str::to_owned);
        let name_span = record.name_span();
        if bounds.wrap.is_some() {
            if let Some(name) = name {
                self.ledger.names.define(name, Definition::of(None).at(bounds.line, name_span));
            }
            return;
        }
        let is_plain_word = record.dangling.is_some() || is_plain(record.word());
        let statement = if is_plain_word {
            None
        } else {
            self.ledger.statement(&record.code, name.is_some(), record.offset())
        };
        let Some(statement) = statement else {
            if let Some(name) = name {
                self.ledger
                    .names
                    .define(name, Definition::by_word(record.word()).at(bounds.line, name_span));
            }
            return;
        };
        let mut outcome = Outcome { uses_map: statement.uses_map, ..Outcome::default() };
        let value =
            statement.value.transpose().map_err(|error| error.map(|it| record.place_in_file(it)));
        match statement.judgement.map(|it| it.map(|fault| record.place_in_file(fault))) {
            Some(Judgement::Faulty(error)) => outcome.value = Some(Err(error)),
            Some(judgement) => self.enter(judgement, Stance::Listed, &mut outcome),
            None => {}
        }
        if let Some(name) = name {
            let definition = Definition::of(value.clone().ok().flatten());
            self.ledger.names.define(name, definition.at(bounds.line, name_span));
        }
        outcome.value.get_or_insert(value);
        batch.records[index].is_kept = true;
        let entered = batch.outcome_at(bounds.start);
        *entered =
            Outcome { comment_faults: std::mem::take(&mut entered.comment_faults), ..outcome };
    }

    fn enter(&self, judgement: Judgement, stance: Stance, outcome: &mut Outcome) {
        match &judgement {
            Judgement::True | Judgement::False(_) => outcome.checked += 1,
            Judgement::Faulty(_) | Judgement::Unchecked(_) => outcome.unchecked += 1,
        }
        match judgement {
            _ if !self.judges => {}
            Judgement::False(fault) => outcome.diagnostics.push(fault),
            Judgement::Faulty(error) => outcome.diagnostics.extend(error.into_diagnostics()),
            Judgement::Unchecked(why) if self.shows_unchecked || stance == Stance::Marked => {
                outcome.diagnostics.push(why);
            }
            Judgement::Unchecked(_) | Judgement::True => {}
        }
    }
}

/// A list with no sign and no operator in it is passed over quickly.
fn may_have_statement(text: &str) -> bool {
    let bytes = text.as_bytes();
    memchr::memchr3(b'=', b'*', b'^', bytes)
        .or_else(|| memchr::memchr2(b'<', b'\\', bytes))
        .is_some()
        || !text.is_ascii()
}

/// Whether `word` has only the notation's characters, as nearly every line of a list has.
fn is_plain(word: &str) -> bool {
    word.bytes()
        .all(|byte| matches!(byte, b'0'..=b'9' | b'(' | b')' | b'[' | b']' | b',' | b'|' | b' '))
}

/// Keeps as they stand the words of a chain that spell one map in different ways, on different sides.
fn keep_spellings(batch: &mut Batch, chain: &Chain) {
    let operands = (0..)
        .zip(&chain.members)
        .flat_map(|(side, it)| it.operands.iter().map(move |it| (side, it)));
    // Where a sign stands inside brackets, any word may be a side.
    let sides = operands
        .enumerate()
        .map(|(index, (side, it))| (if chain.has_inner_sign { index } else { side }, it));
    let mut words = sides.filter(|(_, operand)| operand.word().is_some()).peekable();
    let first = words.peek().map(|&(side, _)| side);
    if words.clone().all(|(side, _)| Some(side) == first) {
        return;
    }
    let mut writings: HashMap<Transformation, Vec<(usize, &str, Span)>> = HashMap::new();
    for (side, operand) in words {
        let Some((word, map)) = operand.word().and_then(|word| Some((word, meaning(word)?))) else {
            continue;
        };
        writings.entry(map).or_default().push((side, word, operand.span));
    }
    for writings in writings.into_values() {
        let (side, word, _) = writings[0];
        if writings.iter().any(|it| it.0 != side) && writings.iter().any(|it| it.1 != word) {
            for (.., span) in writings {
                let index = batch.index_at(span.start);
                batch.records[index].keeps_spelling = true;
            }
        }
    }
}

/// Finds the lines of ascending offsets.
struct LineCounter {
    offset: usize,
    line: usize,
}

impl LineCounter {
    fn advance(&mut self, text: &str, offset: usize) -> usize {
        let passed = &text[self.offset..offset];
        self.line += passed.matches(['\n', '\r']).count() - passed.matches("\r\n").count();
        self.offset = offset;
        self.line
    }
}

impl Batch {
    pub(super) fn outcome_at(&mut self, offset: usize) -> &mut Outcome {
        let index = self.index_at(offset);
        self.records[index].has_equations = true;
        self.reckoning.outcomes.entry(self.records[index].start).or_default()
    }

    /// The marked word that lies at `span`.
    fn word_at(&self, span: Span) -> Option<Record<'_>> {
        let bounds = *self.records.get(self.index_at(span.start))?;
        let is_word =
            bounds.role == Placement::Marked && Span::new(bounds.start, bounds.end) == span;
        is_word.then(|| Record::new(self, bounds))
    }
}
