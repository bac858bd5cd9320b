//! `acn verify`

use attractor_cycle::limits::TooLarge;
use attractor_cycle::{Emitter, Parser, Sampler, Style, Transformation};
use clap::Args;
use rayon::prelude::*;

use crate::plumbing::console::{Console, Outcome, Stop};
use crate::plumbing::options::{Styling, fresh_seed};
use crate::plumbing::printing::print;
use crate::plumbing::progress::Progress;

/// T_12 takes about a month of one core, and T_13 three years.
const MOST_EXHAUSTED: u32 = 12;
/// The points that a thread works through between two looks at the others.
const POINTS_PER_TASK: u64 = 1 << 16;

/// Write each map of T_N as a word and read it back, as the paper does
#[derive(Args)]
#[command(after_help = "Examples:\n  acn verify 7\n  acn verify 1048576 --random 10")]
pub struct Verify {
    /// The number of points
    #[arg(value_name = "N")]
    degree: u32,

    /// Check K random maps of varied rank and shape instead
    #[arg(long, value_name = "K")]
    random: Option<u64>,

    /// Draw the same random maps on every run
    #[arg(long, value_name = "S", requires = "random")]
    seed: Option<u64>,

    #[command(flatten)]
    styling: Styling,
}

impl Verify {
    pub fn run(&self, console: &Console) -> Outcome {
        let n = self.degree;
        if self.random.is_none() && n > MOST_EXHAUSTED {
            let reason = format!("T_{n} has {n}^{n} maps, so checking them all could never finish");
            return Err(Stop::usage(format!(
                "{reason}; the limit is {MOST_EXHAUSTED}, or use --random K"
            )));
        }
        TooLarge::check_listed(n).map_err(Stop::usage)?;
        let seed = self.seed.unwrap_or_else(fresh_seed);
        let total = self.random.unwrap_or_else(|| u64::from(n).pow(n));
        let nth = |i: u64| {
            if self.random.is_some() {
                Sampler::new(seed.wrapping_add(i)).varied(n)
            } else {
                nth_map(n, i)
            }
        };

        let pool = rayon::ThreadPoolBuilder::new().num_threads(console.threads()).build();
        let pool = pool.map_err(|error| Stop::usage(format!("cannot start threads: {error}")))?;
        let chunk = (POINTS_PER_TASK / u64::from(n.max(1))).max(1);
        match pool.install(|| search(total, chunk, nth, || round_trip(self.styling.style))) {
            Ok(count) => {
                let which = if self.random.is_some() { "random " } else { "" };
                let maps = if count == 1 { "map" } else { "maps" };
                print(&format!(
                    "checked {count} {which}{maps} of degree {n}: each came back from its word\n"
                ))
            }
            Err(counterexample) => {
                console.note_faulty_input();
                print(&counterexample)
            }
        }
    }
}

/// The map whose images are the digits of `index` in base n.
fn nth_map(n: u32, mut index: u64) -> Transformation {
    let digits = (0..n).map(|_| {
        let digit = index % u64::from(n);
        index /= u64::from(n);
        digit as u32 + 1
    });
    Transformation::from_images(digits).unwrap_or_default()
}

/// The real emitter, then the real lexer, grammar and semantic pass, in strict mode.
fn round_trip(style: Style) -> impl FnMut(&Transformation) -> Result<(), String> {
    let mut emitter = Emitter::new(style);
    let mut parser = Parser::new().strict(true);
    let mut word = Vec::new();
    let mut back = Transformation::default();
    move |map| {
        word.clear();
        emitter.write(map, &mut word).map_err(|error| error.to_string())?;
        let word = std::str::from_utf8(&word).map_err(|error| error.to_string())?;
        parser
            .parse_into(word, &mut back)
            .map_err(|error| format!("{word} is refused: {error}"))?;
        if back == *map {
            Ok(())
        } else {
            Err(format!("{word} is read as {:?}", back.images().collect::<Vec<_>>()))
        }
    }
}

/// Checks the maps numbered below `total`. Returns how many passed, or the first that did not.
fn search<Check>(
    total: u64,
    chunk: u64,
    nth: impl Fn(u64) -> Transformation + Sync,
    new_check: impl Fn() -> Check + Sync + Send,
) -> Result<u64, String>
where
    Check: FnMut(&Transformation) -> Result<(), String>,
{
    let progress = Progress::maps(total);
    let passed = std::sync::atomic::AtomicU64::new(0);
    let tasks = (0..total.div_ceil(chunk)).into_par_iter().map_init(new_check, |check, task| {
        let mut count = 0;
        for map in (task * chunk..total).take(chunk as usize).map(&nth) {
            check(&map).map_err(|why| {
                format!("counterexample: {:?}\n{why}\n", map.images().collect::<Vec<_>>())
            })?;
            count += 1;
        }
        passed.fetch_add(count, std::sync::atomic::Ordering::Relaxed);
        progress.advance(count);
        Ok(())
    });
    match tasks.find_map_first(Result::err) {
        Some(counterexample) => Err(counterexample),
        None => Ok(passed.into_inner()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_map_is_visited_once() {
        let maps: std::collections::HashSet<_> = (0..256).map(|i| nth_map(4, i)).collect();
        assert_eq!(maps.len(), 256);
    }

    #[test]
    fn the_first_counterexample_is_reported() {
        let refuse_permutations =
            || |map: &Transformation| if map.is_permutation() { Err("why".into()) } else { Ok(()) };
        let found = search(27, 2, |i| nth_map(3, i), refuse_permutations);
        assert_eq!(found, Err("counterexample: [3, 2, 1]\nwhy\n".into()));
    }
}
