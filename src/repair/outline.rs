//! A word's pairs of brackets, each with an outline of what stands directly inside it.

use std::ops::Range;

use super::Piece;
use crate::diagnostic::Span;
use crate::syntax::Token;

/// A pair of brackets of one kind, or the whole word.
pub(super) struct Group<'a> {
    pub(super) word: &'a [Piece],
    /// The group's pieces, with its brackets.
    pub(super) range: Range<usize>,
    /// Its opening bracket, and that of the group around it.
    pub(super) opener: Option<Token>,
    pub(super) around: Option<Token>,
    /// One letter for each item: `p` a point, `T` square brackets, `C` round ones, `,` or `|`.
    /// A bracket with no partner is `?`. So `[1|[2,3],4]` has the outline `p|T,p`.
    pub(super) outline: &'a str,
    /// The first piece of each item.
    starts: &'a [usize],
}

impl Group<'_> {
    /// The pieces of an item.
    pub(super) fn item(&self, i: usize) -> &[Piece] {
        let end = self.range.end - usize::from(self.opener.is_some());
        &self.word[self.starts[i]..self.starts.get(i + 1).copied().unwrap_or(end)]
    }

    pub(super) fn span(&self, i: usize) -> Span {
        extent(self.item(i))
    }

    /// The text between an item and the next.
    pub(super) fn gap(&self, i: usize) -> Span {
        Span::new(self.span(i).end, self.span(i + 1).start)
    }

    pub(super) fn is_cycle(&self) -> bool {
        self.opener == Some(Token::OpenParen)
    }

    pub(super) fn is_in_flow(&self) -> bool {
        self.opener == Some(Token::OpenBracket)
    }

    /// The items that another tree follows with no separator.
    pub(super) fn gaps(&self) -> impl Iterator<Item = usize> {
        let pairs = self.outline.as_bytes().windows(2).enumerate();
        pairs.filter(|(_, pair)| pair.iter().all(u8::is_ascii_alphabetic)).map(|(i, _)| i)
    }
}

/// From the first of some pieces to the last.
pub(super) fn extent(pieces: &[Piece]) -> Span {
    pieces[0].span().to(pieces[pieces.len() - 1].span())
}

/// Visits each group, inner ones first and the whole word last, in linear time.
pub(super) fn walk(word: &[Piece], mut visit: impl FnMut(&Group<'_>)) {
    let (mut outline, mut starts, mut open) = (String::new(), Vec::new(), Vec::new());
    for (i, piece) in word.iter().enumerate() {
        let Some(item) = open.pop_if(|_| piece.token.is_closer()) else {
            open.extend(piece.token.is_opener().then_some(starts.len()));
            outline += match piece.token {
                Token::Point => "p",
                token if token.is_separator() => token.symbol(),
                _ => "?",
            };
            starts.push(i);
            continue;
        };
        let opener = word[starts[item]].token;
        let letter = match (opener, piece.token) {
            (Token::OpenParen, Token::CloseParen) => "C",
            (Token::OpenBracket, Token::CloseBracket) => "T",
            _ => "?",
        };
        if letter != "?" {
            visit(&Group {
                word,
                range: starts[item]..i + 1,
                opener: Some(opener),
                around: open.last().map(|&outer| word[starts[outer]].token),
                outline: &outline[item + 1..],
                starts: &starts[item + 1..],
            });
        }
        outline.replace_range(item.., letter);
        starts.truncate(item + 1);
    }
    let (outline, starts) = (&outline[..], &starts[..]);
    visit(&Group { word, range: 0..word.len(), opener: None, around: None, outline, starts });
}
