//! A stretch of a text with its items, and with what its names and equations have come to.

use std::collections::HashMap;
use std::sync::OnceLock;

use crate::diagnostic::{Diagnostic, Error, Positions, Source, Span, Unit};
use crate::equations::conventions::Value;
use crate::readers::Finder;
use crate::readers::item::{Item, Marking, Word};
use crate::readers::kind::Kind;
use crate::readers::list::assignment::Assignment;
use crate::readers::list::layout::Layout;
use crate::readers::text::Text;
use crate::tex::typesetting::Dialect;
use crate::{Format, ProductOrder};

/// The characters on each side of a fault that its message may draw on.
const CONTEXT: usize = 512;

/// A whole document, or some lines of a list. It owns its text, so it can go to another thread.
#[derive(Clone, Debug)]
pub struct Batch {
    pub(super) text: Text,
    /// Their spans count from the start of the text.
    pub(super) items: Vec<Item>,
    pub(super) kind: Kind,
    pub(super) layout: Layout,
    /// Where the text starts in its file.
    pub(super) start: Start,
    pub(super) reckoning: Reckoning,
    /// Most batches have no fault and no name, and so never need this.
    positions: OnceLock<Positions<String>>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Start {
    pub(super) offset: usize,
    pub(super) lines_before: usize,
}

/// What the names and equations of a batch have come to. Its diagnostics have their spans in the file.
#[derive(Clone, Debug, Default)]
pub(super) struct Reckoning {
    /// All that is to be said besides the faults of the words, in the order of the text.
    pub(super) remarks: Vec<Diagnostic>,
    /// The lines of a list that are no words but statements, by their offsets.
    pub(super) computed: HashMap<usize, Computed>,
    /// Where its formulas give a name a value.
    pub(super) names: Vec<Span>,
    pub(super) checked: usize,
    pub(super) unchecked: usize,
    /// Whether some file of its document has a word, or an equation between maps.
    pub(super) has_map: bool,
    /// Where each list starts, and the largest degree among its named maps, if that was asked for.
    pub(super) degrees: Vec<(usize, u32)>,
    /// The order of products that its document states or shows, and the first word for which each holds.
    pub(super) orders: Vec<(usize, ProductOrder)>,
}

#[derive(Clone, Debug)]
pub(super) struct Computed {
    /// The map that it defines, if any, or else why it cannot be worked out.
    pub(super) value: Result<Option<Value>, Error>,
    /// Whether it has a word in it, or the name of a map. The formulas of a program have neither.
    pub(super) uses_map: bool,
}

/// What a batch has to show.
#[derive(Clone, Copy, Debug)]
pub enum Part<'a> {
    /// A word.
    Record(Record<'a>),
    /// A message that is no fault of a word: a false equation, a name that is defined twice, an `acn:`
    /// comment that is not known, or lines of GAP's that were joined.
    Remark(&'a Diagnostic),
}

impl Batch {
    pub(super) fn new(
        text: Text,
        items: Vec<Item>,
        kind: Kind,
        layout: Layout,
        start: Start,
    ) -> Self {
        let reckoning = Reckoning::default();
        Self { text, items, kind, layout, start, reckoning, positions: OnceLock::new() }
    }

    /// A whole document with the items that a `finder` finds in it, before any reckoning.
    pub(super) fn of_document(text: Text, finder: &Finder) -> Self {
        let items = finder.items(text.as_str());
        Self::new(text, items, finder.kind, finder.setup.layout, Start::default())
    }

    /// Its words in order.
    pub fn records(&self) -> impl Iterator<Item = Record<'_>> {
        self.items.iter().filter_map(Item::word).map(|word| Record::new(self, word))
    }

    /// Its words and its remarks, in the order of the text.
    pub fn parts(&self) -> impl Iterator<Item = Part<'_>> {
        let mut records = self.records().peekable();
        let mut remarks = self.reckoning.remarks.iter().peekable();
        std::iter::from_fn(move || {
            let next = records.peek();
            let remark = remarks
                .next_if(|it| next.is_none_or(|next| it.span().start < next.word_span().start));
            remark.map(Part::Remark).or_else(|| records.next().map(Part::Record))
        })
    }

    /// Where the names lie that its formulas define as maps. [`Checker::value_at`](super::Checker::value_at)
    /// gives their values.
    pub fn defined_names(&self) -> &[Span] {
        &self.reckoning.names
    }

    /// Its text as the file has it, in UTF-8 but for any bytes that are not text.
    pub fn bytes(&self) -> &[u8] {
        self.text.bytes()
    }

    /// What renders one of its diagnostics, with `file_name` and the file's own line numbers. It has
    /// only as much of the text as can be shown, so many faults in one long text cost no more each.
    pub fn source<'a>(&'a self, file_name: &'a str, diagnostic: &Diagnostic) -> Source<'a> {
        let text = self.text.as_str();
        let extent = diagnostic.extent();
        let local = |offset: usize| offset.saturating_sub(self.start.offset).min(text.len());
        let is_on_line = |c: &char| !matches!(c, '\n' | '\r');
        let before = text[..local(extent.start)].chars().rev().take(CONTEXT).take_while(is_on_line);
        let after = text[local(extent.end)..].chars().take(CONTEXT).take_while(is_on_line);
        let start = local(extent.start) - before.map(char::len_utf8).sum::<usize>();
        let end = local(extent.end) + after.map(char::len_utf8).sum::<usize>();
        let (_, column) = self.positions().line_and_column(start);
        Source::new(file_name, &text[start..end])
            .starting_at(self.start.offset + start, self.line_at(start))
            .indented(column)
    }

    /// The number of the file's line that has this `offset` of the text.
    pub(super) fn line_at(&self, offset: usize) -> usize {
        self.start.lines_before + self.positions().line_of(offset) + 1
    }

    fn positions(&self) -> &Positions<String> {
        self.positions.get_or_init(|| Positions::new(self.text.as_str().to_owned(), Unit::Char))
    }
}

/// One word of a text with its name. In another format it is some lines, which may have several values.
#[derive(Clone, Copy, Debug)]
pub struct Record<'a> {
    pub(super) batch: &'a Batch,
    pub(super) item: &'a Word,
    /// Its text without comments, prompts or typesetting.
    pub(super) code: &'a str,
    /// Where the name and the word lie in that.
    pub(super) parts: Assignment,
}

impl<'a> Record<'a> {
    #[inline]
    pub(super) fn new(batch: &'a Batch, item: &'a Word) -> Self {
        let code = item.code(batch.text.as_str());
        let may_have_name = item.marking == Marking::List && batch.layout.format != Format::Table;
        let parts = if may_have_name { Assignment::of(code) } else { Assignment::bare(code) };
        Self { batch, item, code, parts }
    }

    /// The name before `=` or `:=`, if there is one.
    pub fn name(&self) -> Option<&'a str> {
        self.parts.name.map(|name| &self.code[name.range()])
    }

    /// The word's text, its lines joined and its comments left out.
    pub fn word(&self) -> &'a str {
        &self.code[self.parts.word.range()]
    }

    /// The number of its first line, from 1.
    pub fn line(&self) -> usize {
        self.batch.line_at(self.item.span.start)
    }

    /// Where it lies in the file. In a list, that is whole lines.
    #[inline]
    pub fn span(&self) -> Span {
        self.item.span.shifted(self.batch.start.offset)
    }

    /// Where the name lies in the file.
    pub fn name_span(&self) -> Option<Span> {
        self.parts.name.map(|name| self.in_file(name))
    }

    /// Where the word lies in the file.
    pub fn word_span(&self) -> Span {
        self.in_file(self.parts.word)
    }

    /// Where a stretch of [`Record::word`] lies in the file.
    pub fn span_in_file(&self, in_word: Span) -> Span {
        self.in_file(in_word.shifted(self.parts.word.start))
    }

    /// Whether it is a line such as `c = a*b` or `a*b != b*a`, so that [`Record::word`] is no word. The
    /// first has a map, which is worked out from the lines above it, and the second has none.
    #[inline]
    pub fn is_computed(&self) -> bool {
        self.computed().is_some()
    }

    #[inline]
    pub(super) fn computed(&self) -> Option<&'a Computed> {
        self.batch.reckoning.computed.get(&self.item.span.start)
    }

    /// Where a stretch of its code lies in the file.
    pub(super) fn in_file(&self, in_code: Span) -> Span {
        self.item.locate(in_code).shifted(self.span().start)
    }

    pub(super) fn text(&self) -> &'a str {
        &self.batch.text.as_str()[self.item.span.range()]
    }

    #[inline]
    pub(super) fn bytes(&self) -> &'a [u8] {
        &self.batch.bytes()[self.item.span.range()]
    }

    #[inline]
    pub(super) fn format(&self) -> Format {
        self.batch.layout.format
    }

    #[inline]
    pub(super) fn is_listed(&self) -> bool {
        self.item.marking == Marking::List
    }

    /// The rules by which it is typeset, if it stands amid a document's text.
    pub(super) fn dialect(&self) -> Dialect {
        Dialect::of_word(self.item.marking == Marking::Macro, self.batch.layout.is_in_markdown)
    }

    /// The order of products at its place in a document, if that is known.
    pub(super) fn order(&self) -> Option<ProductOrder> {
        self.in_force(&self.batch.reckoning.orders)
    }

    /// The largest degree among the named maps of its list, if that was asked for.
    pub(super) fn list_degree(&self) -> u32 {
        self.in_force(&self.batch.reckoning.degrees).unwrap_or(0)
    }

    /// The value that holds at its place, given the offset from which each of some `values` does.
    fn in_force<T: Copy>(&self, values: &[(usize, T)]) -> Option<T> {
        let so_far = values.partition_point(|&(start, _)| start <= self.item.span.start);
        values[..so_far].last().map(|&(_, value)| value)
    }
}
