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

fn causes_of<'a>(report: &'a Value, kind: &str) -> Vec<&'a str> {
    let groups = report["failures"].as_array().unwrap().iter();
    let of_kind = groups.filter(|group| group["kind"] == kind);
    of_kind.map(|group| group["cause"].as_str().unwrap()).collect()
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
        let options = ["--count", "0", "--timeout", timeout, "--start-timeout", timeout];
        let report = conform(&options, &["bash", "-c", script], 1);
        assert_eq!(
            (kinds(&report), &report["stopped_early"]),
            (vec![kind], &Value::from(kind != "refuses-valid")),
            "{script}"
        );
    }
    assert!(acn(&["conform", "--", "/no/such/program"]).fails(2).contains("cannot start"));
    let shown = acn(&["conform", "--", "printf", r"\033[2J\n"]).stdout;
    assert!(shown.contains("␛[2J") && !shown.contains('\x1b'), "{shown}");
}

#[test]
fn a_broken_protocol_gets_one_short_message() {
    for (script, said) in [
        ("echo 'Error: no such module' >&2; echo '  at line 1' >&2; exit 1", "no such module"),
        ("read word; echo '[2,3,1]'", "ends after one answer"),
        ("cat >/dev/null; echo '[2,3,1]'", "flush"),
        (r"while read word; do printf 'reading\n[2,3,1]\n'; done", "more than one line"),
        ("while read word; do echo '[1, 2, 0]'; done", "counted from 0"),
        ("while read word; do echo '2 3 1'; done", "JSON"),
        (
            "while read w; do [ $w = '(1,1)' ] && echo bad >&2 || echo '[]'; done",
            "standard error alone",
        ),
    ] {
        let run =
            acn(&["conform", "--timeout", "2", "--start-timeout", "1", "--", "bash", "-c", script]);
        assert_eq!(run.status, 1);
        let text = run.stdout;
        assert!(
            text.contains(said) && text.contains("  sent ") && text.contains("  received "),
            "{text}"
        );
        assert!(text.lines().count() < 9 && !text.contains("error["), "{text}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn each_signal_ends_the_program_unless_it_was_ignored() {
    let directory = tempfile::tempdir().unwrap();
    let start = "acn conform --timeout 600 -- bash -c 'echo $$ >pid; exec sleep 600' & \
        until [ -s pid ]; do sleep 0.05; done";
    for signal in ["HUP", "QUIT"] {
        // A job in the background, or under `nohup`, would inherit the signal as ignored.
        let ended = format!(
            "ulimit -c 0; rm -f pid; env --default-signal {start}; kill -{signal} $!; wait $!; \
             timeout 30 tail --pid $(cat pid) -s 0.05 -f /dev/null || grep -q zombie /proc/$(cat pid)/status"
        );
        assert_eq!(shell(directory.path(), &ended).status, 0, "{signal}");
        let ignored = format!(
            "trap '' {signal}; rm -f pid; {start}; kill -{signal} $!; sleep 0.3; kill $!; wait $!"
        );
        assert_eq!(shell(directory.path(), &ignored).status, 128 + 15, "{signal}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn children_die_with_the_program_and_with_us() {
    let directory = tempfile::tempdir().unwrap();
    // The pipe to `cat` stays open for as long as any `sleep` lives.
    let subject = "-- bash -c 'sleep 600 & touch started; wait'";
    let script = format!(
        "{{ acn conform --timeout 0.1 --start-timeout 0.1 {subject} >/dev/null; rm -f started; acn conform --timeout 600 {subject} & \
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
    let causes = ["space", "other-white-space", "leading-zero"];
    assert_eq!(causes_of(&report, "refuses-valid"), causes);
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
        assert!(smallest(&report, kind).len() <= longest, "{new}: {report}");
    }
}

/// The report on the Python example with some `lines` at the start of its reader.
fn with_faults(options: &[&str], lines: &[&str], status: i32) -> Value {
    let start = "    try:\n        return json";
    let lines: String = lines.iter().map(|line| format!("    {line}\n")).collect();
    planted(options, start, &(lines + start), status)
}

fn smallest<'a>(report: &'a Value, kind: &str) -> &'a str {
    let groups = report["failures"].as_array().unwrap();
    let of_kind = groups.iter().filter(|group| group["kind"] == kind);
    let inputs = of_kind.map(|group| group["input"].as_str().unwrap());
    inputs.min_by_key(|input| input.len()).unwrap_or_else(|| panic!("no {kind} in {report}"))
}

#[test]
#[ignore = "needs Python"]
fn four_faults_are_all_in_one_report() {
    let faults = [
        r#"while line.count("(") + line.count("[") > line.count(")") + line.count("]"): pass"#,
        r#"assert ",," not in line"#,
        r#"if re.fullmatch(r"\([1-9]\)", line.strip()): return "[]""#,
        r#"if line.count("[") > 60: return "[]""#,
    ];
    let report = with_faults(&["--timeout", "1"], &faults, 1);
    assert!(causes_of(&report, "hang").contains(&"unclosed-bracket"), "{report}");
    assert!(causes_of(&report, "crash").contains(&"extra-separator"), "{report}");
    assert!(report["failures"].as_array().unwrap().iter().any(|group| group["input"] == "(1)"));
    assert_eq!(smallest(&report, "wrong-map").matches('[').count(), 61);
    assert!(report["failures"][0]["difference"].as_str().unwrap().contains(" should go to "));
    assert!(report["skipped"].to_string().contains("an unclosed bracket"), "{report}");
    assert_eq!(report["stopped_early"], false);
}

#[test]
#[ignore = "needs Python"]
fn a_slow_starter_that_hangs_in_many_ways_has_each_cause_named() {
    let faults = [
        r#"if "started" not in globals(): globals()["started"] = __import__("time").sleep(2)"#,
        r#"while re.search(r"[^\S \n]", line): pass"#,
        r#"while line.count("(") > line.count(")") + line.count("]"): pass"#,
        r#"while ",," in line or re.search("[ab]", line): pass"#,
        r#"if line in ("(1,1)\n", "(1,2)(2,3)\n", "(1 2)\n"): return "[]""#,
    ];
    let report = with_faults(&["--timeout", "1"], &faults, 1);
    let hangs = causes_of(&report, "hang");
    assert!(hangs.len() <= 7, "{hangs:?}");
    for cause in ["other-white-space", "unclosed-bracket", "extra-separator", "named-point"] {
        assert_eq!(hangs.iter().filter(|named| **named == cause).count(), 1, "{cause}: {hangs:?}");
    }
    assert!(!hangs.contains(&"plain") && !hangs.contains(&"space"), "{hangs:?}");
    assert_eq!(causes_of(&report, "accepts-faulty"), ["missing-separator", "repeated-point"]);
    assert_eq!(report["stopped_early"], false);
}

#[test]
#[ignore = "needs Python"]
fn exact_finds_odd_spaces_and_a_point_that_wraps_at_16_bits() {
    let faults = [
        r#"line = line.replace("\u2009", "?").replace("\u2060", "")"#,
        r#"line = line.replace("65538", "2")"#,
    ];
    with_faults(&["--count", "0"], &faults, 0);
    let report = with_faults(&["--count", "0", "--exact"], &faults, 1);
    assert_eq!(causes_of(&report, "refuses-valid"), ["other-white-space"]);
    assert_eq!(causes_of(&report, "wrong-map"), ["large-point"]);
    assert!(smallest(&report, "accepts-faulty").contains('\u{2060}'));
}

#[test]
fn the_report_starts_with_a_table_and_spells_out_what_cannot_be_seen() {
    let script = r#"while IFS= read -r w; do [[ $w = *$'\t'* ]] && exit 1; echo error; done"#;
    let text = acn(&["conform", "--count", "0", "--", "bash", "-c", script]).stdout;
    let cells = |line: &str| line.split("  ").map(str::trim).collect::<Vec<_>>().join(" ");
    let table: Vec<String> = text.lines().take(3).map(cells).collect();
    assert!(table[0].starts_with("cases failure") && table[1].contains("refuses"), "{text}");
    assert!(table[2].contains("other-white-space") && table[2].contains("<U+0009>"), "{text}");
}

#[test]
#[ignore = "needs Python"]
fn a_surplus_line_is_one_failure() {
    for word in ["[1,2,3]", "(1,2))"] {
        let fault = format!(r#"if line.strip() == "{word}": print("error: a debug line")"#);
        let report = with_faults(&["--count", "100"], &[&fault], 1);
        assert_eq!((kinds(&report), smallest(&report, "out-of-step")), (vec!["out-of-step"], word));
    }
    planted(&["--count", "100"], r#"f"error: "#, r#"f"Error: "#, 0);
}

#[test]
#[ignore = "needs Python"]
fn exact_finds_numbers_that_wrap_and_a_limit_on_depth() {
    let wraps = r#"line = re.sub("[0-9]+", lambda n: str(int(n[0]) % 2**32), line)"#;
    let report = with_faults(&["--count", "0", "--exact"], &[wraps], 1);
    assert!(smallest(&report, "accepts-faulty").len() > 10);
    let gives_up = r#"if "[" * 256 in line: return "error""#;
    with_faults(&["--count", "0"], &[gives_up], 0);
    let report = with_faults(&["--count", "0", "--exact"], &[gives_up], 1);
    assert_eq!(kinds(&report), ["refuses-valid"]);
    assert_eq!(smallest(&report, "refuses-valid").matches('[').count(), 256);
}

#[test]
#[ignore = "needs Python"]
fn a_fault_that_comes_with_age_is_one_failure_that_does_not_recur() {
    let count = r#"globals()["age"] = globals().get("age", 0) + 1"#;
    for (fault, kind) in [("sys.exit(3)", "crash"), ("print('error: old')", "out-of-step")] {
        for age in [100, 500] {
            let fault = format!(r#"if globals()["age"] == {age}: {fault}"#);
            let report = with_faults(&["--count", "0"], &[count, &fault], 1);
            assert_eq!(kinds(&report), [kind], "{fault}");
            assert_eq!(report["failures"][0]["recurs"], false);
        }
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
