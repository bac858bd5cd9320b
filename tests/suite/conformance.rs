//! Runs the language-neutral suite in `tests/conformance`.

use attractor_cycle::{Parser, Style, semantics, syntax};
use serde_json::json;

use crate::support::*;

#[test]
fn valid_words() {
    for row in json_lines(&read("tests/conformance/valid.jsonl")) {
        let text = row["word"].as_str().unwrap();
        let ast = syntax::parse(text).unwrap();
        let mut pairs: Vec<_> = semantics::interpret(&ast, None)
            .unwrap()
            .iter()
            .map(|pair| [pair.from, pair.to])
            .collect();
        pairs.sort();
        let found = json!({
            "word": text,
            "strict": Parser::new().strict(true).parse(text).is_ok(),
            "degree": word(text).degree(),
            "pairs": pairs,
            "paper": word(text).to_word(Style::Paper),
            "sgpdec": word(text).to_word(Style::SgpDec),
        });
        assert_eq!(found, row);
    }
}

#[test]
fn invalid_words() {
    for row in json_lines(&read("tests/conformance/invalid.jsonl")) {
        let mut parser = Parser::new()
            .strict(row["strict"] == true)
            .degree(row["degree"].as_u64().map(|degree| degree as u32));
        let error = parser.parse(row["word"].as_str().unwrap()).unwrap_err();
        let found: Vec<_> = error
            .diagnostics()
            .iter()
            .map(|each| json!([each.code.name(), each.span().start, each.span().end]))
            .collect();
        assert_eq!(found, [json!([row["code"], row["start"], row["end"]])], "{row}");
    }
}
