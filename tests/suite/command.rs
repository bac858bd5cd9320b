//! The command's contract: inputs, outputs and exit status.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use serde_json::json;

use crate::support::*;

#[test]
fn inputs_come_in_the_order_typed() {
    let directory = tempfile::tempdir().unwrap();
    let script =
        "echo '(6,5)' >'(1,2)'; echo '(8,7)' | acn fmt '(3,2)' -e '(2,1)' '(1,2)' - -e 'a=(4,3)'";
    assert_eq!(shell(directory.path(), script).ok(), "(2,3)\n(1,2)\n(5,6)\n(7,8)\na=(3,4)\n");
}

#[test]
fn a_faulty_word_stops_nothing() {
    let run = acn_with(&["convert", "--to", "images", "--degree", "3"], "(1,2)\n(1,4)\n()\n");
    assert_eq!((&*run.stdout, run.status), ("[2,1,3]\n[1,2,3]\n", 1));
}

#[test]
fn wrong_usage_is_status_two() {
    for arguments in [
        &["fmt", "--write", "(1,2)"][..],
        &["fmt", "--check", "--write"],
        &["convert", "--from", "x"],
        &["explain", "x"],
        &["check", "--threads", "0"],
        &["random", "3", "--rank", "4"],
        &[],
    ] {
        assert!(!acn(arguments).fails(2).is_empty());
    }
    assert!(acn(&["check", "1,2"]).fails(2).contains("put -e before it"));
    assert!(acn(&["check", "-e", ""]).fails(1).contains("empty"));
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    for command in ["acn classes 20", "yes '(2,1)' | acn fmt", "acn random 9 --count 99999999999"] {
        let run = shell(
            &std::env::temp_dir(),
            &format!("{command} | head -n 1 >/dev/null; echo ${{PIPESTATUS[@]: -2:1}}"),
        );
        assert_eq!(run.ok(), "0\n");
    }
}

#[test]
fn a_full_disk_is_reported() {
    if std::path::Path::new("/dev/full").exists() {
        assert!(
            shell(&std::env::temp_dir(), "acn fmt '(1,2)' >/dev/full")
                .fails(2)
                .contains("No space")
        );
    }
}

/// If an answer waited for more input, this would never return.
#[test]
fn a_word_sent_down_a_pipe_is_answered_at_once() {
    for arguments in [&["fmt"][..], &["convert"], &["check", "--fix"]] {
        let mut child = Command::new(ACN)
            .args(arguments)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let (mut stdin, mut answers) =
            (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
        for (word, count) in [("()", 1), ("(1,2)", 3000), ("[3,4]", 1)] {
            stdin.write_all(format!("{word}\n").repeat(count).as_bytes()).unwrap();
            assert!(answers.by_ref().take(count).all(|answer| answer.unwrap() == word));
        }
        drop(stdin);
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn threads_keep_the_order_of_results_and_messages() {
    let line = |i: u32, swapped: bool| match i % 5000 {
        0 => "(1,1)\n".to_owned(),
        _ if swapped => format!("({},{i})\n", i + 1),
        _ => format!("({i},{})\n", i + 1),
    };
    let [input, expected] =
        [true, false].map(|swapped| (1..=100_000).map(|i| line(i, swapped)).collect::<String>());
    let [one, two] = ["1", "2"].map(|threads| acn_with(&["fmt", "--threads", threads], &input));
    assert!(one.stdout == expected && two.stdout == expected);
    assert_eq!((one.stderr.matches("error[").count(), &one.stderr), (20, &two.stderr));
}

#[test]
fn verify_counts_what_it_checked() {
    assert!(acn(&["verify", "5"]).ok().contains(" 3125 maps"));
    assert!(
        acn(&["verify", "300", "--random", "500", "--seed", "1", "--style", "sgpdec"])
            .ok()
            .contains(" 500 random maps")
    );
}

#[test]
fn show_prints_the_meaning_and_summarises_large_maps() {
    insta::assert_snapshot!(
        "show",
        acn(&["show", "-e", &format!("g = {}", FIGURES[0].0), "[1,4000000000]", "()"]).ok()
    );
}

#[test]
fn show_json_has_it_all() {
    let piece = |start: u32, end: u32| json!({"start": start, "end": end});
    let expected = json!({
        "name": "f", "input": "(4,[1,2])", "word": "([1,2],4)", "degree": 4, "rank": 3, "index": 1, "period": 2,
        "permutation": false, "idempotent": false, "constant": false,
        "images": [2, 4, 3, 2], "image": [2, 3, 4], "kernel": [[1, 4], [2], [3]], "fixed_points": [3],
        "components": [
            {"cycle": [2, 4], "basin_size": 3, "depth": 1, "leaves": 1},
            {"cycle": [3], "basin_size": 1, "depth": 0, "leaves": 0},
        ],
        "shapes": [
            {"cycle": [2, 4], "basin_size": 3, "depth": 1, "leaves": 1, "count": 1},
            {"cycle": [3], "basin_size": 1, "depth": 0, "leaves": 0, "count": 1},
        ],
        "pairs": [
            {"from": 1, "to": 2, "piece": piece(3, 8)}, {"from": 2, "to": 4, "piece": piece(0, 9)},
            {"from": 3, "to": 3, "piece": null}, {"from": 4, "to": 2, "piece": piece(0, 9)},
        ],
    });
    assert_eq!(acn(&["show", "--json", "-e", "f = (4,[1,2])"]).json(), [expected]);
}

#[test]
fn every_command_has_help_with_an_example() {
    let help = acn(&["--help"]).ok();
    let listed = help.split("Commands:\n").nth(1).unwrap().split("\n\n").next().unwrap().lines();
    let names: Vec<&str> = listed
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next())
        .filter(|&name| name != "help")
        .collect();
    assert_eq!(names.len(), 15);
    for name in names {
        let help = acn(&[name, "--help"]).ok();
        assert!(help.split("Example").nth(1).unwrap().contains(&format!("acn {name}")), "{help}");
    }
}

#[test]
fn completions_work_in_bash() {
    let script = "source <(acn completions bash); COMP_WORDS=(acn convert --from lib); COMP_CWORD=3; _acn acn lib --from; echo $COMPREPLY";
    assert_eq!(shell(&std::env::temp_dir(), script).ok(), "libsemigroups\n");
}
