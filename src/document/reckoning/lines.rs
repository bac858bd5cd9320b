//! What one line of a list defines or claims.

use std::sync::Arc;

use super::Reckoner;
use crate::diagnostic::{Diagnostic, Edit, Span};
use crate::document::batch::{Computed, Record};
use crate::document::placing::place;
use crate::equations::chain::Stance;
use crate::equations::claim::Judgement;
use crate::equations::names::{Definition, Place, duplicate_name};
use crate::{Format, Parser};

impl Reckoner {
    pub(super) fn word(&mut self, record: &Record<'_>) {
        let warning = record.item.fault.as_deref().filter(|fault| !fault.is_error());
        self.reckoning().remarks.extend(warning.map(|it| place(record, it.clone())));
        if record.format() != Format::Acn {
            if self.wanted.all_names {
                self.values(record);
            }
        } else if record.is_listed() {
            let is_result = self.restates(record);
            let definition = self.line(record);
            if is_result {
                return;
            }
            if let Some((name, span)) = record.name().zip(record.name_span()) {
                self.define(name, span, record.line(), definition);
            }
        } else if let Some(order) = self.ledger.scope.order {
            let orders = &mut self.reckoning().orders;
            if orders.last().is_none_or(|&(_, last)| last != order) {
                orders.push((record.item.span.start, order));
            }
        }
    }

    /// Judges a line of a list whose name has a value already. Says whether it only states a result,
    /// and so defines nothing.
    fn restates(&mut self, record: &Record<'_>) -> bool {
        let Some(name) = record.name() else { return false };
        let Some(judgement) = self.ledger.restatement(record.code, name) else { return false };
        let judgement = judgement.map(|fault| place_in_statement(record, fault));
        // Whoever takes the names must hear that the file has two values for one.
        if let Judgement::False(fault) = &judgement {
            let warning = self.wanted.all_names.then(|| fault.clone().into_warning());
            self.reckoning().remarks.extend(warning);
        }
        self.count(judgement, Stance::Listed);
        self.ledger.scope.names.awaits_result(name)
    }

    /// Works out a line of a list if it is a statement, and says what a name before it would mean.
    fn line(&mut self, record: &Record<'_>) -> Definition {
        if record.item.fault.is_some() {
            return Definition::unknown();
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
        let known = value.clone().ok().flatten();
        let definition = known.map_or_else(Definition::unknown, Definition::marked);
        match statement.judgement.map(|judgement| judgement.map(in_file)) {
            Some(Judgement::Faulty(error)) => value = Err(error),
            Some(judgement) => self.count(judgement, Stance::Listed),
            None => {}
        }
        let computed = Computed { value, uses_map: statement.uses_map };
        self.reckoning().computed.insert(record.item.span.start, computed);
        definition.computed(statement.uses_name)
    }

    /// Defines the named values of a record in another format.
    fn values(&mut self, record: &Record<'_>) {
        for entry in record.entries(&mut Parser::new().degree(self.ledger.parser.degree)) {
            let Some(span) = entry.name_span else { continue };
            for (name, map) in entry.named_maps() {
                let Some(name) = name else { continue };
                self.define(&name, span, record.line(), Definition::marked(Arc::new(map.clone())));
            }
        }
    }

    /// Gives a `definition` to the `name` at `span` on a `line` of a list.
    fn define(&mut self, name: &str, span: Span, line: usize, definition: Definition) {
        let place = Place { file: 0, line, span };
        let old = self.ledger.scope.names.define(name.to_owned(), definition.at(place));
        let Some(old) = old.and_then(|old| old.place) else { return };
        if self.wanted.duplicates && old.span.start >= self.list_start {
            self.reckoning().remarks.push(duplicate_name(name, span, old.line));
        }
    }
}

/// Whether `word` has only the notation's characters, as nearly every line of a list has.
fn is_plain(word: &str) -> bool {
    word.bytes()
        .all(|byte| matches!(byte, b'0'..=b'9' | b'(' | b')' | b'[' | b']' | b',' | b'|' | b' '))
}

/// Moves a `fault` from the code of a statement to the file. No fix to an equation is safe.
fn place_in_statement(record: &Record<'_>, mut fault: Diagnostic) -> Diagnostic {
    fault.labels.iter_mut().for_each(|label| label.span = record.in_file(label.span));
    // An edit across lines would take their comments with it, or miss the break that it deletes.
    let spans_lines = |edit: &Edit| record.code[edit.span.range()].contains('\n');
    fault.fixes.retain(|fix| !fix.edits.iter().any(spans_lines));
    for fix in &mut fault.fixes {
        fix.safe = false;
        fix.edits.iter_mut().for_each(|edit| edit.span = record.in_file(edit.span));
    }
    fault
}
