//! Passes over the branches that TeX is sure to skip. Where a condition would have to be worked
//! out, both branches count.

use std::collections::HashSet;

use crate::tex::{Command, Cursor, Lexeme, Truth};

/// To find that a branch has no end takes a walk to the end of the file. After this many, no branch
/// is skipped, which keeps the time linear.
const MOST_ENDLESS: usize = 16;

#[derive(Debug, Default)]
pub(super) struct Conditionals<'a> {
    /// The names that the document has made conditionals.
    pub(super) defined: HashSet<&'a str>,
    open: Open,
    /// How many false branches were found to have no end.
    endless: usize,
}

/// The conditionals whose `\fi` is still to come.
#[derive(Debug, Default)]
pub(super) struct Open {
    truths: Vec<Truth>,
    unknown: usize,
}

/// Where a skipped branch stopped.
#[derive(PartialEq)]
enum Stop {
    Else,
    Fi,
    /// TeX would refuse such a file, so the conditional was only named, and nothing is skipped.
    Nowhere,
}

impl Conditionals<'_> {
    /// Whether the text here may not be run.
    pub(super) fn is_in_doubt(&self) -> bool {
        self.open.unknown > 0
    }

    pub(super) fn take_open(&mut self) -> Open {
        std::mem::take(&mut self.open)
    }

    pub(super) fn restore_open(&mut self, open: Open) {
        self.open = open;
    }

    /// After the command of this `name`: passes over the false branch that it starts, if any.
    pub(super) fn skip(&mut self, name: &str, cursor: &mut Cursor<'_>) -> bool {
        match self.command(name, cursor) {
            Some(Command::Unless) => {
                cursor.next_if(Lexeme::Blanks);
                cursor.next_if(Lexeme::Command);
                self.open.truths.push(Truth::Unknown);
                self.open.unknown += 1;
            }
            Some(Command::If(Truth::False)) => {
                if self.skip_branch(cursor) == Stop::Else {
                    self.open.truths.push(Truth::False);
                }
                return true;
            }
            Some(Command::If(truth)) => {
                skip_operands(name, cursor);
                self.open.truths.push(truth);
                self.open.unknown += usize::from(truth == Truth::Unknown);
            }
            Some(Command::Else) if self.open.truths.last() == Some(&Truth::True) => {
                self.open.truths.pop();
                self.skip_branch(cursor);
                return true;
            }
            Some(Command::Fi) => {
                let closed = self.open.truths.pop();
                self.open.unknown -= usize::from(closed == Some(Truth::Unknown));
            }
            _ => {}
        }
        false
    }

    /// What the command before the cursor is. Packages define conditionals too, so any `\if…` is
    /// one, except for the sign `\iff` and for macros that take braces, as `\ifthenelse` does.
    fn command(&self, name: &str, cursor: &Cursor<'_>) -> Option<Command> {
        let known = Command::named(name);
        if !name.starts_with("if") || name == "iff" {
            return known;
        }
        // `\if0` compares 0 with the space after it, and is a usual way to hide text.
        let after_zero = cursor.rest().strip_prefix('0');
        if name == "if" && after_zero.is_some_and(|rest| rest.starts_with(char::is_whitespace)) {
            return Some(Command::If(Truth::False));
        }
        let mut ahead = cursor.clone();
        ahead.skip_spaces();
        if known.is_none() && (self.defined.contains(name) || !ahead.eat("{")) {
            return Some(Command::If(Truth::Unknown));
        }
        known
    }

    fn skip_branch(&mut self, cursor: &mut Cursor<'_>) -> Stop {
        if self.endless == MOST_ENDLESS {
            return Stop::Nowhere;
        }
        let mut ahead = cursor.clone();
        let stop = self.find_stop(&mut ahead);
        match stop {
            Stop::Else | Stop::Fi => *cursor = ahead,
            Stop::Nowhere => self.endless += 1,
        }
        stop
    }

    /// As TeX does, it heeds only comments and other conditionals.
    fn find_stop(&self, cursor: &mut Cursor<'_>) -> Stop {
        let mut depth = 0;
        let mut previous = "";
        while let Some(token) = cursor.next() {
            let Some(name) = token.name() else { continue };
            let is_being_defined = std::mem::replace(&mut previous, name) == "newif";
            match self.command(name, cursor) {
                Some(Command::If(_)) if !is_being_defined => depth += 1,
                Some(Command::Else) if depth == 0 => return Stop::Else,
                Some(Command::Fi) if depth == 0 => return Stop::Fi,
                Some(Command::Fi) => depth -= 1,
                _ => {}
            }
        }
        Stop::Nowhere
    }
}

/// `\ifx` and `\ifdefined` look at commands, and do not run them.
fn skip_operands(name: &str, cursor: &mut Cursor<'_>) {
    let count = match name {
        "ifx" => 2,
        "ifdefined" => 1,
        _ => 0,
    };
    for _ in 0..count {
        cursor.next_if(Lexeme::Blanks);
        cursor.next_if(Lexeme::Command);
    }
}
