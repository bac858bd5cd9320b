//! The named values of a record. In some formats it has several.

use super::record::Record;
use crate::diagnostic::{Error, Span};
use crate::formats::{self, Format, Statement, plain_name};
use crate::{Parser, Transformation};

/// One value of a [`Record`]: a word, a statement or a matrix.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Entry {
    /// The name that it is given, spelled as in a list of words: `\sigma_{1}` is `sigma_1`.
    pub name: Option<String>,
    /// Where the name lies in the file.
    pub name_span: Option<Span>,
    /// Its maps, or its faults with spans and edits in the file.
    pub maps: Result<Vec<Transformation>, Error>,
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
        let mut entries = Vec::with_capacity(1);
        let mut own_name = self.name;
        let mut add = |name: Option<Span>, maps| {
            let span = own_name.take().or(name.map(|name| name.shifted(self.word.start)));
            let name = span.and_then(|span| plain_name(&self.code[span.range()]));
            let name_span = span.map(|span| self.locate(span).shifted(self.offset()));
            entries.push(Entry { name, name_span, maps });
        };
        match (self.batch.format, self.read(|_| Ok(()))) {
            (_, Ok(None)) => {}
            (Format::Acn, _) | (_, Err(_)) => add(None, self.parse(parser)),
            (format, _) => formats::statements(
                format,
                self.word(),
                parser.degree,
                |Statement { name, maps }| {
                    add(name, self.read(|_| maps).map(Option::unwrap_or_default));
                },
            ),
        }
        entries
    }
}
