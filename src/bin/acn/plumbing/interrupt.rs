//! Tidies up when a signal ends the command.

use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, Once};

use super::console::lock;

/// What must not outlive the command.
pub struct Litter {
    pub temporary_file: Option<PathBuf>,
    /// The process that leads a group of its own, which a terminal's signal does not reach.
    pub group: Option<u32>,
}

static LITTER: Mutex<Litter> = Mutex::new(Litter { temporary_file: None, group: None });

/// The list of litter. A signal waits while it is held, so make a thing and list it in one go.
pub fn litter() -> MutexGuard<'static, Litter> {
    static WATCH: Once = Once::new();
    WATCH.call_once(watch);
    lock(&LITTER)
}

#[cfg(unix)]
fn watch() {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

    // Whoever has a signal ignored, as `nohup` does, means it to stay so.
    let heeded: Vec<i32> =
        [SIGHUP, SIGINT, SIGQUIT, SIGTERM].into_iter().filter(|&it| !is_ignored(it)).collect();
    let (ready, is_ready) = std::sync::mpsc::channel::<()>();
    // If no thread or pipe is to be had, the signals keep their usual effect.
    let _ = std::thread::Builder::new().spawn(move || {
        let signals = signal_hook::iterator::Signals::new(heeded);
        drop(ready);
        if let Some(signal) = signals.ok().and_then(|mut signals| signals.forever().next()) {
            let litter = lock(&LITTER);
            let _ = litter.temporary_file.as_ref().map(std::fs::remove_file);
            litter.group.into_iter().for_each(kill_group);
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    });
    let _ = is_ready.recv();
}

/// The system call that tells needs `unsafe`. Linux says it in a file. Elsewhere a shell, which inherits
/// what we ignore, sends itself the signal.
#[cfg(unix)]
fn is_ignored(signal: i32) -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    match mask.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok()) {
        Some(mask) => mask & 1 << (signal - 1) != 0,
        None => {
            let mut shell = std::process::Command::new("/bin/sh");
            shell.args(["-c", &format!("ulimit -c 0; kill -{signal} $$")]);
            shell.output().is_ok_and(|output| output.status.success())
        }
    }
}

#[cfg(not(unix))]
fn watch() {}

#[cfg(unix)]
pub fn kill_group(leader: u32) {
    use rustix::process::{Pid, Signal, kill_process_group};

    let _ = Pid::from_raw(leader as i32).map(|leader| kill_process_group(leader, Signal::KILL));
}

#[cfg(not(unix))]
pub fn kill_group(_: u32) {}
