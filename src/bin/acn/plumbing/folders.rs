//! Finds the files to read in a folder.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use attractor_cycle::document::Kind;
use ignore::WalkBuilder;

/// How the `.acn` files of LaTeX's glossaries package start, for makeindex and for xindy.
const GLOSSARY_STARTS: [&str; 2] = [r"\glossaryentry{", "(indexentry"];
/// So many bytes show whether a file starts in one of those ways.
const HEAD: u64 = 64;

/// The lists and documents below `folder`, by name, without hidden or ignored ones.
/// A folder that cannot be read is listed itself, so that opening it says why.
pub fn search(folder: &Path) -> Vec<PathBuf> {
    let mut walk = WalkBuilder::new(folder);
    // A `.gitignore` counts from the repository's root down. Where there is no repository, as in an
    // unpacked archive, the folder itself stands for that root.
    let is_in_repository = is_in_repository(folder);
    walk.require_git(is_in_repository).parents(is_in_repository);
    let mut found = Vec::new();
    for entry in walk.sort_by_file_name(Ord::cmp).build() {
        match entry {
            Ok(entry) if entry.depth() > 0 && !is_in_repository && is_root(entry.path()) => {
                found.extend(search(entry.path()));
            }
            Ok(entry) if holds_words(entry.path()) => found.push(entry.into_path()),
            Ok(_) => {}
            Err(error) => found.extend(unreadable(error)),
        }
    }
    let mut found: Vec<PathBuf> = found.into_iter().map(without_dot).collect();
    found.sort();
    found.dedup();
    found
}

fn without_dot(path: PathBuf) -> PathBuf {
    path.strip_prefix(".").map_or(path.clone(), Path::to_owned)
}

fn is_root(folder: &Path) -> bool {
    folder.join(".git").exists()
}

fn is_in_repository(folder: &Path) -> bool {
    folder.canonicalize().is_ok_and(|folder| folder.ancestors().any(is_root))
}

pub fn holds_words(path: &Path) -> bool {
    match Kind::of_path(path) {
        Some(Kind::Words) => path.is_file() && !is_glossary(&head(path)),
        Some(_) => path.is_file(),
        None => false,
    }
}

/// The first bytes of a file. If it cannot be read, opening it later says why.
fn head(path: &Path) -> Vec<u8> {
    let mut head = Vec::new();
    let _ = File::open(path).and_then(|file| file.take(HEAD).read_to_end(&mut head));
    head
}

/// Whether a text was written by LaTeX's glossaries package.
pub fn is_glossary(text: &[u8]) -> bool {
    GLOSSARY_STARTS.iter().any(|start| text.trim_ascii_start().starts_with(start.as_bytes()))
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
