//! The program under test, which may hang, crash, or write without end.
//!
//! A thread tends each of its three pipes, so that none of them can block us.

use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::Builder;
use std::time::{Duration, Instant};

use crate::plumbing::console::{Outcome, Stop};
use crate::plumbing::interrupt::{kill_group, litter};

/// An answer is cut off after this many bytes, and this many are kept of its error output.
const LONGEST_ANSWER: usize = 1 << 20;
const LAST_WORDS: usize = 400;
/// How long it is given to end by itself.
const GRACE: Duration = Duration::from_millis(300);

pub enum Answer {
    Line(String),
    /// The start of a line with no end in sight.
    Endless(String),
    Hang,
    /// How it ended, and the end of its error output.
    Crash(String),
}

pub struct Subject<'a> {
    command: &'a [OsString],
    timeout: Duration,
    process: Option<Process>,
    pub restarts: usize,
}

struct Process {
    child: Child,
    questions: Option<Sender<String>>,
    answers: Receiver<Vec<u8>>,
    /// Gets the end of its error output, once that closes.
    errors: Receiver<Vec<u8>>,
}

impl<'a> Subject<'a> {
    pub fn start(command: &'a [OsString], timeout: Duration) -> Outcome<Self> {
        Ok(Self { command, timeout, process: Some(Process::start(command)?), restarts: 0 })
    }

    /// Kills it, with its children. The next question starts it again.
    pub fn stop(&mut self) {
        self.process = None;
    }

    pub fn ask(&mut self, question: &str) -> Outcome<Answer> {
        self.restarts += usize::from(self.process.is_none());
        let mut process = self.process.take().map_or_else(|| Process::start(self.command), Ok)?;
        // If its input is closed, that shows as a crash or a hang.
        let _ = process.questions.as_ref().map(|questions| questions.send(format!("{question}\n")));
        let text =
            |bytes: &[u8]| String::from_utf8_lossy(bytes).trim_end_matches(['\n', '\r']).to_owned();
        Ok(match process.await_answer(self.timeout) {
            Ok(line) if line.len() >= LONGEST_ANSWER => Answer::Endless(text(&line)),
            Ok(line) => {
                self.process = Some(process);
                Answer::Line(text(&line))
            }
            Err(RecvTimeoutError::Timeout) => Answer::Hang,
            Err(_) => Answer::Crash(process.obituary()),
        })
    }
}

impl Drop for Subject<'_> {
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
        let ((questions, asked), (answer, answers), (last_words, errors)) =
            (mpsc::channel::<String>(), mpsc::sync_channel(0), mpsc::channel());
        let process = Self { child, questions: Some(questions), answers, errors };
        let (Some(mut stdin), Some(stdout), Some(mut stderr)) = pipes else { return Ok(process) };
        Builder::new()
            .spawn(move || asked.iter().try_for_each(|line| stdin.write_all(line.as_bytes())))?;
        Builder::new().spawn(move || {
            let mut stdout = BufReader::new(stdout);
            let next = || {
                let mut line = Vec::new();
                let count = stdout
                    .by_ref()
                    .take(LONGEST_ANSWER as u64)
                    .read_until(b'\n', &mut line)
                    .ok()?;
                (count > 0).then_some(line)
            };
            std::iter::from_fn(next).try_for_each(|line| answer.send(line))
        })?;
        Builder::new().spawn(move || {
            let (mut tail, mut block) = (Vec::new(), vec![0; 1 << 16]);
            while let Ok(count @ 1..) = stderr.read(&mut block) {
                tail.extend_from_slice(&block[..count]);
                tail.drain(..tail.len().saturating_sub(LAST_WORDS));
            }
            last_words.send(tail)
        })?;
        Ok(process)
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
        let start = Instant::now();
        while matches!(self.child.try_wait(), Ok(None)) && start.elapsed() < GRACE {
            std::thread::sleep(Duration::from_millis(1));
        }
        self.child.try_wait().ok()?
    }

    fn obituary(&mut self) -> String {
        let ending =
            self.wind_down().map_or("closed its output".to_owned(), |status| status.to_string());
        kill_group(self.child.id());
        let errors = self.errors.recv_timeout(GRACE).unwrap_or_default();
        match String::from_utf8_lossy(&errors).trim_end().lines().next_back() {
            Some(last) => format!("{ending}; its last error was: {last}"),
            None => ending,
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        litter().group.take().into_iter().for_each(kill_group);
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
