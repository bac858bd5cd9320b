//! The prompts that come along when text is copied from an interactive session.

use crate::formats::Format;

/// The length of the prompt that starts `line`, with the spaces before it; 0 if there is none.
#[inline]
pub(crate) fn prompt_length(line: &[u8], format: Format) -> usize {
    use Format::{Gap, Images, Images0, Libsemigroups, Pairs};
    let text = &line[line.iter().take_while(|&&byte| byte == b' ').count()..];
    if !matches!(format, Gap | Images | Images0 | Libsemigroups | Pairs)
        || !matches!(text.first(), Some(b'>' | b'.' | b'g' | b'b' | b's' | b'I' | b'O'))
    {
        return 0;
    }
    let numbered = |name: &str| {
        let number = text.strip_prefix(name.as_bytes())?;
        number[number.iter().take_while(|byte| byte.is_ascii_digit()).count()..].strip_prefix(b"]:")
    };
    let rest = ["gap>", "brk>", ">>>", ">", "sage:", "....:", "...:"]
        .into_iter()
        .find_map(|prompt| text.strip_prefix(prompt.as_bytes()))
        // Further in, three dots are where NumPy left something out.
        .or_else(|| line.strip_prefix(b"... "))
        .or_else(|| numbered("In ["))
        .or_else(|| numbered("Out["));
    rest.map_or(0, |rest| line.len() - rest.len())
}
