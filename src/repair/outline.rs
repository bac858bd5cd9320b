//! A word's pairs of brackets, each with an outline of what stands directly inside it.

use std::ops::Range;

use super::piece::{Piece, extent};
use crate::diagnostic::Span;
use crate::syntax::lexer::Token;

/// A pair of brackets of one kind, or the whole word.
pub(super) struct Group<'a> {
    word: &'a [Piece],
    /// For each opening bracket where its partner is, and for any other piece its own place.
    ends: &'a [u32],
    /// The group's pieces, with its brackets.
    pub(super) range: Range<usize>,
    pub(super) opener: Option<Token>,
    pub(super) is_outermost: bool,
    /// One letter for each item: `p` a point, `T` square brackets, `C` round ones, `,` or `|`.
    /// Brackets that do not pair are `?`. So `[1|[2,3],4]` has the outline `p|T,p`.
    pub(super) outline: String,
    /// The first piece of each item.
    starts: Vec<u32>,
}

impl<'a> Group<'a> {
    fn new(word: &'a [Piece], ends: &'a [u32], at: Option<usize>, is_outermost: bool) -> Self {
        let range = at.map_or(0..word.len(), |at| at..ends[at] as usize + 1);
        let (mut outline, mut starts) = (String::new(), Vec::new());
        let mut i = range.start + usize::from(at.is_some());
        while i < range.end - usize::from(at.is_some()) {
            outline += match (word[i].token, word[ends[i] as usize].token) {
                (Token::Point, _) => "p",
                (Token::OpenBracket, Token::CloseBracket) => "T",
                (Token::OpenParen, Token::CloseParen) => "C",
                (token, _) => Some(token.symbol()).filter(|_| token.is_separator()).unwrap_or("?"),
            };
            starts.push(i as u32);
            i = ends[i] as usize + 1;
        }
        Self {
            word,
            ends,
            range,
            opener: at.map(|at| word[at].token),
            is_outermost,
            outline,
            starts,
        }
    }

    /// The group that an item `T` or `C` is.
    pub(super) fn inner(&self, i: usize) -> Self {
        Self::new(self.word, self.ends, Some(self.starts[i] as usize), self.opener.is_none())
    }

    pub(super) fn pieces(&self) -> &'a [Piece] {
        &self.word[self.range.clone()]
    }

    pub(super) fn item(&self, i: usize) -> &'a [Piece] {
        let start = self.starts[i] as usize;
        &self.word[start..=self.ends[start] as usize]
    }

    pub(super) fn span(&self, i: usize) -> Span {
        extent(self.item(i))
    }

    /// Where its opening and its closing bracket stand.
    pub(super) fn brackets(&self) -> [Span; 2] {
        [self.range.start, self.range.end - 1].map(|i| self.word[i].span())
    }

    pub(super) fn is_cycle(&self) -> bool {
        self.opener == Some(Token::OpenParen)
    }

    pub(super) fn is_in_flow(&self) -> bool {
        self.opener == Some(Token::OpenBracket)
    }

    /// The separators alone, if one stands between each tree and the next and nowhere else.
    pub(super) fn separators(&self) -> Option<String> {
        let alternates = self
            .outline
            .bytes()
            .enumerate()
            .all(|(i, letter)| (i % 2 == 0) == letter.is_ascii_alphabetic() && letter != b'?');
        (alternates && self.outline.len() % 2 == 1)
            .then(|| self.outline.chars().skip(1).step_by(2).collect())
    }

    /// Each item that another tree follows with no separator, and the text between them.
    pub(super) fn gaps(&self) -> impl Iterator<Item = (usize, Span)> {
        let pairs = self.outline.as_bytes().windows(2).enumerate();
        let found = pairs.filter(|(_, pair)| pair.iter().all(u8::is_ascii_alphabetic));
        found.map(|(i, _)| (i, Span::new(self.span(i).end, self.span(i + 1).start)))
    }
}

/// Visits each group, inner ones first and the whole word last, in linear time.
pub(super) fn walk(word: &[Piece], mut visit: impl FnMut(&Group<'_>)) {
    let (mut ends, mut open): (Vec<u32>, _) = ((0..word.len() as u32).collect(), Vec::new());
    for (i, piece) in word.iter().enumerate() {
        open.extend(piece.token.is_opener().then_some(i));
        if let Some(at) = open.pop_if(|_| piece.token.is_closer()) {
            ends[at] = i as u32;
            if word[at].token.partner() == piece.token {
                visit(&Group::new(word, &ends, Some(at), open.is_empty()));
            }
        }
    }
    visit(&Group::new(word, &ends, None, false));
}
