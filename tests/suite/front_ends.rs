//! The library, the command and the editor say the same of one text. The tests of the Python package
//! and of the page hold those to the command on the same corpus.

use attractor_cycle::diagnostic::{Code, Diagnostic, Positions, Source, Unit};
use attractor_cycle::document::{Checker, Refusal};
use attractor_cycle::{Format, Parser};
use serde_json::{Value, json};

use crate::client::{Client, notification, range};
use crate::support::*;

struct Case {
    file: String,
    format: Format,
    text: String,
}

impl Case {
    fn checker(&self) -> Checker {
        Checker::new().notation(self.format).extension(self.file.rsplit('.').next().unwrap())
    }
}

fn corpus() -> Vec<Case> {
    let rows =
        ["front-ends", "documents"].map(|name| read(&format!("tests/data/cases/{name}.jsonl")));
    let case = |row: &Value| Case {
        file: row["file"].as_str().unwrap_or("a.acn").to_owned(),
        format: row["format"].as_str().unwrap_or("acn").parse().unwrap(),
        text: row["text"].as_str().unwrap().to_owned(),
    };
    json_lines(&rows.concat()).iter().map(case).filter(|case| case.file != "thesis.acn").collect()
}

#[test]
fn the_corpus_has_its_codes() {
    for row in json_lines(&read("tests/data/cases/front-ends.jsonl")) {
        let mut checker = Checker::new().notation(row["format"].as_str().unwrap().parse().unwrap());
        let found = checker.check(row["text"].as_str().unwrap());
        assert_eq!(json!(found.iter().map(|it| it.code.name()).collect::<Vec<_>>()), row["codes"]);
    }
}

#[test]
fn the_command_says_what_the_library_does() {
    let folder = tempfile::tempdir().unwrap();
    for case in corpus() {
        std::fs::write(folder.path().join(&case.file), &case.text).unwrap();
        let line = format!("acn check --message-format json --from {} {}", case.format, case.file);
        let mut said = shell(folder.path(), &line).json();
        let source = Source::new(&case.file, &case.text);
        let found = case.checker().check(&case.text);
        let mut due: Vec<Value> = found.iter().map(|it| json!(source.serializable(it))).collect();
        // Each has its own words for advice.
        said.iter_mut().chain(&mut due).for_each(|diagnostic| diagnostic["notes"] = Value::Null);
        assert_eq!(said, due, "{}", case.text);
    }
}

#[test]
fn so_does_the_editor() {
    let actions = json!({"codeActionLiteralSupport": {}, "isPreferredSupport": true});
    let mut client =
        Client::initialized(json!({"textDocument": {"codeAction": actions}}), json!({}));
    for case in corpus().into_iter().filter(|case| case.format == Format::Acn) {
        let found = case.checker().unasked(true).check(&case.text);
        let positions = Positions::new(&case.text, Unit::Utf16);
        let place = |fault: &Diagnostic| {
            let [start, end] =
                [fault.span().start, fault.span().end].map(|at| positions.line_and_column(at));
            json!([fault.code.name(), range([start.0, start.1, end.0, end.1].map(|n| n as u32))])
        };
        let said = client.open(&case.file, &case.text);
        let said: Vec<Value> = said.iter().map(|it| json!([it["code"], it["range"]])).collect();
        assert_eq!(said, found.iter().map(place).collect::<Vec<_>>(), "{}", case.text);

        let asked = json!({
            "textDocument": {"uri": case.file},
            "range": range([0, 0, 1000, 0]),
            "context": {"only": ["quickfix"]},
        });
        let offered = client.request("textDocument/codeAction", asked)["result"].take();
        let fixes: Vec<_> = found.iter().flat_map(|fault| &fault.fixes).collect();
        assert_eq!(offered.as_array().unwrap().len(), fixes.len());
        for (action, fix) in offered.as_array().unwrap().iter().zip(fixes) {
            assert!(action["title"].as_str().unwrap().starts_with(&fix.message));
            assert_eq!(action["isPreferred"], fix.safe);
        }
    }
}

#[test]
fn a_fix_is_called_safe_only_if_it_is_applied() {
    let pieces = [
        "(1 2)",
        "[1\\mid 2,3",
        "[3\\mid 4,5]",
        "（6,7",
        "(8,9)",
        "[1,",
        "\n",
        "\n",
        " ",
        "a = ",
        "#",
        "]",
        ",",
        "（",
        "\\acn{",
        "}",
        "$",
        "% acn: keep",
        "\\foo{",
        "\\mathbf{1} 2",
    ];
    let mut rng = fastrand::Rng::with_seed(32);
    let random = (0..3000).map(|round| Case {
        file: ["a.acn", "a.tex"][round % 2].to_owned(),
        format: Format::Acn,
        text: (0..rng.usize(1..9)).map(|_| rng.choice(pieces).unwrap()).collect(),
    });
    let mut changed = 0;
    for case in corpus().into_iter().chain(random) {
        let mut checker = case.checker();
        let has_safe_fix = |found: Vec<Diagnostic>| found.iter().any(|it| it.safe_fix().is_some());
        let fixed =
            checker.fix(&case.text).map_or(case.text.clone(), |it| it.apply(&case.text).unwrap());
        assert_eq!(has_safe_fix(checker.check(&case.text)), fixed != case.text, "{:?}", case.text);
        assert!(!has_safe_fix(checker.check(&fixed)), "{:?}", case.text);
        changed += usize::from(fixed != case.text);
    }
    assert!(changed > 100);
}

#[test]
fn a_text_that_must_stay_says_why() {
    let mut list = Checker::new();
    assert_eq!(list.format("a = (2,1)\n  (4,3)\n").unwrap().edits, []);
    assert_eq!(list.fix("def f(x):\n    return x\n"), Err(Refusal::NotAList));
    assert_eq!(list.extension("tex").fix("(3,1)\n(4 2)\n"), Err(Refusal::MayBeData));
}

#[test]
fn an_input_with_no_map_gets_a_warning_from_each_command() {
    for command in ["check", "check --diff", "check --fix", "fmt", "fmt --check", "convert", "show"]
    {
        let run = acn_with(&command.split(' ').collect::<Vec<_>>(), "# nothing\n");
        assert_eq!(run.fails(0).matches("warning[no-map]").count(), 1, "{command}");
    }
}

#[test]
fn a_comparison_keeps_the_warnings() {
    let said = acn(&["check", "-e", "a = (1,2)\na = (1,2)", "--against", "(1,2)\n(1,2)"]).fails(0);
    assert!(said.contains("warning[duplicate-name]"), "{said}");
    let expected = Checker::new().expected("(1,2)\n(1,3)").unwrap();
    let found = Checker::new().most_diagnostics(1).compare("a = (1,2)\na = (1,2)", &expected);
    assert!(found.iter().any(Diagnostic::is_error), "a limit must not hide every error");
}

#[test]
fn the_library_names_no_flag_and_no_command() {
    let mut texts: Vec<String> = Vec::new();
    for code in Code::ALL {
        texts.push(code.explanation().split("Wrong:").next().unwrap().to_owned());
    }
    let words = json_lines(&read("tests/data/invalid.jsonl"));
    let mut parser = Parser::new().degree(Some(3));
    let faults = words.iter().filter_map(|row| parser.parse(row["word"].as_str().unwrap()).err());
    let mut faults: Vec<Diagnostic> =
        faults.flat_map(|error| error.diagnostics().to_vec()).collect();
    faults.extend(corpus().iter().flat_map(|case| case.checker().check(&case.text)));
    assert!(faults.iter().flat_map(Diagnostic::advice).count() > 20);
    texts.extend(faults.into_iter().flat_map(|fault| fault.notes));
    for text in texts {
        assert!(!text.contains("`--") && !text.contains("`acn "), "{text}");
    }
}

#[test]
fn the_editors_options_may_stand_under_a_key_and_outlive_null() {
    let mut client = Client::initialized(json!({}), json!({"acn": {"macros": ["T"]}}));
    assert_eq!(client.open("a.tex", r"\T{(1,1)} \T{(01,2)}").len(), 1);
    for settings in [json!({"acn": {"strict": true}}), Value::Null] {
        client
            .send(&notification("workspace/didChangeConfiguration", json!({"settings": settings})));
        assert_eq!(client.diagnostics().len(), 2);
    }
}

#[test]
fn the_fix_for_a_table_keeps_its_rows() {
    for ending in ["\n", "\r\n"] {
        let text = format!("1 2 3{ending}2 1 3{ending}");
        let expected = Checker::new().expected("[1|2,3]").unwrap();
        let found = Checker::new().notation(Format::Cayley).compare(&text, &expected);
        assert_eq!(found[0].fixes[0].apply(&text), Some(format!("1 2 3{ending}3 3 3{ending}")));
    }
}

#[test]
fn an_image_may_have_an_exponent_and_no_point() {
    assert_eq!(acn(&["convert", "--from", "images", "-e", "2E+00,1e0"]).ok(), "(1,2)\n");
}
