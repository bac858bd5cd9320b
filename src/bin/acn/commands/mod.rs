//! The subcommands, and the options that several share.

mod check;
mod classes;
mod conjugator;
mod convert;
mod draw;
mod eval;
mod fmt;
mod picking;
mod random;
mod reference;
mod show;
mod verify;

use std::io::Write;

use attractor_cycle::{Emitter, Format, Style, Transformation};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Subcommand};

use crate::plumbing::console::{Console, Outcome};
use crate::plumbing::destination::Destination;
use crate::plumbing::progress::Progress;

#[derive(Subcommand)]
pub enum Command {
    Check(check::Check),
    Fmt(fmt::Fmt),
    Convert(convert::Convert),
    Show(show::Show),
    Draw(draw::Draw),
    Eval(eval::Eval),
    Conjugator(conjugator::Conjugator),
    Classes(classes::Classes),
    Random(random::Random),
    Verify(verify::Verify),
    Conform(crate::conform::Conform),
    Lsp(crate::lsp::Lsp),
    Explain(reference::Explain),
    Grammar(reference::Grammar),
    Completions(reference::Completions),
}

impl Command {
    pub fn run(&self, console: &Console) -> Outcome {
        match self {
            Self::Check(command) => command.run(console),
            Self::Fmt(command) => command.run(console),
            Self::Convert(command) => command.run(console),
            Self::Show(command) => command.run(console),
            Self::Draw(command) => command.run(console),
            Self::Eval(command) => command.run(console),
            Self::Conjugator(command) => command.run(console),
            Self::Classes(command) => command.run(),
            Self::Random(command) => command.run(),
            Self::Verify(command) => command.run(console),
            Self::Conform(command) => command.run(console),
            Self::Lsp(command) => command.run(),
            Self::Explain(command) => command.run(),
            Self::Grammar(command) => command.run(),
            Self::Completions(command) => command.run(),
        }
    }
}

#[derive(Args, Clone, Copy)]
struct Styling {
    /// The order of canonical words: as in the paper, or as SgpDec prints them
    #[arg(long, default_value = "paper", value_parser = style_parser())]
    style: Style,
}

#[derive(Args, Clone, Copy)]
struct Notation {
    /// The notation to read; it is never guessed
    #[arg(long, value_name = "FORMAT", default_value = "acn", value_parser = format_parser())]
    from: Format,
}

pub fn style_parser() -> impl TypedValueParser<Value = Style> {
    PossibleValuesParser::new(["paper", "sgpdec"])
        .map(|name| if name == "paper" { Style::Paper } else { Style::SgpDec })
}

fn format_parser() -> impl TypedValueParser<Value = Format> {
    let names = Format::ALL.iter().map(|format| format.name());
    PossibleValuesParser::new(names).map(|name| Format::from_name(&name).unwrap_or_default())
}

pub fn print(text: &str) -> Outcome {
    Ok(Destination::stdout().send(text.as_bytes())?)
}

/// Prints `total` maps as words, one to a line, as they come.
fn print_words(maps: impl Iterator<Item = Transformation>, total: u64, style: Style) -> Outcome {
    let (mut emitter, mut destination, progress) =
        (Emitter::new(style), Destination::stdout(), Progress::maps(total));
    let (mut maps, mut buffer) = (maps.fuse(), Vec::new());
    loop {
        let mut count = 0;
        while buffer.len() < 1 << 16 {
            let Some(map) = maps.next() else { break };
            emitter.write(&map, &mut buffer)?;
            buffer.write_all(b"\n")?;
            count += 1;
        }
        if count == 0 {
            return Ok(());
        }
        progress.advance(count);
        progress.suspend(|| destination.send(&buffer))?;
        buffer.clear();
    }
}

/// A seed that differs from run to run.
pub fn fresh_seed() -> u64 {
    std::hash::BuildHasher::hash_one(&std::hash::RandomState::new(), 0)
}
