//! A unified diff that `patch` applies, with a hunk for each line or word that changes.

use std::io::{self, Write};

use attractor_cycle::diagnostic::printable;
use attractor_cycle::document::Encoding;

/// Takes a file piece by piece, each with what it would become.
pub struct Diff {
    /// Printed before the first hunk.
    header: Option<String>,
    old: Side,
    new: Side,
    out: Vec<u8>,
}

/// The old text or the new.
struct Side {
    /// The text since the last LF, which alone ends a line for `patch`.
    pending: Vec<u8>,
    lines_done: usize,
}

impl Side {
    fn new(start: &[u8]) -> Self {
        Self { pending: start.to_vec(), lines_done: 0 }
    }

    fn lines(&self) -> impl Iterator<Item = &[u8]> {
        self.pending.split_inclusive(|&byte| byte == b'\n')
    }

    /// The first line and the count. Where there are no lines, it names the line before.
    fn range(&self) -> String {
        let count = self.lines().count();
        format!("{},{count}", self.lines_done + count.min(1))
    }

    fn write(&self, sign: u8, out: &mut Vec<u8>) {
        for line in self.lines() {
            out.push(sign);
            out.extend_from_slice(line);
            if !line.ends_with(b"\n") {
                out.extend_from_slice(b"\n\\ No newline at end of file\n");
            }
        }
    }

    fn advance(&mut self) {
        self.lines_done += self.lines().count();
        self.pending.clear();
    }
}

impl Diff {
    pub fn new(name: &str, encoding: Encoding) -> Self {
        // UTF-16 is shown as UTF-8, for people only.
        let mark = encoding.byte_order_mark();
        let start = if mark == "\u{feff}".as_bytes() { mark } else { &[] };
        let name = quoted(name);
        let header = Some(format!("--- {name}\n+++ {name}\n"));
        Self { header, old: Side::new(start), new: Side::new(start), out: Vec::new() }
    }

    pub fn push(&mut self, old: &[u8], new: &[u8]) -> io::Result<()> {
        if old != new {
            return self.append(old, new);
        }
        for line in old.split_inclusive(|&byte| byte == b'\n') {
            self.append(line, line)?;
        }
        Ok(())
    }

    fn append(&mut self, old: &[u8], new: &[u8]) -> io::Result<()> {
        self.old.pending.extend_from_slice(old);
        self.new.pending.extend_from_slice(new);
        if old.ends_with(b"\n") && new.ends_with(b"\n") { self.hunk() } else { Ok(()) }
    }

    /// The whole diff; it is empty if nothing differs.
    pub fn finish(mut self) -> io::Result<Vec<u8>> {
        self.hunk()?;
        Ok(self.out)
    }

    fn hunk(&mut self) -> io::Result<()> {
        if self.old.pending != self.new.pending {
            let header = self.header.take().unwrap_or_default();
            writeln!(self.out, "{header}@@ -{} +{} @@", self.old.range(), self.new.range())?;
            self.old.write(b'-', &mut self.out);
            self.new.write(b'+', &mut self.out);
        }
        self.old.advance();
        self.new.advance();
        Ok(())
    }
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
