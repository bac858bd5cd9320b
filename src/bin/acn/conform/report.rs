//! The failures of a run, by kind, for people and as JSON.

use attractor_cycle::diagnostic::{Source, printable};

use super::greeting::Breakdown;
use super::shrink::is_smaller;
use super::verdict::{Failure, Kind};
use crate::plumbing::json;

/// How many characters of an answer are shown, and of a map beside the points at which it differs.
const SHOWN: usize = 300;
const SHOWN_OF_MAP: usize = 60;
/// How many lines of the program's error output are shown.
const ERROR_LINES: usize = 20;

pub struct Report {
    pub seed: u64,
    pub cases: u64,
    /// Whether the protocol did not work, or the budget for hangs or restarts ran out.
    pub stopped_early: bool,
    pub groups: Vec<Group>,
    pub skipped: Vec<Skipped>,
    pub breakdown: Option<Breakdown>,
}

pub struct Group {
    pub count: usize,
    pub smallest: Failure,
    /// Whether that fails again as the first line of a fresh start.
    pub recurs: bool,
}

/// Cases that were not sent.
pub struct Skipped {
    /// What they share with one that stopped the program, unless the budget ran out before them.
    pub with: Option<String>,
    pub count: u64,
}

impl Group {
    pub fn of(failure: Failure) -> Self {
        Self { count: 1, smallest: failure, recurs: true }
    }

    pub fn add(&mut self, failure: Failure) {
        self.count += 1;
        if is_smaller(&failure.input, &self.smallest.input) {
            self.smallest = failure;
        }
    }

    /// Two groups that shrink to one example are one, and so are two of a kind that do not recur.
    pub fn merge_into(self, groups: &mut Vec<Self>) {
        let is_same = |other: &&mut Self| {
            let has_same_kind = other.smallest.kind == self.smallest.kind;
            let has_same_example = other.smallest.input == self.smallest.input;
            let neither_recurs = !other.recurs && !self.recurs;
            has_same_kind && (has_same_example || neither_recurs)
        };
        match groups.iter_mut().find(is_same) {
            Some(other) => other.count += self.count,
            None => groups.push(self),
        }
    }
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

fn cases(count: u64) -> String {
    format!("{count} case{}", if count == 1 { "" } else { "s" })
}

/// One line of a report: a name and a value.
fn field(name: &str, value: &str) -> String {
    let value = if value.is_empty() { "(an empty line)".into() } else { printable(value) };
    format!("  {name:9}{value}\n")
}

impl Group {
    fn text(&self) -> String {
        let Self { count, smallest, recurs } = self;
        let (_, heading, code) = smallest.kind.names();
        let code = code.map(|code| format!(" [{code}]")).unwrap_or_default();
        let mut text = format!("{heading}{code}: {}\n", cases(*count as u64));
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
            text += "  It does not fail so by itself: earlier lines play a part.\n";
        }
        text + "\n"
    }

    fn json(&self) -> String {
        let Self { count, smallest, recurs } = self;
        let (name, _, code) = smallest.kind.names();
        let diagnostic =
            smallest.diagnostic.as_ref().map(|it| json::diagnostic(smallest.source(), it));
        format!(
            r#"{{"kind":"{name}","code":{},"count":{count},"recurs":{recurs},"input":{},"ours":{},"theirs":{},"difference":{},"diagnostic":{}}}"#,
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
        text.extend(self.received.iter().map(|line| field("received", &clipped(line, SHOWN))));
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

impl Skipped {
    /// Two kinds that are described alike are one.
    pub fn merge_into(self, all: &mut Vec<Self>) {
        match all.iter_mut().find(|other| other.with == self.with) {
            Some(other) => other.count += self.count,
            None => all.push(self),
        }
    }

    fn text(&self) -> String {
        match &self.with {
            Some(with) => format!("skipped {} with {with}\n", cases(self.count)),
            None => {
                format!("skipped {}, as the program hung or ended too often\n", cases(self.count))
            }
        }
    }

    fn json(&self) -> String {
        format!(r#"{{"with":{},"count":{}}}"#, string_or_null(self.with.as_deref()), self.count)
    }
}

impl Report {
    pub fn of_breakdown(seed: u64, breakdown: Breakdown) -> Self {
        Self {
            seed,
            cases: breakdown.cases,
            stopped_early: true,
            groups: vec![Group::of(breakdown.failure.clone())],
            skipped: Vec::new(),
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
        let mut text: String = self.groups.iter().map(Group::text).collect();
        text.extend(self.skipped.iter().map(Skipped::text));
        text + &format!("{} of {cases} answers differ (seed {seed})\n", self.failed())
    }

    pub fn json(&self) -> String {
        let Self { seed, cases, stopped_early, .. } = self;
        let failures: Vec<String> = self.groups.iter().map(Group::json).collect();
        let skipped: Vec<String> = self.skipped.iter().map(Skipped::json).collect();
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
