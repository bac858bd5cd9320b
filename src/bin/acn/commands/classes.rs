//! `acn classes`

use attractor_cycle::Style;
use clap::Args;

use crate::plumbing::console::{Outcome, Stop};
use crate::plumbing::printing::{print, print_words};

/// The list for this degree has 10^13 lines, which take about a month to write.
const MOST_LISTED: u32 = 30;

/// List one representative of each conjugacy class of T_N
#[derive(Args)]
#[command(after_help = "Examples:\n  acn classes 4\n  acn classes 16 --count")]
pub struct Classes {
    /// The number of points
    #[arg(value_name = "N")]
    degree: u32,

    /// Print only how many there are
    #[arg(long)]
    count: bool,
}

impl Classes {
    pub fn run(&self) -> Outcome {
        let n = self.degree;
        let Some(total) = attractor_cycle::Classes::total(n) else {
            return Err(Stop::usage(format!(
                "T_{n} has too many classes to count in 128 bits, and a list of them could never finish"
            )));
        };
        if self.count {
            return print(&format!("{total}\n"));
        } else if n > MOST_LISTED {
            let reason = format!("T_{n} has {total} classes, so a list of them could never finish");
            return Err(Stop::usage(format!(
                "{reason}; the limit is {MOST_LISTED}, or more with --count"
            )));
        }
        print_words(attractor_cycle::Classes::new(n), total as u64, Style::Paper)
    }
}
