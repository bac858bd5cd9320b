//! The one set of points on which the named maps of a list act.

use super::batch::{Batch, Record};
use crate::readers::item::Item;
use crate::readers::list::cycles::numbers;
use crate::{Format, Transformation, formats};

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
