//! Reads a definition, and notes whether it makes something verbatim or a conditional.

use super::code::{Code, Treatment};
use super::conditionals::Conditionals;
use crate::diagnostic::Span;
use crate::tex::Argument::{self, Optional, Required, Star};
use crate::tex::{Cursor, Definition, Lexeme};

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
            let defined = command(definition, name, cursor, code)?;
            if !cursor.slice(defined.body).contains(r"\if") {
                conditionals.define(name, false);
            }
            return Some(defined);
        }
        Definition::Environment | Definition::DocumentEnvironment => {
            return environment(definition, name, cursor, code);
        }
        Definition::Alias => {
            cursor.next_if(Lexeme::Blanks);
            cursor.eat("=");
            let other = take_name(cursor)?;
            let is_code = code.arguments_of(other).is_some();
            if is_code || code.is_known_command(other) {
                code.define_command(name, if is_code { Treatment::Hides } else { Treatment::Runs });
            }
            conditionals.define(name, other.starts_with("if"));
        }
        Definition::Conditional => conditionals.define(name, true),
        Definition::VerbatimEnvironment | Definition::TextEnvironment => {
            let treatment = match definition {
                Definition::TextEnvironment if !is_switched(name, code, conditionals) => {
                    Treatment::Runs
                }
                Definition::VerbatimEnvironment if !conditionals.is_in_doubt() => Treatment::Hides,
                _ => Treatment::MayHide,
            };
            code.define_environment(name, treatment);
        }
        Definition::VerbatimCommand => code.define_command(name, Treatment::Hides),
        Definition::MintedEnvironment => {
            code.define_environment(&or_default("code"), Treatment::Hides);
        }
        Definition::MintedCommand(suffix) => {
            code.define_command(&or_default(suffix), Treatment::Hides);
        }
        Definition::ShortVerb => _ = code.fences.insert(name.to_owned()),
        Definition::NoShortVerb => _ = code.fences.remove(name),
    }
    None
}

/// Whether an environment that hid its text is defined anew under a condition, as solutions are.
fn is_switched(name: &str, code: &Code, conditionals: &Conditionals<'_>) -> bool {
    let has_hidden = code.environment(name).is_some_and(|before| before != Treatment::Runs);
    has_hidden && conditionals.is_in_doubt()
}

fn bare_name(name: &str) -> String {
    name.trim().trim_start_matches('\\').to_owned()
}

/// A name without its backslash. One with `@` in it, as packages have, is taken whole.
fn take_name<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    let name = cursor.required()?;
    if name == r"\csname" {
        cursor.next_if(Lexeme::Blanks);
        let spelled = cursor.next_if(Lexeme::Letters)?.text;
        cursor.eat(r"\endcsname");
        return Some(spelled);
    }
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
    let hides = has_verbatim_argument || passes_on_code(cursor.slice(body), code);
    code.define_command(name, if hides { Treatment::Hides } else { Treatment::Runs });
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
            return cursor.code().is_none_or(|code| code.text == "#1");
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
    let treatment = treatment_after(cursor.slice(begin), code);
    if treatment != Treatment::Runs || !ends_stranger(cursor.slice(end), code) {
        code.define_environment(name, treatment);
    }
    Some(Defined { name, body: begin.to(end) })
}

/// What an environment does, given its `begin`. That may start a verbatim one, by `\begin{…}` or by
/// its command.
fn treatment_after(begin: &str, code: &Code) -> Treatment {
    let mut cursor = Cursor::new(begin);
    while let Some(token) = cursor.next() {
        let started = if token.name() == Some("begin") { cursor.required() } else { token.name() };
        match started.and_then(|name| code.environment(name)) {
            Some(Treatment::Runs) | None => {}
            Some(other) => return other,
        }
    }
    Treatment::Runs
}

/// Whether the `end` of an environment ends one that is not known, by `\end{…}` or by its command.
fn ends_stranger(end: &str, code: &Code) -> bool {
    let mut cursor = Cursor::new(end);
    while let Some(token) = cursor.next() {
        let ended = match token.name().and_then(|name| name.strip_prefix("end")) {
            Some("") => cursor.required(),
            Some("group" | "csname" | "graf" | "trivlist") => None,
            other => other,
        };
        if ended.is_some_and(|name| code.environment(name).is_none()) {
            return true;
        }
    }
    false
}
