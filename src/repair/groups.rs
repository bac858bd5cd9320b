//! Walks the bracket pairs of one segment, and checks the commas and bars in each.

use std::cell::OnceCell;
use std::collections::HashSet;
use std::ops::Range;

use super::{Piece, brackets, shapes};
use crate::diagnostic::{Code, Diagnostic, Edit, Fix, Report, Span};
use crate::syntax::Token;

/// Something directly inside a pair of brackets: a piece, or a whole inner pair.
#[derive(Clone, Copy, Debug)]
pub(super) struct Item {
    /// Indices of its first and last piece.
    pub(super) first: usize,
    pub(super) last: usize,
    /// For a pair: the piece that ends its first tree, and the last separator in it.
    pub(super) first_tree_end: usize,
    pub(super) last_separator: Option<usize>,
    pub(super) trees: usize,
    pub(super) has_bar: bool,
    /// The point that is all there is inside these brackets, however many they are.
    pub(super) lone_point: Option<usize>,
}

impl Item {
    fn piece(index: usize, pieces: &[Piece]) -> Self {
        let lone_point = pieces[index].token.is_point().then_some(index);
        Self {
            first: index,
            last: index,
            first_tree_end: index,
            last_separator: None,
            trees: 0,
            has_bar: false,
            lone_point,
        }
    }
}

/// The contents of a pair of brackets, or of the whole segment.
pub(super) struct Group<'a> {
    pub(super) pieces: &'a [Piece],
    /// The brackets; `None` at the top level.
    pub(super) brackets: Option<(Piece, Piece)>,
    pub(super) nested: bool,
    pub(super) trees: Vec<Item>,
    /// What stands between each tree and the next, if it is one sound separator.
    pub(super) separators: Vec<Option<Piece>>,
}

impl Group<'_> {
    pub(super) fn span(&self, item: Item) -> Span {
        self.pieces[item.first].span().to(self.pieces[item.last].span())
    }

    pub(super) fn is_cycle(&self) -> bool {
        self.brackets.is_some_and(|(open, _)| open.token == Token::OpenParen)
    }

    pub(super) fn holds_cycle(&self, item: Item) -> bool {
        self.pieces[item.first].token == Token::OpenParen
            && self.pieces[item.last].token == Token::CloseParen
    }

    /// The places and pieces of the separators that are `token`.
    pub(super) fn all(&self, token: Token) -> impl DoubleEndedIterator<Item = (usize, Piece)> {
        self.separators
            .iter()
            .enumerate()
            .filter_map(move |(i, piece)| Some((i, piece.filter(|piece| piece.token == token)?)))
    }
}

/// What the checks need to know of the whole word.
pub(super) struct Checker<'a> {
    pub(super) text: &'a str,
    word: &'a [Piece],
    has_comma: bool,
    /// No component moves a point, so one of them must stay behind as `()`.
    pub(super) needs_identity: bool,
    pub(super) has_identity: bool,
    points: OnceCell<(HashSet<u32>, bool)>,
}

impl<'a> Checker<'a> {
    pub(super) fn new(text: &'a str, word: &'a [Piece], segments: &[Range<usize>]) -> Self {
        let segments = || segments.iter().map(|segment| &word[segment.clone()]);
        Self {
            text,
            word,
            has_comma: word.iter().any(|piece| piece.token == Token::Comma),
            needs_identity: segments().all(|pieces| pieces.iter().filter(|piece| piece.token.is_point()).count() < 2),
            has_identity: segments().any(|pieces| matches!(pieces, [a, b] if a.token == Token::OpenParen && b.token == Token::CloseParen)),
            points: OnceCell::new(),
        }
    }

    /// The word's points, and whether they are all distinct and in range.
    pub(super) fn points(&self) -> &(HashSet<u32>, bool) {
        self.points.get_or_init(|| {
            let written = || self.word.iter().filter(|piece| piece.token.is_point());
            let points: HashSet<u32> = written().filter_map(|piece| piece.value).collect();
            let sound = points.len() == written().count() && !points.contains(&0);
            (points, sound)
        })
    }

    pub(super) fn is_whole_word(&self, pieces: &[Piece]) -> bool {
        pieces.len() == self.word.len()
    }

    pub(super) fn check(&mut self, pieces: &[Piece]) -> Report {
        let mut report = Report::default();
        let pairing = brackets::pair(pieces, &mut report);
        let balanced = report.is_empty();
        let mut items: Vec<Item> = Vec::new();
        let mut open: Vec<usize> = Vec::new();
        for (i, piece) in pieces.iter().enumerate() {
            if piece.token.is_opener() && !pairing.lone[i] {
                open.push(items.len());
            }
            let Some(start) = open.pop_if(|_| piece.token.is_closer() && !pairing.lone[i]) else {
                items.push(Item::piece(i, pieces));
                continue;
            };
            let (opener, inside) = (items[start].first, &items[start + 1..]);
            let sound = !pairing.shifted
                && pieces[opener].token.partner() == piece.token
                && inside.iter().all(|item| !pairing.lone[item.first]);
            let brackets = Some((pieces[opener], *piece));
            // Around a lone bracket, what looks outermost may not be.
            let nested = !open.is_empty() || !balanced;
            let group = self.group(
                Group { pieces, brackets, nested, trees: Vec::new(), separators: Vec::new() },
                inside,
                sound,
                &mut report,
            );
            let item = Item {
                first: opener,
                last: i,
                first_tree_end: group.trees.first().map_or(opener, |tree| tree.last),
                last_separator: inside
                    .iter()
                    .rev()
                    .map(|item| item.first)
                    .find(|&i| pieces[i].token.is_separator()),
                trees: group.trees.len(),
                has_bar: group.all(Token::Bar).next().is_some(),
                lone_point: if let [only] = inside { only.lone_point } else { None },
            };
            items.truncate(start);
            items.push(item);
        }
        self.group(
            Group {
                pieces,
                brackets: None,
                nested: false,
                trees: Vec::new(),
                separators: Vec::new(),
            },
            &items,
            balanced,
            &mut report,
        );
        report
    }

    /// Sorts `items` into trees and separators, and reports the group's faults. If it is not
    /// `sound`, only faults that no bracket could cause are reported.
    fn group<'p>(
        &mut self,
        mut group: Group<'p>,
        items: &[Item],
        sound: bool,
        report: &mut Report,
    ) -> Group<'p> {
        let pieces = group.pieces;
        let is_separator = |item: &Item| pieces[item.first].token.is_separator();
        let is_bare = group.brackets.is_none()
            && items.iter().any(|item| pieces[item.first].token.is_point());
        let mut gaps = Vec::new();
        let mut dangling = false;
        let mut done = 0;
        for run in items.chunk_by(|a, b| is_separator(a) && is_separator(b)) {
            let at_edge = (done == 0, done + run.len() == items.len());
            done += run.len();
            if !is_separator(&run[0]) {
                if group.separators.len() < group.trees.len() {
                    gaps.push(group.separators.len());
                    group.separators.push(None);
                }
                group.trees.push(run[0]);
                continue;
            }
            let run = &pieces[run[0].first..run[0].first + run.len()];
            if at_edge == (false, false) {
                let agree = run.iter().all(|piece| piece.token == run[0].token && !piece.stand_in);
                group.separators.push(agree.then_some(run[0]));
                if run.len() > 1 {
                    report.slip(doubled(run));
                }
            } else if sound {
                dangling = true;
                report.habit(at_the_edge(run, at_edge));
            }
        }
        let lists_cycles = group.brackets.is_some()
            && !group.trees.is_empty()
            && group.trees.iter().all(|&tree| group.holds_cycle(tree));
        if !(sound && (is_bare || lists_cycles)) {
            self.missing_separators(&group, &gaps, sound, sound && !dangling, report);
        }
        if sound && (!dangling || is_bare) {
            shapes::check(self, &group, report);
        }
        group
    }

    fn missing_separators(
        &self,
        group: &Group<'_>,
        gaps: &[usize],
        sound: bool,
        tidy: bool,
        report: &mut Report,
    ) {
        let sides = |gap: usize| {
            (group.pieces[group.trees[gap].last], group.pieces[group.trees[gap + 1].first])
        };
        let between = |gap: usize| Span::new(sides(gap).0.span().end, sides(gap).1.span().start);
        let between_points =
            |gap: usize| sides(gap).0.token.is_point() && sides(gap).1.token.is_point();
        let last_bar = group.all(Token::Bar).next_back().map(|(i, _)| i);
        let has_comma = group.all(Token::Comma).next().is_some();
        // Spaces surely mean commas where no comma competes with them and a bar could not do as well.
        let only_commas_fit = group.is_cycle() && last_bar.is_none()
            || gaps == [group.separators.len().wrapping_sub(1)]
            || !self.has_comma && last_bar.is_none();
        let safe = tidy
            && !has_comma
            && only_commas_fit
            && gaps.iter().all(|&gap| {
                between(gap).len() > 0
                    && (!self.has_comma
                        || sides(gap).0.token.is_point()
                        || sides(gap).1.token.is_point())
            })
            && !group.trees.iter().any(|&tree| group.holds_cycle(tree));

        for &gap in gaps.iter().filter(|&&gap| sound || between_points(gap)) {
            let ((left, right), space) = (sides(gap), between(gap));
            let bar = !group.is_cycle() && last_bar.is_some() && gap + 1 < group.separators.len();
            let blank = self.text[space.range()]
                .chars()
                .all(|c| c.is_whitespace() && c != '\n' && c != '\r');
            let insert = Edit::replace(
                if blank { space } else { Span::at(space.start) },
                if bar { "|" } else { "," },
            );
            let (message, repair) = match (safe, bar) {
                (true, _) => ("points are separated by commas, not by spaces", "use commas"),
                (_, true) => ("a bar is missing between two branches", "insert a bar"),
                _ if group.is_cycle() || between_points(gap) => {
                    ("a comma is missing", "insert a comma")
                }
                _ => ("a comma or bar is missing between two trees", "insert a comma"),
            };
            let join =
                !safe && blank && gaps.len() == 1 && left.value.is_some() && right.value.is_some();
            let label = format!(
                "nothing separates this from the {} before it",
                if left.token.is_point() { "point" } else { "tree" }
            );
            report.habit(
                Diagnostic::new(
                    Code::MissingSeparator,
                    message,
                    right.span(),
                    if safe { "a comma belongs before this".into() } else { label },
                )
                .fix(Fix::new(repair, [insert]).safe_if(safe))
                .fix(join.then(|| Fix::new("join the digits", [Edit::delete(space)]))),
            );
        }
    }
}

pub(super) fn separator_name(piece: Piece) -> &'static str {
    if piece.token == Token::Bar { "bar" } else { "comma" }
}

fn doubled(run: &[Piece]) -> Diagnostic {
    let (first, last) = (run[0], run[run.len() - 1]);
    let extra = run[1].span().to(last.span());
    let message = match run {
        [a, b] if a.token != b.token => "a comma and a bar have no point between them".to_owned(),
        _ => format!(
            "{} {}s have no point between them",
            if run.len() == 2 { "two" } else { "these" },
            separator_name(first)
        ),
    };
    let keep = |kept: Piece| {
        Fix::new(
            format!("keep one {}", separator_name(kept)),
            [Edit::replace(first.span().to(last.span()), kept.token.symbol())],
        )
    };
    Diagnostic::new(
        Code::ExtraSeparator,
        message,
        extra,
        "one too many, or a point is missing before it",
    )
    .fix(keep(first))
    .fix((first.token != last.token).then(|| keep(last)))
}

fn at_the_edge(run: &[Piece], (leads, _): (bool, bool)) -> Diagnostic {
    let span = run[0].span().to(run[run.len() - 1].span());
    let (name, side) = (separator_name(run[0]), if leads { "before" } else { "after" });
    Diagnostic::new(
        Code::ExtraSeparator,
        format!("there is no point {side} this {name}"),
        span,
        format!("a {name} stands between two points or trees"),
    )
    .fix(Fix::new(
        format!("delete the {} {name}", if leads { "leading" } else { "trailing" }),
        [Edit::delete(span)],
    ))
}
