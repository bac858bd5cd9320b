//! Words inside a host's own file. Their faults join the host's own in one codespan report.

use attractor_cycle::Transformation;
use attractor_cycle::codespan_reporting::diagnostic::{Diagnostic, Label};
use attractor_cycle::codespan_reporting::files::{Error, SimpleFiles};
use attractor_cycle::codespan_reporting::term::{self, Config};

const AUTOMATON: &str = "\
on tick do (1,2,3)
on reset do [1|2,3,1]
when idle
";

fn main() -> Result<(), Error> {
    let mut files = SimpleFiles::new();
    let file = files.add("clock.automaton", AUTOMATON);
    let mut report = Vec::new();

    let mut offset = 0;
    for line in AUTOMATON.lines() {
        if let Some((event, word)) = line.split_once(" do ") {
            match word.parse::<Transformation>() {
                Ok(map) => println!("{event}: a map of rank {}", map.rank()),
                Err(error) => {
                    let error = error.shifted(offset + line.len() - word.len());
                    report.extend(error.diagnostics().iter().map(|fault| fault.to_codespan(file)));
                }
            }
        } else {
            let label = Label::primary(file, offset..offset + line.len());
            report.push(
                Diagnostic::error().with_message("expected `on EVENT do WORD`").with_label(label),
            );
        }
        offset += line.len() + 1;
    }

    for diagnostic in &report {
        print!("{}", term::emit_into_string(&Config::default(), &files, diagnostic)?);
    }
    Ok(())
}
