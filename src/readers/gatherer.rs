//! Makes the items of a document from what its reader meets, in the order of the text.
//!
//! A reader tells only what it knows: a mark, a formula, a list, or text that is surely not run. A
//! mark that lies in none of these is found here, and is checked but not rewritten. So a construct
//! that the reader has never heard of can neither hide a word nor have one rewritten.

use std::cell::LazyCell;

use super::breaks::titles;
use super::formulas::{Mathematics, stray_definitions};
use super::item::{Formula, Item, Margins, Marking, Verdict, Word, marked_word_at};
use super::list::layout::Layout;
use super::region::Region;
use super::requests::comments_for_us;
use super::words::macros::{MacroCall, Macros, unclosed_mark, word_in};
use super::words::paragraphs;
use super::words::plain::{has_sign, is_raised, typeset_word, words_of_equation};
use crate::diagnostic::Span;
use crate::equations::chain::{Operand, OperandKind, Stance};
use crate::equations::latex::cycles::{cycle_of_macro, word_of_macro};
use crate::equations::latex::{Landmark, Passage, chains};
use crate::equations::names::Break;
use crate::equations::operand::last_component;
use crate::tex::Cursor;
use crate::tex::typesetting::Dialect;

/// What the caller has said of a document.
#[derive(Clone, Debug, Default)]
pub(crate) struct Setup {
    pub(crate) macros: Macros,
    /// That of its lists.
    pub(crate) layout: Layout,
    /// Whether it is MDX, where indentation makes no code.
    pub(crate) is_mdx: bool,
    /// An offset whose formula is wanted even if it has no sign.
    pub(crate) probe: Option<usize>,
}

pub(super) struct Gatherer<'a> {
    text: &'a str,
    setup: &'a Setup,
    pub(super) items: Vec<Item>,
    /// The marks, and all else that a formula does not read for itself.
    landmarks: Vec<Landmark>,
    pub(super) passages: Vec<Passage>,
    /// Where it is not known what surrounds a word.
    pub(super) doubtful: Region,
    /// The offsets ahead that no unmarked word runs across, the nearest last.
    pub(super) cuts: Vec<usize>,
    /// The stretches in which an unmarked word may lie.
    unmarked: Vec<Span>,
    /// Up to these offsets, the text has been searched for marks, and cut into those stretches.
    marks_end: usize,
    unmarked_end: usize,
}

impl<'a> Gatherer<'a> {
    pub(super) fn new(text: &'a str, setup: &'a Setup) -> Self {
        Self {
            text,
            setup,
            items: Vec::new(),
            landmarks: Vec::new(),
            passages: Vec::new(),
            doubtful: Region::default(),
            cuts: Vec::new(),
            unmarked: Vec::new(),
            marks_end: 0,
            unmarked_end: 0,
        }
    }

    /// A marking macro, which lies at `span` with its argument.
    pub(super) fn mark(&mut self, span: Span, call: MacroCall) {
        self.account_for(span);
        let operand = self.add_marked(span, call);
        self.landmarks.push(Landmark { span, operand });
    }

    /// Text in which nothing is looked for.
    pub(super) fn hide(&mut self, span: Span) {
        if !span.is_empty() {
            self.quote(span);
            self.pass_over(span);
        }
    }

    /// Text in which a mark is only shown, but an unmarked word may lie.
    pub(super) fn quote(&mut self, span: Span) {
        self.account_for(span);
        self.leave_unread(span);
    }

    /// Text that may be code, so that nothing counts in it but a mark.
    pub(super) fn suspect_code(&mut self, span: Span) {
        if !span.is_empty() {
            self.account_for(Span::at(span.start));
            self.pass_over(span);
            self.leave_unread(span);
        }
    }

    /// Text that is no part of a formula around it.
    pub(super) fn leave_unread(&mut self, span: Span) {
        self.landmarks.push(Landmark { span, operand: None });
    }

    pub(super) fn comment(&mut self, span: Span) {
        self.items.extend(comments_for_us(&self.text[span.range()], span.start));
    }

    pub(super) fn finish(mut self) -> Vec<Item> {
        let end = Span::at(self.text.len());
        self.account_for(end);
        self.pass_over(end);
        self.add_unmarked_words();
        self.doubtful.merge();
        let known =
            self.passages.iter().map(|it| it.span).chain(self.landmarks.iter().map(|it| it.span));
        self.passages.extend(stray_definitions(self.text, known));
        self.passages.sort_by_key(|passage| passage.span.start);
        self.landmarks.sort_by_key(|landmark| landmark.span.start);
        let mathematics = Mathematics {
            text: self.text,
            passages: &self.passages,
            landmarks: &self.landmarks,
            is_in_markdown: self.setup.layout.is_in_markdown,
            probe: self.setup.probe,
        };
        let mut items = self.items;
        items.extend(titles(self.text).map(|span| Item::Break(span, Break::Topic)));
        items.extend(mathematics.items());
        items.sort_by_cached_key(|item| item.span().start);
        let mut rivals = Vec::new();
        for item in &mut items {
            match item {
                Item::Word(word) if self.doubtful.meets(word.span) => {
                    word.verdict = Verdict::Checked
                }
                Item::Formula(formula) => rivals.extend(formula.chain.rival_spellings()),
                _ => {}
            }
        }
        rivals.into_iter().for_each(|span| keep_spelling(&mut items, span));
        items
    }

    /// Notes that the reader knows what `span` is, and adds the marks before it of which it has said nothing.
    fn account_for(&mut self, span: Span) {
        if self.marks_end < span.start {
            let mut cursor = Cursor::within(self.text, Span::new(self.marks_end, span.start));
            while let Some((stray, call)) = self.setup.macros.next_mark(&mut cursor) {
                self.add_marked(stray, MacroCall { verdict: Verdict::Checked, ..call });
            }
        }
        self.marks_end = self.marks_end.max(span.end);
    }

    /// Adds what the mark at `span` holds. Returns what it is to a formula, if it is one word.
    fn add_marked(&mut self, span: Span, call: MacroCall) -> Option<Operand> {
        self.pass_over(span);
        let dialect = Dialect::of_word(true, self.setup.layout.is_in_markdown);
        let word = word_in(self.text, call.argument, dialect)?;
        if self.lacks_brackets(span, word) {
            return self.add_cycle(span, word);
        }
        // Past a missing brace, a sign may well belong to the next formula.
        let equation = match call.lacks_brace {
            true => None,
            false => words_of_equation(self.text, call.argument, dialect),
        };
        let Some(words) = equation else {
            return Some(self.add_word(word, Margins::of(span, word), call, dialect));
        };
        let landmark =
            |span| Landmark { span, operand: Some(self.add_word(span, None, call, dialect)) };
        let landmarks: Vec<Landmark> = words.into_iter().map(landmark).collect();
        let passage = Passage::of(call.argument, Stance::Marked);
        let found = chains(self.text, passage, &landmarks, self.setup.layout.is_in_markdown);
        let equations = found.into_iter().filter(|chain| chain.has_sign());
        self.items.extend(equations.map(|chain| Item::Formula(Box::new(Formula::of(chain)))));
        None
    }

    /// Whether the author's own macro at `span` has a `word` with no bracket, and so supplies those of a cycle.
    fn lacks_brackets(&self, span: Span, word: Span) -> bool {
        let name = Cursor::within(self.text, span).next().and_then(|command| command.name());
        let inside = &self.text[word.range()];
        let has_letter = inside.contains(|c: char| c.is_ascii_alphabetic());
        // A point such as `{(p-1)p}` may have brackets of its own.
        let has_brackets = match has_letter {
            true => {
                inside.trim_start_matches(r"\left").starts_with(['(', '['])
                    || inside.ends_with([')', ']'])
            }
            false => inside.contains(['(', ')', '[', ']']),
        };
        let is_notation =
            inside.is_empty() || has_brackets || inside.contains('|') || has_sign(inside);
        name != Some("acn") && !is_notation
    }

    /// The cycle whose `points` the macro at `span` holds. It is a word only if it is faulty, and is never rewritten.
    fn add_cycle(&mut self, span: Span, points: Span) -> Option<Operand> {
        if let Some(cycle) = cycle_of_macro(self.text, points) {
            return Some(Operand { span, kind: OperandKind::Cycle(Box::new(cycle)) });
        }
        let mut word = Word::copied(points, word_of_macro(self.text, points)?, Marking::Unmarked);
        word.verdict = Verdict::Checked;
        self.items.push(Item::Word(word));
        None
    }

    fn add_word(
        &mut self,
        span: Span,
        margins: Option<Margins>,
        call: MacroCall,
        dialect: Dialect,
    ) -> Operand {
        let mut word = typeset_word(self.text, span, Marking::Macro, dialect);
        let code = word.code(self.text).to_owned();
        word.verdict = call.verdict;
        word.margins = margins;
        word.keeps_spelling = is_raised(&self.text[span.end..]) && last_component(&code).is_some();
        word.has_active_bar = call.has_active_bar;
        word.fault = call.lacks_brace.then(|| Box::new(unclosed_mark(&code)));
        self.items.push(Item::Word(word));
        Operand { span, kind: OperandKind::Word(code) }
    }

    /// Leaves `span` out of the search for unmarked words.
    fn pass_over(&mut self, span: Span) {
        while let Some(cut) = self.cuts.pop_if(|cut| *cut < span.start) {
            self.end_stretch(cut);
        }
        self.end_stretch(span.start);
        self.unmarked_end = self.unmarked_end.max(span.end);
    }

    fn end_stretch(&mut self, end: usize) {
        if self.unmarked_end < end {
            self.unmarked.push(Span::new(self.unmarked_end, end));
            self.unmarked_end = end;
        }
    }

    fn add_unmarked_words(&mut self) {
        let equations = LazyCell::new(|| equations_among(&self.passages, self.text));
        let is_in_equation = |span| equations.meets(span);
        let dialect = Dialect::of_word(false, self.setup.layout.is_in_markdown);
        let words_in = |&stretch| paragraphs::find(self.text, stretch, dialect, &is_in_equation);
        for span in self.unmarked.iter().flat_map(words_in) {
            let mut word = typeset_word(self.text, span, Marking::Unmarked, dialect);
            word.verdict = Verdict::Checked;
            let kind = OperandKind::UnmarkedWord(word.code(self.text).to_owned());
            self.landmarks.push(Landmark { span, operand: Some(Operand { span, kind }) });
            self.items.push(Item::Word(word));
        }
    }
}

/// Where those `passages` of `text` lie that are mathematics with a sign in it.
fn equations_among(passages: &[Passage], text: &str) -> Region {
    let formulas = passages.iter().filter(|it| it.stance == Stance::Remark).map(|it| it.span);
    formulas.filter(|span| has_sign(&text[span.range()])).collect()
}

fn keep_spelling(items: &mut [Item], span: Span) {
    if let Some(Item::Word(word)) = marked_word_at(items, span).map(|index| &mut items[index]) {
        word.keeps_spelling = true;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mark_that_the_reader_missed_is_checked() {
        let text = r"\acn{a} \acn{b} \acn{c}";
        let setup = Setup::default();
        let (span, call) = setup.macros.next_mark(&mut Cursor::new(text)).unwrap();
        let mut gatherer = Gatherer::new(text, &setup);
        gatherer.mark(span, call);
        gatherer.hide(Span::new(8, 15));
        let items = gatherer.finish();
        let words = items.iter().filter_map(Item::word);
        let verdicts: Vec<_> = words.map(|word| (word.code(text), word.verdict)).collect();
        assert_eq!(verdicts, [("a", Verdict::Rewritten), ("c", Verdict::Checked)]);
    }
}
