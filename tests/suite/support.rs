//! What several test files need.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

pub use crate::maps::*;

pub const ACN: &str = env!("CARGO_BIN_EXE_acn");

pub struct Run {
    pub status: i32,
    pub stdout: String,
    /// Without the line with which `acn check` ends. That is the `summary`.
    pub stderr: String,
    pub summary: String,
}

impl Run {
    /// The output of a run that must succeed in silence.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!((self.status, &*self.stderr), (0, ""));
        self.stdout
    }

    /// The messages of a run that must end with `status`.
    #[track_caller]
    pub fn fails(self, status: i32) -> String {
        assert_eq!(self.status, status, "{}", self.stderr);
        self.stderr
    }

    pub fn json(&self) -> Vec<serde_json::Value> {
        json_lines(&self.stdout)
    }
}

pub fn run(command: &mut Command, input: impl AsRef<[u8]>) -> Run {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
    let feeder = std::thread::spawn(move || stdin.write_all(&input));
    let output = child.wait_with_output().unwrap();
    // A command need not read all of its input.
    let _ = feeder.join().unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let mut stderr = text(&output.stderr);
    let last_line = stderr.trim_end().rfind('\n').map_or(0, |ending| ending + 1);
    let is_summary = stderr[last_line..].starts_with("checked ");
    let summary = if is_summary { stderr.split_off(last_line) } else { String::new() };
    Run {
        status: output.status.code().unwrap_or(-1),
        stdout: text(&output.stdout),
        stderr,
        summary,
    }
}

pub fn acn(arguments: &[&str]) -> Run {
    acn_with(arguments, "")
}

pub fn acn_with(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    run(Command::new(ACN).args(arguments), input)
}

/// The search path with `acn` at its front.
pub fn path_with_acn() -> String {
    format!("{}:{}", Path::new(ACN).parent().unwrap().display(), std::env::var("PATH").unwrap())
}

/// Runs a line of shell in `directory`.
pub fn shell(directory: &Path, line: &str) -> Run {
    run(
        Command::new("bash").args(["-c", line]).env("PATH", path_with_acn()).current_dir(directory),
        "",
    )
}

/// A new folder that has these files, each a path with its text.
pub fn folder_with<'a>(files: impl IntoIterator<Item = (&'a str, &'a str)>) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    folder
}

/// Where a check of some `inputs` in `directory` gives errors, each as `file:line`.
pub fn error_places(directory: &Path, inputs: &str) -> Vec<String> {
    let run = shell(directory, &format!("acn check --message-format json {inputs}"));
    let place = |it: &serde_json::Value| {
        format!("{}:{}", it["file"].as_str().unwrap(), it["labels"][0]["line"])
    };
    let places: Vec<_> =
        run.json().iter().filter(|it| it["severity"] == "error").map(place).collect();
    assert_eq!(run.status, i32::from(!places.is_empty()), "{}", run.stderr);
    places
}
