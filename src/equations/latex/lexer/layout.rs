//! The commands that lay a formula out: spaces, sizes, rows and environments.

use super::Lexer;
use crate::equations::latex::brackets::command;
use crate::equations::latex::piece::{Gap, JUNK, Piece};
use crate::expression::lexer::Lexeme;
use crate::tex::{Argument, Command, Room, Size, ordinary};

/// The environments that only lay out the rows of a formula.
const LAYOUTS: [&str; 6] = ["aligned", "alignedat", "gathered", "split", "array", "multlined"];
/// Those of them that hold one long equation.
const WRAPPERS: [&str; 2] = ["split", "multlined"];

impl Lexer<'_, '_> {
    /// A command that is no symbol of mathematics, or one that is not known.
    pub(super) fn layout(&mut self, name: &str) -> Option<Piece> {
        match Command::named(name) {
            Some(Command::Spacing(room, arguments)) => {
                self.cursor.skip_arguments(arguments);
                match room {
                    Room::None => None,
                    Room::Thin => self.thin_space(),
                    Room::Wide => Some(Piece::Gap(Gap::Space)),
                }
            }
            Some(Command::Decoration(arguments)) => self.skip(arguments),
            Some(Command::Styling(arguments)) if ordinary::is_highlight(name) => {
                self.skip(arguments)
            }
            Some(Command::Sizing(size)) => self.sized(size),
            Some(Command::Text) => self.prose(),
            Some(Command::RowEnd) => {
                self.cursor.skip_arguments(&[Argument::Star, Argument::OptionalLength]);
                let outermost = if self.is_wrapped { Gap::Wrap } else { Gap::Row };
                Some(Piece::Gap(self.row_ends.last().copied().unwrap_or(outermost)))
            }
            Some(Command::Begin) => self.begin(),
            Some(Command::End) => self.end(),
            Some(Command::OpenFormula | Command::CloseFormula) => None,
            known => {
                if let Some(Command::Styling(arguments)) = known {
                    self.cursor.skip_arguments(arguments);
                }
                self.awaits_argument = true;
                Some(JUNK)
            }
        }
    }

    /// After a thin space: several in a row are a wide one.
    pub(super) fn thin_space(&self) -> Option<Piece> {
        let mut ahead = self.cursor.clone();
        ahead.skip_spaces();
        let is_thin =
            ahead.eat("~") || matches!(command(&mut ahead), Some(Command::Spacing(Room::Thin, _)));
        is_thin.then_some(Piece::Gap(Gap::Space))
    }

    fn skip(&mut self, arguments: &[Argument]) -> Option<Piece> {
        self.cursor.skip_arguments(arguments);
        None
    }

    /// `\left` and `\right` make a bracket of any delimiter.
    fn sized(&mut self, size: Size) -> Option<Piece> {
        self.cursor.skip_spaces();
        let is_round = self.cursor.rest().starts_with(['(', ')']);
        let piece = match size {
            Size::Left if !is_round => Piece::Opens(Lexeme::Junk),
            Size::Right if !is_round => Piece::Closes(Lexeme::Junk),
            _ => return None,
        };
        if self.cursor.required() == Some("]") && size == Size::Right {
            return Some(self.close_square());
        }
        // A brace before some rows, with nothing before it, only gathers equations.
        let is_system = self.assembly.is_between_chains()
            && self.cursor.rest().trim_start().starts_with(r"\begin");
        (!is_system).then_some(piece)
    }

    fn begin(&mut self) -> Option<Piece> {
        let name = self.cursor.environment()?;
        if LAYOUTS.contains(&name) {
            self.row_ends.push(if WRAPPERS.contains(&name) { Gap::Wrap } else { Gap::Row });
            return Some(border_of(name));
        }
        let is_system = name.ends_with("cases") && self.assembly.is_between_chains();
        if is_system { None } else { Some(Piece::Opens(Lexeme::Junk)) }
    }

    fn end(&mut self) -> Option<Piece> {
        let name = self.cursor.required()?.trim_end_matches('*');
        if LAYOUTS.contains(&name) {
            self.row_ends.pop();
            return Some(border_of(name));
        }
        Some(if self.assembly.is_inside_brackets() {
            Piece::Closes(Lexeme::Junk)
        } else {
            Piece::Stop
        })
    }
}

/// What the beginning or the end of a `layout` is. A side may go on into it, unless it is a table.
fn border_of(layout: &str) -> Piece {
    if layout == "array" { Piece::Stop } else { Piece::Gap(Gap::Row) }
}
