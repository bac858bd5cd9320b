//! LaTeX files that are checked as parts of the documents to which they belong.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Checker;
use crate::document::reader::Shelved;
use crate::document::rewriting::spacing::Spacer;
use crate::document::shelf::{Loader, Shelf};
use crate::readers::kind::Kind;

/// Follows `\input`, `\include`, `\subfile` and `% !TeX root` among some LaTeX files, so that each is
/// checked with the names and the order of products of its whole document.
///
/// First [`add`](Project::add) all the files that are to be checked, and then ask for the
/// [`checker`](Project::checker) of each. A project reads each file once and holds it, so make a new
/// one when a file has changed.
///
/// ```
/// use std::path::{Path, PathBuf};
///
/// use attractor_cycle::document::{Checker, Loader, Project};
///
/// const MAIN: &str = r"Let $s = (1\,2\,3)$. \input{squares}";
/// const SQUARES: &str = r"Then $s^2 = (1\,2)$.";
///
/// struct Memory;
///
/// impl Loader for Memory {
///     fn locate(&self, path: &Path) -> Option<PathBuf> {
///         self.load(path).map(|_| path.to_owned())
///     }
///
///     fn load(&self, path: &Path) -> Option<Vec<u8>> {
///         match path.to_str()? {
///             "main.tex" => Some(MAIN.into()),
///             "squares.tex" => Some(SQUARES.into()),
///             _ => None,
///         }
///     }
/// }
///
/// let project = Project::new(Checker::new().extension("tex"), Memory);
/// project.add(Path::new("main.tex"), Path::new(""));
/// assert_eq!(project.included(), [Path::new("squares.tex")]);
/// let faults = project.checker(Path::new("squares.tex")).check(SQUARES);
/// assert_eq!(faults[0].notes, [r"`s` is defined on line 1 of main.tex as (1\,2\,3)"]);
/// ```
#[derive(Clone, Debug)]
pub struct Project {
    checker: Checker,
    shelf: Arc<Shelf>,
}

impl Project {
    /// A project whose files the `loader` gives, and which are read with the options of this `checker`.
    pub fn new(checker: Checker, loader: impl Loader + 'static) -> Self {
        let finder = checker.options.settings(Kind::Latex).finder;
        Self { checker, shelf: Arc::new(Shelf::new(Box::new(loader), finder)) }
    }

    /// Reads a file that is to be checked. An input that does not lie in the folder of its main file is
    /// looked for in this `folder`. Several threads may add files at once.
    pub fn add(&self, path: &Path, folder: &Path) {
        self.shelf.add(path, folder, |_| None);
    }

    /// The same for a file that is about to be fixed. The other files see it with its safe fixes made.
    pub fn add_fixed(&self, path: &Path, folder: &Path) {
        self.shelf.add(path, folder, |batch| {
            let changes = self.checker.clone().fix_batch(batch);
            let text = Spacer::default().apply(batch, changes);
            (*text != *batch.bytes()).then(|| text.into_owned())
        });
    }

    /// The other files that those which were added read, directly or not. Each is listed once.
    pub fn included(&self) -> Vec<PathBuf> {
        self.shelf.included()
    }

    /// The checker for the text of one file. It reports the faults of that text alone.
    pub fn checker(&self, path: &Path) -> Checker {
        let mut checker = self.checker.clone();
        checker.options.shelved =
            Some(Shelved { shelf: self.shelf.clone(), path: path.to_owned() });
        checker
    }
}
