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
