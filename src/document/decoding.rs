//! From the bytes of a file to UTF-8.

use std::io::{self, ErrorKind, Read};

use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::readers::list::buffer::read_block;

/// So many bytes show whether a file is binary.
const HEAD: u64 = 1 << 14;
/// A binary file has at least this many odd bytes there, and one among every so many.
const FEWEST_ODD: usize = 3;
const ONE_ODD_IN: usize = 10;

/// A byte-order mark decides the encoding, and all else is UTF-8. Bytes that are not, such as those of
/// Latin-1, pass through as they are.
pub(super) fn decoded<R: Read>(bytes: R) -> impl Read {
    DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(bytes)
}

/// The first bytes of a `source`, as far as they have arrived. They must be text.
pub(super) fn head_of(source: &mut impl Read) -> io::Result<Vec<u8>> {
    let mut head = Vec::new();
    read_block(source, &mut head)?;
    let mut text = Vec::new();
    decoded(&head[..]).take(HEAD).read_to_end(&mut text)?;
    if is_binary(&text) {
        let why = "this is a binary file, or UTF-32, or UTF-16 with no byte-order mark; save a text as UTF-8";
        return Err(io::Error::new(ErrorKind::InvalidData, why));
    }
    Ok(head)
}

/// All the text of a `source`, whose `head` has been read already.
pub(super) fn rejoined<R: Read>(head: Vec<u8>, source: R) -> impl Read {
    // After an empty head, a terminal would wait for a second end of input.
    let rest = source.take(if head.is_empty() { 0 } else { u64::MAX });
    decoded(io::Cursor::new(head).chain(rest))
}

/// One stray zero byte is a fault in a word; zero bytes among many other odd ones are a binary file.
fn is_binary(head: &[u8]) -> bool {
    if memchr::memchr(0, head).is_none() {
        return false;
    }
    let controls =
        head.iter().filter(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace()).count();
    let odd = controls + head.utf8_chunks().map(|chunk| chunk.invalid().len()).sum::<usize>();
    odd >= FEWEST_ODD && odd * ONE_ODD_IN >= head.len()
}
