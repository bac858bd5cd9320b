//! The one matcher of brackets, for text that the grammar may refuse.
//!
//! A closing bracket pairs with the innermost open one, of whichever kind. So in `[1,(2]` the `(`
//! and the `]` are partners, and the `[` has none.

use super::Token;
use super::symbols::{CLOSERS, OPENERS};

/// The brackets that are open so far, each known by a `Place` of the caller's choice.
#[derive(Clone, Debug)]
pub(crate) struct Matcher<Place> {
    open: Vec<Place>,
}

impl<Place> Default for Matcher<Place> {
    fn default() -> Self {
        Self { open: Vec::new() }
    }
}

impl<Place> Matcher<Place> {
    /// Takes the next symbol. If that closes a bracket, it gives back the place of that bracket.
    #[inline]
    pub(crate) fn feed(&mut self, symbol: Token, place: Place) -> Option<Place> {
        if symbol.is_in(OPENERS) {
            self.open.push(place);
        }
        if symbol.is_in(CLOSERS) { self.open.pop() } else { None }
    }

    /// The open brackets, the outermost first.
    pub(crate) fn open(&self) -> &[Place] {
        &self.open
    }
}

/// For each bracket in a row of symbols, the index of its partner.
#[derive(Clone, Debug)]
pub(crate) struct Partners(Vec<u32>);

impl Partners {
    /// No text has this many symbols.
    const NONE: u32 = u32::MAX;

    pub(crate) fn of(symbols: impl ExactSizeIterator<Item = Token>) -> Self {
        let mut partners = vec![Self::NONE; symbols.len()];
        let mut matcher = Matcher::default();
        for (index, symbol) in (0u32..).zip(symbols) {
            if let Some(opener) = matcher.feed(symbol, index) {
                partners[opener as usize] = index;
                partners[index as usize] = opener;
            }
        }
        Self(partners)
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> Option<usize> {
        match self.0[index] {
            Self::NONE => None,
            partner => Some(partner as usize),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_closer_pairs_with_the_innermost_opener_of_either_kind() {
        let symbols: Vec<Token> = crate::syntax::tokens(")[1,(2]").map(|(it, _)| it).collect();
        let partners = Partners::of(symbols.into_iter());
        let found: Vec<_> = (0..7).map(|index| partners.get(index)).collect();
        assert_eq!(found, [None, None, None, None, Some(6), None, Some(4)]);
    }
}
