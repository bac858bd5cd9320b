//! A unified diff that `patch` applies.

use std::io::{self, Write};
use std::time::Duration;

use attractor_cycle::diagnostic::printable;
use attractor_cycle::document::{Batch, Changes, Spacer};
use similar::TextDiff;

use super::input::Input;

/// The search for the shortest diff is worse than linear. After this long it settles for a longer one.
const PATIENCE: Duration = Duration::from_secs(5);

/// Takes an input batch by batch, each with its changes.
pub struct Diff {
    name: String,
    spacer: Spacer,
    old: Vec<u8>,
    new: Vec<u8>,
}

impl Diff {
    pub fn of(input: &Input) -> Self {
        let mark = Vec::from(input.encoding().shown_mark());
        Self {
            name: quoted(&input.name()),
            spacer: Spacer::default(),
            old: mark.clone(),
            new: mark,
        }
    }

    pub fn push(&mut self, batch: &Batch, changes: Changes) {
        self.old.extend_from_slice(batch.bytes());
        self.new.extend_from_slice(&self.spacer.apply(batch, changes));
    }

    /// The whole diff; it is empty if nothing differs.
    pub fn finish(mut self) -> io::Result<Vec<u8>> {
        let mut out = Vec::new();
        if self.old == self.new {
            return Ok(out);
        }
        writeln!(out, "--- {0}\n+++ {0}", self.name)?;
        let old = lines(&mut self.old);
        let new = lines(&mut self.new);
        let diff = TextDiff::configure()
            .timeout(PATIENCE)
            .newline_terminated(true)
            .diff_slices(&old, &new);
        // Only a hunk is written byte for byte, which a file in Latin-1 needs.
        diff.unified_diff().iter_hunks().try_for_each(|hunk| hunk.to_writer(&mut out))?;
        Ok(out)
    }
}

/// The lines of `text` as `patch` counts them. To that, a lone CR ends none.
fn lines(text: &mut Vec<u8>) -> Vec<&[u8]> {
    let whole_lines = memchr::memrchr(b'\n', text).map_or(0, |ending| ending + 1);
    if whole_lines < text.len() {
        text.extend_from_slice(b"\n\\ No newline at end of file\n");
    }
    let (whole, last) = text.split_at(whole_lines);
    whole.split_inclusive(|&byte| byte == b'\n').chain((!last.is_empty()).then_some(last)).collect()
}

/// A name as `patch` reads it: up to a tab, or in C's quotes.
fn quoted(name: &str) -> String {
    if printable(name) == name && !name.contains('"') && name.trim() == name {
        return format!("{name}{}", if name.contains(' ') { "\t" } else { "" });
    }
    let escaped = name.bytes().map(|byte| match byte {
        b' '..=b'~' if !b"\"\\".contains(&byte) => char::from(byte).to_string(),
        _ => format!("\\{byte:03o}"),
    });
    format!("\"{}\"", escaped.collect::<String>())
}
