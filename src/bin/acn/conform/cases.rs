//! The lines that are sent, the small ones first.

use arbitrary::Unstructured;
use attractor_cycle::{ArbitraryWord, Classes, Sampler, Style, Transformation};
use fastrand::Rng;

use super::verdict::{LARGEST_POINT, image_list};

const SUITE: [&str; 2] = [
    include_str!("../../../../tests/conformance/valid.jsonl"),
    include_str!("../../../../tests/conformance/invalid.jsonl"),
];
const SYMBOLS: [&str; 6] = ["(", ")", "[", "]", ",", "|"];
/// The deepest nesting, which a parser that recurses can still manage.
const DEEPEST: u32 = 200;

/// How many lines there are, and the lines.
pub fn all(for_writer: bool, count: u64, seed: u64) -> (u64, impl Iterator<Item = String>) {
    let suite = SUITE.iter().flat_map(|file| file.lines());
    let suite = suite.filter_map(|row| {
        Some(
            serde_json::from_str::<serde_json::Value>(row).ok()?["word"]
                .as_str()?
                .replace(['\n', '\r'], " "),
        )
    });
    let mut fixed: Vec<String> = if for_writer {
        let of_suite = suite.filter_map(|word| word.parse().ok());
        let listed = |map: &Transformation| (1..=LARGEST_POINT).contains(&map.degree());
        small_maps().chain(of_suite).filter(listed).map(|map| image_list(&map)).collect()
    } else {
        let words = small_maps()
            .flat_map(|map| [Style::Paper, Style::SgpDec].map(|style| map.to_word(style)));
        let longest = 3 + u32::from(count >= 1000) + u32::from(count >= 5000);
        let neighbours =
            Classes::new(4).filter(|_| count >= 1000).flat_map(|map| neighbours(map.to_string()));
        suite.chain(words).chain(token_strings(longest)).chain(neighbours).collect()
    };
    fixed.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    fixed.dedup();
    let (mut rng, mut sampler) = (Rng::with_seed(seed), Sampler::new(seed));
    let generate = move |number: u64| match (for_writer, number % 50) {
        (true, 49) => image_list(&nested(&mut rng).parse().unwrap_or_default()),
        (true, _) => image_list(&sampler.varied(1 + size(&mut rng, 400) as u32)),
        (false, 49) => nested(&mut rng),
        (false, 48) => wide(&mut rng),
        (false, 46) => sampler.varied(1 + size(&mut rng, 400) as u32).to_string(),
        (false, _) => spelling(&mut rng, number % 2 == 1).unwrap_or_default(),
    };
    (count.saturating_add(fixed.len() as u64), fixed.into_iter().chain((0..count).map(generate)))
}

/// All of T_1 to T_4.
fn small_maps() -> impl Iterator<Item = Transformation> {
    let images = |n: u32, index: u32| (0..n).map(move |place| index / n.pow(place) % n + 1);
    (1..=4).flat_map(move |n| {
        (0..u32::pow(n, n))
            .filter_map(move |index| Transformation::from_images(images(n, index)).ok())
    })
}

/// Every string of up to so many symbols and points.
fn token_strings(longest: u32) -> impl Iterator<Item = String> {
    let spell = |length: u32, index: u32| {
        let (mut text, mut points) = (String::new(), 1..);
        for place in 0..length {
            match SYMBOLS.get((index / 7u32.pow(place) % 7) as usize) {
                Some(symbol) => text += symbol,
                None => {
                    text.extend(text.ends_with(|c: char| c.is_ascii_digit()).then_some(' '));
                    text.extend(points.next().and_then(|point| char::from_digit(point, 10)));
                }
            }
        }
        text
    };
    (0..=longest)
        .flat_map(move |length| (0..7u32.pow(length)).map(move |index| spell(length, index)))
}

/// `word` with any one character deleted or replaced, or a symbol put before it.
fn neighbours(word: String) -> Vec<String> {
    let edits = (0..word.len()).flat_map(|at| {
        SYMBOLS.into_iter().chain([""]).flat_map(move |new| [(at, at, new), (at, at + 1, new)])
    });
    edits.map(|(from, to, new)| [&word[..from], new, &word[to..]].concat()).collect()
}

/// A number up to `most` that is more often small.
fn size(rng: &mut Rng, most: usize) -> usize {
    (most as f64).powf(rng.f64()) as usize
}

/// A word from the fuzzer's generator, or a near miss of one.
fn spelling(rng: &mut Rng, is_missed: bool) -> arbitrary::Result<String> {
    let mut bytes = vec![0; 16 + size(rng, 600)];
    rng.fill(&mut bytes);
    let (slip, rest) = bytes.split_at(8);
    let word = ArbitraryWord::up_to(LARGEST_POINT, &mut Unstructured::new(rest))?;
    let text = if is_missed { word.near_miss(&mut Unstructured::new(slip))? } else { word.text };
    Ok(text.replace('\n', " "))
}

/// One tree inside another, many levels deep, in the paper's own grammar.
fn nested(rng: &mut Rng) -> String {
    let levels = rng.u32(2..=DEEPEST);
    let mut names: Vec<u32> = (1..=2 * levels + 1).collect();
    rng.shuffle(&mut names);
    names[1..].chunks(2).fold(names[0].to_string(), |tree, pair| match rng.u8(..3) {
        0 => format!("[{tree}|{},{}]", pair[0], pair[1]),
        1 => format!("[{}|{tree},{}]", pair[0], pair[1]),
        _ => format!("[{tree},{},{}]", pair[0], pair[1]),
    })
}

/// One cycle, belt or set of branches with many members.
fn wide(rng: &mut Rng) -> String {
    let mut names: Vec<String> = (1..=3 + size(rng, 1000)).map(|point| point.to_string()).collect();
    rng.shuffle(&mut names);
    let last = names.pop().unwrap_or_default();
    let (open, separator, close) =
        [("(", ",", ")"), ("[", ",", "]"), ("[", "|", "]")][rng.usize(..3)];
    format!("{open}{},{last}{close}", names.join(separator))
}
