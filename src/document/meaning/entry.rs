//! The named values of a record. In some formats it has several.

use crate::Format;
use crate::diagnostic::{Error, Span};
use crate::document::records::record::Record;
use crate::formats::notations::table::{self, Column};
use crate::formats::{self, Statement, plain_name};
use crate::{Labels, Parser, Transformation};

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
    /// Like [`Record::parse`], value by value, so that a faulty one does not take the others with it.
    pub fn entries(&self, parser: &mut Parser) -> Vec<Entry> {
        let format = self.batch.format;
        // The record itself may be empty or faulty, whatever its word is.
        let has_statements = match self.read(|_| Ok(())) {
            Ok(None) => return Vec::new(),
            Ok(Some(())) => format != Format::Acn,
            Err(_) => false,
        };
        if !has_statements {
            return vec![self.entry(self.name, self.parse(parser))];
        }
        if format == Format::Table {
            return self.columns(parser);
        }
        let mut entries = Vec::with_capacity(1);
        // The name of the first statement is the record's, and no part of its word.
        let mut own_name = self.name;
        formats::statements(format, self.word(), parser.degree, |Statement { name, maps }| {
            let name = own_name.take().or(name.map(|name| name.shifted(self.word.start)));
            let maps = self.placed(maps).map(Option::unwrap_or_default);
            entries.push(self.entry(name, maps));
        });
        entries
    }

    fn columns(&self, parser: &Parser) -> Vec<Entry> {
        let entry = |column: Column| Entry {
            name: Some(column.name),
            name_span: Some(self.span_in_file(column.name_span)),
            maps: Ok(vec![column.map]),
            states: column.states,
        };
        match self.placed(table::read(self.word(), parser.degree)) {
            Ok(columns) => columns.into_iter().flatten().map(entry).collect(),
            Err(error) => vec![self.entry(None, Err(error))],
        }
    }

    /// The entry whose `name` lies there in the code.
    fn entry(&self, name: Option<Span>, mut maps: Result<Vec<Transformation>, Error>) -> Entry {
        if name.is_some() {
            maps.iter_mut().flatten().for_each(|map| map.extend_to(self.list_degree()));
        }
        Entry {
            name: name.and_then(|span| plain_name(&self.code[span.range()])),
            name_span: name.map(|span| self.locate(span).shifted(self.offset())),
            maps,
            states: Labels::FromOne,
        }
    }
}
