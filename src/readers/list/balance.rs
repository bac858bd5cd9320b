//! Counts brackets without matching them.
//!
//! Every line of every file comes this way, so it needs no lexer and no stack. Which bracket pairs
//! with which is a question for `syntax::brackets`.

/// How many more brackets open than close.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Balance {
    pub(crate) round: isize,
    pub(crate) square: isize,
}

/// Sums of bytes compile to vector instructions. This is the most whole vectors of 32 bytes whose
/// sum cannot overflow an `i8`.
const BLOCK: usize = 96;

impl Balance {
    #[inline]
    pub(crate) fn of(code: &[u8]) -> Self {
        let mut balance = Self { round: 0, square: 0 };
        for block in code.chunks(BLOCK) {
            balance.round += surplus(block, b'(', b')');
            balance.square += surplus(block, b'[', b']');
        }
        balance
    }
}

#[inline]
fn surplus(block: &[u8], open: u8, close: u8) -> isize {
    debug_assert!(block.len() <= i8::MAX as usize);
    let steps = block.iter().map(|&byte| i8::from(byte == open) - i8::from(byte == close));
    isize::from(steps.fold(0, i8::wrapping_add))
}

/// How many more brackets open than close, of either kind.
pub(crate) fn depth(code: &str) -> isize {
    let balance = Balance::of(code.as_bytes());
    balance.round + balance.square
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_run_of_brackets_does_not_overflow() {
        let code = "(".repeat(1000) + &"]".repeat(300);
        assert_eq!(Balance::of(code.as_bytes()), Balance { round: 1000, square: -300 });
    }
}
