//! The `acn` command. It has one file for each subcommand, and no mathematics.

mod commands;
mod console;
mod destination;
mod diff;
mod input;
mod interrupt;
mod json;
mod pipeline;
mod progress;
mod replacement;

use std::num::NonZeroUsize;
use std::process::ExitCode;

use clap::{ColorChoice, CommandFactory, FromArgMatches, Parser};

use commands::Command;
use console::Console;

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
    let matches = Cli::command().get_matches();
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let order = matches.subcommand().map(|(_, matches)| input::inline_positions(matches));
    let console = Console::new(cli.color, cli.threads, order.unwrap_or_default());
    let outcome = cli.command.run(&console);
    console.finish(outcome)
}
