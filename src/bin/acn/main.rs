//! The `acn` command. It has one file for each subcommand, and no mathematics.

mod commands;
mod conform;
mod lsp;
mod plumbing;

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::process::ExitCode;

use clap::error::{ContextKind, ContextValue};
use clap::{ColorChoice, CommandFactory, FromArgMatches, Parser, ValueEnum};

use commands::Command;
use plumbing::console::Console;
use plumbing::typed::Typed;
use plumbing::{arguments, bugs};

/// Check, format, convert and explore finite transformations in attractor-cycle notation
#[derive(Parser)]
#[command(
    name = "acn",
    version,
    after_help = "\
Examples:
  acn fmt '[1,2,[3|4,6]]'
  acn check maps.acn

Exit status: 0 success, 1 faulty input or a failed --check, 2 wrong usage or an I/O failure."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,

    /// Colour the messages; `auto` follows the terminal and NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto", display_order = 100)]
    color: ColorChoice,

    /// Use at most this many threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", display_order = 100)]
    threads: Option<NonZeroUsize>,
}

fn main() -> ExitCode {
    let arguments = arguments::of_this_process();
    let color = color_asked(&arguments);
    if let Some(warning) = arguments::warning_of_quotes(&arguments) {
        Console::new(color, None, Typed::default()).warn(&warning);
    }
    let mut acn = Cli::command().color(color);
    let matches = acn
        .try_get_matches_from_mut(arguments)
        .unwrap_or_else(|error| with_suggestion(error).exit());
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let console = Console::new(cli.color, cli.threads, Typed::of(&acn, &matches));
    bugs::silence_panics();
    let outcome = bugs::contain("the input", || cli.command.run(&console));
    console.finish(outcome)
}

/// The value of `--color`, which help and usage errors need before the arguments are understood.
fn color_asked(arguments: &[OsString]) -> ColorChoice {
    let arguments = arguments.iter().map(|argument| argument.to_string_lossy().into_owned());
    let arguments: Vec<String> = arguments.take_while(|argument| argument != "--").collect();
    let value =
        arguments.windows(2).rev().find_map(|pair| match pair[1].strip_prefix("--color=") {
            None if pair[0] == "--color" => Some(pair[1].as_str()),
            attached => attached,
        });
    value.and_then(|value| ColorChoice::from_str(value, false).ok()).unwrap_or_default()
}

/// Points from what other tools call a command to ours.
fn with_suggestion(mut error: clap::Error) -> clap::Error {
    let ours = match error.get(ContextKind::InvalidSubcommand).map(ToString::to_string).as_deref() {
        Some("format") => "fmt",
        Some("validate" | "lint" | "fix") => "check",
        _ => return error,
    };
    error.insert(ContextKind::SuggestedSubcommand, ContextValue::Strings(vec![ours.to_owned()]));
    error
}
