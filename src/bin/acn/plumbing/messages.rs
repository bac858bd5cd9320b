//! The forms in which `check` can print its messages.

use std::io;

use attractor_cycle::diagnostic::{Diagnostic, Source};
use clap::ValueEnum;

use super::console::Console;
use super::{github, json};

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum MessageFormat {
    /// The text with its labels and fixes
    #[default]
    Human,
    /// One line each, as file:line:column: message
    Short,
    /// One JSON object a line, on standard output
    Json,
    /// One annotation of GitHub Actions a line, on standard output
    Github,
}

#[derive(Clone, Copy)]
pub struct Messages<'a> {
    pub console: &'a Console,
    pub format: MessageFormat,
    /// Whether standard output has results on it, so that all messages must go to standard error.
    pub is_stdout_taken: bool,
}

impl<'a> Messages<'a> {
    pub fn for_people(console: &'a Console) -> Self {
        Self { console, format: MessageFormat::Human, is_stdout_taken: true }
    }

    pub fn print(self, source: Source<'_>, diagnostic: &Diagnostic) -> io::Result<()> {
        let text = match self.format {
            MessageFormat::Human => self.console.render(source, diagnostic),
            MessageFormat::Short => source.render_short(diagnostic),
            MessageFormat::Json => json::diagnostic(source, diagnostic),
            MessageFormat::Github => github::annotation(source, diagnostic),
        };
        self.console.note(diagnostic);
        let is_for_program = matches!(self.format, MessageFormat::Json | MessageFormat::Github);
        if is_for_program && !self.is_stdout_taken {
            return self.console.print_to_stdout(&text);
        }
        self.console.print(&text);
        Ok(())
    }
}
