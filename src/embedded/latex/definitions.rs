//! Reads a definition, and notes what it makes verbatim or a conditional.

use super::code::Code;
use super::conditionals::Conditionals;
use crate::diagnostic::Span;
use crate::tex::Argument::{self, Optional, Required, Star};
use crate::tex::{Command, Cursor, Definition, Lexeme};

/// A command or an environment whose text may hold words.
pub(super) struct Defined<'a> {
    pub(super) name: &'a str,
    pub(super) body: Span,
}

/// What a defining command takes, up to the last name in it.
pub(super) fn name_arguments(definition: Definition) -> &'static [Argument] {
    match definition {
        Definition::Alias => &[Required, Required],
        _ => &[Star, Optional, Required],
    }
}

/// Takes the definition that follows a defining command.
pub(super) fn read<'a>(
    definition: Definition,
    cursor: &mut Cursor<'a>,
    code: &mut Code,
    conditionals: &mut Conditionals<'a>,
) -> Option<Defined<'a>> {
    cursor.eat("*");
    let option = cursor.optional().map(|inside| cursor.slice(inside));
    let name = take_name(cursor)?;
    let or_default = |suffix| option.map_or_else(|| format!("{name}{suffix}"), bare_name);
    match definition {
        Definition::Primitive | Definition::Command | Definition::DocumentCommand => {
            return command(definition, name, cursor, code);
        }
        Definition::Environment | Definition::DocumentEnvironment => {
            return environment(definition, name, cursor, code);
        }
        Definition::Alias => {
            cursor.next_if(Lexeme::Blanks);
            cursor.eat("=");
            let other = take_name(cursor)?;
            if code.arguments_of(other).is_some() {
                code.commands.insert(name.to_owned());
            } else if matches!(Command::named(other), Some(Command::If(_))) {
                conditionals.defined.insert(name);
            }
        }
        Definition::Conditional => _ = conditionals.defined.insert(name),
        Definition::VerbatimEnvironment => _ = code.environments.insert(name.to_owned()),
        Definition::VerbatimCommand => _ = code.commands.insert(name.to_owned()),
        Definition::MintedEnvironment => _ = code.environments.insert(or_default("code")),
        Definition::MintedCommand(suffix) => _ = code.commands.insert(or_default(suffix)),
        Definition::ShortVerb => _ = code.fences.insert(name.to_owned()),
        Definition::NoShortVerb => _ = code.fences.remove(name),
    }
    None
}

fn bare_name(name: &str) -> String {
    name.trim().trim_start_matches('\\').to_owned()
}

/// A name without its backslash. One with `@` in it, as packages have, is taken whole.
fn take_name<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    let name = cursor.required()?;
    while cursor.eat("@") || name == "\\@" && cursor.next_if(Lexeme::Letters).is_some() {
        cursor.next_if(Lexeme::Letters);
    }
    Some(name.strip_prefix('\\').unwrap_or(name))
}

fn command<'a>(
    definition: Definition,
    name: &'a str,
    cursor: &mut Cursor<'a>,
    code: &mut Code,
) -> Option<Defined<'a>> {
    let mut has_verbatim_argument = false;
    match definition {
        Definition::Primitive => skip_parameters(cursor),
        Definition::DocumentCommand => has_verbatim_argument = cursor.required()?.ends_with('v'),
        _ => cursor.skip_arguments(&[Optional, Optional]),
    }
    let body = cursor.group()?;
    if has_verbatim_argument || passes_on_code(cursor.slice(body), code) {
        code.commands.insert(name.to_owned());
    }
    Some(Defined { name, body })
}

/// Passes over the `#1#2` of a `\def`, up to its body or the end of the line.
fn skip_parameters(cursor: &mut Cursor<'_>) {
    let is_parameter = |lexeme| !matches!(lexeme, Lexeme::OpenGroup | Lexeme::LineEnd);
    while cursor.clone().next().is_some_and(|token| is_parameter(token.lexeme)) {
        cursor.next();
    }
}

/// Whether a `body` hands the macro's one argument, or the text after the macro, to inline code.
fn passes_on_code(body: &str, code: &Code) -> bool {
    let mut cursor = Cursor::new(body);
    while let Some(token) = cursor.next() {
        if let Some(arguments) = token.name().and_then(|name| code.arguments_of(name)) {
            cursor.skip_arguments(arguments);
            return cursor.code().is_none_or(|code| code == "#1");
        }
    }
    false
}

fn environment<'a>(
    definition: Definition,
    name: &'a str,
    cursor: &mut Cursor<'a>,
    code: &mut Code,
) -> Option<Defined<'a>> {
    match definition {
        Definition::DocumentEnvironment => cursor.skip_arguments(&[Required]),
        _ => cursor.skip_arguments(&[Optional, Optional]),
    }
    let begin = cursor.group()?;
    let end = cursor.group().unwrap_or(begin);
    if starts_code(cursor.slice(begin), code) {
        code.environments.insert(name.to_owned());
    }
    Some(Defined { name, body: begin.to(end) })
}

/// Whether the `begin` of an environment starts a verbatim one, by `\begin{…}` or by its command.
fn starts_code(begin: &str, code: &Code) -> bool {
    let mut cursor = Cursor::new(begin);
    while let Some(token) = cursor.next() {
        let started = if token.name() == Some("begin") { cursor.required() } else { token.name() };
        if started.is_some_and(|name| code.is_environment(name)) {
            return true;
        }
    }
    false
}
