//! The floors of `docs/architecture.md`: nothing imports from one above its own, and the parts of
//! a folder do not import each other in a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use crate::support::*;

/// The library's modules, from the bottom up.
const FLOORS: [&[&str]; 13] = [
    &["basics"],
    &["diagnostic"],
    &["transformation"],
    &["syntax"],
    &["tex"],
    &["semantics", "emit"],
    &["formats", "expression", "draw"],
    &["repair", "comparison"],
    &["parser"],
    &["equations"],
    &["readers"],
    &["document"],
    &["optional"],
];

/// The roots of the two crates, which stand on no floor.
const ROOTS: [&str; 2] = ["lib", "bin"];

/// A path of names from a crate's root, such as `["draw", "page", "arrange"]`.
type Names = Vec<String>;

/// One module's use of something in its own crate.
struct Import {
    by: Names,
    of: Names,
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect()
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap().to_str().unwrap().to_owned()
}

/// A file without its comments and its unit tests, which may use any floor.
fn code(path: &Path) -> String {
    let text = std::fs::read_to_string(path).unwrap();
    let lines = text.lines().take_while(|line| !line.starts_with("mod tests {"));
    let lines: Vec<&str> = lines.filter(|line| !line.trim_start().starts_with("//")).collect();
    lines.join("\n")
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The paths that `text` starts with: `a::{b, c::d}` is `a::b` and `a::c::d`.
fn paths_at(text: &str) -> Vec<Names> {
    let mut paths = Vec::new();
    let mut path = Names::new();
    // The length of the path at each open brace.
    let mut stems = Vec::new();
    for piece in text.split_inclusive(|c| !is_in_name(c)) {
        let name = piece.trim_end_matches(|c| !is_in_name(c));
        if !name.is_empty() {
            path.push(name.to_owned());
        }
        match (&piece[name.len()..], stems.last()) {
            (":", _) => {}
            ("{", _) => stems.push(path.len()),
            (_, None) => break,
            (end @ ("," | "}"), Some(&stem)) => {
                if path.len() > stem {
                    paths.push(path.clone());
                }
                if end == "}" {
                    stems.pop();
                }
                let Some(&stem) = stems.last() else { return paths };
                path.truncate(stem);
            }
            _ => {}
        }
    }
    paths.push(path);
    paths
}

/// All that the `code` of `module` names by way of `crate` or `super`.
fn imports_in(code: &str, module: &Names) -> Vec<Import> {
    let mut imports = Vec::new();
    for (start, _) in code.match_indices("crate::").chain(code.match_indices("super::")) {
        if code[..start].ends_with("::") {
            continue;
        }
        for path in paths_at(&code[start..]) {
            let mut of = module.clone();
            for name in path {
                match name.as_str() {
                    "crate" => of.clear(),
                    "super" => drop(of.pop()),
                    _ => of.push(name),
                }
            }
            imports.push(Import { by: module.clone(), of });
        }
    }
    imports
}

/// The imports of the file or folder at `path`, which is `module`.
fn imports_below(path: &Path, module: &Names) -> Vec<Import> {
    if path.is_file() {
        return imports_in(&code(path), module);
    }
    let mut imports = Vec::new();
    for entry in entries(path) {
        let mut inner = module.clone();
        let name = stem(&entry);
        if name != "mod" && name != "main" {
            inner.push(name);
        }
        imports.extend(imports_below(&entry, &inner));
    }
    imports
}

/// The files and folders of the library's modules, by name.
fn modules() -> BTreeMap<String, PathBuf> {
    let named = entries(&project("src")).into_iter().map(|path| (stem(&path), path));
    named.filter(|(name, _)| !ROOTS.contains(&name.as_str())).collect()
}

/// For each name that the crate's root exports, the module that it comes from.
fn exports() -> BTreeMap<String, String> {
    let root = code(&project("src/lib.rs"));
    let paths = root.split("\npub use ").skip(1).flat_map(paths_at);
    paths.map(|path| (path[path.len() - 1].clone(), path[0].clone())).collect()
}

fn floor_of(module: &str) -> usize {
    let floor = FLOORS.iter().position(|floor| floor.contains(&module));
    floor.unwrap_or_else(|| panic!("`{module}` is on no floor"))
}

/// The imports between the parts of one folder that lie on a circle, or between two circles.
/// A folder's own `mod.rs` is no part: it holds what its parts share, and calls them.
fn circles(imports: &[Import]) -> BTreeSet<(String, String)> {
    let mut edges = BTreeSet::new();
    for Import { by, of } in imports {
        let shared = by.iter().zip(of).take_while(|(a, b)| a == b).count();
        if shared < by.len() && shared < of.len() {
            edges.insert((by[..=shared].join("::"), of[..=shared].join("::")));
        }
    }
    loop {
        let before = edges.clone();
        edges.retain(|(by, of)| {
            let leads_on = before.iter().any(|(next, _)| next == of);
            let is_reached = before.iter().any(|(_, previous)| previous == by);
            leads_on && is_reached
        });
        if edges == before {
            return edges;
        }
    }
}

#[test]
fn the_floors_name_each_module_once_and_nothing_else() {
    let mut named = FLOORS.concat();
    named.sort_unstable();
    assert_eq!(named, modules().keys().collect::<Vec<_>>());
}

#[test]
fn no_floor_imports_a_higher_one() {
    let exports = exports();
    let mut count = 0;
    for (name, path) in modules() {
        for Import { by, of } in imports_below(&path, &vec![name.clone()]) {
            let Some(first) = of.first() else { continue };
            let used = exports.get(first).unwrap_or(first);
            assert!(floor_of(used) <= floor_of(&name), "{} imports {used}", by.join("::"));
            count += 1;
        }
    }
    assert!(count > 100, "the imports were not found");
}

#[test]
fn no_folder_has_an_import_circle() {
    let mut folders: Vec<Vec<Import>> = Vec::new();
    for (name, path) in modules().into_iter().filter(|(_, path)| path.is_dir()) {
        let is_inside = |import: &Import| import.of.first() == Some(&name);
        folders.push(
            imports_below(&path, &vec![name.clone()]).into_iter().filter(is_inside).collect(),
        );
    }
    for root in ["src/bin/acn", "web/src", "python/src"] {
        folders.push(imports_below(&project(root), &Names::new()));
    }
    assert!(folders.iter().map(Vec::len).sum::<usize>() > 300, "the imports were not found");
    let found: BTreeSet<_> = folders.iter().flat_map(|imports| circles(imports)).collect();
    assert_eq!(found, BTreeSet::new());
}

#[test]
fn a_circle_is_seen_however_its_imports_are_written() {
    let of = |module: &str, code| imports_in(code, &module.split("::").map(String::from).collect());
    let mut imports = of("top::a", "use super::{Shared, b::{X, Y}};");
    imports.extend(of("top::b::inner", "let x = super::super::c::make();"));
    assert!(circles(&imports).is_empty());
    imports.extend(of("top::c", "use crate::top::{\n    a,\n    d,\n};"));
    assert_eq!(circles(&imports).len(), 3);
}
