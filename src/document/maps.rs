//! The maps of a record, or else its faults, placed in the file.

use super::batch::Record;
use super::placing::place;
use crate::diagnostic::{Code, Diagnostic, Error, Span};
use crate::formats::notations::table::{self, Column};
use crate::formats::{self, Statement, plain_name};
use crate::readers::item::Marking;
use crate::readers::kind::Kind;
use crate::readers::list::likeness::{is_prose, prose_error};
use crate::readers::words::schema::{self, Shape};
use crate::repair::bracket_surplus;
use crate::{Format, Labels, Parser, Transformation};

/// One value of a [`Record`]: a word, a statement, a matrix, or a column of a table.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Entry {
    /// The name that it is given, spelled as in a list of words: `\sigma_{1}` is `sigma_1`. A column
    /// has its header as it stands.
    pub name: Option<String>,
    /// Where the name lies in the file.
    pub name_span: Option<Span>,
    /// Its maps, or its faults with spans and edits in the file.
    pub maps: Result<Vec<Transformation>, Error>,
    /// What its points are called. Only a table gives them names.
    pub states: Labels,
}

impl Entry {
    /// Each map with a name of its own. The maps of a list `S` are `S_1`, `S_2` and so on.
    pub fn named_maps(&self) -> impl Iterator<Item = (Option<String>, &Transformation)> {
        let maps = self.maps.as_deref().unwrap_or_default();
        let name = move |name: &String, i| {
            if maps.len() == 1 { name.clone() } else { format!("{name}_{i}") }
        };
        (1..).zip(maps).map(move |(i, map)| (self.name.as_ref().map(|list| name(list, i)), map))
    }
}

impl Record<'_> {
    /// Its maps, in the reader's format. A claim has none, nor has a schema such as `(1,2,\ldots,n)` in
    /// a document. Costs what [`Parser::parse_as`] does.
    ///
    /// # Errors
    ///
    /// Those of [`Parser::parse_as`], and the faults of files, with spans and edits in the file.
    pub fn parse(&self, parser: &mut Parser) -> Result<Vec<Transformation>, Error> {
        if self.format() != Format::Acn {
            return read(self, |value| parser.parse_as(self.format(), value));
        }
        let mut map = Transformation::default();
        let has_map = parse_into(self, parser, &mut map)?;
        Ok(if has_map { vec![map] } else { Vec::new() })
    }

    /// Like [`Record::parse`], value by value, so that a faulty one does not take the others with it. If
    /// the reader is [`sharing_points`](super::Reader::sharing_points), the named maps of a list have one degree.
    pub fn entries(&self, parser: &mut Parser) -> Vec<Entry> {
        if self.format() == Format::Acn || own_fault(self).is_some() {
            return vec![entry(self, self.parts.name, self.parse(parser))];
        }
        if self.format() == Format::Table {
            return columns(self, parser);
        }
        let mut entries = Vec::with_capacity(1);
        // The name of the first statement is the record's, and no part of its word.
        let mut own_name = self.parts.name;
        formats::statements(
            self.format(),
            self.word(),
            parser.degree,
            |Statement { name, maps }| {
                let name = own_name.take().or(name.map(|name| name.shifted(self.parts.word.start)));
                entries.push(entry(self, name, maps.map_err(|error| placed(self, error))));
            },
        );
        entries
    }
}

fn columns(record: &Record<'_>, parser: &Parser) -> Vec<Entry> {
    let of_column = |column: Column| Entry {
        name: Some(column.name),
        name_span: Some(record.span_in_file(column.name_span)),
        maps: Ok(vec![column.map]),
        states: column.states,
    };
    match table::read(record.word(), parser.degree) {
        Ok(columns) => columns.into_iter().map(of_column).collect(),
        Err(error) => vec![entry(record, None, Err(placed(record, error)))],
    }
}

/// The entry whose `name` lies there in the code of its `record`.
fn entry(
    record: &Record<'_>,
    name: Option<Span>,
    mut maps: Result<Vec<Transformation>, Error>,
) -> Entry {
    if name.is_some() {
        maps.iter_mut().flatten().for_each(|map| map.extend_to(record.list_degree()));
    }
    Entry {
        name: name.and_then(|span| plain_name(&record.code[span.range()])),
        name_span: name.map(|span| record.in_file(span)),
        maps,
        states: Labels::FromOne,
    }
}

/// Reads an attractor-cycle word into the memory of `map`, and says whether it stands for one.
#[inline]
pub(super) fn parse_into(
    record: &Record<'_>,
    parser: &mut Parser,
    map: &mut Transformation,
) -> Result<bool, Error> {
    if let Some(computed) = record.computed() {
        let Some(value) = computed.value.clone()? else { return Ok(false) };
        map.clone_from(&value);
        map.extend_to(parser.degree.unwrap_or(0));
        return Ok(true);
    }
    let Some(shape) = shape(record) else {
        return read(record, |word| parser.parse_into(word, map)).map(|()| true);
    };
    let checked = match parser.check_shape(&shape.copy.text) {
        Ok(()) => shape.check_points(record.word(), parser.degree),
        Err(error) => Err(error.map(|fault| shape.place(fault))),
    };
    checked.map(|()| false).map_err(|error| placed(record, error))
}

/// The shape of a word that is a schema. Only a document's marked words and lists may be.
#[inline]
pub(super) fn shape(record: &Record<'_>) -> Option<Shape> {
    let is_marked = record.batch.kind != Kind::Words && record.item.marking != Marking::Unmarked;
    // A sentence may have a lone letter or dots in it too.
    if !is_marked || record.item.fault.is_some() || looks_like_prose(record) {
        return None;
    }
    schema::shape(record.word())
}

/// What `parse` makes of the word of a `record`.
#[inline]
pub(super) fn read<T>(
    record: &Record<'_>,
    mut parse: impl FnMut(&str) -> Result<T, Error>,
) -> Result<T, Error> {
    if let Some(fault) = own_fault(record) {
        return Err(place(record, fault).into());
    }
    parse(record.word())
        .map_err(|error| with_hash_as_key(record, parse).unwrap_or_else(|| placed(record, error)))
}

/// What is wrong with a record whatever its word is, with spans in its code.
#[inline]
fn own_fault(record: &Record<'_>) -> Option<Diagnostic> {
    if record.parts.word.is_empty() && record.name().is_some() {
        return Some(name_without_word(Span::trimmed(record.code)));
    }
    record.item.fault.as_deref().filter(|fault| fault.is_error()).cloned()
}

/// Moves the `error` of a word to the file. If the text was never meant as a word, it says that instead.
#[cold]
pub(super) fn placed(record: &Record<'_>, error: Error) -> Error {
    if looks_like_prose(record) && !is_recognised(record, &error) {
        let fault = prose_error(record.word(), record.format(), Span::trimmed(record.code));
        return place(record, fault).into();
    }
    error.shifted(record.parts.word.start).map(|fault| place(record, fault))
}

fn looks_like_prose(record: &Record<'_>) -> bool {
    let may_be = record.name().is_none() && record.is_listed() && record.format() != Format::Table;
    may_be && is_prose(record.word(), record.format())
}

/// Whether `error` knows what the text is. A rule of dashes only looks like missing images.
fn is_recognised(record: &Record<'_>, error: &Error) -> bool {
    use Code::{AbbreviatedValue, OtherFormat, PartialMap, TooLarge};
    let names_it = |fault: &Diagnostic| {
        matches!(fault.code, OtherFormat | AbbreviatedValue | PartialMap | TooLarge)
    };
    error.diagnostics().iter().any(names_it) && !record.code.contains("--")
}

/// The faults of a word such as `[1|2,#]`, whose comment starts inside its brackets and closes
/// them. That `#` is likelier to be a shifted 3.
#[cold]
fn with_hash_as_key<T>(
    record: &Record<'_>,
    parse: impl FnOnce(&str) -> Result<T, Error>,
) -> Option<Error> {
    let Span { start, end } = record.item.locate(record.parts.word);
    let comment = record.text()[end..].split(char::is_whitespace).next()?;
    let is_one_line = end - start == record.word().len() && !record.word().contains('\n');
    if record.format() != Format::Acn || !is_one_line || !comment.starts_with('#') {
        return None;
    }
    let whole = &record.text()[start..end + comment.len()];
    if bracket_surplus(record.word()) <= 0 || bracket_surplus(whole) != 0 {
        return None;
    }
    let doubted = |mut fault: Diagnostic| {
        fault.fixes.iter_mut().for_each(|fix| fix.safe = false);
        fault.note("if `#` starts a comment here, the word ends too soon")
    };
    Some(parse(whole).err()?.map(doubted).shifted(record.span().start + start))
}

fn name_without_word(span: Span) -> Diagnostic {
    let label = "a word belongs on this line";
    Diagnostic::new(Code::EmptyWord, "this name is given no word", span, label)
        .note("the identity is written `()`")
}
