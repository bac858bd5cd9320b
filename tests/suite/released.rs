//! Stored files and command lines give what the release gave. See `tests/released/README.md`.

use crate::support::*;

#[test]
fn stored_files_and_command_lines_keep_their_results() {
    let transcript = read("tests/released/transcript.txt");
    let steps: Vec<&str> = transcript.split("\n$ ").skip(1).collect();
    for step in &steps {
        let (command, expected) = step.split_once('\n').unwrap();
        let run = shell(&project("tests/released"), command);
        assert_eq!(format!("{}? {}", run.stdout, run.status), expected.trim_end(), "{command}");
    }
    assert!(steps.len() >= 50);
}
