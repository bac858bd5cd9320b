//! The first few lines, which show whether the protocol works at all. A fault of the notation is
//! not looked for here: the run finds that again.

use super::subject::{Answer, TestedProgram};
use super::verdict::{Case, Failure, Kind, Standard, image_list};
use crate::plumbing::console::Outcome;

const WORDS: [&str; 3] = ["(1,2,3)", "[1,2]", "(1,3)(2,4)"];
const FAULTY: &str = "(1,1)";

pub enum Greeting {
    /// With a case that was answered rightly, if there was one, to test later that answers are in step.
    Working {
        probe: Option<Case>,
    },
    Broken(Box<Breakdown>),
}

/// Why the protocol does not work.
pub struct Breakdown {
    pub cause: &'static str,
    pub failure: Failure,
    /// The lines that came.
    pub received: Vec<String>,
    /// The end of the program's standard error.
    pub errors: String,
    /// How many lines were sent.
    pub cases: u64,
}

const DIES: &str = "the program ends before its first answer";
const ENDS: &str = "the program ends after one answer, but must go on reading lines";
const SILENT: &str =
    "no answer came in time; the program must start within --start-timeout, and flush each line";
const UNFLUSHED: &str = "the answer came only when the input was closed; the program must read one line at a time, and end each answer with a newline and a flush";
const SEVERAL: &str = "more than one line came for an answer; debug lines belong on standard error";
const NO_LIST: &str =
    "the answer is neither a list of images in JSON nor a line that starts with `error`";
const ENDLESS: &str = "the answer is a line with no end";
const FROM_ZERO: &str = "the points are counted from 0, but must be counted from 1";
const REFUSES_ON_STDERR: &str = "a faulty word got a message on standard error alone; it needs a line that starts with `error` on standard output";

pub fn greet(subject: &mut TestedProgram<'_>, rules: Standard) -> Outcome<Greeting> {
    let mut probe = None;
    for (number, case) in (1..).zip(cases(rules)) {
        let errors_before = subject.errors();
        let (answer, more) = subject.ask_for_all_lines(&case.input)?;
        let errors = subject.errors();
        let is_refused_on_stderr = case.meaning.is_err() && errors != errors_before;
        let is_unreadable = case.judge(&answer).is_some_and(|it| it.kind == Kind::Unreadable);
        let (kind, cause) = match &answer {
            Answer::Crash(_) if number == 1 => (Kind::Crash, DIES),
            Answer::Crash(_) if number == 2 && subject.ask(&case.input)?.line().is_some() => {
                (Kind::Crash, ENDS)
            }
            Answer::Hang if !more.is_empty() => (Kind::Hang, UNFLUSHED),
            Answer::Hang if number == 1 => (Kind::Hang, SILENT),
            Answer::Hang if is_refused_on_stderr => (Kind::Hang, REFUSES_ON_STDERR),
            Answer::Endless(_) => (Kind::Unreadable, ENDLESS),
            Answer::Line(_) if !more.is_empty() => (Kind::Unreadable, SEVERAL),
            Answer::Line(line) if counts_from_zero(&case, line) => (Kind::WrongMap, FROM_ZERO),
            Answer::Line(_) if is_unreadable => (Kind::Unreadable, NO_LIST),
            _ => {
                if case.meaning.is_ok() && case.is_met_by(&answer) {
                    probe.get_or_insert(case);
                }
                continue;
            }
        };
        let received = answer.line().into_iter().chain(more).collect();
        let failure = case.failure(kind, answer.to_string());
        let breakdown = Breakdown { cause, failure, received, errors, cases: number };
        return Ok(Greeting::Broken(Box::new(breakdown)));
    }
    subject.warm_up = Some(cases(rules).swap_remove(0).input);
    Ok(Greeting::Working { probe })
}

fn cases(rules: Standard) -> Vec<Case> {
    let inputs: Vec<String> = match rules {
        Standard::Reader { .. } => {
            WORDS.iter().chain([&FAULTY]).map(|word| word.to_string()).collect()
        }
        Standard::Writer { .. } => {
            WORDS.iter().flat_map(|word| word.parse()).map(|map| image_list(&map)).collect()
        }
    };
    inputs.into_iter().filter_map(|input| rules.case(input)).collect()
}

/// Whether `line` is the right answer once each of its numbers is raised by one.
fn counts_from_zero(case: &Case, line: &str) -> bool {
    let raise = |part: &str| {
        let digits = part.trim_end_matches(|c: char| !c.is_ascii_digit());
        let number = digits.parse::<u32>().map(|number| (u64::from(number) + 1).to_string());
        number.map_or_else(|_| part.to_owned(), |number| number + &part[digits.len()..])
    };
    let raised: String = line.split_inclusive(|c: char| !c.is_ascii_digit()).map(raise).collect();
    let has_zero = line.split(|c: char| !c.is_ascii_digit()).any(|number| number == "0");
    has_zero && case.is_met_by(&Answer::Line(raised))
}
