//! A unified diff that `patch` applies, with a hunk for each line or word that changes.

use std::io::{self, Write};

use attractor_cycle::diagnostic::printable;
use attractor_cycle::document::Encoding;

/// Takes a file piece by piece, each with what it would become.
pub struct Diff {
    /// Printed before the first hunk.
    header: Option<String>,
    /// The text since the last LF, which alone ends a line for `patch`.
    old: Vec<u8>,
    new: Vec<u8>,
    /// The lines before that.
    done: [usize; 2],
    out: Vec<u8>,
}

impl Diff {
    pub fn new(name: &str, encoding: Encoding) -> Self {
        // UTF-16 is shown as UTF-8, for people only.
        let mark = Some(encoding.byte_order_mark()).filter(|mark| mark.len() == 3);
        let (old, name) = (mark.unwrap_or_default().to_vec(), quoted(name));
        let header = Some(format!("--- {name}\n+++ {name}\n"));
        Self { header, new: old.clone(), old, done: [0, 0], out: Vec::new() }
    }

    pub fn push(&mut self, old: &[u8], new: &[u8]) -> io::Result<()> {
        if old != new {
            self.old.extend_from_slice(old);
            self.new.extend_from_slice(new);
            return if old.ends_with(b"\n") && new.ends_with(b"\n") { self.hunk() } else { Ok(()) };
        }
        for line in old.split_inclusive(|&byte| byte == b'\n') {
            self.old.extend_from_slice(line);
            self.new.extend_from_slice(line);
            if line.ends_with(b"\n") {
                self.hunk()?;
            }
        }
        Ok(())
    }

    /// The whole diff; it is empty if nothing differs.
    pub fn finish(mut self) -> io::Result<Vec<u8>> {
        self.hunk()?;
        Ok(self.out)
    }

    fn hunk(&mut self) -> io::Result<()> {
        let sides = [&self.old, &self.new].map(|text| text.split_inclusive(|&byte| byte == b'\n'));
        let counts = sides.clone().map(Iterator::count);
        if self.old != self.new {
            let [old, new] =
                [0, 1].map(|i| format!("{},{}", self.done[i] + counts[i].min(1), counts[i]));
            writeln!(self.out, "{}@@ -{old} +{new} @@", self.header.take().unwrap_or_default())?;
            for (sign, lines) in [b'-', b'+'].into_iter().zip(sides) {
                for line in lines {
                    self.out.push(sign);
                    self.out.extend_from_slice(line);
                    if !line.ends_with(b"\n") {
                        self.out.extend_from_slice(b"\n\\ No newline at end of file\n");
                    }
                }
            }
        }
        self.done = [self.done[0] + counts[0], self.done[1] + counts[1]];
        self.old.clear();
        self.new.clear();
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
