//! Finds the files to read in a folder.

use std::path::{Path, PathBuf};

use attractor_cycle::document::Kind;
use ignore::WalkBuilder;

/// The `.acn`, `.tex` and `.md` files below `folder`, by name, without hidden or ignored ones.
/// A folder that cannot be read is listed itself, so that opening it says why.
pub fn search(folder: &Path) -> Vec<PathBuf> {
    let mut walk = WalkBuilder::new(folder);
    let found =
        walk.require_git(false).sort_by_file_name(Ord::cmp).build().filter_map(
            |entry| match entry {
                Ok(entry) => Some(entry.into_path())
                    .filter(|path| Kind::of_path(path).is_some() && path.is_file()),
                Err(error) => unreadable(error),
            },
        );
    found.map(|path| path.strip_prefix(".").map_or(path.clone(), Path::to_owned)).collect()
}

fn unreadable(mut error: ignore::Error) -> Option<PathBuf> {
    loop {
        match error {
            ignore::Error::WithPath { path, err } => return err.io_error().map(|_| path),
            ignore::Error::WithDepth { err, .. } => error = *err,
            _ => return None,
        }
    }
}
