//! The files around an open document.

use std::path::{Path, PathBuf};

use attractor_cycle::document::Loader;
use percent_encoding::percent_decode_str;

use crate::plumbing::disk::Disk;

/// The path of a `file:` URI on this machine.
pub fn path_of(uri: &str) -> Option<PathBuf> {
    let escaped = uri.strip_prefix("file://").filter(|rest| rest.starts_with('/'))?;
    let path = percent_decode_str(escaped).decode_utf8().ok()?;
    // There it goes on with the drive.
    Some(if cfg!(windows) { path[1..].into() } else { path.as_ref().into() })
}

/// The disk, with the editor's text in the place of one file. That need not have been saved yet.
pub struct Edited {
    path: PathBuf,
    identity: PathBuf,
    text: String,
}

impl Edited {
    pub fn new(path: &Path, text: &str) -> Self {
        let identity = Disk.locate(path).unwrap_or_else(|| path.to_owned());
        Self { path: path.to_owned(), identity, text: text.to_owned() }
    }
}

impl Loader for Edited {
    fn locate(&self, path: &Path) -> Option<PathBuf> {
        if path == self.path { Some(self.identity.clone()) } else { Disk.locate(path) }
    }

    fn load(&self, path: &Path) -> Option<Vec<u8>> {
        if path == self.identity { Some(self.text.clone().into()) } else { Disk.load(path) }
    }
}
