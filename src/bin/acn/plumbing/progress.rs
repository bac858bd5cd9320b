//! A progress bar that shows only on a terminal, and only once a run proves long.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::JoinHandle;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

const PATIENCE: Duration = Duration::from_millis(300);
const TICK: Duration = Duration::from_millis(100);
/// More bytes than a person would type.
const MUCH_INPUT: u64 = 1 << 20;

pub struct Progress(Option<Shown>);

struct Shown {
    bar: ProgressBar,
    /// Dropping this ends the thread that redraws the bar.
    stop: Sender<()>,
    ticker: JoinHandle<()>,
}

impl Progress {
    pub fn none() -> Self {
        Self(None)
    }

    /// For an input. Where its size is unknown the wait may be for a person, so the bar stays away
    /// until much has been read.
    pub fn bytes(size: Option<u64>) -> Self {
        match size {
            Some(_) => Self::new(size, 0, "{spinner} {wide_bar} {bytes}/{total_bytes} {elapsed}"),
            None => Self::new(None, MUCH_INPUT, "{spinner} {bytes} {elapsed}"),
        }
    }

    pub fn maps(total: u64) -> Self {
        Self::new(Some(total), 0, "{spinner} {wide_bar} {human_pos}/{human_len} maps, {eta} left")
    }

    pub fn cases(total: u64) -> Self {
        Self::new(Some(total), 0, "{spinner} {wide_bar} {human_pos}/{human_len} cases")
    }

    fn new(total: Option<u64>, threshold: u64, template: &str) -> Self {
        if !io::stderr().is_terminal() {
            return Self(None);
        }
        let style =
            ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar =
            ProgressBar::with_draw_target(total, ProgressDrawTarget::hidden()).with_style(style);
        let (stop, stopped) = mpsc::channel();
        let shown = bar.clone();
        let ticker = std::thread::Builder::new().spawn(move || {
            while stopped.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                if shown.is_hidden() && shown.elapsed() >= PATIENCE && shown.position() >= threshold
                {
                    shown.set_draw_target(ProgressDrawTarget::stderr());
                }
                shown.tick();
            }
        });
        Self(ticker.ok().map(|ticker| Shown { bar, stop, ticker }))
    }

    pub fn advance(&self, by: u64) {
        if let Some(shown) = &self.0 {
            shown.bar.inc(by);
        }
    }

    /// Takes the bar off the screen while `write` runs.
    pub fn suspend<T>(&self, write: impl FnOnce() -> T) -> T {
        match &self.0 {
            Some(shown) => shown.bar.suspend(write),
            None => write(),
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some(Shown { bar, stop, ticker }) = self.0.take() {
            drop(stop);
            let _ = ticker.join();
            bar.finish_and_clear();
        }
    }
}
