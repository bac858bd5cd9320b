//! What a host program relies on.

use attractor_cycle::diagnostic::{Diagnostic, Source};
use attractor_cycle::document::{Batch, Checker, Finding, Reader, Record};
use attractor_cycle::*;

use crate::support::*;

/// Checked when this file is compiled.
const _: () = {
    const fn shared<T: Send + Sync + std::fmt::Debug>() {}
    const fn error<T: std::error::Error + Send + Sync + 'static>() {}
    shared::<(Transformation, Parser, Emitter, Scope, Classes, Drawing, Period, Sampler)>();
    shared::<(
        syntax::Ast,
        syntax::Node,
        semantics::PairSet,
        Diagnostic,
        Source,
        Batch,
        Record,
        Reader<&[u8]>,
    )>();
    error::<Error>();
    error::<ImageError>();
    error::<limits::TooLarge>();
};

#[test]
fn serde_stores_the_word() {
    assert_eq!(serde_json::to_string(&[word("[1,2,[3|4,6]]")]).unwrap(), r#"["[[1,2]|3|4,6]"]"#);
    assert_eq!(serde_json::from_str::<Transformation>(r#""(2, 1)""#).unwrap(), word("(1,2)"));
    assert!(
        serde_json::from_str::<Transformation>(r#""(1,1)""#)
            .unwrap_err()
            .to_string()
            .contains("point 1 occurs twice")
    );
}

#[test]
fn serde_keeps_the_degree() {
    for images in (0..=4).flat_map(all_images) {
        let json = serde_json::to_string(&map(&images)).unwrap();
        let binary = postcard::to_allocvec(&map(&images)).unwrap();
        let back: [Transformation; 2] =
            [serde_json::from_str(&json).unwrap(), postcard::from_bytes(&binary).unwrap()];
        assert!(back.iter().all(|map| map.images().eq(images.clone())), "{json}");
    }
    assert_eq!(serde_json::to_string(&map(&[2, 2, 3, 4])).unwrap(), r#""[1,2] of degree 4""#);
    for faulty in ["(1,5) of degree 4", "(1,2) of degree", "(1,2) of degree 4294967296"] {
        assert!(serde_json::from_value::<Transformation>(faulty.into()).is_err(), "{faulty}");
    }
}

#[test]
fn diagnostics_move_to_the_hosts_offsets() {
    let host = "# host\nlet f = (1 2);\n";
    let error = host[15..20].parse::<Transformation>().unwrap_err().shifted(15);
    let diagnostic = &error.diagnostics()[0];
    assert_eq!(diagnostic.safe_fix().unwrap().apply(host).unwrap(), "# host\nlet f = (1,2);\n");
    assert!(Source::new("host", host).render(diagnostic).contains("host:2:12"));
    assert_eq!(error.to_string(), "points are separated by commas, not by spaces (at byte 18)");
}

#[test]
fn the_wrong_text_causes_no_panic() {
    let error = "(1,2,3 4,1)".parse::<Transformation>().unwrap_err();
    for diagnostic in error.diagnostics() {
        for text in ["", "éé"] {
            assert!(Source::new("other", text).render(diagnostic).contains(&diagnostic.message));
            assert!(diagnostic.fixes.iter().all(|fix| fix.apply(text).is_none()));
        }
    }
}

#[test]
fn a_parser_and_a_map_can_be_reused_after_anything() {
    let (mut parser, mut map) = (Parser::new(), Transformation::default());
    for (text, degree) in [
        ("[1,4000000000]", Some(4_000_000_000)),
        ("(1,2,3", None),
        ("(2,3)", Some(3)),
        ("(1,1)", None),
        ("()", Some(0)),
    ] {
        let result = parser.parse_into(text, &mut map);
        assert_eq!(
            result.ok().map(|()| (map.to_string(), map.degree())),
            degree.map(|degree| (text.to_owned(), degree))
        );
    }
}

#[test]
fn a_batch_read_at_once_gives_what_its_records_give_one_by_one() {
    let lines = [
        "(1,2)",
        "[1|2,3](4,5)",
        "()",
        "(1,1)",
        "(1,2",
        "3)",
        "[1,2]]",
        "(1)(2)",
        "",
        "# note",
        "f = (2,3)",
        "(1,2) # x",
        "(0,1)",
        "[1,4000000000]",
        "(1 2)",
        " (3,4)",
        "(1,2)\r",
    ];
    let (mut rng, mut parser) = (fastrand::Rng::with_seed(1), Parser::new());
    let mut count = 0;
    let shown = |map: &Transformation| (map.to_string(), map.degree());
    for _ in 0..300 {
        let text: String = (0..12).map(|_| format!("{}\n", rng.choice(lines).unwrap())).collect();
        for batch in Reader::new(text.as_bytes(), attractor_cycle::Format::Acn).unwrap() {
            let batch = batch.unwrap();
            let mut together = Vec::new();
            let checked = Checker::new().check_batch::<()>(&batch, |finding| {
                together.push(match finding {
                    Finding::Maps(record, maps) => Ok((record.line(), shown(&maps[0]))),
                    Finding::Fault(fault) => Err(fault),
                });
                Ok(())
            });
            assert_eq!(checked.unwrap().words, batch.records().count());
            let mut one_by_one = Vec::new();
            for record in batch.records() {
                match record.parse(&mut parser) {
                    Ok(maps) => one_by_one.push(Ok((record.line(), shown(&maps[0])))),
                    Err(error) => one_by_one.extend(error.diagnostics().iter().cloned().map(Err)),
                }
            }
            assert_eq!(together, one_by_one, "{text}");
            count += together.len();
        }
    }
    assert!(count > 1000);
}

#[test]
fn a_failing_sink_is_an_error() {
    let error = Emitter::default().write(&word("(1,2,3)"), &mut [0; 3][..]).unwrap_err();
    assert_eq!(error.kind(), std::io::ErrorKind::WriteZero);
}

#[test]
fn a_word_is_read_from_the_start_of_a_longer_text() {
    for (text, images) in crate::support::FIGURES {
        for rest in ["", ";", ", (1,2)", ")", " then [5,6]", "\n(a remark)"] {
            let prefix = Parser::new().parse_prefix(&format!("{text}{rest}"));
            assert_eq!((prefix.end, prefix.map), (text.len(), Ok(crate::support::map(images))));
        }
    }
    for faulty in ["(1,2)(3,x)", "(1,2) (2,3)", "[1|2,3", ""] {
        let prefix = Parser::new().parse_prefix(&format!("{faulty}; next"));
        assert_eq!((prefix.end, prefix.map), (faulty.len(), faulty.parse::<Transformation>()));
    }
}

#[test]
fn a_map_comes_from_sparse_pairs() {
    for images in crate::support::all_images(4) {
        let pairs = (1..).zip(images.iter().copied()).filter(|(from, to)| from != to);
        assert_eq!(Transformation::from_pairs(pairs), Ok(crate::support::map(&images)));
    }
    assert_eq!(Transformation::from_pairs([(1, 2), (1, 2), (9, 9)]).unwrap().degree(), 9);
    assert_eq!(Transformation::from_pairs([(1, 2), (1, 1)]), Err(PairError::TwoImages(1)));
    assert_eq!(Transformation::from_pairs([(1, 0)]), Err(PairError::Zero));
}

#[test]
fn options_have_names() {
    assert_eq!(("sgpdec".parse(), "gap".parse()), (Ok(Style::SgpDec), Ok(Format::Gap)));
    let refusal = "Paper".parse::<Style>().unwrap_err().to_string();
    assert_eq!(refusal, "no style is called `Paper`; there are paper, sgpdec");
}

#[test]
fn a_diagnostic_is_stored_with_the_fields_of_the_json() {
    let error = "(1 2)".parse::<Transformation>().unwrap_err();
    let stored = serde_json::json!(error.diagnostics()[0]);
    assert_eq!(stored["code"], "missing-separator");
    assert_eq!(stored["labels"][0]["start"], 3);
    assert_eq!(
        stored["fixes"][0]["edits"],
        serde_json::json!([{"start": 2, "end": 3, "text": ","}])
    );
}

#[test]
fn no_two_fixes_look_alike_in_a_hosts_report() {
    let error = "[[1,2,3,4]".parse::<Transformation>().unwrap_err();
    let fault = &error.diagnostics()[0];
    assert!(fault.fixes.windows(2).any(|two| two[0].message == two[1].message), "{fault:?}");
    let report = fault.to_codespan(());
    let distinct: std::collections::HashSet<_> = report.notes.iter().collect();
    assert_eq!(distinct.len(), report.notes.len());
    assert!(report.labels.len() >= fault.labels.len() + 2);
}
