//! Writes a file back in the encoding that its byte-order mark names.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use encoding_rs::{UTF_8, UTF_16BE};

const LONGEST_MARK: u64 = 3;

/// What a file's byte-order mark says. One with no mark has its bytes passed through.
#[derive(Clone, Copy, Default)]
pub struct Encoding(Option<&'static encoding_rs::Encoding>);

impl Encoding {
    pub fn of(path: &Path) -> io::Result<Self> {
        let mut head = Vec::new();
        File::open(path)?.take(LONGEST_MARK).read_to_end(&mut head)?;
        Ok(Self(encoding_rs::Encoding::for_bom(&head).map(|(encoding, _)| encoding)))
    }

    /// The same for a file that is to be rewritten. It is refused if decoding it loses any bytes.
    pub fn for_rewriting(path: &Path) -> io::Result<Self> {
        let own = Self::of(path)?;
        let Some(utf16) = own.utf16() else { return Ok(own) };
        match utf16.decode_without_bom_handling_and_without_replacement(&std::fs::read(path)?) {
            // The reader drops a second mark too.
            Some(text) if !text.starts_with("\u{feff}\u{feff}") => Ok(own),
            _ => Err(io::Error::other("some of its bytes are not UTF-16 text, and would be lost")),
        }
    }

    fn utf16(self) -> Option<&'static encoding_rs::Encoding> {
        self.0.filter(|&encoding| encoding != UTF_8)
    }

    /// What a file starts with, as UTF-8. UTF-16 is shown without its mark, since that is for people only.
    pub fn shown_mark(self) -> &'static str {
        if self.0 == Some(UTF_8) { "\u{feff}" } else { "" }
    }

    pub fn write_mark(self, sink: &mut impl Write) -> io::Result<()> {
        if self.0.is_some() { self.write("\u{feff}".as_bytes(), sink) } else { Ok(()) }
    }

    /// Writes whole characters of decoded `text`.
    pub fn write(self, text: &[u8], sink: &mut impl Write) -> io::Result<()> {
        let Some(utf16) = self.utf16() else { return sink.write_all(text) };
        let bytes_of = if utf16 == UTF_16BE { u16::to_be_bytes } else { u16::to_le_bytes };
        let units = std::str::from_utf8(text).map_err(io::Error::other)?.encode_utf16();
        sink.write_all(&units.flat_map(bytes_of).collect::<Vec<u8>>())
    }
}
