//! The values of decimal numbers.

/// The value of a string of ASCII digits, if it fits.
pub(crate) fn decimal(digits: &str) -> Option<u32> {
    digit_by_digit(digits.as_bytes())
}

fn digit_by_digit(digits: &[u8]) -> Option<u32> {
    digits
        .iter()
        .try_fold(0u32, |value, digit| value.checked_mul(10)?.checked_add(u32::from(digit & 0x0f)))
}

/// The value of the digits at `start..end` of `text`, if it fits.
///
/// Up to eight digits are combined at once, in pairs, then fours, then all, so that no branch
/// depends on how many there are.
#[inline(always)]
pub(crate) fn decimal_at(text: &[u8], start: usize, end: usize) -> Option<u32> {
    let length = end - start;
    if length == 1 {
        return text.get(start).map(|digit| u32::from(digit & 0x0f));
    }
    let Some(&bytes) = text.get(start..)?.first_chunk::<8>().filter(|_| (1..=8).contains(&length))
    else {
        return digit_by_digit(text.get(start..end)?);
    };
    let ones = (u64::from_le_bytes(bytes) << (64 - 8 * length)) & 0x0f0f_0f0f_0f0f_0f0f;
    let pairs = (ones * 10 + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    Some((fours as u32) * 10_000 + (fours >> 32) as u32)
}
