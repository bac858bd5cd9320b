//! The failures of a run, by kind, for people and as JSON.

use std::collections::BTreeMap;
use std::fmt::Write;

use attractor_cycle::diagnostic::{Source, printable};

use super::shrink::is_smaller;
use super::verdict::{Failure, Kind};
use crate::plumbing::json;

/// How many characters of an answer are shown.
const SHOWN: usize = 300;

pub struct Report {
    pub seed: u64,
    pub cases: u64,
    pub stopped_early: bool,
    pub groups: BTreeMap<Kind, Group>,
}

pub struct Group {
    pub count: usize,
    pub smallest: Failure,
    /// Whether that fails again as the first line of a fresh start.
    pub recurs: bool,
}

impl Group {
    pub fn add(groups: &mut BTreeMap<Kind, Self>, failure: Failure) {
        let group = groups.entry(failure.kind).or_insert_with(|| Self {
            count: 0,
            smallest: failure.clone(),
            recurs: true,
        });
        group.count += 1;
        if is_smaller(&failure.input, &group.smallest.input) {
            group.smallest = failure;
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

fn clipped(text: &str) -> String {
    let mut chars = text.chars();
    chars.by_ref().take(SHOWN).collect::<String>() + chars.next().map_or("", |_| "…")
}

impl Report {
    fn failed(&self) -> usize {
        self.groups.values().map(|group| group.count).sum()
    }

    pub fn text(&self) -> String {
        let mut text = String::new();
        for (kind, Group { count, smallest, recurs }) in &self.groups {
            let (_, heading, code) = kind.names();
            let code = code.map(|code| format!(" [{code}]")).unwrap_or_default();
            let _ = writeln!(
                text,
                "{heading}{code}: {count} case{}",
                if *count == 1 { "" } else { "s" }
            );
            for (name, value) in [
                ("smallest", &smallest.input),
                ("ours", &clipped(&smallest.ours)),
                ("theirs", &clipped(&smallest.theirs)),
            ] {
                let _ = writeln!(
                    text,
                    "  {name:9}{}",
                    if value.is_empty() { "(an empty line)".into() } else { printable(value) }
                );
            }
            let diagnostic =
                smallest.diagnostic.as_ref().map(|diagnostic| smallest.source().render(diagnostic));
            text.extend(
                diagnostic.unwrap_or_default().trim_end().lines().map(|line| format!("  {line}\n")),
            );
            text += if *recurs {
                "\n"
            } else {
                "  It does not fail so by itself: earlier lines play a part.\n\n"
            };
        }
        let Self { seed, cases, .. } = self;
        let never_answered =
            self.groups.keys().all(|kind| *kind >= Kind::Hang) && self.failed() as u64 == *cases;
        let ending = if never_answered {
            "; no usable answer ever came: does the program flush each line, print nothing else, and start within --timeout?"
        } else if self.stopped_early {
            "; stopped early, since the program had to be restarted so often"
        } else {
            ""
        };
        match self.failed() {
            0 => format!("all {cases} answers agree (seed {seed})\n"),
            failed => format!("{text}{failed} of {cases} answers differ (seed {seed}){ending}\n"),
        }
    }

    pub fn json(&self) -> String {
        let groups = self.groups.iter().map(|(kind, Group { count, smallest, recurs })| {
            let (name, _, code) = kind.names();
            let diagnostic = smallest.diagnostic.as_ref().map(|diagnostic| json::diagnostic(smallest.source(), diagnostic));
            format!(
                r#"{{"kind":"{name}","code":{},"count":{count},"recurs":{recurs},"input":{},"ours":{},"theirs":{},"diagnostic":{}}}"#,
                code.map_or("null".to_owned(), json::string),
                json::string(&smallest.input),
                json::string(&smallest.ours),
                json::string(&clipped(&smallest.theirs)),
                diagnostic.as_deref().map_or("null", str::trim_end),
            )
        });
        let Self { seed, cases, stopped_early, .. } = self;
        let (failed, failures) = (self.failed(), groups.collect::<Vec<_>>().join(","));
        format!(
            "{{\"seed\":{seed},\"cases\":{cases},\"failed\":{failed},\"stopped_early\":{stopped_early},\"failures\":[{failures}]}}\n"
        )
    }
}
