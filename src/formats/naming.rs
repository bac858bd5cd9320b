//! Names, from the spelling of one format to that of another.

use super::language::Language;
use crate::basics::name::name_length;
use crate::tex::{Command, Cursor};

/// The names that GAP, and Python, keep for themselves.
const GAP: &str = "and atomic break continue do elif else end false fi for function if in local mod \
    not od or quit QUIT readonly readwrite rec repeat return then true until while Assert Info \
    IsBound TryNextMethod Unbind E X Z";
const PYTHON: &str = "and as assert async await break class continue def del elif else except False \
    finally for from global if import in is lambda None nonlocal not or pass raise return True try \
    while with yield";

/// The name in a word list for `gens[1]` or `\sigma_{1}`; `None` if the text is a formula.
pub(crate) fn plain_name(written: &str) -> Option<String> {
    let mut name = String::new();
    let mut cursor = Cursor::new(written);
    while let Some(token) = cursor.next() {
        match token.name().and_then(Command::named) {
            // `\T` alone is a name, and not the styling of one.
            Some(Command::Styling(arguments)) if !cursor.rest().is_empty() => {
                cursor.skip_arguments(arguments);
            }
            _ => name.push_str(token.text),
        }
    }
    let name = name.replace(['\\', '{', '}', ']'], "").replace(['[', '.', ','], "_");
    let name = name.trim();
    let is_name = !name.is_empty() && name_length(name) == name.len();
    is_name.then(|| name.to_owned())
}

/// The text before a map that gives it a `name`.
pub(super) fn assignment(language: Language, name: &str) -> String {
    let name = respelled(name, language);
    match language {
        Language::Gap => format!("{} := ", unreserved(name, GAP)),
        Language::PythonOrCpp => format!("{} = ", unreserved(name, PYTHON)),
        Language::Tex => format!("{} = ", subscripted(name)),
        Language::Table => format!("{name} =\n"),
        Language::Plain | Language::Lists | Language::Mappings => format!("{name} = "),
    }
}

/// `name` in the characters that `language` allows in one.
fn respelled(name: &str, language: Language) -> String {
    let is_program = language.is_program();
    let spell = |c: char| match c {
        '\'' if is_program => "_prime".to_owned(),
        '\'' | '_' => c.to_string(),
        _ if c.is_ascii_alphanumeric() || c.is_alphanumeric() && !is_program => c.to_string(),
        _ => format!("_u{:x}", u32::from(c)),
    };
    let mut name: String = name.chars().map(spell).collect();
    if name_length(&name) == 0 {
        name.insert(0, '_');
    }
    name
}

fn unreserved(name: String, reserved: &str) -> String {
    if reserved.split_whitespace().any(|word| word == name) { name + "_" } else { name }
}

/// `S_12` as TeX's `S_{12}`.
fn subscripted(name: String) -> String {
    match name.split_once('_') {
        Some((base, index)) => format!("{base}_{{{}}}", index.replace('_', "\\_")),
        None => name,
    }
}
