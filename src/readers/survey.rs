//! What a finder says of a document, and the verdict on each mark that follows from it.
//!
//! A finder reports only what it knows: a mark, a list, or text that is surely not run. A mark that
//! lies in none of these is found here, and is checked but not rewritten. So a construct that the
//! finder has never heard of can neither hide a word nor have one rewritten.

use super::directives::Coverage;
use super::mathematics::{Landmark, Mathematics, Passage};
use super::region::Region;
use super::requests::{Request, requests};
use super::words::runs;
use super::{Found, Marking, Verdict};
use crate::diagnostic::Span;
use crate::limits::MAX_ERRORS;
use crate::readers::words::macros::{MacroCall, Macros, word_in};
use crate::readers::words::plain::words_of_equation;
use crate::tex::Cursor;
use crate::tex::typesetting::Dialect;

/// What a stretch of a document is known to be.
#[derive(Clone, Copy, Debug)]
enum Known {
    /// A marking macro with its argument.
    Mark(MacroCall),
    /// A list of words.
    #[cfg(feature = "markdown")]
    List,
    /// Text in which nothing is looked for.
    Hidden,
    /// Text in which a mark is only shown, but an unmarked word may lie.
    Quoted,
}

#[derive(Debug, Default)]
pub(super) struct Survey {
    /// In order, and apart.
    stretches: Vec<(Span, Known)>,
    /// Where it is not known what surrounds a mark.
    doubtful: Region,
    /// Where the text may be code, so that nothing counts as a word unless it is marked.
    maybe_code: Region,
    /// The comments, which may have directives. In order.
    pub(super) comments: Vec<Span>,
    /// The offsets that no unmarked word runs across, ascending.
    pub(super) cuts: Vec<usize>,
    /// Where the LaTeX is.
    pub(super) passages: Vec<Passage>,
    /// The definitions of macros, whose equations say nothing yet.
    pub(super) definitions: Vec<Span>,
}

impl Survey {
    /// Adds as much of `span` as lies after the last stretch.
    fn add(&mut self, span: Span, known: Known) {
        let start = self.stretches.last().map_or(0, |(last, _)| last.end).max(span.start);
        if start < span.end {
            self.stretches.push((Span::new(start, span.end), known));
        }
    }

    /// Adds a `mark` whose macro stands at `span` with its argument.
    pub(super) fn mark(&mut self, span: Span, mark: MacroCall) {
        self.add(span, Known::Mark(mark));
    }

    #[cfg(feature = "markdown")]
    pub(super) fn list(&mut self, span: Span) {
        self.add(span, Known::List);
    }

    pub(super) fn hide(&mut self, span: Span) {
        self.add(span, Known::Hidden);
    }

    pub(super) fn quote(&mut self, span: Span) {
        self.add(span, Known::Quoted);
    }

    pub(super) fn doubt(&mut self, span: Span) {
        self.doubtful.add(span);
    }

    pub(super) fn suspect_code(&mut self, span: Span) {
        self.doubtful.add(span);
        self.maybe_code.add(span);
    }

    /// The words of `text`, each with its verdict, and its mathematics. The words that are passed
    /// over are left out.
    pub(super) fn settle(
        mut self,
        text: &str,
        macros: &Macros,
        dialects: Dialects,
    ) -> (Vec<Found>, Mathematics) {
        self.doubtful.merge();
        self.maybe_code.merge();
        let Words { mut found, mut mathematics, .. } = self.words(text, macros, dialects);
        let coverage = Coverage::of(text, &self.comments);
        for word in &mut found {
            word.verdict = word.verdict.min(self.verdict_at(word)).min(coverage.verdict_on(word));
        }
        found.retain(|word| word.verdict != Verdict::PassedOver);
        mathematics.ignored = coverage.into_ignored();
        self.complete(text, &mut mathematics);
        (found, mathematics)
    }

    /// Adds to the marks of the `mathematics` all else that bears on it.
    fn complete(self, text: &str, mathematics: &mut Mathematics) {
        let unread = self.definitions.iter().chain(self.maybe_code.stretches());
        mathematics.landmarks.extend(unread.map(|&span| Landmark { span, word: None }));
        mathematics.landmarks.sort_by_key(|landmark| landmark.span.start);
        mathematics.passages = self.passages;
        for (span, request) in self.comments.iter().flat_map(|&comment| requests(text, comment)) {
            if let Request::Products(order) = request {
                mathematics.orders.push((span.start, order));
            } else if mathematics.unknown_comments.len() < MAX_ERRORS {
                mathematics.unknown_comments.extend(request.fault(text, span));
            }
        }
        mathematics.orders.sort_by_key(|&(offset, _)| offset);
    }

    /// The most that its place allows a word.
    fn verdict_at(&self, word: &Found) -> Verdict {
        if word.marking == Marking::Unmarked && self.maybe_code.meets(word.span) {
            Verdict::PassedOver
        } else if self.doubtful.meets(word.span) {
            Verdict::Checked
        } else {
            Verdict::Rewritten
        }
    }

    fn words<'a>(&'a self, text: &'a str, macros: &Macros, dialects: Dialects) -> Words<'a> {
        let mut words = Words {
            text,
            dialects,
            cuts: &self.cuts,
            searched: 0,
            found: Vec::new(),
            mathematics: Mathematics::default(),
        };
        let mut done = 0;
        for &(span, known) in &self.stretches {
            words.add_stray_marks(Span::new(done, span.start), macros);
            done = span.end;
            match known {
                Known::Mark(mark) => words.add_mark(span, mark),
                #[cfg(feature = "markdown")]
                Known::List => words.add_list(span),
                Known::Hidden => words.pass_over(span),
                Known::Quoted => {}
            }
            if matches!(known, Known::Hidden | Known::Quoted) {
                words.mathematics.landmarks.push(Landmark { span, word: None });
            }
        }
        words.add_stray_marks(Span::new(done, text.len()), macros);
        words.pass_over(Span::at(text.len()));
        words
    }
}

/// How the typesetting is read in a macro's argument, and in a word that nothing marks.
#[derive(Clone, Copy)]
pub(crate) struct Dialects {
    pub(crate) marked: Dialect,
    pub(crate) unmarked: Dialect,
}

/// The words so far, in order.
struct Words<'a> {
    text: &'a str,
    dialects: Dialects,
    /// The cuts that are still ahead.
    cuts: &'a [usize],
    /// The text before this offset has been searched for unmarked words, or passed over.
    searched: usize,
    found: Vec<Found>,
    mathematics: Mathematics,
}

impl Words<'_> {
    /// Adds the marks in a `gap`, of which the finder has said nothing.
    fn add_stray_marks(&mut self, gap: Span, macros: &Macros) {
        let mut cursor = Cursor::within(self.text, gap);
        while let Some((span, mark)) = macros.next_mark(&mut cursor) {
            self.add_mark(span, MacroCall { verdict: Verdict::Checked, ..mark });
        }
    }

    fn add_mark(&mut self, span: Span, mark: MacroCall) {
        self.pass_over(span);
        let MacroCall { argument, verdict, has_active_bar, lacks_brace } = mark;
        let found =
            |span| Found { span, marking: Marking::Macro, verdict, has_active_bar, lacks_brace };
        let mut word = word_in(self.text, argument, self.dialects.marked);
        // Past a missing brace, a sign may well belong to the next formula.
        let may_be_equation = word.is_some() && !lacks_brace;
        let equation = if may_be_equation {
            words_of_equation(self.text, argument, self.dialects.marked)
        } else {
            None
        };
        if let Some(words) = equation {
            self.found.extend(words.iter().copied().map(found));
            let landmarks = words.into_iter().map(|span| Landmark { span, word: Some(span) });
            self.mathematics.claims.push((argument, landmarks.collect()));
            word = None;
        }
        self.found.extend(word.map(found));
        self.mathematics.landmarks.push(Landmark { span, word });
    }

    #[cfg(feature = "markdown")]
    fn add_list(&mut self, span: Span) {
        self.pass_over(span);
        self.found.push(Found::list(span));
    }

    /// Searches for unmarked words up to `span`, and leaves that out of the search.
    fn pass_over(&mut self, span: Span) {
        let (passed, ahead) =
            self.cuts.split_at(self.cuts.partition_point(|&cut| cut < span.start));
        self.cuts = ahead;
        for &cut in passed.iter().chain([&span.start]) {
            if cut > self.searched {
                let region = Span::new(self.searched, cut);
                runs::find(self.text, region, self.dialects.unmarked, &mut self.found);
                self.searched = cut;
            }
        }
        self.searched = span.end;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = r"\acn{a} \acn{b} \acn{c}";

    fn verdicts(survey: Survey) -> Vec<(&'static str, Verdict)> {
        let dialects = Dialects { marked: Dialect::LATEX, unmarked: Dialect::LATEX };
        let (found, _) = survey.settle(TEXT, &Macros::default(), dialects);
        found.iter().map(|word| (&TEXT[word.span.range()], word.verdict)).collect()
    }

    #[test]
    fn a_mark_that_the_finder_missed_is_checked() {
        let (span, mark) = Macros::default().next_mark(&mut Cursor::new(TEXT)).unwrap();
        let mut survey = Survey::default();
        survey.mark(span, mark);
        survey.hide(Span::new(8, 15));
        assert_eq!(verdicts(survey), [("a", Verdict::Rewritten), ("c", Verdict::Checked)]);
    }
}
