//! In each example, `‖` stands between two records.

use super::*;

#[track_caller]
fn split(layout: Layout, example: &str) -> Vec<Bounds> {
    let text = example.replace('‖', "");
    let mut records = Vec::new();
    Splitter::new(layout).split(text.as_bytes(), 0, 1, &mut records);
    let found: Vec<&str> = records.iter().map(|record| &text[record.start..record.end]).collect();
    assert_eq!(found.join("‖"), example);
    records
}

#[track_caller]
fn splits(format: Format, example: &str) -> Vec<Bounds> {
    split(Layout { format, paragraphs: false }, example)
}

#[test]
fn a_word_runs_on_until_it_is_whole_or_a_name_comes() {
    let records = splits(Format::Acn, "a = ([1,2],\n     3)\n‖(4,5\n‖b = (6,7)\n");
    let lines: Vec<usize> = records.iter().map(|record| record.line).collect();
    assert_eq!(lines, [1, 3, 4]);
}

#[test]
fn a_tree_may_follow_a_comma_but_a_cycle_may_not() {
    splits(Format::Acn, "(1,\n[2,3])\n");
    splits(Format::Acn, "(1,\n‖(2,3)\n");
}

#[test]
fn a_word_that_lost_a_comma_takes_its_lines_back() {
    splits(Format::Acn, "([1,2]\n [3,4],\n 5)\n‖(6,7)\n");
    splits(Format::Acn, "([1,2]\n‖[3,4]\n‖(6,7)\n");
}

#[test]
fn a_backslash_joins_even_a_name() {
    splits(Format::Acn, "(1,2)\\\nb = (3,4)\n");
}

#[test]
fn a_paragraph_ends_at_a_blank_line_a_name_or_a_semicolon() {
    let layout = Layout { format: Format::Acn, paragraphs: true };
    split(layout, "(1,2)\n(3,4)\n\n‖(5,6)\n‖a = (7,8);\n‖(9,10)\n");
}

#[test]
fn a_title_ends_with_its_line() {
    splits(Format::Acn, "Some maps (see below\n‖1,2\n");
}

#[test]
fn a_semicolon_makes_one_statement_of_disjoint_cycles() {
    splits(Format::Gap, "(1,2)\n(3,4);\n");
    splits(Format::Gap, "(1,2)\n‖(3,4)\n");
    splits(Format::Gap, "(1,2)\n‖(2,3);\n");
    splits(Format::Gap, "f\n:=\nTransformation\n([1,1]);\n");
}

#[test]
fn a_summary_that_answers_a_prompt_is_text() {
    let records = splits(Format::Gap, "gap> Monoid([\n‖gap> f;\n‖<monoid>\n‖<monoid>\n");
    let roles: Vec<Placement> = records.iter().map(|record| record.role).collect();
    assert_eq!(roles, [Placement::Listed, Placement::Listed, Placement::Text, Placement::Listed]);
}

#[test]
fn cycles_that_had_no_room_are_joined_in_gap_and_doubted_in_words() {
    let full = "( 1, 2, 3, 4, 5, 6, 7, 8, 9,10,11,12)\n";
    assert!(splits(Format::Gap, &format!("{full}(13,14)\n"))[0].wrap.is_some());
    assert!(splits(Format::Acn, &format!("{full}(13,14)\n"))[0].wrap.is_some());
    assert!(splits(Format::Acn, &format!("{full}‖(12,13)\n"))[1].wrap.is_none());
}

#[test]
fn each_format_ends_a_value_in_its_own_way() {
    splits(Format::Cayley, "1 2\n2 1\n\n‖1\n1\n");
    splits(Format::Pairs, "1->2,\n2->1\n‖1->1\n");
    splits(Format::Path, "(1,\n2>\n‖(3,4)\n");
    splits(Format::Images, "[[1 1]\n [2 2]]\n‖[1,\n‖[2,2]\n");
    splits(Format::Latex, "\\[\nf\n\\]\n‖$ g\n\n‖h\n");
}

#[test]
fn no_mark_counts_in_a_comment_or_a_string() {
    splits(Format::Libsemigroups, "Transf({0}) /* ( */\n‖1\n");
    splits(Format::Libsemigroups, "Transf({0, /* }); */\n0})\n");
    splits(Format::Libsemigroups, "/* (\n\nx = 1;\n*/\n‖Transf({0})\n");
    splits(Format::Gap, "Print(\"(#\")\n‖1\n");
}
