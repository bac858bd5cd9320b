//! Passes over the branches that TeX is sure to skip. Where a condition would have to be worked
//! out, both branches count.

use std::collections::HashMap;

use super::Skipped;
use crate::tex::{Command, Cursor, Lexeme, Truth};

/// To find that a branch has no end takes a walk to the end of the file. After this many, no branch
/// is skipped, which keeps the time linear.
const MOST_ENDLESS: usize = 16;

#[derive(Debug, Default)]
pub(super) struct Conditionals<'a> {
    /// For each name that the document has defined, whether it is a conditional.
    defined: HashMap<&'a str, bool>,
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

/// The `\else` or `\fi` at which a skipped branch stops.
#[derive(Clone, Copy, PartialEq)]
struct Stop {
    is_else: bool,
    /// The offset after it.
    end: usize,
}

/// What a command is to the count of conditionals.
enum Part {
    Known(Command),
    /// Its name starts with `if`, and another file defines it: as a conditional, or as a macro.
    Stranger,
    Other,
}

impl<'a> Conditionals<'a> {
    pub(super) fn define(&mut self, name: &'a str, is_conditional: bool) {
        self.defined.insert(name, is_conditional);
    }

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
    pub(super) fn skip(&mut self, name: &str, cursor: &mut Cursor<'a>) -> Option<Skipped> {
        match self.part(name, cursor) {
            Part::Known(Command::Unless) => {
                cursor.next_if(Lexeme::Blanks);
                cursor.next_if(Lexeme::Command);
                self.enter(Truth::Unknown);
            }
            Part::Known(Command::If(Truth::False)) => return self.skip_branch(cursor),
            Part::Known(Command::If(truth)) => {
                skip_operands(name, cursor);
                self.enter(truth);
            }
            Part::Stranger => self.enter(Truth::Unknown),
            Part::Known(Command::Else) if self.open.truths.last() == Some(&Truth::True) => {
                self.open.truths.pop();
                return self.skip_branch(cursor);
            }
            Part::Known(Command::Fi) => {
                let closed = self.open.truths.pop();
                self.open.unknown -= usize::from(closed == Some(Truth::Unknown));
            }
            _ => {}
        }
        None
    }

    fn enter(&mut self, truth: Truth) {
        self.open.truths.push(truth);
        self.open.unknown += usize::from(truth == Truth::Unknown);
    }

    /// What the command before the cursor is. The sign `\iff` is no conditional, and neither is a
    /// macro that takes braces, as `\ifthenelse` does.
    fn part(&self, name: &str, cursor: &Cursor<'_>) -> Part {
        // `\if0` compares 0 with the space after it, and is a usual way to hide text.
        let after_zero = cursor.rest().strip_prefix('0');
        if name == "if" && after_zero.is_some_and(|rest| rest.starts_with(char::is_whitespace)) {
            return Part::Known(Command::If(Truth::False));
        }
        if let Some(known) = Command::named(name) {
            return Part::Known(known);
        }
        match self.defined.get(name) {
            Some(true) => Part::Known(Command::If(Truth::Unknown)),
            None if name.starts_with("if") && name != "iff" && !takes_braces(cursor) => {
                Part::Stranger
            }
            _ => Part::Other,
        }
    }

    /// Passes over a false branch. If it has no end, TeX would refuse the file. So the conditional
    /// was only named, and nothing is skipped.
    fn skip_branch(&mut self, cursor: &mut Cursor<'a>) -> Option<Skipped> {
        if self.endless == MOST_ENDLESS {
            return None;
        }
        let mut strangers = Vec::new();
        let Some(first) = self.find_stop(cursor, Some(&mut strangers)) else {
            self.endless += 1;
            return None;
        };
        let second = if strangers.is_empty() { Some(first) } else { self.find_stop(cursor, None) };
        if second.is_none() {
            self.endless += 1;
            self.defined.extend(strangers.into_iter().map(|name| (name, false)));
        }
        let stop = second.unwrap_or(first);
        // If the strangers are macros, the second stop belongs to a conditional around this one.
        let is_ambiguous = stop != first && !self.open.truths.is_empty();
        cursor.advance(stop.end - cursor.offset());
        if stop.is_else {
            self.enter(Truth::False);
        }
        Some(if is_ambiguous { Skipped::SurelyUpTo(first.end) } else { Skipped::Surely })
    }

    /// As TeX does, it heeds only comments and other conditionals. Strangers count as conditionals,
    /// unless there is a list of `macros` to put them in.
    fn find_stop(&self, from: &Cursor<'a>, mut macros: Option<&mut Vec<&'a str>>) -> Option<Stop> {
        let mut cursor = from.clone();
        let mut depth = 0;
        let mut previous = "";
        while let Some(token) = cursor.next() {
            let Some(name) = token.name() else { continue };
            let is_being_defined = std::mem::replace(&mut previous, name) == "newif";
            match (self.part(name, &cursor), &mut macros) {
                _ if is_being_defined => {}
                (Part::Stranger, Some(macros)) => macros.push(name),
                (Part::Known(Command::If(_)) | Part::Stranger, _) => depth += 1,
                (Part::Known(end @ (Command::Else | Command::Fi)), _) if depth == 0 => {
                    return Some(Stop { is_else: end == Command::Else, end: cursor.offset() });
                }
                (Part::Known(Command::Fi), _) => depth -= 1,
                _ => {}
            }
        }
        None
    }
}

fn takes_braces(cursor: &Cursor<'_>) -> bool {
    let mut ahead = cursor.clone();
    ahead.skip_spaces();
    ahead.eat("{")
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
