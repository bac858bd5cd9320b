//! Between a file's encoding and UTF-8, without loss in either direction.
//!
//! Bytes that are not UTF-8 pass through as they are, and a lone UTF-16 surrogate becomes the three
//! bytes that UTF-8 would use for it. General decoders replace both, which a rewrite must not.

use std::io::{self, ErrorKind, Read, Write};

/// How a file was saved: UTF-8 or UTF-16, with or without a byte-order mark.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Encoding {
    utf16: Option<Endian>,
    marked: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Endian {
    Little,
    Big,
}

impl Endian {
    fn bytes(self, unit: u16) -> [u8; 2] {
        match self {
            Self::Little => unit.to_le_bytes(),
            Self::Big => unit.to_be_bytes(),
        }
    }

    fn unit(self, pair: &[u8]) -> u16 {
        match self {
            Self::Little => u16::from_le_bytes([pair[0], pair[1]]),
            Self::Big => u16::from_be_bytes([pair[0], pair[1]]),
        }
    }

    /// Whether most of `head` is ASCII in this order. That is how UTF-16 shows without a mark.
    fn fits(self, head: &[u8]) -> bool {
        let is_text = |byte: u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
        let units = head.chunks_exact(2).map(|pair| self.unit(pair));
        let count = units.len();
        let ascii = units.filter(|&unit| u8::try_from(unit).is_ok_and(is_text)).count();
        2 * ascii > count
    }
}

/// The units of UTF-16 that are the first half of a pair.
const HIGH_SURROGATES: std::ops::Range<u16> = 0xd800..0xdc00;
/// The length of UTF-8's byte-order mark, and of the shortest word with its line ending.
const SHORTEST_HEAD: usize = 3;
/// A binary file has at least this many odd bytes, and one among every so many.
const FEWEST_ODD: usize = 3;
const ONE_ODD_IN: usize = 10;

fn is_continuation(byte: u8) -> bool {
    byte & 0xc0 == 0x80
}

/// The number that one sequence of UTF-8 stands for, be it a surrogate.
fn code_point(sequence: &[u8]) -> u32 {
    let lead = sequence[0];
    let lead_bits = lead & (0x7f >> lead.leading_ones().min(7));
    let append = |code: u32, byte: &u8| code << 6 | u32::from(byte & 0x3f);
    sequence[1..].iter().fold(u32::from(lead_bits), append)
}

/// The three bytes that UTF-8 would use for a surrogate.
fn surrogate_bytes(unit: u16) -> [u8; 3] {
    [0xed, 0x80 | (unit >> 6 & 0x3f) as u8, 0x80 | (unit & 0x3f) as u8]
}

impl Encoding {
    /// The bytes that a file in this encoding starts with; there may be none.
    pub fn byte_order_mark(self) -> &'static [u8] {
        match (self.marked, self.utf16) {
            (false, _) => b"",
            (true, None) => b"\xef\xbb\xbf",
            (true, Some(Endian::Little)) => b"\xff\xfe",
            (true, Some(Endian::Big)) => b"\xfe\xff",
        }
    }

    /// Writes whole characters of a record's bytes back in this encoding, in linear time.
    ///
    /// # Errors
    ///
    /// Those of the sink.
    pub fn encode(self, bytes: &[u8], mut sink: impl Write) -> io::Result<()> {
        let Some(endian) = self.utf16 else { return sink.write_all(bytes) };
        let mut encoded = Vec::with_capacity(2 * bytes.len());
        for sequence in bytes.chunk_by(|_, &next| is_continuation(next)) {
            let code = code_point(sequence);
            let Some(c) = char::from_u32(code) else {
                encoded.extend(endian.bytes(code as u16));
                continue;
            };
            for &mut unit in c.encode_utf16(&mut [0; 2]) {
                encoded.extend(endian.bytes(unit));
            }
        }
        sink.write_all(&encoded)
    }

    fn detect(head: &[u8]) -> io::Result<Self> {
        let refuse = |why: &str| Err(io::Error::new(ErrorKind::InvalidData, why));
        let marked = |utf16| Ok(Self { utf16, marked: true });
        let unmarked = |utf16| Ok(Self { utf16, marked: false });
        match head {
            [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
                refuse("this file is UTF-32; save it as UTF-8")
            }
            [0xef, 0xbb, 0xbf, ..] => marked(None),
            [0xff, 0xfe, ..] => marked(Some(Endian::Little)),
            [0xfe, 0xff, ..] => marked(Some(Endian::Big)),
            _ if Endian::Little.fits(head) => unmarked(Some(Endian::Little)),
            _ if Endian::Big.fits(head) => unmarked(Some(Endian::Big)),
            _ if is_binary(head) => refuse("this is a binary file, not text"),
            _ => unmarked(None),
        }
    }
}

/// One stray zero byte is a fault in a word; zero bytes among many other odd ones are a binary file.
fn is_binary(head: &[u8]) -> bool {
    let controls =
        head.iter().filter(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace()).count();
    let odd = controls + head.utf8_chunks().map(|chunk| chunk.invalid().len()).sum::<usize>();
    head.contains(&0) && odd >= FEWEST_ODD && odd * ONE_ODD_IN >= head.len()
}

/// Reads what is at hand, again if a signal interrupts.
fn read_some(source: &mut impl Read, buffer: &mut [u8]) -> io::Result<usize> {
    loop {
        match source.read(buffer) {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}

/// A source's text as UTF-8, after any byte-order mark.
#[derive(Debug)]
pub(in crate::document) struct Decoder<R> {
    source: R,
    utf16: Option<Endian>,
    /// Bytes read but not yet decoded, and bytes decoded but not yet taken.
    raw: Vec<u8>,
    ready: io::Cursor<Vec<u8>>,
    ended: bool,
}

impl<R: Read> Decoder<R> {
    const BLOCK: usize = 1 << 14;

    /// For a source that is UTF-8 already.
    pub(in crate::document) fn plain(source: R) -> Self {
        Self { source, utf16: None, raw: Vec::new(), ready: io::Cursor::default(), ended: false }
    }

    /// Tells the encoding from the first bytes. It waits for no more than a word's worth.
    pub(in crate::document) fn detect(source: R) -> io::Result<(Self, Encoding)> {
        let mut decoder = Self::plain(source);
        while decoder.raw.len() < SHORTEST_HEAD && decoder.refill()? {}
        let encoding = Encoding::detect(&decoder.raw)?;
        decoder.raw.drain(..encoding.byte_order_mark().len());
        decoder.utf16 = encoding.utf16;
        decoder.decode();
        Ok((decoder, encoding))
    }

    fn refill(&mut self) -> io::Result<bool> {
        let mut block = vec![0; Self::BLOCK];
        let count = read_some(&mut self.source, &mut block)?;
        self.raw.extend_from_slice(&block[..count]);
        self.ended = count == 0;
        Ok(count > 0)
    }

    fn decode(&mut self) {
        let Some(endian) = self.utf16 else {
            self.ready = io::Cursor::new(std::mem::take(&mut self.raw));
            return;
        };
        let mut units: Vec<u16> = self.raw.chunks_exact(2).map(|pair| endian.unit(pair)).collect();
        // The first half of a pair waits for the second.
        units.pop_if(|unit| !self.ended && HIGH_SURROGATES.contains(unit));
        self.raw.drain(..2 * units.len());
        let mut bytes = Vec::with_capacity(units.len());
        for decoded in char::decode_utf16(units) {
            match decoded.map_err(|error| error.unpaired_surrogate()) {
                Ok(c) => bytes.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
                Err(unit) => bytes.extend(surrogate_bytes(unit)),
            }
        }
        self.ready = io::Cursor::new(bytes);
    }
}

impl<R: Read> Read for Decoder<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let count = self.ready.read(buffer)?;
            if count > 0 || buffer.is_empty() || self.ended && self.raw.is_empty() {
                return Ok(count);
            } else if self.ended {
                return Err(io::Error::new(
                    ErrorKind::InvalidData,
                    "this UTF-16 file ends in the middle of a character",
                ));
            } else if self.utf16.is_none() {
                return read_some(&mut self.source, buffer);
            }
            self.refill()?;
            self.decode();
        }
    }
}
