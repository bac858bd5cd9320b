//! Messages to the user, and the exit status that they add up to.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::num::NonZeroUsize;
use std::process::ExitCode;
use std::sync::atomic::{AtomicU8, AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use attractor_cycle::diagnostic::{Diagnostic, Severity, Source, printable};
use attractor_cycle::document::Batch;
use clap::ColorChoice;

use super::advice;
use super::typed::Typed;

const FAULTY_INPUT: u8 = 1;
const FAILURE: u8 = 2;
/// The width of a terminal that does not say.
const USUAL_COLUMNS: usize = 80;

/// Why a command, or its work on one input, cannot go on.
#[derive(Debug)]
pub enum Stop {
    /// Whoever reads the output has gone, so there is nothing to say.
    ClosedPipe,
    Message {
        text: String,
        status: u8,
    },
}

pub type Outcome<T = ()> = Result<T, Stop>;

impl Stop {
    pub fn usage(text: impl Display) -> Self {
        Self::Message { text: text.to_string(), status: FAILURE }
    }

    pub fn faulty(text: impl Display) -> Self {
        Self::Message { text: text.to_string(), status: FAULTY_INPUT }
    }

    pub fn bug(text: String) -> Self {
        Self::Message { text, status: FAILURE }
    }

    /// A failure to `verb` the file called `name`.
    pub fn io(verb: &str, name: &str, error: &io::Error) -> Self {
        let cause = error.to_string();
        let cause = cause.split(" (os error").next().unwrap_or_default();
        let text = format!("cannot {verb} {name}: {cause}");
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            io::ErrorKind::FileTooLarge if verb == "read" => Self::faulty(text),
            _ => Self::usage(text),
        }
    }
}

/// A failure to write the results.
impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Self::io("write", "the output", &error)
    }
}

/// A panic on another thread has been reported already, so the work goes on.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The errors reported so far.
pub struct Tally {
    pub errors: usize,
    /// How many of them have a safe fix.
    pub mendable: usize,
}

pub struct Console {
    color: bool,
    /// The columns of the terminal, if messages go to one.
    width: Option<usize>,
    errors: AtomicUsize,
    mendable: AtomicUsize,
    threads: Option<NonZeroUsize>,
    pub typed: Typed,
    status: AtomicU8,
    /// What has been printed, if that must wait for its turn.
    held: Option<Mutex<Held>>,
}

#[derive(Default)]
struct Held {
    stdout: String,
    stderr: String,
}

impl Console {
    pub fn new(color: ColorChoice, threads: Option<NonZeroUsize>, typed: Typed) -> Self {
        let variable = |name| std::env::var_os(name).unwrap_or_default();
        let color = match color {
            ColorChoice::Always => true,
            ColorChoice::Never => false,
            ColorChoice::Auto => {
                io::stderr().is_terminal()
                    && variable("NO_COLOR").is_empty()
                    && variable("TERM") != "dumb"
            }
        };
        let columns = || {
            terminal_size::terminal_size_of(io::stderr())
                .map_or(USUAL_COLUMNS, |(width, _)| width.0.into())
        };
        let width = io::stderr().is_terminal().then(columns);
        Self {
            color,
            width,
            errors: AtomicUsize::new(0),
            mendable: AtomicUsize::new(0),
            threads,
            typed,
            status: AtomicU8::new(0),
            held: None,
        }
    }

    /// A console for one thread's work, which prints nothing until it is given to [`Console::release`].
    pub fn holding(&self) -> Self {
        let own = Self::new(ColorChoice::Never, Some(NonZeroUsize::MIN), Typed::default());
        Self { color: self.color, width: self.width, held: Some(Mutex::default()), ..own }
    }

    pub fn is_holding(&self) -> bool {
        self.held.is_some()
    }

    /// Prints and counts all that an `other` console has held.
    pub fn release(&self, other: Self) -> io::Result<()> {
        self.errors.fetch_add(other.errors.into_inner(), Ordering::Relaxed);
        self.mendable.fetch_add(other.mendable.into_inner(), Ordering::Relaxed);
        self.status.fetch_max(other.status.into_inner(), Ordering::Relaxed);
        let held =
            other.held.as_ref().map(|held| std::mem::take(&mut *lock(held))).unwrap_or_default();
        self.print(&held.stderr);
        self.print_to_stdout(&held.stdout)
    }

    pub fn threads(&self) -> usize {
        if self.threads == Some(NonZeroUsize::MIN) {
            return 1;
        }
        let cores = std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
        self.threads.map_or(cores, |cap| cap.min(cores)).get()
    }

    /// Writes to standard error. If that is closed, the exit status still tells.
    pub fn print(&self, text: &str) {
        match &self.held {
            Some(held) => lock(held).stderr.push_str(text),
            None => _ = io::stderr().write_all(text.as_bytes()),
        }
    }

    pub fn print_to_stdout(&self, text: &str) -> io::Result<()> {
        match &self.held {
            Some(held) => lock(held).stdout.push_str(text),
            None => io::stdout().write_all(text.as_bytes())?,
        }
        Ok(())
    }

    /// A warning that has no place in a text.
    pub fn warn(&self, text: &str) {
        let heading = if self.color { "\x1b[1;33mwarning\x1b[0m" } else { "warning" };
        self.print(&format!("{heading}: {}\n", printable(text)));
    }

    /// Warns that the option with this `id` has no effect, if it was given.
    pub fn warn_if_given(&self, id: &str, why: &str) {
        if let Some(option) = self.typed.given(id) {
            self.warn(&format!("--{option} has no effect: {why}"));
        }
    }

    pub fn note_faulty_input(&self) {
        self.status.fetch_max(FAULTY_INPUT, Ordering::Relaxed);
    }

    pub fn note(&self, diagnostic: &Diagnostic) {
        if diagnostic.severity == Severity::Error {
            self.note_faulty_input();
            self.errors.fetch_add(1, Ordering::Relaxed);
            if diagnostic.safe_fix().is_some() {
                self.mendable.fetch_add(1, Ordering::Relaxed);
            }
        }
    }

    pub fn render(&self, source: Source<'_>, diagnostic: &Diagnostic) -> String {
        source.color(self.color).width(self.width).render(&diagnostic.advised(advice::phrase))
    }

    pub fn report<'a>(
        &self,
        source: Source<'_>,
        diagnostics: impl IntoIterator<Item = &'a Diagnostic>,
    ) {
        for diagnostic in diagnostics {
            self.note(diagnostic);
            self.print(&self.render(source, diagnostic));
        }
    }

    /// Reports some `diagnostics` of a `batch` of the input called `name`.
    pub fn report_in<'a>(
        &self,
        batch: &Batch,
        name: &str,
        diagnostics: impl IntoIterator<Item = &'a Diagnostic>,
    ) {
        for diagnostic in diagnostics {
            self.report(batch.source(name, diagnostic), [diagnostic]);
        }
    }

    pub fn tally(&self) -> Tally {
        Tally {
            errors: self.errors.load(Ordering::Relaxed),
            mendable: self.mendable.load(Ordering::Relaxed),
        }
    }

    pub fn is_clean(&self) -> bool {
        self.status.load(Ordering::Relaxed) == 0
    }

    /// Reports a stop and carries on, unless the output is closed.
    pub fn recover(&self, outcome: Outcome) -> Outcome {
        let Err(Stop::Message { text, status }) = outcome else { return outcome };
        self.status.fetch_max(status, Ordering::Relaxed);
        let heading = if self.color { "\x1b[1;31merror\x1b[0m" } else { "error" };
        self.print(&format!("{heading}: {}\n", printable(&text)));
        Ok(())
    }

    pub fn finish(self, outcome: Outcome) -> ExitCode {
        let _ = self.recover(outcome);
        self.status.into_inner().into()
    }
}
