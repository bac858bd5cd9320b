//! A buffer for writing many small numbers and symbols to any sink.

use std::io::{self, Write};

/// The buffer is passed on when it holds this many bytes.
const CHUNK: usize = 1 << 15;

pub(crate) struct Output<'a> {
    buffer: &'a mut Vec<u8>,
    sink: &'a mut dyn Write,
}

impl<'a> Output<'a> {
    pub(crate) fn new(buffer: &'a mut Vec<u8>, sink: &'a mut dyn Write) -> Self {
        buffer.clear();
        Self { buffer, sink }
    }

    #[inline]
    pub(crate) fn byte(&mut self, byte: u8) {
        self.buffer.push(byte);
    }

    pub(crate) fn text(&mut self, text: &str) {
        self.buffer.extend_from_slice(text.as_bytes());
    }

    #[inline]
    pub(crate) fn number(&mut self, number: u32) -> io::Result<()> {
        if self.buffer.len() >= CHUNK {
            self.drain()?;
        }
        self.text(itoa::Buffer::new().format(number));
        Ok(())
    }

    pub(crate) fn list(
        &mut self,
        open: &str,
        numbers: impl IntoIterator<Item = u32>,
        separator: &str,
        close: &str,
    ) -> io::Result<()> {
        self.text(open);
        for (i, number) in numbers.into_iter().enumerate() {
            if i > 0 {
                self.text(separator);
            }
            self.number(number)?;
        }
        self.text(close);
        Ok(())
    }

    /// Passes on all that is buffered. The sink itself is not flushed.
    pub(crate) fn drain(&mut self) -> io::Result<()> {
        self.sink.write_all(self.buffer)?;
        self.buffer.clear();
        Ok(())
    }
}

/// What `write` puts in a sink, as a string.
pub(crate) fn collect(write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> String {
    let mut bytes = Vec::new();
    let result = write(&mut bytes);
    debug_assert!(result.is_ok(), "writing to memory cannot fail");
    String::from_utf8(bytes).unwrap_or_default()
}
