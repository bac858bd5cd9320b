//! `acn explain`, `acn grammar` and `acn completions`: the commands that only print a fixed text.

use attractor_cycle::diagnostic::Code;
use attractor_cycle::syntax::EBNF;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, CommandFactory};
use clap_complete::Shell;

use crate::plumbing::console::Outcome;
use crate::plumbing::printing::print;

/// Explain an error code, with a wrong and a right example
#[derive(Args)]
#[command(after_help = "Example:\n  acn explain repeated-point")]
pub struct Explain {
    /// The name in brackets after `error`; leave it out to list them all
    #[arg(hide_possible_values = true, value_parser = code_parser())]
    code: Option<Code>,
}

fn code_parser() -> impl TypedValueParser<Value = Code> {
    PossibleValuesParser::new(Code::ALL.iter().map(|code| code.name())).try_map(|name| {
        Code::ALL.iter().copied().find(|code| code.name() == name).ok_or("no such code")
    })
}

impl Explain {
    pub fn run(&self) -> Outcome {
        let summary = |code: &Code| {
            format!("{code:26} {}\n", code.explanation().lines().next().unwrap_or_default())
        };
        print(&match self.code {
            Some(code) => format!("{code}\n\n{}\n", code.explanation()),
            None => Code::ALL.iter().map(summary).collect(),
        })
    }
}

/// Print the grammar in EBNF
#[derive(Args)]
#[command(after_help = "Example:\n  acn grammar")]
pub struct Grammar {}

impl Grammar {
    pub fn run(&self) -> Outcome {
        print(EBNF)
    }
}

/// Print a shell's completion script
#[derive(Args)]
#[command(after_help = "Example:\n  source <(acn completions bash)")]
pub struct Completions {
    /// The shell to complete in
    shell: Shell,
}

impl Completions {
    pub fn run(&self) -> Outcome {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut crate::Cli::command(), "acn", &mut script);
        print(&String::from_utf8_lossy(&script))
    }
}
