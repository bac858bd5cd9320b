//! Makes up for what some callers leave undone to the arguments: pre-commit and the shells of Windows.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use attractor_cycle::document::Kind;

/// The arguments of this process, with the program's name first.
pub fn of_this_process() -> Vec<OsString> {
    let arguments: Vec<OsString> = std::env::args_os().collect();
    // The hooks pass this option. pre-commit then appends the staged files, with no `--` before them.
    if own(&arguments).any(|argument| argument == "--skip-data") {
        arguments.into_iter().map(unlike_an_option).collect()
    } else {
        arguments
    }
}

/// The arguments before any `--`, after which those of another program may follow.
fn own(arguments: &[OsString]) -> impl Iterator<Item = &OsString> {
    arguments.iter().skip(1).take_while(|argument| *argument != "--")
}

/// Puts `./` before the name of a list or a document that starts with `-`.
fn unlike_an_option(argument: OsString) -> OsString {
    let path = Path::new(&argument);
    let has_dash = argument.as_encoded_bytes().starts_with(b"-");
    if has_dash && Kind::of_path(path).is_some() && path.is_file() {
        Path::new(".").join(path).into()
    } else {
        argument
    }
}

/// Whether the shell has left a single quote at the start of an argument, as cmd.exe does.
pub fn is_still_quoted(argument: &OsStr) -> bool {
    argument.as_encoded_bytes().starts_with(b"'") && !Path::new(argument).exists()
}

/// What to say of the first argument that is still quoted.
pub fn warning_of_quotes(arguments: &[OsString]) -> Option<String> {
    let quoted = own(arguments).find(|argument| is_still_quoted(argument))?.to_string_lossy();
    let example = match quoted[1..].strip_suffix('\'') {
        Some(meant) => format!(": \"{meant}\""),
        // cmd.exe has cut it at a space or a bar.
        None => String::new(),
    };
    Some(format!(
        "the shell has left the single quotes in the argument {quoted}, as cmd.exe does; \
         use double quotes instead{example}"
    ))
}

/// Whether a path stands for the files that match it. Only on Windows is that left to the program.
pub fn is_pattern(path: &Path) -> bool {
    cfg!(windows) && path.to_str().is_some_and(|text| text.contains(['*', '?'])) && !path.exists()
}

/// The files that `path` stands for, in order of name. If none matches, it stands for itself.
pub fn expanded(path: &Path) -> Vec<PathBuf> {
    let found = if is_pattern(path) { matches(path) } else { Vec::new() };
    if found.is_empty() { vec![path.to_owned()] } else { found }
}

#[cfg(windows)]
fn matches(pattern: &Path) -> Vec<PathBuf> {
    // On Windows, a square bracket is an ordinary character of a name.
    let pattern = pattern.to_string_lossy().replace('[', "[[]");
    let options = glob::MatchOptions {
        case_sensitive: false,
        require_literal_separator: true,
        require_literal_leading_dot: true,
    };
    let found = glob::glob_with(&pattern, options).into_iter().flatten();
    // A folder that cannot be read is listed itself, so that opening it says why.
    found.map(|entry| entry.unwrap_or_else(|error| error.path().to_owned())).collect()
}

#[cfg(not(windows))]
fn matches(_: &Path) -> Vec<PathBuf> {
    Vec::new()
}
