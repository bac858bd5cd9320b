//! `acn conform`, against sound implementations, planted bugs and programs that misbehave.
#![cfg(unix)]

use serde_json::Value;

use crate::support::*;

/// The report of a run that must end with `status`.
fn conform(options: &[&str], command: &[&str], status: i32) -> Value {
    let run = acn(&[&["conform", "--json", "--seed", "1"], options, &["--"], command].concat());
    assert_eq!((run.status, &*run.stderr), (status, ""), "{command:?}: {}", run.stdout);
    run.json().remove(0)
}

fn kinds(report: &Value) -> Vec<&str> {
    report["failures"]
        .as_array()
        .unwrap()
        .iter()
        .map(|group| group["kind"].as_str().unwrap())
        .collect()
}

#[test]
fn our_own_writer_conforms_in_its_style_alone() {
    let writer = [ACN, "convert", "--from", "images", "--style", "sgpdec"];
    assert_eq!(conform(&["--writer", "--count", "200"], &writer, 0)["failed"], 0);
    conform(&["--writer", "--count", "200", "--style", "sgpdec"], &writer, 0);
    let options = ["--writer", "--count", "200", "--style", "paper"];
    let report = conform(&options, &writer, 1);
    assert_eq!(
        (kinds(&report), report["failures"][0]["input"].as_str().unwrap().len()),
        (vec!["not-canonical"], 7)
    );
    assert_eq!(report, conform(&options, &writer, 1));
}

#[test]
fn a_program_that_misbehaves_is_reported_and_outlived() {
    for (script, kind) in [
        ("exit 3", "crash"),
        ("read line; kill -9 $$", "crash"),
        ("sleep 600 & sleep 600", "hang"),
        ("cat /dev/zero >&2", "hang"),
        ("sleep 600 & exit 3", "crash"),
        ("yes", "unreadable"),
        ("cat /dev/zero", "unreadable"),
        ("head -c 999999 /dev/zero >&2; while read line; do echo error; done", "refuses-valid"),
    ] {
        let timeout = if kind == "hang" { "0.2" } else { "60" };
        let report = conform(&["--count", "0", "--timeout", timeout], &["bash", "-c", script], 1);
        assert_eq!(
            (kinds(&report), &report["stopped_early"]),
            (vec![kind], &Value::from(kind != "refuses-valid")),
            "{script}"
        );
    }
    let tiring = conform(&["--count", "0"], &["bash", "-c", "read line; echo error"], 1);
    assert!(
        tiring["failures"]
            .as_array()
            .unwrap()
            .iter()
            .any(|group| group["kind"] == "crash" && group["recurs"] == false)
    );
    assert!(acn(&["conform", "--", "/no/such/program"]).fails(2).contains("cannot start"));
    let shown = acn(&["conform", "--", "printf", r"\033[2J\n"]).stdout;
    assert!(shown.contains("␛[2J") && !shown.contains('\x1b'), "{shown}");
}

#[cfg(target_os = "linux")]
#[test]
fn children_die_with_the_program_and_with_us() {
    let directory = tempfile::tempdir().unwrap();
    // The pipe to `cat` stays open for as long as any `sleep` lives.
    let subject = "-- bash -c 'sleep 600 & touch started; wait'";
    let script = format!(
        "{{ acn conform --timeout 0.1 {subject} >/dev/null; rm -f started; acn conform --timeout 600 {subject} & \
         until [ -e started ]; do sleep 0.05; done; kill $!; }} 3>&1 | timeout 60 cat"
    );
    assert_eq!(shell(directory.path(), &script).status, 0);
}

/// The report on a copy of the Python example with one change.
fn planted(options: &[&str], old: &str, new: &str, status: i32) -> Value {
    let (source, file) = (read("examples/conform.py"), tempfile::NamedTempFile::new().unwrap());
    assert!(source.contains(old), "{old}");
    std::fs::write(file.path(), source.replacen(old, new, 1)).unwrap();
    let mode = options.iter().copied().filter(|option| *option == "--writer");
    conform(
        options,
        &Vec::from_iter(["python3", file.path().to_str().unwrap()].into_iter().chain(mode)),
        status,
    )
}

#[test]
#[ignore = "needs Python"]
fn the_python_example_conforms() {
    assert!(planted(&["--exact"], "", "", 0)["cases"].as_u64() > Some(20_000));
    planted(&["--writer", "--style", "paper"], "", "", 0);
    // A reader may refuse what the paper does not have, unless our answer is demanded.
    planted(&["--count", "500"], r#"[0-9]+|\S", word"#, r#"[1-9][0-9]*|.", word"#, 0);
    let report = planted(
        &["--count", "500", "--exact"],
        r#"[0-9]+|\S", word"#,
        r#"[1-9][0-9]*|.", word"#,
        1,
    );
    assert_eq!(kinds(&report), ["refuses-valid"]);
}

#[test]
#[ignore = "needs Python"]
fn planted_bugs_are_found_and_shrunk() {
    let (reader, writer) =
        (&["--count", "500", "--timeout", "2"][..], &["--count", "500", "--writer", "--exact"][..]);
    for (options, old, new, kind, longest) in [
        (reader, "if int(digits) in self.points", "if False", "accepts-faulty", 5),
        (reader, "root = self.point()", "root = self.tree()", "accepts-faulty", 11),
        (reader, r#"\S", word)"#, r#"\S", word.replace(" ", ""))"#, "accepts-faulty", 7),
        (
            reader,
            "(branch, root) for branch in branches",
            "(branch, root) for branch in branches[:5]",
            "wrong-map",
            15,
        ),
        (reader, "return int(digits)\n", "return int(digits[:2])\n", "wrong-map", 7),
        (reader, "<= LARGEST_POINT", "< 1000", "refuses-valid", 8),
        (reader, r#"self.symbols.pop() if self.symbols else """#, "self.symbols.pop()", "crash", 1),
        (
            reader,
            "        if not self.take(symbol):",
            "        while symbol == ')' and not self.symbols:\n            pass\n        if not self.take(symbol):",
            "hang",
            4,
        ),
        (
            reader,
            "json.dumps(Reader(line).word())",
            "str(Reader(line).word() or None)",
            "unreadable",
            2,
        ),
        (writer, "branches = sorted(", "branches = list(", "not-canonical", 11),
        (writer, r#""|".join("#, r#"",".join("#, "wrong-map", 7),
        (writer, r#" or "()""#, "", "writes-faulty", 3),
    ] {
        let report = planted(options, old, new, 1);
        let group =
            report["failures"].as_array().unwrap().iter().find(|group| group["kind"] == kind);
        assert!(
            group.is_some_and(|group| group["input"].as_str().unwrap().len() <= longest),
            "{new}: {report}"
        );
    }
}

#[test]
#[ignore = "needs GAP"]
fn the_gap_example_holds_the_documented_recipe_to_the_reference() {
    let (directory, page) = (tempfile::tempdir().unwrap(), read("docs/formats.md"));
    let recipe = page.split("```gap\n").nth(1).unwrap().split("```").next().unwrap();
    std::fs::write(directory.path().join("yours.g"), recipe).unwrap();
    let run = |options: &str, call: &str| {
        let adapter = project("examples/conform.g");
        let gap = format!("gap -q -A '{}' yours.g -c '{call};'", adapter.display());
        shell(
            directory.path(),
            &format!("acn conform --count 100 --seed 1 --timeout 60 {options} -- {gap}"),
        )
    };
    assert!(run("--exact", "ConformReader(FromWord)").ok().starts_with("all "));
    assert!(run("--writer --style paper", "ConformWriter(Word)").ok().starts_with("all "));
    assert!(run("--writer", "ConformWriter(f -> Word(f^2))").stdout.contains("wrong map"));
}
