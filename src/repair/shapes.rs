//! Names the ways in which a group can fail to be a cycle, a belt or parallel branches.

use super::Piece;
use super::foreign::{advise_convert, image_list_format};
use super::groups::{Checker, Group, Item, separator_name};
use crate::diagnostic::{Code, Diagnostic, Edit, Fix, Report, Span};
use crate::syntax::Token;

pub(super) fn check(checker: &mut Checker<'_>, group: &Group<'_>, report: &mut Report) {
    let Some(brackets) = group.brackets else { return top_level(checker, group, report) };
    let cycles: Vec<Item> =
        group.trees.iter().copied().filter(|&tree| group.holds_cycle(tree)).collect();
    if !cycles.is_empty() && cycles.len() == group.trees.len() {
        return report.habit(list_of_cycles(group, brackets));
    }
    for cycle in cycles.into_iter().filter(|cycle| cycle.trees != 1) {
        report.slip(nested_cycle(group, brackets, cycle));
    }
    match group.trees[..] {
        [] => empty(checker, group, brackets, report),
        [tree] => short(checker, group, brackets, tree, report),
        _ if group.is_cycle() => {
            branches_in_cycle(group, brackets).into_iter().for_each(|found| report.habit(found))
        }
        _ => in_flow(group, brackets).into_iter().for_each(|found| report.slip(found)),
    }
}

fn wrap(span: Span, open: &str, close: &str) -> [Edit; 2] {
    [Edit::insert(span.start, open), Edit::insert(span.end, close)]
}

fn top_level(checker: &Checker<'_>, group: &Group<'_>, report: &mut Report) {
    let is_point = |tree: &&Item| group.pieces[tree.first].token.is_point();
    let Some(&point) = group.trees.iter().find(is_point) else {
        for separator in group.separators.iter().flatten() {
            let message = format!(
                "components follow each other with no {} between them",
                separator_name(*separator)
            );
            report.habit(
                Diagnostic::new(
                    Code::SeparatedComponents,
                    message,
                    separator.span(),
                    "outside all brackets",
                )
                .fix(Fix::new(
                    "write the components side by side",
                    [Edit::delete(separator.span())],
                )),
            );
        }
        return;
    };
    let whole = group.span(group.trees[0]).to(group.span(group.trees[group.trees.len() - 1]));
    let mut diagnostic = Diagnostic::new(
        Code::BarePoint,
        "a point cannot stand outside brackets",
        group.span(point),
        "in no cycle or tree",
    );
    if group.trees.len() > 1 && group.separators.iter().all(Option::is_some) {
        diagnostic = diagnostic
            .fix(Fix::new("make a cycle", wrap(whole, "(", ")")))
            .fix(Fix::new("make a tree", wrap(whole, "[", "]")));
    } else if group.pieces.len() == 1 && checker.is_whole_word(group.pieces) {
        diagnostic = diagnostic
            .note("fixed points are not written")
            .fix(Fix::new("write the identity", [Edit::replace(whole, "()")]));
    } else {
        diagnostic = diagnostic.fix(Fix::new("delete it", [Edit::delete(group.span(point))]));
    }
    let values: Option<Vec<u32>> =
        group.trees.iter().map(|tree| group.pieces[tree.first].value).collect();
    if let Some(name) =
        values.filter(|values| values.len() > 1).and_then(|values| image_list_format(&values))
    {
        diagnostic =
            diagnostic.note(format!("if this is a list of images, {}", advise_convert(name)));
    }
    report.slip(diagnostic);
}

/// What is left of a component that is dropped: nothing, unless the word needs its `()`.
fn remains(checker: &mut Checker<'_>) -> &'static str {
    let needed = checker.needs_identity && !checker.has_identity;
    checker.needs_identity &= !needed;
    if needed { "()" } else { "" }
}

fn empty(
    checker: &mut Checker<'_>,
    group: &Group<'_>,
    (open, close): (Piece, Piece),
    report: &mut Report,
) {
    let span = open.span().to(close.span());
    if !group.is_cycle() {
        let fix = (!group.nested)
            .then(|| Fix::new("leave it out", [Edit::replace(span, remains(checker))]));
        report.habit(
            Diagnostic::new(
                Code::ShortInFlow,
                "square brackets cannot be empty",
                span,
                "a tree needs a point and where it goes",
            )
            .note("the identity is written `()`")
            .fix(fix),
        );
    } else if !group.nested && !std::mem::take(&mut checker.needs_identity) {
        let message = "`()` is the identity only when it is the whole word";
        let fix = Fix::new("leave it out", [Edit::delete(span)]).safe_if(group.pieces.len() == 2);
        report.habit(
            Diagnostic::new(
                Code::IdentityBesideComponent,
                message,
                span,
                "other components stand beside this",
            )
            .fix(fix),
        );
    }
}

/// Whether `value` might be two new points whose comma was lost.
fn may_be_run_together(checker: &Checker<'_>, value: Option<u32>) -> bool {
    let Some(digits) = value.map(|value| value.to_string()) else { return true };
    let is_new = |part: &str| {
        !part.starts_with('0')
            && part.parse().is_ok_and(|point| !checker.points().0.contains(&point))
    };
    (1..digits.len())
        .map(|at| digits.split_at(at))
        .any(|(a, b)| a != b && !b.starts_with('0') && (is_new(a) || is_new(b)))
}

/// `1,2,3` for `123`, if the digits can be distinct, new points.
fn digit_by_digit(checker: &Checker<'_>, digits: &str) -> Option<String> {
    let distinct = |(i, c): (usize, char)| {
        c.to_digit(10).is_some_and(|point| point > 0 && !checker.points().0.contains(&point))
            && !digits[..i].contains(c)
    };
    (digits.len() > 1 && digits.char_indices().all(distinct))
        .then(|| digits.chars().map(String::from).collect::<Vec<_>>().join(","))
}

/// Brackets around a single tree.
fn short(
    checker: &mut Checker<'_>,
    group: &Group<'_>,
    (open, close): (Piece, Piece),
    tree: Item,
    report: &mut Report,
) {
    let span = open.span().to(close.span());
    let (code, what) = if group.is_cycle() {
        (Code::ShortCycle, "a cycle")
    } else {
        (Code::ShortInFlow, "a tree in square brackets")
    };
    // Round brackets inside others may be a slip for square ones with a point lost.
    let is_misplaced = group.nested && group.is_cycle();
    let mut edits = vec![Edit::delete(open.span()), Edit::delete(close.span())];
    let Some(point) = tree.lone_point.map(|index| group.pieces[index]) else {
        let (message, label) = if group.is_cycle() {
            (
                "a cycle needs at least two members",
                "a tree that flows into a fixed point needs no cycle",
            )
        } else {
            ("these square brackets hold a single tree", "it has nothing to flow into")
        };
        let fix =
            Fix::new("remove the outer brackets", edits).safe_if(tree.trees > 1 && !is_misplaced);
        return report.habit(Diagnostic::new(code, message, span, label).fix(fix));
    };

    let doubtful = may_be_run_together(checker, point.value);
    let mut safe = !doubtful && !is_misplaced;
    let (label, repair) = if group.nested {
        ("a point is a tree without brackets", "remove the brackets")
    } else {
        // Dropping a point that is repeated or out of range would hide that fault.
        safe &= checker.points().1 && tree.last - tree.first + 3 == group.pieces.len();
        edits.push(Edit::replace(point.span(), remains(checker)));
        ("fixed points are not written", "leave it out")
    };
    let commas = digit_by_digit(checker, &checker.text[point.span().range()])
        .filter(|_| doubtful && tree.first == tree.last);
    let label = if commas.is_some() { "without commas, these digits are one point" } else { label };
    report.habit(
        Diagnostic::new(code, format!("{what} needs at least two points"), span, label)
            .fix(commas.map(|points| {
                Fix::new("separate the digits", [Edit::replace(point.span(), points)])
            }))
            .fix(Fix::new(repair, edits).safe_if(safe)),
    );
}

fn list_of_cycles(group: &Group<'_>, (open, close): (Piece, Piece)) -> Diagnostic {
    let separators = group.separators.iter().flatten();
    let edits =
        [&open, &close].into_iter().chain(separators).map(|piece| Edit::delete(piece.span()));
    let diagnostic = Diagnostic::new(
        Code::NestedCycle,
        "a cycle cannot stand inside other brackets",
        group.span(group.trees[0]),
        "a cycle is a whole component",
    )
    .label(open.span(), "but it is inside this")
    .fix(Fix::new("remove the outer brackets", edits));
    if group.is_cycle() {
        diagnostic
    } else {
        diagnostic.note(format!("if this is a list of permutations, {}", advise_convert("gap")))
    }
}

fn nested_cycle(group: &Group<'_>, (open, close): (Piece, Piece), cycle: Item) -> Diagnostic {
    let (inner_open, inner_close) =
        (group.pieces[cycle.first].span(), group.pieces[cycle.last].span());
    let flows_into_it = !group.is_cycle()
        && !group.nested
        && cycle.trees > 1
        && group.trees.last().is_some_and(|last| last.first == cycle.first);
    let turn_inside_out = [
        Edit::replace(open.span(), "(["),
        Edit::delete(inner_open),
        Edit::insert(group.pieces[cycle.first_tree_end].span().end, "]"),
        Edit::delete(close.span()),
    ];
    let message = format!(
        "a cycle cannot stand inside {}",
        if group.is_cycle() { "another cycle" } else { "a tree" }
    );
    Diagnostic::new(Code::NestedCycle, message, group.span(cycle), "a cycle is a whole component")
        .label(open.span(), "but it is inside this")
        .note("trees go inside the cycle that they flow into")
        .fix(flows_into_it.then(|| Fix::new("put the tree inside the cycle", turn_inside_out)))
        .fix(Fix::new(
            "make it a belt",
            [Edit::replace(inner_open, "["), Edit::replace(inner_close, "]")],
        ))
}

fn branches_in_cycle(group: &Group<'_>, (open, close): (Piece, Piece)) -> Option<Diagnostic> {
    let (first, bar) = group.all(Token::Bar).next()?;
    let (last, _) = group.all(Token::Bar).next_back()?;
    let branches = group
        .trees
        .get(last + 2)
        .map(|&target| group.span(group.trees[first]).to(group.span(target)));
    let bracket = branches.map(|span| {
        if first == 0 && last + 3 == group.trees.len() {
            Fix::new(
                "use square brackets",
                [Edit::replace(open.span(), "["), Edit::replace(close.span(), "]")],
            )
        } else {
            Fix::new("put the branches and their target in square brackets", wrap(span, "[", "]"))
        }
    });
    let commas = group.all(Token::Bar).map(|(_, bar)| Edit::replace(bar.span(), ","));
    Some(
        Diagnostic::new(
            Code::BranchesInCycle,
            "parallel branches cannot stand directly in a cycle",
            bar.span(),
            "bars belong inside square brackets",
        )
        .label(open.span(), "this starts a cycle")
        .fix(bracket)
        .fix(Fix::new("use commas", commas)),
    )
}

/// The fault of square brackets that have a bar but are not `[T|…|T,P]`.
fn in_flow(group: &Group<'_>, (_, close): (Piece, Piece)) -> Option<Diagnostic> {
    let (first_bar, bar) = group.all(Token::Bar).next()?;
    let (last_bar, final_bar) = group.all(Token::Bar).next_back()?;
    let span =
        |from: usize, to: usize| group.span(group.trees[from]).to(group.span(group.trees[to]));
    let last = group.trees.len() - 1;

    if let Some((i, comma)) = group.all(Token::Comma).next().filter(|&(i, _)| i < last_bar) {
        let (j, bar) = group.all(Token::Bar).find(|&(j, _)| j > i).unwrap_or((first_bar, bar));
        return Some(
            Diagnostic::new(
                Code::BranchesInBelt,
                "a belt cannot fork into parallel branches",
                bar.span(),
                "this bar separates branches",
            )
            .label(comma.span(), "but this comma has started a belt")
            .note("a belt that is one of the branches needs square brackets of its own")
            .fix(Fix::new("make the belt one branch", wrap(span(i, j), "[", "]"))),
        );
    }
    if last_bar + 1 == last {
        return Some(
            Diagnostic::new(
                Code::BranchesWithoutTarget,
                "these parallel branches flow into nothing",
                close.span(),
                "a comma and their target belong before this",
            )
            .note("in `[1|2,3]`, both 1 and 2 go to 3")
            .fix(Fix::new(
                "make the last point the target",
                [Edit::replace(final_bar.span(), ",")],
            )),
        );
    }
    if let Some((i, comma)) = group.all(Token::Comma).nth(1) {
        return Some(
            Diagnostic::new(
                Code::BeltAfterBranches,
                "a belt cannot go on after parallel branches",
                comma.span(),
                "the brackets must close before this",
            )
            .label(span(i, i), "the branches end at this target")
            .fix(Fix::new("give the branches their own brackets", wrap(span(0, i), "[", "]"))),
        );
    }

    let (target, comma) = (group.trees[last], group.separators[last - 1]?);
    let (inner_open, inner_close) = (group.pieces[target.first], group.pieces[target.last]);
    let root_comma = target.last_separator.filter(|_| inner_open.token == Token::OpenBracket)?;
    let merge = if target.has_bar || target.trees == 2 {
        [
            Edit::replace(comma.span(), "|"),
            Edit::delete(inner_open.span()),
            Edit::delete(inner_close.span()),
        ]
    } else {
        [
            Edit::replace(comma.span(), "|"),
            Edit::insert(group.pieces[root_comma].span().start, "]"),
            Edit::delete(inner_close.span()),
        ]
    };
    Some(
        Diagnostic::new(
            Code::TreeAsTarget,
            "parallel branches flow into a point, not into a tree",
            group.span(target),
            "the target must be one point",
        )
        .fix(Fix::new("send them all to that tree's root", merge)),
    )
}
