//! Works on many small files at once, with their messages in the order of the files.

use rayon::prelude::*;

use super::console::{Console, Outcome};
use super::input::{Input, attempt, warn_of_empty_folders};

/// Files are taken together up to this many bytes, which bounds the messages that are held. A larger
/// one is taken alone, and if it is a list, its own batches go to all the threads.
const GROUP: u64 = 1 << 22;

/// Does `work` on each of the `inputs`. It must print only by way of the console that it is given.
pub fn each_at_once(
    inputs: &[Input],
    console: &Console,
    work: impl Fn(&Input, &Console) -> Outcome + Sync,
) -> Outcome {
    let threads = console.threads().min(inputs.len());
    let pool = (threads > 1).then(|| rayon::ThreadPoolBuilder::new().num_threads(threads).build());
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
            Some(Ok(pool)) if group.len() > 1 => {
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
