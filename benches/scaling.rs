//! Hostile inputs at two sizes, for `acn check` and for the language server. Ten times the input
//! should cost about ten times as much.

#[path = "../tests/suite/client.rs"]
#[expect(dead_code, reason = "the tests use more of it")]
mod client;
#[path = "../tests/suite/hostile.rs"]
mod hostile;
mod support;

use client::{Client, notification, range};
use divan::Bencher;
use serde_json::{Value, json};
use support::{compare, file, milliseconds, ratio, run};

const SIZES: [usize; 2] = [1_000_000, 100_000];
/// A document has a twentieth as many words, since each may have a message or an edit of its own.
const WORDS: [usize; 2] = [50_000, 5_000];

/// A name, the kind of document, and what it repeats on its one line.
const DOCUMENTS: [(&str, &str, &str); 6] = [
    ("unclosed marks", "markdown", r"$\acn{"),
    ("faulty marks", "latex", r"é \acn{(1,1)} "),
    ("unclosed asides", "markdown", r"<code> <!-- \begin{verbatim} $\acn{(1,1)}$ "),
    ("unknown commands", "latex", r"\a{\b[\c{%} \acn{(1,1)} "),
    ("false equations", "latex", r"\acn{(1,1)} $\acn{(1,2)} = \acn{()}$ $x = {\a(\text{$ "),
    ("unmarked equations", "latex", r"$a$ is $(1 2)$, $c = (1 2)(2 3) = (1 3)$ "),
];
const PRODUCTS: [&str; 3] = ["product", "composite", "marked product"];
const EDITOR: [&str; 3] = ["formatting", "code actions", "many edits"];

#[divan::bench(args = hostile::NAMES, sample_count = 5, sample_size = 1)]
fn check(bencher: Bencher, name: &str) {
    let [large, small] = SIZES.map(|n| {
        let path = file(&hostile::input(name, n));
        move || run(env!("CARGO_BIN_EXE_acn"), &["check", path.to_str().unwrap()], 1)
    });
    compare(bencher, name, large, small);
}

#[divan::bench(args = DOCUMENTS.map(|(name, ..)| name), sample_count = 5, sample_size = 1)]
fn document(bencher: Bencher, name: &str) {
    let (_, kind, piece) = DOCUMENTS.into_iter().find(|case| case.0 == name).unwrap();
    let [large, small] = WORDS.map(|n| {
        let path = file(&piece.repeat(n));
        move || run(env!("CARGO_BIN_EXE_acn"), &["check", "--as", kind, path.to_str().unwrap()], 1)
    });
    compare(bencher, name, large, small);
}

/// (1,2)(2,3)…, in a list from either end and in a formula.
#[divan::bench(args = PRODUCTS, sample_count = 5, sample_size = 1)]
fn product(bencher: Bencher, name: &str) {
    let [large, small] = WORDS.map(|n| {
        let swaps: Vec<String> = (1..=n).map(|x| format!("({x},{})", x + 1)).collect();
        let (kind, text) = match name {
            "product" => ("words", format!("c = {}", swaps.join("*"))),
            "composite" => ("words", format!("c = {}", swaps.join("∘"))),
            _ => ("latex", format!("$c = \\acn{{{}}}$", swaps.join("}\\acn{"))),
        };
        let path = file(&text);
        move || run(env!("CARGO_BIN_EXE_acn"), &["check", "--as", kind, path.to_str().unwrap()], 0)
    });
    compare(bencher, name, large, small);
}

/// Each case works on one long line that is not ASCII.
#[divan::bench(args = EDITOR, sample_count = 5, sample_size = 1)]
fn editor(bencher: Bencher, name: &str) {
    let document = json!({"uri": "a.tex", "version": 1});
    let [large, small] = WORDS.map(|n| {
        let actions = json!({"codeAction": {"codeActionLiteralSupport": {}}});
        let mut client = Client::initialized(json!({"textDocument": actions}), json!({}));
        let word = if name == "code actions" { r"é \acn{(2 1)} " } else { r"é \acn{(2,1)} " };
        client.open("a.tex", &word.repeat(n));
        let only = json!({"only": ["source.fixAll"]});
        let asked = json!({"textDocument": document, "range": range([0; 4]), "context": only});
        let edit = |i: usize| {
            let column = (i * word.chars().count()) as u32;
            json!({"range": range([0, column, 0, column + 1]), "text": "è"})
        };
        let edits: Vec<Value> = (0..n).map(edit).collect();
        let change = json!({"textDocument": document, "contentChanges": edits});
        let change = notification("textDocument/didChange", change);
        move || match name {
            "formatting" => client.request("textDocument/formatting", asked.clone()),
            "code actions" => client.request("textDocument/codeAction", asked.clone()),
            _ => {
                client.send(&change);
                client.receive()
            }
        }
    });
    compare(bencher, name, large, small);
}

fn main() {
    divan::main();
    println!("{:18} {:>16} {:>16}", "", "the larger, in ms", "over a tenth");
    let documents = DOCUMENTS.map(|(name, ..)| name);
    for name in hostile::NAMES.into_iter().chain(documents).chain(PRODUCTS).chain(EDITOR) {
        if let Some(time) = milliseconds(name) {
            println!("{name:18} {time:>16.0} {:>16}", ratio(name));
        }
    }
}
