//! What a case puts to the test. Failures are reported, and cases skipped, by these causes.

use std::fmt;

use attractor_cycle::diagnostic::Code;
use attractor_cycle::syntax::{Token, tokens};

use super::verdict::{Case, LARGEST_POINT};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cause {
    /// Valid input, spelled as the paper would.
    Plain,
    Space,
    OtherWhiteSpace,
    LeadingZero,
    BeltEndsInTree,
    LargePoint,
    /// The code of one of our errors.
    Fault(&'static str),
}

/// One small word for each optional spelling, and then one for each error that a word can have.
pub const SMALL_CASES: [&str; 32] = [
    "(1, 2)",
    "(1,\t2)",
    "(01,2)",
    "[1,[2,3]]",
    "(1,1)",
    "(1,2",
    "(1,2))",
    "(1,2]",
    "(1 2)",
    "(1,,2)",
    "(1,2),(3,4)",
    "(1)",
    "[1]",
    "[1|2,3,4]",
    "[1|2]",
    "[1,2|3,4]",
    "(1|2,3)",
    "[1|2,[3,4]]",
    "[1,(2,3)]",
    "()(1,2)",
    "1",
    "",
    "[1∣2,3]",
    r"[1\mid2,3]",
    "(1,\u{200b}2)",
    "(a,b)",
    "(1,-2)",
    "[1,...,4]",
    "(1,+2)",
    "(1,2)*(3,4)",
    "(0,1)",
    "(1,4294967296)",
];

/// All that may make a program fail on `case`, the likeliest first. There is at least one.
pub fn causes(case: &Case) -> Vec<Cause> {
    let text = &case.input;
    let mut causes: Vec<Cause> = case.codes().map(fault).collect();
    for sign in plain_faults(text).into_iter().map(fault) {
        if !causes.contains(&sign) {
            causes.push(sign);
        }
    }
    let is_valid = case.meaning.is_ok();
    let is_large = case.meaning.as_ref().is_ok_and(|map| map.degree() > LARGEST_POINT);
    let others = [
        (Cause::OtherWhiteSpace, text.contains(|c: char| c.is_whitespace() && c != ' ')),
        (Cause::Space, text.contains(' ')),
        (Cause::LeadingZero, has_leading_zero(text)),
        (Cause::BeltEndsInTree, is_valid && has_belt_that_ends_in_tree(text)),
        (Cause::LargePoint, is_large),
        (Cause::Plain, is_valid),
    ];
    causes.extend(others.into_iter().filter_map(|(cause, holds)| holds.then_some(cause)));
    causes
}

fn fault(code: Code) -> Cause {
    Cause::Fault(code.name())
}

/// The faults that a simple parser meets in `text`, even if our errors explain it in another way.
fn plain_faults(text: &str) -> Vec<Code> {
    let mut faults = Vec::new();
    let mut depth = 0;
    let mut follows_separator = false;
    for (token, _) in tokens(text) {
        let is_separator = matches!(token, Token::Comma | Token::Bar);
        match token {
            Token::OpenParen | Token::OpenBracket => depth += 1,
            Token::CloseParen | Token::CloseBracket if depth > 0 => depth -= 1,
            Token::CloseParen | Token::CloseBracket => faults.push(Code::UnopenedBracket),
            _ if is_separator && follows_separator => faults.push(Code::ExtraSeparator),
            _ => {}
        }
        follows_separator = is_separator;
    }
    faults.extend((depth > 0).then_some(Code::UnclosedBracket));
    faults
}

fn has_leading_zero(text: &str) -> bool {
    let points = tokens(text).filter(|(token, _)| *token == Token::Point);
    points.map(|(_, span)| &text[span.range()]).any(|it| it.len() > 1 && it.starts_with('0'))
}

/// Branches end in a point, so in a valid word only a belt can end in `]]`.
fn has_belt_that_ends_in_tree(word: &str) -> bool {
    let closers = || tokens(word).map(|(token, _)| token == Token::CloseBracket);
    closers().zip(closers().skip(1)).any(|pair| pair == (true, true))
}

impl Cause {
    /// Its name in the report. That of a fault is the code of our error.
    pub fn name(self) -> &'static str {
        match self {
            Self::Plain => "plain",
            Self::Space => "space",
            Self::OtherWhiteSpace => "other-white-space",
            Self::LeadingZero => Code::LeadingZero.name(),
            Self::BeltEndsInTree => Code::BeltEndsInTree.name(),
            Self::LargePoint => "large-point",
            Self::Fault(code) => code,
        }
    }
}

/// It follows the words "cases with".
impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Plain => write!(f, "no fault"),
            Self::Space => write!(f, "a space"),
            Self::OtherWhiteSpace => write!(f, "white space other than a space"),
            Self::LeadingZero => write!(f, "a leading zero"),
            Self::BeltEndsInTree => write!(f, "a belt that ends in a tree"),
            Self::LargePoint => write!(f, "a point above 65535"),
            Self::Fault("unclosed-bracket") => write!(f, "an unclosed bracket"),
            Self::Fault("unopened-bracket") => write!(f, "an unopened bracket"),
            Self::Fault(code) => write!(f, "the fault {code}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::super::cases::Plan;
    use super::super::verdict::Standard;
    use super::*;

    const READER: Standard = Standard::Reader { exact: false };

    fn causes_of(word: &str) -> Vec<Cause> {
        READER.case(word.to_owned()).map(|case| causes(&case)).unwrap_or_default()
    }

    #[test]
    fn a_word_has_its_faults_first_and_then_its_spellings() {
        assert_eq!(causes_of("([1,2],10)"), [Cause::Plain]);
        assert_eq!(causes_of("[1,[2,3] ]"), [Cause::Space, Cause::BeltEndsInTree, Cause::Plain]);
        assert_eq!(causes_of("(1,01)"), [Cause::Fault("repeated-point"), Cause::LeadingZero]);
    }

    #[test]
    fn brackets_and_commas_are_counted_whatever_we_make_of_them() {
        assert_eq!(plain_faults("([1|2,3],4)"), []);
        let all = [Code::UnopenedBracket, Code::ExtraSeparator, Code::UnclosedBracket];
        assert_eq!(plain_faults("]1,|2("), all);
    }

    #[test]
    fn every_cause_has_one_small_case() {
        let small = BTreeSet::from(SMALL_CASES.map(|word| causes_of(word)[0]));
        assert_eq!(small.len(), SMALL_CASES.len());
        for word in (Plan { rules: READER, count: 0, seed: 0 }).fixed() {
            for cause in causes_of(&word) {
                assert!(cause == Cause::Plain || small.contains(&cause), "{cause:?} in {word}");
            }
        }
    }
}
