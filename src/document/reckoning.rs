//! Goes through the items of a text in order, and works out its names and its equations.
//!
//! An item depends on those above it, so this is done as the batches are read. Their words can then be
//! checked on any thread.

use super::batch::{Batch, Computed, Reckoning, Record};
use super::placing::{place, place_fix};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::equations::chain::Stance;
use crate::equations::judging::Judgement;
use crate::equations::ledger::Ledger;
use crate::equations::names::{Definition, duplicate_name};
use crate::limits::MAX_ERRORS;
use crate::readers::item::{Comment, Formula, Item, Request, marked_word_at};
use crate::readers::kind::Kind;
use crate::readers::list::cycles::numbers;
use crate::readers::words::plain::has_sign;
use crate::{Format, Parser, ProductOrder, Transformation, formats};

/// What is wanted of a text besides the maps of its words.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Wanted {
    /// An error for each false equation, and a warning for each that is not checked.
    pub(super) false_equations: bool,
    pub(super) unchecked_equations: bool,
    /// A warning for each name that its list has defined before.
    pub(super) duplicates: bool,
    /// The names of the values in other formats, which no line can use.
    pub(super) all_names: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Reckoner {
    pub(super) ledger: Ledger,
    pub(super) wanted: Wanted,
    /// Where the list in hand starts in the file.
    list_start: usize,
    faulty_comments: usize,
    /// That of the batch in hand.
    reckoning: Reckoning,
}

impl Reckoner {
    /// Enters the next batch of the text.
    pub(super) fn enter(&mut self, batch: &Batch) -> Reckoning {
        if batch.kind != Kind::Words {
            // The first order that a document states holds from its start.
            let scope = &mut self.ledger.scope;
            scope.order = batch.items.iter().find_map(stated_order).or(scope.order);
        }
        let format = batch.layout.format;
        let has_statements = format == Format::Acn && may_have_statement(batch.text.as_str());
        let has_other_names = format != Format::Acn && self.wanted.all_names;
        for item in &batch.items {
            match item {
                Item::List(list) if batch.kind != Kind::Words => self.list_start = list.span.start,
                Item::List(_) => {}
                Item::Word(word) if has_statements || has_other_names || word.fault.is_some() => {
                    self.word(&Record::new(batch, word));
                }
                Item::Word(_) => {}
                Item::Formula(formula) => self.formula(batch, formula),
                Item::Comment(comment) if format == Format::Acn => self.comment(batch, comment),
                Item::Comment(_) => {}
            }
        }
        self.reckoning.remarks.sort_by_key(|remark| remark.span().start);
        std::mem::take(&mut self.reckoning)
    }

    fn comment(&mut self, batch: &Batch, comment: &Comment) {
        let fault = match comment.request {
            Request::Products(order) if batch.kind != Kind::Words => {
                self.ledger.scope.order = Some(order);
                None
            }
            Request::Products(ProductOrder::RightToLeft) => Some(other_order(comment.span)),
            request => request.fault(batch.text.as_str(), comment.span),
        };
        if fault.is_some() && self.faulty_comments < MAX_ERRORS {
            self.faulty_comments += 1;
            self.reckoning.remarks.extend(fault.map(|it| it.shifted(batch.start.offset)));
        }
    }

    fn formula(&mut self, batch: &Batch, formula: &Formula) {
        let line = batch.line_at(formula.span.start);
        if formula.is_ignored {
            return self.ledger.ignore(&formula.chain, line);
        }
        let Some(mut judgement) = self.ledger.formula(&formula.chain, batch.text.as_str(), line)
        else {
            return;
        };
        if let Judgement::False(fault) = &mut judgement {
            keep_typesetting(batch, fault);
        }
        self.count(judgement, formula.chain.stance);
    }

    fn word(&mut self, record: &Record<'_>) {
        let warning = record.item.fault.as_deref().filter(|fault| !fault.is_error());
        self.reckoning.remarks.extend(warning.map(|it| place(record, it.clone())));
        if record.format() != Format::Acn {
            if self.wanted.all_names {
                self.values(record);
            }
        } else if record.is_listed() {
            let definition = self.line(record);
            if let (Some(name), Some(span)) = (record.name(), record.name_span()) {
                self.define(name, span, definition.at(record.line(), Some(span)));
            }
        }
    }

    /// Works out a line of a list if it is a statement, and says what a name before it would mean.
    fn line(&mut self, record: &Record<'_>) -> Definition {
        if record.item.fault.is_some() {
            return Definition::of(None);
        }
        let is_named = record.name().is_some();
        let statement = match is_plain(record.word()) {
            true => None,
            false => self.ledger.statement(record.code, is_named, record.span().start),
        };
        let Some(statement) = statement else {
            return if is_named {
                Definition::by_word(record.word())
            } else {
                Definition::default()
            };
        };
        let in_file = |fault| place_in_statement(record, fault);
        let mut value = statement.value.transpose().map_err(|error| error.map(in_file));
        let definition = Definition::of(value.clone().ok().flatten());
        match statement.judgement.map(|judgement| judgement.map(in_file)) {
            Some(Judgement::Faulty(error)) => value = Err(error),
            Some(judgement) => self.count(judgement, Stance::Listed),
            None => {}
        }
        let computed = Computed { value, uses_map: statement.uses_map };
        self.reckoning.computed.insert(record.item.span.start, computed);
        definition
    }

    /// Defines the named values of a record in another format.
    fn values(&mut self, record: &Record<'_>) {
        for entry in record.entries(&mut Parser::new().degree(self.ledger.parser.degree)) {
            for (name, map) in entry.named_maps() {
                let (Some(name), Some(span)) = (name, entry.name_span) else { continue };
                let definition = Definition::of(Some(map.clone().into()));
                self.define(&name, span, definition.at(record.line(), Some(span)));
            }
        }
    }

    /// Gives a `definition` to the `name` at `span` in a list.
    fn define(&mut self, name: &str, span: Span, definition: Definition) {
        let Some(old) = self.ledger.scope.names.define(name.to_owned(), definition) else { return };
        let is_in_list = old.span.is_some_and(|old| old.start >= self.list_start);
        if self.wanted.duplicates && is_in_list {
            self.reckoning.remarks.push(duplicate_name(name, span, old.line));
        }
    }

    fn count(&mut self, judgement: Judgement, stance: Stance) {
        let Reckoning { remarks, checked, unchecked, .. } = &mut self.reckoning;
        match &judgement {
            Judgement::True | Judgement::False(_) => *checked += 1,
            Judgement::Faulty(_) | Judgement::Unchecked(_) => *unchecked += 1,
        }
        let shows_unchecked = self.wanted.unchecked_equations || stance == Stance::Marked;
        match judgement {
            _ if !self.wanted.false_equations => {}
            Judgement::False(fault) => remarks.push(fault),
            Judgement::Faulty(error) => remarks.extend(error.into_diagnostics()),
            Judgement::Unchecked(why) if shows_unchecked => remarks.push(why),
            Judgement::Unchecked(_) | Judgement::True => {}
        }
    }
}

fn stated_order(item: &Item) -> Option<ProductOrder> {
    let Item::Comment(comment) = item else { return None };
    if let Request::Products(order) = comment.request { Some(order) } else { None }
}

fn other_order(span: Span) -> Diagnostic {
    let message = "a list of words always multiplies from left to right";
    Diagnostic::new(Code::UnknownComment, message, span, "only a document can say this")
        .note("delete this comment, and write `a ∘ b` for the product that applies b first")
}

/// A list with no sign and no operator in it is passed over quickly.
fn may_have_statement(text: &str) -> bool {
    has_sign(text)
        || memchr::memchr3(b'*', b'^', b'\\', text.as_bytes()).is_some()
        || !text.is_ascii()
}

/// Whether `word` has only the notation's characters, as nearly every line of a list has.
fn is_plain(word: &str) -> bool {
    word.bytes()
        .all(|byte| matches!(byte, b'0'..=b'9' | b'(' | b')' | b'[' | b']' | b',' | b'|' | b' '))
}

/// Moves a `fault` from the code of a statement to the file. No fix to an equation is safe.
fn place_in_statement(record: &Record<'_>, mut fault: Diagnostic) -> Diagnostic {
    fault.labels.iter_mut().for_each(|label| label.span = record.in_file(label.span));
    for fix in &mut fault.fixes {
        fix.safe = false;
        fix.edits.iter_mut().for_each(|edit| edit.span = record.in_file(edit.span));
    }
    fault
}

/// If the `fault` of an equation offers a new word for a marked one, has that keep its typesetting.
fn keep_typesetting(batch: &Batch, fault: &mut Diagnostic) {
    let index = marked_word_at(&batch.items, fault.span());
    let Some(word) = index.and_then(|index| batch.items[index].word()) else { return };
    let record = Record::new(batch, word);
    for fix in &mut fault.fixes {
        fix.edits.iter_mut().for_each(|edit| edit.span = record.parts.word);
        place_fix(&record, fix);
        fix.edits.iter_mut().for_each(|edit| edit.span = edit.span.shifted(record.span().start));
    }
}

/// For each list of a `batch`: where it starts, and the largest degree among its named maps.
pub(super) fn list_degrees(batch: &Batch) -> Vec<(usize, u32)> {
    let mut degrees = Vec::new();
    for item in &batch.items {
        match (item, degrees.last_mut()) {
            (Item::List(list), _) => degrees.push((list.span.start, 0)),
            (Item::Word(word), Some((_, degree))) => {
                *degree = named_degree(&Record::new(batch, word)).max(*degree);
            }
            _ => {}
        }
    }
    degrees
}

/// The largest degree among the named maps of a record. No fault is explained.
fn named_degree(record: &Record<'_>) -> u32 {
    let mut has_own_name = record.name().is_some();
    if record.format() == Format::Acn {
        return match record.computed().map(|computed| &computed.value) {
            Some(Ok(Some(map))) => map.degree(),
            None if has_own_name => largest_point(record.word()),
            _ => 0,
        };
    }
    let mut largest = 0;
    let is_refused = record.item.fault.as_ref().is_some_and(|fault| fault.is_error());
    if !is_refused && record.code.contains('=') {
        formats::statements(record.format(), record.word(), None, |statement| {
            // The name of the first statement is the record's.
            if std::mem::take(&mut has_own_name) || statement.name.is_some() {
                let degrees = statement.maps.iter().flatten().map(Transformation::degree);
                largest = degrees.fold(largest, u32::max);
            }
        });
    }
    largest
}

/// The largest point written in a `word`. A faulty one must not leave the other maps with too few points.
fn largest_point(word: &str) -> u32 {
    let is_attempt = word.starts_with(['(', '[']) || word.ends_with([')', ']']);
    if is_attempt { numbers(word.as_bytes()).max().unwrap_or(0) } else { 0 }
}
