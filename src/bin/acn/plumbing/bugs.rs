//! Keeps a panic, which is a bug of ours, to the one file or request in which it happens.

use std::cell::RefCell;
use std::panic::{self, AssertUnwindSafe};

use crate::plumbing::console::{Outcome, Stop};

thread_local! {
    /// Where this thread last panicked.
    static PLACE: RefCell<Option<String>> = const { RefCell::new(None) };
}

/// Stops Rust's own report of a panic. That names no file, and may hold the user's text as it is.
pub fn silence_panics() {
    panic::set_hook(Box::new(|info| PLACE.set(info.location().map(ToString::to_string))));
}

/// Does `work` on the thing called `name`, and makes a failure of a panic.
///
/// A file is replaced only as the last step of the work on it, so it stays as it was.
pub fn contain<T>(name: &str, work: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        let literal = payload.downcast_ref::<&str>().copied();
        let formatted = payload.downcast_ref::<String>().map(String::as_str);
        let cause = literal.or(formatted).unwrap_or("a panic");
        let place = PLACE.take().map(|place| format!(", at {place}")).unwrap_or_default();
        Err(Stop::bug(format!(
            "a bug in acn stopped its work on {name}, which is left as it was; \
             please report it ({cause}{place})"
        )))
    })
}
