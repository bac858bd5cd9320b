//! `acn conform`: holds another implementation to this one.

mod cases;
mod cause;
mod findings;
mod greeting;
mod patience;
mod report;
mod run;
mod shrink;
mod subject;
mod verdict;

use std::ffi::OsString;
use std::time::Duration;

use attractor_cycle::Style;
use clap::Args;

use crate::plumbing::console::{Console, Outcome};
use crate::plumbing::options::{fresh_seed, style_parser};
use crate::plumbing::printing::print;
use cases::Plan;
use subject::{TestedProgram, Timeouts};
use verdict::Standard;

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
    /// Test a program that writes words from lists of images, and not one that reads words
    #[arg(long)]
    writer: bool,

    /// The writer's words must be canonical in this style
    #[arg(long, requires = "writer", value_parser = style_parser())]
    style: Option<Style>,

    /// A reader must also accept white space and the other spellings that acn allows; a writer must give our canonical word
    #[arg(long)]
    exact: bool,

    /// How many random cases to send; a number below 5000 also shortens the lists of all small cases
    #[arg(long, value_name = "K", default_value_t = 5000)]
    count: u64,

    /// Repeat an earlier run
    #[arg(long, value_name = "S")]
    seed: Option<u64>,

    /// How long to wait for an answer
    #[arg(long, value_name = "SECONDS", default_value = "5", value_parser = seconds)]
    timeout: Duration,

    /// How much longer to wait for the first answer, while the program starts
    #[arg(long, value_name = "SECONDS", default_value = "20", value_parser = seconds)]
    start_timeout: Duration,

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
        let seed = self.seed.unwrap_or_else(|| fresh_seed() >> 32);
        let plan = Plan { rules: self.rules(), count: self.count, seed };
        let timeouts = Timeouts { answer: self.timeout, start: self.start_timeout };
        let report = run::run(TestedProgram::start(&self.command, timeouts)?, plan)?;
        if !report.groups.is_empty() {
            console.note_faulty_input();
        }
        print(&if self.json { report.json() } else { report.text() })
    }

    fn rules(&self) -> Standard {
        match (self.writer, self.style) {
            (false, _) => Standard::Reader { exact: self.exact },
            (true, None) if self.exact => Standard::Writer { style: Some(Style::Paper) },
            (true, style) => Standard::Writer { style },
        }
    }
}
