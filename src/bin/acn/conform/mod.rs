//! `acn conform`: holds another implementation to this one.

mod cases;
mod report;
mod shrink;
mod subject;
mod verdict;

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::time::Duration;

use attractor_cycle::Style;
use clap::Args;

use crate::plumbing::console::{Console, Outcome};
use crate::plumbing::options::{fresh_seed, style_parser};
use crate::plumbing::printing::print;
use crate::plumbing::progress::Progress;
use report::{Group, Report};
use subject::Subject;
use verdict::{Failure, Kind, Rules};

/// The run winds up after this many hangs, or this many restarts of any kind.
const MOST_HANGS: usize = 3;
const MOST_RESTARTS: usize = 50;

/// Test another implementation against this one
///
/// COMMAND is started once, and answers each line of its input with one line. A reader gets a word,
/// and answers with the list of images as JSON, or with a line that starts with `error`. A writer
/// gets a list of images, and answers with a word.
#[derive(Args)]
#[command(
    after_help = "Examples:\n  acn conform -- python3 reader.py\n  acn conform --writer --style paper -- ./writer\n\n\
Exit status: 0 if all answers agree, 1 if not, 2 if the command cannot start."
)]
pub struct Conform {
    /// Test a writer, not a reader
    #[arg(long)]
    writer: bool,

    /// The writer's words must be canonical in this style
    #[arg(long, requires = "writer", value_parser = style_parser())]
    style: Option<Style>,

    /// Demand our answer where the paper is silent; of a writer, our canonical word
    #[arg(long)]
    exact: bool,

    /// How many cases to generate; the exhaustive ones grow with it
    #[arg(long, value_name = "K", default_value_t = 5000)]
    count: u64,

    /// Repeat an earlier run
    #[arg(long, value_name = "S")]
    seed: Option<u64>,

    /// How long to wait for an answer
    #[arg(long, value_name = "SECONDS", default_value = "5", value_parser = seconds)]
    timeout: Duration,

    /// Print the report as one JSON object
    #[arg(long)]
    json: bool,

    /// The program and its arguments; no shell is involved
    #[arg(last = true, required = true, value_name = "COMMAND")]
    command: Vec<OsString>,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("a positive number of seconds is needed")
}

impl Conform {
    pub fn run(&self, console: &Console) -> Outcome {
        let rules = match self.writer {
            true => Rules::Writer { style: self.style.or(self.exact.then_some(Style::Paper)) },
            false => Rules::Reader { exact: self.exact },
        };
        let seed = self.seed.unwrap_or_else(|| fresh_seed() >> 32);
        let mut subject = Subject::start(&self.command, self.timeout)?;
        let (total, inputs) = cases::all(self.writer, self.count, seed);
        let progress = Progress::cases(total);
        let mut report = Report { seed, cases: 0, stopped_early: false, groups: BTreeMap::new() };
        for input in inputs {
            progress.advance(1);
            let Some(case) = rules.case(input) else { continue };
            report.cases += 1;
            if let Some(failure) = Self::try_case(&mut subject, &case)? {
                Group::add(&mut report.groups, failure);
            }
            let hangs = report.groups.get(&Kind::Hang).map_or(0, |group| group.count);
            if hangs >= MOST_HANGS || subject.restarts >= MOST_RESTARTS {
                report.stopped_early = true;
                break;
            }
        }
        for group in report.groups.values_mut() {
            shrink::shrink(&mut group.smallest, rules, |case| Self::try_case(&mut subject, case))?;
            subject.stop();
            let again = rules
                .case(group.smallest.input.clone())
                .map(|case| Self::try_case(&mut subject, &case));
            group.recurs =
                again.transpose()?.flatten().is_some_and(|again| again.kind == group.smallest.kind);
            console.note_faulty_input();
        }
        drop((subject, progress));
        print(&if self.json { report.json() } else { report.text() })
    }

    fn try_case(subject: &mut Subject<'_>, case: &verdict::Case) -> Outcome<Option<Failure>> {
        let failure = case.judge(subject.ask(&case.input)?);
        // More lines may follow an unreadable one, and would pass for the next answers.
        if failure.as_ref().is_some_and(|failure| failure.kind == Kind::Unreadable) {
            subject.stop();
        }
        Ok(failure)
    }
}
