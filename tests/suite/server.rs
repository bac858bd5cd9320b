//! The language server, through its protocol and from a real editor.

use serde_json::{Value, json};

use crate::client::*;
use crate::support::*;

fn capable(options: Value) -> Client {
    let document = json!({
        "publishDiagnostics": {"relatedInformation": true, "versionSupport": true},
        "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}, "isPreferredSupport": true},
        "hover": {"contentFormat": ["markdown"]},
        "documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
    });
    Client::initialized(json!({"textDocument": document}), options)
}

fn ask(client: &mut Client, method: &str, uri: &str, mut params: Value) -> Value {
    params["textDocument"] = json!({"uri": uri});
    client.request(&format!("textDocument/{method}"), params)["result"].take()
}

fn hover(client: &mut Client, uri: &str, line: u32, character: u32) -> Value {
    ask(client, "hover", uri, json!({"position": {"line": line, "character": character}}))["contents"]["value"].clone()
}

fn formatting(client: &mut Client, uri: &str) -> Value {
    ask(client, "formatting", uri, json!({"options": {"tabSize": 4, "insertSpaces": true}}))
}

/// An ASCII text after some edits.
fn edited(text: &str, edits: &Value) -> String {
    let offset = |at: &Value| {
        text.split_inclusive('\n')
            .take(at["line"].as_u64().unwrap() as usize)
            .map(str::len)
            .sum::<usize>()
            + at["character"].as_u64().unwrap() as usize
    };
    let mut result = text.to_owned();
    for edit in edits.as_array().unwrap().iter().rev() {
        result.replace_range(
            offset(&edit["range"]["start"])..offset(&edit["range"]["end"]),
            edit["newText"].as_str().unwrap(),
        );
    }
    result
}

#[test]
fn diagnostics_follow_the_text_and_are_cleared() {
    let mut client = capable(json!(null));
    let found = client.open("a.acn", "(1,2)\r(3,4,3)\r\na = ()\na = ()");
    assert_eq!(
        (&found[0]["code"], &found[0]["range"]),
        (&json!("repeated-point"), &range([1, 5, 1, 6]))
    );
    assert_eq!(found[0]["relatedInformation"][0]["location"]["range"], range([1, 1, 1, 2]));
    assert_eq!(
        (&found[1]["code"], &found[1]["severity"], found.len()),
        (&json!("duplicate-name"), &json!(2), 2)
    );
    client
        .send(&(change("a.acn", 1, [1, 4, 1, 99], ")") + &change("a.acn", 2, [3, 0, 77, 0], "[5")));
    let mut published = client.receive();
    while published["params"]["version"] != 2 {
        published = client.receive();
    }
    assert_eq!(
        published["params"]["diagnostics"][0]["range"]["start"],
        json!({"line": 3, "character": 0})
    );
    client.send(&notification("textDocument/didClose", json!({"textDocument": {"uri": "a.acn"}})));
    assert!(client.diagnostics().is_empty());
}

#[test]
fn the_diagnostics_are_those_of_check() {
    let mut client = capable(json!({"strict": true, "macros": ["T"]}));
    let rows = json_lines(&read("tests/data/invalid.jsonl"));
    let words: String =
        rows.iter().map(|row| format!("{}\n\n", row["word"].as_str().unwrap())).collect();
    for (uri, kind, text) in [
        ("a.acn", "words", &*words),
        ("b.acn", "words", "Print(1);\nQUIT;\n"),
        ("a.tex", "latex", "Some \\oops{ text \\T{(01,2)}, $[1|2]$."),
        ("a.md", "markdown", "# T\n```acn\n(1 2)\n```\n[broken](link"),
    ] {
        let checked = acn_with(
            &["check", "--strict", "--macro", "T", "--as", kind, "--message-format", "json"],
            text,
        )
        .json();
        let expected = checked
            .iter()
            .map(|it| json!([it["code"], it["labels"][0]["line"], it["labels"][0]["column"]]));
        let place = |it: &Value, part: &str| it["range"]["start"][part].as_u64().unwrap() + 1;
        let found: Vec<_> = client
            .open(uri, text)
            .iter()
            .map(|it| json!([it["code"], place(it, "line"), place(it, "character")]))
            .collect();
        assert!(!found.is_empty() && found == expected.collect::<Vec<_>>(), "{found:?}");
    }
}

#[test]
fn columns_count_in_the_encoding_agreed() {
    for (offered, column) in
        [(json!(null), 12), (json!(["utf-16", "utf-8"]), 17), (json!(["x", "utf-32"]), 11)]
    {
        let mut client =
            Client::initialized(json!({"general": {"positionEncodings": offered}}), json!({}));
        assert_eq!(
            client.open("a", "\u{feff}𝔸é = (1,2,1)")[0]["range"],
            range([0, column, 0, column + 1])
        );
        client.send(&change("a", 1, [0, column, 0, column + 1], "3"));
        assert!(client.diagnostics().is_empty());
    }
}

#[test]
fn fixes_come_in_rank_order_and_fix_all_takes_the_safe_ones() {
    let (mut client, text) = (capable(json!({})), "[1|2,3,4]\n(1 2)(3)\n");
    client.open("a", text);
    let mut results = |place, only: Value| {
        let actions = ask(
            &mut client,
            "codeAction",
            "a",
            json!({"range": range(place), "context": {"diagnostics": [], "only": only}}),
        );
        actions
            .as_array()
            .unwrap()
            .iter()
            .map(|action| edited(text, &action["edit"]["changes"]["a"]))
            .collect::<Vec<_>>()
    };
    let fixes =
        ["[[1|2,3],4]", "[1|[2,3],4]", "[1|2|3,4]"].map(|word| format!("{word}\n(1 2)(3)\n"));
    assert_eq!(results([0, 6, 0, 6], json!(null)), fixes);
    assert_eq!(results([0, 0, 0, 0], json!(["source.fixAll"])), ["[1|2,3,4]\n(1,2)\n"]);
    assert!(results([0, 6, 0, 6], json!(["refactor"])).is_empty());
}

#[test]
fn formatting_edits_only_what_changes() {
    let (mut client, text) =
        (capable(json!({"style": "sgpdec"})), "(1,2)\r\nf = (4,[3,5]) # c\r\n(2,\r\n1)\r\n(1,1)");
    client.open("a", text);
    let edits = formatting(&mut client, "a");
    assert_eq!(edited(text, &edits), "(1,2)\r\nf = ([3,5],4) # c\r\n(1,2)\r\n(1,1)");
    assert_eq!((edits.as_array().unwrap().len(), &edits[0]["range"]), (2, &range([1, 5, 1, 12])));
    for (uri, is_formatted) in [("file:///points.csv", false), ("file:///maps.acn", true)] {
        client.open(uri, "(3,1)");
        let edits = formatting(&mut client, uri);
        assert_eq!(edits.as_array().is_some_and(|edits| !edits.is_empty()), is_formatted);
    }
}

#[test]
fn hover_and_symbols_describe_words() {
    let mut client = capable(json!({}));
    client.open("a", "f = ([[4|5,3],2],1) # c\n[1,4000000000]");
    assert_eq!(
        hover(&mut client, "a", 0, 11),
        "```text\n3 ↦ 2\npreimages: {4,5}\nnot on a cycle\n```"
    );
    assert_eq!(
        hover(&mut client, "a", 0, 14),
        "```text\n2 ↦ 1\npreimages: {1,3}\non a cycle of length 2\n```"
    );
    let whole = "```text\n(1,[[4|5,3],2])\n\n1 2 3 4 5\n2 1 2 3 3\n\nrank 3, index 2, period 2\n\
        rank 3999999998 on 4000000000 points, the common degree of this file's maps\n```";
    assert_eq!(
        [0, 4, 22].map(|column| hover(&mut client, "a", 0, column)),
        [json!(whole), json!(whole), json!(null)]
    );
    assert!(hover(&mut client, "a", 1, 0).as_str().unwrap().contains("… 4000000000 in all"));
    let symbols = ask(&mut client, "documentSymbol", "a", json!({}));
    assert_eq!(
        (&symbols[0]["name"], &symbols[0]["range"], &symbols[1]),
        (&json!("f"), &range([0, 0, 0, 19]), &json!(null))
    );
    client.open("a.tex", "A word, $[1\\mid 2,3]$.");
    assert!(
        hover(&mut client, "a.tex", 0, 16).as_str().unwrap().contains("2 ↦ 3")
            && hover(&mut client, "a.tex", 0, 2).is_null()
    );
}

#[test]
fn a_plain_client_gets_only_what_it_supports() {
    let mut client = Client::initialized(json!({}), json!(null));
    assert!(client.open("a", "f = (1,2)\n(1,2,1)")[0].get("relatedInformation").is_none());
    assert_eq!(hover(&mut client, "a", 0, 5), "1 ↦ 2\npreimages: {2}\non a cycle of length 2");
    assert_eq!(ask(&mut client, "documentSymbol", "a", json!({}))[0]["location"]["uri"], "a");
    assert_eq!(
        ask(
            &mut client,
            "codeAction",
            "a",
            json!({"range": range([1, 5, 1, 5]), "context": {"diagnostics": []}})
        ),
        json!([])
    );
}

#[test]
fn faults_of_the_client_are_answered_and_survived() {
    let mut client = Client::start();
    let code = |reply: Value| reply["error"]["code"].as_i64();
    assert_eq!(code(client.request("shutdown", json!(null))), Some(-32002));
    assert_eq!(
        code(client.request(
            "initialize",
            json!({"capabilities": {}, "initializationOptions": {"style": 1}})
        )),
        Some(-32602)
    );
    assert_eq!(code(client.request("initialize", json!({"capabilities": {}}))), None);
    assert_eq!(code(client.request("no/such", json!({}))), Some(-32601));
    assert_eq!(code(client.request("textDocument/hover", json!({"position": 3}))), Some(-32602));
    for (body, expected) in [("{oops", -32700), (r#"{"id":1,"method":5}"#, -32600), ("[]", -32600)]
    {
        client.send(&frame(body));
        assert_eq!(code(client.receive()), Some(expected));
    }
    client.send(&notification("textDocument/didOpen", json!(5)));
    assert_eq!(client.receive()["method"], "window/logMessage");
    assert!(formatting(&mut client, "never-opened").is_null());
    assert_eq!(client.request("shutdown", json!(null)).get("result"), Some(&json!(null)));
    assert_eq!(code(client.request("no/such", json!({}))), Some(-32600));
    client.send(&notification("exit", json!(null)));
    assert_eq!(client.server.wait().unwrap().code(), Some(0));
}

#[test]
fn odd_changes_never_lose_track_of_the_text() {
    let mut client = capable(json!({}));
    assert!(client.open("a.md", "# T\n\n[a](b)\n").is_empty());
    client.open("a", "(2,1)\n(3,3)");
    let changed = |old: &str, new: &str| {
        frame(
            &change("a", 1, [0, 0, 0, 77], "# x")
                .split_once("\r\n\r\n")
                .unwrap()
                .1
                .replace(old, new),
        )
    };
    client.send(&changed("77", "-1"));
    assert_eq!(client.receive()["method"], "window/logMessage");
    for (old, new) in [("77", "4294967296"), ("# x", r"# \ud83d \\ud83d \ud83d\ude00")] {
        client.send(&changed(old, new));
        assert_eq!(client.diagnostics()[0]["range"], range([1, 3, 1, 4]));
    }
}

#[test]
fn it_ends_with_its_input_and_an_early_exit_is_a_failure() {
    assert_eq!(acn_with(&["lsp"], "Content-Length: 99999999999999\r\n\r\n{").ok(), "");
    assert_eq!(acn_with(&["lsp"], notification("exit", json!(null))).status, 1);
}

#[test]
fn bursts_and_large_documents_do_not_flood_the_editor() {
    let mut client = capable(json!({}));
    let found = client.open("a", &"(1,,2)\n".repeat(5000));
    assert!(
        found.len() == 200 && found[199]["message"].as_str().unwrap().contains("there are more")
    );
    client.send(
        &(1..=200).map(|version| change("a", version, [0, 0, 0, 0], " ")).collect::<String>(),
    );
    let published =
        std::iter::repeat_with(|| client.receive()).position(|it| it["params"]["version"] == 200);
    assert!(published < Some(50));
    let points: Vec<String> = (1..=100_000).map(|point| point.to_string()).collect();
    assert_eq!(client.open("b", &format!("({})", points.join(" "))).len(), 1);
    let actions = ask(
        &mut client,
        "codeAction",
        "b",
        json!({"range": range([0, 3, 0, 3]), "context": {"diagnostics": []}}),
    );
    assert_eq!(actions[0]["edit"]["changes"]["b"].as_array().unwrap().len(), 1);
}

#[test]
fn a_change_of_configuration_checks_the_documents_again() {
    let mut client = Client::initialized(json!({}), json!({"macros": ["T"]}));
    assert_eq!(client.open("file:///a.tex", r"\T{(01,2)}").len(), 0);
    for (settings, count) in [(json!({"acn": {"strict": true}}), 1), (json!({"strict": false}), 0)]
    {
        client
            .send(&notification("workspace/didChangeConfiguration", json!({"settings": settings})));
        assert_eq!(client.diagnostics().len(), count);
    }
    client
        .send(&notification("workspace/didChangeConfiguration", json!({"settings": {"style": 1}})));
    assert_eq!(client.receive()["method"], "window/logMessage");
}

#[test]
fn what_editors_really_send_is_taken() {
    assert_eq!(acn(&["lsp", "--stdio", "--clientProcessId=7"]).ok(), "");
    let literals = json!({"textDocument": {"codeAction": {"codeActionLiteralSupport": {}}}});
    let mut client = Client::initialized(literals, json!({}));
    client.open("file:///a.acn", "(1 2)");
    let document = json!({"uri": "file:///a.acn"});
    let far = json!({"line": 0, "character": 9007199254740991u64});
    let hover =
        client.request("textDocument/hover", json!({"textDocument": document, "position": far}));
    assert!(hover.get("error").is_none(), "{hover}");
    let range = json!({"start": {"line": 0, "character": 0}, "end": far});
    let context = json!({"diagnostics": [{"range": 1, "severity": 9}]});
    let asked = json!({"textDocument": document, "range": range, "context": context});
    assert_eq!(client.request("textDocument/codeAction", asked)["result"][0]["kind"], "quickfix");
}

#[test]
fn an_outline_never_joins_digits() {
    let mut client = capable(json!({}));
    client.open("a", "b = (1 2)\n");
    assert_eq!(ask(&mut client, "documentSymbol", "a", json!({}))[0]["detail"], "(1 2)");
}

#[test]
#[ignore = "needs Neovim"]
fn neovim_shows_a_fault_applies_its_fix_and_formats() {
    let directory = tempfile::tempdir().unwrap();
    let manual = read("docs/editors.md");
    let probe =
        r#"nvim --headless -u NONE -i NONE -c 'lua io.write(vim.fn.has("nvim-0.11"))' -c q"#;
    let snippet = if shell(directory.path(), probe).stdout == "1" { 1 } else { 2 };
    let setup = manual.split("```lua\n").nth(snippet).unwrap().split("```").next().unwrap();
    std::fs::write(directory.path().join("init.lua"), setup).unwrap();
    std::fs::write(directory.path().join("a.acn"), "𝔸 = (3 2 1)\n").unwrap();
    let script = project("tests/editors/neovim.lua");
    let line = format!(
        "HOME=$PWD timeout 60 nvim --headless -n -i NONE -u init.lua a.acn -c 'luafile {}' && cat a.acn",
        script.display()
    );
    assert_eq!(
        shell(directory.path(), &line).stdout,
        "missing-separator at byte 10\n𝔸 = (1,3,2)\n"
    );
}
