//! `acn eval`

use std::path::{Path, PathBuf};

use attractor_cycle::diagnostic::Source;
use attractor_cycle::document::Reader;
use attractor_cycle::{Format, Scope, Transformation};
use clap::Args;

use super::picking::{defines, unless_needed};
use crate::plumbing::console::{Console, Outcome, Stop};
use crate::plumbing::input::{Input, Reading};
use crate::plumbing::options::{Notation, Styling};
use crate::plumbing::printing::print;

/// Work out products, powers and conjugates
///
/// `f * g` applies f first, and `f ∘ g` applies g first. `f ^ m` is a power, and `f ^ p` is `p^-1 * f * p`. Parentheses group.
#[derive(Args)]
#[command(
    after_help = "Examples:\n  acn eval '(1,2,3)^-1 * ([1,2],3,4) * (1,2,3)'\n  acn eval '(a*b)^2' --file maps.acn"
)]
pub struct Eval {
    /// Words and names, joined by `*`, `∘` and `^`
    #[arg(value_name = "EXPR")]
    expression: String,

    #[command(flatten)]
    names: Names,

    #[command(flatten)]
    styling: Styling,
}

/// Where the names in expressions come from.
#[derive(Args)]
pub struct Names {
    /// Take names from the lines `a = (1,2)` of FILE; may be repeated
    #[arg(short, long, value_name = "FILE")]
    file: Vec<PathBuf>,

    #[command(flatten)]
    notation: Notation,

    #[command(flatten)]
    reading: Reading,
}

impl Names {
    /// The notation of `--from`, if there is no file for it to describe.
    pub fn notation_of_arguments(&self) -> Option<Format> {
        let is_other = self.file.is_empty() && self.notation.from != Format::Acn;
        if is_other { Some(self.notation.from) } else { None }
    }

    /// The one map of a `text` in `format`, or `None` once its faults are reported.
    pub fn read(
        &self,
        console: &Console,
        format: Format,
        text: &str,
    ) -> Outcome<Option<Transformation>> {
        let mut maps = Vec::new();
        let mut is_faulty = false;
        for batch in Reader::from_text(text, format) {
            for record in batch.map_err(|error| Stop::io("read", "an argument", &error))?.records()
            {
                match record.parse(&mut self.reading.parser()) {
                    Ok(found) => maps.extend(found),
                    Err(error) => {
                        console.report(record.source("<argument>"), error.diagnostics());
                        is_faulty = true;
                    }
                }
            }
        }
        match maps.len() {
            _ if is_faulty => Ok(None),
            1 => Ok(maps.pop()),
            count => Err(Stop::faulty(format!(
                "an argument must be one map, but this has {count}: {text}"
            ))),
        }
    }

    pub fn warn_if_unused(&self, console: &Console) {
        if self.file.is_empty() {
            for id in ["paragraphs", "kind", "macros"] {
                console.warn_if_given(id, "it says how to read --file, and none is given");
            }
            return;
        }
        let files: Vec<Input> = self.file.iter().map(|path| Input::from_path(path)).collect();
        self.reading.warn_if_unused(console, self.notation.from, &files);
    }

    /// The values of `expressions`, or `None` once all faults are reported.
    pub fn evaluate(
        &self,
        console: &Console,
        expressions: &[&str],
    ) -> Outcome<Option<Vec<Transformation>>> {
        let used: Vec<&str> = expressions.iter().flat_map(|text| Scope::names_in(text)).collect();
        let mut scope = Scope::new();
        for path in &self.file {
            self.define(console, path, &used, &mut scope)?;
        }
        if !console.is_clean() {
            return Ok(None);
        }
        let mut parser = self.reading.parser();
        let mut values = Vec::new();
        for expression in expressions {
            let source = Source::new("<expression>", expression);
            console.report(source, &Scope::warnings_in(expression));
            match scope.evaluate(expression, &mut parser) {
                Ok(value) => values.push(value),
                Err(error) => console.report(source, error.diagnostics()),
            }
        }
        Ok(if console.is_clean() { Some(values) } else { None })
    }

    /// Adds the names of one file to `scope`. A fault is an error only if its name is `used`.
    fn define(&self, console: &Console, path: &Path, used: &[&str], scope: &mut Scope) -> Outcome {
        let mut parser = self.reading.parser();
        let input = Input::from_path(path);
        input.open(self.notation.from, &self.reading)?.for_each_record(|file, record| {
            let source = record.source(file);
            console.report(source, &record.warning());
            for entry in record.entries(&mut parser) {
                if let Err(error) = scope.define_entry(&entry, record.line()) {
                    let is_needed = used.iter().any(|name| defines(&entry, name));
                    console.report(source, &unless_needed(error.diagnostics(), is_needed));
                }
            }
            Ok(())
        })
    }
}

impl Eval {
    pub fn run(&self, console: &Console) -> Outcome {
        if let Some(format) = self.names.notation_of_arguments() {
            return Err(Stop::usage(format!(
                "--from {format} says how to read --file, but an expression has only attractor-cycle \
                 words and names; name the maps in a file, or first use `acn convert --from {format}`"
            )));
        }
        self.names.warn_if_unused(console);
        let values = self.names.evaluate(console, &[&self.expression])?.unwrap_or_default();
        values.iter().try_for_each(|value| print(&(value.to_word(self.styling.style) + "\n")))
    }
}
