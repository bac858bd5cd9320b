//! `acn conjugator`

use clap::Args;

use super::eval::Names;
use crate::plumbing::console::{Console, Outcome};
use crate::plumbing::printing::print;

/// Find a permutation p with F^p = G, which renames the points of F to give G; exit with 1 if there is none
#[derive(Args)]
#[command(after_help = "Example:\n  acn conjugator '([1,2],3,4)' '(1,4,[2,3])'")]
pub struct Conjugator {
    /// A word, or an expression as for `acn eval`; with --from and no --file, a map in that notation
    f: String,

    /// The second map, written in the same way
    g: String,

    #[command(flatten)]
    names: Names,
}

impl Conjugator {
    pub fn run(&self, console: &Console) -> Outcome {
        self.names.warn_if_unused(console);
        let values = match self.names.notation_of_arguments() {
            Some(format) => {
                let f = self.names.read(console, format, &self.f)?;
                let g = self.names.read(console, format, &self.g)?;
                [f, g].into_iter().collect()
            }
            None => self.names.evaluate(console, &[&self.f, &self.g])?,
        };
        let Some([f, g]) = values.as_deref() else { return Ok(()) };
        let Some(p) = f.conjugator_to(g) else {
            console.note_faulty_input();
            console.print("the two maps are not conjugate\n");
            return Ok(());
        };
        print(&format!("{p}\n"))
    }
}
