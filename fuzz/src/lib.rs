//! The property that each fuzz target asserts. `cargo test` replays the seeds through them too.

pub mod canonical;
pub mod documents;
pub mod embedding;
pub mod equations;
pub mod oracle;
pub mod slips;
pub mod structure;
pub mod words;

use std::collections::BTreeMap;

use arbitrary::{Arbitrary, Unstructured};
use attractor_cycle::diagnostic::{Advice, Diagnostic, Source, printable};
use attractor_cycle::document::{Batch, Checker, Form, Kind, Part, Purpose, Spacer};
use attractor_cycle::{ArbitraryWord, Emitter, Format, Parser, Scope, Transformation, limits};

use words::{derivation, map, moves, text};

/// One way to take an input. Each costs as much as the others, since each explains the text anew.
#[derive(Clone, Copy)]
struct Variant {
    has_wide_letters: bool,
    /// Strict mode for `fixes`, and paragraphs for `file`.
    has_option: bool,
    /// `fixes` takes the text for one word, and not for a list.
    is_one_word: bool,
}

impl Variant {
    const COUNT: usize = 8;

    fn numbered(number: usize) -> Self {
        let has = |bit: usize| number & bit != 0;
        Self { has_wide_letters: has(1), has_option: has(2), is_one_word: has(4) }
    }
}

/// Runs the target called `name` on `data`, in every variant.
///
/// # Panics
///
/// If its property fails.
pub fn run(name: &str, data: &[u8]) {
    let count = match name {
        "map" | "derivation" | "slips" | "equations" => 1,
        "file" => 4,
        "fixes" => Variant::COUNT,
        _ => 2,
    };
    let variants = (0..count).map(Variant::numbered);
    variants
        .filter(|it| !it.has_wide_letters || !data.is_ascii())
        .for_each(|it| run_in(it, name, data));
}

/// Runs `file` or `fixes` in one variant, which the length of `data` picks. To explain a faulty text is
/// slow, so the fuzzer gets further with one variant of many inputs than with all of a few.
///
/// # Panics
///
/// If its property fails.
pub fn run_once(name: &str, data: &[u8]) {
    run_in(Variant::numbered(data.len() % Variant::COUNT), name, data);
}

/// Letters of two, three and four bytes.
pub const WIDE_LETTERS: [char; 3] = ['ö', 'ḿ', '𝑥'];

/// The text with a wide letter for each byte above ASCII. So one mutation can put such a letter
/// anywhere, where it would take several to spell one.
fn widened(data: &[u8]) -> String {
    let wide = |byte: u8| WIDE_LETTERS[usize::from(byte) % WIDE_LETTERS.len()];
    data.iter().map(|&byte| if byte.is_ascii() { char::from(byte) } else { wide(byte) }).collect()
}

fn run_in(variant: Variant, name: &str, data: &[u8]) {
    let wide = variant.has_wide_letters.then(|| widened(data));
    let data = wide.as_ref().map_or(data, String::as_bytes);
    let parser = Parser::new().strict(variant.has_option);
    let as_text = || String::from_utf8_lossy(data);
    match name {
        "file" => file(data, &Checker::new().paragraphs(variant.has_option)),
        "text" => {
            text(&as_text());
            embedding::run(&as_text());
            form(&as_text());
            near_miss(data);
        }
        "map" => {
            let any = Transformation::arbitrary(&mut Unstructured::new(data)).unwrap();
            map(&any);
            structure::run(&any);
        }
        "derivation" => {
            derivation(&ArbitraryWord::arbitrary(&mut Unstructured::new(data)).unwrap())
        }
        "fixes" if variant.is_one_word => fixes_of_word(&as_text(), parser),
        "fixes" => fixes_of_list(&as_text(), &parser),
        "slips" => slips::run(&mut Unstructured::new(data)).unwrap(),
        "equations" => equations::run(&mut Unstructured::new(data)).unwrap(),
        "document" => documents::run(data),
        "expression" => expression(&as_text()),
        "images" => {
            [Format::Images, Format::Images0].into_iter().for_each(|each| format(each, data))
        }
        _ => format(name.parse().unwrap(), data),
    }
}

/// A valid word on one line is never taken for anything else.
fn form(text: &str) {
    let form = Form::of(text);
    if !text.contains(['\n', '\r']) && text.parse::<Transformation>().is_ok() {
        assert_eq!(form, Form::Word);
    }
}

/// Tries a valid word with one slip, alone and against the map that was meant. Raw bytes seldom
/// come close enough to the language to probe its edge.
fn near_miss(data: &[u8]) {
    let (slip, rest) = data.split_at(data.len().min(4));
    let word =
        ArbitraryWord::arbitrary(&mut Unstructured::new(&rest[..rest.len().min(64)])).unwrap();
    let typed = word.near_miss(&mut Unstructured::new(slip)).unwrap();
    text(&typed);

    let compared = Parser::new().check_against(&typed, &word.meaning);
    let is_meant = oracle::meaning(&typed, false) == Some(moves(&word.meaning));
    assert_eq!(compared.is_ok(), is_meant, "{typed:?} for {word:?}");
    if let Err(error) = compared {
        check_diagnostics(&typed, Source::new("word", &typed), error.diagnostics());
    }
}

/// Spans lie in `text` on character boundaries, fixes apply, and the message is short and printable.
fn check_diagnostics(text: &str, source: Source<'_>, diagnostics: &[Diagnostic]) {
    assert!((1..=limits::MAX_ERRORS).contains(&diagnostics.len()));
    for diagnostic in diagnostics {
        assert!(diagnostic.labels[0].primary && diagnostic.fixes.len() <= 3);
        for label in &diagnostic.labels {
            assert!(text.get(label.span.range()).is_some(), "{diagnostic:?}");
        }
        for fix in &diagnostic.fixes {
            assert!(fix.apply(text).is_some_and(|fixed| fixed != text), "{diagnostic:?}");
        }
        let rendered = source.render(diagnostic);
        assert!(rendered.contains("┌─") && rendered.len() < 8000, "{rendered}");
        assert!(rendered.lines().all(|line| printable(line) == line), "{rendered:?}");
        assert_eq!(source.render_short(diagnostic).lines().count(), 1);
    }
}

/// The batches of a file; `None` if it is refused.
fn batches(data: &[u8], checker: &Checker) -> Option<Vec<Batch>> {
    checker.open_stream(data, Purpose::Read).ok()?.reader.collect::<Result<_, _>>().ok()
}

/// The text of the `batches` of a file, after checking that they make up the whole of it.
fn text_of(batches: &[Batch], data: &[u8]) -> String {
    let bytes: Vec<u8> = batches.iter().flat_map(Batch::bytes).copied().collect();
    let is_utf16 = data.starts_with(b"\xff\xfe") || data.starts_with(b"\xfe\xff");
    if !is_utf16 {
        assert_eq!(bytes, data.strip_prefix("\u{feff}".as_bytes()).unwrap_or(data));
    }
    let chunks = bytes.utf8_chunks();
    chunks.map(|chunk| chunk.valid().to_owned() + &"?".repeat(chunk.invalid().len())).collect()
}

/// The maps of a file, after checking its diagnostics.
fn read(data: &[u8], checker: &Checker) -> Option<Vec<Transformation>> {
    let batches = batches(data, checker)?;
    Some(maps_of(&batches, &text_of(&batches, data)))
}

/// The maps of the `batches` of a `text`, after checking their diagnostics.
fn maps_of(batches: &[Batch], text: &str) -> Vec<Transformation> {
    let mut maps = Vec::new();
    for batch in batches {
        let check = |fault: &Diagnostic| {
            check_diagnostics(text, batch.source("f", fault), std::slice::from_ref(fault))
        };
        for part in batch.parts() {
            match part {
                Part::Remark(remark) => check(remark),
                Part::Record(record) if may_be_huge(record.word()) => {}
                Part::Record(record) => match record.parse(&mut Parser::new()) {
                    Ok(found) => maps.extend(found),
                    Err(error) => {
                        assert!((1..=limits::MAX_ERRORS).contains(&error.diagnostics().len()));
                        error.diagnostics().iter().for_each(check);
                    }
                },
            }
        }
    }
    maps
}

/// A GAP range may rightly stand for a gigabyte.
fn may_be_huge(value: &str) -> bool {
    value.contains("..")
        && value.split(|c: char| !c.is_ascii_digit()).any(|digits| digits.len() > 4)
}

/// What `acn fmt` prints, as a UTF-8 file with a byte-order mark, and whether it has changed a word.
/// It may have bytes that are not text. The diagnostics are checked on the way.
fn formatted(data: &[u8], checker: &Checker) -> Option<(Vec<u8>, bool)> {
    let batches = batches(data, checker)?;
    let text = text_of(&batches, data);
    let mut out = "\u{feff}".as_bytes().to_vec();
    let mut spacer = Spacer::default();
    let mut has_changed = false;
    for batch in &batches {
        let check = |fault: Diagnostic| {
            check_diagnostics(&text, batch.source("f", &fault), std::slice::from_ref(&fault));
            Ok(())
        };
        let (changes, _) = checker.clone().format_batch::<()>(batch, check).unwrap();
        let new = spacer.apply(batch, changes);
        has_changed |= *new != *batch.bytes();
        out.extend_from_slice(&new);
    }
    Some((out, has_changed))
}

/// Any bytes as a file: nothing is lost, every diagnostic is sound, and `fmt` keeps each meaning.
fn file(data: &[u8], checker: &Checker) {
    let Some((once, true)) = formatted(data, checker) else { return };
    // A text that has become shorter may have too many odd bytes in it to pass for one.
    let Some(again) = read(&once, checker) else { return assert!(once.contains(&0)) };
    assert_eq!(Some(again), read(data, checker));
    assert_eq!(formatted(&once, checker), Some((once, false)));
}

/// What `acn check --fix` makes of a `text`.
fn fixed_by(checker: &Checker, text: &str) -> String {
    let batches = checker.fixed(checker.open_text(text, Purpose::Read).reader);
    String::from_utf8(batches.flat_map(|batch| batch.unwrap().bytes().to_vec()).collect()).unwrap()
}

/// The same for a list, after checking that it leaves no safe fix undone.
fn fixed(text: &str, parser: &Parser) -> String {
    let mut checker = Checker::new().kind(Some(Kind::Words)).with_parser(parser.clone());
    let fixed = fixed_by(&checker, text);
    let left = checker.check(&fixed);
    assert!(left.iter().all(|fault| fault.safe_fix().is_none()), "{text:?} became {fixed:?}");
    fixed
}

fn maps_of_list(text: &str) -> Vec<Transformation> {
    let reader = Checker::new().open_text(text, Purpose::Read).reader;
    maps_of(&Vec::from_iter(reader.flatten()), text)
}

/// A fix that says "the same map" gives the map that the format in its notes reads, or else the map
/// of the text outside strict mode.
///
/// # Panics
///
/// If not.
pub fn check_same_map(text: &str, fault: &Diagnostic) {
    let named = fault.advice().find_map(|advice| match advice {
        Advice::Format(format) => Some(*format),
        _ => None,
    });
    for fix in fault.fixes.iter().filter(|fix| fix.message.starts_with("write the same map")) {
        let read = Parser::new().parse_as(named.unwrap_or(Format::Acn), text).unwrap();
        assert_eq!(read, [fix.apply(text).unwrap().parse().unwrap()], "{text:?}");
    }
}

/// Any faulty word: every fix applies, and does what it says.
fn fixes_of_word(text: &str, mut parser: Parser) {
    let Err(error) = parser.parse(text) else { return };
    check_diagnostics(text, Source::new("word", text), error.diagnostics());
    error.diagnostics().iter().for_each(|fault| check_same_map(text, fault));
}

/// Any faulty list: `--fix` settles, and keeps every valid word's meaning.
fn fixes_of_list(text: &str, parser: &Parser) {
    let mut checker = Checker::new().kind(Some(Kind::Words)).with_parser(parser.clone());
    // `--fix` makes the safe fixes alone.
    if checker.check(text).iter().all(|fault| fault.safe_fix().is_none()) {
        return;
    }
    let once = fixed(text, parser);
    assert_ne!(once, text);
    let before = maps_of_list(text);
    let after = maps_of_list(&once);
    let mut after = after.iter();
    assert!(before.iter().all(|map| after.any(|kept| kept == map)), "from {text:?}");
}

/// Any bytes in another format are read soundly, and what is read, like any other map, comes back
/// from its own text.
fn format(format: Format, data: &[u8]) {
    let generated =
        Transformation::arbitrary(&mut Unstructured::new(&data[..data.len().min(40)])).unwrap();
    for map in read(data, &Checker::new().notation(format))
        .unwrap_or_default()
        .into_iter()
        .chain([generated])
        .filter(|map| map.degree() < 500)
    {
        let mut text = Vec::new();
        Emitter::default().write_as(format, &map, &mut text).unwrap();
        assert_eq!(
            Parser::new().parse_as(format, std::str::from_utf8(&text).unwrap()),
            Ok(vec![map])
        );
    }
}

/// Any expression has sound diagnostics, or a value whose products are right, point by point.
fn expression(text: &str) {
    let mut scope = Scope::new();
    scope.insert("f", "([1,2],3)".parse().unwrap());
    let p: Transformation = "(1,2,4)".parse().unwrap();
    scope.insert("p", p.clone());
    match scope.evaluate(text, &mut Parser::new()) {
        Err(error) => check_diagnostics(text, Source::new("expression", text), error.diagnostics()),
        Ok(value) => {
            let text = text.trim_end_matches(|c: char| c == ';' || c.is_whitespace());
            // Round brackets around a word may be those of a cycle.
            let is_word = text.parse::<Transformation>().is_ok();
            let factor = if is_word { text.to_owned() } else { format!("({text})") };
            for (product, first, second) in [
                (format!("{factor}^2"), &value, &value),
                (format!("{factor}*{factor}"), &value, &value),
                (format!("{factor}*p"), &value, &p),
                (format!("p*{factor}"), &p, &value),
            ] {
                let found = scope.evaluate(&product, &mut Parser::new()).unwrap();
                assert_eq!(moves(&found), moves_of_product(first, second), "{product}");
            }
        }
    }
}

fn moves_of_product(first: &Transformation, second: &Transformation) -> BTreeMap<u32, u32> {
    let points = first.moves().chain(second.moves()).map(|(x, _)| x);
    points.map(|x| (x, second.apply(first.apply(x)))).filter(|(x, z)| x != z).collect()
}
