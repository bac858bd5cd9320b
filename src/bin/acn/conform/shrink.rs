//! Makes a failing input as small as it can be while it fails in the same way.

use std::collections::{BTreeMap, HashSet};
use std::ops::Range;
use std::time::Instant;

use attractor_cycle::Transformation;
use attractor_cycle::syntax::{Token, tokens};

use super::verdict::{Case, Failure, Kind, Standard, image_list};
use crate::plumbing::console::Outcome;

/// The most inputs tried for one failure. One that ends the program counts for many, and one that
/// hangs it for more.
const EFFORT: usize = 6000;
const RESTART: usize = 100;
const HANG: usize = 2000;
/// A faulty word counts once more for every so many bytes, as we explain each that is made.
const BYTES_PER_EFFORT: usize = 25;
/// In a word of up to this many bytes, any short stretch may go.
const SHORT: usize = 80;
/// Of many cuts, so many of all sizes go first. Else the effort may be spent on those that take too much.
const SAMPLE: usize = 128;

pub fn is_smaller(a: &str, b: &str) -> bool {
    (a.len(), a) < (b.len(), b)
}

pub fn shrink(
    failure: &mut Failure,
    rules: Standard,
    deadline: Instant,
    mut attempt: impl FnMut(&Case) -> Outcome<Option<Failure>>,
) -> Outcome {
    let mut tried = HashSet::new();
    let mut effort = 0;
    let must_be_valid = matches!(failure.kind, Kind::WrongMap | Kind::RefusesValid);
    'again: loop {
        let input = failure.input.clone();
        let candidates: Box<dyn Iterator<Item = String>> = match rules {
            Standard::Reader { .. } => Box::new(smaller_words(&input)),
            Standard::Writer { .. } => Box::new(smaller_maps(&input)),
        };
        for candidate in candidates.filter(|candidate| is_smaller(candidate, &input)) {
            if effort >= EFFORT || Instant::now() > deadline {
                break;
            }
            if must_be_valid && has_lone_member(&candidate) || !tried.insert(candidate.clone()) {
                continue;
            }
            let Some(case) = rules.case(candidate) else { continue };
            effort += 1;
            if case.meaning.is_err() {
                effort += case.input.len() / BYTES_PER_EFFORT;
            }
            let could_fail_so = match failure.kind {
                Kind::AcceptsFaulty(code) => case.code() == Some(code),
                Kind::WrongMap | Kind::RefusesValid => case.code().is_none(),
                _ => true,
            };
            let Some(found) = (if could_fail_so { attempt(&case)? } else { None }) else {
                continue;
            };
            effort += match found.kind {
                Kind::Hang => HANG,
                Kind::Crash | Kind::Unreadable | Kind::OutOfStep => RESTART,
                _ => 0,
            };
            if found.kind == failure.kind {
                *failure = found;
                continue 'again;
            }
        }
        return Ok(());
    }
}

/// Whether a word has the fault that a cut most often leaves: square brackets around one member.
/// Telling so is far cheaper than having the fault explained. A list of images is no word.
fn has_lone_member(text: &str) -> bool {
    // For each open bracket, whether a comma stands directly in it.
    let mut has_comma = Vec::new();
    let mut groups = 0;
    for (token, _) in tokens(text) {
        match (token, has_comma.last_mut()) {
            (Token::OpenParen | Token::OpenBracket, _) => {
                has_comma.push(false);
                groups += 1;
            }
            (Token::Comma, Some(has_comma)) => *has_comma = true,
            (Token::CloseBracket, Some(false)) if groups > 1 => return true,
            (Token::CloseParen | Token::CloseBracket, _) => _ = has_comma.pop(),
            _ => {}
        }
    }
    false
}

/// Texts like `text` with less in them, the shortest first, and then with lower numbers.
fn smaller_words(text: &str) -> impl Iterator<Item = String> {
    // Each replaces a stretch by a part of it.
    let mut cuts: Vec<(Range<usize>, Range<usize>)> = Vec::new();
    // For each open bracket: where it is, and where each of its members starts.
    let (mut open, mut last_point): (Vec<Vec<usize>>, _) = (Vec::new(), 0..0);
    for (token, span) in tokens(text) {
        match token {
            Token::Point => last_point = span.range(),
            Token::OpenParen | Token::OpenBracket => open.push(vec![span.start, span.end]),
            Token::Comma | Token::Bar => {
                open.last_mut().into_iter().for_each(|starts| starts.push(span.end))
            }
            Token::CloseParen | Token::CloseBracket => {
                let Some(starts) = open.pop() else { continue };
                let (group, members) = (starts[0]..span.end, &starts[1..]);
                cuts.extend(
                    [last_point.clone(), 0..0, starts[1]..span.start]
                        .map(|kept| (group.clone(), kept)),
                );
                cuts.push((0..text.len(), group.clone()));
                for count in
                    (0..).map(|power| 1 << power).take_while(|&count| count < members.len())
                {
                    cuts.extend(
                        members
                            .windows(count + 1)
                            .step_by(count)
                            .map(|run| (run[0]..run[count], 0..0)),
                    );
                    cuts.push((members[members.len() - count] - 1..span.start, 0..0));
                }
            }
            _ => {}
        }
    }
    let places: Vec<usize> =
        (0..=text.len()).filter(|&at| text.len() <= SHORT && text.is_char_boundary(at)).collect();
    cuts.extend(
        (1..=6)
            .flat_map(|count| places.windows(count + 1).map(move |run| (run[0]..run[count], 0..0))),
    );
    cuts.sort_by_key(|(stretch, kept)| text.len() + kept.len() - stretch.len());
    let stride = cuts.len() / SAMPLE;
    if stride > 1 {
        let sample: Vec<_> = cuts.iter().step_by(stride).cloned().collect();
        cuts.splice(0..0, sample);
    }
    let cut = move |(stretch, kept): (Range<usize>, Range<usize>)| {
        [&text[..stretch.start], &text[kept], &text[stretch.end..]].concat()
    };
    [text.replace(char::is_whitespace, "")]
        .into_iter()
        .chain(cuts.into_iter().map(cut))
        .chain(lower_numbers(text))
}

/// `text` with its points numbered afresh, and then with each one lower by itself.
fn lower_numbers(text: &str) -> impl Iterator<Item = String> {
    let points = || tokens(text).filter(|(token, _)| *token == Token::Point).map(|(_, span)| span);
    let rename = move |new: &dyn Fn(&str) -> String| {
        let (mut result, mut done) = (String::new(), 0);
        for span in points() {
            result = result
                + &text[std::mem::replace(&mut done, span.end)..span.start]
                + &new(&text[span.range()]);
        }
        result + &text[done..]
    };
    let mut ranks = BTreeMap::new();
    for span in points() {
        let next = ranks.len() + 1;
        ranks.entry(&text[span.range()]).or_insert(next);
    }
    let afresh = rename(&|old| ranks[old].to_string());
    let lower = move |old: &str| {
        let value: u64 = old.parse().unwrap_or(u64::MAX);
        let round = 10u64.pow(value.max(1).ilog10());
        (1..=9)
            .chain([round / 10, round, value / 2, value.saturating_sub(1), value])
            .filter(move |&new| new <= value)
    };
    let each = ranks.into_keys().flat_map(move |old| {
        lower(old).map(move |new| {
            rename(&|point| if point == old { new.to_string() } else { point.to_owned() })
        })
    });
    [afresh].into_iter().chain(each)
}

/// Lists of images like `text` with fewer points, and then with lower images.
fn smaller_maps(text: &str) -> impl Iterator<Item = String> {
    let images: Vec<u32> = serde_json::from_str(text).unwrap_or_default();
    let n = images.len() as u32;
    let counts = (0..32).rev().map(|power| 1u32 << power).filter(move |&count| count < n);
    let stretches = counts.flat_map(move |count| {
        (1..=n).step_by(count as usize).map(move |first| first..(first + count).min(n + 1))
    });
    let kept = images.clone();
    // What went to a point that is taken out goes on to where that leads, or else stays.
    let without = move |gone: Range<u32>| {
        let image = |x: u32| {
            let mut onwards = std::iter::successors(Some(x), |&y| Some(kept[y as usize - 1]))
                .skip(1)
                .take(gone.len() + 1);
            let y = onwards.find(|y| !gone.contains(y)).unwrap_or(x);
            if y > gone.start { y - gone.len() as u32 } else { y }
        };
        (1..=n).filter(|x| !gone.contains(x)).map(image).collect::<Vec<_>>()
    };
    let changes =
        (0..images.len().min(SHORT)).flat_map(|at| (1..=12).map(move |image| (at, image)));
    let changed =
        move |(at, image): (usize, u32)| [&images[..at], &[image], &images[at + 1..]].concat();
    let lists = stretches.map(without).chain(changes.map(changed));
    lists.filter_map(|images| Some(image_list(&Transformation::from_images(images).ok()?)))
}
