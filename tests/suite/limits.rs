//! Depth, size and hostile input. How the time grows is the scaling benchmark's business.

use std::hash::{BuildHasher, RandomState};

use attractor_cycle::{Emitter, Format, Parser, Scope, Transformation, semantics, syntax};

use crate::hostile;
use crate::support::*;

const MILLION: u32 = 1_000_000;

#[test]
fn a_million_levels_fit_a_64_kib_stack() {
    on_small_stack(|| {
        let text = "[".repeat(MILLION as usize)
            + "1"
            + &(1..=MILLION).map(|i| format!("|{},{}]", 2 * i, 2 * i + 1)).collect::<String>();
        let ast = syntax::parse(&text).unwrap();
        let (copy, hasher) = (ast.clone(), RandomState::new());
        assert!(copy == ast && hasher.hash_one(&copy) == hasher.hash_one(&ast));
        assert_eq!(format!("{ast:?}").matches("Branches").count(), MILLION as usize);
        let map = Transformation::from(&semantics::interpret(&ast, None).unwrap());
        assert!(
            map.clone() == caterpillar(MILLION)
                && map.to_string() == text
                && format!("{map:?}").contains(&text)
        );
        assert!(map.class_representative() == map && map.pow(1 << 60).is_constant());
        assert_eq!(
            text[..text.len() - 1].parse::<Transformation>().unwrap_err().diagnostics().len(),
            1
        );
    });
}

fn nest_other_formats_and_expressions(depth: u32) {
    on_small_stack(move || {
        let path =
            Transformation::from_images((1..=depth + 1).map(|x| (x + 1).min(depth + 1))).unwrap();
        for &format in Format::ALL {
            let mut text = Vec::new();
            Emitter::default().write_as(format, &path, &mut text).unwrap();
            assert!(
                Parser::new().parse_as(format, std::str::from_utf8(&text).unwrap()).unwrap()
                    == [path.clone()],
                "{format}"
            );
        }
        let nested = |open: &str, close: &str| {
            open.repeat(depth as usize) + "(1,2)" + &close.repeat(depth as usize)
        };
        assert_eq!(Parser::new().parse_as(Format::Gap, &nested("[", "]")), Ok(vec![word("(1,2)")]));
        assert_eq!(Scope::new().evaluate(&nested("(", ")"), &mut Parser::new()), Ok(word("(1,2)")));
    });
}

#[test]
fn no_other_format_or_expression_takes_stack_for_a_level() {
    // There are more levels than the stack has bytes.
    nest_other_formats_and_expressions(100_000);
}

#[test]
#[ignore = "slow"]
fn nor_at_a_million_levels() {
    nest_other_formats_and_expressions(MILLION);
}

#[cfg(target_os = "linux")]
#[test]
fn huge_points_take_a_few_megabytes() {
    let script = "ulimit -d 8000; acn check '[1,4000000000]' && acn fmt '[4000000000|1,4294967295]' && acn eval '([1,4000000000]*(1,4000000000))^(1,7)' && acn convert --relabel '(4000000000,[9,7])'";
    assert_eq!(
        shell(&std::env::temp_dir(), script).ok(),
        "[1|4000000000,4294967295]\n[4000000000,7]\n([1,2],3)\n"
    );
}

#[cfg(target_os = "linux")]
#[test]
fn memory_follows_the_longest_word_and_path_output_streams() {
    let script = "ulimit -d 12000; yes '(2,1) # a remark that makes the line rather longer' | head -n 400000 | acn fmt --threads 1 | wc -c";
    assert_eq!(shell(&std::env::temp_dir(), script).ok(), "20400000\n");
    let script = format!("ulimit -d 12000; acn convert --to path '{}' | wc -c", caterpillar(3000));
    assert!(shell(&std::env::temp_dir(), &script).ok().trim().parse::<u64>().unwrap() > 20_000_000);
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "slow"]
fn hostile_inputs_end_with_short_messages_under_a_memory_cap() {
    let directory = tempfile::tempdir().unwrap();
    for name in hostile::NAMES {
        std::fs::write(directory.path().join("input"), hostile::input(name, MILLION as usize))
            .unwrap();
        for format in ["human", "json"] {
            let run = shell(
                directory.path(),
                &format!("ulimit -v 1000000; acn check --message-format {format} input 2>&1"),
            );
            assert!(
                run.status == 1 && (50..50_000).contains(&run.stdout.len()),
                "{name}: {} {}",
                run.status,
                run.stdout.len()
            );
        }
    }
}

#[test]
fn what_is_past_a_limit_is_refused_with_the_reason() {
    for (arguments, status, reason) in [
        (&["convert", "--to", "images", "[1,268435457]"][..], 1, "the limit is 268435456"),
        (
            &["convert", "--to", "orbits", "--degree", "268435457", "()"],
            1,
            "the limit is 268435456",
        ),
        (
            &["convert", "--from", "gap", "-e", "Transformation([1..4000000000])"],
            1,
            "268435456 numbers",
        ),
        (&["show", "--json", "[1,4000000000]"], 1, "the limit is 268435456"),
        (&["draw", "[1,2001]"], 1, "too large to draw"),
        (&["random", "268435457"], 2, "the limit is 268435456"),
        (&["verify", "13"], 2, "could never finish"),
        (&["verify", "4000000000", "--random", "1"], 2, "the limit is 268435456"),
        (&["classes", "31"], 2, "could never finish"),
        (&["classes", "4000000000", "--count"], 2, "too many"),
    ] {
        let message = acn(arguments).fails(status);
        assert!(message.contains(reason), "{message}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_document_or_a_table_past_the_limit_is_refused_by_its_size() {
    let directory = tempfile::tempdir().unwrap();
    let make = "yes '(1,2)' | head -n 20000 >a.tex; truncate -s 1025M a.tex; ulimit -d 20000";
    for command in ["check", "fmt --write", "check --as markdown", "convert --from table"] {
        let said = shell(directory.path(), &format!("{make}; acn {command} a.tex")).fails(1);
        assert!(said.contains("at most 1 GiB"), "{command}: {said}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn ranges_are_bounded_in_a_value_and_in_a_file() {
    let capped = |line: &str| shell(&std::env::temp_dir(), &format!("ulimit -d 200000; {line}"));
    assert_eq!(capped("acn convert --from images -e '[1..268435456]'").ok(), "()\n");
    assert_eq!(capped("acn convert --from gap -e 'PermList([1..268435456])'").ok(), "()\n");
    assert_eq!(capped("acn convert --from images0 --to images -e '[0..2]'").ok(), "[1,2,3]\n");
    for line in [
        "acn check --from images -e '[268435456,268435455..1]'",
        "acn check --from gap -e 'Transformation([1..268435456],[2..268435457])'",
        "yes '[9000000,8999999..1]' | head -n 2 | acn check --from images",
    ] {
        assert_eq!(capped(line).fails(1).matches("error[too-large]").count(), 1, "{line}");
    }
    let alone = Parser::new().parse_as(Format::Images, "[268435456,268435455..1]").unwrap_err();
    assert_eq!(alone.diagnostics()[0].code.name(), "too-large");
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "slow"]
fn a_text_that_works_out_too_much_gets_one_error_under_a_memory_cap() {
    const N: usize = 30_000;
    let points: Vec<String> = (1..=N).map(|point| point.to_string()).collect();
    let cycle = format!("({})", points.join(","));
    let lines = |line: fn(usize) -> String| (1..=N).map(line).collect::<String>();
    let list = |body: String| ("a.acn", format!("a = {cycle}\nb0 = a\n{body}\n"));
    let head = format!("% acn: products left-to-right\n$a = \\acn{{{cycle}}}$\n");
    for (name, text) in [
        list(lines(|i| format!("b{i} = a*a\n"))),
        list(lines(|i| format!("b{i} = b{}*b{}\n", i - 1, i - 1))),
        list(format!("a*a{}", " = a*a".repeat(N))),
        list(format!("c = {}a{}", "(a*a)*(".repeat(N), ")".repeat(N))),
        list(format!("c = a{}", "*a".repeat(N))),
        list("() = a\n".repeat(N)),
        ("a.tex", head + &lines(|i| format!("$b_{{{i}}} = aa$\n"))),
    ] {
        let directory = tempfile::tempdir().unwrap();
        std::fs::write(directory.path().join(name), &text).unwrap();
        let line = format!("ulimit -v 1000000; acn check --message-format short {name}");
        let said = shell(directory.path(), &line).fails(1);
        let last = said.lines().last().unwrap();
        assert!(last.contains("too-large") && said.matches("too-large").count() == 1, "{last}");
    }
}

#[test]
fn a_long_product_is_right_however_it_is_grouped() {
    let mut rng = fastrand::Rng::with_seed(9);
    for _ in 0..200 {
        // Each part is an expression with its images, and two neighbours are joined at a time.
        let mut parts: Vec<(String, Vec<u32>)> = Vec::new();
        for _ in 0..rng.usize(1..30) {
            let n = [1, 2, 5, 20, 100][rng.usize(..5)];
            let images: Vec<u32> =
                (1..=100).map(|x| if x <= n { rng.u32(1..=n) } else { x }).collect();
            parts.push((format!("{}^1", map(&images)), images));
        }
        while parts.len() > 1 {
            let at = rng.usize(1..parts.len());
            let (g, second) = parts.remove(at);
            let (f, first) = &parts[at - 1];
            let text = if rng.bool() { format!("({f}*{g})") } else { format!("({g}∘{f})") };
            parts[at - 1] = (text, first.iter().map(|&y| second[y as usize - 1]).collect());
        }
        let (text, images) = &parts[0];
        assert_eq!(Scope::new().evaluate(text, &mut Parser::new()), Ok(map(images)), "{text}");
    }
}

#[test]
#[ignore = "needs 1 GiB of memory"]
fn a_word_past_one_gibibyte_is_refused() {
    let text = "1".repeat((1 << 30) + 1);
    assert_eq!(
        text.parse::<Transformation>().unwrap_err().diagnostics()[0].code.name(),
        "too-large"
    );
    drop(text);
    assert!(
        shell(&std::env::temp_dir(), "yes '[' | tr -d '\\n' | acn check")
            .fails(1)
            .contains("1 GiB")
    );
}
