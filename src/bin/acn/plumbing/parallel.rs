//! Works on many small files at once, with their messages in the order of the files.

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::bugs::contain;
use super::console::{Console, Outcome};
use super::input::{Input, attempt, warn_of_empty_folders};

/// Files are taken together up to this many bytes, which bounds the messages that are held. A larger
/// one is taken alone, and if it is a list, its own batches go to all the threads.
const GROUP: u64 = 1 << 22;

fn pool_for(inputs: &[Input], console: &Console) -> Option<ThreadPool> {
    let threads = console.threads().min(inputs.len());
    if threads > 1 { ThreadPoolBuilder::new().num_threads(threads).build().ok() } else { None }
}

/// Does `work` that prints nothing on each of the `inputs`. A bug in it shows when the input is checked.
pub fn prepare_each(inputs: &[Input], console: &Console, work: impl Fn(&Input) + Sync) {
    let contained = |input: &Input| {
        let _ = contain("", || {
            work(input);
            Ok(())
        });
    };
    match pool_for(inputs, console) {
        Some(pool) => pool.install(|| inputs.par_iter().for_each(contained)),
        None => inputs.iter().for_each(contained),
    }
}

/// Does `work` on each of the `inputs`. It must print only by way of the console that it is given.
pub fn each_at_once(
    inputs: &[Input],
    console: &Console,
    work: impl Fn(&Input, &Console) -> Outcome + Sync,
) -> Outcome {
    let pool = pool_for(inputs, console);
    let held = |input: &Input| {
        let own = console.holding();
        // Only a closed output would stop the rest, and this console has none.
        let _ = attempt(input, &own, || work(input, &own));
        own
    };
    let mut rest = inputs;
    while !rest.is_empty() {
        let (group, later) = rest.split_at(group_length(rest));
        rest = later;
        match &pool {
            Some(pool) if group.len() > 1 => {
                let consoles: Vec<Console> = pool.install(|| group.par_iter().map(held).collect());
                consoles.into_iter().try_for_each(|own| console.release(own))?;
            }
            _ => group
                .iter()
                .try_for_each(|input| attempt(input, console, || work(input, console)))?,
        }
    }
    warn_of_empty_folders(inputs, console);
    Ok(())
}

/// How many of the first `inputs` are taken together. A stream is always alone.
fn group_length(inputs: &[Input]) -> usize {
    let mut total = 0;
    let fits = |size: &u64| {
        total += size;
        total <= GROUP
    };
    inputs.iter().map_while(Input::size).take_while(fits).count().max(1)
}
