//! What the right answer to a case is, and how another differs from it.

use std::collections::BTreeSet;

use attractor_cycle::diagnostic::{Code, Diagnostic};
use attractor_cycle::{Error, Parser, Style, Transformation};

use super::subject::Answer;

/// No valid word with a larger point is sent, since its answer lists every point.
pub const LARGEST_POINT: u32 = 3000;
/// The one exception, under `--exact`. In 16 bits it wraps to 2.
pub const POINT_BEYOND_16_BITS: u32 = 65538;

/// So many of the points at which two maps differ are named.
const NAMED: usize = 3;

#[derive(Clone, Copy)]
pub enum Standard {
    Reader { exact: bool },
    Writer { style: Option<Style> },
}

/// The way in which an answer is wrong. Two of these hold the code of our error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    WrongMap,
    AcceptsFaulty(&'static str),
    WritesFaulty(&'static str),
    RefusesValid,
    NotCanonical,
    Hang,
    Crash,
    Unreadable,
    /// It answers with more than one line.
    OutOfStep,
}

impl Kind {
    /// Whether the program must be started again after it.
    pub fn stops_program(self) -> bool {
        matches!(self, Self::Hang | Self::Crash | Self::OutOfStep)
    }
}

pub struct Case {
    rules: Standard,
    pub input: String,
    pub meaning: Result<Transformation, Error>,
}

#[derive(Clone)]
pub struct Failure {
    pub kind: Kind,
    pub input: String,
    pub ours: String,
    pub theirs: String,
    /// For a wrong map, the first points at which it differs.
    pub difference: Option<String>,
    /// Our first error for the faulty word, which is the input or the answer.
    pub diagnostic: Option<Diagnostic>,
}

pub fn image_list(map: &Transformation) -> String {
    serde_json::Value::from_iter(map.images()).to_string()
}

impl Standard {
    /// The case for a line of input, unless it is not to be sent.
    pub fn case(self, input: String) -> Option<Case> {
        let meaning = match self {
            Self::Reader { .. } => input.parse(),
            Self::Writer { .. } => {
                let images: Vec<u32> = serde_json::from_str(&input).ok()?;
                Ok(Transformation::from_images(images).ok()?)
            }
        };
        let degree = meaning.as_ref().map_or(0, Transformation::degree);
        let is_exact = matches!(self, Self::Reader { exact: true });
        let is_too_large = degree > LARGEST_POINT && !(is_exact && degree == POINT_BEYOND_16_BITS);
        if is_too_large || input.contains(['\n', '\r']) {
            return None;
        }
        Some(Case { rules: self, input, meaning })
    }
}

fn is_refusal(line: &str) -> bool {
    line.trim_start().get(.."error".len()).is_some_and(|start| start.eq_ignore_ascii_case("error"))
}

impl Case {
    /// The code of our first error, if the input is faulty.
    pub fn code(&self) -> Option<&'static str> {
        self.codes().next().map(Code::name)
    }

    pub fn codes(&self) -> impl Iterator<Item = Code> {
        let errors = self.meaning.as_ref().err().map(Error::diagnostics).unwrap_or_default();
        errors.iter().map(|error| error.code)
    }

    /// Whether the paper's grammar, to the letter, has this word.
    fn is_the_papers(&self) -> bool {
        !self.input.contains(char::is_whitespace)
            && Parser::new().strict(true).parse(&self.input).is_ok()
    }

    /// Whether `answer` is the right map, or rightly a refusal. A refusal of a valid word is not.
    pub fn is_met_by(&self, answer: &Answer) -> bool {
        let is_refused = matches!(answer, Answer::Line(line) if is_refusal(line));
        let is_right = self.judge(answer).is_none_or(|failure| failure.kind == Kind::NotCanonical);
        is_right && is_refused == self.meaning.is_err()
    }

    /// A failure of this case, with no diagnostic of ours.
    pub fn failure(&self, kind: Kind, theirs: String) -> Failure {
        let ours = match (&self.meaning, self.rules) {
            (Ok(map), Standard::Writer { style }) => map.to_word(style.unwrap_or_default()),
            (Ok(map), Standard::Reader { .. }) => image_list(map),
            (Err(_), _) => "error".to_owned(),
        };
        Failure {
            kind,
            input: self.input.clone(),
            ours,
            theirs,
            difference: None,
            diagnostic: None,
        }
    }

    pub fn judge(&self, answer: &Answer) -> Option<Failure> {
        let failure = |kind| self.failure(kind, answer.to_string());
        let mut failure = match (answer, self.rules) {
            (Answer::Hang, _) => failure(Kind::Hang),
            (Answer::Crash(_), _) => failure(Kind::Crash),
            (Answer::Endless(_), _) => failure(Kind::Unreadable),
            (Answer::Line(line), Standard::Reader { exact }) => self.as_reader(line, exact)?,
            (Answer::Line(line), Standard::Writer { style }) => self.as_writer(line, style)?,
        };
        if let Err(error) = &self.meaning {
            failure.diagnostic = Some(error.diagnostics()[0].clone());
        }
        Some(failure)
    }

    fn as_reader(&self, line: &str, exact: bool) -> Option<Failure> {
        let failure = |kind| self.failure(kind, line.to_owned());
        if is_refusal(line) {
            let must_accept = self.meaning.is_ok() && (exact || self.is_the_papers());
            return must_accept.then(|| failure(Kind::RefusesValid));
        }
        let Ok(images) = serde_json::from_str::<Vec<i64>>(line.trim_start()) else {
            return Some(failure(Kind::Unreadable));
        };
        let Ok(map) = &self.meaning else {
            return Some(failure(Kind::AcceptsFaulty(self.code()?)));
        };
        // A list must reach every point that moves, and every image.
        let needed = map.moves().map(|(x, y)| x.max(y)).max().unwrap_or(0);
        let points = 1..=needed.max(images.len() as u32);
        let difference = difference(map, points, |x| images.get(x as usize - 1).copied())?;
        Some(Failure { difference: Some(difference), ..failure(Kind::WrongMap) })
    }

    fn as_writer(&self, line: &str, style: Option<Style>) -> Option<Failure> {
        let failure = |kind| self.failure(kind, line.to_owned());
        if is_refusal(line) {
            return Some(failure(Kind::RefusesValid));
        }
        let theirs = match line.parse::<Transformation>() {
            Ok(map) => map,
            Err(error) => {
                let first = error.diagnostics()[0].clone();
                let kind = Kind::WritesFaulty(first.code.name());
                return Some(Failure { diagnostic: Some(first), ..failure(kind) });
            }
        };
        let ours = self.meaning.as_ref().ok()?;
        let moved: BTreeSet<u32> = ours.moves().chain(theirs.moves()).map(|(x, _)| x).collect();
        if let Some(difference) = difference(ours, moved, |x| Some(theirs.apply(x).into())) {
            return Some(Failure { difference: Some(difference), ..failure(Kind::WrongMap) });
        }
        style
            .is_some_and(|style| theirs.to_word(style) != line.trim_start())
            .then(|| failure(Kind::NotCanonical))
    }
}

/// Names the first of some `points` whose image in `ours` is not `theirs`, if there are any.
fn difference(
    ours: &Transformation,
    points: impl IntoIterator<Item = u32>,
    theirs: impl Fn(u32) -> Option<i64>,
) -> Option<String> {
    let mut differing = points.into_iter().filter(|&x| theirs(x) != Some(ours.apply(x).into()));
    let describe = |x| match theirs(x) {
        Some(y) => format!("{x} should go to {}, but goes to {y}", ours.apply(x)),
        None => format!("{x} should go to {}, but is not listed", ours.apply(x)),
    };
    let mut named: Vec<String> = differing.by_ref().take(NAMED).map(describe).collect();
    match differing.count() {
        0 => {}
        rest => named.push(format!("and {rest} more")),
    }
    if named.is_empty() { None } else { Some(named.join("; ")) }
}
