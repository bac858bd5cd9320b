//! How messages look, from the real binary.

use std::process::Command;

use attractor_cycle::diagnostic::Code;
use serde_json::json;

use crate::support::*;

/// The command under a heading of a code's page.
fn example(code: Code, heading: &str) -> &'static str {
    code.explanation().split(heading).nth(1).unwrap().trim_start().lines().next().unwrap()
}

#[test]
fn every_code_has_a_page_whose_examples_hold_and_a_snapshot() {
    let directory = tempfile::tempdir().unwrap();
    let mut transcript = String::new();
    for &code in Code::ALL {
        let (wrong, right) = (example(code, "Wrong:"), example(code, "Right:"));
        shell(directory.path(), right).ok();
        let message = shell(directory.path(), wrong)
            .fails(i32::from(![Code::NoMap, Code::DuplicateName].contains(&code)));
        assert!(
            message.contains(&format!("[{code}]: ")) && message.matches("]: ").count() <= 4,
            "{message}"
        );
        assert_eq!(
            acn(&["explain", code.name()]).ok(),
            format!("{code}\n\n{}\n", code.explanation())
        );
        transcript += &format!("$ {wrong}\n{message}");
    }
    assert_eq!(read("docs/errors.md").matches("\n## ").count(), Code::ALL.len());
    insta::assert_snapshot!("every_code", transcript);
}

#[test]
fn labels_far_apart_on_a_huge_line_each_get_a_window() {
    let points: Vec<String> =
        (1..=1_200_000).map(|x| if x == 600_000 { 7 } else { x }.to_string()).collect();
    let line = format!("({})", points.join(","));
    assert!(line.len() > 8_000_000);
    let message = acn_with(&["check"], &line).fails(1);
    assert!(message.contains(&format!("<stdin>:1:{}\n", line.find(",7,600001").unwrap() + 2)));
    insta::assert_snapshot!("huge_line", message);
}

#[test]
fn carets_align_under_tabs_and_wide_characters() {
    let message = acn_with(&["check"], "写像\t= (1,\t2,1)").fails(1);
    let lines: Vec<&str> = message.lines().collect();
    // Each of the two wide characters takes one column more than it counts for.
    let column = |line: &str, mark: char| line[..line.rfind(mark).unwrap()].chars().count();
    assert_eq!(column(lines[3], '1') + 2, column(lines[4], '^'), "{message}");
    assert!(lines[1].ends_with(":1:12"));
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let is_clean =
        |text: &str| !text.contains(|c: char| c.is_control() && c != '\n' || c == '\u{202e}');
    for format in ["human", "short", "json"] {
        let run = acn_with(
            &["check", "--message-format", format],
            "(1,\x1b]0;x\x07,2\u{9b}) # \x1b[2J\u{202e}\n\x7f\x08 title",
        );
        assert!(
            run.status == 1 && is_clean(&run.stderr) && is_clean(&run.stdout),
            "{:?}",
            run.stderr + &run.stdout
        );
    }
    assert!(is_clean(&acn(&["check", "no\x1b[2Jfile"]).fails(2)));
}

#[test]
fn colour_follows_the_flag_and_is_off_down_a_pipe() {
    let coloured = |flag: &str| {
        run(Command::new(ACN).args(["check", flag, "(1,1)"]).env("NO_COLOR", "1"), "")
            .stderr
            .contains('\x1b')
    };
    assert_eq!(
        ["--color=always", "--color=auto", "--color=never"].map(coloured),
        [true, false, false]
    );
}

#[test]
fn short_messages_give_line_and_column_under_any_ending() {
    let message =
        acn_with(&["check", "--message-format", "short"], "(1,2)\ré = (3,\r\n 4,3)\n").fails(1);
    assert_eq!(message, "<stdin>:3:4: error[repeated-point]: point 3 occurs twice\n");
}

#[test]
fn json_has_the_promised_fields_and_counts_from_after_the_mark() {
    let run = acn_with(&["check", "--message-format", "json"], "\u{feff}# é\n(1 2)\n");
    let expected = json!({
        "file": "<stdin>", "severity": "error", "code": "missing-separator", "notes": [],
        "message": "points are separated by commas, not by spaces",
        "labels": [{"primary": true, "start": 8, "end": 9, "line": 2, "column": 4, "message": "a comma belongs before this"}],
        "fixes": [{"message": "use commas", "safe": true, "edits": [{"start": 7, "end": 8, "text": ","}]}],
    });
    assert_eq!((run.json(), run.status, &*run.stderr), (vec![expected], 1, ""));
}
