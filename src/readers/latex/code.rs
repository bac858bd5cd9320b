//! Passes over verbatim text: that of the known packages, and that which the document defines.

use std::collections::{HashMap, HashSet};

use super::Skipped;
use crate::diagnostic::Span;
use crate::tex::ordinary::{is_common_command, is_text_environment};
use crate::tex::{Argument, Command, Cursor, Environment, Lexeme};

/// What a command or an environment does with its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Treatment {
    /// It sets it as LaTeX.
    Runs,
    /// It shows it as code, or drops it.
    Hides,
    /// It may do either, and a percent sign in it starts no comment.
    MayHide,
}

/// The options under which a listing runs some of its text.
const ESCAPES: [&str; 5] =
    ["escapechar", "escapeinside", "mathescape", "commandchars", "texcomments"];
/// The classes in which two bars enclose code.
const CLASSES_OF_MANUALS: [&str; 2] = ["ltxdoc", "l3doc"];

/// What the document has so far defined.
#[derive(Debug, Default)]
pub(super) struct Code {
    environments: HashMap<String, Treatment>,
    /// Those that hide take options, and then inline code.
    commands: HashMap<String, Treatment>,
    /// Inline code stands between two of these characters, with no command.
    pub(super) fences: HashSet<String>,
    /// Whether listings have been set up to run some of their text.
    has_escapes: bool,
    /// Whether the text is in a picture of TikZ, where `\path` is a drawing's.
    pub(super) is_in_picture: bool,
}

impl Code {
    pub(super) fn define_environment(&mut self, name: &str, treatment: Treatment) {
        self.environments.insert(name.trim_end_matches('*').to_owned(), treatment);
    }

    pub(super) fn define_command(&mut self, name: &str, treatment: Treatment) {
        // `\providecommand{\url}` may have no effect, so the command is no longer known either way.
        let was_verbatim = matches!(Command::named(name), Some(Command::Verbatim(_)));
        let is_unsure = was_verbatim && treatment == Treatment::Runs;
        let treatment = if is_unsure { Treatment::MayHide } else { treatment };
        self.commands.insert(name.to_owned(), treatment);
    }

    /// After the command of this `name`: notes what it sets up for code, if anything.
    pub(super) fn note_setup(&mut self, name: &str, cursor: &Cursor<'_>) {
        match name {
            "lstset" | "lstdefinestyle" | "fvset" | "setminted" => {
                self.has_escapes |= has_escapes(take_options(&mut cursor.clone()));
            }
            "documentclass" => {
                let options = take_options(&mut cursor.clone());
                if CLASSES_OF_MANUALS.iter().any(|class| options.contains(class)) {
                    self.fences.insert("|".to_owned());
                }
            }
            _ => {}
        }
    }

    /// After `\begin{name}` of an environment that hides: takes its options, which may hold a
    /// caption, and says whether it may run some of its text all the same.
    pub(super) fn take_listing_options(&self, name: &str, cursor: &mut Cursor<'_>) -> bool {
        let has_options = !matches!(name.trim_end_matches('*'), "verbatim" | "comment");
        has_options && (has_escapes(take_options(cursor)) || self.has_escapes)
    }

    /// What the environment of this `name` does, if that is known.
    pub(super) fn environment(&self, name: &str) -> Option<Treatment> {
        if let Some(&defined) = self.environments.get(name.trim_end_matches('*')) {
            return Some(defined);
        }
        match Environment::named(name) {
            Some(Environment::Verbatim) => Some(Treatment::Hides),
            Some(Environment::Typed) => Some(Treatment::MayHide),
            _ if is_text_environment(name) => Some(Treatment::Runs),
            _ => None,
        }
    }

    pub(super) fn is_known_command(&self, name: &str) -> bool {
        match self.commands.get(name) {
            Some(&treatment) => treatment != Treatment::MayHide,
            None => is_common_command(name),
        }
    }

    /// The arguments before the code, if the command of this `name` takes inline code.
    pub(super) fn arguments_of(&self, name: &str) -> Option<&'static [Argument]> {
        match (Command::named(name), self.commands.get(name)) {
            (Some(Command::Verbatim(arguments)), None | Some(Treatment::Hides)) => Some(arguments),
            (_, Some(Treatment::Hides)) => Some(&[Argument::Star, Argument::Optional]),
            _ => None,
        }
    }

    /// After the command of this `name`: passes over its code, if it takes any.
    pub(super) fn skip_inline(&self, name: &str, cursor: &mut Cursor<'_>) -> Option<Skipped> {
        let arguments = self.arguments_of(name)?;
        // TikZ has a `\path` too, which goes on with a bracket, a command or a word.
        let is_tikz = |next: char| next.is_alphanumeric() || "([<\\\n\r%".contains(next);
        let rest = || cursor.rest().trim_start_matches([' ', '\t']);
        if name == "path" && (self.is_in_picture || rest().starts_with(is_tikz)) {
            return None;
        }
        cursor.skip_arguments(arguments);
        let start = cursor.offset();
        let is_closed = cursor.code().is_none_or(|code| code.is_closed);
        Some(if is_closed { Skipped::Surely } else { Skipped::SurelyUpTo(start) })
    }

    /// After a `character`: passes over the code that it starts, if any.
    pub(super) fn skip_after_character(
        &self,
        character: &str,
        cursor: &mut Cursor<'_>,
    ) -> Option<Skipped> {
        if !self.fences.contains(character) {
            return if character == "<" { skip_chunk(cursor) } else { None };
        }
        let start = cursor.offset();
        let ends_code = |c: char| c == '\n' || c == '\r' || character.starts_with(c);
        cursor.advance(cursor.rest().find(ends_code).unwrap_or(cursor.rest().len()));
        Some(if cursor.eat(character) { Skipped::Surely } else { Skipped::SurelyUpTo(start) })
    }
}

/// Takes the options and groups that come next, with nothing between them.
fn take_options<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    let start = cursor.offset();
    while cursor.rest().starts_with(['[', '{'])
        && cursor.optional().or_else(|| cursor.group()).is_some()
    {}
    cursor.slice(Span::new(start, cursor.offset()))
}

fn has_escapes(options: &str) -> bool {
    ESCAPES.iter().any(|escape| options.contains(escape))
}

/// After `\begin{name}`: passes over a verbatim environment. One with no end may not be one.
pub(super) fn skip_environment(name: &str, cursor: &mut Cursor<'_>) -> Skipped {
    let start = cursor.offset();
    let exact = format!("\\end{{{name}}}");
    let Some(end) = take_end(name, cursor) else { return Skipped::SurelyUpTo(start) };
    if cursor.slice(end) == exact || Environment::named(name).is_none() {
        return Skipped::Surely;
    }
    // `\end {name}` is an end only to some packages. It is one here, unless an exact end comes
    // before the environment begins again.
    let next = cursor.rest().find(&exact[r"\end".len()..]).map(|at| &cursor.rest()[..at]);
    match next.and_then(|before| before.strip_suffix(r"\end")) {
        Some(between) => {
            cursor.advance(between.len() + exact.len());
            Skipped::SurelyUpTo(end.end)
        }
        None => Skipped::Surely,
    }
}

/// Takes all up to the end of the environment of this `name`, or else to the end of the text.
fn take_end(name: &str, cursor: &mut Cursor<'_>) -> Option<Span> {
    while let Some(before) = cursor.rest().find(r"\end") {
        let start = cursor.offset() + before;
        cursor.advance(before + r"\end".len());
        cursor.next_if(Lexeme::Blanks);
        if cursor.eat("{") && cursor.eat(name) && cursor.eat("}") {
            return Some(Span::new(start, cursor.offset()));
        }
    }
    cursor.skip_to_end();
    None
}

/// After a `<`: passes over a chunk of Sweave or knitr, from the line `<<…>>=` to the line `@`.
fn skip_chunk(cursor: &mut Cursor<'_>) -> Option<Skipped> {
    let before = cursor.before().strip_suffix('<').unwrap_or_default();
    let margin = before.trim_end_matches([' ', '\t']);
    if !margin.is_empty() && !margin.ends_with(['\n', '\r']) {
        return None;
    }
    let mut lines = cursor.rest().split_inclusive(['\n', '\r']);
    let head = lines.next().filter(|head| head.starts_with('<') && head.contains(">>="))?;
    let code = lines.take_while(|line| !ends_chunk(line));
    let start = cursor.offset();
    cursor.advance(head.len() + code.map(str::len).sum::<usize>());
    Some(if cursor.rest().is_empty() { Skipped::SurelyUpTo(start) } else { Skipped::Surely })
}

fn ends_chunk(line: &str) -> bool {
    let rest = line.trim_start().strip_prefix('@');
    rest.is_some_and(|rest| !rest.starts_with(char::is_alphanumeric))
}
