//! Passes over verbatim text: that of the known packages, and that which the document defines.

use std::collections::HashSet;

use crate::tex::{Argument, Command, Cursor, Environment};

/// What the document has so far made verbatim.
#[derive(Debug, Default)]
pub(super) struct Code {
    pub(super) environments: HashSet<String>,
    /// These take options, and then inline code.
    pub(super) commands: HashSet<String>,
    /// Inline code stands between two of these characters, with no command.
    pub(super) fences: HashSet<String>,
}

impl Code {
    pub(super) fn is_environment(&self, name: &str) -> bool {
        Environment::named(name) == Some(Environment::Verbatim)
            || self.environments.contains(name.trim_end_matches('*'))
    }

    /// The arguments before the code, if the command of this `name` takes inline code.
    pub(super) fn arguments_of(&self, name: &str) -> Option<&'static [Argument]> {
        match Command::named(name) {
            Some(Command::Verbatim(arguments)) => Some(arguments),
            _ if self.commands.contains(name) => Some(&[Argument::Star, Argument::Optional]),
            _ => None,
        }
    }

    /// After the command of this `name`: passes over its code, if it takes any.
    pub(super) fn skip_inline(&self, name: &str, cursor: &mut Cursor<'_>) -> bool {
        let Some(arguments) = self.arguments_of(name) else { return false };
        cursor.skip_arguments(arguments);
        cursor.code();
        true
    }

    /// After `\begin`: passes over the environment, if it is verbatim.
    pub(super) fn skip_environment(&self, cursor: &mut Cursor<'_>) -> bool {
        let mut inside = cursor.clone();
        let Some(name) = inside.required().filter(|name| self.is_environment(name)) else {
            return false;
        };
        let end = format!("\\end{{{name}}}");
        match inside.rest().find(&end) {
            Some(length) => inside.advance(length + end.len()),
            None => inside.skip_to_end(),
        }
        *cursor = inside;
        true
    }

    /// After a `character`: passes over the code that it starts, if any.
    pub(super) fn skip_after_character(&self, character: &str, cursor: &mut Cursor<'_>) -> bool {
        if !self.fences.contains(character) {
            return character == "<" && skip_chunk(cursor);
        }
        let ends_code = |c: char| c == '\n' || c == '\r' || character.starts_with(c);
        cursor.advance(cursor.rest().find(ends_code).unwrap_or(cursor.rest().len()));
        cursor.eat(character);
        true
    }
}

/// After a `<`: passes over a chunk of Sweave or knitr, from the line `<<…>>=` to the line `@`.
fn skip_chunk(cursor: &mut Cursor<'_>) -> bool {
    let before = cursor.before().strip_suffix('<').unwrap_or_default();
    let margin = before.trim_end_matches([' ', '\t']);
    if !margin.is_empty() && !margin.ends_with(['\n', '\r']) {
        return false;
    }
    let mut lines = cursor.rest().split_inclusive(['\n', '\r']);
    let Some(head) = lines.next().filter(|head| head.starts_with('<') && head.contains(">>="))
    else {
        return false;
    };
    let code = lines.take_while(|line| !ends_chunk(line));
    cursor.advance(head.len() + code.map(str::len).sum::<usize>());
    true
}

fn ends_chunk(line: &str) -> bool {
    let rest = line.trim_start().strip_prefix('@');
    rest.is_some_and(|rest| !rest.starts_with(char::is_alphanumeric))
}
