//! A text that may have bytes in it that are not UTF-8, as a file in Latin-1 has.

use std::borrow::Cow;

#[derive(Clone, Debug)]
pub(crate) struct Text {
    /// Each such byte is a SUB character here, so offsets agree with the file's.
    readable: String,
    /// The true bytes, if they differ.
    raw: Option<Vec<u8>>,
}

impl From<Vec<u8>> for Text {
    fn from(bytes: Vec<u8>) -> Self {
        match String::from_utf8(bytes) {
            Ok(readable) => Self { readable, raw: None },
            Err(error) => {
                let raw = error.into_bytes();
                Self { readable: substituted(&raw).into_owned(), raw: Some(raw) }
            }
        }
    }
}

impl Text {
    #[inline]
    pub(crate) fn as_str(&self) -> &str {
        &self.readable
    }

    #[inline]
    pub(crate) fn bytes(&self) -> &[u8] {
        self.raw.as_deref().unwrap_or(self.readable.as_bytes())
    }
}

/// `bytes` with a SUB character for each that is not UTF-8.
pub(super) fn substituted(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = std::str::from_utf8(bytes) {
        return Cow::Borrowed(text);
    }
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|_| '\u{1a}'));
    }
    Cow::Owned(text)
}
