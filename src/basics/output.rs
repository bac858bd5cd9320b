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

    /// Writes without a branch, for conditions that cannot be foreseen.
    #[inline]
    pub(crate) fn byte_if(&mut self, condition: bool, byte: u8) {
        let length = self.buffer.len() + usize::from(condition);
        self.buffer.push(byte);
        self.buffer.truncate(length);
    }

    #[inline(always)]
    pub(crate) fn number(&mut self, number: u32) -> io::Result<()> {
        if self.buffer.len() >= CHUNK {
            self.drain()?;
        }
        match number {
            0..10 => self.byte(b'0' + number as u8),
            10..100_000_000 => {
                let digits = eight_digits(number);
                let zeros = digits.trailing_zeros() / 8;
                let length = self.buffer.len() + 8 - zeros as usize;
                self.buffer.extend_from_slice(
                    &((digits | 0x3030_3030_3030_3030) >> (8 * zeros)).to_le_bytes(),
                );
                self.buffer.truncate(length);
            }
            _ => write!(self.buffer, "{number}")?,
        }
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

/// The decimal digits of a number below 10^8, one to a byte, the first in the lowest. It is split
/// into fours, pairs and ones, all lanes at once; each multiplication and shift is a division.
#[inline(always)]
fn eight_digits(number: u32) -> u64 {
    let fours = u64::from(number / 10_000) | u64::from(number % 10_000) << 32;
    let hundreds = ((fours * 5243) >> 19) & 0x0000_007f_0000_007f;
    let pairs = hundreds | (fours - hundreds * 100) << 16;
    let tens = ((pairs * 103) >> 10) & 0x000f_000f_000f_000f;
    tens | (pairs - tens * 10) << 8
}

/// What `write` puts in a sink, as a string.
pub(crate) fn collect(write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> String {
    let mut bytes = Vec::new();
    let result = write(&mut bytes);
    debug_assert!(result.is_ok(), "writing to memory cannot fail");
    String::from_utf8(bytes).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_written_as_the_standard_library_writes_them() {
        let edges = (0..10).flat_map(|power| [10u32.pow(power) - 1, 10u32.pow(power)]);
        for number in
            (0..10_000).flat_map(|n| [n, n * 10_000 + 9999 - n]).chain(edges).chain([u32::MAX])
        {
            let written = collect(|sink| {
                let mut buffer = Vec::new();
                let mut out = Output::new(&mut buffer, sink);
                out.number(number)?;
                out.drain()
            });
            assert_eq!(written, number.to_string());
        }
    }
}
