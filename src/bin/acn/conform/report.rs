//! The failures of a run, by cause, for people and as JSON.

use std::collections::BTreeMap;

use attractor_cycle::diagnostic::{Source, printable};

use super::cases::FALSE_SPACES;
use super::cause::Cause;
use super::findings::Group;
use super::greeting::Breakdown;
use super::verdict::{Failure, Kind};
use crate::plumbing::json;

/// How many characters of an answer are shown, and of a map beside the points at which it differs.
const SHOWN: usize = 300;
const SHOWN_OF_MAP: usize = 60;
/// How many characters of an example are shown in the table.
const SHOWN_IN_TABLE: usize = 30;
/// How many lines of the program's error output are shown.
const ERROR_LINES: usize = 20;

#[derive(Default)]
pub struct Report {
    pub seed: u64,
    pub cases: u64,
    /// Whether the protocol did not work, or the program had to be started too often.
    pub stopped_early: bool,
    pub groups: Vec<Group>,
    /// How many cases were not sent, by the cause that was given up, or `None` if the whole run was.
    pub skipped: BTreeMap<Option<Cause>, u64>,
    pub breakdown: Option<Breakdown>,
}

impl Kind {
    /// Its name in JSON, its heading, and the code of our error.
    fn names(self) -> (&'static str, &'static str, Option<&'static str>) {
        match self {
            Self::WrongMap => ("wrong-map", "wrong map", None),
            Self::AcceptsFaulty(code) => ("accepts-faulty", "accepts a faulty word", Some(code)),
            Self::WritesFaulty(code) => ("writes-faulty", "writes a faulty word", Some(code)),
            Self::RefusesValid => ("refuses-valid", "refuses a valid one", None),
            Self::NotCanonical => ("not-canonical", "not canonical", None),
            Self::Hang => ("hang", "hang", None),
            Self::Crash => ("crash", "crash", None),
            Self::Unreadable => ("unreadable", "unreadable answer", None),
            Self::OutOfStep => ("out-of-step", "answers fall out of step", None),
        }
    }
}

impl Failure {
    /// The text that our diagnostic is about.
    fn source(&self) -> Source<'_> {
        match self.kind {
            Kind::WritesFaulty(_) => Source::new("<answer>", &self.theirs),
            _ => Source::new("<word>", &self.input),
        }
    }
}

fn clipped(text: &str, most: usize) -> String {
    let mut chars = text.chars();
    chars.by_ref().take(most).collect::<String>() + chars.next().map_or("", |_| "…")
}

fn counted(count: u64) -> String {
    format!("{count} case{}", if count == 1 { "" } else { "s" })
}

/// `text` with the code point of each character that cannot be seen in its place.
fn spelled_out(text: &str) -> String {
    if text.is_empty() {
        return "(an empty line)".to_owned();
    }
    let show = |(at, c): (usize, char)| {
        let itself = c.to_string();
        let is_invisible = if c == ' ' {
            at == 0 || at + 1 == text.len()
        } else {
            c.is_whitespace() || FALSE_SPACES.contains(&c) || printable(&itself) != itself
        };
        if is_invisible { format!("<U+{:04X}>", u32::from(c)) } else { itself }
    };
    text.char_indices().map(show).collect()
}

/// One line of a report: a name and a value.
fn field(name: &str, value: &str) -> String {
    format!("  {name:9}{}\n", spelled_out(value))
}

/// A line for each group, in columns.
fn table(groups: &[Group]) -> String {
    let head = ["cases", "failure", "cause", "smallest"].map(str::to_owned);
    let rows: Vec<[String; 4]> = [head].into_iter().chain(groups.iter().map(Group::row)).collect();
    let width = |column: usize| rows.iter().map(|row| row[column].len()).max().unwrap_or(0);
    let [counts, failures, causes] = [0, 1, 2].map(width);
    let line = |[count, failure, cause, example]: &[String; 4]| {
        format!("{count:>counts$}  {failure:failures$}  {cause:causes$}  {example}\n")
    };
    rows.iter().map(line).collect::<String>() + "\n"
}

impl Group {
    fn cause_name(&self) -> &'static str {
        match self.smallest.kind {
            _ if !self.recurs => "earlier-lines",
            Kind::WritesFaulty(code) => code,
            _ => self.cause.name(),
        }
    }

    fn row(&self) -> [String; 4] {
        let (_, heading, _) = self.smallest.kind.names();
        let example = spelled_out(&clipped(&self.smallest.input, SHOWN_IN_TABLE));
        [self.count.to_string(), heading.to_owned(), self.cause_name().to_owned(), example]
    }

    fn text(&self) -> String {
        let Self { count, smallest, recurs, .. } = self;
        let (_, heading, _) = smallest.kind.names();
        let mut text = format!("{heading} [{}]: {}\n", self.cause_name(), counted(*count as u64));
        let most = if smallest.difference.is_some() { SHOWN_OF_MAP } else { SHOWN };
        text += &field("smallest", &smallest.input);
        text += &field("ours", &clipped(&smallest.ours, most));
        text += &field("theirs", &clipped(&smallest.theirs, most));
        if let Some(difference) = &smallest.difference {
            text += &field("where", difference);
        }
        if let Some(diagnostic) = &smallest.diagnostic {
            let rendered = smallest.source().render(diagnostic);
            text.extend(rendered.trim_end().lines().map(|line| format!("  {line}\n")));
        }
        if !recurs {
            text += "  The program gets this right after a fresh start, so the lines before it play a part.\n";
        }
        text + "\n"
    }

    fn json(&self) -> String {
        let Self { count, smallest, recurs, .. } = self;
        let cause = self.cause_name();
        let (name, _, code) = smallest.kind.names();
        let diagnostic =
            smallest.diagnostic.as_ref().map(|it| json::diagnostic(smallest.source(), it));
        format!(
            r#"{{"kind":"{name}","code":{},"cause":"{cause}","count":{count},"recurs":{recurs},"input":{},"ours":{},"theirs":{},"difference":{},"diagnostic":{}}}"#,
            string_or_null(code),
            json::string(&smallest.input),
            json::string(&smallest.ours),
            json::string(&clipped(&smallest.theirs, SHOWN)),
            string_or_null(smallest.difference.as_deref()),
            diagnostic.as_deref().map_or("null", str::trim_end),
        )
    }
}

fn string_or_null(text: Option<&str>) -> String {
    text.map_or("null".to_owned(), json::string)
}

impl Breakdown {
    fn text(&self) -> String {
        let mut text = format!("the protocol does not work: {}\n", self.cause);
        text += &field("sent", &self.failure.input);
        text += &field("expected", &self.failure.ours);
        if self.received.is_empty() {
            // Its last error is shown below.
            let ending = self.failure.theirs.split(';').next().unwrap_or_default();
            let nothing = if self.failure.kind == Kind::Crash {
                format!("nothing ({ending})")
            } else {
                ending.to_owned()
            };
            text += &field("received", &nothing);
        }
        text.extend(
            self.received.iter().map(|line| field("received", &printable(&clipped(line, SHOWN)))),
        );
        let errors: Vec<&str> = self.errors.lines().collect();
        if !errors.is_empty() {
            text += "the end of its standard error:\n";
        }
        let last = &errors[errors.len().saturating_sub(ERROR_LINES)..];
        text.extend(last.iter().map(|line| format!("  {}\n", printable(&clipped(line, SHOWN)))));
        text
    }

    fn json(&self) -> String {
        let received: Vec<String> =
            self.received.iter().map(|line| json::string(&clipped(line, SHOWN))).collect();
        format!(
            r#"{{"cause":{},"received":[{}],"stderr":{}}}"#,
            json::string(self.cause),
            received.join(","),
            json::string(&self.errors)
        )
    }
}

fn skipped_json((with, count): (&Option<Cause>, &u64)) -> String {
    let with = with.map(|cause| cause.to_string());
    format!(r#"{{"with":{},"count":{count}}}"#, string_or_null(with.as_deref()))
}

impl Report {
    pub fn of_breakdown(seed: u64, breakdown: Breakdown) -> Self {
        Self {
            seed,
            cases: breakdown.cases,
            stopped_early: true,
            groups: vec![Group::of(Cause::Plain, breakdown.failure.clone())],
            skipped: BTreeMap::new(),
            breakdown: Some(breakdown),
        }
    }

    fn failed(&self) -> usize {
        self.groups.iter().map(|group| group.count).sum()
    }

    pub fn text(&self) -> String {
        let Self { seed, cases, .. } = self;
        if let Some(breakdown) = &self.breakdown {
            return breakdown.text();
        }
        if self.groups.is_empty() {
            return format!("all {cases} answers agree (seed {seed})\n");
        }
        let mut text = table(&self.groups);
        text.extend(self.groups.iter().map(Group::text));
        for (with, &count) in &self.skipped {
            text += &match with {
                Some(with) => format!("skipped {} with {with}\n", counted(count)),
                None => {
                    format!("skipped {}, as the program hung or ended too often\n", counted(count))
                }
            };
        }
        text + &format!("{} of {cases} answers differ (seed {seed})\n", self.failed())
    }

    pub fn json(&self) -> String {
        let Self { seed, cases, stopped_early, .. } = self;
        let failures: Vec<String> = self.groups.iter().map(Group::json).collect();
        let skipped: Vec<String> = self.skipped.iter().map(skipped_json).collect();
        let object = format!(
            r#"{{"seed":{seed},"cases":{cases},"failed":{},"stopped_early":{stopped_early},"failures":[{}],"skipped":[{}],"protocol":{}}}"#,
            self.failed(),
            failures.join(","),
            skipped.join(","),
            self.breakdown.as_ref().map_or("null".to_owned(), Breakdown::json),
        );
        object + "\n"
    }
}
