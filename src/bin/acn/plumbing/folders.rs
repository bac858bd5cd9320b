//! Finds the files to read in a folder.

use std::fs::{DirEntry, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use attractor_cycle::document::Kind;
use ignore::WalkBuilder;
use ignore::gitignore::{Gitignore, GitignoreBuilder, gitconfig_excludes_path};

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
            Ok(entry) if entry.file_type().is_some_and(|kind| kind.is_dir()) => {
                let top = if is_in_repository { None } else { Some(folder) };
                found.extend(lists_in(entry.path(), top));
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

/// The lists in `folder` itself, but for those that a rule ignores for more than their extension.
/// TeX's usual `.gitignore` has `*.acn` for the sake of glossaries, which we can tell from lists.
fn lists_in(folder: &Path, top: Option<&Path>) -> Vec<PathBuf> {
    let is_hidden = |entry: &DirEntry| entry.file_name().as_encoded_bytes().starts_with(b".");
    let is_list = |path: &PathBuf| Kind::of_path(path) == Some(Kind::Words) && holds_words(path);
    let entries = folder.read_dir().into_iter().flatten().flatten();
    let paths = entries.filter(|entry| !is_hidden(entry)).map(|entry| entry.path());
    let mut lists: Vec<PathBuf> = paths.filter(is_list).collect();
    if lists.is_empty() {
        return lists;
    }
    let Ok(folder) = folder.canonicalize() else { return Vec::new() };
    let rules = rules_in(&folder, top.and_then(|top| top.canonicalize().ok()));
    lists.retain(|list| {
        let path = folder.join(list.file_name().unwrap_or_default());
        let mut verdicts = rules.iter().map(|rules| rules.matched(&path, false));
        !verdicts.find(|verdict| !verdict.is_none()).is_some_and(|verdict| verdict.is_ignore())
    });
    lists
}

/// The rules that hold in `folder`, the strongest first. They come from the folders up to the root of
/// its repository, or else up to the `top`.
fn rules_in(folder: &Path, top: Option<PathBuf>) -> Vec<Gitignore> {
    let mut rules = Vec::new();
    for above in folder.ancestors() {
        rules.extend([".ignore", ".gitignore"].map(|name| rules_of(&above.join(name), above)));
        if is_root(above) || top.as_deref() == Some(above) {
            rules.push(rules_of(&above.join(".git/info/exclude"), above));
            rules.extend(gitconfig_excludes_path().map(|file| rules_of(&file, above)));
            break;
        }
    }
    rules
}

/// The rules that a `file` has for a `folder`, without those such as `*.acn` that name only an extension.
fn rules_of(file: &Path, folder: &Path) -> Gitignore {
    let names_only_extension = |rule: &str| {
        let pattern = rule.trim_start_matches("**/").trim_start_matches('/');
        pattern.strip_prefix("*.").is_some_and(|extension| !extension.contains(['.', '/']))
    };
    let bytes = std::fs::read(file).unwrap_or_default();
    let mut rules = GitignoreBuilder::new(folder);
    for rule in String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}').lines() {
        if !names_only_extension(rule) {
            // Git too passes over a pattern that it cannot read.
            let _ = rules.add_line(None, rule);
        }
    }
    rules.build().unwrap_or_else(|_| Gitignore::empty())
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
