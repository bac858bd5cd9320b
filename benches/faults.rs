//! What a faulty word costs for each of its bytes, over what a short word with one slip does.

#[expect(dead_code, reason = "the other benchmarks use more of it")]
mod support;

use attractor_cycle::{Parser, Sampler};
use divan::Bencher;
use fastrand::Rng;
use support::{compare, milliseconds, ratio};

/// A name, and the degree of its maps, their number of slips, and what a slip may type.
const CASES: [(&str, u32, usize, &str); 10] = [
    ("4 keys, degree 4", 4, 4, ANY_KEYS),
    ("3 slips, degree 5", 5, 3, SYMBOLS),
    ("3 slips, degree 10", 10, 3, SYMBOLS),
    ("6 keys, degree 10", 10, 6, ANY_KEYS),
    ("3 slips, degree 100", 100, 3, SYMBOLS),
    ("4 keys, degree 100", 100, 4, ANY_KEYS),
    ("30 slips, degree 100", 100, 30, SYMBOLS),
    ("30 keys, degree 100", 100, 30, ANY_KEYS),
    ("3 keys, degree 1000", 1000, 3, ANY_KEYS),
    ("40 keys, degree 1000", 1000, 40, ANY_KEYS),
];
const SYMBOLS: &str = "()[],|";
const ANY_KEYS: &str = "()[],|0129 {}*/.x";
const SLOW: &str = "slow.acn";
/// About so many bytes of words are made for each case.
const BYTES: usize = 20_000;

fn mistyped(degree: u32, slips: usize, keys: &str) -> Vec<String> {
    let mut sampler = Sampler::new(1);
    let mut rng = Rng::with_seed(1);
    let mut words = Vec::new();
    while words.iter().map(String::len).sum::<usize>() < BYTES {
        let mut word = sampler.uniform(degree).to_string();
        for _ in 0..slips {
            let at = rng.usize(..word.len());
            word.replace_range(at..at + rng.usize(..2), &keys[rng.usize(..keys.len())..][..1]);
        }
        words.extend(Parser::new().parse(&word).is_err().then_some(word));
    }
    words
}

fn explain(words: &[String]) -> usize {
    words.iter().filter(|word| Parser::new().parse(word).is_err()).count()
}

/// The word of a case that costs most for each byte, as often as it fits in the same bytes.
fn dearest(words: Vec<String>) -> Vec<String> {
    let time = |word: &String| {
        let start = std::time::Instant::now();
        explain(std::slice::from_ref(word));
        start.elapsed() / word.len() as u32
    };
    let word = words.into_iter().max_by_key(|word| time(word).min(time(word))).unwrap();
    vec![word.clone(); BYTES.div_ceil(word.len())]
}

#[divan::bench(args = CASES.map(|case| case.0).into_iter().chain([SLOW]), sample_count = 3, sample_size = 1)]
fn word(bencher: Bencher, name: &str) {
    let words = match CASES.into_iter().find(|case| case.0 == name) {
        Some((_, degree, slips, keys)) => mistyped(degree, slips, keys),
        None => {
            let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/cases/slow.acn");
            vec![std::fs::read_to_string(path).unwrap().replace("a = ", "")]
        }
    };
    let dear = dearest(words);
    let short = mistyped(10, 1, SYMBOLS);
    compare(bencher, name, || explain(&dear), || explain(&short));
}

fn main() {
    divan::main();
    println!("{:22} {:>14} {:>16}", "", "ms for 20 KB", "over one slip");
    for name in CASES.map(|case| case.0).into_iter().chain([SLOW]) {
        if let Some(time) = milliseconds(name) {
            println!("{name:22} {time:>14.0} {:>16}", ratio(name));
        }
    }
}
