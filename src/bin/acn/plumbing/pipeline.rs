//! Works through one input's records on several threads, with the output in input order.
//!
//! Each thread takes a numbered batch, works on it, and waits for that number's turn to write. No
//! thread waits for input while it holds output, so a word sent down a pipe is answered at once.

use std::io::{self, Read, Write};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use attractor_cycle::diagnostic::{Diagnostic, Source};
use attractor_cycle::document::{Batch, Checker, Finding, Reader, Record};
use clap::ValueEnum;

use crate::plumbing::bugs::contain;
use crate::plumbing::console::{Console, Outcome, Stop};
use crate::plumbing::destination::Destination;
use crate::plumbing::input::Opened;
use crate::plumbing::json;
use crate::plumbing::progress::Progress;

/// A thread holds at most about this much output.
const BACKLOG: usize = 1 << 19;
/// At most this much of an unfinished line is held back while a message is printed.
const LONGEST_HELD: usize = 1 << 14;
/// Further threads start only once a batch is this large.
const WORTH_THREADS: usize = 1 << 13;

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum MessageFormat {
    /// The text with its labels and fixes
    #[default]
    Human,
    /// One line each, as file:line:column: message
    Short,
    /// One JSON object a line, on standard output
    Json,
}

impl MessageFormat {
    /// Prints one message. JSON goes to standard output unless that is taken.
    pub fn print(
        self,
        console: &Console,
        source: Source<'_>,
        diagnostic: &Diagnostic,
        stdout_taken: bool,
    ) -> io::Result<()> {
        let text = match self {
            Self::Human => console.render(source, diagnostic),
            Self::Short => source.render_short(diagnostic),
            Self::Json => json::diagnostic(source, diagnostic),
        };
        console.note(diagnostic);
        if self == Self::Json && !stdout_taken {
            return io::stdout().write_all(text.as_bytes());
        }
        console.print(&text);
        Ok(())
    }
}

pub struct Pipeline<'a, 'd> {
    pub console: &'a Console,
    pub destination: &'a mut Destination<'d>,
    pub messages: MessageFormat,
    /// Whether standard output has results on it, so that JSON messages must go to standard error.
    pub stdout_taken: bool,
}

impl<'a, 'd> Pipeline<'a, 'd> {
    pub fn new(console: &'a Console, destination: &'a mut Destination<'d>) -> Self {
        Self { console, destination, messages: MessageFormat::Human, stdout_taken: true }
    }

    /// Gives each thread a job from `new_job`, and each record to one of the jobs.
    pub fn run<R, Job>(self, input: Opened<R>, new_job: impl Fn() -> Job + Sync) -> Outcome
    where
        R: Read + Send,
        Job: FnMut(&Record<'_>, &mut Lane<'_, '_, '_>) -> io::Result<()>,
    {
        self.run_batches(input, || {
            let mut job = new_job();
            move |batch, lane| {
                batch.records().try_for_each(|record| {
                    lane.has_word = lane.has_word || record.word_span().is_some();
                    record.warnings().iter().try_for_each(|it| lane.report(&record, it))?;
                    job(&record, lane)
                })
            }
        })
    }

    /// Gives each thread a clone of the `checker`, and reports all that it finds. Each finding then
    /// goes to the `job`.
    pub fn check<R: Read + Send>(
        self,
        input: Opened<R>,
        checker: &Checker,
        job: impl Fn(Finding<'_>, &mut Lane<'_, '_, '_>) -> io::Result<()> + Sync,
    ) -> Outcome {
        let job = &job;
        self.run_batches(input, || {
            let mut checker = checker.clone();
            move |batch, lane| {
                checker.check_batch(batch, |finding| {
                    lane.has_word = lane.has_word || !finding.is_empty();
                    finding
                        .diagnostics
                        .iter()
                        .try_for_each(|it| lane.report(finding.record, it))?;
                    job(finding, lane)
                })
            }
        })
    }

    fn run_batches<R, Job>(self, input: Opened<R>, new_job: impl Fn() -> Job + Sync) -> Outcome
    where
        R: Read + Send,
        Job: FnMut(&Batch, &mut Lane<'_, '_, '_>) -> io::Result<()>,
    {
        let Self { console, destination, messages, stdout_taken } = self;
        let is_stdout = destination.is_stdout();
        let shared = Shared {
            console,
            name: &input.name,
            messages,
            stdout_taken,
            is_stdout,
            progress: Progress::bytes(input.size),
            turn: Mutex::new(Turn { number: 0, destination, stop: None, has_word: false }),
            turn_passed: Condvar::new(),
        };
        let batches = Mutex::new(Batches { reader: input.reader, taken: 0 });
        std::thread::scope(|scope| {
            let mut may_spawn = true;
            shared.work(&batches, new_job(), |batch| {
                let is_large = batch.bytes().len() >= WORTH_THREADS && batch.records().len() > 1;
                if may_spawn && is_large {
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
        if let (Some(warning), false) = (&input.if_empty, turn.has_word) {
            messages.print(console, Source::new(&input.name, ""), warning, stdout_taken)?;
        }
        Ok(())
    }
}

struct Batches<R> {
    reader: Reader<R>,
    taken: usize,
}

impl<R: Read> Batches<R> {
    /// The next batch of the input called `name`.
    fn next(&mut self, name: &str) -> Option<Outcome<Batch>> {
        let read =
            || self.reader.next().transpose().map_err(|error| Stop::io("read", name, &error));
        contain(name, read).transpose()
    }
}

struct Turn<'a, 'd> {
    /// The batch whose output comes next.
    number: usize,
    destination: &'a mut Destination<'d>,
    stop: Option<Stop>,
    has_word: bool,
}

struct Shared<'a, 'd> {
    console: &'a Console,
    name: &'a str,
    messages: MessageFormat,
    stdout_taken: bool,
    is_stdout: bool,
    progress: Progress,
    turn: Mutex<Turn<'a, 'd>>,
    turn_passed: Condvar,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<'a, 'd> Shared<'a, 'd> {
    fn work<R: Read>(
        &self,
        batches: &Mutex<Batches<R>>,
        mut job: impl FnMut(&Batch, &mut Lane<'_, '_, '_>) -> io::Result<()>,
        mut on_batch: impl FnMut(&Batch),
    ) {
        let mut lane = Lane {
            shared: self,
            number: 0,
            buffer: Vec::new(),
            word_starts: Vec::new(),
            is_line_open: false,
            has_word: false,
        };
        loop {
            let mut source = lock(batches);
            let Some(batch) = source.next(self.name) else { return };
            lane.number = source.taken;
            source.taken += 1;
            drop(source);

            // Even after a panic the turn must be passed on, or the other threads would wait for ever.
            let outcome = contain(self.name, || {
                let batch = batch?;
                on_batch(&batch);
                let done = job(&batch, &mut lane);
                self.progress.advance(batch.bytes().len() as u64);
                done.and_then(|()| lane.finish()).map_err(|error| self.cannot_write(&error))
            });
            let mut turn = self.await_turn(lane.number);
            turn.number += 1;
            turn.has_word |= lane.has_word;
            turn.stop = turn.stop.take().or(outcome.err());
            self.turn_passed.notify_all();
            if turn.stop.is_some() {
                return;
            }
        }
    }

    fn cannot_write(&self, error: &io::Error) -> Stop {
        let name = if self.is_stdout { "the output" } else { self.name };
        Stop::io("write", name, error)
    }

    fn await_turn(&self, number: usize) -> MutexGuard<'_, Turn<'a, 'd>> {
        let turn = self.turn_passed.wait_while(lock(&self.turn), |turn| turn.number != number);
        turn.unwrap_or_else(PoisonError::into_inner)
    }
}

/// One thread's way to the output and to the user.
pub struct Lane<'s, 'a, 'd> {
    shared: &'s Shared<'a, 'd>,
    number: usize,
    buffer: Vec<u8>,
    /// Where in the buffer the lines of each word of a list begin.
    word_starts: Vec<usize>,
    is_line_open: bool,
    has_word: bool,
}

impl Lane<'_, '_, '_> {
    /// Notes that the lines of a word follow, which must not seem to go on with the word above.
    #[inline]
    pub fn start_word(&mut self) -> io::Result<()> {
        if self.buffer.len() >= BACKLOG {
            self.flush()?;
        }
        self.word_starts.push(self.buffer.len());
        Ok(())
    }

    /// Notes that a record was passed on, so that standard output can end with a whole line.
    #[inline]
    pub fn passed_on(&mut self, record: &Record<'_>) {
        self.is_line_open = !matches!(record.bytes().last(), Some(b'\n' | b'\r'));
    }

    fn finish(&mut self) -> io::Result<()> {
        if std::mem::take(&mut self.is_line_open) && self.shared.is_stdout {
            self.buffer.push(b'\n');
        }
        self.flush()
    }

    pub fn report(&mut self, record: &Record<'_>, diagnostic: &Diagnostic) -> io::Result<()> {
        let Shared { console, name, messages, stdout_taken, progress, .. } = self.shared;
        // On a terminal, the start of a line would run into the message, so that waits for its end.
        let is_short = self.buffer.len() <= LONGEST_HELD;
        let last_ending =
            self.buffer.iter().rev().take(LONGEST_HELD).position(|&byte| byte == b'\n');
        let held = last_ending.unwrap_or(if is_short { self.buffer.len() } else { 0 });
        let whole_lines = self.buffer.len() - held;
        let open_line = self.buffer.split_off(whole_lines);
        self.word_starts.retain(|&start| start < whole_lines);
        self.flush()?;
        self.buffer.extend(open_line);
        progress.suspend(|| messages.print(console, record.source(name), diagnostic, *stdout_taken))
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
        // A word that is not huge is passed on in one piece.
        let word_length = self.buffer.len() - self.word_starts.last().unwrap_or(&0);
        if word_length < BACKLOG { Ok(()) } else { self.flush() }
    }

    /// Waits for this batch's turn, and passes on what it holds.
    fn flush(&mut self) -> io::Result<()> {
        let mut turn = self.shared.await_turn(self.number);
        if turn.stop.is_some() {
            return Err(io::ErrorKind::BrokenPipe.into());
        }
        let send = || turn.destination.send_words(&self.buffer, &self.word_starts);
        let result = self.shared.progress.suspend(send);
        self.buffer.clear();
        self.word_starts.clear();
        result
    }
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::process::ExitCode;

    use attractor_cycle::Format;
    use clap::ColorChoice;

    use super::*;
    use crate::plumbing::input::{Input, each};
    use crate::plumbing::replacement::NewText;
    use crate::plumbing::typed::Typed;

    /// Rewrites each record of a file as `x`, and panics at the word `(6,6)`.
    fn rewrite(input: &Input, console: &Console) -> Outcome {
        let name = input.name();
        let reader = Reader::new(fs::File::open(&name)?, Format::Acn)?;
        let mut draft = NewText::of(name.as_ref())?;
        let mut file = Destination::file(&mut draft, reader.encoding())?;
        Pipeline::new(console, &mut file).run(
            Opened { name, size: None, reader, if_empty: None },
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
