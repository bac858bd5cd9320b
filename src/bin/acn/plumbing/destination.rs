//! Where results go. Each write holds whole characters and whole line endings.

use std::borrow::Cow;
use std::io::{self, IsTerminal, Write};

use attractor_cycle::diagnostic::printable;
use attractor_cycle::document::{Encoding, Spacer};

use crate::plumbing::replacement::NewText;

pub struct Destination<'a> {
    sink: Sink<'a>,
    spacer: Spacer,
}

enum Sink<'a> {
    /// Standard output: always UTF-8, with LF line endings.
    Stdout {
        is_terminal: bool,
        /// The results each start with a blank line, which the first must not have.
        skip_line: bool,
    },
    /// A rewritten file, in its old encoding.
    File(&'a mut NewText, Encoding),
    /// Standard output, with the line endings as they are unless it is a terminal.
    Verbatim,
}

impl<'a> Destination<'a> {
    fn of(sink: Sink<'a>) -> Self {
        Self { sink, spacer: Spacer::default() }
    }

    pub fn file(draft: &'a mut NewText, encoding: Encoding) -> io::Result<Self> {
        draft.write_all(encoding.byte_order_mark())?;
        Ok(Self::of(Sink::File(draft, encoding)))
    }

    pub fn verbatim() -> Self {
        if io::stdout().is_terminal() { Self::stdout() } else { Self::of(Sink::Verbatim) }
    }

    pub fn stdout() -> Self {
        Self::of(Sink::Stdout { is_terminal: io::stdout().is_terminal(), skip_line: false })
    }

    /// Standard output, for results that each start with a line break to set them apart.
    pub fn paragraphs() -> Self {
        Self::of(Sink::Stdout { is_terminal: io::stdout().is_terminal(), skip_line: true })
    }

    pub fn is_stdout(&self) -> bool {
        matches!(self.sink, Sink::Stdout { .. })
    }

    pub fn send(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.send_words(bytes, &[])
    }

    /// Sends text in which the lines of a word begin at each of the `starts`. Two words that would look
    /// like one are set apart.
    pub fn send_words(&mut self, bytes: &[u8], starts: &[usize]) -> io::Result<()> {
        if !bytes.is_empty() && starts.first() != Some(&0) {
            self.spacer = Spacer::default();
        }
        let mut sent = 0;
        for (index, &start) in starts.iter().enumerate() {
            let end = starts.get(index + 1).copied().unwrap_or(bytes.len());
            let gap = self.spacer.gap_before(&bytes[start..end]);
            if !gap.is_empty() {
                self.sink.send(&[&bytes[sent..start], gap].concat())?;
                sent = start;
            }
        }
        self.sink.send(&bytes[sent..])
    }
}

impl Sink<'_> {
    fn send(&mut self, mut bytes: &[u8]) -> io::Result<()> {
        let (is_terminal, skip_line) = match self {
            Self::File(file, encoding) => return encoding.encode(bytes, file),
            Self::Verbatim => return io::stdout().write_all(bytes),
            Self::Stdout { is_terminal, skip_line } => (*is_terminal, skip_line),
        };
        if !bytes.is_empty() && std::mem::take(skip_line) {
            bytes = &bytes[1..];
        }
        let mut bytes = unix_endings(bytes);
        if is_terminal {
            bytes = for_terminal(&bytes).into();
        }
        let mut stdout = io::stdout().lock();
        stdout.write_all(&bytes)?;
        stdout.flush()
    }
}

impl Write for Destination<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.send(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub fn unix_endings(bytes: &[u8]) -> Cow<'_, [u8]> {
    if memchr::memchr(b'\r', bytes).is_none() {
        return bytes.into();
    }
    let before_lf = |i: usize| bytes[i] == b'\r' && bytes.get(i + 1) == Some(&b'\n');
    (0..bytes.len())
        .filter(|&i| !before_lf(i))
        .map(|i| if bytes[i] == b'\r' { b'\n' } else { bytes[i] })
        .collect()
}

/// Comments and faulty lines pass through, and must not act on the terminal.
fn for_terminal(bytes: &[u8]) -> Vec<u8> {
    let mut shown = String::with_capacity(bytes.len());
    for piece in String::from_utf8_lossy(bytes).split_inclusive(['\n', '\t']) {
        let text = piece.trim_end_matches(['\n', '\t']);
        shown.extend([&printable(text), &piece[text.len()..]]);
    }
    shown.into_bytes()
}
