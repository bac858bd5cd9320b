//! The program under test, which may hang, crash, or write without end.
//!
//! A thread tends each of its three pipes, so that none of them can block us.

use std::ffi::OsString;
use std::fmt;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::thread::{Builder, JoinHandle};
use std::time::{Duration, Instant};

use crate::plumbing::console::{Outcome, Stop, lock};
use crate::plumbing::interrupt::{kill_group, litter};

/// An answer is cut off after this many bytes, and this many are kept of its error output.
const LONGEST_ANSWER: usize = 1 << 20;
const LAST_WORDS: usize = 2000;
/// How long it is given to end by itself.
const GRACE: Duration = Duration::from_millis(300);
/// How long a second line is waited for, and how many such lines are taken.
const LINGER: Duration = Duration::from_millis(40);
const MOST_FURTHER: usize = 4;
/// From this on, a restart costs about as much as a hang.
const SLOW_START: Duration = Duration::from_millis(500);

/// How long an answer is waited for.
#[derive(Clone, Copy)]
pub struct Timeouts {
    pub answer: Duration,
    /// What the first answer after a start may take beyond that.
    pub start: Duration,
}

pub enum Answer {
    Line(String),
    /// The start of a line with no end in sight.
    Endless(String),
    Hang,
    /// How it ended, and the end of its error output.
    Crash(String),
}

impl Answer {
    pub fn line(&self) -> Option<String> {
        match self {
            Self::Line(line) | Self::Endless(line) => Some(line.clone()),
            Self::Hang | Self::Crash(_) => None,
        }
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(text) | Self::Endless(text) | Self::Crash(text) => f.write_str(text),
            Self::Hang => f.write_str("nothing in time"),
        }
    }
}

/// The end of a process's error output so far.
#[derive(Clone, Default)]
struct Tail(Arc<Mutex<Vec<u8>>>);

impl Tail {
    fn follow(&self, mut errors: impl Read) {
        let mut block = vec![0; 1 << 16];
        while let Ok(count @ 1..) = errors.read(&mut block) {
            let mut tail = lock(&self.0);
            tail.extend_from_slice(&block[..count]);
            let surplus = tail.len().saturating_sub(LAST_WORDS);
            tail.drain(..surplus);
        }
    }

    fn text(&self) -> String {
        text(&lock(&self.0))
    }
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).trim_end_matches(['\n', '\r']).to_owned()
}

pub struct TestedProgram<'a> {
    command: &'a [OsString],
    timeouts: Timeouts,
    /// A line that it has answered. Each new start gets it first, so that no case pays for the start.
    pub warm_up: Option<String>,
    process: Option<Process>,
    /// That of the last process, which may have ended.
    errors: Tail,
    pub restarts: usize,
    pub starts_slowly: bool,
    /// Whether a new start has failed to answer the line that an earlier one did.
    pub fails_to_start: bool,
}

struct Process {
    child: Child,
    has_answered: bool,
    questions: Option<Sender<String>>,
    answers: Receiver<Vec<u8>>,
    errors: Tail,
    /// The thread that reads its error output, until that closes.
    listener: Option<JoinHandle<()>>,
}

impl<'a> TestedProgram<'a> {
    pub fn start(command: &'a [OsString], timeouts: Timeouts) -> Outcome<Self> {
        let process = Process::start(command)?;
        let errors = process.errors.clone();
        Ok(Self {
            command,
            timeouts,
            warm_up: None,
            process: Some(process),
            errors,
            restarts: 0,
            starts_slowly: false,
            fails_to_start: false,
        })
    }

    /// Kills it, with its children. The next question starts it again.
    pub fn stop(&mut self) {
        self.process = None;
    }

    pub fn is_running(&self) -> bool {
        self.process.is_some()
    }

    /// The end of its error output.
    pub fn errors(&self) -> String {
        self.errors.text()
    }

    /// After anything but a line, it is stopped.
    pub fn ask(&mut self, question: &str) -> Outcome<Answer> {
        let warm_up = if self.is_running() { None } else { self.warm_up.clone() };
        if let Some(warm_up) = warm_up {
            let start = Instant::now();
            let answer = self.ask_and_keep(&warm_up)?;
            self.starts_slowly = start.elapsed() >= SLOW_START;
            if !matches!(answer, Answer::Line(_)) {
                self.stop();
                self.fails_to_start = true;
                return Ok(Answer::Crash(format!("it did not start again: {answer}")));
            }
        }
        let answer = self.ask_and_keep(question)?;
        if !matches!(answer, Answer::Line(_)) {
            self.stop();
        }
        Ok(answer)
    }

    /// The same with no warming up, and after a hang it is left running.
    fn ask_and_keep(&mut self, question: &str) -> Outcome<Answer> {
        self.restarts += usize::from(self.process.is_none());
        let mut process = self.process.take().map_or_else(|| Process::start(self.command), Ok)?;
        self.errors = process.errors.clone();
        // If its input is closed, that shows as a crash or a hang.
        let _ = process.questions.as_ref().map(|questions| questions.send(format!("{question}\n")));
        let for_start = if process.has_answered { Duration::ZERO } else { self.timeouts.start };
        let answer = match process.await_answer(self.timeouts.answer.saturating_add(for_start)) {
            Ok(line) if line.len() >= LONGEST_ANSWER => return Ok(Answer::Endless(text(&line))),
            Err(RecvTimeoutError::Disconnected) => return Ok(Answer::Crash(process.obituary())),
            Ok(line) => Answer::Line(text(&line)),
            Err(RecvTimeoutError::Timeout) => Answer::Hang,
        };
        process.has_answered = true;
        self.process = Some(process);
        Ok(answer)
    }

    /// The answer, and the lines that follow it at once, or that come only when its input is closed.
    pub fn ask_for_all_lines(&mut self, question: &str) -> Outcome<(Answer, Vec<String>)> {
        let answer = self.ask_and_keep(question)?;
        let Some(mut process) = self.process.take() else { return Ok((answer, Vec::new())) };
        if matches!(answer, Answer::Hang) {
            process.questions = None;
            return Ok((answer, process.lines_within(GRACE)));
        }
        Ok((answer, self.process.insert(process).lines_within(LINGER)))
    }
}

impl Drop for TestedProgram<'_> {
    fn drop(&mut self) {
        self.process.as_mut().map(Process::wind_down);
    }
}

impl Process {
    fn start(command: &[OsString]) -> Outcome<Self> {
        Self::spawn(command)
            .map_err(|error| Stop::io("start", &command[0].to_string_lossy(), &error))
    }

    fn spawn(line: &[OsString]) -> io::Result<Self> {
        let mut command = Command::new(&line[0]);
        command
            .args(&line[1..])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let mut litter = litter();
        let mut child = command.spawn()?;
        litter.group = Some(child.id());
        drop(litter);

        let pipes = (child.stdin.take(), child.stdout.take(), child.stderr.take());
        let (questions, asked) = mpsc::channel::<String>();
        let (answer, answers) = mpsc::sync_channel(0);
        let errors = Tail::default();
        let mut process = Self {
            child,
            has_answered: false,
            questions: Some(questions),
            answers,
            errors: errors.clone(),
            listener: None,
        };
        let (Some(mut stdin), Some(stdout), Some(stderr)) = pipes else { return Ok(process) };
        Builder::new()
            .spawn(move || asked.iter().try_for_each(|line| stdin.write_all(line.as_bytes())))?;
        Builder::new().spawn(move || lines(stdout).try_for_each(|line| answer.send(line)))?;
        process.listener = Some(Builder::new().spawn(move || errors.follow(stderr))?);
        Ok(process)
    }

    /// The next few lines, each of which comes within `wait`.
    fn lines_within(&self, wait: Duration) -> Vec<String> {
        let lines = std::iter::from_fn(|| self.answers.recv_timeout(wait).ok());
        lines.take(MOST_FURTHER).map(|line| text(&line)).collect()
    }

    /// A child of its own may hold its output open, so its end is looked for as well.
    fn await_answer(&mut self, timeout: Duration) -> Result<Vec<u8>, RecvTimeoutError> {
        let start = Instant::now();
        loop {
            let slice = timeout.saturating_sub(start.elapsed()).min(GRACE / 10);
            match self.answers.recv_timeout(slice) {
                Err(RecvTimeoutError::Timeout) if !matches!(self.child.try_wait(), Ok(None)) => {
                    kill_group(self.child.id());
                    return self
                        .answers
                        .recv_timeout(GRACE)
                        .or(Err(RecvTimeoutError::Disconnected));
                }
                Err(RecvTimeoutError::Timeout) if !slice.is_zero() => {}
                result => return result,
            }
        }
    }

    /// Closes its input, and says how it ended if it does so in time.
    fn wind_down(&mut self) -> Option<std::process::ExitStatus> {
        self.questions = None;
        wait_until(|| !matches!(self.child.try_wait(), Ok(None)));
        self.child.try_wait().ok()?
    }

    fn obituary(&mut self) -> String {
        let ending =
            self.wind_down().map_or("closed its output".to_owned(), |status| status.to_string());
        kill_group(self.child.id());
        wait_until(|| self.listener.as_ref().is_none_or(JoinHandle::is_finished));
        // A trace or a version may come after the line that says what went wrong.
        let errors = self.errors.text();
        let telling = errors.lines().rfind(|line| line.to_ascii_lowercase().contains("error"));
        match telling.or(errors.lines().next_back()) {
            Some(last) => format!("{ending}; its last error was: {}", last.trim()),
            None => ending,
        }
    }
}

/// The lines of `output`. An endless one comes in pieces.
fn lines(output: impl Read) -> impl Iterator<Item = Vec<u8>> {
    let mut output = BufReader::new(output);
    std::iter::from_fn(move || {
        let mut line = Vec::new();
        output.by_ref().take(LONGEST_ANSWER as u64).read_until(b'\n', &mut line).ok()?;
        if line.is_empty() { None } else { Some(line) }
    })
}

/// Waits for no longer than `GRACE`.
fn wait_until(mut is_done: impl FnMut() -> bool) {
    let start = Instant::now();
    while !is_done() && start.elapsed() < GRACE {
        std::thread::sleep(Duration::from_millis(1));
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        litter().group.take().into_iter().for_each(kill_group);
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
