//! Where results go. Each write holds whole characters and whole line endings.

use std::borrow::Cow;
use std::io::{self, IsTerminal, Write};

use attractor_cycle::Format;
use attractor_cycle::diagnostic::printable;
use attractor_cycle::document::{Batch, Changes, Spacer};

use crate::plumbing::console::Outcome;
use crate::plumbing::encoding::Encoding;
use crate::plumbing::replacement::NewText;

pub struct Destination<'a> {
    sink: Sink<'a>,
    spacer: Spacer,
    /// Whether each line that is sent is a word of a list.
    takes_words: bool,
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
        Self { sink, spacer: Spacer::default(), takes_words: false }
    }

    /// The `draft` of a file that is rewritten, or else standard output.
    pub fn draft_or_stdout(draft: Option<&'a mut NewText>) -> Outcome<Self> {
        let Some(draft) = draft else { return Ok(Self::stdout()) };
        let encoding = draft.start_in_old_encoding()?;
        Ok(Self::of(Sink::File(draft, encoding)))
    }

    /// Standard output, for maps in this `format`.
    pub fn maps(format: Format) -> Self {
        let destination = if format.is_multiline() { Self::paragraphs() } else { Self::stdout() };
        Self { takes_words: format == Format::Acn, ..destination }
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
        let bytes = if self.takes_words { self.spacer.space(bytes) } else { bytes.into() };
        self.sink.send(&bytes)
    }

    /// Sends the text of a `batch` with its `changes`. Standard output always gets whole lines.
    pub fn send_changed(&mut self, batch: &Batch, changes: Changes) -> io::Result<()> {
        let text = self.spacer.apply(batch, changes);
        self.sink.send(&text)?;
        let is_line_open = !matches!(text.last(), None | Some(b'\n' | b'\r'));
        if is_line_open && self.is_stdout() { self.sink.send(b"\n") } else { Ok(()) }
    }
}

impl Sink<'_> {
    fn send(&mut self, mut bytes: &[u8]) -> io::Result<()> {
        let (is_terminal, skip_line) = match self {
            Self::File(file, encoding) => return encoding.write(bytes, file),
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
