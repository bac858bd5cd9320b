//! In each example, `‖` stands between two records.

use std::iter::successors;

use super::*;

#[track_caller]
fn split(layout: Layout, example: &str) -> Vec<Record> {
    let text = example.replace('‖', "");
    let mut source = text.as_bytes();
    let buffer = Buffer::new(Vec::new(), &mut source, false);
    let mut splitter = Splitter { buffer, layout, is_stream: false, memory: Memory::default() };
    let first = splitter.record(0);
    let records: Vec<_> = successors(first, |last| splitter.record(last.piece.span.end)).collect();
    let found: Vec<&str> = records.iter().map(|it| &text[it.piece.span.range()]).collect();
    assert_eq!(found.join("‖"), example);
    records
}

#[track_caller]
fn splits(format: Format, example: &str) -> Vec<Record> {
    split(Layout::of(format), example)
}

/// The code of each word of a list that comes down a pipe in one go.
fn codes(format: Format, text: &str) -> Vec<String> {
    let mut reader = ListReader::new(Layout::of(format), true);
    let Stretch { text, items, .. } = reader.next_stretch(&mut text.as_bytes()).unwrap().unwrap();
    items.iter().filter_map(Item::word).map(|word| word.code(text.as_str()).to_owned()).collect()
}

#[test]
fn a_word_runs_on_until_it_is_whole_or_a_name_comes() {
    let records = splits(Format::Acn, "a = ([1,2],\n     3)\n‖(4,5\n‖b = (6,7)\n");
    let line_counts: Vec<usize> = records.iter().map(|record| record.piece.line_count).collect();
    assert_eq!(line_counts, [2, 1, 1]);
}

#[test]
fn a_stretch_ends_before_a_record_that_has_not_all_arrived() {
    assert_eq!(codes(Format::Acn, "(1,2)\n# a\n(3,\n"), ["(1,2)"]);
}

#[test]
fn a_span_of_the_code_is_found_past_a_comment_or_a_backslash() {
    let word = word_of_lines("(1, # one\n2)", 0, Layout::of(Format::Acn));
    assert_eq!(word.code(""), "(1, \n2)\n");
    assert_eq!(word.locate(Span::new(5, 6)), Span::new(10, 11));
    let word = word_of_lines("(1\\\n2)", 0, Layout::of(Format::Acn));
    assert_eq!(word.locate(Span::new(1, 2)), Span::new(1, 2));
    assert_eq!(word.locate(Span::new(2, 3)), Span::new(4, 5));
    assert!(word.fault.is_none());
    let word = word_of_lines("(1\\\n", 0, Layout::of(Format::Acn));
    assert_eq!(word.locate(word.fault.as_ref().unwrap().span()), Span::new(2, 3));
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
    let layout = Layout { paragraphs: true, ..Layout::of(Format::Acn) };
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
    splits(Format::Gap, "(1,2)\n‖(2,3)\n‖# a\n‖(4,5);\n‖(6,7)\n(8,9);\n");
    splits(Format::Gap, "(4,5)\n‖(4,5)\n‖ (8,9)\n‖(6,7);\n");
    splits(Format::Gap, "f\n:=\nTransformation\n([1,1]);\n");
}

#[test]
fn a_summary_that_answers_a_prompt_is_text() {
    let found = codes(Format::Gap, "gap> Monoid([\ngap> f;\n<monoid>\n<group>\n");
    assert_eq!(found, [" Monoid([\n", " f;\n", "<group>"]);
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
