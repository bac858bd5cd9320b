//! `acn random`

use attractor_cycle::Sampler;
use attractor_cycle::limits::TooLarge;
use clap::Args;

use crate::plumbing::console::{Outcome, Stop};
use crate::plumbing::options::{Styling, fresh_seed};
use crate::plumbing::printing::print_words;

/// Print uniformly random transformations of N points
#[derive(Args)]
#[command(after_help = "Examples:\n  acn random 12\n  acn random 100 --rank 5 --count 3 --seed 1")]
pub struct Random {
    /// The number of points
    #[arg(value_name = "N")]
    degree: u32,

    /// Choose among the maps of rank R
    #[arg(long, value_name = "R")]
    rank: Option<u32>,

    /// How many to print
    #[arg(long, value_name = "K", default_value_t = 1)]
    count: u64,

    /// Give the same maps on every run and machine
    #[arg(long, value_name = "S")]
    seed: Option<u64>,

    #[command(flatten)]
    styling: Styling,
}

impl Random {
    pub fn run(&self) -> Outcome {
        let n = self.degree;
        TooLarge::check_listed(n).map_err(Stop::usage)?;
        if let Some(rank) = self.rank.filter(|rank| !(n.min(1)..=n).contains(rank)) {
            return Err(Stop::usage(format!(
                "no map of {n} points has rank {rank}: the rank lies between {} and {n}",
                n.min(1)
            )));
        }
        let mut sampler = Sampler::new(self.seed.unwrap_or_else(fresh_seed));
        let draw = |_| match self.rank {
            Some(rank) => sampler.of_rank(n, rank),
            None => Some(sampler.uniform(n)),
        };
        print_words((0..self.count).filter_map(draw), self.count, self.styling.style)
    }
}
