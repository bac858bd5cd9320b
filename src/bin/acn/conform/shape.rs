//! The traits by which cases are told apart, so that after a hang those like it can be put off.

use std::collections::BTreeSet;
use std::fmt;

use attractor_cycle::syntax::{Token, tokens};

use super::verdict::Case;

/// From these on, a case is deep, or long, or has a large point.
const DEEP: isize = 20;
const LONG: usize = 200;
const LARGE: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Trait {
    Unclosed,
    Unopened,
    /// Two symbols side by side, with `p` for a point and `?` for stray text.
    Neighbours([char; 2]),
    Empty,
    Spaced,
    NotAscii,
    Deep,
    Long,
    LargePoint,
    /// The code of our first error, or `valid`. Every case has one of these.
    Code(&'static str),
}

pub type Traits = BTreeSet<Trait>;

pub fn traits(case: &Case) -> Traits {
    let text = &case.input;
    let mut traits = Traits::from([Trait::Code(case.code().unwrap_or("valid"))]);
    let mut add_if = |holds: bool, it: Trait| {
        if holds {
            traits.insert(it);
        }
    };
    let mut depth = 0;
    let mut last = None;
    for (token, span) in tokens(text) {
        let symbol = match token {
            Token::Point => 'p',
            Token::Junk => '?',
            _ => char::from(text.as_bytes()[span.start]),
        };
        depth += isize::from("([".contains(symbol)) - isize::from(")]".contains(symbol));
        add_if(depth < 0, Trait::Unopened);
        add_if(depth >= DEEP, Trait::Deep);
        add_if(token == Token::Point && span.len() >= LARGE, Trait::LargePoint);
        depth = depth.max(0);
        if let Some(last) = last.replace(symbol) {
            add_if(true, Trait::Neighbours([last, symbol]));
        }
    }
    let lacks = |open: char, close: char| text.matches(open).count() > text.matches(close).count();
    add_if(depth > 0 || lacks('(', ')') || lacks('[', ']'), Trait::Unclosed);
    add_if(last.is_none(), Trait::Empty);
    add_if(text.contains(char::is_whitespace), Trait::Spaced);
    add_if(!text.is_ascii(), Trait::NotAscii);
    add_if(text.len() >= LONG, Trait::Long);
    traits
}

/// It follows the words "cases with".
impl fmt::Display for Trait {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unclosed => write!(f, "an unclosed bracket"),
            Self::Unopened => write!(f, "an unopened bracket"),
            Self::Neighbours(pair) => {
                let [first, second] = pair.map(|symbol| match symbol {
                    'p' => "a point".to_owned(),
                    '?' => "stray text".to_owned(),
                    _ => format!("`{symbol}`"),
                });
                write!(f, "{first} before {second}")
            }
            Self::Empty => write!(f, "no symbol"),
            Self::Spaced => write!(f, "white space"),
            Self::NotAscii => write!(f, "characters beyond ASCII"),
            Self::Deep => write!(f, "deep nesting"),
            Self::Long => write!(f, "a long text"),
            Self::LargePoint => write!(f, "a large point"),
            Self::Code("valid") => write!(f, "no fault"),
            Self::Code(code) => write!(f, "the fault {code}"),
        }
    }
}
