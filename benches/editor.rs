//! From a change in an editor to its diagnostics, beside `acn check` on the same text.
//! `ACN_BENCH_PAPER` may name a LaTeX file to use in place of the generated one.

#[path = "../tests/suite/client.rs"]
mod client;
mod support;

use attractor_cycle::Sampler;
use client::{Client, change};
use divan::Bencher;
use serde_json::json;
use support::{compare, file, milliseconds, ratio, run};

const CASES: [&str; 5] =
    ["10,000 words", "a paper", "1,000 equations", "10,000 faulty lines", "a million points"];

/// A paper that defines two maps anew before every tenth of its equations.
fn equations(count: usize) -> String {
    let mut sampler = Sampler::new(1);
    let mut paper = "% acn: products left-to-right\n".to_owned();
    for _ in 0..count / 10 {
        let [a, b] = [(); 2].map(|()| sampler.uniform(12));
        paper += &format!("Let $a = \\acn{{{a}}}$ and $b = \\acn{{{b}}}$.\n");
        for k in 0..10 {
            let value = &(&a.pow(k) * &b).pow(2) * &a;
            paper += &format!("As before, we find\n\\[ (a^{k} b)^2 a = \\acn{{{value}}}. \\]\n\n");
        }
    }
    paper
}

/// The kind of the text, the text, and the exit status of `check` on it.
fn document(case: &str) -> (&'static str, String, i32) {
    let mut sampler = Sampler::new(1);
    let mut lines = |count, line: fn(String) -> String| {
        (0..count).map(|_| line(sampler.uniform(8).to_string())).collect()
    };
    match case {
        "10,000 words" => ("words", lines(10_000, |word| word + "\n"), 0),
        "10,000 faulty lines" => ("words", lines(10_000, |word| word + "]\n"), 1),
        "1,000 equations" => ("latex", equations(1000), 0),
        "a million points" => ("words", sampler.uniform(1 << 20).to_string(), 0),
        _ => {
            let own =
                std::env::var("ACN_BENCH_PAPER").map(|path| std::fs::read_to_string(path).unwrap());
            let sentence = |word| {
                format!(
                    "The map \\acn{{{word}}} acts on $[1,8]$ (see \\cite{{a}}), as follows.\n\n"
                )
            };
            ("latex", own.unwrap_or_else(|_| lines(400, sentence)), 0)
        }
    }
}

#[divan::bench(args = CASES, sample_count = 20, sample_size = 1)]
fn keystroke(bencher: Bencher, case: &str) {
    let (kind, text, status) = document(case);
    let (uri, path) = (if kind == "latex" { "a.tex" } else { "a.acn" }, file(&text));
    let mut client = Client::initialized(json!({}), json!({}));
    client.open(uri, &text);
    let keystroke = || {
        client.send(&change(uri, 1, [0, 0, 0, 0], " "));
        client.diagnostics()
    };
    let arguments = ["check", "--threads=1", "--as", kind, path.to_str().unwrap()];
    compare(bencher, case, keystroke, || run(env!("CARGO_BIN_EXE_acn"), &arguments, status));
}

fn main() {
    divan::main();
    println!("{:20} {:>8} {:>16}", "", "ms", "over acn check");
    for case in CASES {
        if let Some(time) = milliseconds(case) {
            println!("{case:20} {time:>8.1} {:>16}", ratio(case));
        }
    }
}
