//! TeX's own rules, for everything that reads LaTeX: `lexer` cuts the text, `arguments` finds what
//! a command takes, and `commands` and `ordinary` say what each known command is.

mod arguments;
mod commands;
#[cfg(any(feature = "documents", feature = "draw"))]
pub(crate) mod letters;
mod lexer;
#[cfg(feature = "documents")]
pub(crate) mod ordinary;
pub(crate) mod typesetting;

pub(crate) use arguments::Argument;
pub(crate) use commands::{Command, Definition, Environment, Room, Size, Truth};
pub(crate) use lexer::{Cursor, Lexeme, Token};
