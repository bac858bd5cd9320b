//! Keeps track of where the walk is in mathematics, and says where each formula lies once it ends.

use crate::diagnostic::Span;
use crate::equations::chain::Stance;
use crate::equations::latex::Passage;
use crate::tex::{Command, Cursor, Environment};

/// What has started a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Opener {
    Dollar,
    /// `multline`, whose rows mean nothing.
    LongEquation,
    Other,
}

#[derive(Clone, Copy, Debug)]
struct Open {
    opener: Opener,
    start: usize,
}

#[derive(Debug, Default)]
pub(super) struct Formulas {
    open: Option<Open>,
    /// For each group that has changed the mode, such as that of `\text`: where it ends, and what was
    /// open around it. The innermost is the last.
    groups: Vec<(usize, Option<Open>)>,
    /// The marks outside mathematics that have a `=` beside them, from the last that had none.
    in_text: Option<Span>,
    /// The formulas that have ended, and that the walk has not yet taken.
    pub(super) ended: Vec<Passage>,
}

impl Formulas {
    /// What has started the formula that is open.
    pub(super) fn opener(&self) -> Option<Opener> {
        self.open.map(|open| open.opener)
    }

    pub(super) fn open(&mut self, opener: Opener, start: usize) {
        self.open = Some(Open { opener, start });
    }

    /// Ends the formula that is open, if there is one.
    pub(super) fn close(&mut self, end: usize) {
        let Some(Open { opener, start }) = self.open.take() else { return };
        let span = Span::new(start.min(end), end);
        let is_wrapped = opener == Opener::LongEquation;
        self.ended.push(Passage { span, stance: Stance::Remark, is_wrapped });
    }

    /// Follows the dollar sign between `start` and the cursor into or out of mathematics.
    pub(super) fn dollar(&mut self, start: usize, cursor: &mut Cursor<'_>) {
        let open = self.opener();
        // `$a$$b$` is two formulas.
        let is_double = open != Some(Opener::Dollar) && cursor.eat("$");
        match open {
            Some(_) => self.close(start),
            None if is_double => self.open(Opener::Other, cursor.offset()),
            None => self.open(Opener::Dollar, cursor.offset()),
        }
    }

    /// Follows the `command` at `span` into or out of mathematics, given the text `after` it.
    pub(super) fn change_mode(
        &mut self,
        command: Option<Command>,
        span: Span,
        mut after: Cursor<'_>,
    ) {
        let is_in_formula = self.opener().is_some();
        let changes_group = match command {
            Some(Command::Text) => is_in_formula,
            Some(Command::Decoration(arguments)) => is_in_formula && !arguments.is_empty(),
            _ => !is_in_formula && after.slice(span) == r"\ensuremath",
        };
        if changes_group {
            after.eat("*");
            return after.group().into_iter().for_each(|inside| self.enter_group(inside));
        }
        let opener = match command {
            Some(Command::OpenFormula | Command::CloseFormula) => Opener::Other,
            Some(Command::Begin | Command::End) => match after.environment() {
                Some("multline") => Opener::LongEquation,
                Some(name) if Environment::named(name) == Some(Environment::Formula) => {
                    Opener::Other
                }
                _ => return,
            },
            _ => return,
        };
        self.close(span.start);
        if matches!(command, Some(Command::OpenFormula | Command::Begin)) {
            self.open(opener, after.offset());
        }
    }

    /// Enters a group that changes the mode from text to mathematics or back, and has this `inside`.
    fn enter_group(&mut self, inside: Span) {
        let outer = self.open.take();
        self.groups.push((inside.end, outer));
        if outer.is_none() {
            self.open(Opener::Other, inside.start);
        }
    }

    /// Leaves the groups that have ended by this `offset`.
    #[inline]
    pub(super) fn reach(&mut self, offset: usize) {
        while let Some((end, outer)) = self.groups.pop_if(|(end, _)| *end <= offset) {
            self.close(end);
            self.open = outer;
        }
    }

    /// Notes a mark outside mathematics, which lies at `span` with the signs beside it.
    pub(super) fn add_in_text(&mut self, span: Span) {
        match &mut self.in_text {
            Some(earlier) if span.start < earlier.end => earlier.end = span.end,
            _ => {
                self.end_in_text();
                self.in_text = Some(span);
            }
        }
    }

    fn end_in_text(&mut self) {
        self.ended.extend(self.in_text.take().map(|span| Passage::of(span, Stance::InText)));
    }

    /// Ends all that is open, at the `end` of the text.
    pub(super) fn finish(&mut self, end: usize) {
        self.reach(usize::MAX);
        self.close(end);
        self.end_in_text();
    }
}
