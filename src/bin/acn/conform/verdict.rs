//! What the right answer to a case is, and how another differs from it.

use attractor_cycle::diagnostic::Diagnostic;
use attractor_cycle::{Error, Parser, Style, Transformation};

use super::subject::Answer;

/// No valid word with a larger point is sent, since its answer lists every point.
pub const LARGEST_POINT: u32 = 3000;

#[derive(Clone, Copy)]
pub enum Rules {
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
}

pub struct Case {
    rules: Rules,
    pub input: String,
    pub meaning: Result<Transformation, Error>,
}

#[derive(Clone)]
pub struct Failure {
    pub kind: Kind,
    pub input: String,
    pub ours: String,
    pub theirs: String,
    /// Our first error for the faulty word, which is the input or the answer.
    pub diagnostic: Option<Diagnostic>,
}

pub fn image_list(map: &Transformation) -> String {
    serde_json::Value::from_iter(map.images()).to_string()
}

impl Rules {
    /// The case for a line of input, unless it is not to be sent.
    pub fn case(self, input: String) -> Option<Case> {
        let meaning = match self {
            Self::Reader { .. } => input.parse(),
            Self::Writer { .. } => {
                Ok(Transformation::from_images(serde_json::from_str::<Vec<u32>>(&input).ok()?)
                    .ok()?)
            }
        };
        let is_too_large = meaning.as_ref().is_ok_and(|map| map.degree() > LARGEST_POINT);
        (!is_too_large && !input.contains(['\n', '\r'])).then_some(Case {
            rules: self,
            input,
            meaning,
        })
    }
}

impl Case {
    /// The code of our first error, if the input is faulty.
    pub fn code(&self) -> Option<&'static str> {
        Some(self.meaning.as_ref().err()?.diagnostics()[0].code.name())
    }

    /// Whether the paper's grammar, to the letter, has this word.
    fn is_the_papers(&self) -> bool {
        !self.input.contains(char::is_whitespace)
            && Parser::new().strict(true).parse(&self.input).is_ok()
    }

    pub fn judge(&self, answer: Answer) -> Option<Failure> {
        let mut error = self.meaning.as_ref().err().cloned();
        let (kind, theirs) = match (answer, self.rules) {
            (Answer::Hang, _) => (Kind::Hang, "nothing in time".to_owned()),
            (Answer::Crash(how), _) => (Kind::Crash, how),
            (Answer::Endless(start), _) => (Kind::Unreadable, start),
            (Answer::Line(line), Rules::Reader { exact }) => {
                (self.as_reader(line.trim_start(), exact)?, line)
            }
            (Answer::Line(line), Rules::Writer { .. }) if line.starts_with("error") => {
                (Kind::RefusesValid, line)
            }
            (Answer::Line(line), Rules::Writer { style }) => match line.parse::<Transformation>() {
                Err(faults) => {
                    (Kind::WritesFaulty(error.insert(faults).diagnostics()[0].code.name()), line)
                }
                Ok(map) if Ok(&map) != self.meaning.as_ref() => (Kind::WrongMap, line),
                Ok(map) => (
                    style
                        .filter(|&style| map.to_word(style) != line)
                        .and(Some(Kind::NotCanonical))?,
                    line,
                ),
            },
        };
        let ours = match (&self.meaning, self.rules) {
            (Ok(map), Rules::Writer { style }) => map.to_word(style.unwrap_or_default()),
            (Ok(map), _) => image_list(map),
            (Err(_), _) => "error".to_owned(),
        };
        let diagnostic = error.map(|error| error.into_diagnostics().swap_remove(0));
        Some(Failure { kind, input: self.input.clone(), ours, theirs, diagnostic })
    }

    fn as_reader(&self, line: &str, exact: bool) -> Option<Kind> {
        if line.starts_with("error") {
            return (self.meaning.is_ok() && (exact || self.is_the_papers()))
                .then_some(Kind::RefusesValid);
        }
        let Ok(images) = serde_json::from_str::<Vec<i64>>(line) else {
            return Some(Kind::Unreadable);
        };
        let Ok(map) = &self.meaning else { return self.code().map(Kind::AcceptsFaulty) };
        // A list must reach every point that moves, and every image.
        let is_right = (1..).zip(&images).all(|(x, &y)| i64::from(map.apply(x)) == y)
            && map.moves().all(|(x, y)| x.max(y) as usize <= images.len());
        (!is_right).then_some(Kind::WrongMap)
    }
}
