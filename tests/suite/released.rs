//! Stored files and command lines give what the release gave. See `tests/released/README.md`.

use attractor_cycle::Transformation;
use serde_json::Value;

use crate::support::*;

/// Whether `new` is `old`, but for fields that its objects have gained.
fn extends(new: &Value, old: &Value) -> bool {
    match (new, old) {
        (Value::Object(new), Value::Object(old)) => {
            old.iter().all(|(key, old)| new.get(key).is_some_and(|new| extends(new, old)))
        }
        (Value::Array(new), Value::Array(old)) => {
            new.len() == old.len() && new.iter().zip(old).all(|(new, old)| extends(new, old))
        }
        _ => new == old,
    }
}

/// The `old` line, if the `new` one is the same JSON object with more fields.
fn without_new_fields<'a>((new, old): (&'a str, &'a str)) -> &'a str {
    match [new, old].map(serde_json::from_str::<Value>) {
        [Ok(object @ Value::Object(_)), Ok(before)] if extends(&object, &before) => old,
        _ => new,
    }
}

#[test]
fn stored_files_and_command_lines_keep_their_results() {
    let transcript = read("tests/released/transcript.txt");
    let steps: Vec<&str> = transcript.split("\n$ ").skip(1).collect();
    for step in &steps {
        let (command, expected) = step.split_once('\n').unwrap();
        let run = shell(&project("tests/released"), command);
        let found = format!("{}? {}", run.stdout, run.status);
        let as_released = found.lines().zip(expected.lines()).map(without_new_fields);
        assert_eq!(found.lines().count(), expected.trim_end().lines().count(), "{command}");
        assert_eq!(as_released.collect::<Vec<_>>().join("\n"), expected.trim_end(), "{command}");
    }
    assert!(steps.len() >= 50);
}

#[test]
fn maps_that_serde_stored_still_open() {
    let stored = ["()", "(1,2)", "[1,2,[3|4,6]]", "([[8|9,5]|6|7,1],[4,3,2])", "[1,4000000000]"];
    let json = read("tests/released/files/maps.json");
    let binary = std::fs::read(project("tests/released/files/maps.postcard")).unwrap();
    assert_eq!(serde_json::from_str::<Vec<Transformation>>(&json).unwrap(), stored.map(word));
    assert_eq!(postcard::from_bytes::<Vec<Transformation>>(&binary).unwrap(), stored.map(word));
}
