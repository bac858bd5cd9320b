//! The library's advice, in the command's terms.

use attractor_cycle::diagnostic::Advice;

pub fn phrase(advice: &Advice) -> Option<String> {
    Some(match advice {
        Advice::Format(format) => format!("`acn convert --from {format}`"),
        Advice::Degree => "`--degree`".to_owned(),
        Advice::Paragraphs => "`--paragraphs`".to_owned(),
        Advice::Kind => "`--as latex` or `--as markdown`".to_owned(),
        Advice::Evaluator => "`acn eval`".to_owned(),
        Advice::Expression(expression) => format!("`acn eval '{expression}'`"),
        Advice::Relabelling => "`acn convert --relabel`".to_owned(),
        Advice::Definitions => "a list of words, above the line that uses them, or in the file given to `acn eval --file`".to_owned(),
        other => other.to_string(),
    })
}
