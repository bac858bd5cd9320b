//! The files that a LaTeX document reads, as the disk has them.

use std::fs;
use std::path::{Path, PathBuf};

use attractor_cycle::document::Loader;
use attractor_cycle::limits::MAX_TEXT;

pub struct Disk;

impl Loader for Disk {
    fn locate(&self, path: &Path) -> Option<PathBuf> {
        if path.is_file() { path.canonicalize().ok() } else { None }
    }

    /// A file that is too large is refused when it is checked in its turn.
    fn load(&self, path: &Path) -> Option<Vec<u8>> {
        let fits = path.metadata().ok()?.len() <= MAX_TEXT as u64;
        if fits { fs::read(path).ok() } else { None }
    }
}
