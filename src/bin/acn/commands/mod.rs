//! The subcommands.

mod against;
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

use clap::Subcommand;

use crate::plumbing::console::{Console, Outcome};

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
            Self::Lsp(command) => command.run(console),
            Self::Explain(command) => command.run(),
            Self::Grammar(command) => command.run(),
            Self::Completions(command) => command.run(),
        }
    }
}
