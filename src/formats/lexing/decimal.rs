//! Whole numbers that a spreadsheet or NumPy wrote as decimals: `2.0`, `2.`, `2E+00` and `1.200e+01`.
//!
//! They are judged by their digits, since a float would round `2.0000000000000001` to 2. The exponent
//! says how many digits of the fraction belong to the number, and all the others must be zeros.

use crate::syntax::number::decimal;

#[derive(Debug, PartialEq)]
pub(super) struct Whole {
    pub(super) value: u32,
    /// The length of its point, fraction and exponent.
    pub(super) tail_length: usize,
}

/// The number whose digits are worth `integer` and are followed by `text`, if it is whole and fits.
pub(super) fn whole(integer: u32, text: &str) -> Option<Whole> {
    let after_point = if text.starts_with(['e', 'E']) { text } else { text.strip_prefix('.')? };
    let (fraction, mut rest) = split_digits(after_point);
    let mut exponent = 0;
    if let Some(signed) = rest.strip_prefix(['e', 'E']) {
        let (digits, after) = split_digits(signed.strip_prefix('+').unwrap_or(signed));
        if digits.is_empty() {
            return None;
        }
        exponent = decimal(digits)?;
        rest = after;
    }
    // It is the start of a range, as in `1..5`, or of no number at all.
    if rest.starts_with(['.', 'e', 'E', '+']) {
        return None;
    }
    Some(Whole {
        value: scaled(integer, fraction, exponent)?,
        tail_length: text.len() - rest.len(),
    })
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

/// `integer.fraction` times ten to the `exponent`.
fn scaled(integer: u32, fraction: &str, exponent: u32) -> Option<u32> {
    let significant = fraction.trim_end_matches('0');
    let zeros = exponent.checked_sub(u32::try_from(significant.len()).ok()?)?;
    let mut value = integer;
    for digit in significant.chars() {
        value = value.checked_mul(10)?.checked_add(digit.to_digit(10)?)?;
    }
    if value == 0 { Some(0) } else { value.checked_mul(10u32.checked_pow(zeros)?) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_exponent_moves_digits_out_of_the_fraction() {
        for (integer, tail, value) in [
            (2, ".", 2),
            (2, ".00", 2),
            (2, "E+00", 2),
            (1, "e1", 10),
            (1, ".200e+01", 12),
            (0, ".5E3", 500),
            (0, ".0e99", 0),
            (4, ".294967295e9", u32::MAX),
        ] {
            let found = whole(integer, &format!("{tail}, 1"));
            assert_eq!(found, Some(Whole { value, tail_length: tail.len() }), "{integer}{tail}");
        }
    }

    #[test]
    fn any_digit_left_in_the_fraction_makes_it_no_whole_number() {
        let far = format!(".{}1", "0".repeat(100));
        for tail in [".5", ".0000000000000001", ".9999999999999999999", ".25e1", &far] {
            assert_eq!(whole(2, tail), None, "{tail}");
        }
    }

    #[test]
    fn ranges_and_numbers_that_do_not_fit_are_left_alone() {
        for tail in ["..5", ".0e", ".0e-1", ".294967296e9", ".0e10"] {
            assert_eq!(whole(4, tail), None, "{tail}");
        }
    }
}
