//! How well typing slips are explained. `docs/testing.md` has the method and the figures.

use attractor_cycle::diagnostic::{Diagnostic, Fix};
use attractor_cycle::{Transformation, syntax};
use fastrand::Rng;

use crate::fuzz::oracle;

/// The words that fail among the first so many are printed.
const SHOWN: usize = 60;

/// A range of a word, and what was typed in its place.
type Slip = (std::ops::Range<usize>, String);

/// The word of a random map: canonical, or with its points renamed at random.
fn random_word(degree: u32, rng: &mut Rng) -> String {
    let images: Vec<u32> = (0..degree).map(|_| rng.u32(1..=degree)).collect();
    let word = Transformation::from_images(images).unwrap().to_string();
    let mut names: Vec<u32> = (1..=degree).collect();
    if rng.bool() {
        rng.shuffle(&mut names);
    }
    let rename = |(_, span): (_, attractor_cycle::diagnostic::Span)| {
        let text = &word[span.range()];
        text.parse::<usize>().map_or(text.to_owned(), |point| names[point - 1].to_string())
    };
    syntax::tokens(&word).map(rename).collect()
}

/// Inserts, deletes or replaces one bracket, comma or bar.
fn slip(word: &str, rng: &mut Rng) -> Slip {
    let symbols: Vec<_> = word.match_indices(|c: char| !c.is_ascii_digit()).collect();
    let symbol = &"()[],|"[rng.usize(..6)..][..1];
    let (anywhere, at) = (rng.usize(..=word.len()), symbols[rng.usize(..symbols.len())].0);
    match rng.u8(..3) {
        0 => (anywhere..anywhere, symbol.to_owned()),
        1 => (at..at + 1, String::new()),
        _ => (at..at + 1, symbol.to_owned()),
    }
}

/// `word` with one slip.
pub fn mistyped(word: &str, rng: &mut Rng) -> String {
    typed(word, &[slip(word, rng)])
}

fn swap(word: &str, rng: &mut Rng) -> Slip {
    let at = rng.usize(..word.len() - 1);
    (at..at + 2, word[at..at + 2].chars().rev().collect())
}

fn typed(word: &str, slips: &[Slip]) -> String {
    let mut text = word.to_owned();
    slips.iter().rev().for_each(|(range, new)| text.replace_range(range.clone(), new));
    text
}

pub fn applied(text: &str, fixes: &[&Fix]) -> Option<String> {
    let mut all = (*fixes.first()?).clone();
    all.edits = fixes.iter().flat_map(|fix| fix.edits.clone()).collect();
    all.edits.sort_by_key(|edit| edit.span);
    all.apply(text)
}

/// Every choice of one fix from each error, the first fixes first.
pub fn choices(errors: &[Diagnostic]) -> Vec<Vec<&Fix>> {
    errors.iter().take(6).fold(vec![Vec::new()], |chosen, error| {
        let extended = chosen
            .iter()
            .flat_map(|so_far| error.fixes.iter().map(move |fix| [&so_far[..], &[fix]].concat()));
        extended.collect()
    })
}

/// The percentages with no surplus error, with the meant word first, and with it offered.
fn figures(
    mistype: fn(&str, &mut Rng) -> Slip,
    count: usize,
    degrees: &[u32],
    trials: usize,
) -> [f64; 3] {
    let (mut rng, mut done, mut tally) = (Rng::with_seed(12), 0, [0; 3]);
    while done < trials {
        let meant = random_word(degrees[done % degrees.len()], &mut rng);
        let mut slips: Vec<Slip> = (0..count).map(|_| mistype(&meant, &mut rng)).collect();
        slips.sort_by_key(|slip| slip.0.start);
        let is_refused = |slips: &[Slip]| syntax::parse(&typed(&meant, slips)).is_err();
        let are_apart = slips.windows(2).all(|pair| pair[1].0.start >= pair[0].0.start + 3);
        if !(are_apart && slips.chunks(1).all(is_refused) && is_refused(&slips)) {
            continue;
        }
        let text = typed(&meant, &slips);
        let errors = text.parse::<Transformation>().unwrap_err().diagnostics().to_vec();
        let results: Vec<_> = choices(&errors).iter().map(|fixes| applied(&text, fixes)).collect();
        let first = results.first().cloned().flatten();
        if errors.len() <= 6 && !results.is_empty() {
            assert!(
                first.as_ref().is_some_and(|first| first.parse::<Transformation>().is_ok()),
                "{text} gave {first:?}"
            );
        }
        if first.as_ref() != Some(&meant) && done < SHOWN && text.len() < 200 {
            // Cargo shows this only if the test fails.
            println!("meant {meant}, typed {text}, offered {results:?}");
        }
        let meant = Some(meant);
        for (sum, holds) in
            tally.iter_mut().zip([errors.len() <= count, first == meant, results.contains(&meant)])
        {
            *sum += usize::from(holds);
        }
        done += 1;
    }
    tally.map(|sum| 100.0 * sum as f64 / trials as f64)
}

fn table(degrees: &[u32], trials: usize, least: [[f64; 3]; 3]) {
    let found = [
        figures(slip, 1, degrees, trials),
        figures(swap, 1, degrees, trials),
        figures(slip, 2, degrees, trials),
    ];
    println!("degree {degrees:?}: one slip, swap, two slips: {found:.1?}");
    assert!(
        found.as_flattened().iter().zip(least.as_flattened()).all(|(found, least)| found >= least),
        "{found:?}"
    );
}

#[test]
fn about_one_slip_in_sixteen_leaves_a_valid_word() {
    let mut rng = Rng::with_seed(12);
    let pairs = [9, 30].repeat(10_000).into_iter().map(|degree| {
        let meant = random_word(degree, &mut rng);
        (mistyped(&meant, &mut rng), meant)
    });
    let changed: Vec<_> = pairs.filter(|(text, meant)| text != meant).collect();
    let valid = changed.iter().filter(|(text, _)| oracle::meaning(text, false).is_some()).count();
    let one_in = changed.len() as f64 / valid as f64;
    println!("one slip in {one_in:.1} leaves a valid word");
    assert!((15.5..16.5).contains(&one_in), "the README says one in sixteen");
}

#[test]
fn branches_with_no_target_amid_others_have_a_bar_for_their_comma() {
    let text = "[[[1|2|3]|4,5],6]";
    let errors = text.parse::<Transformation>().unwrap_err().diagnostics().to_vec();
    assert_eq!(errors[0].fixes[0].apply(text).unwrap(), "[[[1|2,3]|4,5],6]");
}

#[test]
#[ignore = "slow"]
fn short_words() {
    table(&[9, 30], 4000, [[99.5, 91.5, 97.5], [99.5, 97.5, 99.5], [99.5, 79.5, 92.5]]);
}

#[test]
#[ignore = "takes a minute"]
fn long_words() {
    table(&[100], 1000, [[99.5, 86.5, 93.5], [99.5, 99.5, 99.5], [99.5, 78.5, 87.5]]);
    table(&[1000], 300, [[99.5, 86.5, 90.5], [99.5, 99.5, 99.5], [99.5, 78.5, 85.5]]);
}

#[test]
#[ignore = "slow"]
fn one_slip_in_a_very_long_word_is_one_error() {
    assert!(figures(slip, 1, &[3000], 40)[0] >= 95.0);
}

#[test]
fn the_first_fixes_mend_a_word_with_many_slips() {
    let mut rng = Rng::with_seed(13);
    let mut faulty = 0;
    let mut mended = 0;
    for trial in 0..3000 {
        let mut text = random_word(rng.u32(6..10), &mut rng);
        for _ in 0..3 + trial % 3 {
            text = typed(&text, &[slip(&text, &mut rng)]);
        }
        let Err(error) = text.parse::<Transformation>() else { continue };
        faulty += 1;
        let first = error.diagnostics().iter().map(|fault| fault.fixes.first());
        if let Some(fixes) = first.collect::<Option<Vec<_>>>() {
            assert!(applied(&text, &fixes).is_some_and(|it| syntax::parse(&it).is_ok()), "{text}");
            mended += 1;
        }
    }
    println!("{mended} of {faulty} words with many slips have fixes");
    assert!(mended * 100 >= faulty * 95);
}

#[test]
fn the_first_fixes_of_several_habits_fit_together() {
    for text in ["1,2,3,4|5|[6,7,8],9", "[3|1 2 9 [10|[7 11 12]|4 5] [[14 6] 13 8]]", "[1<,2,4"] {
        let errors = text.parse::<Transformation>().unwrap_err().diagnostics().to_vec();
        let mended = applied(text, &Vec::from_iter(errors.iter().map(|error| &error.fixes[0])));
        assert!(mended.is_some_and(|mended| mended.parse::<Transformation>().is_ok()), "{text}");
        let mut context = errors.iter().flat_map(|error| &error.labels[1..]);
        assert!(
            context.all(|label| !label.span.range().is_empty() || label.message.contains("may"))
        );
    }
}
