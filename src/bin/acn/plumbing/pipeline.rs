//! Works through one input's records on several threads, with the output in input order.
//!
//! Each thread takes a numbered batch, works on it, and waits for that number's turn to write. No
//! thread waits for input while it holds output, so a word sent down a pipe is answered at once.

use std::io::{self, Write};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use attractor_cycle::diagnostic::{Diagnostic, Source};
use attractor_cycle::document::{Batch, Changes, Kind, Part, Record};

use crate::plumbing::bugs::contain;
use crate::plumbing::console::{Console, Outcome, Stop, lock};
use crate::plumbing::destination::Destination;
use crate::plumbing::input::Opened;
use crate::plumbing::messages::Messages;
use crate::plumbing::progress::Progress;

/// A thread holds at most about this much output.
const BACKLOG: usize = 1 << 19;
/// Further threads start only once a batch is this large.
const WORTH_THREADS: usize = 1 << 13;

pub struct Pipeline<'a, 'd> {
    pub messages: Messages<'a>,
    pub destination: &'a mut Destination<'d>,
}

impl<'a, 'd> Pipeline<'a, 'd> {
    pub fn new(console: &'a Console, destination: &'a mut Destination<'d>) -> Self {
        Self { messages: Messages::for_people(console), destination }
    }

    /// Gives each thread a job from `new_job`, and each record to one of the jobs.
    pub fn run<Job>(self, input: Opened<'_>, new_job: impl Fn() -> Job + Sync) -> Outcome
    where
        Job: FnMut(&Record<'_>, &mut Lane<'_, '_, '_>) -> io::Result<()>,
    {
        self.run_batches(input, || {
            let mut job = new_job();
            move |batch, lane| {
                batch.parts().try_for_each(|part| match part {
                    Part::Remark(remark) => lane.report(remark),
                    Part::Record(record) => job(&record, lane),
                })?;
                Ok(batch.records().next().is_some())
            }
        })
    }

    /// The same for jobs that take a whole batch, and say whether it had a map.
    pub fn run_batches<Job>(self, input: Opened<'_>, new_job: impl Fn() -> Job + Sync) -> Outcome
    where
        Job: FnMut(&Batch, &mut Lane<'_, '_, '_>) -> io::Result<bool>,
    {
        let Self { messages, destination } = self;
        let console = messages.console;
        let shared = Shared {
            messages,
            name: input.name.clone(),
            is_stdout: destination.is_stdout(),
            progress: if console.is_holding() {
                Progress::none()
            } else {
                Progress::bytes(input.input.size())
            },
            turn: Mutex::new(Turn { number: 0, destination, stop: None, has_map: false }),
            turn_passed: Condvar::new(),
        };
        let mut may_spawn = input.text.kind == Kind::Words;
        let batches = Mutex::new(Batches { input, taken: 0 });
        std::thread::scope(|scope| {
            shared.work(&batches, new_job(), |batch| {
                if may_spawn
                    && batch.bytes().len() >= WORTH_THREADS
                    && batch.records().nth(1).is_some()
                {
                    may_spawn = false;
                    for _ in 1..console.threads() {
                        // If no more threads are to be had, this one does the work.
                        let _ = std::thread::Builder::new()
                            .spawn_scoped(scope, || shared.work(&batches, new_job(), |_| ()));
                    }
                }
            });
        });
        let mut turn = lock(&shared.turn);
        turn.stop.take().map_or(Ok(()), Err)?;
        if let Some(warning) = lock(&batches).input.conclude(turn.has_map) {
            messages.print(Source::new(&shared.name, ""), warning)?;
        }
        Ok(())
    }
}

struct Batches<'a> {
    input: Opened<'a>,
    taken: usize,
}

struct Turn<'a, 'd> {
    /// The batch whose output comes next.
    number: usize,
    destination: &'a mut Destination<'d>,
    stop: Option<Stop>,
    has_map: bool,
}

struct Shared<'a, 'd> {
    messages: Messages<'a>,
    name: String,
    is_stdout: bool,
    progress: Progress,
    turn: Mutex<Turn<'a, 'd>>,
    turn_passed: Condvar,
}

impl<'a, 'd> Shared<'a, 'd> {
    fn work(
        &self,
        batches: &Mutex<Batches<'_>>,
        mut job: impl FnMut(&Batch, &mut Lane<'_, '_, '_>) -> io::Result<bool>,
        mut on_batch: impl FnMut(&Batch),
    ) {
        loop {
            let mut source = lock(batches);
            let Some(batch) = contain(&self.name, || source.input.next_batch()).transpose() else {
                return;
            };
            let number = source.taken;
            source.taken += 1;
            drop(source);

            // Even after a panic the turn must be passed on, or the other threads would wait for ever.
            let outcome = contain(&self.name, || {
                let batch = batch?;
                on_batch(&batch);
                let mut lane = Lane { shared: self, batch: &batch, number, buffer: Vec::new() };
                let has_map = job(&batch, &mut lane).map_err(|error| self.cannot_write(&error))?;
                self.progress.advance(batch.bytes().len() as u64);
                lane.flush().map_err(|error| self.cannot_write(&error))?;
                Ok(has_map)
            });
            let mut turn = self.await_turn(number);
            turn.number += 1;
            turn.has_map |= matches!(outcome, Ok(true));
            turn.stop = turn.stop.take().or(outcome.err());
            self.turn_passed.notify_all();
            if turn.stop.is_some() {
                return;
            }
        }
    }

    fn cannot_write(&self, error: &io::Error) -> Stop {
        let name = if self.is_stdout { "the output" } else { &self.name };
        Stop::io("write", name, error)
    }

    fn await_turn(&self, number: usize) -> MutexGuard<'_, Turn<'a, 'd>> {
        let turn = self.turn_passed.wait_while(lock(&self.turn), |turn| turn.number != number);
        turn.unwrap_or_else(PoisonError::into_inner)
    }
}

/// The way from the work on one batch to the output and to the user.
pub struct Lane<'s, 'a, 'd> {
    shared: &'s Shared<'a, 'd>,
    batch: &'s Batch,
    number: usize,
    buffer: Vec<u8>,
}

impl Lane<'_, '_, '_> {
    pub fn report(&mut self, diagnostic: &Diagnostic) -> io::Result<()> {
        self.flush()?;
        let Shared { messages, name, progress, .. } = self.shared;
        progress.suspend(|| messages.print(self.batch.source(name, diagnostic), diagnostic))
    }

    /// Passes on the batch's own text, with some `changes`.
    pub fn pass_on(&mut self, changes: Changes) -> io::Result<()> {
        self.in_turn(|destination| destination.send_changed(self.batch, changes))
    }

    /// Waits for this batch's turn, and then lets `write` have the destination.
    fn in_turn(
        &self,
        write: impl FnOnce(&mut Destination<'_>) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut turn = self.shared.await_turn(self.number);
        if turn.stop.is_some() {
            return Err(io::ErrorKind::BrokenPipe.into());
        }
        self.shared.progress.suspend(|| write(turn.destination))
    }
}

impl Write for Lane<'_, '_, '_> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.buffer.extend_from_slice(bytes);
        // A line that is not huge is passed on in one piece.
        let most = if bytes.ends_with(b"\n") { BACKLOG } else { 2 * BACKLOG };
        if self.buffer.len() < most { Ok(()) } else { self.flush() }
    }

    fn flush(&mut self) -> io::Result<()> {
        let result = self.in_turn(|destination| destination.send(&self.buffer));
        self.buffer.clear();
        result
    }
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::process::ExitCode;

    use attractor_cycle::document::{Checker, Purpose};
    use clap::ColorChoice;

    use super::*;
    use crate::plumbing::input::{Input, each};
    use crate::plumbing::replacement::NewText;
    use crate::plumbing::typed::Typed;

    /// Rewrites each record of a file as `x`, and panics at the word `(6,6)`.
    fn rewrite(input: &Input, console: &Console) -> Outcome {
        let mut draft = NewText::of(input.name().as_ref())?;
        let mut file = Destination::draft_or_stdout(Some(&mut draft))?;
        Pipeline::new(console, &mut file).run(
            input.open(&Checker::new(), Purpose::Read)?,
            || {
                |record: &Record<'_>, lane: &mut Lane<'_, '_, '_>| {
                    assert_ne!(record.word(), "(6,6)");
                    lane.write_all(b"x")
                }
            },
        )?;
        draft.commit().map(drop)
    }

    #[test]
    fn a_panic_on_any_thread_costs_only_its_file() {
        let folder = tempfile::tempdir().unwrap();
        let paths = ["a", "b"].map(|name| folder.path().join(name));
        let inputs = paths.each_ref().map(|path| Input::from_path(path));
        for lines_before in [0, 15_000, 25_000] {
            let text = "(1,2)\n".repeat(lines_before) + "(6,6)\n" + &"(1,2)\n".repeat(30_000);
            fs::write(&paths[0], &text).unwrap();
            fs::write(&paths[1], "(1,2)\n").unwrap();
            let console = Console::new(ColorChoice::Never, None, Typed::default());
            let Err(Stop::Message { text: said, .. }) = rewrite(&inputs[0], &console) else {
                panic!("the panic was lost");
            };
            assert!(said.contains(&inputs[0].name()), "{said}");
            let outcome = each(&inputs, &console, |input| rewrite(input, &console));
            assert_eq!(console.finish(outcome), ExitCode::from(2));
            assert!(
                paths.each_ref().map(|path| fs::read_to_string(path).unwrap()) == [&*text, "x"]
            );
            assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
        }
    }
}
