//! The lines that are sent, the small ones first.

use arbitrary::Unstructured;
use attractor_cycle::{ArbitraryWord, Classes, Sampler, Style, Transformation};
use fastrand::Rng;

use super::cause::SMALL_CASES;
use super::verdict::{Case, LARGEST_POINT, POINT_BEYOND_16_BITS, Standard, image_list};

const SUITE: [&str; 2] = [
    include_str!("../../../../tests/conformance/valid.jsonl"),
    include_str!("../../../../tests/conformance/invalid.jsonl"),
];
const SYMBOLS: [&str; 6] = ["(", ")", "[", "]", ",", "|"];
/// The deepest nesting, which a parser that recurses can still manage.
const DEEPEST: u32 = 200;
/// With `--exact`, recursion is no excuse.
const DEEPEST_EXACT: u32 = 2000;
/// From these counts on, the exhaustive cases are one symbol longer, and then two.
const COUNTS_FOR_MORE: [u64; 2] = [1000, 5000];
/// The most points of a random map.
const LARGEST_RANDOM: usize = 400;

/// Characters that look like white space, or that some languages take for it, but that are none.
pub const FALSE_SPACES: [char; 10] = [
    '\u{1c}', '\u{1d}', '\u{1e}', '\u{1f}', '\u{180e}', '\u{200b}', '\u{2060}', '\u{2800}',
    '\u{3164}', '\u{feff}',
];

/// What is to be sent.
#[derive(Clone, Copy)]
pub struct Plan {
    pub rules: Standard,
    /// How many cases are generated, beside the fixed ones.
    pub count: u64,
    pub seed: u64,
}

impl Plan {
    /// The lines that every run with these options sends, the shortest first.
    pub fn fixed(&self) -> Vec<String> {
        let mut fixed: Vec<String> = match self.rules {
            Standard::Writer { .. } => {
                let of_suite = suite().filter_map(|word| word.parse().ok());
                let is_listed = |map: &Transformation| (1..=LARGEST_POINT).contains(&map.degree());
                small_maps().chain(of_suite).filter(is_listed).map(|map| image_list(&map)).collect()
            }
            Standard::Reader { exact } => self.fixed_words(exact),
        };
        fixed.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        fixed.dedup();
        fixed
    }

    /// One small case for each cause. A writer gets only plain input, and so has none.
    pub fn small_cases(&self) -> Vec<Case> {
        let Standard::Reader { .. } = self.rules else { return Vec::new() };
        SMALL_CASES.iter().filter_map(|&word| self.rules.case(word.to_owned())).collect()
    }

    fn fixed_words(&self, exact: bool) -> Vec<String> {
        let in_both_styles =
            |map: Transformation| [Style::Paper, Style::SgpDec].map(|it| map.to_word(it));
        let more = COUNTS_FOR_MORE.iter().filter(|&&least| self.count >= least).count() as u32;
        let mut words: Vec<String> = suite().chain(small_maps().flat_map(in_both_styles)).collect();
        words.extend(token_strings(3 + more));
        if more > 0 {
            words.extend(Classes::new(4).flat_map(|map| neighbours(map.to_string())));
        }
        if exact {
            words.extend(points_that_wrap().chain(deepest_trees()).chain(spaced_words()));
            words.push(format!("(1,{POINT_BEYOND_16_BITS})"));
        }
        words
    }

    /// The lines that the seed decides.
    pub fn generated(&self) -> impl Iterator<Item = String> + use<> {
        let is_for_writer = matches!(self.rules, Standard::Writer { .. });
        let mut rng = Rng::with_seed(self.seed);
        let mut sampler = Sampler::new(self.seed);
        // Of every fifty, one is deep, one wide and one a random map.
        (0..self.count).map(move |number| match (is_for_writer, number % 50) {
            (true, 49) => image_list(&nested(&mut rng).parse().unwrap_or_default()),
            (true, _) => image_list(&sampler.varied(1 + size(&mut rng, LARGEST_RANDOM) as u32)),
            (false, 49) => nested(&mut rng),
            (false, 48) => wide(&mut rng),
            (false, 46) => sampler.varied(1 + size(&mut rng, LARGEST_RANDOM) as u32).to_string(),
            (false, _) => spelling(&mut rng, number % 2 == 1).unwrap_or_default(),
        })
    }
}

/// The words of the conformance suite.
fn suite() -> impl Iterator<Item = String> {
    let word_of = |row: &str| {
        let row: serde_json::Value = serde_json::from_str(row).ok()?;
        Some(row["word"].as_str()?.replace(['\n', '\r'], " "))
    };
    SUITE.iter().flat_map(|file| file.lines()).filter_map(word_of)
}

/// Each white-space character within a word and at each end, and each false one within a word.
/// At the start of a line, one of those is a byte-order mark, which a reader may skip.
fn spaced_words() -> impl Iterator<Item = String> {
    let spaces = (char::MIN..=char::MAX).filter(|c| c.is_whitespace());
    let words = |c: char| [format!("(1,{c}2)"), format!("{c}(1,2)"), format!("(1,2){c}")];
    spaces.flat_map(words).chain(FALSE_SPACES.map(|c| format!("(1,{c}2)")))
}

/// Faulty words that are valid to a reader whose numbers wrap at 32 or 64 bits.
fn points_that_wrap() -> impl Iterator<Item = String> {
    let words = |bits: u32| {
        let [one, two] = [1, 2].map(|point| (1u128 << bits) + point);
        [format!("({one},2)"), format!("[1,{two}]"), format!("[{one}|2,3]")]
    };
    [32, 64].into_iter().flat_map(words)
}

/// Trees that nest in their first member, in their last, and in every way by turns.
fn deepest_trees() -> [String; 3] {
    let nest =
        |level: fn(String, u32) -> String| (2..=DEEPEST_EXACT + 1).fold("1".to_owned(), level);
    [
        nest(|tree, point| format!("[{tree},{point}]")),
        nest(|tree, point| format!("[{point},{tree}]")),
        // Branches take a second point, so only every third level has them.
        nest(|tree, point| match point % 3 {
            0 => format!("[{}|{tree},{point}]", DEEPEST_EXACT + 1 + point / 3),
            _ => format!("[{tree},{point}]"),
        }),
    ]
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
