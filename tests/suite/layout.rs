//! The floors of `docs/architecture.md`: nothing imports from one above its own.

use std::path::Path;

use crate::support::*;

/// From the bottom up: each floor's modules, and the names that the crate's root gives to their types.
const FLOORS: [&[&str]; 10] = [
    &["diagnostic", "basics", "limits", "Error"],
    &["transformation", "Transformation", "Period", "Component"],
    &["syntax"],
    &["tex"],
    &["semantics", "emit", "Emitter", "Style"],
    &["formats", "expression", "draw", "Format", "Drawing"],
    &["repair", "embedded"],
    &["parser", "Parser"],
    &["document"],
    &["scope", "Scope"],
];

fn code(path: &Path) -> String {
    match std::fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| code(&entry.unwrap().path())).collect(),
        Err(_) => {
            let text = std::fs::read_to_string(path).unwrap_or_default();
            text.lines().filter(|line| !line.trim_start().starts_with("//")).collect()
        }
    }
}

#[test]
fn no_floor_imports_a_higher_one() {
    let mut imports = 0;
    for (floor, names) in FLOORS.iter().enumerate() {
        for name in *names {
            let code =
                code(&project(&format!("src/{name}"))) + &code(&project(&format!("src/{name}.rs")));
            for path in code.split("crate::").skip(1) {
                let end =
                    if path.starts_with('{') { path.find('}') } else { path.find([':', ';', '(']) };
                for used in path[..end.unwrap()].split(|c: char| !c.is_alphanumeric()) {
                    assert!(!FLOORS[floor + 1..].concat().contains(&used), "{name} imports {used}");
                    imports += 1;
                }
            }
        }
    }
    assert!(imports > 100);
}
