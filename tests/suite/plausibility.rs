//! A fix is shown only if it makes sense, and does so alone.

use attractor_cycle::Transformation;
use attractor_cycle::diagnostic::Diagnostic;

use crate::mistakes::faulty_texts;

fn faults(text: &str) -> Vec<Diagnostic> {
    text.parse::<Transformation>().err().map_or(Vec::new(), |error| error.diagnostics().to_vec())
}

fn has_digit(text: &str) -> bool {
    text.contains(|c: char| c.is_ascii_digit())
}

#[test]
fn a_text_that_is_too_far_from_any_word_has_errors_and_no_fix() {
    for text in ["(3->3->2->->4)", "[2)|2)]", "[2)|3)]", "]|1,,[", "[7]"] {
        let errors = faults(text);
        assert!(!errors.is_empty() && errors.iter().all(|it| it.fixes.is_empty()), "{errors:#?}");
    }
}

#[test]
fn no_fix_drops_every_point_unless_the_text_is_the_identity_in_cycles() {
    for text in faulty_texts(6000).filter(|text| has_digit(text)) {
        for fix in faults(&text).iter().flat_map(|error| &error.fixes) {
            let is_identity = !text.replace("(5)", "").contains(['[', ']', '|'])
                || fix.message.contains("multiply");
            assert!(
                has_digit(&fix.apply(&text).unwrap()) || is_identity,
                "{text}: {}",
                fix.message
            );
        }
    }
}

#[test]
fn nearly_every_fix_alone_leaves_no_more_errors_than_there_were() {
    let mut all = 0;
    let mut worse = 0;
    for text in faulty_texts(3000) {
        let errors = faults(&text);
        for fixed in errors.iter().flat_map(|error| &error.fixes).map(|it| it.apply(&text).unwrap())
        {
            all += 1;
            if faults(&fixed).len() > errors.len() {
                worse += 1;
                println!("{text} became {fixed}");
            }
        }
    }
    println!("{worse} of {all} fixes alone leave more errors");
    assert!(worse * 100 <= all);
}
