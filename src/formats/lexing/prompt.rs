//! The prompts that come along when text is copied from an interactive session.

use crate::Format;

/// GAP shows this only before a new statement, and `>` before the rest of one.
pub(crate) const GAP_PROMPT: &str = "gap>";
pub(crate) const PYTHON_PROMPT: &str = ">>>";

/// A prompt stands before any other that it starts with.
const PROMPTS: [&str; 7] = [GAP_PROMPT, "brk>", PYTHON_PROMPT, ">", "sage:", "....:", "...:"];

/// The length of the prompt that starts `line`, with the spaces before it; 0 if there is none.
#[inline]
pub(crate) fn prompt_length(line: &[u8], format: Format) -> usize {
    if !format.language().has_prompts() {
        return 0;
    }
    let spaces = line.iter().take_while(|&&byte| byte == b' ').count();
    let text = &line[spaces..];
    // Most lines are ruled out by their first byte.
    if !matches!(text.first(), Some(b'>' | b'.' | b'g' | b'b' | b's' | b'I' | b'O')) {
        return 0;
    }
    let rest = PROMPTS
        .into_iter()
        .find_map(|prompt| text.strip_prefix(prompt.as_bytes()))
        // Further in, three dots are where NumPy left something out.
        .or_else(|| line.strip_prefix(b"... "))
        .or_else(|| after_ipython_prompt(text));
    rest.map_or(0, |rest| line.len() - rest.len())
}

/// What follows `In [1]:` or `Out[1]:`.
fn after_ipython_prompt(text: &[u8]) -> Option<&[u8]> {
    let number = text.strip_prefix(b"In [").or_else(|| text.strip_prefix(b"Out["))?;
    let digits = number.iter().take_while(|byte| byte.is_ascii_digit()).count();
    number[digits..].strip_prefix(b"]:")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_prompt_is_measured_with_the_spaces_before_it() {
        for prompt in PROMPTS.into_iter().chain(["In [12]:", "Out[3]:"]) {
            let line = format!("  {prompt} [1]");
            assert_eq!(prompt_length(line.as_bytes(), Format::Images), 2 + prompt.len(), "{line}");
            assert_eq!(prompt_length(line.as_bytes(), Format::Path), 0, "{line}");
        }
    }

    #[test]
    fn three_dots_are_a_prompt_only_at_the_margin() {
        assert_eq!(prompt_length(b"... 3]", Format::Images), "... ".len());
        assert_eq!(prompt_length(b" ... 3]", Format::Images), 0);
    }
}
